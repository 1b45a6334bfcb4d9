"""A CG-5 in latitude and longitude mode, whose rows have a position in place of a line and a station."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

METRES_PER_DEGREE = 111_200.0
SAME_MARK = 15.0  # metres by which two good fixes of one mark may differ
OTHER_MARK = 1000.0  # metres, past which a note names another mark; a fix indoors strays by hundreds
STEADY = 0.1  # mGal, within which the readings of one set-up lie
NEAR_SITE = 1.0  # degrees from the header's position


class Visit(NamedTuple):
    """One row: its first two numbers, its reading in mGal, and the name in a note just before it, if any."""

    latitude: float
    longitude: float
    gravity: float
    name: str


def name_in(note: str) -> str:
    """Return a note's first word, unless that is a decimal number, such as a tripod's height."""
    word = note.partition(" ")[0]
    return "" if re.fullmatch(r"\d*[.,]\d+", word) else word


def are_positions(visits: Sequence[Visit], latitude: float | None, longitude: float | None) -> bool:
    """Return whether the rows' first two numbers are latitudes and longitudes, given those of the header.

    Lines and stations are round numbers. Positions have many decimals, or else some, and lie near the header's.
    """
    found = np.array([visit[:2] for visit in visits], float).reshape(-1, 2).clip(-999, 999)
    is_fine = np.all(np.abs(found - found.round(3)) > 1e-9, axis=1)
    is_near = np.all((np.abs(found - np.array([latitude, longitude], float)) < NEAR_SITE) & (found % 1 > 0), axis=1)
    on_globe = np.all(np.abs(found) <= (90, 360), axis=1)
    return bool(2 * np.sum(on_globe & (is_fine | is_near)) > len(found))


def _has_a_note_for_each_mark(visits: Sequence[Visit]) -> bool:
    """Return whether gravity mostly stays the same from one note to the next."""
    starts = [number for number, visit in enumerate(visits) if visit.name]
    runs = np.split(np.array([visit.gravity for visit in visits]), starts)
    return len(starts) > 2 and sum(len(run) for run in runs if len(run) and np.ptp(run) < STEADY) > 0.8 * len(visits)


class Marks:
    """Names the marks of a dump as its rows go by: by the note before them, or else by their position.

    Marks that lie close together are told apart by less than `SAME_MARK`.
    """

    def __init__(self, visits: Sequence[Visit]) -> None:
        self._east = np.cos(np.radians(np.clip(visits[0].latitude, -90, 90))) if visits else 1.0
        moves = np.abs(np.diff([self._metres(visit) for visit in visits]))
        self._reach = min(SAME_MARK, float(np.median(moves[moves > 0])) / 3) if np.any(moves > 0) else SAME_MARK
        self._stay = OTHER_MARK if _has_a_note_for_each_mark(visits) else self._reach
        self._places: dict[str, complex] = {}
        self._last = ""

    def _metres(self, visit: Visit) -> complex:
        return METRES_PER_DEGREE * complex(visit.longitude * self._east, visit.latitude)

    def name(self, visit: Visit) -> str:
        """Return the name of the next row's mark."""
        place = self._metres(visit)
        away = {name: abs(own - place) for name, own in self._places.items()}
        if visit.name and away.get(visit.name, 0.0) <= max(self._stay, 2 * SAME_MARK):
            self._last = visit.name
        elif visit.name or not away.get(self._last, np.inf) <= self._stay:
            nearest = min(away, key=away.__getitem__, default="")
            is_known = away.get(nearest, np.inf) <= self._reach
            self._last = nearest if is_known else f"{visit.latitude:.6f} {visit.longitude:.6f}"
        self._places[self._last] = place
        return self._last
