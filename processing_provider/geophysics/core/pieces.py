"""The part of a grid that one piece of the work answers for."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Array


@dataclass(frozen=True)
class Box:
    """Cells from `start` up to `stop`, each an index along every array axis."""

    start: Array
    stop: Array

    @classmethod
    def of(cls, shape: tuple[int, ...]) -> Box:
        return cls(np.zeros(len(shape), int), np.array(shape))

    @classmethod
    def of_cells(cls, *cells: slice) -> Box:
        return cls(np.array([side.start for side in cells]), np.array([side.stop for side in cells]))

    def covers(self, other: Box) -> bool:
        return bool(np.all((self.start <= other.start) & (self.stop >= other.stop)))

    def holds(self, index: Array) -> Array:
        return np.all((index >= self.start - 0.5) & (index < self.stop - 0.5), axis=1)

    @property
    def cells(self) -> tuple[slice, ...]:
        return tuple(map(slice, self.start.tolist(), self.stop.tolist()))

    def grown(self, cells: int, shape: tuple[int, int]) -> Box:
        return Box(np.maximum(self.start - cells, 0), np.minimum(self.stop + cells, shape))

    def within(self, other: Box) -> Box:
        return Box(self.start - other.start, self.stop - other.start)
