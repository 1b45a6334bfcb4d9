"""The part of a grid that one piece of the work answers for."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Array


@dataclass(frozen=True)
class Box:
    """The cells from `start` up to `stop`, each of which is an index along every array axis."""

    start: Array
    stop: Array

    @classmethod
    def of(cls, shape: tuple[int, ...]) -> Box:
        """Return the box of a whole array of this shape."""
        return cls(np.zeros(len(shape), int), np.array(shape))

    @classmethod
    def of_cells(cls, *cells: slice) -> Box:
        """Return the box that these slices cut."""
        return cls(np.array([side.start for side in cells]), np.array([side.stop for side in cells]))

    def covers(self, other: Box) -> bool:
        """Return whether the other box lies wholly in this one."""
        return bool(np.all((self.start <= other.start) & (self.stop >= other.stop)))

    def holds(self, index: Array) -> Array:
        """Return which (n, axes) fractional indices lie on the box's cells."""
        return np.all((index >= self.start - 0.5) & (index < self.stop - 0.5), axis=1)

    @property
    def cells(self) -> tuple[slice, ...]:
        """The slices that cut it from an array."""
        return tuple(map(slice, self.start.tolist(), self.stop.tolist()))

    def grown(self, cells: int, shape: tuple[int, int]) -> Box:
        """Return the box widened by so many cells on all sides, within an array of this shape."""
        return Box(np.maximum(self.start - cells, 0), np.minimum(self.stop + cells, shape))

    def within(self, other: Box) -> Box:
        """Return the box with its indices counted from another's start."""
        return Box(self.start - other.start, self.stop - other.start)
