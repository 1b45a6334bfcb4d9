"""The single depth methods. Each takes a Field, of a grid or a profile, and returns Findings.

They may import filters, surveys, forward, fourier and core.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        analytic,
        common,
        comparison,
        curie,
        dexp,
        euler,
        euler_inversion,
        located,
        obliquity,
        ridges,
        spectral,
        tilt_depth,
        werner,
        worms,
    )
else:
    __getattr__ = modules_of(__name__)
