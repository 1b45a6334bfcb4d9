"""Solutions as the points of a layer: on the map, below ground, with the catalogue's fields."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsWkbTypes
from scipy import ndimage

from ...geophysics.basement.wells import Wells
from ...geophysics.core import heights, log
from ...geophysics.core.columns import LENGTHS, PUBLISHED
from ...geophysics.core.heights import Height
from ...geophysics.core.solutions import Solutions
from ...geophysics.estimators import obliquity
from ...geophysics.estimators.worms import Worm
from ...geophysics.forward.mainfield import MainField
from ...geophysics.numerics import nearest
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from ...runtime.translation import tr
from .. import compat
from ..coordinates import Crs, Ground, line_wkb
from ..lines import Line
from ..raster.flight_surfaces import Elevations
from ..raster.lattice import Lattice
from ..raster.rasters import Raster
from . import attributes, polygons
from .features import Table

NAME_PROBES, MOST_NAMED = 80, 15


def on_lattice(found: Solutions, lattice: Lattice) -> Solutions:
    """Return a grid's solutions in map coordinates, with depths and strikes true to each place."""
    index = found.position @ np.linalg.inv(lattice.steps)
    scale, turn = lattice.distortion_at(index)
    placed = found.moved_to(lattice.to_map(index)).scaled(LENGTHS, scale)
    if "dip_dir" in placed.columns:
        placed["dip_dir"] = (placed["dip_dir"] + turn) % 360
    return placed.with_columns(strike=(placed["strike"] + turn) % 180)


def across_strike(found: Solutions, line: Line, raster: Raster, main_field: MainField | None) -> Solutions:
    """Correct depths for a line that crosses the raster's features obliquely."""
    if not len(found):
        return found
    along, steps = found.position[:, 0], raster.lattice.steps
    step = np.maximum(found["depth"] / 5, np.linalg.norm(steps, axis=1).max())
    centre = raster.index_of(line.to_map(along), line.ground.crs)
    index = centre[:, None] + (obliquity.STENCIL * step[:, None, None]) @ np.linalg.inv(steps)
    strike = obliquity.strike_in(raster.at_index(index.reshape(-1, 2)).reshape(len(found), -1))
    strike = (strike + raster.lattice.distortion_at(centre)[1]) % 180
    # An irregular source's depth was calibrated on lines at every angle, so it only takes the strike.
    heading = np.where(found.columns.get("is_irregular", False), strike + 90, line.heading_at(along))
    return obliquity.corrected(found, strike, heading, LENGTHS, main_field)


def on_line(found: Solutions, line: Line) -> Solutions:
    """Return a profile's solutions in map coordinates, with its name and their distance along it."""
    along = found.position[:, 0]
    sensor = np.interp(along, line.profile.distance, line.sensor)
    return found.moved_to(line.to_map(along)).with_columns(
        profile=line.name, distance=line.start + along, sensor=sensor
    )


def of_lines(parts: Sequence[Solutions]) -> Solutions:
    """Return the profiles' solutions as one table, with the number of each one's `line`."""
    numbered = [part.with_columns(line=n) for n, part in enumerate(parts)]
    return Solutions.joined(numbered, 2) or Solutions(np.empty((0, 2)), line=0)


@dataclass
class Site:
    """What is known of the ground round the solutions, and of the sensor's `flight` over it."""

    crs: Crs
    dem: Elevations | None
    geology: list[polygons.Polygon]
    unit_field: int
    flight: Elevations | None = None

    def ground(self, points: Array) -> Array:
        """Return the ground's elevation in metres at map points, NaN where it is not known."""
        return self.dem.sample(points, self.crs) if self.dem else np.full(len(points), np.nan)

    def sensor(self, points: Array, own: Array | float = np.nan) -> Array:
        """Return the sensor's elevation in metres at map points: the flight surface's, or else the readings' `own`."""
        return self.flight.sample(points, self.crs) if self.flight else np.zeros(len(points)) + own

    def height_at(self, points: Array, height: Height, own: Array | float = np.nan) -> Height:
        """Return the height with its usual clearance over map points that span the data. `own` is as for `sensor`."""
        return height.over(self.ground(points), self.sensor(points, own)) if height.varies else height

    def clearance(self, points: Array, height: Height, own: Array | float = np.nan) -> Array:
        """Return the data's height in metres above the datum, at map points. `own` is as for `sensor`."""
        return height.clearance(self.ground(points), self.sensor(points, own))

    def data_elevation(self, points: Array, height: Height, own: Array | float = np.nan) -> Array:
        """Return the data's elevation at map points. With neither a DEM nor heights, the ground is level at zero."""
        if self.dem:
            return self.ground(points) + self.clearance(points, height, own)
        if height.over_flight is not None:
            return height.elevation(self.sensor(points, own))
        return np.full(len(points), height.above_datum)

    def _sensor_over(self, found: Solutions) -> Array:
        return self.sensor(found.position, found.or_unknown("sensor"))

    def clearance_over(self, found: Solutions, height: Height) -> Array:
        """Return the data's height in metres above the datum, at solutions on the map."""
        return self.clearance(found.position, height, found.or_unknown("sensor"))

    def below_data(self, wells: Wells, found: Solutions, height: Height) -> Wells:
        """Return wells on the map with their depths below the data over the nearest solution, where that is known."""
        sensor = self._sensor_over(found)[nearest.one(wells.position, found.position)[1]]
        depth = wells.depth + height.clearance(self.ground(wells.position), sensor)
        return replace(wells, depth=depth).take(np.isfinite(depth))

    def below_ground(self, found: Solutions, height: Height) -> Solutions:
        """Return solutions on the map with their depths below the height's datum, and any elevation that it gives."""
        if height.over_flight is not None and not self.dem:
            found = found.with_columns(elevation=height.elevation(self._sensor_over(found)) - found["depth"])
        return heights.below_ground(found, self.clearance_over(found, height))

    def on_map(self, lattice: Lattice) -> tuple[list[list[Array]], dict[str, Array]]:
        """The geology's outlines, and a place for each large unit's name, well within it."""
        shares = np.indices((NAME_PROBES,) * 2).reshape(2, -1).T + 0.5
        points = lattice.to_map(shares / NAME_PROBES * lattice.shape - 0.5)
        labels = polygons.labels_at(points, self.geology, self.unit_field)
        places = {}
        for name, _ in Counter(filter(None, labels)).most_common(MOST_NAMED):
            inside = ndimage.distance_transform_edt(np.pad((labels == name).reshape(NAME_PROBES, -1), 1))[1:-1, 1:-1]
            places[name] = points[inside.argmax()]
        return [polygon.rings for polygon in self.geology], places

    def table(self, found: Solutions, method: str, fields: Sequence[str], datum: str | None) -> Table:
        """`found` is in map coordinates and below the `datum`. `fields` follow those that every method has."""
        count, points = len(found), found.position
        elevation = self.ground(points) - found["depth"] if self.dem else found.or_unknown("elevation")
        if self.dem and (missed := int(np.isnan(elevation).sum())):
            log.warn(
                tr("{count} solutions lie off the DEM. They have no elevation, and Z is minus depth.", count=missed)
            )
        unit = found.columns.get("unit")
        if unit is None:
            unit = polygons.labels_at(points, self.geology, self.unit_field)
        columns = {
            "method": found.columns.get("method", attributes.objects([method] * count)),
            "depth": found["depth"],
            "depth_err": found["depth_err"],
            "elevation": elevation,
            "si": found["si"],
            "strike": found["strike"],
            "unit": unit,
        }
        definitions = {}
        for name in fields:
            kind = PUBLISHED[name].kind
            columns[name] = found.or_unknown(name).astype(object if kind is str else float)
            if kind is int:  # which may be empty
                whole = [None if np.isnan(cell) else int(cell) for cell in progress.watched(columns[name].tolist())]
                columns[name], definitions[name] = attributes.objects(whole), compat.make_field(name, "i")
        columns["datum"] = attributes.objects([datum] * count)
        z = np.where(np.isnan(elevation), -found["depth"], elevation)
        return replace(Table.of_points(np.column_stack([points, z]), columns, self.crs), fields=definitions)


def in_metres(found: Solutions, ground: Ground) -> Array:
    """Return the places of solutions on the map as ground metres from the first."""
    return ground.offsets(found.position[0], found.position) if len(found) else found.position


def isolation(found: Solutions, ground: Ground) -> Array:
    """Return the metres from each solution on the map to the nearest stronger one, by which the style thins them."""
    return nearest.isolation(in_metres(found, ground), found.strongest_first())


def worm_table(worms: Sequence[Worm], lattice: Lattice) -> Table:
    to_index = np.linalg.inv(lattice.steps)
    shapes: list[bytes | None] = [line_wkb(lattice.to_map(worm.points @ to_index)) for worm in worms]
    columns = {name: np.array([getattr(worm, name) for worm in worms], float) for name in ("height", "gradient")}
    return Table(columns, lattice.crs, QgsWkbTypes.Type.LineString, shapes)
