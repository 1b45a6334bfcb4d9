"""Revises the depths along a survey's lines by the other lines, and by the spectrum that they share.

Broad units of rock and great depth both steepen a spectrum. One line is too short to tell them apart. The mean
spectrum of many places, each scaled by its own depth, does show the curve that only the rock's units give.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..core.solutions import Solutions
from ..fourier.local_spectra import LocalSpectra
from ..numerics import nearest
from ..numerics.arrays import Array
from . import pooling, probes, regression, tops
from .regression import Features, Regression

MEAN_WINDOW, TYPICAL_WINDOW = 1.5, 2.5  # depths
BAND_COUNT = 2 * len(tops.BANDS)
RADII, NEIGHBOURS = (4.0, 40.0), 160  # depths; and the nearest places that count


def bands(spectra: LocalSpectra, places: Solutions) -> Array:
    """Return the spectrum of each place on a profile, at wavenumbers in units of its depth, as (places, BAND_COUNT)."""
    return tops.relative_power(spectra, places["depth"], [MEAN_WINDOW], [TYPICAL_WINDOW], places["gravity"], tops.BANDS)


def features(found: Solutions, lines: Array) -> Features:
    """Return each place's neighbours on other `lines`, and the mean spectrum of the places of its scale round it."""
    columns, depth = pooling.features(found, lines), found["depth"][:, None]
    distance, near = nearest.several(found.position, found.position, NEIGHBOURS)
    deeper = np.log(found["depth"][near] / depth)
    sureness = (found["chance"] / pooling.log_width(found) ** 2)[near]
    for radius in RADII:
        weight = sureness * np.exp(-((deeper / np.log(pooling.ONE_SCALE)) ** 4) - (distance / radius / depth) ** 2 / 2)
        total = weight.sum(axis=1)
        weight /= total[:, None]
        averaging = sparse.csr_matrix((weight.ravel(), near.ravel(), np.arange(0, near.size + 1, near.shape[1])))
        mean = averaging @ found["bands"]
        columns[f"spectrum within {radius:g}"] = mean
        columns[f"spectra within {radius:g}"] = np.log(total)
        columns[f"depth of spectra within {radius:g}"] = np.sum(weight * deeper, axis=1)
    return {**columns, "own spectrum": found["bands"] - mean}


def _example() -> Features:
    found = probes.places(2)
    return features(found.with_columns(bands=bands(probes.spectra(1), found)), np.arange(probes.COUNT) // 2)


REVISION = regression.Stored(regression.WEIGHTS, "lines pool", _example)


def revised(found: Solutions, lines: Array, revision: Regression | None = None) -> Solutions:
    """Return irregular sources, in (n, 2) ground metres and with their `bands`, revised by one another."""
    revision = revision or regression.loaded(REVISION)
    return revision(features(found, lines), pooling.log_width(found)).applied_to(found, found["depth"])
