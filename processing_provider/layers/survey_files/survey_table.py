"""A survey file as a table of typed columns. One pass learns them, and one writes them."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

import numpy as np
from qgis.core import QgsWkbTypes

from ...formats import column_names, dates, files, numbers, text_files
from ...formats.missing import Codes
from ...formats.sheet import Chunk, Sheet, TableOptions, no_rows
from ...formats.tables import gdf2, recognition
from ...formats.tables.columns import TEXT, Column, unpacked
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from ...runtime.translation import tr
from .. import compat
from ..coordinates import Crs
from ..vector.features import StreamedTable, Table
from . import survey_positions, workbooks

AUTOMATIC, POINT, COMMA = range(3)


def read_sheet(path: Path, encoding: str | None, wanted: str | None, options: TableOptions) -> Sheet:
    """`wanted` is a workbook's sheet, or a file in a zip."""
    file = gdf2.data_file(files.survey_in(path, wanted))
    if workbooks.recognises(file):
        names_the_file = wanted and PurePosixPath(wanted).name.lower() == file.name.lower()
        sheet = workbooks.read(file, None if names_the_file else wanted, options)
    else:
        sheet = recognition.read(text_files.opened(file, encoding), options)
    log.note(tr("Format: {format}.", format=sheet.title))
    return sheet


@dataclass
class Settings:
    position: survey_positions.PositionRequest = field(default_factory=survey_positions.PositionRequest)
    decimal_mark: int = AUTOMATIC
    date_order: int = dates.AUTOMATIC
    codes: Codes = field(default_factory=Codes)
    spare_bytes: float = 0  # a table that packs into these is read only once


def _uses_comma(sheet: Sheet, name: str) -> bool:
    """Reads on, until some cell tells."""
    doubt = None
    with log.muted():
        for chunk in sheet.chunks():
            cells = [cell for column in chunk for cell in column if "," in cell or "." in cell]
            try:
                if numbers.decimal_comma(cells, name):
                    return True
            except InputError as error:
                doubt = error
                continue
            if any(numbers.has_sure_point(cell) for cell in cells):
                return False
    if doubt:
        raise doubt
    return False


class SurveyTable:
    """Making one reads the whole sheet."""

    def __init__(self, sheet: Sheet, name: str, settings: Settings) -> None:
        self._sheet, self._name, mark = sheet, name, settings.decimal_mark
        self._comma = _uses_comma(sheet, name) if mark == AUTOMATIC else mark == COMMA
        names = column_names.distinct(sheet.names)
        self._columns = [Column(name, sheet.nulls.get(number), settings.codes) for number, name in enumerate(names)]
        self._packed: list[list[Array | str]] | None = []  # by chunk and column
        self._count, pairs = self._learn(settings)
        log.note(tr("Rows read: {count}.", count=self._count))
        self._pair, self._crs = survey_positions.best(pairs, settings.position), Crs()
        self._kept = [
            number
            for number, column in enumerate(self._columns)
            if column.is_filled or (sheet.names[number].strip() and number not in sheet.spare)
        ]
        for number, title in zip(self._kept, column_names.distinct([sheet.names[number] for number in self._kept])):
            self._columns[number].name = title if sheet.names[number].strip() else names[number]
            self._columns[number].settle(settings.date_order, self._pair is not None and number in self._pair.axes)
        texts = [number for number in self._kept if self._columns[number].kind == TEXT]
        if self._packed and not all(isinstance(chunk[number], str) for chunk in self._packed for number in texts):
            self._packed = None  # a column showed itself as text too late
        if self._pair:
            self._crs = survey_positions.crs_of(self._pair, settings.position.crs, sheet.crs)
            self._pair.settle(self._crs)
        else:
            log.note(
                tr(
                    "No coordinate columns were found, so the result is a table. To make points, "
                    "set X_COLUMN and Y_COLUMN."
                )
            )

    def _learn(self, settings: Settings) -> tuple[int, list[survey_positions.Pair]]:
        """The count of rows, and the columns that may place them."""
        count, pairs, room = 0, [], settings.spare_bytes
        for chunk in self._sheet.chunks():
            if not count:
                pairs = survey_positions.candidates(
                    self._columns, chunk, self._sheet, settings.position, settings.codes
                )
            count += len(chunk[0])
            for column, cells in zip(self._columns, chunk):
                progress.checkpoint()
                column.add(cells, self._comma)
            for pair in pairs:
                pair.add(chunk, self._comma)
            if self._packed is not None:
                self._packed.append([column.packed(cells, self._comma) for column, cells in zip(self._columns, chunk)])
                if (room := room - sum(map(sys.getsizeof, self._packed[-1]))) < 0:
                    self._packed = None
        if not count:
            raise no_rows()
        return count, pairs

    def readings(self) -> tuple[str, Array] | None:
        """The name and a sample of the column to colour the points by."""
        numeric = {self._columns[n].name: self._columns[n] for n in self._kept if self._columns[n].kind != TEXT}
        names = column_names.matching(list(numeric), "reading")
        return (names[0], numeric[names[0]].sample()) if names and self._pair else None

    def _typed(self, chunk: Chunk) -> dict[str, Array]:
        return {self._columns[n].name: self._columns[n].typed(chunk[n], self._comma) for n in self._kept}

    def _chunks_again(self) -> Iterator[Chunk]:
        if self._packed is None:
            return self._sheet.chunks()
        return (list(map(unpacked, chunk)) for chunk in progress.steps(self._packed))

    def _parts(self) -> Iterator[Table]:
        count = lost = 0
        for chunk in self._chunks_again():
            count += len(chunk[0])
            if self._pair is None:
                yield Table(self._typed(chunk), self._crs)
                continue
            points = self._pair.points(chunk, self._comma)
            lost += int(np.isnan(points).any(axis=1).sum())
            yield Table.of_points(points, self._typed(chunk), self._crs)
        if count != self._count:
            raise InputError(tr("“{name}” changed while it was read. Import it again.", name=self._name))
        if lost:
            log.warn(tr("{count} rows have no position. They are in the table, but not on the map.", count=lost))

    def table(self) -> StreamedTable:
        kept = [self._columns[number] for number in self._kept]
        return StreamedTable(
            {column.name: np.empty(0) for column in kept},
            self._crs,
            QgsWkbTypes.Type.Point if self._pair else QgsWkbTypes.Type.NoGeometry,
            [] if self._pair else None,
            {column.name: compat.make_field(column.name, column.kind) for column in kept},
            count=self._count,
            source=self._parts,
        )
