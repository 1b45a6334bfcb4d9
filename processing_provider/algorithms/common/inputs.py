"""The inputs that grid and profile algorithms share, and the Fields that they become."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Callable, TypeVar

from ... import formats, geophysics, layers
from ...geophysics.core import errors, log, progress
from ...geophysics.core.text import isolated, tr
from ...layers.snapshots import VectorInput
from ..framework import cluster, helpers, in_models, memory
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
    from ...geophysics.pieced.jobs import Outcome
    from ...layers.raster.rasters import Raster
    from ...layers.vector.profiles import Line


Answer = TypeVar("Answer")
Result = TypeVar("Result")
RESULTS = (["complete"], ["bouguer"], ["levelled", "anomaly"], ["corrected"], ["depth"])  # the most processed first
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
        tr("For stations: the field of readings. Empty means “value”."),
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


def codes(run: Run) -> formats.missing.Codes:
    return formats.missing.Codes.typed(run[MISSING.name])


def reading_field(source: VectorInput, parameter: str) -> str:
    """The most processed of the fields that are named like readings, or the only number that is no coordinate."""
    names, fields = formats.column_names, source.fields.toList()
    latest_first = [field.name() for field in fields[::-1]]
    results = [name for alike in RESULTS for name in latest_first if name in alike]
    others = [
        field.name()
        for field in fields
        if field.isNumeric() and field.name() != "fid" and not names.has_role(field.name())
    ]
    found = results[:1] or names.matching([field.name() for field in fields], "reading") or others
    if len(found) != 1:
        raise errors.InputError(tr("No field could be found for {parameter}. Choose it.", parameter=parameter))
    log.chose(parameter, found[0])
    return str(found[0])


def input_raster(run: Run) -> Raster:
    raster = run.raster("INPUT", run["BAND"])
    raster.lattice.check(raster.name)
    run.outputs.require_fit(raster.lattice)
    return raster


def whole_field(run: Run, raster: Raster, bytes_per_cell: float, layout: Layout | None = None) -> Field:
    memory.require(raster.shape[0] * raster.shape[1] * bytes_per_cell)
    grid = replace(raster.grid(run["CONSTANT_IS_GAP"]), layout=layout)
    geophysics.core.samples.require_usable(grid)
    return geophysics.fourier.field.Field(grid, extend=not run.if_declared("EXTEND"))


class Profiles:
    """The run's lines, and the raster that they were sampled from, if any."""

    def __init__(self, run: Run, readings_needed: bool = True) -> None:
        source = run["PROFILES"]
        self.raster = run.raster("INPUT", run["BAND"]) if run["INPUT"] else None
        if self.raster:
            self.raster.lattice.require_metres(self.raster.name)
            if run["CONSTANT_IS_GAP"]:
                self.raster.look_for_fill()
        self.crs = source.crs
        crs = self.raster.crs if self.raster and not self.crs.isValid() else self.crs
        ground = layers.coordinates.Ground(crs, run.transforms)
        request = layers.vector.profiles.Request(
            source,
            ground,
            self.raster,
            run["VALUE_FIELD"],
            run["LINE_FIELD"],
            run["SPACING"],
            readings_needed,
            codes(run),
        )
        with progress.stage(0, 0.1):
            self.lines = layers.vector.profiles.read(request)
        self.name = self.raster.name if self.raster else source.name
        self.history = self.raster.history if self.raster else formats.provenance.History(source.history_lines)
        self._extend = not run.if_declared("EXTEND")

    def _field(self, line: Line) -> Field:
        return geophysics.fourier.field.Field(line.profile, extend=self._extend)

    def solved(
        self,
        task_for: Callable[[Line], Callable[[Field], Answer]],
        then: Callable[[Answer, Line], Result],
        is_slow: bool,
    ) -> list[Result]:
        """As `each`, in two steps. Helpers may take the first, or a cluster where it is slow."""
        if len(self.lines) == 1:
            return self.each(lambda field, line: then(task_for(line)(field), line))
        if not (is_slow and cluster.address()):
            return self._with_helpers(task_for, then)
        outcomes: dict[int, Outcome] = {}
        with progress.stage(0.1, 0.9):
            cluster.each(
                self.lines,
                lambda line: (task_for(line), self._field(line)),
                geophysics.pieced.tasks.on_profile,
                lambda line, outcome: outcomes.update({id(line): outcome}),
            )
        with progress.stage(0.9, 0.9):
            return self.each(lambda _, line: then(outcomes[id(line)].replayed(), line))

    def _with_helpers(
        self, task_for: Callable[[Line], Callable[[Field], Answer]], then: Callable[[Answer, Line], Result]
    ) -> list[Result]:
        numbers, parcels = {id(line): number for number, line in enumerate(self.lines)}, list[object]()
        for line in progress.watched(self.lines):
            parcels.append(None)
            with log.muted(), suppress(errors.InputError):  # both are heard when the line's turn comes
                parcels[-1] = task_for(line), self._field(line)

        def on_line(field: Field, line: Line) -> Result:
            task, outcome = task_for(line), crew.outcome(numbers[id(line)])
            return then(outcome.replayed() if outcome else task(field), line)

        with helpers.working_ahead(geophysics.pieced.tasks.on_profile, parcels) as crew:
            return self.each(on_line)

    def each(self, work: Callable[[Field, Line], Result]) -> list[Result]:
        """One of several lines that cannot be worked on is dropped with a warning; if none can, the run stops."""
        failures: list[errors.InputError] = []

        def on_line(line: Line) -> tuple[Line, Result] | None:
            with log.about(tr("Profile “{name}”", name=line.name) if len(self.lines) > 1 else ""):
                try:
                    geophysics.core.samples.require_usable(line.profile)
                    return line, work(self._field(line), line)
                except errors.InputError as error:
                    failures.append(error)
                    if len(failures) == len(self.lines):
                        raise
                    log.warn(tr("Skipped. {reason}", reason=error))
            return None

        with progress.stage(0.1, 0.9):
            done = list(filter(None, progress.each(self.lines, on_line)))
        self.lines = [line for line, _ in done]
        return [result for _, result in done]
