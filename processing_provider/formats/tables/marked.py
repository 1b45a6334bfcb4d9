"""Delimited text with marks between its rows, each of which holds for the rows under it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Callable, Optional

from ..sheet import Block, Sheet, TableOptions
from ..text_files import TextFile
from . import delimited

MarkReader = Callable[[str], Optional[dict[str, str]]]  # gives what a line sets, or None if it is no mark


def read(
    title: str,
    text: TextFile,
    options: TableOptions,
    first: dict[str, str],
    new_reader: Callable[[], MarkReader],
    separator: str | None = None,
) -> Sheet:
    """Return the table, with a column for each kind of mark. `first` are their cells before any mark."""
    marks = dict(first)

    def unmarked() -> Iterator[list[str]]:
        """Batches that end at each mark. A blank line takes its place, so that the lines keep their numbers."""
        marks.update(first)
        mark_in = new_reader()
        for lines in text.batches():
            start = 0
            for number in [number for number, line in enumerate(lines) if not line.lstrip(" -")[:1].isdigit()]:
                if mark := mark_in(lines[number]):
                    yield lines[start:number]
                    marks.update(mark)
                    yield [""]
                    start = number + 1
            yield lines[start:]

    def marked(part: Sequence[str] | Block) -> Sequence[str] | Block:
        if isinstance(part, Block):
            return Block([*part.columns, *([mark] * len(part.columns[0]) for mark in marks.values())])
        return [*part, *marks.values()]

    table = delimited.read(replace(text, batches=unmarked), options, separator, has_totals=False)
    return replace(
        table,
        title=title,
        names=[*table.names, *marks],
        parts=lambda: map(marked, table.parts()),
        spare={len(table.names) + number for number in range(len(marks))},
    )
