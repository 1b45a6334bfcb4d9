"""Finds constant fill that a file does not declare as nodata."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..numerics.arrays import Array, thinned

LEAST_SHARE = 0.01  # of the cells; a smaller flat patch may well be real
CORE = 2  # a patch counts if it reaches this many cells from its own middle
RIM = 2  # cells that resampling may have blended with the fill
DUMMIES = (-9999.0, -99999.0, -999999.0, -9999999.0, -32767.0, -32768.0)
JUMP_STEPS = 3  # of the data's smallest step; rounding leaves a flat by one
JUMP_DEVIATIONS = 0.02  # of the data's spread; a field that fades to its level leaves by less


def _patches(mask: Array, rim: int) -> Array:
    """Return the parts of a mask that have a core, widened by so many cells."""
    return ndimage.maximum_filter(ndimage.minimum_filter(mask, 2 * CORE + 1), 2 * (CORE + rim) + 1)


@dataclass(frozen=True)
class Fill:
    """A value that stands for nodata, and the share of the cells that hold it."""

    value: float
    share: float

    def cells(self, values: Array) -> Array:
        """Return a mask of the cells that hold the fill, or that resampling may have blended with it."""
        if self.value in DUMMIES:
            return values == self.value
        return _patches(values == self.value, RIM)


def find(values: Array) -> Fill | None:
    """Return a usual dummy value, or a large constant area with a sharp rim, in a (rows, columns) array, or None."""
    sample = thinned(values, 60_000)
    lowest = float(np.fmin.reduce(values, axis=None))
    if lowest in DUMMIES and np.any(sample > lowest) and np.min(sample[sample > lowest]) > lowest / 2:
        return Fill(lowest, float(np.mean(values == lowest)))
    middle = sample[1:, 1:]
    levels, counts = np.unique(middle[(middle == sample[:-1, 1:]) & (middle == sample[1:, :-1])], return_counts=True)
    if not counts.size or counts.max() < LEAST_SHARE * sample.size:
        return None
    level = float(levels[counts.argmax()])
    return Fill(level, float(np.mean(sample == level))) if _ends_in_a_jump(values, sample, level) else None


def _ends_in_a_jump(values: Array, sample: Array, level: float) -> bool:
    """A quiet field that was rounded leaves its flats by the smallest step. Fill leaves by a jump."""
    differs = values != level
    beside = values[_patches(~differs, 1) & differs & np.isfinite(values)]
    others = sample[np.isfinite(sample) & (sample != level)].astype(float)
    steps = np.diff(np.unique(others))
    if not beside.size or not steps.size:
        return False
    return float(np.median(np.abs(beside - level))) > max(
        JUMP_STEPS * float(steps.min()), JUMP_DEVIATIONS * float(others.std())
    )
