"""Derivatives of the field, and what is built from them."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...runtime import threads
from ..core.samples import Profile
from ..fourier.field import Field
from ..fourier.gradients import magnitude
from ..fourier.spectrum import Wavenumbers
from ..fourier.transform import Rows
from ..numerics.arrays import Array, row_blocks


def vertical_derivative(field: Field, *, order: float = 1) -> Array:
    """Return the derivative downward, k^order, in the field's unit per metre^order (Blakely 1995).

    The order may be any real number, and a negative one integrates.
    """
    return field.derivative(order)


def _direction(field: Field, azimuth: float) -> Array:
    return np.ones(1) if isinstance(field.samples, Profile) else field.samples.heading(azimuth)


def horizontal_derivative(field: Field, *, azimuth: float = 90, order: float = 1) -> Array:
    """Return the derivative (i k·u)^order, in the field's unit per metre^order (Blakely 1995).

    u is the unit vector along `azimuth`, in degrees, or along a profile.
    """
    direction = _direction(field, azimuth)
    if order == int(order):
        return field.derivative(0, *[direction] * int(order))

    def response(wavenumbers: Wavenumbers) -> Array:
        along = wavenumbers.along(direction)
        return np.abs(along) ** order * np.exp(0.5j * np.pi * order * np.sign(along))

    return field.apply(response, keeps=0)


def _combined(total: Array, part: Rows, join: Callable[[Array, Array], Array]) -> Array:
    """In place. One derivative at a time is held, which spares memory."""

    def on_block(rows: slice) -> None:
        total[rows] = join(total[rows], part(rows))

    threads.in_parallel(row_blocks(total.shape), on_block)
    return total


def _horizontal_length(field: Field, order: float, scale: float = 1.0) -> Array:
    """Of the gradient of a vertical derivative, per cell and times `scale`."""
    first = field.assembled(field.per_cell_rows(order, field.axes[0]))
    if field.ndim == 1:
        return np.abs(first) * scale
    return _combined(first, field.per_cell_rows(order, field.axes[1]), lambda *parts: magnitude(parts) * scale)


def horizontal_gradient(field: Field) -> Array:
    """Return √(fx² + fy²), in the field's unit per metre (Cordell and Grauch 1985)."""
    return _horizontal_length(field, 0, 1 / field.samples.spacing)


def hilbert(field: Field, *, azimuth: float = 90) -> Array:
    """Return the Hilbert transform -i k·u / k, in the field's unit (Nabighian 1984).

    u is the unit vector along `azimuth`, in degrees, or along a profile.
    """
    direction = _direction(field, azimuth)
    return field.apply(lambda wavenumbers: -1j * (wavenumbers.along(direction) / wavenumbers.nonzero_k), keeps=0)


def analytic_signal(field: Field, *, order: float = 0) -> Array:
    """Return the analytic signal |∇ ∂ⁿf/∂zⁿ| of `order` n, in the field's unit per metre^(n+1).

    After Nabighian (1972), and Roest, Verhoef and Pilkington (1992).
    """
    scale = field.samples.spacing ** -float(order + 1)
    across = _horizontal_length(field, order)
    return _combined(across, field.per_cell_rows(order + 1), lambda *parts: magnitude(parts) * scale)


def tilt(field: Field, *, order: float = 0) -> Array:
    """Return the tilt atan(fz / |fh|) of the vertical derivative of this order, in degrees (Miller and Singh 1994)."""

    def angle(across: Array, down: Array) -> Array:
        with np.errstate(over="ignore"):
            radians = np.arctan(down / (across + np.finfo(across.dtype).tiny))  # arctan2 takes twice as long
        return radians * (90 / np.arctan(across.dtype.type(np.inf)))  # so that rounding cannot pass 90°

    return _combined(_horizontal_length(field, order), field.per_cell_rows(order + 1), angle)


def wavenumber(field: Field, *, order: float = 1) -> Array:
    """Return the local wavenumber ∂ ln A_(order-1) / ∂z, in rad/m (Thurston and Smith 1997).

    A_n is the analytic signal of order n.
    """
    product, power = (np.empty(field.samples.shape, field.dtype) for _ in range(2))

    def add_component(vertical: float, *horizontal: Array) -> None:
        upper, lower = (field.per_cell_rows(n, *horizontal) for n in (vertical, vertical + 1))

        def add(rows: slice) -> None:
            if not horizontal:  # the first; cleared here, on all cores
                product[rows] = power[rows] = 0
            part = upper(rows)
            product[rows] += part * lower(rows)
            power[rows] += np.square(part)

        threads.in_parallel(row_blocks(power.shape), add)

    def ratio(above: Array, below: Array) -> Array:
        return above / np.where(below > 0, below * field.samples.spacing, 1)

    add_component(order)  # one at a time, to spare memory
    for axis in field.axes:
        add_component(order - 1, axis)
    return _combined(product, power.__getitem__, ratio)
