"""Which columns of a survey place it on the map, and in what CRS."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...formats import column_names, crs_names, missing, numbers
from ...formats.missing import Codes
from ...formats.sheet import Chunk, Sheet
from ...formats.tables.columns import Column
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from .. import coordinates
from ..coordinates import Crs

FARTHEST = 1e12
MOST_PAIRS = 4  # of each kind
ROLES = (("longitude", "latitude"), ("east", "north"))
_ANGLE = re.compile(r"([-+NSEW]?)\s*([\d.]+)[°º:\s]*(?:([\d.]+)['’′:\s]*(?:([\d.]+)[\"”″']*)?)?\s*([NSEW]?)")


def _degrees(cell: str) -> float:
    angle = _ANGLE.fullmatch(numbers.unguarded(numbers.latin(cell[:40]).strip()).upper().replace(",", "."))
    parts = [numbers.parse(part or "0") for part in angle.groups()[1:4]] if angle else [None]
    if angle is None or None in parts:
        return np.nan
    return float(np.array(parts) @ [1, 1 / 60, 1 / 3600]) * (-1 if {angle[1], angle[5]} & set("-SW") else 1)


@dataclass
class PositionRequest:
    """What the user gave."""

    crs: Crs | None = None
    columns: Sequence[str | None] = (None, None)


class Pair:
    """Two columns that may be x and y. It sees all the rows once, and then gives their points."""

    def __init__(self, columns: Sequence[Column], axes: Sequence[int], crs: Crs | None, codes: Codes) -> None:
        self.axes, self._columns = list(axes), [columns[axis] for axis in axes]
        self.names = [column.name for column in self._columns]
        self.datum = crs_names.datum_in(self.names[0])
        self.named_as_angles = bool(column_names.matching(self.names, "latitude"))
        self._may_be_angles = crs is None or crs.isGeographic()
        self.places, self._in_degrees = missing.Places(codes), False

    def _read(self, chunk: Chunk, comma: bool) -> Array:
        points = np.empty((len(chunk[0]), 2))
        for number, (axis, column) in enumerate(zip(self.axes, self._columns)):
            points[:, number], unread = column.values(chunk[axis], comma)
            if self._may_be_angles:
                points[unread, number] = [_degrees(chunk[axis][row]) for row in unread]
        return np.where(np.abs(points) < FARTHEST, points, np.nan)

    def add(self, chunk: Chunk, comma: bool) -> None:
        self.places.add(self._read(chunk, comma))

    @property
    def is_on_globe(self) -> bool:
        """A few garbled rows do not count."""
        return self.places.on_globe >= 0.8 * self.places.count

    @property
    def is_in_degrees(self) -> bool:
        return self.named_as_angles and self.is_on_globe

    def settle(self, crs: Crs) -> None:
        self._in_degrees = crs.isGeographic()
        self.places.settle(self._in_degrees)

    def points(self, chunk: Chunk, comma: bool) -> Array:
        points = self.places.placed(self._read(chunk, comma))
        return np.where(missing.is_on_globe(points)[:, None], points, np.nan) if self._in_degrees else points


def _named_pairs(names: list[str], given: Sequence[str | None], roles: Sequence[str]) -> list[list[int]]:
    """Those of one datum, such as x_agd66 and y_agd66, go together."""
    xs, ys = (
        [names[column_names.chosen(names, name, parameter)]] if name else column_names.matching(names, role)
        for name, role, parameter in zip(given, roles, ("X_COLUMN", "Y_COLUMN"))
    )
    pairs, ys = [], list(ys)
    for x in xs:
        alike = [y for y in ys if crs_names.datum_in(y) == crs_names.datum_in(x)] or (ys if len(xs) == 1 else [])
        if alike:
            pairs.append([names.index(x), names.index(alike[0])])
            ys.remove(alike[0])
    return pairs[:MOST_PAIRS]


def candidates(
    columns: Sequence[Column], head: Chunk, sheet: Sheet, request: PositionRequest, codes: Codes
) -> list[Pair]:
    names, named = [column.name for column in columns], sheet.named
    if sheet.axes is not None and not any(request.columns):
        return [Pair(columns, list(map(names.index, sheet.axes)), request.crs, codes)] if sheet.axes else []
    found = [axes for roles in ROLES for axes in _named_pairs(names, request.columns, roles)]
    if not found and any(request.columns):
        raise InputError(tr("Only one coordinate column is known. Give both X_COLUMN and Y_COLUMN."))
    if not found and not named and len(names) > 2 and not numbers.column([*head[0][:50], *head[1][:50]], False)[1]:
        log.warn(
            tr(
                "The columns have no names, so the first two were taken as x and y. If that is wrong, give "
                "X_COLUMN and Y_COLUMN as numbers."
            )
        )
        found = [[0, 1]]
    return [Pair(columns, axes, request.crs, codes) for axes in dict.fromkeys(map(tuple, found))]


def _datums_agree(pair: Pair, crs: Crs) -> bool:
    own = crs_names.datum_in(crs.description())
    return own is None or pair.datum is None or own == pair.datum or (own.is_modern and pair.datum.is_modern)


def best(pairs: Sequence[Pair], request: PositionRequest) -> Pair | None:
    """The one that fits the CRS. With none given, longitude and latitude on a modern datum."""
    crs = request.crs

    def rank(pair: Pair) -> tuple[bool, ...]:
        if crs is None:
            return pair.is_in_degrees, pair.datum is None or pair.datum.is_modern
        fits = pair.is_on_globe if crs.isGeographic() else not pair.is_in_degrees
        own = crs_names.datum_in(crs.description())
        return fits, pair.is_in_degrees == crs.isGeographic(), _datums_agree(pair, crs), pair.datum == own

    filled = [pair for pair in pairs if pair.places.count]
    if pairs and not filled and (any(request.columns) or not any(pair.places.at_origin for pair in pairs)):
        x, y = pairs[0].names
        raise InputError(tr("The columns “{x}” and “{y}” hold no coordinates. Set X_COLUMN and Y_COLUMN.", x=x, y=y))
    chosen = max(filled, key=rank, default=None)
    rivals = [
        pair
        for pair in filled
        if chosen and rank(pair) == rank(chosen) and not pair.is_in_degrees and pair.datum == chosen.datum
    ]
    if len(rivals) > 1:
        raise InputError(
            tr(
                "Several pairs of columns could be the coordinates: {pairs}. Set X_COLUMN and Y_COLUMN.",
                pairs="; ".join(", ".join(pair.names) for pair in rivals),
            )
        )
    for parameter, name, typed in zip(("X_COLUMN", "Y_COLUMN"), chosen.names if chosen else [], request.columns):
        if not typed:
            log.chose(parameter, name)
    return chosen


def _from_the_file(pair: Pair, stated: str | None) -> Crs:
    found = crs_names.projected_in(pair.names[0]) or stated
    if pair.is_in_degrees:
        found = f"EPSG:{pair.datum.geographic if pair.datum else 4326}"
    if (crs := coordinates.first_valid([found] if found else [])).isValid():
        log.chose("CRS", crs.authid())
    elif pair.datum:
        log.warn(
            tr(
                "The columns' names give the datum, {datum}, but no zone, so the points have no CRS. Give CRS as the "
                "survey's zone on {datum}.",
                datum=pair.datum.name,
            )
        )
    else:
        log.warn(tr("No CRS was given, so the points have none. Give CRS to lay them over other maps."))
    return crs


def crs_of(pair: Pair, given: Crs | None, stated: str | None) -> Crs:
    """`stated` is the file's own, for its eastings and northings."""
    if given is None:
        return _from_the_file(pair, stated)
    x, y = pair.names
    if not pair.is_on_globe if given.isGeographic() else pair.is_in_degrees:
        raise InputError(
            tr(
                "The coordinates in “{x}” and “{y}” do not fit {crs}. Give the CRS that they were recorded in.",
                x=x,
                y=y,
                crs=given.authid(),
            )
        )
    own = None if given.isGeographic() else crs_names.projected_in(x) or stated
    if pair.datum and not _datums_agree(pair, given):
        own = pair.datum.name
    if own and own != given.authid():
        log.warn(
            tr(
                "The file puts “{x}” and “{y}” in {own}, but CRS is {crs}. The points may be far out of place.",
                x=x,
                y=y,
                own=own,
                crs=given.authid() or given.description(),
            )
        )
    return given
