"""Reads features of a layer into arrays."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsFeature, QgsFeatureRequest, QgsWkbTypes

from ...formats import missing, numbers
from ...formats.missing import Codes
from ...formats.provenance import units
from ...formats.tables.columns import objects
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from ...runtime.translation import tr
from .. import compat
from ..snapshots import VectorInput
from . import whole_columns
from .features import Table


def field_named(source: VectorInput, name: str) -> int:
    index = source.fields.lookupField(name)
    if index < 0:
        raise InputError(
            tr(
                "“{layer}” has no field “{field}”. Choose one of: {fields}.",
                layer=source.name,
                field=name,
                fields=", ".join(source.fields.names()),
            )
        )
    return int(index)


def has_field(source: VectorInput, name: str) -> bool:
    return bool(source.fields.lookupField(name) >= 0)


def plain(cells: Array) -> list[object]:
    """As Python values, for readers that know no Qt: None where empty, and dates and times as ISO text."""
    listed: list[object] = cells.tolist()
    return listed if compat.are_plain(listed) else [compat.plain(cell) for cell in progress.watched(listed)]


def as_numbers(cells: Array, field: str) -> Array:
    """NaN where empty. Text that spells a number counts, as it comes from a CSV layer."""
    try:
        if cells.dtype == object:
            values = np.array([np.nan if compat.is_null(cell) else cell for cell in progress.watched(cells)], float)
        else:
            values = cells.astype(float)
    except (TypeError, ValueError):
        texts = [str(compat.plain(cell) or "") for cell in progress.watched(cells)]
        values = numbers.column(texts, numbers.decimal_comma(texts, field))[0]
        if not np.isfinite(values).any():
            raise InputError(tr("The field “{field}” holds no numbers. Choose a numeric field.", field=field)) from None
    return np.where(np.abs(values) < 1e30, values, np.nan)


def as_readings(cells: Array, field: str, codes: Codes) -> Array:
    """NaN for the codes for "missing", too."""
    return missing.readings(as_numbers(cells, field), field, codes)


def in_metres(lengths: Array, field: str) -> Array:
    """Return a field's lengths in metres, where its name, such as "elev_ft", states another unit."""
    size = units.metres_by_name(field) or 1.0
    if size != 1:
        log.note(tr("“{name}” was converted to metres, at {size:.6g} m a unit.", name=field, size=size))
    return lengths * size


def placed(source: VectorInput, points: Array, codes: Codes) -> Array:
    """NaN for the codes for "no fix"."""
    return missing.positions(points, source.crs.isGeographic(), codes)


def _point_of(feature: QgsFeature, axes: int = 2) -> tuple[float, ...]:
    geometry = feature.geometry()
    if geometry.isEmpty():
        return (np.nan,) * axes
    point = geometry.vertexAt(0)
    return (point.x(), point.y()) if axes == 2 else (point.x(), point.y(), point.z())


def _columns(cells: list[object], width: int) -> list[Array]:
    """From one list, row after row. With a list for each row, the garbage collector would stall for seconds."""
    return [objects(cells[number::width]) for number in range(width)]


def read_points(source: VectorInput, names: Sequence[str], axes: int = 2) -> tuple[Array, list[Array]]:
    """Return rows of x, y and with three `axes` Z (NaN without a geometry), and these fields."""
    indices = [field_named(source, name) for name in names]
    spelt = [source.fields.at(index).name() for index in indices]
    if (file := whole_columns.ColumnFile.behind(source, spelt)) and (read := file.read(spelt, axes)):
        return read
    points: list[float] = []
    cells: list[object] = []
    for feature in source.features(QgsFeatureRequest().setSubsetOfAttributes(indices)):
        points += _point_of(feature, axes)
        cells += map(feature.attribute, indices)
    return np.array(points, float).reshape(-1, axes), _columns(cells, len(names))


def usable_stations(points: Array, values: Array) -> Array:
    """Which have both a position and a reading. Warns of the rest."""
    usable = np.isfinite(points[:, 0]) & np.isfinite(points[:, 1]) & np.isfinite(values)
    if not usable.all():
        log.warn(tr("{count} stations have no reading or no position, and were left out.", count=int(np.sum(~usable))))
    return usable


def read_stations(
    source: VectorInput, fields: Sequence[str], codes: Codes, label_field: str | None = None
) -> tuple[Array, list[Array], Array | None]:
    """Return the coordinates, the readings and any labels of the stations that have a place and every reading."""
    points, columns = read_points(source, [*fields, *filter(None, [label_field])])
    points, readings = placed(source, points, codes), [as_readings(*one, codes) for one in zip(columns, fields)]
    usable = usable_stations(points, np.sum(readings, axis=0))
    return points[usable], [values[usable] for values in readings], columns[-1][usable] if label_field else None


def read_table(source: VectorInput) -> tuple[Table, Array]:
    """A whole layer, to write again with more columns, and its points' coordinates."""
    points: list[float] = []
    shapes, cells = [], []
    for feature in source.features():
        points += _point_of(feature)
        shapes.append(bytes(feature.geometry().asWkb()) or None)
        cells += feature.attributes()
    fields = {field.name(): field for field in source.fields.toList()}
    columns = dict(zip(fields, _columns(cells, len(source.fields))))
    placed = source.wkb_type != QgsWkbTypes.Type.NoGeometry
    table = Table(columns, source.crs, source.wkb_type, shapes if placed else None, fields)
    return table, np.array(points, float).reshape(-1, 2)


def label(value: object) -> str:
    value = compat.plain(value)
    return "" if value is None else str(int(value) if isinstance(value, float) and value.is_integer() else value)


def numbered(cells: Array) -> tuple[list[str], Array]:
    """The distinct labels, and each cell's place among them, or -1 where it is empty."""
    places, starts = {"": -1}, np.flatnonzero(np.append(True, cells[1:] != cells[:-1])[: len(cells)])
    found = [places.setdefault(label(cell), len(places) - 1) for cell in progress.watched(cells[starts].tolist())]
    return list(places)[1:], np.repeat(np.array(found, int), np.diff(starts, append=len(cells)))
