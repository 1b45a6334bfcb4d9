"""Scintrex CG-6 surveys. Its columns X and Y are tilts."""

from __future__ import annotations

import re

from .. import records
from ..records import Record
from ..sheet import Sheet, TableOptions, starts_any
from ..text_files import TextFile

TITLE = "Scintrex CG-6"
RENAMED = {"X": "TiltX", "Y": "TiltY"}
WORDS = ("Station", "Line", "Corrections")  # how the names of columns that are no figures begin
_HEADING = r"/?\s*Station([\s,;])\s*Date\b.*\bCorrGrav\b"


def recognises(text: TextFile) -> bool:
    return starts_any(text.head[:100], _HEADING)


def _fix(record: Record, source: str) -> tuple[str, str] | None:
    """The latitude and longitude of GPS or User, where there are any."""
    fix = record.get(f"Lat{source}", ""), record.get(f"Lon{source}", "")
    return fix if all(fix) and any(map(float, fix)) else None


class _Parser(records.Parser):
    def __init__(self, sources: tuple[str, ...] = ()) -> None:
        self._names: list[str] = []
        self._separator: str | None = None
        self._sources = sources

    def _cells(self, line: str) -> list[str]:
        return [cell.strip() for cell in line.strip().split(self._separator)]

    def parse(self, line: str) -> Record | None:
        if heading := re.match(_HEADING, line):
            self._separator = None if heading[1] == " " else heading[1]
            self._names = [RENAMED.get(name, name) for name in self._cells(line.lstrip("/"))]
            return None
        if line.startswith("/") or not self._names:
            return None
        record = records.paired(self._names, self._cells(line))
        year, month, day = map(int, re.split("[-/]", record["Date"]))
        if year < 1000:  # a spreadsheet has turned it round
            raise ValueError(year)
        stamp = records.stamp(records.day_of(year, month, day), records.seconds_of(record["Time"]))
        for name, cell in record.items():
            if name not in ("Date", "Time") and not name.startswith(WORDS):
                record[name] = records.figure(cell)
        record["Date"], record["Time"] = stamp
        if fix := next(filter(None, (_fix(record, source) for source in self._sources)), None):
            record["latitude"], record["longitude"] = fix
        return record


def read(text: TextFile, options: TableOptions) -> Sheet:
    """A reading lies at its GPS fix, or else at the user's position, unless that was typed once for the tide."""
    stations, typed = set(), set()
    for record in records.parsed(TITLE, text, _Parser()):
        stations.add(record["Station"])
        typed.add(_fix(record, "User"))
    sources = ("GPS",) if len(typed) == 1 < len(stations) else ("GPS", "User")
    return records.sheet(TITLE, text, lambda: _Parser(sources))
