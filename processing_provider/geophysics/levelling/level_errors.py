"""Each line's slow error, as a Gaussian process: a shift, and cubic splines of several lengths."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from ...runtime import progress
from ..numerics.arrays import Array
from ..numerics.solver import conjugate_gradients
from .lines import SurveyLine

FREEDOM = 4  # of Student's t, so that a few wild observations count for little
ROUNDS_FOR_VARIANCES, ROUNDS_FOR_WEIGHTS = 40, 4
MOST_ITERATIONS, TOLERANCE = 500, 1e-6
SPLINE_POWER = 151 / 315  # the mean square of a cubic spline whose coefficients have unit variance


class Basis:
    """The shift and the splines of each line's error, with `lengths` in metres between knots.

    `part` gives each coefficient's length, the shift first, and counts on from there for the ties.
    """

    def __init__(self, lines: Sequence[SurveyLine], lengths: Sequence[float]) -> None:
        self._lengths, spans = lengths, np.array([line.distance[-1] for line in lines])
        counts = np.column_stack([np.ones(len(lines)), *(spans // length + 4 for length in lengths)]).astype(int)
        self._first = (np.cumsum(counts) - counts.ravel()).reshape(counts.shape)
        parts = np.arange(counts.shape[1]) + counts.shape[1] * np.array([[line.is_tie] for line in lines])
        self.part, self._spans = np.repeat(parts.ravel(), counts.ravel()), spans

    def at(self, line: Array, distance: Array) -> sparse.csr_matrix:
        """Return the matrix that takes the coefficients to the errors at these distances along these lines."""
        columns, weights = [self._first[line, 0]], [np.ones(len(line))]
        for number, length in enumerate(self._lengths, 1):
            knot, t = np.divmod(np.clip(distance, 0, self._spans[line]), length)
            t, s = t / length, 1 - t / length
            for offset, weight in enumerate((s**3, 4 - 6 * t**2 + 3 * t**3, 4 - 6 * s**2 + 3 * s**3, t**3)):
                columns.append(self._first[line, number] + knot.astype(int) + offset)
                weights.append(weight / (6 * np.sqrt(SPLINE_POWER)))
        starts = np.arange(len(line) + 1) * len(columns)
        entries = (np.stack(weights, 1).ravel(), np.stack(columns, 1).ravel(), starts)
        return sparse.csr_matrix(entries, (len(line), len(self.part)))

    def covariances(self, design: sparse.csr_matrix, parts: int) -> Array:
        """Return the observations' covariance for a unit variance of each part, as (parts, n, n)."""
        owns = (design[:, self.part == part] for part in range(parts))
        return np.array([(own @ own.T).toarray() for own in owns])


def variances(blocks: Sequence[tuple[Array, Array, Array]], start: Array) -> Array:
    """Return the likeliest variance of each part and each kind of noise, by MacKay's (1992) iteration.

    A block is its observations, their covariance for each part, and their variance for each kind of noise.
    """
    found, inflation = start.copy(), [np.ones(len(block[0])) for block in blocks]
    for _ in range(ROUNDS_FOR_VARIANCES):
        progress.checkpoint()
        seen, expected = np.zeros((2, len(found)))
        for (observed, parts, noises), wider in zip(blocks, inflation):
            noise = found[len(parts) :] @ noises
            total = np.tensordot(found[: len(parts)], parts, 1)
            inverse = np.linalg.inv(total + np.diag(noise * wider + 1e-9 * total.diagonal()))
            solved = inverse @ observed
            seen += np.append(parts @ solved @ solved, noises @ (wider * solved**2))
            expected += np.append(np.tensordot(parts, inverse, 2), noises @ (wider * inverse.diagonal()))
            square = (noise * wider) ** 2 * (solved**2 - inverse.diagonal()) + noise * wider
            wider[:] = (FREEDOM + np.maximum(square, 0) / noise) / (FREEDOM + 1)
        found = np.maximum(found * np.where(expected > 0, seen / np.maximum(expected, 1e-300), 1), 1e-8 * start)
    return found


def solve(design: sparse.csr_matrix, observed: Array, noise: Array, prior: Array) -> Array:
    """Return the coefficients, by robust least squares, given the variances of the noise and of each coefficient."""
    scaled, weights = design @ sparse.diags(np.sqrt(prior)), 1 / noise
    progress.checkpoint()
    first = scaled.T @ sparse.diags(weights) @ scaled + sparse.identity(len(prior))
    factors = linalg.splu(first.tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    found = factors.solve(scaled.T @ (weights * observed))

    def normal(vector: Array) -> Array:
        return scaled.T @ (weights * (scaled @ vector)) + vector

    for _ in range(ROUNDS_FOR_WEIGHTS - 1):  # the weights change little, so the first factors precondition the rest
        weights = (FREEDOM + 1) / (FREEDOM * noise + (observed - scaled @ found) ** 2)
        left = scaled.T @ (weights * observed) - normal(found)
        found += conjugate_gradients(normal, left, factors.solve, MOST_ITERATIONS, TOLERANCE)
    return found * np.sqrt(prior)


def shared(design: Array, observed: Array, noise: Array) -> Array:
    """Return the errors that many lines have in common, by robust least squares. One within its scatter is dropped."""
    weights = 1 / noise
    for _ in range(2 * ROUNDS_FOR_WEIGHTS):
        inverse = np.linalg.pinv(design.T @ (design * weights[:, None]), 1e-9)
        found = inverse @ design.T @ (weights * observed)
        left = observed - design @ found
        weights = (FREEDOM + 1) / (FREEDOM * (noise + np.median(left**2)) + left**2)
    return np.where(found**2 > 9 * inverse.diagonal(), found, 0)
