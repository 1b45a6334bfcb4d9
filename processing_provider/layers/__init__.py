"""Layers and files to grids, profiles and tables, and back."""

from typing import TYPE_CHECKING

from ..geophysics.lazy import modules_of

if TYPE_CHECKING:
    from . import (  # noqa: F401
        attributes,
        bodies,
        column_names,
        coordinates,
        dates,
        demo_project,
        depths,
        features,
        geosoft,
        images,
        lattice,
        new_lattice,
        polygons,
        profiles,
        raster_source,
        raster_writer,
        rasters,
        reference_field,
        solution_style,
        stored_solutions,
        styles,
        survey_table,
        survey_times,
        text_files,
    )
else:
    __getattr__ = modules_of(__name__)
