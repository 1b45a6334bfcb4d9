"""The coarser levels of a periodic lattice, and the smooth spectrum under which each is filled."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

import numpy as np
from scipy import fft, ndimage

from ...numerics.arrays import Array

COARSEST = 12  # cells along the shortest side
SPECTRAL_RANGE = 1e-8  # weakest power over strongest
RINGS = 8  # per unit of ln k
KEPT_CELLS = 16_384
_SMOOTHING = ndimage.gaussian_filter1d(np.eye(17)[8], 2, mode="constant")  # over the rings


def can_halve(shape: Sequence[int]) -> bool:
    """Return whether a lattice has a coarser level."""
    return min(shape) >= 2 * COARSEST and not any(size % 2 for size in shape)


def doubled(rim: Array, axis: int) -> Array:
    """Return block means interpolated cubically to blocks half the size. `rim` has two spare cells at each end."""
    rim = rim.swapaxes(axis, 0)
    tilt = (rim[3:-1] - rim[1:-3]) * (22 / 128) - (rim[4:] - rim[:-4]) * (3 / 128)
    fine = np.empty_like(rim, shape=(2 * len(tilt), *rim.shape[1:]))
    np.subtract(rim[2:-2], tilt, out=fine[0::2])
    np.add(rim[2:-2], tilt, out=fine[1::2])
    return fine.swapaxes(axis, 0)


def doubled_lines(lines: Array) -> Array:
    """Return periodic lines `doubled` along the last axis."""
    return doubled(np.concatenate([lines[..., -2:], lines, lines[..., :2]], axis=-1), -1)


def widened(lattice: Array, inside: Sequence[slice], width: int, beyond: Literal["wrap", "edge"]) -> Array:
    """Return a box of a lattice, widened by so many cells on all sides."""
    lacking = max(max(width - part.start, part.stop + width - size, 0) for part, size in zip(inside, lattice.shape))
    repeated = np.pad(lattice, lacking, beyond) if lacking else lattice
    return repeated[tuple(slice(part.start + lacking - width, part.stop + lacking + width) for part in inside)]


class RadialSpectrum:
    """The terms of a real transform, in rings of `k`: the radial wavenumber, in cycles along the longest side."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        axes = [fft.fftfreq(size) for size in shape[:-1]] + [fft.rfftfreq(shape[-1])]
        self.k = max(shape) * np.sqrt(sum(axis**2 for axis in np.meshgrid(*axes, indexing="ij", sparse=True)))
        log_k = np.log(np.maximum(self.k, 1)).ravel()
        # Terms off the last axis's ends stand for two, which keeps the average the same for a transposed lattice.
        twins = np.where((2 * np.arange(shape[-1] // 2 + 1)) % shape[-1], 2.0, 1.0)
        weight = np.broadcast_to(twins, self.k.shape).ravel()
        ring = np.unique((log_k * RINGS + 0.4).astype(int), return_inverse=True)[1]
        self._by_ring, self._starts = np.argsort(ring, kind="stable"), np.cumsum([0, *np.bincount(ring)[:-1]])
        self._share = (weight / np.bincount(ring, weight)[ring])[self._by_ring]
        place = np.interp(log_k, self._means(log_k), np.arange(len(self._starts)))
        self._below, self._above, self._past = place.astype(int), np.ceil(place).astype(int), place % 1

    def _means(self, terms: Array) -> Array:
        return np.add.reduceat(terms.take(self._by_ring, axis=-1) * self._share, self._starts, axis=-1)

    @property
    def prior(self) -> Array:
        """The power at each term, where nothing is known yet."""
        return (1 + self.k**2) ** -2.0

    def smooth_power(self, transforms: Array) -> Array:
        """Return at each term a smooth curve through the radially averaged power. The first axis counts lattices."""
        terms = transforms.reshape(len(transforms), -1)
        power = self._means(np.square(terms.real) + np.square(terms.imag))
        smooth = np.log(power + 1e-300)
        ndimage.correlate1d(smooth, _SMOOTHING, output=smooth, mode="nearest")
        smooth -= smooth.max(axis=1, keepdims=True)
        below = smooth.take(self._below, axis=1)
        between = below + (smooth.take(self._above, axis=1) - below) * self._past
        return np.exp(between).reshape(transforms.shape) + SPECTRAL_RANGE


@lru_cache(maxsize=64)
def _remembered(shape: tuple[int, ...]) -> RadialSpectrum:
    return RadialSpectrum(shape)


def radial_spectrum(shape: tuple[int, ...]) -> RadialSpectrum:
    """Return the rings of a lattice of this shape. A survey's lines share a few lengths, so small ones are kept."""
    return _remembered(shape) if math.prod(shape) <= KEPT_CELLS else RadialSpectrum(shape)
