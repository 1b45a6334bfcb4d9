"""Euler's equation by least squares, for many windows at once.

With offsets r from a window's centre, the source at r0 and z0, and index N: r0·∇h f + z0 fz - N f = r·∇h f.
Each window is given as the sums of products of those columns, the right-hand side last.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.solutions import strike_of
from ...numerics.arrays import Array
from .screening import INDEX_SLACK

WHOLE_INDEX = 0.25  # a solved index this near a whole one is taken to be it
TWO_DIMENSIONAL = 0.04  # power of the gradient along strike over that across it


@dataclass
class EulerFit:
    """A row for each window. `offset` is (windows, axes) from its centre; lengths are in metres."""

    offset: Array
    depth: Array
    index: Array
    strike: Array
    fit_err: Array  # of the depth, if the index is right
    index_doubt: Array  # what a solved index adds to that
    position_err: Array

    @property
    def depth_err(self) -> Array:
        """One standard error of the depth, in metres, with the doubt about the index."""
        return np.hypot(self.fit_err, self.index_doubt)


def _turn_to_strike(gram: Array) -> tuple[Array, Array]:
    """Turn the horizontal columns, in place, to across and along the gradient's main direction."""
    angle = 0.5 * np.arctan2(2 * gram[0, 1], gram[0, 0] - gram[1, 1])
    cos, sin = np.cos(angle), np.sin(angle)
    gram[0], gram[1] = cos * gram[0] + sin * gram[1], cos * gram[1] - sin * gram[0]
    gram[:, 0], gram[:, 1] = cos * gram[:, 0] + sin * gram[:, 1], cos * gram[:, 1] - sin * gram[:, 0]
    return cos, sin


def _sweep(gram: Array, pivot: int) -> None:
    """Once all are swept, their block is minus the inverse, the last column the solution, the corner the misfit."""
    inverse = 1 / gram[pivot, pivot]
    row = gram[pivot] * inverse
    gram -= gram[:, pivot][:, None] * row
    gram[pivot], gram[:, pivot] = row, row
    gram[pivot, pivot] = -inverse


def _with_chosen_index(swept: Array, ndim: int, limits: tuple[float, float]) -> tuple[Array, Array]:
    """The solution that minimises misfit over depth, and its doubt. Leaves `swept` as if the index were given.

    Interference enters the equation multiplied by depth and index, so plain least squares shrinks both toward zero:
    on real grids, most of the way. Over an ideal source the two solutions are the same.
    """
    plain, stiffness = swept[:-1, -1].copy(), -1 / swept[-2, -2]
    per_index = swept[:-1, -2] / swept[-2, -2]
    depth = np.sqrt(plain[ndim] ** 2 + per_index[ndim] ** 2 * np.abs(swept[-1, -1]) / stiffness)
    best = plain[-1] + (depth - plain[ndim]) / per_index[ndim]
    whole = np.minimum(np.maximum(np.rint(best), limits[0]), limits[1])
    near_enough = np.where((best >= limits[0]) & (best <= limits[1]), WHOLE_INDEX, INDEX_SLACK)
    change = np.where(np.abs(best - whole) <= near_enough, whole, best) - plain[-1]
    solution = plain + per_index * change
    swept[-1, -1] += stiffness * change**2
    swept[:-1, :-1] += per_index[:, None] * per_index / stiffness
    return solution, np.hypot((depth - plain[ndim]) / 4, (depth - solution[ndim]) / 2)


def solve(
    gram: Array, ndim: int, independent: Array | float, limits: tuple[float, float], linear: Array | None = None
) -> EulerFit:
    """Solve Euler's equation in each window, from its sums of products (Thompson 1982; Reid and others 1990).

    `gram` is (columns, columns, windows) and is used up. `independent` counts a window's unrelated readings. `limits`
    are the lowest and highest index, for when that is among the unknowns. `linear` marks long sources.
    """
    unknowns, count = len(gram) - 1, gram.shape[2]
    with np.errstate(all="ignore"):  # a flat window gives NaN, which fails every later test
        if ndim == 2:
            cos, sin = _turn_to_strike(gram)
            flat = gram[1, 1] < TWO_DIMENSIONAL * gram[0, 0]
            linear = flat if linear is None else linear | flat
            gram[1, 1, linear] = 1e12 * gram[0, 0, linear]  # holds the solution at the centre, along strike
        for pivot in range(unknowns):
            _sweep(gram, pivot)
        solution, index, doubt = gram[:-1, -1], np.full(count, np.nan), np.zeros(count)
        freedom = np.maximum(independent - unknowns, 1)
        if unknowns > ndim + 1:
            from_index = np.sqrt(np.abs(gram[ndim, -2] ** 2 / gram[-2, -2] * gram[-1, -1]) / independent)
            solution, doubt = _with_chosen_index(gram, ndim, limits)
            index, doubt = solution[-1], np.maximum(doubt, from_index)
        errors = [np.sqrt(np.abs(gram[i, i] * gram[-1, -1]) / freedom) for i in range(ndim + 1)]
    if ndim == 1:
        return EulerFit(solution[:1].T, solution[1], index, np.full(count, np.nan), errors[1], doubt, errors[0])
    offset = np.stack([cos * solution[0] - sin * solution[1], sin * solution[0] + cos * solution[1]], axis=1)
    strike = np.where(np.asarray(linear), strike_of(np.stack([cos, sin], axis=1)), np.nan)
    return EulerFit(offset, solution[2], index, strike, errors[2], doubt, np.hypot(errors[0], errors[1]))


def independent_readings(side: Array | float, spacing: Array | float, height: float, ndim: int) -> Array:
    """Return how many readings are unrelated in a window `side` samples wide.

    Continuation ties the noise together over about its `height`, which like the `spacing` is in metres.
    """
    return np.maximum(side / np.hypot(1, height / spacing), 3.0 + 3 * (ndim == 1)) ** ndim
