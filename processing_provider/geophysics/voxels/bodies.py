"""The bodies of a voxel model: its connected cells of high contrast, with their sizes and their surfaces."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ...runtime import progress
from ..numerics.arrays import Array
from .inversion import VoxelModel
from .mesh import VoxelMesh

CORE, OUTLINE = 0.7, 0.4  # of a body's own peak: where it must stand apart from stronger ones, and where it ends
LEVELS, LOWER = 28, 0.85  # at which cores are sought; and each over the last
FAINTEST = 0.03  # of the strongest body's anomaly
UNSEEN = 0.1  # of its influence, with which rock below the depth of investigation counts for its rank
HALO = 0.45  # distances below the sensor, over which a model smears a body
FEWEST_CELLS, MOST_BODIES = 4, 200


@dataclass(frozen=True, eq=False)
class VoxelBody:
    """The `cells` of a box that starts at a `corner` of layer, row and column. Lengths are in metres.

    Attributes:
        centre: the fractional row and column, and the elevation, of the centre of its contrast.
        top, bottom: elevations.
        ground: the elevations of the ground over its top, its centre and its bottom.
        contrast: the mean, in SI or kg/m³.
        total: contrast times volume, with the weaker cells round it. For gravity it is the excess mass in kg.
        direction: the inclination and declination in degrees of a free magnetisation, and else NaN.
        seen: the share of it that lies above the depth of investigation.
        is_open: whether it reaches the mesh's side or bottom, and so may go on.
    """

    corner: Array
    cells: Array
    centre: Array
    top: float
    bottom: float
    ground: Array
    volume: float
    contrast: float
    total: float
    direction: tuple[float, float]
    seen: float
    is_open: bool

    def faces(self, mesh: VoxelMesh) -> Array:
        """Return its closed surface: rectangles by corner and (row, column, elevation).

        On a map with north up, they run anticlockwise as seen from outside.
        """
        found = []
        for axis in range(3):
            steps = np.moveaxis(np.diff(np.pad(self.cells, 1).astype(np.int8), axis=axis), axis, 0)[:, 1:-1, 1:-1]
            for way in (1, -1):
                runs = np.diff(np.pad((steps == way).astype(np.int8), ((0, 0), (0, 0), (1, 1))))
                (level, low, start), stop = np.nonzero(runs == 1), np.nonzero(runs == -1)[2]
                ring = np.array(
                    [(level, low, start), (level, low + 1, start), (level, low + 1, stop), (level, low, stop)]
                )
                ring = ring[:: way * (-1 if axis == 1 else 1)]
                found.append(ring[:, np.argsort([axis, *np.delete(range(3), axis)])].transpose(2, 0, 1))
        index = np.concatenate(found) + self.corner
        return np.dstack([index[..., 1:] - 0.5, mesh.edges[index[..., 0]]])


def _cores(values: Array) -> Array:
    """Return labels of the cells round each peak that are past CORE of it, unless they hold a higher one too."""
    labels, count, level = np.zeros(values.shape, np.int32), 0, CORE * float(values.max())
    for _ in progress.watched(range(LEVELS if level > 0 else 0), 1):
        parts, total = ndimage.label(values >= level)
        is_new = np.zeros(total + 1, bool)
        is_new[parts[values >= level / CORE * np.sqrt(LOWER)]] = True
        is_new[parts[labels > 0]] = False
        labels += np.where(is_new, count + np.cumsum(is_new), 0).astype(np.int32)[parts]
        count, level = count + int(is_new.sum()), level * LOWER
    return labels


def _with_halos(labels: Array, mesh: VoxelMesh) -> Array:
    """Return for each cell the nearest label, if that is near enough for the cell to be a smear of it."""
    sampling = (float(np.median(mesh.thickness)), *mesh.sides)
    nearest = ndimage.distance_transform_edt(labels == 0, sampling, return_distances=False, return_indices=True)
    halos, (rows, columns) = np.zeros_like(labels), np.indices(labels.shape[1:])
    for halo, middle, (layer, row, column) in zip(halos, mesh.middles, nearest.swapaxes(0, 1)):
        aside = np.hypot((row - rows) * mesh.sides[0], (column - columns) * mesh.sides[1])
        near = np.hypot(aside, mesh.middles[layer] - middle) <= np.maximum(HALO * (mesh.sensor - middle), mesh.cell)
        halo[near] = labels[layer, row, column][near]
    return halos


def _outlined(values: Array, core: Array, halo: Array) -> Array:
    """Return a mask of the cells in a core's halo that are past OUTLINE of its peak, and joined to it."""
    peak = values[core].max()
    parts = ndimage.label(halo & (values >= OUTLINE * peak) & (values <= peak))[0]
    return parts == parts[core][0]


def _body(model: VoxelModel, box: tuple[slice, ...], cells: Array, total: float) -> VoxelBody:
    [own] = ndimage.find_objects(cells.astype(np.int8))
    corner, cells = np.array([outer.start + inner.start for outer, inner in zip(box, own)]), cells[own]
    mesh = model.problem.mesh
    index = layer, row, column = tuple((np.argwhere(cells) + corner).T)
    volumes = mesh.cell**2 * mesh.thickness[layer]
    moments, ground = model.contrast[index] * volumes, mesh.ground[row, column]
    direction = np.nan, np.nan
    if model.vectors is not None:
        *level, down = model.vectors[:, layer, row, column] @ volumes
        east, north = np.array(level) / mesh.sides @ mesh.steps
        direction = np.degrees(np.arctan2(down, np.hypot(east, north))), np.degrees(np.arctan2(east, north))
    grounds = (
        ground[layer == layer.min()].mean(),
        np.average(ground, weights=moments),
        ground[layer == layer.max()].mean(),
    )
    return VoxelBody(
        corner,
        cells,
        np.average([row, column, mesh.middles[layer]], axis=1, weights=moments),
        min(float(mesh.edges[layer.min()]), grounds[0]),
        float(mesh.edges[layer.max() + 1]),
        np.array(grounds),
        float(volumes.sum()),
        float(moments.sum() / volumes.sum()),
        total,
        direction,
        float(np.average(mesh.middles[layer] > model.investigated[row, column], weights=moments)),
        bool(corner[1:].min() == 0 or np.any(corner + cells.shape == model.contrast.shape)),
    )


def find(model: VoxelModel, threshold: float | None, shown: tuple[slice, slice]) -> list[VoxelBody]:
    """Return the bodies of either sign, strongest anomaly first, whose centres lie in the `shown` cells, near data.

    Each is outlined where its contrast passes the `threshold`, or without one, a share of its own peak.
    """
    mesh, found, is_shown = model.problem.mesh, [], np.zeros(model.residual.shape, bool)
    is_shown[shown], to_data = True, ndimage.distance_transform_edt(np.isnan(model.residual), mesh.sides)
    weights = model.influence * np.where(mesh.middles[:, None, None] > model.investigated, np.float32(1), UNSEEN)
    for sign in (1, -1):
        values = np.maximum(sign * np.nan_to_num(model.contrast), 0)
        cores = _cores(values) if threshold is None else ndimage.label(values >= threshold)[0]
        if not cores.any():
            continue
        halos = _with_halos(cores, mesh)
        strengths, boxes = np.bincount(cores.ravel(), weights.ravel()), ndimage.find_objects(halos)
        totals = np.bincount(halos.ravel(), (values * mesh.thickness[:, None, None]).ravel()) * sign * mesh.cell**2
        for number in progress.watched(1 + np.argsort(-strengths[1:])[: 3 * MOST_BODIES], 10):
            box = boxes[number - 1]
            cells = (
                cores[box] == number
                if threshold
                else _outlined(values[box], cores[box] == number, halos[box] == number)
            )
            if cells.sum() >= FEWEST_CELLS:
                body = _body(model, box, cells, float(totals[number]))
                place = tuple(np.rint(body.centre[:2]).astype(int))
                if is_shown[place] and to_data[place] <= max(
                    HALO * (mesh.sensor[place] - body.centre[2]), 1.5 * mesh.cell
                ):
                    found.append((float(weights[box][cells].sum()), body))
    found.sort(key=lambda pair: -pair[0])
    return [body for strength, body in found[:MOST_BODIES] if threshold or strength >= FAINTEST * found[0][0]]
