"""Magnetic anomalies as they would be at the pole, at the equator, or as gravity."""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import ndimage

from ...runtime import progress
from ...runtime.translation import tr
from ..core import log
from ..core.constants import G
from ..core.samples import Profile
from ..forward.mainfield import MainField
from ..forward.varying_field import VaryingField
from ..fourier.field import Field
from ..fourier.rings import ring_sums
from ..fourier.spectrum import Response, Wavenumbers
from ..fourier.transform import Rows
from ..numerics.arrays import Array, row_blocks

EXACT_FROM = np.sin(np.radians(24.99)) ** 2  # weakest |θf θm| that is still divided out as it is
LARGEST_GAIN = 100.0  # that of exact reduction at about 6° of inclination
WEAK_DIRECTIONS = 0.05  # of the factor's range; these show the noise alone


def direction_factor(field: Field, direction: MainField) -> Response:
    """Return the response θ = sin I + i cos I k·u / k of a direction, u being along its declination (Blakely 1995)."""
    inclination = np.radians(direction.inclination or 1e-3)  # exactly level would give 0 / 0 across the declination
    level, down = np.cos(inclination) * field.samples.heading(direction.declination), float(np.sin(inclination))
    return lambda wavenumbers: down + 1j * (wavenumbers.along(level) / wavenumbers.nonzero_k)


def _both_factors(field: Field, main_field: MainField, magnetisation: MainField) -> Response:
    of_field, of_magnetisation = direction_factor(field, main_field), direction_factor(field, magnetisation)
    if (main_field.inclination, main_field.declination) == (magnetisation.inclination, magnetisation.declination):
        return lambda wavenumbers: np.square(of_field(wavenumbers))
    return lambda wavenumbers: of_field(wavenumbers) * of_magnetisation(wavenumbers)


def _factor_range(field: Field, factors: Response) -> tuple[float, float]:
    turn = np.linspace(0, np.pi, 721)
    phases = [np.ones(1)] if field.ndim == 1 else [np.cos(turn), np.sin(turn)]
    size = np.abs(factors(Wavenumbers(phases, field.samples.steps)))
    return float(size.min()), float(size.max())


def _noise_over_signal(field: Field, factors: Response) -> tuple[Array, Array]:
    """By wavenumber. Power is S |θf θm|² + N, so the directions in which the factor is weak show N."""
    weakest, strongest = _factor_range(field, factors)

    def terms(wavenumbers: Wavenumbers, power: Array) -> list[Array]:
        size = np.abs(factors(wavenumbers)).astype(float)
        weak = size <= weakest + WEAK_DIRECTIONS * (strongest - weakest)
        return [wavenumbers.k, size**2, power, weak, weak * size**2, weak * power]

    sums = ring_sums(field, terms)
    count, k, size, power, weak_count, weak_size, weak_power = sums[:, sums[4] > 0]
    if not count.size:
        return np.ones(1), np.zeros(1)
    size, power, weak_size, weak_power = size / count, power / count, weak_size / weak_count, weak_power / weak_count
    excess = np.maximum(weak_power * size - power * weak_size, 0)
    ratio = excess / np.maximum(power - weak_power, 1e-3 * power + 1e-300)
    return k / count, np.exp(ndimage.gaussian_filter1d(np.log(ratio + 1e-6), 1, mode="nearest"))


def _pole_response(field: Field, main_field: MainField, magnetisation: MainField) -> Response:
    factors = _both_factors(field, main_field, magnetisation)
    if _factor_range(field, factors)[0] >= EXACT_FROM:
        return lambda wavenumbers: 1 / factors(wavenumbers)
    least = (2 * LARGEST_GAIN) ** -2
    k, ratio = np.ones(1), np.zeros(1)
    if not isinstance(field.samples, Profile):  # a profile has one direction, so no stripes to tell from signal
        k, ratio = _noise_over_signal(field.pilot, factors)
    log.warn(
        tr(
            "The field or the magnetisation is nearly level, where exact reduction to the pole draws stripes along "
            "the declination. The exact phase was kept, and the gain was limited where noise outweighs signal, to "
            "{gain:g} at most. Bodies that strike along the declination come out too weak. Compare with reduction "
            "to the equator or the analytic signal.",
            gain=LARGEST_GAIN,
        )
    )

    def response(wavenumbers: Wavenumbers) -> Array:
        factor = factors(wavenumbers)
        return np.conj(factor) / (np.abs(factor) ** 2 + np.interp(wavenumbers.k, k, np.maximum(ratio, least)))

    return response


class AtThePole(Field):
    """A field that is reduced as it is filtered, so that a piece of a large grid stays one."""

    def __init__(self, field: Field, main_field: MainField) -> None:
        super().__init__(field.samples, extend=field.extend)
        self._field, self._pole = field, _pole_response(field, main_field, main_field)
        self.origin, self.dtype, self.plane = field.origin, field.dtype, field.plane
        weakest = _factor_range(field, _both_factors(field, main_field, main_field))[0]
        self.noise = field.noise / max(weakest if field.ndim == 1 else np.sqrt(weakest), 1 / LARGEST_GAIN)

    @property
    def pilot(self) -> Field:
        """The unreduced field's pilot."""
        return self._field.pilot

    def filtered_rows(self, response: Response, keeps: float) -> Rows:
        """Return the rows of the field under a response, and reduced to the pole."""
        return self._field.filtered_rows(lambda wavenumbers: response(wavenumbers) * self._pole(wavenumbers), keeps)


def _blended(field: Field, varying: VaryingField, response_in: Callable[[MainField], Response]) -> Array:
    """Each cell from the reductions for the directions next to its own."""
    total = np.zeros(field.samples.shape, field.dtype)
    for direction, share_of in progress.steps(varying.shares(field.origin, field.samples.shape)):
        reduced = field.filtered_rows(response_in(direction), 1.0)
        for rows in row_blocks(total.shape):
            if (share := share_of(rows)).any():
                total[rows] += share * reduced(rows)
    return total


def to_pole(
    field: Field,
    *,
    main_field: MainField,
    magnetisation_inclination: float | None = None,
    magnetisation_declination: float | None = None,
    variable: VaryingField | None = None,
) -> Array:
    """Return the anomaly as at the pole, in nT: 1 / (θf θm) (Baranov 1957).

    θ is the `direction_factor` of the main field, and of the magnetisation. Angles are degrees. At low latitude it
    takes the Wiener form (Hansen and Pawlowski 1989). A `variable` field takes the main field's place, for a grid over
    which that turns (after Arkani-Hamed 1988).
    """

    def response_in(main: MainField) -> Response:
        return _pole_response(field, main, main.turned_to(magnetisation_inclination, magnetisation_declination))

    return _blended(field, variable, response_in) if variable else field.apply(response_in(main_field))


def to_equator(
    field: Field,
    *,
    main_field: MainField,
    magnetisation_inclination: float | None = None,
    magnetisation_declination: float | None = None,
) -> Array:
    """Return the anomaly as at the equator, in nT: θ(0, D)² / (θf θm) (Blakely 1995).

    Angles are degrees. The gain is bounded where a level remanence would blow it up.
    """
    magnetisation = main_field.turned_to(magnetisation_inclination, magnetisation_declination)
    factors, level = _both_factors(field, main_field, magnetisation), MainField(0, main_field.declination)
    wanted = _both_factors(field, level, level)

    def response(wavenumbers: Wavenumbers) -> Array:
        gain = wanted(wavenumbers) / factors(wavenumbers)
        return gain / np.maximum(np.abs(gain) * float(EXACT_FROM), 1)

    return field.apply(response)


def pseudogravity(
    field: Field,
    *,
    main_field: MainField,
    density: float = 1000,
    magnetisation: float = 1,
    magnetisation_inclination: float | None = None,
    magnetisation_declination: float | None = None,
) -> Array:
    """Return the gravity in mGal of the bodies behind an anomaly in nT, by Poisson's relation (Baranov 1957).

        G ρ / (M k θf θm μ0 / 4π)

    `density` ρ is in kg/m³, `magnetisation` M in A/m, and angles in degrees.
    """
    direction = main_field.turned_to(magnetisation_inclination, magnetisation_declination)
    pole = _pole_response(field, main_field, direction)
    scale = G * density / (1e-7 * magnetisation) * 1e-9 * 1e5
    return field.apply(lambda wavenumbers: pole(wavenumbers) * (scale / wavenumbers.nonzero_k), keeps=0)
