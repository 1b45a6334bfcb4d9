"""The readings round one anomaly, and the ground under them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
from scipy import ndimage

from ...runtime.translation import tr
from ..core.errors import InputError
from ..core.observations import Observations
from ..core.samples import Grid, Layout
from ..numerics import nearest
from ..numerics.arrays import Array
from .finding import CORE, Anomaly

REACH = 4.0  # shorter radii, from the anomaly's rim to the window's
MOST_READINGS, FEWEST_READINGS, FEWEST_ON_IT = 500, 30, 6
SPARSE = 2.5  # cells between readings, from which the cells between them are left out
SPIKE, SPIKE_NEIGHBOURS = 4.0, 4  # times the range of so many readings
NODES = 129  # of the terrain, along a side
LOPSIDED = 0.45  # the mean of the directions in which readings lie: 0 for all round, and 0.64 for one side
Surface = Callable[[Array], Array]  # elevations in metres at (n, 2) ground metres, NaN where unknown


@dataclass(frozen=True)
class GroundSurface:
    """The ground's `elevation` in metres, by east and then north, on a square that reaches so far from the origin."""

    elevation: Array
    reach: float

    @classmethod
    def about(cls, origin: Array, reach: float, ground: Surface) -> GroundSurface:
        """Return the ground about a place. Where it is not known, it is as at the nearest place where it is."""
        nodes = origin + reach * (2 * np.indices((NODES, NODES)).reshape(2, -1).T / (NODES - 1) - 1)
        elevation = ground(nodes).reshape(NODES, NODES)
        if np.isnan(elevation[NODES // 2, NODES // 2]):
            raise InputError(tr("It lies off the DEM. Give one that covers it."))
        known = ndimage.distance_transform_edt(np.isnan(elevation), return_distances=False, return_indices=True)
        return cls(elevation[tuple(known)], reach)

    def at(self, points: Array) -> Array:
        """Return the elevation over points whose last axis begins with east and north."""
        index = (np.moveaxis(points[..., :2], -1, 0) / self.reach + 1) * (NODES - 1) / 2
        return ndimage.map_coordinates(self.elevation, index, order=1, mode="nearest")


@dataclass(frozen=True)
class Window:
    """Readings in metres from an `origin` on the survey, where the `anomaly` lies.

    `places` are (n, 3) east, north and down. `lines` number them, or are -1. `layout` is that of the survey behind a
    grid, and None for the readings themselves.
    """

    origin: Array
    anomaly: Anomaly
    places: Array
    values: Array
    lines: Array
    terrain: GroundSurface
    layout: Layout | None
    neighbours: Sequence[Anomaly]

    @property
    def size(self) -> float:
        """The anomaly's shorter half-width, in metres."""
        return float(self.anomaly.radii[0])

    @property
    def core(self) -> Array:
        """A mask of the readings on the anomaly itself."""
        return self.anomaly.radii_to(self.places[:, :2]) < CORE

    @property
    def clearance(self) -> Array:
        """The metres from the ground up to each reading on the anomaly."""
        return (-self.places[:, 2] - self.terrain.at(self.places))[self.core]

    @property
    def across_lines(self) -> Array | None:
        """Each cell's place across the lines that a grid was made from, in their spacings. None if there are none."""
        if self.layout is None or self.layout.azimuth is None:
            return None
        turn = np.radians(self.layout.azimuth)
        return self.places[:, :2] @ [np.cos(turn), -np.sin(turn)] / self.layout.spacing

    @property
    def spacing(self) -> float:
        """About the metres between the lines or stations on the anomaly, from how far places lie from a reading."""
        probes = np.stack(np.meshgrid(*[np.linspace(-1, 1, 17)] * 2), axis=-1).reshape(-1, 2) @ self.anomaly.axes.T
        away = nearest.one(probes, self.places[:, :2])[0]
        return max(4 * float(np.mean(away)), self.layout.spacing if self.layout else 0.0)

    @property
    def is_one_sided(self) -> bool:
        """Whether the readings leave a side of the anomaly unseen, as at the border."""
        east, north = np.linalg.solve(self.anomaly.axes, self.places[:, :2].T)
        ring = (east + 1j * north)[np.abs(np.hypot(east, north) - 2) < 1]
        sectors = np.unique(np.rint(np.angle(ring) * 12 / np.pi) % 24)
        return not len(sectors) or bool(abs(np.exp(1j * np.pi / 12 * sectors).mean()) > LOPSIDED)


def lone_spikes(points: Array, values: Array) -> Array:
    """Return a mask of the readings at (n, 2) metres that differ from the nearest far more than those do among them."""
    others = values[nearest.several(points, points, SPIKE_NEIGHBOURS + 1)[1][:, 1:]]
    spread = np.ptp(others, axis=1)
    return np.abs(values - np.median(others, axis=1)) > SPIKE * np.maximum(spread, np.median(spread))


def measured(grid: Grid) -> Array:
    """Return a mask of the cells that lie on the survey's lines or stations. The rest are the gridder's guesses.

    A gridder bends its surface only at readings, so |∇⁴f| marks them.
    """
    if grid.layout is None or grid.layout.spacing < SPARSE * grid.spacing:
        return grid.known
    bends = np.sqrt(np.abs(np.nan_to_num(ndimage.laplace(ndimage.laplace(grid.values.astype(float))))))
    cells = grid.layout.spacing / grid.spacings
    marks = bends / np.maximum(ndimage.gaussian_filter(bends, cells / 2), 1e-300) - 1
    if grid.layout.azimuth is None:
        return grid.known & (marks == ndimage.maximum_filter(marks, 3))
    turn, at = np.radians(grid.layout.azimuth), grid.observations()
    phase = 2 * np.pi * (at.east * np.cos(turn) - at.north * np.sin(turn)) / grid.layout.spacing
    cos, sin = (ndimage.gaussian_filter(marks * wave(phase), 1.5 * cells) for wave in (np.cos, np.sin))
    return grid.known & (np.cos(phase - np.arctan2(sin, cos)) > np.cos(1.1 * np.pi / cells.min()))


def readings_of(grid: Grid) -> Observations:
    """Return a grid's `measured` cells as readings, in metres from its first cell."""
    east, north, elevation, value = grid.observations().table()[measured(grid).ravel()].T
    return Observations(east, north, elevation, value, line=-1)


def reach_of(anomaly: Anomaly) -> float:
    """Return the metres from an anomaly's middle to the furthest of its readings."""
    return float(anomaly.radii[1] + REACH * anomaly.radii[0])


def _thinned(offsets: Array, sparseness: Array, step: float) -> Array:
    """Return the numbers of about MOST_READINGS readings, each the nearest to the middle of a square.

    A square's side is `step` metres or more, times the `sparseness` there. Means would blur the anomaly.
    """
    kept = np.arange(len(offsets))
    while len(kept) > MOST_READINGS:
        octave = np.floor(2 * np.log2(sparseness))
        place = offsets / (step * 2 ** (octave / 2))[:, None]
        order = np.argsort(np.linalg.norm(place - np.rint(place), axis=1), kind="stable")
        square = (np.rint(place) @ [1, 1e5] + 1e10 * octave)[order]
        kept = np.sort(order[np.unique(square, return_index=True)[1]])
        step *= max(1.04, (len(kept) / MOST_READINGS) ** 0.4)
    return kept


def around(
    anomaly: Anomaly,
    readings: Observations,
    ground: Surface,
    layout: Layout | None = None,
    neighbours: Sequence[Anomaly] = (),
) -> Window:
    """Return the window of an anomaly, whose readings lie closest over it. Raise InputError if they are too few."""
    table, local = readings.table(), replace(anomaly, position=np.zeros(2))
    terrain = GroundSurface.about(anomaly.position, reach_of(anomaly), ground)
    lines = np.broadcast_to(readings.line, readings.shape).ravel()
    places, (short, long) = (table[:, :3] - (*anomaly.position, 0)) * (1, 1, -1), anomaly.radii
    along, spine = places[:, :2] @ (strike := anomaly.axes[:, 1] / long), long - short
    away = np.linalg.norm(places[:, :2] - np.clip(along, -spine, spine)[:, None] * strike, axis=1) / short
    rows = np.flatnonzero((away < 1 + REACH) & np.isfinite(table).all(axis=1))
    rows = rows[_thinned(places[rows, :2], np.maximum(away[rows] / CORE, 1) ** 1.25, short / 12)]
    if len(rows) < FEWEST_READINGS or np.sum(local.radii_to(places[rows, :2]) < CORE) < FEWEST_ON_IT:
        raise InputError(tr("Too few readings lie on it to fit a body. Survey it more closely, or draw it wider."))
    others = [one.seen_from(anomaly.position, np.eye(2)) for one in neighbours]
    return Window(anomaly.position, local, places[rows], table[rows, 3], lines[rows], terrain, layout, others)
