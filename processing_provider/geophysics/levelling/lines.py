"""A survey's readings, sorted into flight lines and ties."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...runtime import progress
from ...runtime.translation import tr
from ..core.errors import InputError
from ..numerics.arrays import Array

FEWEST_READINGS = 4
PARALLEL = np.radians(20)  # the most that a flight line turns from the survey's direction
BROADEST = 0.5  # a line's width over its length


@dataclass
class SurveyLine:
    """A flight line or a tie. `rows` are its readings' places in the survey, and `points` x + iy in metres."""

    number: int
    rows: Array
    points: Array
    values: Array
    is_tie: bool = False
    heading: float = 0.0  # 1 or -1, by the order of its readings in the file

    def __post_init__(self) -> None:
        self.distance = np.append(0, np.cumsum(np.abs(np.diff(self.points))))

    @property
    def chord(self) -> complex:
        """The vector from its first reading to its last."""
        return complex(self.points[-1] - self.points[0])


def _line(number: int, rows: Array, points: Array, values: Array) -> SurveyLine | None:
    """None for readings that make no line, such as a base station's."""
    own = points[rows] - points[rows].mean()
    turned = own * np.exp(-0.5j * np.angle(np.sum(own**2)))
    if len(rows) < FEWEST_READINGS or not turned.imag.std() < BROADEST * turned.real.std():
        return None
    order = np.argsort(turned.real, kind="stable")
    if np.abs(np.diff(own[order])).sum() < np.abs(np.diff(own)).sum():
        rows = rows[order if order[0] < order[-1] else order[::-1]]
    return SurveyLine(number, rows, points[rows], values[rows])


def direction(lines: list[SurveyLine]) -> complex:
    """Return the direction of the lines that make up most of the length, as a complex unit vector."""
    chords = np.array([line.chord for line in lines])
    trials = np.exp(1j * np.radians(np.arange(0, 180, 5)))[:, None]
    alike = np.abs(np.sin(np.angle(chords / trials))) < np.sin(PARALLEL / 2)
    most = chords[alike[np.argmax(alike @ np.abs(chords))]]
    return complex(np.exp(0.5j * np.angle(np.sum(most**2 / np.maximum(np.abs(most), 1e-9)))))


def sort_into_lines(points: Array, values: Array, numbers: Array) -> list[SurveyLine]:
    """Return the lines, from (n, 2) metres and each reading's line number. Ties are known by their direction."""
    usable = np.flatnonzero(np.isfinite(points).all(axis=1) & np.isfinite(values) & (numbers >= 0))
    usable, places = usable[np.argsort(numbers[usable], kind="stable")], points[:, 0] + 1j * points[:, 1]
    groups = np.split(usable, np.flatnonzero(np.diff(numbers[usable])) + 1) if len(usable) else []
    lines = list(filter(None, (_line(numbers[rows[0]], rows, places, values) for rows in progress.watched(groups))))
    if len(lines) < 2:
        raise InputError(
            tr("The readings make too few lines to level. Set LINE_FIELD to the field that tells the lines apart.")
        )
    along = direction(lines)
    for line in lines:
        turned = line.chord / along
        line.is_tie = abs(np.sin(np.angle(turned))) > np.sin(PARALLEL)
        line.heading = float(np.sign(turned.imag if line.is_tie else turned.real))
    return lines
