"""Profiles from lines over a raster, from lines that carry readings as M, and from station points."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...formats import column_names, missing
from ...formats.missing import Codes
from ...formats.provenance.columns import last_made
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.core.samples import Profile
from ...geophysics.numerics import resampling
from ...geophysics.numerics.arrays import Array, quantile, rounded
from ...runtime import progress
from ...runtime.translation import tr
from .. import coordinates
from ..coordinates import Ground
from ..raster.rasters import Raster
from ..snapshots import VectorInput
from . import attributes
from .features import Table

FEWEST_READINGS = 8
MOST_SAMPLES = 2_000_000
PIECES_OF_A_LINE = 200  # a line that is straight on the map bends on the ground


class Unusable(Exception):
    """One profile that is skipped, and why."""


def _too_few() -> Unusable:
    return Unusable(tr("it has fewer than {count} samples with data", count=FEWEST_READINGS))


def _too_short() -> Unusable:
    return Unusable(tr("it is shorter than {count} samples", count=FEWEST_READINGS))


@dataclass
class Line:
    """`points` are the samples' map coordinates. `start` is the first sample's distance along the line as given."""

    name: str
    profile: Profile
    points: Array
    ground: Ground
    start: float = 0.0

    @property
    def distance(self) -> Array:
        return self.start + self.profile.distance

    def to_map(self, along: Array) -> Array:
        return _along(self.profile.distance, self.points, along)

    def middle_lonlat(self) -> Array:
        return self.ground.lonlat(self.points[len(self.points) // 2][None])[0]

    def bend(self) -> float:
        """The most that any fifth of the line turns from its overall azimuth, in degrees."""
        ends = self.points[np.linspace(0, len(self.points) - 1, 6).astype(int)]
        east, north = self.ground.offsets(ends[:-1], ends[1:]).T
        return float(np.abs((np.degrees(np.arctan2(east, north)) - self.profile.azimuth + 180) % 360 - 180).max())

    def heading_at(self, along: Array) -> Array:
        step = self.ground.offsets(*(self.to_map(along + side * self.profile.spacing) for side in (-2, 2)))
        return np.degrees(np.arctan2(step[:, 0], step[:, 1]))


def corners(lines: Sequence[Line]) -> Array:
    """Of the box round them all, on the map."""
    low = np.min([line.points.min(axis=0) for line in lines], axis=0)
    high = np.max([line.points.max(axis=0) for line in lines], axis=0)
    return np.array([low, high, (low[0], high[1]), (high[0], low[1])])


def probes(lines: Sequence[Line]) -> Array:
    """A few map points along each."""
    return np.concatenate([line.points[:: len(line.points) // 10 + 1] for line in lines])


def some_values(lines: Sequence[Line]) -> Array:
    """Return about a hundred readings of each."""
    return np.concatenate([line.profile.values[:: len(line.points) // 100 + 1] for line in lines])


def _along(distance: Array, points: Array, wanted: Array) -> Array:
    return np.array([np.interp(wanted, distance, column) for column in points.T]).T


def _line(
    name: str, values: Array, points: Array, step: float, resolution: float, ground: Ground, start: float
) -> Line:
    """Return a profile without its empty ends. A third column of `points` is the sensor's elevation."""
    known = np.flatnonzero(np.isfinite(values))
    if known.size < FEWEST_READINGS:
        raise _too_few()
    kept, sensor = slice(known[0], known[-1] + 1), points[:, 2:]
    profile = Profile.regular(values[kept], step, np.nan, resolution / step)  # `_give_azimuths` does all lines at once
    if sensor.any() and np.isfinite(sensor).all():  # formats write zeros for a Z that is not known
        profile = replace(profile, sensor=sensor[kept, 0])
    return Line(name, profile, points[kept, :2], ground, start + known[0] * step)


def _give_azimuths(lines: Sequence[Line], ground: Ground) -> None:
    """From end to end, by true north at the middle."""
    points = np.concatenate([line.points[[(len(line.points) - 1) // 2, 0, -1]] for line in lines])
    offsets = ground.offsets_among(points, np.arange(len(points)) // 3 * 3)
    for line, azimuth in zip(lines, np.degrees(np.arctan2(*(offsets[2::3] - offsets[1::3]).T)) % 360):
        line.profile = replace(line.profile, azimuth=float(azimuth))


def _even_distances(length: float, step: float) -> Array:
    if length / step > MOST_SAMPLES:
        raise InputError(
            tr(
                "A spacing of {step:g} m makes more than {most} samples on one profile. Raise SPACING.",
                step=step,
                most=MOST_SAMPLES,
            )
        )
    if length < (FEWEST_READINGS - 1) * step * 0.999:
        raise _too_short()
    return np.arange(int(length / step + 1e-3) + 1) * step


def _path_lengths(points: Array, ground: Ground) -> Array:
    return np.concatenate([[0], np.cumsum(resampling.lengths(ground.offsets(points[:-1], points[1:])))])


def _over_raster(name: str, path: Array, raster: Raster, ground: Ground, spacing: float | None) -> Line:
    on_map = np.concatenate([[0], np.cumsum(resampling.lengths(np.diff(path, axis=0)))])
    path = _along(on_map, path, np.union1d(on_map, np.linspace(0, on_map[-1], PIECES_OF_A_LINE)))
    if len(path) < 2:
        raise _too_short()
    cell = rounded(raster.lattice.cell)
    if spacing is None:
        log.chose("SPACING", spacing := cell)
    distance = _path_lengths(path, ground)
    points = _along(distance, path, _even_distances(distance[-1], spacing))
    values = raster.sample(points, ground.crs)
    if not np.isfinite(values).any():
        raise Unusable(tr("it lies off the data of “{name}”", name=raster.name))
    return _line(name, values, points, spacing, cell, ground, 0.0)


def _from_readings(
    name: str, distance: Array, points: Array, values: Array, ground: Ground, spacing: float | None
) -> Line:
    distance, values, *axes = resampling.merge_repeats(distance, values, *points.T)
    if len(distance) < FEWEST_READINGS:
        raise _too_few()
    steps, length = np.diff(distance), distance[-1] - distance[0]
    usual = quantile(steps, 0.5)
    interval = float(steps[steps < resampling.GAP * usual].mean())
    if spacing is None:  # a whole number of steps, so that even stations are kept as they are
        is_even = quantile(steps, 0.8) - quantile(steps, 0.2) < 0.01 * usual
        spacing = length / max(round(length / (usual if is_even else interval)), 1)
        log.chose("SPACING", spacing)
    wanted = distance[0] + _even_distances(length, spacing)
    even = resampling.even_readings(distance, values, wanted)
    return _line(name, even, _along(distance, np.array(axes).T, wanted), spacing, interval, ground, distance[0])


def _is_on_the_ground(distance: Array, points: Array) -> bool:
    """A distance field is trusted only where it is in ground metres, as in this plugin's own outputs."""
    if np.isnan(stated := distance.max() - distance.min()):
        return False
    return bool(abs(resampling.walked(points[np.argsort(distance)]) - stated) <= 0.002 * stated + stated / len(points))


def _from_stations(name: str, table: Array, ground: Ground, spacing: float | None) -> Line:
    if len(table) < FEWEST_READINGS:
        raise _too_few()
    table = np.asfortranarray(table)  # sums down its columns are then several times as fast
    points, values, given, local = table[:, :-4], table[:, -4], table[:, -3], table[:, -2:]
    distance = given if _is_on_the_ground(given, local) else resampling.station_distances(local)
    if resampling.is_scatter(local, distance):
        raise Unusable(
            tr("its stations do not lie along one line; set LINE_FIELD to the field that tells the lines apart")
        )
    return _from_readings(name, distance, points, values, ground, spacing)


def _paths(geometry: QgsGeometry) -> list[Array]:
    """Return each part as rows of x, y, Z and M, NaN where it has none. Parts that meet end to start are joined."""
    paths: list[Array] = []
    for part in geometry.constParts():
        line = part.curveToLine()
        table = coordinates.vertices(line)
        none = np.full(len(table), np.nan)
        z, m = table[:, 2] if line.is3D() and len(table) else none, table[:, -1] if line.isMeasure() else none
        path = np.column_stack([table[:, :2], z, m])
        if paths and len(path) and np.array_equal(paths[-1][-1, :2], path[0, :2]):
            paths[-1] = np.concatenate([paths[-1], path[1:]])
        elif len(path):
            paths.append(path)
    return paths


@dataclass
class ProfileRequest:
    source: VectorInput
    ground: Ground
    raster: Raster | None
    value_field: str | None
    line_field: str | None
    spacing: float | None
    readings_needed: bool
    codes: Codes

    @property
    def of_lines(self) -> bool:
        return bool(QgsWkbTypes.geometryType(self.source.wkb_type) == QgsWkbTypes.GeometryType.LineGeometry)

    def reading_field(self) -> str | None:
        """Return the stations' field of readings: as chosen, or "value", or the result that was made last."""
        if self.of_lines:
            return None
        if self.value_field or attributes.has_field(self.source, "value"):
            return self.value_field or "value"
        if self.raster is not None or not self.readings_needed:
            return None
        made = last_made(self.source.record)
        return column_names.only(made, "VALUE_FIELD") if made else "value"

    def name_field(self) -> str | None:
        return self.line_field or ("profile" if attributes.has_field(self.source, "profile") else None)


def _line_jobs(request: ProfileRequest) -> list[tuple[str, Array]]:
    source, field = request.source, request.name_field()
    if request.readings_needed and request.raster is None and not QgsWkbTypes.hasM(source.wkb_type):
        raise InputError(tr("The lines carry no readings. Choose a raster to sample along them."))
    column = attributes.field_named(source, field) if field else None
    jobs, seen = [], Counter[str]()
    for number, feature in enumerate(source.features(), 1):
        name = (attributes.label(feature.attribute(column)) if column is not None else "") or str(number)
        for path in _paths(feature.geometry()) or [np.empty((0, 4))]:
            seen[name] += 1
            jobs.append((name if seen[name] == 1 else f"{name} ({seen[name]})", path))
    return jobs


def _station_jobs(request: ProfileRequest) -> list[tuple[str, Array]]:
    """Return for each profile rows of x, y, the Z of readings that have one, reading and stated distance."""
    source, name_field, value_field = request.source, request.name_field(), request.reading_field()
    wanted = [
        value_field,
        name_field,
        "distance" if attributes.has_field(source, "distance") else None,
    ]
    has_z = value_field is not None and QgsWkbTypes.hasZ(source.wkb_type)
    places, columns = attributes.read_points(source, [name for name in wanted if name], 2 + has_z)
    cells, names, stated = (columns.pop(0) if name else None for name in wanted)
    points = attributes.placed(source, places[:, :2], request.codes)
    if cells is not None:
        values = attributes.as_readings(cells, str(value_field), request.codes)
    else:
        values = request.raster.sample(points, request.ground.crs) if request.raster else np.zeros(len(points))
    distance = (
        np.array([cell if isinstance(cell, (int, float)) else np.nan for cell in stated.tolist()], float)
        if stated is not None
        else values * np.nan
    )
    table = np.column_stack([points, places[:, 2:], values, distance])
    usable = attributes.usable_stations(points, values)
    labels = names.tolist() if names is not None else ["1"] * len(points)
    runs: dict[str, list[Array]] = {}
    stop = 0
    for cell, run in progress.watched(groupby(labels)):
        start, stop = stop, stop + len(list(run))
        runs.setdefault(attributes.label(cell), []).append(table[start:stop][usable[start:stop]])
    return [(name, np.concatenate(parts)) for name, parts in runs.items()]


def _middle(x: Array, y: Array) -> int:
    """The station nearest their mean."""
    return int((np.square(x - x.sum() / len(x)) + np.square(y - y.sum() / len(y))).argmin())


def _with_ground_offsets(tables: list[Array], ground: Ground) -> list[Array]:
    """With metres east and north of each one's middle station. Those too short for a profile stay as they are."""
    long = [table for table in tables if len(table) >= FEWEST_READINGS]
    if not long:
        return tables
    counts, everything = np.array([len(table) for table in long]), np.concatenate(long)
    middles = [_middle(*table.T[:2]) for table in long]
    offsets = ground.offsets_among(everything[:, :2], np.repeat(counts.cumsum() - counts + middles, counts))
    wider = iter(np.split(np.hstack([everything, offsets]), counts.cumsum()))
    return [next(wider) if len(table) >= FEWEST_READINGS else table for table in tables]


def _build(request: ProfileRequest, name: str, table: Array) -> Line:
    ground, spacing, points = request.ground, request.spacing, table[:, :2]
    if len(table) < 2:
        raise _too_few()
    if not request.of_lines:
        return _from_stations(name, table, ground, spacing)
    if request.raster is not None:
        return _over_raster(name, points, request.raster, ground, spacing)
    distance, read = _path_lengths(points, ground), np.isfinite(missing.readings(table[:, 3], name, request.codes))
    if read.any() or request.readings_needed:
        return _from_readings(name, distance[read], table[read, :3], table[read, 3], ground, spacing)
    if spacing is None:
        log.chose("SPACING", spacing := rounded(distance[-1] / 500) or 1.0)
    wanted = _even_distances(distance[-1], spacing)
    return _line(name, 0 * wanted, _along(distance, points, wanted), spacing, spacing, ground, 0.0)


def read(request: ProfileRequest) -> list[Line]:
    """Return the layer's profiles, evenly sampled. Those that cannot be used are skipped with a warning."""
    jobs = _line_jobs(request) if request.of_lines else _station_jobs(request)
    if not request.of_lines:
        jobs = list(zip(dict(jobs), _with_ground_offsets([table for _, table in jobs], request.ground)))
    everything = np.concatenate([table[:, :2] for _, table in jobs] or [np.empty((0, 2))])
    if not len(everything):
        raise InputError(
            tr(
                "“{name}” has no profiles with data. Check the layer and its selection.",
                name=request.source.name,
            )
        )
    span = max(float(np.ptp(column)) for column in everything.T)
    request.ground.require_metres(request.source.name, everything, span / max(len(everything) / len(jobs), 50))
    lines, skipped = [], []
    for name, table in progress.steps(jobs):
        try:
            lines.append(_build(request, name, table))
        except Unusable as reason:
            skipped.append(tr("Profile “{name}” was skipped: {reason}.", name=name, reason=reason))
    if not lines:
        advice = tr("No profile is usable. Check that the lines cross the data and are long enough for the spacing.")
        raise InputError(" ".join([*skipped[:3], advice]))
    for message in skipped:
        log.warn(message)
    _give_azimuths(lines, request.ground)
    return lines


def stations(lines: list[Line], **columns: list[Array]) -> Table:
    """Return points that any profile algorithm reads back as the same profiles, with any Z. Gaps stay out."""
    known = np.concatenate([line.profile.known for line in lines])
    table = {
        "profile": np.concatenate([attributes.objects([line.name] * len(line.points)) for line in lines]),
        "distance": np.concatenate([line.distance for line in lines]),
        **{name: np.concatenate(parts) for name, parts in columns.items()},
    }
    points = np.concatenate([line.points for line in lines])
    if all(np.ndim(line.profile.sensor) for line in lines):
        points = np.column_stack([points, np.hstack([line.profile.sensor for line in lines])])
    return Table.of_points(points[known], {name: column[known] for name, column in table.items()}, lines[0].ground.crs)
