"""From the single methods' solutions to the ideal bodies that the readings support."""

from __future__ import annotations

import numpy as np

from ....runtime.translation import tr
from ...core.solutions import Solutions
from ...estimators.common import screening
from ...forward.ideal_sources import BOTTOMED, SHAPES, WIDE
from ...fourier.field import Field
from ...numerics.nearest import spread_out
from . import grid_sources, model_choice, profile_sources

SPACING = {1: 0.6, 2: grid_sources.SPACING}  # depths between one point and the next, by number of axes
WORST_MISFIT = 70.0  # per cent of the local anomaly; the shape then explains less than half of its power
ASSUMED_INDEX_ERROR = 0.15  # of the depth, that a method which assumes the index does not count
DEPTH_COST = 0.05  # relative error that a seed may have more, if it is e times shallower: deep ones merge sources
ABOVE_STATIONS, SHALLOWEST = 1.0, 0.3  # in their spacings: the height of a fit, and the least depth that they can show


def _seeds(answers: list[Solutions], assume_index: list[bool], field: Field) -> Solutions:
    pool = []
    for found, assumes in zip(answers, assume_index):
        error = found["depth_err"] + (ASSUMED_INDEX_ERROR * found["depth"] if assumes else 0.0)
        pool.append(Solutions(found.position, depth=found["depth"], depth_err=error, strike=found["strike"]))
    seeds = Solutions.joined(pool, field.ndim)
    seeds["depth"] = np.maximum(seeds["depth"], field.samples.spacing)
    cost = seeds["depth_err"] / seeds["depth"] + DEPTH_COST * np.log(seeds["depth"])
    return seeds.take(spread_out(seeds.position, max(SPACING[field.ndim], 1) * seeds["depth"], cost))


def _lowered(bodies: Solutions, height: float) -> Solutions:
    """Return the same bodies as a sensor that is `height` metres lower sees them."""
    depths = {name: bodies[name] - height for name in ("depth", "depth_low", "depth_high")}
    has_size = np.array([SHAPES[form].form in (WIDE, BOTTOMED) for form in bodies["form"]], bool)
    return bodies.with_columns(**depths, extra=bodies["extra"] + has_size * np.log(bodies["depth"] / depths["depth"]))


def _over_stations(field: Field, seeds: Solutions, field_type: int) -> Solutions:
    """Return the bodies fitted from higher up. A gridder makes a cusp at each station, and a fit would follow those."""
    samples, height = field.samples, ABOVE_STATIONS * field.samples.resolution
    continued = samples.with_values(np.where(samples.known, field.derivative(height=height), np.nan))
    bodies = grid_sources.refine(continued, seeds.with_columns(depth=seeds["depth"] + height), field_type, field.noise)
    if len(bodies):
        bodies = _lowered(bodies.take(bodies["depth_low"] > height + SHALLOWEST * samples.resolution), height)
    return bodies


def fit(
    field: Field,
    answers: list[Solutions],
    assume_index: list[bool],
    field_type: int,
    promising: model_choice.Screen | None = None,
    shallowest: float = 0.0,
) -> Solutions:
    """Return the ideal bodies that the readings support.

    The single methods' `answers` are the seeds, and `assume_index` says which of them took a shape for granted. Depths
    are in metres below the sensor, as is `shallowest`, above which no rock is expected.
    """
    samples, seeds = field.samples, _seeds(answers, assume_index, field)
    if samples.is_of_stations:
        bodies = _over_stations(field, seeds, field_type)
    elif field.ndim == 1:
        bodies = profile_sources.refine(samples, seeds, field_type, field.noise, promising, shallowest)
    else:
        bodies = grid_sources.refine(samples, seeds, field_type, field.noise, promising)
    if not len(bodies):
        return bodies
    bodies = model_choice.supported(bodies, samples, SPACING[field.ndim])
    bodies = bodies.passing(~bodies["adrift"], tr("the fit ran away"))
    bodies = bodies.passing(bodies["misfit"] <= WORST_MISFIT, tr("no simple shape fits"))
    return screening.clear_of_gaps(model_choice.without_blurs(bodies), samples)
