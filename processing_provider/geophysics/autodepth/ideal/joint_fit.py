"""All the sources under a stretch of profile, fitted together. Lengths are in samples."""

from __future__ import annotations

import numpy as np

from ....runtime import progress
from ....runtime.caching import cached_property
from ...core.solutions import Solutions
from ...forward.ideal_sources import EXTRA, LOG_DEPTH, OFFSET, SHAPES, IdealSources
from ...numerics.arrays import Array
from .fitting import orthonormal
from .whitening import Whitener

LONGEST_STEP = 0.6
SHALLOWEST = 0.4
SETTLED = 0.3  # of the misfit, in variances
PER_SOURCE = 5  # rows of the design: two weights, place, depth and the shape's own number


class JointFit:
    """A least-squares fit of all the sources' weights, for their present places and shapes.

    `sources` have a depth, a `form` (the number of a shape) and its `extra`.
    """

    def __init__(self, values: Array, whitener: Whitener, field_type: int, sources: Solutions) -> None:
        self.values, self.whitener, self.field_type, self.sources = values, whitener, field_type, sources
        self.data = whitener(values)
        self._raw, self._placed = np.empty((len(sources), 2, whitener.size)), []
        for form in np.unique(sources["form"]).tolist():
            these = sources["form"] == form
            parameters = np.outer(sources["extra"][these], np.eye(4)[EXTRA])
            self._placed.append((these, IdealSources(SHAPES[form], parameters, self.points[None, these], field_type)))
            self._raw[these] = self._placed[-1][1].columns
        self.own = whitener(self._raw)
        flat = self.own.reshape(-1, whitener.size)
        self.weights = _solved(flat @ flat.T, flat @ self.data, 1e-11).reshape(-1, 1, 2)
        self.residual = self.data - self.weights.ravel() @ flat
        self.misfit = float(self.residual @ self.residual)

    def with_sources(self, sources: Solutions) -> JointFit:
        """Return the fit of other sources to the same data."""
        return JointFit(self.values, self.whitener, self.field_type, sources)

    @cached_property
    def points(self) -> Array:
        """Each sample's distance from each source, in its depths, as (sources, samples)."""
        return (np.arange(self.whitener.size) - self.sources.position) / self.sources["depth"][:, None]

    @cached_property
    def design(self) -> Array:
        """By source: its two columns, then the change of its field with each parameter."""
        changes = np.empty((len(self.sources), 3, self.whitener.size))
        for these, placed in self._placed:
            changes[these] = placed.jacobian(self.weights[these], (OFFSET, LOG_DEPTH, EXTRA))
        return np.concatenate([self.own, self.whitener(changes)], axis=1)

    @cached_property
    def _gram(self) -> Array:
        flat = self.design.reshape(-1, self.whitener.size)
        return flat @ flat.T

    @cached_property
    def basis(self) -> Array:
        """Orthonormal rows that span all that the sources could explain by small changes."""
        return orthonormal(self.design.reshape(1, -1, self.whitener.size))[0] if len(self.sources) else self.own[:, 0]

    def _stepped(self, damping: float) -> JointFit:
        sources, size = self.sources, self.whitener.size
        low, high = np.array([SHAPES[form].span for form in sources["form"]]).T
        downhill = self.design @ self.residual
        stiffness = np.tile([1e-11, 1e-11, damping, damping, damping], (len(sources), 1))
        stiffness[:, 4] += 1e9 * (
            ((sources["extra"] <= low) & (downhill[:, 4] < 0)) | ((sources["extra"] >= high) & (downhill[:, 4] > 0))
        )
        # Damping by the distance moved holds a source that the data barely see, and lets the clear ones go.
        gram = self._gram + np.diag(np.tile([0, 0, 1, 1, 1], len(sources)) * (4 + 1e3 * damping))
        step = _solved(gram, downhill.ravel(), stiffness.ravel()).reshape(-1, PER_SOURCE)[:, 2:].copy("F")
        step /= np.maximum(np.abs(step).max(axis=1, keepdims=True) / LONGEST_STEP, 1)
        moved = Solutions(
            np.clip(sources.position + step[:, :1] * sources["depth"][:, None], -0.2 * size, 1.2 * size),
            depth=np.clip(sources["depth"] * np.exp(step[:, 1]), SHALLOWEST, size / 2),
            form=sources["form"],
            extra=np.clip(sources["extra"] + step[:, 2], low, high),
        )
        return self.with_sources(moved)

    def improved(self, iterations: int) -> JointFit:
        """Return the fit after so many steps of damped least squares (Marquardt 1963)."""
        best, damping = self, 1e-4
        for _ in range(iterations if len(self.sources) else 0):
            progress.checkpoint()
            trial = best._stepped(damping)
            gain = best.misfit - trial.misfit
            best, damping = (trial, damping / 8) if gain > 0 else (best, max(damping * 12, 1e-3))
            if abs(gain) < SETTLED:
                break
        return best

    def reweighted(self) -> JointFit:
        """Return the fit after the whitener has learnt the noise's spectrum from this one's residual."""
        self.whitener.learn(self.residual, np.sum(self.basis**2, axis=0))
        return self.with_sources(self.sources)

    def needed(self, least: float) -> Array:
        """Return which sources are left after dropping, one by one, any that the others could make up for.

        `least` is the misfit, in variances, that a source must remove.
        """
        count = len(self.sources)
        kept, scale = np.ones(count, bool), np.sqrt(np.maximum(np.diag(self._gram), 1e-200))
        covariance = np.linalg.inv(self._gram / np.outer(scale, scale) + 1e-10 * np.eye(len(scale)))
        estimate = np.pad(self.weights[:, 0], ((0, 0), (0, PER_SOURCE - 2))).ravel() * scale
        while kept.any():
            rows = np.arange(count * PER_SOURCE).reshape(count, -1)[kept]
            solved = np.linalg.solve(covariance[rows[:, :, None], rows[:, None]], estimate[rows][..., None])[..., 0]
            loss = np.sum(solved * estimate[rows], axis=1)
            if loss.min() >= least:
                break
            weakest = rows[loss.argmin()]
            estimate = estimate - covariance[:, weakest] @ solved[loss.argmin()]
            covariance = covariance - covariance[:, weakest] @ np.linalg.solve(
                covariance[np.ix_(weakest, weakest)], covariance[weakest]
            )
            kept[weakest[0] // PER_SOURCE] = False
        return kept

    def anomalies(self) -> Array:
        """Return each source's own field, as (sources, samples)."""
        return (self.weights @ self._raw)[:, 0]


def _solved(gram: Array, target: Array, stiffness: Array | float) -> Array:
    scale = np.sqrt(np.maximum(np.diag(gram), 1e-200))
    return np.linalg.solve(gram / np.outer(scale, scale) + stiffness * np.eye(len(scale)), target / scale) / scale
