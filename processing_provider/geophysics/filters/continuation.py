"""The field where it was not measured: higher up, lower down, or in its gaps."""

from __future__ import annotations

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..fourier.field import Field
from ..fourier.rings import Rings, last_ring_of_signal, quiet_height, radial_power
from ..fourier.spectrum import Wavenumbers
from ..numerics.arrays import Array, rounded

LARGEST_EXPONENT = 15.0  # past this gain, rounding alone would swamp the result
NOISE_SHARE = 0.02  # of the gradient, that is left at the default height
NEAR_THE_SOURCES = 0.8  # of the spectrum's depth, which is itself unsure by the rest
LEAST_EXPONENT = 0.7  # ln 2: the default damping never bites before the gain has doubled


def upward(field: Field, *, height: float | None = None) -> Array:
    """Return the field `height` metres higher, in its own unit and shape: exp(-k h) (Blakely 1995)."""
    if height is None:
        log.chose("HEIGHT", height := max(quiet_height(field, 1, NOISE_SHARE), rounded(2 * field.samples.spacing)))
    return field.derivative(height=height)


def downward(field: Field, *, distance: float | None = None, damping: float | None = None) -> Array:
    """Return the field `distance` metres lower, in its own unit and shape.

        exp(k d) / (1 + damping (exp(k d) - 1)²)  (after Tikhonov and Arsenin 1977)

    `damping` has no unit.
    """
    rings = radial_power(field.pilot)
    signal_end = last_ring_of_signal(rings, field.noise)
    depth = _shallowest_depth(rings, signal_end)
    if distance is None:
        log.chose("DISTANCE", distance := rounded(min(depth / 3, 3 * field.samples.spacing)))
    if distance > NEAR_THE_SOURCES * depth:
        log.warn(
            tr(
                "The spectrum puts the shallowest sources about {depth:.3g} m down. Continuing {distance:g} m goes "
                "near or past them, where the result has no physical meaning. Use a smaller distance.",
                depth=depth,
                distance=distance,
            )
        )
    if damping is None:
        # Halve the gain where the continued spectrum stops falling: noise rules beyond it.
        continued = np.log(rings.power + 1e-300) + 2 * rings.k * distance
        turn = max(int(np.argmin(continued[: last_ring_of_signal(rings, field.noise, 0.0) + 1])), signal_end // 2)
        exponent = min(max(rings.k[turn] * distance, LEAST_EXPONENT), LARGEST_EXPONENT / 2)
        damping = rounded(np.expm1(exponent) ** -2.0)
        log.chose("DAMPING", damping)
    if damping == 0 and distance * rings.k[-1] > LARGEST_EXPONENT:
        raise InputError(tr("Undamped continuation this far only amplifies rounding errors. Leave DAMPING empty."))
    weight, down = float(damping), float(distance)

    def response(wavenumbers: Wavenumbers) -> Array:
        decay = np.exp(-np.minimum(wavenumbers.k * down, 2 * LARGEST_EXPONENT))
        return decay / (decay**2 + weight * (1 - decay) ** 2)

    return field.apply(response)


def _shallowest_depth(rings: Rings, signal_end: int) -> float:
    band = (rings.k >= rings.k[signal_end] / 3) & (rings.k <= rings.k[signal_end])
    if band.sum() < 2:
        return np.inf
    return max(float(-np.polyfit(rings.k[band], np.log(rings.power[band] + 1e-300), 1)[0] / 2), 0.0)


def fill_gaps(field: Field) -> Array:
    """Return the readings, and in their gaps the field of least norm under their own spectrum."""
    return field.filled()
