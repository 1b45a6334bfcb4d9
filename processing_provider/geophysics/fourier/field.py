"""The wavenumber engine: fill, pad and transform once, then hand out any derivative at any height.

z points down, k is in radians per metre, and signs follow numpy's transform.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, reduce
from typing import Any, Callable

import numpy as np
from scipy import fft

from ..core import allocator, progress
from ..core.samples import SMALLEST_SIDE, Array, Samples, row_blocks
from . import noise, transform
from .filling import fill, line_fill
from .filling.levels import widened
from .plane import Plane, margins, regional_plane
from .transform import Rows

DOUBLE_PRECISION_CELLS = 300_000  # third derivatives of clean, finely sampled data need the digits
KEPT_WAVES = 1 << 20
SAFE_SQUARE = 1e-20  # beside this, any that underflows single precision is far below rounding


class Waves:
    """Wavenumbers of part of a spectrum: per array step (`phases`), along the ground axes, and radial (`k`)."""

    def __init__(self, phases: Sequence[Array], steps: Array) -> None:
        self.phases = phases
        self._steps: list[list[float]] = steps.tolist()  # plain floats are quick, and every block asks

    def along(self, direction: Array | Sequence[float]) -> Array:
        if len(self.phases) == 1:
            return self.phases[0] * (float(direction[0]) / self._steps[0][0])
        (a, b), (c, d), (x, y) = *self._steps, map(float, direction)
        down, across = (x * d - y * c) / (a * d - b * c), (y * a - x * b) / (a * d - b * c)
        if abs(down) < 1e-7 * abs(across):  # unrotated axes stay one-dimensional
            return across * self.phases[1]
        if abs(across) < 1e-7 * abs(down):
            return down * self.phases[0]
        return down * self.phases[0] + across * self.phases[1]

    @cached_property
    def k(self) -> Array:
        if len(self.phases) == 1:
            return np.abs(self.along([1]))
        x, y = (part / math.hypot(*self._steps[0]) for part in self._steps[0])
        squares = np.square(self.along([x, y])) + np.square(self.along([-y, x]))  # the first has a single phase
        return np.sqrt(squares, out=squares)

    @cached_property
    def nonzero_k(self) -> Array:
        """For dividing by; `Field.apply` sets the zero wavenumber's term itself."""
        return np.where(self.k > 0, self.k, 1)


@lru_cache(maxsize=16)  # a survey's lines share a few lengths
def _phases_of(shape: tuple[int, ...], dtype: np.dtype) -> list[Array]:
    axes = [fft.fftfreq(size) for size in shape[:-1]] + [fft.rfftfreq(shape[-1])]
    return list(np.meshgrid(*[(2 * np.pi * axis).astype(dtype) for axis in axes], indexing="ij", sparse=True))


Response = Callable[[Waves], Array]


@dataclass(frozen=True, eq=False)
class Survey:
    """All the readings, by rows, even where a field is only a piece of them. A profile is one column."""

    shape: tuple[int, int]
    read: Callable[[slice], Array]
    fitted: dict[object, Any] = field(default_factory=dict)  # what every piece would otherwise work out again

    @classmethod
    def of(cls, values: Array) -> Survey:
        table = values.reshape(len(values), -1)
        return cls((table.shape[0], table.shape[1]), lambda rows: table[rows])


class Field:
    """A potential field, known from its samples. With `extend` off, the data are taken as periodic."""

    def __init__(self, samples: Samples, *, extend: bool = True) -> None:
        self.samples, self.extend, self.ndim = samples, extend, samples.ndim
        self.origin = np.zeros(self.ndim, int)  # of a piece, in its raster
        self.dtype = np.dtype(float if samples.values.size <= DOUBLE_PRECISION_CELLS else np.float32)
        self._kept_waves: dict[int, Waves] = {}
        self._filled_ahead: Array | None = None

    @property
    def pilot(self) -> Field:
        """The field from which settings are chosen. Pieces of a large raster share one, so that they agree."""
        return self

    @property
    def survey(self) -> Survey:
        return Survey.of(self.samples.values)

    @cached_property
    def noise(self) -> float:
        return noise.white_noise(self.pilot.samples)

    def allow_for_noise(self, deviation: float) -> None:
        """Of white noise that the samples no longer show, since a filter took out its short waves."""
        if deviation:
            self.noise = self.pilot.noise = max(self.noise, deviation)

    def noise_in(self, order: float, height: float) -> float:
        """Standard deviation of the noise in a vertical derivative at a height."""
        return self.noise * float(np.sqrt(noise.gain(self.samples, 2 * order, height)))

    @cached_property
    def plane(self) -> Plane:
        plane = regional_plane(self.samples.values)
        return plane if self.extend else Plane(float(np.nanmean(self.samples.values, dtype=float)), 0 * plane.slope)

    @cached_property
    def padded_shape(self) -> tuple[int, ...]:
        return fill.padded_shape(self.samples.shape) if self.extend else self.samples.shape

    @cached_property
    def _inside(self) -> tuple[slice, ...]:
        before = margins(self.samples.values, self.plane, self.padded_shape)
        return tuple(slice(start, start + size) for start, size in zip(before, self.samples.shape))

    def _with_margin(self) -> Array:
        """The data less their plane, in the padded lattice; NaN where unknown."""
        values, plane = self.samples.values, self.plane
        lattice = np.full(self.padded_shape, np.nan, self.dtype)
        inside = lattice[self._inside]

        def detrend(rows: slice) -> None:
            plane.take_off(values[rows], rows, inside[rows])

        progress.in_parallel(row_blocks(values.shape), detrend)
        return lattice

    def _lattice(self) -> Array:
        return fill.fill(self._with_margin()) if self._filled_ahead is None else self._filled_ahead

    def _transformed(self, lattice: Array) -> Array:
        allocator.release(lattice.nbytes)
        return fft.rfft(lattice) if self.ndim == 1 else transform.forward(lattice)

    @cached_property
    def spectrum(self) -> Array:
        return self._transformed(self._lattice())

    def with_rim(self, width: int) -> Array:
        """The readings less their plane, with their gaps and so many cells all round them filled."""
        lattice = self._lattice()
        self.spectrum = self._transformed(lattice)  # or it would be filled again for that
        return widened(lattice, self._inside, width, "wrap")

    def padded(self) -> tuple[Array, tuple[slice, ...]]:
        """The readings less their plane, filled out to the periodic lattice, and where in that they lie."""
        return fft.irfftn(self.spectrum, self.padded_shape, workers=progress.WORKERS), self._inside

    def filled(self) -> Array:
        """The readings, with their gaps filled."""
        if self.samples.known.all():
            return self.samples.values.astype(np.result_type(self.samples.values, self.dtype))
        return np.where(self.samples.known, self.samples.values, self.apply(lambda waves: np.ones_like(waves.k)))

    @cached_property
    def _phases(self) -> list[Array]:
        return _phases_of(self.padded_shape, self.dtype)

    def waves(self, rows: slice = slice(None)) -> Waves:
        return Waves([self._phases[0][rows], *self._phases[1:]], self.samples.steps)

    def _waves_in(self, columns: slice) -> Waves:
        """Of a block of `spectrum.T`. A small spectrum's are worth keeping for the next derivative."""
        waves = self._kept_waves.get(columns.start)
        if waves is None:
            waves = Waves([*(phase.T for phase in self._phases[:-1]), self._phases[-1].T[columns]], self.samples.steps)
            if self.spectrum.size <= KEPT_WAVES:
                self._kept_waves[columns.start] = waves
        return waves

    def sum_over_spectrum(self, of_block: Callable[[Waves, Array], Array]) -> Array:
        """`of_block` gets the wavenumbers and the power of a part of the spectrum at a time."""
        spectrum = self.spectrum.T

        def on_block(columns: slice) -> Array:
            power = np.square(spectrum[columns].real, dtype=float)
            power += np.square(spectrum[columns].imag, dtype=float)
            return of_block(self._waves_in(columns), power)

        blocks = [slice(0, len(spectrum))] if self.ndim == 1 else row_blocks(spectrum.shape)
        return reduce(np.add, progress.in_parallel(blocks, on_block))

    def apply(self, response: Response, *, keeps: float = 1.0) -> Array:
        """Filter on the data's own cells, gaps filled. `keeps` is the gain of the mean and the regional plane."""
        return self.assembled(self.filtered_rows(response, keeps))

    def assembled(self, rows_of: Rows) -> Array:
        result = np.empty(self.samples.shape, self.dtype)

        def store(rows: slice) -> None:
            result[rows] = rows_of(rows)

        progress.in_parallel(row_blocks(result.shape), store)
        return result

    def filtered_rows(self, response: Response, keeps: float) -> Rows:
        spectrum, padded, inside = self.spectrum.T, self.padded_shape, self._inside
        nyquist = None
        if self.ndim == 2 and padded[0] % 2 == 0:
            # The Nyquist row stands for both signs of its wavenumber; the real transform sees to the other axis.
            both = Waves([np.array([[-np.pi], [np.pi]], self.dtype), self._phases[1]], self.samples.steps)
            nyquist = (spectrum[:, padded[0] // 2] * np.broadcast_to(response(both), (2, len(spectrum)))).mean(axis=0)

        def filtered(columns: slice) -> Array:
            product = np.empty_like(spectrum[columns])
            np.multiply(spectrum[columns], response(self._waves_in(columns)), out=product, casting="same_kind")
            if nyquist is not None:
                product[:, padded[0] // 2] = nyquist[columns]
            if not columns.start:
                product.flat[0] = spectrum.flat[0] * keeps
            return product

        rows_of: Rows
        if self.ndim == 1:
            rows_of = fft.irfft(filtered(slice(0, len(spectrum))), padded[0])[inside].__getitem__
        else:
            rows_of = transform.inverse(filtered, padded, inside, spectrum.dtype)

        def with_plane(rows: slice) -> Array:
            part = rows_of(rows)
            return self.plane.times(-keeps).take_off(part, rows, np.empty_like(part))

        return with_plane if keeps else rows_of

    def derivative(self, vertical: float = 0, *horizontal: Array, height: float = 0.0) -> Array:
        """A vertical derivative of any real order, then one along each given ground vector, at a height."""
        return self.assembled(self.derivative_rows(vertical, *horizontal, height=height))

    def derivative_rows(self, vertical: float = 0, *horizontal: Array, height: float = 0.0) -> Rows:
        per_cell = self.per_cell_rows(vertical, *horizontal, height=height)
        scale = self.samples.spacing ** -float(vertical + len(horizontal))
        return per_cell if scale == 1 else lambda rows: per_cell(rows) * scale

    def per_cell_rows(self, vertical: float = 0, *horizontal: Array, height: float = 0.0) -> Rows:
        """A derivative with the cell as its unit of length. Per metre, powers of k can leave single precision."""
        unit = self.samples.spacing

        def response(waves: Waves) -> Array:
            factors = [waves.along(direction * unit) for direction in horizontal]
            if horizontal:
                factors[0] = factors[0] * 1j ** len(horizontal)  # it is mostly a single row or column
            if vertical:
                per_cell = (waves.k if vertical > 0 else waves.nonzero_k) * unit
                factors.append(per_cell if vertical == 1 else per_cell**vertical)
            if height or not factors:
                factors.append(np.exp(waves.k * -float(height)))
            return reduce(np.multiply, factors)

        rows_of = self.filtered_rows(response, 0.0 if vertical or horizontal else 1.0)
        if vertical or len(horizontal) != 1:
            return rows_of
        slope = self.slope_along(horizontal[0]) * unit
        return lambda rows: rows_of(rows) + slope

    def slope_along(self, direction: Array) -> float:
        """Of the regional plane, per metre."""
        return float(self.samples.to_index(direction) @ self.plane.slope)

    @property
    def axes(self) -> Array:
        return np.eye(self.ndim)

    def gradient(self, order: float = 0, height: float = 0.0) -> list[Array]:
        """Of a vertical derivative: along each ground axis, then down."""
        horizontal = [self.derivative(order, axis, height=height) for axis in self.axes]
        return [*horizontal, self.derivative(order + 1, height=height)]


def fill_together(fields: Sequence[Field]) -> None:
    """Gives short profiles the margins that each would work out when asked, in far less time."""
    alike: dict[int, list[tuple[Field, Array]]] = {}
    for one in fields:
        is_short = one.ndim == 1 and SMALLEST_SIDE <= one.samples.values.size <= line_fill.LONGEST_RUN
        if is_short and one.extend and line_fill.suits(lattice := one._with_margin()):
            alike.setdefault(len(lattice), []).append((one, lattice))
    for group in alike.values():
        for (one, _), lattice in zip(group, line_fill.fill(np.array([lattice for _, lattice in group]))):
            one._filled_ahead = lattice


def magnitude(parts: Sequence[Array] | Array) -> Array:
    """Length of a vector given as its components, whose squares may be too small for single precision."""
    length = np.empty_like(parts[0])
    for rows in row_blocks(length.shape) if length.size else []:
        with np.errstate(over="ignore"):
            squares = reduce(np.add, (np.square(part[rows]) for part in parts))
        if not SAFE_SQUARE < squares.max() < np.inf:
            squares = reduce(np.add, (np.square(part[rows], dtype=float) for part in parts))
        np.sqrt(squares, out=length[rows])
    return length


def local_wavenumber(gradient: Sequence[Array] | Array, next_gradient: Sequence[Array] | Array) -> Array:
    """∂ ln A / ∂z from the gradients of a field and of its vertical derivative."""
    wavenumber = np.empty_like(gradient[0])
    for rows in row_blocks(wavenumber.shape, 1 << 15) if wavenumber.size else []:
        parts = [part[rows].astype(float) for part in gradient]
        product = sum(part * other[rows] for part, other in zip(parts, next_gradient))
        wavenumber[rows] = product / np.maximum(sum(part * part for part in parts), 1e-200)
    return wavenumber
