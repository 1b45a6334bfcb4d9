"""Tables of features, and writing them to any of Processing's destinations."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsVectorFileWriter,
    QgsWkbTypes,
)

from ..geophysics import journal
from ..geophysics.journal import InputError
from ..geophysics.samples import Array
from ..geophysics.text import tr
from . import column_names, compat
from .coordinates import Crs
from .staging import DATABASE_SUFFIXES, Staged, cannot_write

BATCH = 5000
MOST_INDEXED = 80_000  # features; building a spatial index takes longer than writing them, and cannot be cancelled
SPREADSHEET_SUFFIXES = (".csv", ".tsv", ".xlsx", ".ods")
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


@dataclass
class Table:
    """Columns are arrays, NaN or None where empty. `fields` keeps the definitions of columns copied from a layer."""

    columns: dict[str, Array]
    crs: Crs
    wkb_type: Any = QgsWkbTypes.Type.NoGeometry
    shapes: list[bytes | None] | None = None
    fields: dict[str, QgsField] = field(default_factory=dict)

    @classmethod
    def of_points(cls, points: Array, columns: dict[str, Array], crs: Crs) -> Table:
        """Rows of x, y and maybe z; one that is not finite has no geometry."""
        has_z = points.shape[1] == 3
        head, size = struct.pack("<BI", 1, 1001 if has_z else 1), 8 * points.shape[1]
        raw, placed = np.ascontiguousarray(points, "<f8").tobytes(), np.isfinite(points).all(axis=1).tolist()
        shapes = [
            head + raw[row * size : (row + 1) * size] if ok else None for row, ok in journal.watched(enumerate(placed))
        ]
        return cls(columns, crs, QgsWkbTypes.Type.PointZ if has_z else QgsWkbTypes.Type.Point, shapes)

    def __len__(self) -> int:
        return len(self.shapes if self.shapes is not None else next(iter(self.columns.values())))

    def extend(self, added: dict[str, Array]) -> None:
        """A column that is in the way keeps its values under another name."""
        names = column_names.distinct([*added, *self.columns])[len(added) :]
        for old, new in zip(self.columns, names):
            if old != new:
                journal.warn(tr("The field “{old}” is now “{new}”.", old=old, new=new))
                self.fields[new] = QgsField(self.fields.pop(old))
                self.fields[new].setName(new)
        self.columns = {**dict(zip(names, self.columns.values())), **added}

    def definitions(self) -> QgsFields:
        fields = QgsFields()
        for name, column in self.columns.items():
            kind = {"f": "f", "i": "i", "u": "i", "b": "i"}.get(column.dtype.kind, "s")
            fields.append(self.fields[name] if name in self.fields else compat.make_field(name, kind))
        return fields

    def batches(self, for_spreadsheet: bool = False) -> Iterator[list[QgsFeature]]:
        for start in journal.steps(range(0, len(self), BATCH)):
            rows = slice(start, start + BATCH)
            columns = [_cells(column[rows], for_spreadsheet) for column in self.columns.values()]
            shapes: Iterable[bytes | None] = self.shapes[rows] if self.shapes is not None else [None] * len(columns[0])
            batch = []
            for shape, *attributes in zip(shapes, *columns):
                feature = QgsFeature()
                feature.setAttributes(attributes)
                if shape:
                    geometry = QgsGeometry()
                    geometry.fromWkb(shape)
                    feature.setGeometry(geometry)
                batch.append(feature)
            yield batch


def _cells(column: Array, for_spreadsheet: bool) -> list[Any]:
    """Python values: a sink refuses numpy's, silently."""
    if column.dtype.kind == "f":
        return np.where(np.isfinite(column), column.astype(object), np.array(None)).tolist()
    return [as_spreadsheet_text(cell) for cell in column.tolist()] if for_spreadsheet else column.tolist()


def as_spreadsheet_text(cell: Any) -> Any:
    """Keeps a spreadsheet from running a user's text as a formula."""
    return "'" + cell if isinstance(cell, str) and cell.startswith(FORMULA_STARTS) else cell


def fill_sink(sink: Any, table: Table, destination: Path | str, for_spreadsheet: bool = False) -> None:
    for batch in table.batches(for_spreadsheet):
        if not sink.addFeatures(batch, QgsFeatureSink.Flag.FastInsert):
            raise cannot_write(destination, sink.lastError())


def driver_for(path: Path) -> str:
    driver = QgsVectorFileWriter.driverForExtension(path.suffix)
    if not driver:
        raise InputError(tr("“{name}” is not a vector format that QGIS can write. Use .gpkg.", name=path.name))
    return str(driver)


def _index_options(count: int) -> list[str]:
    return ["SPATIAL_INDEX=NO"] if count > MOST_INDEXED else []


def write_file(table: Table, staged: Staged, layer_name: str, context: QgsCoordinateTransformContext) -> None:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName, options.fileEncoding = driver_for(staged.path), layer_name, "UTF-8"
    definitions, for_spreadsheet = table.definitions(), staged.path.suffix.lower() in SPREADSHEET_SUFFIXES
    for number, name in enumerate(table.columns if for_spreadsheet else []):
        definitions.rename(number, as_spreadsheet_text(name))
    taken = {name.lower() for name in table.columns}
    if options.driverName == "GPKG":  # a user's own column of either name need not be a key or a geometry
        options.layerOptions = [
            f"{option}={next(name + '_' * n for n in range(99) if name + '_' * n not in taken)}"
            for option, name in (("FID", "fid"), ("GEOMETRY_NAME", "geom"))
        ] + _index_options(len(table))
    elif options.driverName == "CSV" and table.shapes is not None:
        options.layerOptions = ["GEOMETRY=AS_WKT"]
    writer = QgsVectorFileWriter.create(str(staged.path), definitions, table.wkb_type, table.crs, context, options)
    try:
        if writer.hasError():
            raise cannot_write(staged.target, writer.errorMessage())
        fill_sink(writer, table, staged.target, for_spreadsheet)
    finally:
        del writer  # closes the file
    if len(table) and _count_in(staged.path) != len(table):  # a full disk may show only now
        raise cannot_write(staged.target, tr("the file came out incomplete"))


def _open(path: Path, flags: int = 0) -> Any:
    try:
        return gdal.OpenEx(str(path), gdal.OF_VECTOR | flags) if path.is_file() else None
    except RuntimeError:
        return None


def _count_in(path: Path) -> int:
    file = _open(path)
    return int(file.GetLayer(0).GetFeatureCount()) if file and file.GetLayerCount() else -1


def holds_more_than(path: Path, layer_name: str) -> bool:
    """Whether this is a database with other content, which must not be replaced as a whole."""
    file = _open(path, gdal.OF_RASTER) if path.suffix.lower() in DATABASE_SUFFIXES else None
    if file is None:
        return False
    names = {file.GetLayer(number).GetName().lower() for number in range(file.GetLayerCount())}
    return bool(file.RasterCount or file.GetSubDatasets() or names - {layer_name.lower(), "layer_styles"})


def merge_into(staged: Staged, layer_name: str) -> None:
    """Copy the staged layer into the existing database in one transaction: a failure or cancel changes nothing."""
    source, target = _open(staged.path), _open(staged.target, gdal.OF_UPDATE)
    if target is None or target.StartTransaction() != ogr.OGRERR_NONE:
        raise OSError(gdal.GetLastErrorMsg())
    try:
        layer = source.GetLayerByName(layer_name)
        options = [
            "OVERWRITE=YES",
            f"FID={layer.GetFIDColumn()}",
            f"GEOMETRY_NAME={layer.GetGeometryColumn() or 'geom'}",
            *_index_options(layer.GetFeatureCount()),
        ]
        copy = target.CreateLayer(layer_name, layer.GetSpatialRef(), layer.GetGeomType(), options)
        # CopyLayer would start a transaction of its own.
        if copy is None or copy.CreateFields(layer.schema) or any(map(copy.CreateFeature, journal.watched(layer))):
            raise OSError(gdal.GetLastErrorMsg())
    except BaseException:
        target.RollbackTransaction()
        raise
    if target.CommitTransaction() != ogr.OGRERR_NONE:
        raise OSError(gdal.GetLastErrorMsg())
