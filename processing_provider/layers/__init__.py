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
        gdal_files,
        geosoft,
        images,
        lattice,
        new_lattice,
        polygons,
        profiles,
        raster_source,
        rasters,
        reference_field,
        snapshots,
        solution_style,
        stored_solutions,
        style_files,
        styles,
        survey_table,
        survey_times,
        text_files,
        writing,
    )
else:
    __getattr__ = modules_of(__name__)
