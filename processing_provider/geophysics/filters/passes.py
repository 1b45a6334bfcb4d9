"""Filters that keep some wavelengths or directions, and take out the rest."""

from __future__ import annotations

import numpy as np
from scipy import special

from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..fourier.field import Field
from ..fourier.rings import last_ring_of_signal, radial_power
from ..fourier.spectrum import Wavenumbers
from ..numerics.arrays import Array, rounded

BUTTERWORTH, GAUSSIAN = range(2)
REJECT, PASS = range(2)


def noise_wavelength(field: Field) -> float:
    """Return the wavelength in metres under which noise outweighs the signal."""
    rings = radial_power(field.pilot)
    return rounded(2 * np.pi / rings.k[last_ring_of_signal(rings, field.noise)])


def bandpass(
    field: Field,
    *,
    min_wavelength: float | None = None,
    max_wavelength: float | None = None,
    shape: int = BUTTERWORTH,
    steepness: int = 8,
) -> Array:
    """Return the field between two wavelengths, in its own unit.

    A low pass is 1 / (1 + (k / kc)^steepness) or exp(-(k / kc)² / 2), kc being 2π over the wavelength in metres. A high
    pass is what that leaves.
    """
    if not min_wavelength and not max_wavelength:
        log.chose("MIN_WAVELENGTH", min_wavelength := noise_wavelength(field))
    require_band(min_wavelength, max_wavelength)

    def low_pass(wavenumbers: Wavenumbers, wavelength: float) -> Array:
        ratio = np.minimum(wavenumbers.k * (wavelength / (2 * np.pi)), 10 ** (30 / max(steepness, 2)))
        return np.exp(-(ratio**2) / 2) if shape == GAUSSIAN else 1 / (1 + ratio**steepness)

    def response(wavenumbers: Wavenumbers) -> Array:
        gain = low_pass(wavenumbers, min_wavelength) if min_wavelength else np.ones_like(wavenumbers.k)
        return gain * (1 - low_pass(wavenumbers, max_wavelength)) if max_wavelength else gain

    return field.apply(response, keeps=0 if max_wavelength else 1)


def require_band(min_wavelength: float | None, max_wavelength: float | None) -> None:
    """Raise InputError unless the shortest wavelength is less than the longest."""
    if min_wavelength and max_wavelength and min_wavelength >= max_wavelength:
        raise InputError(tr("The shortest wavelength must be less than the longest. Swap or change them."))


def _stripe_azimuth(field: Field) -> float:
    """The direction along which the shortest wavelengths are most drawn out."""

    def by_strike(wavenumbers: Wavenumbers, power: Array) -> Array:
        east, north = (wavenumbers.along(axis) for axis in field.axes)
        per_cell = wavenumbers.k * field.samples.spacing
        short = (per_cell > np.pi / 8) & (per_cell < np.pi)
        with np.errstate(divide="ignore", invalid="ignore"):
            strike = np.arctan((east / north)[short]) * (180 / np.pi) + 90  # as `strike_of`, in half the time
        sums = np.bincount(np.rint(strike).astype(np.intp), power[short] * per_cell[short] ** 2, 181)
        sums[0] += sums[180]
        return sums[:180]

    power = field.sum_over_spectrum(by_strike)
    return float(np.argmax(power + (np.roll(power, 1) + np.roll(power, -1)) / 2))


def directional(
    field: Field,
    *,
    azimuth: float | None = None,
    mode: int = REJECT,
    width: float = 15,
    max_wavelength: float | None = None,
) -> Array:
    """Return the field without, or with only, the features that run along an azimuth, in its own unit.

    The wedge is 2^-(θ / width)², θ being a wave's strike off the azimuth. Angles are in degrees. Waves longer than
    `max_wavelength` metres are left out of it.
    """
    if azimuth is None:
        log.chose("AZIMUTH", azimuth := _stripe_azimuth(field.pilot))
    direction = field.samples.heading(azimuth)

    def response(wavenumbers: Wavenumbers) -> Array:
        off = np.arcsin(np.minimum(np.abs(wavenumbers.along(direction)) / wavenumbers.nonzero_k, 1))
        wedge = np.exp2(-np.square(off / float(np.radians(width))))
        if max_wavelength:
            wedge *= 1 - 1 / (1 + np.minimum(wavenumbers.k * (max_wavelength / (2 * np.pi)), 1e3) ** 8)
        return wedge if mode == PASS else 1 - wedge

    return field.apply(response, keeps=0 if mode == PASS else 1)


def usual_radius(field: Field) -> float:
    """Return the default radius of `ring_residual`, in metres."""
    return rounded(max(field.pilot.samples.extent / 16, 2 * field.samples.spacing))


def ring_residual(field: Field, *, radius: float | None = None) -> Array:
    """Return the field less its mean round a circle of `radius` metres: 1 - J0(k r) (Griffin 1949).

    On a profile the mean is of two points. The result is in the field's unit.
    """
    if radius is None:
        log.chose("RADIUS", radius := usual_radius(field))
    mean_on_ring = np.cos if field.ndim == 1 else special.j0
    return field.apply(lambda wavenumbers: 1 - mean_on_ring(wavenumbers.k * radius), keeps=0)
