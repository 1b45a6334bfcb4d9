"""Puts the grids of several surveys on one lattice."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...geophysics.core import log, progress
from ...geophysics.core.errors import InputError
from ...geophysics.core.samples import Array, rounded, row_blocks
from ...geophysics.core.text import tr
from ...geophysics.levelling.merging import Piece
from .. import coordinates
from ..coordinates import Crs, Ground
from . import new_lattice
from .lattice import Lattice
from .rasters import Raster

MOST_SUBSAMPLES = 4  # along each side of a cell that is coarser than the survey's
Window = tuple[slice, slice]


def require_alike(rasters: Sequence[Raster]) -> None:
    for raster in rasters:
        raster.lattice.require_metres(raster.name)
    units = {raster.unit.lower(): raster.unit for raster in rasters if raster.unit not in ("", "unit")}
    if len(units) > 1:
        raise InputError(
            tr("The grids are in different units: {units}. Convert them to one.", units=", ".join(units.values()))
        )
    if len({level[0] for raster in rasters if (level := raster.history.level())}) > 1:
        log.warn(tr("The grids lie on different levels, so depths across them will not agree. Grid them at one LEVEL."))


def _outline(raster: Raster, crs: Crs) -> Array:
    return coordinates.transform_all(raster.lattice.probes(), raster.crs, crs, raster.lattice.ground.context)


def lattice_for(
    rasters: Sequence[Raster], crs: Crs | None, cell: float | None, context: QgsCoordinateTransformContext
) -> Lattice:
    """The finest grid's own cells, where they are square and north-up, so that it is not resampled."""
    finest = min(rasters, key=lambda raster: rounded(raster.lattice.cell, 2))
    crs = new_lattice.projected(finest.crs, finest.lattice.probes(), crs, context)
    ground, points = Ground(crs, context), np.concatenate([_outline(raster, crs) for raster in rasters])
    _, width, skew, _, turn, height = finest.lattice.geotransform
    unit, anchor = new_lattice.metres_per_unit(ground, points), np.zeros(2)
    if cell is None and crs == finest.crs and width == abs(height) and not (skew or turn):
        step, anchor = width, finest.lattice.to_map(anchor)
    else:
        step = (cell or rounded(finest.lattice.cell, 2)) / unit
    if cell is None:
        log.chose("CELL_SIZE", step * unit)
    low = np.ceil((points.min(axis=0) - anchor) / step - 1e-6)
    high = np.maximum(np.floor((points.max(axis=0) - anchor) / step + 1e-6), low)
    (columns, rows), west, north = high - low + 1, anchor[0] + (low[0] - 0.5) * step, anchor[1] + (high[1] + 0.5) * step
    return Lattice((int(rows), int(columns)), (float(west), step, 0.0, float(north), 0.0, -step), ground)


def window(raster: Raster, lattice: Lattice) -> Window:
    """With a rim, in which a neighbour shows that it goes on."""
    index = lattice.to_index(_outline(raster, lattice.crs))
    rim = 2 + 0.01 * np.ptp(index, axis=0)
    low, high = np.clip([index.min(axis=0) - rim, index.max(axis=0) + rim + 1], 0, lattice.shape).astype(int).tolist()
    return slice(low[0], high[0]), slice(low[1], high[1])


def piece(raster: Raster, cells: Window, lattice: Lattice) -> Piece:
    coarseness = raster.lattice.cell / lattice.cell
    count = int(np.clip(round(1 / coarseness), 1, MOST_SUBSAMPLES))
    offsets = (np.indices((count, count)).reshape(2, -1).T + 0.5) / count - 0.5
    values = np.empty((cells[0].stop - cells[0].start, cells[1].stop - cells[1].start), np.float32)
    for rows in progress.steps(row_blocks(values.shape, 100_000)):
        index = np.mgrid[rows, : values.shape[1]].reshape(2, -1).T + (cells[0].start, cells[1].start)
        samples = [raster.sample(lattice.to_map(index + offset), lattice.crs) for offset in offsets]
        values[rows] = np.mean(samples, axis=0).reshape(-1, values.shape[1])
    if not np.isfinite(values).any():
        raise InputError(tr("“{name}” has no data on cells of this size. Check it, and CELL_SIZE.", name=raster.name))
    return Piece(raster.name, values, cells, max(coarseness, 1.0))
