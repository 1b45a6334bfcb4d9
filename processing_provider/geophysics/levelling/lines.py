"""A survey's readings, sorted into flight lines, ties and wandering tracks."""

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
LEAST_HEADWAY = 0.7  # a line's chord over its length
LEGS = 30  # in which that length is measured, so that the scatter of positions does not add to it
MOST_JUMPS = 3  # in a survey of one track
LONGEST_STRIDE = 0.5  # a track's usual step over its radius


@dataclass
class SurveyLine:
    """A flight line, a tie or a track. `rows` are its readings' places in the survey, and `points` x + iy in metres."""

    number: int
    rows: Array
    points: Array
    values: Array
    wanders: bool = False  # it has no one direction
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
    steps = np.abs(np.diff(own))
    if not turned.imag.std() < BROADEST * turned.real.std():
        is_track = np.median(steps) < LONGEST_STRIDE * own.std()
        return SurveyLine(number, rows, points[rows], values[rows], wanders=True) if is_track else None
    order = np.argsort(turned.real, kind="stable")
    if np.abs(np.diff(own[order])).sum() < steps.sum():
        rows = rows[order if order[0] < order[-1] else order[::-1]]
    corners = points[rows[np.linspace(0, len(rows) - 1, LEGS + 1).astype(int)]]
    wanders = abs(corners[-1] - corners[0]) < LEAST_HEADWAY * np.abs(np.diff(corners)).sum()
    return SurveyLine(number, rows, points[rows], values[rows], bool(wanders))


def _is_one_track(line: SurveyLine) -> bool:
    """Return whether it wanders without jumps, as several lines under one name have."""
    jumps = np.diff(line.distance) > LONGEST_STRIDE * line.points.std()
    return line.wanders and jumps.sum() <= MOST_JUMPS


def direction(lines: list[SurveyLine]) -> complex:
    """Return the direction of the lines that make up most of the length, as a complex unit vector."""
    chords = np.array([line.chord for line in lines if not line.wanders])
    trials = np.exp(1j * np.radians(np.arange(0, 180, 5)))[:, None]
    alike = np.abs(np.sin(np.angle(chords / trials))) < np.sin(PARALLEL / 2)
    most = chords[alike[np.argmax(alike @ np.abs(chords))]]
    return complex(np.exp(0.5j * np.angle(np.sum(most**2 / np.maximum(np.abs(most), 1e-9)))))


def of_readings(points: Array, values: Array, numbers: Array) -> list[SurveyLine]:
    """Return the lines, from (n, 2) metres and each reading's line number, which is -1 for none."""
    usable = np.flatnonzero(np.isfinite(points).all(axis=1) & np.isfinite(values) & (numbers >= 0))
    usable, places = usable[np.argsort(numbers[usable], kind="stable")], points[:, 0] + 1j * points[:, 1]
    groups = np.split(usable, np.flatnonzero(np.diff(numbers[usable])) + 1) if len(usable) else []
    long_enough = [rows for rows in groups if len(rows) >= FEWEST_READINGS]
    return list(filter(None, (_line(numbers[rows[0]], rows, places, values) for rows in progress.watched(long_enough))))


def with_ties_marked(lines: list[SurveyLine]) -> list[SurveyLine]:
    """Give the straight lines their headings, in place, and mark as ties those that run across the rest."""
    straight = [line for line in lines if not line.wanders]
    along = direction(lines) if straight else 1
    for line in straight:
        turned = line.chord / along
        line.is_tie = abs(np.sin(np.angle(turned))) > np.sin(PARALLEL)
        line.heading = float(np.sign(turned.imag if line.is_tie else turned.real))
    return lines


def sort_into_lines(points: Array, values: Array, numbers: Array) -> list[SurveyLine]:
    """Return the lines `of_readings`, with the ties marked. Raise InputError if they are too few to level."""
    lines = of_readings(points, values, numbers)
    if len(lines) < 2 and not (lines and _is_one_track(lines[0])):
        raise InputError(
            tr("The readings make too few lines to level. Set LINE_FIELD to the field that tells the lines apart.")
        )
    return with_ties_marked(lines)
