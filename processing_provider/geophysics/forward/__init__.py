"""Fields from their causes: bodies, a cover over basement, and the main field.

It may import fourier, core, numerics and runtime.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        bodies,
        cover,
        ellipsoids,
        ideal_sources,
        igrf,
        igrf_coefficients,
        kernels,
        mainfield,
        models,
        varying_field,
    )
else:
    __getattr__ = modules_of(__name__)
