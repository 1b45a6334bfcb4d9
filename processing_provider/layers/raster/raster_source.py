"""A band of a raster, as true values in their true place."""

from __future__ import annotations

import numpy as np

from ...formats import files
from ...formats.grids import old_gmt, recognition
from ...formats.grids.text_grid import GridOptions
from ...formats.missing import ABSURD
from ...formats.provenance.record import Record
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array, row_blocks
from ...runtime import progress
from ...runtime.caching import cached_property
from ...runtime.translation import tr
from .. import coordinates, gdal_files, stored_records
from ..snapshots import RasterInput
from . import netcdf, readers
from .lattice import UNPLACED
from .readers import Reader

READ_CELLS = 1 << 21
SAMPLED_ROWS = 9


def _mended(source: RasterInput, number: int, usual: Reader | None) -> Reader | None:
    """For the formats that GDAL misreads."""
    uri = source.uri.partition("|")[0]
    path = gdal_files.file_and_part(uri)[0]
    if uri.startswith(("/vsi", "vrt://")) or not path.is_file():
        return None
    if files.head(path).startswith(netcdf.MARKS) and not old_gmt.recognises(path):
        return netcdf.reader(uri, number, source.name, usual)
    grid = recognition.read(path, GridOptions())
    return readers.TextGridReader(grid) if grid else None


def _reader(source: RasterInput, number: int) -> Reader:
    if source.provider_key != "gdal":
        return readers.ProviderReader(source, number)
    usual = readers.of_file(source.uri, number)
    mended = _mended(source, number, usual)
    if mended is None and usual is not None and usual.geotransform != UNPLACED:
        return usual
    if usual is not None:
        usual.close()
    if mended is None:  # QGIS places such a raster in its own way, and outputs should lie over it
        shown = readers.ProviderReader(source, number)
        if usual is not None and np.allclose(shown.geotransform[:3], UNPLACED[:3]):  # with a CRS, QGIS shifts it north
            shown.is_placed = False
        return shown
    if source.is_layer and not (usual and np.allclose(usual.geotransform, mended.geotransform, 1e-9)):
        log.warn(
            tr(
                "QGIS draws “{name}” elsewhere than the file says. The results are in the true place. To see the grid "
                "there too, use Import grid.",
                name=source.name,
            )
        )
    return mended


def _require_band(source: RasterInput, number: int) -> None:
    count = source.provider.bandCount()
    if not 1 <= number <= count:
        raise InputError(
            tr(
                "“{name}” has no band {band}; it has {count}. Choose one of those.",
                name=source.name,
                band=number,
                count=count,
            )
        )


class Band:
    """One band, with the CRS and nodata that the user set on the layer."""

    def __init__(self, source: RasterInput, number: int) -> None:
        _require_band(source, number)
        self._reader = reader = _reader(source, number)
        provider, self.name = source.provider, source.name
        self.crs = source.crs if source.crs.isValid() else coordinates.first_valid(reader.crs)
        self.shape = reader.shape
        self.geotransform = reader.geotransform if reader.is_placed else (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)
        self.wkt: str = self.crs.toWkt(self.crs.WktVariant.WKT_PREFERRED_GDAL) if self.crs.isValid() else ""
        if reader.wkt and provider.crs() == self.crs:
            self.wkt = reader.wkt
        self._user_gaps = [(gap.min(), gap.max()) for gap in provider.userNoDataValues(number)]
        heeded = provider.useSourceNoDataValue(number) or not provider.sourceHasNoDataValue(number)
        self._nodata = reader.nodata if heeded else None
        if reader.stored.kind == "c":
            reader.close()
            raise InputError(tr("“{name}” does not hold plain numbers. Use a grid of field values.", name=self.name))
        self.dtype, self.stored_bytes = np.result_type(reader.stored, np.float32), reader.stored.itemsize
        self._source = source

    @cached_property
    def record(self) -> Record:
        return stored_records.of_raster(self.name, self._source.uri, self._reader.metadata, self._reader.unit)

    def close(self) -> None:
        self._reader.close()

    def read(self, rows: slice, columns: slice) -> Array:
        """True values, NaN in gaps."""
        values = np.empty((rows.stop - rows.start, columns.stop - columns.start), self.dtype)
        for block in row_blocks(values.shape, READ_CELLS):
            progress.checkpoint()
            try:
                self._reader.read(values[block], slice(rows.start + block.start, rows.start + block.stop), columns)
            except OSError:
                raise InputError(
                    tr("“{name}” cannot be read to its end. The file is damaged; get it again.", name=self.name)
                ) from None
            self._to_true_values(values[block])
            if values.size > READ_CELLS:
                self._reader.forget()
        return values

    def some_values(self) -> Array:
        """Return the values along a few evenly spread rows, without the gaps."""
        rows = np.unique(np.linspace(0, self.shape[0] - 1, SAMPLED_ROWS + 2)[1:-1].astype(int)).tolist()
        values = np.concatenate([self.read(slice(row, row + 1), slice(0, self.shape[1]))[0] for row in rows])
        return values[np.isfinite(values)]

    def _to_true_values(self, values: Array) -> None:
        reader, as_stored = self._reader, values.dtype.type
        if self._nodata is not None and abs(self._nodata) < ABSURD:
            values[values == as_stored(self._nodata)] = np.nan
        if (reader.scale, reader.offset) != (1, 0):
            values *= reader.scale
            values += reader.offset
        for low, high in self._user_gaps:  # an open end is NaN, which no value is beyond
            slack = 0.0 if reader.scale == 1 else abs(reader.scale) / 100  # scaling rounds
            with np.errstate(over="ignore"):
                values[~(values < as_stored(low - slack)) & ~(values > as_stored(high + slack))] = np.nan
        values[np.abs(values) >= ABSURD] = np.nan
