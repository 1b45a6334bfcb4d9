"""Minimum-curvature gridding with tension (Briggs 1974; Smith and Wessel 1990)."""

from __future__ import annotations

import numpy as np
from scipy import ndimage, sparse, spatial

from ...runtime import progress, threads
from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..numerics.arrays import Array, rounded, row_blocks
from . import multigrid

MARGIN = 3  # nodes beyond the grid, so that stations on its rim have neighbours all round
# Against unit curvature: stations are met closely, and two that disagree do not tear the surface.
STATION_WEIGHT = 300.0
LOCAL_STATIONS = 4000  # in a patch; quick to triangulate
FEWEST_STATIONS = 4  # three only give the plane
BETWEEN_LINES = 60  # percentile of triangles' middle sides, past the slivers along a line
ROUND_PATCH = 0.3  # width over length; a narrower patch may hold one line only


def no_area() -> InputError:
    """Return the error for stations that span no area."""
    return InputError(
        tr("The stations are too few, or lie along one line, so they make no grid. Use the profile algorithms.")
    )


def with_margin(shape: tuple[int, int]) -> tuple[int, int]:
    """Return the (rows, columns) that are solved for, for a grid of this shape."""
    return shape[0] + 2 * MARGIN, shape[1] + 2 * MARGIN


def spacings(points: Array) -> tuple[float, float]:
    """Return the usual metres between stations along lines, and between lines. For scattered ones they are alike."""
    if len(points) < FEWEST_STATIONS:
        raise no_area()
    spread = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    if not spread[1] > 1e-3 * spread[0]:
        raise no_area()
    patches = [points]
    if len(points) > 5 * LOCAL_STATIONS:
        seeds = points[
            np.argsort(points[:, 0] + 0.6 * points[:, 1])[np.linspace(0, len(points) - 1, 9).astype(int)[1:-1]]
        ]
        tree = spatial.cKDTree(points, balanced_tree=False)
        patches = [_patch(points, tree, seed) for seed in seeds]
    sides = []
    for patch in patches:
        patch = np.unique(patch - patch.mean(axis=0), axis=0)
        corners = patch[spatial.Delaunay(patch, qhull_options="QJ").simplices]
        sides.append(np.sort(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2), axis=1))
    shortest, middle, _ = np.concatenate(sides).T
    return float(np.median(shortest)), float(np.percentile(middle, BETWEEN_LINES))


def _patch(points: Array, tree: spatial.cKDTree, seed: Array) -> Array:
    """Stations round a seed: enough to take in several lines, however densely each was read."""
    count = LOCAL_STATIONS
    while True:
        progress.checkpoint()
        patch = points[tree.query(seed, min(count, len(points)))[1]]
        spread = np.linalg.svd(patch - patch.mean(axis=0), compute_uv=False)
        if spread[1] > ROUND_PATCH * spread[0] or count >= min(len(points), 16 * LOCAL_STATIONS):
            return patch
        count *= 2


def default_cell(along: float, between: float) -> float:
    """Return a round cell size in metres: a quarter of the line spacing, or half that of scattered stations."""
    return round_size(max(between / 4, along / 2))


def round_size(wanted: float) -> float:
    """Return the nearest of the cell sizes that people use, such as 12.5, 25 or 40."""
    sizes = np.array([1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10]) * 10 ** np.floor(np.log10(wanted))
    return rounded(sizes[np.abs(np.log(sizes / wanted)).argmin()])


def block_means(index: Array, values: Array, shape: tuple[int, ...]) -> tuple[Array, Array]:
    """Return one station for each cell, at the mean place of those in it: more would alias."""
    cell = np.ravel_multi_index(tuple(np.rint(index).astype(np.intp).T), shape)
    count = np.bincount(cell)
    row, column, mean = (np.bincount(cell, term)[count > 0] / count[count > 0] for term in (*index.T, values))
    return np.stack([row, column], axis=1), mean


def _reader(index: Array, shape: tuple[int, int]) -> sparse.csr_matrix:
    """Takes node values to the stations between them, by quadratic interpolation."""
    nearest = np.rint(index).astype(np.intp)
    down, across = (np.stack([t * (t - 1) / 2, 1 - t * t, t * (t + 1) / 2], axis=1) for t in (index - nearest).T)
    steps = np.add.outer(np.arange(-1, 2) * shape[1], np.arange(-1, 2)).ravel()
    nodes = (nearest[:, :1] * shape[1] + nearest[:, 1:] + steps).ravel()
    weights = (down[:, :, None] * across[:, None]).ravel()
    return sparse.csr_matrix((weights, nodes, np.arange(0, nodes.size + 1, 9)), (len(index), shape[0] * shape[1]))


def _roughness(shape: tuple[int, int], tension: float) -> sparse.csr_matrix:
    """(1 - T) (uxx² + 2 uxy² + uyy²) + T (ux² + uy²), summed over the lattice, whose edges are free."""

    def squared_difference(size: int, order: int) -> sparse.csr_matrix:
        taps = [[1.0], [-1.0, 1.0], [1.0, -2.0, 1.0]][order]
        difference = sparse.diags(taps, range(order + 1), (size - order, size))
        return difference.T @ difference

    rows, columns = ([squared_difference(size, order) for order in range(3)] for size in shape)
    progress.checkpoint()
    total = sparse.kron(rows[0], (1 - tension) * columns[2] + tension * columns[1], "csr")
    for down, across in (
        ((1 - tension) * rows[2] + tension * rows[1], columns[0]),
        (2 * (1 - tension) * rows[1], columns[1]),
    ):
        progress.checkpoint()
        total += sparse.kron(down, across, "csr")
    progress.checkpoint()
    return total


def surface(index: Array, values: Array, shape: tuple[int, int], *, tension: float = 0.25) -> Array:
    """Return the surface of least (1 - T) curvature + T slope through the readings, on nodes of this `shape`.

    After Briggs (1974), and Smith and Wessel (1990). T is the `tension`. `index` is (n, 2) fractional rows and columns,
    and `values` is (n,).
    """
    padded = with_margin(shape)
    index, values = block_means(index + MARGIN, values, padded)
    design = np.column_stack([np.ones(len(index)), index - index.mean(axis=0)])
    if np.linalg.matrix_rank(design) < 3:
        raise InputError(tr("The stations fill too few cells of this size. Use a smaller CELL_SIZE."))
    plane = np.linalg.lstsq(design, values, rcond=None)[0]  # tension would flatten a regional slope
    values, reader = values - design @ plane, _reader(index, padded)
    start = np.full(padded, np.nan)
    start[tuple(np.rint(index).astype(np.intp).T)] = values
    start = start[tuple(ndimage.distance_transform_edt(np.isnan(start), return_distances=False, return_indices=True))]
    progress.checkpoint()
    matrix = STATION_WEIGHT * (reader.T @ reader).tocsr()
    matrix += _roughness(padded, tension)
    nodes = multigrid.solve(matrix, STATION_WEIGHT * (reader.T @ values), padded, start.ravel()).reshape(padded)
    log.note(
        tr(
            "The surface meets the cells' mean readings within {rms:.3g} (root mean square).",
            rms=np.sqrt(np.mean((reader @ nodes.ravel() - values) ** 2)),
        )
    )
    row, column = np.ogrid[: padded[0], : padded[1]]
    nodes += plane[0] + plane[1] * (row - index[:, 0].mean()) + plane[2] * (column - index[:, 1].mean())
    return nodes[MARGIN:-MARGIN, MARGIN:-MARGIN]


def far_from(index: Array, shape: tuple[int, int], cells: float) -> Array:
    """Return a mask of the nodes with no station within so many cells, nor in their own cell."""
    empty = np.ones(shape, bool)
    empty[tuple(np.clip(np.rint(index), 0, np.array(shape) - 1).astype(np.intp).T)] = False
    to_a_cell = ndimage.distance_transform_edt(empty)  # a station is less than one from its cell's node
    far, doubtful = empty & (to_a_cell > cells), np.argwhere(empty & (np.abs(to_a_cell - cells) < 1))
    if len(doubtful):
        tree = spatial.cKDTree(index, balanced_tree=False, compact_nodes=False)
        batches = [doubtful[rows] for rows in row_blocks((len(doubtful), 1), 30_000)]
        distance = threads.in_parallel(
            batches, lambda nodes: tree.query(nodes, distance_upper_bound=cells * 1.000001)[0]
        )
        far[tuple(doubtful.T)] = np.isinf(np.concatenate(distance))
    return far
