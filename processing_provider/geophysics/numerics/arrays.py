"""Small operations on arrays, and the blocks in which large ones are worked."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import ndimage

from ...runtime import threads

if TYPE_CHECKING:
    Array = np.typing.NDArray[Any]
else:
    Array = np.ndarray  # numpy 1.20 has no NDArray
BLOCK_CELLS = 3 << 16  # a few arrays of this size fit the cache; with smaller ones, threads wait for the interpreter


def row_blocks(shape: Sequence[int], cells: int = BLOCK_CELLS) -> list[slice]:
    """Return slices of the first axis that each hold about so many cells."""
    rows = max(1, cells // math.prod(shape[1:]))
    if rows > 4:
        rows -= rows % 4  # scipy transforms four lines in the time of one
    return [slice(start, min(start + rows, shape[0])) for start in range(0, shape[0], rows)]


def thinned(values: Array, cells: int = 250_000) -> Array:
    """Return a regular subset, for statistics that do not need every cell."""
    stride = max(1, int((values.size / cells) ** (1 / values.ndim)))
    return values[(slice(None, None, stride),) * values.ndim]


def run_edges(values: Array) -> Array:
    """Return where each run of equal values starts in a flat array, and then the array's length."""
    is_edge = np.ones(len(values) + 1, bool)
    np.not_equal(values[1:], values[:-1], out=is_edge[1:-1])
    return is_edge.nonzero()[0]


def rounded(value: float, digits: int = 3) -> float:
    """Return a chosen setting as it is logged, so that typing it back gives the same result."""
    return float(f"{value:.{digits}g}")


def blurred(values: Array, cells: Array | float) -> Array:
    """Return values under nearly a Gaussian of so many cells' deviation, with nothing past the border.

    It is scipy's box filter thrice, in blocks that fit the cache. Without those, gain control takes four times as long.
    """
    result = values.copy()
    for axis, width in enumerate(np.broadcast_to(2 * np.asarray(cells, int) + 1, values.ndim).tolist()):
        lines = np.atleast_2d(np.moveaxis(result, axis, -1))

        def blur(block: slice, lines: Array = lines, width: int = width) -> None:
            part = np.ascontiguousarray(lines[block].copy("K"))  # columns turn far faster once they are in the cache
            for _ in range(3):
                part = ndimage.uniform_filter1d(part, width, mode="constant")
            lines[block] = part

        if width > 1:
            threads.in_parallel(row_blocks(lines.shape), blur)
    return result
