"""IAGA-2002, in which magnetic observatories publish."""

from __future__ import annotations

import datetime
import math
import re
from collections import deque
from typing import Callable

from ...geophysics.core import log
from ...runtime.translation import tr
from .. import records
from ..records import Record
from ..sheet import Sheet, TableOptions, starts_any
from ..text_files import TextFile

TITLE = "IAGA-2002"
MISSING, NOT_RECORDED = 99999, 88888
ENOUGH = 0.25  # the share of the components' rows that F must have too
IN_NANOTESLA = "XYZHEUV"  # components that are square to each other; D and I are angles, and G a difference


def recognises(text: TextFile) -> bool:
    return starts_any(text.head[:10], r"\s*Format\s+IAGA-?2002")


def _scalar(elements: dict[str, float]) -> float:
    return elements.get("F", elements.get("S", MISSING))


def _from_components(elements: dict[str, float]) -> float:
    parts = [value for letter, value in elements.items() if letter in IN_NANOTESLA]
    return math.hypot(*parts) if len(parts) > 1 and max(parts) < MISSING else MISSING


class _Parser(records.Parser):
    """`counts` are of the rows in which each way gives a total field."""

    def __init__(self, total_field: Callable[[dict[str, float]], float]) -> None:
        self._names: list[str] = []
        self._place: Record = {}
        self._total_field, self.counts = total_field, {_scalar: 0, _from_components: 0}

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
            elements = {letter: MISSING if value >= NOT_RECORDED else value for letter, value in elements.items()}
            record.update({name: f"{elements[name[-1]]:.3f}" for name in self._names[3:]})
            for way in self.counts:
                self.counts[way] += way(elements) != MISSING
            return {**record, "total_field": f"{self._total_field(elements):.3f}", **self._place}
        return None


def read(text: TextFile, options: TableOptions) -> Sheet:
    """Return the record. Its total field is F, or all from the components: their piers differ, so they never mix."""
    records.note_universal_time()
    deque(records.rehearsed(text, first := _Parser(_scalar)), maxlen=0)
    has_scalar = first.counts[_scalar] >= ENOUGH * first.counts[_from_components]
    if not has_scalar:
        log.note(tr("F is missing, or has gaps, so the total field was worked out from the components."))
    sheet = records.sheet(TITLE, text, lambda: _Parser(_scalar if has_scalar else _from_components))
    sheet.nulls = dict.fromkeys(range(3, len(sheet.names)), MISSING)
    return sheet
