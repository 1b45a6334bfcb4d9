"""Fields that are computed, not measured: those of bodies, and the Earth's main field.

It may import core and fourier.
"""

from typing import TYPE_CHECKING

from ..released import modules_and_names_of

if TYPE_CHECKING:
    from . import bodies, cover, igrf, igrf_coefficients, mainfield, varying_field
else:
    __getattr__, __dir__ = modules_and_names_of(__name__)
