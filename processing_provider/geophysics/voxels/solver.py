"""Fits a model to a grid for one prior and one trade-off, in the space of the data (Parker 1994).

It minimises the squared misfit in standard deviations, plus the trade-off times the prior's cost, with a regional that
costs nothing. The unknowns are Lagrange's multipliers, one for each datum, so bounds are exact and little is stored.
They are found by limited-memory BFGS (Nocedal 1980), with the wavebands as a preconditioner.
"""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ...runtime import progress
from ..numerics.arrays import Array
from .prior import VoxelPrior
from .sensitivity import Sensitivity
from .wavebands import Wavebands

REMEMBERED, SHORTENINGS = 20, 6  # steps
HELD_SHARE = 0.03  # of the variance of a cell at a bound, which may yet come off it
RENEWALS = (0, 4, 10, 25)  # the steps before which the preconditioner is made again


def _dot(first: Array, second: Array) -> float:
    return float(np.einsum("ij,ij->", first, second))  # BLAS would start threads of its own


@dataclass(frozen=True, eq=False)
class Trial:
    """The model that some `multipliers` give, the `residual` that it and the `regional` leave, and the dual's slope."""

    multipliers: Array
    model: Array
    residual: Array
    regional: Array
    slope: Array


class DataFit:
    """A grid's `values`, NaN in gaps, with their standard `deviation`, and the regional's `terms` by row and column.

    `misfits` gains the root mean square misfit, in standard deviations, after each step of each solution.
    """

    def __init__(self, operator: Sensitivity, values: Array, deviation: Array, terms: Array) -> None:
        self.operator, self.known, self.deviation = operator, np.isfinite(values), deviation
        self.values, self._terms = np.nan_to_num(values).astype(float), terms * self.known
        self._to_regional = np.linalg.pinv((self._terms / deviation).reshape(len(terms), -1)).T.reshape(terms.shape)
        self.bands = Wavebands(operator.mesh, operator.prisms, deviation)
        self.misfits: list[list[float]] = []

    def less_regional(self, values: Array) -> tuple[Array, Array]:
        """Return values less the regional that fits them best, zero in gaps; and that regional's coefficients."""
        regional = np.einsum("tij,ij->t", self._to_regional, values / self.deviation)
        return (values - np.einsum("t,tij->ij", regional, self._terms)) * self.known, regional

    def size_of(self, values: Array) -> float:
        """Return the root mean square of values that are zero in gaps, in standard deviations."""
        return float(np.sqrt(np.sum((values / self.deviation) ** 2) / np.count_nonzero(self.known)))

    def signal(self, prior: VoxelPrior, model: Array) -> Array:
        """Return the `Wavebands.signal` of those cells that may still change."""
        share = np.where(prior.is_loose(model), np.float32(1), np.float32(HELD_SHARE))
        return self.bands.signal(self.bands.by_class(prior.variance * share))

    def preconditioner(self, signal: Array, trade_off: float) -> Callable[[Array], Array]:
        """Return a rough inverse of the data's covariance, whose results have no regional in them."""
        of_bands = self.bands.weighting(1 / (signal + trade_off))

        def weighted(values: Array) -> Array:
            return of_bands(values / self.deviation) / self.deviation

        of_terms = np.array([weighted(term) * self.known for term in self._terms], float)
        inverse = np.linalg.pinv(np.einsum("aij,bij->ab", self._terms, of_terms))

        def apply(slope: Array) -> Array:
            step = weighted(slope) * self.known
            return step - np.einsum("t,tij->ij", inverse @ np.einsum("tij,ij->t", self._terms, step), of_terms)

        return apply

    def trial(self, multipliers: Array, prior: VoxelPrior, trade_off: float) -> Trial:
        """Return what these multipliers give."""
        model = prior.model(self.operator.transposed(multipliers))
        residual, regional = self.less_regional(self.values - self.operator.predict(model))
        return Trial(multipliers, model, residual, regional, residual - trade_off * self.deviation**2 * multipliers)

    def solve(self, start: Array, prior: VoxelPrior, trade_off: float, tolerance: float, most: int) -> Trial:
        """Return the best fit, once the slope is within `tolerance` standard deviations, or after `most` steps."""
        now = self.trial(start, prior, trade_off)
        self.misfits.append([])
        history: deque[tuple[Array, Array]] = deque(maxlen=REMEMBERED)
        for number in progress.steps(range(most)):
            if number and self.size_of(now.slope) < tolerance:
                break
            if number in RENEWALS:
                precondition = self.preconditioner(self.signal(prior, now.model), trade_off)
            step = _quasi_newton_step(now.slope, history, precondition)
            multipliers, slope = now.multipliers, now.slope
            for _ in range(SHORTENINGS):
                del now  # its model, before another is made
                now = self.trial(multipliers + step, prior, trade_off)
                before, after = _dot(slope, step), _dot(now.slope, step)
                if after >= -0.9 * before:
                    break
                step = step * max(before / (before - after), 0.1)
            if before > after:
                history.append((now.multipliers - multipliers, slope - now.slope))
            self.misfits[-1].append(self.size_of(now.residual))
        return now


def _quasi_newton_step(
    slope: Array, history: deque[tuple[Array, Array]], precondition: Callable[[Array], Array]
) -> Array:
    """Return the step uphill, from earlier steps and the fall of the slope over each."""
    if not history:
        return precondition(slope) / 2
    shares, curvatures = [], [_dot(*pair) for pair in history]
    for (step, fall), curvature in zip(reversed(history), reversed(curvatures)):
        shares.append(_dot(step, slope) / curvature)
        slope = slope - shares[-1] * fall
    last_fall = history[-1][1]
    result = precondition(slope) * (curvatures[-1] / _dot(last_fall, precondition(last_fall)))
    for (step, fall), curvature, share in zip(history, curvatures, reversed(shares)):
        result += step * (share - _dot(fall, result) / curvature)
    return result
