"""A temporary GeoTIFF for a grid that QGIS cannot open, so that any algorithm takes its path."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsCoordinateTransformContext, QgsProcessingUtils

from ...formats import files
from ...formats.grids import geosoft, recognition
from ...formats.grids.text_grid import GridOptions, TextGrid
from ...formats.provenance import geosoft_xml, sidecars, units
from ...formats.provenance.record import Record
from .. import coordinates
from ..raster.lattice import Lattice
from ..snapshots import RasterInput
from .raster_writer import RasterWriter
from .staging import writing

_made: dict[tuple[Path, int, int], str] = {}  # a batch reads one grid many times


def _copy(grid: geosoft.GeosoftGrid | TextGrid, crs: list[str], record: Record) -> str:
    ground = coordinates.Ground(coordinates.first_valid(crs), QgsCoordinateTransformContext())
    with writing(Path(QgsProcessingUtils.generateTempFilename("grid.tif"))) as staged:
        writer = RasterWriter(staged, Lattice(grid.shape, grid.geotransform, ground), grid.dtype, record)
        try:
            for window in grid.windows():
                writer.write(*window)
            writer.finish()
        finally:
            writer.close()
    return str(staged.target)


def _converted(path: Path) -> str | None:
    try:
        with path.open("rb") as file:
            if geosoft.is_geosoft(file.read(geosoft.HEADER_BYTES)):
                record = sidecars.read(path) or geosoft_xml.record_of(path)
                return _copy(geosoft.GeosoftGrid(path, file), geosoft_xml.crs_definitions(path), record)
    except OSError as error:
        raise files.cannot_read(path, error) from None
    grid = recognition.read(path, GridOptions())
    return _copy(grid, grid.crs, sidecars.read(path) or Record(units.quantity_in(grid.unit))) if grid else None


def of(path: Path) -> RasterInput | None:
    """None for a file that we cannot read either."""
    if not path.is_file():
        return None
    key = (path.resolve(), path.stat().st_mtime_ns, path.stat().st_size)
    copy = _made[key] if key in _made and Path(_made[key]).exists() else _converted(path)
    if copy is None or (source := RasterInput.of_file(copy)) is None:
        return None
    _made[key], source.name, source.origin = copy, path.stem, str(path)
    return source
