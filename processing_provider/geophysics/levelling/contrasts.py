"""Sets each flight line against its neighbours. Geology is smooth from line to line, and level errors are not."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage, sparse

from ...runtime import progress
from ..numerics.arrays import Array
from .lines import SurveyLine, direction

NODE_SPACINGS = 2  # from node to node along a line; geology's contrasts are then nearly independent
NOISE_NODES = 5
WIDEST_GAP = 4  # line spacings


@dataclass
class StripMeans:
    """The mean reading of each line in strips square to the lines, sorted by strip and then across."""

    spacing: float
    line: Array
    strip: Array
    distance: Array
    across: Array
    values: Array


@dataclass
class Contrasts:
    """The differences across the lines, sorted by line and then along. `weights` takes the nodes to them."""

    weights: sparse.csr_matrix
    centre: Array  # nodes
    runs: list[Array]  # of contrasts, each unbroken along one line

    def roughness(self, values: Array) -> Array:
        """Return the variance of geology in each contrast, from how it changes along its line.

        Level errors are too slow to count.
        """
        found = np.empty(len(values))
        for run in progress.watched(self.runs):
            bends = np.pad(np.diff(values[run], 2) ** 2 / 6, 1, "edge")
            found[run] = ndimage.uniform_filter1d(bends, NOISE_NODES, mode="reflect")
        return np.maximum(found, 0) + 0.1 * np.median(found) + 1e-6 * np.mean(values**2)


def _spacing(turned: list[Array]) -> float:
    gaps = []
    for along in np.quantile(
        np.concatenate([line.real[:: len(line) // 20 + 1] for line in turned]), np.arange(1, 8) / 8
    ):
        there = [
            line.imag[np.abs(line.real - along).argmin()]
            for line in turned
            if line.real.min() <= along <= line.real.max()
        ]
        gaps += np.diff(np.sort(there)).tolist()
    return float(np.median(gaps)) if gaps else 0.0


def _means(line: SurveyLine, turned: Array, width: float) -> Array:
    """Rows of strip, distance, place across and value, for the strips that the line crosses without a gap."""
    order = np.argsort(turned.real, kind="stable")
    along, columns = turned.real[order], (line.distance[order], turned.imag[order], line.values[order])
    strips = np.arange(np.ceil(along[0] / width - 1e-6), np.floor(along[-1] / width + 1e-6))
    count = int(np.clip(2 * len(along) / max(len(strips), 1), 8, 64))
    places = (strips[:, None] + (np.arange(count) + 0.5) / count) * width
    steps = np.diff(along)
    widest = steps[np.clip(np.searchsorted(along, places) - 1, 0, len(steps) - 1)].max(axis=1)
    means = np.column_stack([strips, *(np.interp(places, along, column).mean(axis=1) for column in columns)])
    return means[widest <= max(width / 2, 2 * np.median(steps))]


def nodes_of(lines: list[SurveyLine]) -> StripMeans | None:
    """Return the flight lines' means in strips, or None where the lines do not lie side by side."""
    if all(line.wanders for line in lines):
        return None
    along = direction(lines)
    turned = {number: line.points / along for number, line in enumerate(lines) if not (line.is_tie or line.wanders)}
    spacing, start = _spacing(list(turned.values())), min(line.real.min() for line in turned.values())
    if not spacing > 1e-4 * max(line.distance[-1] for line in lines):
        return None
    width = max(NODE_SPACINGS * spacing, float(np.median([line.distance[-1] / len(line.rows) for line in lines])))
    parts = {number: _means(lines[number], own - start, width) for number, own in progress.watched(turned.items())}
    table, line = np.concatenate(list(parts.values())), np.repeat(list(parts), list(map(len, parts.values())))
    order = np.lexsort((table[:, 2], table[:, 0]))
    return StripMeans(spacing, line[order], *table[order].T)


def of_order(nodes: StripMeans, order: int) -> Contrasts | None:
    """Return divided differences of this order across the lines, or None where there are too few.

    Uneven lines do them no harm. Each has unit length, so it holds one line's error.
    """
    members = np.arange(len(nodes.line) - order)[:, None] + np.arange(order + 1)
    gaps = np.diff(nodes.across[members], axis=1) / nodes.spacing
    members = members[(np.ptp(nodes.strip[members], axis=1) == 0) & (gaps.max(axis=1) < WIDEST_GAP)]
    centre = members[:, order // 2]
    ranked = np.lexsort((nodes.strip[centre], nodes.line[centre]))
    breaks = (np.diff(nodes.line[centre][ranked]) != 0) | (np.diff(nodes.strip[centre][ranked]) != 1)
    runs = [run for run in np.split(ranked, np.flatnonzero(breaks) + 1) if len(run) >= 3]
    if not runs:
        return None
    members = members[np.concatenate(runs)]
    places = nodes.across[members] / nodes.spacing + 1e-6 * np.arange(order + 1)
    weights = np.stack([1 / np.delete(places[:, [n]] - places, n, 1).prod(axis=1) for n in range(order + 1)], 1)
    weights *= np.sign(weights[:, [order // 2]]) / np.linalg.norm(weights, axis=1, keepdims=True)
    entries = (weights.ravel(), members.ravel(), np.arange(len(members) + 1) * (order + 1))
    return Contrasts(
        sparse.csr_matrix(entries, (len(members), len(nodes.line))),
        members[:, order // 2],
        np.split(np.arange(len(members)), np.cumsum(list(map(len, runs)))[:-1]),
    )
