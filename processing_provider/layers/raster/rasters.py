"""A raster layer as a grid in ground metres, whole, in windows, or sampled at points."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsUnitTypes

from ...formats.provenance import hints, units
from ...formats.provenance.record import Record
from ...geophysics.core import log
from ...geophysics.core.constants import FOOT, HIGHEST_GROUND
from ...geophysics.core.errors import InputError
from ...geophysics.core.samples import Grid
from ...geophysics.numerics.arrays import Array
from ...geophysics.numerics.interpolation import sample_raster
from ...geophysics.surveys import constant_fill, layout
from ...runtime import progress
from ...runtime.caching import cached_property
from ...runtime.translation import tr
from .. import coordinates
from ..coordinates import Crs, Ground
from ..snapshots import RasterInput
from .lattice import Lattice
from .raster_source import Band

SAMPLING_TILE = 1024
SAMPLED_AT_ONCE = 20_000
RIM = 8  # cells round a window that interpolation and the search for fill look at
INSPECTED_CELLS = 1 << 22


class Raster:
    def __init__(self, source: RasterInput, band: int, context: QgsCoordinateTransformContext) -> None:
        self._band = Band(source, band)
        self.name, self.dtype, self.shape = source.name, self._band.dtype, self._band.shape
        self.lattice = Lattice(self.shape, self._band.geotransform, Ground(self._band.crs, context), self._band.wkt)
        self.crs = self.lattice.crs
        self._fill: constant_fill.Fill | None = None
        self._looked = False
        self._tile = lru_cache(maxsize=16)(self._read_tile)

    @cached_property
    def record(self) -> Record:
        """What the raster is. Where the record is silent, that includes what its name and values suggest."""
        record = self._band.record
        if record.quantity.field_type and not record.is_foreign:
            return record
        suspected = hints.suspected(record.quantity, self.name, self._band.some_values())
        return replace(record, quantity=suspected) if record.is_foreign else record.holding(hints=suspected.hints)

    @property
    def unit(self) -> str:
        return self._band.record.quantity.unit

    def close(self) -> None:
        self._tile.cache_clear()
        self._band.close()

    def _note_fill(self, values: Array) -> None:
        self._fill, self._looked = constant_fill.find(values), True
        if self._fill:
            log.warn(
                tr(
                    "{percent:.2g}% of “{name}” is the constant {value:g}, which looks like nodata that the file does "
                    "not declare. It was treated as a gap, with its rim. Set it as nodata in the layer's Transparency "
                    "settings, or turn off CONSTANT_IS_GAP if it is real.",
                    percent=100 * self._fill.share,
                    name=self.name,
                    value=self._fill.value,
                )
            )

    def preview(self) -> tuple[Array, tuple[float, ...]]:
        """Evenly spread rows and columns, all of them in a raster of ordinary size, and their geotransform."""
        stride, columns = (
            int(np.ceil(np.sqrt(self.shape[0] * self.shape[1] / INSPECTED_CELLS))),
            slice(0, self.shape[1]),
        )
        if stride == 1:
            return self.read(slice(0, self.shape[0]), columns), self.lattice.geotransform
        rows = [self.read(slice(row, row + 1), columns)[0, ::stride].copy() for row in range(0, self.shape[0], stride)]
        return np.array(rows), tuple(
            term * stride if n % 3 else term for n, term in enumerate(self.lattice.geotransform)
        )

    def best_window(self, side: int) -> Grid:
        """The best covered square of so many cells, or less where the raster is smaller."""
        shown = self.preview()[0]
        stride = -(-self.shape[1] // shown.shape[1])
        rows, columns = (part.start * stride for part in layout.best_window(np.isfinite(shown), max(side // stride, 1)))
        box = [
            slice(max(min(start, size - side), 0), min(start + side, size))
            for start, size in zip((rows, columns), self.shape)
        ]
        return Grid(self.read(*box), self.lattice.steps)

    def look_for_fill(self) -> None:
        if not self._looked:
            self._note_fill(self.preview()[0])

    def grid(self, constant_is_gap: bool) -> Grid:
        values = self._band.read(*(slice(0, size) for size in self.shape))
        if constant_is_gap:
            self._note_fill(values)
        if self._fill:
            values[self._fill.cells(values)] = np.nan
        return Grid(values, self.lattice.steps)

    def read(self, rows: slice, columns: slice) -> Array:
        if not self._fill:
            return self._band.read(rows, columns)
        wide = [slice(max(s.start - RIM, 0), min(s.stop + RIM, n)) for s, n in zip((rows, columns), self.shape)]
        values = self._band.read(*wide)
        values[self._fill.cells(values)] = np.nan
        return values[tuple(slice(s.start - w.start, s.stop - w.start) for s, w in zip((rows, columns), wide))]

    def _read_tile(self, row: int, column: int) -> tuple[Array, Array]:
        corner = np.array([row, column]) * SAMPLING_TILE
        start, stop = np.maximum(corner - RIM, 0), np.minimum(corner + SAMPLING_TILE + RIM, self.shape)
        return np.ascontiguousarray(self.read(*map(slice, start.tolist(), stop.tolist()))), start

    def at_index(self, index: Array) -> Array:
        result = np.full(len(index), np.nan)
        inside = np.flatnonzero(np.all((index >= -0.5) & (index <= np.array(self.shape) - 0.5), axis=1))
        tiles = np.maximum(index[inside] // SAMPLING_TILE, 0).astype(int)
        for tile in np.unique(tiles, axis=0):
            values, start = self._tile(*tile.tolist())
            these = inside[np.all(tiles == tile, axis=1)]
            for part in np.array_split(these, -(-len(these) // SAMPLED_AT_ONCE)):
                progress.checkpoint()
                result[part] = sample_raster(values, index[part] - start)
        return result

    def index_of(self, points: Array, crs: Crs) -> Array:
        return self.lattice.index_of(coordinates.transform(points, crs, self.crs, self.lattice.ground.context))

    def sample(self, points: Array, crs: Crs) -> Array:
        return self.at_index(self.index_of(points, crs))


class Dem(Raster):
    """The ground's elevation in metres, whatever unit of length its band or its name states."""

    def __init__(self, source: RasterInput, context: QgsCoordinateTransformContext) -> None:
        super().__init__(source, 1, context)
        if self._band.record.quantity.field_type and not units.metres_in(self.unit):
            raise InputError(tr("“{name}” is a grid of the field, not of elevations. Choose a DEM.", name=self.name))
        self._metres = units.metres_in(self.unit) or units.metres_by_name(self.name) or self._unstated_unit()
        if self._metres != 1:
            log.note(tr("“{name}” was converted to metres, at {size:.6g} m a unit.", name=self.name, size=self._metres))

    def _unstated_unit(self) -> float:
        values = self._band.some_values()
        is_too_high = values.size and HIGHEST_GROUND < np.percentile(values, 90) < HIGHEST_GROUND / FOOT
        map_unit = QgsUnitTypes.fromUnitToUnitFactor(self.crs.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters)
        if is_too_high or np.isclose(map_unit, FOOT, 1e-3):
            raise InputError(
                tr(
                    "The DEM “{name}” states no unit, and may be in feet. End its name in _ft or _m, or set its band's "
                    "unit.",
                    name=self.name,
                )
            )
        return 1.0

    def read(self, rows: slice, columns: slice) -> Array:
        return super().read(rows, columns) * self._metres
