"""Whether a fitted body is what it seems, and how far its depth can be trusted.

Rough or crowded rock fits as a simple body that lies too deep. The regression has seen how that looks: a misfit well
above the noise, and a shallower top from the spectrum.
"""

from __future__ import annotations

import numpy as np

from ..core import nearest
from ..core.samples import Array, Samples
from ..core.solutions import Solutions
from . import pooling, regression, tops
from .ideal.shapes import SHAPES, SIMPLE

LIKELY = 0.5  # chance of a regular body, from which it is named
LEAST_ERROR = 0.03  # in ln depth, to either side: a real body is never quite as ideal as a simulated one


def _beside(bodies: Solutions, places: Solutions) -> Solutions:
    """What the spectrum says at the nearest peak, or nothing where there is none."""
    if not len(places):
        depth = bodies["depth"]
        return Solutions(
            bodies.position + np.inf, depth=depth, depth_low=depth / np.e, depth_high=depth * np.e, chance=0.0
        )
    return places.take(nearest.one(bodies.position, places.position)[1])


def measurements(bodies: Solutions, places: Solutions, samples: Samples, field_type: int) -> Array:
    """(bodies, measurements), none of which has a scale. `places` have the depths from the spectrum."""
    depth, top, survey = bodies["depth"], _beside(bodies, places), tops.survey_columns(samples, field_type)
    columns = [
        np.clip(np.log(bodies["depth_low"] / depth), -1.5, 0.1),
        np.clip(np.log(bodies["depth_high"] / depth), -0.1, 1.5),
        np.log(pooling.log_width(bodies) + LEAST_ERROR),
        np.log(bodies["misfit"] + 0.3),
        np.log(np.clip(bodies["over_noise"], 0.5, 1e4)),
        np.log(bodies["roughness"]),
        np.log(np.minimum(bodies["significance"], 1e7)),
        bodies["certainty"],
        bodies["si"],
        np.isnan(bodies["strike"]),
        np.array([SHAPES[form].form == SIMPLE for form in bodies["form"]]),
        np.log(np.maximum(survey["resolution"] / depth, 0.04)),
        np.full(len(depth), survey["resolution"] > 1.2 * samples.spacing),
        np.full(len(depth), survey["gravity"]),
        np.minimum(np.linalg.norm(top.position - bodies.position, axis=1) / depth, 3),
        np.clip(np.log(top["depth"] / depth), -2, 2),
        pooling.log_width(top),
        top["chance"],
    ]
    return np.column_stack(columns)


def chosen(bodies: Solutions, places: Solutions, result: regression.Estimate) -> Solutions:
    """Those that are likely to be regular, and surer of their depth than the spectrum is. Each keeps its own depth."""
    found = Solutions(bodies.position, **bodies.columns)
    found["depth_low"] = found["depth"] * np.exp(np.minimum(result.low, -LEAST_ERROR))
    found["depth_high"] = found["depth"] * np.exp(np.maximum(result.high, LEAST_ERROR))
    return found.take(
        (result.chances[0] > LIKELY) & (pooling.log_width(found) < pooling.log_width(_beside(bodies, places)))
    )


def believed(bodies: Solutions, places: Solutions, samples: Samples, field_type: int) -> Solutions:
    """`chosen`, by the stored regression."""
    name = "grid body" if samples.ndim == 2 else "profile body"
    return chosen(bodies, places, regression.named(name)(measurements(bodies, places, samples, field_type)))
