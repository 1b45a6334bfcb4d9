"""Depth to basement as a surface. `surface.solve` is the way in.

It may import all the rest of geophysics but tiling.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        calibration,
        gravity,
        gravity_checks,
        inversion,
        kriging,
        magnetic,
        magnetic_surface,
        near_ground,
        nodes,
        results,
        surface,
        ties,
        wells,
    )
else:
    __getattr__ = modules_of(__name__)
