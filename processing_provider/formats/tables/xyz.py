"""Geosoft XYZ: delimited text, with marks between the rows for their line, flight and date."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from .. import column_names
from ..sheet import Block, Sheet, TableOptions
from ..text_files import TextFile
from . import delimited

TITLE = "Geosoft XYZ"
LETTERS = {"line": "L", "tie": "T", "trend": "R", "base": "B", "test": "S", "random": "D", "special": "P"}  # Geosoft's
_KINDS = {word[:length]: letter for word, letter in LETTERS.items() for length in range(2, len(word) + 1)}
_MARK = re.compile(r"\s*([a-z]{2,7})(?:\s+|(?=\d))([\w.:+-]+(?: [\w.:+-]+){0,2}?)[\s,;]*(?:/.*)?", re.IGNORECASE)
_REMARK = re.compile(r"\s*//\s*(flight|date)\b[\s:=]*([^\s,;]*)", re.IGNORECASE)


def _label(line: str) -> str | None:
    """Such as L10. A heading such as "Line X Y" is no mark, nor is a row such as "Base 10 48000"."""
    mark = _MARK.fullmatch(line)
    if not mark or mark[1].lower() not in _KINDS:
        return None
    first, *others = words = mark[2].split()
    if any(map(column_names.has_role, words)) and (others or len(first) > 5 or column_names.matching(words, "reading")):
        return None
    if others and (first[0] in "0123456789+-." or mark[1].lower() not in ("line", "tie")):
        return None
    return _KINDS[mark[1].lower()] + mark[2]


def recognises(text: TextFile) -> bool:
    return any(_label(line) or _REMARK.match(line) for line in text.head)


def read(text: TextFile, options: TableOptions) -> Sheet:
    marks: dict[str, str] = {}

    def unmarked() -> Iterator[list[str]]:
        """Batches that end at each mark. A blank line takes its place, so that the lines keep their numbers."""
        marks.update(line="", flight="", date="")
        for lines in text.batches():
            start = 0
            for number in [number for number, line in enumerate(lines) if not line.lstrip(" -")[:1].isdigit()]:
                remark = _REMARK.match(lines[number])
                if (label := _label(lines[number])) or remark:
                    yield lines[start:number]
                    marks.update({remark[1].lower(): remark[2]} if remark else {"line": label or ""})
                    yield [""]
                    start = number + 1
            yield lines[start:]

    def marked(part: Sequence[str] | Block) -> Sequence[str] | Block:
        if isinstance(part, Block):
            return Block([*part.columns, *([mark] * len(part.columns[0]) for mark in marks.values())])
        return [*part, *marks.values()]

    table = delimited.read(replace(text, batches=unmarked), options, has_totals=False)
    return replace(
        table,
        title=TITLE,
        names=[*table.names, *marks],
        parts=lambda: map(marked, table.parts()),
        spare={len(table.names) + number for number in range(len(marks))},
    )
