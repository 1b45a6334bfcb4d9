"""The bodies of a voxel model: its connected cells past a threshold, with their sizes and their surfaces."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ...runtime import progress
from ..numerics.arrays import Array, rounded
from .inversion import VoxelModel
from .investigation import holding
from .mesh import VoxelMesh

WITHIN_BODIES = 0.6  # of a model's whole mass or moment, at the threshold that is chosen
HALO = 0.35  # distances below the sensor, over which a model smears a body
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


def _moments(model: VoxelModel) -> Array:
    mesh = model.problem.mesh
    return np.nan_to_num(model.contrast) * (mesh.cell**2 * mesh.thickness).astype(np.float32)[:, None, None]


def contrast_holding(model: VoxelModel, share: float) -> float:
    """Return the size of contrast past which the cells hold this share of a model's mass or moment, to two figures."""
    return rounded(holding(np.abs(model.contrast), np.abs(_moments(model)), share), 2)


def _totals(labels: Array, moments: Array, mesh: VoxelMesh) -> Array:
    """Return each label's sum of the moments that are nearest to it, and near enough."""
    sampling = (float(np.median(mesh.thickness)), *mesh.sides)
    nearest = ndimage.distance_transform_edt(labels == 0, sampling, return_distances=False, return_indices=True)
    totals, (rows, columns) = np.zeros(labels.max() + 1), np.indices(labels.shape[1:])
    for middle, own, (layer, row, column) in zip(mesh.middles, moments, nearest.swapaxes(0, 1)):
        aside = np.hypot((row - rows) * mesh.sides[0], (column - columns) * mesh.sides[1])
        near = np.hypot(aside, mesh.middles[layer] - middle) <= np.maximum(HALO * (mesh.sensor - middle), mesh.cell)
        totals += np.bincount(labels[layer, row, column][near], np.maximum(own[near], 0), len(totals))
    return totals


def _body(model: VoxelModel, box: tuple[slice, ...], cells: Array, total: float) -> VoxelBody:
    mesh, corner = model.problem.mesh, np.array([part.start for part in box])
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
        bool(corner[1:].min() == 0 or any(part.stop == size for part, size in zip(box, model.contrast.shape))),
    )


def find(model: VoxelModel, threshold: float, shown: tuple[slice, slice]) -> list[VoxelBody]:
    """Return the bodies of either sign whose centres lie under data in the `shown` rows and columns, largest first."""
    moments, found, is_shown = _moments(model), [], np.zeros(model.residual.shape, bool)
    is_shown[shown] = np.isfinite(model.residual[shown])
    for sign in (1, -1):
        labels, count = ndimage.label(sign * np.nan_to_num(model.contrast) >= threshold)
        if not count:
            continue
        totals, boxes = _totals(labels, sign * moments, model.problem.mesh), ndimage.find_objects(labels)
        for number in progress.watched(np.argsort(-totals[1:])[: 3 * MOST_BODIES], 10):
            if (cells := labels[boxes[number]] == number + 1).sum() >= FEWEST_CELLS:
                found.append(_body(model, boxes[number], cells, sign * float(totals[number + 1])))
    found = [one for one in found if is_shown[tuple(np.rint(one.centre[:2]).astype(int))]]
    return sorted(found, key=lambda one: -abs(one.total))[:MOST_BODIES]
