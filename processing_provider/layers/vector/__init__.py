"""Features as tables, profiles, polygons, bodies and solutions, and back.

It may import raster, the modules of layers itself, formats and geophysics.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        attributes,
        bodies,
        contours,
        depths,
        features,
        gravity_stations,
        polygons,
        profiles,
        search_area,
        stored_solutions,
        survey_lines,
        wells,
        whole_columns,
    )
else:
    __getattr__ = modules_of(__name__)
