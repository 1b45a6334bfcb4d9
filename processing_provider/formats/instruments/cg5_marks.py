"""A CG-5 in latitude and longitude mode, whose rows have a position in place of a line and a station."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

METRES_PER_DEGREE = 111_200.0
SAME_MARK = 15.0  # metres by which two GPS fixes of one mark may differ
OTHER_MARK = 100.0  # metres, past which a note that comes again names another mark
NEAR_SITE = 1.0  # degrees from the header's position


def are_positions(pairs: Sequence[tuple[float, float]], latitude: float | None, longitude: float | None) -> bool:
    """Return whether the rows' first two numbers are latitudes and longitudes, given those of the header.

    Lines and stations are round numbers. Positions have many decimals, or else some, and lie near the header's.
    """
    found = np.array(pairs, float).reshape(-1, 2).clip(-999, 999)
    is_fine = np.all(np.abs(found - found.round(3)) > 1e-9, axis=1)
    is_near = np.all((np.abs(found - np.array([latitude, longitude], float)) < NEAR_SITE) & (found % 1 > 0), axis=1)
    on_globe = np.all(np.abs(found) <= (90, 360), axis=1)
    return bool(2 * np.sum(on_globe & (is_fine | is_near)) > len(found))


def _metres(latitude: float, longitude: float, start: tuple[float, float]) -> complex:
    east = ((longitude - start[1] + 180) % 360 - 180) * np.cos(np.radians(start[0]))
    return METRES_PER_DEGREE * complex(east, latitude - start[0])


class Marks:
    """Names the marks of a dump as its rows go by: by the first word of a note, or else by their position.

    `visited` has the position of every row. Marks that lie close together are told apart by less than `SAME_MARK`.
    """

    def __init__(self, visited: Sequence[tuple[float, float]]) -> None:
        self._start = visited[0] if visited else (0.0, 0.0)
        moves = np.abs(np.diff([_metres(*pair, self._start) for pair in visited]))
        self._reach = min(SAME_MARK, float(np.median(moves[moves > 0])) / 3) if moves.any() else SAME_MARK
        self._places: dict[str, complex] = {}
        self._word = self._last = ""

    def note(self, text: str) -> None:
        """Take a note, which is of the next mark alone. A decimal number is the tripod's height, and no name."""
        word = text.partition(" ")[0]
        self._word = "" if re.fullmatch(r"\d*[.,]\d+", word) else word

    def name(self, latitude: float, longitude: float) -> str:
        """Return the name of the mark at the next row's position."""
        place, word, self._word = _metres(latitude, longitude, self._start), self._word, ""
        away = {name: abs(own - place) for name, own in self._places.items()}
        if word and away.get(word, 0.0) <= OTHER_MARK:
            self._last = word
        elif not away.get(self._last, np.inf) <= self._reach:
            nearest = min(away, key=away.__getitem__, default="")
            self._last = nearest if away.get(nearest, np.inf) <= self._reach else f"{latitude:.6f} {longitude:.6f}"
        self._places[self._last] = place
        return self._last
