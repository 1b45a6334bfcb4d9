"""Fills gaps and margin as one unknown region of a periodic lattice.

The fill has the least norm under the data's own spectrum, and is solved coarse to fine. Small levels are solved
whole, under their radial spectrum. Large ones are solved only in a band beside the data, and short profiles exactly.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import fft

from ....runtime import threads
from ...numerics.arrays import Array, row_blocks
from ...numerics.solver import ITERATIONS, conjugate_gradients, convolved
from . import band_fill, line_fill, speckles
from .levels import COARSEST, can_halve, doubled, doubled_lines, radial_spectrum

SOLVED_WHOLE = 200_000  # cells
SMALL_GRID = 16_384  # cells; mostly border, so an unfinished solve would show, and cheap to solve further


def fill(values: Array, coarse: Array | None = None, halvings: int = 0, stencil: Array | None = None) -> Array:
    """Replace NaN in place. Values should scatter about zero, to which the fill returns far from them.

    `coarse` is the filled lattice after so many `halvings`, where that is known already. A piece takes the whole
    lattice's `stencil`.
    """
    if not any(np.isnan(values[rows]).any() for rows in row_blocks(values.shape)):
        return values
    if line_fill.suits(values):
        return line_fill.fill(values[None])[0]
    if values.size > SOLVED_WHOLE and speckles.are_many(values):
        stencil = band_fill.stencil_of(values.shape, lambda row: values[row:]) if stencil is None else stencil
        speckles.fill(values, stencil)
    half = coarse if halvings == 1 else halved(values) if halvings or can_halve(values.shape) else None

    def fill_below() -> Array | None:
        return None if half is None else fill(half, coarse, max(halvings - 1, 0))

    if stencil is None and coarse is None and values.size <= SOLVED_WHOLE:
        _start_from(values, unknown := np.isnan(values), fill_below())
        power = radial_spectrum(values.shape).smooth_power(fft.rfftn(values.astype(float, copy=False))[None])
        _solve_whole(values, unknown, power[0])
    else:
        below, refinement = threads.side_by_side(fill_below, lambda: band_fill.Refinement(values, stencil))
        _start_from(values, refinement.unknown, below)
        refinement.solve()
    return values


def fast_length(least: int) -> int:
    """Return the next length whose real transform is fast."""
    return int(fft.next_fast_len(least, True))  # scipy 1.5 takes no keyword here


def padded_shape(shape: Sequence[int]) -> tuple[int, ...]:
    """Return a shape with room for a margin, in lengths that transform fast and halve down to the coarsest level."""
    if len(shape) == 1:
        wanted: list[float] = [shape[0] + 2 * max(shape[0], min(3 * shape[0], 2000))]
    else:
        wanted = [n + 2 * max(16, min(n / 2, 64), min(n / 4, 256), n / 16) for n in shape]
    unit = 2 ** max(1, int(np.log2(min(wanted) / COARSEST)))
    return tuple(unit * fast_length(int(np.ceil(n / unit))) for n in wanted)


def halved(values: Array) -> Array:
    """Return the means of blocks two cells wide, NaN where one is incomplete, unless the data are too speckled."""
    coarse = np.empty([size // 2 for size in values.shape], values.dtype)

    def complete_blocks(rows: slice) -> None:
        np.divide(_block_sum(values[2 * rows.start : 2 * rows.stop]), 2**values.ndim, out=coarse[rows])

    threads.in_parallel(row_blocks(coarse.shape), complete_blocks)
    complete = np.count_nonzero(~np.isnan(coarse))
    if 2 * complete >= coarse.size:  # which spares counting the readings
        return coarse
    known = ~np.isnan(values)
    if 2 * complete * 2**values.ndim >= np.count_nonzero(known):
        return coarse
    count = _block_sum(known.astype(values.dtype))
    return _block_sum(np.where(known, values, 0)) / np.where(count > 0, count, np.nan)


def _block_sum(values: Array) -> Array:
    values = values[0::2] + values[1::2]
    return values if values.ndim == 1 else values[:, 0::2] + values[:, 1::2]


def _start_from(values: Array, unknown: Array, coarse: Array | None) -> None:
    if coarse is None:
        values[unknown] = 0
        _solve_whole(values, unknown, radial_spectrum(values.shape).prior)
        return
    if values.ndim == 1:
        np.copyto(values, doubled_lines(coarse), where=unknown)
        return
    rim, tile = np.pad(coarse, 2, "wrap"), 128

    def interpolate(corner: tuple[int, ...]) -> None:
        target = tuple(slice(2 * tile * c, 2 * tile * (c + 1)) for c in corner)
        if unknown[target].any():
            part = rim[tuple(slice(tile * c, tile * (c + 1) + 4) for c in corner)]
            for axis in reversed(range(values.ndim)):
                part = doubled(part, axis)
            np.copyto(values[target], part, where=unknown[target])

    threads.in_parallel(list(np.ndindex(*(-(-size // tile) for size in coarse.shape))), interpolate)


def _solve_whole(values: Array, unknown: Array, power: Array) -> None:
    cells, lattice = np.flatnonzero(unknown), np.zeros(values.shape)

    def filtered(vector: Array, response: Array) -> Array:
        lattice.reshape(-1)[cells] = vector
        return convolved(lattice, response, cells)

    precision = 1 / power
    values.reshape(-1)[cells] -= conjugate_gradients(
        lambda vector: filtered(vector, precision),
        convolved(values.astype(float), precision, cells),
        precondition=lambda vector: filtered(vector, power),
        iterations=2 * ITERATIONS if values.ndim == 2 and values.size <= SMALL_GRID else ITERATIONS,
        steady=True,
    )
