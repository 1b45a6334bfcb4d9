"""A periodic lattice's spectrum and its wavenumbers, which are worked out a block at a time."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import Callable

import numpy as np
from scipy import fft

from ...runtime import threads
from ...runtime.caching import cached_property
from ..numerics.arrays import Array
from . import transform
from .transform import Rows

KEPT_WAVES = 1 << 20


class Wavenumbers:
    """The wavenumbers of part of a spectrum: per array step (`phases`), along a ground vector, and radial (`k`)."""

    def __init__(self, phases: Sequence[Array], steps: Array) -> None:
        self.phases = phases
        self._steps: list[list[float]] = steps.tolist()  # plain floats are quick, and every block asks

    def along(self, direction: Array | Sequence[float]) -> Array:
        """Return k·u for a ground vector u, in rad/m for a unit vector."""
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
        """The radial wavenumber |k|, in radians per metre."""
        if len(self.phases) == 1:
            return np.abs(self.along([1]))
        x, y = (part / math.hypot(*self._steps[0]) for part in self._steps[0])
        squares = np.square(self.along([x, y])) + np.square(self.along([-y, x]))  # the first has a single phase
        return np.sqrt(squares, out=squares)

    @cached_property
    def nonzero_k(self) -> Array:
        """|k| with 1 in place of 0, for dividing by. `Field.apply` sets the zero wavenumber's term itself."""
        return self.k if self.k.min(initial=1) > 0 else np.where(self.k > 0, self.k, 1)


@lru_cache(maxsize=16)  # a survey's lines share a few lengths
def phases_of(shape: tuple[int, ...], dtype: np.dtype) -> list[Array]:
    """Return the radians per step of the terms of a lattice's real transform, as an array for each axis."""
    axes = [fft.fftfreq(size) for size in shape[:-1]] + [fft.rfftfreq(shape[-1])]
    return list(np.meshgrid(*[(2 * np.pi * axis).astype(dtype) for axis in axes], indexing="ij", sparse=True))


Response = Callable[[Wavenumbers], Array]


class Spectrum:
    """The real transform of a lattice with no gaps, whose cells `inside` are the ones wanted back."""

    def __init__(self, lattice: Array, inside: Sequence[slice], steps: Array) -> None:
        self.terms = transform.forward(lattice)
        self._shape, self._inside, self._steps = lattice.shape, inside, steps
        self._phases = phases_of(lattice.shape, lattice.dtype)
        self._kept_wavenumbers: dict[tuple[int, int], Wavenumbers] = {}

    def _wavenumbers_in(self, columns: slice) -> Wavenumbers:
        """Of a block of `terms.T`. A small spectrum's are worth keeping for the next derivative."""
        wavenumbers = self._kept_wavenumbers.get((columns.start, columns.stop))
        if wavenumbers is None:
            wavenumbers = Wavenumbers(
                [*(phase.T for phase in self._phases[:-1]), self._phases[-1].T[columns]], self._steps
            )
            if self.terms.size <= KEPT_WAVES:
                self._kept_wavenumbers[columns.start, columns.stop] = wavenumbers
        return wavenumbers

    def summed(self, of_block: Callable[[Wavenumbers, Array], Array]) -> Array:
        """Return the sum of what `of_block` makes of the wavenumbers and the power, a block at a time."""

        def on_block(columns: slice) -> Array:
            terms = self.terms.T[columns]
            power = np.square(terms.real, dtype=float)
            power += np.square(terms.imag, dtype=float)
            return of_block(self._wavenumbers_in(columns), power)

        return reduce(np.add, threads.in_parallel(transform.column_blocks(self._shape), on_block))

    def filtered_rows(self, response: Response, keeps: float) -> Rows:
        """Return a function that gives rows of the lattice under a response. `keeps` is the gain of the mean."""
        terms, middle = self.terms.T, self._shape[0] // 2
        nyquist = None
        if terms.ndim == 2 and self._shape[0] % 2 == 0:
            # The Nyquist row stands for both signs of its wavenumber; the real transform sees to the other axis.
            both = Wavenumbers([np.array([[-np.pi], [np.pi]], self._phases[1].dtype), self._phases[1]], self._steps)
            nyquist = (terms[:, middle] * np.broadcast_to(response(both), (2, len(terms)))).mean(axis=0)

        def filtered(columns: slice) -> Array:
            product = np.empty_like(terms[columns])
            np.multiply(terms[columns], response(self._wavenumbers_in(columns)), out=product, casting="same_kind")
            if nyquist is not None:
                product[:, middle] = nyquist[columns]
            if not columns.start:
                product.flat[0] = terms.flat[0] * keeps
            return product

        return transform.inverse(filtered, self._shape, self._inside, terms.dtype)
