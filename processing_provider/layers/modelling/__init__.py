"""Layers as the setting of targets, sections and voxel models, and their results back on the map.

It may import vector, raster, the modules of layers itself, formats and geophysics.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import placed, sections, solids, survey, voxel_columns, voxel_constraints, voxel_models
else:
    __getattr__ = modules_of(__name__)
