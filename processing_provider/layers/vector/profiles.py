"""Profiles from lines over a raster, from lines that carry readings as M, and from station points."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...formats import column_names, missing
from ...formats.missing import Codes
from ...formats.provenance.columns import last_made
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.filters.wavelet_coefficients import Coefficients
from ...geophysics.numerics import resampling
from ...geophysics.numerics.arrays import Array, rounded
from ...runtime import progress
from ...runtime.translation import tr
from .. import coordinates, line_sampling
from ..coordinates import Ground
from ..line_sampling import FEWEST_READINGS, Unusable
from ..lines import Line, interpolated
from ..raster.rasters import Raster
from ..snapshots import VectorInput
from . import attributes
from .features import Table

PIECES_OF_A_LINE = 200  # a line that is straight on the map bends on the ground


def _over_raster(name: str, path: Array, raster: Raster, ground: Ground, spacing: float | None) -> Line:
    on_map = np.concatenate([[0], np.cumsum(resampling.lengths(np.diff(path, axis=0)))])
    path = interpolated(on_map, path, np.union1d(on_map, np.linspace(0, on_map[-1], PIECES_OF_A_LINE)))
    if len(path) < 2:
        raise line_sampling.too_short()
    cell = rounded(raster.lattice.cell)
    if spacing is None:
        log.chose("SPACING", spacing := cell)
    distance = line_sampling.path_lengths(path, ground)
    points = interpolated(distance, path, line_sampling.even_distances(distance[-1], spacing))
    values = raster.sample(points, ground.crs)
    if not np.isfinite(values).any():
        raise Unusable(tr("it lies off the data of “{name}”", name=raster.name))
    return line_sampling.trimmed_line(name, values, points, spacing, cell, ground, 0.0)


def _stated(z: Array) -> Array:
    """Return elevations, or NaN for all zeros, which formats write for a Z that is not known."""
    return z if np.nan_to_num(z).any() else z * np.nan


def _paths(geometry: QgsGeometry) -> list[Array]:
    """Return each part as rows of x, y, Z and M, NaN where it has none. Parts that meet end to start are joined."""
    paths: list[Array] = []
    for part in geometry.constParts():
        line = part.curveToLine()
        table = coordinates.vertices(line)
        none = np.full(len(table), np.nan)
        z, m = table[:, 2] if line.is3D() and len(table) else none, table[:, -1] if line.isMeasure() else none
        path = np.column_stack([table[:, :2], _stated(z), m])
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
    height_field: str | None = None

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
    """Return for each profile rows of x, y, the elevation of readings that have one, reading and stated distance."""
    source, name_field, value_field = request.source, request.name_field(), request.reading_field()
    wanted = [
        value_field,
        name_field,
        "distance" if attributes.has_field(source, "distance") else None,
        request.height_field,
    ]
    has_z = not request.height_field and value_field is not None and QgsWkbTypes.hasZ(source.wkb_type)
    places, columns = attributes.read_points(source, [name for name in wanted if name], 2 + has_z)
    cells, names, stated, heights = (columns.pop(0) if name else None for name in wanted)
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
    elevations = _stated(places[:, 2:])
    if heights is not None:
        name = str(request.height_field)
        elevations = attributes.in_metres(attributes.as_readings(heights, name, request.codes), name)
    table = np.column_stack([points, elevations, values, distance])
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
        raise line_sampling.too_few()
    if not request.of_lines:
        return line_sampling.from_stations(name, table, ground, spacing)
    if request.raster is not None:
        return _over_raster(name, points, request.raster, ground, spacing)
    distance, read = (
        line_sampling.path_lengths(points, ground),
        np.isfinite(missing.readings(table[:, 3], name, request.codes)),
    )
    if read.any() or request.readings_needed:
        return line_sampling.from_readings(name, distance[read], table[read, :3], table[read, 3], ground, spacing)
    if spacing is None:
        log.chose("SPACING", spacing := rounded(distance[-1] / 500) or 1.0)
    wanted = line_sampling.even_distances(distance[-1], spacing)
    return line_sampling.trimmed_line(
        name, 0 * wanted, interpolated(distance, points, wanted), spacing, spacing, ground, 0.0
    )


def read(request: ProfileRequest) -> list[Line]:
    """Return the layer's profiles, evenly sampled. Those that cannot be used are skipped with a warning."""
    if request.height_field and request.of_lines:
        raise InputError(tr("HEIGHT_FIELD is for stations. For lines, give FLIGHT_SURFACE, or heights as their Z."))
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
    line_sampling.give_azimuths(lines, request.ground)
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


def wavelet_coefficients(lines: list[Line], found: list[Coefficients]) -> Table:
    """Return a point for each line's coefficients. Those in a gap stay out."""
    level, _, distance, value, is_muted = map(np.concatenate, zip(*found))
    names = np.concatenate([attributes.objects([line.name] * len(own.sample)) for line, own in zip(lines, found)])
    points = np.concatenate([line.points[own.sample] for line, own in zip(lines, found)])
    known = np.concatenate([line.profile.known[own.sample] for line, own in zip(lines, found)])
    table = {"profile": names, "distance": distance, "level": level, "coeff": value, "muted": is_muted.astype(int)}
    return Table.of_points(points[known], {name: column[known] for name, column in table.items()}, lines[0].ground.crs)
