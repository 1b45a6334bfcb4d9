"""Sources where ridges meet, on a profile: multiridge analysis and the Poisson wavelet transform.

Over an ideal source, the zeros of any derivative lie on straight lines through it. Ridges are followed up through
the heights, and fitted over one stretch of heights after another; each source is taken from its straightest stretch.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...runtime import progress
from ...runtime.translation import tr
from ..core import log
from ..core.findings import Chart, Findings, Image
from ..core.solutions import MAGNETIC, Solutions
from ..fourier.field import Field
from ..numerics.arrays import Array
from ..numerics.interpolation import Sampler
from .analytic import base_order
from .common import height_choice, scalespace, screening
from .common.scaling_function import ScalingFunction, is_hidden

LEVEL_RATIO = 1.1  # close enough for a ridge to be followed from one level to the next
RISE = 0.25  # of the distance down to the source; smoothing biases low stretches alike, so only a higher one shows it
STRETCH = 7  # levels in one fit
STEEPEST_LEAN = 1.8  # sideways per unit of height; flatter ridges run under the neighbours
CHARTED_SOURCES = 8  # more curves than this cannot be told apart
COMPONENT_SHARE = 0.7  # of the detection limit, which is for a whole gradient's amplitude
LEAST_FANNING = 0.05  # change of lean from one ridge to the next; parallel ridges never meet
STRETCH_STEP = 3  # levels from one stretch to the next, so that they overlap by half
SURE_MEETING = 0.15  # of the depth; lines that meet so surely need no whole index
TWO_LINE_ERROR = 0.05  # of the depth; stands in for the scatter that a third line would show


@dataclass
class _Ridges:
    """Tables of ridge by level, NaN where a ridge does not reach. `value` is the quantity that is extreme on it."""

    x: Array
    value: Array
    error: Array


def _crossings(field: Field, slope: Array, value: Array, order: int, height: float) -> Array:
    """Rows of place, value and the place's error, at the extremes of |value| that stand above the noise."""
    spacing = field.samples.spacing
    cell = np.flatnonzero(((slope[:-1] > 0) != (slope[1:] > 0)) & (slope[:-1] * value[:-1] > 0))
    change = slope[cell + 1] - slope[cell]
    index = cell - slope[cell] / change
    for _ in range(2):  # ridges are fitted to far less than a cell, which a straight line between samples misses
        index = np.clip(index - Sampler(slope.shape, index[:, None])(slope) / change, cell, cell + 1)
    strength = Sampler(slope.shape, index[:, None])(value)
    error = field.noise_in(order + 1, height) * spacing / np.abs(change)
    kept = field.samples.known[cell] & (
        np.abs(strength) > COMPONENT_SHARE * screening.detection_limit(field, order, height, value)
    )
    return np.array([index * spacing, strength, error])[:, kept].T


def _link(levels: list[Array], heights: Array, spacing: float) -> list[dict[int, Array]]:
    """Join each crossing to the nearest of the same sign one level down, where each is the other's nearest."""
    ridges: list[dict[int, Array]] = []
    open_ridges: list[dict[int, Array]] = []
    for number, rows in enumerate(levels):
        progress.checkpoint()
        below = levels[number - 1] if number else rows[:0]
        now: list[dict[int, Array]] = [{} for _ in rows]
        for sign in (-1, 1):
            here, there = (np.flatnonzero(np.sign(table[:, 1]) == sign) for table in (rows, below))
            if here.size and there.size:
                down, up = _nearest(rows[here, 0], below[there, 0]), _nearest(below[there, 0], rows[here, 0])
                reach = 2 * STEEPEST_LEAN * (heights[number] - heights[number - 1]) + spacing
                linked = (up[down] == np.arange(here.size)) & (np.abs(rows[here, 0] - below[there[down], 0]) < reach)
                for row, earlier in zip(here[linked], there[down[linked]]):
                    now[row] = open_ridges[earlier]
        ridges += [ridge for ridge in now if not ridge]
        for ridge, row in zip(now, rows):
            ridge[number] = row
        open_ridges = now
    return [ridge for ridge in ridges if len(ridge) >= min(STRETCH, len(levels))]


def _nearest(places: Array, among: Array) -> Array:
    return np.searchsorted((among[1:] + among[:-1]) / 2, places)


def _trace(field: Field, order: int, heights: Array) -> tuple[_Ridges, Array]:
    """Ridges of a derivative and of its Hilbert partner, and the horizontal derivative at each level."""
    along = field.axes[0]
    families: list[list[Array]] = [[], []]
    section = []
    for height in progress.steps(heights.tolist()):
        for vertical, family in enumerate(families):
            value = field.derivative(vertical, *[along] * (order - vertical), height=height)
            slope = field.derivative(vertical, *[along] * (order - vertical + 1), height=height)
            family.append(_crossings(field, slope, value, order, height))
            if not vertical:
                section.append(value)
    linked = [ridge for family in families for ridge in _link(family, heights, field.samples.spacing)]
    table = np.full((3, len(linked), len(heights)), np.nan)
    for number, ridge in progress.watched(enumerate(linked)):
        table[:, number, list(ridge)] = np.transpose(list(ridge.values()))
    return _Ridges(*table), np.array(section)


def _meetings(x: Array, value: Array, error: Array, used: Array, heights: Array) -> tuple[Array, Array, Array, Array]:
    """Where the lines of each fan meet: place, depth, its error, and the fall-off along them.

    The tables are (fans, ridges, levels), and `used` marks the ridges that a fan has.
    """
    middle = heights.mean()
    rise = heights - middle
    centre, lean = x.mean(axis=2), x @ rise / (rise @ rise)
    # Noise moves a ridge as a whole over about its own height, so it turns the line by its error over that height.
    wobble = (x - centre[..., None] - lean[..., None] * rise).std(axis=2)
    lean_error = np.hypot(error.mean(axis=2) / middle, 2 * wobble / rise.std())
    weight = used * np.abs(value).mean(axis=2) ** 2 / (1 + lean**2)
    weight /= weight.sum(axis=1, keepdims=True)

    def mean(table: Array) -> Array:
        return np.sum(weight * table, axis=1, keepdims=True)

    fan = lean - mean(lean)
    spread = mean(fan**2) + 1e-300
    reach = mean(fan * centre) / spread
    place = mean(centre - reach * lean)
    scatter = mean((centre - reach * lean - place) ** 2) / spread
    depth_error = np.sqrt(scatter + reach**2 * mean(weight * (fan * lean_error) ** 2) / spread**2)
    is_below = reach > middle - heights[0] / 2
    distance = np.log(rise + np.where(is_below, reach, middle))
    distance -= distance.mean(axis=1, keepdims=True)
    falloff = -mean(np.sum(np.log(np.abs(value)) * distance[:, None], axis=2))[:, 0] / np.sum(distance**2, axis=1)
    depth_error = np.where(is_below, depth_error, np.inf)
    return place[:, 0], reach[:, 0] - middle, depth_error[:, 0], np.where(is_below[:, 0], falloff, np.nan)


def _sources_in(ridges: _Ridges, heights: Array, levels: slice, order: int) -> Solutions:
    """Each ridge stronger than both its neighbours is the axis of a fan; the ridges beside it complete the fan."""
    whole = np.flatnonzero(np.isfinite(ridges.x[:, levels]).all(axis=1))
    lean = (ridges.x[whole, levels.stop - 1] - ridges.x[whole, levels.start]) / np.ptp(heights[levels])
    whole, lean = whole[np.abs(lean) < STEEPEST_LEAN], lean[np.abs(lean) < STEEPEST_LEAN]
    by_place = np.argsort(ridges.x[whole, levels.start])
    whole, lean = whole[by_place], lean[by_place]
    strength = np.abs(ridges.value[whole, levels]).mean(axis=1)
    # Within a fan each ridge leans further right than the last; where that fails, another fan starts.
    opens = np.concatenate([[False], np.diff(lean) > LEAST_FANNING, [False]])
    left, right = np.where(opens[:-1], np.roll(strength, 1), 0), np.where(opens[1:], np.roll(strength, -1), 0)
    axes = np.flatnonzero((strength > left) & (strength >= right) & (opens[:-1] | opens[1:]))
    if not len(axes):
        return Solutions.none(1)
    used = np.arange(3) <= (opens[axes].astype(int) + opens[axes + 1])[:, None]
    fans = whole[(axes - opens[axes])[:, None] + np.arange(3) * used]
    x, value, error = (table[:, levels][fans] for table in (ridges.x, ridges.value, ridges.error))
    place, depth, error, falloff = _meetings(x, value, error, used, heights[levels])
    error = np.hypot(error, TWO_LINE_ERROR * depth * ~used[:, 2])  # two lines always meet, and show no error
    found = Solutions(place[:, None], depth=depth, depth_err=error, si=falloff - order, fan=np.where(used, fans, -1))
    found["height"], found["level"] = heights[levels].mean(), levels.start
    return found


def _locate(field: Field, field_type: int, order: int, heights: Array) -> tuple[Findings, Array]:
    with progress.stage(0, 0.6):
        ridges, section = _trace(field, order, heights)
    length = min(STRETCH, len(heights))
    stretches = [slice(start, start + length) for start in range(0, len(heights) - length + 1, STRETCH_STEP)]
    trials, spacing = [_sources_in(ridges, heights, levels, order) for levels in stretches], field.samples.spacing
    for found in trials:  # the lines of a corner that crops out meet a little above the ground as often as below it
        found["depth"] = np.where(
            np.abs(found["depth"]) < spacing / 2, np.maximum(found["depth"], spacing / 100), found["depth"]
        )
    trials = [screening.plausible(found, field.samples, field_type) for found in trials]
    findings = Findings(height_choice.choose(trials, field, resolution=2 * spacing, rise=RISE))
    _illustrate(findings, ridges, heights, length, order)
    return findings, section


def _illustrate(findings: Findings, ridges: _Ridges, heights: Array, length: int, order: int) -> None:
    findings.ridges = [np.stack([x, heights], axis=1)[np.isfinite(x)] for x in ridges.x]
    found = findings.solutions
    chart = Chart(tr("Scaling function"), "h / (h + z0)", "∂ ln|f| / ∂ ln h")
    for rank, source in enumerate(np.argsort(found["depth_err"] / found["depth"])):
        fan, depth = found["fan"][source], found["depth"][source]
        fan, top = fan[fan >= 0], found["level"][source] + length - 1
        place = found.position[source, 0]
        findings.ridges += [np.array([[ridges.x[ridge, top], heights[top]], [place, -depth]]) for ridge in fan]
        if rank < CHARTED_SOURCES:
            axis = fan[np.abs(ridges.value[fan, top]).argmax()]
            scaling = np.gradient(np.log(np.abs(ridges.value[axis])), np.log(heights))
            share = heights / (heights + depth)
            chart.curves.append((f"{place:.0f} m", share[: top + 4], scaling[: top + 4]))
            chart.fits.append(("", share[: top + 4], -(found["si"][source] + order) * share[: top + 4]))
    findings.charts = [chart] if chart.curves else []


def multiridge(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    continuation: float | None = None,
    order: int | None = None,
    max_height: float | None = None,
) -> Findings:
    """Return the sources under a profile by multiridge analysis (Fedi, Florio and Quarta 2009).

    Zeros of the horizontal and vertical derivatives lie on lines through the source. Along one, ∂ ln|f| / ∂ ln h = -(N
    + n) h / (h + z0) gives the index N, for a derivative of order n. Lengths are in metres.
    """
    if order is None:
        log.chose("ORDER", order := 1 + base_order(field_type))
    return _locate(field, field_type, order, scalespace.heights(field, continuation, max_height, LEVEL_RATIO))[0]


def meeting_maxima(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    continuation: float | None = None,
    order: int | None = None,
    max_height: float | None = None,
) -> Findings:
    """Return the sources under a profile from its Poisson wavelet transform (Moreau and others 1999).

    The maxima lines of W = aⁿ ∂ⁿ/∂xⁿ of the field continued by a, and of its vertical twin, meet at a = -z0. Lengths
    are in metres. The image is W, as (scales, samples).
    """
    if order is None:
        log.chose("ORDER", order := 2 + base_order(field_type))
    heights = scalespace.heights(field, continuation, max_height, LEVEL_RATIO)
    findings, section = _locate(field, field_type, order, heights)
    findings.image = Image(-heights, section * heights[:, None] ** order)
    return findings


def wavelet_maxima(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    continuation: float | None = None,
    order: int | None = None,
    max_height: float | None = None,
) -> Findings:
    """Return `meeting_maxima`, and the sources whose lines are too short or too bent to show where they meet.

    Those get a whole index, and the depth from the fall of the modulus along its own line (Sailhac and others 2000).
    """
    with progress.stage(0, 0.8):
        findings = meeting_maxima(
            field, field_type=field_type, continuation=continuation, order=order, max_height=max_height
        )
    with progress.stage(0.8, 1), log.muted():
        heights, derivatives = scalespace.heights(field, continuation, max_height), order or 2 + base_order(field_type)
        scaling = ScalingFunction.measured(field, field_type, derivatives, heights)
    met, scaled = findings.solutions, scaling.sources()
    is_kept = (partner := height_choice.counterparts(scaled, met)) < 0
    is_kept &= is_hidden(scaled, heights)
    if len(met):
        other = met.take(partner)
        is_loose = (other["depth_err"] > SURE_MEETING * other["depth"]) & (np.abs(other["si"] - scaled["si"]) < 0.5)
        is_kept |= (partner >= 0) & is_loose
    met, scaled = met.take(~np.isin(np.arange(len(met)), partner[is_kept])), scaled.take(is_kept)
    if len(scaled):
        log.note(tr("{count} sources were placed by the scaling function, with a whole index.", count=len(scaled)))
        findings.solutions = Solutions.joined([met, scaled], 1)
        findings.charts += scaling.charts(scaled)
    return findings
