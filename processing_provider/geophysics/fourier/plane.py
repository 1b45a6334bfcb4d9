"""The regional plane that comes off before a transform, and where the data sit in the padded lattice."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..core.samples import Array

PICKS = 400  # along each axis; plenty for a plane
SMOOTHING_PARTS = 32  # slopes are averaged over two such parts of a side, to quieten single anomalies


@dataclass(frozen=True)
class Plane:
    """level + slope · index, with the slope per array step."""

    level: float
    slope: Array

    def times(self, factor: float) -> Plane:
        return Plane(self.level * factor, self.slope * factor)

    def take_off(self, values: Array, rows: slice, out: Array) -> Array:
        """From these rows of the data. The level goes apart, or its rounding in single precision would draw stripes."""
        kind = np.result_type(values, out)
        level = kind.type(self.level)
        down = (self.level - float(level) + self.slope[0] * np.arange(rows.start, rows.stop)).astype(kind)
        ramp = down if values.ndim == 1 else down[:, None] + (self.slope[1] * np.arange(values.shape[1])).astype(kind)
        return np.subtract(values - level, ramp, out=out, casting="same_kind")


def _symmetric_picks(size: int, count: int) -> Array:
    half = np.round(np.linspace(0, (size - 1) / 2 - 0.25, min(size, count) // 2 + 1)).astype(int)
    return np.union1d(half, size - 1 - half)


def regional_plane(values: Array) -> Plane:
    """What the field is taken to return to, far outside the survey.

    The level is that of the outline where the outline is quiet, and the mean where it is not. The slope is as much
    as the data keep up all round their outline, and from one side of it to the other.
    A slope that comes from anomalies inside the survey does not go on beyond it, and taking it off doubles the
    error at the border of real grids.
    """
    picks = [_symmetric_picks(size, PICKS) for size in values.shape]
    subset = values[np.ix_(*picks)].astype(float)
    if not np.isfinite(subset).any():
        level = np.nanmean(values, dtype=float) if isinstance(values, np.ndarray) else 0.0
        return Plane(float(level), np.zeros(values.ndim))
    known = np.isfinite(subset)
    size = [2 * (n // SMOOTHING_PARTS) + 1 for n in subset.shape]
    weight = ndimage.uniform_filter(known.astype(float), size, mode="constant")
    smooth = ndimage.uniform_filter(np.where(known, subset - np.nanmean(subset), 0), size, mode="constant")
    smooth[weight < 0.999] = np.nan
    slopes = np.stack([np.gradient(smooth, pick, axis=axis) for axis, pick in enumerate(picks)], axis=-1)
    usable = np.isfinite(slopes).all(axis=-1)
    rim = usable & ~ndimage.minimum_filter(usable, [s // 2 * 2 + 3 for s in size], mode="constant")
    mean = float(np.nanmean(subset))
    if not np.any(slopes[rim]):
        return Plane(mean, np.zeros(values.ndim))
    slope = np.median(slopes[rim], axis=0)
    places = np.stack([pick[index] for pick, index in zip(picks, np.nonzero(rim))], axis=1)
    across = np.linalg.lstsq(places - places.mean(axis=0), smooth[rim], rcond=None)[0]
    scatter = np.median(np.sum((slopes[rim] - slope) ** 2, axis=1)) + np.sum((across - slope) ** 2)
    slope = slope * (slope @ slope) ** 2 / max((slope @ slope) ** 2 + (2 * scatter) ** 2, 1e-300)
    ramp = sum(s * index for s, index in zip(slope, np.ix_(*picks)))
    residual = (subset - mean - ramp)[known]
    swing = np.mean(np.sum(((slopes[rim] - slope) * values.shape) ** 2, axis=1)) / 4
    quiet = residual.var() / max(residual.var() + swing, 1e-300)
    return Plane(mean + float(quiet * np.mean((smooth - ramp)[rim]) + (1 - quiet) * residual.mean()), slope)


def margins(values: Array, plane: Plane, padded: Sequence[int]) -> list[int]:
    """Cells before the data on each axis. An odd spare cell goes by the data, so flipped input pads alike."""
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
