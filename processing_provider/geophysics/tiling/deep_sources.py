"""Sources too deep for a piece to hold are looked for on a coarser copy of the whole grid."""

from __future__ import annotations

import numpy as np

from ...runtime import progress
from ..core.solutions import Solutions
from ..fourier.overview import Readings
from ..numerics import nearest
from ..numerics.arrays import Array, row_blocks

COARSER = 4  # cells to a side of a coarse one
DEEP = 40  # cells; a piece may miss a deeper source, and the coarse cells are a tenth of this
SAME_SOURCE = 0.7  # depths; a nearer solution is the source itself, or a shallow one of which it is the blur
READ_AT_ONCE = 1 << 17  # coarse cells


def coarser(fine: Readings) -> Readings:
    """Return a grid of block means, read as they are asked for. A block is a gap unless half of it is known."""

    def read(rows: slice, columns: slice) -> Array:
        means = np.empty((rows.stop - rows.start, columns.stop - columns.start), np.float32)
        for strip in row_blocks(means.shape, READ_AT_ONCE):
            progress.checkpoint()
            top, bottom = rows.start + strip.start, rows.start + strip.stop
            values = fine.read(
                slice(COARSER * top, COARSER * bottom), slice(COARSER * columns.start, COARSER * columns.stop)
            ).reshape(bottom - top, COARSER, -1, COARSER)
            count = np.isfinite(values).sum(axis=(1, 3))
            means[strip] = np.nansum(values, axis=(1, 3), dtype=float) / np.where(
                2 * count >= COARSER**2, count, np.nan
            )
        return means

    return Readings(read, (fine.shape[0] // COARSER, fine.shape[1] // COARSER), fine.steps * COARSER, fine.layout)


def missed(found: Solutions, on_coarser: Solutions, steps: Array) -> Solutions:
    """Return the deep ones of `on_coarser` that `found` lacks, placed on the fine grid, whose `steps` these are."""
    if not len(on_coarser):
        return on_coarser
    deep = on_coarser.take(on_coarser["depth"] > DEEP * np.linalg.norm(steps, axis=1).min())
    deep = deep.moved_to(deep.position + (COARSER - 1) / 2 * steps.sum(axis=0))
    if not len(found) or not len(deep):
        return deep
    return deep.take(nearest.one(deep.position, found.position)[0] > SAME_SOURCE * deep["depth"])
