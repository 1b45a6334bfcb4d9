"""Rasters as grids in ground metres: their cells, their place on the map, and the main field over them.

It may import the modules of layers itself, formats and geophysics.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        choice,
        lattice,
        mosaics,
        netcdf,
        new_lattice,
        raster_source,
        rasters,
        readers,
        reference_field,
        roots,
        surfaces,
    )
else:
    __getattr__ = modules_of(__name__)
