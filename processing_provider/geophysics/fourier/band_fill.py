"""Refines the fill of a large lattice in a band beside the data, at a cost that follows the outline's length.

The data's spectrum is held as prediction-error filters (Claerbout 1992).
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np
from scipy import fft, sparse

from ..core import progress
from ..core.samples import Array, dilated, row_blocks
from ..core.solver import Operator, conjugate_gradients, convolved

ITERATIONS = 60  # the band is thin, so it has converged by then
WIDTH = 6  # cells
FILTER_LENGTH = 4  # cells; the shortest that carries slope and curvature across an edge
TRAINING_PATCHES = 40_000  # thousands for each weight of the filter
WHITE_FRACTION = 3e-3  # of the gradient's power; keeps noise-free data from asking for a wild extrapolation
CELLS_AT_ONCE = 8192  # whose neighbours are listed
MOST_ENTRIES = 0.5  # of the matrix, for each cell of the lattice; past that, transforms take less memory
TENSION = 0.3  # against overshoot, where nothing can be learnt from the data
PULL_TO_ZERO = 0.01  # so that the fill dies away far from the data


def _patches(shape: Sequence[int], rows_from: Callable[[int], Array]) -> Array:
    """Complete blocks of readings, spread evenly over the lattice. `rows_from` gives it from that row on."""
    length, ndim = FILTER_LENGTH, len(shape)
    if min(shape) < length:
        return np.empty((0, length**ndim))
    stride, picks = max(1, int((np.prod(shape, dtype=float) / (3 * TRAINING_PATCHES)) ** (1 / ndim))), []
    for size in shape:  # picked from both ends, so that a flipped lattice trains on the same patches
        half = np.arange(0, (size - length) // 2 + 1, stride)
        picks.append(np.union1d(half, size - length - half))
    along = picks[-1][:, None] + np.arange(length)
    if ndim == 1:
        blocks = rows_from(0)[along]
    else:
        blocks = np.concatenate([rows_from(row)[:length, along].transpose(1, 0, 2) for row in picks[0].tolist()])
    blocks = blocks.reshape(-1, length**ndim)
    return blocks[np.isfinite(blocks @ np.ones(length**ndim, blocks.dtype))].astype(float)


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
    """The inverse of the data's power spectrum, as a small symmetric kernel."""
    length = FILTER_LENGTH
    patches = _patches(shape, rows_from)
    gram = patches.T @ patches / max(len(patches), 1)
    roughness = np.mean(np.diag(gram)) - np.mean(gram)  # the mean variance within a patch
    prior = _curvature_stencil(len(shape), 2 * length - 1)
    if len(patches) < 4 * patches.shape[1] or not roughness > 1e-13 * gram[0, 0]:
        return prior
    gram /= roughness
    gram = (gram + gram[::-1, ::-1]) / 2 + WHITE_FRACTION * np.eye(len(gram))
    stencil = np.zeros_like(prior)
    for lead in (0, length - 1):  # predict each of two corners from the rest of the block
        weights = np.linalg.solve(gram, np.eye(len(gram))[lead])
        kernel = (weights / np.sqrt(weights[lead])).reshape((length,) * len(shape))
        stencil += _autocorrelation(kernel)
    return stencil / stencil.max()


def _numbering(cells: Array, size: int) -> Operator:
    """From flat indices to places among `cells`, or -1. Only the runs of 32 indices that hold a cell are stored."""
    runs = np.unique(cells >> 5)
    start = np.zeros((size >> 5) + 1, np.int32)
    start[runs] = np.arange(1, runs.size + 1) << 5
    places = np.full((runs.size + 1) << 5, -1, np.int32)
    places[start[cells >> 5] + (cells & 31)] = np.arange(cells.size)
    return lambda flat: places.take(start.take(flat >> 5) + (flat & 31))


def _band_cells(unknown: Array) -> Array:
    """Flat indices of the unknown cells near a reading."""
    width = unknown[0].size

    def within(rows: slice) -> Array:
        top = max(rows.start - WIDTH, 0)
        near = dilated(~unknown[top : rows.stop + WIDTH], WIDTH)[rows.start - top : rows.stop - top]
        return np.flatnonzero(near & unknown[rows]) + rows.start * width

    return np.concatenate(progress.in_parallel(row_blocks(unknown.shape, 1 << 20), within))


def _neighbours(cells: Array, shape: Sequence[int], reach: int) -> Array:
    """For each cell, the flat indices of the square round it."""
    flat = np.zeros((cells.size,) + (1,) * len(shape), np.int32)
    for axis, (index, size) in enumerate(zip(np.unravel_index(cells, shape), shape)):
        along = ((index[:, None] + np.arange(-reach, reach + 1)) % size).astype(np.int32)
        flat = flat * size + np.expand_dims(along, (2 - axis,) * (len(shape) - 1))
    return flat.reshape(cells.size, -1)


def refine(values: Array, unknown: Array, stencil: Array) -> None:
    """In place, from a first guess at every unknown cell."""
    cells = _band_cells(unknown)
    if not cells.size:
        return
    some = _neighbours(cells[:: 1 + cells.size // CELLS_AT_ONCE], values.shape, len(stencil) // 2)
    entries = cells.size * stencil.size * np.mean(unknown.take(some))
    system = _by_transform if entries > max(MOST_ENTRIES * values.size, 1 << 21) else _by_matrix
    operator, pull = system(values, cells, stencil)
    values.reshape(-1)[cells] -= conjugate_gradients(operator, pull, iterations=ITERATIONS)


def _by_matrix(values: Array, cells: Array, stencil: Array) -> tuple[Operator, Array]:
    number_of, weights, pull = _numbering(cells, values.size), stencil.ravel(), np.empty(cells.size, values.dtype)

    def assemble(rows: slice) -> sparse.csr_matrix:
        neighbours = _neighbours(cells[rows], values.shape, len(stencil) // 2)
        pull[rows] = values.take(neighbours) @ weights
        columns = number_of(neighbours)
        free = columns >= 0
        starts = np.concatenate([[0], np.cumsum(np.count_nonzero(free, axis=1))]).astype(np.int32)
        entries = (np.broadcast_to(weights, free.shape)[free], columns[free], starts)
        return sparse.csr_matrix(entries, (len(free), cells.size))

    blocks = progress.in_parallel(row_blocks(cells.shape, CELLS_AT_ONCE), assemble)
    return lambda vector: np.concatenate(progress.in_parallel(blocks, lambda block: block @ vector, least=5)), pull


def _by_transform(values: Array, cells: Array, stencil: Array) -> tuple[Operator, Array]:
    kernel = np.zeros_like(values)
    offsets = np.indices(stencil.shape).reshape(values.ndim, -1) - len(stencil) // 2
    np.add.at(kernel, tuple(offsets % np.array(values.shape)[:, None]), stencil.ravel())
    response = fft.rfftn(kernel).real.copy()
    kernel[...] = 0

    def operator(vector: Array) -> Array:
        kernel.reshape(-1)[cells] = vector
        return convolved(kernel, response, cells)

    return operator, convolved(values, response, cells)
