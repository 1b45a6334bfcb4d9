"""Observations for UBC-GIF's MAG3D and GRAV3D, as SimPEG writes them too. They state no CRS."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime.translation import tr
from .. import records
from ..sheet import Sheet, TableOptions
from ..text_files import TextFile

TITLE = "UBC-GIF"
PLACE, DIRECTION = ("easting", "northing", "elevation"), ("inclination", "declination")
MAG, GRAV = "mag_nT", "gravity_mGal"
WEAKEST_FIELD = 10_000  # nT
SAME_DIRECTION = 1.0  # degrees


def _cells(line: str) -> list[str]:
    return line.partition("!")[0].replace(",", " ").split()


def _rows(lines: Iterable[str]) -> Iterator[list[str]]:
    return filter(None, map(_cells, lines))


def _leading_numbers(cells: list[str]) -> list[float]:
    found = []
    for cell in cells:
        try:
            found.append(float(records.figure(cell)))
        except ValueError:
            break
    return found


def _header(text: TextFile) -> list[list[float]]:
    """Return the lines above the rows: for magnetics the main field and the anomaly's direction, and the count."""
    head = list(map(_leading_numbers, islice(_rows(text.head), 4)))
    widths = list(map(len, head))
    if widths[:1] == [3] and widths[1:3] in ([3, 1], [2, 1]) and abs(head[0][0]) <= 90 and head[0][2] > WEAKEST_FIELD:
        return head[:3]
    return head[:1] if widths[:2] in ([1, 4], [1, 5]) else []


def recognises(text: TextFile) -> bool:
    """Return whether it has MAG3D's header, or else a first line that counts its rows."""
    header = _header(text)
    return len(header) > 1 or (len(header) == 1 and header[0][0] == sum(1 for _ in _rows(text.lines())) - 1)


class _Parser(records.Parser):
    def __init__(self, names: list[str], titles: int) -> None:
        self._names, self._titles = names, titles

    def parse(self, line: str) -> records.Record | None:
        if not (cells := _cells(line)):
            return None
        if self._titles:
            self._titles -= 1
            return None
        return records.paired(self._names, [records.figure(cell.lower().replace("d", "e")) for cell in cells])


def _main_field(header: list[list[float]]) -> dict[str, float]:
    (inclination, declination, intensity), measured = header[:2]
    turn = abs((measured[1] - declination + 180) % 360 - 180) if abs(inclination) < 90 else 0
    if measured[2:] == [0] or max(abs(measured[0] - inclination), turn) > SAME_DIRECTION:
        log.warn(tr("By the header, the readings are not along the main field. Methods for a total field need that."))
    return {"inclination": inclination, "declination": declination, "intensity": intensity}


def read(text: TextFile, options: TableOptions) -> Sheet:
    """Return the observations, with any main field. Raise InputError if some are lost."""
    header, rows = _header(text), _rows(text.lines())
    is_magnetic, first = len(header) > 1, next(islice(rows, len(header), None), [])
    if (count := bool(first) + sum(1 for _ in rows)) < header[-1][0]:
        raise InputError(
            tr(
                "“{name}” has {count} rows, and its header says {stated:g}. It is cut short. Get the file again.",
                name=text.name,
                count=count,
                stated=header[-1][0],
            )
        )
    has_directions = is_magnetic and header[1][2:] == [0] and len(first) > len(PLACE) + 2
    names = [*PLACE, *(DIRECTION if has_directions else ()), MAG if is_magnetic else GRAV, "uncertainty"][: len(first)]
    sheet = records.sheet(TITLE, text, lambda: _Parser(names, len(header)))
    return replace(sheet, main_field=_main_field(header)) if is_magnetic else sheet
