"""Contours of a raster of depths."""

from __future__ import annotations

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsWkbTypes

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from ...runtime.translation import tr
from ..raster.lattice import Lattice
from .features import Table

LEVELS, MOST_LEVELS = 12, 500
NO_DEPTH = -1.0


def _interval(span: float, given: float | None) -> float:
    if given is None:
        steps = np.array([1, 2, 5, 10]) * 10 ** np.floor(np.log10(max(span, 0.1) / LEVELS))
        log.chose("CONTOUR_INTERVAL", given := float(steps[np.abs(np.log(steps * LEVELS / max(span, 0.1))).argmin()]))
    if span / given > MOST_LEVELS:
        raise InputError(tr("That makes more than {most} levels. Raise CONTOUR_INTERVAL.", most=MOST_LEVELS))
    return given


def of_depths(depth: Array, lattice: Lattice, interval: float | None) -> Table:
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
