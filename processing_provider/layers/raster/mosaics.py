"""Puts the grids of several surveys on one lattice."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...formats.provenance.record import Record
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.levelling.merging import SurveyGrid
from ...geophysics.numerics.arrays import Array, rounded, row_blocks
from ...runtime import progress
from ...runtime.translation import tr
from .. import coordinates
from ..coordinates import Crs, Ground
from . import new_lattice
from .lattice import Lattice
from .rasters import Raster

MOST_SUBSAMPLES = 4  # along each side of a cell that is coarser than the survey's
LIKE_HEIGHTS = 1.0  # metres, by which the grids' heights above the ground may differ and still be one
Window = tuple[slice, slice]
Value = TypeVar("Value")


def _shared(values: Iterable[Value]) -> Value | None:
    distinct = set(values)
    return distinct.pop() if len(distinct) == 1 else None


def _require_alike(records: Sequence[Record]) -> None:
    quantities = [record.quantity for record in records]
    units = {one.unit.lower(): one.unit for one in quantities if one.unit not in ("", "unit")}
    if len(units) > 1:
        raise InputError(
            tr("The grids are in different units: {units}. Convert them to one.", units=", ".join(units.values()))
        )
    # Another program's grid may have had the same steps without a record of them.
    kinds = {
        (one.quantity.reduced_to, one.quantity.derivative, one.quantity.not_a_field)
        for one in records
        if not one.is_foreign
    }
    if len(kinds) > 1 or len({one.field_type for one in quantities if one.field_type}) > 1:
        raise InputError(
            tr("The grids are not of one field, or were not reduced or filtered alike. Merge them first, then filter.")
        )
    if len({one.level + one.quantity.continuation for one in records if one.level is not None}) > 1:
        raise InputError(tr("The grids lie on different levels. Grid them at one LEVEL."))


def merged_record(rasters: Sequence[Raster]) -> Record:
    """Return what holds for all the grids. Raise InputError where they are known to differ in kind or in level."""
    records, first = [raster.record for raster in rasters], rasters[0].record
    for raster in rasters:
        raster.lattice.require_metres(raster.name)
    _require_alike(records)
    quantities = [record.quantity for record in records]
    quantity = replace(
        first.quantity,
        field_type=max(one.field_type for one in quantities),
        reduced_to=max(one.reduced_to for one in quantities),
        not_a_field=max(one.not_a_field for one in quantities),
        is_low_passed=any(one.is_low_passed for one in quantities),
        continuation=min(one.continuation for one in quantities),  # of the survey that was flown highest
        cut_off=max(one.cut_off for one in quantities),
        hints=tuple(sorted({hint for one in quantities for hint in one.hints})),
    )
    merged = Record(quantity, date=_shared(one.date for one in records), steps=first.steps)
    if all(one.level is not None for one in records):
        flown = _shared(one.sensor_height for one in records)
        mean_height = float(np.mean([one.mean_height or 0.0 for one in records]))
        level = (first.level or 0.0) + first.quantity.continuation - quantity.continuation
        return replace(merged, level=level, mean_height=mean_height, sensor_height=flown)
    heights = [one.sensor_height + one.quantity.continuation for one in records if one.sensor_height is not None]
    if len(heights) < len(records) or any(one.level is not None for one in records) or np.ptp(heights) > LIKE_HEIGHTS:
        return merged
    return replace(merged, sensor_height=max(float(np.mean(heights)) - quantity.continuation, 0.0))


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


def piece(raster: Raster, cells: Window, lattice: Lattice) -> SurveyGrid:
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
    return SurveyGrid(raster.name, values, cells, max(coarseness, 1.0))
