"""Reads a large GeoPackage layer of points column by column, through GDAL's own Arrow stream (from 3.6).

QGIS's features, one by one, take over twenty times as long to read.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field

import numpy as np
from osgeo import gdal, ogr

from ...formats.tables.columns import objects
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from ...runtime.translation import tr
from .. import gdal_files
from ..snapshots import VectorInput
from .features import Table

FEWEST_FEATURES = 20_000  # fewer are quick enough one by one
BATCH = 20_000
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
    return objects([cell.decode("utf-8", "replace") if isinstance(cell, bytes) else cell for cell in column.tolist()])


def _is_plain(layer: ogr.Layer, name: str) -> bool:
    fields = [one for one in layer.schema if one.name == name]
    if not fields:
        return bool(name == layer.GetFIDColumn())
    return len(fields) == 1 and fields[0].GetType() in _KINDS and fields[0].GetSubType() == ogr.OFSTNone


def _stream(layer: ogr.Layer) -> Generator[dict[str, Array], None, None]:
    """Yield a layer's batches. GDAL's settings hold only while it reads, and not while the caller writes."""
    batches = iter(layer.GetArrowStreamAsNumPy([f"MAX_FEATURES_IN_BATCH={BATCH}"]))
    while True:
        with gdal_files.configured({"OGR_GPKG_NUM_THREADS": "1"}):
            batch = next(batches, None)
        if batch is None:
            return
        yield batch


@dataclass(frozen=True)
class ColumnFile:
    """A table of `count` features in a GeoPackage, and the name of its column of shapes."""

    path: str
    table: str
    count: int
    shapes: str

    @classmethod
    def behind(cls, source: VectorInput, names: Sequence[str]) -> ColumnFile | None:
        """Return the table that holds these fields of a layer, or None if it must be read feature by feature."""
        if (stored := source.stored_at()) is None or not hasattr(ogr.Layer, "GetArrowStreamAsNumPy"):
            return None
        (path, table), file = stored, gdal_files.opened(stored[0], gdal.OF_VECTOR)
        if file is None or file.GetDriver().ShortName != "GPKG":
            return None
        layer = file.GetLayerByName(table) if table else file.GetLayer(0)
        if layer is None or layer.GetFeatureCount() < FEWEST_FEATURES or not layer.GetGeometryColumn():
            return None
        found = cls(path, layer.GetName(), layer.GetFeatureCount(), layer.GetGeometryColumn())
        return found if all(_is_plain(layer, name) for name in names) else None

    def batches(self, names: Sequence[str]) -> Iterator[list[Array]]:
        """Yield these columns for some thousands of features at a time. Shapes are WKB."""
        file, done = gdal_files.opened(self.path, gdal.OF_VECTOR), 0
        if layer := file and file.GetLayerByName(self.table):
            ignored = [one.name for one in layer.schema if one.name not in names]
            layer.SetIgnoredFields(ignored + ["OGR_GEOMETRY"] * (self.shapes not in names))
            with closing(_stream(layer)) as stream:  # before the file
                for batch in stream:
                    progress.checkpoint()
                    progress.report(done / self.count)
                    columns = [batch[name] if name == self.shapes else _cells(batch[name]) for name in names]
                    if (done := done + len(columns[0])) > self.count:
                        break
                    yield columns
        if done != self.count:
            raise InputError(tr("“{name}” changed while it was read. Run this again.", name=self.table))

    def read(self, names: Sequence[str], axes: int = 2) -> tuple[Array, list[Array]] | None:
        """Return coordinates and these fields, or None where the layer must be read feature by feature."""
        batches = []
        try:
            with progress.stage(0, 0):
                for shapes, *columns in self.batches([self.shapes, *names]):
                    if (points := _points(shapes, axes)) is None:
                        return None
                    batches.append([points, *columns])
        except (ImportError, RuntimeError, InputError):  # GDAL's numpy part is missing, or built for another numpy
            return None
        points, *columns = map(np.concatenate, zip(*batches))
        return points, columns


@dataclass
class StoredTable(Table):
    """A layer that stays in its file. Its own columns are empty until `column` reads them, and added ones are whole."""

    file: ColumnFile = ColumnFile("", "", 0, "")
    stored: Sequence[str] = ()  # the names in the file of its first columns
    _read: dict[str, Array] = field(default_factory=dict)

    def __len__(self) -> int:
        return self.file.count

    def column(self, name: str) -> Array:
        if name not in self._read:
            with progress.stage(0, 0):
                self._read[name] = np.concatenate([cells for [cells] in self.file.batches([name])])
        return self._read[name]

    def parts(self) -> Iterator[Table]:
        self._read.clear()
        start, added = 0, list(self.columns.values())[len(self.stored) :]
        for shapes, *own in self.file.batches([self.file.shapes, *self.stored]):
            columns = dict(zip(self.columns, [*own, *(column[start : start + len(shapes)] for column in added)]))
            yield Table(columns, self.crs, self.wkb_type, [shape or None for shape in shapes.tolist()], self.fields)
            start += len(shapes)


def stored_table(source: VectorInput) -> tuple[StoredTable, Array] | None:
    """Return a layer to write again with more columns, and its points' coordinates, if it can stay in its file."""
    fields = {one.name(): one for one in source.fields.toList()}
    if not (file := ColumnFile.behind(source, list(fields))) or not (read := file.read([])):
        return None
    columns = {name: np.empty(0) for name in fields}
    return StoredTable(columns, source.crs, source.wkb_type, [], fields, None, file, list(fields)), read[0]
