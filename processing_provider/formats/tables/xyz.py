"""Geosoft XYZ: delimited text, with marks between the rows for their line, flight and date."""

from __future__ import annotations

import re

from .. import column_names
from ..sheet import Sheet, TableOptions
from ..text_files import TextFile
from . import marked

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


def _mark_in(line: str) -> dict[str, str] | None:
    if remark := _REMARK.match(line):
        return {remark[1].lower(): remark[2]}
    return {"line": label} if (label := _label(line)) else None


def recognises(text: TextFile) -> bool:
    return any(map(_mark_in, text.head))


def read(text: TextFile, options: TableOptions) -> Sheet:
    return marked.read(TITLE, text, options, {"line": "", "flight": "", "date": ""}, lambda: _mark_in)
