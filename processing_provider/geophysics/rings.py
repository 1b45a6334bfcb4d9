"""Radially averaged power of a field, for choosing heights and damping."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .field import Field, Waves
from .samples import Array, rounded, row_blocks

MOST_RINGS = 256


@dataclass(frozen=True)
class Rings:
    """`power` is scaled so that white noise of variance s² gives s²."""

    k: Array
    power: Array
    count: Array


def ring_numbers(field: Field, waves: Waves) -> Array:
    """Rings widen with k, so that the few long waves are told apart and the many short ones are averaged."""
    fundamental = 2 * np.pi / float((field.samples.spacings * field.padded_shape).min())
    return np.minimum(12 * np.log1p(waves.k / (12 * fundamental)) + 0.5, MOST_RINGS - 1).astype(np.intp).ravel()


def radial_power(field: Field) -> Rings:
    sums = np.zeros((3, MOST_RINGS))
    for rows in row_blocks(field.spectrum.shape):
        waves = field.waves(rows)
        ring, weight = ring_numbers(field, waves), term_weights(field, waves)
        power = np.abs(field.spectrum[rows]).astype(float).ravel() ** 2
        sums += [np.bincount(ring, weight * term, MOST_RINGS) for term in (1, waves.k.ravel(), power)]
    count, k, power = sums[:, 1:][:, sums[0, 1:] > 0]
    return Rings(k / count, power / count / np.count_nonzero(field.samples.known), count)


def term_weights(field: Field, waves: Waves) -> Array:
    """A real transform's terms stand for two each, but for the ends of its last axis."""
    last = np.abs(waves.phases[-1])
    return np.broadcast_to(np.where((last > 0) & (last < np.pi - 1e-6), 2.0, 1.0), waves.k.shape).ravel()


def quiet_height(field: Field, order: float, share: float) -> float:
    """The lowest height at which noise is at most this share of a derivative's root-mean-square amplitude."""
    pilot = field.pilot
    rings, spacing = radial_power(pilot), pilot.samples.spacing
    heights = spacing * np.concatenate([[0.0], 0.5 * 1.2 ** np.arange(50)])
    heights = heights[heights <= max(pilot.samples.extent / 30, spacing)]
    weights = rings.count * (rings.k * spacing) ** (2 * order) * np.exp(-2 * np.outer(heights, rings.k))
    quiet = pilot.noise**2 * weights.sum(axis=1) <= share**2 * (weights @ rings.power)
    return rounded(heights[quiet.argmax() if quiet.any() else -1])
