"""The wavenumber engine: fill, pad and transform once, then hand out any derivative at any height.

z points down, k is in radians per metre, and signs follow numpy's transform.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, Callable

import numpy as np
from scipy import fft

from ...runtime import threads
from ...runtime.caching import cached_property
from ..core.checks import SMALLEST_SIDE
from ..core.samples import Samples
from ..numerics.arrays import Array, row_blocks
from . import noise
from .filling import fill, line_fill
from .filling.levels import widened
from .plane import Plane, margins, regional_plane
from .spectrum import Response, Spectrum, Wavenumbers, phases_of
from .transform import Rows

DOUBLE_PRECISION_CELLS = 300_000  # third derivatives of clean, finely sampled data need the digits


@dataclass(frozen=True, eq=False)
class SurveyRows:
    """All the readings, by rows, even where a field is only a piece of them. A profile is one column."""

    shape: tuple[int, int]
    read: Callable[[slice], Array]
    fitted: dict[object, Any] = field(default_factory=dict)  # what every piece would otherwise work out again

    @classmethod
    def of(cls, values: Array) -> SurveyRows:
        """Return the rows of an array that is all in memory."""
        table = values.reshape(len(values), -1)
        return cls((table.shape[0], table.shape[1]), lambda rows: table[rows])


class Field:
    """A potential field, known from its samples. With `extend` off, the data are taken as periodic."""

    def __init__(self, samples: Samples, *, extend: bool = True) -> None:
        self.samples, self.extend, self.ndim = samples, extend, samples.ndim
        self.origin = np.zeros(self.ndim, int)  # of a piece, in its raster
        self.dtype = np.dtype(float if samples.values.size <= DOUBLE_PRECISION_CELLS else np.float32)
        self._company: Sequence[Field] = ()
        self._filled: Array | None = None  # until it is transformed

    @property
    def pilot(self) -> Field:
        """The field from which settings are chosen. Pieces of a large raster share one, so that they agree."""
        return self

    @property
    def survey(self) -> SurveyRows:
        """All the readings, of which this field may be only a piece."""
        return SurveyRows.of(self.samples.values)

    @cached_property
    def noise(self) -> float:
        """The standard deviation of the readings' white noise, in their unit."""
        return noise.white_noise(self.pilot.samples)

    def allow_for_noise(self, deviation: float) -> None:
        """Raise `noise` to that which the samples no longer show, since a filter took out its short waves."""
        if deviation:
            self.noise = self.pilot.noise = max(self.noise, deviation)

    def noise_in(self, order: float, height: float) -> float:
        """Return the noise's standard deviation in the vertical derivative of this order, `height` metres up."""
        return self.noise * float(np.sqrt(noise.gain(self.samples, 2 * order, height)))

    @cached_property
    def plane(self) -> Plane:
        """The regional plane, which comes off before the transform."""
        plane = regional_plane(self.samples.values)
        return plane if self.extend else Plane(float(np.nanmean(self.samples.values, dtype=float)), 0 * plane.slope)

    @cached_property
    def padded_shape(self) -> tuple[int, ...]:
        """The shape of the periodic lattice, with its margin."""
        return fill.padded_shape(self.samples.shape) if self.extend else self.samples.shape

    @cached_property
    def _inside(self) -> tuple[slice, ...]:
        before = margins(self.samples.values, self.plane, self.padded_shape)
        return tuple(slice(start, start + size) for start, size in zip(before, self.samples.shape))

    def _with_margin(self) -> Array:
        """The data less their plane, in the padded lattice; NaN where unknown."""
        values, plane = self.samples.values, self.plane
        lattice = np.empty(self.padded_shape, self.dtype)
        inside = lattice[self._inside]

        def detrend(rows: slice) -> None:
            plane.take_off(values[rows], rows, inside[rows])

        threads.in_parallel(row_blocks(values.shape), detrend)
        for axis, part in enumerate(self._inside):
            along = lattice.swapaxes(0, axis)
            along[: part.start] = along[part.stop :] = np.nan
        return lattice

    def _lattice(self) -> Array:
        """The data less their plane, filled out to the periodic lattice."""
        _fill_short_profiles(self._company)
        if (lattice := self._filled) is None:
            self._filled = lattice = fill.fill(self._with_margin())
        return lattice

    @cached_property
    def _spectrum(self) -> Spectrum:
        lattice, self._filled = self._lattice(), None
        return Spectrum(lattice, self._inside, self.samples.steps)

    @property
    def spectrum(self) -> Array:
        """The real transform of the lattice, laid out as `rfftn` gives it."""
        return self._spectrum.terms

    def with_rim(self, width: int) -> Array:
        """Return the readings less their plane, with gaps and so many cells all round filled. Do not change it."""
        return widened(self._lattice(), self._inside, width, "wrap")

    def padded(self) -> tuple[Array, tuple[slice, ...]]:
        """Return the readings less their plane, filled out to the periodic lattice, and where in that they lie."""
        return fft.irfftn(self.spectrum, self.padded_shape, workers=threads.WORKERS), self._inside

    def filled(self) -> Array:
        """Return the readings, with their gaps filled."""
        if self.samples.known.all():
            return self.samples.values.astype(np.result_type(self.samples.values, self.dtype))
        return np.where(
            self.samples.known, self.samples.values, self.apply(lambda wavenumbers: np.ones_like(wavenumbers.k))
        )

    def with_readings(self, values: Array) -> Field:
        """Return a field of other values on the same samples. The gaps stay."""
        return Field(self.samples.with_values(np.where(self.samples.known, values, np.nan)))

    def wavenumbers(self, rows: slice = slice(None)) -> Wavenumbers:
        """Return the wavenumbers of these rows of the spectrum."""
        first, *others = phases_of(self.padded_shape, self.dtype)
        return Wavenumbers([first[rows], *others], self.samples.steps)

    def sum_over_spectrum(self, of_block: Callable[[Wavenumbers, Array], Array]) -> Array:
        """Return the sum of what `of_block` makes of the wavenumbers and the power, a block at a time."""
        return self._spectrum.summed(of_block)

    def apply(self, response: Response, *, keeps: float = 1.0) -> Array:
        """Return the field under a response, on its own cells and with gaps filled.

        `keeps` is the gain of the mean and the regional plane.
        """
        return self.assembled(self.filtered_rows(response, keeps))

    def assembled(self, rows_of: Rows) -> Array:
        """Return an array in the samples' shape, from a function that gives some of its rows."""
        result = np.empty(self.samples.shape, self.dtype)

        def store(rows: slice) -> None:
            result[rows] = rows_of(rows)

        threads.in_parallel(row_blocks(result.shape), store)
        return result

    def filtered_rows(self, response: Response, keeps: float) -> Rows:
        """Return `apply` as a function that works out rows as they are asked for."""
        rows_of = self._spectrum.filtered_rows(response, keeps)
        return (lambda rows: self.plane.times(keeps).put_back(rows_of(rows), rows)) if keeps else rows_of

    def derivative(self, vertical: float = 0, *horizontal: Array, height: float = 0.0) -> Array:
        """Return a derivative `height` metres up: k^vertical exp(-k h), times i k·u for each ground vector u.

        The vertical order may be any real number. The result is in the field's unit over metres to the total order.
        """
        return self.assembled(self.derivative_rows(vertical, *horizontal, height=height))

    def derivative_rows(self, vertical: float = 0, *horizontal: Array, height: float = 0.0) -> Rows:
        """Return `derivative` as a function that works out rows as they are asked for."""
        per_cell = self.per_cell_rows(vertical, *horizontal, height=height)
        scale = self.samples.spacing ** -float(vertical + len(horizontal))
        return per_cell if scale == 1 else lambda rows: per_cell(rows) * scale

    def per_cell_rows(self, vertical: float = 0, *horizontal: Array, height: float = 0.0) -> Rows:
        """Return `derivative_rows` with the cell as the unit of length, where powers of k stay in single precision."""
        unit = self.samples.spacing

        def response(wavenumbers: Wavenumbers) -> Array:
            factors = [wavenumbers.along(direction * unit) for direction in horizontal]
            if horizontal:
                factors[0] = factors[0] * 1j ** len(horizontal)  # it is mostly a single row or column
            if vertical:
                per_cell = (wavenumbers.k if vertical > 0 else wavenumbers.nonzero_k) * unit
                factors.append(per_cell if vertical == 1 else per_cell**vertical)
            if height or not factors:
                factors.append(np.exp(wavenumbers.k * -float(height)))
            return reduce(np.multiply, factors)

        rows_of = self.filtered_rows(response, 0.0 if vertical or horizontal else 1.0)
        if vertical or len(horizontal) != 1:
            return rows_of
        slope = self.slope_along(horizontal[0]) * unit
        return lambda rows: rows_of(rows) + slope

    def slope_along(self, direction: Array) -> float:
        """Return the regional plane's slope along a ground vector, in the field's unit per metre."""
        return float(self.samples.to_index(direction) @ self.plane.slope)

    @property
    def axes(self) -> Array:
        """The unit vector of each ground axis."""
        return np.eye(self.ndim)

    def gradient(self, order: float = 0, height: float = 0.0) -> list[Array]:
        """Return the gradient of a vertical derivative, `height` metres up: along each ground axis, then down."""
        horizontal = [self.derivative(order, axis, height=height) for axis in self.axes]
        return [*horizontal, self.derivative(order + 1, height=height)]


def fill_together(fields: Sequence[Field]) -> None:
    """Let short profiles all get their margins once one needs its own, which takes far less time."""
    for one in fields:
        one._company = fields


def _fill_short_profiles(fields: Sequence[Field]) -> None:
    alike: dict[int, list[tuple[Field, Array]]] = {}
    for one in fields:
        one._company = ()
        is_short = one.ndim == 1 and SMALLEST_SIDE <= one.samples.values.size <= line_fill.LONGEST_RUN
        if is_short and one.extend and line_fill.suits(lattice := one._with_margin()):
            alike.setdefault(len(lattice), []).append((one, lattice))
    for group in alike.values():
        for (one, _), lattice in zip(group, line_fill.fill(np.array([lattice for _, lattice in group]))):
            one._filled = lattice
