"""Automatic depth on a grid: each seed is fitted to the readings round it, with its neighbours beside it."""

from __future__ import annotations

import numpy as np

from . import fitting, journal, neighbourhoods, verdict
from .neighbourhoods import Surveyor
from .samples import Array, Samples
from .shapes import SHAPES, form_of
from .solutions import Solutions, strike_of

BATCH = 96
ROUNDS = 3
SETTLED = 0.1  # depths; a source that moved less, among neighbours that did too, needs no further round
SPACING = 1.3  # depths between one point and the next
FINEST_MISFIT = 0.006  # of the anomaly; closer agreement than this says nothing about real rock


def _trend(problem: fitting.Problem) -> Array:
    """The strike along which each window's anomaly is most drawn out, of those tried."""
    tried = np.radians(np.arange(0, 180, 30.0))
    dike = SHAPES[form_of(False, 1)]
    explained = [fitting.explained(problem, dike, np.tile([0, 0, 0, turn], (len(problem.data), 1))) for turn in tried]
    best = tried[np.argmax(explained, axis=0)]
    return strike_of(np.stack([np.sin(best), np.cos(best)], axis=1))


def _batches(count: int) -> list[Array]:
    return np.array_split(np.arange(count), -(-count // BATCH)) if count else []


def _refitted(sources: Solutions, surveyor: Surveyor, every_shape: bool) -> Solutions:
    neighbours = neighbourhoods.nearest_others(sources)
    due = np.flatnonzero(~sources["settled"] | np.any((neighbours >= 0) & ~sources["settled"][neighbours], axis=1))

    def refit(which: Array) -> Solutions:
        around, trend = surveyor.around(sources, which, neighbours), sources["strike"][which]
        if (unknown := np.isnan(trend)).any():
            trend[unknown] = _trend(around.problem.take(unknown))
        fits = fitting.fit_shapes(around.problem, sources["si"][which], trend, every_shape, iterations=6)
        judged = verdict.judge(around, fits, surveyor.noise, FINEST_MISFIT)
        moved = np.hypot(np.linalg.norm(judged.position - around.centre, axis=1), judged["depth"] - around.scale)
        judged["settled"] = (moved < SETTLED * around.scale) & every_shape
        return judged

    kept = sources.take(np.setdiff1d(np.arange(len(sources)), due))
    refitted = journal.each_in_parallel([due[batch] for batch in _batches(len(due))], refit)
    return Solutions.joined([kept, *refitted], 2)


def fitted_field(samples: Samples, sources: Solutions, field_type: int) -> Array:
    """Each cell shows its reading less the misfit of its bin, in the window whose source is nearest."""
    model, nearest = np.full(samples.shape, np.nan), np.full(samples.shape, np.inf, np.float32)
    surveyor, neighbours = Surveyor(samples, field_type, 0.0), neighbourhoods.nearest_others(sources)
    for which in _batches(len(sources)):
        journal.checkpoint()
        around, unexplained = surveyor.unexplained(sources, which, neighbours)
        distance = np.linalg.norm(around.problem.points, axis=0) * around.scale[:, None]
        for first, size, left, away in zip(around.first_cell, around.bin_cells, unexplained, distance):
            used, within = np.isfinite(left), np.indices(size).reshape(2, -1).T
            index = np.clip(first[used, None] + within, 0, np.array(model.shape) - 1).reshape(-1, 2)
            away, left = np.repeat(away[used], len(within)), np.repeat(left[used], len(within))
            closer = away < nearest[tuple(index.T)]
            cells = tuple(index[closer].T)
            model[cells], nearest[cells] = samples.values[cells] - left[closer], away[closer]
    return model


def refine(samples: Samples, seeds: Solutions, field_type: int, noise: float) -> Solutions:
    sources, surveyor = seeds, Surveyor(samples, field_type, noise)
    seeds["form"] = np.where(np.isnan(seeds["strike"]), form_of(True, 2), form_of(False, 1))
    seeds["si"], seeds["extra"], seeds["settled"] = 1.0, 0.0, False
    for number in range(ROUNDS):
        sources = verdict.supported(sources, samples, 0.8 * SPACING) if number else sources
        if len(sources):
            with journal.stage(number / ROUNDS, (number + 1) / ROUNDS):
                sources = _refitted(sources, surveyor, every_shape=number > 0)
        if not len(sources):
            break
    return sources
