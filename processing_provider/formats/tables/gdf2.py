"""ASEG-GDF2: rows in a .dat file, described by the .dfn file beside it. Many do not keep to the widths they declare."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime.translation import tr
from .. import crs_names, files, numbers, text_files
from ..files import File
from ..sheet import Lines, Sheet, TableOptions, require_narrow, short_rows
from ..text_files import TextFile

TITLE = "ASEG-GDF2"
DESCRIPTIONS = (".dfn", ".des")
DATA, NOTES = ("", "DATA"), ("COMM", "PROJ", "TRNS")  # record types
_DEFINITION = re.compile(r"\s*DEFN[^;]*?RT\s*=\s*(\w*)[^;]*;(.*)", re.IGNORECASE)
_FORMAT = re.compile(r"(\d{0,5})(ES|EN|[AIFEDGL])(\d{1,4})(?:\.(\d{1,2})(?:E\d)?)?|(\d{1,4})X", re.IGNORECASE)
_NUMBER = r"(?:[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?|\*+|[nN]a[nN])"
JOINT = "\x1f"


@dataclass
class _Field:
    name: str
    cells: slice
    is_number: bool
    decimals: int  # that a cell with no point has
    null: float | None


def data_file(file: File) -> File:
    """The user may have picked the description."""
    name = files.plain_name(file.name)
    return (
        (files.beside(file, ".dat") or files.folder_of(file) / f"{name.stem}.dat")
        if name.suffix in DESCRIPTIONS
        else file
    )


def _definition_file(text: TextFile) -> File | None:
    return files.beside(text.file, ".dfn") if text.file and files.plain_name(text.name).suffix == ".dat" else None


def recognises(text: TextFile) -> bool:
    return _definition_file(text) is not None or any(map(_DEFINITION.match, text.head[:1]))


def _entries(lines: Sequence[str]) -> dict[str, list[tuple[int, str]]]:
    """By record type, with their lines. DATA and the blank type are one."""
    types: dict[str, list[tuple[int, str]]] = {}
    for number, line in enumerate(lines, 1):
        if record := _DEFINITION.match(line):
            kind = "DATA" if record[1].upper() in DATA else record[1].upper()
            entries = [entry.strip() for entry in record[2].split(";")]
            types.setdefault(kind, []).extend(
                (number, one) for one in entries if not re.fullmatch(r"(END\s*DEFN)?", one)
            )
        elif line.lstrip().upper().startswith("DEFN"):
            raise _unknown(number, line.strip())
    return types


def _unknown(number: int, entry: str) -> InputError:
    return InputError(
        tr(
            "Line {number} of the .dfn file has no format that can be read in “{entry}”. Write one such as F10.2, I6 "
            "or A8.",
            number=number,
            entry=entry[:80],
        )
    )


def _fields(entries: list[tuple[int, str]]) -> list[_Field]:
    """RT is left out: a row may or may not begin with it."""
    fields: list[_Field] = []
    start, last = 0, 0
    for number, entry in entries:
        name, spelling, details = (part.strip() for part in re.split("[:,]", entry + "::", maxsplit=2))
        layout = _FORMAT.fullmatch(spelling.replace(" ", ""))
        is_comment = number == last and ":" not in entry and not any(map(_FORMAT.fullmatch, entry.split()))
        last = number
        if name.upper() == "RT" or is_comment:
            continue
        if not layout:
            raise _unknown(number, entry)
        start += int(layout[5] or 0)
        null, count = (
            re.search(r"NULL\s*=\s*([^,:\s]+)", details, re.IGNORECASE),
            0 if layout[5] else int(layout[1] or 1),
        )
        require_narrow(len(fields) + count)
        for place in range(1, count + 1):
            cells, is_number = slice(start, start := start + int(layout[3])), layout[2].upper() not in "AL"
            decimals = int(layout[4] or 0) if layout[2].upper() != "I" else 0
            own = f"{name}_{place}" if count > 1 else name
            fields.append(_Field(own, cells, is_number, decimals, numbers.parse(null[1]) if null else None))
    return fields


class _Rows:
    """Splits a row by the declared widths where it keeps to them, and else by its separators."""

    def __init__(self, fields: list[_Field], kind: str) -> None:
        self._fields, self._kind, self._width = fields, kind, fields[-1].cells.stop
        self._slices = [field.cells for field in fields]
        self._flush = self._pattern(rf"(?: *{_NUMBER}| *)")
        self._loose = self._pattern(rf"(?: *{_NUMBER})? *")
        self.implied: list[int] = []

    def _pattern(self, number: str) -> re.Pattern[str]:
        # A number ends at the joint, so one that has matched is never tried another way.
        parts = (
            rf"(?=(?P<n{n}>{number}{JOINT}))(?P=n{n})" if field.is_number else f"[^{JOINT}]*{JOINT}"
            for n, field in enumerate(self._fields)
        )
        return re.compile("".join(parts))

    def _fit(self, cells: list[str], pattern: re.Pattern[str]) -> list[str] | None:
        return cells if len(cells) == len(self._fields) and pattern.fullmatch(JOINT.join(cells) + JOINT) else None

    def _by_width(self, line: str, pattern: re.Pattern[str]) -> list[str] | None:
        if len(line) > self._width or "\t" in line:
            return None
        line = line.ljust(self._width)
        return self._fit([line[cells] for cells in self._slices], pattern)

    def untyped(self, line: str) -> str:
        line = line.rstrip(" ")
        return line[len(self._kind) :] if line.startswith(self._kind) else line

    def aligned(self, line: str) -> list[str] | None:
        """With every number flush right, after four blanks for the record type or none."""
        found = self._by_width(line, self._flush) if len(line) > self._slices[-1].start else None
        return found or (
            self._by_width(line[4:], self._flush) if line.startswith("    ") and len(line) > self._width else None
        )

    def _separated(self, line: str) -> list[str] | None:
        for separator in "\t,":
            if separator in line:
                cells = line.split(separator)
                for these in (cells, cells[1:] if not cells[0].strip() else cells[:-1] if not cells[-1] else []):
                    if self._fit(these, self._loose):
                        return these
        return self._fit(line.replace(",", " ").split(), self._loose)

    def _with_points(self, cells: list[str]) -> list[str]:
        for place in self.implied:
            if re.fullmatch(r" *[-+]?\d+ *", cells[place]):
                decimals = self._fields[place].decimals
                cells[place] = f"{int(cells[place]) / 10**decimals:.{decimals}f}"
        return cells

    def whole(self, line: str) -> list[str] | None:
        if cells := self.aligned(line):
            return self._with_points(cells)
        if cells := self._separated(line):
            return cells
        cells = self._by_width(line.rjust(self._width), self._flush) if len(line) > self._slices[-1].start else None
        cells = cells or (self._by_width(line, self._loose) if len(line) == self._width else None)
        return cells and self._with_points(cells)

    def short(self, line: str) -> list[str] | None:
        """A row that ends after one of its fields. One that ends inside a number is damaged."""
        cells = self._by_width(line, self._flush)
        return cells and self._with_points(cells)


def _implied(fields: list[_Field], rows: list[list[str]]) -> list[int]:
    """The fields that leave their decimal point to the format, as Fortran allows."""
    columns = ["".join(column) for column in zip(*rows)]
    places = [
        place
        for place, (field, cells) in enumerate(zip(fields, columns))
        if field.decimals and re.search(r"\d", cells) and "." not in cells
    ]
    if places:
        names = ", ".join(fields[place].name for place in places)
        log.warn(
            tr("These fields have no decimal point, and were given the one in the .dfn file: {names}.", names=names)
        )
    return places


def _stated_crs(text: TextFile) -> str | None:
    notes = filter(None, (files.beside(text.file, suffix) for suffix in (".met", ".prj"))) if text.file else []
    lines = [*text.head, *(line for file in notes for line in text_files.notes_in(file))]
    return next((crs_names.projected_in(line[4:44]) for line in lines if re.match("PROJ(?!CS)", line)), None)


def read(text: TextFile, options: TableOptions) -> Sheet:
    file = _definition_file(text)
    types = _entries(text_files.notes_in(file) if file else text.head)
    kinds = [kind for kind, entries in types.items() if entries and kind not in NOTES]
    kind = "DATA" if "DATA" in kinds else max(kinds, key=lambda one: len(types[one]), default="")
    if not (fields := _fields(types.get(kind, []))):
        raise InputError(tr("The .dfn file beside the data defines no fields. Get it again, or move it away."))
    notes, others, splitter = (*NOTES, "DEFN"), tuple(one for one in kinds if one != kind), _Rows(fields, kind)
    sample = (splitter.aligned(splitter.untyped(line)) for line in text.head if not line.startswith(notes + others))
    splitter.implied = _implied(fields, list(filter(None, sample)))

    def rows() -> Iterator[list[str]]:
        short = short_rows()
        other = Lines(tr("{count} records are of another type, and were not imported. The first is line {first}."))
        for number, line in text.numbered():
            if others and line.startswith(others):
                other.add(number)
            elif line.strip() and not line.startswith(notes):
                cells = splitter.whole(line := splitter.untyped(line))
                if cells is None and (cells := splitter.short(line)):
                    short.add(number)
                if cells is None:
                    raise InputError(
                        tr(
                            "Line {number} does not fit the {count} fields of the .dfn file. Mend one or the other.",
                            number=number,
                            count=len(fields),
                        )
                    )
                yield cells
        short.warn()
        other.warn()

    nulls = {place: field.null for place, field in enumerate(fields) if field.null is not None}
    return Sheet(TITLE, [field.name for field in fields], rows, nulls=nulls, crs=_stated_crs(text))
