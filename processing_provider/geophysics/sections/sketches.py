"""First outlines from what is known, and a drawn body as a solid. Outlines are (n, 2) distances and elevations."""

from __future__ import annotations

import numpy as np
from scipy import spatial

from ..numerics import outlines
from ..numerics.arrays import Array
from .drawing import Land, SectionBody

MOST_CORNERS = 14  # along a surface
DIKE = np.array([(-0.25, 1), (0.25, 1), (0.25, 5), (-0.25, 5)])  # depths
SHOWN_STRIKE = 0.05  # of the line's length, that an endless body is given as a solid


def block(land: Land, start: float, end: float, floor: float) -> Array:
    """Return the outline of rock between two upright contacts, from the ground down to an elevation."""
    return np.array([(start, land.at(np.array(start))), (end, land.at(np.array(end))), (end, floor), (start, floor)])


def dike(land: Land, distance: float, depth: float) -> Array:
    """Return an upright body whose top lies this deep under the ground."""
    depth = max(depth, land.length / 200)
    return np.array([distance, land.at(np.array(distance))]) + depth * DIKE * (1, -1)


def _simplified(line: Array, most: int) -> Array:
    """Return at most so many of a line's corners, taking each time the one that is furthest from the rest."""
    kept = [0, len(line) - 1]
    while len(kept) < most:
        away = outlines.to_edges(line, line[kept[:-1]], line[kept[1:]])[0].min(axis=1)
        if away.max() <= 1e-4 * np.ptp(line, axis=0).max():
            break
        kept = sorted([*kept, int(away.argmax())])
    return line[kept]


def cover_and_basement(land: Land, distance: Array, depth: Array) -> tuple[Array, Array]:
    """Return the outlines above and below a surface that lies so deep, which may be NaN in places."""
    known = np.isfinite(depth)
    depth = np.maximum(np.interp(land.distance, distance[known], depth[known]), 5 * land.nearness)
    surface = _simplified(np.column_stack([land.distance, land.ground - depth]), MOST_CORNERS)
    ends, floor = land.distance[[-1, 0]], surface[:, 1].min() - 3 * depth.max()
    return np.vstack([surface, np.column_stack([ends, land.at(ends)])]), np.vstack(
        [surface, np.column_stack([ends, [floor] * 2])]
    )


def cut_of(land: Land, points: Array) -> Array | None:
    """Return where the line's plane cuts a convex body, or None. Its points are (along, left, depth below ground)."""
    left, right = points[points[:, 1] > 0], points[points[:, 1] <= 0]
    share = left[:, None, 1:2] / (left[:, None, 1:2] - right[:, 1:2])
    cut = (left[:, None] + share * (right - left[:, None])).reshape(-1, 3)[:, [0, 2]]
    if len(cut) < 3 or not land.distance[0] < cut[:, 0].mean() < land.distance[-1]:
        return None
    ring = cut[spatial.ConvexHull(cut, qhull_options="QJ").vertices]
    ring = np.roll(ring, -ring[:, 1].argmin(), axis=0)
    ring = _simplified(np.vstack([ring, ring[:1]]), MOST_CORNERS - 3)[:-1]
    return np.column_stack([ring[:, 0], land.at(ring[ring[:, 1].argmin(), 0]) - ring[:, 1]])


def _strips(rings: list[Array]) -> list[Array]:
    """Return a polygon as upright trapezia, which are convex whatever its shape."""
    start, end = np.concatenate(rings), np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])
    found, sides = [], np.unique(start[:, 0])
    for x in np.column_stack([sides[:-1], sides[1:]]):
        a, b = (one[(start[:, 0] < x.mean()) != (end[:, 0] < x.mean())] for one in (start, end))
        y = a[:, 1:] + (x - a[:, :1]) / (b[:, :1] - a[:, :1]) * (b[:, 1:] - a[:, 1:])
        for low, high in y[np.argsort(y.sum(axis=1))].reshape(-1, 2, 2):
            found.append(np.column_stack([x[[0, 1, 1, 0]], [*low, *high[::-1]]]))
    return found


def faces(body: SectionBody, land: Land, azimuth: float) -> list[Array]:
    """Return a body's convex faces, each as corners of (along the line, to its left, elevation)."""
    heading, found = body.heading(azimuth), []
    length = SHOWN_STRIKE * land.length if np.isinf(body.strike_length) else body.strike_length
    near, far = np.outer(body.offset / heading[1] + np.array([-0.5, 0.5]) * length, heading)
    for part in body.parts:
        rings = [Land(land.distance, land.ground, land.is_known, False).rock_of(ring) for ring in part]
        for a, b in (np.insert(edge, 1, 0, axis=1) for edge in outlines.edges(rings)):
            found.append(np.array([a + near, a + far, b + far, b + near]))
        for strip in (np.insert(strip, 1, 0, axis=1) for strip in _strips(rings)):
            found += [strip + near, strip[::-1] + far]
    return found
