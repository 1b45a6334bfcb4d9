"""A raster of depths to basement: its elevation, and the run that it came from."""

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


def result_of(layer: QgsRasterLayer) -> tuple[str, str] | None:
    """The settings of the basement run that made a raster, and which of its outputs it is. None for any other."""
    file = gdal_files.opened(layer.source(), gdal.OF_RASTER) if gdal_files.is_on_disk(layer.source()) else None
    steps = History.of_raster(file.GetMetadata()).steps if file is not None else []
    if not steps or steps[-1].name != "basement":
        return None
    return steps[-1].parameters.partition(" RESULT=")[0], steps[-1].text("RESULT") or "OUTPUT"
