"""How results look on the page: figures, and self-contained HTML.

No QGIS: it may import matplotlib and geophysics.
"""

from typing import TYPE_CHECKING

from ..runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        basement,
        comparison,
        depths,
        drawing,
        maps,
        modelling,
        page,
        scores,
        sections,
        sources,
        surveys,
    )
else:
    __getattr__ = modules_of(__name__)
