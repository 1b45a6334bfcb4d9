"""Readings at uneven heights onto a level surface, by equivalent sources (Dampney 1969; Cordell 1992).

A source is the top of a vertical line, at about one depth under each reading: its spectrum is closer to that of rock
than a point's. Each tile of the grid is solved by itself, with far readings in ever larger blocks, and the tiles are
blended.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

import numpy as np
from scipy import spatial

from ...runtime import progress, threads
from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..core.observations import Observations
from ..numerics import nearest
from ..numerics.arrays import Array, rounded, row_blocks
from .blocks import HEIGHT, SPREAD, VALUE, Blocks

TILE_BLOCKS, MOST_BLOCKS, BLEND = 200, 2000, 0.15  # in a tile, round it, and the share of its side by which it overlaps
PATCHES, PATCH_BLOCKS, WITHHELD = 6, 300, 1.5  # for cross-validation; the last is a square's side, in spacings
TILES_AT_ONCE, CACHED_CELLS = 8, 1 << 15  # the last fit in a processor's cache
DEPTHS = 2.0 ** np.arange(-0.5, 4.1, 0.5)  # in spacings
DAMPINGS = 10.0 ** np.arange(-7, 0)
BLOCK_DOUBT = 10  # rock is rougher in places than one depth for all of it allows
SAFE_DESCENT, MOST_DESCENT = 0.2, 0.4  # of the way down to the sources
_NORTH_FIRST = [1, 0, 2, 3]  # as a grid's rows come before its columns
Tile = tuple[slice, slice]


def _potential(squared: Array, above: Array | float) -> Array:
    """Of sources at these squared distances aside, and these heights below. Overwrites `squared`."""
    squared += np.square(above)
    np.sqrt(squared, out=squared)
    squared += above
    return np.negative(np.log(np.maximum(squared, 1e-9, out=squared), out=squared), out=squared)


def _squared(places: Array, blocks: Array) -> Array:
    return spatial.distance.cdist(places[:, :2], blocks[:, :2], "sqeuclidean")


def _system(blocks: Array, depth: float) -> tuple[Array, Array]:
    """The equations, whose last unknown is a constant, and the sources' heights.

    Each source is its reading's mirror image in a smooth surface under the readings. The equations are then nearly
    symmetric, and stay stable where neighbouring lines were flown at different heights.
    """
    squared, heights, spread = _squared(blocks, blocks), blocks[:, HEIGHT], blocks[:, SPREAD] ** 2
    system, smooth = np.ones((len(blocks) + 1,) * 2), np.empty(len(blocks))
    strips = row_blocks(squared.shape, CACHED_CELLS)
    for rows in strips:
        nearness = 1 / (1 + squared[rows] / (2 * depth) ** 2)
        nearness *= nearness
        nearness *= nearness
        smooth[rows] = np.einsum("ij,j", nearness, heights) / nearness.sum(axis=1)
    sources, system[-1, -1] = np.minimum(2 * smooth - heights - depth, heights - depth / 2), 0
    for rows in strips:
        system[rows, :-1] = _potential(squared[rows], heights[rows, None] - sources)
    # A block's mean is trusted as far as it should match the field at its middle.
    doubt = _potential(0 * spread, depth) - 2 * _potential(1 * spread, depth) + _potential(2 * spread, depth)
    system[np.diag_indices(len(blocks))] += BLOCK_DOUBT * np.maximum(doubt, 0)
    return system, sources


def _damped(system: Array, damping: float) -> Array:
    damped = system.copy()
    damped[np.diag_indices(len(system) - 1)] += damping
    return damped


def _withheld_error(patch: Array, groups: list[Array], system: Array, damping: float) -> float:
    """The sum of squares, when each group in turn is predicted from the rest."""
    inverse = np.linalg.inv(_damped(system, damping))
    strengths = inverse[:-1, :-1] @ patch[:, VALUE]
    misses = (np.linalg.solve(inverse[rows[:, :, None], rows[:, None]], strengths[rows, None]) for rows in groups)
    return float(sum(np.sum(miss**2) for miss in misses))


def _groups(patch: Array, side: float) -> list[Array]:
    """Rows by square, stacked by their count. Readings along a line are too alike to be withheld one by one."""
    owner = np.unique(patch[:, :2] // side, axis=0, return_inverse=True)[1].ravel()
    squares = [np.flatnonzero(owner == square) for square in range(owner.max() + 1)]
    squares = squares if len(squares) > 3 else list(np.arange(len(patch))[:, None])
    return [np.array([rows for rows in squares if len(rows) == count]) for count in sorted(set(map(len, squares)))]


def _cross_validated(means: Array, spacing: float, depth: float | None, damping: float | None) -> tuple[float, float]:
    """Downhill from the middle of the trials, on patches from the quiet to the roughest."""
    tree = spatial.cKDTree(means[:, :2])
    seeds = means[:: len(means) // 400 + 1, :2]
    around = tree.query(seeds, min(PATCH_BLOCKS, len(means)))[1]
    ranked = np.argsort(means[around[:, :20], VALUE].std(axis=1), kind="stable")
    count = min(PATCHES, -(-2 * len(means) // PATCH_BLOCKS))
    patches = [means[around[ranked[int(share * (len(ranked) - 1))]]] for share in np.linspace(0.95, 0.3, count)]
    groups = [_groups(patch, WITHHELD * spacing) for patch in patches]
    depths = [rounded(share * spacing) for share in DEPTHS] if depth is None else [depth]
    dampings = DAMPINGS.tolist() if damping is None else [damping]
    errors: dict[tuple[int, ...], float] = {}

    @lru_cache(maxsize=1)  # the trials of one depth come together
    def systems_at(depth: float) -> list[Array]:
        return [_system(patch, depth)[0] for patch in patches]

    def error_at(trial: tuple[int, ...]) -> float:
        systems = systems_at(depths[trial[0]])
        return sum(_withheld_error(*own, dampings[trial[1]]) for own in zip(patches, groups, systems))

    best: tuple[int, ...] = (len(depths) // 2, len(dampings) // 2)
    last = None
    while best != last:
        near = product(*(range(max(n - 1, 0), min(n + 2, len(tried))) for n, tried in zip(best, (depths, dampings))))
        trials = [trial for trial in near if trial not in errors]
        errors.update({trial: error_at(trial) for trial in progress.watched(trials, 1)})
        last, best = best, min(errors, key=errors.__getitem__)
    # One step shallower predicts nearly as well between the readings, and is much steadier above them.
    best = min((trial for trial in errors if trial[0] == max(best[0] - 1, 0)), key=errors.__getitem__)
    log.note(
        tr(
            "Withheld readings are predicted within {rms:.3g} (root mean square).",
            rms=np.sqrt(errors[best] / sum(map(len, patches))),
        )
    )
    return depths[best[0]], dampings[best[1]]


def _tiles(tile: Tile, index: Array) -> Iterator[Tile]:
    sides = [part.stop - part.start for part in tile]
    if len(index) <= TILE_BLOCKS or max(sides) < 8:
        yield tile
        return
    axis, pieces = (
        int(np.argmax(sides)),
        max(round(np.sqrt(len(index) / TILE_BLOCKS * max(sides) / min(sides)) + 0.3), 2),
    )
    edges = np.linspace(tile[axis].start, tile[axis].stop, min(pieces, max(sides) // 4) + 1).astype(int).tolist()
    for start, stop in zip(edges, edges[1:]):
        inside = index[(index[:, axis] >= start - 0.5) & (index[:, axis] < stop - 0.5)]
        yield from _tiles((tile[0], slice(start, stop)) if axis else (slice(start, stop), tile[1]), inside)


def _blend(part: slice, size: int) -> tuple[slice, Array]:
    """A tile's side with its overlap, and its weights, which fall smoothly to nothing."""
    overlap = int(BLEND * (part.stop - part.start)) + 1
    cells = np.arange(max(part.start - overlap, 0), min(part.stop + overlap, size))
    inside = np.minimum(cells - part.start, part.stop - 1 - cells) + overlap + 0.5
    return slice(cells[0], cells[-1] + 1), np.sin(np.pi / 2 * np.minimum(inside / (2 * overlap), 1)) ** 2


def _too_deep(means: Array, shape: tuple[int, int], cell: float, level: float, depth: float) -> Array | None:
    """The nodes that lie too far under their readings."""
    descent = (means[:, HEIGHT] - level) / depth
    if np.mean(descent > MOST_DESCENT) > 0.5:
        raise InputError(
            tr(
                "LEVEL is {level:g} m, far under the readings, which lie from {low:.0f} to {high:.0f} m. Raise it, or "
                "leave it empty.",
                level=level,
                low=means[:, HEIGHT].min(),
                high=means[:, HEIGHT].max(),
            )
        )
    if descent.max() <= SAFE_DESCENT:
        return None
    log.warn(
        tr(
            "LEVEL lies up to {drop:.0f} m under the readings, which magnifies their noise. Cells more than "
            "{most:.0f} m under them were left empty. Raise LEVEL, or leave it empty.",
            drop=descent.max() * depth,
            most=MOST_DESCENT * depth,
        )
    )
    return (
        descent[nearest.one(np.indices(shape).reshape(2, -1).T * cell, means[:, :2])[1]].reshape(shape) > MOST_DESCENT
    )


def level_for(heights: Array, given: float | None) -> float:
    """Return the elevation to grid at, in metres: as given, or that of the highest readings, clear of the ground."""
    if given is None:
        log.chose("LEVEL", given := float(np.ceil(np.percentile(heights, 99.9))))
    return given


class EquivalentSources:
    """Sources whose field matches the readings, and so predicts it at other places and elevations.

    `cell` is the finest detail wanted and `spacing` that of the lines, in metres. A `depth` under the readings, in
    metres, or a `damping` that is None is chosen by cross-validation.
    """

    def __init__(self, cell: float, spacing: float, depth: float | None = None, damping: float | None = None) -> None:
        self._cell, self._spacing, self._given = cell, spacing, (depth, damping)

    def fit(self, observations: Observations) -> EquivalentSources:
        """Take the readings, settle `depth` and `damping`, and return these sources.

        The strengths are solved for in `predict`, a tile at a time, so that no system holds all the readings.
        """
        readings = observations.table()[:, _NORTH_FIRST]
        self._middle = readings[:, :2].mean(axis=0)
        design = np.column_stack([np.ones(len(readings)), readings[:, :2] - self._middle])
        self._plane = np.linalg.lstsq(design, readings[:, VALUE], rcond=None)[0]
        readings[:, VALUE] -= design @ self._plane
        self.blocks = Blocks(readings, float(np.clip(self._cell, self._spacing / 6, self._spacing / 3)))
        if len(self.blocks.finest) < 4:
            raise InputError(tr("The stations fill too few cells of this size. Use a smaller CELL_SIZE."))
        self.depth, self.damping = _cross_validated(self.blocks.finest, self._spacing, *self._given)
        for name, given, value in zip(("SOURCE_DEPTH", "DAMPING"), self._given, (self.depth, self.damping)):
            if given is None:
                log.chose(name, value)
        return self

    def _near(self, boxes: list[Array], places: list[Array]) -> list[Array]:
        """Return the field at the places within each box, from sources fitted to the readings in and round it.

        The solves take turns, apart from the rest: they have threads of their own, which ours would hold up.
        """

        def equations(box: Array) -> tuple[Array, Array, Array]:
            system, sources = _system(means := self.blocks.round(box[0], box[1], MOST_BLOCKS), self.depth)
            return means, sources, _damped(system, self.damping)

        def field(number: int) -> Array:
            (means, sources, _), own, total = made[number], places[number], strengths[number]
            parts = (own[rows] for rows in progress.watched(row_blocks((len(own), len(means)), CACHED_CELLS)))
            kernels = (_potential(_squared(part, means), part[:, HEIGHT, None] - sources) for part in parts)
            return np.concatenate([np.einsum("ij,j", kernel, total[:-1]) for kernel in kernels]) + total[-1]

        made = threads.in_parallel(boxes, equations)
        strengths = [np.linalg.solve(one, np.append(means[:, VALUE], 0)) for means, _, one in progress.watched(made, 1)]
        return threads.in_parallel(range(len(boxes)), field)

    def predict(self, observations: Observations) -> Array:
        """Return the field at the observations' places and elevations, in their shape and the readings' unit."""
        places = observations.table()[:, _NORTH_FIRST[:3]]
        corner = places[:, :2].min(axis=0)
        cells = np.rint((places[:, :2] - corner) / self._cell).astype(np.int32)
        shape, by_row = (cells.max(axis=0) + 1).tolist(), np.argsort(cells[:, 0], kind="stable")
        row_starts = np.searchsorted(cells[by_row, 0], np.arange(shape[0] + 1))

        def on_tile(tile: Tile) -> tuple[Array, Array, Array]:
            (rows, down), (columns, across) = map(_blend, tile, shape)
            these = by_row[row_starts[rows.start] : row_starts[rows.stop]]
            these = these[(cells[these, 1] >= columns.start) & (cells[these, 1] < columns.stop)]
            share = down[cells[these, 0] - rows.start] * across[cells[these, 1] - columns.start]
            box = corner + self._cell * np.array([(rows.start, columns.start), (rows.stop - 1, columns.stop - 1)])
            return these, share, box

        total, weight = np.zeros((2, len(places)))
        whole = slice(0, shape[0]), slice(0, shape[1])
        tiles = list(_tiles(whole, (self.blocks.finest[:, :2] - corner) / self._cell))
        for first in progress.steps(range(0, len(tiles), TILES_AT_ONCE)):
            batch = [one for one in map(on_tile, tiles[first : first + TILES_AT_ONCE]) if len(one[0])]
            fields = self._near([box for *_, box in batch], [places[these] for these, *_ in batch])
            for (these, share, _), field in zip(batch, fields):
                total[these] += share * field
                weight[these] += share
        plane = self._plane[0] + (places[:, :2] - self._middle) @ self._plane[1:]
        return (total / weight + plane).reshape(observations.shape)


def fitted(
    index: Array,
    heights: Array,
    values: Array,
    cell: float,
    spacing: float,
    *,
    source_depth: float | None = None,
    damping: float | None = None,
) -> EquivalentSources:
    """Return the sources of readings at (n, 2) fractional rows and columns of a grid, and at these elevations.

    `cell`, the `spacing` of the lines and the `source_depth` are in metres.
    """
    readings = Observations(index[:, 1] * cell, index[:, 0] * cell, heights, values)
    return EquivalentSources(cell, spacing, source_depth, damping).fit(readings)


def on_level(sources: EquivalentSources, shape: tuple[int, int], cell: float, level: float) -> Array:
    """Return the field at that grid's nodes, at the elevation `level`. Those too far under their readings are NaN."""
    too_deep = _too_deep(sources.blocks.finest, shape, cell, level, sources.depth)
    grid = sources.predict(Observations(np.arange(shape[1]) * cell, np.arange(shape[0])[:, None] * cell, level))
    return grid if too_deep is None else np.where(too_deep, np.nan, grid)
