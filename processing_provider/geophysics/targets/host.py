"""All that is not the target: a plane, each line's level, the host rock, the neighbours, and the body's own roughness.

They are solved for as one Gaussian process. It is a sum of layers of random sources, each twice as deep as the last,
whose strengths vary from place to place. Those are found by restricted maximum likelihood (Patterson and Thompson
1971), in MacKay's (1992) steps. So rock that no simple body fits counts as noise of its own scale. Each
discrete neighbour has sources of its own.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, spatial

from ...runtime import progress
from ..forward.mainfield import MainField
from ..numerics.arrays import Array
from .finding import CORE
from .neighbours import PointSources
from .windows import Window

# Each layer's length in radii of the anomaly, which is twice its depth, and its greatest deviation over the anomaly
# itself, as a share of that one's range. Without those limits, the layers would take what the body is to explain.
LAYERS = {0.3: 0.04, 0.6: 0.04, 1.2: 0.04, 2.4: 0.06, 4.8: 0.2}
REGIONAL = 2.0  # radii; longer layers count as regional
FIRST_DEVIATION, LEAST_DEVIATION = 0.02, 1e-3  # of the anomaly's range
EVEN = 2.0  # degrees of freedom that a place borrows from the whole window
SPREAD = 1.0  # of a layer's length and the anomaly's radius together, over which its strength is taken as even


@dataclass
class _Part:
    """A `correlation` between the readings, with a `variance` at each. `pooling` says which share their variance."""

    correlation: Array
    pooling: Array
    variance: Array
    is_regional: bool = False
    ceiling: Array | float = np.inf

    @property
    def covariance(self) -> Array:
        deviation = np.sqrt(self.variance)
        return deviation[:, None] * self.correlation * deviation

    def learn(self, weights: Array, precision: Array, floor: float) -> None:
        covariance = self.covariance
        found, expected = weights * (covariance @ weights), np.einsum("ij,ij->i", precision, covariance)
        freedom = np.maximum(self.pooling @ expected, 1e-9)
        usual = np.exp(np.mean(np.log(self.variance))) * max(found.sum(), 0) / max(expected.sum(), 1e-12)
        local = self.variance * np.maximum(self.pooling @ found, 0)
        self.variance = np.clip((local + EVEN * usual) / (freedom + EVEN), self.variance / 30, 100 * self.variance)
        self.variance = np.clip(self.variance, floor, self.ceiling)


class Host:
    """The covariance of a window's readings about a body's field. `whitening` makes them independent, of variance 1."""

    def __init__(self, window: Window, main: MainField | None) -> None:
        level, size, count = (
            window.places[:, :2] / window.size,
            float(np.ptp(window.values[window.core])),
            len(window.values),
        )
        squared = spatial.distance.cdist(level, level, "sqeuclidean")
        self._plane, self._floor = np.column_stack([np.ones(count), level]), (LEAST_DEVIATION * size) ** 2
        first = np.full(count, (FIRST_DEVIATION * size) ** 2)

        ceiling = size**2 * (1 + (window.anomaly.radii_to(window.places[:, :2]) / CORE) ** 8)

        def near(length: float) -> Array:
            return np.exp(-squared / (SPREAD**2 * (0.5 + length**2)))

        self._parts = [_Part(np.eye(count), near(0), first / 25)]
        for length, most in LAYERS.items():
            fall = 1 / (1 + squared / length**2)
            self._parts.append(
                _Part(fall * np.sqrt(fall), near(length), first * length**2, length > REGIONAL, most**2 * ceiling)
            )
        if (stripes := _stripes(window)) is not None:
            self._parts.append(_Part(stripes, stripes, first / 4, True))
        self._neighbours = []
        for sources in (PointSources.under(anomaly, window) for anomaly in window.neighbours):
            fields = sources.fields(window.places, main)
            fields /= (scale := np.sqrt(np.sum(fields**2, axis=(0, 1)).max()))
            listed = fields.reshape(-1, count)
            self._parts.append(_Part(listed.T @ listed, np.ones((1, count)), 25 * first))
            self._neighbours.append((replace(sources, strengths=sources.strengths / scale), fields, self._parts[-1]))
        self._settle()

    def _settle(self) -> None:
        factor = linalg.cholesky(sum(part.covariance for part in self._parts), lower=True, check_finite=False)
        self._inverse = linalg.lapack.dtrtri(factor, lower=True)[0]
        self.whitening = self._without(self._plane)

    def _without(self, columns: Array) -> Array:
        basis = linalg.orth(self._inverse @ (columns / (np.linalg.norm(columns, axis=0) + 1e-300)), 1e-7)
        return self._inverse - basis @ (basis.T @ self._inverse)

    def learn(self, residual: Array, fitted: Array, steps: int) -> None:
        """Adapt to what a fit has left. `fitted` are (readings, m) patterns that it was free to take away."""
        for _ in range(steps):
            progress.checkpoint()
            whitening = self._without(np.column_stack([self._plane, fitted]))
            precision = whitening.T @ whitening
            weights = precision @ residual
            for number, part in enumerate(self._parts):
                part.learn(weights, precision, self._floor * (1e-2 if number else 1))
            self._settle()

    def neighbours(self, residual: Array) -> list[PointSources]:
        """Return the sources that give the neighbours' part of a residual."""
        weights = self.whitening.T @ (self.whitening @ residual)
        return [
            replace(sources, strengths=sources.strengths * part.variance[0] * (fields @ weights))
            for sources, fields, part in self._neighbours
        ]

    def regional(self, residual: Array) -> Array:
        """Return the part of a residual that is the plane, the lines' levels and the broadest layers."""
        plane = np.linalg.lstsq(self._inverse @ self._plane, self._inverse @ residual, rcond=None)[0]
        weights = self.whitening.T @ (self.whitening @ residual)
        return self._plane @ plane + sum(part.covariance @ weights for part in self._parts if part.is_regional)


def _stripes(window: Window) -> Array | None:
    """Return the correlation that the lines' levels give, where the readings lie on lines or were gridded from them."""
    if (across := window.across_lines) is not None:
        return np.exp(-2 * np.subtract.outer(across, across) ** 2)
    return (window.lines[:, None] == window.lines) * 1.0 if window.lines.min() < window.lines.max() else None
