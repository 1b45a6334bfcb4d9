"""Multiscale edges (Hornby, Boschetti and Horowitz 1999): crests of the horizontal gradient at each height."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...runtime import progress
from ..core import log
from ..core.solutions import across_strike, strike_of
from ..fourier.field import Field
from ..fourier.gradients import magnitude
from ..numerics import nearest
from ..numerics.arrays import Array
from .common import peaks, scalespace, screening

LEVEL_RATIO = 1.6  # so that one height's worms stand clear of the next's on the map
FEWEST_POINTS = 5  # shorter chains are noise
LONGEST_STEP = 2.5  # cells
SHARPEST_TURN = np.cos(np.radians(40))  # past it, a chain would jump to a crossing edge
HORIZONTAL_SHARE = 0.7  # of the detection limit, which is for a whole gradient's amplitude
LEAST_STEP = 0.6  # cells; nearer crest points are the same one, found along both axes
EXTENT_OVER_HEIGHT = 16  # higher up, the border shapes the worms


@dataclass
class Worm:
    """One crest, as (n, 2) ground metres at a `height`. `gradient` is its mean, in the field's unit per metre."""

    points: Array
    height: float
    gradient: float


def trace(field: Field, *, continuation: float | None = None, max_height: float | None = None) -> list[Worm]:
    """Return the crests of |∇h f| at heights from `continuation` to `max_height` metres (Hornby and others 1999)."""
    samples = field.samples
    if max_height is None:
        log.chose(
            "MAX_HEIGHT",
            max_height := float(
                f"{max(samples.extent / EXTENT_OVER_HEIGHT, 4 * (continuation or samples.spacing)):.3g}"
            ),
        )
    worms = []
    for height in progress.steps(scalespace.heights(field, continuation, max_height, LEVEL_RATIO).tolist()):
        slopes = [field.derivative(0, axis, height=height) for axis in field.axes]
        gradient = magnitude(slopes)
        strong = samples.known & (gradient > HORIZONTAL_SHARE * screening.detection_limit(field, 1, height, gradient))
        crest = peaks.find(gradient, samples, strong, ridge_slope=1.0).spaced(
            0, LEAST_STEP * float(samples.spacings.min())
        )
        crest = crest.take(screening.clearance(samples, crest.position) > max(1.5 * samples.spacing, height / 2))
        cells = screening.nearest_cells(samples, crest.position)
        contour = strike_of(np.stack([slope[cells] for slope in slopes], axis=1))
        along = across_strike(np.where(np.isnan(crest.strike), contour, crest.strike) - 90)
        for chain in _chains(crest.position, along, LONGEST_STEP * samples.spacing):
            worms.append(Worm(crest.position[chain], float(f"{height:.4g}"), float(crest.value[chain].mean())))
    return worms


def _chains(points: Array, along: Array, reach: float) -> list[list[int]]:
    """Link each point to its nearest ahead and behind along the crest, where that choice is mutual."""
    if len(points) < FEWEST_POINTS:
        return []
    distance, near = nearest.several(points, points, 7)
    distance, near = distance[:, 1:], near[:, 1:]
    ahead = np.einsum("nkd,nd->nk", points[near] - points[:, None], along) / np.maximum(distance, 1e-9)
    choices = []
    for side in (-1, 1):
        fits = (side * ahead > SHARPEST_TURN) & (distance <= reach)
        choices.append(np.where(fits.any(axis=1), near[np.arange(len(points)), fits.argmax(axis=1)], -1))
    chosen = np.stack(choices, axis=1)
    mutual = (chosen >= 0) & (chosen[chosen] == np.arange(len(points))[:, None, None]).any(axis=2)
    links = np.where(mutual, chosen, -1).tolist()
    seen, chains = [False] * len(points) + [True], []  # the last entry answers for "no link"
    for start in np.argsort(mutual.sum(axis=1), kind="stable").tolist():  # ends first, so that only loops start midway
        chain, point = [], start
        while not seen[point]:
            seen[point] = True
            chain.append(point)
            point = links[point][seen[links[point][0]]]
        if len(chain) >= FEWEST_POINTS:
            is_loop = start in links[chain[-1]]
            chains.append([*chain, start] if is_loop else chain)
    return chains
