"""Bodies that lie far below shallower rock. Their depths come from the long waves, in which they stand out.

The shortest waves over such a body belong to the rock above it. So this regression sees only waves of a peak's own
scale, and has learnt to take what is shallower for noise.
"""

from __future__ import annotations

import numpy as np

from ..core.samples import Samples
from ..core.solutions import Solutions
from ..estimators.common import screening
from ..fourier.field import Field
from ..fourier.local_spectra import LocalSpectra
from ..numerics import nearest
from ..numerics.arrays import Array
from . import irregular, pooling, probes, regression, tops
from .regression import Features

BANDS = 0.125 * np.sqrt(2) ** np.arange(1, 12)  # k z
MEAN_WINDOWS, TYPICAL_WINDOWS = (0.5, 1.2), (2.5, 8.0)  # depths
OWN_HEIGHTS = (0.2, 1.3)  # depths, between which a peak is of a body's own scale
LOWEST = 0.3  # depths; a lower peak is more of the rock above, and reads too shallow
LIKELY = 0.65  # the chance of a body, from which it gets a point if it also draws the shallowest rock's depth down
DRAWN_DOWN = 1.15  # that depth over the body, against the depth round it
HIDDEN = 1.3  # a body's depth over that of a point beside it; with less, the short waves have found the body already
FLANKS, STRONGER = 3.5, 1.5  # a peak within so many depths of one so much stronger is shallow rock on its flank
AROUND, MOST_AROUND = 3.0, 64  # depths, and peaks, that show the rock above a body
EXPLAINED = 1.5  # times the noise; a lesser misfit leaves no room for another body


def features(spectra: LocalSpectra, places: Solutions, guess: Array) -> Features:
    """Return each place's features, in guesses at the depth. The survey's spacing is too fine to matter."""
    return {
        "power": tops.relative_power(spectra, guess, MEAN_WINDOWS, TYPICAL_WINDOWS, places["gravity"], BANDS),
        "gravity": places["gravity"],
        "extent": tops.log_ratio(places["extent"], guess, 3, 16),
        **tops.peak_features(places, guess),
    }


def _example(ndim: int) -> Features:
    places = probes.places(ndim)
    return features(probes.spectra(ndim), places, places["depth"])


GUESS, TOP = (regression.by_axes(regression.WEIGHTS, f"buried {stage}", _example) for stage in ("guess", "top"))


def start(places: Solutions) -> Array:
    """Return the depth in metres from which the first guess sets out."""
    return 2 * places["height"]


def first_guess(spectra: LocalSpectra, places: Solutions, rough: regression.Regression) -> Array:
    """Return a rough depth for a body under each place, in metres below the sensor."""
    return tops.improved(start(places), places, lambda guess: rough(features(spectra, places, guess)))


def from_spectra(
    spectra: LocalSpectra, places: Solutions, rough: regression.Regression, top: regression.Regression
) -> Solutions:
    """Return the places with the `chance` of a body of each peak's own scale, and its `depth` and interval."""
    guess = first_guess(spectra, places, rough)
    return top(features(spectra, places, guess)).applied_to(places, guess)


def _rock_above(deep: Solutions, places: Solutions) -> Array:
    """Return the depth in metres of the shallower third of the sources round each body, infinite with none."""
    sources = places.take((places["height"] == places["height"].min()) & (places["chance"] > irregular.EVEN_ODDS))
    distance, near = nearest.several(deep.position, sources.position, MOST_AROUND)
    is_near = distance < AROUND * deep["depth"][:, None]
    depths = np.sort(np.where(is_near, np.append(sources["depth"], np.inf)[near], np.inf), axis=1)
    return depths[np.arange(len(deep)), is_near.sum(axis=1) // 3]


def _is_flank(found: Solutions) -> Array:
    """Return which peaks lie on the flank of a much stronger one among them."""
    signal = found["strength"] * (found["depth"] + found["height"]) ** 2  # a dike's is the same at any height
    distance, near = nearest.several(found.position, found.position, MOST_AROUND)
    away = distance / found["depth"][near]
    return np.any((away > irregular.APART) & (away < FLANKS) & (signal[near] > STRONGER * signal[:, None]), axis=1)


def points(deep: Solutions, places: Solutions, samples: Samples) -> Solutions:
    """Return one point for each likely body of `deep` that lies far below the rock round it, whose depth is `above`.

    `places` are the same peaks with the depths of their shallowest rock.
    """
    height = deep["height"] / deep["depth"]
    is_likely = (deep["chance"] > LIKELY) & (height > LOWEST) & (height < OWN_HEIGHTS[1])
    found, own = deep.take(is_likely), places["depth"][is_likely]
    if not len(found):
        return found.with_columns(above=own)
    found["above"] = np.minimum(_rock_above(found, places), own)
    is_shown = (found["chance"] > irregular.SURE) | (own > DRAWN_DOWN * found["above"])
    is_shown &= ~_is_flank(found)
    found = screening.clear_of_gaps(
        found.take(is_shown & (found["depth"] > pooling.ONE_SCALE * found["above"])), samples
    )
    cost = pooling.log_width(found) - found["chance"]
    return found.take(nearest.spread_out(found.position, irregular.APART * found["depth"], cost))


def unexplained(deep: Solutions, field: Field, fitted: Array) -> Solutions:
    """Return the buried points of a profile round which the `fitted` field of its ideal bodies leaves more than noise.

    A contact that reaches far down has long waves of its own, which look like a second body under it.
    """
    misfit = field.samples.values - fitted
    is_near = np.abs(field.samples.spacing * np.arange(len(misfit)) - deep.position) < AROUND * deep["depth"][:, None]
    is_near &= field.samples.known
    is_explained = np.sum(np.where(is_near, misfit**2, 0), axis=1) < (EXPLAINED * field.noise) ** 2 * is_near.sum(
        axis=1
    )
    return deep.take(~is_explained)


def among(deep: Solutions, others: Solutions, bodies: Solutions) -> Solutions:
    """Return the buried points that repeat none of the ideal `bodies`, and the `others` that lie above or beside them.

    Each is marked by `is_buried`. Broad, shallow rock can make the same anomaly as a deep body, so the interval of one
    that is not sure reaches up to that rock.
    """
    deep = deep.take(~pooling.is_repeat(deep, bodies, irregular.CLEAR_OF_A_BODY * deep["depth"]))
    if len(deep) and len(others):
        distance, near = nearest.several(deep.position, others.position, MOST_AROUND)
        is_beside = distance < irregular.APART * deep["depth"][:, None]
        deep = deep.take(deep["depth"] > HIDDEN * np.max(is_beside * others["depth"][near], axis=1))
    if len(deep) and len(others):
        distance, body = nearest.one(others.position, deep.position)
        is_above = others["depth"] * pooling.ONE_SCALE < deep["depth"][body]
        others = others.take(is_above | (distance > irregular.APART * deep["depth"][body]))
    low = np.where(deep["chance"] > irregular.SURE, deep["depth_low"], np.minimum(deep["depth_low"], deep["above"]))
    parts = [others.with_columns(is_buried=False), deep.with_columns(is_buried=True, depth_low=low)]
    return Solutions.joined(parts, deep.position.shape[1])
