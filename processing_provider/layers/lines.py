"""A profile with its place on the map."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..geophysics.core.samples import Profile
from ..geophysics.numerics.arrays import Array
from .coordinates import Ground


@dataclass
class Line:
    """A profile whose samples lie at the map `points`. `start` is the first's distance along the line as given."""

    name: str
    profile: Profile
    points: Array
    ground: Ground
    start: float = 0.0

    @property
    def distance(self) -> Array:
        return self.start + self.profile.distance

    @property
    def sensor(self) -> Array:
        """The sensor's elevation at each sample in metres, NaN where it is not known."""
        return np.broadcast_to(self.profile.sensor, self.profile.shape)

    @property
    def has_elevations(self) -> bool:
        return bool(np.isfinite(self.sensor).all())

    def to_map(self, along: Array) -> Array:
        return interpolated(self.profile.distance, self.points, along)

    def middle_lonlat(self) -> Array:
        return self.ground.lonlat(self.points[len(self.points) // 2][None])[0]

    def bend(self) -> float:
        """The most that any fifth of the line turns from its overall azimuth, in degrees."""
        ends = self.points[np.linspace(0, len(self.points) - 1, 6).astype(int)]
        east, north = self.ground.offsets(ends[:-1], ends[1:]).T
        return float(np.abs((np.degrees(np.arctan2(east, north)) - self.profile.azimuth + 180) % 360 - 180).max())

    def heading_at(self, along: Array) -> Array:
        step = self.ground.offsets(*(self.to_map(along + side * self.profile.spacing) for side in (-2, 2)))
        return np.degrees(np.arctan2(step[:, 0], step[:, 1]))


def corners(lines: Sequence[Line]) -> Array:
    """Return the corners of the box round all the lines, on the map."""
    low = np.min([line.points.min(axis=0) for line in lines], axis=0)
    high = np.max([line.points.max(axis=0) for line in lines], axis=0)
    return np.array([low, high, (low[0], high[1]), (high[0], low[1])])


def _few(rows: Array) -> Array:
    return rows[:: len(rows) // 10 + 1]


def probes(lines: Sequence[Line]) -> Array:
    """Return a few map points along each line."""
    return np.concatenate([_few(line.points) for line in lines])


def sensor_at_probes(lines: Sequence[Line]) -> Array:
    """Return the sensor's elevation at the `probes`."""
    return np.concatenate([_few(line.sensor) for line in lines])


def some_values(lines: Sequence[Line]) -> Array:
    """Return about a hundred readings of each."""
    return np.concatenate([line.profile.values[:: len(line.points) // 100 + 1] for line in lines])


def interpolated(distance: Array, points: Array, wanted: Array) -> Array:
    """Return the points at the `wanted` distances along a path, linearly."""
    return np.array([np.interp(wanted, distance, column) for column in points.T]).T
