"""The gravity of the roots that would carry the land and the sea floor, if each column floated by itself (Airy 1855).

Taken off a Bouguer anomaly, it leaves the isostatic residual (Simpson and others 1986). The Earth is taken as flat.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import fft, ndimage

from ...runtime import progress
from ..forward.cover import SLAB, Cover, FloorResponse
from ..numerics.arrays import Array
from .water import Water


@dataclass(frozen=True)
class Crust:
    """`density` is the mountains', and `contrast` the mantle's less the crust's, in kg/m³.

    `depth` is the Moho's in metres, under ground at sea level.
    """

    density: float = 2670.0
    depth: float = 30_000.0
    contrast: float = 400.0
    water: Water = Water()

    def moho(self, elevations: Array) -> Array:
        """Return the Moho's depth in metres: depth + (ρ h + ρw d) / contrast, under d metres of water.

        Under a trench it stops at the sea floor.
        """
        load = self.density * elevations + self.water.density * np.maximum(self.water.level - elevations, 0)
        return np.maximum(self.depth + load / self.contrast, np.maximum(-elevations, 0))


class RootField:
    """The roots' attraction, from the Moho's depths on square cells of `cell` metres.

    A gap takes the nearest depth that is known, and the edges are mirrors. It holds from sea level up to `top` metres.
    """

    def __init__(self, moho: Array, cell: float, crust: Crust, top: float) -> None:
        nearest = ndimage.distance_transform_edt(np.isnan(moho), return_distances=False, return_indices=True)
        rows, columns = moho.shape
        mirrored = np.pad(moho[tuple(nearest)], [(0, rows), (0, columns)], "symmetric").astype(np.float32)
        k = 2 * np.pi * np.hypot(fft.fftfreq(2 * rows, cell)[:, None], fft.rfftfreq(2 * columns, cell))

        def at(height: float) -> Array:
            response = FloorResponse(k.astype(np.float32), Cover(-crust.contrast), height, float(mirrored.max()) + 1)
            field = -SLAB * crust.contrast * (response(mirrored)[:rows, :columns] - crust.depth)
            return ndimage.spline_filter(field, mode="mirror")

        self._top = max(top, 1.0)
        self._splines = progress.each([0.0, self._top / 2, self._top], at)

    def at(self, index: Array, elevations: Array) -> Array:
        """Return the field in mGal at (n, 2) rows and columns, each at its own elevation in metres."""
        low, middle, high = (
            ndimage.map_coordinates(one, index.T, mode="mirror", prefilter=False) for one in self._splines
        )
        share = elevations / self._top
        return low + share * (4 * middle - 3 * low - high) + 2 * share**2 * (low - 2 * middle + high)
