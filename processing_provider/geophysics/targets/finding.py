"""Finds discrete anomalies at every scale, and ranks them.

The analytic signal times the height, h A, is in the field's own unit. Over a discrete body it has a summit at a
height near the body's size (Fedi 2007; Lindeberg 1998), so a deep body and a shallow one beside it each have their own.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ...runtime import progress
from ..core.samples import Samples
from ..estimators.analytic import base_order
from ..estimators.common import screening
from ..estimators.common.continued import ContinuedField
from ..fourier.field import Field
from ..numerics import nearest, outlines
from ..numerics.arrays import Array

LOWEST_IN_SAMPLES, LOWEST_IN_SPACINGS = 1.0, 0.3
HEIGHT_RATIO, EXTENT_OVER_HEIGHT = np.sqrt(2), 4
MOST_SUMMITS = 3000  # at one height, the strongest
_TURNS = np.linspace(0, 2 * np.pi, 16, endpoint=False)
RAYS = np.column_stack([np.sin(_TURNS), np.cos(_TURNS)])
STEPS = np.geomspace(0.4, 12, 28)  # heights along a ray, at which the signal is read
ROUND_IT = (2.2, 2.8, 3.5)  # radii, at which the surroundings are read
CORE = 1.4  # radii, within which the readings are the anomaly's own
CLICK = 2.5  # radii, within which a point may mean an anomaly
ONE_SCALE = 2.0  # the ratio of sizes up to which anomalies that overlap are one
SIZE_WEIGHT = 0.25  # of ln(signal × radius), which grows with the body, against ln(how far it stands out)
DISCRETE = 1.5  # the contrast from which a summit is a body of its own
APART, NEAR, MOST_NEIGHBOURS = 1.3, 6.0, 5  # radii, between which a summit is a neighbour
FAINT = 1e-6  # of the field; rounding


@dataclass(frozen=True)
class Anomaly:
    """An anomaly at `position`, in ground metres. The columns of `axes` are its half-widths, the shorter first.

    `contrast` is its signal over that of the ground round it.
    """

    position: Array
    axes: Array
    contrast: float = np.inf

    @property
    def radii(self) -> Array:
        """The shorter and the longer half-width, in metres."""
        return np.linalg.norm(self.axes, axis=0)

    def seen_from(self, origin: Array, frame: Array) -> Anomaly:
        """Return it in metres from another origin, which a (2, 2) matrix on the right takes to another frame."""
        return Anomaly((self.position - origin) @ frame, frame.T @ self.axes, self.contrast)

    def radii_to(self, points: Array) -> Array:
        """Return how many radii away (..., 2) ground metres lie."""
        return np.linalg.norm((points - self.position) @ np.linalg.inv(self.axes).T, axis=-1)


@dataclass(frozen=True)
class Summits:
    """Rows of summits of h A. `signal` is h A there. The rest is as an Anomaly's."""

    position: Array
    axes: Array
    signal: Array
    contrast: Array

    def take(self, which: Array) -> Summits:
        """Return some of the rows."""
        return Summits(*(column[which] for column in vars(self).values()))

    @property
    def size(self) -> Array:
        """The radius in metres of a circle as large as each."""
        return np.sqrt(np.abs(np.linalg.det(self.axes)))

    def radii_to(self, point: Array) -> Array:
        """Return how many of its own radii each lies from a point."""
        return np.linalg.norm(np.linalg.solve(self.axes, (point - self.position)[..., None]), axis=(1, 2))

    def anomaly(self, row: int) -> Anomaly:
        """Return the anomaly of one row."""
        return Anomaly(self.position[row], self.axes[row], float(self.contrast[row]))

    def within(self, ring: Array) -> Anomaly:
        """Return the anomaly that a polygon was drawn round. Its contrast is that of the strongest summit there."""
        centre, moments = outlines.moments([ring])
        squares, turn = np.linalg.eigh(moments)
        inside = self.take(outlines.covers([ring], self.position))
        contrast = float(inside.contrast[inside.signal.argmax()]) if len(inside.signal) else DISCRETE
        return Anomaly(centre, turn * 2 * np.sqrt(np.maximum(squares, squares[1] / 400)) / CORE, contrast)

    def at(self, point: Array) -> Anomaly | None:
        """Return the anomaly that a point means: the strongest and clearest of those that it lies on."""
        away = self.radii_to(point)
        if not np.any(away < CLICK):
            return None
        best = np.argmax(np.where(away < CLICK, np.log(self.signal * self.contrast) - away**2, -np.inf))
        return self.anomaly(int(best))

    def beside(self, anomaly: Anomaly) -> list[Anomaly]:
        """Return the neighbours that reach into an anomaly most. They are neither parts of it, nor is it of them."""
        away, back = anomaly.radii_to(self.position), self.radii_to(anomaly.position)
        rows = np.flatnonzero((np.minimum(away, back) > APART) & (away < NEAR) & (self.contrast > DISCRETE))
        rows = rows[np.argsort(-self.signal[rows] / back[rows] ** 2)[:MOST_NEIGHBOURS]]
        return [self.anomaly(row) for row in rows]

    def ranked(self) -> Iterator[Anomaly]:
        """Yield the separate anomalies, by how far they stand out and by the size of the body behind them."""
        left = self.take(self.contrast > DISCRETE)
        left = left.take(np.argsort(-(left.contrast - 1) * (left.signal * left.size) ** SIZE_WEIGHT))
        while len(left.signal):
            progress.checkpoint()
            yield (best := left.anomaly(0))
            overlaps = np.minimum(best.radii_to(left.position), left.radii_to(best.position)) < CORE
            left = left.take(~overlaps | (np.abs(np.log(left.size / left.size[0])) > np.log(ONE_SCALE)))


def _read(signal: Array, samples: Samples, points: Array) -> Array:
    """Return the signal at (..., 2) ground metres, NaN off the data."""
    index = np.moveaxis(samples.to_index(points), -1, 0)
    return ndimage.map_coordinates(signal, index, order=1, cval=np.nan)


def _axes(signal: Array, samples: Samples, position: Array, summit: Array, height: float) -> Array:
    """Return the ellipses at which the signal has fallen by half, or begins to rise toward a neighbour."""
    along = _read(signal, samples, position[:, None, None] + height * RAYS[:, None] * STEPS[:, None])
    ends = ~(along > summit[:, None, None] / 2) | (np.diff(along, append=np.inf) > 0)
    rim = height * STEPS[ends.argmax(axis=2)][..., None] * RAYS
    squares, turn = np.linalg.eigh(np.swapaxes(rim, 1, 2) @ rim)
    radii = np.sort(np.linalg.norm(rim, axis=2), axis=1)
    short, long = radii[:, :8].mean(axis=1), radii[:, -3:].mean(axis=1)
    return turn * np.column_stack([short, long])[:, None]


def _at_height(level: ContinuedField, order: int) -> Summits:
    samples, amplitude, scale = level.samples, level.amplitude(order), level.height ** (order + 1)
    limit = screening.detection_limit(level.field, order + 1, level.height, amplitude)
    limit = np.maximum(limit, FAINT * np.nanstd(samples.values.astype(float)) / scale)
    is_summit = (amplitude == ndimage.maximum_filter(amplitude, 3)) & (amplitude > limit)
    cells = np.argwhere(is_summit & ndimage.minimum_filter(samples.known, 3, mode="constant"))
    cells = cells[np.argsort(-amplitude[tuple(cells.T)])[:MOST_SUMMITS]]
    position, summit, signal = (
        samples.to_ground(cells),
        amplitude[tuple(cells.T)],
        np.where(samples.known, amplitude, np.nan),
    )
    axes = _axes(signal, samples, position, summit, level.height)
    ring = np.concatenate([radius * RAYS for radius in ROUND_IT])
    around = _read(signal, samples, position[:, None] + ring @ np.swapaxes(axes, 1, 2))
    # What was not surveyed may be as strong as the summit's flank, so an anomaly at the border stands out less.
    around = np.where(np.isnan(around), summit[:, None] / 3, around)
    contrast = summit / np.sqrt(np.mean(around**2, axis=1))
    return Summits(position, axes, summit * scale, contrast)


def _outdone(own: Summits, other: Summits) -> Array:
    """Return which summits go on as stronger ones at the next height up or down."""
    if not len(own.signal) or not len(other.signal):
        return np.zeros(len(own.signal), bool)
    near = nearest.several(own.position, other.position, 4)[1]
    offsets = np.linalg.solve(own.axes[:, None], (other.position[near] - own.position[:, None])[..., None])
    return np.any((np.linalg.norm(offsets, axis=(2, 3)) < 1) & (other.signal[near] > own.signal[:, None]), axis=1)


def find(field: Field, field_type: int) -> Summits:
    """Return the summits of a grid's h A, each at the height where it is strongest."""
    samples = field.samples
    lowest = max(LOWEST_IN_SAMPLES * samples.spacing, LOWEST_IN_SPACINGS * samples.resolution)
    count = max(int(np.log(samples.extent / EXTENT_OVER_HEIGHT / lowest) / np.log(HEIGHT_RATIO)) + 1, 2)
    heights = (lowest * HEIGHT_RATIO ** np.arange(count)).tolist()
    levels = progress.each(heights, lambda height: _at_height(ContinuedField(field, height), base_order(field_type)))
    kept = [
        level.take(
            ~np.any([_outdone(level, other) for other in levels[max(n - 1, 0) : n + 2] if other is not level], 0)
        )
        for n, level in enumerate(levels)
    ]
    return Summits(*map(np.concatenate, zip(*(vars(level).values() for level in kept))))
