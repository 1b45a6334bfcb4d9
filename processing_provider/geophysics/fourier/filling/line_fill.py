"""The fill of short profiles with no gaps: exact, and for many at once.

The covariance of one run of readings is a Toeplitz matrix (Levinson 1947). No profile's result depends on the others.
"""

from __future__ import annotations

from types import ModuleType

import numpy as np
from scipy import fft, linalg

from ....runtime import progress
from ...numerics.arrays import Array
from .levels import can_halve, doubled_lines, radial_spectrum

LONGEST_RUN = 2000  # samples; the work takes their square
_LAGS = linalg.toeplitz(np.arange(48))


def suits(lattice: Array) -> bool:
    """Return whether a lattice is a profile's, with one short run of readings."""
    if lattice.ndim > 1 or lattice.dtype != float:
        return False
    known = (~np.isnan(lattice)).nonzero()[0]
    return bool(0 < len(known) <= LONGEST_RUN and known[-1] - known[0] < len(known))


def fill(lattices: Array) -> Array:
    """Replace NaN in place, in each row."""
    progress.checkpoint()
    unknown, spectrum = np.isnan(lattices), radial_spectrum(lattices.shape[1:])
    if can_halve(lattices.shape[1:]):
        np.copyto(lattices, doubled_lines(fill(_halved(lattices))), where=unknown)
    else:
        _solve(lattices, unknown, np.tile(spectrum.prior, (len(lattices), 1)))
    _solve(lattices, unknown, spectrum.smooth_power(_transforms(lattices).rfft(lattices)))
    return lattices


def _transforms(lattices: Array) -> ModuleType:
    """scipy's are quicker over many long rows; numpy's have less overhead, which counts on the coarse levels."""
    return fft if lattices.shape[1] > 200 else np.fft


def _halved(lattices: Array) -> Array:
    """Means of pairs. Where a run is too short to hold a pair, its single readings."""
    even, odd = lattices[:, 0::2], lattices[:, 1::2]
    coarse = (even + odd) / 2
    return np.where(np.isnan(coarse).all(axis=1, keepdims=True), np.fmax(even, odd), coarse)


def _solve(lattices: Array, unknown: Array, power: Array) -> None:
    length, weights, transforms = lattices.shape[1], np.zeros(lattices.shape), _transforms(lattices)
    firsts, counts = unknown.argmin(axis=1).tolist(), (length - unknown.sum(axis=1)).tolist()
    covariances = transforms.irfft(power, length)
    for values, covariance, own, first, count in zip(lattices, covariances, weights, firsts, counts):
        own[first : first + count] = _solve_toeplitz(covariance[:count], values[first : first + count])
    np.copyto(lattices, transforms.irfft(transforms.rfft(weights) * power, length), where=unknown)


def _solve_toeplitz(column: Array, target: Array) -> Array:
    """Most levels of a profile are so short that checking the arguments would take longer than solving."""
    if len(column) <= len(_LAGS):
        _, solution, failed = linalg.lapack.dposv(column[_LAGS[: len(column), : len(column)]], target)
        if not failed:
            return solution
    return linalg.solve_toeplitz(column, target, False)
