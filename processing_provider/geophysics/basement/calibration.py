"""Corrects depths from the spectrum by the ground, by outcrop and by wells. All depths are metres below the sensor.

At wells, the logarithm of the error is kriged (Matheron 1963): part of it is shared by the whole survey, and the rest
is local.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...runtime.translation import tr
from ..autodepth import pooling, sources
from ..core import log
from ..core.constants import NINETY
from ..core.solutions import Solutions
from ..numerics import nearest
from ..numerics.arrays import Array
from . import near_ground, ties
from . import wells as well_checks
from .kriging import Covariance, Prior, Sites
from .wells import Wells

# How the error divides, in shares of its standard deviation: over the whole survey, and from place to place.
SHARED_ERROR, OWN_ERROR, ERROR_REACH = 0.7, 0.7, 5.0  # the reach is in depths
DRIFT_SIZES, DRIFT_ODDS = (0.02, 0.06, 0.15, 0.4), (0.5, 0.35, 0.12, 0.03)  # in ln depth
BURIED = 2.0  # deviations; a source so much deeper than the rest on outcrop lies under it
WELL_REACH, WELL_ERROR = 1.5, (0.03, 0.1)  # in depths; and in ln depth, at a source and for each depth away from it


@dataclass
class Estimates:
    """Places in ground metres, each with its ln depth and the deviation of that."""

    position: Array
    mean: Array
    deviation: Array

    def take(self, which: Array) -> Estimates:
        """Return some of the places."""
        return Estimates(self.position[which], self.mean[which], self.deviation[which])

    def sites(self) -> Sites:
        """Return them as the sites of a kriging."""
        return Sites(self.position, SHARED_ERROR * self.deviation[:, None], OWN_ERROR * self.deviation)


def spread_of(found: Solutions) -> tuple[Array, Array]:
    """Return each interval's standard deviation in ln depth, and the share of it that lies below the depth."""
    width = pooling.log_width(found)
    return width / (2 * NINETY), np.log(found["depth_high"] / found["depth"]) / width


def interval(mean: Array, deviation: Array, lean: Array | float = 0.5) -> Array:
    """Return the shallow end, the depth and the deep end in metres, from ln depth and what `spread_of` gives."""
    return np.exp([mean + 2 * NINETY * deviation * side for side in (lean - 1, 0, lean)])


def corrections(
    at_wells: Estimates, wells: Wells, error: Array, places: Estimates, width: float
) -> tuple[Array, Array, Array]:
    """Return what to add to each place's ln depth, and its new deviation, on a survey `width` metres wide.

    The wells' depths are below the sensor, with this `error` in their logarithm. Return also each well's `interval`
    from the other wells.
    """
    detail = Covariance(ERROR_REACH * float(np.exp(np.median(places.mean))), False)
    prior = Prior([Covariance(width / 3, True)], width / 2, DRIFT_SIZES, DRIFT_ODDS, detail)
    misses = np.log(wells.depth) - at_wells.mean
    kriging, others = ties.kriged(at_wells.sites(), misses, error**2, wells.is_least, prior)
    shift, deviation = kriging.at(places.sites())
    return shift, deviation, interval(at_wells.mean + others[0], others[1])


def _at_wells(found: Solutions, wells: Wells, may_be_feet: bool) -> tuple[Array, Wells, Array]:
    """Return the sources that have a well, the nearest well of each, and the error of that tie in ln depth."""
    if not len(wells):
        return np.empty(0, int), wells, np.empty(0)
    away, source = nearest.one(wells.position, found.position)
    away = away / found["depth"][source]
    near = np.flatnonzero(away <= WELL_REACH)
    if len(near) < len(wells):
        log.warn(
            tr(
                "These wells lie over no irregular source, and were left out: {names}.",
                names=wells.listed(away > WELL_REACH),
            )
        )
    near = near[np.argsort(away[near], kind="stable")]
    near = near[np.unique(source[near], return_index=True)[1]]
    if (reached := near[~wells.is_least[near]]).size:
        well_checks.compare(wells.take(reached), wells.depth[reached] / found["depth"][source[reached]], may_be_feet)
    return source[near], wells.take(near), WELL_ERROR[0] + WELL_ERROR[1] * away[near]


def _by_the_ground(found: Solutions, on_outcrop: Array, is_measured: bool) -> tuple[Solutions, bool]:
    """Return the sources revised by the ground and the outcrop, and whether any of that outcrop was used.

    One that is clearly above the ground stays there, to be rejected. One that is far below outcrop lies under it.
    """
    rows = np.flatnonzero(found["depth"] + found["depth_err"] >= found["sensor_height"])
    bare = near_ground.usable(on_outcrop[rows], found.take(rows))
    if bare.any():
        own = found.take(rows[bare])
        cover, is_under = near_ground.cover(own), np.zeros_like(bare)
        is_under[bare] = cover - np.median(cover) > BURIED * spread_of(own)[0]
        rows, bare = rows[~is_under], bare[~is_under]
    result = found.take(np.arange(len(found)))
    if is_measured or bare.any():
        revised = near_ground.revised(found.take(rows), bare, False)
        for name in near_ground.ENDS:
            result[name][rows] = revised[name]
    return result, bool(bare.any())


def calibrated(
    found: Solutions,
    clearance: Array,
    on_outcrop: Array | None = None,
    wells: Wells | None = None,
    *,
    is_measured: bool = False,
    may_be_feet: bool = False,
) -> Solutions:
    """Return automatic depths, in (n, 2) ground metres, with the irregular ones corrected and graded again.

    `clearance` is the sensor's height above the ground at each source. A nominal one says too little to correct a
    depth without outcrop, so say if it `is_measured`. `on_outcrop` is a mask of the sources. The wells' depths are
    below the sensor too. Ideal and buried bodies stay as they are: their errors are of another kind.
    """
    rows = np.flatnonzero(sources.is_shallowest_rock(found))
    if not len(rows):
        return found
    first = sources.graded(found.take(rows).with_columns(sensor_height=clearance[rows]))
    own, is_tied = _by_the_ground(
        first, np.zeros(len(rows), bool) if on_outcrop is None else on_outcrop[rows], is_measured
    )
    ends = np.array([own[name] for name in near_ground.ENDS])
    drilled, near, error = _at_wells(first, wells or Wells.none(2), may_be_feet)
    if len(near):
        deviation, lean = spread_of(first)  # the ground's narrowing is no guide to how far a well's news carries
        places, near = (
            Estimates(own.position, np.log(own["depth"]), deviation),
            replace(near, depth=np.maximum(near.depth, 0.01)),
        )
        width = max(float(np.ptp(own.position, axis=0).max()), 10 * float(np.median(own["depth"])))
        shift, deviation, others = corrections(places.take(drilled), near, error, places, width)
        ties.say_how_well(near.depth[~near.is_least], others[:, ~near.is_least], tr("wells"))
        # A well widens no interval, but for the way that it moves it.
        least, most = ends[0] * np.exp(np.minimum(shift, 0)), ends[2] * np.exp(np.maximum(shift, 0))
        ends = np.clip(interval(places.mean + shift, deviation, lean), least, most)
    if is_tied or len(near):
        factor = np.median(ends[1] / first["depth"])
        log.note(tr("The ties scale the depths from the sensor by {factor:.2f} (median).", factor=factor))
    elif on_outcrop is not None or wells is not None:
        log.warn(tr("No source could be tied to a well or to outcrop, so the depths are not calibrated."))
    found = found.take(np.arange(len(found)))
    for name, depths in zip(near_ground.ENDS, ends):
        found[name][rows] = depths
    return sources.graded(found)
