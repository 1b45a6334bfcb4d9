"""A field at one height: the gradients of its vertical derivatives, and what is built from them."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ....runtime.translation import tr
from ...core import log
from ...core.solutions import across_strike
from ...fourier import noise
from ...fourier.field import Field
from ...fourier.gradients import local_wavenumber, magnitude
from ...numerics.arrays import Array
from ...numerics.interpolation import Sampler
from . import peaks, screening
from .peaks import Peaks

PEAK_SPACING = 1.2  # widths between the points of a ridge
# A wavenumber peak's width times its height: 0.7 or more over a source, and far less for a ripple of noise.
NARROWEST = 0.2
LARGEST_FLANK = 1.5  # times the peak's own signal; more, and it is a neighbour's shoulder


class ContinuedField:
    """A field `height` metres above the sensor, which keeps the derivatives that were asked of it.

    Analytic signal and local wavenumber are not harmonic, so each height builds them from harmonic parts.
    """

    def __init__(self, field: Field, height: float) -> None:
        self.field, self.height, self.samples = field, height, field.samples
        self._gradients: dict[int, list[Array]] = {}
        self._amplitudes: dict[int, Array] = {}
        self._peaks: dict[tuple[int, bool], Peaks] = {}

    def gradient(self, order: int) -> list[Array]:
        """Return the gradient of the vertical derivative of this order: along each ground axis, then down."""
        if order not in self._gradients:
            self._gradients[order] = self.field.gradient(order, self.height)
        return self._gradients[order]

    def derivative(self, order: int) -> Array:
        """Return the vertical derivative of this order, in the field's unit per metre^order."""
        if order - 1 in self._gradients:
            return self._gradients[order - 1][-1]
        return self.field.derivative(order, height=self.height)

    def amplitude(self, order: int) -> Array:
        """Return the analytic signal |∇ ∂ⁿf/∂zⁿ| of order n (Nabighian 1972)."""
        if order not in self._amplitudes:
            self._amplitudes[order] = magnitude(self.gradient(order))
        return self._amplitudes[order]

    def wavenumber(self, order: int) -> Array:
        """Return the local wavenumber ∂ ln A_(order-1) / ∂z, in rad/m (Thurston and Smith 1997)."""
        return local_wavenumber(self.gradient(order - 1), self.gradient(order))

    def sampler(self, position: Array, points: int = 6) -> Sampler:
        """Return an interpolator for (n, axes) ground metres, through so many points along each axis."""
        return Sampler(self.samples.shape, self.samples.to_index(position), points)

    def peaks(self, order: int, of_wavenumber: bool = False) -> Peaks:
        """Return the peaks of an analytic signal, or of its wavenumber, where that signal is clear of the noise."""
        if (order, of_wavenumber) not in self._peaks:
            self._peaks[order, of_wavenumber] = self.peaks_on(
                order, self.wavenumber(order + 1) if of_wavenumber else None
            )
        return self._peaks[order, of_wavenumber]

    def peaks_on(self, order: int, wavenumber: Array | None) -> Peaks:
        """Return `peaks`, for a wavenumber that the caller already has, or None for the signal's own."""
        amplitude = self.amplitude(order)
        limit = screening.detection_limit(self.field, order + 1, self.height, amplitude)
        allowed = self.samples.known & (amplitude > limit)
        if not allowed.any():
            log.rejected(tr("heights with no anomaly above the noise"), 1)
        found = peaks.find(amplitude if wavenumber is None else wavenumber, self.samples, allowed)
        if wavenumber is not None:
            found = found.take(found.width * found.value > NARROWEST)
            if self.field.ndim == 2:
                found.strike += self._strike_at(found, order) - found.strike  # a summit stays without one
        return found.spaced(PEAK_SPACING, 2 * self.samples.spacing) if self.field.ndim == 2 else found

    def _strike_at(self, found: Peaks, order: int) -> Array:
        """Square to the horizontal gradient round each peak, which noise turns far less than a wavenumber's ridge."""
        doubled, reach = np.zeros(len(found), complex), np.minimum(found.width, self.samples.extent)[:, None] / 2
        for side in (*np.eye(2), *-np.eye(2)):  # right over a symmetric source the gradient is zero
            east, north = map(self.sampler(found.position + side * reach, 2), self.gradient(order)[:2])
            doubled += (north + 1j * east) ** 2
        return (np.degrees(np.angle(doubled)) / 2 + 90) % 180

    def stands_out(self, found: Peaks, order: int, depth: Array) -> Array:
        """Return whether the analytic signal falls away on both sides of each peak, as over a source.

        `depth` is in metres below the level. Wavenumbers also peak between sources, where the signal has a trough.
        """
        across = np.ones((1, 1)) if self.field.ndim == 1 else across_strike(np.nan_to_num(found.strike))
        step = across * np.clip(np.nan_to_num(depth) / 2, self.samples.spacing, self.samples.extent)[:, None]
        before, here, after = (
            self.sampler(found.position + side * step, 2)(self.amplitude(order)) for side in (-1, 0, 1)
        )
        return (before * after < here**2) & (np.maximum(before, after) < LARGEST_FLANK * here)

    def evaluate(self, position: Array, orders: list[int], formula: Callable[[Array], Array]) -> tuple[Array, Array]:
        """Return a formula's values at (n, axes) ground metres, and the standard errors that noise gives them.

        The formula takes the gradients of these `orders`, as (order, component, place).
        """
        sampler = self.sampler(position)
        gradients = np.array([[sampler(part) for part in self.gradient(order)] for order in orders])
        covariance = noise.gradient_covariance(self.samples, orders, self.height)
        scale = np.sqrt(np.diag(covariance))
        factor = np.linalg.cholesky(covariance / np.outer(scale, scale) + 1e-12 * np.eye(len(scale)))
        shakes = (self.field.noise * scale[:, None] * factor).T.reshape(-1, *gradients.shape[:2], 1)
        with np.errstate(all="ignore"):
            variance = sum(np.square(formula(gradients + shake) - formula(gradients - shake)) for shake in shakes) / 4
            return formula(gradients), np.sqrt(variance)
