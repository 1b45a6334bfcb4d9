"""Automatic depth: seeds from the single methods, each refined against the readings with its neighbours beside it."""

from __future__ import annotations

import numpy as np
from scipy import spatial

from . import candidates, fitting, journal, neighbourhoods, screening, verdict
from .field import Field
from .neighbourhoods import Neighbourhood, Surveyor
from .samples import Array
from .shapes import EXTRA, FRACTIONAL, LOG_DEPTH, SHAPES, SIMPLE
from .solutions import GRAVITY, MAGNETIC, Findings, Solutions, spread_out, strike_of
from .text import tr

BATCH = 96
TURNS = {1: 2, 2: 1}
SEARCHING_ROUNDS = (1, 2, 3, 5, 7)
ROUNDS = {1: 11, 2: 2}  # by number of axes, before the last
SPACING = {1: 0.6, 2: 1.3}  # depths between one point and the next
SIGNIFICANT = 40.0  # misfit removed, in variances of what is left
WORTH_TRYING = 20.0
WIDEST_INTERVAL = 3.0  # deep end over shallow end
WORST_MISFIT = 70.0  # per cent of the local anomaly


def _seeds(found: dict[str, Solutions], field: Field) -> Solutions:
    pool = []
    for name, answers in found.items():
        if len(answers):  # a method that assumes the index is less sure than its own error says
            doubt = answers["depth"] * (0.15 if name in ("spi", candidates.SEEDS_ONLY) else 0.0)
            error = answers["depth_err"] + doubt
            pool.append(Solutions(answers.position, depth=answers["depth"], depth_err=error, strike=answers["strike"]))
    seeds = Solutions.joined(pool, field.ndim)
    if not len(seeds):
        return seeds
    seeds["depth"] = np.maximum(seeds["depth"], field.samples.spacing)
    cost = seeds["depth_err"] / seeds["depth"] + 0.05 * np.log(seeds["depth"])
    seeds = seeds.take(spread_out(seeds.position, np.maximum(SPACING[field.ndim], 1) * seeds["depth"], cost))
    summit = np.isnan(seeds["strike"]) & (field.ndim == 2)
    seeds["form"] = np.where(summit, _form(compact=True, index=2), _form(compact=False, index=1))
    seeds["extra"], seeds["trend"] = 0.0, seeds["strike"]
    return seeds


def _with_overlooked(sources: Solutions, surveyor: Surveyor, noise: float) -> Solutions:
    """On a profile, try a source at every place and scale, and add those that explain most of what is left.

    A source that made no peak of its own would otherwise bend the fits of all its neighbours.
    """
    samples = surveyor.samples
    depths = 3 * samples.spacing * 2.0 ** np.arange(max(np.log2(samples.values.size / 40), 1))
    places = [np.arange(depth, samples.extent - depth, depth) for depth in depths]
    probes = Solutions(np.concatenate(places)[:, None], depth=np.repeat(depths, list(map(len, places))), extra=0.0, trend=np.nan)
    probes["form"] = 0
    if len(sources):
        distance, nearest = spatial.cKDTree(sources.position).query(probes.position)
        probes = probes.take(distance > np.maximum(sources["depth"][nearest], probes["depth"]) * 0.8)
    if not len(probes):
        return sources
    pool = Solutions.joined([sources, probes], 1)
    neighbours, scores = neighbourhoods.nearest_others(pool, len(sources)), []
    for which in np.array_split(np.arange(len(sources), len(pool)), -(-len(probes) // (4 * BATCH))):
        journal.checkpoint()
        around = surveyor.around(pool, which, neighbours)
        total = np.sum(around.problem.data**2, axis=1)
        gain = np.array([fitting.explained(around.problem, SHAPES[index], np.zeros((len(which), 4))) for index in range(3)])
        left = np.maximum(total - gain, 0) / np.maximum(around.freedom, 1)
        relief = np.where(around.problem.weight > 0, around.readings, around.readings[:, [len(around.readings.T) // 2]])
        floor = noise**2 + verdict.FINEST_MISFIT**2 * relief.var(axis=1) * around.bin_cells[:, 0]
        scores.append(np.where(around.freedom > 10, gain / np.maximum(left, floor), 0))
    score = np.concatenate(scores, axis=1)
    probes["form"], probes["score"] = score.argmax(axis=0), score.max(axis=0)
    probes = probes.take(probes["score"] > WORTH_TRYING)
    return Solutions.joined([sources, probes.take(spread_out(probes.position, 5 * probes["depth"], -probes["score"]))], 1)


def _form(compact: bool, index: int) -> int:
    return next(n for n, shape in enumerate(SHAPES) if (shape.compact, shape.index, shape.form) == (compact, index, SIMPLE))


def _trend(around: Neighbourhood) -> Array:
    """The strike along which each window's anomaly is most drawn out, of those tried."""
    tried, problem = np.radians(np.arange(0, 180, 30.0)), around.problem
    dike = SHAPES[_form(False, 1)]
    explained = [fitting.explained(problem, dike, np.tile([0, 0, 0, turn], (len(problem.data), 1))) for turn in tried]
    best = tried[np.argmax(explained, axis=0)]
    return strike_of(np.stack([np.sin(best), np.cos(best)], axis=1))


def _fit_shapes(around: Neighbourhood, sources: Solutions, every_shape: bool) -> dict[int, fitting.Fitted]:
    on_grid, problem = len(around.problem.points) == 2, around.problem
    if on_grid:
        sources["trend"] = np.where(np.isnan(sources["strike"]), _trend(around), sources["strike"])
    fits: dict[int, fitting.Fitted] = {}
    for number, shape in enumerate(SHAPES):
        if (shape.compact and not on_grid) or (shape.form != SIMPLE and not every_shape):
            continue
        start = neighbourhoods.start_of(sources, shape.compact, shape.start())
        if shape.form != SIMPLE:  # from the simple shape that it is a variation of
            start = fits[_form(shape.compact, shape.index)].parameters.copy()
            start[:, EXTRA] = shape.start()
        if shape.form == FRACTIONAL:
            whole = np.argmin([fits[_form(False, index)].misfit for index in range(3)], axis=0)
            start = np.array([fits[_form(False, index)].parameters for index in range(3)])[whole, np.arange(len(whole))]
            start[:, EXTRA] = whole + 0.05
        elif shape.form == SIMPLE and not shape.compact and shape.index:
            start = fits[_form(False, shape.index - 1)].parameters + 0.3 * np.eye(4)[LOG_DEPTH]
        fits[number] = fitting.fit(problem, shape, start, iterations=6 if on_grid else 14)
    return fits


def _refined(sources: Solutions, surveyor: Surveyor, noise: float, every_shape: bool, model: Array | None = None) -> Solutions:
    """On a profile, neighbours take turns: refitted at once, each would undo what the other has just done."""
    turns = TURNS[surveyor.ndim]
    rank, parts = np.argsort(np.argsort(sources.position[:, 0])), []
    sources, nearest = sources.take(np.arange(len(sources))), np.full(np.shape(model), np.inf, np.float32)
    for turn in range(min(turns, len(sources))):
        which = np.flatnonzero(rank % turns == turn)
        parts.append(_refitted(sources, which, surveyor, noise, every_shape, model, nearest))
        sources.position[which] = parts[-1].position
        for name in ("depth", "form", "extra"):
            sources[name][which] = parts[-1][name]
    return Solutions.joined(parts, surveyor.ndim)


def _refitted(
    sources: Solutions, chosen: Array, surveyor: Surveyor, noise: float, every_shape: bool, model: Array | None, nearest: Array
) -> Solutions:
    neighbours = neighbourhoods.nearest_others(sources, len(sources))

    def refine(which: Array) -> tuple[Solutions, Neighbourhood | None]:
        around = surveyor.around(sources, which, neighbours)
        judged = verdict.judge(around, _fit_shapes(around, sources.take(which), every_shape), noise)
        residual, weight = judged.columns.pop("residual"), around.problem.weight
        if model is None:
            return judged, None
        around.readings = np.where(weight > 0, around.readings - residual / np.maximum(weight, 1e-9), np.nan)
        return judged, around

    batches = np.array_split(chosen, -(-len(chosen) // BATCH))
    parts = []
    for start in journal.steps(range(0, len(batches), 2 * journal.WORKERS)):
        for judged, around in journal.in_parallel(batches[start : start + 2 * journal.WORKERS], refine):
            parts.append(judged)
            if around is not None and model is not None:
                _paint(model, nearest, around)
    refined = Solutions.joined(parts, surveyor.ndim)
    refined["trend"] = refined["strike"]
    return refined


def _paint(model: Array, nearest: Array, around: Neighbourhood) -> None:
    """Each cell shows the fit of the window whose source is nearest."""
    distance = np.linalg.norm(around.problem.points, axis=0)
    for first, size, fitted, away in zip(around.first_cell, around.bin_cells, around.readings, distance):
        used = np.isfinite(fitted)
        within = np.indices(size).reshape(len(size), -1).T
        index = np.clip(first[used, None] + within, 0, np.array(model.shape) - 1).reshape(-1, len(size))
        away, fitted = np.repeat(away[used], len(within)), np.repeat(fitted[used], len(within))
        closer = away < nearest[tuple(index.T)]
        cells = tuple(index[closer].T)
        model[cells], nearest[cells] = fitted[closer], away[closer]


def _pruned(sources: Solutions, field: Field, strict: bool, last: bool) -> Solutions:
    """Two seeds on one source make each other needless, so until the last round only the weaker of them goes."""
    sources = sources.passing((sources["depth"] > 0.3 * field.samples.spacing) & (sources["depth"] < field.samples.extent / 3), tr("the fit ran away"))
    sources = sources.passing(screening.clearance(field.samples, sources.position) > 0, tr("too near a gap or the border"))
    strength = sources["significance"] if len(sources) else np.empty(0)
    weak = strength < SIGNIFICANT
    if not strict and len(sources):  # while sources are still missing, their anomalies pass for noise
        weak = sources["lenient"] < WORTH_TRYING
    if not last and len(sources) > 1:
        near = spatial.cKDTree(sources.position).query(sources.position, min(3, len(sources)))[1][:, 1:]
        weak &= (strength[:, None] <= strength[near]).all(axis=1) | (field.ndim == 2)
    sources = sources.passing(~weak, tr("not needed to fit the data"))
    if not len(sources):
        return sources
    kept = spread_out(sources.position, SPACING[field.ndim] * sources["depth"] * (1 if last else 0.8), -sources["significance"])
    journal.rejected(tr("repeats a better solution"), len(sources) - len(kept))
    return sources.take(kept)


def _trusted(sources: Solutions, field: Field) -> Solutions:
    sources = sources.passing(~sources["adrift"], tr("the fit ran away"))
    sources = sources.passing(sources["misfit"] <= WORST_MISFIT, tr("no simple shape fits"))
    sources = sources.passing(sources["depth_high"] <= WIDEST_INTERVAL * sources["depth_low"], tr("depth error too large"))
    return screening.clear_of_gaps(sources, field.samples)


def solve(field: Field, *, field_type: int = MAGNETIC, continuation: float | None = None, charts: bool = False) -> Findings:
    with journal.stage(0, 0.4):
        found = candidates.gather(field, field_type, continuation)
    sources, surveyor = _seeds(found, field), Surveyor(field.samples, field_type)
    model = np.full(field.samples.shape, np.nan) if charts else None
    rounds = ROUNDS[field.ndim]
    for number in range(rounds + 1):
        if field.ndim == 1 and number in SEARCHING_ROUNDS:
            sources = _with_overlooked(sources, surveyor, field.noise)
        if not len(sources):
            continue
        last = number == rounds
        with journal.stage(0.4 + 0.6 * number / (rounds + 1), 0.4 + 0.6 * (number + 1) / (rounds + 1)):
            every_shape = last or (field.ndim == 1 and number >= 9)
            sources = _pruned(_refined(sources, surveyor, field.noise, every_shape, model if last else None), field, field.ndim == 2 or number > SEARCHING_ROUNDS[-1], last)
    if len(sources):
        sources = _trusted(sources, field)
        sources["shape"] = np.array([SHAPES[form].words(index) for form, index in zip(sources["form"], sources["si"])], object)
        sources["support"], sources["methods"] = candidates.agreement(sources, found, sources["si"] < 0.5)
        sources["si"] = sources["si"] - (field_type == GRAVITY)
    others = Solutions.joined([answers for name, answers in found.items() if name != candidates.SEEDS_ONLY], field.ndim)
    return Findings(sources, model=model, candidates=others)
