"""The gravity of a cover that reaches from the ground down to an uneven floor, on a periodic lattice.

It is Parker's (1973) sum, with Chebyshev polynomials of log depth in place of powers, so that any relief converges.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import fft

from ...runtime import progress, threads
from ..core.constants import G_MGAL
from ..numerics.arrays import Array

SLAB = 2 * np.pi * G_MGAL  # mGal for each metre and kg/m³
PRECISION = 1e-3  # of the series' last term
LEAST_COMPACTION = 1e-12  # per metre; keeps the formulas whole where there is none


@dataclass(frozen=True)
class Cover:
    """A cover whose density less the basement's is `density` exp(-`compaction` depth), in kg/m³ (Cordell 1973)."""

    density: float
    compaction: float = 0.0

    def thickness(self, depth: Array) -> Array:
        """Return (1 - exp(-c z)) / c: the metres of a slab of the surface's density that has the same mass."""
        rate = max(self.compaction, LEAST_COMPACTION)
        return -np.expm1(-rate * depth) / rate

    def depth(self, thickness: Array) -> Array:
        """Return the depth in metres that has this `thickness`. It stops where a thousandth of the contrast is left."""
        rate = max(self.compaction, LEAST_COMPACTION)
        return -np.log1p(-np.minimum(rate * thickness, 0.999)) / rate

    def slab(self, depth: Array) -> Array:
        """Return the gravity 2π G ρ t over a flat floor at this depth, in mGal."""
        return SLAB * self.density * self.thickness(depth)


class FloorResponse:
    """A map from a floor to the field `height` metres above the ground. Both count as the thickness of a slab.

    `k` are the lattice's wavenumbers, as for a real transform. Mass above the ground or below `deepest` is a thin sheet
    at that level, so that an inversion may stray there and come back.
    """

    def __init__(self, k: Array, cover: Cover, height: float, deepest: float) -> None:
        self.cover, self.deepest = cover, deepest
        self._offset = height + 2 / float(k.max())  # shallower than this, the lattice sees no difference
        self._span = float(np.log1p(deepest / self._offset))
        count = int(np.ceil(np.log(1 / PRECISION) / np.arcsinh(np.pi / self._span))) + 1
        angles = np.pi * (np.arange(count) + 0.5) / count
        depths = self._offset * np.expm1(self._span * (1 + np.cos(angles)) / 2)
        rate, rise = k + np.float32(max(cover.compaction, LEAST_COMPACTION)), np.exp(-k * np.float32(height))
        # A column's field for each metre of its own thickness, which is smooth and exact at long wavelengths.
        columns = [-np.expm1(-rate * float(z)) * rise / (rate * float(cover.thickness(z))) for z in depths]
        self._terms = fft.dct(np.array(columns, np.float32), axis=0, overwrite_x=True) / np.float32(count)
        self._terms[0] /= 2

    def __call__(self, thickness: Array) -> Array:
        depth = np.clip(self.cover.depth(thickness), 0, self.deepest)
        twice = (4 / self._span * np.log1p(depth / self._offset) - 2).astype(np.float32)
        before, now = thickness * twice / 2, thickness
        total = np.zeros(self._terms.shape[1:], np.complex64)
        for term in self._terms:
            progress.checkpoint()
            total += term * fft.rfftn(now, workers=threads.WORKERS)
            before, now = now, twice * now - before
        return fft.irfftn(total, thickness.shape, workers=threads.WORKERS)
