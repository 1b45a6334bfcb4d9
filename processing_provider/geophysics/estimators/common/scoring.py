"""Sets solutions against sources: those of a model, wells, or the clusters of the solutions themselves."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import spatial

from ....runtime import progress
from ...core.solutions import Solutions
from ...forward.bodies import Ellipsoid, LongBody, Prism, Sphere
from ...numerics import nearest, outlines
from ...numerics.arrays import Array

REACH = 1.0  # depths from a source's outline, within which a solution is taken to mean it
MOST_ALONG_AN_EDGE = 400  # points


@dataclass
class KnownSource:
    """A source whose `depth` is known: what a method should give, in metres.

    `rings` outline its top in ground metres, or are one place. `corners` are rows of (east, north, depth) whose hull is
    the body. In a section, east is distance and north is zero.
    """

    name: str
    depth: float
    rings: Sequence[Array]
    corners: Array
    profile: str = ""

    @classmethod
    def of_well(cls, name: str, position: Array, depth: float) -> KnownSource:
        """Return a well that reached basement at this depth."""
        return cls(name, depth, [position[None]], np.array([[*position, 0], [*position, depth]]))

    @classmethod
    def of_solid(cls, name: str, body: Sphere | Ellipsoid | Prism) -> KnownSource:
        """Return a sphere or an ellipsoid by its centre, or a prism by its top, below ground at elevation zero."""
        if isinstance(body, Sphere):
            turn = np.linspace(0, 2 * np.pi, 48)
            circle = body.radius * np.column_stack([np.cos(turn), np.cos(turn), np.sin(turn)])
            return cls(name, body.depth, [body.centre[None]], np.array([*body.centre, body.depth]) + circle)
        if isinstance(body, Ellipsoid):
            ball = np.indices((7, 7, 7)).reshape(3, -1).T - 3.01
            skin = (ball / np.linalg.norm(ball, axis=1, keepdims=True)) @ body.axes.T
            return cls(name, -body.elevation, [body.centre[None]], np.array([*body.centre, -body.elevation]) + skin)
        top = np.column_stack([body.rings[0], np.full(len(body.rings[0]), -body.top)])
        return cls(name, -body.top, body.rings, np.vstack([top, top + body.drop]))

    @classmethod
    def of_section(cls, name: str, body: LongBody, profile: str) -> KnownSource:
        """Return a long body by its top, which is the part within a quarter of its least depth."""
        distance, depth = (body.rings[0] * (1, -1)).T
        top = distance[depth <= 1.25 * depth.min()]
        corners = np.column_stack([distance, 0 * distance, depth])
        return cls(name, float(depth.min()), [np.array([[top.min(), 0], [top.max(), 0]])], corners, profile)

    def outline(self) -> Array:
        """Return (n, 2) places along the rings, about a tenth of the depth apart."""
        edges = [pair for ring in self.rings for pair in zip(ring, np.roll(ring, -1, axis=0))]
        steps = [float(np.linalg.norm(b - a)) / max(self.depth / 10, 1e-3) for a, b in edges]
        return np.concatenate(
            [np.linspace(*ends, int(min(n, MOST_ALONG_AN_EDGE)) + 1) for ends, n in zip(edges, steps)]
        )


def owners(found: Solutions, sources: Sequence[KnownSource]) -> Array:
    """Return for each solution the number of the source that it is nearest in depths, or -1 for none in reach."""
    best, owner = np.full(len(found), np.inf), np.full(len(found), -1)
    for number, source in enumerate(progress.steps(sources)):
        depth = np.maximum(found["depth"] / 4, max(source.depth, 1e-3))  # a source at the ground has some reach too
        is_over = outlines.covers(source.rings, found.position)
        away = np.where(is_over, 0, nearest.one(found.position, source.outline())[0]) / depth
        is_nearer = (away <= REACH) & (away < best) & ((found["profile"] == source.profile) | (not source.profile))
        best[is_nearer], owner[is_nearer] = away[is_nearer], number
    return owner


def depths_at(found: Solutions, owner: Array, count: int) -> Array:
    """Return each source's median depth from the solutions that it owns, or NaN where it has none."""
    medians = np.full(count, np.nan)
    for number in np.unique(owner[owner >= 0]).tolist():
        medians[number] = np.median(found["depth"][owner == number])
    return medians


def hull(points: Array) -> Array:
    """Return the corners of the convex outline round (n, 2) points, in order."""
    points = np.unique(points, axis=0)
    return points if len(points) < 4 else points[spatial.ConvexHull(points, qhull_options="QJ").vertices]
