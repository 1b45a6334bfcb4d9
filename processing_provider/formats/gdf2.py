"""ASEG-GDF2: fixed-width rows in a .dat file, described by the .dfn file beside it."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ..geophysics.core import progress
from ..geophysics.core.errors import InputError
from ..geophysics.core.text import tr
from . import column_names, numbers
from .delimited import Sheet, no_rows, warn_of_short_rows

_RECORD_TYPE = re.compile(r"\s*DEFN[^;]*RT\s*=\s*(\w*)[^;]*;(.*)", re.IGNORECASE)
_FORMAT = re.compile(r"(\d{0,4})([AIFEDL])(\d{1,4})(?:\.\d+)?|(\d{1,4})X", re.IGNORECASE)


@dataclass
class _Field:
    name: str
    cells: slice
    null: float | None


def _definition(text: str) -> tuple[list[_Field], tuple[str, ...]]:
    """The data record's fields, and the marks that other records start with."""
    fields, other_types, start = [], {"COMM"}, 0
    for record in filter(None, map(_RECORD_TYPE.match, text.split("\n"))):
        if record[1].upper() not in ("", "DATA"):
            other_types.add(record[1])
            continue
        for entry in record[2].split(";"):
            name, spelling, *details = [part.strip() for part in (entry + ":").split(":")]
            if not (layout := _FORMAT.fullmatch(spelling)):
                continue
            start += int(layout[4] or 0)
            null = re.search(r"NULL\s*=\s*([^,:\s]+)", ":".join(details), re.IGNORECASE)
            count = 0 if layout[4] else int(layout[1] or 1)
            for number in range(1, count + 1):
                cells = slice(start, start := start + int(layout[3]))
                fields.append(
                    _Field(f"{name}_{number}" if count > 1 else name, cells, numbers.parse(null[1]) if null else None)
                )
    return fields, tuple(other_types)


def read(data: str, definition: str) -> Sheet:
    fields, other_types = _definition(definition)
    if not fields:
        raise InputError(tr("The .dfn file beside the data defines no fields. Get it again, or move it away."))
    rows, short = [], []
    for number, line in progress.watched(enumerate(data.split("\n"), 1)):
        if not line.strip() or line.startswith(other_types):
            continue
        cells = line.replace(",", " ").split()  # many files do not keep to the widths that they declare
        if len(cells) != len(fields):
            cells = [line[field.cells].strip() for field in fields]
            if len(line) <= fields[-1].cells.start:
                short.append(number)
        rows.append(cells)
    warn_of_short_rows(short)
    if not rows:
        raise no_rows()
    sheet = Sheet(column_names.distinct([field.name for field in fields]), [])
    for number, field in enumerate(progress.steps(fields)):
        cells = [row[number] for row in rows]
        if field.null is not None:
            nulls = (numbers.column(cells, comma=False)[0] == field.null).tolist()
            cells = ["" if null else cell for cell, null in zip(cells, nulls)]
        sheet.columns.append(cells)
    return sheet
