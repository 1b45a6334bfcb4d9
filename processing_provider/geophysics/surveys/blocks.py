"""Readings averaged in squares of doubling size, so that those far from a place can be taken a few at a time."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...runtime import progress
from ..numerics.arrays import Array

DISTANCE_IN_SIZES = 2.5  # from which a square may stand for its readings
X, Y, HEIGHT, VALUE, SPREAD = range(5)


@dataclass
class _Level:
    """Rows of `means` have x, y, height, value and the readings' spread. The children are rows of the finer level."""

    size: float
    means: Array
    children: Array
    first_child: Array


def _merged(squares: Array, means: Array, counts: Array) -> tuple[Array, Array, Array, Array]:
    """The distinct squares, their means and counts, and the square of each row."""
    _, first, owner = np.unique(squares[:, 0] * (squares[:, 1].max() + 1) + squares[:, 1], True, True)
    total = np.bincount(owner, counts)
    merged = np.stack([np.bincount(owner, column * counts) / total for column in means.T], 1)
    apart = np.sum((means[:, :2] - merged[owner, :2]) ** 2, axis=1)
    merged[:, SPREAD] = np.sqrt(np.bincount(owner, (means[:, SPREAD] ** 2 + apart) * counts) / total)
    return squares[first], merged, total, owner


class Blocks:
    """A tree of block means over rows of x, y, height and value. The finest squares are `size` metres wide."""

    def __init__(self, readings: Array, size: float) -> None:
        squares = ((readings[:, :2] - readings[:, :2].min(axis=0)) // size).astype(np.int64)
        means, counts = np.column_stack([readings, np.zeros(len(readings))]), np.ones(len(readings))
        self._levels: list[_Level] = []
        while not self._levels or len(means) > 1:
            progress.checkpoint()
            squares, means, counts, owner = _merged(squares, means, counts)
            first_child = np.append(0, np.cumsum(np.bincount(owner)))
            self._levels.append(_Level(size, means, np.argsort(owner, kind="stable"), first_child))
            squares, size = squares // 2, 2 * size
        self.finest = self._levels[0].means

    def round(self, low: Array, high: Array, most: int) -> Array:
        """Return at `most` so many means that stand for all the readings: fine within a box, coarser beyond."""
        taken: list[Array] = []
        rows = np.zeros(1, int)
        for level in self._levels[::-1]:
            means = level.means[rows]
            distance = np.linalg.norm(np.maximum(np.maximum(low - means[:, :2], means[:, :2] - high), 0), axis=1)
            near = rows[distance < DISTANCE_IN_SIZES * level.size]
            counts = level.first_child[near + 1] - level.first_child[near]
            if level is self._levels[0] or sum(map(len, taken)) + len(rows) - len(near) + counts.sum() > most:
                break
            taken.append(means[distance >= DISTANCE_IN_SIZES * level.size])
            rows = level.children[
                np.repeat(level.first_child[near + 1] - np.cumsum(counts), counts) + np.arange(counts.sum())
            ]
        return np.concatenate([*taken, means])
