"""Writes rasters window by window: with rasterio, or where that is absent with the GDAL that QGIS itself uses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np
from numpy.typing import DTypeLike
from osgeo import gdal

from ...formats.provenance.record import Record
from ...geophysics.numerics.arrays import Array, row_blocks, thinned
from ...runtime import progress
from ...runtime.translation import tr
from .. import gdal_files, stored_records
from ..raster import raster_source, readers
from ..raster.lattice import Lattice
from . import raster_formats
from .staging import Staged, cannot_write

TILED_FROM = 1 << 25  # cells; pieces of a larger raster would each touch every strip
UNCONVERTED = "unconverted.tif"


class RasterWriter:
    """NaN is nodata. Without `converts`, the result stays beside the staged path as a GeoTIFF named UNCONVERTED."""

    def __init__(
        self,
        staged: Staged,
        lattice: Lattice,
        dtype: DTypeLike,
        record: Record,
        bands: Sequence[str] = ("",),
        converts: bool = True,
    ) -> None:
        unit, tags = record.quantity.unit, stored_records.tags(record)
        raster_formats.companions(staged, lattice.geotransform, lattice.wkt, len(bands))
        is_geotiff = raster_formats.driver_for(staged.path) == "GTiff"
        self._staged, self._dtype, self._converts = staged, np.dtype(dtype), converts and not is_geotiff
        self._path = staged.path if is_geotiff else staged.folder / UNCONVERTED
        self._cells, self._rasterio = lattice.shape[0] * lattice.shape[1], readers.rasterio
        self._expected_bytes = self._cells * len(bands) * self._dtype.itemsize
        self.record = record
        self._picked: list[Array] = []
        self.unit, self._is_single = "" if unit.startswith("unit") else unit, len(bands) == 1
        options = {"BIGTIFF": "IF_SAFER", "INTERLEAVE": "BAND", "TILED": "YES" if self._cells > TILED_FROM else "NO"}
        rows, columns = lattice.shape
        with self._failing():
            if self._rasterio:
                transform = self._rasterio.Affine.from_gdal(*lattice.geotransform)
                self._file = self._rasterio.open(
                    self._path,
                    "w",
                    "GTiff",
                    columns,
                    rows,
                    len(bands),
                    lattice.wkt or None,
                    transform,
                    self._dtype,
                    np.nan,
                    **options,
                )
                self._file.update_tags(**tags)
                self._file.units, self._file.descriptions = [unit] * len(bands), bands
                return
            kind = gdal.GDT_Float64 if self._dtype.itemsize == 8 else gdal.GDT_Float32
            listed = [f"{name}={value}" for name, value in options.items()]
            self._file = gdal.GetDriverByName("GTiff").Create(str(self._path), columns, rows, len(bands), kind, listed)
            if self._file is None:
                raise OSError(gdal.GetLastErrorMsg())
            self._file.SetGeoTransform(lattice.geotransform)
            self._file.SetProjection(lattice.wkt)
            self._file.SetMetadata(tags)
            for number, description in enumerate(bands, 1):
                band = self._file.GetRasterBand(number)
                band.SetNoDataValue(float("nan"))
                band.SetUnitType(unit)
                band.SetDescription(description)

    @contextmanager
    def _failing(self) -> Iterator[None]:
        try:
            yield
        except (OSError, RuntimeError) as error:
            raise cannot_write(self._staged.target, error) from None

    def write(self, values: Array, row: int = 0, column: int = 0, band: int = 1) -> None:
        picked = thinned(values, max(100_000 * values.size // self._cells, 100))
        self._picked.append(picked[np.isfinite(picked)])
        for rows in row_blocks(values.shape, raster_source.READ_CELLS):
            progress.checkpoint()
            part, top = np.ascontiguousarray(values[rows], self._dtype), row + rows.start
            with self._failing():
                if self._rasterio:
                    self._file.write(
                        part[None], [band], window=((top, top + len(part)), (column, column + part.shape[1]))
                    )
                elif self._file.GetRasterBand(band).WriteRaster(column, top, part.shape[1], len(part), part.tobytes()):
                    raise OSError(gdal.GetLastErrorMsg())

    def describe(self, items: dict[str, str], band: int = 0) -> None:
        """Add items to the metadata of a band, or of the file."""
        if self._rasterio:
            self._file.update_tags(band, **items)
            return
        for name, text in items.items():
            (self._file.GetRasterBand(band) if band else self._file).SetMetadataItem(name, text)

    def sample(self) -> Array:
        """Values from all that was written, for the colour ramp."""
        return np.concatenate(self._picked)

    def close(self) -> None:
        file, self._file = self._file, None
        if file is not None and self._rasterio:
            file.close()

    def _name_band(self, quantity: str) -> None:
        """For the legend."""
        text = f"{quantity} ({self.unit})" if quantity and self.unit else quantity or self.unit
        if self._rasterio:
            self._file.descriptions = [text]
        else:
            self._file.GetRasterBand(1).SetDescription(text)

    def finish(self, quantity: str = "") -> None:
        with self._failing():
            if self._is_single:
                self._name_band(quantity)
            self.close()
            # GDAL holds blocks back until the file closes, and then reports a full disk to no one.
            if self._path.stat().st_size < self._expected_bytes or gdal_files.opened(self._path) is None:
                raise OSError(tr("the file came out incomplete"))
            if self._converts:
                raster_formats.convert(self._path, self._staged.path)
                self._path.unlink()
                stored_records.keep_with_raster(self._staged.path, self.record)
