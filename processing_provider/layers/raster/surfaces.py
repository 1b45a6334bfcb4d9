"""The ground and the basement as rasters: their elevations, and the run that a basement map came from."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from qgis.core import QgsRasterLayer

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.gravimetry.terrain import Terrain
from ...geophysics.numerics.arrays import Array, row_blocks
from ...runtime import progress
from ...runtime.translation import tr
from ..coordinates import Crs
from . import choice
from .flight_surfaces import Elevations
from .lattice import Lattice
from .rasters import Raster


def at_cells(lattice: Lattice, of_points: Callable[[Array], Array], strip: slice | None = None) -> Array:
    """A function of map points, at the centre of every cell, or of those in a strip of rows."""
    top, bottom, _ = (strip or slice(None)).indices(lattice.shape[0])
    shape = bottom - top, lattice.shape[1]

    def on_rows(rows: slice) -> Array:
        index = np.mgrid[top + rows.start : top + rows.stop, : shape[1]].reshape(2, -1).T
        return of_points(lattice.to_map(index)).astype(np.float32)

    return np.concatenate(progress.each(row_blocks(shape, 20_000), on_rows)).reshape(shape)


@dataclass
class Elevation:
    """Of depths under a DEM, a strip at a time."""

    lattice: Lattice
    dem: Elevations
    known: int = 0
    missed: int = 0

    def of(self, depth: Array, strip: slice) -> Array:
        ground = at_cells(self.lattice, lambda points: self.dem.sample(points, self.lattice.crs), strip)
        self.known += np.count_nonzero(np.isfinite(depth))
        self.missed += np.count_nonzero(np.isfinite(depth) & np.isnan(ground))
        return ground - depth

    def check(self) -> None:
        """After the last strip."""
        if not self.missed:
            return
        if self.missed == self.known:
            raise InputError(tr("The DEM covers none of the grid. Check its place and its CRS."))
        percent = 100 * self.missed / self.known
        log.warn(tr("{percent:.2g}% of the grid lies off the DEM, and has no elevation.", percent=percent))


def _read_round_globe(dem: Raster, rows: slice, first: int, last: int) -> Array:
    """Return columns that may run on past the edge of a raster of all longitudes."""
    period = dem.lattice.period or dem.shape[1]
    starts = range(first // period * period, last, period)
    return np.hstack([dem.read(rows, slice(max(first - start, 0), min(last - start, period))) for start in starts])


def terrain_round(dem: Raster, points: Array, crs: Crs, radius: float, admit: Callable[[float], None]) -> Terrain:
    """Return the cells within `radius` metres of the points. `admit` is told their count, and may refuse."""
    dem.lattice.require_metres(dem.name)
    index, steps = dem.index_of(points, crs), np.tile(dem.lattice.steps, (len(points), 1, 1))
    inside = np.all((index >= -0.5) & (index <= np.array(dem.shape) - 0.5), axis=1)
    if not inside.any():
        raise InputError(tr("No station lies on the DEM. Check its place and its CRS."))
    steps[inside] = dem.lattice.ground.jacobians(dem.lattice.to_map(index[inside]), dem.lattice.map_steps)
    reach = 1.2 * radius / np.linalg.norm(steps[inside], axis=2).min(axis=0) + 2
    limits = np.array([(0, 0), dem.shape])
    if period := dem.lattice.period:
        index[:, 1] -= period * np.round((index[:, 1] - index[inside][0, 1]) / period)
        limits[:, 1] = -period, 2 * period
    low, high = np.clip([index[inside].min(axis=0) - reach, index[inside].max(axis=0) + reach], *limits).astype(int)
    admit(float(np.prod(high - low, dtype=float)))
    heights = _read_round_globe(dem, slice(int(low[0]), int(high[0])), int(low[1]), int(high[1]))
    return Terrain(heights.astype(np.float32, copy=False), np.where(inside[:, None], index - low, -1.0), steps)


def result_of(layer: QgsRasterLayer) -> tuple[str, str] | None:
    """The settings of the basement run that made a raster, and which of its outputs it is. None for any other."""
    steps = choice.record_of(layer).steps
    if not steps or steps[-1].name != "basement":
        return None
    return repr(steps[-1].parameters), steps[-1].result
