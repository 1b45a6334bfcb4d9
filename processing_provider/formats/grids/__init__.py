"""Grid files that GDAL does not read, or misreads: a module to a format.

It may import scipy, tables, the modules of formats itself, and geophysics.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import export, gdf, geosoft, gxf, old_gmt, recognition, text_grid, voxels, zmap
else:
    __getattr__ = modules_of(__name__)
