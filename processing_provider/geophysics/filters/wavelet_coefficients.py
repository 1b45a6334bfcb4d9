"""A profile's decimated wavelet coefficients (Deslauriers and Dubuc 1989; Donoho 1992), and muting some of them.

Level j has a coefficient at every odd multiple of 2^(j-1) samples: the reading there, less what the readings at the
multiples of 2^j predict. So it is in the field's unit. Unlike the levels, they depend on where the first sample falls.
"""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..fourier.field import Field
from ..numerics.arrays import Array
from .wavelet_levels import TAPS, parse_levels, rim

NUMBER = r"(\d+(?:\.\d+)?)"


class Coefficients(NamedTuple):
    """A row for each coefficient, from the finest level up. `distance` is in metres along the line."""

    level: Array
    sample: Array
    distance: Array
    value: Array
    is_muted: Array


def _predicted(values: Array, at: Array, level: int) -> Array:
    step = 2 ** (level - 1)
    return 2 * np.sum([tap * (values[at - n * step] + values[at + n * step]) for n, tap in TAPS.items() if n], axis=0)


def _stretches(text: str, levels: int) -> list[tuple[list[int], float, float]]:
    stretches = []
    for part in filter(str.strip, re.split("[;؛\n]", text)):
        typed = re.fullmatch(rf"([^:]*\d[^:]*):\s*{NUMBER}\s*[-–]\s*{NUMBER}\s*", part)
        if not typed or float(typed[2]) > float(typed[3]):
            raise InputError(
                tr(
                    "Cannot use the coefficients “{text}”. Type levels, a colon, and from and to in metres, as "
                    "4-6: 2500-3000. Part several with semicolons.",
                    text=part.strip(),
                )
            )
        stretches.append((parse_levels(typed[1], levels), float(typed[2]), float(typed[3])))
    return stretches


def of_profile(field: Field, levels: int, muted: str | None = None, start: float = 0.0) -> Coefficients:
    """Return the coefficients of so many levels. `muted` is typed as "4-6: 2500-3000; 1: 0-800", in metres.

    `start` is the first sample's distance along the line.
    """
    margin, count = rim(levels), field.samples.shape[0]
    values = field.with_rim(margin).astype(float)
    samples = [np.arange(2 ** (level - 1), count, 2**level) for level in range(1, levels + 1)]
    details = [values[at + margin] - _predicted(values, at + margin, level) for level, at in enumerate(samples, 1)]
    level, sample = np.repeat(np.arange(levels) + 1, [len(at) for at in samples]), np.concatenate(samples)
    distance, is_muted = start + sample * field.samples.spacing, np.zeros(len(sample), bool)
    for chosen, first, last in _stretches(muted or "", levels):
        is_muted |= np.isin(level, chosen) & (distance >= first) & (distance <= last)
    return Coefficients(level, sample, distance, np.concatenate(details), is_muted)


def muted_part(coefficients: Coefficients, count: int) -> Array:
    """Return what the muted coefficients add to a profile of so many samples."""
    levels = int(coefficients.level.max())
    if not coefficients.is_muted.any():
        log.warn(tr("No coefficient lies at those levels and distances, so none was muted. The report shows them all."))
    margin = 2 * rim(levels) + 2**levels
    part = np.zeros(count + 2 * margin)
    for level in range(levels, 0, -1):
        at = np.arange(2 ** (level - 1), len(part) - rim(level), 2**level)
        part[at[at >= rim(level)]] = _predicted(part, at[at >= rim(level)], level)
        own = coefficients.is_muted & (coefficients.level == level)
        part[coefficients.sample[own] + margin] += coefficients.value[own]
    return part[margin:-margin]
