"""What the text grids share. Each is read whole, since its first row may be the map's last, or a column."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from .. import numbers
from ..missing import ABSURD

MOST_CELLS = 100_000_000
AT_ONCE = 2000  # lines
AUTOMATIC, NODES, EDGES = range(3)
Cells = Iterable[tuple[int, list[str]]]  # by line


@dataclass(frozen=True)
class GridOptions:
    """`limits` says what a ZMap's limits are."""

    variable: str | None = None
    limits: int = AUTOMATIC


@dataclass
class TextGrid:
    """`values` has its top row first, and NaN in gaps. `crs` are definitions that QGIS may know, best first."""

    title: str
    values: Array
    geotransform: tuple[float, ...]
    crs: list[str] = field(default_factory=list)
    unit: str = ""

    def __post_init__(self) -> None:
        self.shape, self.dtype = (self.values.shape[0], self.values.shape[1]), self.values.dtype

    def windows(self) -> list[tuple[Array, int, int]]:
        return [(self.values, 0, 0)]


def placed(bottom_left: complex, dx: float, dy: float, rows: int, rotation: float = 0.0) -> tuple[float, ...]:
    """The geotransform of a grid that is turned anticlockwise about its bottom left node."""
    turn = np.exp(1j * np.radians(rotation))
    corner = bottom_left + turn * complex(-dx / 2, (rows - 0.5) * dy)
    across, down = turn * dx, turn * -1j * dy
    return tuple(map(float, (corner.real, across.real, down.real, corner.imag, across.imag, down.imag)))


def damaged(name: str, number: int) -> InputError:
    return InputError(
        tr(
            "Line {number} of “{name}” does not fit the format. Mend it, or get the file again.",
            number=number,
            name=name,
        )
    )


def miscounted(name: str, number: int, count: int) -> InputError:
    return InputError(
        tr(
            "“{name}” does not hold the {count} values that its header says, as shows at line {number}. It is cut "
            "short or damaged. Get the file again.",
            name=name,
            count=count,
            number=number,
        )
    )


def shape_of(name: str, number: int, rows: float, columns: float) -> tuple[int, int]:
    if min(rows, columns) < 1 or rows % 1 or columns % 1:
        raise damaged(name, number)
    if rows * columns > MOST_CELLS:
        raise InputError(
            tr(
                "Line {number} of “{name}” gives it more than {most} million cells, the limit for a text grid. Export "
                "it as a GeoTIFF or a Geosoft .grd.",
                number=number,
                name=name,
                most=MOST_CELLS // 1_000_000,
            )
        )
    return int(rows), int(columns)


def figures(name: str, number: int, cells: list[str], count: int) -> list[float]:
    """The first so many of a header's line."""
    values = numbers.column(cells[:count], comma=False)[0]
    if len(values) < count or not np.all(np.abs(values) < ABSURD):
        raise damaged(name, number)
    return values.tolist()


def values_in(name: str, lines: Cells, count: int, last: int) -> Array:
    """Exactly so many, from the lines after `last`."""
    values, done, lines = np.empty(count), 0, iter(lines)
    while batch := list(islice(lines, AT_ONCE)):
        read, unread = numbers.column([cell for _, cells in batch for cell in cells], comma=False)
        if unread or done + len(read) > count:
            ends = np.cumsum([len(cells) for _, cells in batch])
            number = batch[int(np.searchsorted(ends, unread[0] if unread else count - done, "right"))][0]
            raise damaged(name, number) if unread else miscounted(name, number, count)
        values[done : done + len(read)] = read
        done, last = done + len(read), batch[-1][0]
    if done < count:
        raise miscounted(name, last, count)
    return values


def compact(values: Array) -> Array:
    """Single precision, unless that would blur absolute gravity."""
    values[~(np.abs(values) < ABSURD)] = np.nan
    return values if np.any(np.abs(values) > 1e5) else values.astype(np.float32)
