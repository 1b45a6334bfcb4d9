"""Lagrange interpolation between the cells of an array."""

from __future__ import annotations

from functools import cache

import numpy as np

from .arrays import Array


@cache
def _lagrange(points: int) -> tuple[Array, Array, Array]:
    """The nodes as a column, the others for each, and the product of its distances to those."""
    nodes = np.arange(points)[:, None]
    others = np.array([np.delete(nodes, node) for node in range(points)])
    return nodes, others, (nodes - others).prod(axis=1, keepdims=True)


class Sampler:
    """A Lagrange interpolation at fixed (n, axes) array indices, for use on many arrays of one shape."""

    def __init__(self, shape: tuple[int, ...], index: Array, points: int = 6) -> None:
        (nodes, others, scale), count = _lagrange(points), len(index)
        self._cells, self._weights = np.zeros((1, count), np.intp), np.ones((1, count))
        for size, place in zip(shape, index.T):
            first = np.floor(place).astype(np.intp) - (points // 2 - 1)
            weights = (place - first - nodes)[others].prod(axis=1) / scale
            cells = self._cells[:, None] * size + np.minimum(np.maximum(first + nodes, 0), size - 1)
            self._weights = (self._weights[:, None] * weights).reshape(len(cells) * points, count)
            self._cells = cells.reshape(self._weights.shape)

    def matrix(self, size: int) -> Array:
        """Return the same interpolation, along one axis, as a matrix."""
        matrix = np.zeros((self._cells.shape[1], size))
        np.add.at(matrix, (np.arange(len(matrix)), self._cells), self._weights)
        return matrix

    def __call__(self, values: Array) -> Array:
        return np.einsum("ij,ij->j", self._weights, values.reshape(-1)[self._cells].astype(float, copy=False))


def sample_raster(values: Array, index: Array) -> Array:
    """Return values at (n, 2) fractional indices, as smoothly as the gaps allow: NaN on a gap or off the raster."""
    inside = np.all((index >= -0.5) & (index <= np.array(values.shape) - 0.5), axis=1)
    index = np.where(inside[:, None], index, 0)
    result = values[tuple(np.minimum(np.rint(index), np.array(values.shape) - 1).astype(np.intp).T)].astype(float)
    on_data = inside & np.isfinite(result)
    for points in (2, 4, 6):
        smoother = Sampler(values.shape, index, points)(values)
        result = np.where(np.isfinite(smoother), smoother, result)
    return np.where(on_data, result, np.nan)
