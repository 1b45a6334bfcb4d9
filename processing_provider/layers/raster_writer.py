"""Writes rasters window by window: with rasterio, or where that is absent with the GDAL that QGIS itself uses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterFileWriter

from ..geophysics import journal
from ..geophysics.journal import InputError
from ..geophysics.samples import Array, row_blocks, thinned
from ..geophysics.text import tr
from . import raster_source
from .lattice import Lattice
from .staging import Staged, cannot_write

TILED_FROM = 1 << 25  # cells; pieces of a larger raster would each touch every strip


def driver_for(path: Path) -> str:
    driver = QgsRasterFileWriter.driverForExtension(path.suffix) if path.suffix else "GTiff"
    types = gdal.GetDriverByName(driver).GetMetadataItem("DMD_CREATIONDATATYPES") if driver else ""
    if driver == "VRT" or not driver or "Float32" not in (types or "Float32"):
        raise InputError(tr("“{name}” is not a format that holds a grid of real values. Use .tif.", name=path.name))
    return "GTiff" if path.suffix.lower() in (".tif", ".tiff") else driver


class RasterWriter:
    """NaN is nodata."""

    def __init__(
        self,
        staged: Staged,
        lattice: Lattice,
        dtype: Any,
        unit: str,
        tags: dict[str, str],
        bands: Sequence[str] = ("",),
    ) -> None:
        self._staged, self._driver, self._dtype = staged, driver_for(staged.path), np.dtype(dtype)
        self._path = staged.path if self._driver == "GTiff" else staged.path.with_name("unconverted.tif")
        self._cells, self._rasterio = lattice.shape[0] * lattice.shape[1], raster_source.rasterio
        self._expected_bytes = self._cells * len(bands) * self._dtype.itemsize
        self._picked: list[Array] = []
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
            journal.checkpoint()
            part, top = np.ascontiguousarray(values[rows], self._dtype), row + rows.start
            with self._failing():
                if self._rasterio:
                    self._file.write(
                        part[None], [band], window=((top, top + len(part)), (column, column + part.shape[1]))
                    )
                elif self._file.GetRasterBand(band).WriteRaster(column, top, part.shape[1], len(part), part.tobytes()):
                    raise OSError(gdal.GetLastErrorMsg())

    def sample(self) -> Array:
        """Values from all that was written, for the colour ramp."""
        return np.concatenate(self._picked)

    def close(self) -> None:
        file, self._file = self._file, None
        if file is not None and self._rasterio:
            file.close()

    def finish(self) -> None:
        with self._failing():
            self.close()
            # GDAL holds blocks back until the file closes, and then reports a full disk to no one.
            if self._path.stat().st_size < self._expected_bytes or gdal.Open(str(self._path)) is None:
                raise OSError(tr("the file came out incomplete"))
            if self._driver != "GTiff":
                self._convert()

    def _convert(self) -> None:
        log = journal.current()
        try:
            converted = gdal.Translate(
                str(self._staged.path), str(self._path), format=self._driver, callback=lambda *_: not log.cancelled()
            )
        finally:
            journal.checkpoint()  # GDAL reports a cancel as a failure
        if converted is None:
            raise OSError(gdal.GetLastErrorMsg())
        del converted  # closes the file
        self._path.unlink()
