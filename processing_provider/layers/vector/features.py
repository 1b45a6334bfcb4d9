"""Tables of features, as columns of arrays."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Callable

import numpy as np
from qgis.core import QgsFeature, QgsField, QgsFields, QgsGeometry, QgsWkbTypes

from ...formats import column_names, numbers
from ...formats.provenance.record import Record
from ...geophysics.core import log
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from ...runtime.translation import tr
from .. import compat
from ..coordinates import Crs

BATCH = 5000
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


@dataclass
class Table:
    """Columns are arrays, NaN or None where empty. `fields` keeps the definitions of columns copied from a layer."""

    columns: dict[str, Array]
    crs: Crs
    wkb_type: QgsWkbTypes.Type = QgsWkbTypes.Type.NoGeometry
    shapes: list[bytes | None] | None = None
    fields: dict[str, QgsField] = field(default_factory=dict)
    record: Record | None = None

    @classmethod
    def of_points(cls, points: Array, columns: dict[str, Array], crs: Crs) -> Table:
        """Rows of x, y and maybe z; one that is not finite has no geometry."""
        has_z = points.shape[1] == 3
        rows: Array = np.empty(len(points), [("order", "u1"), ("kind", "<u4"), ("place", "<f8", points.shape[1])])
        rows["order"], rows["kind"], rows["place"] = 1, 1001 if has_z else 1, points
        shapes = rows.view(f"V{rows.itemsize}").tolist()
        for row in np.flatnonzero(~np.isfinite(points).all(axis=1)).tolist():
            shapes[row] = None
        return cls(columns, crs, QgsWkbTypes.Type.PointZ if has_z else QgsWkbTypes.Type.Point, shapes)

    def __len__(self) -> int:
        return len(self.shapes if self.shapes is not None else next(iter(self.columns.values())))

    def column(self, name: str) -> Array:
        """Return all the cells of a column, also where a subclass keeps its rows elsewhere."""
        return self.columns[name]

    def extend(self, added: dict[str, Array]) -> None:
        """A column that is in the way keeps its values under another name."""
        names = column_names.distinct([*added, *self.columns])[len(added) :]
        for old, new in zip(self.columns, names):
            if old != new:
                log.warn(tr("The field “{old}” is now “{new}”.", old=old, new=new))
                self.fields[new] = QgsField(self.fields.pop(old))
                self.fields[new].setName(new)
        self.columns = {**dict(zip(names, self.columns.values())), **added}

    def definitions(self) -> QgsFields:
        fields = QgsFields()
        for name, column in self.columns.items():
            kind = {"f": "f", "i": "i", "u": "i", "b": "i"}.get(column.dtype.kind, "s")
            fields.append(self.fields[name] if name in self.fields else compat.make_field(name, kind))
        return fields

    def parts(self) -> Iterator[Table]:
        for start in progress.steps(range(0, len(self), BATCH)):
            rows = slice(start, start + BATCH)
            columns = {name: column[rows] for name, column in self.columns.items()}
            yield replace(self, columns=columns, shapes=None if self.shapes is None else self.shapes[rows])

    def batches(self, for_spreadsheet: bool = False) -> Iterator[list[QgsFeature]]:
        for part in self.parts():
            columns = [_cells(column, for_spreadsheet) for column in part.columns.values()]
            shapes: Iterable[bytes | None] = part.shapes if part.shapes is not None else [None] * len(part)
            batch = []
            for shape, *attributes in zip(shapes, *columns):
                feature = QgsFeature()
                feature.setAttributes(attributes)
                if shape:
                    geometry = QgsGeometry()
                    geometry.fromWkb(shape)
                    feature.setGeometry(geometry)
                batch.append(feature)
            yield batch


@dataclass
class StreamedTable(Table):
    """Its own columns are empty. The rows come from `source`, afresh at each call."""

    count: int = 0
    source: Callable[[], Iterable[Table]] = tuple

    def __len__(self) -> int:
        return self.count

    def parts(self) -> Iterator[Table]:
        return iter(self.source())


def _cells(column: Array, for_spreadsheet: bool) -> list[object]:
    """Python values: a sink refuses numpy's, silently."""
    if column.dtype.kind == "f":
        return np.where(np.isfinite(column), column.astype(object), np.array(None)).tolist()
    return [as_spreadsheet_text(cell) for cell in column.tolist()] if for_spreadsheet else column.tolist()


def as_spreadsheet_text(cell: object) -> object:
    """Keeps a spreadsheet from running a user's text as a formula. A number is none, with either decimal mark."""
    if not isinstance(cell, str) or not cell.startswith(FORMULA_STARTS):
        return cell
    is_number = numbers.parse(cell) is not None or numbers.parse(cell, comma=True) is not None
    return cell if is_number else "'" + cell


def with_coordinates(table: Table) -> Table:
    """With X, Y and any Z of its points as last columns, for a spreadsheet, which holds no geometry."""
    if table.shapes is None or QgsWkbTypes.flatType(table.wkb_type) != QgsWkbTypes.Type.Point:
        return table
    taken = {name.lower() for name in table.columns}
    axes = "XYZ"[: 2 + QgsWkbTypes.hasZ(table.wkb_type)]
    names = column_names.distinct([*table.columns, *(axis + "_map" * bool(taken & {"x", "y", "z"}) for axis in axes)])

    def placed(part: Table) -> Table:
        nowhere = np.full(len(axes), np.nan).tobytes()
        points = np.frombuffer(
            b"".join(shape[5 : 5 + len(nowhere)] if shape else nowhere for shape in part.shapes or [])
        )
        return replace(part, columns=dict(zip(names, (*part.columns.values(), *points.reshape(-1, len(axes)).T))))

    empty = dict(zip(names, (*(column[:0] for column in table.columns.values()), *np.empty((len(axes), 0)))))
    return StreamedTable(
        empty, table.crs, table.wkb_type, [], table.fields, table.record, len(table), lambda: map(placed, table.parts())
    )
