"""Fills the lone gaps of a large lattice first, at a cost that follows their number.

They obey the same equations as the band beside the data. Few of them are neighbours, so their matrix is very sparse.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ....runtime import threads
from ...numerics.arrays import Array, row_blocks
from ...numerics.solver import conjugate_gradients
from .band import square

FEWEST = 0.002  # of the cells; fewer cost the band little
SAMPLED_ROWS, STRIP_CELLS, CELLS_AT_ONCE = 40, 1 << 20, 4096
RINGS = 2  # of gaps, coupled one to the next, through which a guess at a wide gap could do harm
ITERATIONS, TOLERANCE = 40, 1e-3


def _lone(unknown: Array) -> Array:
    """Return which inner cells are gaps with readings on at least two of their four sides."""
    gaps = unknown.view(np.int8)
    return unknown[1:-1, 1:-1] & (gaps[:-2, 1:-1] + gaps[2:, 1:-1] + gaps[1:-1, :-2] + gaps[1:-1, 2:] <= 2)


def are_many(values: Array) -> bool:
    """Return whether a grid has enough lone gaps to fill them by themselves, going by some of its rows."""
    if values.ndim != 2 or min(values.shape) < 3:
        return False
    rows = np.linspace(0, len(values) - 3, SAMPLED_ROWS).astype(int)
    return bool(np.mean([_lone(np.isnan(values[row : row + 3])).mean() for row in rows]) > FEWEST)


def _solved(strip: Array, stencil: Array) -> tuple[Array, Array]:
    """Return the flat indices and the values of those lone gaps that lie clear of wide ones and of the strip's rim."""
    reach, width, flat = len(stencil) // 2, strip.shape[1], strip.reshape(-1)
    rim = slice(reach - 1, 1 - reach)
    cells = np.flatnonzero(np.pad(_lone(np.isnan(strip[rim, rim])), reach))
    if not cells.size:
        return cells, flat[:0]
    number = np.full(flat.size, -1, np.int32)
    number[cells] = np.arange(cells.size)
    offsets, weights = np.array([width, 1]) @ (square(len(stencil), 2) - reach), stencil.ravel().astype(flat.dtype)
    guess, parts = np.nanmean(flat.take(cells + np.array([[-width], [-1], [1], [width]])), axis=0), []
    for rows in row_blocks(cells.shape, CELLS_AT_ONCE):
        near = flat.take(cells[rows, None] + offsets)
        gaps = np.flatnonzero(np.isnan(near))
        near.reshape(-1)[gaps] = 0
        parts.append((np.einsum("ij,j", near, weights), gaps + rows.start * len(offsets)))
    from_readings, gaps = map(np.concatenate, zip(*parts))
    own, tap = np.divmod(gaps, len(offsets))
    other = number[cells[own] + offsets[tap]]
    # A wide gap's cells stand at the guess for the lone one beside them, which is then left to the band.
    is_wide, is_spoilt = other < 0, np.zeros(cells.size, bool)
    other[is_wide], is_spoilt[own[is_wide]] = own[is_wide], True
    starts = np.append(0, np.cumsum(np.bincount(own)))
    matrix = sparse.csr_matrix((weights[tap] * ~is_wide, other, starts))
    left = from_readings + np.bincount(own, weights[tap] * guess[other]).astype(flat.dtype)
    found = guess - conjugate_gradients(matrix.dot, left, iterations=ITERATIONS, tolerance=TOLERANCE)
    for _ in range(RINGS):
        is_spoilt[own[is_spoilt[other]]] = True
    return cells[~is_spoilt], found[~is_spoilt]


def fill(values: Array, stencil: Array) -> None:
    """Replace the lone NaN of a grid in place, with the values that leave least under the stencil."""
    width, overlap = values.shape[1], (RINGS + 2) * (len(stencil) // 2)

    def in_strip(rows: slice) -> tuple[Array, Array]:
        top = max(rows.start - overlap, 0)
        cells, found = _solved(values[top : rows.stop + overlap], stencil)
        cells = cells + top * width
        is_own = (cells >= rows.start * width) & (cells < rows.stop * width)
        return cells[is_own], found[is_own]

    for cells, found in threads.in_parallel(row_blocks(values.shape, STRIP_CELLS), in_strip):
        values.put(cells, found)
