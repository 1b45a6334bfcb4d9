"""The readings round each source, and the background (regional and neighbours) that is fitted along with it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import spatial

from .fitting import Problem, orthonormal, without
from .samples import Array, Samples
from .shapes import LOG_DEPTH, OFFSET, SHAPES, columns
from .solutions import Solutions, across_strike

# By number of axes.
BINS_PER_DEPTH = {1: 6.0, 2: 3.2}
RADIUS_BINS = {1: 110, 2: 11}
RADIUS_DEPTHS = {1: 18.0, 2: 3.5}
FEWEST_BINS = {1: 20, 2: 6}  # radius
REGIONAL_DEGREE = {1: 2, 2: 2}
NEIGHBOURS = {1: 10, 2: 3}
NEIGHBOUR_COLUMNS = {1: 4, 2: 6}
SAME_TREND = 25.0  # degrees


def _pattern(ndim: int) -> Array:
    radius = RADIUS_BINS[ndim]
    offsets = np.indices((2 * radius + 1,) * ndim).reshape(ndim, -1).T - radius
    return offsets[np.linalg.norm(offsets, axis=1) <= radius + 0.3]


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

    def persistence(self, residual: Array) -> Array:
        """How many bins share one error: the variance of local sums of the residual over that of white noise."""
        pattern = _pattern(len(self.problem.points))
        patch = np.unique(pattern // (7 if pattern.shape[1] == 1 else 3), axis=0, return_inverse=True)[1].ravel()
        sums = residual @ np.eye(patch.max() + 1)[patch]
        return np.maximum(np.sum(sums**2, axis=1) / np.maximum(np.sum(residual**2, axis=1), 1e-300), 1)


class Surveyor:
    def __init__(self, samples: Samples, field_type: int) -> None:
        self.samples, self.field_type, self.ndim = samples, field_type, samples.ndim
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
        for corner in product((0, 1), repeat=self.ndim):
            cells = tuple(np.moveaxis(np.clip(first + size[:, None] * corner, 0, self.samples.shape), -1, 0))
            sign = (-1) ** (self.ndim - sum(corner))
            total += sign * self._sums[cells]
            count += sign * self._counts[cells]
        count *= count >= 0.85 * size.prod(axis=1)[:, None]
        return total / np.maximum(count, 1) * (count > 0), count

    def around(self, sources: Solutions, which: Array, neighbours: Array) -> Neighbourhood:
        samples, ndim = self.samples, self.ndim
        centre, scale = sources.position[which], sources["depth"][which]
        size = np.maximum(np.rint(scale[:, None] / BINS_PER_DEPTH[ndim] / samples.spacings), 1).astype(np.intp)
        first = np.rint(samples.to_index(centre) - (size - 1) / 2).astype(np.intp)[:, None] + _pattern(ndim) * size[:, None]
        readings, count = self._binned(first, size)
        points = np.moveaxis(samples.to_ground(first + (size[:, None] - 1) / 2) - centre[:, None], -1, 0) / scale[:, None]
        radius = np.maximum(RADIUS_DEPTHS[ndim], FEWEST_BINS[ndim] * samples.spacing / scale)[:, None]
        weight = np.sqrt(count) * (np.linalg.norm(points, axis=0) <= radius)
        degree = REGIONAL_DEGREE[ndim]
        powers = [p for p in product(range(degree + 1), repeat=ndim) if sum(p) <= degree]
        regional = np.stack([np.prod([axis**n for axis, n in zip(points / radius, p)], axis=0) for p in powers], axis=1)
        others = self._neighbour_columns(sources, neighbours[which], centre, scale, points)
        background = orthonormal(np.concatenate([regional, others], axis=1) * weight[:, None])
        data = without((readings * weight)[:, None], background)[:, 0]
        freedom = np.count_nonzero(weight, axis=1) - np.sum(background**2, axis=(1, 2))
        problem = Problem(points, weight, data, background, self.field_type)
        return Neighbourhood(centre, scale, first, size, readings + self.level, problem, freedom)

    def _neighbour_columns(self, sources: Solutions, neighbours: Array, centre: Array, scale: Array, points: Array) -> Array:
        table = np.zeros((*neighbours.shape, NEIGHBOUR_COLUMNS[self.ndim], points.shape[2]))
        for number, shape in enumerate(SHAPES):
            window, slot = np.nonzero((neighbours >= 0) & (sources["form"][neighbours] == number))
            if not window.size:
                continue
            other = sources.take(neighbours[window, slot])
            moved = points[:, window] - ((other.position - centre[window]) / scale[window, None]).T[:, :, None]
            parameters = start_of(other, shape.compact, other["extra"])
            # A bin's mean blurs a source much shallower than the bin is wide.
            parameters[:, LOG_DEPTH] = np.log(np.maximum(other["depth"] / scale[window], 0.5 / BINS_PER_DEPTH[self.ndim]))
            own = columns(shape, parameters, moved, self.field_type)
            if self.ndim == 1:  # the slope's two parts let the neighbour move across and down
                shifted = columns(shape, parameters + 1e-3 * np.eye(4)[OFFSET], moved, self.field_type)
                own = np.concatenate([own, shifted - own], axis=1)
            table[window, slot, : own.shape[1]] = own
        return table.reshape(len(centre), -1, points.shape[2])


def start_of(sources: Solutions, compact: bool, extra: Array | float) -> Array:
    """Parameters that put a shape where each source is now."""
    parameters = np.zeros((len(sources), 4))
    parameters[:, 2] = extra
    if not compact:
        parameters[:, 3] = np.radians(np.nan_to_num(sources["trend"]) + 90)
    return parameters


def nearest_others(sources: Solutions, among: int) -> Array:
    """Each source's neighbours among the first so many, -1 for none.

    Points of one dike are not each other's neighbours, and count once for the rest.
    """
    count, ndim = sources.position.shape
    chosen = np.full((count, NEIGHBOURS[ndim]), -1)
    if not among:
        return chosen
    ranks = list(range(1, min(among, NEIGHBOURS[1] + 1 if ndim == 1 else 16) + 1))
    distance, near = spatial.cKDTree(sources.position[:among]).query(sources.position, ranks)
    depth = sources["depth"]
    usable = (distance < RADIUS_DEPTHS[ndim] * depth[:, None] + (9 if ndim == 1 else 3) * depth[near]) & (near != np.arange(count)[:, None])
    if ndim == 2:
        usable &= ~one_body(sources, np.arange(count)[:, None], near)
    for slot in range(NEIGHBOURS[ndim]):
        rows = np.flatnonzero(usable.any(axis=1))
        pick = usable[rows].argmax(axis=1)
        chosen[rows, slot] = near[rows, pick]
        usable[rows, pick] = False
        if ndim == 2:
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
