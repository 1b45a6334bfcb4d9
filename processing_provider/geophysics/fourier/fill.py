"""Fills gaps and margin as one unknown region of a periodic lattice.

The fill has the least norm under the data's own spectrum, and is solved coarse to fine. Small levels are solved
whole, under their radial spectrum. Large ones are solved only in a band beside the data.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy import fft, linalg, ndimage

from ..core import progress
from ..core.samples import Array, row_blocks
from ..core.solver import ITERATIONS, conjugate_gradients, convolved
from . import band_fill

SOLVED_WHOLE = 200_000  # cells
SPECTRAL_RANGE = 1e-8  # weakest power over strongest
COARSEST = 12  # cells along the shortest side
RINGS = 8  # per unit of ln k
LONGEST_RUN = 2000  # samples; the exact fill takes their square
SMALL_GRID = 16_384  # cells; mostly border, so an unfinished solve would show, and cheap to solve further
_LAGS = linalg.toeplitz(np.arange(48))


def fill(values: Array, coarse: Array | None = None, halvings: int = 0, stencil: Array | None = None) -> Array:
    """Replace NaN in place. Values should scatter about zero, to which the fill returns far from them.

    `coarse` is the filled lattice after so many `halvings`, where that is known already. A piece takes the whole
    lattice's `stencil`.
    """
    unknown = np.isnan(values)
    if not unknown.any():
        return values
    if stencil is None and (coarse is not None or values.size > SOLVED_WHOLE):
        stencil = band_fill.stencil_of(values.shape, lambda row: values[row:])
    if coarse is not None:
        _start_from(values, unknown, coarse if halvings == 1 else fill(halved(values), coarse, halvings - 1))
    elif can_halve(values.shape) and not unknown.all():
        _start_from(values, unknown, fill(halved(values)))
    else:
        values[unknown] = 0
        _solve_whole(values, unknown, (1 + _rings_of(values).k ** 2) ** -2.0)
    if stencil is None:
        _solve_whole(values, unknown, _rings_of(values).smooth_power(values))
    else:
        band_fill.refine(values, unknown, stencil)
    return values


def fast_length(least: int) -> int:
    """The next length whose real transform is fast."""
    return int(fft.next_fast_len(least, True))  # scipy 1.5 takes no keyword here


def padded_shape(shape: Sequence[int]) -> tuple[int, ...]:
    """Room for a margin, in lengths that transform fast and halve down to the coarsest level."""
    if len(shape) == 1:
        wanted: list[float] = [shape[0] + 2 * max(shape[0], min(3 * shape[0], 2000))]
    else:
        wanted = [n + 2 * max(16, min(n / 2, 64), min(n / 4, 256), n / 16) for n in shape]
    unit = 2 ** max(1, int(np.log2(min(wanted) / COARSEST)))
    return tuple(unit * fast_length(int(np.ceil(n / unit))) for n in wanted)


def can_halve(shape: Sequence[int]) -> bool:
    """Whether a lattice has a coarser level."""
    return min(shape) >= 2 * COARSEST and not any(size % 2 for size in shape)


def halved(values: Array) -> Array:
    """Block means, NaN where a block is incomplete; of any readings where the data are too speckled for that."""
    if values.ndim == 1:
        coarse = _block_sum(values) / 2
    else:
        coarse = np.empty([size // 2 for size in values.shape], values.dtype)

        def complete_blocks(rows: slice) -> None:
            np.divide(_block_sum(values[2 * rows.start : 2 * rows.stop]), 4, out=coarse[rows])

        progress.in_parallel(row_blocks(coarse.shape), complete_blocks)
    known = ~np.isnan(values)
    if np.count_nonzero(~np.isnan(coarse)) * 2**values.ndim >= 0.5 * np.count_nonzero(known):
        return coarse
    count = _block_sum(known.astype(values.dtype))
    return _block_sum(np.where(known, values, 0)) / np.where(count > 0, count, np.nan)


def _block_sum(values: Array) -> Array:
    values = values[0::2] + values[1::2]
    return values if values.ndim == 1 else values[:, 0::2] + values[:, 1::2]


def _doubled(rim: Array, axis: int) -> Array:
    """Cubic interpolation of block means to blocks half the size; `rim` has two spare cells at each end."""
    rim = rim.swapaxes(axis, 0)
    tilt = (rim[3:-1] - rim[1:-3]) * (22 / 128) - (rim[4:] - rim[:-4]) * (3 / 128)
    fine = np.empty_like(rim, shape=(2 * len(tilt), *rim.shape[1:]))
    np.subtract(rim[2:-2], tilt, out=fine[0::2])
    np.add(rim[2:-2], tilt, out=fine[1::2])
    return fine.swapaxes(axis, 0)


def _start_from(values: Array, unknown: Array, coarse: Array) -> None:
    if values.ndim == 1:
        np.copyto(values, _doubled(np.concatenate([coarse[-2:], coarse, coarse[:2]]), 0), where=unknown)
        return
    rim, tile = np.pad(coarse, 2, "wrap"), 256

    def interpolate(corner: tuple[int, ...]) -> None:
        target = tuple(slice(2 * tile * c, 2 * tile * (c + 1)) for c in corner)
        if unknown[target].any():
            part = rim[tuple(slice(tile * c, tile * (c + 1) + 4) for c in corner)]
            for axis in reversed(range(values.ndim)):
                part = _doubled(part, axis)
            np.copyto(values[target], part, where=unknown[target])

    progress.in_parallel(list(np.ndindex(*(-(-size // tile) for size in coarse.shape))), interpolate)


class _Rings:
    """The terms of a real transform, in rings of `k`: the radial wavenumber, in cycles along the longest side."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        axes = [fft.fftfreq(size) for size in shape[:-1]] + [fft.rfftfreq(shape[-1])]
        self.k = max(shape) * np.sqrt(sum(axis**2 for axis in np.meshgrid(*axes, indexing="ij", sparse=True)))
        self._log_k = np.log(np.maximum(self.k, 1)).ravel()
        # Terms off the last axis's ends stand for two, which keeps the average the same for a transposed lattice.
        twins = np.where((2 * np.arange(shape[-1] // 2 + 1)) % shape[-1], 2.0, 1.0)
        self._weight = np.broadcast_to(twins, self.k.shape).ravel()
        self._ring = np.unique((self._log_k * RINGS + 0.4).astype(int), return_inverse=True)[1]
        self._count = np.bincount(self._ring, self._weight)
        self._mean_k = self._means(self._log_k)
        self._smoothing = ndimage.gaussian_filter1d(np.eye(len(self._count)), 2, axis=0, mode="nearest")

    def _means(self, terms: Array) -> Array:
        return np.bincount(self._ring, self._weight * terms) / self._count

    def smooth_power(self, values: Array) -> Array:
        """At each term, a smooth curve through the radially averaged power of a filled lattice."""
        terms = _transform(values.astype(float, copy=False)).ravel()
        power = self._means(np.square(terms.real) + np.square(terms.imag))
        smooth = self._smoothing @ np.log(power + 1e-300)
        return (
            np.exp(np.interp(self._log_k, self._mean_k, smooth - smooth.max())).reshape(self.k.shape) + SPECTRAL_RANGE
        )


_remembered_rings = lru_cache(maxsize=64)(_Rings)  # a survey's lines share a few lengths


def _rings_of(values: Array) -> _Rings:
    return (_remembered_rings if values.size <= SMALL_GRID else _Rings)(values.shape)


def _transform(values: Array) -> Array:
    return (np.fft.rfft if values.ndim == 1 else fft.rfftn)(values)  # numpy's has less overhead, for short lines


def _solve_whole(values: Array, unknown: Array, power: Array) -> None:
    if values.ndim == 1 and _solve_one_run(values, unknown, power):
        return
    cells, lattice = np.flatnonzero(unknown), np.zeros(values.shape)

    def filtered(vector: Array, response: Array) -> Array:
        lattice.reshape(-1)[cells] = vector
        return convolved(lattice, response, cells)

    precision = 1 / power
    values.reshape(-1)[cells] -= conjugate_gradients(
        lambda vector: filtered(vector, precision),
        convolved(values.astype(float), precision, cells),
        precondition=lambda vector: filtered(vector, power),
        iterations=2 * ITERATIONS if values.ndim == 2 and values.size <= SMALL_GRID else ITERATIONS,
        steady=True,
    )


def _solve_one_run(values: Array, unknown: Array, power: Array) -> bool:
    """Exactly, for a short profile with no gaps: its readings' covariance is then a Toeplitz matrix (Levinson 1947)."""
    known = (~unknown).nonzero()[0]
    if not 0 < len(known) <= LONGEST_RUN or known[-1] - known[0] >= len(known):
        return False
    run, weights = slice(known[0], known[-1] + 1), np.zeros(len(values))
    weights[run] = _solve_toeplitz(np.fft.irfft(power, len(values))[: len(known)], values[run])
    np.copyto(values, np.fft.irfft(np.fft.rfft(weights) * power, len(values)), where=unknown)
    return True


def _solve_toeplitz(column: Array, target: Array) -> Array:
    """Most levels of a profile are so short that checking the arguments would take longer than solving."""
    if len(column) <= len(_LAGS):
        _, solution, failed = linalg.lapack.dposv(column[_LAGS[: len(column), : len(column)]], target)
        if not failed:
            return solution
    return linalg.solve_toeplitz(column, target, False)
