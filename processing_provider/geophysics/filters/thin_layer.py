"""The field that a thin layer's rock would have if it were thick.

A layer's base cancels the long waves of its top, so it passes for thicker rock that lies shallower. The base is the top
moved down, whatever the relief, and so it can be taken off: the spectrum holds a factor 1 - exp(-k thickness)
(Spector and Grant 1970).
"""

from __future__ import annotations

import numpy as np

from ..core.samples import middling_depth
from ..fourier.field import Field
from ..fourier.spectrum import Wavenumbers
from ..numerics.arrays import Array

DEPTHS, THICKNESSES = 2.0, 6.0  # thick rock reaches down by the more of these; the regressions know none without a base


def thickened(field: Field, thickness: float | None) -> Field:
    """Return the field of thick rock, from that of a layer `thickness` metres thick. The gaps stay."""
    if not thickness:
        return field
    usual_depth = float(middling_depth(field.samples.resolution, field.samples.extent))
    thick = max(DEPTHS * usual_depth, THICKNESSES * thickness)

    def response(wavenumbers: Wavenumbers) -> Array:
        return np.expm1(-wavenumbers.nonzero_k * thick) / np.expm1(-wavenumbers.nonzero_k * thickness)

    return field.with_readings(field.apply(response, keeps=0))
