"""Geosoft's Grid eXchange File, revision 3: plain or in base 90, in any of its eight orders, rotated and scaled."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ...geophysics.core import log
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from .. import crs_names, numbers
from ..text_files import TextFile
from . import text_grid
from .text_grid import GridOptions, TextGrid

Lines = Iterator[tuple[int, str]]
# By #SENSE: whether the file's rows are the map's columns, and whether its first point is at the top, and at the right.
SENSES = {
    1: (False, False, False), -1: (True, False, False),
    2: (True, True, False), -2: (False, True, False),
    3: (False, True, True), -3: (True, True, True),
    4: (True, False, True), -4: (False, False, True),
}  # fmt: skip
ZERO, REPEAT, MOST_DIGITS = ord("%"), ord('"'), 8  # in base 90, where ! is a gap


def recognises(head: str) -> bool:
    return all(re.search(rf"(?im)^#{label}", head) for label in ("POIN", "ROWS"))


class _Header:
    """Reads up to #GRID. A label is known by its first four letters."""

    def __init__(self, name: str, lines: Lines) -> None:
        self._name, self.end, label = name, 1, ""
        self._entries: dict[str, tuple[int, str]] = {}
        for number, line in lines:
            self.end = number
            if line.upper().startswith("#GRID"):
                return
            if line.startswith("#"):
                label, line = line[1:5].upper(), "".join(line.split(None, 1)[1:])
            if line.strip():
                self._entries.setdefault(label, (self.end, line.strip()))
        raise text_grid.damaged(name, self.end)

    def line(self, label: str) -> int:
        return self._entries.get(label, (self.end, ""))[0]

    def text(self, label: str) -> str:
        return self._entries.get(label, (0, ""))[1]

    def figures(self, label: str, *defaults: float) -> list[float]:
        if not self.text(label):
            return list(defaults)
        cells = self.text(label).replace(",", " ").split()
        return text_grid.figures(self._name, self.line(label), cells, len(defaults))


def _body(lines: Lines) -> Lines:
    for number, line in lines:
        if line.upper().startswith("#EOF"):
            return
        if line.strip() and not line.startswith("$"):
            yield number, line.strip()


def _base_90(name: str, lines: Lines, digits: int, count: int, last: int) -> Array:
    """A run is three words: a mark, a count and a value."""
    body, word = bytearray(), re.compile(f'(?:[%-~]{{{digits}}}|!{{{digits}}}|"{{{digits}}})*')
    for last, line in lines:
        if not word.fullmatch(line):
            raise text_grid.damaged(name, last)
        body += line.encode()
    words = np.frombuffer(body, np.uint8).reshape(-1, digits)
    values = np.zeros(len(words))
    for letters in words.T:
        values = 90 * values + letters - ZERO
    values[words[:, 0] < ZERO] = np.nan
    marks, times = np.flatnonzero(words[:, 0] == REPEAT), np.ones(len(words))
    if np.any(np.diff(marks, append=len(words)) < 3):
        raise text_grid.miscounted(name, last, count)
    times[marks], times[marks + 1], times[marks + 2] = 0, 0, values[marks + 1]
    if times.sum() != count:
        raise text_grid.miscounted(name, last, count)
    return np.repeat(values, times.astype(int))


def _stored(name: str, header: _Header, lines: Lines, count: int) -> Array:
    (digits,) = header.figures("GTYP", 0)
    if digits not in range(MOST_DIGITS + 1):
        raise text_grid.damaged(name, header.line("GTYP"))
    if digits:
        return _base_90(name, lines, int(digits), count, header.end)
    cells = ((number, line.replace(",", " ").split()) for number, line in lines)
    values, dummy = text_grid.values_in(name, cells, count, header.end), numbers.parse(header.text("DUMM") or "*")
    if dummy is None:
        raise text_grid.damaged(name, header.line("DUMM"))
    values[values == dummy] = np.nan
    return values


def read(text: TextFile, options: GridOptions) -> TextGrid:
    name, lines = text.name, text.numbered()
    header = _Header(name, lines)
    shape = text_grid.shape_of(name, header.line("ROWS"), *header.figures("ROWS", 0), *header.figures("POIN", 0))
    along, between, sense = (header.figures(label, 1)[0] for label in ("PTSE", "RWSE", "SENS"))
    west, south, rotation = (header.figures(label, 0)[0] for label in ("XORI", "YORI", "ROTA"))
    for label, is_sound in (("PTSE", along > 0), ("RWSE", between > 0), ("SENS", sense in SENSES)):
        if not is_sound:
            raise text_grid.damaged(name, header.line(label))
    scale, offset = header.figures("TRAN", 1, 0)
    stored = text_grid.compact(_stored(name, header, _body(lines), shape[0] * shape[1]).reshape(shape) * scale + offset)
    in_columns, from_top, from_right = SENSES[int(sense)]
    values, dx, dy = (stored.T, between, along) if in_columns else (stored, along, between)
    if from_top or from_right:
        log.warn(
            tr(
                "The origin of “{name}” was taken as its bottom left node, as GXF defines it. Some programs mean the "
                "first point of the file, so check where the grid lies.",
                name=name,
            )
        )
    crs, unit = crs_names.projected_in(header.text("MAP_")), re.search(r'"([^"]*)"', header.text("TRAN"))
    return TextGrid(
        "GXF",
        values[:: 1 if from_top else -1, :: -1 if from_right else 1],
        text_grid.placed(complex(west, south), dx, dy, len(values), rotation),
        [crs] if crs and header.text("UNIT").lstrip('"')[:1].lower() in ("", "m") else [],
        unit[1] if unit else "",
    )
