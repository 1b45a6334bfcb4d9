"""Fills a new GeoPackage's empty table of points by SQL.

Through QGIS's writer, feature by feature, a survey's import takes three times as long, and falls behind ogr2ogr.
`scripts/benchmark.sh shortcuts` measures that.
"""

from __future__ import annotations

import sqlite3
import struct
from contextlib import closing
from itertools import chain, islice
from pathlib import Path

import numpy as np
from qgis.core import QgsWkbTypes

from ...geophysics.numerics.arrays import Array
from .. import compat
from ..vector.features import Table
from .staging import cannot_write

MOST_VALUES = 999  # in one statement, for the oldest SQLite


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def suits(table: Table) -> bool:
    """Points, with fields of numbers and text alone."""
    kinds = {compat.make_field("any", kind).type() for kind in "fis"}
    is_of_points = table.wkb_type in (QgsWkbTypes.Type.Point, QgsWkbTypes.Type.PointZ)
    return is_of_points and all(field.type() in kinds for field in table.definitions())


def _cells(column: Array) -> list[object]:
    if column.dtype.kind == "f":
        return np.where(np.isinf(column), np.nan, column).tolist()  # SQLite stores NaN as null
    cells: list[object] = column.tolist()
    return cells if column.dtype != object or compat.are_plain(cells) else list(map(compat.plain, cells))


def _insert(database: sqlite3.Connection, name: str, fields: list[str], columns: list[list[object]]) -> None:
    """Many rows to a statement."""
    step, values = max(MOST_VALUES // len(fields), 1) * len(fields), chain.from_iterable(zip(*columns))
    start = f"INSERT INTO {quoted(name)} ({','.join(map(quoted, fields))}) VALUES "  # nosec B608
    row = ",".join("?" * len(fields))
    while some := tuple(islice(values, step)):
        database.execute(start + ",".join([f"({row})"] * (len(some) // len(fields))), some)


def _fill(database: sqlite3.Connection, table: Table) -> None:
    name, geometry, crs = database.execute(
        "SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns"
    ).fetchone()
    # GDAL's triggers count the rows one at a time.
    counters = database.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?", [name])
    triggers, head = counters.fetchall(), struct.pack("<2sBBi", b"GP", 0, 1, crs)
    for trigger, _ in triggers:
        database.execute(f"DROP TRIGGER {quoted(trigger)}")
    layout = np.dtype([("kind", "V5"), ("place", "<f8", 2 + QgsWkbTypes.hasZ(table.wkb_type))])
    low, high = np.full(2, np.nan), np.full(2, np.nan)
    for part in table.parts():
        shapes = part.shapes or []
        blobs: list[object] = [shape and bytearray(head + shape) for shape in shapes]
        _insert(database, name, [geometry, *part.columns], [blobs, *map(_cells, part.columns.values())])
        places = np.frombuffer(b"".join(filter(None, shapes)), layout)["place"][:, :2].T.copy()
        low = np.fmin(low, np.fmin.reduce(places, axis=1, initial=np.nan))
        high = np.fmax(high, np.fmax.reduce(places, axis=1, initial=np.nan))
    for _, definition in triggers:
        database.execute(definition)
    database.execute("UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?", [*low, *high])
    if triggers:
        database.execute(f"UPDATE gpkg_ogr_contents SET feature_count = (SELECT COUNT(*) FROM {quoted(name)})")  # nosec B608


def fill(path: Path, table: Table, target: Path) -> None:
    """`path` is a staged file that no one has open, with this one table and no spatial index."""
    try:
        with closing(sqlite3.connect(path)) as database:
            database.execute("PRAGMA journal_mode = OFF")  # a file that fails is thrown away
            with database:
                _fill(database, table)
    except sqlite3.Error as error:
        raise cannot_write(target, error) from None
