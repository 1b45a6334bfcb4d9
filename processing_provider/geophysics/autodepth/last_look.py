"""A last look at each irregular source, once the others are known: at its depth, and at whether it is one at all.

The spectra of many sources, each scaled by its own depth, show what one alone cannot. Their mean has the curve of the
rock's units, or the shape of filtered noise, or of ripples on a far broader anomaly. Their `pattern` counts too.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ...runtime.translation import tr
from ..core.solutions import Solutions
from ..fourier.field import Field
from ..fourier.local_spectra import LocalSpectra
from ..numerics import nearest
from ..numerics.arrays import Array
from . import irregular, pattern, pooling, probes, regression, tops
from .regression import Features, Regression

BANDS = 0.125 * np.sqrt(2) ** np.arange(14)  # k z
MEAN_WINDOWS, TYPICAL_WINDOWS = (0.5, 1.5, 4.0), (2.5, 8.0)  # depths
IS_OWN = [True, True, False, True, False]  # which of those are narrow enough to belong to one source
# Depths. Nothing reaches further, since a long survey must look no different from the short ones of the training.
RADII = (3.0, 10.0)
NEIGHBOURS = 160
LIKELY = 0.6  # the chance of a source at about this depth, under which a point is in doubt
TWO_SCALES = 3 * np.log(pooling.ONE_SCALE)  # a wider ln interval spans both, and its middle is neither's depth
UNLIKELY, FAINT = 0.05, 1.5  # the chance, and the ln of the strongest peak nearby over its own, past which it is lost
LONG_WAVES, OF_NOISE = 3, 0.0  # the first BANDS; and their ln power over the central ones, which is about -1 in noise


def power(spectra: LocalSpectra, depth: Array, gravity: Array) -> Array:
    """Return each place's ln power in all windows and BANDS, which count in its depth in metres."""
    return tops.relative_power(spectra, depth, MEAN_WINDOWS, TYPICAL_WINDOWS, gravity, BANDS)


def shared_spectra(found: Solutions, bands: Array, radii: tuple[float, ...]) -> dict[float, tuple[Array, Array, Array]]:
    """Return for each radius, in depths, the mean of the `bands` round each place, their weight and their ln depth.

    Sure places of the same scale count most. The depth is over the place's own.
    """
    depth, shared = found["depth"][:, None], {}
    distance, near = nearest.several(found.position, found.position, NEIGHBOURS)
    deeper = np.log(found["depth"][near] / depth)
    sureness = (found["chance"] / pooling.log_width(found) ** 2)[near]
    for radius in radii:
        weight = sureness * np.exp(-pooling.off_scale(deeper) - (distance / radius / depth) ** 2 / 2)
        total = weight.sum(axis=1)
        weight /= total[:, None]
        averaging = sparse.csr_matrix((weight.ravel(), near.ravel(), np.arange(0, near.size + 1, near.shape[1])))
        shared[radius] = averaging @ bands, np.log(total), np.sum(weight * deeper, axis=1)
    return shared


def _standing(found: Solutions, peaks: Solutions) -> Features:
    """Return how each source compares with the peaks round it, of every scale."""
    distance, near = nearest.several(found.position, peaks.position, pooling.NEIGHBOURS)
    weight = np.exp(
        -0.5 * np.square(distance / (RADII[-1] * np.maximum(found["depth"][:, None], peaks["depth"][near])))
    )
    stronger = np.clip(np.log(peaks["scaled_signal"][near] / found["scaled_signal"][:, None]), -6, 6)
    deeper = np.clip(np.log(peaks["depth"][near] / found["depth"][:, None]), -3, 3)
    marks = {"strength": stronger, "depth": deeper, "chance": peaks["chance"][near]}
    return {
        **{f"all peaks' {name}": np.average(mark, axis=1, weights=weight) for name, mark in marks.items()},
        "strongest peak": np.max(weight * stronger, axis=1),
        "deepest peak": np.max(weight * marks["chance"] * deeper, axis=1),
    }


def features(field: Field, spectra: LocalSpectra, found: Solutions, peaks: Solutions) -> Features:
    """Return the features of the sources, from their `spectra` and from all the `peaks` that they were chosen among."""
    depth = found["depth"]
    bands = power(spectra, depth, found["gravity"])
    is_own = np.repeat(IS_OWN, bands.shape[1] // len(IS_OWN))
    columns = {
        **pooling.features(found, np.arange(len(found))),
        **{f"peaks' {name}": values for name, values in pooling.surroundings(found, peaks).items()},
        **_standing(found, peaks),
        **tops.survey_features(found, depth, 30),
        **tops.peak_features(found, depth),
        "own spectrum": bands[:, is_own],
        "wide spectrum": bands[:, ~is_own],
    }
    for radius, parts in shared_spectra(found, bands[:, is_own], RADII).items():
        columns.update(
            {f"{name} within {radius:g}": part for name, part in zip(("spectrum", "spectra", "level"), parts)}
        )
    return {**columns, **pattern.surroundings(found, pattern.loaded(field.ndim)(field, found, False))}


def _example(ndim: int) -> Features:
    return features(probes.field(ndim), probes.spectra(ndim), probes.places(ndim), probes.places(ndim))


REVISION = regression.by_axes(regression.WEIGHTS, "last look", _example)


def _may_be_rock(measured: Features, chance: Array) -> Array:
    """Return which of a profile's doubtful anomalies are strong, on a line with more long waves than smoothed noise.

    A dike swarm that is read at about its depth apart looks much like such noise, and must not lose its points.
    """
    bands = measured["wide spectrum"][:, : len(BANDS)]
    long_waves = np.median(bands[:, :LONG_WAVES].mean(axis=1) - bands[:, tops.central(BANDS)].mean(axis=1))
    return (chance > UNLIKELY) & (measured["strongest peak"] < FAINT) & (long_waves > OF_NOISE)


def revised(field: Field, spectra: LocalSpectra, found: Solutions, peaks: Solutions, revision: Regression) -> Solutions:
    """Return the sources with their depths, intervals and chances revised.

    One that is in doubt keeps its first depth, with a low chance and the deeper of its two deep ends. On a grid it is
    often real rock over a buried body. On a profile it is dropped, unless it may well be rock.
    """
    measured = features(field, spectra, found, peaks)
    result = revision(measured, pooling.log_width(found)).applied_to(found, found["depth"])
    first = {name: found[name] for name in ("depth_low", "depth")}
    first["depth_high"] = np.maximum(found["depth_high"], result["depth_high"])
    share = np.interp(result["chance"], (LIKELY, irregular.LIKELY), (0, 1))  # so that neighbours do not jump apart
    share[pooling.log_width(result) > TWO_SCALES] = 0
    result = result.with_columns(**{name: own * (result[name] / own) ** share for name, own in first.items()})
    if field.ndim == 2:
        return result
    is_kept = (result["chance"] > LIKELY) | _may_be_rock(measured, result["chance"])
    return result.passing(is_kept, tr("likely to be noise or a neighbour's flank"))
