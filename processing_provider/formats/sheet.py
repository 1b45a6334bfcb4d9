"""What every table format gives: named columns of text, row by row."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Callable

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..runtime.translation import tr

MOST_COLUMNS = 1990  # a GeoPackage holds 2,000
CHUNK_ROWS, CHUNK_CELLS = 10_000, 250_000
Chunk = list[Sequence[str]]  # columns


@dataclass
class Block:
    """Many rows, which a format could split at once."""

    columns: Chunk


@dataclass(frozen=True)
class TableOptions:
    """`admit` is told the bytes of memory that a format needs where it cannot be streamed, and may refuse."""

    year: int | None = None
    admit: Callable[[float], None] = lambda size: None


@dataclass
class Sheet:
    """`parts` are rows, or blocks of them, and start afresh at each call.

    A column that has no name, or is `spare`, is left out if it is empty. `nulls` are the file's own codes for
    "missing", by column. `crs` is the one that the file states for its eastings and northings.
    `axes` names the columns of x and y, or none, where the format knows them. `main_field` is what its header states
    of the inclination, declination and intensity.
    """

    title: str
    names: list[str]
    parts: Callable[[], Iterable[Sequence[str] | Block]]
    named: bool = True
    spare: set[int] = field(default_factory=set)
    nulls: dict[int, float] = field(default_factory=dict)
    crs: str | None = None
    axes: tuple[str, ...] | None = None
    main_field: dict[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        require_narrow(len(self.names))

    def rows(self) -> Iterator[Sequence[str]]:
        for part in self.parts():
            yield from zip(*part.columns) if isinstance(part, Block) else [part]

    def chunks(self) -> Iterator[Chunk]:
        size = min(CHUNK_ROWS, CHUNK_CELLS // max(len(self.names), 1))
        rows: list[Sequence[str]] = []
        for part in self.parts():
            if rows and (len(rows) == size or isinstance(part, Block)):
                yield list(zip(*rows))
                rows = []
            if isinstance(part, Block):
                yield part.columns
            else:
                rows.append(part)
        if rows:
            yield list(zip(*rows))


def require_narrow(width: int) -> None:
    if width > MOST_COLUMNS:
        raise InputError(
            tr(
                "The table has {count} columns, and the limit is {most}. Save it with only those that you need.",
                count=width,
                most=MOST_COLUMNS,
            )
        )


def no_rows() -> InputError:
    return InputError(tr("The file has no rows of readings. Check that it is the right file."))


@dataclass
class Lines:
    """Counts the lines of one kind, for one warning. `message` takes `count` and `first`."""

    message: str
    count: int = 0
    first: int = 0

    def add(self, number: int) -> None:
        self.count, self.first = self.count + 1, self.first or number

    def warn(self) -> None:
        if self.count:
            log.warn(self.message.format(count=self.count, first=self.first))


def short_rows() -> Lines:
    return Lines(tr("{count} rows end early, and their last cells are empty. The first is line {first}."))


def starts_any(lines: Sequence[str], pattern: str) -> bool:
    """Whether one of the lines starts so, in any letter case."""
    return any(map(re.compile(pattern, re.IGNORECASE).match, lines))
