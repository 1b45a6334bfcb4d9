"""A survey as the windows of its targets, and fitted targets as layers.

It may import vector, raster, the modules of layers itself, formats and geophysics.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import placed, survey
else:
    __getattr__ = modules_of(__name__)
