"""IAGA-2002, in which magnetic observatories publish."""

from __future__ import annotations

import datetime
import math
import re

from .. import records
from ..records import Record
from ..sheet import Sheet, TableOptions, starts_any
from ..text_files import TextFile

TITLE = "IAGA-2002"
MISSING, NOT_RECORDED = 99999, 88888
IN_NANOTESLA = "XYZHEUV"  # components that are square to each other; D and I are angles, and G a difference


def recognises(text: TextFile) -> bool:
    return starts_any(text.head[:10], r"\s*Format\s+IAGA-?2002")


def _total_field(elements: dict[str, float]) -> float:
    """From the scalar instrument, or else from the components. The two are never mixed, as their piers differ."""
    scalar = elements.get("F", elements.get("S", NOT_RECORDED))
    parts = [value for letter, value in elements.items() if letter in IN_NANOTESLA]
    if scalar != NOT_RECORDED:
        return scalar
    return math.hypot(*parts) if len(parts) > 1 and max(parts) < NOT_RECORDED else MISSING


class _Parser(records.Parser):
    def __init__(self) -> None:
        self._names: list[str] = []
        self._place: Record = {}

    def parse(self, line: str) -> Record | None:
        cells = line.rstrip("| \t").split()
        if cells[:2] == ["DATE", "TIME"]:
            self._names = cells
        elif place := re.match(r"\s*Geodetic (Latitude|Longitude)\s+([-+]?\d+\.?\d*)", line, re.IGNORECASE):
            self._place[place[1].lower()] = f"{(float(place[2]) + 180) % 360 - 180:.10g}"
        elif self._names and not line.rstrip().endswith("|"):
            record = records.paired(self._names, cells)
            day = datetime.date.fromisoformat(record["DATE"])
            record["DATE"], record["TIME"] = records.stamp(day, records.seconds_of(record["TIME"]))
            record["DOY"] = records.figure(record["DOY"])
            elements = {name[-1]: float(records.figure(record[name])) for name in self._names[3:]}
            for name in self._names[3:]:
                record[name] = f"{MISSING if elements[name[-1]] == NOT_RECORDED else elements[name[-1]]:.3f}"
            return {**record, "total_field": f"{_total_field(elements):.3f}", **self._place}
        return None


def read(text: TextFile, options: TableOptions) -> Sheet:
    records.note_universal_time()
    sheet = records.sheet(TITLE, text, _Parser)
    sheet.nulls = dict.fromkeys(range(3, len(sheet.names)), MISSING)
    return sheet
