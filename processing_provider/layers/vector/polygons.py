"""Polygons laid over data: which one holds each point, and which cells they cover."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsFeature, QgsGeometry, QgsPointXY

from ...geophysics.core import log
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from ...runtime.translation import tr
from .. import coordinates
from ..coordinates import Crs, Ground
from ..lines import Line
from ..raster.lattice import Lattice
from ..snapshots import VectorInput
from . import attributes


@dataclass
class Polygon:
    """`parts` are lists of closed rings, the outline first."""

    parts: list[list[Array]]
    feature: QgsFeature

    @property
    def rings(self) -> list[Array]:
        return [ring for part in self.parts for ring in part]


def parts_of(geometry: QgsGeometry) -> list[list[Array]]:
    parts = []
    for part in geometry.constParts():
        if hasattr(part, "exteriorRing") and part.exteriorRing():
            rings = [part.exteriorRing(), *map(part.interiorRing, range(part.numInteriorRings()))]
            parts.append([coordinates.vertices(ring.curveToLine())[:, :2] for ring in rings])
    return parts


def wkb(parts: list[list[Array]], is_multi: bool) -> bytes:
    """Return polygons whose rings do not repeat their first corners, as well-known binary."""
    drawn = [[[QgsPointXY(*corner) for corner in ring.tolist()] for ring in part] for part in parts]
    return bytes((QgsGeometry.fromMultiPolygonXY(drawn) if is_multi else QgsGeometry.fromPolygonXY(drawn[0])).asWkb())


def _in_every_count(part: list[Array], turn: float) -> list[list[Array]]:
    """Return a polygon in degrees at each longitude that data may give it, from -180 to 180 or from 0 to 360."""
    west, east = part[0][:, 0].min(), part[0][:, 0].max()
    shifts = [shift for shift in (-turn, turn) if west + shift < 1.1 * turn and east + shift > -0.6 * turn]
    return [part, *([ring + (shift, 0) for ring in part] for shift in shifts if east - west <= turn)]


def _unbroken(part: list[Array], ground: Ground) -> list[Array]:
    """Return a polygon that came from a projection without a jump where it crosses 180°."""
    return [ground.beside(ring, part[0][0, 0]) for ring in part]


def read(source: VectorInput, crs: Crs, context: QgsCoordinateTransformContext) -> list[Polygon]:
    polygons, own, lost, ground = [], source.crs, 0, Ground(crs, context)
    for feature in source.features():
        parts = [
            [coordinates.transform(ring, own, crs, context) for ring in part] for part in parts_of(feature.geometry())
        ]
        polygon = Polygon(parts, feature)
        if parts and all(len(ring) and np.isfinite(ring).all() for ring in polygon.rings):
            if ground.turn:
                parts = parts if own.isGeographic() else [_unbroken(part, ground) for part in parts]
                polygon.parts = [one for part in parts for one in _in_every_count(part, ground.turn)]
            polygons.append(polygon)
        elif parts:
            lost += 1
    if lost:
        log.warn(
            tr(
                "{count} polygons of “{name}” cannot be placed on this map, and were left out.",
                count=lost,
                name=source.name,
            )
        )
    return polygons


def _crossings(rings: list[Array], levels: Array) -> tuple[Array, Array]:
    """Where edges cross the sorted levels of the first coordinate: each level's number, and the second coordinate."""
    start, end = np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])
    first, last = np.sort(np.searchsorted(levels, [start[:, 0], end[:, 0]]), axis=0)
    edge = np.repeat(np.arange(len(start)), last - first)
    level = np.arange(len(edge)) - np.repeat(np.cumsum(last - first) - last, last - first)
    share = (levels[level] - start[edge, 0]) / (end[edge, 0] - start[edge, 0])
    return level, start[edge, 1] + share * (end[edge, 1] - start[edge, 1])


def holder_of(points: Array, polygons: list[Polygon]) -> Array:
    """The number of the polygon round each point, or -1. The last one wins, as it is drawn on top."""
    order = np.argsort(points[:, 0])
    x, y, holder = points[order, 0], points[order, 1], np.full(len(points), -1)
    for number, polygon in enumerate(polygons):
        progress.checkpoint()
        level, height = _crossings(polygon.rings, x)
        below, count = np.unique(level[height < y[level]], return_counts=True)
        holder[order[below[count % 2 == 1]]] = number
    return holder


def labels_at(points: Array, polygons: list[Polygon], field: int) -> Array:
    labels = [attributes.label(polygon.feature.attribute(field)) or None for polygon in polygons]
    return attributes.objects([*labels, None])[holder_of(points, polygons)]


def cells_under(polygon: Polygon, lattice: Lattice) -> tuple[tuple[slice, ...], Array]:
    """The polygon's box of cells, and which of them it covers."""
    rings = [lattice.to_index(ring) for ring in polygon.rings]
    corners = np.concatenate(rings)
    start = np.clip(np.ceil(corners.min(axis=0)), 0, lattice.shape).astype(int)
    stop = np.clip(np.floor(corners.max(axis=0)) + 1, start, lattice.shape).astype(int)
    row, column = _crossings(rings, np.arange(start[0], stop[0], dtype=float))
    flips = np.zeros(stop - start + (0, 1), np.uint8)
    np.add.at(flips, (row, np.clip(np.ceil(column) - start[1], 0, flips.shape[1] - 1).astype(int)), 1)
    return tuple(map(slice, start.tolist(), stop.tolist())), np.cumsum(flips, axis=1, dtype=np.uint8)[:, :-1] % 2 == 1


def windows(site: Lattice, source: VectorInput) -> list[tuple[tuple[slice, ...], Array]]:
    return [cells_under(polygon, site) for polygon in read(source, site.crs, site.ground.context)]


def covered(site: Lattice | Line, polygons: list[Polygon]) -> Array:
    """Return which of a grid's cells, or a profile's samples, lie in any of the polygons."""
    if isinstance(site, Line):
        return holder_of(site.points, polygons) >= 0
    mask = np.zeros(site.shape, bool)
    for polygon in progress.watched(polygons, 1):
        box, cells = cells_under(polygon, site)
        mask[box] |= cells
    return mask
