"""The readings round each source on a grid, and the regional and neighbours that are fitted along with it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import sparse

from ...core.samples import Samples
from ...core.solutions import Solutions, across_strike
from ...forward.ideal_sources import EXTRA, LOG_DEPTH, SHAPES, TURN, columns
from ...numerics import nearest
from ...numerics.arrays import Array
from .fitting import Problem, across_azimuth, orthonormal, without

RADIUS_BINS = 11
WIDEST_RADIUS, NARROWEST_RADIUS = 3.5, 1.7  # depths
CROWDED = (0.05, 0.25)  # the unexplained share of the anomaly at which each of the two is used
ALONG_STRIKE = 1.4  # depths; real dikes bend and end
FEWEST_BINS = 6  # radius
REGIONAL_DEGREE = 2
NEIGHBOURS = 3
NEIGHBOUR_COLUMNS = 6
LEAST_LEAK = 0.03  # of the long wavelengths, that a sharpened fit still sees
STATION_LEAK = 0.5  # the same, between stations, where curvature is mostly the gridder's
SAME_TREND = 25.0  # degrees
_SQUARE = np.indices((2 * RADIUS_BINS + 1,) * 2).reshape(2, -1).T - RADIUS_BINS
PATTERN = _SQUARE[np.linalg.norm(_SQUARE, axis=1) <= RADIUS_BINS + 0.3]
_PATCH = np.unique(PATTERN // 3, axis=0, return_inverse=True)[1].ravel()
_IN_PATCH = np.eye(_PATCH.max() + 1)[_PATCH]


def _adjacent() -> Array:
    """The four bins beside each; itself where the pattern ends."""
    number = {cell: n for n, cell in enumerate(map(tuple, PATTERN.tolist()))}
    return np.array(
        [[number.get((i + a, j + b), n) for (i, j), n in number.items()] for a, b in ((1, 0), (-1, 0), (0, 1), (0, -1))]
    )


ADJACENT = _adjacent()
INNER = np.all(np.arange(len(PATTERN)) != ADJACENT, axis=0)
_MEAN_OF_ADJACENT = sparse.csr_matrix(
    (np.full(ADJACENT.size, 0.25), (np.tile(np.arange(len(PATTERN)), 4), ADJACENT.ravel()))
)


def _adjacent_mean(rows: Array, matrix: sparse.csr_matrix = _MEAN_OF_ADJACENT) -> Array:
    return (matrix @ rows.reshape(-1, rows.shape[-1]).T).T.reshape(*rows.shape[:-1], matrix.shape[0])


class _Bins:
    """Those of the pattern that any of some windows use. A shallow or crowded source uses under half of it."""

    def __init__(self, weight: Array) -> None:
        self.used = np.flatnonzero(weight.any(axis=0) | ~PATTERN.any(axis=1))  # the middle, so that there is one
        self.needed = np.concatenate([self.used, np.setdiff1d(ADJACENT[:, self.used], self.used)])
        self._mean_of_adjacent = _MEAN_OF_ADJACENT[self.used][:, self.needed]

    def sharpened(self, rows: Array, sharpening: Array | None) -> Array:
        """From the needed bins to the used ones.

        Other geology is strongest at long wavelengths. The more there is, the more a fit looks at curvature alone.
        """
        if sharpening is None:
            return rows[..., : len(self.used)]
        share = sharpening[:, None, None]
        result = np.multiply(_adjacent_mean(rows, self._mean_of_adjacent), -share, order="C")
        result += rows[..., : len(self.used)]
        result *= (1 + share**2 / 4) ** -0.5
        return result


def _parameters_of(sources: Solutions, compact: bool) -> Array:
    parameters = np.zeros((len(sources), 4))
    parameters[:, EXTRA], parameters[:, TURN] = sources["extra"], 0 if compact else across_azimuth(sources["strike"])
    return parameters


def _left_by(sources: Solutions, problem: Problem) -> Array:
    """The residual of each source, with the shape that it has now."""
    left = problem.data.copy()
    for form in np.unique(sources["form"]).tolist():
        these, shape = sources["form"] == form, SHAPES[form]
        own = problem.take(these)
        basis = orthonormal(
            without(own.columns(shape, _parameters_of(sources.take(these), shape.compact)), own.background)
        )
        left[these] = without(own.data[:, None], basis)[:, 0]
    return left


@dataclass
class Neighbourhood:
    """The readings round some sources, as block means.

    So a deep source costs no more than a shallow one, and the noise stays independent.
    """

    centre: Array
    scale: Array
    first_cell: Array
    bin_cells: Array
    bins: Array  # of the pattern; the problem's points go on to those round them
    problem: Problem
    freedom: Array

    def inflation(self, residual: Array) -> Array:
        """Return for each window how many bins share one error: the variance of local sums over white noise's."""
        sums = residual @ _IN_PATCH[self.bins]
        return np.maximum(np.sum(sums**2, axis=1) / np.maximum(np.sum(residual**2, axis=1), 1e-300), 1) ** 1.5


class WindowSampler:
    """A grid's running sums, from which a window of block means is cut round any source."""

    def __init__(self, samples: Samples, field_type: int, noise: float) -> None:
        self.samples, self.field_type, self.noise = samples, field_type, noise
        level = float(np.nanmean(samples.values, dtype=float))
        self._sums = self._running(np.where(samples.known, samples.values.astype(float) - level, 0))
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

    def suited(self, sources: Solutions, which: Array, neighbours: Array) -> Array:
        """Return rows of each window's radius, in depths, and its sharpening, from 0 to 1.

        Against noise alone a wide window is best. Among other geology, a narrow and sharpened one is.
        """
        wide = self.around(sources, which, neighbours, np.full(len(which), WIDEST_RADIUS), None)
        weight, left = wide.problem.weight, _left_by(sources.take(which), wide.problem)
        misfit, white = np.maximum(np.sum(left**2, axis=1), 1e-300), self.noise**2 * np.count_nonzero(weight, axis=1)
        geology = np.sqrt(np.maximum(misfit - 2 * white, 0) / np.maximum(np.sum(wide.problem.data**2, axis=1), 1e-300))
        radius = np.interp(geology, CROWDED, [WIDEST_RADIUS, NARROWEST_RADIUS])
        least = STATION_LEAK if self.samples.is_of_stations else LEAST_LEAK
        return np.column_stack([radius, 1 - np.clip(np.sqrt(white / misfit), least, 1)])

    def _bin_cells(self, metres: Array) -> Array:
        """Along each axis, in windows of this radius."""
        return np.maximum(np.rint((metres / RADIUS_BINS)[:, None] / self.samples.spacings), 1).astype(np.intp)

    def radius_in_bins(self, metres: Array) -> Array:
        """Return radii in metres as bins. Windows that are alike in this are quickest to fit together."""
        return metres / (self._bin_cells(metres) * self.samples.spacings).min(axis=1)

    def around(
        self, sources: Solutions, which: Array, neighbours: Array, radius: Array, sharpening: Array | None
    ) -> Neighbourhood:
        """Return the windows of the sources `which`, each `radius` depths wide, less the regional and neighbours."""
        samples, centre, scale = self.samples, sources.position[which], sources["depth"][which]
        size = self._bin_cells(scale * radius)
        first = np.rint(samples.to_index(centre) - (size - 1) / 2).astype(np.intp)[:, None] + PATTERN * size[:, None]
        readings, count = self._binned(first, size)
        whole = (count > 0)[:, ADJACENT].all(axis=1) & INNER
        # A bin's mean is a blurred reading; its neighbours say by how much.
        readings += whole * (1 - 1 / size.prod(axis=1))[:, None] / 6 * (readings - _adjacent_mean(readings))
        points = (
            np.moveaxis(samples.to_ground(first + (size[:, None] - 1) / 2) - centre[:, None], -1, 0) / scale[:, None]
        )
        least, strike = (FEWEST_BINS * samples.spacing / scale)[:, None], np.radians(sources["strike"][which])[:, None]
        along, radius = (
            np.nan_to_num(points[0] * np.sin(strike) + points[1] * np.cos(strike)),
            np.maximum(radius[:, None], least),
        )
        inside = (np.linalg.norm(points, axis=0) <= radius) & (np.abs(along) <= np.maximum(ALONG_STRIKE, least / 2))
        weight = np.sqrt(count) * (inside & whole)
        bins = _Bins(weight)
        points, readings = (part.take(bins.needed, axis=-1) for part in (points, readings))
        weight = weight.take(bins.used, axis=-1)
        powers = [p for p in product(range(REGIONAL_DEGREE + 1), repeat=2) if sum(p) <= REGIONAL_DEGREE]
        regional = np.stack([(points[0] / radius) ** p * (points[1] / radius) ** q for p, q in powers], axis=1)
        background = np.concatenate(
            [regional, self._neighbour_columns(sources, neighbours[which], centre, scale, points)], axis=1
        )
        problem = Problem(points, weight, readings, background, self.field_type, bins.sharpened, sharpening)
        problem.background = orthonormal(problem.weighted(background))
        problem.data = without(problem.weighted(readings[:, None]), problem.background)[:, 0]
        freedom = np.count_nonzero(problem.weight, axis=1) - np.sum(problem.background**2, axis=(1, 2))
        return Neighbourhood(centre, scale, first[:, bins.used], size, bins.used, problem, freedom)

    def unexplained(self, sources: Solutions, which: Array, neighbours: Array) -> tuple[Neighbourhood, Array]:
        """Return the windows, and each bin's misfit in the field's unit, NaN where it is not used."""
        around = self.around(sources, which, neighbours, np.full(len(which), WIDEST_RADIUS), None)
        weight = around.problem.weight
        return around, _left_by(sources.take(which), around.problem) / np.where(weight > 0, weight, np.nan)

    def _neighbour_columns(
        self, sources: Solutions, neighbours: Array, centre: Array, scale: Array, points: Array
    ) -> Array:
        table = np.zeros((*neighbours.shape, NEIGHBOUR_COLUMNS, points.shape[2]))
        for number, shape in enumerate(SHAPES):
            window, slot = np.nonzero((neighbours >= 0) & (sources["form"][neighbours] == number))
            if not window.size:
                continue
            other = sources.take(neighbours[window, slot])
            moved = points[:, window] - ((other.position - centre[window]) / scale[window, None]).T[:, :, None]
            parameters = _parameters_of(other, shape.compact)
            # A bin's mean blurs a source much shallower than the bin is wide.
            parameters[:, LOG_DEPTH] = np.log(
                np.maximum(other["depth"] / scale[window], 0.5 * WIDEST_RADIUS / RADIUS_BINS)
            )
            own = columns(shape, parameters, moved, self.field_type)
            table[window, slot, : own.shape[1]] = own
        return table.reshape(len(centre), -1, points.shape[2])


def nearest_others(sources: Solutions) -> Array:
    """Return the numbers of each source's neighbours, as (sources, NEIGHBOURS), and -1 for none.

    Points of one dike are not each other's neighbours, and count once for the rest.
    """
    own, depth = np.arange(len(sources))[:, None], sources["depth"]
    chosen = np.full((len(sources), NEIGHBOURS), -1)
    distance, near = nearest.several(sources.position, sources.position, 16)
    usable = (distance < WIDEST_RADIUS * depth[:, None] + 3 * depth[near]) & ~one_body(sources, own, near)
    for slot in range(NEIGHBOURS):
        rows = np.flatnonzero(usable.any(axis=1))
        chosen[rows, slot] = near[rows, usable[rows].argmax(axis=1)]
        usable[rows] &= ~one_body(sources, chosen[rows, slot, None], near[rows])
    return chosen


def one_body(sources: Solutions, these: Array, those: Array) -> Array:
    """Return whether pairs of points lie on one long source. A summit on its line is usually just its end."""
    strike, depth = sources["strike"], np.maximum(sources["depth"][these], sources["depth"][those])
    apart = sources.position[those] - sources.position[these]
    off_line = np.fmin(*(np.abs(np.sum(apart * across_strike(strike[side]), axis=-1)) for side in (these, those)))
    turned = np.abs((strike[these] - strike[those] + 90) % 180 - 90) > SAME_TREND
    distance = np.linalg.norm(apart, axis=-1)
    return (distance < 0.8 * depth) | ((off_line < 0.5 * depth + 0.15 * distance) & ~turned)
