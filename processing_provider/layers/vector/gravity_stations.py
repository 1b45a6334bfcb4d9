"""Which station each of a gravimeter's readings belongs to, and where that station is."""

from __future__ import annotations

import re
from collections import Counter

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...formats import numbers
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.gravimetry import marks
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from .. import compat
from ..coordinates import Crs, Ground
from . import attributes
from .features import Table

Key = tuple[str, str]  # line and name
MOST_METERS = 20  # a field named “meter” that has more values is a distance
_HEIGHT = re.compile("elev|^height|ارتفاع", re.IGNORECASE)


def _label(cell: object) -> str:
    """2.0000 and 2 are one station, as are 10.000E and 10E."""
    return re.sub(r"^(-?\d+)\.0*([NSEW]?)$", r"\1\2", numbers.latin(attributes.label(cell)).strip())


def _keys(table: Table, name: str, line: str | None) -> list[Key]:
    names = list(map(_label, table.columns[name]))
    return list(zip(map(_label, table.columns[line]) if line else [""] * len(names), names))


def lonlat_of(points: Array, crs: Crs, context: QgsCoordinateTransformContext) -> Array:
    """NaN where a point has no position."""
    ground, known, found = Ground(crs, context), np.isfinite(points).all(axis=1), np.full(points.shape, np.nan)
    if not ground.on_globe:
        raise InputError(tr("Normal gravity depends on the latitude, but the layer has no CRS. Set its CRS."))
    found[known] = ground.lonlat(points[known])
    return found


def _flags(table: Table, name: str) -> Array:
    """Return a column of 1 and 0, which may have become text, as booleans."""
    return np.array([_label(cell).lower() in ("1", "true", "yes") for cell in table.columns[name]], bool)


def added_for_terrain(table: Table) -> Array:
    """Return what a CG-5 added to each reading for the terrain, in mGal."""
    names = {name.upper(): name for name in table.columns}
    flag = names.get("TERRAIN_APPLIED") or names.get("TERRAIN_AP")  # a shapefile cuts names short
    if flag is None or "TERRAIN" not in names:
        return np.zeros(len(table))
    return _flags(table, flag) * np.nan_to_num(attributes.as_numbers(table.columns[names["TERRAIN"]], "TERRAIN"))


def is_free_of_tide(table: Table, reading_field: str, tide_field: str | None) -> Array:
    """Return whether the instrument took the tide off each reading: by a CG-6's flags, or by a CG-5's header.

    Raise InputError where there is a column of tides, and nothing says whether it was applied.
    """
    if "raw" in reading_field.lower():
        return np.zeros(len(table), bool)
    for name, cells in table.columns.items():
        if name.lower().startswith("corrections") and "tide" in name.lower():
            return np.array([_label(cell).zfill(5)[-2] == "1" for cell in cells], bool)
        if name.upper() in ("TIDE_APPLIED", "TIDE_APPLI") and all(map(_label, cells)):
            return _flags(table, name)
    if tide_field is None or not np.nan_to_num(attributes.as_numbers(table.columns[tide_field], tide_field)).any():
        return np.zeros(len(table), bool)
    if reading_field.lower() == "corrgrav":
        return np.ones(len(table), bool)
    raise InputError(
        tr(
            "The table has a column “{tide}”, but nothing says whether it has been applied to “{field}”. Set TIDE.",
            tide=tide_field,
            field=reading_field,
        )
    )


def meters_of(table: Table, given: str | None, likely: list[str]) -> tuple[list[str], Array]:
    """Return the meters' names, and each reading's number among them: by the field `given`, or by a `likely` one."""
    for name in [given] if given else likely:
        names, places = attributes.numbered(table.columns[name])
        if len(names) > 1 and (given or len(names) <= min(MOST_METERS, len(places) / 3)):
            if not given:
                log.chose("METER_FIELD", name)
            return names, places
    return [""], np.zeros(len(table), int)


def _base(keys: list[Key], given: str | None) -> Key:
    """With no line, where it is meant on every line."""
    visits = Counter(key[1] for key, before in zip(keys, [None, *keys]) if key != before and key[1])
    if not visits:
        raise InputError(tr("No reading has a station's name. Check STATION_FIELD."))
    if given is None:
        log.chose("BASE_STATION", given := visits.most_common(1)[0][0])
    line, _, name = given.partition("/")
    for base in [("", one) for one in visits if one.lower() == _label(given).lower()]:
        return base
    if (_label(line), _label(name)) not in keys:
        raise InputError(
            tr(
                "The base “{name}” is not among the readings. Set BASE_STATION to one of: {names}.",
                name=given,
                names=", ".join(name for name, _ in visits.most_common(20)),
            )
        )
    return _label(line), _label(name)


def _medians(values: Array, numbers: Array) -> Array:
    """Return the median of each station's values. `numbers` gives each value's station, or -1."""
    known = np.flatnonzero(np.isfinite(values) & (numbers >= 0))
    known = known[np.lexsort((values[known], numbers[known]))]
    present, first, counts = np.unique(numbers[known], return_index=True, return_counts=True)
    medians = np.full(numbers.max() + 1, np.nan)
    medians[present] = (values[known[first + counts // 2]] + values[known[first + (counts - 1) // 2]]) / 2
    return medians


def _numbered(keys: list[Key]) -> tuple[list[Key], Array]:
    """Return the stations in the order of their first readings, and each reading's number among them, or -1."""
    order = {key: number for number, key in enumerate(dict.fromkeys(key for key in keys if key[1]))}
    return list(order), np.array([order.get(key, -1) for key in keys])


def _joined_by_place(keys: list[Key], points: Array, ground: Ground) -> list[Key]:
    """Return the keys, with the first line's for stations of one name that lie at one place."""
    order, numbers = _numbered(keys)
    labels, names = np.unique([name for _, name in order], return_inverse=True)
    places = np.stack([_medians(column, numbers) for column in points.T], 1)
    known = np.isfinite(places).all(axis=1)
    if len(labels) == len(order) or not known.any():
        return keys
    places[known] = ground.offsets(places[known][0], places[known])
    same = marks.first_at_same_mark(places, names)
    if joined := int(np.sum(same != np.arange(len(order)))):
        log.note(tr("{count} stations have the name and place of one on another line, and were joined.", count=joined))
    return [key if number < 0 else order[same[number]] for key, number in zip(keys, numbers)]


class Stations:
    """`numbers` gives each reading's station, or -1. `base` is the base's number."""

    def __init__(
        self,
        table: Table,
        points: Array,
        name: str,
        line: str | None,
        base: str | None,
        context: QgsCoordinateTransformContext,
    ) -> None:
        keys = _keys(table, name, line)
        base_key = _base(keys, base)
        keys = [base_key if ("", key[1]) == base_key else key for key in keys]
        order, self.numbers = _numbered(_joined_by_place(keys, points, Ground(table.crs, context)))
        self._keys, self.base = order, int(self.numbers[keys.index(base_key)])
        shared = Counter(name for _, name in order)
        self.names = [f"{line}/{name}" if shared[name] > 1 else name for line, name in order]
        self._columns = {"station": attributes.objects([name for _, name in order])}
        if line:
            self._columns["line"] = attributes.objects([line or None for line, _ in order])
        self._crs = table.crs
        self._points = np.stack([_medians(column, self.numbers) for column in points.T], 1)
        self._carried = {
            field: _medians(attributes.as_numbers(cells, field), self.numbers)
            for field, cells in table.columns.items()
            if _HEIGHT.search(field) and table.fields[field].isNumeric()
        }
        self._fields = {field: compat.make_field(field, "f") for field in self._carried}

    def place(self, listed: Table, points: Array, name: str, line: str | None) -> None:
        """By a layer of positions, whose other fields then stand in for the readings' own."""
        keys = _keys(listed, name, line)
        by_key, by_name = {key: row for row, key in enumerate(keys)}, {key[1]: row for row, key in enumerate(keys)}
        listings, uses = Counter(key[1] for key in keys), Counter(key[1] for key in self._keys)
        is_plain = {name for name in by_name if listings[name] == uses[name] == 1}
        rows = np.array([by_key.get(key, by_name[key[1]] if key[1] in is_plain else -1) for key in self._keys])
        if moved := [
            key[1]
            for row, key in enumerate(keys)
            if by_key[key] != row
            and by_key[key] in rows
            and not np.allclose(points[row], points[by_key[key]], 0, 0, True)
        ]:
            raise InputError(
                tr(
                    "POSITIONS has two places for each of these stations: {names}. Keep one.",
                    names=", ".join(moved[:12]),
                )
            )
        if rows.max() < 0:
            raise InputError(
                tr(
                    "POSITIONS has none of the stations, such as “{name}”. Check POSITION_FIELD. Where names recur "
                    "from line to line, it needs a field “line” too.",
                    name=self.names[0],
                )
            )
        self._points, self._crs = np.where(rows[:, None] < 0, np.nan, points[rows]), listed.crs
        others = [field for field in listed.columns if field not in (name, line, "fid")]
        self._carried = {field: np.where(rows < 0, np.array(None), listed.columns[field][rows]) for field in others}
        self._fields = {field: listed.fields[field] for field in others}

    def lonlat(self, context: QgsCoordinateTransformContext) -> Array | None:
        """For the tide, in which a station with no position may stand where another does."""
        known = np.isfinite(self._points).all(axis=1)
        if not known.any() or not Ground(self._crs, context).on_globe:
            return None
        return lonlat_of(np.where(known[:, None], self._points, self._points[known][0]), self._crs, context)

    def table(self, added: dict[str, Array]) -> Table:
        known = np.isfinite(self._points).all(axis=1)
        if known.any() and not known.all():
            log.warn(
                tr(
                    "{count} rows have no position. They are in the table, but not on the map.",
                    count=int(np.sum(~known)),
                )
            )
        table = Table.of_points(self._points, {}, self._crs) if known.any() else Table({}, Crs())
        table.columns, table.fields = dict(self._carried), dict(self._fields)
        readings = np.bincount(self.numbers[self.numbers >= 0])
        table.extend({**self._columns, "readings": readings, **added})
        return table
