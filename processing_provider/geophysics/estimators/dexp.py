"""Depth from extreme points (Fedi 2007) and its automatic form (Abbas, Fedi and Florio 2014)."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass
from functools import partial
from typing import Callable

import numpy as np

from ...runtime import progress
from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..core.findings import Chart, Findings, Image
from ..core.solutions import MAGNETIC, Solutions, index_range
from ..fourier.field import Field
from ..fourier.gradients import magnitude
from ..numerics import nearest
from ..numerics.arrays import Array
from ..numerics.interpolation import Sampler
from ..numerics.nearest import spread_out
from .analytic import base_order
from .common import height_choice, peaks, scalespace, screening
from .common.continued import PEAK_SPACING, ContinuedField
from .common.scaling_function import ScalingFunction, is_hidden

ANALYTIC_SIGNAL, MODULUS, DERIVATIVE = range(3)
LevelSink = Callable[[Array, int, Array], None]  # all the depths, this level's number, its values
PARABOLA_ERROR = 0.005  # of the depth; what placing an extreme between levels costs
WIDEST_PEAK = 3  # depths; an extreme is as wide as its source is deep, within this factor
NARROWEST_PEAK = 0.3  # depths
SAME_SOURCE = 0.7  # depths, within which two extremes are one
INDEX_RATIO = {1: 1.2, 2: 1.5}  # of the heights at which the index is sought, by number of axes
ORDERS_TRIED = (2, 3, 4, 5)
ORDER_COST = 0.01  # relative error that one more derivative must save


@dataclass
class _Slice:
    """One level of the scaled volume, and the peaks on it that may be its extremes."""

    height: float
    scaled: Array
    peaks: peaks.Peaks
    slope_error: Array  # of ∂ ln W / ∂ ln h at the peaks


def _extremes(below: _Slice, middle: _Slice, above: _Slice, field: Field, more: float) -> Solutions:
    """ln W is symmetric in ln h about its extreme, so a parabola places that between the levels.

    The index is taken as so much `more` than that of the scaling, and `si` holds that difference.
    """
    sampler = Sampler(field.samples.shape, field.samples.to_index(middle.peaks.position))
    low, mid, high = (
        np.log(np.maximum(sampler(part.scaled), 1e-300)) + more / 2 * np.log(part.height)
        for part in (below, middle, above)
    )
    top = (mid > low) & (mid >= high)
    step = np.log(above.height / middle.height)
    bend = (2 * mid - low - high)[top]
    shift = (high - low)[top] / (2 * bend)
    depth = middle.height * np.exp(shift * step)
    return Solutions(
        middle.peaks.position[top],
        depth=depth,
        depth_err=depth * np.hypot(middle.slope_error[top] * step**2 / bend, PARABOLA_ERROR),
        si=more,
        strike=middle.peaks.strike[top],
        extreme=np.exp(mid[top] + bend * shift**2 / 2),
        width=middle.peaks.width[top],
    )


def _scan(
    field: Field,
    heights: Array,
    level_at: Callable[[ContinuedField], _Slice],
    sink: LevelSink | None,
    unlike: Solutions | None = None,
) -> Findings:
    """Streams the levels, so that only three are held at once. The first and last, being faces, give no extremes.

    Round the sources that are `unlike` the scaling's index, by their `si`, the extremes are those of their own.
    """
    unlike = unlike or Solutions.none(field.ndim)
    held: deque[_Slice] = deque(maxlen=3)
    parts, section = [], []
    for number, height in enumerate(progress.steps(heights.tolist())):
        held.append(level_at(ContinuedField(field, height)))
        if field.ndim == 1:
            section.append(held[-1].scaled)
        if sink:
            sink(heights, number, np.where(field.samples.known, held[-1].scaled, np.nan))
        if len(held) == 3:
            parts += [_extremes(held[0], held[1], held[2], field, more) for more in sorted({0.0, *unlike["si"]})]
    found = Solutions.joined(parts, field.ndim)
    if len(found) and len(unlike):
        away, near = nearest.one(found.position, unlike.position)
        reach = (unlike["depth"] + unlike["height"])[near]
        found = found.take(found["si"] == np.where(away < reach, unlike["si"][near], 0))
    if len(found):
        # Over a source the peak is about as wide as it is far above it; other extremes come of interference.
        found = found.passing(
            (found["width"] < WIDEST_PEAK * found["depth"]) & (found["width"] > NARROWEST_PEAK * found["depth"]),
            tr("does not match its peak"),
        )
        found = found.passing(
            found["depth_err"] <= height_choice.LARGEST_ERROR * found["depth"], tr("depth error too large")
        )
        found = found.take(spread_out(found.position, SAME_SOURCE * found["depth"], -found["extreme"]))
    return Findings(
        screening.clear_of_gaps(found, field.samples), image=Image(heights, np.array(section)) if section else None
    )


def _estimated_indices(field: Field, field_type: int) -> tuple[float, Solutions, list[Chart]]:
    """Return the main sources' index by their scaling functions, the sources that have another, and charts."""
    with log.muted():
        heights = scalespace.heights(field, None, None, INDEX_RATIO[field.ndim])
    measured = partial(ScalingFunction.measured, field_type=field_type, p=2 + base_order(field_type), heights=heights)
    with progress.stage(0, 1 if field.pilot is field else 0.5):
        scaling = measured(field.pilot)
    if not len(voters := scaling.voters()):
        log.warn(tr("No source was clear enough to give a structural index, so 1 was used."))
        return 1.0, voters, []
    index, votes = scaling.usual_index(voters), scaling.votes(voters)
    shares = "; ".join(f"{one:g}: {100 * votes[voters['si'] == one].sum():.0f}%" for one in np.unique(voters["si"]))
    log.warn(
        tr(
            "No structural index was given. The scaling function gives {index:g} for the main sources, and one that "
            "plainly differs gets its own. Each index's share of the anomalies: {shares}.",
            index=index,
            shares=shares,
        )
    )
    with progress.stage(0.5 if field.pilot is not field else 1, 1):
        unlike = (scaling if field.pilot is field else measured(field)).unlike(index)
    return index, unlike, scaling.charts(voters)


def dexp(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    continuation: float | None = None,
    structural_index: float | None = None,
    order: int | None = None,
    max_height: float | None = None,
    quantity: int = ANALYTIC_SIGNAL,
    sink: LevelSink | None = None,
) -> Findings:
    """Return depths from extreme points (Fedi 2007): W = h^(m/2) f has its extreme at the height h = z0.

    f is a `quantity` that falls off with the index m. Lengths are in metres. `sink` is handed each level of W, on the
    field's cells. With no `structural_index`, W is scaled for the main sources, and others get their own extremes.
    """
    charts: list[Chart] = []
    unlike = Solutions.none(field.ndim)
    if structural_index is None:
        with progress.stage(0, 0.3):
            structural_index, unlike, charts = _estimated_indices(field, field_type)
        if not len(unlike):
            log.chose("STRUCTURAL_INDEX", structural_index)
    if order is None:
        log.chose("ORDER", order := 1 + (quantity != ANALYTIC_SIGNAL))
    total_order = order + (quantity == ANALYTIC_SIGNAL)
    falloff = structural_index + total_order
    if falloff <= 0:
        raise InputError(tr("With this structural index the scaled field has no extreme. Raise ORDER."))

    def level_at(level: ContinuedField) -> _Slice:
        if quantity == DERIVATIVE:
            values = np.abs(level.derivative(total_order) - (0 if total_order else field.plane.level))
        else:
            values = magnitude(level.gradient(total_order - 1))  # the modulus is the potential's gradient
        limit = screening.detection_limit(field, total_order, level.height, values)
        found = peaks.find(values, field.samples, field.samples.known & (values > limit))
        if field.ndim == 2:
            found = found.spaced(PEAK_SPACING / 2, field.samples.spacing)
        error = level.height * field.noise_in(total_order + 1, level.height) / found.value
        return _Slice(level.height, values * level.height ** (falloff / 2), found, error)

    with progress.stage(0.3, 1):
        unlike = unlike.with_columns(si=unlike["si"] - structural_index)
        findings = _scan(field, scalespace.heights(field, continuation, max_height), level_at, sink, unlike)
    findings.solutions["si"], findings.charts = findings.solutions["si"] + structural_index, charts
    return findings


def _wavenumber_extremes(field: Field, field_type: int, p: int, heights: Array, sink: LevelSink | None) -> Findings:
    def level_at(level: ContinuedField) -> _Slice:
        wavenumber, amplitude = level.wavenumber(p), level.amplitude(p - 1)
        found = level.peaks_on(p - 1, wavenumber)
        found = found.take(level.stands_out(found, p - 1, np.full(len(found), 2 * level.height)))
        strength = found.value * level.sampler(found.position, 2)(amplitude)
        error = level.height * field.noise_in(p + 2, level.height) / strength
        strong = amplitude > screening.detection_limit(field, p, level.height, amplitude) / 2
        return _Slice(level.height, np.where(strong, wavenumber, 0) * level.height**0.5, found, error)

    findings = _scan(field, heights, level_at, sink)
    if len(found := findings.solutions):
        found["si"] = 2 * np.sqrt(found["depth"]) * found["extreme"] - p
        findings.solutions = screening.plausible(found, field.samples, field_type)
    return findings


def _with_index_doubt(found: Solutions, field_type: int, p: int) -> Solutions:
    """Neighbours move the index and the depth together, so an index that is not whole shows the depth's error."""
    off = found["si"] - np.clip(np.rint(found["si"]), *index_range(field_type))
    found["depth_err"] = np.hypot(found["depth_err"], found["depth"] * off / (found["si"] + p))
    found["order"] = p
    return found


def _at_every_order(field: Field, field_type: int, heights: Array) -> Findings:
    """Higher orders part neighbours and lower ones bear noise, so each source is taken from its best."""
    orders = [order + base_order(field_type) for order in ORDERS_TRIED]
    with progress.stage(0, 0.8):
        trials = progress.each(orders, lambda p: _wavenumber_extremes(field, field_type, p, heights, None))
    found = Solutions.joined([_with_index_doubt(one.solutions, field_type, p) for one, p in zip(trials, orders)], 1)
    if len(found):
        cost = found["depth_err"] / found["depth"] + ORDER_COST * found["order"]
        found = found.take(spread_out(found.position, SAME_SOURCE * found["depth"], cost))
        found["height"] = found["depth"]
    with progress.stage(0.8, 1):  # where noise covers Ω at a source's own height, the flank above places its extreme
        hidden = ScalingFunction.measured(field, field_type, orders[0], heights).sources().with_columns(order=orders[0])
    if len(hidden := hidden.take(is_hidden(hidden, heights) & (height_choice.counterparts(hidden, found) < 0))):
        log.note(
            tr(
                "Noise hides the extremes of {count} sources. They were placed from higher up, with a whole index.",
                count=len(hidden),
            )
        )
    log.note(tr("Each source was solved at its own order (the order field). For one throughout, give ORDER."))
    return Findings(Solutions.joined([found, hidden], 1), image=trials[0].image)


def automatic(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    continuation: float | None = None,
    order: int | None = None,
    max_height: float | None = None,
    sink: LevelSink | None = None,
) -> Findings:
    """Return depths and indices by automatic DEXP (Abbas, Fedi and Florio 2014).

        Ω = √h k_p has its extreme at h = z0,  N = 2 √z0 Ω - p

    k_p is the local wavenumber of `order` p; with none, a profile's sources each get their own. Lengths are in metres.
    `sink` is handed each level of Ω.
    """
    heights = scalespace.heights(field, continuation, max_height)
    if order is None and field.ndim == 1 and sink is None:
        return _at_every_order(field, field_type, heights)
    if order is None:
        log.chose("ORDER", order := 2 + base_order(field_type))
    findings = _wavenumber_extremes(field, field_type, order, heights, sink)
    findings.solutions["order"] = order
    return findings
