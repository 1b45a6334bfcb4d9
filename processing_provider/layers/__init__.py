"""Layers and files to grids, profiles and tables, and back."""

from typing import TYPE_CHECKING

from ..geophysics.lazy import modules_of

if TYPE_CHECKING:
    from . import attributes, coordinates, dates, depths, features, images, lattice, polygons, profiles, raster_writer, rasters, solution_style, styles  # noqa: F401
else:
    __getattr__ = modules_of(__name__)
