"""Lays out square cells, of a size in ground metres, for a raster that is made from points or an extent."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsReferencedRectangle, QgsUnitTypes

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from ..coordinates import Crs, Ground, transform_all
from .lattice import Lattice

EDGE_POINTS = 21  # along each side of an extent, whose edges bend in another CRS


def projected(crs: Crs, points: Array, given: Crs | None, context: QgsCoordinateTransformContext) -> Crs:
    """The user's CRS, or the data's own, or for data in degrees their UTM zone or polar projection."""
    if given is not None and given.isGeographic():
        raise InputError(tr("Square cells need a projected CRS. Choose one, or leave CRS empty."))
    if given is not None or not crs.isGeographic():
        return given or crs
    longitude, latitude = Ground(crs, context).lonlat(points[:: max(len(points) // 2000, 1)]).T
    middle, north = np.degrees(np.angle(np.exp(1j * np.radians(longitude)).mean())), np.mean(latitude)
    zone = int((middle + 180) % 360 // 6) + 1 if -80 <= north <= 84 else 61
    log.chose("CRS", code := f"EPSG:{(32600 if north >= 0 else 32700) + zone}")
    return Crs(code)


def metres_per_unit(ground: Ground, points: Array) -> float:
    """The unit's own length where the map is nearly true to scale, so that cells come out as round numbers."""
    if not ground.on_globe:
        return float(ground.unit)
    nominal = QgsUnitTypes.fromUnitToUnitFactor(ground.crs.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters)
    true = np.sqrt(abs(np.linalg.det(ground.jacobians(np.median(points, axis=0)[None], np.eye(2))[0])))
    return float(nominal if abs(true / nominal - 1) < 0.005 else true)


def corners_of(extent: QgsReferencedRectangle, crs: Crs, context: QgsCoordinateTransformContext) -> Array:
    """Of the box, in this CRS, that holds the extent. An extent without a CRS is taken to share it."""
    if extent.isEmpty() or not extent.isFinite():
        raise InputError(tr("The extent is empty. Give its west, east, south and north."))
    sides = np.linspace((extent.xMinimum(), extent.yMinimum()), (extent.xMaximum(), extent.yMaximum()), EDGE_POINTS)
    points = transform_all(np.stack(np.meshgrid(*sides.T), axis=-1).reshape(-1, 2), extent.crs(), crs, context)
    low, high = points.min(axis=0), points.max(axis=0)
    return np.array([(x, y) for x in (low[0], high[0]) for y in (low[1], high[1])])


def around(points: Array, step: float, ground: Ground) -> Lattice:
    """With cell centres on multiples of the step, which is in map units."""
    low, high = np.floor(points.min(axis=0) / step + 1e-6), np.ceil(points.max(axis=0) / step - 1e-6)
    columns, rows = (int(count) for count in high - low + 1)
    return Lattice(
        (rows, columns), (float((low[0] - 0.5) * step), step, 0.0, float((high[1] + 0.5) * step), 0.0, -step), ground
    )
