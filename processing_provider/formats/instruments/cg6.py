"""Scintrex CG-6 surveys, in the usual layout and in Tsoft's. Its columns X and Y are tilts."""

from __future__ import annotations

import re
from dataclasses import replace

from .. import records
from ..records import Record
from ..sheet import Sheet, TableOptions, starts_any
from ..text_files import TextFile

TITLE = "Scintrex CG-6"
RENAMED = {"X": "TiltX", "Y": "TiltY"}
FROM_TSOFT = {
    "Latitude(DD)": "LatUser",
    "Longitude(DD)": "LonUser",
    "Elevation(m)": "ElevUser",
    "RawGravity(mGals)": "RawGrav",
    "CorrGravity(mGals)": "CorrGrav",
    "TidalCorr(mGals)": "TideCorr",
    "GPSLat(DD)": "LatGPS",
    "GPSLong(DD)": "LonGPS",
    "GPSOrthHgt(m)": "ElevGPS",
    "InstHeight(cm)": "InstrHeight_cm",
}
WORDS = ("Station", "Line", "Corrections")  # how the names of columns that are no figures begin
_HEADING = r"/?\s*Station([\s,;])\s*Date\b.*\bCorrGrav\b"
_TSOFT_HEADING = r"/\s*Column Headers:"
Fix = tuple[str, str]


def _is_tsoft(text: TextFile) -> bool:
    return starts_any(text.head[:100], _TSOFT_HEADING) and starts_any(text.head[:200], r"/\s*CorrGravity")


def recognises(text: TextFile) -> bool:
    return starts_any(text.head[:100], _HEADING) or _is_tsoft(text)


def _fix(record: Record, source: str) -> Fix | None:
    """Return the latitude and longitude of GPS or User, where there are any."""
    fix = record.get(f"Lat{source}", ""), record.get(f"Lon{source}", "")
    is_void = source == "GPS" and record.get("GPSFixQuality") == "0"
    return fix if all(fix) and any(map(float, fix)) and not is_void else None


class _Parser(records.Parser):
    """`owners` gives the station for which each position was typed."""

    def __init__(self, owners: dict[Fix | None, str]) -> None:
        self._names: list[str] = []
        self._separator: str | None = None
        self._settings: Record = {}
        self._owners = owners

    def _cells(self, line: str) -> list[str]:
        return [cell.strip() for cell in line.strip().split(self._separator)]

    def _reading(self, line: str) -> Record | None:
        if heading := re.match(_HEADING, line):
            self._separator = None if heading[1] == " " else heading[1]
            self._names = [RENAMED.get(name, name) for name in self._cells(line.lstrip("/"))]
            return None
        if serial := re.match(r"/[\s,;]*Instrument Serial Number:[\s,;]*0*(\w+)", line):
            self._settings["Meter"] = serial[1]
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
        return {**record, **self._settings}

    def parse(self, line: str) -> Record | None:
        if (record := self._reading(line)) is None:
            return None
        typed = _fix(record, "User")
        if fix := _fix(record, "GPS") or (typed if self._owners.get(typed) == record["Station"] else None):
            record["latitude"], record["longitude"] = fix
        return record


class _TsoftParser(_Parser):
    """The station and the columns' names stand in comments, one to a line."""

    _is_naming = False

    def _remark(self, text: str) -> None:
        key, _, value = (part.strip() for part in text.partition(":"))
        if key == "Column Headers":
            self._names, self._is_naming = [], True
        elif not key or value:
            self._is_naming = False
        elif self._is_naming:
            self._names.append(FROM_TSOFT.get(key, key))
        if key in ("Station", "Line", "Occupation", "Meter"):
            self._settings[key] = value
        elif key == "Tidal Correction":
            self._settings["TIDE_APPLIED"] = str(int(value.lower() == "enabled"))

    def _reading(self, line: str) -> Record | None:
        if line.startswith("/"):
            self._remark(line[1:])
            return None
        record = records.paired(self._names, list(map(records.figure, line.split())))
        day = records.day_of(*(int(record.pop(name)) for name in ("Year", "Month", "DayOfMonth")))
        clock = ":".join(record.pop(name).zfill(2) for name in ("Hour", "Minute", "Second"))
        date, time = records.stamp(day, records.seconds_of(clock) + float(record.pop("MilliSec", 0)) / 1000)
        return {"Station": "", "Date": date, "Time": time, **record, **self._settings}


def read(text: TextFile, options: TableOptions) -> Sheet:
    """Return the readings, each at its GPS fix, or else at the position that was typed for its station.

    A typed position stays until the next is typed, so it is the first station's to use it. One that is typed for the
    whole survey serves only the tide.
    """
    parser = _TsoftParser if _is_tsoft(text) else _Parser
    stations: set[str] = set()
    owners: dict[Fix | None, str] = {}
    for record in records.rehearsed(text, parser({})):
        stations.add(record["Station"])
        owners.setdefault(_fix(record, "User"), record["Station"])
    if len(owners) == 1 < len(stations):
        owners = {}
    sheet = records.sheet(TITLE, text, lambda: parser(owners))
    return replace(sheet, axes=("longitude", "latitude") if "latitude" in sheet.names else ())
