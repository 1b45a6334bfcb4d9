"""Automatic depth on a grid: each seed is fitted to the readings round it, with its neighbours beside it."""

from __future__ import annotations

import numpy as np

from ....runtime import progress, threads
from ...core.samples import Samples
from ...core.solutions import Solutions, strike_of
from ...forward.ideal_sources import SHAPES, form_of
from ...numerics.arrays import Array
from . import fitting, model_choice, neighbourhoods
from .neighbourhoods import WindowSampler

BATCH = 48
CROWD = 100  # sources; of more, only the promising are tried with every shape
ROUNDS = 3
SETTLED = 0.1  # depths; a source that moved less, among neighbours that did too, needs no further round
SPACING = 1.3  # depths between one point and the next
FINEST_MISFIT = 0.006  # of the anomaly; closer agreement than this says nothing about real rock
HOPELESS = 30.0  # per cent of misfit that no other shape will mend, unless it is noise
NOT_NOISE = 2.0  # times the roughness of white noise


def _trend(problem: fitting.Problem) -> Array:
    """The strike along which each window's anomaly is most drawn out, of those tried."""
    tried = np.radians(np.arange(0, 180, 30.0))
    dike = SHAPES[form_of(False, 1)]
    explained = [fitting.explained(problem, dike, np.tile([0, 0, 0, turn], (len(problem.data), 1))) for turn in tried]
    best = tried[np.argmax(explained, axis=0)]
    return strike_of(np.stack([np.sin(best), np.cos(best)], axis=1))


def _batches(count: int) -> list[Array]:
    return np.array_split(np.arange(count), -(-count // BATCH)) if count else []


def _refitted(sources: Solutions, sampler: WindowSampler, every_shape: bool, is_worth_it: Array | bool) -> Solutions:
    neighbours = neighbourhoods.nearest_others(sources)
    moving = ~sources["settled"] | np.any((neighbours >= 0) & ~sources["settled"][neighbours], axis=1)
    due = np.flatnonzero(moving & is_worth_it)
    kept = sources.take(np.setdiff1d(np.arange(len(sources)), due))
    if not len(due):
        return kept
    with progress.stage(0, 0.1):
        suited = threads.each_in_parallel(_batches(len(due)), lambda own: sampler.suited(sources, due[own], neighbours))
    radius, sharpening = np.concatenate(suited).T

    def refit(own: Array) -> Solutions:
        which = due[own]
        around = sampler.around(sources, which, neighbours, radius[own], sharpening[own])
        trend = sources["strike"][which]
        if (unknown := np.isnan(trend)).any():
            trend[unknown] = _trend(around.problem.take(unknown))
        fits = fitting.fit_shapes(around.problem, sources["si"][which], trend, every_shape, iterations=6)
        weighed = model_choice.weigh_shapes(around, fits, sampler.noise, FINEST_MISFIT)
        moved = np.hypot(np.linalg.norm(weighed.position - around.centre, axis=1), weighed["depth"] - around.scale)
        weighed["settled"] = (moved < SETTLED * around.scale) & every_shape
        weighed["settled"] |= (weighed["misfit"] > HOPELESS) & (weighed["roughness"] > NOT_NOISE)
        return weighed

    order = np.argsort(-sampler.radius_in_bins(radius * sources["depth"][due]), kind="stable")
    with progress.stage(0.1, 1):
        refitted = threads.each_in_parallel([order[batch] for batch in _batches(len(due))], refit)
    return Solutions.joined([kept, Solutions.joined(refitted, 2).take(order.argsort())], 2)


def fitted_field(samples: Samples, sources: Solutions, field_type: int) -> Array:
    """Return the field of the fitted bodies on the grid's cells, in the data's unit, and NaN away from them.

    Each cell shows its reading less the misfit of its bin, in the window whose source is nearest.
    """
    model, nearest = np.full(samples.shape, np.nan), np.full(samples.shape, np.inf, np.float32)
    sampler, neighbours = WindowSampler(samples, field_type, 0.0), neighbourhoods.nearest_others(sources)
    for which in _batches(len(sources)):
        progress.checkpoint()
        around, unexplained = sampler.unexplained(sources, which, neighbours)
        distance = np.linalg.norm(around.problem.points[..., : len(around.bins)], axis=0) * around.scale[:, None]
        for first, size, left, away in zip(around.first_cell, around.bin_cells, unexplained, distance):
            used, within = np.isfinite(left), np.indices(size).reshape(2, -1).T
            index = np.clip(first[used, None] + within, 0, np.array(model.shape) - 1).reshape(-1, 2)
            away, left = np.repeat(away[used], len(within)), np.repeat(left[used], len(within))
            closer = away < nearest[tuple(index.T)]
            cells = tuple(index[closer].T)
            model[cells], nearest[cells] = samples.values[cells] - left[closer], away[closer]
    return model


def refine(
    samples: Samples, seeds: Solutions, field_type: int, noise: float, promising: model_choice.Screen | None = None
) -> Solutions:
    """Return the bodies that the seeds settle to, over a few rounds of fitting. Lengths are in metres.

    `noise` is a standard deviation in the field's unit. In a crowd, only the `promising` are tried with every shape.
    """
    sources, sampler = seeds, WindowSampler(samples, field_type, noise)
    seeds["form"] = np.where(np.isnan(seeds["strike"]), form_of(True, 2), form_of(False, 1))
    seeds["si"], seeds["extra"], seeds["settled"] = 1.0, 0.0, False
    for number in range(ROUNDS):
        sources = model_choice.supported(sources, samples, 0.8 * SPACING) if number else sources
        is_worth_it = promising(sources) if number and promising and len(sources) > CROWD else True
        if len(sources):
            with progress.stage(number / ROUNDS, (number + 1) / ROUNDS):
                sources = _refitted(sources, sampler, every_shape=number > 0, is_worth_it=is_worth_it)
        if not len(sources):
            break
    return sources
