"""Geometrics G-858 .stn files: readings, marks and GPS sentences, each on its own line, the newest first."""

from __future__ import annotations

import datetime
import re
import statistics
from collections.abc import Iterator

import numpy as np

from ...geophysics.numerics.arrays import Array
from .. import records
from ..records import DAY, Record
from ..sheet import Sheet, TableOptions, no_rows
from ..text_files import TextFile
from .fixes import between

TITLE = "Geometrics G-858"
READING, MARK, SERIAL = "0", "3", "21"  # kinds of record; the others are pauses and notes
LINE_START, LINE_END = 36, 5  # kinds of mark
BYTES_PER_LETTER = 16
_RECORD = re.compile(r"\s*(\d\d?)\s+(.*?)\s*(\d\d:\d\d:\d\d\.\d+)\s+(\d\d)/(\d\d)/(\d\d)\b(.*)")
_FIX = re.compile(r"\$G.(GGA|RMC|GLL),.*?(\d\d)(\d\d\.\d+),([NS]),(\d{3})(\d\d\.\d+),([EW]),?(.*)")


def recognises(text: TextFile) -> bool:
    lines = [line for line in text.head[:100] if line.strip()]
    kinds = [record[1] for record in map(_RECORD.match, lines) if record]
    return len(kinds) > len(lines) / 2 and set(kinds) <= {"0", "3", "6", "9", "12", "21", "33"}


def _fix(sentence: str) -> Record | None:
    """None where the receiver had none, and for other sentences."""
    if not (fix := _FIX.search(sentence)):
        return None
    rest = fix[8].split(",")
    if rest[0] == "0" if fix[1] == "GGA" else re.search(r",V[,*]", sentence):
        return None
    latitude = (int(fix[2]) + float(fix[3]) / 60) * (-1 if fix[4] == "S" else 1)
    longitude = (int(fix[5]) + float(fix[6]) / 60) * (-1 if fix[7] == "W" else 1)
    height = records.figure(rest[3]) if fix[1] == "GGA" else ""
    return {"kind": fix[1], "latitude": repr(latitude), "longitude": repr(longitude), "elevation": height}


class _Parser(records.Parser):
    def __init__(self, head: list[str]) -> None:
        counts = [len(found[2].split()) for found in map(_RECORD.match, head) if found and found[1] == READING]
        self._sensors = ["mag", "mag_2"][: statistics.mode(counts or [2])]

    def parse(self, line: str) -> Record | None:
        if not (found := _RECORD.match(line)):
            raise ValueError(line)
        kind, before, after = found[1], found[2].split(), found[7].split()
        day = records.day_of(int(found[6]), int(found[4]), int(found[5]))
        when = {"when": repr(day.toordinal() * DAY + records.seconds_of(found[3]))}
        if kind == READING:
            fields = records.paired(self._sensors or ["mag"], list(map(records.figure, before)))
            return {"kind": kind, **when, **fields}
        if kind == MARK:
            cells = [repr(float(cell)) for cell in (*before, *after[1:])]
            return {"kind": kind, **when, **records.paired(["x", "y", "line", "mark", "code"], cells)}
        fix = _fix(found[2]) if kind == SERIAL else None
        return {**when, **fix} if fix else None


def _table(rows: list[Record], *names: str) -> Array:
    return np.array([[row[name] or "nan" for name in names] for row in rows], float).reshape(-1, len(names))


def _by_marks(times: Array, marks: list[Record]) -> dict[str, Array]:
    """Evenly between one mark and the next, so that a pause moves nothing."""
    table = _table(marks, "when", "x", "y", "line", "code")
    places, ends = np.full((len(times), 3), np.nan), np.searchsorted(times, table[:, 0], "right")
    for number, (start, stop) in enumerate(zip([0, *ends], ends)):
        before, mark = table[max(number - 1, 0)], table[number]
        if mark[4] == LINE_START:
            continue
        places[start:stop, 2] = mark[3]
        if stop - start == 1:
            places[start, :2] = mark[1:3]
        elif number and before[4] != LINE_END:
            shares = np.linspace(0, 1, stop - start + (before[4] != LINE_START))[int(before[4] != LINE_START) :]
            places[start:stop, :2] = before[1:3] + shares[:, None] * (mark[1:3] - before[1:3])
    return dict(zip(("x", "y", "line"), places.round(3).T))


def read(text: TextFile, options: TableOptions) -> Sheet:
    options.admit(text.size * BYTES_PER_LETTER)
    kinds: dict[str, list[Record]] = {}
    oldest_first = list(records.parsed(TITLE, text, _Parser(text.head)))[::-1]
    for record in sorted(oldest_first, key=lambda one: float(one["when"])):
        kinds.setdefault(record["kind"], []).append(record)
    if not (readings := kinds.get(READING)):
        raise no_rows()
    times, fixes = _table(readings, "when")[:, 0], kinds.get("GGA") or kinds.get("RMC") or kinds.get("GLL")
    places = _by_marks(times, kinds[MARK]) if MARK in kinds else {}
    if fixes:
        by_gps = between(times, *_table(fixes, "when", "latitude", "longitude", "elevation").T)
        places = {**by_gps, **({"line": places["line"]} if places else {})}

    def rows() -> Iterator[list[str]]:
        for number, (reading, time) in enumerate(zip(readings, times.tolist())):
            stamp = records.stamp(datetime.date.fromordinal(int(time // DAY)), time % DAY)
            own = ("" if np.isnan(column[number]) else f"{column[number]:.13g}" for column in places.values())
            yield [*stamp, reading["mag"], reading.get("mag_2", ""), *own]

    return Sheet(TITLE, ["date", "time", "mag", "mag_2", *places], rows, spare=set(range(3, 4 + len(places))))
