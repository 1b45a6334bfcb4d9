"""Corrects depths from the spectrum by what is known at wells and on outcrop. All depths are metres below the sensor.

The logarithm of the error is kriged (Matheron 1963): part of it is shared by the whole survey, and the rest is local.
Outcrop is the nearest rock, which any window reads as deeper than it is. So what outcrop shows holds mostly for
rock that looks as near, and little for covered rock.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...runtime.translation import tr
from ..autodepth import sources
from ..core import log
from ..core.solutions import Solutions
from ..numerics import nearest
from ..numerics.arrays import Array
from . import ties
from . import wells as well_checks
from .kriging import Covariance, Prior, Sites
from .wells import MISMATCH, Wells

# How the error divides, in shares of its standard deviation: over the whole survey, and from place to place.
SHARED_ERROR, OWN_ERROR, ERROR_REACH = 0.7, 0.7, 5.0  # the reach is in depths
DRIFT_SIZES, DRIFT_ODDS = (0.02, 0.06, 0.15, 0.4), (0.5, 0.35, 0.12, 0.03)  # in ln depth
LIKE_OUTCROP = 0.2  # in ln depth, over which outcrop's correction fades
MOST_SHARE, LEAST_SHARE = 0.75, 0.2  # of that correction, for rock that looks as near as outcrop, and for deep rock
BURIED = 2.0  # deviations; a source so much deeper than the rest on outcrop lies under it
OUTCROP_ERROR = 0.08  # in ln depth: weathering, and the DEM
NEAREST_SEEN = 0.25  # of the spacing of the readings; nearer rock reads too deep, and says nothing of deeper rock
WELL_REACH, WELL_ERROR = 1.5, (0.03, 0.1)  # in depths; and in ln depth, at a source and for each depth away from it
MOST_TIES = 600


@dataclass
class Estimates:
    """Places in ground metres, each with its ln depth, the deviation of that, and the sensor's clearance."""

    position: Array
    mean: Array
    deviation: Array
    clearance: Array

    def take(self, which: Array) -> Estimates:
        """Return some of the places."""
        return Estimates(self.position[which], self.mean[which], self.deviation[which], self.clearance[which])

    def sites(self) -> Sites:
        """Return them as the sites of a kriging."""
        return Sites(self.position, SHARED_ERROR * self.deviation[:, None], OWN_ERROR * self.deviation)

    def cover(self) -> Array:
        """Return ln of the depth over the clearance: 0 for rock at the ground, and NaN where that is not known."""
        return self.mean - np.log(np.maximum(self.clearance, 0.01))


@dataclass
class TiePoints:
    """Where the depth is known: the estimates there, and the `true` ln depth with its `error`."""

    estimates: Estimates
    true: Array
    error: Array
    is_least: Array
    is_well: Array


def corrections(known: TiePoints, places: Estimates, width: float) -> tuple[Array, Array, Array]:
    """Return what to add to each place's ln depth, and its new deviation, on a survey `width` metres wide.

    Return also the mean and the deviation of each well's ln depth from the other wells, as (2, n).
    """
    detail = Covariance(ERROR_REACH * float(np.exp(np.median(places.mean))), False)
    prior, misses = (
        Prior([Covariance(width / 3, True)], width / 2, DRIFT_SIZES, DRIFT_ODDS, detail),
        known.true - known.estimates.mean,
    )

    def from_ties(these: Array) -> tuple[Array, Array]:
        if not these.any():
            return np.array([0 * places.mean, places.deviation]), np.empty((2, 0))
        sites, noise = known.estimates.take(these).sites(), known.error[these] ** 2
        kriging, others = ties.kriged(sites, misses[these], noise, known.is_least[these], prior)
        return kriging.at(places.sites()), others + np.outer([1, 0], known.estimates.mean[these])

    (shift, deviation), of_wells = from_ties(known.is_well)
    if (is_bare := ~known.is_well).any():
        (as_bare, bare_deviation), others = from_ties(np.ones(len(misses), bool))
        say_how_well(known.true[is_bare], others[:, is_bare], tr("places on outcrop"))
        deeper = np.maximum(places.cover() - np.median(known.estimates.cover()[is_bare]), 0)
        share = LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * np.nan_to_num(np.exp(-((deeper / LIKE_OUTCROP) ** 2)))
        either = share * bare_deviation**2 + (1 - share) * deviation**2 + share * (1 - share) * (as_bare - shift) ** 2
        shift, deviation = shift + share * (as_bare - shift), np.sqrt(either)
    return shift, deviation, of_wells


def usable_outcrop(clearance: Array, found: Array, resolution: Array | float) -> Array:
    """Return which places on outcrop can calibrate, from the sensor's `clearance` and the depth `found` at each."""
    usable = clearance >= NEAREST_SEEN * resolution
    if len(usable) and not usable.any():
        log.note(
            tr("The outcrop is too near the sensor for readings so far apart, so it does not calibrate the depths.")
        )
    elif len(usable) and not 1 / MISMATCH < (ratio := np.median(found[usable] / clearance[usable])) < MISMATCH:
        log.warn(
            tr(
                "Over the outcrop the sources lie {ratio:.2g} times as far as the ground, so it does not calibrate the "
                "depths. Check the heights. Or else that rock is not the source.",
                ratio=ratio,
            )
        )
        return np.zeros_like(usable)
    return usable


def say_how_well(true: Array, others: Array, what: str) -> None:
    """Log how well each tie's ln depth is predicted by `others`, the (2, n) mean and deviation from the rest."""
    if len(true) > 1:
        log.note(
            tr(
                "Each of {count} {what}, left out in turn, is missed by {miss:.2g}% of its distance from the sensor "
                "(median), and {held} lie within the interval.",
                count=len(true),
                what=what,
                miss=100 * np.median(np.abs(np.expm1(others[0] - true))),
                held=int(np.sum(np.abs(others[0] - true) <= ties.NINETY * others[1])),
            )
        )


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


def calibrated(
    found: Solutions, clearance: Array, on_outcrop: Array, wells: Wells, may_be_feet: bool = False
) -> Solutions:
    """Return automatic depths, in (n, 2) ground metres, with the irregular ones corrected and graded again.

    `clearance` is the sensor's height above the ground at each source, and `on_outcrop` a mask of them. The wells'
    depths are below the sensor too. Ideal and buried bodies stay as they are: their errors are of another kind.
    """
    rows = np.flatnonzero(sources.is_shallowest_rock(found))
    if not len(rows):
        return found
    own, clearance = found.take(rows), clearance[rows]
    low, middle, high = (np.log(own[name]) for name in ("depth_low", "depth", "depth_high"))
    places = Estimates(own.position, middle, (high - low) / (2 * ties.NINETY), clearance)
    drilled, wells, well_error = _at_wells(own, wells, may_be_feet)
    bare = np.setdiff1d(np.flatnonzero(on_outcrop[rows] & np.isfinite(clearance)), drilled)
    bare = bare[usable_outcrop(clearance[bare], own["depth"][bare], own["resolution"][bare])]
    if len(bare):
        cover = places.cover()[bare]
        bare = bare[cover - np.median(cover) < BURIED * places.deviation[bare]]
    bare = bare[:: len(bare) // MOST_TIES + 1]
    if not len(tied := np.concatenate([drilled, bare])):
        log.warn(tr("No source could be tied to a well or to outcrop, so the depths are not calibrated."))
        return found
    known = TiePoints(
        places.take(tied),
        np.log(np.maximum(np.concatenate([wells.depth, clearance[bare]]), 0.01)),
        np.concatenate([well_error, np.full(len(bare), OUTCROP_ERROR)]),
        np.concatenate([wells.is_least, np.zeros(len(bare), bool)]),
        np.arange(len(tied)) < len(wells),
    )
    width = max(float(np.ptp(own.position, axis=0).max()), 10 * float(np.median(own["depth"])))
    (shift, deviation, of_wells), lean = corrections(known, places, width), (high - middle) / (high - low)
    say_how_well(known.true[known.is_well][~wells.is_least], of_wells[:, ~wells.is_least], tr("wells"))
    found = found.take(np.arange(len(found)))
    for name, side in (("depth_low", lean - 1), ("depth", 0), ("depth_high", lean)):
        found[name][rows] = np.exp(middle + shift + 2 * ties.NINETY * deviation * side)
    log.note(tr("The ties scale the depths from the sensor by {factor:.2f} (median).", factor=np.exp(np.median(shift))))
    return sources.graded(found)
