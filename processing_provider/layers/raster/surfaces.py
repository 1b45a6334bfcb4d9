"""A raster of depths to basement: its elevation, its contours, and the run that it came from."""

from __future__ import annotations

from typing import Callable

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsRasterLayer, QgsWkbTypes

from ...formats.provenance import History
from ...geophysics.core import log, progress
from ...geophysics.core.errors import InputError
from ...geophysics.core.samples import Array, row_blocks
from ...geophysics.core.text import tr
from .. import gdal_files
from ..vector.features import Table
from .lattice import Lattice
from .rasters import Raster

LEVELS, MOST_LEVELS = 12, 500
NO_DEPTH = -1.0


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


def _interval(span: float, given: float | None) -> float:
    if given is None:
        steps = np.array([1, 2, 5, 10]) * 10 ** np.floor(np.log10(max(span, 0.1) / LEVELS))
        log.chose("CONTOUR_INTERVAL", given := float(steps[np.abs(np.log(steps * LEVELS / max(span, 0.1))).argmin()]))
    if span / given > MOST_LEVELS:
        raise InputError(tr("That makes more than {most} levels. Raise CONTOUR_INTERVAL.", most=MOST_LEVELS))
    return given


def contours(depth: Array, lattice: Lattice, interval: float | None) -> Table:
    """Lines with their `depth`."""
    known = depth[np.isfinite(depth)]
    interval = _interval(float(np.ptp(known)) if known.size else 0.0, interval)
    raster = gdal.GetDriverByName("MEM").Create("", *lattice.shape[::-1], 1, gdal.GDT_Float32)
    raster.SetGeoTransform(lattice.geotransform)
    band = raster.GetRasterBand(1)
    band.WriteRaster(0, 0, *lattice.shape[::-1], np.nan_to_num(depth, nan=NO_DEPTH).astype(np.float32).tobytes())
    store = (ogr.GetDriverByName("Memory") or ogr.GetDriverByName("MEM")).CreateDataSource("")
    lines = store.CreateLayer("contours", None, ogr.wkbLineString)
    lines.CreateField(ogr.FieldDefn("depth", ogr.OFTReal))
    gdal.ContourGenerate(band, interval, 0, [], True, NO_DEPTH, lines, -1, 0)
    features = [feature for feature in progress.watched(lines) if feature.GetField(0) > 0]
    shapes: list[bytes | None] = [bytes(feature.GetGeometryRef().ExportToWkb()) for feature in features]
    depths = np.array([feature.GetField(0) for feature in features], float)
    return Table({"depth": depths}, lattice.crs, QgsWkbTypes.Type.LineString, shapes)


def result_of(layer: QgsRasterLayer) -> tuple[str, str] | None:
    """The settings of the basement run that made a raster, and which of its outputs it is. None for any other."""
    file = gdal_files.opened(layer.source(), gdal.OF_RASTER) if gdal_files.is_on_disk(layer.source()) else None
    steps = History.of_raster(file.GetMetadata()).steps if file is not None else []
    if not steps or steps[-1].name != "basement":
        return None
    return steps[-1].parameters.partition(" RESULT=")[0], steps[-1].text("RESULT") or "OUTPUT"
