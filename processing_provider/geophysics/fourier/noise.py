"""The white noise in readings, and what differentiation and continuation make of it."""

from __future__ import annotations

import numpy as np
from scipy import special

from ...runtime import threads
from ..core.samples import Profile, Samples
from ..numerics.arrays import Array, row_blocks

UPPER_QUARTILE = 1.1503  # of the magnitude of a standard normal variable
LINES_USED = 256  # of a grid's rows and of its columns; plenty for a quartile


def white_noise(samples: Samples) -> float:
    """Return the standard deviation of the readings' white noise, in their unit.

    It is the upper quartile of |fourth differences| / (1.15 √70), which geology and sharp anomalies barely reach.
    """
    oversampling = samples.oversampling if isinstance(samples, Profile) else 1.0

    def along(axis: int) -> tuple[float, float] | None:
        lines = np.atleast_2d(samples.values if axis else samples.values.T)
        lines = lines[:: max(1, len(lines) // LINES_USED), :: max(1, round(oversampling))]
        parts, largest = [], 0.0
        for rows in row_blocks(lines.shape):
            part = lines[rows].astype(float)
            differences = np.abs(np.diff(part, 4))
            parts.append(differences[np.isfinite(differences)])
            largest = float(np.fmax.reduce(np.abs(part), axis=None, initial=largest))
        differences = np.concatenate(parts)
        return ((np.quantile(differences, 0.75) / UPPER_QUARTILE) ** 2 / 70, largest) if differences.size else None

    found = list(filter(None, threads.in_parallel(range(samples.ndim), along)))
    variances, largest = [one[0] for one in found], max((one[1] for one in found), default=0.0)
    rounding = 3e-8 * largest  # of single-precision storage
    return float(
        max(np.sqrt(sum(variances) / len(variances) * max(oversampling, 1)) if variances else 0.0, rounding, 1e-30)
    )


def gain(samples: Samples, power: float, height: float) -> float:
    """Return the mean of k^power exp(-2 k height) over the lattice's wavenumbers: the variance left of unit noise."""
    cell = samples.spacing if samples.ndim == 1 else abs(float(np.linalg.det(samples.steps)))
    weight, limit = (
        (cell / np.pi, np.pi / cell) if samples.ndim == 1 else (cell / (2 * np.pi), np.sqrt(4 * np.pi / cell))
    )
    exponent = max(power + samples.ndim, 0.5)
    if height * limit < 1e-6:
        return float(weight * limit**exponent / exponent)
    share = special.gammainc(exponent, 2 * height * limit)
    return float(weight * share * special.gamma(exponent) / (2 * height) ** exponent)


def gradient_covariance(samples: Samples, orders: list[int], height: float) -> Array:
    """Return the covariance, under unit noise, of these vertical derivatives' gradients, order after order."""
    between_orders = np.array([[gain(samples, a + b + 2, height) for b in orders] for a in orders])
    return np.kron(between_orders, np.diag([1 / samples.ndim] * samples.ndim + [1.0]))
