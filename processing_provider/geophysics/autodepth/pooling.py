"""Neighbouring estimates share their rock but not their noise, so each is weighed against those round it."""

from __future__ import annotations

import numpy as np

from ..core.solutions import Solutions
from ..numerics import nearest
from ..numerics.arrays import Array
from . import regression

RADII = (0.8, 2.0, 5.0)  # depths: the same source, its neighbours, and the ground at large
NEIGHBOURS = 48  # the nearest; further ones add little
FAINT = 1e-3  # the weight of a neighbour that stands in where there is none


def log_width(found: Solutions) -> Array:
    """Of the interval: ln(deep end / shallow end)."""
    return np.log(found["depth_high"] / found["depth_low"])


def surroundings(these: Solutions, among: Solutions, others: Array | None = None) -> Array:
    """(these, measurements): at each radius, how much the neighbours weigh, and how their depths and strengths compare.

    `others` labels both sets, which are then the same; points with one label are not each other's neighbours.
    """
    distance, near = nearest.several(these.position, among.position, NEIGHBOURS)
    usable = np.ones(near.shape) if others is None else others[near] != others[:, None]
    deeper = np.log(among["depth"][near] / these["depth"][:, None])
    stronger = np.clip(np.log(among["amplitude"][near] / these["amplitude"][:, None]), -4, 4)
    width, chance = log_width(among)[near], among["chance"][near]
    columns = []
    for radius in RADII:
        closeness = usable * np.exp(-0.5 * np.square(distance / (radius * these["depth"][:, None])))
        weight = closeness * chance / width**2

        def mean(values: Array, weight: Array = weight) -> Array:
            return np.sum(weight * values, axis=1) / (weight.sum(axis=1) + FAINT)

        columns += [
            np.log1p(weight.sum(axis=1)),
            mean(deeper),
            np.sqrt(np.maximum(mean(deeper**2) - mean(deeper) ** 2, 0)),
            mean(deeper, weight * np.exp(np.minimum(stronger, 0))),  # weak neighbours may be another rock's
            mean(width),
            mean(chance, closeness),
            mean(stronger),
            np.max(closeness * np.maximum(stronger, 0), axis=1),
        ]
    return np.column_stack(columns)


def measurements(found: Solutions, groups: Array) -> Array:
    """(places, measurements), none of which has a scale."""
    depth = found["depth"]
    own = [
        np.log(depth / found["depth_low"]),
        np.log(found["depth_high"] / depth),
        np.log((found["chance"] + FAINT) / (1 + FAINT - found["chance"])),
        np.log(found["height"] / depth),
        np.log(np.maximum(found["resolution"] / depth, 0.04)),
        np.log(found["falloff"] * (depth + found["height"])),
        found["gravity"],
    ]
    return np.column_stack([*own, surroundings(found, found, groups)])


def pooled(found: Solutions, groups: Array, revision: regression.Regression) -> Solutions:
    """With depths, intervals and chances revised by the points of other `groups`.

    The revision counts in widths of each point's own interval, so a sure point stays surer than an unsure one.
    """
    return revision(measurements(found, groups), log_width(found)).applied_to(found, found["depth"])
