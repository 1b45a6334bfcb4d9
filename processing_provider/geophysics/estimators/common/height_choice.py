"""Chooses the continuation height source by source.

Low down, noise spoils a solution; high up, its neighbours do. So a method is run at a series of heights, and each
source is taken from the height where it is quietest and changes least on the way to the next.
"""

from __future__ import annotations

from typing import Protocol

import numpy as np

from ....runtime.translation import tr
from ...core import log
from ...core.solutions import Solutions
from ...fourier.field import Field
from ...fourier.rings import lowest_height
from ...numerics import nearest
from ...numerics.arrays import Array, rounded
from ...numerics.nearest import spread_out
from . import screening
from .continued import ContinuedField

HEIGHT_RATIO = 1.5  # far enough apart to show drift, and near enough to follow a peak
LARGEST_ERROR = 0.33  # of the depth; past it, three standard errors reach the sensor
HEIGHT_COST = 0.02  # relative error that is worth continuing one source depth higher to lose
SAME_SOURCE = 0.7  # of the distance from the level down to the source
EXTENT_OVER_HEIGHT = 8  # higher up, the border rules the field
LARGEST_ERROR_AT_ONE_HEIGHT = 0.5  # of the depth


class Method(Protocol):
    """A method for one height, which works round the analytic signal of some `order`."""

    @property
    def order(self) -> int:
        """Of the vertical derivative whose analytic signal that is."""

    def __call__(self, level: ContinuedField) -> Solutions:
        """Return depths below the sensor, with their `depth_err` and the `noise_err` that is part of it."""


def heights(field: Field) -> list[float]:
    """Return the heights to try, in metres: in equal ratios, from one cell up, or from where the survey has data."""
    spacing, extent = max(field.samples.spacing, lowest_height(field.samples)), field.pilot.samples.extent
    count = int(np.log(max(extent / EXTENT_OVER_HEIGHT / spacing, 1)) / np.log(HEIGHT_RATIO)) + 2
    return [rounded(spacing * HEIGHT_RATIO**trial) for trial in range(count)]


def at_height(level: ContinuedField, method: Method) -> Solutions:
    """Return the method's solutions, with their `height` in metres."""
    found = method(level)
    found["height"] = level.height
    return found


def usual_height(found: Solutions, field: Field) -> float:
    """Return the median of the solutions' heights, in metres."""
    return float(np.sort(found["height"])[len(found) // 2]) if len(found) else heights(field)[0]


def counterparts(found: Solutions, others: Solutions) -> Array:
    """Return for each solution the number of the one among `others` that is the same source, or -1."""
    if not len(found) or not len(others):
        return np.full(len(found), -1)
    distance, index = nearest.one(found.position, others.position)
    return np.where(distance <= SAME_SOURCE * (found["depth"] + found["height"]), index, -1)


def choose(trials: list[Solutions], field: Field, resolution: float = 0.0, rise: float = 0.0) -> Solutions:
    """Return each source from the trial in which it is steadiest. `trials` are in order of height.

    Errors are judged against the depth, or against `resolution` metres for a source that is shallower. Drift is
    followed up to a trial that is higher by `rise` times the distance down to the source.
    """
    if len(trials) == 1:  # the user's own height: there is no better one to wait for
        found = trials[0].passing(
            trials[0]["depth_err"] <= LARGEST_ERROR_AT_ONE_HEIGHT * trials[0]["depth"], tr("depth error too large")
        )
        return screening.clear_of_gaps(found, field.samples)
    steady = []
    for number, (trial, above) in enumerate(zip(trials, trials[1:])):
        partner = counterparts(trial, above)
        found = trial.passing(partner >= 0, tr("gone at the next height"))
        drift = above["depth"][partner[partner >= 0]] - found["depth"]
        for lower, higher in zip(trials[number + 1 :], trials[number + 2 :]) if rise and len(found) else []:
            partner = counterparts(found, higher)
            if len(lower) and len(higher):
                due = (partner >= 0) & (
                    lower["height"][0] < found["height"] + rise * (found["height"] + found["depth"])
                )
                drift = np.where(
                    due, np.maximum(np.abs(drift), np.abs(higher["depth"][partner] - found["depth"])), drift
                )
        found["depth_err"] = np.hypot(found["depth_err"], drift)
        steady.append(
            found.passing(
                found["depth_err"] <= LARGEST_ERROR * np.maximum(found["depth"], resolution),
                tr("depth error too large"),
            )
        )
    return screening.clear_of_gaps(best_of(Solutions.joined(steady, field.ndim), resolution), field.samples)


def best_of(found: Solutions, resolution: float) -> Solutions:
    """Return one solution for each source, from whichever height serves it best."""
    if not len(found):
        return found
    reach = found["depth"] + found["height"]
    cost = (found["depth_err"] + HEIGHT_COST * found["height"]) / np.maximum(found["depth"], resolution)
    best = found.take(spread_out(found.position, SAME_SOURCE * reach, cost))
    best = best.take(~blurs_of_lower(best))
    log.rejected(tr("repeats a better solution"), len(found) - len(best))
    return best


def lowest_of_each(found: Solutions) -> Solutions:
    """Return one solution for each source, from the lowest height that shows it."""
    if not len(found):
        return found
    found = found.take(spread_out(found.position, SAME_SOURCE * (found["depth"] + found["height"]), found["height"]))
    return found.take(~blurs_of_lower(found))


def blurs_of_lower(found: Solutions) -> Array:
    """Return which solutions lie over one from a lower height. From high up, shallow sources merge into a deep one."""
    blurred = np.zeros(len(found), bool)
    reach = found["depth"] + found["height"]
    for height in np.unique(found["height"])[1:]:
        lower, these = (found["height"] < height) & ~blurred, found["height"] == height
        distance = nearest.one(found.position[these], found.position[lower])[0]
        blurred[these] = distance < SAME_SOURCE * reach[these]
    return blurred
