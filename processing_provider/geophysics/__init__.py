"""The mathematics, on numpy and scipy alone: no QGIS, no files, no CRS.

Imports run one way: pieced, basement, autodepth, estimators, filters, levelling, gravimetry, surveys, forward, fourier,
core. The flat module names of the first release, which `released.MODULES` lists, can be imported too.
"""

from typing import TYPE_CHECKING

from . import released
from .core.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        autodepth,
        basement,
        core,
        estimators,
        filters,
        forward,
        fourier,
        gravimetry,
        levelling,
        pieced,
        surveys,
    )
else:
    __getattr__ = modules_of(__name__)
    released.register()
