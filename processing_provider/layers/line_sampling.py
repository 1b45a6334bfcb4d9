"""From uneven readings along a path on the map to an evenly sampled line."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..geophysics.core.samples import Profile
from ..geophysics.numerics import resampling
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr
from .coordinates import Ground
from .lines import Line, interpolated

FEWEST_READINGS = 8
MOST_SAMPLES = 2_000_000


class Unusable(Exception):
    """One profile that is skipped, and why."""


def too_few() -> Unusable:
    """Return the reason for skipping a line with too few readings."""
    return Unusable(tr("it has fewer than {count} samples with data", count=FEWEST_READINGS))


def too_short() -> Unusable:
    """Return the reason for skipping a line that is too short."""
    return Unusable(tr("it is shorter than {count} samples", count=FEWEST_READINGS))


def trimmed_line(
    name: str, values: Array, points: Array, step: float, resolution: float, ground: Ground, start: float
) -> Line:
    """Return a profile without its empty ends. A third column of `points` is the sensor's elevation."""
    known = np.flatnonzero(np.isfinite(values))
    if known.size < FEWEST_READINGS:
        raise too_few()
    kept, sensor = slice(known[0], known[-1] + 1), points[:, 2:]
    profile = Profile.regular(values[kept], step, np.nan, resolution / step)  # `give_azimuths` does all lines at once
    if sensor.size and np.isfinite(sensor).all():
        profile = replace(profile, sensor=sensor[kept, 0])
    return Line(name, profile, points[kept, :2], ground, start + known[0] * step)


def give_azimuths(lines: Sequence[Line], ground: Ground) -> None:
    """Give each profile its azimuth from end to end, by true north at the middle."""
    points = np.concatenate([line.points[[(len(line.points) - 1) // 2, 0, -1]] for line in lines])
    offsets = ground.offsets_among(points, np.arange(len(points)) // 3 * 3)
    for line, azimuth in zip(lines, np.degrees(np.arctan2(*(offsets[2::3] - offsets[1::3]).T)) % 360):
        line.profile = replace(line.profile, azimuth=float(azimuth))


def even_distances(length: float, step: float) -> Array:
    """Return distances in metres, `step` apart, up to `length`."""
    if length / step > MOST_SAMPLES:
        raise InputError(
            tr(
                "A spacing of {step:g} m makes more than {most} samples on one profile. Raise SPACING.",
                step=step,
                most=MOST_SAMPLES,
            )
        )
    if length < (FEWEST_READINGS - 1) * step * 0.999:
        raise too_short()
    return np.arange(int(length / step + 1e-3) + 1) * step


def path_lengths(points: Array, ground: Ground) -> Array:
    """Return the ground metres from a path's first map point to each."""
    return np.concatenate([[0], np.cumsum(resampling.lengths(ground.offsets(points[:-1], points[1:])))])


def from_readings(
    name: str, distance: Array, points: Array, values: Array, ground: Ground, spacing: float | None
) -> Line:
    """Return a line from readings at these distances along it, every `spacing` metres or as they were taken."""
    distance, values, *axes = resampling.merge_repeats(distance, values, *points.T)
    for elevations in axes[2:]:  # an altimeter drops out now and then
        if 2 * (known := np.isfinite(elevations)).sum() > len(known):
            elevations[~known] = np.interp(distance[~known], distance[known], elevations[known])
    if len(distance) < FEWEST_READINGS:
        raise too_few()
    steps, length = np.diff(distance), distance[-1] - distance[0]
    short, usual, long = np.quantile(steps, [0.2, 0.5, 0.8]).tolist()
    interval = float(steps[steps < resampling.GAP * usual].mean())
    if spacing is None:  # a whole number of steps, so that even stations are kept as they are
        is_even = long - short < 0.01 * usual
        spacing = length / max(round(length / (usual if is_even else interval)), 1)
        log.chose("SPACING", spacing)
    wanted = distance[0] + even_distances(length, spacing)
    even = resampling.even_readings(distance, values, wanted)
    return trimmed_line(
        name, even, interpolated(distance, np.array(axes).T, wanted), spacing, interval, ground, distance[0]
    )


def _is_on_the_ground(distance: Array, points: Array) -> bool:
    """A distance field is trusted only where it is in ground metres, as in this plugin's own outputs."""
    if np.isnan(stated := distance.max() - distance.min()):
        return False
    return bool(abs(resampling.walked(points[np.argsort(distance)]) - stated) <= 0.002 * stated + stated / len(points))


def from_stations(name: str, table: Array, ground: Ground, spacing: float | None) -> Line:
    """Return a line from rows of x, y, any Z, reading, stated distance, and metres east and north."""
    if len(table) < FEWEST_READINGS:
        raise too_few()
    table = np.asfortranarray(table)  # sums down its columns are then several times as fast
    points, values, given, local = table[:, :-4], table[:, -4], table[:, -3], table[:, -2:]
    distance = given if _is_on_the_ground(given, local) else resampling.station_distances(local)
    if resampling.is_scatter(local, distance):
        raise Unusable(
            tr("its stations do not lie along one line; set LINE_FIELD to the field that tells the lines apart")
        )
    return from_readings(name, distance, points, values, ground, spacing)
