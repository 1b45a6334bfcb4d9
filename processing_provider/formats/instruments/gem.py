"""GEM GSM-19 dumps: base, mobile, walking and gradient. With GPS in degrees, X is the latitude."""

from __future__ import annotations

import re

from ...geophysics.core import log
from ...runtime.translation import tr
from .. import records
from ..records import Calendar, Record
from ..sheet import Sheet, TableOptions, starts_any
from ..text_files import TextFile

TITLE = "GEM GSM-19"
MONTHS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")
VLF_STATIONS = 3
LEAST_EASTING = 100_000
_BANNER = r"\s*/?\s*Gem Systems\b"
_DATE = re.compile(r"(\d\d?) *([IVX]{1,4}) *(\d{4}|\d\d)\s*$")
_FIELD = re.compile(r"\d{5,6}[.,]\d\d")
_DEGREES = re.compile(r"-?\d{0,3}\.\d{5,}")
_COMPASS = re.compile(r"([-\d.,]+)([NSEW])")


def recognises(text: TextFile) -> bool:
    return starts_any(text.head[:20], _BANNER)


def _names_in(line: str) -> list[str]:
    names, _, repeated = line.partition("n*[")
    further = [f"{name}_{n}" for n in range(1, VLF_STATIONS + 1) for name in repeated.strip("] ").split()]
    return names.split() + further


def _unnamed(cells: list[str]) -> list[str]:
    """Up to version 6 there is no heading: time, any line and station, field, any gradient, quality, any correction."""
    field = [bool(_FIELD.fullmatch(cell)) for cell in cells].index(True, 1)
    gradient = ["nT/m"] if not cells[field + 1].isdigit() else []
    names = ["time", *{1: [], 3: ["line", "station"]}[field], "nT", *gradient, "sq"]
    return names + ["cor-nT"] * (len(cells) > len(names))


def _with_compass(record: Record) -> Record:
    """00100N 00025E are a northing and an easting, in whichever order."""
    axes = {}
    for name, cell in record.items():
        if found := _COMPASS.fullmatch(cell):
            record[name] = repr(float(records.figure(found[1])) * (-1 if found[2] in "SW" else 1) + 0.0)
            if not name.startswith("picket"):
                axes["X" if found[2] in "EW" else "Y"] = record[name]
    return {**record, **axes} if len(axes) == 2 else record


def _in_degrees(record: Record) -> Record:
    x, y = record.get("X", ""), record.get("Y", "")
    if not (_DEGREES.fullmatch(x) and _DEGREES.fullmatch(y)):
        return record
    names = {"X": "latitude", "Y": "longitude"} if abs(float(x)) <= 90 else {"X": "longitude", "Y": "latitude"}
    return {names.get(name, name): cell for name, cell in record.items()}


class _Parser(records.Parser):
    def __init__(self) -> None:
        self._begin()

    def _begin(self) -> None:
        self._names: list[str] = []
        self._calendar, self._line, self._in_header = Calendar(), "", True
        self._zone: str | None = None

    def _remark(self, line: str) -> None:
        if re.search(r"\bfile\b|\.\w{1,3} ", line) and (line.startswith("ID") or " v5" in line):
            self._begin()
            if date := _DATE.search(line):
                self._calendar = Calendar(records.day_of(int(date[3]), MONTHS.index(date[2]) + 1, int(date[1])))
        elif re.match(_BANNER, line, re.IGNORECASE):
            self._begin()
        elif named := re.match(r"= *([^:]+):", line):
            self._names.append(named[1].strip())
        elif "time" in line.split() and not re.search(r"\d:\d", line):
            self._names = _names_in(line)
        elif zone := re.fullmatch(r"([0-5]\d|60) ?([C-X])", line):
            self._zone = f"EPSG:{(32600 if zone[2] >= 'N' else 32700) + int(zone[1])}"
        elif line.startswith("UTC"):
            log.note(tr("Its clock keeps {zone}.", zone=line))

    def _reading(self, cells: list[str]) -> Record:
        names = self._names or _unnamed(cells)
        needed = max(number for number, name in enumerate(names) if name in ("time", "nT", "sq")) + 1
        record = records.paired(names[: len(cells)] if len(cells) >= needed > 1 else names, cells)
        seconds = records.seconds_of(record.pop("time"))
        record = _in_degrees({name: records.figure(cell) for name, cell in _with_compass(record).items()})
        for name in ("cor-nT", "cormag"):  # zeros, until the console has been given a base
            if record.get(name) and not float(record[name]):
                record[name] = ""
        if self._zone and abs(float(record.get("X") or 0)) > LEAST_EASTING:
            self.crs = self._zone
        date, time = self._calendar.stamp(seconds)
        return {
            **record,
            **({"date": date} if date else {}),
            "time": time,
            **({"line": self._line} if self._line else {}),
        }

    def parse(self, line: str) -> Record | None:
        line = line.strip()
        if mark := re.fullmatch(r"line\s+(\S+)", line, re.IGNORECASE):
            self._line = re.sub(r"^0+(?=\d)", "", mark[1])
        elif line.startswith(("/", "ID ", "Gem ")) or (self._in_header and line[0].isalpha()):
            self._remark(line.lstrip("/ "))
        else:
            self._in_header = False
            return self._reading(re.sub(r"(?<=\d) +(?=[NSEW]\b)", "", line).split())
        return None


def read(text: TextFile, options: TableOptions) -> Sheet:
    return records.sheet(TITLE, text, _Parser)
