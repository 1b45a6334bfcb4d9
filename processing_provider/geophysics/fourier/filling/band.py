"""A small stencil over some cells of a periodic lattice, at a cost that follows their number.

The cells are covered with square tiles, each at least as wide as the stencil reaches. What a tile gets from itself and
its neighbours is then one dense matrix, the same for all, which is several times as fast as a sparse one.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Callable

import numpy as np

from ....runtime import threads
from ...numerics.arrays import Array, row_blocks
from ...numerics.solver import Operator

TILE = 4  # cells along a side, and so the most that a stencil may reach
TILES_AT_ONCE = 1024  # with their neighbours, these fit a core's cache
SMALL_PRODUCT = 64  # tiles; for more, OpenBLAS starts threads of its own, which crowd ours
THREADED_BLOCKS = 4  # fewer are done before a thread has woken


def square(side: int, ndim: int) -> Array:
    """Return the indices of the cells of a square, as (axes, cells)."""
    return np.indices((side,) * ndim).reshape(ndim, -1)


def weights_between(sources: Array, targets: Array, stencil: Array) -> Array:
    """Return what each source cell adds to each target cell under a stencil. Both are (axes, cells) indices."""
    offsets = sources[:, :, None] - targets[:, None] + len(stencil) // 2
    return np.pad(stencil, 1)[tuple(np.clip(offsets + 1, 0, len(stencil) + 1))]


def _with_repeats(cells: Array, shape: Sequence[int]) -> tuple[Array, Array]:
    """The cells' indices, then those of their repeats just past the lattice's ends; and which cell each one is."""
    index, number = np.array(np.unravel_index(cells, shape), np.int32), np.arange(cells.size, dtype=np.int32)
    for axis, size in enumerate(shape):
        first, last = np.flatnonzero(index[axis] < TILE), np.flatnonzero(index[axis] >= size - TILE)
        repeats = index[:, np.concatenate([first, last])]
        repeats[axis] += np.repeat([size, -size], [first.size, last.size])
        index, number = np.concatenate([index, repeats], axis=1), np.concatenate([number, number[first], number[last]])
    return index, number


class CellBand:
    """A set of `cells`, as flat indices into a lattice of this shape. Vectors have an entry for each."""

    def __init__(self, cells: Array, shape: Sequence[int]) -> None:
        ndim, (index, number) = len(shape), _with_repeats(cells, shape)
        counts = [size // TILE + 3 for size in shape]  # with room for the repeats
        tile_of = np.ravel_multi_index(tuple(index // TILE + 1), counts)
        numbering = np.zeros(math.prod(counts), np.int32)
        numbering[tile_of] = 1
        tiles = np.flatnonzero(numbering)
        numbering[tiles] = np.arange(1, tiles.size + 1)  # tile 0 stays empty, and stands for all that are
        slots = np.ravel_multi_index((numbering[tile_of], *index % TILE), [tiles.size + 1] + [TILE] * ndim)
        self._slots, self._repeat_slots, self._repeated = slots[: cells.size], slots[cells.size :], number[cells.size :]
        around = np.ravel_multi_index(tuple(square(3, ndim)), counts)
        self._neighbours = numbering.take(tiles[:, None] + (around - around[len(around) // 2]), mode="clip")
        self._corners = (np.array(np.unravel_index(tiles, counts), np.int32) - 1) * TILE
        self._own = square(TILE, ndim)

    def _summed(self, sources_of: Callable[[slice], Array], weights: Array) -> Array:
        sums = np.empty((len(self._neighbours) + 1, weights.shape[1]), weights.dtype)

        def sum_up(rows: slice) -> None:
            own = sums[1:][rows]
            stacked = (-1, math.gcd(len(own), SMALL_PRODUCT))
            np.matmul(
                sources_of(rows).reshape(*stacked, len(weights)), weights, out=own.reshape(*stacked, own.shape[1])
            )

        threads.in_parallel(row_blocks([len(self._neighbours)], TILES_AT_ONCE), sum_up, THREADED_BLOCKS)
        return sums.take(self._slots)

    def filter(self, stencil: Array) -> Operator:
        """Return an operator that applies the stencil to a vector, with zeros in all other cells."""
        sources = (square(3, stencil.ndim)[:, :, None] - 1) * TILE + self._own[:, None]
        weights = weights_between(sources.reshape(stencil.ndim, -1), self._own, stencil)

        def filtered(vector: Array) -> Array:
            tiles = np.zeros((len(self._neighbours) + 1, weights.shape[1]), vector.dtype)
            tiles.reshape(-1)[self._slots] = vector
            tiles.reshape(-1)[self._repeat_slots] = vector[self._repeated]
            return self._summed(lambda rows: tiles.take(self._neighbours[rows], axis=0), weights)

        return filtered

    def applied(self, lattice: Array, stencil: Array) -> Array:
        """Return the whole lattice under the stencil, at the cells."""
        reach = len(stencil) // 2
        along = np.arange(-reach, TILE + reach)

        def round_tiles(rows: slice) -> Array:
            flat = np.zeros((rows.stop - rows.start, 1), np.intp)
            for corner, size in zip(self._corners[:, rows], lattice.shape):
                flat = (flat[:, :, None] * size + (corner[:, None, None] + along) % size).reshape(len(flat), -1)
            return lattice.take(flat)

        return self._summed(round_tiles, weights_between(square(len(along), lattice.ndim) - reach, self._own, stencil))
