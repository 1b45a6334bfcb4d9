"""Lays the isostatic roots of a DEM's land and sea under a grid."""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import ndimage

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.gravimetry.isostasy import Crust, RootField
from ...geophysics.numerics.arrays import Array, thinned
from ...runtime import progress
from ...runtime.translation import tr
from .. import coordinates
from ..coordinates import Crs, Ground
from . import new_lattice, surfaces
from .lattice import Lattice
from .rasters import Raster

# In depths of the Moho: how far past the grid the ground is read, how far it should be known, and the least it may be.
REACH, ENOUGH, LEAST = 15.0, 5.5, 1.0
CELLS_PER_DEPTH, MOST_CELLS = 12, 600  # the last along each side
MOST_SUBSAMPLES = 3  # of the DEM, along each side of a cell
WIDEST = 4e6  # metres of a grid that a flat Earth can hold
AT_ONCE = 1 << 19  # cells


def _plane_round(raster: Raster, depth: float) -> tuple[Lattice, float]:
    """Return a lattice that is true to scale at the grid's middle and reaches far past it, and its cell in metres."""
    crs, context = raster.crs, raster.lattice.ground.context
    if raster.lattice.ground.on_globe:
        longitude, latitude = raster.lattice.middle_lonlat()
        crs = Crs.fromProj(f"+proj=aeqd +lon_0={(longitude + 180) % 360 - 180:f} +lat_0={latitude:f} +datum=WGS84")
    ground = Ground(crs, context)
    points = coordinates.transform_all(raster.lattice.probes(), raster.crs, crs, context) * ground.unit
    if (width := float(np.ptp(points, axis=0).max())) > WIDEST:
        raise InputError(
            tr("The grid is over {most:g} km wide, too wide for a flat Earth. Work on parts.", most=WIDEST / 1000)
        )
    cell = max(depth / CELLS_PER_DEPTH, (width + 2 * REACH * depth) / MOST_CELLS)
    corners = np.array([points.min(axis=0) - REACH * depth, points.max(axis=0) + REACH * depth])
    return new_lattice.around(corners / ground.unit, cell / ground.unit, ground), cell


def _moho(plane: Lattice, dem: Raster, crust: Crust) -> tuple[Array, float]:
    """Return the Moho's mean depth in each cell, NaN off the DEM, and the highest elevation."""
    count = int(np.clip(np.ceil(plane.cell / dem.lattice.cell), 1, MOST_SUBSAMPLES))
    finer = np.array(plane.geotransform) / (1, count, count, 1, count, count)
    lattice = Lattice([count * size for size in plane.shape], finer.tolist(), plane.ground)
    elevations = surfaces.at_cells(lattice, lambda points: dem.sample(points, plane.crs))
    depths = np.ma.masked_invalid(crust.moho(elevations)).reshape(plane.shape[0], count, -1, count)
    return depths.mean(axis=(1, 3)).filled(np.nan), float(np.nan_to_num(elevations).max())


def _require_reach(moho: Array, index: Array, cell: float, depth: float) -> None:
    """Raise InputError if the DEM ends within one depth of the Moho from the grid's cells at `index`."""
    to_gap = ndimage.distance_transform_edt(np.pad(np.isfinite(moho), 1))[tuple(np.rint(index + 1).astype(int).T)]
    reach = to_gap.min() * cell / depth
    if reach < LEAST:
        raise InputError(
            tr(
                "The roots' pull comes from far round the grid, and the DEM ends, or has a gap, close to it. Use a DEM "
                "that reaches 170 km past it, with the sea floor."
            )
        )
    if reach < ENOUGH:
        text = tr("The DEM ends {km:.0f} km from the grid. Past that, the ground was taken as it is there.")
        log.warn(text.format(km=reach * depth / 1000))


def under(raster: Raster, dem: Raster, crust: Crust) -> Callable[[slice], Array]:
    """Return what gives the roots' attraction in mGal for a strip of the grid's rows.

    It is taken on the grid's recorded level, or else at its height above the ground or the water.
    """
    dem.lattice.require_metres(dem.name)
    record, context = raster.record, raster.lattice.ground.context
    plane, cell = _plane_round(raster, crust.depth)

    def index_of(points: Array) -> Array:
        return plane.to_index(coordinates.transform_all(points, raster.crs, plane.crs, context))

    with progress.stage(0, 0.7):
        moho, highest = _moho(plane, dem, crust)
    shown, geotransform = raster.preview()
    if not len(filled := thinned(np.flatnonzero(np.isfinite(shown)))):
        raise InputError(tr("“{name}” has no data. Check its band and its nodata.", name=raster.name))
    seen = Lattice(shown.shape, geotransform, raster.lattice.ground)
    _require_reach(moho, index_of(seen.to_map(np.column_stack(np.divmod(filled, shown.shape[1])))), cell, crust.depth)
    raised = record.quantity.continuation + (record.sensor_height or 0.0 if record.level is None else record.level)
    with progress.stage(0.7, 1):
        field = RootField(moho, cell, crust, highest + raised)

    def at(points: Array) -> Array:
        ground = (
            np.fmax(dem.sample(points, raster.crs), crust.water.level) if record.level is None else 0 * points[:, 0]
        )
        return field.at(index_of(points), ground + raised)

    return lambda rows: surfaces.at_cells(raster.lattice, at, rows)
