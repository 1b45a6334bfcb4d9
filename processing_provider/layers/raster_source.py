"""Reads a band of a raster layer: with rasterio where it can, else through QGIS's own provider."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np
from qgis.core import Qgis, QgsRasterLayer, QgsRectangle

from ..geophysics import journal
from ..geophysics.journal import InputError
from ..geophysics.samples import Array, row_blocks
from ..geophysics.text import tr
from .coordinates import crs_of

try:
    import rasterio
except ImportError:
    rasterio = None

ABSURD = 1e30  # programs mark gaps with values past this, and not all of them say so
READ_CELLS = 1 << 21
_BLOCK_TYPES = {
    "Byte": "u1", "Int8": "i1", "UInt16": "u2", "Int16": "i2",
    "UInt32": "u4", "Int32": "i4", "Float32": "f4", "Float64": "f8",
}  # fmt: skip


class Band:
    """One band, with the CRS and nodata that the user set on the layer."""

    def __init__(self, layer: QgsRasterLayer, number: int) -> None:
        if not 1 <= number <= layer.bandCount():
            raise InputError(
                tr(
                    "“{name}” has no band {band}; it has {count}. Choose one of those.",
                    name=layer.name(),
                    band=number,
                    count=layer.bandCount(),
                )
            )
        provider = layer.dataProvider()
        self.name, self.number, self.crs = layer.name(), number, crs_of(layer)
        self.wkt: str = self.crs.toWkt(self.crs.WktVariant.WKT_PREFERRED_GDAL) if self.crs.isValid() else ""
        self._user_gaps = [(gap.min(), gap.max()) for gap in provider.userNoDataValues(number)]
        self._file_gaps = provider.useSourceNoDataValue(number) or not provider.sourceHasNoDataValue(number)
        self._file = self._open(layer)
        self.unit = ""
        if self._file is not None:
            self.shape: tuple[int, int] = self._file.shape
            self.geotransform: tuple[float, ...] = self._file.transform.to_gdal()
            self.unit = self._file.units[number - 1] or ""
            stored = np.dtype(self._file.dtypes[number - 1].replace("complex_int16", "complex64"))
            if self._file.crs and provider.crs() == self.crs:
                self.wkt = self._file.crs.to_wkt()
        else:
            self._provider, box = provider.clone(), provider.extent()
            self.shape = (provider.ySize(), provider.xSize())
            if not min(self.shape):
                raise InputError(
                    tr("“{name}” is a picture service, not a grid of values. Use a raster file.", name=self.name)
                )
            width, height = box.width() / self.shape[1], box.height() / self.shape[0]
            self.geotransform = (box.xMinimum(), width, 0.0, box.yMaximum(), 0.0, -height)
            stored = np.dtype(self._block_type(provider.dataType(number)) or "c8")
        if stored.kind == "c":
            raise InputError(tr("“{name}” does not hold plain numbers. Use a grid of field values.", name=self.name))
        self.dtype, self.stored_bytes = np.result_type(stored, np.float32), stored.itemsize

    @staticmethod
    def _open(layer: QgsRasterLayer) -> Any:
        if rasterio is None or layer.providerType() != "gdal":
            return None
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
                file = rasterio.open(layer.source())
        except (rasterio.errors.RasterioError, OSError):
            return None
        # Without a transform, QGIS places the raster in its own way, and outputs should lie over it.
        return file if file.count and not file.transform.is_identity else file.close()

    @staticmethod
    def _block_type(data_type: Any) -> str | None:
        return next(
            (code for name, code in _BLOCK_TYPES.items() if getattr(Qgis.DataType, name, None) == data_type), None
        )

    def close(self) -> None:
        if self._file is not None:
            self._file.close()

    def read(self, rows: slice, columns: slice) -> Array:
        """True values, NaN in gaps."""
        values = np.empty((rows.stop - rows.start, columns.stop - columns.start), self.dtype)
        for block in row_blocks(values.shape, READ_CELLS):
            journal.checkpoint()
            part, window = values[block], slice(rows.start + block.start, rows.start + block.stop)
            (self._from_provider if self._file is None else self._from_file)(part, window, columns)
            part[np.abs(part) >= ABSURD] = np.nan
            if self._file is not None and self._file.driver == "GTiff" and values.size > READ_CELLS:
                self._file.close()  # GDAL would keep every block that it read: a second copy of the grid
                self._file = rasterio.open(self._file.name)
        return values

    def _from_file(self, values: Array, rows: slice, columns: slice) -> None:
        file, band, window = self._file, self.number - 1, ((rows.start, rows.stop), (columns.start, columns.stop))
        try:
            file.read(self.number, window=window, out=values)
            if any(flag.name == "per_dataset" for flag in file.mask_flag_enums[band]):
                values[file.read_masks(self.number, window=window) == 0] = np.nan
        except (rasterio.errors.RasterioError, OSError):
            raise self._damaged() from None
        nodata = file.nodatavals[band]
        if self._file_gaps and nodata is not None and abs(nodata) < ABSURD:
            values[values == values.dtype.type(nodata)] = np.nan
        if (file.scales[band], file.offsets[band]) != (1, 0):
            values *= file.scales[band]
            values += file.offsets[band]
        for low, high in self._user_gaps:  # an open end is NaN, which no value is beyond
            values[~(values < values.dtype.type(low)) & ~(values > values.dtype.type(high))] = np.nan

    def _from_provider(self, values: Array, rows: slice, columns: slice) -> None:
        west, width, _, north, _, height = self.geotransform
        box = QgsRectangle(
            west + columns.start * width,
            north + rows.stop * height,
            west + columns.stop * width,
            north + rows.start * height,
        )
        block = self._provider.block(self.number, box, values.shape[1], values.shape[0])
        if not block.isValid() or block.isEmpty():
            raise self._damaged()
        values[:] = np.frombuffer(bytes(block.data()), self._block_type(block.dataType())).reshape(values.shape)
        if block.hasNoDataValue():
            with np.errstate(over="ignore"):
                values[values == values.dtype.type(block.noDataValue())] = np.nan
        elif block.hasNoData():
            values[np.fromiter(map(block.isNoData, range(values.size)), bool).reshape(values.shape)] = np.nan

    def _damaged(self) -> InputError:
        return InputError(tr("“{name}” cannot be read to its end. The file is damaged; get it again.", name=self.name))
