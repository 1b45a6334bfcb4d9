"""Reads a large GeoPackage layer of points column by column, through GDAL's own Arrow stream (from 3.6).

QGIS's features, one by one, take over twenty times as long to read.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from osgeo import gdal, ogr

from ...formats.tables.columns import objects
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from .. import gdal_files

FEWEST_FEATURES = 20_000  # fewer are quick enough one by one
_KINDS = (ogr.OFTReal, ogr.OFTInteger, ogr.OFTInteger64, ogr.OFTString)


def _points(shapes: Array, axes: int) -> Array | None:
    """None unless they are all points of one kind, or missing."""
    listed = shapes.tolist()
    present = list(filter(None, listed))
    points, sizes = np.full((len(listed), axes), np.nan), set(map(len, present))
    if not present:
        return points
    if len(sizes) > 1 or min(sizes) < 5 + 8 * axes:
        return None
    layout = np.dtype(
        {"names": ["order", "kind", "place"], "formats": ["u1", "<u4", ("<f8", axes)], "itemsize": min(sizes)}
    )
    rows: Array = np.frombuffer(b"".join(present), layout)
    if np.any(rows["order"] != 1) or np.any(rows["kind"] % 1000 != ogr.wkbPoint):
        return None
    points[slice(None) if len(present) == len(listed) else np.array(list(map(bool, listed)))] = rows["place"]
    return points


def _cells(column: Array) -> Array:
    """As QGIS would give them, but numbers with none missing stay an array of numbers."""
    if column.dtype.kind in "fi" and not np.ma.is_masked(column):
        return np.array(column)
    return objects([cell.decode(errors="replace") if isinstance(cell, bytes) else cell for cell in column.tolist()])


def _is_plain(layer: ogr.Layer, name: str) -> bool:
    fields = [field for field in layer.schema if field.name == name]
    return len(fields) == 1 and fields[0].GetType() in _KINDS and fields[0].GetSubType() == ogr.OFSTNone


def read(path: str, table: str | None, names: Sequence[str], axes: int = 2) -> tuple[Array, list[Array]] | None:
    """Coordinates and these fields, or None where the layer must be read feature by feature."""
    file = gdal_files.opened(path, gdal.OF_VECTOR)
    if file is None or file.GetDriver().ShortName != "GPKG" or not hasattr(ogr.Layer, "GetArrowStreamAsNumPy"):
        return None
    layer = file.GetLayerByName(table) if table else file.GetLayer(0)
    if layer is None or layer.GetFeatureCount() < FEWEST_FEATURES or not layer.GetGeometryColumn():
        return None
    if not all(_is_plain(layer, name) for name in names):
        return None
    layer.SetIgnoredFields([field.name for field in layer.schema if field.name not in names])
    batches = []
    try:
        with gdal_files.configured({"OGR_GPKG_NUM_THREADS": "1"}):
            for batch in layer.GetArrowStreamAsNumPy(["INCLUDE_FID=NO"]):
                progress.checkpoint()
                if (points := _points(batch[layer.GetGeometryColumn()], axes)) is None:
                    return None
                batches.append([points, *(_cells(batch[name]) for name in names)])
    except (ImportError, RuntimeError):  # GDAL's numpy part is missing, or built for another numpy
        return None
    if sum(len(batch[0]) for batch in batches) != layer.GetFeatureCount():
        return None
    points, *columns = map(np.concatenate, zip(*batches))
    return points, columns
