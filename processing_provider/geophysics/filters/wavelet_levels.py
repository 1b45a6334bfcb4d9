"""Deslauriers and Dubuc's (1989) wavelets of degree 5, as responses and on the cells.

The transform is not decimated, so the result does not depend on where the first sample falls, and any length works.
Level j holds wavelengths of 2^j to 2^(j+1) samples.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache, reduce

import numpy as np

from ...runtime.translation import tr
from ..core.errors import InputError
from ..numerics.arrays import Array

TAPS = {5: 3 / 512, 3: -25 / 512, 1: 150 / 512, 0: 256 / 512}  # by their distance from the middle, to either side
REACH = max(TAPS)


@lru_cache(maxsize=16)  # the blocks of a spectrum share one axis
def _smoothing_along(phases: bytes, kind: str, level: int) -> Array:
    angle = np.frombuffer(phases, kind) * 2 ** np.arange(level, dtype=kind)[:, None]
    return np.prod(sum((2 if away else 1) * weight * np.cos(away * angle) for away, weight in TAPS.items()), axis=0)


def smoothing(phases: Sequence[Array], level: int) -> Array:
    """Return the response of the approximation that is left after so many levels, at phases in radians per step."""
    parts = (_smoothing_along(phase.tobytes(), phase.dtype.str, level).reshape(phase.shape) for phase in phases)
    return reduce(np.multiply, parts)


def band(phases: Sequence[Array], level: int) -> Array:
    """Return the response of one level, at phases in radians per step."""
    return smoothing(phases, level - 1) - smoothing(phases, level)


def noise_share(level: int, ndim: int) -> float:
    """Return the part of white noise's variance that falls in a level."""
    angles = np.meshgrid(*[np.linspace(0, np.pi, 8 * 2 ** min(level, 7) + 1)] * ndim, indexing="ij", sparse=True)
    return float(np.mean(band(angles, min(level, 7)) ** 2)) / 2 ** (ndim * max(level - 7, 0))


def _smoothed_along(values: Array, axis: int, step: int) -> Array:
    """Under the taps, `step` apart, where all of them fit."""
    size, before = values.shape[axis] - 2 * REACH * step, (slice(None),) * axis

    def shifted(away: int) -> Array:
        return values[(*before, slice((REACH + away) * step, (REACH + away) * step + size))]

    total, unit = np.add(shifted(-REACH), shifted(REACH)), TAPS[REACH]
    for away, weight in list(TAPS.items())[1:]:  # nested as in Horner's rule, to work in place
        total *= unit / weight
        for side in sorted({-away, away}):
            total += shifted(side)
        unit = weight
    total *= unit
    return total


def approximation_rows(finer: Array, level: int, rows: slice) -> Array:
    """Return rows of a level's approximation from the one before, which reaches `rim(level)` further all round.

    This is quicker than a transform.
    """
    part = finer[rows.start : rows.stop + 2 * rim(level)]
    for axis in range(part.ndim):
        part = _smoothed_along(part, axis, 2 ** (level - 1))
    return part


def rim(level: int) -> int:
    """Return the cells that a level's taps reach to either side."""
    return REACH * 2 ** (level - 1)


def parse_levels(text: str | None, levels: int) -> list[int]:
    """Return the levels that were typed as "1,2" or "3-6". Raise InputError for any past `levels`."""
    chosen: set[int] = set()
    for part in filter(None, re.split(r"[,;،\s]+", re.sub(r"\s*[-–]\s*", "-", text or ""))):
        span = re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", part)
        if not span or not 1 <= int(span[1]) <= int(span[2] or span[1]) <= levels:
            raise InputError(
                tr(
                    "Cannot use the levels “{text}”. Type numbers from 1 to {most}, as 1,2 or 3-5.",
                    text=text,
                    most=levels,
                )
            )
        chosen.update(range(int(span[1]), int(span[2] or span[1]) + 1))
    return sorted(chosen)
