"""Readings where they were taken."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Array


@dataclass(frozen=True, eq=False)
class Observations:
    """What was read, and where. The fields are arrays that broadcast to one `shape`, or single numbers.

    `east` and `north` are ground metres from any origin, and `elevation` is the sensor's, in metres upward. `value` and
    its `uncertainty` (one standard deviation) are in nT or mGal, and NaN where unknown. `line` numbers the lines.
    """

    east: Array
    north: Array
    elevation: Array | float = 0.0
    value: Array | float = np.nan
    uncertainty: Array | float = np.nan
    line: Array | int = 0

    @classmethod
    def along(cls, distance: Array, azimuth: float, elevation: Array | float = 0.0) -> Observations:
        """Return places at distances in metres from the origin, toward an azimuth in degrees."""
        return cls(distance * np.sin(np.radians(azimuth)), distance * np.cos(np.radians(azimuth)), elevation)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of an array with one number for each reading."""
        return np.broadcast(self.east, self.north, self.elevation).shape

    def table(self) -> Array:
        """Return rows of (east, north, elevation, value), of shape (n, 4)."""
        return np.stack(np.broadcast_arrays(self.east, self.north, self.elevation, self.value), axis=-1).reshape(-1, 4)
