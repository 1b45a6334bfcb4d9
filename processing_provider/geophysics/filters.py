"""Continuation, derivatives and pass filters. Each takes a Field, of a grid or a profile, and returns its cells."""

from __future__ import annotations

import numpy as np
from scipy import special

from . import journal
from .field import Field, Waves, magnitude
from .journal import InputError
from .rings import Rings, quiet_height, radial_power
from .samples import Array, Profile, rounded, row_blocks
from .solutions import strike_of
from .text import tr

BUTTERWORTH, GAUSSIAN = range(2)
REJECT, PASS = range(2)
LARGEST_EXPONENT = 15.0  # past this gain, rounding alone would swamp the result


def upward(field: Field, *, height: float | None = None) -> Array:
    """exp(-k h)."""
    if height is None:
        journal.chose("HEIGHT", height := max(quiet_height(field, 1, 0.02), rounded(2 * field.samples.spacing)))
    return field.derivative(height=height)


def downward(field: Field, *, distance: float | None = None, damping: float | None = None) -> Array:
    """exp(k d) / (1 + damping (exp(k d) - 1)²), after Tikhonov and Arsenin (1977)."""
    rings = radial_power(field.pilot)
    signal_end = _last_ring_of_signal(rings, field.noise)
    depth = _shallowest_depth(rings, signal_end)
    if distance is None:
        journal.chose("DISTANCE", distance := rounded(min(depth / 3, 3 * field.samples.spacing)))
    if distance > 0.8 * depth:
        journal.warn(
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
        turn = max(int(np.argmin(continued[: _last_ring_of_signal(rings, field.noise, 0.0) + 1])), signal_end // 2)
        exponent = min(max(rings.k[turn] * distance, 0.7), LARGEST_EXPONENT / 2)
        damping = rounded(np.expm1(exponent) ** -2.0)
        journal.chose("DAMPING", damping)
    if damping == 0 and distance * rings.k[-1] > LARGEST_EXPONENT:
        raise InputError(tr("Undamped continuation this far only amplifies rounding errors. Leave DAMPING empty."))
    weight, down = float(damping), float(distance)

    def response(waves: Waves) -> Array:
        decay = np.exp(-np.minimum(waves.k * down, 2 * LARGEST_EXPONENT))
        return decay / (decay**2 + weight * (1 - decay) ** 2)

    return field.apply(response)


def _last_ring_of_signal(rings: Rings, noise: float, dynamic_range: float = 1e-6) -> int:
    strongest = int(np.argmax(rings.power))
    floor = max(2 * noise**2, dynamic_range * rings.power[strongest])
    ahead = np.maximum(rings.power, np.append(rings.power[1:], 0))  # one weak ring may be a notch
    weak = np.flatnonzero(ahead[strongest:] < floor)
    return strongest + int(weak[0]) if weak.size else len(rings.k) - 1


def _shallowest_depth(rings: Rings, signal_end: int) -> float:
    band = (rings.k >= rings.k[signal_end] / 3) & (rings.k <= rings.k[signal_end])
    if band.sum() < 2:
        return np.inf
    return max(float(-np.polyfit(rings.k[band], np.log(rings.power[band] + 1e-300), 1)[0] / 2), 0.0)


def vertical_derivative(field: Field, *, order: float = 1) -> Array:
    """k^order; a negative order integrates."""
    return field.derivative(order)


def _direction(field: Field, azimuth: float) -> Array:
    return np.ones(1) if isinstance(field.samples, Profile) else field.samples.heading(azimuth)


def horizontal_derivative(field: Field, *, azimuth: float = 90, order: float = 1) -> Array:
    """(i k·u)^order, u being the azimuth's direction or the profile's."""
    direction = _direction(field, azimuth)
    if order == int(order):
        return field.derivative(0, *[direction] * int(order))

    def response(waves: Waves) -> Array:
        along = waves.along(direction)
        return np.abs(along) ** order * np.exp(0.5j * np.pi * order * np.sign(along))

    return field.apply(response, keeps=0)


def _horizontal_gradient(field: Field, order: float) -> Array:
    parts = [field.derivative_rows(order, axis) for axis in field.axes]
    return field.assembled(lambda rows: magnitude([part(rows) for part in parts]))


def horizontal_gradient(field: Field) -> Array:
    return _horizontal_gradient(field, 0)


def hilbert(field: Field, *, azimuth: float = 90) -> Array:
    """-i k·u / k (Nabighian 1984)."""
    direction = _direction(field, azimuth)
    return field.apply(lambda waves: -1j * (waves.along(direction) / waves.nonzero_k), keeps=0)


def analytic_signal(field: Field, *, order: float = 0) -> Array:
    """|∇ ∂ⁿf/∂zⁿ| (Nabighian 1972; Roest, Verhoef and Pilkington 1992)."""
    horizontal, vertical = _horizontal_gradient(field, order), field.derivative_rows(order + 1)
    return field.assembled(lambda rows: magnitude([horizontal[rows], vertical(rows)]))


def tilt(field: Field, *, order: float = 0) -> Array:
    """atan(fz / |fh|) in degrees (Miller and Singh 1994)."""
    horizontal, vertical = _horizontal_gradient(field, order), field.derivative_rows(order + 1)
    return field.assembled(lambda rows: np.clip(np.degrees(np.arctan2(vertical(rows), horizontal[rows])), -90, 90))


def wavenumber(field: Field, *, order: float = 1) -> Array:
    """∂ ln A_(order-1) / ∂z (Thurston and Smith 1997)."""
    product, power = np.zeros((2, *field.samples.shape), field.dtype)
    unit = field.samples.spacing**order  # keeps the squares within single precision

    def add_component(vertical: float, *horizontal: Array) -> None:
        upper, lower = (field.derivative_rows(n, *horizontal) for n in (vertical, vertical + 1))

        def add(rows: slice) -> None:
            part = upper(rows) * unit
            product[rows] += part * (lower(rows) * unit)
            power[rows] += part * part

        journal.in_parallel(row_blocks(power.shape), add)

    add_component(order)  # one at a time, to spare memory
    for axis in field.axes:
        add_component(order - 1, axis)
    return np.divide(product, power, out=product, where=power > 0)


def bandpass(
    field: Field,
    *,
    min_wavelength: float | None = None,
    max_wavelength: float | None = None,
    shape: int = BUTTERWORTH,
    steepness: int = 8,
) -> Array:
    """A low pass is 1 / (1 + (k / kc)^steepness) or exp(-(k / kc)² / 2); a high pass is what that leaves."""
    if not min_wavelength and not max_wavelength:
        rings = radial_power(field.pilot)
        journal.chose(
            "MIN_WAVELENGTH", min_wavelength := rounded(2 * np.pi / rings.k[_last_ring_of_signal(rings, field.noise)])
        )
    require_band(min_wavelength, max_wavelength)

    def low_pass(waves: Waves, wavelength: float) -> Array:
        ratio = np.minimum(waves.k * (wavelength / (2 * np.pi)), 10 ** (30 / max(steepness, 2)))
        return np.exp(-(ratio**2) / 2) if shape == GAUSSIAN else 1 / (1 + ratio**steepness)

    def response(waves: Waves) -> Array:
        gain = low_pass(waves, min_wavelength) if min_wavelength else np.ones_like(waves.k)
        return gain * (1 - low_pass(waves, max_wavelength)) if max_wavelength else gain

    return field.apply(response, keeps=0 if max_wavelength else 1)


def require_band(min_wavelength: float | None, max_wavelength: float | None) -> None:
    if min_wavelength and max_wavelength and min_wavelength >= max_wavelength:
        raise InputError(tr("The shortest wavelength must be less than the longest. Swap or change them."))


def _stripe_azimuth(field: Field) -> float:
    """The direction along which the shortest wavelengths are most drawn out."""

    def by_strike(waves: Waves, power: Array) -> Array:
        east, north = np.broadcast_arrays(*(waves.along(axis) for axis in field.axes))
        per_cell = waves.k * field.samples.spacing
        short = (per_cell > np.pi / 8) & (per_cell < np.pi)
        sector = np.rint(strike_of(np.stack([east[short], north[short]], axis=1))).astype(int) % 180
        return np.bincount(sector, power[short] * per_cell[short] ** 2, 180)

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
    """Reject or pass features that run along an azimuth. The gain is one half at `width` degrees from it."""
    if azimuth is None:
        journal.chose("AZIMUTH", azimuth := _stripe_azimuth(field.pilot))
    direction = field.samples.heading(azimuth)

    def response(waves: Waves) -> Array:
        off = np.arcsin(np.minimum(np.abs(waves.along(direction)) / waves.nonzero_k, 1))
        wedge = np.exp2(-np.square(off / float(np.radians(width))))
        if max_wavelength:
            wedge *= 1 - 1 / (1 + np.minimum(waves.k * (max_wavelength / (2 * np.pi)), 1e3) ** 8)
        return wedge if mode == PASS else 1 - wedge

    return field.apply(response, keeps=0 if mode == PASS else 1)


def ring_residual(field: Field, *, radius: float | None = None) -> Array:
    """The field less its mean round a circle (Griffin 1949); on a profile, at two points."""
    if radius is None:
        journal.chose("RADIUS", radius := rounded(max(field.pilot.samples.extent / 16, 2 * field.samples.spacing)))
    mean_on_ring = np.cos if field.ndim == 1 else special.j0
    return field.apply(lambda waves: 1 - mean_on_ring(waves.k * radius), keeps=0)


def fill_gaps(field: Field) -> Array:
    return field.filled()
