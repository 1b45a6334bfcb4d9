"""Map coordinates to ground metres and true north.

QGIS does the projecting. pyproj's CRS and Transformer crash QGIS when made in Processing's threads; its Geod is safe.
"""

from __future__ import annotations

import re
import struct
from typing import Any

import numpy as np
from pyproj import Geod
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsLineString,
    QgsUnitTypes,
)

from ..geophysics import journal
from ..geophysics.journal import InputError
from ..geophysics.samples import Array
from ..geophysics.text import tr

GEOD = Geod(ellps="WGS84")
BATCH = 100_000  # points between looks for a cancel
UNDEFINED = re.compile(r'\w+\["Undefined (geographic |Cartesian )?SRS', re.IGNORECASE)


def wgs84() -> Crs:
    return Crs("EPSG:4326")


def crs_of(layer: Any) -> Crs:
    """Of a layer or a feature source. A GeoPackage marks "no CRS" with an entry that QGIS takes for a real one."""
    crs = layer.sourceCrs() if hasattr(layer, "sourceCrs") else layer.crs()
    return Crs() if not crs.authid() and UNDEFINED.match(crs.toWkt()) else crs


def misfit(crs: Crs) -> InputError:
    name = crs.authid() or crs.description() or crs.toProj()
    return InputError(tr("The coordinates do not fit the layer's CRS ({crs}). Set the right CRS.", crs=name))


def line_wkb(points: Array) -> bytes:
    return struct.pack("<BII", 1, 2, len(points)) + np.ascontiguousarray(points, "<f8").tobytes()


def vertices(line: QgsLineString) -> Array:
    """Rows of x, y, then z and m where it has them."""
    wkb = bytes(line.asWkb())
    return np.frombuffer(wkb, "<f8", offset=9).reshape(line.numPoints(), -1) if line.numPoints() else np.empty((0, 2))


def transform(points: Array, source: Crs, target: Crs, context: QgsCoordinateTransformContext) -> Array:
    """Rows of (x, y). Layers without a CRS are taken to share the other's. NaN where there is no answer."""
    if not len(points) or not source.isValid() or not target.isValid() or source == target:
        return points
    if not np.isfinite(points).all():
        finite, result = np.isfinite(points).all(axis=1), np.full(points.shape, np.nan)
        result[finite] = transform(points[finite], source, target, context)
        return result

    def in_halves() -> Array:
        journal.checkpoint()
        return np.concatenate([transform(half, source, target, context) for half in np.array_split(points, 2)])

    if len(points) > BATCH:
        return in_halves()
    line = QgsLineString(points[:, 0].tolist(), points[:, 1].tolist())
    try:
        line.transform(QgsCoordinateTransform(source, target, context))
    except QgsCsException:
        return np.full((1, 2), np.nan) if len(points) == 1 else in_halves()
    result = vertices(line)[:, :2]
    return np.where(np.isfinite(result).all(axis=1, keepdims=True), result, np.nan)


def transform_all(points: Array, source: Crs, target: Crs, context: QgsCoordinateTransformContext) -> Array:
    result = transform(points, source, target, context)
    if not np.isfinite(result).all():
        raise misfit(source)
    return result


def looks_like_degrees(points: Array, step: float) -> bool:
    low, high = points.min(axis=0), points.max(axis=0)
    on_globe = low[0] >= -181 and high[0] <= 361 and low[1] >= -91 and high[1] <= 91
    from_origin = np.abs([low, high]).min(axis=0).max() <= step  # as a small local survey would be
    return bool(on_globe and (step < 0.05 or (step <= 0.5 and not from_origin) or (high - low)[0] >= 359))


def _geodesic_offsets(pairs: Array) -> Array:
    """From rows of two longitudes and latitudes."""
    journal.checkpoint()
    azimuth, _, distance = GEOD.inv(*pairs.T.tolist())
    angle = np.radians(azimuth)
    return np.asarray(distance)[:, None] * np.stack([np.sin(angle), np.cos(angle)], axis=1)


class Ground:
    """Measures on the ground between map coordinates. Without a CRS, the map is taken as metres with north up."""

    def __init__(self, crs: Crs, context: QgsCoordinateTransformContext) -> None:
        self.crs, self.context = crs, context
        # A mine grid has a unit but no place on the globe.
        self.on_globe = crs.isValid() and not crs.toWkt().startswith(("LOCAL_CS", "ENGCRS"))
        metres = QgsUnitTypes.DistanceUnit.DistanceMeters
        known_unit = crs.isValid() and not self.on_globe
        self.unit = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), metres) if known_unit else 1.0

    def require_metres(self, name: str, points: Array, step: float) -> None:
        if self.crs.isValid():
            return
        if looks_like_degrees(points, step):
            raise InputError(
                tr("“{name}” has no CRS, and its coordinates look like degrees. Set its CRS and run again.", name=name)
            )
        journal.warn(tr("“{name}” has no CRS. Its coordinates were taken as metres, with north up.", name=name))

    def lonlat(self, points: Array) -> Array:
        if not self.on_globe:
            raise InputError(tr("The main field depends on the place, but the layer has no CRS. Set its CRS."))
        result = transform(points, self.crs, wgs84(), self.context)
        if not np.all(np.abs(result[:, 1]) <= 90.0001):
            raise misfit(self.crs)
        return np.stack([result[:, 0], np.clip(result[:, 1], -90, 90)], axis=1)

    def offsets(self, start: Array, end: Array) -> Array:
        """Metres east and north, by true north at each start."""
        if not self.on_globe:
            return (end - start) * self.unit
        pairs = np.hstack(np.broadcast_arrays(self.lonlat(np.atleast_2d(start)), self.lonlat(np.atleast_2d(end))))
        return np.concatenate([_geodesic_offsets(batch) for batch in np.array_split(pairs, len(pairs) // BATCH + 1)])

    def jacobians(self, points: Array, steps: Array) -> Array:
        """For each point, the ground vectors (rows) of these small steps on the map."""
        return np.stack([self.offsets(points, points + s / 2) - self.offsets(points, points - s / 2) for s in steps], 1)
