"""The depth of investigation: how far down the data, and not the reference model, decide what the model holds.

Oldenburg and Li (1999) change the reference, and take as their index the share of the change that the data let stand.
Their change is a constant, which has no anomaly. Here it is one cube at a time, for which the index is 1 / (1 + s²),
where s is the cube's anomaly over all that could hide it: noise, the regional, and rock above a third of its depth.
"""

from __future__ import annotations

import numpy as np

from ...runtime import progress
from ..numerics import arrays
from ..numerics.arrays import Array
from .mesh import VoxelMesh
from .wavebands import Wavebands

INDEX = 0.1  # above which the model means little
REGIONAL_BANDS = 3  # the longest waves, which a regional or sources beyond the grid may explain
SIDE = 0.5  # of the cube, in distances from the sensor to the model's rock
SHARE = 0.25  # of a model's influence: from rock further than that distance, and from rock stronger than the cube


def holding(values: Array, weights: Array, share: float) -> float:
    """Return the value at and above which lies this share of the weights."""
    weighty = weights > 1e-3 * weights.mean()
    values, weights = values[weighty], weights[weighty]
    order = np.argsort(values)[::-1]
    sums = np.cumsum(weights[order], dtype=float)
    return float(values[order[np.searchsorted(sums, share * sums[-1])]])


def influence(contrast: Array, mesh: VoxelMesh, is_magnetic: bool) -> Array:
    """Return each cell's moment over its distance from the sensor, or for a magnetic field over that squared."""
    moments = np.abs(contrast) * mesh.thickness.astype(np.float32)[:, None, None]
    return moments / mesh.under_grid(mesh.distance()) ** (1 + is_magnetic)


def usual_cube(contrast: Array, mesh: VoxelMesh, is_magnetic: bool) -> tuple[float, float]:
    """Return the side in metres and the contrast of a cube like the rock that gives a model's anomalies."""
    weights = influence(contrast, mesh, is_magnetic)
    distance = holding(mesh.under_grid(mesh.distance()), weights, SHARE)
    return max(SIDE * distance, mesh.cell), holding(np.abs(contrast), weights, SHARE)


def elevation(bands: Wavebands, variance: Array, known: Array, mesh: VoxelMesh, cube: tuple[float, float]) -> Array:
    """Return the elevation down to which the index stays under INDEX, on the grid's cells and within the mesh.

    `variance` is that of each cell of the model, and `known` masks the cells with data.
    """
    side, contrast = cube
    by_class, distances, sheet = bands.by_class(variance), bands.distances, contrast * side**3 / mesh.cell**2
    least, reached, last = np.log(1 / INDEX - 1), np.zeros(known.shape), None
    is_seen = np.ones(known.shape, bool)
    first = min(int(np.searchsorted(distances, side)), len(distances) - 1)
    for number in progress.steps(range(first, len(distances))):
        hiding = bands.signal(by_class[: np.searchsorted(distances, distances[number] / 3)])
        covered = arrays.blurred(known.astype(float), distances[number] / 2 / mesh.sides)
        squared = np.log(bands.sensitivity(hiding, REGIONAL_BANDS)[number] * (sheet * covered) ** 2 + 1e-30)
        if last is not None:
            share = np.clip((last - least) / np.maximum(last - squared, 1e-9), 0, 1)
            reached[is_seen] = (distances[number - 1] + share * (distances[number] - distances[number - 1]))[is_seen]
        is_seen, last = is_seen & (squared > least), squared
    reached[is_seen] = np.inf
    return np.clip(mesh.sensor - reached, mesh.edges[-1], mesh.ground)
