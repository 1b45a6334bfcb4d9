"""Finds the tie lines that would spoil a grid, since they are not level with the flight lines that they cross."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..numerics import nearest
from ..numerics.arrays import Array
from . import crossovers, lines
from .lines import SurveyLine

FEWEST_CROSSINGS = 3
SPARSE = 1.8  # line spacings between ties; closer ones are a survey in their own right
PROBES = 20  # along a tie, at which that is measured
JUMP = 0.6  # line spacings; a longer step between two readings starts a new line


@dataclass
class StrayTie:
    """A tie, its median mistie in the field's unit, and the `rows` of its readings that lie among the flight lines."""

    line: SurveyLine
    mistie: float
    rows: Array


def numbered_by_order(points: Array, spacing: float) -> Array:
    """Return a line number for each of (n, 2) metres in the order read, on lines `spacing` metres apart."""
    return np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1) > JUMP * spacing))


def _rows_of(points: Array) -> Array:
    return np.stack([points.real, points.imag], axis=1)


def _detail(tie: SurveyLine, spacing: float) -> float:
    """Return what the tie adds midway between two flight lines: its median departure from the mean of both."""
    before, after = (np.interp(tie.distance + side * spacing / 2, tie.distance, tie.values) for side in (-1, 1))
    return float(np.median(np.abs(tie.values - (before + after) / 2)))


def _is_sparse(tie: SurveyLine, ties: list[SurveyLine], spacing: float) -> bool:
    own = tie.points[:: len(tie.points) // PROBES + 1]
    away = np.full(len(own), np.inf)
    for other in ties:
        if other is not tie:
            away = np.minimum(away, np.abs(own[:, None] - other.points).min(axis=1))
    return bool(np.median(away) > SPARSE * spacing)


def find(points: Array, values: Array, numbers: Array, spacing: float) -> list[StrayTie]:
    """Return the ties whose median mistie is more than the detail that they add between the flight lines.

    `points` are (n, 2) metres, `numbers` each reading's line or -1, and `spacing` the metres between flight lines.
    """
    found = lines.with_ties_marked(lines.of_readings(points, values, numbers))
    ties = [line for line in found if line.is_tie]
    if not ties:
        return []
    crossings, is_tie = crossovers.find(found), np.array([line.is_tie for line in found])
    stray = []
    for number in np.flatnonzero(is_tie).tolist():
        own = (crossings.lines[:, 1] == number) & ~is_tie[crossings.lines[:, 0]]
        tie, misties = found[number], np.abs(crossings.misties[own])
        if (
            own.sum() >= FEWEST_CROSSINGS
            and np.median(misties) > _detail(tie, spacing)
            and _is_sparse(tie, ties, spacing)
        ):
            among_lines = nearest.one(_rows_of(tie.points), _rows_of(crossings.points[own]))[0] < 2 * spacing
            stray.append(StrayTie(tie, float(np.median(misties)), tie.rows[among_lines]))
    return stray


def without(ties: list[StrayTie], count: int) -> Array:
    """Return a mask of those of so many readings that are not on these ties."""
    kept = np.ones(count, bool)
    for tie in ties:
        kept[tie.rows] = False
    return kept
