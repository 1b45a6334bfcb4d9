"""The data's variance under a prior, in each half octave of wavelength and at each place.

It is a rough but quick stand-in for the data's whole covariance, which no computer could hold.
"""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import fft

from ...runtime import threads
from ..core.constants import G_MGAL
from ..numerics.arrays import Array
from .mesh import VoxelMesh
from .prisms import PrismField

RATIO, DEEPER = np.sqrt(2), 1.15  # of one band's wavenumber to the last, and one class's distance to the last
FROM_PADDING = 0.3  # of its variance, as seen from the grid's border
SPREAD = 0.25  # of the blur of a band's map, over its wavenumber
CELLS = (1, 2)  # the axes of rows and columns, after that of the bands


class Wavebands:
    """Overlapping bands of a cosine transform, whose squares add up to one. Arrays are by band, row and column.

    Attributes:
        shares: of all wavenumbers, that each band holds.
        noise: the data's own variance, on the grid's cells.
        distances: metres below the sensor, by which cells are put in classes.
    """

    def __init__(self, mesh: VoxelMesh, prisms: PrismField, deviation: Array) -> None:
        """`deviation` is the data's, on every cell of the grid."""
        along = [np.pi * np.arange(count) / (count * side) for count, side in zip(deviation.shape, mesh.sides)]
        k, longest = np.hypot(along[0][:, None], along[1]), min(along[0][1], along[1][1])
        place = np.log(np.maximum(k / longest, 1)) / np.log(RATIO)
        numbers = np.arange(int(place.max()) + 2)[:, None, None]
        self._mesh, self._prisms, self._k = mesh, prisms, longest * RATIO ** numbers.ravel()
        filters = np.cos(np.pi / 2 * np.clip(place - numbers, -1, 1)).astype(np.float32)
        reach = [[np.searchsorted(own, RATIO * middle) for own in along] for middle in self._k]
        self._filters = [own[:rows, :columns].copy() for own, (rows, columns) in zip(filters, reach)]
        self._blurs = (1 + (SPREAD * k / self._k[:, None, None]) ** 2) ** -1.5
        self.shares = np.mean(filters**2, axis=CELLS)
        self.noise = deviation**2
        self._classes = np.rint(np.log(mesh.distance() / (mesh.cell / 2)) / np.log(DEEPER)).astype(np.uint8)
        self.distances = mesh.cell / 2 * DEEPER ** np.arange(int(self._classes.max()) + 1)

    def _blurred(self, maps: Array) -> Array:
        """Return each band's map, averaged over a part of its own wavelength."""
        terms = fft.dctn(maps, axes=CELLS, workers=threads.WORKERS) * self._blurs
        return np.maximum(fft.idctn(terms, axes=CELLS, overwrite_x=True, workers=threads.WORKERS), 0)

    def responses(self) -> Array:
        """Return the power of a sheet of unit contrast and thickness, by band and class, averaged round the compass."""
        k, main, own = self._k[:, None], self._prisms.main, self._prisms.magnetisations
        decay = np.exp(-2 * k * (self.distances - self._mesh.cell / 4))
        if main is None or own is None:
            return decay * (2 * np.pi * G_MGAL) ** 2
        return decay * (k / 2 * np.linalg.norm(own[0]) * (1 + main[2] ** 2) / 2) ** 2

    def by_class(self, variance: Array) -> Array:
        """Return the variance of contrast times thickness under each of the grid's cells, by class of distance."""
        mesh, pad = self._mesh, self._mesh.padding
        sums, (rows, columns) = np.zeros((len(self.distances), *mesh.shape[1:]), np.float32), np.indices(mesh.shape[1:])
        for classes, layer, thickness in zip(self._classes, variance, mesh.thickness.tolist()):
            sums[classes, rows, columns] += layer * thickness**2
        for view in (sums, sums.swapaxes(1, 2)):
            view[:, pad] += FROM_PADDING * view[:, :pad].sum(axis=1)
            view[:, -pad - 1] += FROM_PADDING * view[:, -pad:].sum(axis=1)
        return mesh.under_grid(sums).copy()

    def signal(self, by_class: Array) -> Array:
        """Return the variance of the field of the first so many classes, over the noise's."""
        return self._blurred(np.tensordot(self.responses()[:, : len(by_class)], by_class, 1) / self.noise)

    def sensitivity(self, signal: Array, first_band: int = 0) -> Array:
        """Return the sum of squares of a unit sheet's field in one cell, over the noise and a `signal`, by class."""
        powers = (self.shares[:, None] * self.responses())[first_band:]
        return np.tensordot(powers.T, 1 / (self.noise * (1 + signal[first_band:])), 1)

    def on_cells(self, by_class: Array) -> Array:
        """Return maps by class as the values of the mesh's cells, over the greatest of them."""
        shares = self._mesh.padded((by_class / by_class.max() + 1e-20).astype(np.float32))
        rows, columns = np.indices(shares.shape[1:], sparse=True)
        return np.array([shares[classes, rows, columns] for classes in self._classes])

    def weighting(self, weights: Array) -> Callable[[Array], Array]:
        """Return what multiplies each band of values on the grid's cells by its own map of `weights`.

        Each band is worked on cells that are just fine enough for it.
        """
        maps = []
        for own, kept in zip(weights, self._filters):
            sizes = (fft.next_fast_len(min(2 * count + 8, size), True) for count, size in zip(kept.shape, own.shape))
            index = (((np.arange(new) + 0.5) * old / new).astype(int) for new, old in zip(sizes, own.shape))
            maps.append(own[np.ix_(*index)].astype(np.float32))

        def apply(values: Array) -> Array:
            terms, total = fft.dctn(values.astype(np.float32), norm="ortho"), np.zeros(values.shape, np.float32)
            for kept, own in zip(self._filters, maps):
                box = tuple(map(slice, kept.shape))
                band = fft.idctn(kept * terms[box], s=own.shape, norm="ortho")
                total[box] += kept * fft.dctn(band * own, norm="ortho", overwrite_x=True)[box]
            return fft.idctn(total, norm="ortho", overwrite_x=True)

        return apply
