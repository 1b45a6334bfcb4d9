"""Plane polygons. Each is a list of rings, its outline and then its holes, and a ring is an (n, 2) array of corners."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .arrays import Array


def signed_area(ring: Array) -> float:
    """Return a ring's area, which is negative if it runs clockwise."""
    x, y = (ring - ring[:1]).real.T
    return float(np.sum(x * np.roll(y, -1) - y * np.roll(x, -1))) / 2


def edges(rings: Sequence[Array]) -> list[tuple[Array, Array]]:
    """Return each edge's start and end, in the direction that has the polygon on its left."""
    found: list[tuple[Array, Array]] = []
    for number, ring in enumerate(rings):
        corners = ring[(ring != np.roll(ring, -1, axis=0)).any(axis=1)]
        corners = corners if (signed_area(corners) > 0) == (number == 0) else corners[::-1]
        found += zip(corners, np.roll(corners, -1, axis=0))
    return found


def covers(rings: Sequence[Array], points: Array) -> Array:
    """Return which of the (n, 2) points lie inside, by the even-odd rule."""
    (x, y), inside = points.T, np.zeros(len(points), bool)
    for ring in rings:
        for (ax, ay), (bx, by) in zip(ring.tolist(), np.roll(ring, -1, axis=0).tolist()):
            if ay != by:
                inside ^= ((ay > y) != (by > y)) & (x < ax + (y - ay) * (bx - ax) / (by - ay))
    return inside


def moments(rings: Sequence[Array]) -> tuple[Array, Array]:
    """Return the polygon's centroid, and the mean of r rᵀ over it, where r runs from the centroid."""
    a, b = np.moveaxis(np.array(edges(rings)) - rings[0][0], 1, 0)
    share = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]  # of the area, in the triangle that each edge makes with a corner
    share = share / share.sum()
    centroid = share @ (a + b) / 3
    about_corner = sum((share * side.T) @ side for side in (a, b, a + b)) / 12
    return rings[0][0] + centroid, about_corner - np.outer(centroid, centroid)


def to_edges(points: Array, start: Array, end: Array) -> tuple[Array, Array]:
    """Return each point's distance from each edge, and the share of the way along it that is nearest, as (n, edges)."""
    run, offsets = end - start, points[:, None] - start
    share = np.clip(np.sum(offsets * run, axis=2) / np.maximum(np.sum(run**2, axis=1), 1e-300), 0, 1)
    return np.linalg.norm(offsets - share[..., None] * run, axis=2), share


def is_simple(rings: Sequence[Array]) -> bool:
    """Return whether no two edges cross."""
    start = np.concatenate(rings) @ [1, 1j]
    run = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings]) @ [1, 1j] - start
    first, second = (((point[:, None] - start) * run.conj()).imag for point in (start, start + run))
    straddles = first * second < -1e-18 * np.abs(run) ** 4
    return not np.any(straddles & straddles.T)
