"""Fitted targets on the map: their points, bodies and holes as tables, and the places at which a user asks for them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...geophysics.numerics.arrays import Array
from ...geophysics.targets import shapes, tables
from ...geophysics.targets.target import Target
from ...runtime.caching import cached_property
from .. import coordinates
from ..coordinates import Crs
from ..raster.lattice import Lattice
from ..snapshots import VectorInput
from ..vector import attributes, polygons
from ..vector.features import Table
from . import solids


@dataclass(frozen=True)
class Spot:
    """A place where a target is asked for: one map point, or a polygon's outline. `name` may be empty."""

    name: str
    points: Array


def spots(source: VectorInput, lattice: Lattice) -> list[Spot]:
    """Return a spot for each feature, on the lattice's map. One that has no place there has NaN."""
    found, field = [], source.fields.lookupField("name")
    for feature in source.features():
        geometry, name = feature.geometry(), attributes.label(feature.attribute(field)) if field >= 0 else ""
        if parts := polygons.parts_of(geometry.convexHull()):
            points = parts[0][0]
        else:
            middle = geometry.centroid().vertexAt(0)
            points = np.array([[middle.x(), middle.y()]])
        found.append(Spot(name, coordinates.transform(points, source.crs, lattice.crs, lattice.ground.context)))
    return found


@dataclass(frozen=True)
class LocalFrame:
    """Metres east and true north of a place on a lattice, true to scale there. `index` is its row and column."""

    lattice: Lattice
    index: Array

    @cached_property
    def steps(self) -> Array:
        """The ground vectors of a row and a column step."""
        return self.lattice.ground.jacobians(self.lattice.to_map(self.index)[None], self.lattice.map_steps)[0]

    def from_index(self, index: Array) -> Array:
        """Return rows and columns as metres."""
        return (index - self.index) @ self.steps

    def to_index(self, metres: Array) -> Array:
        """Return metres as rows and columns."""
        return self.index + metres @ np.linalg.inv(self.steps)

    def to_map(self, places: Array) -> Array:
        """Return rows of east, north and any metres down as x, y and any elevation."""
        return np.column_stack([self.lattice.to_map(self.to_index(places[:, :2])), -places[:, 2:]])


@dataclass(frozen=True)
class PlacedTarget:
    """A target whose metres are those of a `frame`. `rank` counts from 1, and `unit` is the geology's."""

    rank: int
    name: str
    frame: LocalFrame
    target: Target
    unit: str | None = None

    @property
    def point(self) -> Array:
        """The x, y and elevation of the middle of its top."""
        return self.frame.to_map(self.target.solid.head)[0]

    @property
    def outline(self) -> Array:
        """The x and y of the body's outline."""
        return self.frame.to_map(tables.outline_of(self.target))

    @property
    def faces(self) -> list[Array]:
        """The body's faces, each as corners of x, y and elevation."""
        solid = self.target.solid
        return [self.frame.to_map(solid.placed(face)[0]) for face in shapes.unit_faces(solid.shape)]

    @property
    def trace(self) -> Array:
        """The x, y and elevation of its hole's collar and end. It has no rows if there is no hole."""
        hole = self.target.hole
        return self.frame.to_map(np.array([hole.collar, hole.end]) if hole else np.empty((0, 3)))


def _table(
    found: Sequence[PlacedTarget], columns: dict[str, Array], crs: Crs, kind: QgsWkbTypes.Type, drawn: Sequence[object]
) -> Table:
    first = {
        "rank": np.array([one.rank for one in found], int),
        "name": attributes.objects([one.name for one in found]),
    }
    return Table({**first, **columns}, crs, kind, [bytes(QgsGeometry(shape).asWkb()) for shape in drawn])


def _described(found: Sequence[PlacedTarget]) -> dict[str, Array]:
    return {
        "shape": attributes.objects([tables.shape_of(one.target) for one in found]),
        "quality": np.array([one.target.quality for one in found], int),
    }


def point_table(found: Sequence[PlacedTarget], crs: Crs, datum: str, has_elevations: bool) -> Table:
    """Return a point at the middle of each top. Where the ground's elevation is not known, Z is minus depth."""
    columns = tables.columns([tables.of_target(one.target) for one in found], tables.OF_A_TARGET)
    columns["elevation"] = np.where(has_elevations, columns["elevation"], np.nan)
    words: dict[str, Sequence[object]] = {
        "fault": [one.target.fault or None for one in found],
        "unit": [one.unit for one in found],
        "datum": [datum] * len(found),
    }
    columns = {**_described(found), **columns, **{name: attributes.objects(cells) for name, cells in words.items()}}
    points = Table.of_points(np.array([one.point for one in found]).reshape(-1, 3), {}, crs)
    return replace(_table(found, columns, crs, points.wkb_type, []), shapes=points.shapes)


def body_table(found: Sequence[PlacedTarget], crs: Crs) -> Table:
    """Return the bodies as the forward model takes them."""
    columns = tables.columns([tables.of_body(one.target) for one in found], tables.OF_A_BODY)
    drawn = [solids.polygon(one.outline) for one in found]
    return _table(found, {**_described(found), **columns}, crs, QgsWkbTypes.Type.Polygon, drawn)


def solid_table(found: Sequence[PlacedTarget], crs: Crs) -> Table:
    """Return the bodies as closed surfaces, for a 3D view."""
    return _table(
        found, _described(found), crs, QgsWkbTypes.Type.MultiPolygonZ, [solids.closed(one.faces) for one in found]
    )


def hole_table(found: Sequence[PlacedTarget], crs: Crs) -> Table:
    """Return the holes as lines that begin at their collars."""
    found = [one for one in found if one.target.hole]
    columns = tables.columns([tables.of_hole(one.target) for one in found], tables.OF_A_HOLE)
    return _table(found, columns, crs, QgsWkbTypes.Type.LineStringZ, [solids.line(one.trace) for one in found])
