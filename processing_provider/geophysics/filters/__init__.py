"""Filters. Each takes a Field, of a grid or a profile, and returns an array on its cells.

They may import surveys, forward, fourier and core.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        continuation,
        derivatives,
        gain,
        passes,
        reduction,
        trend,
        wavelet,
        wavelet_coefficients,
        wavelet_levels,
    )
else:
    __getattr__ = modules_of(__name__)
