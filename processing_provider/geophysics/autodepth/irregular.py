"""One point for each anomaly that no ideal body accounts for."""

from __future__ import annotations

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.samples import Grid, Samples
from ..core.solutions import Solutions
from ..estimators.common import screening
from ..numerics import nearest
from ..numerics.arrays import Array
from ..numerics.nearest import spread_out
from .pooling import ONE_SCALE, is_repeat, lies_below

LIKELY, SURE = 0.8, 0.92  # chances of a source: from which a peak gets its point, and from which it is not in doubt
LIKE_NOISE = 0.5  # survey spacings; a shallower source looks much like one bad reading, so it must be sure
LOWEST, HIGHEST = 0.2, 2.5  # heights, in depths, at which a peak is the source's own: not a ripple, nor a blur
APART = 1.3  # depths between one point and the next
CLEAR_OF_A_BODY = 2.0  # depths; nearer peaks are its ends and corners
FLANK, NEAR_BODIES = 0.4, 6  # the share of a peak that one body's signal must reach, since others add to it
ALONG_THE_LINES = 15.0  # degrees
PROMINENT = 5.0  # times the median peak; the strongest peak of plain noise reaches about three
OWN_GROUND, RIVALS = 4.0, 40  # depths, and peaks, within which a stronger one makes it a flank
EVEN_ODDS = 0.5


def _thinned(found: Solutions, samples: Samples) -> Solutions:
    """Low peaks first, since they are the best placed; then summits before ridges, and the strong before the weak."""

    def alike(one: int, near: Array) -> Array:
        return ~lies_below(found, near, found, one) & ~lies_below(found, one, found, near)

    rank = np.empty(len(found))
    rank[np.lexsort((-found["strength"], np.isfinite(found["strike"]), found["height"]))] = np.arange(len(found))
    kept = found.take(spread_out(found.position, np.maximum(APART * found["depth"], samples.resolution), rank, alike))
    for height in np.unique(kept["height"])[1:]:
        rows, lower = np.flatnonzero(kept["height"] == height), kept.take(kept["height"] < height)
        repeats = rows[is_repeat(kept.take(rows), lower, kept["depth"][rows] + height)]
        kept = kept.take(np.delete(np.arange(len(kept)), repeats))
    log.rejected(tr("repeats a better solution"), len(found) - len(kept))
    return kept


def _without_stripes(found: Solutions, samples: Samples) -> None:
    """A ridge along the lines and shallower than their spacing may be one line's error, so it claims no strike."""
    if isinstance(samples, Grid) and samples.layout and samples.layout.azimuth is not None:
        along = np.abs((found["strike"] - samples.layout.azimuth + 90) % 180 - 90) < ALONG_THE_LINES
        found["strike"] = np.where(along & (found["depth"] < samples.resolution), np.nan, found["strike"])


def _prominent(places: Solutions) -> Array:
    """Peaks that tower over the survey and all near them. A reader will ask how deep, so even odds will do."""
    low = places["height"] == places["height"].min()
    distance, near = nearest.several(places.position, places.position[low], RIVALS)
    within = distance < OWN_GROUND * (places["depth"] + places["height"])[:, None]
    rival = np.max(within * places["strength"][low][near], axis=1)
    towers = places["strength"] > PROMINENT * np.median(places["strength"][low])
    return low & towers & (places["strength"] >= rival) & (places["chance"] > EVEN_ODDS)


def _is_flank(found: Solutions, places: Solutions, bodies: Solutions) -> Array:
    """Return which peaks are mostly the signal of an ideal body, which falls as distance^-(N + 1). Noise made them."""
    distance, near = nearest.several(found.position, bodies.position, NEAR_BODIES)
    flank = np.zeros(len(found))
    for height in np.unique(found["height"]).tolist():
        peaks, these = places.take(places["height"] == height), found["height"] == height
        (away, peak), below = nearest.one(bodies.position, peaks.position), bodies["depth"] + height
        summit, body = np.where(away < below, peaks["strength"][peak], 0), near[these]
        falling = np.hypot(1, distance[these] / below[body]) ** -(bodies["si"][body] + 1)
        flank[these] = np.max(summit[body] * falling, axis=1)
    return flank > FLANK * found["strength"]


def points(places: Solutions, bodies: Solutions, samples: Samples) -> Solutions:
    """Return one of the `places` for each anomaly that is likely to be real, and is none of the `bodies`."""
    needed = np.where(places["depth"] < LIKE_NOISE * samples.resolution, SURE, LIKELY)
    found = places.passing(
        (places["chance"] > needed) | _prominent(places), tr("likely to be noise or a neighbour's flank")
    )
    ratio = found["height"] / found["depth"]
    suits = (ratio >= LOWEST) | (found["height"] == places["height"].max())
    suits &= (ratio <= HIGHEST) | (found["height"] == places["height"].min())
    found = screening.clear_of_gaps(found.passing(suits, tr("does not match its peak")), samples)
    if len(bodies) and len(found):
        distance, body = nearest.one(found.position, bodies.position)
        is_clear = distance > np.maximum(CLEAR_OF_A_BODY * bodies["depth"][body], APART * found["depth"])
        is_clear &= ~_is_flank(found, places, bodies)
        found = found.take(is_clear | (found["depth_low"] > ONE_SCALE * bodies["depth_high"][body]))
    found = _thinned(found, samples)
    _without_stripes(found, samples)
    return found
