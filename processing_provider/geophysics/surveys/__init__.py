"""From readings to a grid: corrections and gridding.

It may import forward, fourier and core.
"""

from typing import TYPE_CHECKING

from ..core.lazy import modules_of

if TYPE_CHECKING:
    from . import constant_fill, diurnal, gridding, layout, multigrid
else:
    __getattr__ = modules_of(__name__)
