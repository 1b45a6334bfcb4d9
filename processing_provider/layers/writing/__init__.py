"""Results to their destinations, so that a failed run destroys nothing.

QGIS's sinks write whatever goes into something that exists: a database, a layer that is appended to, a layer in memory.
Only a whole new file is written here, beside its destination, and moved into place at the end.

It may import the rest of layers, formats and geophysics.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        addresses,
        appending,
        bulk_rows,
        claims,
        databases,
        destinations,
        grid_exports,
        images,
        raster_formats,
        raster_writer,
        staging,
        stand_ins,
        vector_files,
    )
else:
    __getattr__ = modules_of(__name__)
