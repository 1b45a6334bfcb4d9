"""The regional plane that comes off before a transform, and where the data sit in the padded lattice."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import ndimage

from ..numerics.arrays import Array

PICKS = 400  # along each axis; plenty for a plane
SMOOTHING_PARTS = 32  # slopes are averaged over two such parts of a side, to quieten single anomalies


@dataclass(frozen=True)
class Plane:
    """The plane level + slope · index, with the slope per array step."""

    level: float
    slope: Array

    def times(self, factor: float) -> Plane:
        """Return the plane multiplied by a factor."""
        return Plane(self.level * factor, self.slope * factor)

    def take_off(self, values: Array, rows: slice, out: Array) -> Array:
        """Subtract the plane from these rows of the data, into `out`, and return that.

        The level goes apart, or its rounding in single precision would draw stripes.
        """
        kind = np.result_type(values, out)
        level = kind.type(self.level)
        down = (self.level - float(level) + self.slope[0] * np.arange(rows.start, rows.stop)).astype(kind)
        ramp = down if values.ndim == 1 else down[:, None] + (self.slope[1] * np.arange(values.shape[1])).astype(kind)
        return np.subtract(values - level, ramp, out=out, casting="same_kind")

    def put_back(self, values: Array, rows: slice) -> Array:
        """Return these rows of the data plus the plane."""
        return self.times(-1).take_off(values, rows, np.empty_like(values))


@lru_cache(maxsize=64)
def _symmetric_picks(size: int, count: int) -> Array:
    half = np.round(np.linspace(0, (size - 1) / 2 - 0.25, min(size, count) // 2 + 1)).astype(int)
    return np.union1d(half, size - 1 - half)


def regional_plane(values: Array) -> Plane:
    """Return the plane that the field is taken to return to, far outside the survey.

    The level is that of the outline where the outline is quiet, and the mean where it is not. The slope is as much as
    the data keep up all round their outline, and from one side of it to the other. A slope that comes from anomalies
    inside the survey does not go on beyond it, and taking it off doubles the error at the border of real grids.
    """
    picks = [_symmetric_picks(size, PICKS) for size in values.shape]
    mesh = np.ix_(*picks)
    subset = values[mesh].astype(float)
    known = np.isfinite(subset)
    if not known.any():
        level = np.nanmean(values, dtype=float) if isinstance(values, np.ndarray) else 0.0
        return Plane(float(level), np.zeros(values.ndim))
    mean, size = float(subset[known].mean()), [2 * (n // SMOOTHING_PARTS) + 1 for n in subset.shape]
    weight, smooth = both = np.array([known, np.where(known, subset - mean, 0)])
    for axis, width in enumerate(size, 1):
        ndimage.uniform_filter1d(both, width, axis, both, "constant")
    smooth[weight < 0.999] = np.nan
    apart = [1 if len(pick) == size else pick for pick, size in zip(picks, values.shape)]  # one step is quicker
    slopes = np.array([np.gradient(smooth, steps, axis=axis) for axis, steps in enumerate(apart)])
    inner = usable = np.isfinite(slopes).all(axis=0)
    for axis, width in enumerate(size):
        inner = ndimage.minimum_filter1d(inner, width + 2, axis, np.empty_like(inner), "constant")
    rim = (usable & ~inner).nonzero()
    slopes, smooth = slopes[(slice(None), *rim)].T, smooth[rim]
    if not slopes.any():
        return Plane(mean, np.zeros(values.ndim))
    slope = np.median(slopes, axis=0)
    places = np.array([pick[index] for pick, index in zip(picks, rim)]).T
    across = _fitted_slope(places - places.sum(axis=0) / len(places), smooth)
    scatter = np.median(np.square(slopes - slope).sum(axis=1)) + np.square(across - slope).sum()
    slope = slope * (slope @ slope) ** 2 / max((slope @ slope) ** 2 + (2 * scatter) ** 2, 1e-300)
    residual = (subset - mean - sum(s * index for s, index in zip(slope, mesh)))[known]
    swing, variance = np.square((slopes - slope) * values.shape).sum() / (4 * len(slopes)), residual.var()
    quiet = variance / max(variance + swing, 1e-300)
    return Plane(mean + float(quiet * (smooth - places @ slope).mean() + (1 - quiet) * residual.mean()), slope)


def _fitted_slope(offsets: Array, values: Array) -> Array:
    """By least squares. A profile's needs no solver, which would take longer than all the rest."""
    if offsets.shape[1] > 1:
        return np.linalg.lstsq(offsets, values, rcond=None)[0]
    return values @ offsets / max(float(np.square(offsets).sum()), 1e-300)


def margins(values: Array, plane: Plane, padded: Sequence[int]) -> list[int]:
    """Return the cells before the data on each axis. An odd one goes by the data, so flipped input pads alike."""
    before = []
    for axis, (size, whole) in enumerate(zip(values.shape, padded)):
        late = False
        if (whole - size) % 2:
            picks = [_symmetric_picks(n, 100) for n in values.shape]
            index = np.ix_(*picks)
            residual = values[index] - plane.level - sum(s * i for s, i in zip(plane.slope, index))
            late = bool(np.nansum((np.abs(residual) + 1e-30) * (index[axis] - (size - 1) / 2)) < 0)
        before.append((whole - size + late) // 2)
    return before
