"""Takes a body of some size down to its top.

From high up it steadies as a deeper one of a higher index. On the way down its depth and its index fall together, so
it is followed as far down as the noise allows. An ideal source does not fall, and stays where it is steadiest.
"""

from __future__ import annotations

import numpy as np

from ...core.samples import Samples
from ...core.solutions import Solutions, index_range
from ...fourier.rings import lowest_height
from ...numerics.arrays import Array
from . import screening
from .height_choice import LARGEST_ERROR, counterparts, lowest_of_each

CLEAR = 0.1  # of the depth; a lesser error from noise leaves a fall in depth plain
LARGEST_MISFIT = 0.5  # of the depth; a finite body never fits as an ideal source does
WORSE = 3  # times the error higher up; a solution that fits so much worse is the sampling's doing
MUCH_SHALLOWER = 0.75  # of the depth; a lesser fall is the neighbours' doing
STILL_FALLING, INDEX_FALL = 0.85, 0.3  # of the depth, and in the index, over the last few heights
LAST_FEW = 3.5  # times the lowest height
SHALLOWEST_SHEET = 0.3  # of the solved depth; a lesser one is lost in the height itself


def _is_clear(found: Solutions, noise: float = CLEAR) -> Array:
    return (found["noise_err"] < noise * found["depth"]) & (found["depth_err"] < LARGEST_MISFIT * found["depth"])


def _sinks(low: Solutions, above: list[Solutions]) -> Array:
    """Return which solutions are deeper, and of a higher index, in the first trial `above` that has them."""
    sinks = np.zeros(len(low), bool)
    for trial in (trial for trial in reversed(above) if len(trial)):
        high = trial.take(partner := counterparts(low, trial))
        sinks = np.where(partner >= 0, (high["depth"] > low["depth"]) & (high["si"] > low["si"]), sinks)
    return sinks


def never_steady(found: Solutions, trials: list[Solutions], samples: Samples) -> Solutions:
    """Return the sources that are not among those `found`, as they sink from the lowest height that shows them.

    Finite bodies do that. So do simple ones whose neighbours take over just where the noise ends.
    """
    parts = [
        low.take(_sinks(low, trials[number + 1 : number + 3]) & _is_clear(low, LARGEST_ERROR))
        for number, low in enumerate(trials)
        if len(low)
    ]
    if not len(more := lowest_of_each(Solutions.joined(parts, samples.ndim))):
        return more
    is_new = (counterparts(more, found) < 0) & ~np.isin(np.arange(len(more)), counterparts(found, more))
    more["depth_err"] = LARGEST_ERROR * more["depth"]
    return screening.without_spikes(screening.clear_of_gaps(more.take(is_new), samples), samples)


def _followed_down(found: Solutions, trials: list[Solutions]) -> Solutions:
    low = found.take(np.arange(len(found)))
    for trial in reversed(trials):
        partner = counterparts(low, trial)
        below = trial.take(partner)
        is_own = (partner >= 0) & (below["height"] == low["height"])
        low["depth_err"][is_own] = below["depth_err"][is_own]  # that of its fit, without its drift
        falls = (below["height"] < low["height"]) & (below["depth"] < low["depth"]) & (below["si"] < low["si"])
        fits = below["depth_err"] / below["depth"] < np.maximum(CLEAR, WORSE * low["depth_err"] / low["depth"])
        moves = (partner >= 0) & falls & fits & _is_clear(below)
        low.position[moves] = below.position[moves]
        for name in low.columns:
            low[name][moves] = below[name][moves]
    return low


def _is_still_falling(low: Solutions, trials: list[Solutions]) -> Array:
    depth, index = low["depth"], low["si"]
    for trial in trials:
        above = trial.take(partner := counterparts(low, trial))
        counts = (partner >= 0) & (above["height"] > low["height"]) & (above["height"] < LAST_FEW * low["height"])
        depth, index = np.maximum([depth, index], np.where(counts, [above["depth"], above["si"]], -np.inf))
    return (low["depth"] < STILL_FALLING * depth) & (low["si"] < index - INDEX_FALL) & _is_clear(low)


def as_sheets(found: Solutions, field_type: int, order: int) -> Solutions:
    """Return the solutions with any higher index lowered to a thin sheet's, and the depth that goes with that.

    The distance to a source goes as its index plus one plus the `order` of the derivative that it was solved on.
    """
    sheet = index_range(field_type)[0] + 1
    share = (sheet + order + 1) / (np.maximum(found["si"], sheet) + order + 1)
    depth = share * (found["depth"] + found["height"]) - found["height"]
    moves = (found["si"] > sheet) & (depth > SHALLOWEST_SHEET * found["depth"])
    return found.with_columns(depth=np.where(moves, depth, found["depth"]), si=np.where(moves, sheet, found["si"]))


def at_their_tops(
    found: Solutions, trials: list[Solutions], samples: Samples, field_type: int, order: int
) -> Solutions:
    """Return the sources, each from the lowest of the `trials` where that shows it to be much shallower.

    Below half a line spacing a grid shows the gridder. A source that is still falling there is taken the rest of the
    way by `as_sheets`.
    """
    if not len(found):
        return found
    low = _followed_down(found, trials := [trial for trial in trials if len(trial)])
    is_top = low["depth"] < MUCH_SHALLOWER * found["depth"]
    if lowest_height(samples):
        sheets = as_sheets(low, field_type, order)
        goes_on = (sheets["si"] < low["si"]) & _is_still_falling(low, trials)
        low["depth"][goes_on], low["si"][goes_on] = sheets["depth"][goes_on], sheets["si"][goes_on]
        is_top |= goes_on
    low["depth_err"] = LARGEST_ERROR * low["depth"]  # it was still falling
    low = low.take(is_top)
    low = low.take(np.unique(low.position, axis=0, return_index=True)[1])  # two may come down to one
    return Solutions.joined([found.take(~is_top), screening.clear_of_gaps(low, samples)], samples.ndim)
