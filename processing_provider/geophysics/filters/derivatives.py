"""Derivatives of the field, and what is built from them."""

from __future__ import annotations

import numpy as np

from ..core import progress
from ..core.samples import Array, Profile, row_blocks
from ..fourier.field import Field, Rows, Waves, magnitude


def vertical_derivative(field: Field, *, order: float = 1) -> Array:
    """k^order, with z down, in the field's unit per metre^order. A negative order integrates (Blakely 1995)."""
    return field.derivative(order)


def _direction(field: Field, azimuth: float) -> Array:
    return np.ones(1) if isinstance(field.samples, Profile) else field.samples.heading(azimuth)


def horizontal_derivative(field: Field, *, azimuth: float = 90, order: float = 1) -> Array:
    """(i k·u)^order, in the field's unit per metre^order. u is along `azimuth` (degrees), or along a profile."""
    direction = _direction(field, azimuth)
    if order == int(order):
        return field.derivative(0, *[direction] * int(order))

    def response(waves: Waves) -> Array:
        along = waves.along(direction)
        return np.abs(along) ** order * np.exp(0.5j * np.pi * order * np.sign(along))

    return field.apply(response, keeps=0)


def _horizontal_parts(field: Field, order: float) -> list[Rows]:
    return [field.per_cell_rows(order, axis) for axis in field.axes]


def horizontal_gradient(field: Field) -> Array:
    """√(fx² + fy²), in the field's unit per metre (Cordell and Grauch 1985)."""
    parts = _horizontal_parts(field, 0)
    return field.assembled(lambda rows: magnitude([part(rows) for part in parts]) / field.samples.spacing)


def hilbert(field: Field, *, azimuth: float = 90) -> Array:
    """-i k·u / k, in the field's unit (Nabighian 1984). u is along `azimuth` (degrees), or along a profile."""
    direction = _direction(field, azimuth)
    return field.apply(lambda waves: -1j * (waves.along(direction) / waves.nonzero_k), keeps=0)


def analytic_signal(field: Field, *, order: float = 0) -> Array:
    """|∇ ∂ⁿf/∂zⁿ|, in the field's unit per metre^(n+1) (Nabighian 1972; Roest, Verhoef and Pilkington 1992)."""
    parts = [*_horizontal_parts(field, order), field.per_cell_rows(order + 1)]
    scale = field.samples.spacing ** -float(order + 1)
    return field.assembled(lambda rows: magnitude([part(rows) for part in parts]) * scale)


def tilt(field: Field, *, order: float = 0) -> Array:
    """atan(fz / |fh|) of the vertical derivative of this order, in degrees (Miller and Singh 1994)."""
    horizontal, vertical = _horizontal_parts(field, order), field.per_cell_rows(order + 1)

    def angle(rows: slice) -> Array:
        across = magnitude([part(rows) for part in horizontal])
        across += np.finfo(across.dtype).tiny
        with np.errstate(over="ignore"):
            radians = np.arctan(vertical(rows) / across)  # arctan2 takes twice as long
        return radians * (90 / np.arctan(across.dtype.type(np.inf)))  # so that rounding cannot pass 90°

    return field.assembled(angle)


def wavenumber(field: Field, *, order: float = 1) -> Array:
    """∂ ln A_(order-1) / ∂z, in radians per metre, A being the analytic signal (Thurston and Smith 1997)."""
    product, power = np.full((2, *field.samples.shape), 0, field.dtype)  # np.zeros's pages fault one by one

    def add_component(vertical: float, *horizontal: Array) -> None:
        upper, lower = (field.per_cell_rows(n, *horizontal) for n in (vertical, vertical + 1))

        def add(rows: slice) -> None:
            part = upper(rows)
            product[rows] += part * lower(rows)
            power[rows] += np.square(part)

        progress.in_parallel(row_blocks(power.shape), add)

    add_component(order)  # one at a time, to spare memory
    for axis in field.axes:
        add_component(order - 1, axis)
    power *= field.samples.spacing
    return np.divide(product, power, out=product, where=power > 0)
