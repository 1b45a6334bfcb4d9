"""Turns a GeoTIFF into any other format that GDAL writes, and refuses those that would lose or misplace the grid."""

from __future__ import annotations

import html
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsRasterFileWriter

from ...formats.grids.export import SURFER_BLANK
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from .. import gdal_files
from ..coordinates import Crs
from .staging import Staged

TRIAL_COLUMNS, TRIAL_ROWS = 5, 4  # not square: GDAL 3.12 mixes the two up in Surfer 7 grids
PLAIN_CELLS = (500_000.0, 50.0, 0.0, 3_500_000.0, 0.0, -50.0)


def _holds_no_grid(path: Path) -> InputError:
    return InputError(tr("“{name}” is not a format that holds a grid of real values. Use .tif.", name=path.name))


def driver_for(path: Path) -> str:
    if path.suffix.lower() in (".tif", ".tiff"):
        return "GTiff"
    if path.suffix.lower() == ".grd" and gdal_files.lacks_surfer():
        raise InputError(
            tr(
                "The GDAL of this QGIS has no Surfer driver, so it cannot write “{name}”. Use .tif, and then Export "
                "grid.",
                name=path.name,
            )
        )
    driver = QgsRasterFileWriter.driverForExtension(path.suffix)
    if not driver or driver == "VRT":
        raise _holds_no_grid(path)
    if "Float32" not in (gdal.GetDriverByName(driver).GetMetadataItem("DMD_CREATIONDATATYPES") or "Float32"):
        raise _holds_no_grid(path)
    return str(driver)


def convert(source: Path, target: Path, options: Sequence[str] = ()) -> None:
    """Raises OSError where GDAL fails."""
    driver = driver_for(target)
    kind = gdal.GDT_Float32 if driver == "GPKG" else gdal.GDT_Unknown  # a GeoPackage has no doubles
    # Surfer knows no NaN. GDAL puts another mark in the gaps only while it scales the values.
    gaps = {"noData": SURFER_BLANK, "scaleParams": [[0, 1, 0, 1]]} if driver in gdal_files.SURFER.values() else {}
    try:
        converted = gdal.Translate(
            str(target),
            str(source),
            format=driver,
            outputType=kind,
            creationOptions=list(options),
            callback=lambda *_: not progress.is_cancelled(),
            **gaps,
        )
    except RuntimeError as error:
        raise OSError(str(error)) from None
    finally:
        progress.checkpoint()  # GDAL reports a cancel as a failure
    if converted is None:
        raise OSError(gdal.GetLastErrorMsg())
    del converted  # closes the file
    if driver != "GPKG" and (wkt := _crs_in(source)) and not _same_shift(wkt, _crs_in(target)):
        note_crs_beside(target, wkt)


def _crs_in(path: Path) -> str:
    file = gdal_files.opened(path, gdal.OF_RASTER)
    return str(file.GetProjection()) if file else ""


def _same_crs(wanted: str, found: str) -> bool:
    if not wanted or not found:
        return not wanted
    first, second = osr.SpatialReference(wanted), osr.SpatialReference(found)
    with gdal_files.quiet():
        return bool(first.IsSame(second)) or _same_shift(wanted, found)


def _same_shift(wanted: str, found: str) -> bool:
    """Stricter than GDAL's comparison, which passes a CRS that a format has tied to a datum shift of its own."""
    return bool(found) and Crs.fromWkt(wanted).toProj() == Crs.fromWkt(found).toProj() != ""


def note_crs_beside(path: Path, wkt: str) -> None:
    """For formats that have no name for the CRS, or whose names GDAL cannot read back, as with ER Mapper's."""
    sidecar = path.with_name(path.name + ".aux.xml")
    text = sidecar.read_text(encoding="utf-8") if sidecar.exists() else "<PAMDataset>\n</PAMDataset>\n"
    # GDAL heeds the first of two.
    noted = text.replace("<PAMDataset>", f"<PAMDataset>\n  <SRS>{html.escape(wkt, quote=False)}</SRS>", 1)
    sidecar.write_text(noted, encoding="utf-8")


def _corners(geotransform: Sequence[float]) -> np.ndarray:
    """In an order that a flip of the rows does not change."""
    corners = [(column, row) for column in (0, TRIAL_COLUMNS) for row in (0, TRIAL_ROWS)]
    return np.sort([gdal.ApplyGeoTransform(geotransform, *corner) for corner in corners], axis=0)


def companions(
    staged: Staged, geotransform: Sequence[float] = PLAIN_CELLS, wkt: str | None = None, bands: int = 1
) -> list[Path]:
    """The further files that the format writes. It is tried on a few such cells, and refused if it loses them."""
    target = staged.target
    if driver_for(target) == "GTiff":
        return []
    wkt = Crs("EPSG:32640").toWkt() if wkt is None else wkt
    with staged.trial() as path, gdal_files.quiet():
        sample = path.with_name("sample.tif")
        file = gdal.GetDriverByName("GTiff").Create(str(sample), TRIAL_COLUMNS, TRIAL_ROWS, bands, gdal.GDT_Float32)
        file.SetGeoTransform(geotransform)
        file.SetProjection(wkt)
        file.GetRasterBand(1).Fill(1.5)
        del file
        try:
            convert(sample, path)
        except OSError:
            kept = False
        else:
            kept = _reads_back(path, geotransform, wkt, bands)
        if not kept:
            raise InputError(
                tr(
                    "“{name}” is in a format that cannot hold this grid with its bands, CRS and orientation. Use .tif.",
                    name=target.name,
                )
            )
        return [target.with_name(file.name) for file in path.parent.iterdir() if file not in (path, sample)]


def _reads_back(path: Path, geotransform: Sequence[float], wkt: str, bands: int) -> bool:
    file = gdal_files.opened(path, gdal.OF_RASTER)
    if file is None or (file.RasterCount or len(file.GetSubDatasets())) != bands:
        return False
    if not file.RasterCount:  # netCDF makes a variable of each band
        file = gdal.Open(file.GetSubDatasets()[0][0])
    cell = max(abs(geotransform[1]), abs(geotransform[2]))
    placed = np.allclose(_corners(file.GetGeoTransform()), _corners(geotransform), rtol=0, atol=0.01 * cell)
    return placed and _same_crs(wkt, file.GetProjection())
