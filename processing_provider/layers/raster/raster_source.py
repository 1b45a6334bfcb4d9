"""Reads a band of a raster: with rasterio, or else QGIS's own GDAL. Only what is no file goes through its provider."""

from __future__ import annotations

import warnings
from collections.abc import Mapping

import numpy as np
from osgeo import gdal
from qgis.core import Qgis, QgsRectangle

from ...formats.provenance import History
from ...geophysics.core import progress
from ...geophysics.core.errors import InputError
from ...geophysics.core.samples import Array, row_blocks
from ...geophysics.core.text import tr
from .. import gdal_files
from ..snapshots import RasterInput

try:
    import rasterio
except ImportError:
    rasterio = None

ABSURD = 1e30  # programs mark gaps with values past this, and not all of them say so
READ_CELLS = 1 << 21
UNPLACED = (0, 1, 0, 0, 0, 1)  # the geotransform of a file that has none
_TYPES = {
    "Byte": "u1", "Int8": "i1", "UInt16": "u2", "Int16": "i2", "UInt32": "u4", "Int32": "i4",
    "UInt64": "u8", "Int64": "i8", "Float16": "f2", "Float32": "f4", "Float64": "f8",
}  # fmt: skip


class _Reader:
    """One band as it is stored. `read` blanks what is masked, and raises OSError on a damaged file."""

    shape: tuple[int, int]
    geotransform: tuple[float, ...]
    stored: np.dtype
    wkt = unit = ""
    metadata: Mapping[str, str] = {}
    nodata: float | None = None
    scale, offset = 1.0, 0.0

    def read(self, values: Array, rows: slice, columns: slice) -> None:
        raise NotImplementedError

    def forget(self) -> None:
        """GDAL would keep every block that it read: a second copy of the grid."""

    def close(self) -> None:
        pass


class _RasterioReader(_Reader):
    def __init__(self, name: str, number: int) -> None:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            self._file = file = rasterio.open(name)
        self._number, index = number, number - 1
        self.shape, self.geotransform = file.shape, file.transform.to_gdal()
        self.stored = np.dtype(file.dtypes[index].replace("complex_int16", "complex64"))
        self.wkt, self.unit = file.crs.to_wkt() if file.crs else "", file.units[index] or ""
        self.metadata = file.tags()
        self.nodata, self.scale, self.offset = file.nodatavals[index], file.scales[index], file.offsets[index]
        self._masked = any(flag.name == "per_dataset" for flag in file.mask_flag_enums[index])

    def read(self, values: Array, rows: slice, columns: slice) -> None:
        window = ((rows.start, rows.stop), (columns.start, columns.stop))
        try:
            self._file.read(self._number, window=window, out=values)
            if self._masked:
                values[self._file.read_masks(self._number, window=window) == 0] = np.nan
        except rasterio.errors.RasterioError as error:
            raise OSError(str(error)) from None

    def forget(self) -> None:
        if self._file.driver == "GTiff":
            self._file.close()
            self._file = rasterio.open(self._file.name)

    def close(self) -> None:
        self._file.close()


class _GdalReader(_Reader):
    def __init__(self, name: str, number: int, options: list[str]) -> None:
        file = gdal_files.opened(name, gdal.OF_RASTER, options)
        if file is None:
            raise OSError(name)
        self._file: gdal.Dataset = file
        self._number, band = number, file.GetRasterBand(number)
        self.shape, self.geotransform = (file.RasterYSize, file.RasterXSize), tuple(file.GetGeoTransform())
        self.stored = np.dtype(_TYPES.get(gdal.GetDataTypeName(band.DataType), "c8"))
        self.wkt, self.unit = file.GetProjection(), band.GetUnitType()
        self.metadata = file.GetMetadata()
        self.nodata, self.scale, self.offset = band.GetNoDataValue(), band.GetScale() or 1.0, band.GetOffset() or 0.0
        self._masked = bool(band.GetMaskFlags() & gdal.GMF_PER_DATASET)

    def read(self, values: Array, rows: slice, columns: slice) -> None:
        band = self._file.GetRasterBand(self._number)
        kind = gdal.GDT_Float64 if values.itemsize == 8 else gdal.GDT_Float32
        values[:] = self._cells(band, rows, columns, kind, values.dtype)
        if self._masked:
            values[self._cells(band.GetMaskBand(), rows, columns, gdal.GDT_Byte, np.dtype("u1")) == 0] = np.nan

    @staticmethod
    def _cells(band: gdal.Band, rows: slice, columns: slice, kind: int, dtype: np.dtype) -> Array:
        """As bytes, since GDAL's own numpy module breaks whenever numpy is upgraded."""
        height, width = int(rows.stop - rows.start), int(columns.stop - columns.start)
        try:
            raw = band.ReadRaster(int(columns.start), int(rows.start), width, height, buf_type=kind)
        except RuntimeError as error:
            raise OSError(str(error)) from None
        if raw is None:
            raise OSError(gdal.GetLastErrorMsg())
        return np.frombuffer(raw, dtype).reshape(height, width)

    def forget(self) -> None:
        if self._file.GetDriver().ShortName == "GTiff":
            self._file.FlushCache()

    def close(self) -> None:
        self._file = None


class _ProviderReader(_Reader):
    """The provider gives true values with their gaps, but resamples a rotated grid and ignores masks."""

    def __init__(self, source: RasterInput, number: int) -> None:
        self._provider, self._number, box = source.provider, number, source.provider.extent()
        self.shape = (source.provider.ySize(), source.provider.xSize())
        if not min(self.shape):
            raise InputError(
                tr("“{name}” is a picture service, not a grid of values. Use a raster file.", name=source.name)
            )
        width, height = box.width() / self.shape[1], box.height() / self.shape[0]
        self.geotransform = (box.xMinimum(), width, 0.0, box.yMaximum(), 0.0, -height)
        self.stored = self._dtype(source.provider.dataType(number))

    @staticmethod
    def _dtype(kind: Qgis.DataType) -> np.dtype:
        codes = [code for name, code in _TYPES.items() if getattr(Qgis.DataType, name, None) == kind]
        return np.dtype(codes[0] if codes else "c8")

    def read(self, values: Array, rows: slice, columns: slice) -> None:
        west, width, _, north, _, height = self.geotransform
        box = QgsRectangle(
            west + columns.start * width,
            north + rows.stop * height,
            west + columns.stop * width,
            north + rows.start * height,
        )
        block = self._provider.block(self._number, box, values.shape[1], values.shape[0])
        if not block.isValid() or block.isEmpty():
            raise OSError(self._provider.lastError())
        values[:] = np.frombuffer(bytes(block.data()), self._dtype(block.dataType())).reshape(values.shape)
        if block.hasNoDataValue():
            with np.errstate(over="ignore"):
                values[values == values.dtype.type(block.noDataValue())] = np.nan
        elif block.hasNoData():
            values[np.fromiter(map(block.isNoData, range(values.size)), bool).reshape(values.shape)] = np.nan


def _file_reader(uri: str, number: int) -> _Reader | None:
    name, *parts = uri.split("|")
    options = [part.removeprefix("option:") for part in parts if part.startswith("option:")]
    if rasterio is not None and not options:
        try:
            return _RasterioReader(name, number)
        except (rasterio.errors.RasterioError, OSError, KeyError, TypeError):
            pass  # its GDAL may be another than QGIS's, and lack the driver or the data type
    try:
        return _GdalReader(name, number, options)
    except OSError:
        return None


def _reader(source: RasterInput, number: int) -> _Reader:
    reader = _file_reader(source.uri, number) if source.provider_key == "gdal" else None
    if reader is not None and reader.geotransform != UNPLACED:
        return reader
    if reader is not None:  # QGIS places such a raster in its own way, and outputs should lie over it
        reader.close()
    return _ProviderReader(source, number)


class Band:
    """One band, with the CRS and nodata that the user set on the layer."""

    def __init__(self, source: RasterInput, number: int) -> None:
        provider = source.provider
        if not 1 <= number <= provider.bandCount():
            raise InputError(
                tr(
                    "“{name}” has no band {band}; it has {count}. Choose one of those.",
                    name=source.name,
                    band=number,
                    count=provider.bandCount(),
                )
            )
        self._reader = reader = _reader(source, number)
        self.name, self.crs, self.unit = source.name, source.crs, reader.unit
        self.history = History.of_raster(reader.metadata)
        self.shape, self.geotransform = reader.shape, reader.geotransform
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
