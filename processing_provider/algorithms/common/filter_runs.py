"""How a declared filter becomes its grid and profile algorithms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from statistics import median_high
from typing import TYPE_CHECKING, Callable

from ... import geophysics, layers, reports, styles
from ...formats.provenance import effects
from ...formats.provenance.record import Record
from ...geophysics.core import log
from ...runtime import progress
from ...runtime.translation import tr
from ..framework import groups, memory
from ..framework.base import Tool
from ..framework.parameters import FeaturesOut, Output, PageOut, Parameter, RasterOut
from ..framework.run import Run
from . import inputs, main_field, piece_runs, profile_runs, survey

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...geophysics.core.pieces import Box
    from ...geophysics.filters.wavelet_coefficients import Coefficients
    from ...geophysics.fourier.field import Field
    from ...geophysics.numerics.arrays import Array
    from ...geophysics.tiling.tasks import Work
    from ...layers.lines import Line
    from ...layers.raster.lattice import Lattice


BYTES_PER_CELL = 40
COEFFICIENTS = FeaturesOut(
    "COEFFICIENTS", tr("Wavelet coefficients"), tr("A point for each decimated coefficient, with its level and value.")
)


def same_unit(unit: str, run: Run) -> str:
    return unit


@dataclass(frozen=True)
class Rest:
    """A second output: the input less the first."""

    name: str
    label: str
    look: str


@dataclass(frozen=True)
class Filter:
    """`function` gives the geophysics function, whose keywords are the parameters' names in lower case.

    `mask` is a polygon parameter that the function takes as the cells it covers. Pieces cannot share such a mask.
    `coefficients` gives those of a profile, whose first sample lies so many metres along its line.
    `cut_off` is for a filter that may smooth: the wavelength in metres under which it takes the waves out, or zero.
    `reach` is for one that works cell by cell: how many to each side it needs, for cells of a given size.
    `shared` names a parameter that all profiles must share, and picks it from their own choices.
    """

    name: str
    title: str
    help: str
    tags: str
    function: Callable[[], Callable[..., Array]]
    parameters: Sequence[Parameter] = ()
    look: str | Callable[[Run], str] = "field"
    unit: Callable[[str, Run], str] = same_unit
    kinds: Sequence[str] = ("grid", "profile")
    needs_main_field: bool = False
    needs_layout: bool = False
    rest: Rest | None = None
    keeps_gaps: bool = True
    bytes_per_cell: float = BYTES_PER_CELL
    mask: Parameter | None = None
    panels: Callable[[Field, Run], dict[str, Array]] | None = None
    coefficients: Callable[[Field, Run, float], Coefficients] | None = None
    cut_off: Callable[[Field, Run], float] | None = None
    reach: Callable[[Run, float], int] = lambda run, cell: 0
    shared: tuple[str, Callable[[list[float]], float]] | None = None

    def tools(self) -> list[Tool]:
        return [self._tool(kind) for kind in self.kinds]

    def _tool(self, kind: str) -> Tool:
        result: type[Output] = RasterOut if kind == "grid" else FeaturesOut
        outputs = [result("OUTPUT", self.title, tr("The filtered data."), required=True)]
        if self.rest:
            outputs.append(result(self.rest.name, self.rest.label, tr("The input less the filtered data.")))
        if kind == "profile" or self.panels:
            outputs.append(PageOut("REPORT", tr("Report"), tr("A page that shows the data before and after.")))
        if kind == "profile" and self.coefficients:
            outputs.append(COEFFICIENTS)
        own = [*(main_field.DIRECTION if self.needs_main_field else []), *inputs.for_kind(kind, self.parameters)]
        own += [survey.LINE_SPACING, survey.LINE_AZIMUTH] if self.needs_layout else []
        parameters = [*inputs.SHARED[kind], *own, inputs.EXTEND, *outputs]
        work = partial(_on_grid if kind == "grid" else _on_profiles, self)
        return Tool(
            kind + self.name,
            inputs.twin_title(kind, self.title),
            groups.FILTERS[kind],
            self.help,
            self.tags,
            parameters,
            work,
        )

    def keywords(self, run: Run, site: Lattice | Line, record: Record) -> dict[str, object]:
        keywords = run.keywords(self.parameters)
        if main_field.VARIABLE in self.parameters and isinstance(site, layers.raster.lattice.Lattice):
            keywords["variable"] = main_field.over(run, site, record)
        if self.coefficients and isinstance(site, layers.lines.Line):
            keywords["start"] = site.start
        if self.needs_main_field:
            keywords["main_field"] = main_field.at(run, site, record, varies=bool(keywords.get("variable")))
        if self.mask and run[self.mask.name] is not None:
            polygons = layers.vector.polygons.read(run[self.mask.name], site.ground.crs, run.transforms)
            keywords[self.mask.name.lower()] = layers.vector.polygons.covered(site, polygons)
        return keywords

    def outputs(self, run: Run) -> list[str]:
        """Those that are wanted, in the order of `work`'s results."""
        return ["OUTPUT", self.rest.name] if self.rest and run.outputs.wanted(self.rest.name) else ["OUTPUT"]

    def work(self, run: Run, site: Lattice | Line, record: Record) -> Work[list[Array]]:
        function = partial(self.function(), **self.keywords(run, site, record))
        return partial(geophysics.tiling.tasks.filtered, function, self.keeps_gaps, len(self.outputs(run)) > 1)

    def smoothing(self, run: Run, field: Field) -> dict[str, float]:
        """What the output records for the estimators, which cannot see it in smoothed data."""
        return {"CUT_OFF": self.cut_off(field, run), "NOISE_BEFORE": field.noise} if self.cut_off else {}

    def look_and_label(self, run: Run, output: str) -> tuple[str, str]:
        if self.rest and output == self.rest.name:
            return self.rest.look, self.rest.label
        return self.look if isinstance(self.look, str) else self.look(run), self.title


def _recorded(
    declared: Filter, run: Run, record: Record, output: str, smoothings: Sequence[dict[str, float]]
) -> Record:
    """Return an output's record. Of the profiles' `smoothings` it keeps the median."""
    step = run.step(output, {name: float(median_high(one[name] for one in smoothings)) for name in smoothings[0]})
    quantity = effects.after_filter(record.quantity, step, declared.unit(record.quantity.unit or "unit", run))
    return replace(record, quantity=quantity, steps=(*record.steps, step))


def _on_grid(declared: Filter, run: Run) -> None:
    raster = inputs.input_raster(run)
    lattice, record = raster.lattice, raster.record
    if declared.needs_main_field:
        main_field.require_reducible(run, record, raster.name)
    is_masked = declared.mask is not None and run[declared.mask.name] is not None
    needs_whole = is_masked or declared.needs_layout or run.outputs.wanted("REPORT")
    if needs_whole:
        memory.require(raster.shape[0] * raster.shape[1] * declared.bytes_per_cell)
    work = declared.work(run, lattice, record)
    writers: dict[str, layers.writing.raster_writer.RasterWriter] = {}

    def write(pilot: Field, box: Box, results: list[Array]) -> None:
        for name, values in zip(declared.outputs(run), results):
            if name not in writers:  # only now are the chosen settings known
                own = _recorded(declared, run, record, name, [declared.smoothing(run, pilot)])
                writers[name] = run.outputs.raster_writer(name, lattice, raster.dtype, own)
            writers[name].write(values, *box.start.tolist())

    if declared.needs_layout and run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    layout = survey.layout_of(run, raster) if declared.needs_layout else None
    overlap = None if needs_whole or run["EXTEND"] else declared.reach(run, lattice.cell)
    if plan := piece_runs.plan_for(raster.shape, declared.bytes_per_cell, overlap):
        overview = piece_runs.overview_of(piece_runs.readings_of(run, raster, layout), plan)
        piece_runs.each(overview, plan, plan.boxes(raster.shape), work, partial(write, overview.pilot), first_here=True)
    else:
        with progress.stage(0, 0.1):
            field = inputs.whole_field(run, raster, declared.bytes_per_cell, layout)
        with progress.stage(0.1, 0.8):
            results = work(field, box := geophysics.core.pieces.Box.of(raster.shape))
        write(field, box, results)
        if declared.panels and run.outputs.wanted("REPORT"):
            maps = {tr("Before"): field.samples.values, tr("After"): results[0], **declared.panels(field, run)}
            page = run.page(inputs.layer_title(raster.name, declared.title))
            caption = tr("The grid before and after the filter.")
            page.figure(reports.maps.side_by_side(maps, field.samples.known, lattice.geotransform, caption))
            run.outputs.page("REPORT", page.html())
        del field, results
    for name, writer in writers.items():
        look, label = declared.look_and_label(run, name)
        run.outputs.finish_raster(name, writer, look, inputs.layer_title(raster.name, label))


def _choose_for_all(
    declared: Filter, run: Run, profiles: profile_runs.Profiles, parameter: str, pick: Callable[[list[float]], float]
) -> None:
    """Settle a parameter that each profile would choose for itself, since a layer records only one value of it."""
    lines = profiles.lines
    with log.muted() as trial:
        profiles.each(lambda field, line: declared.function()(field, **declared.keywords(run, line, profiles.record)))
    profiles.lines, chosen = lines, pick([float(typed) for typed in trial.choices[parameter]])
    log.chose(parameter, chosen)
    run.settle(parameter, chosen)


def _on_profiles(declared: Filter, run: Run) -> None:
    profiles = profile_runs.Profiles(run)
    if declared.needs_main_field:
        main_field.require_reducible(run, profiles.record, profiles.name)
    if declared.shared and run[declared.shared[0]] is None and len(profiles.lines) > 1:
        _choose_for_all(declared, run, profiles, *declared.shared)
    figures: list[tuple[str, list[Figure]]] = []
    coefficients: list[Coefficients] = []
    smoothings: list[dict[str, float]] = []

    def work(field: Field, line: Line) -> dict[str, Array]:
        filtered = geophysics.tiling.tasks.on_whole(declared.work(run, line, profiles.record), field)
        results = dict(zip(declared.outputs(run), filtered))
        smoothings.append(declared.smoothing(run, field))
        is_drawn = run.outputs.wanted("REPORT") and len(figures) < reports.page.MOST_PROFILES
        if declared.coefficients and (is_drawn or run.outputs.wanted(COEFFICIENTS.name)):
            coefficients.append(declared.coefficients(field, run, line.start))
        if is_drawn:
            curves = {tr("Before"): field.samples.values, tr("After"): results["OUTPUT"]}
            curves.update(declared.panels(field, run) if declared.panels else {})
            drawn = [reports.sections.curves(line.distance, curves, field.samples.known)]
            figures.append((line.name, [*drawn, *map(reports.sections.coefficients, coefficients[-1:])]))
        return results

    results = profiles.each(work)
    for name in results[0]:
        table = layers.vector.profiles.stations(profiles.lines, value=[result[name] for result in results])
        title = inputs.layer_title(profiles.name, declared.look_and_label(run, name)[1])
        record = _recorded(declared, run, profiles.record, name, smoothings).as_column("value")
        run.outputs.table(name, table, styles.renderers.stations("value", table.columns["value"]), title, record)
    if coefficients and run.outputs.wanted(COEFFICIENTS.name):
        table = layers.vector.profiles.wavelet_coefficients(profiles.lines, coefficients)
        style = styles.renderers.stations("coeff", table.columns["coeff"])
        record = run.recorded(profiles.record.holding(not_a_field=declared.name).as_column("coeff"), COEFFICIENTS.name)
        run.outputs.table(
            COEFFICIENTS.name, table, style, inputs.layer_title(profiles.name, COEFFICIENTS.label), record
        )
    if figures:
        page = run.page(inputs.layer_title(profiles.name, declared.title))
        page.profiles(figures, len(results))
        run.outputs.page("REPORT", page.html())
