"""The ground and the basement as rasters: their elevations, and the run that a basement map came from."""

from __future__ import annotations

from typing import Callable

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterLayer

from ...formats.provenance import History
from ...geophysics.core import log, progress
from ...geophysics.core.errors import InputError
from ...geophysics.core.samples import Array, row_blocks
from ...geophysics.core.text import tr
from .. import gdal_files
from ..coordinates import Crs
from .lattice import Lattice
from .rasters import Raster


def at_cells(lattice: Lattice, of_points: Callable[[Array], Array]) -> Array:
    """A function of map points, at every cell's centre."""

    def on_rows(rows: slice) -> Array:
        index = np.mgrid[rows, : lattice.shape[1]].reshape(2, -1).T
        return of_points(lattice.to_map(index)).astype(np.float32)

    return np.concatenate(progress.each(row_blocks(lattice.shape, 20_000), on_rows)).reshape(lattice.shape)


def elevation(depth: Array, lattice: Lattice, dem: Raster) -> Array:
    ground = at_cells(lattice, lambda points: dem.sample(points, lattice.crs))
    missed = float(np.mean(np.isnan(ground)[np.isfinite(depth)])) if np.isfinite(depth).any() else 0.0
    if missed == 1:
        raise InputError(tr("The DEM covers none of the grid. Check its place and its CRS."))
    if missed:
        log.warn(tr("{percent:.2g}% of the grid lies off the DEM, and has no elevation.", percent=100 * missed))
    return ground - depth


def terrain_round(
    dem: Raster, points: Array, crs: Crs, radius: float, admit: Callable[[float], None]
) -> tuple[Array, Array, Array]:
    """The cells within reach of the points, each point's row and column in them, and its ground steps.

    `admit` is told the count of cells, and may refuse.
    """
    dem.lattice.require_metres(dem.name)
    index, steps = dem.index_of(points, crs), np.tile(dem.lattice.steps, (len(points), 1, 1))
    inside = np.all((index >= -0.5) & (index <= np.array(dem.shape) - 0.5), axis=1)
    if not inside.any():
        raise InputError(tr("No station lies on the DEM. Check its place and its CRS."))
    steps[inside] = dem.lattice.ground.jacobians(dem.lattice.to_map(index[inside]), dem.lattice.map_steps)
    reach = 1.2 * radius / np.linalg.norm(steps[inside], axis=2).min(axis=0) + 2
    low, high = np.clip([index[inside].min(axis=0) - reach, index[inside].max(axis=0) + reach], 0, dem.shape).astype(
        int
    )
    admit(float(np.prod(high - low, dtype=float)))
    heights = dem.read(*map(slice, low.tolist(), high.tolist())).astype(np.float32, copy=False)
    return heights, np.where(inside[:, None], index - low, -1.0), steps


def result_of(layer: QgsRasterLayer) -> tuple[str, str] | None:
    """The settings of the basement run that made a raster, and which of its outputs it is. None for any other."""
    file = gdal_files.opened(layer.source(), gdal.OF_RASTER) if gdal_files.is_on_disk(layer.source()) else None
    steps = History.of_raster(file.GetMetadata()).steps if file is not None else []
    if not steps or steps[-1].name != "basement":
        return None
    return steps[-1].parameters.partition(" RESULT=")[0], steps[-1].text("RESULT") or "OUTPUT"
