"""Automatic depth on a grid: each seed is fitted to the readings round it, with its neighbours beside it."""

from __future__ import annotations

import numpy as np

from . import fitting, journal, neighbourhoods, verdict
from .neighbourhoods import Neighbourhood, Surveyor
from .samples import Array, Samples
from .shapes import SHAPES, form_of
from .solutions import Solutions, strike_of

BATCH = 96
ROUNDS = 3
SPACING = 1.3  # depths between one point and the next
FINEST_MISFIT = 0.006  # of the anomaly; closer agreement than this says nothing about real rock


def _trend(around: Neighbourhood) -> Array:
    """The strike along which each window's anomaly is most drawn out, of those tried."""
    tried, problem = np.radians(np.arange(0, 180, 30.0)), around.problem
    dike = SHAPES[form_of(False, 1)]
    explained = [fitting.explained(problem, dike, np.tile([0, 0, 0, turn], (len(problem.data), 1))) for turn in tried]
    best = tried[np.argmax(explained, axis=0)]
    return strike_of(np.stack([np.sin(best), np.cos(best)], axis=1))


def _refitted(sources: Solutions, surveyor: Surveyor, noise: float, every_shape: bool, model: Array | None) -> Solutions:
    neighbours, nearest = neighbourhoods.nearest_others(sources), np.full(np.shape(model), np.inf, np.float32)

    def refit(which: Array) -> tuple[Solutions, Neighbourhood]:
        around, strike = surveyor.around(sources, which, neighbours), sources["strike"][which]
        trend = np.where(np.isnan(strike), _trend(around), strike)
        fits = fitting.fit_shapes(around.problem, sources["si"][which], trend, every_shape, iterations=6)
        judged = verdict.judge(around, fits, noise, FINEST_MISFIT)
        residual, weight = judged.columns.pop("residual"), around.problem.weight
        around.readings = np.where(weight > 0, residual / np.maximum(weight, 1e-9), np.nan)
        return judged, around

    batches, parts = np.array_split(np.arange(len(sources)), -(-len(sources) // BATCH)), []
    for start in journal.steps(range(0, len(batches), 2 * journal.WORKERS)):
        for judged, around in journal.in_parallel(batches[start : start + 2 * journal.WORKERS], refit):
            parts.append(judged)
            if model is not None:
                _paint(model, nearest, around, surveyor.samples.values)
    return Solutions.joined(parts, 2)


def _paint(model: Array, nearest: Array, around: Neighbourhood, values: Array) -> None:
    """Each cell shows its reading less the misfit of its bin, in the window whose source is nearest."""
    distance = np.linalg.norm(around.problem.points, axis=0) * around.scale[:, None]
    for first, size, left, away in zip(around.first_cell, around.bin_cells, around.readings, distance):
        used = np.isfinite(left)
        within = np.indices(size).reshape(len(size), -1).T
        index = np.clip(first[used, None] + within, 0, np.array(model.shape) - 1).reshape(-1, len(size))
        away, left = np.repeat(away[used], len(within)), np.repeat(left[used], len(within))
        closer = away < nearest[tuple(index.T)]
        cells = tuple(index[closer].T)
        model[cells], nearest[cells] = values[cells] - left[closer], away[closer]


def refine(samples: Samples, seeds: Solutions, field_type: int, noise: float, model: Array | None) -> Solutions:
    sources, surveyor = seeds, Surveyor(samples, field_type)
    summit = np.isnan(seeds["strike"])
    seeds["form"], seeds["si"], seeds["extra"] = np.where(summit, form_of(True, 2), form_of(False, 1)), 1.0, 0.0
    for number in range(ROUNDS):
        if not len(sources):
            break
        last = number == ROUNDS - 1
        with journal.stage(number / ROUNDS, (number + 1) / ROUNDS):
            sources = _refitted(sources, surveyor, noise, number > 0, model if last else None)
        if not last:
            sources = verdict.supported(sources, samples, 0.8 * SPACING)
    return sources
