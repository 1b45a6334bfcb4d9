"""Nearest neighbours among any number of points, in steps that can be cancelled."""

from __future__ import annotations

import numpy as np
from scipy import spatial

from . import progress
from .samples import Array

BATCH = 20_000  # points between looks for a cancel


def several(points: Array, among: Array, most: int) -> tuple[Array, Array]:
    """Distances and indices: a row for each point, nearest first. With nothing to find, one infinite distance."""
    tree, ranks = spatial.cKDTree(among), range(1, max(min(most, len(among)), 1) + 1)
    batches = np.array_split(points, len(points) // BATCH + 1)
    distances, indices = zip(*progress.in_parallel(batches, lambda batch: tree.query(batch, ranks)))
    return np.concatenate(distances), np.concatenate(indices)


def one(points: Array, among: Array) -> tuple[Array, Array]:
    """Distance to, and index of, the nearest of `among`. Both are rows of coordinates."""
    distance, index = several(points, among, 1)
    return distance[:, 0], index[:, 0]
