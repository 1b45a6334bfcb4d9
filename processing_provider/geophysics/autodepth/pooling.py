"""Neighbouring estimates share their rock but not their noise, so each is weighed against those of its scale."""

from __future__ import annotations

import numpy as np
from scipy import spatial

from ..core.solutions import Solutions
from ..numerics import nearest
from ..numerics.arrays import Array
from . import probes, regression
from .regression import Features

RADII = (0.8, 2.0, 5.0)  # depths: the same source, its neighbours, and the ground at large
NEIGHBOURS = 48  # the nearest; further ones add little
ONE_SCALE = 2.0  # the ratio of depths past which a neighbour is other rock, and soon counts for nothing
FAINT = 1e-3  # the weight of a neighbour that stands in where there is none


def log_width(found: Solutions) -> Array:
    """Return the width of each solution's interval, as ln(deep end / shallow end)."""
    return np.log(found["depth_high"] / found["depth_low"])


def off_scale(deeper: Array) -> Array:
    """Return the ln of the weight that a neighbour loses for lying deeper by these ln ratios, or shallower."""
    return (deeper / np.log(ONE_SCALE)) ** 4


def lies_below(deep: Solutions, these: Array | int, shallow: Solutions, those: Array | int) -> Array:
    """Return whether sources are of another scale than others: far deeper, with intervals that do not meet."""
    is_far = deep["depth"][these] > ONE_SCALE * shallow["depth"][those]
    return is_far & (deep["depth_low"][these] > shallow["depth_high"][those])


def is_repeat(found: Solutions, others: Solutions, reach: Array) -> Array:
    """Return which sources have one of the `others` within `reach` metres, and do not lie below that."""
    if not len(found) or not len(others):
        return np.zeros(len(found), bool)
    near = spatial.cKDTree(others.position).query_ball_point(found.position, reach)
    return np.array([not lies_below(found, own, others, np.array(rows, int)).all() for own, rows in enumerate(near)])


def surroundings(these: Solutions, among: Solutions, others: Array | None = None) -> Features:
    """Return at each radius how much the neighbours weigh, and how their depths and strengths compare.

    `others` labels both sets, which are then the same; points with one label are not each other's neighbours.
    """
    distance, near = nearest.several(these.position, among.position, NEIGHBOURS)
    usable = np.ones(near.shape) if others is None else others[near] != others[:, None]
    deeper = np.log(among["depth"][near] / these["depth"][:, None])
    usable = usable * np.exp(-off_scale(deeper))
    stronger = np.clip(np.log(among["scaled_signal"][near] / these["scaled_signal"][:, None]), -4, 4)
    width, chance = log_width(among)[near], among["chance"][near]
    columns = {}
    for radius in RADII:
        closeness = usable * np.exp(-0.5 * np.square(distance / (radius * these["depth"][:, None])))
        weight = closeness * chance / width**2

        def mean(values: Array, weight: Array = weight) -> Array:
            return np.sum(weight * values, axis=1) / (weight.sum(axis=1) + FAINT)

        own = {
            "weight": np.log1p(weight.sum(axis=1)),
            "depth": mean(deeper),
            "scatter": np.sqrt(np.maximum(mean(deeper**2) - mean(deeper) ** 2, 0)),
            "depth of the strong": mean(deeper, weight * np.exp(np.minimum(stronger, 0))),  # the weak may be other rock
            "interval": mean(width),
            "chance": mean(chance, closeness),
            "strength": mean(stronger),
            "strongest": np.max(closeness * np.maximum(stronger, 0), axis=1),
        }
        columns.update({f"{name} within {radius:g}": values for name, values in own.items()})
    return columns


def features(found: Solutions, groups: Array) -> Features:
    """Return the features of each place and of its neighbours in other `groups`. None has a scale."""
    depth = found["depth"]
    return {
        "shallow side": np.log(depth / found["depth_low"]),
        "deep side": np.log(found["depth_high"] / depth),
        "odds": np.log((found["chance"] + FAINT) / (1 + FAINT - found["chance"])),
        "peak height": np.log(found["height"] / depth),
        "resolution": np.log(np.maximum(found["resolution"] / depth, 0.04)),
        "peak falloff": np.log(found["falloff"] * (depth + found["height"])),
        "gravity": found["gravity"],
        **surroundings(found, found, groups),
    }


def _example(ndim: int) -> Features:
    return features(probes.places(ndim), np.arange(probes.COUNT) // 2)


POOL = regression.by_axes(regression.WEIGHTS, "pool", _example)


def pooled(found: Solutions, groups: Array, revision: regression.Regression) -> Solutions:
    """Return the solutions with depths, intervals and chances revised by the points of other `groups`.

    The revision counts in widths of each point's own interval, so a sure point stays surer than an unsure one.
    """
    return revision(features(found, groups), log_width(found)).applied_to(found, found["depth"])
