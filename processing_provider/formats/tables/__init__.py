"""Table files, a module to a format, and how their columns get their types.

It may import instruments, the modules of formats itself, and geophysics.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import columns, delimited, gdf2, gmt, iaga, icgem, magdrone, marked, mgd77t, recognition, ubc, xyz
else:
    __getattr__ = modules_of(__name__)
