"""How a declared depth estimator becomes its grid and profile algorithms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Callable

from qgis.core import QgsCoordinateReferenceSystem

from ... import geophysics, layers, reports, styles
from ...geophysics.core import log, progress
from ...geophysics.core.text import tr
from . import inputs, main_field
from .base import Group, Tool
from .parameters import (
    POLYGONS,
    REPORT,
    Choice,
    Features,
    FeaturesOut,
    FieldName,
    Length,
    Parameter,
    RasterLayer,
    RasterOut,
    Switch,
)
from .run import Run

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...geophysics.core.pieces import Box
    from ...geophysics.core.solutions import Findings, Solutions
    from ...geophysics.forward.mainfield import MainField
    from ...geophysics.fourier.field import Field
    from ...layers.raster.lattice import Lattice
    from ...layers.vector.profiles import Line

GROUPS = {
    "grid": Group("griddepths", tr("Depths from grids")),
    "profile": Group("profiledepths", tr("Depths from profiles")),
}
OVERLAP = 256  # cells shared by the pieces of a large grid; deeper sources are lost at the seams
FIELD_TYPE = Choice(
    "FIELD_TYPE",
    tr("Field"),
    tr("The kind of data. It sets the range of structural indices."),
    options=[tr("Magnetic"), tr("Gravity")],
)
CONTINUATION = Length(
    "CONTINUATION",
    tr("Continue upward by (m)"),
    tr("Quietens noise, and is taken off the depths again. Empty chooses it from the data."),
    advanced=True,
    low=0,
)
GEOLOGY = [
    Features(
        "GEOLOGY",
        tr("Geological map"),
        tr("Polygons. Each solution takes the name of the unit it lies under."),
        kinds=[POLYGONS],
    ),
    FieldName("GEOLOGY_FIELD", tr("Unit name field"), tr("Empty takes the first text field."), of="GEOLOGY"),
]
SENSOR_HEIGHT = Length(
    "SENSOR_HEIGHT",
    tr("Sensor height above ground (m)"),
    tr("The flying height, so that depths are below ground."),
    0,
    low=0,
    high=1e6,
)
SETTING = [
    SENSOR_HEIGHT,
    RasterLayer(
        "DEM",
        tr("Terrain (DEM)"),
        tr("Ground elevation in metres. It gives each solution an elevation."),
        advanced=True,
    ),
    *GEOLOGY,
]
STRIKE_CORRECTION = Switch(
    "STRIKE_CORRECTION",
    tr("Correct for oblique strike"),
    tr("A line that crosses a feature obliquely overstates its depth. This corrects it from the raster's gradients."),
    True,
    advanced=True,
    only="profile",
)
IMAGE = RasterOut(
    "IMAGE", tr("Scaled field image"), tr("A section under the first profile, or a band for each depth under a grid.")
)
CANDIDATES = FeaturesOut("CANDIDATES", tr("Each method's solutions"), tr("What each single method found by itself."))


@dataclass(frozen=True)
class Estimator:
    """`function` gives the geophysics function, whose keywords are the parameters' names in lower case.

    `windows` is a polygon parameter that the function takes as boxes of cells, each with its mask.
    """

    name: str
    title: str
    help: str
    tags: str
    function: Callable[[], Callable[..., Findings]]
    parameters: Sequence[Parameter] = ()
    fields: Sequence[str] = ("height",)
    outputs: Sequence[Parameter] = ()
    kinds: Sequence[str] = ("grid", "profile")
    windows: Parameter | None = None
    has_strike: bool = True
    takes_main_field: bool = False
    charts_on_request: bool = False
    bytes_per_cell: float = 200
    overlap: Callable[[Run, float], int | None] = lambda run, cell: OVERLAP

    def tools(self) -> list[Tool]:
        return [self._tool(kind) for kind in self.kinds]

    def _tool(self, kind: str) -> Tool:
        parameters = [
            *inputs.SHARED[kind],
            FIELD_TYPE,
            *self.parameters,
            *(main_field.FULL if self.takes_main_field else []),
            *SETTING,
            CONTINUATION,
            STRIKE_CORRECTION,
            FeaturesOut(
                "OUTPUT", tr("Depth solutions"), tr("3D points, with depth in metres below ground."), required=True
            ),
            *self.outputs,
            REPORT,
        ]
        work = partial(_on_grid if kind == "grid" else _on_profiles, self)
        title = inputs.twin_title(kind, self.title)
        return Tool(
            kind + self.name, title, GROUPS[kind], self.help, self.tags, inputs.for_kind(kind, parameters), work
        )

    def main_field(self, run: Run, place: Lattice | Line) -> MainField | None:
        if not self.takes_main_field or not main_field.is_given(run):
            return None
        return main_field.at(run, place, with_intensity=bool(run["DATE"] or run["INTENSITY"]))

    def keywords(self, run: Run, place: Lattice | Line) -> dict[str, object]:
        keywords = run.keywords([FIELD_TYPE, CONTINUATION, *self.parameters])
        if (given := self.main_field(run, place)) is not None:
            keywords["main_field"] = given
        if self.windows and isinstance(place, layers.raster.lattice.Lattice) and run[self.windows.name] is not None:
            keywords[self.windows.name.lower()] = layers.vector.polygons.windows(place, run[self.windows.name])
        if self.charts_on_request:
            keywords["charts"] = run.outputs.wanted("REPORT")
        return keywords


def geology_of(run: Run, crs: QgsCoordinateReferenceSystem) -> tuple[list[layers.vector.polygons.Polygon], int]:
    """The map's polygons, and the number of the field that names them."""
    source, name = run["GEOLOGY"], run["GEOLOGY_FIELD"]
    if source is None:
        return [], -1
    if name is None:
        fields = source.fields.toList()
        name = next((field.name() for field in fields if not field.isNumeric()), fields[-1].name() if fields else "")
        log.chose("GEOLOGY_FIELD", name)
    return layers.vector.polygons.read(source, crs, run.transforms), layers.vector.attributes.field_named(source, name)


def _site(run: Run, crs: QgsCoordinateReferenceSystem) -> layers.vector.depths.Site:
    return layers.vector.depths.Site(crs, run.raster("DEM") if run["DEM"] else None, *geology_of(run, crs))


def _write(
    declared: Estimator,
    run: Run,
    site: layers.vector.depths.Site,
    source: str,
    found: Solutions,
    others: Solutions,
    place_fields: Sequence[str],
) -> None:
    tests = "; ".join(f"{reason}: {count}" for reason, count in run.log.rejections.most_common())
    if not len(found):
        log.warn(
            tr(
                "No solutions were found. Rejected by each test: {tests}.",
                tests=tests or tr("there were no peaks to test"),
            )
        )
    else:
        log.note(tr("Solutions kept: {count}. Rejected by each test: {tests}.", count=len(found), tests=tests or "0"))
    for output, solutions, fields, label in (
        ("OUTPUT", found, declared.fields, declared.title),
        (CANDIDATES.name, others, ["height"], CANDIDATES.label),
    ):
        if run.outputs.wanted(output):
            table = site.table(solutions, declared.name, [*place_fields, *fields])
            style = styles.solutions.solutions(solutions["depth"], run["FIELD_TYPE"])
            with progress.stage(0.9, 1):
                run.outputs.table(output, table, style, inputs.layer_title(source, label), run.history("m"))


def _on_grid(declared: Estimator, run: Run) -> None:
    raster, solutions = inputs.input_raster(run), geophysics.core.solutions.Solutions
    lattice, site = raster.lattice, _site(run, raster.crs)
    keywords = declared.keywords(run, lattice)
    volume = layers.writing.images.Volume(
        partial(run.outputs.raster_writer, IMAGE.name), lattice, run["SENSOR_HEIGHT"], lambda: run.tags("")
    )
    if run.outputs.wanted(IMAGE.name):
        keywords["sink"] = volume.add

    def work(field: Field, box: Box) -> Findings:
        if not field.samples.known[box.cells].any():
            return geophysics.core.solutions.Findings(solutions.none(2))
        return declared.function()(field, **keywords).of_piece(field, box)

    overlap = None if run.outputs.wanted(IMAGE.name) else declared.overlap(run, lattice.cell)
    with progress.stage(0, 0.9):
        parts = inputs.over_grid(run, raster, work, declared.bytes_per_cell, overlap)

    def placed(pieces: list[Solutions]) -> Solutions:
        return layers.vector.depths.below_ground(
            layers.vector.depths.on_lattice(solutions.joined(pieces, 2), lattice), run["SENSOR_HEIGHT"]
        )

    found = placed([part.solutions for part in parts])
    with log.muted():
        others = placed([part.candidates for part in parts if part.candidates])
    _write(declared, run, site, raster.name, found, others, [])
    if volume.writer:
        title = inputs.layer_title(raster.name, IMAGE.label)
        run.outputs.finish_raster(IMAGE.name, volume.writer, "amplitude", title, volume.band_near(found["depth"]))
    if run.outputs.wanted("REPORT"):
        page = reports.page.Page(inputs.layer_title(raster.name, declared.title), run.settings(), run.log)
        rings = [polygon.rings for polygon in site.geology]
        page.figures(
            reports.depths.of_grid(*raster.preview(), found, others, parts[0], rings, raster.crs.isGeographic())
        )
        run.outputs.page("REPORT", page.html())


def _on_profiles(declared: Estimator, run: Run) -> None:
    profiles, solutions = inputs.Profiles(run), geophysics.core.solutions.Solutions
    site, raster, sensor = _site(run, profiles.crs), profiles.raster, run["SENSOR_HEIGHT"]
    figures: list[tuple[str, list[Figure]]] = []

    def work(field: Field, line: Line) -> tuple[Solutions, Solutions]:
        keywords = declared.keywords(run, line)
        findings = declared.function()(field, **keywords)

        def placed(found: Solutions) -> Solutions:
            if raster and run["STRIKE_CORRECTION"] and declared.has_strike:
                found = layers.vector.depths.across_strike(found, line, raster, declared.main_field(run, line))
            return layers.vector.depths.below_ground(layers.vector.depths.on_line(found, line), sensor)

        found = placed(findings.solutions)
        with log.muted():
            others = placed(findings.candidates or solutions.none(1))
        if run.outputs.wanted("REPORT") and len(figures) < reports.page.MOST_PROFILES:
            figures.append(
                (line.name, reports.depths.of_profile(line.distance, field.samples, found, others, findings, sensor))
            )
        if findings.image and run.outputs.wanted(IMAGE.name) and not run.outputs.written(IMAGE.name):
            log.note(
                tr(
                    "The image is a section: x is distance along profile “{name}”, and y is minus depth.",
                    name=line.name,
                )
            )
            values, lattice = layers.writing.images.section(findings.image, line, sensor)
            run.outputs.raster(
                IMAGE.name, values, lattice, "", run.tags(""), "amplitude", inputs.layer_title(line.name, IMAGE.label)
            )
        return found, others

    found, others = (solutions.joined(parts, 2) for parts in zip(*profiles.each(work)))
    _write(declared, run, site, profiles.name, found, others, ["profile", "distance"])
    if figures:
        page = reports.page.Page(inputs.layer_title(profiles.name, declared.title), run.settings(), run.log)
        page.profiles(figures, len(profiles.lines))
        run.outputs.page("REPORT", page.html())
