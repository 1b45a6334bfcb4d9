"""A lattice's real transform and its inverse, in blocks that fit a core's cache.

scipy's own spend much of their time fetching columns from memory. Here a spectrum is stored column by column, and is
filtered on its way into the inverse.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np
from scipy import fft

from ...runtime import threads
from ..numerics.arrays import Array, row_blocks

Rows = Callable[[slice], Array]  # a result that is worked out as its rows are asked for
THREADED_BLOCKS = 3  # fewer are done before a thread has started


def column_blocks(padded: Sequence[int]) -> list[slice]:
    """Return the blocks in which `spectrum.T` is worked, for a lattice of this shape. A profile has one."""
    columns = padded[-1] // 2 + 1
    return [slice(0, columns)] if len(padded) == 1 else row_blocks((columns, padded[0]))


def forward(lattice: Array) -> Array:
    """Return `rfftn` of a lattice, in Fortran's order."""
    if lattice.ndim == 1:
        return fft.rfft(lattice)
    columns = np.empty((lattice.shape[1] // 2 + 1, len(lattice)), np.result_type(lattice, np.complex64))

    def along_rows(rows: slice) -> None:
        columns[:, rows] = fft.rfft(lattice[rows]).T

    blocks = row_blocks(lattice.shape)
    threads.in_parallel(blocks, along_rows, THREADED_BLOCKS)
    return fft.fft(columns, overwrite_x=True, workers=threads.WORKERS if len(blocks) >= THREADED_BLOCKS else 1).T


def inverse(columns_of: Rows, padded: Sequence[int], inside: Sequence[slice], dtype: np.dtype) -> Rows:
    """Return a function that gives rows of `irfftn(spectrum)[inside]`.

    `columns_of` makes a block of `spectrum.T`, which is then overwritten.
    """
    if len(padded) == 1:
        line: Array = fft.irfft(columns_of(column_blocks(padded)[0]), padded[0])
        return line[inside[0]].__getitem__
    shape = [part.stop - part.start for part in inside]
    height = row_blocks(shape)[0].stop  # rows are asked for in such blocks
    whole, rest = divmod(shape[0], height)
    strips = np.empty((whole + bool(rest), padded[1] // 2 + 1, height), dtype)
    strips[whole:, :, rest:] = 0

    def along_columns(columns: slice) -> None:
        lines = fft.ifft(columns_of(columns), overwrite_x=True)[:, inside[0]]
        strips[:whole, columns] = lines[:, : whole * height].reshape(len(lines), whole, height).swapaxes(0, 1)
        strips[whole:, columns, :rest] = lines[:, whole * height :]

    def along_rows(rows: slice) -> Array:
        first, skipped = divmod(rows.start, height)
        lines = fft.irfft(strips[first : -(-rows.stop // height)].swapaxes(1, 2), padded[1]).reshape(-1, padded[1])
        return lines[skipped : skipped + rows.stop - rows.start, inside[1]]

    threads.in_parallel(column_blocks(padded), along_columns, THREADED_BLOCKS)
    return along_rows
