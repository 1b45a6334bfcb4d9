"""Automatic depth. `sources.solve` is the way in.

It may import all the rest of geophysics but basement and tiling.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        anomalies,
        buried,
        candidates,
        flight_lines,
        ideal,
        irregular,
        pooling,
        probes,
        regression,
        sources,
        tops,
        trust,
    )
else:
    __getattr__ = modules_of(__name__)
