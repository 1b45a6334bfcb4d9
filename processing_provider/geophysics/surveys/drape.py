"""The smooth surface that a survey was flown on, and its readings moved onto that.

Neighbouring lines that were flown at unlike heights leave stripes in a grid, which pass for shallow sources.
"""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..core.observations import Observations
from ..numerics.arrays import Array
from . import gridding
from .equivalent_sources import EquivalentSources

SMOOTHING = 0.7  # line spacings; it leaves a tenth of an error that alternates from line to line


def nearest_means(index: Array, heights: Array, shape: tuple[int, int]) -> Array:
    """Return each cell's mean of the heights at (n, 2) fractional rows and columns. An empty one takes the nearest."""
    cells, size = np.ravel_multi_index(tuple(np.rint(index).astype(np.intp).T), shape, mode="clip"), np.prod(shape)
    count, total = (np.bincount(cells, weights, size).reshape(shape) for weights in (None, heights))
    nearest = tuple(ndimage.distance_transform_edt(count == 0, return_distances=False, return_indices=True))
    return total[nearest] / count[nearest]


def flight_surface(index: Array, heights: Array, shape: tuple[int, int], spacing: float) -> Array:
    """Return the sensor's elevation at each node, smoothed over neighbouring lines, which are `spacing` cells apart."""
    rim = int(4 * SMOOTHING * spacing) + 1
    padded = np.pad(nearest_means(index, heights, shape), rim, "reflect", reflect_type="odd")  # which keeps a slope
    return ndimage.gaussian_filter(padded, SMOOTHING * spacing)[rim:-rim, rim:-rim]


def moved_onto(
    flight: Array, sources: EquivalentSources, index: Array, heights: Array, values: Array, cell: float
) -> tuple[Array, Array]:
    """Return each cell's mean place and reading, as it would have been on the `flight` surface.

    The `sources` give only the change, so the readings keep the short waves that the sources cannot hold.
    """
    values = gridding.block_means(index, values, flight.shape)[1]
    index, heights = gridding.block_means(index, heights, flight.shape)
    elevations = np.array([heights, ndimage.map_coordinates(flight, index.T, order=1, mode="nearest")])
    read, wanted = sources.predict(Observations(index[:, 1] * cell, index[:, 0] * cell, elevations))
    return index, values + wanted - read
