"""Fits the revision by the ground and by outcrop, on the depths that the other regressions give."""

from __future__ import annotations

from collections.abc import Iterator

import land
import magnetic_basement
import networks
import numpy as np
import reported_points
from curriculum import FOR_BLOCKS, FOR_GROUND, FOR_LINES, FOR_POOLS
from stages import Simulations

from plumbline.processing_provider.geophysics.autodepth import flight_lines, pooling
from plumbline.processing_provider.geophysics.autodepth.regression import Regression, stacked
from plumbline.processing_provider.geophysics.basement import near_ground
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.numerics.arrays import Array

OF_GRIDS = [part for part in (*FOR_POOLS, *FOR_GROUND) if "profiles" not in part]
GROUNDS, MOST_ROWS = 6, 40  # drawn over each survey, and taken from each of those
HEIGHT_ERROR = 0.03  # in ln clearance: the DEM's, and the altimeter's
WEATHERED = 0.08  # in ln depth; a map may show rock under this much as outcrop
# Real rock varies more than the simulated, so some surveys read too deep or too shallow throughout.
ODD_SHARE, ODD_BIAS = 0.2, 0.25  # of the grounds; and the standard deviation in ln depth
AT_THE_FLOOR = 0.01  # widths of the interval, within which rock counts as at the ground
STEPS, JITTER, DECAY = 100_000, 0.05, 0.2
HILLS_WEIGHT = 2.0  # it is mostly in hills that users give heights


def surveys_of(
    simulations: Simulations, for_points: dict[str, Regression], for_surfaces: dict[str, Regression]
) -> Iterator[tuple[Solutions, bool]]:
    """Yield the depths that these regressions give on each whole survey, and whether they are a surface's."""
    for seed in simulations.each("grid peaks", *OF_GRIDS):
        yield from ((reported_points.points(for_points, one), False) for one in seed)
    for seed in simulations.each("grid nodes", *OF_GRIDS):
        yield from ((magnetic_basement.surface_of(for_surfaces, "grid", one), True) for one in seed)
    for seed in simulations.each("profile nodes", *FOR_LINES, *FOR_BLOCKS):
        yield from ((magnetic_basement.surface_of(for_surfaces, "profile", one), True) for one in seed[:1])
    for seed in simulations.each("profile peaks", *FOR_LINES, *FOR_BLOCKS):
        if found := reported_points.points_of_lines(for_points, seed):
            yield flight_lines.revised(found, found["line"], for_points["lines pool"]), False


def under_ground(found: Solutions, is_mapped: bool, draw: np.random.Generator) -> tuple[Solutions, Array]:
    """Return the places under random ground, and which of them are mapped as outcrop."""
    ground = land.clearance(found.position, found["true"], found["sensor_height"], draw)
    is_bare = found["true"] < ground * np.exp(draw.uniform(0.002, WEATHERED))
    given = ground * np.exp(draw.normal(0, HEIGHT_ERROR, len(found)))
    found = found.with_columns(sensor_height=given, true=given + np.maximum(found["true"] - ground, 0))
    return found, land.mapped(found.position, is_bare, draw) & is_mapped


def _rows(found: Solutions, is_surface: bool, number: int, draw: np.random.Generator) -> list[Array]:
    """Return the features, the target, its floor and the weight of some places under one random ground."""
    weight = HILLS_WEIGHT if np.isfinite(found["sensor_height"]).all() else 1.0
    found, on_outcrop = under_ground(found, number % 3 > 0, draw)
    found = found.scaled(near_ground.ENDS, np.exp(draw.normal(0, ODD_BIAS) * (draw.random() < ODD_SHARE)))
    asked = np.flatnonzero(np.isfinite(found["true"]) & (near_ground.cover(found) < near_ground.FADING[1]))
    some = found.take(draw.permutation(asked)[:MOST_ROWS])
    measured = stacked(near_ground.Context(found, on_outcrop).features(some, is_surface)).astype(np.float32)
    target, floor = (np.log(some[name] / some["depth"]) / pooling.log_width(some) for name in ("true", "sensor_height"))
    return [measured, target, floor + AT_THE_FLOOR, np.full(len(some), weight * max(len(some), MOST_ROWS / 4) ** -0.5)]


def fitted(surveys: list[tuple[Solutions, bool]]) -> Regression:
    """Return the regression, from each survey's places and whether they are a surface's.

    The places have their `true` depth, and a `sensor_height` that is NaN but over hills.
    """
    draw = np.random.default_rng(3)
    surveys = [one for one in surveys if len(one[0]) > 1 and np.isfinite(one[0]["true"]).any()]
    rows = [_rows(found, is_surface, number, draw) for found, is_surface in surveys for number in range(GROUNDS)]
    measured, target, floor, weight = (np.concatenate(column) for column in zip(*rows))
    return networks.fit(measured, target, np.empty((len(target), 0)), weight, (64, 48), STEPS, JITTER, DECAY, floor)
