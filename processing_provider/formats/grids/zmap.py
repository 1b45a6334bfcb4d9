"""ZMap Plus grids: columns from the west, each from its top. Some programs give limits at nodes, and some at edges."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ...geophysics.core import log
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from .. import numbers
from ..text_files import TextFile
from . import text_grid
from .text_grid import AUTOMATIC, EDGES, NODES, GridOptions, TextGrid

HEADER_LINES = 20
_START = re.compile(r"(?im)^@.{0,200},\s*GRID\s*,")


def recognises(head: str) -> bool:
    return bool(_START.search(head))


def _header(name: str, lines: Iterator[tuple[int, str]]) -> tuple[list[tuple[int, list[str]]], int]:
    """The cells of its lines, and its last line's number."""
    header: list[tuple[int, list[str]]] = []
    number = next((number for number, line in lines if _START.match(line)), 1)
    for _, (number, line) in zip(range(HEADER_LINES), lines):
        if line.startswith("@") and len(header) >= 2:
            return header, number
        header.append((number, [cell.strip() for cell in line.split(",")]))
    raise text_grid.damaged(name, number)


def _cells(line: str, width: int, decimals: int, blank: str) -> list[str]:
    """Fields may touch. A whole number that fills a field to its right has its decimals implied, as in Fortran."""
    line, spaced = line.rstrip(), line.split()
    fixed = [line[start : start + width].strip() for start in range(0, len(line), width)]
    if len(line) % width or not all(cell and " " not in cell for cell in fixed):
        return ["*" if cell == blank else cell for cell in spaced]
    if line.count(".") == len(fixed) and not blank:
        return fixed
    return ["*" if cell == blank else f"{cell}e-{decimals}" if cell.lstrip("+-").isdigit() else cell for cell in fixed]


def _roundness(steps: Array) -> int:
    """Higher for square cells, and then for fewer figures. A cell of 25 is as round as one of 20."""
    figures = next((n for n in range(3, 6) if np.allclose([float(f"{s:.{n}g}") for s in steps], steps, 1e-7, 0)), 6)
    return 10 * int(np.isclose(steps[0], steps[1], 1e-6, 0)) - figures


def _limits(text: TextFile, spans: Array, counts: Array) -> int:
    if counts.min() < 2 or any("by GDAL" in line for line in text.head[:HEADER_LINES] if line.startswith("!")):
        return EDGES
    nodes, edges = _roundness(spans / (counts - 1)), _roundness(spans / counts)
    if nodes == edges:
        log.warn(
            tr(
                "The limits of “{name}” were taken as its outer nodes. If they are the edges of its cells, import it "
                "with LIMITS set.",
                name=text.name,
            )
        )
    return NODES if nodes >= edges else EDGES


def read(text: TextFile, options: GridOptions) -> TextGrid:
    name, lines = text.name, (line for line in text.numbered() if line[1].strip() and not line[1].startswith("!"))
    ((first, fields), (second, extent), *_), last = _header(name, lines)
    width, null, blank, decimals, column = (fields + [""] * 5)[:5]
    layout = text_grid.figures(name, first, [width, decimals or "0", column or "1"], 3)
    rows, columns, west, east, south, north = text_grid.figures(name, second, extent, 6)
    shape, spans = text_grid.shape_of(name, second, rows, columns), np.array([east - west, north - south])
    if not 1 <= layout[0] < 100 or not 0 <= layout[1] < 100 or numbers.parse(null) is None:
        raise text_grid.damaged(name, first)
    if spans.min() <= 0:
        raise text_grid.damaged(name, second)
    skipped = max(int(layout[2]) - 1, 0)
    cells = ((number, _cells(line[skipped:], int(layout[0]), int(layout[1]), blank)) for number, line in lines)
    values = text_grid.values_in(name, cells, shape[0] * shape[1], last).reshape(shape[::-1]).T
    values[np.isclose(values, numbers.parse(null) or (0.0 if null else np.nan), 1e-7, 0)] = np.nan
    counts = np.array(shape[::-1])
    limits = _limits(text, spans, counts) if options.limits == AUTOMATIC else options.limits
    dx, dy = spans / np.maximum(counts - (limits == NODES), 1)
    log.note(tr("Its limits are at nodes.") if limits == NODES else tr("Its limits are at the edges of cells."))
    node = complex(west, south) + (limits == EDGES) * complex(dx, dy) / 2
    return TextGrid("ZMap Plus", text_grid.compact(values), text_grid.placed(node, dx, dy, shape[0]))
