"""The fields of a lattice of prisms, whose corners are shared (Nagy 1966; Bhattacharyya 1964).

Axes are those of a mesh: along its rows' step, along its columns' step, and down. Lengths are in metres.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.constants import G_MGAL
from ..forward.kernels import GRAZING
from ..numerics.arrays import Array

# The terms of the gradient tensor, with the sign that each takes when the first or the second axis is mirrored.
TENSOR = ((0, 0, 1, 1), (1, 1, 1, 1), (0, 1, -1, -1), (0, 2, -1, 1), (1, 2, 1, -1))


@dataclass(frozen=True, eq=False)
class PrismField:
    """What a prism of unit contrast gives at a sensor.

    Without a `main` field's unit vector it is mGal for 1 kg/m³. With one it is nT for 1 SI, for each of the rows of
    `magnetisations`, whose length is the field's intensity in nT. `spread` is as in `VoxelMesh`.
    """

    sides: Array
    spread: float = 0.0
    main: Array | None = None
    magnetisations: Array | None = None

    @property
    def components(self) -> int:
        """The unknowns in each cell."""
        return 1 if self.magnetisations is None else len(self.magnetisations)

    def _corners(self, x: Array, y: Array, z: Array) -> Array:
        xx, yy, zz = x * x, y * y, z * z
        r, along_y, along_x = np.sqrt(xx + yy + zz), np.arcsinh(y / np.sqrt(xx + zz)), np.arcsinh(x / np.sqrt(yy + zz))
        if self.main is None:
            return (x * along_y + y * along_x - z * np.arctan(x * y / (z * r)))[None]
        down = np.arcsinh(z / np.sqrt(xx + yy))
        return np.stack([np.arctan(y * z / (x * r)), np.arctan(x * z / (y * r)), -down, -along_y, -along_x])

    def face(self, depth: Array | float, reach: tuple[int, int]) -> Array:
        """Return the terms of level faces `depth` below the sensor, and 0 to `reach` cells aside along each axis.

        Their shape is (terms, *depth's shape, reach[0] + 1, reach[1] + 1). A prism's are its top's less its bottom's.
        """
        z = np.where(np.abs(depth) < GRAZING, GRAZING, depth)[..., None, None]
        shifts, total = (-self.spread, self.spread) if self.spread else (0.0,), np.zeros(1)
        for first in shifts:
            for second in shifts:
                x = (np.arange(reach[0] + 2)[:, None] - 0.5 + first) * self.sides[0]
                y = (np.arange(reach[1] + 2) - 0.5 + second) * self.sides[1]
                total = total + self._corners(x, y, z)
        return np.diff(np.diff(total, axis=-1), axis=-2) / len(shifts) ** 2

    def field(self, terms: Array, rows: Array, columns: Array) -> Array:
        """Return the field, by component, of the prisms that lie so many `rows` and `columns` from the sensor."""
        terms = terms.astype(np.float32)[..., np.abs(rows), :][..., np.abs(columns)]
        if self.main is None or self.magnetisations is None:
            return terms * np.float32(G_MGAL)
        f, total = self.main, np.zeros((self.components, *terms.shape[1:]), np.float32)
        for term, (i, j, by_row, by_column) in zip(terms, TENSOR):
            signs = np.outer(np.where(rows < 0, by_row, 1), np.where(columns < 0, by_column, 1)).astype(np.float32)
            for part, m in zip(total, self.magnetisations):
                weight = f[i] * m[i] - f[2] * m[2] if i == j else f[i] * m[j] + f[j] * m[i]  # the trace is zero
                part += np.float32(weight / (4 * np.pi)) * signs * term
        return total
