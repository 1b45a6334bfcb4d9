"""Summits and ridge crests of a positive surface, placed between samples."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.samples import Samples
from ...core.solutions import strike_of
from ...numerics.arrays import Array
from ...numerics.nearest import spread_out

RIDGE_ROUNDNESS = 0.2  # curvature along a ridge over that across it
RIDGE_SLOPE = 0.25  # relative change along a ridge, per width
LARGEST_RISE = 0.5  # in ln value, from a sample to the peak beside it; more is extrapolation
FARTHEST_CREST = 0.7  # cells; a crest further from its sample belongs to the next


@dataclass
class Peaks:
    """A table of peaks, at (n, axes) ground metres. `strike` is in degrees, and NaN at a summit.

    `width` is 1 / √(-curvature of the logarithm) across a ridge, in metres.
    """

    position: Array
    value: Array
    width: Array
    strike: Array

    def __len__(self) -> int:
        return len(self.value)

    def take(self, which: Array) -> Peaks:
        """Return the peaks that a mask or an array of indices picks."""
        return Peaks(self.position[which], self.value[which], self.width[which], self.strike[which])

    def spaced(self, widths: float, least: float) -> Peaks:
        """Return the strongest peaks, each so many of its widths, and at `least` so many metres, from the next."""
        return self.take(spread_out(self.position, np.maximum(widths * self.width, least), -self.value))


def find(surface: Array, samples: Samples, allowed: Array, ridge_slope: float = RIDGE_SLOPE) -> Peaks:
    """Return the summits and ridge crests of a surface, by a quadratic through its logarithm at each crest cell.

    `surface` and the mask `allowed` have the samples' shape.
    """
    inner = (slice(1, -1),) * surface.ndim
    centre, crest = surface[inner], np.zeros([size - 2 for size in surface.shape], bool)

    def shifted(offset: Array) -> Array:
        return surface[tuple(slice(1 + o, size - 1 + o) for o, size in zip(offset, surface.shape))]

    for step in np.eye(surface.ndim, dtype=int):
        crest |= (centre > shifted(-step)) & (centre >= shifted(step))
    cells = np.argwhere(crest & allowed[inner] & (centre > 0)) + 1

    def log_at(*offset: int) -> Array:
        return np.log(np.maximum(surface[tuple((cells + offset).T)].astype(float), 1e-300))

    if surface.ndim == 2:
        return _on_grid(samples, cells, np.array([[log_at(i, j) for j in (-1, 0, 1)] for i in (-1, 0, 1)]), ridge_slope)
    before, here, after = log_at(-1), log_at(0), log_at(1)
    bend = np.maximum(2 * here - before - after, 1e-300)
    shift = (after - before) / (2 * bend)
    value = np.exp(np.minimum(here + bend * shift**2 / 2, here + LARGEST_RISE))
    return Peaks(samples.to_ground(cells + shift[:, None]), value, samples.spacing / np.sqrt(bend), shift * np.nan)


def _on_grid(samples: Samples, cells: Array, log: Array, ridge_slope: float) -> Peaks:
    to_index = np.linalg.inv(samples.steps)
    slope = np.stack([log[2, 1] - log[0, 1], log[1, 2] - log[1, 0]], axis=1) / 2 @ to_index.T
    twist = (log[2, 2] + log[0, 0] - log[0, 2] - log[2, 0]) / 4
    bends = np.array([[log[2, 1] + log[0, 1] - 2 * log[1, 1], twist], [twist, log[1, 2] + log[1, 0] - 2 * log[1, 1]]])
    (xx, xy), (_, yy) = -np.einsum("ia,jb,abn->ijn", to_index, to_index, bends)
    mean, half = (xx + yy) / 2, np.hypot((xx - yy) / 2, xy)
    sharp, gentle = np.maximum(mean + half, 1e-200), mean - half
    angle = 0.5 * np.arctan2(2 * xy, xx - yy)
    across, along = np.stack([np.cos(angle), np.sin(angle)], 1), np.stack([-np.sin(angle), np.cos(angle)], 1)
    rise_across, rise_along = np.sum(slope * across, axis=1), np.sum(slope * along, axis=1)
    width = sharp**-0.5
    round_enough = gentle > RIDGE_ROUNDNESS * sharp
    summit = round_enough & (log[1, 1] >= log.max(axis=(0, 1)))
    ridge = (np.abs(gentle) <= RIDGE_ROUNDNESS * sharp) & (np.abs(rise_along) * width < ridge_slope)
    shift = across * (rise_across / sharp)[:, None]
    shift[summit] += along[summit] * (rise_along[summit] / gentle[summit])[:, None]
    kept = (summit | ridge) & (np.abs(samples.to_index(shift)).max(axis=1) <= np.where(summit, 1.0, FARTHEST_CREST))
    value = np.exp(log[1, 1] + np.clip(np.sum(slope * shift, axis=1) / 2, 0, LARGEST_RISE))
    strike = np.where(summit, np.nan, strike_of(across))
    return Peaks(samples.to_ground(cells) + shift, value, width, strike).take(kept)
