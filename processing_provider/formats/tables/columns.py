"""Gives a column of text its type. It sees all its cells once, in parts, and then converts them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from .. import column_names, dates, missing, numbers
from ..missing import Codes

REAL, WHOLE, TEXT = "f", "i", "s"
MOST_DAYS = 50_000  # different ones in a column of dates
SURELY_TEXT = 1000  # more words than numbers
LARGEST_WHOLE = 1e15
_BETWEEN = "\x00"  # no cell holds it
_CODE = re.compile(r"\n[ \t]*(0\d+|\d{16,})[ \t]*\n")  # as a number it would lose digits


def objects(cells: Sequence[object]) -> Array:
    column = np.empty(len(cells), object)
    column[:] = cells
    return column


def unpacked(part: Array | str) -> Any:
    """What stands in for the cells that `Column.packed` was given. Numbers cannot, in a column of text."""
    return part.split(_BETWEEN) if isinstance(part, str) else part


def _holds_a_code(cells: str, values: Array) -> bool:
    may = any(start in cells for start in ("\n0", "\n ", "\n\t")) or bool(np.any(values >= LARGEST_WHOLE))
    return may and bool(_CODE.search(cells))


class Column:
    """`null` is the file's own code for "missing". `kind` is known after `settle`."""

    def __init__(self, name: str, null: float | None, codes: Codes) -> None:
        self.name, self.kind, self.is_filled, self._null = name, TEXT, False, null
        is_label = column_names.is_label(name)
        self._tally = missing.Tally(Codes((), False) if is_label else codes)
        self._days: set[str] | None = set() if column_names.matching([name], "date") else None
        self._spelled: dict[str, str | None] = {}
        self._read = self._words = self._errors = self._nulls = 0
        self._first_word = self._first_error = ""
        self._is_whole, self._is_code = True, False
        self._codes: list[float] = []
        self._last: tuple[Sequence[str], Array, list[int]] = ((), np.empty(0), [])

    def _numbers(self, cells: Sequence[str] | Array, comma: bool) -> tuple[Array, list[int]]:
        if isinstance(cells, np.ndarray):  # as `packed` gave them
            return cells.copy(), []
        if cells is not self._last[0]:  # they are often asked for twice running
            self._last = (cells, *numbers.column(cells, comma))
        return self._last[1].copy(), self._last[2]

    def values(self, cells: Sequence[str], comma: bool) -> tuple[Array, list[int]]:
        """The numbers, and the rows that hold words."""
        values, unread = self._numbers(cells, comma)
        return values if self._null is None else np.where(values == self._null, np.nan, values), unread

    def add(self, cells: Sequence[str], comma: bool) -> None:
        joined = numbers.latin("\n".join(cells))
        self.is_filled = self.is_filled or bool(joined.strip())
        if self._days is not None:
            self._days.update(cells)
            self._days = None if ":" in joined or len(self._days) > MOST_DAYS else self._days
        if self._words > self._read + SURELY_TEXT:
            return
        values, unread = self.values(cells, comma)
        if self._null is not None:
            self._nulls += int(np.sum(self._numbers(cells, comma)[0] == self._null))
        for row in unread:
            if numbers.is_error(cells[row]):
                self._errors, self._first_error = self._errors + 1, self._first_error or cells[row].strip()
            else:
                self._words, self._first_word = self._words + 1, self._first_word or cells[row]
        self._tally.add(values)
        self._read += len(read := values[np.isfinite(values)])
        self._is_code = self._is_code or _holds_a_code(f"\n{joined}\n", read)
        if self._is_whole and (
            ("," if comma else ".") in joined or np.any(read % 1) or np.any(abs(read) > LARGEST_WHOLE)
        ):
            self._is_whole = False

    def packed(self, cells: Sequence[str], comma: bool) -> Array | str:
        """The cells just added, in little memory: as numbers while the column looks like nothing else."""
        may_be_text = self._words or self._errors or self._is_code or self._days is not None
        return _BETWEEN.join(cells) if may_be_text else self._numbers(cells, comma)[0]

    def _settle_dates(self, order: int) -> None:
        """Day numbers and decimal years stay numbers."""
        days = list(self._days or ())
        if any(re.fullmatch(r"\s*(\d{1,5}|\d{1,6}[.,]\d+)\s*", day) for day in days) and order != dates.YEAR_FIRST:
            return
        try:
            found = dates.read_dates(days, self.name, order)
        except InputError as doubt:
            log.warn(tr("{doubt} The column was kept as it is.", doubt=doubt))
            return
        spelled = np.nan_to_num(found).astype("int64").astype("datetime64[D]").astype(str).tolist()
        self._spelled = {day: None if np.isnan(number) else text for day, number, text in zip(days, found, spelled)}

    def settle(self, date_order: int, is_coordinate: bool) -> None:
        self._settle_dates(date_order)
        if self._spelled:
            return
        if self._nulls:
            log.note(tr("In “{name}”, {count} values are the file's own null.", name=self.name, count=self._nulls))
        if 0 < self._words < 0.2 * self._read:
            log.warn(
                tr(
                    "“{name}” was kept as text, because {count} cells such as “{value}” are not numbers.",
                    name=self.name,
                    count=self._words,
                    value=self._first_word,
                )
            )
        if self._words or self._is_code:
            return
        self.kind = WHOLE if self._is_whole and self._read else REAL
        if self._errors:
            log.warn(
                tr(
                    "In “{name}”, {count} cells hold errors such as “{value}”, and were left empty.",
                    name=self.name,
                    count=self._errors,
                    value=self._first_error,
                )
            )
        if not is_coordinate:  # those are judged in pairs
            missing.warn_of(found := self._tally.found(), self.name)
            self._codes = list(found)

    def sample(self) -> Array:
        """Of its numbers."""
        return self._tally.sample[~np.isin(self._tally.sample, self._codes)]

    def _as_text(self, cell: str) -> str | None:
        if self._null is not None and numbers.parse(cell) == self._null:
            return None
        return (cell if re.search(r"[^\W\d]", cell) else numbers.latin(cell)).strip() or None

    def typed(self, cells: Sequence[str], comma: bool) -> Array:
        if self.kind == TEXT:
            if not self._spelled and self._null is None and "".join(cells).isascii():
                return objects([cell.strip() or None for cell in cells])
            tidy = self._spelled or {cell: self._as_text(cell) for cell in set(cells)}
            return objects(list(map(tidy.get, cells)))
        values = self.values(cells, comma)[0]
        values[np.isin(values, self._codes)] = np.nan
        if self.kind == REAL:
            return values
        read, whole = np.isfinite(values), np.nan_to_num(values).astype(np.int64)
        return whole if read.all() else np.where(read, whole.astype(object), np.array(None))
