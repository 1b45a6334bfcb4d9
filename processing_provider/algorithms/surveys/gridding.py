"""From stations to a grid."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ... import formats, geophysics, layers
from ...formats.provenance.record import Record
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from ..common import field_kind, heights, inputs, survey
from ..framework import groups, memory
from ..framework.base import Tool
from ..framework.parameters import POINTS, Choice, CrsChoice, Features, FieldName, Length, Number, RasterOut
from ..framework.run import Run
from . import tie_lines

if TYPE_CHECKING:
    from ...geophysics.numerics.arrays import Array
    from ...geophysics.surveys.equivalent_sources import EquivalentSources
    from ...layers.raster.lattice import Lattice

AUTOMATIC, MINIMUM_CURVATURE, EQUIVALENT_SOURCES = range(3)
BYTES_PER_NODE, BYTES_PER_NODE_BY_SOURCES = 1000, 100
BLANKING_IN_SPACINGS = 1.5
SOURCES = [
    Length(
        "SOURCE_DEPTH",
        tr("Depth of the equivalent sources (m)"),
        tr("Under the readings. Deeper is smoother. Empty chooses it by cross-validation."),
        advanced=True,
    ),
    Number(
        "DAMPING",
        tr("Damping of the equivalent sources"),
        tr("More lets the grid pass further from the readings. Empty chooses it by cross-validation."),
        advanced=True,
        low=1e-9,
        high=1000,
        decimals=9,
    ),
]
DRAPED = RasterOut(
    "DRAPED",
    tr("Grid as flown"),
    tr("By minimum curvature, on the flight surface. It gives more and surer depths than a level grid."),
)


def _by_sources(run: Run) -> bool:
    has_heights = run["HEIGHT_FIELD"] is not None
    if run.outputs.wanted("FLIGHT_SURFACE") and not has_heights:
        raise InputError(tr("FLIGHT_SURFACE needs the heights of the readings. Give HEIGHT_FIELD."))
    if has_heights and run["METHOD"] == MINIMUM_CURVATURE:
        if not run.outputs.wanted("FLIGHT_SURFACE"):
            log.warn(tr("Minimum curvature takes no account of the heights. Set METHOD to equivalent sources."))
    elif run["LEVEL"] is not None and not has_heights:
        raise InputError(tr("LEVEL needs the heights of the readings. Give HEIGHT_FIELD, or leave LEVEL empty."))
    return bool(run["METHOD"] == EQUIVALENT_SOURCES or (has_heights and run["METHOD"] == AUTOMATIC))


def _record(run: Run, field: str, values: Array) -> Record:
    record = replace(formats.provenance.columns.of_column(run["STATIONS"].record, field, values), columns={})
    return heights.as_typed(run, field_kind.as_typed(run, replace(record, utc_offset=None), field))


@dataclass
class _Readings:
    """Values, and any elevations, at fractional rows and columns. `cell` and the line `spacing` are in metres."""

    lattice: Lattice
    cell: float
    spacing: float
    index: Array
    values: Array
    elevations: Array | None


def _in_metres() -> Record:
    return Record(formats.provenance.units.quantity_in("m"))


def _curved(run: Run, readings: _Readings, index: Array, values: Array) -> Array:
    return geophysics.surveys.gridding.surface(index, values, readings.lattice.shape, tension=run["TENSION"])


def _from_curvature(run: Run, readings: _Readings, record: Record) -> Iterator[tuple[str, Array, Record]]:
    """Yield each output's name, grid and record."""
    with progress.stage(0.35, 0.9 if readings.elevations is None else 0.6):
        grid = _curved(run, readings, readings.index, readings.values)
    yield from ((output, grid, record) for output in ("OUTPUT", "DRAPED") if run.outputs.wanted(output))
    if readings.elevations is not None:
        with progress.stage(0.6, 0.9):
            flight = _curved(run, readings, readings.index, readings.elevations)
        yield "FLIGHT_SURFACE", flight, _in_metres()


def _as_flown(
    run: Run, readings: _Readings, record: Record, sources: EquivalentSources
) -> Iterator[tuple[str, Array, Record]]:
    """Yield those of DRAPED and FLIGHT_SURFACE that are wanted. Lines are moved onto one smooth surface."""
    drape, index, values, elevations = geophysics.surveys.drape, readings.index, readings.values, readings.elevations
    flight = None
    with progress.stage(0.6, 0.8):
        if elevations is not None and record.line_azimuth is not None:
            flight = drape.flight_surface(index, elevations, readings.lattice.shape, readings.spacing / readings.cell)
            if run.outputs.wanted("DRAPED"):
                index, values = drape.moved_onto(flight, sources, index, elevations, values, readings.cell)
    if run.outputs.wanted("DRAPED"):
        with progress.stage(0.8, 0.9):
            grid = _curved(run, readings, index, values)
        yield "DRAPED", grid, record
    if run.outputs.wanted("FLIGHT_SURFACE") and elevations is not None:
        yield "FLIGHT_SURFACE", _curved(run, readings, index, elevations) if flight is None else flight, _in_metres()


def _from_sources(run: Run, readings: _Readings, record: Record) -> Iterator[tuple[str, Array, Record]]:
    """Yield each output's name, grid and record. With elevations, OUTPUT lies on a level surface."""
    equivalent, lattice, index = geophysics.surveys.equivalent_sources, readings.lattice, readings.index
    height, level, own_record = 0 * readings.values, 0.0, record
    if readings.elevations is not None:
        height, level = readings.elevations, float(equivalent.level_for(readings.elevations, run["LEVEL"]))
        flight = layers.raster.flight_surfaces.as_text(lattice, lattice.to_map(index), height, readings.spacing)
        own_record = replace(record, level=level, mean_height=float(height.mean()), flight=flight)
    has_more = run.outputs.wanted("DRAPED") or run.outputs.wanted("FLIGHT_SURFACE")
    with progress.stage(0.35, 0.4):
        settings = run.keywords(SOURCES)
        sources = equivalent.fitted(index, height, readings.values, readings.cell, readings.spacing, **settings)
    with progress.stage(0.4, 0.6 if has_more else 0.9):
        grid = equivalent.on_level(sources, lattice.shape, readings.cell, level)
    yield "OUTPUT", grid, own_record
    if has_more:
        yield from _as_flown(run, readings, record, sources)


def _grid(run: Run) -> None:
    source, gridding, cells = run["STATIONS"], geophysics.surveys.gridding, layers.raster.new_lattice
    field, by_sources = run["VALUE_FIELD"] or inputs.reading_field(source, "VALUE_FIELD"), _by_sources(run)
    is_flown = run.outputs.wanted("FLIGHT_SURFACE")
    fields = [field, run["HEIGHT_FIELD"]] if (by_sources or is_flown) and run["HEIGHT_FIELD"] else [field]
    with progress.stage(0, 0.3):
        points, (values, *elevations), labels = layers.vector.attributes.read_stations(
            source, fields, inputs.codes(run), tie_lines.line_field(run)
        )
    if len(values) < gridding.FEWEST_STATIONS:
        raise gridding.no_area()
    elevations = [layers.vector.attributes.in_metres(one, run["HEIGHT_FIELD"]) for one in elevations]
    record = _record(run, field, values)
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
        log.chose(
            "BLANKING", blanking := geophysics.numerics.arrays.rounded(max(BLANKING_IN_SPACINGS * between, cell), 2)
        )
    lattice = cells.around(points, cell / unit, ground)
    rows, columns = gridding.with_margin(lattice.shape)
    by_curvature = is_flown or run.outputs.wanted("DRAPED") or not by_sources
    memory.require(float(rows) * columns * (BYTES_PER_NODE if by_curvature else BYTES_PER_NODE_BY_SOURCES))
    index = lattice.to_index(points)
    metres = index @ lattice.steps
    layout = survey.settled(run, geophysics.surveys.layout.of_stations(metres, along, between))
    record = replace(record, line_spacing=layout.spacing, line_azimuth=layout.azimuth)
    if layout.azimuth is not None and not run["KEEP_TIES"]:
        with progress.stage(0.3, 0.35):
            kept = tie_lines.on_level(metres, values, labels, between, "levelling" in record.quantity.corrections)
        index, values, *elevations = (column[kept] for column in (index, values, *elevations))
    blank = gridding.far_from(index, lattice.shape, blanking / cell) if blanking else False
    readings = _Readings(lattice, cell, between, index, values, elevations[0] if elevations else None)
    label, look = tr("Grid of {field}", field=field), "depth" if field.lower() == "depth" else "field"
    shown = {"OUTPUT": (label, look), "DRAPED": (DRAPED.label, look), "FLIGHT_SURFACE": (tr("Flight surface"), "field")}
    for output, grid, own_record in (_from_sources if by_sources else _from_curvature)(run, readings, record):
        grid, (label, look) = grid.astype("float32"), shown[output]
        grid[blank] = float("nan")
        title = inputs.layer_title(source.name, label)
        run.outputs.raster(output, grid, lattice, run.recorded(own_record, output), look, title)


TOOLS = [
    Tool(
        "gridding",
        tr("Gridding (minimum curvature, equivalent sources)"),
        groups.GRIDDING,
        tr(
            "The smoothest surface through the stations, with tension against overshoot (Briggs 1974; Smith and Wessel "
            "1990). Given the readings' heights, equivalent sources (Dampney 1969) put the field on a level surface.\n"
            "Nothing narrower than the line spacing is "
            "resolved. The grid records the spacing and direction of the lines, and the depth methods respect them."
        ),
        "gridding, minimum curvature, surface, interpolate, spline, equivalent sources, drape, level surface",
        [
            Features(
                "STATIONS",
                tr("Stations"),
                tr("Points with readings, along lines or scattered."),
                required=True,
                kinds=[POINTS],
            ),
            FieldName(
                "VALUE_FIELD",
                tr("Readings field"),
                tr("The field to grid. Empty takes the result that was made last, or finds it by name."),
                of="STATIONS",
            ),
            Length("CELL_SIZE", tr("Cell size (m)"), tr("Empty takes about a quarter of the line spacing.")),
            FieldName(
                "HEIGHT_FIELD",
                tr("Height field"),
                tr(
                    "The sensor's above sea level, not its clearance: in metres, or in feet if its name ends in _ft. "
                    "Empty takes the survey as level."
                ),
                of="STATIONS",
            ),
            Number(
                "LEVEL",
                tr("Level of the grid (m)"),
                tr("Above sea level. Empty takes that of the highest readings."),
                low=-12_000,
                high=1e6,
            ),
            Choice(
                "METHOD",
                tr("Method"),
                tr("Automatic takes equivalent sources where there are heights."),
                advanced=True,
                options=[tr("Automatic"), tr("Minimum curvature"), tr("Equivalent sources")],
            ),
            *SOURCES,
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
            *tie_lines.PARAMETERS,
            replace(field_kind.TO_RECORD, advanced=True),
            replace(heights.TO_RECORD, advanced=True),
            inputs.MISSING,
            CrsChoice(
                "CRS",
                tr("CRS"),
                tr("Of the grid. Empty keeps the stations' own, or takes the UTM zone for degrees."),
                advanced=True,
            ),
            RasterOut("OUTPUT", tr("Grid"), tr("The gridded field."), required=True),
            RasterOut(
                "FLIGHT_SURFACE",
                tr("Flight surface"),
                tr("The heights, on the same cells. The depth methods need it with the grid as flown."),
            ),
            DRAPED,
        ],
        _grid,
    )
]
