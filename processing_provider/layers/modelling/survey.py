"""A survey's readings on a lattice, with their elevations and the ground's, from which each target's window is cut."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy import ndimage

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.core.heights import Height
from ...geophysics.core.observations import Observations
from ...geophysics.core.samples import Grid, Layout
from ...geophysics.forward.mainfield import MainField
from ...geophysics.levelling import stray_ties
from ...geophysics.numerics import nearest
from ...geophysics.numerics.arrays import Array
from ...geophysics.surveys import drape, gridding, layout
from ...geophysics.targets import windows
from ...geophysics.targets.finding import Anomaly, Summits
from ...geophysics.targets.windows import Window
from ...runtime import progress
from ...runtime.translation import tr
from ..raster.flight_surfaces import FlightSurface
from ..raster.lattice import Lattice
from ..vector import attributes
from ..vector.depths import Site
from .placed import LocalFrame, PlacedTarget, Spot

MARGIN = 300  # cells round the targets that were asked for, which hold the widest anomaly that can be meant
BLANKING = 1.5  # spacings
SHEET_CELLS, SHEET_MARGIN = 120, 1.6  # along a side of a target's maps; and shorter radii round its anomaly


@dataclass(frozen=True)
class SurveyReadings:
    """Readings at map `points`, so many metres apart `along` and `between` lines. `elevations` are NaN if unknown."""

    points: Array
    values: Array
    elevations: Array
    labels: Array | None
    along: float
    between: float


def part_round(lattice: Lattice, spots: Sequence[Spot] | None) -> tuple[list[slice], Lattice]:
    """Return the cells that are worked on, and their lattice: those round the spots, or else all."""
    start, stop = np.zeros(2), np.array(lattice.shape)
    index = lattice.index_of(np.concatenate([np.empty((0, 2)), *(spot.points for spot in spots or [])]))
    if len(index := index[np.all((index > -1) & (index < stop), axis=1)]):
        start, stop = np.maximum(index.min(axis=0) - MARGIN, 0), np.minimum(index.max(axis=0) + MARGIN, stop)
    start, stop = start.astype(int), stop.astype(int)
    return list(map(slice, start.tolist(), stop.tolist())), lattice.part(start, (stop - start).tolist())


def _cells(shape: Sequence[int]) -> Array:
    return np.indices(shape).reshape(2, -1).T


@dataclass(frozen=True)
class TargetSurvey:
    """A `grid` on a `lattice`, with the sensor's elevations, and the `readings` that are fitted, in the grid's metres.

    `gridded_from` is the layout of the survey where the readings are only cells, and None where they are its own.
    """

    grid: Grid
    lattice: Lattice
    readings: Observations
    gridded_from: Layout | None
    line_names: Sequence[str]
    site: Site
    height: Height

    @classmethod
    def of_grid(cls, grid: Grid, lattice: Lattice, site: Site, height: Height) -> TargetSurvey:
        """Return the survey behind a grid."""
        height = site.height_at(lattice.probes(), height)
        grid = replace(grid, sensor=site.data_elevation(lattice.to_map(_cells(grid.shape)), height).reshape(grid.shape))
        return cls(grid, lattice, windows.readings_of(grid), grid.layout, [], site, height)

    @classmethod
    def of_stations(cls, read: SurveyReadings, lattice: Lattice, site: Site, height: Height) -> TargetSurvey:
        """Return the survey of those stations that lie on a lattice. They are gridded only to find the anomalies."""
        index = lattice.to_index(read.points)
        rows = np.flatnonzero(np.all((index > -0.01) & (index < np.array(lattice.shape) - 0.99), axis=1))
        if len(rows) < gridding.FEWEST_STATIONS:
            raise gridding.no_area()
        is_spike = windows.lone_spikes(index[rows], read.values[rows])
        if is_spike.any():
            log.note(tr("{count} readings are lone spikes, and were left out.", count=int(is_spike.sum())))
        rows = rows[~is_spike]
        index, points, values, own = index[rows], read.points[rows], read.values[rows], read.elevations[rows]
        found = layout.of_stations(metres := index @ lattice.steps, read.along, read.between)
        names, lines = ([], np.full(len(rows), -1)) if read.labels is None else attributes.numbered(read.labels[rows])
        some = slice(None, None, len(rows) // 2000 + 1)
        height = site.height_at(points[some], height, own[some])
        elevations = site.data_elevation(points, height, own)
        is_level = np.ones(len(rows), bool)
        if found.azimuth is not None and read.labels is not None:
            is_level = stray_ties.without(stray_ties.find(metres, values, lines, read.between), len(rows))
        surface = gridding.surface(index[is_level], values[is_level], lattice.shape)
        surface[gridding.far_from(index, lattice.shape, BLANKING * read.between / lattice.cell)] = np.nan
        sensor = elevations[nearest.one(_cells(lattice.shape), index)[1]].reshape(lattice.shape)
        sensor = ndimage.gaussian_filter(sensor, read.between / lattice.cell / 3, mode="nearest")
        readings = Observations(metres[:, 0], metres[:, 1], elevations, values, line=lines)
        return cls(Grid(surface, lattice.steps, found, sensor), lattice, readings, None, names, site, height)

    @property
    def has_elevations(self) -> bool:
        """Whether its elevations are above sea level, and not above level ground."""
        return bool(self.site.dem) or self.height.over_flight is not None

    def flight_surface(self) -> FlightSurface:
        """Return the smooth surface that the readings were made on."""
        east, north, elevation = self.readings.table()[:, :3].T
        known, spacing = np.isfinite(elevation), self.grid.resolution / self.lattice.cell
        index = self.grid.to_index(np.column_stack([east, north])[known])
        return FlightSurface(self.lattice, drape.flight_surface(index, elevation[known], self.lattice.shape, spacing))

    def to_map(self, metres: Array) -> Array:
        """Return the grid's (n, 2) metres as map points."""
        return self.lattice.to_map(self.grid.to_index(metres))

    def anomaly_at(self, spot: Spot, summits: Summits) -> Anomaly:
        """Return the anomaly that a point lies on, or that a polygon was drawn round. Raise InputError if none."""
        index = self.lattice.index_of(spot.points)
        middle = np.rint(index.mean(axis=0))
        if not (np.all((middle >= 0) & (middle < self.grid.shape)) and self.grid.known[tuple(middle.astype(int))]):
            raise InputError(tr("It lies off the data. Check its place and its CRS."))
        metres = self.grid.to_ground(index)
        if (anomaly := summits.within(metres) if len(metres) > 1 else summits.at(metres[0])) is None:
            raise InputError(tr("No anomaly stands out there. Move the point, or draw a polygon round the anomaly."))
        return anomaly

    def _ground(self, frame: LocalFrame, metres: Array) -> Array:
        if self.site.dem:
            return self.site.ground(frame.to_map(metres))
        if self.height.over_flight is None:
            return np.zeros(len(metres))
        sensor = ndimage.map_coordinates(self.grid.sensor, frame.to_index(metres).T, order=1, mode="nearest")
        return sensor - self.height.above_datum

    def window(self, anomaly: Anomaly, neighbours: Sequence[Anomaly]) -> tuple[LocalFrame, Window]:
        """Return an anomaly's readings, in metres that are true to the ground there."""
        frame, all_read = LocalFrame(self.lattice, self.grid.to_index(anomaly.position)), self.readings
        east, north = all_read.east - anomaly.position[0], all_read.north - anomaly.position[1]
        near = np.flatnonzero(np.maximum(np.abs(east), np.abs(north)) < 1.2 * windows.reach_of(anomaly))
        to_local = self.grid.to_index(np.eye(2)) @ frame.steps
        east, north = (np.column_stack([east[near], north[near]]) @ to_local).T
        elevation, value, line = (
            np.broadcast_to(one, all_read.shape)[near] for one in (all_read.elevation, all_read.value, all_read.line)
        )
        local, *others = (one.seen_from(anomaly.position, to_local) for one in (anomaly, *neighbours))
        readings, ground = Observations(east, north, elevation, value, line=line), partial(self._ground, frame)
        return frame, windows.around(local, readings, ground, self.gridded_from, others)

    def _places(self, frame: LocalFrame, cells: Array) -> Array:
        return np.column_stack([frame.from_index(cells), -np.asarray(self.grid.sensor)[tuple(cells.T)]])

    def model(self, found: Sequence[PlacedTarget], main: MainField | None) -> Array:
        """Return the field of the targets' bodies on the grid's cells."""
        cells, total = np.argwhere(self.grid.known), np.where(self.grid.known, 0.0, np.nan)
        for one in progress.steps(found):
            total[self.grid.known] += one.target.field_at(self._places(one.frame, cells), main)
        return total

    def round_target(self, one: PlacedTarget, main: MainField | None) -> tuple[Array, Array, Array]:
        """Return the (rows, columns, 2) metres of the cells round a target, their residual field, and its fit."""
        anomaly = one.target.window.anomaly
        reach = np.linalg.norm(anomaly.axes, axis=1) + SHEET_MARGIN * anomaly.radii[0]
        corners = one.frame.to_index(
            np.maximum(reach, reach.max() / 1.3) * np.array([(-1, -1), (-1, 1), (1, -1), (1, 1)])
        )
        start, stop = np.clip([corners.min(axis=0), corners.max(axis=0) + 2], 0, self.grid.shape).astype(int)
        stride = int((stop - start).max() // SHEET_CELLS + 1)
        cells = np.moveaxis(np.mgrid[start[0] : stop[0] : stride, start[1] : stop[1] : stride], 0, -1)
        shape, places = cells.shape[:2], self._places(one.frame, listed := cells.reshape(-1, 2))
        observed = self.grid.values[tuple(listed.T)] - one.target.regional_at(places)
        return (
            places[:, :2].reshape(*shape, 2),
            observed.reshape(shape),
            one.target.with_neighbours_at(places, main).reshape(shape),
        )
