"""Revises the depths along a survey's lines by the other lines, and by the spectrum that they share.

Broad units of rock and great depth both steepen a spectrum. One line is too short to tell them apart. The mean
spectrum of many places, each scaled by its own depth, does show the curve that only the rock's units give.
"""

from __future__ import annotations

import numpy as np

from ..core.solutions import Solutions
from ..fourier.local_spectra import LocalSpectra
from ..numerics.arrays import Array
from . import last_look, pooling, probes, regression, tops
from .regression import Features, Regression

MEAN_WINDOW, TYPICAL_WINDOW = 1.5, 2.5  # depths
BAND_COUNT = 2 * len(tops.BANDS)
RADII = (4.0, 40.0)  # depths


def bands(spectra: LocalSpectra, places: Solutions) -> Array:
    """Return the spectrum of each place on a profile, at wavenumbers in units of its depth, as (places, BAND_COUNT)."""
    return tops.relative_power(spectra, places["depth"], [MEAN_WINDOW], [TYPICAL_WINDOW], places["gravity"], tops.BANDS)


def features(found: Solutions, lines: Array) -> Features:
    """Return each place's neighbours on other `lines`, and the mean spectrum of the places of its scale round it."""
    columns = pooling.features(found, lines)
    for radius, (mean, weight, deeper) in last_look.shared_spectra(found, found["bands"], RADII).items():
        columns[f"spectrum within {radius:g}"] = mean
        columns[f"spectra within {radius:g}"] = weight
        columns[f"depth of spectra within {radius:g}"] = deeper
    return {**columns, "own spectrum": found["bands"] - mean}


def _example() -> Features:
    found = probes.places(2)
    return features(found.with_columns(bands=bands(probes.spectra(1), found)), np.arange(probes.COUNT) // 2)


REVISION = regression.Stored(regression.WEIGHTS, "lines pool", _example)


def revised(found: Solutions, lines: Array, revision: Regression | None = None) -> Solutions:
    """Return irregular sources, in (n, 2) ground metres and with their `bands`, revised by one another."""
    revision = revision or regression.loaded(REVISION)
    return revision(features(found, lines), pooling.log_width(found)).applied_to(found, found["depth"])
