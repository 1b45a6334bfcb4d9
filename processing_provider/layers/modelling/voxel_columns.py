"""Where a voxel mesh's columns lie on a grid, and the ground and the sensor over them."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np
from qgis.core import QgsReferencedRectangle
from scipy import ndimage

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.core.heights import Height
from ...geophysics.core.samples import Grid
from ...geophysics.numerics.arrays import Array
from ...geophysics.voxels import noise, planning
from ...geophysics.voxels.mesh import VoxelMesh, padding_for
from ...runtime.translation import tr
from ..raster import new_lattice
from ..raster.lattice import Lattice
from ..vector.depths import Site

PROBES = 48  # along each side, for the relief
FEWEST = 12  # columns along a side
MOST_SKEW = 0.01  # the cosine between a cell's sides
NEARLY_WHOLE = 0.01


def box_of(lattice: Lattice, extent: QgsReferencedRectangle | None) -> tuple[Array, Array]:
    """Return the first row and column within an extent, and those past the last. Raise InputError for skewed cells."""
    if abs(lattice.steps[0] @ lattice.steps[1]) > MOST_SKEW * np.linalg.norm(lattice.steps, axis=1).prod():
        raise InputError(tr("The grid's cells are not rectangles on the ground. Reproject it to a local CRS."))
    if extent is None:
        return np.zeros(2, int), np.array(lattice.shape)
    index = lattice.index_of(new_lattice.corners_of(extent, lattice.crs, lattice.ground.context))
    start, stop = np.clip([np.ceil(index.min(axis=0) - 1e-6), np.floor(index.max(axis=0) + 1e-6) + 1], 0, lattice.shape)
    if np.any(stop <= start):
        raise InputError(tr("EXTENT does not touch the data. Check its place and its CRS, or leave it empty."))
    return start.astype(int), stop.astype(int)


@dataclass(frozen=True)
class MeshColumns:
    """Columns on a `lattice`, `factors` times a grid's cells, from a `corner` that is counted in those.

    The `shown` rows and columns are those that were asked for. The rest hold the data round them.
    """

    lattice: Lattice
    corner: Array
    factors: Array
    shown: tuple[slice, slice]

    @classmethod
    def over(cls, grid: Lattice, start: Array, stop: Array, cell: float | None) -> MeshColumns:
        """Return the columns over a box of a grid's cells: so many metres wide, or else the cells themselves."""
        factors = np.ones(2) if cell is None else cell / np.linalg.norm(grid.steps, axis=1)
        factors = np.where(np.abs(np.rint(factors) / factors - 1) < NEARLY_WHOLE, np.rint(factors), factors)
        counts = np.ceil((stop - start) / factors - 1 + planning.LEAST_COVERED).astype(int)
        margin = padding_for(tuple(counts.tolist()))
        before, after = (
            np.clip(room // factors, 0, margin).astype(int) for room in (start, grid.shape - start - counts * factors)
        )
        corner, shape = start - before * factors, (before + counts + after).tolist()
        rows, columns = map(slice, before.tolist(), (before + counts).tolist())
        return cls(grid.part(corner, shape, factors), corner, factors, (rows, columns))

    @property
    def shown_lattice(self) -> Lattice:
        """The lattice of the results."""
        return self.lattice.part(
            np.array([one.start for one in self.shown]), [one.stop - one.start for one in self.shown]
        )

    def require_enough(self) -> None:
        """Raise InputError if they are too few to tell a source from the regional."""
        if min(self.lattice.shape) < FEWEST or not all(self.shown_lattice.shape):
            raise InputError(
                tr(
                    "The mesh needs at least {least} columns along each side. Use a larger area, or lower CELL_SIZE.",
                    least=FEWEST,
                )
            )

    def cells_in(self, grid: Lattice) -> list[slice]:
        """Return the rows and columns of the grid that they cover."""
        start, stop = np.floor(self.corner + 1e-6), np.ceil(self.corner + self.factors * self.lattice.shape - 1e-6)
        return list(map(slice, *np.clip([start, stop], 0, grid.shape).astype(int).tolist()))

    def _elevations(self, site: Site, height: Height, points: Array) -> Array:
        sensor = site.data_elevation(points, height)
        return np.array([site.ground(points) if site.dem else sensor - height.above_datum, sensor])

    def probed(self, site: Site, height: Height) -> Array:
        """Return the elevations of the ground and the data, at evenly spread places."""
        points = self.lattice.table_of(PROBES)[1]
        return _filled(self._elevations(site, height, points).reshape(2, PROBES, PROBES))

    def elevations(self, site: Site, height: Height) -> tuple[Array, Array]:
        """Return the mean elevations of the ground and the data over each column, and where they are known."""
        spread, index = planning.spread_of(self.factors), np.indices(self.lattice.shape).reshape(2, -1).T
        shifts = list(product((-spread, spread), repeat=2)) if spread else [(0.0, 0.0)]
        each = [self._elevations(site, height, self.lattice.to_map(index + shift)) for shift in shifts]
        means = np.mean(each, axis=0).reshape(2, *self.lattice.shape)
        return _filled(means), np.isfinite(means).all(axis=0)

    def readings(self, grid: Grid, white: float, has_heights: Array) -> tuple[Array, Array]:
        """Return the values of the grid's `cells_in` on the columns, and their standard deviations.

        `white` is the noise of each of the grid's cells. Columns with no heights are left as gaps.
        """
        corner = self.corner - np.floor(self.corner + 1e-6)
        short_waves = noise.unresolved(grid, self.lattice.cell, white)
        values, unresolved = (
            planning.on_columns(one, corner, self.factors, self.lattice.shape) for one in (grid.values, short_waves)
        )
        if (missed := np.isfinite(values) & ~has_heights).any():
            percent = 100 * missed.sum() / np.isfinite(values).sum()
            log.warn(
                tr(
                    "{percent:.2g}% of the grid lies off the DEM or the flight surface, and was left out.",
                    percent=percent,
                )
            )
        values[missed] = np.nan
        planning.require_area(values)
        averaged = np.maximum(
            self.factors * grid.spacings / (grid.resolution if grid.is_interpolated else grid.spacings), 1
        )
        return values, noise.deviation(values, np.maximum(np.nan_to_num(unresolved), 0) + white**2 / averaged.prod())

    def mesh(self, ground: Array, sensor: Array, edges: Array) -> VoxelMesh:
        """Return the mesh under these columns."""
        return VoxelMesh(self.lattice.steps, edges, ground, sensor, planning.spread_of(self.factors))


def _filled(elevations: Array) -> Array:
    """Return the ground and the sensor, as at the nearest known place wherever either is unknown."""
    unknown = np.isnan(elevations).any(axis=0)
    if unknown.all():
        raise InputError(tr("The DEM or the flight surface covers none of the grid. Check its place and its CRS."))
    rows, columns = ndimage.distance_transform_edt(unknown, return_distances=False, return_indices=True)
    ground, sensor = elevations[:, rows, columns]
    return np.array([ground, np.maximum(sensor, ground)])
