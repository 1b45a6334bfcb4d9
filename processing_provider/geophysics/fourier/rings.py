"""Radially averaged power of a field, for choosing heights and damping."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Callable
from weakref import WeakKeyDictionary

import numpy as np

from ..core.samples import Samples
from ..numerics.arrays import Array, rounded, run_edges
from .field import Field
from .spectrum import Wavenumbers

MOST_RINGS = 256  # more than the widening rings of any grid need
EVEN_RINGS = 12  # about so many are one fundamental wide; later ones widen
EXTENT_OVER_HEIGHT = 30  # continuing higher would merge the anomalies
LOWEST_IN_SPACINGS = 0.5  # of the survey; this high, waves of two spacings, the shortest measured, are down to a fifth
TRIAL_HEIGHTS = np.append(0, 0.5 * 1.2 ** np.arange(50))  # spacings
INTERPOLATED = 1.5  # samples for each reading, from which most of them are interpolation


@dataclass(frozen=True)
class Rings:
    """The mean `power` in rings of wavenumber `k`, in rad/m. White noise of variance s² gives s²."""

    k: Array
    power: Array
    count: Array


_measured: WeakKeyDictionary[Field, Rings] = WeakKeyDictionary()  # most methods ask more than once


def ring_sums(field: Field, terms_of: Callable[[Wavenumbers, Array], Sequence[Array]]) -> Array:
    """Return by ring the count of waves and the sum of each term. `terms_of` gets wavenumbers and power.

    Rings widen with k, so that the few long waves are told apart and the many short ones are averaged.
    """
    fundamental = 2 * np.pi / float((field.samples.spacings * field.padded_shape).min())

    def of_block(wavenumbers: Wavenumbers, power: Array) -> Array:
        ring = (EVEN_RINGS * np.log(wavenumbers.k * (1 / (EVEN_RINGS * fundamental)) + 1) + 0.5).astype(np.int32)
        # A real transform's terms stand for two each, but for the ends of its last axis.
        last = np.abs(wavenumbers.phases[-1])
        group = (2 * ring + ((last > 0) & (last < np.pi - 1e-6))).ravel()
        # Neighbours mostly share a ring, and a run of them is quick to add up.
        edges = run_edges(group)
        starts, counts = edges[:-1], edges[1:] - edges[:-1]
        runs = [np.add.reduceat(term.ravel(), starts, dtype=float) for term in terms_of(wavenumbers, power)]
        ring, weight = np.minimum(group[starts] // 2, MOST_RINGS - 1), group[starts] % 2 + 1.0
        return np.array([np.bincount(ring, weight * run, MOST_RINGS) for run in (counts, *runs)])

    return field.sum_over_spectrum(of_block)[:, 1:]


def radial_power(field: Field) -> Rings:
    """Return the mean power in rings of wavenumber, in the field's unit squared."""
    if (rings := _measured.get(field)) is None:
        sums = ring_sums(field, lambda wavenumbers, power: (wavenumbers.k, power))
        count, k, power = sums[:, sums[0] > 0]
        rings = _measured[field] = Rings(k / count, power / count / np.count_nonzero(field.samples.known), count)
    return rings


def lowest_height(samples: Samples) -> float:
    """Return the metres up from where a gridder's detail has died away: zero where every sample is a reading."""
    return LOWEST_IN_SPACINGS * samples.resolution if samples.resolution > INTERPOLATED * samples.spacing else 0.0


def quiet_height(field: Field, order: float, share: float) -> float:
    """Return the lowest height, in metres, at which noise is at most this share of a derivative's amplitude."""
    pilot = field.pilot
    rings, spacing = radial_power(pilot), pilot.samples.spacing
    heights = spacing * TRIAL_HEIGHTS
    heights = heights[heights <= max(pilot.samples.extent / EXTENT_OVER_HEIGHT, spacing)]
    weights = rings.count * (rings.k * spacing) ** (2 * order) * np.exp(-2 * np.outer(heights, rings.k))
    quiet = pilot.noise**2 * weights.sum(axis=1) <= share**2 * (weights @ rings.power)
    return rounded(heights[quiet.argmax() if quiet.any() else -1])


def last_ring_of_signal(rings: Rings, noise: float, dynamic_range: float = 1e-6) -> int:
    """Return the ring where power first sinks to twice the `noise`'s, or to `dynamic_range` times the strongest."""
    strongest = int(np.argmax(rings.power))
    floor = max(2 * noise**2, dynamic_range * rings.power[strongest])
    ahead = np.maximum(rings.power, np.append(rings.power[1:], 0))  # one weak ring may be a notch
    weak = np.flatnonzero(ahead[strongest:] < floor)
    return strongest + int(weak[0]) if weak.size else len(rings.k) - 1
