"""A raster in another program's format, with its CRS."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from osgeo import osr

from ...formats.grids import export
from ...formats.provenance import sidecars
from ...formats.provenance.record import Record
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array, row_blocks
from ...runtime import progress
from ...runtime.translation import tr
from .. import gdal_files
from ..coordinates import Crs
from ..raster.raster_source import READ_CELLS
from ..raster.rasters import Raster
from . import raster_formats
from .raster_writer import RasterWriter
from .staging import Staged, cannot_write

AUTOMATIC, GEOSOFT, GXF, ER_MAPPER, SURFER = range(5)
SUFFIXES = {GEOSOFT: ".grd", GXF: ".gxf", ER_MAPPER: ".ers", SURFER: ".grd"}
MOST_SURFER_CELLS = (1 << 31) // 8 - 1
_MERCATOR = ("latitude_of_origin", "central_meridian", "scale_factor", "false_easting", "false_northing")


def format_for(path: Path, given: int) -> int:
    fitting = [
        kind for kind, suffix in SUFFIXES.items() if suffix == path.suffix.lower() and given in (AUTOMATIC, kind)
    ]
    if not fitting:
        raise InputError(
            tr(
                "“{name}” does not end as its format should. Use .grd for Geosoft or Surfer, .gxf, or .ers for ER "
                "Mapper.",
                name=path.name,
            )
        )
    return fitting[0]


def companions(path: Path, kind: int) -> list[Path]:
    return {GEOSOFT: [path.with_name(path.name + ".xml")], ER_MAPPER: [path.with_suffix("")]}.get(kind, [])


def _from_the_south(raster: Raster, may_turn: bool) -> tuple[export.ExportNodes, Iterator[Array]]:
    down, across = raster.lattice.map_steps @ [1, 1j]
    is_top_first = (down / across).imag < 0
    rotation = float(np.degrees(np.angle(across)))
    if abs((down / across).real) > 1e-9 or (abs(rotation) > 1e-9 and not may_turn):
        raise InputError(
            tr("This format cannot hold the turned or skewed cells of “{name}”. Warp it first.", name=raster.name)
        )
    first = raster.lattice.to_map(np.array([(raster.shape[0] - 1) * is_top_first, 0]))
    way = -1 if is_top_first else 1
    blocks = progress.steps(row_blocks(raster.shape, READ_CELLS // 8)[::way])
    rows = (raster.read(block, slice(0, raster.shape[1]))[::way] for block in blocks)
    return export.ExportNodes(
        raster.shape, complex(*first.tolist()), float(abs(across)), float(abs(down)), rotation + 0.0
    ), rows


def _gxf_crs(crs: Crs, wkt: str) -> dict[str, str]:
    if not crs.isValid():
        return {}
    own = osr.SpatialReference(wkt)
    if own.IsGeographic():
        method, unit = '"Geographic"', '"deg",1'
    elif own.GetAttrValue("PROJECTION") == "Transverse_Mercator":
        method = '"Transverse Mercator",' + ",".join(f"{own.GetNormProjParm(name):.12g}" for name in _MERCATOR)
        unit = f'"{"m" if own.GetLinearUnits() == 1 else "ft"}",{own.GetLinearUnits():.12g}'
    else:
        log.warn(tr("The GXF file does not state {crs}. Tell whoever gets it.", crs=crs.authid() or crs.description()))
        return {}
    name, datum = (text.replace('"', "")[:60] for text in (crs.description(), own.GetAttrValue("GEOGCS")))
    eccentricity = np.sqrt(1 - (own.GetSemiMinor() / own.GetSemiMajor()) ** 2)
    globe = f'"{datum}",{own.GetSemiMajor():.12g},{eccentricity:.12g},{own.GetAttrValue("PRIMEM", 1)}'
    return {"UNIT_LENGTH": unit, "MAP_PROJECTION": f'"{name}"\n{globe}\n{method}'}


def _through_gdal(raster: Raster, staged: Staged, record: Record) -> None:
    writer = RasterWriter(staged, raster.lattice, raster.dtype, record)
    try:
        for rows in progress.steps(row_blocks(raster.shape, READ_CELLS)):
            writer.write(raster.read(rows, slice(0, raster.shape[1])), rows.start)
        writer.finish()
    finally:
        writer.close()


def write(raster: Raster, staged: Staged, kind: int, record: Record) -> None:
    if kind == ER_MAPPER:
        _through_gdal(raster, staged, record)
        return
    if kind == SURFER and raster.shape[0] * raster.shape[1] > MOST_SURFER_CELLS:
        raise InputError(tr("A Surfer grid holds at most 268 million cells. Choose another format."))
    (nodes, rows), crs, path = _from_the_south(raster, kind != SURFER), raster.crs, staged.path
    try:
        if kind == GXF:
            export.gxf(path, nodes, rows, raster.dtype, _gxf_crs(crs, raster.lattice.wkt))
        elif kind == SURFER:
            export.surfer(path, nodes, rows)
            if gdal_files.lacks_surfer():
                log.warn(tr("The grid was written, but this QGIS cannot open it: its GDAL has no Surfer driver."))
            if crs.isValid():
                raster_formats.note_crs_beside(path, raster.lattice.wkt)
        else:
            export.geosoft(path, nodes, rows, raster.dtype)
            epsg = crs.authid().removeprefix("EPSG:") if crs.authid().startswith("EPSG:") else ""
            export.geosoft_crs(path, crs.description(), epsg, crs.toWkt())
        sidecars.write(path, record)
    except OSError as error:
        raise cannot_write(staged.target, error) from None
