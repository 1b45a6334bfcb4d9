"""A fixed, made-up survey, whose features are the regressions' fingerprints. A change here needs new ones.

Nothing is drawn at random, filled or searched for, so every platform gives the same values to rounding.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from ..core.samples import Grid, Layout, Profile, Samples
from ..core.solutions import Solutions
from ..fourier import local_spectra
from ..fourier.field import Field
from ..fourier.local_spectra import LocalSpectra
from ..numerics.arrays import Array

COUNT, CELL = 12, 10.0  # places, and metres


def _scattered(count: int, seed: int) -> Array:
    return np.arange(seed, seed + count) ** 2 * np.sqrt(2) % 1


def _between(low: float, high: float, seed: int) -> Array:
    return low * (high / low) ** _scattered(COUNT, seed)


def samples(ndim: int) -> Samples:
    """Return a rough profile or grid."""
    values = _scattered(128 if ndim == 1 else 32 * 48, 1) - 0.5
    if ndim == 1:
        return Profile.regular(values + values.cumsum(), CELL)
    values = values.reshape(32, 48)
    return Grid(values + values.cumsum(axis=0) + values.cumsum(axis=1), CELL * np.eye(2)[::-1], Layout(4 * CELL, 30.0))


def field(ndim: int) -> Field:
    """Return `samples` as a periodic field."""
    return Field(samples(ndim), extend=False)


def places(ndim: int, seed: int = 0) -> Solutions:
    """Return places on `samples`, with every column that a feature is made from, each over a wide range."""
    ranges = {
        **dict.fromkeys(("height", "width", "clearance"), (1, 900)),
        **dict.fromkeys(("scaled_signal", "over_noise", "roughness", "significance", "misfit"), (0.1, 1e8)),
        **dict.fromkeys(("chance", "certainty", "falloff"), (0.001, 1)),
        **dict.fromkeys(("spacing", "resolution"), (1, 300)),
        "depth": (8, 120),
        "extent": (100, 20_000),
        "power": (1, 30),
    }
    columns = {name: _between(*ends, 50 * number + seed) for number, (name, ends) in enumerate(ranges.items())}
    number = np.arange(COUNT)
    return Solutions(
        _scattered(COUNT * ndim, 7 + seed).reshape(COUNT, ndim) * 30 * CELL,
        **columns,
        depth_low=columns["depth"] * _between(0.1, 0.95, 3),
        depth_high=columns["depth"] * _between(1.05, 6, 5),
        gravity=number % 2.0,
        kind_of_survey=number // 2 % 2.0,
        on_profile=number // 3 % 2.0,
        si=number % 4.0,
        strike=np.where(number % 3, 40, np.nan),
        form=number,
    )


@cache
def spectra(ndim: int) -> LocalSpectra:
    """Return the local spectra of `samples` at the `places`."""
    return local_spectra.measure(field(ndim), places(ndim).position, 30.0)
