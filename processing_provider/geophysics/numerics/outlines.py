"""Plane polygons. Each is a list of rings, its outline and then its holes, and a ring is an (n, 2) array of corners."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .arrays import Array


def edges(rings: Sequence[Array]) -> list[tuple[Array, Array]]:
    """Return each edge's start and end, in the direction that has the polygon on its left."""
    found: list[tuple[Array, Array]] = []
    for number, ring in enumerate(rings):
        corners = ring[(ring != np.roll(ring, -1, axis=0)).any(axis=1)]
        x, y = (corners - corners[:1]).real.T
        is_anticlockwise = np.sum(x * np.roll(y, -1) - y * np.roll(x, -1)) > 0
        corners = corners if is_anticlockwise == (number == 0) else corners[::-1]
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
