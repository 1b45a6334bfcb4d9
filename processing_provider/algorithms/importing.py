"""From the files that surveys arrive in to layers."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsCoordinateReferenceSystem as Crs

from .. import formats, geophysics, layers, styles
from ..geophysics.core import log, progress
from ..geophysics.core.errors import InputError
from ..geophysics.core.text import tr
from .framework import inputs, memory
from .framework.base import Group, Tool
from .framework.parameters import TABLES, Choice, CrsChoice, FeaturesOut, File, Number, RasterOut, Text
from .framework.run import Run

if TYPE_CHECKING:
    from ..formats.geosoft import GeosoftGrid
    from ..formats.provenance import History
    from ..geophysics.core.samples import Array
    from ..layers.raster.raster_source import Band


GROUP = Group("surveys", tr("Surveys and gridding"))
BYTES_PER_LETTER = 20
UNPACKED_FORMATS = (b"CDF", b"DSBB", b"DSRB")  # GDAL reads zeros past the end of some of these
DATE_ORDER = Choice(
    "DATE_ORDER",
    tr("Order of dates"),
    tr("Needed only where no date, such as 26/03/2019, tells the day from the month."),
    advanced=True,
    options=[tr("Automatic"), tr("Day, month, year"), tr("Month, day, year")],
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
    grid: GeosoftGrid | Band,
    crs: Crs,
    windows: Iterable[tuple[Array, int, int]],
    unit: str = "",
    history: History | None = None,
) -> None:
    ground = layers.coordinates.Ground(_crs(run, crs, path.name), run.transforms)
    lattice = layers.raster.lattice.Lattice(grid.shape, grid.geotransform, ground)
    writer = run.outputs.raster_writer("OUTPUT", lattice, grid.dtype, unit, run.tags(unit, history))
    for values, row, column in windows:
        writer.write(values, row, column)
    run.outputs.finish_raster("OUTPUT", writer, "field", path.stem)


def _import_grid(run: Run) -> None:
    path, geosoft = Path(run["FILE"]), formats.geosoft
    try:
        file = run.inputs.enter_context(path.open("rb"))
        head = file.read(geosoft.HEADER_BYTES)
    except OSError as error:
        raise formats.text_files.cannot_read(path, error) from None
    if geosoft.is_geosoft(head):
        grid = geosoft.GeosoftGrid(path, file)
        _write_grid(run, path, grid, layers.coordinates.first_valid(geosoft.crs_definitions(path)), grid.windows())
        return
    source = layers.snapshots.RasterInput.of_file(str(path))
    if source is None or not source.provider.bandCount():
        raise InputError(
            tr(
                "“{name}” is not a grid that can be read, or it is damaged. For a table of readings, use Import "
                "survey.",
                name=path.name,
            )
        )
    source.name = path.name
    band = layers.raster.raster_source.Band(source, run["BAND"])
    run.inputs.callback(band.close)
    # A cell of Surfer's text grid takes at least one letter.
    least_per_cell = band.stored_bytes if head.startswith(UNPACKED_FORMATS) else int(head.startswith(b"DSAA"))
    if path.stat().st_size < band.shape[0] * band.shape[1] * least_per_cell:
        raise geosoft.damaged(path)
    blocks = progress.steps(geophysics.core.samples.row_blocks(band.shape, layers.raster.raster_source.READ_CELLS))
    windows = ((band.read(rows, slice(0, band.shape[1])), rows.start, 0) for rows in blocks)
    _write_grid(run, path, band, band.crs, windows, band.unit, band.history)


def _import_survey(run: Run) -> None:
    path, survey = Path(run["FILE"]), layers.vector.survey_table
    with progress.stage(0, 0.2):
        sheet = survey.read_sheet(path, run["ENCODING"], lambda size: memory.require(size * BYTES_PER_LETTER))
    with progress.stage(0.2, 0.3):
        table = survey.as_table(
            sheet, path.name, run["CRS"], (run["X_COLUMN"], run["Y_COLUMN"]), run["DECIMAL_MARK"], run["DATE_ORDER"]
        )
    del sheet
    readings = [
        name
        for name in formats.column_names.matching(list(table.columns), "reading")
        if table.columns[name].dtype != object
    ]
    style = styles.renderers.stations(readings[0], table.columns[readings[0]]) if readings and table.shapes else None
    with progress.stage(0.3, 1):
        run.outputs.table("OUTPUT", table, style, path.stem)


TOOLS = [
    Tool(
        "importgrid",
        tr("Import grid (Geosoft .grd and others)"),
        GROUP,
        tr(
            "Converts a Geosoft .grd, or any grid that GDAL reads (Surfer, GMT, ER Mapper, GXF), to a GeoTIFF. A "
            "Geosoft grid's CRS comes from the .xml file beside it."
        ),
        "geosoft, grd, oasis montaj, surfer, GMT, ers, gxf, convert",
        [
            File("FILE", tr("Grid file"), tr("Its format is told from its content."), required=True),
            CrsChoice("CRS", tr("CRS"), tr("Used only where the file has none.")),
            Number("BAND", inputs.BAND.label, inputs.BAND.help, 1, advanced=True, low=1, high=65535, whole=True),
            RasterOut("OUTPUT", tr("Grid"), tr("The same values on the same cells."), required=True),
        ],
        _import_grid,
    ),
    Tool(
        "importsurvey",
        tr("Import survey (CSV, XYZ, ASEG-GDF2)"),
        GROUP,
        tr(
            "Reads CSV, spaced text, Geosoft XYZ or ASEG-GDF2 as points. It finds the encoding, the separator, the "
            "decimal mark and the coordinate columns.\nA file with no coordinates, such as a base station's, becomes "
            "a table."
        ),
        "CSV, XYZ, ASEG-GDF2, magnetometer, stations, base station, text",
        [
            File(
                "FILE", tr("Survey file"), tr("For ASEG-GDF2, the .dat file, with its .dfn beside it."), required=True
            ),
            CrsChoice(
                "CRS",
                tr("CRS"),
                tr("That of the coordinates in the file. Empty takes WGS 84 for longitude and latitude."),
            ),
            Text("X_COLUMN", tr("Easting or longitude column"), tr("Its name or number. Empty finds it by name.")),
            Text("Y_COLUMN", tr("Northing or latitude column"), tr("Its name or number. Empty finds it by name.")),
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
