"""Solutions as the points of a layer: on the map, below ground, with the catalogue's fields."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsWkbTypes
from scipy import ndimage

from ...geophysics.core import log
from ...geophysics.core.columns import DEPTHS, LENGTHS
from ...geophysics.core.errors import InputError
from ...geophysics.core.solutions import Solutions
from ...geophysics.estimators import obliquity
from ...geophysics.estimators.worms import Worm
from ...geophysics.forward.mainfield import MainField
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from ...runtime.translation import tr
from .. import compat
from ..coordinates import Crs, line_wkb
from ..raster.lattice import Lattice
from ..raster.rasters import Raster
from . import attributes, polygons
from .features import Table
from .profiles import Line

TEXT_FIELDS = ("method", "profile", "shape", "methods")
UNDERGROUND = 20.0  # metres; more than a DEM's error
NAME_PROBES, MOST_NAMED = 80, 15
INTEGER_FIELDS = ("support", "segment", "count", "quality", "order")


def on_lattice(found: Solutions, lattice: Lattice) -> Solutions:
    """To map coordinates, with depths and strikes as the map's scale and north are at each place."""
    index = found.position @ np.linalg.inv(lattice.steps)
    scale, turn = lattice.distortion_at(index)
    placed = Solutions(lattice.to_map(index), **found.columns).scaled(LENGTHS, scale)
    placed["strike"] = (placed["strike"] + turn) % 180
    return placed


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
    along = found.position[:, 0]
    names = attributes.objects([line.name] * len(found))
    return Solutions(line.to_map(along), **found.columns, profile=names, distance=line.start + along)


def of_lines(parts: Sequence[Solutions]) -> Solutions:
    """Joined, with the number of each one's `line`."""
    for part in parts:  # only some profiles' solutions may be graded
        part["quality"] = part.columns.get("quality", np.nan)
    found = Solutions.joined(parts, 2)
    found["line"] = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
    return found


def below_ground(found: Solutions, sensor_height: float | Array) -> Solutions:
    """A source that crops out scatters about zero, so it is kept, at zero, while within its error of the ground."""
    kept = found["depth"] + np.nan_to_num(found["depth_err"]) >= sensor_height
    found, sensor = found.passing(kept, tr("above the ground")), np.broadcast_to(sensor_height, kept.shape)[kept]
    for name in DEPTHS:
        if name in found.columns:
            found[name] = np.maximum(found[name] - sensor, 0)
    return found


@dataclass
class Site:
    """What is known of the ground round the solutions."""

    crs: Crs
    dem: Raster | None
    geology: list[polygons.Polygon]
    unit_field: int

    def clearance(self, level: float, points: Array, usual: float = np.nan) -> Array:
        """Of a level surface over the ground. It is the `usual` one off the DEM."""
        return (
            np.nan_to_num(level - self.dem.sample(points, self.crs), nan=usual)
            if self.dem
            else np.full(len(points), usual)
        )

    def usual_clearance(self, level: float, points: Array) -> float:
        heights = self.clearance(level, points)
        if not np.isfinite(heights).any():
            raise InputError(tr("The DEM covers none of the grid. Check its place and its CRS."))
        if (usual := float(np.nanmedian(heights))) < -UNDERGROUND:
            raise InputError(
                tr(
                    "The grid's level, {level:g} m, lies under the DEM. Grid it again, with heights in metres above "
                    "sea level, and check the DEM's unit.",
                    level=level,
                )
            )
        return max(usual, 0.0)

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
        elevation = found.columns.get("elevation", np.full(count, np.nan))
        if self.dem:
            elevation = self.dem.sample(points, self.crs) - found["depth"]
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
            columns[name] = found.columns.get(name, np.full(count, np.nan)).astype(
                object if name in TEXT_FIELDS else float
            )
            if name in INTEGER_FIELDS:  # which may be empty
                whole = [None if np.isnan(cell) else int(cell) for cell in progress.watched(columns[name].tolist())]
                columns[name], definitions[name] = attributes.objects(whole), compat.make_field(name, "i")
        columns["datum"] = attributes.objects([datum] * count)
        z = np.where(np.isnan(elevation), -found["depth"], elevation)
        return replace(Table.of_points(np.column_stack([points, z]), columns, self.crs), fields=definitions)


def worm_table(worms: Sequence[Worm], lattice: Lattice) -> Table:
    to_index = np.linalg.inv(lattice.steps)
    shapes: list[bytes | None] = [line_wkb(lattice.to_map(worm.points @ to_index)) for worm in worms]
    columns = {name: np.array([getattr(worm, name) for worm in worms], float) for name in ("height", "gradient")}
    return Table(columns, lattice.crs, QgsWkbTypes.Type.LineString, shapes)
