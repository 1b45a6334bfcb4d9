"""Map coordinates to ground metres and true north.

QGIS does the projecting. pyproj's CRS and Transformer crash QGIS when made in Processing's threads; its Geod is safe.
"""

from __future__ import annotations

import struct
from collections.abc import Iterable
from functools import partial

import numpy as np
from osgeo import osr
from pyproj import Geod
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsDatumTransform,
    QgsLineString,
    QgsPointXY,
    QgsUnitTypes,
)

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..geophysics.numerics.arrays import Array
from ..runtime import progress, threads
from ..runtime.caching import cached_property
from ..runtime.translation import tr
from . import gdal_files

BATCH = 50_000  # points between looks for a cancel
NEAR = 0.004  # radians of arc; 25 km on the Earth
UNSHIFTED_METRES = 200.0  # how far apart two datums usually lie


def wgs84() -> Crs:
    return Crs("EPSG:4326")


def first_valid(definitions: Iterable[str]) -> Crs:
    """An invalid CRS where QGIS knows none of them."""
    return next((crs for crs in map(Crs, definitions) if crs.isValid()), Crs())


def _name(crs: Crs) -> str:
    return str(crs.authid() or crs.description() or crs.toProj())


def misfit(crs: Crs) -> InputError:
    """For coordinates that are no place on the CRS's own globe."""
    return InputError(tr("The coordinates do not fit the layer's CRS ({crs}). Set the right CRS.", crs=_name(crs)))


def no_transform(source: Crs, target: Crs) -> InputError:
    return InputError(
        tr(
            "QGIS cannot transform these coordinates from {source} to {target}. Check that the layers cover the same "
            "place, and the transformations under Project Properties.",
            source=_name(source),
            target=_name(target),
        )
    )


def line_wkb(points: Array) -> bytes:
    return struct.pack("<BII", 1, 2, len(points)) + np.ascontiguousarray(points, "<f8").tobytes()


def vertices(line: QgsLineString) -> Array:
    """Rows of x, y, then z and m where it has them."""
    wkb = bytes(line.asWkb())
    return np.frombuffer(wkb, "<f8", offset=9).reshape(line.numPoints(), -1) if line.numPoints() else np.empty((0, 2))


def _at_once(points: Array, operation: QgsCoordinateTransform) -> Array | None:
    """None if any point fails."""
    progress.checkpoint()
    line = QgsLineString(points[:, 0].tolist(), points[:, 1].tolist())
    try:
        line.transform(operation)
    except QgsCsException:
        return None
    result = vertices(line)[:, :2]
    return result if np.isfinite(result).all() else None


def _in_parts(points: Array, operation: QgsCoordinateTransform) -> Array:
    """NaN where a point fails."""
    if len(points) <= BATCH and (result := _at_once(points, operation)) is not None:
        return result
    if len(points) == 1:
        return np.full((1, 2), np.nan)
    return np.concatenate([_in_parts(half, operation) for half in np.array_split(points, 2)])


def _without_grids(point: Array, source: Crs, target: Crs) -> QgsCoordinateTransform | None:
    """The best transform at a place that needs no datum-shift grid. PROJ fails on one that it cannot download."""
    operations = QgsDatumTransform.operations(source, target)
    if not any(operation.grids for operation in operations):
        return None
    place = Datum(source).lonlat(point[None])[0]
    for operation in sorted(operations, key=lambda one: one.accuracy if one.accuracy >= 0 else np.inf):
        if operation.grids or not operation.bounds.contains(QgsPointXY(*place.tolist())):
            continue
        context = QgsCoordinateTransformContext()
        context.addCoordinateOperation(source, target, operation.proj)
        fallback = QgsCoordinateTransform(source, target, context)
        if _at_once(point[None], fallback) is not None:
            log.warn(
                tr(
                    "The datum-shift grid from {source} to {target} is not installed and cannot be fetched. A plainer "
                    "shift was used, so the layers may lie about {metres:g} m apart.",
                    source=_name(source),
                    target=_name(target),
                    metres=operation.accuracy if operation.accuracy >= 0 else UNSHIFTED_METRES,
                )
            )
            return fallback
    return None


def transform(points: Array, source: Crs, target: Crs, context: QgsCoordinateTransformContext) -> Array:
    """Rows of (x, y). Layers without a CRS are taken to share the other's. NaN where there is no answer."""
    if not len(points) or not source.isValid() or not target.isValid() or source == target:
        return points
    finite, result = np.isfinite(points).all(axis=1), np.full(points.shape, np.nan)
    if finite.any():
        points, operation = points[finite], QgsCoordinateTransform(source, target, context)
        middle = points[len(points) // 2]
        if _at_once(middle[None], operation) is None:
            operation = _without_grids(middle, source, target) or operation
        result[finite] = _in_parts(points, operation)
    return result


def transform_all(points: Array, source: Crs, target: Crs, context: QgsCoordinateTransformContext) -> Array:
    result = transform(points, source, target, context)
    if not np.isfinite(result).all():
        Ground(source, context).lonlat(points)  # raises where the coordinates themselves are at fault
        raise no_transform(source, target)
    return result


class Datum:
    """A CRS's own globe. Scale and north need no more, and reaching WGS 84 may need a grid that is not at hand."""

    def __init__(self, crs: Crs) -> None:
        self._crs, self.geographic, self.geod = crs, wgs84(), Geod(ellps="WGS84")
        self.degrees, self._meridian = 1.0, 0.0
        try:
            with gdal_files.quiet():
                own = osr.SpatialReference(crs.toWkt(crs.WktVariant.WKT_PREFERRED_GDAL)).CloneGeogCS()
        except RuntimeError:
            own = None
        if own is None or crs.projectionAcronym() == "ob_tran":  # a rotated pole's angles are no latitudes
            return
        self.geographic = Crs.fromWkt(own.ExportToWkt(["FORMAT=WKT2"]))
        self.degrees = float(np.degrees(own.GetAngularUnits()))
        self._meridian = float(own.GetAttrValue("PRIMEM", 1) or 0)
        if abs(own.GetSemiMajor() / self.geod.a - 1) > 0.01 or own.GetInvFlattening():
            # A sphere of the Earth's size is only the projection's, and its latitudes are still the ellipsoid's.
            self.geod = Geod(a=own.GetSemiMajor(), b=own.GetSemiMinor())

    @cached_property
    def _to_angles(self) -> QgsCoordinateTransform | None:
        if self._crs == self.geographic:
            return None
        return QgsCoordinateTransform(self._crs, self.geographic, QgsCoordinateTransformContext())

    def lonlat(self, points: Array) -> Array:
        """Degrees from Greenwich and the equator; NaN where the projection has no answer."""
        if len(points) and self._to_angles is not None:
            points = _in_parts(points, self._to_angles)
        return points * self.degrees + (self._meridian, 0)


def looks_like_degrees(points: Array, step: float) -> bool:
    low, high = points.min(axis=0), points.max(axis=0)
    on_globe = low[0] >= -181 and high[0] <= 361 and low[1] >= -91 and high[1] <= 91
    from_origin = np.abs([low, high]).min(axis=0).max() <= step  # as a small local survey would be
    return bool(on_globe and (step < 0.05 or (step <= 0.5 and not from_origin) or (high - low)[0] >= 359))


def _geodesic_offsets(pairs: Array, geod: Geod) -> Array:
    """From rows of two longitudes and latitudes."""
    # pyproj takes an array of one for a scalar, of which numpy warns.
    azimuth, _, distance = geod.inv(*(pairs.T.tolist() if len(pairs) < 2 else np.ascontiguousarray(pairs.T)))
    angle = np.radians(azimuth)
    return np.array([distance * np.sin(angle), distance * np.cos(angle)]).T


def _offsets(pairs: Array, geod: Geod) -> Array:
    """As `_geodesic_offsets`. For near points the chord gives them to a millimetre, several times as fast."""
    latitudes, turn = np.radians(pairs[:, 1::2].T), np.radians(pairs[:, 2] - pairs[:, 0])
    sin, cos = np.sin(latitudes), np.cos(latitudes)
    normal = geod.a / np.sqrt(1 - geod.es * sin**2)
    from_axis, along_axis = normal * cos, normal * (1 - geod.es) * sin
    outward, upward = from_axis[1] * np.cos(turn) - from_axis[0], along_axis[1] - along_axis[0]
    east, north = from_axis[1] * np.sin(turn), cos[0] * upward - sin[0] * outward
    drop = -(cos[0] * outward + sin[0] * upward) / geod.a  # under the horizon; half the square of the arc's angle
    offsets = (np.array([east, north]) * (1 + drop / 3)).T  # an arc is longer than its shadow
    if (far := drop > NEAR**2 / 2).any():
        offsets[far] = _geodesic_offsets(pairs[far], geod)
    return offsets


class Ground:
    """Measures on the ground between map coordinates. Without a CRS, the map is taken as metres with north up."""

    def __init__(self, crs: Crs, context: QgsCoordinateTransformContext) -> None:
        self.crs, self.context = crs, context
        # A mine grid has a unit but no place on the globe.
        self.on_globe = crs.isValid() and not crs.toWkt().startswith(("LOCAL_CS", "ENGCRS"))
        metres = QgsUnitTypes.DistanceUnit.DistanceMeters
        known_unit = crs.isValid() and not self.on_globe
        self.unit = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), metres) if known_unit else 1.0

    @cached_property
    def datum(self) -> Datum:
        return Datum(self.crs)

    @cached_property
    def turn(self) -> float | None:
        """What x gains once round the globe, where it is a longitude."""
        return 360 / self.datum.degrees if self.crs.isGeographic() else None

    def beside(self, points: Array, x: float) -> Array:
        """Return the same places with their longitudes within half a turn of `x`. So -120° may become 240°."""
        if self.turn is None:
            return points
        return points - np.round((points[..., :1] - x) / self.turn) * (self.turn, 0)

    def require_metres(self, name: str, points: Array, step: float) -> None:
        if self.crs.isValid():
            return
        if looks_like_degrees(points, step):
            raise InputError(
                tr("“{name}” has no CRS, and its coordinates look like degrees. Set its CRS and run again.", name=name)
            )
        log.warn(tr("“{name}” has no CRS. Its coordinates were taken as metres, with north up.", name=name))

    def lonlat(self, points: Array) -> Array:
        if not self.on_globe:
            raise InputError(tr("The main field depends on the place, but the layer has no CRS. Set its CRS."))
        result = self.datum.lonlat(points)
        farthest = np.abs(result[:, 1]).max(initial=0)
        if not farthest <= 90.0001:
            raise misfit(self.crs)
        return result if farthest <= 90 else np.stack([result[:, 0], np.clip(result[:, 1], -90, 90)], axis=1)

    def offsets(self, start: Array, end: Array) -> Array:
        """Metres east and north, by true north at each start."""
        if not self.on_globe:
            return (end - start) * self.unit
        start, end = start.reshape(-1, 2), end.reshape(-1, 2)
        angles = self.lonlat(np.concatenate([start, end]))
        pairs = np.empty((len(end) if len(start) == 1 else len(start), 4))
        pairs[:, :2], pairs[:, 2:] = angles[: len(start)], angles[len(start) :]
        return self._between(pairs)

    def offsets_among(self, points: Array, origins: Array) -> Array:
        """Of each point, from the one whose number it has in `origins`."""
        if not self.on_globe:
            return self.offsets(points[origins], points)
        angles = self.lonlat(points)
        return self._between(np.hstack([angles[origins], angles]))

    def _between(self, pairs: Array) -> Array:
        batches = [pairs[first : first + BATCH] for first in range(0, len(pairs) or 1, BATCH)]
        return np.concatenate(threads.in_parallel(batches, partial(_offsets, geod=self.datum.geod)))

    def jacobians(self, points: Array, steps: Array) -> Array:
        """For each point, the ground vectors (rows) of these small steps on the map."""
        return np.stack([self.offsets(points, points + s / 2) - self.offsets(points, points - s / 2) for s in steps], 1)
