"""Deslauriers and Dubuc's (1989) wavelets of degree 5, as responses and on the cells.

The transform is not decimated, so the result does not depend on where the first sample falls, and any length works.
Level j holds wavelengths of 2^j to 2^(j+1) samples.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache, reduce

import numpy as np

from ..core import progress
from ..core.samples import Array, row_blocks

REACH = 5  # taps on each side of the middle one


@lru_cache(maxsize=16)  # the blocks of a spectrum share one axis
def _smoothing_along(phases: bytes, kind: str, level: int) -> Array:
    angle = np.frombuffer(phases, kind) * 2 ** np.arange(level, dtype=kind)[:, None]
    return np.prod(0.5 + (150 * np.cos(angle) - 25 * np.cos(3 * angle) + 3 * np.cos(5 * angle)) / 256, axis=0)


def smoothing(phases: Sequence[Array], level: int) -> Array:
    """Response of the approximation that is left after so many levels."""
    parts = (_smoothing_along(phase.tobytes(), phase.dtype.str, level).reshape(phase.shape) for phase in phases)
    return reduce(np.multiply, parts)


def band(phases: Sequence[Array], level: int) -> Array:
    """Response of one level."""
    return smoothing(phases, level - 1) - smoothing(phases, level)


def noise_share(level: int, ndim: int) -> float:
    """The part of white noise's variance that falls in a level."""
    angles = np.meshgrid(*[np.linspace(0, np.pi, 8 * 2 ** min(level, 7) + 1)] * ndim, indexing="ij", sparse=True)
    return float(np.mean(band(angles, min(level, 7)) ** 2)) / 2 ** (ndim * max(level - 7, 0))


def _smoothed_along(values: Array, axis: int, step: int) -> Array:
    """Under the taps (3, 0, -25, 0, 150, 256, 150, 0, -25, 0, 3) / 512, `step` apart, where all of them fit."""
    size, before = values.shape[axis] - 2 * REACH * step, (slice(None),) * axis
    tap = [values[(*before, slice(first, first + size))] for first in range(0, (2 * REACH + 1) * step, step)]
    total = tap[0] + tap[10]
    for scale, terms in ((-3 / 25, (2, 8)), (-25 / 150, (4, 6)), (150 / 256, (5,))):  # nested, to work in place
        total *= scale
        for term in terms:
            total += tap[term]
    total *= 0.5
    return total


def approximation(finer: Array, level: int) -> Array:
    """From the one before, which must reach further on all sides. On the cells this is quicker than a transform."""
    step = 2 ** (level - 1)
    coarser = np.empty([size - 2 * REACH * step for size in finer.shape], finer.dtype)

    def smooth(rows: slice) -> None:
        part = finer[rows.start : rows.stop + 2 * REACH * step]
        for axis in range(part.ndim):
            part = _smoothed_along(part, axis, step)
        coarser[rows] = part

    progress.in_parallel(row_blocks(coarser.shape), smooth)
    return coarser
