"""The corners of a section. Those that bodies share are one, so that layers and faults stay closed when they move."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import spatial

from ..numerics import outlines
from ..numerics.arrays import Array
from .drawing import SectionBody

SNAP = 1e-6  # of the drawing's width, within which two places are one


def _with_those_on_it(ring: Array, places: Array, reach: float) -> Array:
    """Return a ring of corners by number, with any other corner that lies on one of its edges."""
    away, share = outlines.to_edges(places, places[ring], places[np.roll(ring, -1)])
    away[ring] = np.inf
    corner, edge = np.nonzero(away < reach)
    return np.append(ring, corner)[np.argsort(np.append(np.arange(len(ring)), edge + share[corner, edge]))]


@dataclass(frozen=True)
class Corners:
    """Each corner's (distance, elevation) `places`, and for each body, part and ring, its corners by number."""

    places: Array
    rings: list[list[list[Array]]]

    @classmethod
    def of(cls, bodies: Sequence[SectionBody]) -> Corners:
        """Return the corners of some bodies. One that lies on another body's edge becomes that body's too."""
        every = np.concatenate([ring for body in bodies for part in body.parts for ring in part])
        tree, reach = spatial.cKDTree(every), SNAP * float(np.ptp(every[:, 0]))
        places = every[np.unique([min(near) for near in tree.query_ball_point(every, reach)])]

        def numbered(ring: Array) -> Array:
            numbers = spatial.cKDTree(places).query(ring)[1]
            return _with_those_on_it(numbers[numbers != np.roll(numbers, -1)], places, reach)

        return cls(places, [[list(map(numbered, part)) for part in body.parts] for body in bodies])

    def of_body(self, number: int) -> Array:
        """Return the numbers of one body's corners."""
        return np.concatenate([ring for part in self.rings[number] for ring in part])

    @property
    def every_ring(self) -> list[Array]:
        """All the rings, of every body."""
        return [ring for body in self.rings for part in body for ring in part]

    @property
    def edges(self) -> Array:
        """The two corners of each edge, once each, as (edges, 2)."""
        pairs = np.concatenate([np.column_stack([ring, np.roll(ring, -1)]) for ring in self.every_ring])
        return np.unique(np.sort(pairs, axis=1), axis=0)

    def placed(self, number: int, body: SectionBody, places: Array) -> SectionBody:
        """Return a body with its corners at these places."""
        return replace(body, parts=[[places[ring] for ring in part] for part in self.rings[number]])

    def are_sound(self, places: Array) -> bool:
        """Return whether with the corners there, no body crosses itself or has turned inside out."""
        turns = (
            outlines.signed_area(places[ring]) * outlines.signed_area(self.places[ring]) for ring in self.every_ring
        )
        parts = ([places[ring] for ring in part] for body in self.rings for part in body)
        return all(turn > 0 for turn in turns) and all(map(outlines.is_simple, parts))

    def room(self, places: Array) -> Array:
        """Return for each corner of each ring in turn the metres to the nearest edge of that ring, but its own two."""
        found = []
        for ring in self.every_ring:
            away, own = (
                outlines.to_edges(places[ring], places[ring], places[np.roll(ring, -1)])[0],
                np.arange(len(ring)),
            )
            away[own, own] = away[own, own - 1] = np.inf
            found.append(away.min(axis=1))
        return np.concatenate(found)
