"""What is drawn in a section, and the rock that it stands for: cut by the ground, and run on past the ends."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...runtime.translation import tr
from ..core.errors import InputError
from ..forward.bodies import Rock
from ..numerics.arrays import Array

HOLDS_ROCK, HOLDS_SHAPE = 1, 2  # the bits of `fixed`
ON_THE_GROUND = (5e-5, 0.01)  # of the line's length, and metres
AT_THE_END, UPRIGHT, RUN_ON = 1e-3, 0.18, 1e3  # of the length; an edge's run over its rise; and lengths
MOST_OBLIQUE = 10.0  # degrees between the strike and the line


@dataclass(frozen=True)
class SectionBody:
    """A body as it is drawn. Each of its `parts` is an outline and then its holes, of (distance, elevation) corners.

    A ring does not repeat its first corner. The body is `strike_length` metres long, toward the azimuth `strike`, or
    else square to the line. Its middle lies `offset` metres to the left, and its ends are parallel to the line.
    """

    parts: list[list[Array]]
    rock: Rock
    name: str = ""
    strike_length: float = np.inf
    offset: float = 0.0
    strike: float | None = None
    fixed: int = 0

    def heading(self, azimuth: float) -> Array:
        """Return the strike as a unit vector along a line of this azimuth, and to its left. It must cross the line."""
        turn = np.radians(-90.0 if self.strike is None else (self.strike - azimuth) % 180 - 180)
        if -np.sin(turn) < np.sin(np.radians(MOST_OBLIQUE)):
            raise InputError(
                tr(
                    "The body “{name}” strikes along the line, so it has no section. Correct its strike.",
                    name=self.name,
                )
            )
        return np.array([np.cos(turn), -np.sin(turn), 0])

    def is_under_the_line(self, azimuth: float) -> bool:
        """Return whether the line's own vertical plane cuts it."""
        return bool(abs(self.offset) < self.strike_length / 2 * self.heading(azimuth)[1])


@dataclass(frozen=True)
class Land:
    """The `ground`'s elevation at each `distance` along a line, in metres.

    Where it is not `is_known`, it is only the highest that rock may lie. `runs_on` extends bodies past the ends.
    """

    distance: Array
    ground: Array
    is_known: bool = True
    runs_on: bool = True

    @property
    def length(self) -> float:
        """The line's metres."""
        return float(self.distance[-1] - self.distance[0])

    @property
    def nearness(self) -> float:
        """The metres within which a corner lies on the ground."""
        return max(ON_THE_GROUND[0] * self.length, ON_THE_GROUND[1])

    def at(self, distance: Array) -> Array:
        """Return the ground's elevation. Past the ends it is level."""
        return np.interp(distance, self.distance, self.ground)

    def touches(self, corners: Array) -> Array:
        """Return which of (n, 2) corners lie on the ground, or above it."""
        return (corners[:, 1] > self.at(corners[:, 0]) - self.nearness) & self.is_known

    def open_ends(self, ring: Array) -> Array:
        """Return -1 or 1 for each edge that closes a body upright at or past the first or the last reading, else 0."""
        after, reach = np.roll(ring, -1, axis=0), AT_THE_END * self.length
        past = (ring[:, 0] > self.distance[-1] - reach) * 1 - (ring[:, 0] < self.distance[0] + reach)
        is_upright = np.abs(after[:, 0] - ring[:, 0]) < UPRIGHT * np.abs(after[:, 1] - ring[:, 1])
        return past * (past == np.roll(past, -1)) * is_upright * (self.runs_on and np.any(past != past[0]))

    def _along(self, start: Array, end: Array, is_on_top: bool) -> Array:
        """Return the corners that the ground adds within an edge, where that follows it or rises through it."""
        rows = np.flatnonzero((self.distance - start[0]) * (self.distance - end[0]) < 0)[
            :: 1 if end[0] > start[0] else -1
        ]
        x, ground = self.distance[rows], self.ground[rows]
        own = start[1] + (x - start[0]) / ((end[0] - start[0]) or 1) * (end[1] - start[1])
        is_cut = (own > ground) | is_on_top
        is_kept = is_cut | np.append(is_cut[1:], False)[: len(x)] | np.append(False, is_cut[:-1])[: len(x)]
        return np.column_stack([x, np.where(is_cut, ground, own)])[is_kept]

    def rock_of(self, ring: Array) -> Array:
        """Return the outline of the rock that a ring stands for.

        An edge between two corners on the ground follows the ground, and nothing rises above it.
        """
        is_on, ends = self.touches(ring), self.open_ends(ring)
        ring = np.column_stack([ring[:, 0], np.where(is_on, self.at(ring[:, 0]), ring[:, 1])])
        is_hilly = self.is_known and np.ptp(self.ground) > 0
        if not (is_hilly or ends.any()):
            return ring
        pieces = []
        for start, end, side, is_on_top in zip(ring, np.roll(ring, -1, axis=0), ends, is_on & np.roll(is_on, -1)):
            pieces.append(start[None])
            if side:
                pieces.append(np.column_stack([np.full(2, side * RUN_ON * self.length), [start[1], end[1]]]))
            elif is_hilly:
                pieces.append(self._along(start, end, is_on_top))
        return np.concatenate(pieces)
