"""QGIS layers to grids, profiles and solutions, and back.

Imports run one way: writing, modelling, vector, raster, then the modules here (CRS, snapshots of inputs, records,
GDAL, and QGIS's quirks). All may import formats and geophysics.
"""

from typing import TYPE_CHECKING

from ..runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        compat,
        coordinates,
        gdal_files,
        line_sampling,
        lines,
        modelling,
        raster,
        snapshots,
        stored_records,
        survey_files,
        vector,
        writing,
    )
else:
    __getattr__ = modules_of(__name__)
