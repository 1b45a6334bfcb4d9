"""Where a raster's cells lie, on the map and on the ground."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...geophysics.numerics.interpolation import Sampler
from ...runtime.caching import cached_property
from ...runtime.translation import tr
from ..coordinates import Ground

SCALE_WARNING = 0.02
UNPLACED = (0, 1, 0, 0, 0, 1)  # the geotransform of a file that has none
PROBES = 7  # along each side, for the map's distortion


class Lattice:
    """Indices are (row, column) of cell centres. `wkt` is the CRS as it should be written."""

    def __init__(
        self, shape: Sequence[int], geotransform: Sequence[float], ground: Ground, wkt: str | None = None
    ) -> None:
        self.shape, self.geotransform, self.ground, self.crs = (
            (shape[0], shape[1]),
            tuple(geotransform),
            ground,
            ground.crs,
        )
        crs = ground.crs
        self.wkt = wkt if wkt is not None else crs.toWkt(crs.WktVariant.WKT_PREFERRED_GDAL) if crs.isValid() else ""
        west, x_column, x_row, north, y_column, y_row = geotransform
        self.map_steps = np.array([[x_row, y_row], [x_column, y_column]])
        self._origin = np.array([west, north]) + self.map_steps.sum(axis=0) / 2
        self.middle = (np.array(self.shape) - 1) / 2

    def to_map(self, index: Array) -> Array:
        return self._origin + index @ self.map_steps

    def to_index(self, points: Array) -> Array:
        return (points - self._origin) @ np.linalg.inv(self.map_steps)

    def index_of(self, points: Array) -> Array:
        """Return `to_index` of places whose longitudes may be counted in another way than the lattice's."""
        return self.to_index(self.ground.beside(points, self.to_map(self.middle)[0]))

    @property
    def period(self) -> int | None:
        """The columns once round the globe, for a lattice in degrees that goes all the way."""
        turn, (skew, width) = self.ground.turn, self.map_steps[:, 0]
        columns = round(turn / abs(width)) if turn and width and not skew else None
        return columns if columns and columns <= self.shape[1] else None

    def coarser(self, stride: int) -> Lattice:
        """From the same corner, with so many cells to a side of each new one."""
        return self.part(np.zeros(2), [-(-size // stride) for size in self.shape], stride)

    def part(self, corner: Array, shape: Sequence[int], factors: Array | float = 1.0) -> Lattice:
        """Return cells that are `factors` times as long along each axis, from a `corner` that is counted in these."""
        (x_row, y_row), (x_column, y_column) = (self.map_steps.T * factors).T.tolist()
        west, north = (np.take(self.geotransform, [0, 3]) + corner @ self.map_steps).tolist()
        return Lattice(shape, (west, x_column, x_row, north, y_column, y_row), self.ground, self.wkt)

    def probes(self, start: Array | None = None, stop: Array | None = None) -> Array:
        """Map points spread over these cells, or over all, from edge to edge."""
        ends = zip((0, 0) if start is None else start, self.shape if stop is None else stop)
        along = [np.linspace(first - 0.5, last - 0.5, PROBES) for first, last in ends]
        return self.to_map(np.stack(np.meshgrid(*along), axis=-1).reshape(-1, 2))

    def table_of(self, count: int) -> tuple[Array, Array]:
        """Indices and map points, row by row, of so many even places each way from the first cell to the last."""
        index = np.indices((count, count)).reshape(2, -1).T / (count - 1) * (np.array(self.shape) - 1)
        return index, self.to_map(index)

    def middle_lonlat(self) -> Array:
        return self.ground.lonlat(self.to_map(self.middle)[None])[0]

    @cached_property
    def steps(self) -> Array:
        """Ground vectors of a row and a column step, at the middle."""
        steps = self.ground.jacobians(self.to_map(self.middle)[None], self.map_steps)[0]
        if not abs(np.linalg.det(steps)) > 0:
            raise InputError(tr("The raster's cells have no size on the ground. Check its CRS and georeferencing."))
        return steps

    @property
    def cell(self) -> float:
        """The shorter side of a cell, on the ground."""
        return float(np.linalg.norm(self.steps, axis=1).min())

    @cached_property
    def _distortion(self) -> Array:
        """At each probe, what takes a ground vector as the middle measures it to the true one."""
        along = [np.linspace(0.5, size - 1.5, PROBES) for size in self.shape]
        probes = np.stack(np.meshgrid(*along, indexing="ij"), axis=-1).reshape(-1, 2)
        local = self.ground.jacobians(self.to_map(probes), self.map_steps)
        return (np.linalg.inv(self.steps) @ local).reshape(PROBES, PROBES, 2, 2)

    def distortion_at(self, index: Array) -> tuple[Array, Array]:
        """Local scale over the middle's, and the degrees to add to an azimuth."""
        place = np.clip(index / np.maximum(np.array(self.shape) - 1, 1), 0, 1) * (PROBES - 1)
        sampler = Sampler((PROBES, PROBES), place, 2)
        (a, b), (c, d) = ([sampler(self._distortion[:, :, i, j]) for j in (0, 1)] for i in (0, 1))
        return np.sqrt(np.abs(a * d - b * c)), np.degrees(np.arctan2(c - b, a + d))

    def require_metres(self, name: str) -> None:
        if tuple(map(abs, self.geotransform)) == UNPLACED:  # with a CRS too, which QGIS may give any layer
            raise InputError(
                tr("“{name}” has no georeference, so the size of its cells is not known. Georeference it.", name=name)
            )
        corners = np.array([[0, 0], [0, 1], [1, 0], [1, 1]]) * self.shape - 0.5
        self.ground.require_metres(name, self.to_map(corners), float(np.linalg.norm(self.map_steps, axis=1).max()))

    def check(self, name: str) -> None:
        self.require_metres(name)
        stretch = np.linalg.svd(self._distortion, compute_uv=False)
        if (variation := float(np.ptp(stretch))) > SCALE_WARNING:
            log.warn(
                tr(
                    "The map's scale varies by {percent:.1f}% over “{name}”, and filters use the scale at its middle. "
                    "For exact results, reproject it to a local CRS or work on smaller areas.",
                    percent=100 * variation,
                    name=name,
                )
            )
