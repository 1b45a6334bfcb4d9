"""A coarser lattice of nodes over the samples, for what varies slowly."""

from __future__ import annotations

import numpy as np

from ..core.samples import Samples
from ..numerics.arrays import Array, blurred


class Nodes:
    """A lattice of every `stride`-th sample along each axis, and the last."""

    def __init__(self, samples: Samples, stride: int) -> None:
        self.samples, self.stride = samples, stride
        self._axes = [np.minimum(np.arange(0, size + stride - 1, stride), size - 1) for size in samples.shape]
        self.shape = tuple(map(len, self._axes))
        self.cells = tuple(axis.ravel() for axis in np.meshgrid(*self._axes, indexing="ij"))
        self.position = samples.to_ground(np.stack(self.cells, axis=1))

    def spread(self, values: Array) -> Array:
        """Return a value for each sample from one for each node, by linear interpolation."""
        values = values.reshape(self.shape)
        for axis, (at, size) in enumerate(zip(self._axes, self.samples.shape)):
            place = np.interp(np.arange(size), at, np.arange(len(at)))
            first = np.minimum(place.astype(int), len(at) - 2)
            share = (place - first).reshape(-1, *[1] * (values.ndim - 1 - axis))
            values = values.take(first, axis) * (1 - share) + values.take(first + 1, axis) * share
        return values

    def blurred(self, values: Array, metres: float) -> Array:
        """Return the nodes' values under a Gaussian of about this deviation, with nothing past the border."""
        return blurred(values.reshape(self.shape), np.rint(metres / (self.stride * self.samples.spacings))).ravel()

    def pinned(self, values: Array, cells: tuple[Array, ...], wanted: Array) -> Array:
        """Return values on the samples, bent between the nodes so that these cells have the wanted ones."""
        reach = 2 * self.stride
        total, weight = np.zeros((2, *values.shape))
        for *cell, miss in zip(*(axis.tolist() for axis in cells), (wanted - values[cells]).tolist()):
            box = tuple(slice(max(at - reach, 0), min(at + reach + 1, size)) for at, size in zip(cell, values.shape))
            away = sum(((axis - at) / reach) ** 2 for axis, at in zip(np.ix_(*(np.r_[side] for side in box)), cell))
            closeness = np.maximum(1 - away, 0) ** 2 / (away + 1e-9) / 4
            total[box] += closeness * miss
            weight[box] += closeness
        return values + total / (1 + weight)
