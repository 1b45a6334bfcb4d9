"""The index and the depth from how the analytic signal falls off with height (Fedi 2007; Sailhac and others 2000).

Along the signal's maxima line, the scaling function is ∂ ln A / ∂ ln h = -(N + p) h / (h + z0), for p derivatives.
Noise lowers the index that it shows and neighbours raise it, so each source is read as low down as the noise allows.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....runtime import progress
from ....runtime.translation import tr
from ...core import log
from ...core.findings import Chart, source_names
from ...core.solutions import Solutions, index_range
from ...fourier.field import Field
from ...fourier.gradients import local_wavenumber
from ...numerics.arrays import Array
from . import height_choice, screening
from .continued import ContinuedField

SURE_INDEX = 0.4  # a standard error at which the nearest whole index is mostly the right one
SURE_LENGTH = 0.05  # relative error of the fall-off; with more, the peak is partly the noise's own
CLEAR_LENGTH = 0.06  # the same, that is enough for a depth once the index is known
LIKE_INDEX, OWN_INDEX = 0.4, 0.6  # from the others' index: a source so near takes theirs, and one so far keeps its own
MOST_AVERAGED = 4  # sources; with more, the noise's bias would outweigh its scatter
RIDGE_POINTS = 4  # about how many points a ridge has for each of a summit
HIDDEN = 0.5  # depths; a source that is clear of the noise lower down is found there, or is no simple one
FURTHER_UP = 1.35  # times the height
HIGHEST = 2.5  # depths; from higher up, the depth is a small difference of great lengths
RINGING = 2  # times the lowest height; what shows only below that may be the transform's own
CHARTED_SOURCES, SHOWN_INDEX = 6, 2.5  # and how far from the whole index; neighbours send it far beyond


@dataclass
class ScalingFunction:
    """What the peaks of the analytic signal show at a series of heights. That signal has `p` derivatives.

    The `readings` have their `falloff`, which is (N + p) / (h + z0), and a solved `si`, each with its error.
    """

    field: Field
    field_type: int
    p: int
    readings: Solutions

    @classmethod
    def measured(cls, field: Field, field_type: int, p: int, heights: Array) -> ScalingFunction:
        """Return it from these heights, in metres."""

        def formula(gradients: Array) -> Array:
            own, higher = local_wavenumber(*gradients[:2]), local_wavenumber(*gradients[1:])
            return np.array([own, own / (higher - own) - p])

        def at(height: float) -> Solutions:
            crests = (level := ContinuedField(field, height)).peaks(p - 1)
            (falloff, index), (falloff_err, index_err) = level.evaluate(crests.position, [p - 1, p, p + 1], formula)
            found = Solutions(crests.position, si=index, si_err=index_err, strike=crests.strike, peak=crests.value)
            found = found.with_columns(falloff=falloff, falloff_err=falloff_err, height=height)
            return found.take(falloff_err < CLEAR_LENGTH * falloff)

        with log.muted():
            return cls(field, field_type, p, Solutions.joined(progress.each(heights.tolist(), at), field.ndim))

    def _with_index(self, readings: Solutions, index: Array) -> Solutions:
        """Return the readings whose depths are plausible for these whole indices."""
        distance, height = (index + self.p) / readings["falloff"], readings["height"]
        found = readings.with_columns(depth=distance - height, solved_si=readings["si"], si=index)
        found["depth_err"] = distance * readings["falloff_err"] / readings["falloff"]
        is_clear = (found["depth_err"] < found["depth"] / 4) & (height < HIGHEST * found["depth"])
        is_clear &= screening.clearance(self.field.samples, found.position) > distance
        with log.muted():
            return screening.plausible(found.take(is_clear), self.field.samples, None)

    def sure(self, largest_error: float = SURE_INDEX) -> Solutions:
        """Return the sources whose own whole index is plain."""
        if not len(readings := self.readings):
            return readings
        whole = np.clip(np.rint(readings["si"]), *index_range(self.field_type)) + 0.0
        is_sure = (readings["si_err"] < largest_error) & (np.abs(readings["si"] - whole) < 1)
        is_sure &= readings["falloff_err"] < SURE_LENGTH * readings["falloff"]
        return height_choice.lowest_of_each(self._with_index(readings.take(is_sure), whole[is_sure]))

    def voters(self) -> Solutions:
        """Return the sources that decide the survey's index. The errors of several cancel, so they are read lower."""
        return self.sure(SURE_INDEX * np.sqrt(np.clip(len(self.sure()), 1, MOST_AVERAGED)))

    def votes(self, sure: Solutions) -> Array:
        """Return each source's share in the survey's index. Strong anomalies are what the user is looking at."""
        weight = np.sqrt(sure["peak"] * (sure["depth"] + sure["height"]) ** self.p)
        weight /= np.where(np.isnan(sure["strike"]), 1, RIDGE_POINTS)
        return weight / weight.sum()

    def usual_index(self, sure: Solutions) -> float:
        """Return the whole index of the main sources, of which there must be some."""
        order = np.argsort(sure["si"])
        return float(sure["si"][order][np.searchsorted(np.cumsum(self.votes(sure)[order]), 0.5)])

    def unlike(self, index: float) -> Solutions:
        """Return the sources whose own index is plainly another."""
        sure = self.sure()
        off = np.abs(sure.or_unknown("solved_si") - index) - sure.or_unknown("si_err")
        own = sure.take((off > OWN_INDEX) & (sure["si"] != index))
        return own.take(~self._still_rises(own))

    def _still_rises(self, found: Solutions) -> Array:
        """Return whose index is much higher a little further up. That is the neighbours' doing, and not its own."""
        rises = np.zeros(len(found), bool)
        for height in np.unique(found.or_unknown("height")).tolist():
            these, heights = found["height"] == height, self.readings["height"]
            above = self.readings.take(heights == heights[heights > FURTHER_UP * height].min(initial=np.inf))
            partner = height_choice.counterparts(found.take(these), above)
            rises[these] = np.append(above["si"], np.inf)[partner] > found["si"][these] + OWN_INDEX
        return rises

    def sources(self) -> Solutions:
        """Return every source with a whole index: that of the main sources, unless its own is plainly another."""
        if not len(voters := self.voters()):
            return voters
        own = self.unlike(usual := self.usual_index(voters))
        is_like = np.abs(self.readings["si"] - usual) < LIKE_INDEX + 2 * self.readings["si_err"]
        rest = height_choice.lowest_of_each(
            self._with_index(self.readings.take(is_like), np.full(is_like.sum(), usual))
        )
        rest = rest.take(height_choice.counterparts(rest, own) < 0)
        found = Solutions.joined([own, rest], self.field.ndim)
        if len(found):
            doubt = np.minimum(np.hypot(found["si_err"], found["solved_si"] - found["si"]), 1) / 2
            found["depth_err"] = np.hypot(found["depth_err"], doubt / found["falloff"])
        return found

    def charts(self, sure: Solutions) -> list[Chart]:
        """Return the main sources' scaling functions and the indices that those show, with the whole ones dashed."""
        chart, readings = Chart(tr("Scaling function"), "h / (h + z0)", "∂ ln A / ∂ ln h"), self.readings
        indices = Chart(tr("Index against continuation height"), tr("Continuation height (m)"), tr("Structural index"))
        for number in np.argsort(-self.votes(sure))[:CHARTED_SOURCES].tolist():
            place, depth, index = sure.position[number], sure["depth"][number], sure["si"][number]
            away = np.linalg.norm(readings.position - place, axis=1)
            rows = np.flatnonzero((away < (depth + readings["height"]) / 2) & (readings["height"] < HIGHEST * depth))
            rows = rows[np.argsort(away[rows], kind="stable")]
            height, first = np.unique(readings["height"][rows], return_index=True)
            share, name = height / (height + depth), source_names(place[None])[0]
            chart.curves.append((f"{name}: N = {index:g}", share, -height * readings["falloff"][rows[first]]))
            chart.fits.append(("", np.append(0, share), -(index + self.p) * np.append(0, share)))
            is_shown = np.abs((solved := readings["si"][rows[first]]) - index) < SHOWN_INDEX
            indices.curves.append((name, height[is_shown], solved[is_shown]))
            indices.fits.append(("", height, np.full(len(height), index)))
        return [chart, indices]


def is_hidden(found: Solutions, heights: Array) -> Array:
    """Return which sources clear the noise only from high up, of the `heights` that were tried."""
    return found.or_unknown("height") > np.maximum(HIDDEN * found["depth"], RINGING * heights[0])
