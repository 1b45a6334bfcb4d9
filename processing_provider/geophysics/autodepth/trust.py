"""Whether a fitted body is what it seems, and how far its depth can be trusted.

Rough or crowded rock fits as a simple body that lies too deep. The regression has seen how that looks: a misfit well
above the noise, a shallower top from the spectrum, and a crowd of other bodies that fit as badly.
"""

from __future__ import annotations

import numpy as np

from ..core.samples import Samples
from ..core.solutions import Solutions
from ..forward.ideal_sources import SHAPES, SIMPLE
from ..numerics import nearest
from ..numerics.arrays import Array
from . import pooling, regression, tops

LIKELY = 0.85  # chance of a regular body, from which it is named; below it the spectrum's depth is the better one
# That chance after a first fit. A profile's search is then still unfinished, so less is asked of it.
PROMISING, PROMISING_GROUND = {1: 0.4, 2: 0.6}, 0.3  # a body's own, by number of axes, and the mean of the nearest
NEAR, FAR = 2.5, 10.0  # depths
MOST_BODIES, MOST_PEAKS = 12, 48  # the nearest, that make a body's setting
OWN_WEIGHT = 0.3  # so that a lone body is its own setting
LEAST_ERROR = 0.03  # in ln depth, to either side: a real body is never quite as ideal as a simulated one


def _beside(bodies: Solutions, places: Solutions) -> Solutions:
    """What the spectrum says at the nearest peak, or nothing where there is none."""
    if not len(places):
        depth = bodies["depth"]
        return Solutions(
            bodies.position + np.inf, depth=depth, depth_low=depth / np.e, depth_high=depth * np.e, chance=0.0
        )
    return places.take(nearest.one(bodies.position, places.position)[1])


def _closeness(bodies: Solutions, distance: Array, reach: float) -> Array:
    return np.exp(-0.5 * np.square(distance / (reach * bodies["depth"][:, None])))


def _setting(bodies: Solutions, places: Solutions, marks: list[Array]) -> list[Array]:
    """How crowded each body is by others and by peaks, and the others' mean of each of `marks`."""
    distance, near = nearest.several(bodies.position, bodies.position, MOST_BODIES)
    is_other = near != np.arange(len(bodies))[:, None]
    columns = [np.log1p(np.sum(is_other * _closeness(bodies, distance, reach), axis=1)) for reach in (NEAR, FAR)]
    weight = np.where(is_other, _closeness(bodies, distance, FAR), OWN_WEIGHT)
    columns += [np.average(mark[near], axis=1, weights=weight) for mark in marks]
    if not len(places):
        return columns + [np.zeros(len(bodies))] * 4
    lowest = places.take(places["height"] == places["height"].min())
    distance, near = nearest.several(bodies.position, lowest.position, MOST_PEAKS)
    for reach in (NEAR, FAR):
        weight = _closeness(bodies, distance, reach)
        columns += [np.log1p(weight.sum(axis=1)), np.log1p(np.sum(weight * lowest["chance"][near], axis=1))]
    return columns


def measurements(bodies: Solutions, places: Solutions, samples: Samples, field_type: int) -> Array:
    """(bodies, measurements), none of which has a scale. `places` have the depths from the spectrum."""
    depth, top, survey = bodies["depth"], _beside(bodies, places), tops.survey_columns(samples, field_type)
    marks = [
        np.log(pooling.log_width(bodies) + LEAST_ERROR),
        np.log(bodies["misfit"] + 0.3),
        np.log(np.clip(bodies["over_noise"], 0.5, 1e4)),
        np.log(bodies["roughness"]),
        np.log(np.minimum(bodies["significance"], 1e7)),
        np.clip(np.log(top["depth"] / depth), -2, 2),
    ]
    columns = [
        np.clip(np.log(bodies["depth_low"] / depth), -1.5, 0.1),
        np.clip(np.log(bodies["depth_high"] / depth), -0.1, 1.5),
        bodies["certainty"],
        bodies["si"],
        np.isnan(bodies["strike"]),
        np.array([SHAPES[form].form == SIMPLE for form in bodies["form"]]),
        np.log(np.maximum(survey["resolution"] / depth, 0.04)),
        np.full(len(depth), survey["resolution"] > 1.2 * samples.spacing),
        np.full(len(depth), survey["gravity"]),
        np.minimum(np.linalg.norm(top.position - bodies.position, axis=1) / depth, 3),
        pooling.log_width(top),
        top["chance"],
    ]
    return np.column_stack([*marks, *columns, *_setting(bodies, places, marks)])


def chosen(bodies: Solutions, places: Solutions, result: regression.Estimate) -> Solutions:
    """Those that are likely to be regular, and surer of their depth than the spectrum is. Each keeps its own depth."""
    found = bodies.with_columns(
        depth_low=bodies["depth"] * np.exp(np.minimum(result.low, -LEAST_ERROR)),
        depth_high=bodies["depth"] * np.exp(np.maximum(result.high, LEAST_ERROR)),
    )
    return found.take(
        (result.chances[0] > LIKELY) & (pooling.log_width(found) < pooling.log_width(_beside(bodies, places)))
    )


def _judged(bodies: Solutions, places: Solutions, samples: Samples, field_type: int) -> regression.Estimate:
    name = "grid body" if samples.ndim == 2 else "profile body"
    return regression.named(name)(measurements(bodies, places, samples, field_type))


def promising(places: Solutions, samples: Samples, field_type: int, bodies: Solutions) -> Array:
    """After a first, quick fit: those that may yet be believed, on their own showing or on their neighbours'."""
    chance = _judged(bodies, places, samples, field_type).chances[0]
    near = nearest.several(bodies.position, bodies.position, MOST_BODIES)[1]
    return (chance > PROMISING[samples.ndim]) | (chance[near].mean(axis=1) > PROMISING_GROUND)


def believed(bodies: Solutions, places: Solutions, samples: Samples, field_type: int) -> Solutions:
    """`chosen`, by the stored regression."""
    return chosen(bodies, places, _judged(bodies, places, samples, field_type))
