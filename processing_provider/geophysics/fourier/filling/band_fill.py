"""Refines the fill of a large lattice in a band beside the data, at a cost that follows the outline's length.

The data's spectrum is held as prediction-error filters (Claerbout 1992).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Callable

import numpy as np
from scipy import fft, linalg, ndimage

from ....runtime import threads
from ...numerics.arrays import Array, row_blocks
from ...numerics.solver import conjugate_gradients
from .band import TILE, CellBand, square, weights_between

ITERATIONS = 24  # half as many are nearly as accurate, but let the seams between pieces show
WIDTH = 6  # cells
FILTER_LENGTH = 4  # cells; the shortest that carries slope and curvature across an edge
TRAINING_PATCHES = 40_000  # thousands for each weight of the filter
PATCHES_AT_ONCE = 4096
WHITE_FRACTION = 3e-3  # of the gradient's power; keeps noise-free data from asking for a wild extrapolation
TENSION = 0.3  # against overshoot, where nothing can be learnt from the data
PULL_TO_ZERO = 0.01  # so that the fill dies away far from the data


def _patches(shape: Sequence[int], rows_from: Callable[[int], Array]) -> Iterator[Array]:
    """Complete blocks of readings, spread evenly over the lattice. They come as columns, some thousands at a time."""
    length, ndim = FILTER_LENGTH, len(shape)
    if min(shape) < length:
        return
    stride, picks = max(1, int((np.prod(shape, dtype=float) / (3 * TRAINING_PATCHES)) ** (1 / ndim))), []
    for size in shape:  # picked from both ends, so that a flipped lattice trains on the same patches
        half = np.arange(0, (size - length) // 2 + 1, stride)
        picks.append(np.union1d(half, size - length - half))
    along = picks[-1] + np.arange(length)[:, None]
    for group in [slice(1)] if ndim == 1 else row_blocks([len(pick) for pick in picks], PATCHES_AT_ONCE):
        strips = [rows_from(0)] if ndim == 1 else [rows_from(row)[:length] for row in picks[0][group].tolist()]
        blocks = np.concatenate([strip.take(along, axis=-1) for strip in strips], axis=-1).reshape(length**ndim, -1)
        yield blocks.compress(np.isfinite(blocks.sum(axis=0)), axis=1).astype(float)


def _autocorrelation(kernel: Array) -> Array:
    shape = [2 * size - 1 for size in kernel.shape]
    return fft.fftshift(fft.irfftn(np.abs(fft.rfftn(kernel, shape)) ** 2, shape))


def _curvature_stencil(ndim: int, size: int) -> Array:
    """Minimum curvature with some tension, for levels with too few readings to learn from."""
    laplacian = np.array([-1.0, 2, -1]) if ndim == 1 else np.array([[0.0, -1, 0], [-1, 4, -1], [0, -1, 0]])
    stencil = _autocorrelation(laplacian) + TENSION * np.pad(laplacian, 1)
    stencil[(2,) * ndim] += PULL_TO_ZERO
    return np.pad(stencil, (size - 5) // 2)


def stencil_of(shape: Sequence[int], rows_from: Callable[[int], Array]) -> Array:
    """Return the inverse of the data's power spectrum, as a small symmetric kernel (Claerbout 1992).

    `rows_from` reads the lattice from that row on.
    """
    length, count = FILTER_LENGTH, 0
    gram = np.zeros((length ** len(shape),) * 2)
    for patches in _patches(shape, rows_from):
        gram, count = gram + patches @ patches.T, count + patches.shape[1]
    gram /= max(count, 1)
    roughness = np.mean(np.diag(gram)) - np.mean(gram)  # the mean variance within a patch
    prior = _curvature_stencil(len(shape), 2 * length - 1)
    if count < 4 * len(gram) or not roughness > 1e-13 * gram[0, 0]:
        return prior
    gram /= roughness
    gram = (gram + gram[::-1, ::-1]) / 2 + WHITE_FRACTION * np.eye(len(gram))
    return _inverse_of(gram, length, len(shape))


def _inverse_of(gram: Array, length: int, ndim: int) -> Array:
    """A positive kernel whose spectrum is about the inverse of that of a block's covariance."""
    stencil = np.zeros((2 * length - 1,) * ndim)
    for lead in (0, length - 1):  # predict each of two corners from the rest of the block
        # The general solver wakes OpenBLAS's threads, which then slow ours by a fifth.
        weights = linalg.lapack.dsysv(gram, np.eye(len(gram))[lead])[2]
        stencil += _autocorrelation((weights / np.sqrt(weights[lead])).reshape((length,) * ndim))
    return stencil / stencil.max()


def _preconditioner(stencil: Array) -> Array:
    """The stencil's own inverse, as wide as a band allows. It spares most of the iterations."""
    block = square(TILE + 1, stencil.ndim)
    return _inverse_of(weights_between(block, block, stencil), TILE + 1, stencil.ndim)


def _band_cells(unknown: Array) -> Array:
    """Flat indices of the unknown cells near a reading."""
    table, near = unknown.reshape(len(unknown), -1), partial(ndimage.maximum_filter, size=2 * WIDTH + 1)

    def within(rows: slice) -> Array:
        top = max(rows.start - WIDTH, 0)
        columns = np.flatnonzero(near(table[rows].any(axis=0)))  # mostly just the margins
        part, own = table[top : rows.stop + WIDTH].take(columns, axis=1), slice(rows.start - top, rows.stop - top)
        row, column = np.divmod(np.flatnonzero((near(~part) & part)[own]), columns.size or 1)
        return (row + rows.start) * table.shape[1] + columns[column]

    return np.concatenate(threads.in_parallel(row_blocks(table.shape, 1 << 20), within))


class Refinement:
    """A refinement of a lattice's fill, to be made while its unknown cells are still NaN.

    With no `stencil`, it learns one from the lattice.
    """

    def __init__(self, values: Array, stencil: Array | None = None) -> None:
        self._values, self.unknown = values, np.isnan(values)
        self._stencil = stencil_of(values.shape, lambda row: values[row:]) if stencil is None else stencil
        self._cells = _band_cells(self.unknown)
        self._band = CellBand(self._cells, values.shape) if self._cells.size else None

    def solve(self) -> None:
        """Refine the fill in place, from a first guess at every unknown cell."""
        values, band = self._values, self._band
        if band is None:
            return
        kernel, inverse = (one.astype(values.dtype) for one in (self._stencil, _preconditioner(self._stencil)))
        step = conjugate_gradients(band.filter(kernel), band.applied(values, kernel), band.filter(inverse), ITERATIONS)
        values.reshape(-1)[self._cells] -= step
