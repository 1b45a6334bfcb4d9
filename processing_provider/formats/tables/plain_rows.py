"""Splits thousands of rows at once, where none of them needs a closer look."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..sheet import Block

SPACES = " "
FEWEST_ROWS = 50  # fewer are as quick one by one
_END = "\x00"  # of a row; no line of text holds it
_NO_FIGURE = re.compile(r"\n(?![ -]*[0-9])")
_LINE_NAME = re.compile(r"[A-Za-z]{1,4}[-_]?[0-9][\w.]*")


def _are_figures(cells: Sequence[str]) -> bool:
    return not _NO_FIGURE.search("\n" + "\n".join(cells))


def block_of(lines: Sequence[str], separator: str, width: int) -> Block | None:
    """None unless each line has just so many cells, no quotes, and begins with a figure or with a name like L10."""
    if len(lines) < FEWEST_ROWS or width < 2:
        return None
    text = f"{separator}{_END}{separator}".join(lines)
    if '"' in text or "'" in text or "total" in text.lower():
        return None
    cells = text.split() if separator == SPACES else text.split(separator)
    if len(cells) != len(lines) * (width + 1) - 1 or cells[width :: width + 1].count(_END) != len(lines) - 1:
        return None
    first, second, *_ = columns = [cells[number :: width + 1] for number in range(width)]
    is_data = _are_figures(first) or (all(map(_LINE_NAME.fullmatch, set(first))) and _are_figures(second))
    return Block(list(columns)) if is_data else None
