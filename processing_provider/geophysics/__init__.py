"""The mathematics, on numpy and scipy alone: no QGIS, no files, no CRS.

Imports run one way: tiling, voxels, sections, targets, basement, grading, autodepth, estimators, filters,
levelling, gravimetry, surveys, forward, fourier, core, numerics. All may import runtime.
"""

from typing import TYPE_CHECKING

from ..runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        autodepth,
        basement,
        core,
        estimators,
        filters,
        forward,
        fourier,
        grading,
        gravimetry,
        levelling,
        numerics,
        sections,
        surveys,
        targets,
        tiling,
        voxels,
    )
else:
    __getattr__ = modules_of(__name__)
