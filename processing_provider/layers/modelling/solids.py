"""Lines and closed surfaces in three dimensions, and a map in metres to hand them on in."""

from __future__ import annotations

from typing import Callable

import numpy as np
from qgis.core import QgsLineString, QgsMultiPolygon, QgsPolygon

from ...geophysics.numerics.arrays import Array
from .. import coordinates
from ..raster import new_lattice


def metric_map(ground: coordinates.Ground, place: Array) -> tuple[str, Callable[[Array], Array]]:
    """Return the name of a map in true metres, and what takes rows of x, y and elevation onto it.

    That is the ground's own where it can be, and else the UTM zone of a map point.
    """
    crs, unit, middle = ground.crs, ground.unit, place[None]
    if ground.on_globe and (crs.isGeographic() or new_lattice.metres_per_unit(ground, middle) != 1):
        crs = new_lattice.projected(coordinates.wgs84(), ground.lonlat(middle), None, ground.context)

    def in_metres(points: Array) -> Array:
        level = coordinates.transform_all(points[:, :2], ground.crs, crs, ground.context)
        return np.column_stack([unit * level, points[:, 2]])

    return crs.authid(), in_metres


def line(points: Array) -> QgsLineString:
    """Return the line through rows of x, y and any elevation."""
    return QgsLineString(*points.T.tolist())


def polygon(corners: Array) -> QgsPolygon:
    """Return the polygon with these corners."""
    shape = QgsPolygon()
    shape.setExteriorRing(line(np.vstack([corners, corners[:1]])))
    return shape


def closed(faces: list[Array]) -> QgsMultiPolygon:
    """Return the surface with these faces."""
    solid = QgsMultiPolygon()
    for face in faces:
        solid.addGeometry(polygon(face))
    return solid
