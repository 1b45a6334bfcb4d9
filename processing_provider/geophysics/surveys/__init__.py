"""From readings to a grid: corrections and gridding.

It may import forward, fourier and core.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import blocks, constant_fill, diurnal, equivalent_sources, gridding, layout, multigrid
else:
    __getattr__ = modules_of(__name__)
