"""How far each of a grid's values may be from the field of a model that is right."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..core.samples import Grid
from ..numerics import arrays
from ..numerics.arrays import Array
from ..targets.windows import measured

ON_A_LINE = 0.3  # of the gridder's error between the lines
OF_THE_ANOMALY, OF_THE_RANGE = 0.01, 0.002  # what cells cannot copy of real rock
WIDEST_ANOMALY = 8  # cells of the box whose mean an anomaly departs from, each way


def _mean_round(values: Array, cells: Array | float) -> Array:
    """Return the Gaussian mean of the known values round each cell."""
    known = np.isfinite(values)
    total, weight = (ndimage.gaussian_filter(one, cells) for one in (np.where(known, values, 0), known.astype(float)))
    return total / np.maximum(weight, 1e-12)


def invented(grid: Grid) -> Array:
    """Return the standard deviation of what the gridder made up in each cell.

    Waves shorter than two spacings cannot be known between the lines, so the error is as large as they are nearby.
    """
    if not grid.is_interpolated:
        return np.zeros(grid.shape)
    cells, short = grid.resolution / grid.spacings, grid.values.astype(float)
    for _ in range(2):
        short = short - _mean_round(short, cells / 2.5)
    return np.sqrt(_mean_round(short**2, cells / 2)) * np.where(measured(grid), ON_A_LINE, 1)


def _unmodelled(values: Array) -> Array:
    """Return the standard deviation of what a mesh cannot copy: a share of the local anomaly, and of the range."""
    known = np.isfinite(values)
    weight = np.maximum(arrays.blurred(known.astype(float), WIDEST_ANOMALY), 1e-12)
    anomaly = np.abs(values - arrays.blurred(np.where(known, values, 0), WIDEST_ANOMALY) / weight)
    span = np.ptp(np.percentile(values[known], [0.5, 99.5]))
    return np.hypot(OF_THE_ANOMALY * _mean_round(anomaly, 2.0), OF_THE_RANGE * span)


def deviation(values: Array, made_up: Array, white: float, grid: Grid, factors: Array) -> Array:
    """Return the standard deviation of `values` on cells that are `factors` times a grid's. Gaps take the median.

    `made_up` is what the gridder invented, on the same cells, and `white` is the noise of each of the grid's.
    """
    readings = (
        np.maximum(factors * grid.spacings / grid.resolution, 1).prod() if grid.is_interpolated else factors.prod()
    )
    total, known = np.sqrt((white**2 + made_up**2) / readings + _unmodelled(values) ** 2), np.isfinite(values)
    return np.where(known, total, np.median(total[known]))
