"""Where ties cross flight lines, and what each read there."""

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


@dataclass
class Crossovers:
    """The crossings, at `points` x + iy in metres. `lines` are places in the list of lines.

    Arrays of two columns hold the flight line's value, and then the tie's.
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
        """The flight line's reading less the tie's."""
        return self.values[:, 0] - self.values[:, 1]


def _steps(lines: list[SurveyLine], of_ties: bool) -> dict[str, Array]:
    parts = []
    for number, line in enumerate(progress.watched(lines)):
        if line.is_tie == of_ties:
            step, length, rise = np.diff(line.points), np.diff(line.distance), np.diff(line.values)
            kept = (length > 0) & (length <= LONGEST_STEP * np.median(length[length > 0]))
            climb, run = (ndimage.uniform_filter1d(np.abs(part), SLOPE_READINGS) for part in (rise, length))
            columns = (line.points[:-1], step, np.full(len(step), number), line.distance[:-1], line.values[:-1], rise)
            parts.append([column[kept] for column in (*columns, climb / np.maximum(run, 1e-9))])
    names = ("start", "step", "line", "distance", "value", "rise", "slope")
    return dict(zip(names, map(np.concatenate, zip(*parts))))


def _near_pairs(first: dict[str, Array], second: dict[str, Array]) -> tuple[Array, Array]:
    middles = [steps["start"] + steps["step"] / 2 for steps in (first, second)]
    tree, other = (spatial.cKDTree(np.stack([z.real, z.imag], 1), balanced_tree=False) for z in middles)
    progress.checkpoint()
    reach = (np.abs(first["step"]).max() + np.abs(second["step"]).max()) / 2
    pairs = np.sort(tree.sparse_distance_matrix(other, 1.001 * reach, output_type="ndarray"), order=["i", "j"])
    return pairs["i"], pairs["j"]


def find(lines: list[SurveyLine]) -> Crossovers:
    """Return where the ties cross the flight lines. Readings are interpolated linearly, and never across a gap."""
    flown, ties = _steps(lines, False), _steps(lines, True)
    if not ties:
        return Crossovers(np.empty(0, complex), np.empty((0, 2), int), np.empty((0, 2)), np.empty((0, 2)), np.empty(0))
    rows = _near_pairs(flown, ties)
    both = {name: np.stack([flown[name][rows[0]], ties[name][rows[1]]], 1) for name in flown}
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
