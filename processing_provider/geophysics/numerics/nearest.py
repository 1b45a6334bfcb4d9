"""Nearest neighbours among any number of points, in steps that can be cancelled."""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import spatial

from ...runtime import progress, threads
from .arrays import Array

BATCH = 20_000  # points between looks for a cancel
PEERS = 12  # of like rank, among which a higher one is sought
SPREAD_BATCH = 128  # searches made at once; those of points cleared meanwhile are wasted


def several(points: Array, among: Array, most: int) -> tuple[Array, Array]:
    """Return the distances to, and indices of, the `most` nearest of `among`, as (points, most), nearest first.

    With nothing to find, there is one infinite distance.
    """
    tree, ranks = spatial.cKDTree(among), range(1, max(min(most, len(among)), 1) + 1)
    batches = np.array_split(points, len(points) // BATCH + 1)
    distances, indices = zip(*threads.in_parallel(batches, lambda batch: tree.query(batch, ranks)))
    return np.concatenate(distances), np.concatenate(indices)


def one(points: Array, among: Array) -> tuple[Array, Array]:
    """Return the distance to, and index of, the nearest of `among`. Both are rows of coordinates."""
    distance, index = several(points, among, 1)
    return distance[:, 0], index[:, 0]


def isolation(position: Array, order: Array) -> Array:
    """Return each point's distance to the nearest that comes before it in this order, and NaN for the first.

    The points go in batches that double. Where a dozen later ones of its own batch are nearer, it may come out too far.
    """
    ranked, found = position[order], np.full(len(order), np.nan)
    for start in 2 ** np.arange((max(len(order), 1) - 1).bit_length()):
        own = ranked[start : 2 * start]
        distance, peer = several(own, own, PEERS)
        to_peer = np.where(peer < np.arange(len(own))[:, None], distance, np.inf).min(axis=1)
        found[order[start : 2 * start]] = np.minimum(to_peer, one(own, ranked[:start])[0])
    return found


def spread_out(
    position: Array, radius: Array, cost: Array, alike: Callable[[int, Array], Array] | None = None
) -> Array:
    """Return the sorted indices of points kept cheapest first, each clearing its radius of the rest that are alike."""
    if not len(position):
        return np.empty(0, int)
    tree, free, kept = spatial.cKDTree(position), np.ones(len(position), bool), []
    order = np.argsort(cost, kind="stable")
    for start in range(0, len(order), SPREAD_BATCH):
        progress.checkpoint()
        batch = order[start : start + SPREAD_BATCH]
        batch = batch[free[batch]]
        if not len(batch):  # scipy 1.5 fails on an empty search
            continue
        for point, near in zip(
            batch.tolist(), tree.query_ball_point(position[batch], radius[batch], return_sorted=False)
        ):
            if free[point]:
                kept.append(point)
                free[np.array(near)[alike(point, np.array(near))] if alike else near] = False
    return np.sort(kept)
