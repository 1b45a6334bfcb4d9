"""The field of a section's bodies, summed edge by edge. Moving a corner changes two edges, so only those are redone.

Endless bodies follow Talwani and others (1959), and limited ones are polyhedra, as for Rasmussen and Pedersen (1979).
Vectors here are (along the line, to its left, down).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...runtime import progress
from ...runtime.translation import tr
from ..core.constants import G_MGAL
from ..core.errors import InputError
from ..forward import ellipsoids, kernels
from ..forward.bodies import ENDLESS
from ..forward.kernels import NANOTESLA
from ..forward.mainfield import MainField
from ..numerics import outlines
from ..numerics.arrays import Array, row_blocks
from .drawing import Land, SectionBody

LIFT = 0.01  # metres, of a reading that lies on the ground, where a corner has no finite field
Edges = set[tuple[float, float, float, float]]  # distance and depth of each one's start and end


@dataclass(frozen=True)
class Traverse:
    """Readings at a `distance` along a line of some `azimuth`, and an `elevation`, in metres.

    With a `main` field the `values` are nT, and without one mGal. They are NaN where there are none.
    """

    distance: Array
    elevation: Array
    values: Array
    azimuth: float
    main: MainField | None

    @property
    def frame(self) -> Array:
        """The matrix that takes (east, north, down) to (along, left, down)."""
        sin, cos = np.sin(np.radians(self.azimuth)), np.cos(np.radians(self.azimuth))
        return np.array([[sin, cos, 0], [-cos, sin, 0], [0, 0, 1]])

    def elevation_at(self, distance: Array) -> Array:
        """Return the sensor's elevation between the readings."""
        return np.interp(distance, self.distance, self.elevation)

    def regional(self, residual: Array, degree: int) -> Array:
        """Return the polynomial of this degree in distance that fits a residual best, at every reading."""
        known = np.isfinite(residual)
        return np.polynomial.Legendre.fit(self.distance[known], residual[known], degree)(self.distance)


@dataclass(frozen=True)
class Curves:
    """A traverse with the bodies' field. `regional` is None where there are no readings."""

    traverse: Traverse
    model: Array
    regional: Array | None


def _edges(rings: Sequence[Array]) -> Edges:
    """Return the edges of an outline and its holes, turned so that they run round the rock one way."""
    found: Edges = set()
    for number, ring in enumerate(rings):
        ring = ring * (1, -1)
        ring = ring if (outlines.signed_area(ring) > 0) == (number == 0) else ring[::-1]
        pairs = np.hstack([ring, np.roll(ring, -1, axis=0)])
        found.update(map(tuple, pairs[(pairs[:, :2] != pairs[:, 2:]).any(axis=1)].tolist()))
    return found


def _endless(pairs: Array, heading: Array, places: Array, main: Array | None) -> Array:
    start, end = (heading[1] * pairs[:, n : n + 1] + 1j * pairs[:, n + 1 : n + 2] for n in (0, 2))
    each = kernels.edges_of_polygon(start, end, heading[1] * places[:, 0] + 1j * places[:, 2], 1 if main is None else 2)
    into_plane = np.array([heading[1], -heading[0], 1j])
    strength = np.array([2j * G_MGAL]) if main is None else 2 * NANOTESLA * (main @ into_plane) * into_plane
    return (strength[:, None] * each.sum(axis=0)).real


def _limited(pairs: Array, ends: Array, places: Array, main: Array | None) -> Array:
    """Sum each edge's own face, and its share of the two ends, which lie these (2, 3) vectors from the section."""
    b, a = np.insert(pairs.reshape(-1, 2, 2), 1, 0, axis=2).swapaxes(0, 1)
    (a0, a1), (b0, b1), left = a + ends[:, None], b + ends[:, None], np.tile([0.0, 1, 0], (len(a), 1))
    side = np.cross(b0 - a0, a1 - a0)
    side /= np.linalg.norm(side, axis=1, keepdims=True)
    rows = [(a0, b0, side), (b0, b1, side), (b1, a1, side), (a1, a0, side), (b0, a0, -left), (a1, b1, left)]
    start, end, normal = map(np.concatenate, zip(*rows))
    return kernels.edges_of_faces(start, end, normal, places, main).sum(axis=0)


class SectionField:
    """The field of bodies at the readings of one traverse. It keeps each body's last sums, by the body's number."""

    def __init__(self, traverse: Traverse, land: Land) -> None:
        self._traverse, self._land = traverse, land
        height = traverse.elevation - land.at(traverse.distance)
        lifted = traverse.elevation + np.where(np.abs(height) < LIFT, LIFT - height, 0)
        self._places = np.column_stack([traverse.distance, 0 * lifted, -lifted])
        self._kept: dict[tuple[object, ...], tuple[Edges, Array]] = {}

    def _sum(self, edges: Edges, body: SectionBody) -> Array:
        traverse, pairs = self._traverse, np.array(sorted(edges)).reshape(-1, 4)
        main, heading = (
            None if traverse.main is None else traverse.frame @ traverse.main.unit,
            body.heading(traverse.azimuth),
        )
        total = np.zeros((1 if main is None else 3, len(self._places)))
        for rows in progress.watched(row_blocks((len(pairs), len(self._places)), 10_000), 1):
            if np.isinf(body.strike_length):
                total += _endless(pairs[rows], heading, self._places, main)
            else:
                ends = np.outer(body.offset / heading[1] + np.array([-0.5, 0.5]) * body.strike_length, heading)
                total += _limited(pairs[rows], ends, self._places, main)
        return total

    def _magnetisation(self, body: SectionBody, rings: list[Array], main: MainField) -> Array:
        magnetisation = self._traverse.frame @ body.rock.magnetisation(main)
        if body.rock.susceptibility <= ellipsoids.WEAK:
            return magnetisation
        in_section, heading = np.array([[1, 0, 0], [0, 0, -1]]), body.heading(self._traverse.azimuth)
        moments = in_section.T @ outlines.moments(rings)[1] @ in_section
        moments += min(body.strike_length**2 / 12, ENDLESS * np.trace(moments)) * np.outer(heading, heading)
        hindrance = ellipsoids.hindrance(body.rock.susceptibility, ellipsoids.demagnetising_tensor(moments))
        return np.linalg.solve(hindrance, magnetisation)

    def of_body(self, number: int, body: SectionBody) -> Array:
        """Return one body's field, in nT or mGal. It demagnetises itself."""
        main, total = self._traverse.main, np.zeros(len(self._places))
        for part, drawn in enumerate(body.parts):
            edges = _edges(rings := [self._land.rock_of(ring) for ring in drawn])
            key = (number, part, body.strike_length, body.offset, body.strike)
            before, sums = self._kept.get(key, (set(), np.zeros(1)))
            if len(edges ^ before) >= len(edges):
                sums = self._sum(edges, body)
            elif edges != before:
                sums = sums + self._sum(edges - before, body) - self._sum(before - edges, body)
            self._kept[key] = edges, sums
            total += (np.array([body.rock.density]) if main is None else self._magnetisation(body, rings, main)) @ sums
        return total

    def of(self, bodies: Sequence[SectionBody]) -> Array:
        """Return the field of all the bodies. Raise InputError if a reading lies inside one."""
        for body in bodies:
            parts = body.parts if body.is_under_the_line(self._traverse.azimuth) else []
            rings = ([self._land.rock_of(ring) for ring in part] for part in parts)
            if any(outlines.covers(own, self._places[:, [0, 2]] * (1, -1)).any() for own in rings):
                raise InputError(
                    tr("A reading lies inside a body. Lower the body's top, or check the sensor's height.")
                )
        return sum((self.of_body(*one) for one in enumerate(bodies)), np.zeros(len(self._places)))
