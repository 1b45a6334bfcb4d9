"""ZLS Burris gravimeters: spaced rows with no heading from the older logger, and CSV from the newer."""

from __future__ import annotations

import re

from .. import records
from ..records import Record
from ..sheet import Sheet, TableOptions, starts_any
from ..text_files import TextFile

TITLE = "ZLS Burris"
FIGURES = (
    *("reading", "dial", "feedback", "tide", "level", "temperature", "beam_error"),
    *("meter_height", "elevation", "latitude", "longitude"),
)
FURTHER = ("duration", "deviation", "temperature_frequency", "note")  # of the newer logger
LARGEST_TIDE = 0.5  # mGal
_HEADING = r"\s*Station( ID)?[,;\t].*\bObsG\b.*\bDial\b"
_DATE = re.compile(r"\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}")


def _record(line: str) -> Record:
    """Return one row, which may lack the operator. Raise ValueError or LookupError if it does not fit."""
    cells = [cell.strip() for cell in line.strip().split(next((one for one in "\t;," if one in line), None))]
    labels = ["station", "meter"] if _DATE.fullmatch(cells[2]) else ["station", "operator", "meter"]
    date, time, *rest = cells[len(labels) :]
    if not _DATE.fullmatch(date) or len(rest) == len(FIGURES) + 1:
        raise ValueError(line)
    record = {**dict(zip(labels, cells)), "date": date, "time": records.stamp(None, records.seconds_of(time))[1]}
    record.update(records.paired(FIGURES, list(map(records.figure, rest[: len(FIGURES)]))))
    if abs(float(record["tide"])) > LARGEST_TIDE or abs(float(record["latitude"] or 0)) > 90:
        raise ValueError(line)
    return {**record, **dict(zip(FURTHER, rest[len(FIGURES) :]))}


def _is_row(line: str) -> bool:
    try:
        record = _record(line)
    except (ValueError, LookupError):
        return False
    return re.fullmatch(r"B[A-Z]*-?\d+", record["meter"], re.IGNORECASE) is not None


def recognises(text: TextFile) -> bool:
    lines = [line for line in text.head[:20] if line.strip()]
    return starts_any(lines[:3], _HEADING) or 2 * sum(map(_is_row, lines)) > len(lines)


def _lacks_dial(record: Record) -> bool:
    """Return whether a reading is the feedback alone, as where the logger has no table for the dial."""
    reading, feedback, dial = (float(record[name] or "nan") for name in ("reading", "feedback", "dial"))
    return abs(reading - feedback) < 1 and dial > 100


class _Parser(records.Parser):
    def __init__(self, is_free_of_tide: set[str]) -> None:
        self._is_free_of_tide = is_free_of_tide

    def parse(self, line: str) -> Record | None:
        if re.match(r"\s*Station\b.*\bDate\b", line, re.IGNORECASE):
            return None
        record = _record(line)
        if _lacks_dial(record):  # each setting then has a zero of its own, as another meter would
            record["meter"] += f" at {float(record['dial']):g}"
        return {**record, "TIDE_APPLIED": str(int(record["meter"] in self._is_free_of_tide))}


def read(text: TextFile, options: TableOptions) -> Sheet:
    """Return the readings. The logger adds the tide that it states, and states zeros where it is turned off."""
    corrected = {one["meter"] for one in records.rehearsed(text, _Parser(set())) if float(one["tide"])}
    return records.sheet(TITLE, text, lambda: _Parser(corrected))
