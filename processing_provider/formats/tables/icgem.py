"""The .gdf files of ICGEM's calculation service, as a table of their nodes."""

from __future__ import annotations

from .. import numbers, records
from ..records import Record
from ..sheet import Sheet, TableOptions, starts_any
from ..text_files import TextFile

TITLE = "ICGEM .gdf"
END = "end_of_head"


def recognises(text: TextFile) -> bool:
    return starts_any(text.head[:200], rf"\s*{END}") and starts_any(text.head[:200], r"\s*(longitude|latitude_par)")


def header(text: TextFile) -> dict[str, str]:
    """Its keywords, with the first word after each."""
    return {words[0]: words[1] for words in map(str.split, reversed(text.head[:200])) if len(words) > 1}


def gap_value(text: TextFile) -> float | None:
    return numbers.parse(header(text).get("gapvalue", "unknown"))


def names(text: TextFile) -> list[str]:
    listed = (words for words in map(str.split, text.head[:200]) if "longitude" in words[:2] and len(words) > 2)
    return next(listed, ["longitude", "latitude", "value"])


class _Parser(records.Parser):
    def __init__(self, names: list[str]) -> None:
        self._names, self._in_header = names, True

    def parse(self, line: str) -> Record | None:
        if self._in_header:
            self._in_header = not line.lstrip().startswith(END)
            return None
        record = records.paired(self._names, list(map(records.figure, line.split())))
        if float(record["longitude"]) > 180:
            record["longitude"] = f"{float(record['longitude']) - 360:.8f}"
        return record


def read(text: TextFile, options: TableOptions) -> Sheet:
    sheet = records.sheet(TITLE, text, lambda: _Parser(names(text)))
    if (gap := gap_value(text)) is not None:
        sheet.nulls = dict.fromkeys(range(2, len(sheet.names)), gap)
    return sheet
