"""Spreads what is known at wells over the map, with its doubt (Matheron 1963).

A few wells cannot say how smooth the field between them is. So many covariances are weighed by how likely each makes
the wells, and their blend is used.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import linalg, spatial, special

from ...runtime import progress, threads
from ..numerics.arrays import Array

MOST_JUDGES = 250  # wells that weigh the covariances
PAIRS_AT_ONCE = 1_000_000
DETAIL_SCALES, DETAIL_ODDS = (0.5, 1.0, 2.0, 4.0, 8.0), (0.2, 0.55, 0.18, 0.05, 0.02)


@dataclass(frozen=True)
class Covariance:
    """A covariance of unit variance. `length` is in metres."""

    length: float
    is_smooth: bool

    def __call__(self, distance: Array) -> Array:
        ratio = distance / self.length
        return np.exp(-(ratio**2) / 2 if self.is_smooth else -ratio)


@dataclass(frozen=True)
class Prior:
    """The broad field has one of `shapes`, and varies by one of `sizes` over `span` metres. `detail` is the rest."""

    shapes: Sequence[Covariance]
    span: float
    sizes: Sequence[float]
    size_odds: Sequence[float]
    detail: Covariance


@dataclass
class Sites:
    """The places of a kriging, in ground metres. `detail` is the standard deviation of the short-range part at each.

    `basis` is (n, terms), scaled so that each coefficient has unit variance.
    """

    position: Array
    basis: Array
    detail: Array

    def take(self, which: Array | slice) -> Sites:
        """Return these of the sites."""
        return Sites(self.position[which], self.basis[which], self.detail[which])


def _blend(sites: Sites, values: Array, noise: Array, prior: Prior) -> tuple[Array, float]:
    """The variance of each broad shape, and the factor on the detail's."""
    some = np.unique(np.linspace(0, len(values) - 1, min(len(values), MOST_JUDGES)).astype(int))
    sites, values = sites.take(some), values[some]
    distance = spatial.distance.cdist(sites.position, sites.position)
    fixed = sites.basis @ sites.basis.T + np.diag(noise[some])
    detail, broad = (
        np.outer(sites.detail, sites.detail) * prior.detail(distance),
        [one(distance) for one in prior.shapes],
    )
    variances = np.array([np.square(prior.sizes) / (1 - one(np.array(prior.span))) for one in prior.shapes])
    evidence = np.log(np.multiply.outer(np.outer(np.ones(len(broad)), prior.size_odds), DETAIL_ODDS))
    for shape, size, scale in product(*map(range, evidence.shape)) if len(values) else []:
        progress.checkpoint()
        root = linalg.cholesky(fixed + variances[shape, size] * broad[shape] + DETAIL_SCALES[scale] ** 2 * detail)
        whitened = linalg.solve_triangular(root, values, trans="T")
        evidence[shape, size, scale] -= whitened @ whitened / 2 + np.log(np.diag(root)).sum()
    weights = special.softmax(evidence)
    return np.sum(weights.sum(axis=2) * variances, axis=1), float(weights.sum(axis=(0, 1)) @ np.square(DETAIL_SCALES))


class Kriging:
    """A kriging (Matheron 1963) of `values` at `sites`, whose errors have the variance `noise`.

    Only the sites that are `exact` weigh the covariances.
    """

    def __init__(self, sites: Sites, values: Array, noise: Array, prior: Prior, exact: Array) -> None:
        self.sites, self.values, self.noise, self.prior, self._exact = sites, values, noise, prior, exact
        self._variances, self._detail_factor = _blend(sites.take(exact), values[exact], noise[exact], prior)
        covariance = self._covariance(sites) + np.diag(noise)
        root = linalg.cholesky(covariance, lower=True) if len(values) else covariance
        self._whitening = linalg.solve_triangular(root, np.eye(len(root)), lower=True) if len(values) else root
        self._weights = self._whitening.T @ (self._whitening @ values)
        self.coefficients = sites.basis.T @ self._weights
        self.coefficient_errors = np.sqrt(np.abs(1 - np.sum(np.square(self._whitening @ sites.basis), axis=0)))

    def _broad(self, distance: Array, smooth_only: bool = False) -> Array:
        total = np.zeros_like(distance)
        for variance, shape in zip(self._variances, self.prior.shapes):
            if shape.is_smooth or not smooth_only:
                total += variance * shape(distance)
        return total

    def _covariance(self, others: Sites) -> Array:
        distance = spatial.distance.cdist(others.position, self.sites.position)
        detail = self._detail_factor * np.outer(others.detail, self.sites.detail) * self.prior.detail(distance)
        return self._broad(distance) + detail + others.basis @ self.sites.basis.T

    def _batches(self, count: int) -> list[slice]:
        size = PAIRS_AT_ONCE // (1 + len(self.values))
        return [slice(start, start + size) for start in range(0, count, size)]

    def broad_part(self, position: Array, smooth_only: bool = False) -> Array:
        """Return what the broad covariances, or the smooth ones among them, give at (n, axes) ground metres."""

        def on_batch(rows: slice) -> Array:
            return self._broad(spatial.distance.cdist(position[rows], self.sites.position), smooth_only) @ self._weights

        return np.concatenate(threads.in_parallel(self._batches(len(position)), on_batch))

    def at(self, others: Sites) -> Array:
        """Return the mean and the standard deviation at other sites, as (2, n)."""

        def on_batch(rows: slice) -> Array:
            these = others.take(rows)
            covariance = self._covariance(these)
            before = self._variances.sum() + self._detail_factor * these.detail**2 + np.sum(these.basis**2, axis=1)
            left = before - np.sum(np.square(covariance @ self._whitening.T), axis=1)
            return np.array([covariance @ self._weights, np.sqrt(np.maximum(left, 0))])

        return np.concatenate(threads.in_parallel(self._batches(len(others.position)), on_batch), axis=1)

    def left_out(self) -> Array:
        """Return the mean and the standard deviation at each site from the others alone, as (2, n) (Dubrule 1983)."""
        precision = np.sum(self._whitening**2, axis=0)
        return np.array([self.values - self._weights / precision, precision**-0.5])

    def made_without(self, site: int) -> Array:
        """Return `left_out` for one site, with the covariances weighed afresh."""
        rest = np.arange(len(self.values)) != site
        others = Kriging(self.sites.take(rest), self.values[rest], self.noise[rest], self.prior, self._exact[rest])
        return others.at(self.sites.take(~rest))[:, 0]
