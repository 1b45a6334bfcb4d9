"""Fits one shape to many windows at once, by variable projection (Golub and Pereyra 1973) with damped steps."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from ....runtime import progress
from ...forward.ideal_sources import (
    EXTRA,
    FRACTIONAL,
    LOG_DEPTH,
    OFFSET,
    SHAPES,
    SIMPLE,
    TURN,
    WIDE,
    IdealSources,
    Shape,
    columns,
    form_of,
)
from ...numerics.arrays import Array

LONGEST_STEP = 0.5
REACH = 1.5  # how far a source may move from its window's centre, in first guesses at its depth
DEPTH_RANGE = 1.4  # the same for ln depth
SETTLED = 2e-3
PLAINLY = 3.0  # times the misfit
_KINDS = ((False, (0, 1, 2)), (True, (2, 3)))  # the simple shapes, long and compact


def _lengths(rows: Array) -> Array:
    return np.maximum(np.sqrt(np.einsum("ijk,ijk->ij", rows, rows)), 1e-150)[:, :, None]


def _inverse_root(grams: Array) -> Array:
    """Return the inverses of the Cholesky factors of many small matrices, (n, k, k), by forward substitution.

    numpy's `inv` wakes OpenBLAS's threads for each matrix, which takes longer than the rest of a fit.
    """
    lower, found = np.linalg.cholesky(grams), np.zeros_like(grams)
    for row, unit in enumerate(np.eye(grams.shape[1])):
        found[:, row] = (unit - np.einsum("nj,njk->nk", lower[:, row, :row], found[:, :row])) / lower[:, row, row, None]
    return found


def orthonormal(rows: Array) -> Array:
    """Return an orthonormal basis for each window's rows, as (windows, rows, readings).

    Rows that add nothing new come out as next to zero.
    """
    rows = rows / _lengths(rows)
    gram = rows @ rows.transpose(0, 2, 1) + 1e-11 * np.eye(rows.shape[1])
    return _inverse_root(gram) @ rows


def without(rows: Array, basis: Array) -> Array:
    """Return the rows less what an orthonormal basis explains of them. Both are (windows, rows, readings)."""
    explained = (rows @ basis.transpose(0, 2, 1)) @ basis
    return np.subtract(rows, explained, out=explained)


@dataclass
class Problem:
    """The readings of many windows, ready for a fit. `points` is (axes, windows, readings), in first guesses at the
    depth.

    `data` is weighted, and has lost what `background` (the regional and the neighbours) can explain.
    """

    points: Array
    weight: Array
    data: Array
    background: Array
    field_type: int
    whiten: Callable[[Array, Any], Array]
    whitening: Array | None = None  # for each window

    def take(self, which: Array) -> Problem:
        """Return the problem of these windows alone."""
        whitening = None if self.whitening is None else self.whitening[which]
        return Problem(
            self.points[:, which],
            self.weight[which],
            self.data[which],
            self.background[which],
            self.field_type,
            self.whiten,
            whitening,
        )

    def weighted(self, rows: Array) -> Array:
        """Return (windows, rows, readings) fields whitened and weighted as the data are."""
        return self.whiten(rows, self.whitening) * self.weight[:, None]

    def columns(self, shape: Shape, parameters: Array) -> Array:
        """Return the weighted columns of a shape with these (windows, 4) parameters."""
        return self.weighted(columns(shape, parameters, self.points, self.field_type))


@dataclass
class Fitted:
    """The best fit of one shape in each window. `variance` is of each parameter, for readings of unit variance."""

    parameters: Array
    residual: Array
    misfit: Array
    variance: Array


def explained(problem: Problem, shape: Shape, parameters: Array) -> Array:
    """Return for each window the misfit that a shape removes where it stands, with no change along strike."""
    basis = orthonormal(without(problem.columns(shape, parameters)[:, :2], problem.background))
    return np.sum((basis @ problem.data[:, :, None]) ** 2, axis=(1, 2))


def _linearised(problem: Problem, shape: Shape, parameters: Array, free: list[int]) -> tuple[Array, Array]:
    """The residual, and its Jacobian with the linear weights projected out (Kaufman 1975)."""
    placed = IdealSources(shape, parameters, problem.points, problem.field_type)
    own = without(problem.weighted(placed.columns), problem.background)
    scale = _lengths(own)
    own /= scale
    root = _inverse_root(own @ own.transpose(0, 2, 1) + 1e-10 * np.eye(own.shape[1]))
    inverse = root.transpose(0, 2, 1) @ root
    weights = (inverse @ (own @ problem.data[:, :, None])).transpose(0, 2, 1)
    residual = problem.data - (weights @ own)[:, 0]
    changes = placed.jacobian(weights / scale.transpose(0, 2, 1), free)
    jacobian = without(problem.weighted(changes), problem.background)
    return residual, jacobian - (jacobian @ own.transpose(0, 2, 1)) @ inverse @ own


def fit(problem: Problem, shape: Shape, start: Array, iterations: int) -> Fitted:
    """Fit a shape in every window by damped least squares (Marquardt 1963), from (windows, 4) parameters.

    The weights of its columns are linear, and are projected out at each step (Golub and Pereyra 1973).
    """
    free = [OFFSET, LOG_DEPTH]
    if shape.form != SIMPLE:
        free.append(EXTRA)
    if len(problem.points) == 2:
        free.append(TURN)
    turn = REACH if shape.compact else np.inf
    low, high = np.array([(-REACH, REACH), (-DEPTH_RANGE, DEPTH_RANGE), shape.span, (-turn, turn)]).T
    count, size = len(start), len(free)
    best = Fitted(np.clip(start, low, high), problem.data.copy(), np.full(count, np.inf), np.zeros((count, 4)))
    normal, downhill = np.zeros((count, size, size)), np.zeros((count, size))
    trial, damping, active, part = best.parameters.copy(), np.full(count, 1e-3), np.arange(count), problem
    for _ in range(iterations):
        progress.checkpoint()
        residual, jacobian = _linearised(part, shape, trial[active], free)
        misfit = np.sum(residual**2, axis=1)
        better = misfit < best.misfit[active]
        won, jacobian = active[better], jacobian[better]
        best.parameters[won], best.residual[won], best.misfit[won] = trial[won], residual[better], misfit[better]
        normal[won], downhill[won] = (
            jacobian @ jacobian.transpose(0, 2, 1),
            (jacobian @ residual[better, :, None])[..., 0],
        )
        damping[active] = np.where(better, damping[active] / 10, np.maximum(damping[active] * 10, 0.03))
        # A parameter that presses on its bound is held there, so that the others still find their best.
        here = best.parameters[:, free]
        held = ((here <= low[free]) & (downhill < 0)) | ((here >= high[free]) & (downhill > 0))
        step = np.linalg.solve(_stiffened(normal, damping[:, None] + 1e9 * held), downhill[..., None])[..., 0]
        step /= np.maximum(np.abs(step).max(axis=1, keepdims=True) / LONGEST_STEP, 1)
        trial[:, free] = np.clip(here + step, low[free], high[free])
        moving = np.abs(step[active]).max(axis=1) > SETTLED
        if not moving.any():
            break
        if not moving.all():
            active, part = active[moving], part.take(moving)
    best.variance[:, free] = np.abs(np.diagonal(np.linalg.inv(_stiffened(normal, 1e-9)), axis1=1, axis2=2))
    return best


def fit_shapes(problem: Problem, index: Array, trend: Array, every_shape: bool, iterations: int) -> dict[int, Fitted]:
    """Return the fit of each shape, by its number: of the simple ones, or of `every_shape`.

    `index` is each source's present structural index, since a shape of a higher one must start deeper. `trend` is its
    strike in degrees.
    """
    fits: dict[int, Fitted] = {}
    for number, shape in sorted(enumerate(SHAPES), key=lambda item: item[1].form != SIMPLE):
        if (shape.compact and len(problem.points) == 1) or (shape.form != SIMPLE and not every_shape):
            continue
        start = np.zeros((len(index), 4))
        if shape.form == FRACTIONAL:
            simple = [fits[form_of(False, whole)] for whole in range(3)]
            best = np.argmin([fitted.misfit for fitted in simple], axis=0)
            start = np.array([fitted.parameters for fitted in simple])[best, np.arange(len(best))]
            start[:, EXTRA] = best + 0.05
        elif shape.form != SIMPLE:  # from the simple shape that it is a variation of
            thin = not shape.compact and (shape.form == WIDE or shape.span[1] <= 0)
            start = fits[form_of(shape.compact, shape.index + thin)].parameters.copy()
            start[:, EXTRA] = shape.start()
            start[:, LOG_DEPTH] -= 0.25 * thin
        elif not shape.compact:
            start[:, LOG_DEPTH], start[:, TURN] = (
                0.7 * np.log((shape.index + 1) / (np.maximum(index, 0) + 1)),
                across_azimuth(trend),
            )
        if shape.form == SIMPLE or len(problem.points) == 1:
            fits[number] = fit(problem, shape, start, iterations)
            continue
        # Where plainly compact or plainly long, a source is spared the variations of the other kind.
        least = [
            np.min([fits[form_of(compact, whole)].misfit for whole in wholes], axis=0) for compact, wholes in _KINDS
        ]
        worth = least[shape.compact] <= PLAINLY * least[not shape.compact]
        fits[number] = spared = Fitted(start, problem.data.copy(), np.full(len(start), np.inf), np.zeros_like(start))
        if worth.any():
            for name, values in vars(fit(problem.take(worth), shape, start[worth], iterations)).items():
                getattr(spared, name)[worth] = values
    return fits


def across_azimuth(strike: Array) -> Array:
    """Return the azimuth square to a strike: degrees in, radians out. An unknown strike counts as north."""
    return np.radians(np.nan_to_num(strike) + 90)


def _stiffened(normal: Array, damping: Array | float) -> Array:
    diagonal = np.diagonal(normal, axis1=1, axis2=2)
    extra = damping * diagonal + 1e-12 * diagonal.max(axis=1, keepdims=True) + 1e-200
    return normal + extra[:, :, None] * np.eye(normal.shape[1])
