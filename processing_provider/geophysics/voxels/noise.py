"""How far each of a grid's values may be from the field of a model that is right."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..core.samples import Grid
from ..numerics import arrays
from ..numerics.arrays import Array

OF_SHORT_WAVES = 0.7  # since some of them are real, along the lines
OF_THE_ANOMALY, OF_THE_RANGE = 0.01, 0.002  # what cells cannot copy of real rock
WIDE_BLUR = 5  # cells, from which box filters are near enough and far quicker
WIDEST_ANOMALY = 8  # cells, over which the mean that an anomaly departs from is taken


def _mean_round(values: Array, cells: Array | float) -> Array:
    """Return the Gaussian mean of the known values round each cell."""
    known = np.isfinite(values)
    blur = ndimage.gaussian_filter if np.max(cells) < WIDE_BLUR else arrays.blurred
    total, weight = (blur(one, cells) for one in (np.where(known, values, 0), known.astype(float)))
    return total / np.maximum(weight, 1e-12)


def unresolved(grid: Grid, cell: float, white: float) -> Array:
    """Return the variance of what the gridder made up, or what a mesh's `cell` of so many metres is too wide for.

    Waves shorter than two spacings cannot be known between the lines, so the error is as large as they are nearby.
    The `white` noise is not counted in them.
    """
    spacing = max(grid.resolution, cell)
    if spacing <= 1.2 * grid.spacing:
        return np.zeros(grid.shape)
    cells, short = spacing / grid.spacings, grid.values.astype(float)
    for _ in range(2):
        short = short - _mean_round(short, cells / 2.5)
    return OF_SHORT_WAVES**2 * np.maximum(_mean_round(short**2, cells) - white**2, 0)


def _unmodelled(values: Array) -> Array:
    """Return the variance of what a mesh cannot copy: a share of the local anomaly, and of the range."""
    anomaly = np.abs(values - _mean_round(values, WIDEST_ANOMALY))
    span = np.ptp(np.nanpercentile(values, [0.1, 99.9]))
    return (OF_THE_ANOMALY * _mean_round(anomaly, 4.0)) ** 2 + (OF_THE_RANGE * span) ** 2


def deviation(values: Array, variance: Array) -> Array:
    """Return the standard deviation of values that have this `variance` of their own. Gaps take the nearest one."""
    nearest = ndimage.distance_transform_edt(np.isnan(values), return_distances=False, return_indices=True)
    return np.sqrt(variance + _unmodelled(values))[tuple(nearest)]
