"""Geometrics G-856 dumps: line, day of the year, time, station, and tenths of a nanotesla. They have no year."""

from __future__ import annotations

import datetime
import re

from ...geophysics.core import log
from ...runtime.translation import tr
from .. import records
from ..records import Record
from ..sheet import Sheet, TableOptions
from ..text_files import TextFile

TITLE = "Geometrics G-856"
_ROW = re.compile(r"([* ]) *(\d{1,3}) +(\d{1,3}) (\d{6}) *(\d{1,5})([? ]) *(\d{6})(?:[? ] *(\d{6}))?\s*")


def recognises(text: TextFile) -> bool:
    """Without a star or a question mark it could be any table of whole numbers, but for its exact spacing."""
    lines = [line for line in text.head[:100] if line.strip()]
    rows = list(filter(None, map(_ROW.fullmatch, lines)))
    marked = any(row[1] == "*" or row[6] == "?" or (row.end(4), row.end(7)) == (15, 27) for row in rows)
    return marked and len(rows) > len(lines) / 2


class _Parser(records.Parser):
    def __init__(self, year: int | None) -> None:
        self._year, self._last_day = year, 0

    def parse(self, line: str) -> Record:
        row = _ROW.fullmatch(line)
        if row is None or int(row[3]) > 366:
            raise ValueError(line)
        day, seconds, date = int(row[3]), records.seconds_of(row[4]), None
        if self._year:
            self._year += day < self._last_day - 300
            date, self._last_day = datetime.date(self._year, 1, 1) + datetime.timedelta(day - 1), day
        spelled, time = records.stamp(date, seconds)
        record = {"line": str(int(row[2])), "station": str(int(row[5])), "day": str(day)}
        record.update({"date": spelled} if date else {})
        record.update(time=time, mag=f"{int(row[7]) / 10:.1f}", weak_signal=str(int(row[6] == "?")))
        return {**record, "mag_2": f"{int(row[8]) / 10:.1f}"} if row[8] else record


def read(text: TextFile, options: TableOptions) -> Sheet:
    if options.year is None:
        log.warn(tr("A G-856 records the day of the year, but no year. Set YEAR to get dates."))
    return records.sheet(TITLE, text, lambda: _Parser(options.year))
