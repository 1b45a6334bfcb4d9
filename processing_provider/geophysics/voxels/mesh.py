"""A mesh of upright prisms under a grid: a column under each cell, cut into level layers. Lengths are in metres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...runtime.caching import cached_property
from ..numerics.arrays import Array

PADDING, LEAST_PADDING = 0.125, 6  # of the grid's mean side; and cells
THREADED_FROM = 12_000  # columns; on fewer, threads only fight over the interpreter


def padding_for(shape: tuple[int, ...]) -> int:
    """Return how many columns are added on each side of a grid, to hold the sources beyond it."""
    return max(round(PADDING * float(np.sqrt(shape[0] * shape[1]))), LEAST_PADDING)


@dataclass(frozen=True, eq=False)
class VoxelMesh:
    """Cells by layer (top first), row and column. The columns reach `padding` cells past the grid on every side.

    Attributes:
        steps: the ground vectors (east, north) of a row's and a column's step, which are at right angles.
        edges: the elevations between the layers, falling.
        ground, sensor: elevations on the grid's cells, with no gaps.
        spread: the standard deviation, in cells, of the places whose mean each of the grid's values is.
    """

    steps: Array
    edges: Array
    ground: Array
    sensor: Array
    spread: float = 0.0

    @cached_property
    def padding(self) -> int:
        """The columns beyond each side of the grid."""
        return padding_for(self.ground.shape)

    @property
    def shape(self) -> tuple[int, int, int]:
        """Layers, rows and columns, with the padding."""
        rows, columns = self.ground.shape
        return len(self.edges) - 1, rows + 2 * self.padding, columns + 2 * self.padding

    @property
    def is_large(self) -> bool:
        """Whether work on its layers gains from threads."""
        return self.ground.size >= THREADED_FROM

    @cached_property
    def sides(self) -> Array:
        """The lengths of a row's and a column's step."""
        return np.linalg.norm(self.steps, axis=1)

    @property
    def cell(self) -> float:
        """The side of a square with a column's area."""
        return float(np.sqrt(self.sides.prod()))

    @property
    def thickness(self) -> Array:
        """Of each layer."""
        return -np.diff(self.edges)

    @property
    def middles(self) -> Array:
        """The elevation of each layer's middle."""
        return self.edges[1:] + self.thickness / 2

    def padded(self, surface: Array) -> Array:
        """Return surfaces on the grid's cells, carried on level over the padding."""
        return np.pad(surface, [(0, 0)] * (surface.ndim - 2) + [(self.padding, self.padding)] * 2, "edge")

    def under_grid(self, cells: Array) -> Array:
        """Return a view of an array by row and column, without the padding."""
        return cells[..., self.padding : -self.padding, self.padding : -self.padding]

    @cached_property
    def rock(self) -> Array:
        """A mask of the cells whose middle is in the ground, and whose top is not above the sensor."""
        is_buried = self.middles[:, None, None] < self.padded(self.ground)
        return is_buried & (self.edges[:-1, None, None] <= self.padded(self.sensor) + 1e-6 * self.cell)

    def distance(self) -> Array:
        """Return how far each cell's middle lies below the sensor, with a part of a cell for its own width."""
        below = (self.padded(self.sensor) - self.middles[:, None, None]).astype(np.float32)
        return np.hypot(np.maximum(below, 0), np.float32(self.cell / 2))

    def along_axes(self, vector: Array) -> Array:
        """Return an (east, north, down) vector's components along the rows' step, the columns' step, and down."""
        return np.append(self.steps @ vector[:2] / self.sides, vector[2])
