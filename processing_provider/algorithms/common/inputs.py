"""The inputs that grid and profile algorithms share, and the Field that a grid becomes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ... import formats, geophysics
from ...layers.snapshots import VectorInput
from ...runtime.translation import isolated, tr
from ..framework import in_models, memory
from ..framework.arguments import Arguments
from ..framework.parameters import (
    LINES,
    POINTS,
    BandNumber,
    Choice,
    Features,
    FieldName,
    Length,
    Parameter,
    RasterLayer,
    Switch,
    Text,
)
from ..framework.run import Run

if TYPE_CHECKING:
    from ...geophysics.core.samples import Layout
    from ...geophysics.fourier.field import Field
    from ...layers.raster.rasters import Raster


RESULTS = ("complete", "bouguer", "levelled", "anomaly", "corrected")  # which count before raw readings
BAND = BandNumber("BAND", tr("Band"), tr("The raster band that holds the field."), 1, advanced=True)
CONSTANT_IS_GAP = Switch(
    "CONSTANT_IS_GAP",
    tr("Treat constant fill as a gap"),
    tr("A large constant area with a sharp rim is usually undeclared nodata. Turn this off if it is real."),
    True,
    advanced=True,
)
MISSING = Text(
    "MISSING",
    tr("Codes for “missing”"),
    tr(
        "Usual ones, such as 99999, -9999.99 and a position of 0, 0, are found and left out. List any others, or "
        "write none to keep them all."
    ),
    advanced=True,
)
GRID = [
    RasterLayer("INPUT", tr("Grid"), tr("A raster of the field, in any CRS."), required=True),
    BAND,
    CONSTANT_IS_GAP,
]
PROFILES = [
    Features(
        "PROFILES",
        tr("Profiles (lines or stations)"),
        tr("Lines to sample a raster along, lines with readings as M values, or station points."),
        required=True,
        kinds=[LINES, POINTS],
    ),
    RasterLayer("INPUT", tr("Grid to sample"), tr("The raster to read along the lines. Leave it empty for stations.")),
    FieldName(
        "VALUE_FIELD",
        tr("Readings field"),
        tr("For stations: the field of readings. Empty means “value”, or else the result that was made last."),
        of="PROFILES",
    ),
    FieldName(
        "LINE_FIELD",
        tr("Line name field"),
        tr("The field that tells one profile from another. Empty means “profile”, if there is one."),
        of="PROFILES",
    ),
    Length(
        "SPACING",
        tr("Sample spacing (m)"),
        tr("The resampling step. Empty takes the cell size or the usual distance between stations."),
        advanced=True,
    ),
    BAND,
    CONSTANT_IS_GAP,
    MISSING,
]
SHARED = {"grid": GRID, "profile": PROFILES}
EXTEND = Choice(
    "EXTEND",
    tr("Extend past the border"),
    tr("Automatic is far more accurate near the border. Choose None only to reproduce another program."),
    advanced=True,
    options=[tr("Automatic"), tr("None (periodic data)")],
)


def for_kind(kind: str, parameters: Sequence[Parameter]) -> list[Parameter]:
    return [parameter for parameter in parameters if parameter.only in (None, kind)]


def twin_title(kind: str, title: str) -> str:
    return tr("{title}, grid", title=title) if kind == "grid" else tr("{title}, profile", title=title)


def layer_title(source: str, what: str) -> str:
    return f"{what} – {isolated(in_models.subject(source))}"


def codes(args: Arguments) -> formats.missing.Codes:
    return formats.missing.Codes.typed(args[MISSING.name])


def reading_field(source: VectorInput, parameter: str) -> str:
    """Return the result that was made last, or the field named like readings, or the only number with no other role."""
    names, fields = formats.column_names, source.fields.toList()
    results = [field.name() for field in fields if field.name().lower() in RESULTS]
    if {name.lower() for name in results} == {"complete", "bouguer"}:
        results = [name for name in results if name.lower() == "complete"]
    others = [
        field.name()
        for field in fields
        if field.isNumeric() and field.name() != "fid" and not names.has_role(field.name())
    ]
    found = (
        formats.provenance.columns.last_made(source.record)
        or results
        or names.matching(source.fields.names(), "reading")
        or [name for name in source.fields.names() if name == "depth"]
        or others
    )
    return names.only(found, parameter)


def input_raster(run: Run) -> Raster:
    raster = run.raster("INPUT", run["BAND"])
    raster.lattice.check(raster.name)
    run.outputs.require_fit(raster.lattice)
    return raster


def whole_field(run: Run, raster: Raster, bytes_per_cell: float, layout: Layout | None = None) -> Field:
    memory.require(raster.shape[0] * raster.shape[1] * bytes_per_cell)
    grid = replace(raster.grid(run["CONSTANT_IS_GAP"]), layout=layout)
    geophysics.core.checks.require_usable(grid)
    return geophysics.fourier.field.Field(grid, extend=not run.if_declared("EXTEND"))
