"""Levels a survey's lines: to the ties that they cross, and to their neighbours."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import ndimage, sparse

from ...runtime import progress
from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..numerics.arrays import Array
from . import contrasts, crossovers, level_errors
from .crossovers import Crossovers
from .level_errors import Basis
from .lines import SurveyLine, sort_into_lines

BY_TIES, BY_NEIGHBOURS = (1, 2, 4, 8), (8, 16, 32)  # the splines' lengths, in tie spacings and in line spacings
BLOCKS, BLOCK_SIZE = 4, 300  # of crossovers, from which the variances are learnt
RUNS, RUN_SIZE = 120, 40  # of contrasts, likewise
POSITION_ERROR = 3.0  # metres, to start from
# The variance of the errors is learnt from the finest contrast, in which least geology is left. They are solved from
# one that reaches longer wavelengths, across which geology's variance gathers in a narrow band.
FINEST, SOLVED, GATHERED = 8, 4, 8.0
LEAST_NOISE = 2e-3  # of the errors' variance; it spares all that is more than eight lines wide
ROUNDING = 1e-9
Equations = tuple[sparse.csr_matrix, Array, Array]  # the design, the observations, and their variances


@dataclass
class Levelled:
    """The result of levelling. `errors` are to be taken off the readings, and NaN where none was found.

    `left` are the misties after that.
    """

    lines: list[SurveyLine]
    errors: Array
    crossovers: Crossovers
    left: Array

    def levelled(self, values: Array) -> Array:
        """Return the readings less their errors."""
        return values - np.nan_to_num(self.errors)

    def in_words(self) -> Iterator[str]:
        """Yield sentences on the misties and the size of the corrections."""
        if len(self.crossovers):
            before, after = np.median(np.abs([self.crossovers.misties, self.left]), axis=1)
            yield tr("The median mistie was {before:.3g}, and is {after:.3g}.", before=before, after=after)
        yield tr("The corrections come to {rms:.3g} (root mean square).", rms=np.sqrt(np.nanmean(self.errors**2)))

    def say(self, values: Array) -> None:
        """Log what was gained, and what could not be corrected."""
        log.note(" ".join(self.in_words()))
        if missed := int(np.sum(np.isnan(self.errors) & np.isfinite(values))):
            log.warn(
                tr(
                    "{count} readings were left as they are: they lack a position, or their line has no tie and no "
                    "neighbours.",
                    count=missed,
                )
            )


def _headings(lines: list[SurveyLine]) -> Array:
    """For each line, its share in the flight lines' heading error, in the ties', and in the ties' own level."""
    is_tie, heading = np.array([(line.is_tie, line.heading) for line in lines]).T
    columns = [own * (heading - np.average(heading, weights=own + 1e-12)) for own in (1 - is_tie, is_tie)]
    return np.column_stack([*columns, is_tie])


def _tie_spacing(lines: list[SurveyLine], crossed: Crossovers) -> float:
    """Return the usual metres from one crossover to the next, along the lines that are no ties."""
    is_flown = ~np.array([line.is_tie for line in lines])[crossed.lines]
    numbers, distances = crossed.lines[is_flown], crossed.distances[is_flown]
    order = np.lexsort((distances, numbers))
    gaps = np.diff(distances[order])[np.diff(numbers[order]) == 0]
    length = float(np.median([line.distance[-1] for line in lines if not line.is_tie]))
    return max(float(np.median(gaps)), length / 50) if len(gaps) else length


class _Ties:
    """A mistie counts for less on a steep gradient, where a small error of position or height makes a large one."""

    def __init__(self, crossed: Crossovers) -> None:
        self._crossed, self.lines = crossed, np.unique(crossed.lines)
        self._size = float(np.median(crossed.misties**2)) or float(np.mean(crossed.misties**2)) or 1.0
        self._noises = np.stack([np.ones(len(crossed)), crossed.gradient**2])
        self._noise = np.array([self._size / 100, POSITION_ERROR**2])

    def _of(self, by_line: Array) -> Array:
        return by_line[self._crossed.lines[:, 0]] - by_line[self._crossed.lines[:, 1]]

    def shared(self, headings: Array) -> Array:
        return level_errors.shared(self._of(headings), self._crossed.misties, self._noise @ self._noises)

    def equations(self, basis: Basis, shifts: Array, variances: Array) -> Equations:
        flown, ties = (basis.at(*side) for side in zip(self._crossed.lines.T, self._crossed.distances.T))
        return flown - ties, self._crossed.misties - self._of(shifts), self._noise @ self._noises + 1e-6 * self._size

    def variances(self, basis: Basis, shifts: Array) -> Array:
        points, start = self._crossed.points, np.tile([self._size, *[self._size / 20] * len(BY_TIES)], 2)
        design, misties, _ = self.equations(basis, shifts, start)
        seeds = np.linspace(0, len(points) - 1, 2 * min(BLOCKS, -(-len(points) // BLOCK_SIZE)) + 1).astype(int)[1::2]
        blocks = [
            (misties[rows], basis.covariances(design[rows], len(start)), self._noises[:, rows])
            for rows in (np.argsort(np.abs(points - points[seed]), kind="stable")[:BLOCK_SIZE] for seed in seeds)
        ]
        found, self._noise = np.split(level_errors.variances(blocks, np.append(start, self._noise)), [len(start)])
        return found


class _Neighbours:
    def __init__(self, nodes: contrasts.StripMeans, usable: list[contrasts.Contrasts]) -> None:
        self._nodes, self._finest, self._solved = nodes, usable[0], usable[max(len(usable) - 2, 0)]
        self.spacing, self.lines = nodes.spacing, np.unique(nodes.line[self._solved.weights.indices])
        self._least = (ROUNDING * np.abs(nodes.values).max() or 1.0) ** 2

    def _observed(self, contrast: contrasts.Contrasts, shifts: Array | None = None) -> tuple[Array, Array]:
        """And the variance of geology in each."""
        values = self._nodes.values - (0 if shifts is None else shifts[self._nodes.line])
        observed = contrast.weights @ (values - np.median(values))
        return observed, contrast.roughness(observed) + self._least

    def shared(self, headings: Array) -> Array:
        return level_errors.shared(self._finest.weights @ headings[self._nodes.line], *self._observed(self._finest))

    def equations(self, basis: Basis, shifts: Array, variances: Array) -> Equations:
        observed, roughness = self._observed(self._solved, shifts)
        size, steady = variances[: len(variances) // 2].sum(), np.empty(len(observed))
        for run in self._solved.runs:
            steady[run] = ndimage.uniform_filter1d(observed[run], contrasts.NOISE_NODES, mode="reflect")
        # What is steady along a line, but too large for an error, is rock that strikes with it.
        along = np.maximum(steady**2 - 9 * size, 0) + LEAST_NOISE * size
        design = self._solved.weights @ basis.at(self._nodes.line, self._nodes.distance)
        return design, observed, GATHERED * roughness + contrasts.NOISE_NODES * along

    def variances(self, basis: Basis, shifts: Array) -> Array:
        (observed, noise), parts, blocks = self._observed(self._finest, shifts), len(BY_NEIGHBOURS) + 1, []
        pieces = [piece for run in self._finest.runs for piece in np.array_split(run, -(-len(run) // RUN_SIZE))]
        for rows in pieces[:: -(-len(pieces) // RUNS)]:
            centre = self._finest.centre[rows]
            design = basis.at(self._nodes.line[centre], self._nodes.distance[centre])
            blocks.append((observed[rows], basis.covariances(design, parts), noise[None, rows]))
        start = np.append(np.full(parts, np.mean(observed**2) / parts + self._least), 1.0)
        return np.tile(level_errors.variances(blocks, start)[:parts], 2)


def _neighbours(lines: list[SurveyLine]) -> _Neighbours | None:
    nodes = contrasts.nodes_of(lines)
    usable = list(filter(None, (contrasts.of_order(nodes, order) for order in (FINEST, SOLVED, 2)))) if nodes else []
    return _Neighbours(nodes, usable) if nodes and usable else None


def _errors(lines: list[SurveyLine], crossed: Crossovers, untied: int) -> dict[int, Array]:
    """By line. The ties tell how large the errors are, if most lines cross one. Both kinds of evidence then count."""
    ties, neighbours = _Ties(crossed) if len(crossed) else None, _neighbours(lines)
    guide: _Ties | _Neighbours
    if ties and (2 * untied < sum(not line.is_tie for line in lines) or not neighbours):
        guide, lengths = ties, np.multiply(BY_TIES, _tie_spacing(lines, crossed))
    elif neighbours:
        guide, lengths = neighbours, np.multiply(BY_NEIGHBOURS, neighbours.spacing)
    else:
        raise InputError(
            tr("The lines never cross, and too few lie side by side to be levelled. It takes a tie, or three lines.")
        )
    basis, headings = Basis(lines, lengths.tolist()), _headings(lines)
    common = ties.shared(headings) if ties else np.zeros(3)
    if neighbours:  # a zigzag shows far better from line to line than at a few crossovers
        common[0] = neighbours.shared(headings)[0]
    if common[0]:
        log.note(tr("The two headings of the lines differ by {difference:.3g}.", difference=2 * abs(common[0])))
    shifts, evidence = headings @ common, [kind for kind in (ties, neighbours) if kind]
    with progress.stage(0, 0.5):
        variances = guide.variances(basis, shifts)
    designs, observed, noise = zip(*(kind.equations(basis, shifts, variances) for kind in evidence))
    found = level_errors.solve(
        sparse.vstack(designs), np.concatenate(observed), np.concatenate(noise), variances[basis.part]
    )
    return {
        number: basis.at(np.full(len(lines[number].rows), number), lines[number].distance) @ found + shifts[number]
        for number in progress.watched(np.unique(np.concatenate([kind.lines for kind in evidence])).tolist())
    }


def _say_how(lines: list[SurveyLine], crossed: Crossovers, untied: int) -> None:
    ties = sum(line.is_tie for line in lines)
    log.note(
        tr(
            "Flight lines and tracks: {lines}. Ties: {ties}. Crossovers: {count}.",
            lines=len(lines) - ties,
            ties=ties,
            count=len(crossed),
        )
    )
    if ties and not len(crossed):
        log.warn(
            tr("The ties never cross the lines. Check their positions, and that LINE_FIELD tells all lines apart.")
        )
    if untied:
        log.note(
            tr(
                "{count} lines cross no tie, so they are levelled to their neighbours. That leaves errors which "
                "several lines share.",
                count=untied,
            )
        )


def level(points: Array, values: Array, numbers: Array) -> Levelled:
    """Return each reading's level error, from (n, 2) metres, the readings, and each one's line number.

    The errors best explain the misties and the contrasts between neighbouring lines. The flight lines keep their mean.
    """
    lines = sort_into_lines(points, values, numbers)
    with progress.stage(0, 0.3):
        crossed = crossovers.find(lines)
    untied = sum(not line.is_tie and number not in crossed.lines for number, line in enumerate(lines))
    _say_how(lines, crossed, untied)
    with progress.stage(0.3, 1):
        found = _errors(lines, crossed, untied)
    mean = np.concatenate([own for number, own in found.items() if not lines[number].is_tie]).mean()
    errors, left = np.full(len(values), np.nan), crossed.misties
    for number, own in found.items():
        errors[lines[number].rows] = own - mean
        rows, sides = np.nonzero(crossed.lines == number)
        np.add.at(left, rows, (2 * sides - 1) * np.interp(crossed.distances[rows, sides], lines[number].distance, own))
    return Levelled(lines, errors, crossed, left)
