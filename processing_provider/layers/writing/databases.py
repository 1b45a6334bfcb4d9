"""Puts one table into a GeoPackage or SQLite file, and leaves all else in it alone.

The file is never replaced or deleted, since it may hold projects and styles, or be open in QGIS. A table is written
whole under a spare name, and then takes its own in one transaction.
"""

from __future__ import annotations

import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Callable

from osgeo import gdal, ogr
from qgis.core import QgsVectorLayerExporter
from qgis.PyQt import sip

from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from .. import gdal_files, stored_records
from ..vector.features import Table
from . import raster_formats, vector_files
from .bulk_rows import quoted
from .staging import cannot_write, require_room
from .vector_files import CreateOptions

FEATURES, RASTER = "ogr", "gdal"  # the kinds of table, by the provider that reads each
RASTER_NAMED_IN = (
    ("gpkg_contents", "table_name"),
    ("gpkg_contents", "identifier"),
    ("gpkg_tile_matrix_set", "table_name"),
    ("gpkg_tile_matrix", "table_name"),
    ("gpkg_2d_gridded_coverage_ancillary", "tile_matrix_set_name"),
    ("gpkg_2d_gridded_tile_ancillary", "tpudt_name"),
    ("gpkg_extensions", "table_name"),
    ("gpkg_metadata_reference", "table_name"),
)
_SPARE = re.compile(r"unfinished_[0-9a-f]{12}")


def _literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def exists(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


def _unavailable(path: Path) -> InputError:
    require_room(path, path.parent)
    return InputError(
        tr(
            "“{path}” cannot be opened for writing: it is locked, damaged or no database. Save or stop any edits to "
            "it, or choose another name.",
            path=path,
        )
    )


@contextmanager
def _opened(path: Path) -> Iterator[gdal.Dataset]:
    file = gdal_files.opened(path, gdal.OF_VECTOR | gdal.OF_UPDATE)
    if file is None or file.GetDriver().ShortName not in ("GPKG", "SQLite"):
        raise _unavailable(path)
    yield file


def _execute(file: gdal.Dataset, statement: str) -> list[str]:
    """The first column of the result. Raises OSError where the statement fails."""
    gdal.ErrorReset()
    try:
        with gdal_files.quiet():
            result = file.ExecuteSQL(statement)
    except RuntimeError as error:
        raise OSError(str(error)) from None
    if result is None:
        if gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise OSError(gdal.GetLastErrorMsg())
        return []
    cells = [row.GetFieldAsString(0) for row in result]
    file.ReleaseResultSet(result)
    return cells


def tables(path: Path) -> dict[str, str]:
    """The kind of each, by its name in lower case, in the file's order."""
    if not exists(path):
        return {}
    with _opened(path) as file:
        found = {file.GetLayer(number).GetName().lower(): FEATURES for number in range(file.GetLayerCount())}
        if file.GetDriver().ShortName == "GPKG":
            rasters = "SELECT table_name FROM gpkg_contents WHERE data_type IN ('tiles', '2d-gridded-coverage')"
            found.update({name.lower(): RASTER for name in _execute(file, rasters)})
    found.pop("layer_styles", None)
    return found


def default_style(path: Path, table: str) -> str | None:
    """The name of the style that QGIS opens a table with."""
    literal = _literal(table)
    with _opened(path) as file, suppress(OSError):  # there may be no styles at all
        names = _execute(file, f"SELECT styleName FROM layer_styles WHERE useAsDefault AND f_table_name = {literal}")  # nosec B608
        return names[0] if names else None
    return None


def require_unlocked(path: Path) -> None:
    if exists(path):
        with _opened(path) as file:
            try:
                _execute(file, "BEGIN IMMEDIATE")
                _execute(file, "ROLLBACK")
            except OSError:
                raise _unavailable(path) from None


def _drop(file: gdal.Dataset, name: str) -> None:
    if file.GetLayerByName(name) is None:  # a raster
        _execute(file, f"DROP TABLE {quoted(name)}")
    else:
        _execute(file, f"DELLAYER:{name}")


def _rename_raster(file: gdal.Dataset, old: str, new: str) -> None:
    """GDAL can do this itself only from 3.10. The table's triggers hold its old name, and are optional."""
    triggers = f"SELECT name FROM sqlite_master WHERE type = 'trigger' AND tbl_name = {_literal(old)}"  # nosec B608
    for trigger in _execute(file, triggers):
        _execute(file, f"DROP TRIGGER {quoted(trigger)}")
    _execute(file, "PRAGMA defer_foreign_keys = ON")
    _execute(file, f"ALTER TABLE {quoted(old)} RENAME TO {quoted(new)}")
    present = _execute(file, "SELECT name FROM sqlite_master WHERE type = 'table'")
    for table, column in RASTER_NAMED_IN:
        if table in present:
            _execute(file, f"UPDATE {table} SET {column} = {_literal(new)} WHERE {column} = {_literal(old)}")  # nosec B608


def _copy(file: gdal.Dataset, layer: ogr.Layer, name: str) -> None:
    """As GDAL's CopyLayer, which loses the rows within a transaction."""
    if (copy := file.CreateLayer(name, layer.GetSpatialRef(), layer.GetGeomType(), ["LAUNDER=NO"])) is None:
        raise OSError(gdal.GetLastErrorMsg())
    copy.CreateFields(layer.schema)
    for feature in progress.watched(layer):
        (same := ogr.Feature(copy.GetLayerDefn())).SetFrom(feature)
        if copy.CreateFeature(same) != ogr.OGRERR_NONE:
            raise OSError(gdal.GetLastErrorMsg())


def _rename(file: gdal.Dataset, old: str, new: str) -> None:
    if (layer := file.GetLayerByName(old)) is None:
        _rename_raster(file, old, new)
    elif file.GetDriver().ShortName == "GPKG":
        _execute(file, f"ALTER TABLE {quoted(old)} RENAME TO {quoted(new)}")
    else:  # SQLite's driver cannot rename
        _copy(file, layer, new)
        _drop(file, old)


def _take_over(path: Path, name: str, spare: str) -> None:
    """Give the spare table its name, in place of any table that has it, in one transaction."""
    is_taken = name.lower() in tables(path)
    with _opened(path) as file:
        if file.StartTransaction() != ogr.OGRERR_NONE:
            raise OSError(gdal.GetLastErrorMsg())
        try:
            if is_taken:
                _drop(file, name)
            _rename(file, spare, name)
        except BaseException:
            file.RollbackTransaction()
            raise
        if file.CommitTransaction() != ogr.OGRERR_NONE:
            raise OSError(gdal.GetLastErrorMsg())


def drop_unfinished(path: Path) -> None:
    """Remove the spare tables of runs that failed or were killed. The caller holds the file's lock."""
    for name in filter(_SPARE.fullmatch, tables(path)):
        with _opened(path) as file, suppress(OSError):
            _drop(file, name)


def _put(path: Path, name: str, write: Callable[[str], None]) -> None:
    spare = f"unfinished_{secrets.token_hex(6)}"
    try:
        write(spare)
        progress.checkpoint()
        _take_over(path, name, spare)
    except (OSError, RuntimeError) as error:
        raise cannot_write(path, error) from None
    finally:
        with suppress(InputError):
            drop_unfinished(path)


def put_features(path: Path, name: str, table: Table, options: CreateOptions) -> None:
    """Add a table of features to a database that exists, or replace the one of that name."""
    driver = vector_files.driver_for(path)

    def write(table_name: str) -> None:
        settings = {
            **options,
            "driverName": driver,
            "layerName": table_name,
            "update": True,
            "fileEncoding": "UTF-8",
            "layerOptions": vector_files.layer_options(table, driver, options),
        }
        # Processing's sink for a database. Made by Processing, it would take the format of a.b.gpkg to be b.gpkg.
        sink = QgsVectorLayerExporter(str(path), "ogr", table.definitions(), table.wkb_type, table.crs, True, settings)
        try:
            if sink.errorMessage():
                raise cannot_write(path, sink.errorMessage())
            vector_files.fill(sink, table, path)
            if not sink.flushBuffer():
                raise cannot_write(path, sink.errorMessage())
        finally:
            sip.delete(sink)  # closes the file, which a traceback would hold open
        if driver == "GPKG" and table.record is not None:
            stored_records.put_in_file(path, table_name, table.record)

    _put(path, name, write)


def put_raster(path: Path, name: str, geotiff: Path) -> None:
    """Add a raster to a GeoPackage that exists, or replace the one of that name."""

    def write(table_name: str) -> None:
        raster_formats.convert(geotiff, path, ["APPEND_SUBDATASET=YES", f"RASTER_TABLE={table_name}"])

    _put(path, name, write)


def leave_as_one_file(path: Path) -> None:
    """End the write-ahead logging that QGIS turns on, with which a read-only share cannot open the file.

    SQLite refuses while the file is open elsewhere, and then it is for that program to end.
    """
    with suppress(InputError, OSError), _opened(path) as file:
        _execute(file, "PRAGMA busy_timeout = 0")
        _execute(file, "PRAGMA journal_mode = DELETE")
