"""Work in other processes: jobs as bytes, and a pool of processes on this computer. No QGIS.

It may import geophysics and runtime.
"""

from typing import TYPE_CHECKING

from ..runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import jobs, pool, processes
else:
    __getattr__ = modules_of(__name__)
