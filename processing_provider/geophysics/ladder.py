"""Chooses the continuation height source by source.

Low down, noise spoils a solution; high up, its neighbours do. So a method is run on a ladder of heights, and each
source is taken from the rung where it is quietest and changes least on the way to the next.
"""

from __future__ import annotations

from typing import Callable

import numpy as np

from . import journal, nearest, screening
from .field import Field
from .level import Level
from .samples import Array, rounded
from .solutions import Solutions, spread_out
from .text import tr

Method = Callable[[Level], Solutions]  # depths below the sensor, with the error that noise gives them
RUNG_RATIO = 1.5
LARGEST_ERROR = 0.33
HEIGHT_COST = 0.02  # relative error that is worth continuing one source depth higher to lose
SAME_SOURCE = 0.7  # of the distance from the level down to the source


def heights(field: Field) -> list[float]:
    spacing, extent = field.samples.spacing, field.pilot.samples.extent
    count = int(np.log(max(extent / 8 / spacing, 1)) / np.log(RUNG_RATIO)) + 2
    return [rounded(spacing * RUNG_RATIO**rung) for rung in range(count)]


def at_height(level: Level, method: Method) -> Solutions:
    found = method(level)
    found["height"] = level.height
    return found


def solve(field: Field, method: Method, continuation: float | None) -> tuple[Solutions, list[Solutions]]:
    """The chosen solutions, and those of every height that was tried."""
    if continuation is not None:
        rungs = [at_height(Level(field, continuation), method)]
        return choose(rungs, field), rungs
    rungs = journal.each(heights(field), lambda height: at_height(Level(field, height), method))
    found = choose(rungs, field)
    if len(found):
        journal.note(
            tr(
                "Each source was solved at its own height, from {low:g} to {high:g} m (the height field). "
                "For one height throughout, try CONTINUATION={usual:g}.",
                low=found["height"].min(),
                high=found["height"].max(),
                usual=usual_height(found, field),
            )
        )
    return found, rungs


def usual_height(found: Solutions, field: Field) -> float:
    return float(np.sort(found["height"])[len(found) // 2]) if len(found) else heights(field)[0]


def counterparts(found: Solutions, others: Solutions) -> Array:
    """For each solution, the one among `others` that is the same source, or -1."""
    if not len(found) or not len(others):
        return np.full(len(found), -1)
    distance, index = nearest.one(found.position, others.position)
    return np.where(distance <= SAME_SOURCE * (found["depth"] + found["height"]), index, -1)


def choose(rungs: list[Solutions], field: Field, resolution: float = 0.0, rise: float = 0.0) -> Solutions:
    """Errors are judged against the depth, or against `resolution` for a source that is shallower.

    Drift is followed up to a rung that is higher by `rise` times the distance down to the source.
    """
    if len(rungs) == 1:  # the user's own height: there is no better one to wait for
        found = rungs[0].passing(rungs[0]["depth_err"] <= 0.5 * rungs[0]["depth"], tr("depth error too large"))
        return screening.clear_of_gaps(found, field.samples)
    steady = []
    for number, (rung, above) in enumerate(zip(rungs, rungs[1:])):
        partner = counterparts(rung, above)
        found = rung.passing(partner >= 0, tr("gone at the next height"))
        drift = above["depth"][partner[partner >= 0]] - found["depth"]
        for lower, higher in zip(rungs[number + 1 :], rungs[number + 2 :]) if rise and len(found) else []:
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
    """One solution for each source, from whichever height serves it best."""
    if not len(found):
        return found
    reach = found["depth"] + found["height"]
    cost = (found["depth_err"] + HEIGHT_COST * found["height"]) / np.maximum(found["depth"], resolution)
    best = found.take(spread_out(found.position, SAME_SOURCE * reach, cost))
    best = best.take(~_blurs_of_lower(best))
    journal.rejected(tr("repeats a better solution"), len(found) - len(best))
    return best


def _blurs_of_lower(found: Solutions) -> Array:
    """From high up, shallow sources merge into what looks like one deep one. Their own solutions give it away."""
    blurred = np.zeros(len(found), bool)
    reach = found["depth"] + found["height"]
    for height in np.unique(found["height"])[1:]:
        lower, these = (found["height"] < height) & ~blurred, found["height"] == height
        distance = nearest.one(found.position[these], found.position[lower])[0]
        blurred[these] = distance < SAME_SOURCE * reach[these]
    return blurred
