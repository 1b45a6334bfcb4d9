"""A survey file as a table of typed columns, placed on the map where it has coordinates."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Callable

import numpy as np

from ...formats import column_names, dates, delimited, gdf2, numbers, text_files
from ...formats.delimited import Sheet
from ...geophysics.core import log, progress
from ...geophysics.core.errors import InputError
from ...geophysics.core.samples import Array
from ...geophysics.core.text import tr
from .. import compat, coordinates
from ..coordinates import Crs
from . import attributes
from .features import Table

AUTOMATIC, POINT, COMMA = range(3)
_CODE = re.compile(r"^\s*(0\d+|\d{16,})\s*$", re.MULTILINE)  # as a number it would lose digits
_ANGLE = re.compile(r"([-+NSEW]?)\s*([\d.]+)[°º:\s]*(?:([\d.]+)['’′:\s]*(?:([\d.]+)[\"”″']*)?)?\s*([NSEW]?)")


def read_sheet(path: Path, encoding: str | None, admit: Callable[[int], None]) -> Sheet:
    if path.suffix.lower() in (".dfn", ".des"):
        path = text_files.sibling(path, path.stem + ".dat") or path.with_suffix(".dat")
    text = text_files.read_text(path, encoding, admit)
    definition = text_files.sibling(path, path.stem + ".dfn") if path.suffix.lower() == ".dat" else None
    return gdf2.read(text, text_files.read_text(definition)) if definition else delimited.read(text)


def _uses_comma(sheet: Sheet, name: str, decimal_mark: int) -> bool:
    if decimal_mark != AUTOMATIC:
        return decimal_mark == COMMA
    step = max(len(sheet.columns[0]) // 5000, 1)
    return numbers.decimal_comma([cell for cells in sheet.columns for cell in cells[::step]], name)


def _iso_dates(cells: Sequence[str], name: str, order: int) -> Array | None:
    if any(":" in cell or re.fullmatch(r"\s*\d{1,6}([.,]\d+)?\s*", cell) for cell in progress.watched(set(cells))):
        return None
    try:
        days = dates.read_dates(cells, name, order)
    except InputError as doubt:
        log.warn(tr("{doubt} The column was kept as it is.", doubt=doubt))
        return None
    spelled = np.nan_to_num(days).astype("int64").astype("datetime64[D]").astype(str).astype(object)
    return np.where(np.isnan(days), np.array(None), spelled)


def _typed(table: Table, name: str, cells: Sequence[str], comma: bool, date_order: int) -> Array:
    if column_names.matching([name], "date") and (days := _iso_dates(cells, name, date_order)) is not None:
        return days
    values, unread = numbers.column(cells, comma)
    read = np.isfinite(values)
    if unread or _CODE.search(numbers.latin("\n".join(cells))):
        if 0 < len(unread) < 0.2 * read.sum():
            log.warn(
                tr(
                    "“{name}” was kept as text, because {count} cells such as “{value}” are not numbers.",
                    name=name,
                    count=len(unread),
                    value=cells[unread[0]],
                )
            )
        tidy = {
            cell: (cell if re.search(r"[^\W\d]", cell) else numbers.latin(cell)).strip() or None
            for cell in progress.watched(dict.fromkeys(cells))
        }
        return attributes.objects([tidy[cell] for cell in progress.watched(cells)])
    if (
        not read.any()
        or np.any(values[read] % 1)
        or np.abs(values[read]).max() > 1e15
        or re.search(r"[,٫]" if comma else r"[.٫]", "".join(cells))
    ):
        return values
    table.fields[name] = compat.make_field(name, "i")
    whole = np.nan_to_num(values).astype(np.int64)
    return whole if read.all() else np.where(read, whole.astype(object), np.array(None))


def _degrees(cell: str) -> float:
    angle = _ANGLE.fullmatch(numbers.unguarded(numbers.latin(cell).strip()).upper().replace(",", "."))
    parts = [numbers.parse(part or "0") for part in angle.groups()[1:4]] if angle else [None]
    if angle is None or None in parts:
        return np.nan
    return float(np.array(parts) @ [1, 1 / 60, 1 / 3600]) * (-1 if {angle[1], angle[5]} & set("-SW") else 1)


def _column_called(sheet: Sheet, name: str) -> str:
    alike = [other for other in sheet.names if other.lower() == name.lower()]
    if not alike and name.isdecimal() and 1 <= int(name) <= len(sheet.names):
        return sheet.names[int(name) - 1]
    if not alike:
        raise InputError(
            tr("The file has no column “{name}”. Choose one of: {names}.", name=name, names=", ".join(sheet.names))
        )
    return alike[0]


def _coordinate_columns(sheet: Sheet, crs: Crs | None, given: Sequence[str | None]) -> list[str] | None:
    pairs = [("longitude", "latitude"), ("east", "north")][:: 1 if crs is None or crs.isGeographic() else -1]
    options = [
        [
            [_column_called(sheet, name)] if name else column_names.matching(sheet.names, role)
            for name, role in zip(given, pair)
        ]
        for pair in pairs
    ]
    chosen = next(([x[0], y[0]] for x, y in options if x and y), None)
    if chosen is None and any(given):
        raise InputError(tr("Only one coordinate column is known. Give both X_COLUMN and Y_COLUMN."))
    if (
        chosen is None
        and not sheet.named
        and len(sheet.names) > 2
        and not numbers.column([*sheet.columns[0][:50], *sheet.columns[1][:50]], False)[1]
    ):
        log.warn(
            tr(
                "The columns have no names, so the first two were taken as x and y. If that is wrong, give "
                "X_COLUMN and Y_COLUMN as numbers."
            )
        )
        chosen = sheet.names[:2]
    for parameter, name, typed in zip(("X_COLUMN", "Y_COLUMN"), chosen or [], given):
        if not typed:
            log.chose(parameter, name)
    return chosen


def _checked_crs(points: Array, names: Sequence[str], crs: Crs | None) -> Crs:
    placed = points[np.isfinite(points).all(axis=1)]
    if not len(placed):
        raise InputError(
            tr("The columns “{x}” and “{y}” hold no coordinates. Set X_COLUMN and Y_COLUMN.", x=names[0], y=names[1])
        )
    in_range = bool(np.all(np.abs(placed) <= [360, 90]))
    degrees = in_range and bool(column_names.matching(names, "latitude"))
    if crs is None and degrees:
        log.chose("CRS", "EPSG:4326")
        return coordinates.wgs84()
    if crs is None:
        log.warn(tr("No CRS was given, so the points have none. Give CRS to lay them over other maps."))
        return Crs()
    if degrees if not crs.isGeographic() else not in_range:
        raise InputError(
            tr(
                "The coordinates in “{x}” and “{y}” do not fit {crs}. Give the CRS that they were recorded in.",
                x=names[0],
                y=names[1],
                crs=crs.authid(),
            )
        )
    return crs


def as_table(
    sheet: Sheet,
    name: str,
    crs: Crs | None = None,
    columns: Sequence[str | None] = (None, None),
    decimal_mark: int = AUTOMATIC,
    date_order: int = dates.AUTOMATIC,
) -> Table:
    comma, table = _uses_comma(sheet, name, decimal_mark), Table({}, Crs())
    for column, cells in progress.steps(list(zip(sheet.names, sheet.columns))):
        table.columns[column] = _typed(table, column, cells, comma, date_order)
    log.note(tr("Rows read: {count}.", count=len(table)))
    chosen = _coordinate_columns(sheet, crs, columns)
    if chosen is None:
        log.note(
            tr("No coordinate columns were found, so the result is a table. To make points, set X_COLUMN and Y_COLUMN.")
        )
        return table
    points = np.empty((len(table), 2))
    for axis, column in enumerate(chosen):
        cells = sheet.columns[sheet.names.index(column)]
        points[:, axis], unread = numbers.column(cells, comma)
        if crs is None or crs.isGeographic():
            points[unread, axis] = [_degrees(cells[row]) for row in progress.watched(unread)]
    points[np.abs(np.nan_to_num(points)) > 1e12] = np.nan
    placed = Table.of_points(points, table.columns, _checked_crs(points, chosen, crs))
    placed.fields = table.fields
    if lost := int(np.isnan(points).any(axis=1).sum()):
        log.warn(tr("{count} rows have no position. They are in the table, but not on the map.", count=lost))
    return placed
