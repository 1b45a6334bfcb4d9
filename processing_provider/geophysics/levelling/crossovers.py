"""Where a survey's tracks cross each other or themselves, and what each read there."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage, spatial

from ...runtime import progress
from ..numerics.arrays import Array
from .lines import SurveyLine

LONGEST_STEP = 5  # of a line's usual ones; a longer one is a gap
SLOPE_READINGS = 5
LEAST_ANGLE = np.radians(10)
LOOP_READINGS = 10  # the fewest in a loop; a shorter one is the scatter of GPS
LEAST_HEADWAY = 0.2  # over twice so many readings, of the distance that they cover; less is standing still


@dataclass
class Crossovers:
    """The crossings, at `points` x + iy in metres. `lines` are places in the list of lines.

    Arrays of two columns hold the flight line's value, and then the tie's. Of two alike, the earlier comes first.
    """

    points: Array
    lines: Array
    distances: Array
    values: Array
    gradient: Array

    def __len__(self) -> int:
        return len(self.points)

    @property
    def misties(self) -> Array:
        """The first line's reading less the second's."""
        return self.values[:, 0] - self.values[:, 1]


def _is_moving(line: SurveyLine) -> Array:
    """Return which steps get somewhere. At a halt, the scatter of the positions crosses itself again and again."""
    span, is_moving = 2 * LOOP_READINGS, np.ones(len(line.points) - 1, bool)
    headway, covered = (np.abs(one[span:] - one[:-span]) for one in (line.points, line.distance))
    is_moving[LOOP_READINGS : LOOP_READINGS + len(headway)] = headway >= LEAST_HEADWAY * covered
    return is_moving


def _steps(lines: list[SurveyLine]) -> dict[str, Array]:
    """Return the steps from each reading to the next, those of the ties last."""
    parts = []
    for number, line in progress.watched(sorted(enumerate(lines), key=lambda one: one[1].is_tie)):
        step, length, rise = np.diff(line.points), np.diff(line.distance), np.diff(line.values)
        kept = (length > 0) & _is_moving(line)
        kept &= length <= LONGEST_STEP * np.median(length[kept] if kept.any() else length)
        climb, run = (ndimage.uniform_filter1d(np.abs(part), SLOPE_READINGS) for part in (rise, length))
        columns = (line.points[:-1], step, np.full(len(step), number), line.distance[:-1], line.values[:-1], rise)
        parts.append([column[kept] for column in (*columns, climb / np.maximum(run, 1e-9))])
    names = ("start", "step", "line", "distance", "value", "rise", "slope")
    return dict(zip(names, map(np.concatenate, zip(*parts))))


def _near_pairs(steps: dict[str, Array]) -> Array:
    """Return the pairs of steps that may cross, as (n, 2), the earlier first.

    Long steps are searched in pieces, so that the search need reach no farther than a usual one.
    """
    lengths = np.abs(steps["step"])
    if not len(lengths):
        return np.empty((0, 2), int)
    reach = max(1.25 * np.median(lengths), lengths.mean() / 4)
    pieces = np.ceil(lengths / reach).astype(int)
    owner = np.repeat(np.arange(len(lengths)), pieces)
    share = (np.arange(len(owner)) - (np.cumsum(pieces) - pieces)[owner] + 0.5) / pieces[owner]
    middles = steps["start"][owner] + share * steps["step"][owner]
    tree = spatial.cKDTree(np.stack([middles.real, middles.imag], 1), balanced_tree=False)
    progress.checkpoint()
    pairs = owner[tree.query_pairs(1.001 * reach, output_type="ndarray")]
    first, second = steps["line"][pairs.T]
    pairs = pairs[(first != second) | (pairs[:, 1] - pairs[:, 0] >= LOOP_READINGS)]
    return np.unique(pairs, axis=0) if len(pairs) else pairs


def find(lines: list[SurveyLine]) -> Crossovers:
    """Return where any two lines cross, and where one crosses itself, at 10° or more.

    Readings are interpolated linearly, and never across a gap.
    """
    steps = _steps(lines)
    pairs = _near_pairs(steps)
    both = {name: column[pairs] for name, column in steps.items()}
    step, apart = both["step"], np.diff(both["start"], axis=1)
    turn = (step[:, :1].conj() * step[:, 1:]).imag
    turn[np.abs(turn) < np.sin(LEAST_ANGLE) * np.abs(step).prod(axis=1, keepdims=True)] = np.nan
    share = (apart.conj() * step[:, ::-1]).imag / turn
    crossed = np.flatnonzero(np.all(np.abs(share - 0.5) <= 0.5 + 1e-9, axis=1))
    points = (both["start"] + share * step)[crossed, 0]
    # Lines that meet at a reading cross on the steps to either side of it.
    keys = np.column_stack([both["line"][crossed], points.real.round(2), points.imag.round(2)])
    once = np.unique(keys, axis=0, return_index=True)[1] if len(keys) else crossed
    kept = crossed[once]
    return Crossovers(
        points[once],
        both["line"][kept],
        (both["distance"] + share * np.abs(step))[kept],
        (both["value"] + share * both["rise"])[kept],
        np.hypot(*both["slope"][kept].T),
    )
