"""Puts one table into a GeoPackage or SQLite file, and leaves all else in it alone.

The file is never replaced, since it may hold projects and styles, or be open in QGIS. A table that is there already
stays until its successor has been written whole, under another name.
"""

from __future__ import annotations

import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Callable

from osgeo import gdal, ogr
from qgis.core import QgsVectorLayerExporter

from ...geophysics.core import progress
from ...geophysics.core.errors import InputError
from ...geophysics.core.text import tr
from .. import gdal_files
from ..vector.features import Table
from . import raster_formats, vector_files
from .bulk_rows import quoted
from .staging import cannot_write, require_room
from .vector_files import CreateOptions

FEATURES, RASTER = "ogr", "gdal"  # the kinds of table, by the provider that reads each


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
    literal = "'" + table.replace("'", "''") + "'"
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


def _write_or_leave_out(path: Path, name: str, write: Callable[[str], None]) -> None:
    is_new = not exists(path)
    try:
        write(name)
    except BaseException:
        with suppress(OSError, InputError):
            if is_new:
                path.unlink()
            elif name.lower() in tables(path):
                with _opened(path) as file:
                    _drop(file, name)
        raise


def _swap(path: Path, old: str, new: str) -> None:
    with _opened(path) as file:
        if file.StartTransaction() != ogr.OGRERR_NONE:
            raise OSError(gdal.GetLastErrorMsg())
        try:
            _drop(file, old)
            _execute(file, f"ALTER TABLE {quoted(new)} RENAME TO {quoted(old)}")
        except BaseException:
            file.RollbackTransaction()
            raise
        if file.CommitTransaction() != ogr.OGRERR_NONE:
            raise OSError(gdal.GetLastErrorMsg())


def _put(path: Path, name: str, write: Callable[[str], None], can_rename: bool) -> None:
    try:
        if name.lower() not in tables(path):
            _write_or_leave_out(path, name, write)
            return

        def write_and_take_over(spare: str) -> None:
            write(spare)
            progress.checkpoint()
            if can_rename:
                _swap(path, name, spare)
                return
            with _opened(path) as file:  # the spare has shown that the table can be written, and has made room
                _drop(file, spare)
                _drop(file, name)
            with progress.past_cancelling():
                write(name)

        _write_or_leave_out(path, f"unfinished_{secrets.token_hex(6)}", write_and_take_over)
    except (OSError, RuntimeError) as error:
        raise cannot_write(path, error) from None


def put_features(path: Path, name: str, table: Table, options: CreateOptions) -> None:
    driver = vector_files.driver_for(path)

    def write(table_name: str) -> None:
        settings = {
            **options,
            "driverName": driver,
            "layerName": table_name,
            "update": exists(path),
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
            del sink  # closes the file

    _put(path, name, write, can_rename=driver == "GPKG")


def put_raster(path: Path, name: str, geotiff: Path) -> None:
    def write(table_name: str) -> None:
        raster_formats.convert(geotiff, path, ["APPEND_SUBDATASET=YES", f"RASTER_TABLE={table_name}"])

    _put(path, name, write, can_rename=False)
