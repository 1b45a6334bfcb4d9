"""From the files that surveys arrive in to layers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import QgsCoordinateReferenceSystem as Crs

from ... import formats, geophysics, layers, styles
from ...formats.provenance import columns, hints, sidecars, units
from ...formats.provenance.record import Record
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from ..common import field_kind, heights, inputs
from ..framework import groups, memory
from ..framework.base import Tool
from ..framework.parameters import TABLES, Choice, CrsChoice, FeaturesOut, File, Number, RasterOut, Text
from ..framework.run import Run

if TYPE_CHECKING:
    from numpy.typing import DTypeLike

    from ...formats.grids.text_grid import TextGrid
    from ...geophysics.numerics.arrays import Array


UNPACKED_FORMATS = (b"CDF", b"DSBB", b"DSRB")  # GDAL reads zeros past the end of some of these
DATE_ORDER = Choice(
    "DATE_ORDER",
    tr("Order of dates"),
    tr("Needed only where no date, such as 26/03/2019, tells the day from the month."),
    advanced=True,
    options=[tr("Automatic"), tr("Day, month, year"), tr("Month, day, year"), tr("Year, month, day")],
)


def _crs(run: Run, own: Crs, name: str) -> Crs:
    given = run["CRS"]
    if own.isValid() and given and given != own:
        log.warn(
            tr("“{name}” has its own CRS ({crs}), which was kept.", name=name, crs=own.authid() or own.description())
        )
    if not own.isValid() and not given:
        log.warn(tr("“{name}” has no CRS. Give CRS to lay it over other maps.", name=name))
    return own if own.isValid() or not given else given


def _write_grid(
    run: Run,
    path: Path,
    shape: Sequence[int],
    geotransform: Sequence[float],
    crs: Crs,
    windows: Iterable[tuple[Array, int, int]],
    dtype: DTypeLike,
    record: Record,
) -> None:
    ground = layers.coordinates.Ground(_crs(run, crs, path.name), run.transforms)
    lattice = layers.raster.lattice.Lattice(shape, geotransform, ground)
    windows, fill = iter(windows), None
    first = next(windows)
    if not record.steps:
        record = replace(
            record, quantity=hints.suspected(record.quantity, path.stem, geophysics.numerics.arrays.thinned(first[0]))
        )
    record = run.recorded(heights.as_typed(run, field_kind.as_typed(run, record, path.name)))
    writer = run.outputs.raster_writer("OUTPUT", lattice, dtype, record)
    for values, row, column in chain([first], windows):
        writer.write(values, row, column)
        fill = fill or (geophysics.surveys.constant_fill.find(values) if min(values.shape) > 8 else None)
    if fill:
        log.warn(
            tr(
                "The constant {value:g} looks like nodata that the file does not declare, so it is not drawn.",
                value=fill.value,
            )
        )
    run.outputs.finish_raster("OUTPUT", writer, "field", path.stem, fill=fill.value if fill else None)


def _variable(path: Path, wanted: str | None) -> str:
    """GDAL's name for it."""
    variables = layers.raster.netcdf.variables(path)
    names = list(variables)
    if not names:
        return str(path)
    name = names[formats.column_names.chosen(names, wanted, "VARIABLE") if wanted else 0]
    if not wanted and len(names) > 1:
        log.warn(
            tr(
                "The file holds several grids, and “{name}” was read. For another, set VARIABLE to one of: {names}.",
                name=name,
                names=", ".join(names[1:]),
            )
        )
    return variables[name]


def _import_with_gdal(run: Run, path: Path, head: bytes) -> None:
    layers.gdal_files.require_driver(path)
    source = layers.snapshots.RasterInput.of_file(_variable(path, run["VARIABLE"]))
    if source is None or not source.provider.bandCount():
        raise InputError(
            tr(
                "“{name}” is not a grid that can be read, or it is damaged. For a table of readings, use Import "
                "survey.",
                name=path.name,
            )
        )
    source.name = path.name
    formats.grids.recognition.note_format(layers.gdal_files.format_of(path))
    band = layers.raster.raster_source.Band(source, run["BAND"])
    run.inputs.callback(band.close)
    # A cell of Surfer's text grid takes at least one letter.
    least_per_cell = band.stored_bytes if head.startswith(UNPACKED_FORMATS) else int(head.startswith(b"DSAA"))
    if path.stat().st_size < band.shape[0] * band.shape[1] * least_per_cell:
        raise formats.grids.geosoft.damaged(path)
    blocks = progress.steps(geophysics.numerics.arrays.row_blocks(band.shape, layers.raster.raster_source.READ_CELLS))
    windows = ((band.read(rows, slice(0, band.shape[1])), rows.start, 0) for rows in blocks)
    _write_grid(run, path, band.shape, band.geotransform, band.crs, windows, band.dtype, band.record)


def _import_text_grid(run: Run, path: Path, grid: TextGrid) -> None:
    crs = layers.coordinates.first_valid(grid.crs)
    if not crs.isValid() and (source := layers.snapshots.RasterInput.of_file(str(path))):
        crs = source.crs  # GDAL knows more of GXF's projections
    _write_grid(
        run,
        path,
        grid.shape,
        grid.geotransform,
        crs,
        grid.windows(),
        grid.dtype,
        sidecars.read(path) or Record(units.quantity_in(grid.unit)),
    )


def _import_grid(run: Run) -> None:
    path, grids = Path(run["FILE"]), formats.grids
    try:
        file = run.inputs.enter_context(path.open("rb"))
        head = file.read(grids.geosoft.HEADER_BYTES)
    except OSError as error:
        raise formats.files.cannot_read(path, error) from None
    if grids.geosoft.is_geosoft(head):
        grids.recognition.note_format(grids.geosoft.TITLE)
        grid, crs = grids.geosoft.GeosoftGrid(path, file), formats.provenance.geosoft_xml.crs_definitions(path)
        record = sidecars.read(path) or formats.provenance.geosoft_xml.record_of(path)
        _write_grid(
            run,
            path,
            grid.shape,
            grid.geotransform,
            layers.coordinates.first_valid(crs),
            grid.windows(),
            grid.dtype,
            record,
        )
        return
    with progress.stage(0, 0.1):
        text_grid = grids.recognition.read(path, grids.text_grid.GridOptions(run["VARIABLE"], run["LIMITS"]))
    with progress.stage(0.1, 1):
        if text_grid:
            _import_text_grid(run, path, text_grid)
        else:
            _import_with_gdal(run, path, head)


def _import_survey(run: Run) -> None:
    path, tables = Path(run["FILE"]), layers.survey_files.survey_table
    position = layers.survey_files.survey_positions.PositionRequest(run["CRS"], (run["X_COLUMN"], run["Y_COLUMN"]))
    settings = tables.Settings(position, run["DECIMAL_MARK"], run["DATE_ORDER"], inputs.codes(run), memory.budget() / 8)
    options = formats.sheet.TableOptions(run["YEAR"], lambda size: memory.require(size, tr("Save the readings as CSV")))
    with progress.stage(0, 0.1):
        sheet = tables.read_sheet(path, run["ENCODING"], run["SHEET"], options)
    with progress.stage(0.1, 0.6):
        survey = tables.SurveyTable(sheet, path.name, settings)
    table, readings = survey.table(), survey.readings()
    stated: dict[str, Any] = sheet.main_field
    record = run.recorded(replace(sidecars.read(path) or columns.recognised(list(table.columns)), **stated))
    run.outputs.make_room("OUTPUT", table)
    with progress.stage(0.6, 1):
        run.outputs.table(
            "OUTPUT", table, styles.renderers.stations(*readings) if readings else None, path.stem, record
        )


TOOLS = [
    Tool(
        "importgrid",
        tr("Import grid (Geosoft .grd and others)"),
        groups.START,
        tr(
            "Converts a Geosoft .grd, GXF, ZMap, ICGEM .gdf or netCDF, or any other grid that GDAL reads (Surfer, GMT, "
            "ER Mapper), to a GeoTIFF. A Geosoft grid's CRS, unit, height, date and line spacing come from the .xml "
            "file beside it."
        ),
        "geosoft, grd, oasis montaj, surfer, GMT, ers, gxf, zmap, ICGEM, netCDF, xarray, convert",
        [
            File("FILE", tr("Grid file"), tr("Its format is told from its content."), required=True),
            CrsChoice("CRS", tr("CRS"), tr("Used only where the file has none.")),
            Text("VARIABLE", tr("Variable"), tr("Of a file that holds several grids: its name or number.")),
            Choice(
                "LIMITS",
                tr("A ZMap's limits"),
                tr("Programs differ by half a cell. Automatic takes what makes the cells square and of a round size."),
                advanced=True,
                options=[tr("Automatic"), tr("Outer nodes"), tr("Edges of cells")],
            ),
            Number("BAND", inputs.BAND.label, inputs.BAND.help, 1, advanced=True, low=1, high=65535, whole=True),
            field_kind.TO_RECORD,
            heights.TO_RECORD,
            RasterOut("OUTPUT", tr("Grid"), tr("The same values on the same cells."), required=True),
        ],
        _import_grid,
    ),
    Tool(
        "importsurvey",
        tr("Import survey (tables and instrument files)"),
        groups.FILES,
        tr(
            "Reads CSV, spaced text, workbooks, Geosoft XYZ, ASEG-GDF2, MGD77T, IAGA-2002, ICGEM .gdf, GMT and UBC "
            "tables, and the files of Scintrex, ZLS, Geometrics, GEM and Sensys instruments, as points. It finds the "
            "format, the encoding, the decimal mark and the coordinate columns.\nA file with no coordinates, such "
            "as a base station's, becomes a table."
        ),
        "CSV, XYZ, Excel, ASEG-GDF2, GMT, UBC, CG-5, CG-6, Burris, G-856, G-858, GSM-19, MagDrone, observatory, "
        "stations, base station, text",
        [
            File(
                "FILE",
                tr("Survey file"),
                tr("It may be packed, as .zip, .gz, .xz or .bz2. For ASEG-GDF2, the .dfn must lie beside the .dat."),
                required=True,
            ),
            CrsChoice(
                "CRS",
                tr("CRS"),
                tr("That of the coordinates in the file. Empty takes WGS 84 for longitude and latitude."),
            ),
            Text("X_COLUMN", tr("Easting or longitude column"), tr("Its name or number. Empty finds it by name.")),
            Text("Y_COLUMN", tr("Northing or latitude column"), tr("Its name or number. Empty finds it by name.")),
            Text(
                "SHEET",
                tr("Sheet, or file in a zip"),
                tr("Its name. Empty takes the largest sheet, with any others that have the same columns."),
            ),
            Number(
                "YEAR",
                tr("Year of the survey"),
                tr("For a G-856, whose files give only the day of the year."),
                advanced=True,
                low=1900,
                high=2100,
                whole=True,
            ),
            inputs.MISSING,
            Choice(
                "DECIMAL_MARK",
                tr("Decimal mark"),
                tr("Needed only where every number, such as 1,234, could be read both ways."),
                advanced=True,
                options=[tr("Automatic"), tr("Point"), tr("Comma")],
            ),
            DATE_ORDER,
            Text(
                "ENCODING",
                tr("Encoding"),
                tr("Such as cp1256. Set it only if the text comes out garbled."),
                advanced=True,
            ),
            FeaturesOut(
                "OUTPUT", tr("Stations"), tr("The file's rows and columns, in their order."), required=True, kind=TABLES
            ),
        ],
        _import_survey,
    ),
]
