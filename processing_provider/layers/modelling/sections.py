"""A profile as the setting of a section: the elevations of its readings, and the ground under them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...geophysics.basement.wells import Wells
from ...geophysics.core.constants import GROUND
from ...geophysics.core.errors import InputError
from ...geophysics.core.heights import Height
from ...geophysics.forward.mainfield import MainField
from ...geophysics.numerics import outlines
from ...geophysics.numerics.arrays import Array
from ...geophysics.sections.drawing import Land
from ...geophysics.sections.fields import Traverse
from ...geophysics.sections.fitting import Contacts
from ...runtime.translation import tr
from ..lines import Line
from ..vector.depths import Site

MOST_UNKNOWN = 0.1  # of a line, over which its elevations may be filled in


def _filled(values: Array, line: Line) -> Array:
    if np.isnan(values).mean() > MOST_UNKNOWN:
        raise InputError(
            tr(
                "Much of profile “{name}” lies off the DEM or the flight surface. Give ones that cover it.",
                name=line.name,
            )
        )
    known = np.isfinite(values)
    return np.interp(line.distance, line.distance[known], values[known])


def setting(line: Line, site: Site, height: Height, clearance: float | None, runs_on: bool) -> tuple[Array, Land]:
    """Return the elevation of a line's data, and its land.

    Without a DEM the ground lies a `clearance` under the data, if that is known. With no elevations, it is at 0.
    """
    if site.dem:
        ground = _filled(site.ground(line.points), line)
        land = Land(line.distance, ground, clearance is not None or height.datum == GROUND, runs_on)
        return ground + _filled(site.clearance(line.points, height, line.sensor), line), land
    if height.over_flight is None:
        return np.full(len(line.points), height.above_datum), Land(line.distance, 0 * line.distance, True, runs_on)
    elevation = _filled(height.elevation(site.sensor(line.points, line.sensor)), line)
    return elevation, Land(line.distance, elevation - (clearance or 0.0), clearance is not None, runs_on)


def about_zero(elevation: Array, land: Land) -> tuple[Array, Land]:
    """Return a `setting` with its elevations counted from the ground's mean."""
    mean = land.ground.mean()
    return elevation - mean, replace(land, ground=land.ground - mean)


def traverse(line: Line, elevation: Array, main: MainField | None) -> Traverse:
    """Return a line's readings at these elevations."""
    return Traverse(line.distance, elevation, line.profile.values, line.profile.azimuth, main)


def distances(line: Line, points: Array) -> Array:
    """Return the metres along a line of the places on it that are nearest to map points."""
    rows = np.unique(np.linspace(0, len(line.points) - 1, 200).astype(int))
    path, places = (line.ground.offsets(line.points[0], one) for one in (line.points[rows], points))
    away, share = outlines.to_edges(places, path[:-1], path[1:])
    edge = away.argmin(axis=1)
    return line.distance[rows][edge] + share[np.arange(len(edge)), edge] * np.diff(line.distance[rows])[edge]


def contacts(wells: Wells, line: Line) -> Contacts:
    """Return wells that were placed on a line as the boundaries that they met."""
    return Contacts(line.start + wells.position[:, 0], wells.depth, wells.is_least)


def on_map(line: Line, places: Array) -> Array:
    """Return rows of metres along a line, metres to its left and elevation, as x, y and elevation."""
    along = np.clip(places[:, 0], *line.distance[[0, -1]])
    points, turn = line.to_map(along - line.start), np.radians(line.profile.azimuth)
    step = np.linalg.norm(line.points[1] - line.points[0]) * np.eye(2)
    per_metre = np.linalg.solve(line.ground.jacobians(line.points[len(line.points) // 2][None], step)[0], step)
    frame = np.array([[np.sin(turn), np.cos(turn)], [-np.cos(turn), np.sin(turn)]])
    return np.column_stack(
        [points + np.column_stack([places[:, 0] - along, places[:, 1]]) @ frame @ per_metre, places[:, 2]]
    )
