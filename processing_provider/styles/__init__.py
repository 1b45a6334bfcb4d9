"""How results look on the map, and how that look is stored with them.

It may import layers and geophysics.
"""

from typing import TYPE_CHECKING

from ..runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import files, printed_map, renderers, shading, solutions, targets, voxels
else:
    __getattr__ = modules_of(__name__)
