"""What the formats with one record to a line share: their figures, their clocks, and what to do with a bad line."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Callable

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..runtime.translation import tr
from . import numbers
from .sheet import Lines, Sheet, no_rows
from .text_files import TextFile

Record = dict[str, str]
DAY = 86400
_FIGURE = re.compile(r"(?:\+|(-))?0*(\d+(?:\.\d*)?(?:[eE][-+]?\d+)?|\.\d+)")
_CLOCK = re.compile(r"(\d\d?):?(\d\d):?(\d\d(?:\.\d*)?)")


class Parser:
    """Is shown a file's lines in turn. `crs` is the one that they state, if any."""

    crs: str | None = None

    def parse(self, line: str) -> Record | None:
        """None for a line that is no reading. Raises ValueError or LookupError for a damaged one."""
        raise NotImplementedError


def figure(cell: str) -> str:
    """Without its leading zeros, and empty where the instrument wrote dashes or stars."""
    if found := _FIGURE.fullmatch(cell.replace(",", ".")):
        return (found[1] or "") + found[2]
    if not cell.strip("*- ") or cell.lower() in numbers.BLANKS:
        return ""
    raise ValueError(cell)


def paired(names: Sequence[str], cells: Sequence[str]) -> Record:
    if len(names) != len(cells):
        raise ValueError(len(cells))
    return dict(zip(names, cells))


def seconds_of(clock: str) -> float:
    """From 08:10:30 or 081030, with any decimals."""
    found = _CLOCK.fullmatch(clock.replace(",", "."))
    if not found or int(found[1]) > 24 or int(found[2]) > 59 or float(found[3]) >= 61:
        raise ValueError(clock)
    return 3600 * int(found[1]) + 60 * int(found[2]) + float(found[3])


def day_of(year: int, month: int, day: int) -> datetime.date:
    return datetime.date(year + (0 if year >= 100 else 2000 if year < 70 else 1900), month, day)


def stamp(day: datetime.date | None, seconds: float) -> tuple[str, str]:
    """The date and the time, as 2022-05-19 and 08:10:30.5. The seconds may run past either midnight."""
    days, milliseconds = divmod(round(1000 * seconds), 1000 * DAY)
    minutes, rest = divmod(milliseconds, 60_000)
    time = f"{minutes // 60:02}:{minutes % 60:02}:{rest / 1000:06.3f}".rstrip("0").rstrip(".")
    return (day + datetime.timedelta(days)).isoformat() if day else "", time


class Calendar:
    """For a file that states only the day on which it began."""

    def __init__(self, day: datetime.date | None = None) -> None:
        self.day, self._last = day, 0.0

    def stamp(self, seconds: float) -> tuple[str, str]:
        if self.day and seconds < self._last - DAY / 2:
            self.day += datetime.timedelta(1)
        self._last = seconds
        return stamp(self.day, seconds)


def parsed(title: str, text: TextFile, parser: Parser) -> Iterator[Record]:
    """Cables garble a line now and then, so a few are left out with a warning."""
    damaged, count = Lines(tr("{count} lines are damaged, and were not imported. The first is line {first}.")), 0
    for number, line in text.numbered():
        try:
            record = parser.parse(numbers.latin(line)) if line.strip() else None
        except (ValueError, LookupError, OverflowError):
            damaged.add(number)
            continue
        if record is not None:
            count += 1
            yield record
    if damaged.count > count:
        raise InputError(
            tr(
                "The file begins as {format}, but most of its lines do not fit that. The first is line {first}. Export "
                "it again, or save the readings as CSV.",
                format=title,
                first=damaged.first,
            )
        )
    if not count:
        raise no_rows()
    damaged.warn()


def rehearsed(text: TextFile, parser: Parser) -> Iterator[Record]:
    """Yield the records without a word in the log, for a first pass that learns how to read them."""
    for _, line in text.numbered():
        with suppress(ValueError, LookupError, OverflowError):
            if line.strip() and (record := parser.parse(numbers.latin(line))) is not None:
                yield record


def sheet(title: str, text: TextFile, new_parser: Callable[[], Parser]) -> Sheet:
    """With every column that any record has: a dump may hold several surveys."""
    first, names = new_parser(), {}
    for record in parsed(title, text, first):
        names.update(record)

    def rows() -> Iterator[list[str]]:
        return ([record.get(name, "") for name in names] for record in parsed(title, text, new_parser()))

    return Sheet(title, list(names), rows, crs=first.crs)


def note_universal_time() -> None:
    log.note(tr("Its times are in UTC."))
