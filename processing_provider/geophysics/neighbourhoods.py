"""The readings round each source on a grid, and the background (regional and neighbours) that is fitted along with it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import spatial

from .fitting import Problem, across_turn, orthonormal, without
from .samples import Array, Samples
from .shapes import EXTRA, LOG_DEPTH, SHAPES, TURN, columns
from .solutions import Solutions, across_strike

BINS_PER_DEPTH = 3.2
RADIUS_BINS = 11
RADIUS_DEPTHS = 3.5
ALONG_STRIKE = 0.4  # of the radius; real dikes bend and end
FEWEST_BINS = 6  # radius
REGIONAL_DEGREE = 2
NEIGHBOURS = 3
NEIGHBOUR_COLUMNS = 6
SAME_TREND = 25.0  # degrees
_SQUARE = np.indices((2 * RADIUS_BINS + 1,) * 2).reshape(2, -1).T - RADIUS_BINS
PATTERN = _SQUARE[np.linalg.norm(_SQUARE, axis=1) <= RADIUS_BINS + 0.3]


@dataclass
class Neighbourhood:
    """Block means, so that a deep source costs no more than a shallow one and the noise stays independent."""

    centre: Array
    scale: Array
    first_cell: Array
    bin_cells: Array
    readings: Array
    problem: Problem
    freedom: Array

    def inflation(self, residual: Array) -> Array:
        """Grows with how many bins share one error: the variance of the residual's local sums over that of white noise."""
        patch = np.unique(PATTERN // 3, axis=0, return_inverse=True)[1].ravel()
        sums = residual @ np.eye(patch.max() + 1)[patch]
        return np.maximum(np.sum(sums**2, axis=1) / np.maximum(np.sum(residual**2, axis=1), 1e-300), 1) ** 1.5


class Surveyor:
    def __init__(self, samples: Samples, field_type: int) -> None:
        self.samples, self.field_type = samples, field_type
        self.level = float(np.nanmean(samples.values, dtype=float))
        self._sums = self._running(np.where(samples.known, samples.values.astype(float) - self.level, 0))
        self._counts = self._running(samples.known.astype(np.int32))

    @staticmethod
    def _running(values: Array) -> Array:
        values = np.pad(values, [(1, 0)] * values.ndim)
        for axis in range(values.ndim):
            np.cumsum(values, axis=axis, out=values)
        return values

    def _binned(self, first: Array, size: Array) -> tuple[Array, Array]:
        """Mean and count of each complete bin; zero for the rest."""
        total, count = np.zeros((2, *first.shape[:2]))
        for corner in product((0, 1), repeat=2):
            cells = tuple(np.moveaxis(np.clip(first + size[:, None] * corner, 0, self.samples.shape), -1, 0))
            sign = (-1) ** sum(corner)
            total += sign * self._sums[cells]
            count += sign * self._counts[cells]
        count *= count >= 0.85 * size.prod(axis=1)[:, None]
        return total / np.maximum(count, 1) * (count > 0), count

    def around(self, sources: Solutions, which: Array, neighbours: Array) -> Neighbourhood:
        samples = self.samples
        centre, scale = sources.position[which], sources["depth"][which]
        size = np.maximum(np.rint(scale[:, None] / BINS_PER_DEPTH / samples.spacings), 1).astype(np.intp)
        first = np.rint(samples.to_index(centre) - (size - 1) / 2).astype(np.intp)[:, None] + PATTERN * size[:, None]
        readings, count = self._binned(first, size)
        points = np.moveaxis(samples.to_ground(first + (size[:, None] - 1) / 2) - centre[:, None], -1, 0) / scale[:, None]
        radius = np.maximum(RADIUS_DEPTHS, FEWEST_BINS * samples.spacing / scale)[:, None]
        strike = np.radians(sources["strike"][which])[:, None]
        along = np.nan_to_num(points[0] * np.sin(strike) + points[1] * np.cos(strike))
        weight = np.sqrt(count) * ((np.linalg.norm(points, axis=0) <= radius) & (np.abs(along) <= ALONG_STRIKE * radius))
        degree = REGIONAL_DEGREE
        powers = [p for p in product(range(degree + 1), repeat=2) if sum(p) <= degree]
        regional = np.stack([np.prod([axis**n for axis, n in zip(points / radius, p)], axis=0) for p in powers], axis=1)
        others = self._neighbour_columns(sources, neighbours[which], centre, scale, points)
        background = orthonormal(np.concatenate([regional, others], axis=1) * weight[:, None])
        data = without((readings * weight)[:, None], background)[:, 0]
        freedom = np.count_nonzero(weight, axis=1) - np.sum(background**2, axis=(1, 2))
        problem = Problem(points, weight, data, background, self.field_type)
        return Neighbourhood(centre, scale, first, size, readings + self.level, problem, freedom)

    def _neighbour_columns(self, sources: Solutions, neighbours: Array, centre: Array, scale: Array, points: Array) -> Array:
        table = np.zeros((*neighbours.shape, NEIGHBOUR_COLUMNS, points.shape[2]))
        for number, shape in enumerate(SHAPES):
            window, slot = np.nonzero((neighbours >= 0) & (sources["form"][neighbours] == number))
            if not window.size:
                continue
            other = sources.take(neighbours[window, slot])
            moved = points[:, window] - ((other.position - centre[window]) / scale[window, None]).T[:, :, None]
            parameters = np.zeros((len(other), 4))
            parameters[:, EXTRA], parameters[:, TURN] = other["extra"], 0 if shape.compact else across_turn(other["strike"])
            # A bin's mean blurs a source much shallower than the bin is wide.
            parameters[:, LOG_DEPTH] = np.log(np.maximum(other["depth"] / scale[window], 0.5 / BINS_PER_DEPTH))
            own = columns(shape, parameters, moved, self.field_type)
            table[window, slot, : own.shape[1]] = own
        return table.reshape(len(centre), -1, points.shape[2])


def nearest_others(sources: Solutions) -> Array:
    """Each source's neighbours, -1 for none. Points of one dike are not each other's, and count once for the rest."""
    own, depth = np.arange(len(sources))[:, None], sources["depth"]
    chosen = np.full((len(sources), NEIGHBOURS), -1)
    distance, near = spatial.cKDTree(sources.position).query(sources.position, range(1, min(len(sources), 16) + 1))
    usable = (distance < RADIUS_DEPTHS * depth[:, None] + 3 * depth[near]) & ~one_body(sources, own, near)
    for slot in range(NEIGHBOURS):
        rows = np.flatnonzero(usable.any(axis=1))
        chosen[rows, slot] = near[rows, usable[rows].argmax(axis=1)]
        usable[rows] &= ~one_body(sources, chosen[rows, slot, None], near[rows])
    return chosen


def one_body(sources: Solutions, these: Array, those: Array) -> Array:
    """Whether two points on a grid lie on one long source; a summit on its line is usually just its end."""
    strike, depth = sources["strike"], np.maximum(sources["depth"][these], sources["depth"][those])
    apart = sources.position[those] - sources.position[these]
    off_line = np.fmin(*(np.abs(np.sum(apart * across_strike(strike[side]), axis=-1)) for side in (these, those)))
    turned = np.abs((strike[these] - strike[those] + 90) % 180 - 90) > SAME_TREND
    distance = np.linalg.norm(apart, axis=-1)
    return (distance < 0.8 * depth) | ((off_line < 0.5 * depth + 0.15 * distance) & ~turned)
