"""Changes to a drawn section that keep it closed, simple and under the ground. Each returns new bodies."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..numerics.arrays import Array
from .corners import Corners
from .drawing import HOLDS_SHAPE, Land, SectionBody


def under(land: Land, places: Array) -> Array:
    """Return (n, 2) places with those in the air brought down to the ground."""
    return np.column_stack([places[:, 0], np.minimum(places[:, 1], land.at(places[:, 0]))])


def held(bodies: Sequence[SectionBody], corners: Corners) -> Array:
    """Return the numbers of the corners of bodies whose shape is fixed."""
    fixed = [corners.of_body(number) for number, body in enumerate(bodies) if body.fixed & HOLDS_SHAPE]
    return np.concatenate([np.empty(0, int), *fixed])


def moved(
    bodies: Sequence[SectionBody], corners: Corners, which: Array, by: Array, land: Land
) -> list[SectionBody] | None:
    """Return the bodies with some corners moved, in all that share them. None if a body would cross itself."""
    places, which = corners.places.copy(), np.setdiff1d(which, held(bodies, corners))
    places[which] = under(land, places[which] + by)
    if not corners.are_sound(places):
        return None
    return [
        corners.placed(n, body, places) if np.isin(corners.of_body(n), which).any() else body
        for n, body in enumerate(bodies)
    ]


def _redrawn(bodies: Sequence[SectionBody], corners: Corners) -> list[SectionBody]:
    return [corners.placed(number, body, corners.places) for number, body in enumerate(bodies)]


def with_corner(bodies: Sequence[SectionBody], corners: Corners, edge: Array, share: float) -> list[SectionBody]:
    """Return the bodies with a corner this share of the way along an edge, whose two corners are given by number."""
    start, end = corners.places[edge]

    def cut(ring: Array) -> Array:
        return np.insert(
            ring, np.flatnonzero(np.isin(ring, edge) & np.isin(np.roll(ring, -1), edge)) + 1, len(corners.places)
        )

    rings = [[list(map(cut, part)) for part in body] for body in corners.rings]
    return _redrawn(bodies, Corners(np.vstack([corners.places, start + share * (end - start)]), rings))


def without_corner(bodies: Sequence[SectionBody], corners: Corners, corner: int) -> list[SectionBody] | None:
    """Return the bodies without a corner. None if it is held, or a body would be no polygon or cross itself."""
    rest = replace(
        corners, rings=[[[ring[ring != corner] for ring in part] for part in body] for body in corners.rings]
    )
    if corner in held(bodies, corners) or min(map(len, rest.every_ring)) < 3 or not rest.are_sound(rest.places):
        return None
    return _redrawn(bodies, rest)


def on_other_ground(body: SectionBody, before: Land, now: Land) -> SectionBody:
    """Return a body with each corner as deep under the ground as it was."""

    def carried(ring: Array) -> Array:
        return ring + np.outer(now.at(ring[:, 0]) - before.at(ring[:, 0]), [0, 1])

    return replace(body, parts=[list(map(carried, part)) for part in body.parts])
