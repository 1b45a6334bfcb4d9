"""From stations to a grid."""

from __future__ import annotations

from dataclasses import replace

from .. import formats, geophysics, layers
from ..geophysics.core import log, progress
from ..geophysics.core.text import tr
from .framework import inputs, memory, survey
from .framework.base import Tool
from .framework.parameters import POINTS, CrsChoice, Features, FieldName, Length, Number, RasterOut
from .framework.run import Run
from .importing import GROUP

BYTES_PER_NODE = 1000
BLANKING_IN_SPACINGS = 1.5


def _grid(run: Run) -> None:
    source, gridding, cells = run["STATIONS"], geophysics.surveys.gridding, layers.raster.new_lattice
    field = run["VALUE_FIELD"] or inputs.reading_field(source, "VALUE_FIELD")
    with progress.stage(0, 0.3):
        points, values = layers.vector.attributes.read_stations(source, field, inputs.codes(run))
    if len(values) < gridding.FEWEST_STATIONS:
        raise gridding.no_area()
    own = source.crs
    crs = cells.projected(own, points, run["CRS"], run.transforms)
    ground = layers.coordinates.Ground(crs, run.transforms)
    points = layers.coordinates.transform_all(points, own, crs, run.transforms)
    unit = cells.metres_per_unit(ground, points)
    along, between = (unit * spacing for spacing in gridding.spacings(points))
    ground.require_metres(source.name, points, along)
    cell, blanking, between = run["CELL_SIZE"], run["BLANKING"], run["LINE_SPACING"] or between
    if cell is None:
        log.note(tr("The lines, or scattered stations, are about {spacing:.3g} m apart.", spacing=between))
        log.chose("CELL_SIZE", cell := gridding.default_cell(along, between))
    if blanking is None:
        log.chose("BLANKING", blanking := geophysics.core.samples.rounded(max(BLANKING_IN_SPACINGS * between, cell), 2))
    lattice = cells.around(points, cell / unit, ground)
    rows, columns = gridding.with_margin(lattice.shape)
    memory.require(float(rows) * columns * BYTES_PER_NODE)
    index = lattice.to_index(points)
    survey.settled(run, geophysics.surveys.layout.of_stations(index @ lattice.steps, along, between))
    with progress.stage(0.35, 0.9):
        grid = gridding.surface(index, values, lattice.shape, tension=run["TENSION"])
    if blanking:
        grid[gridding.far_from(index, lattice.shape, blanking / cell)] = float("nan")
    look, label = ("depth", "m") if field.lower() == "depth" else ("field", "")
    run.outputs.raster(
        "OUTPUT",
        grid.astype("float32"),
        lattice,
        label,
        run.tags(label, formats.provenance.History(source.history_lines)),
        look,
        inputs.layer_title(source.name, field),
    )


TOOLS = [
    Tool(
        "gridding",
        tr("Gridding (minimum curvature)"),
        GROUP,
        tr(
            "The smoothest surface through the stations, with tension against overshoot (Briggs 1974; Smith and Wessel "
            "1990).\nNothing narrower than the line spacing is "
            "resolved. The grid records the spacing and direction of the lines, and the depth methods respect them."
        ),
        "gridding, minimum curvature, surface, interpolate, spline",
        [
            Features(
                "STATIONS",
                tr("Stations"),
                tr("Points with readings, along lines or scattered."),
                required=True,
                kinds=[POINTS],
            ),
            FieldName(
                "VALUE_FIELD", tr("Readings field"), tr("The field to grid. Empty finds it by name."), of="STATIONS"
            ),
            Length("CELL_SIZE", tr("Cell size (m)"), tr("Empty takes about a quarter of the line spacing.")),
            Number(
                "TENSION",
                tr("Tension"),
                tr("0 is pure minimum curvature. Raise it toward 1 if the surface overshoots between lines."),
                0.25,
                advanced=True,
                low=0,
                high=1,
            ),
            Length(
                "BLANKING",
                tr("Blanking distance (m)"),
                tr(
                    "Cells further from any station are left empty. Empty takes 1.5 line spacings, and 0 blanks "
                    "nothing."
                ),
                advanced=True,
                low=0,
            ),
            replace(
                survey.LINE_SPACING,
                help=tr("It is recorded with the grid, for the depth methods. Empty measures it from the stations."),
            ),
            survey.LINE_AZIMUTH,
            inputs.MISSING,
            CrsChoice(
                "CRS",
                tr("CRS"),
                tr("Of the grid. Empty keeps the stations' own, or takes the UTM zone for degrees."),
                advanced=True,
            ),
            RasterOut("OUTPUT", tr("Grid"), tr("The gridded field."), required=True),
        ],
        _grid,
    )
]
