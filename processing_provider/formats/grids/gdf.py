"""The .gdf files of ICGEM's calculation service: a line to a node, in longitude and latitude."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import dropwhile

import numpy as np

from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from .. import column_names
from ..tables import icgem
from ..text_files import TextFile
from . import text_grid
from .text_grid import GridOptions, TextGrid

UNITS = {"mgal": "mGal", "meter": "m"}


def recognises(head: str) -> bool:
    return icgem.recognises(TextFile.of(head))


def _nodes(text: TextFile, lines: Iterator[tuple[int, str]], width: int) -> text_grid.Cells:
    for number, line in lines:
        if len(cells := line.split()) not in (0, width):
            raise text_grid.damaged(text.name, number)
        yield number, cells


def _axis(degrees: Array, count: int, stated: float) -> tuple[Array, float]:
    """Each node's place along it, and the step."""
    step = float(np.ptp(degrees)) / (count - 1) if count > 1 else stated
    return (degrees - degrees.min()) / (step or np.nan), step


def read(text: TextFile, options: GridOptions) -> TextGrid:
    name, header, names = text.name, icgem.header(text), icgem.names(text)
    lines = dropwhile(lambda line: not line[1].lstrip().startswith(icgem.END), text.numbered())
    last = next(lines, (1, ""))[0]
    stated = [header.get(key, "") for key in ("latitude_parallels", "longitude_parallels")]
    rows, columns = text_grid.shape_of(name, last, *text_grid.figures(name, last, stated, 2))
    count, (step,) = rows * columns, text_grid.figures(name, last, [header.get("gridstep", "1")], 1)
    nodes = text_grid.values_in(name, _nodes(text, lines, len(names)), count * len(names), last).reshape(count, -1)
    (column, dx), (row, dy) = _axis(nodes[:, 0], columns, step), _axis(-nodes[:, 1], rows, step)
    cell = np.round(row) * columns + np.round(column)
    if not np.all(np.hypot(row - np.round(row), column - np.round(column)) < 0.1) or len(np.unique(cell)) < count:
        raise InputError(
            tr("The nodes below line {number} of “{name}” are no even grid. Use Import survey.", number=last, name=name)
        )
    chosen = column_names.chosen(names[2:], options.variable, "VARIABLE") + 2 if options.variable else -1
    values = np.empty(count)
    values[cell.astype(int)] = np.where(nodes[:, chosen] == icgem.gap_value(text), np.nan, nodes[:, chosen])
    west, south = nodes[:, :2].min(axis=0)
    return TextGrid(
        f"{icgem.TITLE} ({names[chosen]})",
        text_grid.compact(values.reshape(rows, columns)),
        text_grid.placed(complex(west - 360 * (west >= 180), south), dx, dy, rows),
        ["EPSG:4326"],
        UNITS.get(header.get("unit", ""), "") if names[chosen] == names[-1] else "",
    )
