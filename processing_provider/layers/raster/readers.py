"""Reads a band of a raster: with rasterio, or else QGIS's own GDAL. Only what is no file goes through its provider."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence

import numpy as np
from osgeo import gdal
from qgis.core import Qgis, QgsRectangle

from ...formats.grids.text_grid import TextGrid
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from .. import gdal_files
from ..snapshots import RasterInput

try:
    import rasterio
except ImportError:
    rasterio = None

_TYPES = {
    "Byte": "u1", "Int8": "i1", "UInt16": "u2", "Int16": "i2", "UInt32": "u4", "Int32": "i4",
    "UInt64": "u8", "Int64": "i8", "Float16": "f2", "Float32": "f4", "Float64": "f8",
}  # fmt: skip


class Reader:
    """One band as it is stored. `read` blanks what is masked, and raises OSError on a damaged file."""

    shape: tuple[int, int]
    geotransform: tuple[float, ...]
    stored: np.dtype
    wkt = unit = ""
    crs: Sequence[str] = ()  # definitions that QGIS did not find
    metadata: Mapping[str, str] = {}
    nodata: float | None = None
    scale, offset = 1.0, 0.0
    is_placed = True  # or else its cells count only rows and columns

    def read(self, values: Array, rows: slice, columns: slice) -> None:
        raise NotImplementedError

    def forget(self) -> None:
        """GDAL would keep every block that it read: a second copy of the grid."""

    def close(self) -> None:
        pass


class RasterioReader(Reader):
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


class GdalReader(Reader):
    def __init__(self, file: gdal.Dataset, number: int) -> None:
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


class ProviderReader(Reader):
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


class TextGridReader(Reader):
    def __init__(self, grid: TextGrid) -> None:
        self._values, self.geotransform, self.crs, self.unit = grid.values, grid.geotransform, grid.crs, grid.unit
        self.shape, self.stored = grid.shape, grid.dtype

    def read(self, values: Array, rows: slice, columns: slice) -> None:
        values[:] = self._values[rows, columns]


def of_file(uri: str, number: int) -> Reader | None:
    name, *parts = uri.split("|")
    options = [part.removeprefix("option:") for part in parts if part.startswith("option:")]
    if rasterio is not None and not options:
        try:
            return RasterioReader(name, number)
        except (rasterio.errors.RasterioError, OSError, KeyError, TypeError):
            pass  # its GDAL may be another than QGIS's, and lack the driver or the data type
    file = gdal_files.opened(name, gdal.OF_RASTER, options)
    return GdalReader(file, number) if file else None
