"""How rough the readings are round each solution, at lags in step with its depth.

Whatever lies below depth z has no detail much finer than z. So roughness at short lags tells of shallower rock, which
a method that assumes one simple source cannot see. It is taken from the readings themselves, with no transform.
"""

from __future__ import annotations

import numpy as np

from ..core.samples import Samples
from ..numerics.arrays import Array

LAGS = np.array([1 / 16, 1 / 8, 1 / 4, 1 / 2, 1.0])  # depths
TAPS = np.array([1, -4, 6, -4, 1]) / np.sqrt(70)  # a fourth difference, which leaves white noise as it is
SIDE = {1: 33, 2: 5}  # places along each axis, by number of axes


def cells_for_each(ndim: int) -> int:
    """Return how many readings one place takes at a time."""
    return SIDE[ndim] ** ndim * len(LAGS)


def _power(samples: Samples, cells: Array, lags: Array, axis: int) -> Array:
    """Return the mean squared difference over (axes, places, 1, cells), at (places, lags, 1) in samples."""
    last, reach = samples.shape[axis] - 1, len(TAPS) // 2
    lags = np.clip(np.rint(lags), 1, max(last // (2 * reach), 1)).astype(np.intp)
    index, middle = list(cells), np.minimum(np.maximum(cells[axis], reach * lags), last - reach * lags)
    total = np.zeros(middle.shape)
    for step, tap in enumerate(TAPS, -reach):
        index[axis] = middle + step * lags
        total += np.multiply(tap, samples.values[tuple(index)], dtype=float)
    is_known = np.isfinite(total)
    with np.errstate(invalid="ignore"):
        return np.sum(total**2, axis=2, where=is_known) / is_known.sum(axis=2)


def by_lag(samples: Samples, position: Array, depth: Array, reach: float) -> Array:
    """Return the root-mean-square fourth difference round (n, axes) ground metres, as (axes, n, LAGS).

    It is in the readings' unit, and NaN where gaps leave none. `depth` is in metres below the sensor, and the
    readings count to `reach` depths on either side.
    """
    side = SIDE[samples.ndim]
    pattern = np.indices((side,) * samples.ndim).reshape(samples.ndim, -1).T / (side // 2) - 1
    in_cells = depth[:, None] / samples.spacings
    cells = np.rint(samples.to_index(position)[:, None] + reach * pattern * in_cells[:, None]).astype(np.intp)
    cells = np.moveaxis(cells.clip(0, np.array(samples.shape) - 1), -1, 0)[:, :, None]
    lags = np.multiply.outer(in_cells.T, LAGS)[..., None]
    return np.sqrt([_power(samples, cells, lags[axis], axis) for axis in range(samples.ndim)])
