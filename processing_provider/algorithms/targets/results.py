"""Writes fitted targets: as layers, rasters, a drill plan and a report."""

from __future__ import annotations

from dataclasses import replace
from statistics import median
from typing import TYPE_CHECKING

from ... import formats, geophysics, layers, reports, styles
from ...formats.provenance.record import UNITS
from ...runtime.translation import tr
from ..common import inputs
from ..framework.run import Run
from .survey import Given

if TYPE_CHECKING:
    from ...geophysics.forward.mainfield import MainField
    from ...layers.modelling.placed import PlacedTarget
    from ...reports.page import Page

DRILL_PLAN = ("COLLARS", "SURVEYS", "DXF")


def _layers(run: Run, given: Given, found: list[PlacedTarget], points: str) -> None:
    survey, placed, look = given.survey, layers.modelling.placed, styles.targets
    crs, datum = survey.lattice.crs, survey.height.datum
    usual = median([float(one.target.depth[1]) + one.target.offset for one in found] or [1.0])
    record = replace(given.record.of_depths("fittargets"), datum=datum)
    for output, table, style, title in (
        (
            points,
            lambda: placed.point_table(found, crs, datum, survey.has_elevations),
            look.points(usual, datum),
            tr("Targets"),
        ),
        ("BODIES", lambda: placed.body_table(found, crs), look.outlines, tr("Bodies")),
        ("SOLIDS", lambda: placed.solid_table(found, crs), look.solids, tr("Bodies in 3D")),
        ("HOLES", lambda: placed.hole_table(found, crs), look.holes, tr("Holes")),
    ):
        if run.outputs.wanted(output):
            own = run.recorded(record, output)
            run.outputs.table(
                output,
                table(),
                style,
                inputs.layer_title(given.name, title),
                own.as_column("depth") if output == points else own,
            )


def _rasters(run: Run, given: Given, found: list[PlacedTarget], main: MainField | None) -> None:
    survey, quantity = given.survey, given.record.quantity.modelled()
    model = survey.model(found, main)
    for output, look, title in (("MODEL", "field", tr("Model")), ("MISFIT", "signed", tr("Misfit"))):
        if run.outputs.wanted(output):
            values = model if output == "MODEL" else geophysics.forward.models.misfit(survey.grid.values, model)
            record = run.recorded(replace(given.record, quantity=quantity), output)
            run.outputs.raster(
                output, values.astype("float32"), survey.lattice, record, look, inputs.layer_title(given.name, title)
            )


def _drill_plan(run: Run, given: Given, found: list[PlacedTarget]) -> None:
    plans, lattice = formats.drill_plans, given.survey.lattice
    crs, in_metres = layers.modelling.solids.metric_map(lattice.ground, lattice.to_map(lattice.middle))
    traces = {f"H{one.rank}": in_metres(one.trace) for one in found if one.target.hole}
    for output, text in (
        ("COLLARS", lambda: plans.collars(traces, crs)),
        ("SURVEYS", lambda: plans.surveys(traces)),
        ("DXF", lambda: plans.dxf({f"T{one.rank}": list(map(in_metres, one.faces)) for one in found}, traces)),
    ):
        if run.outputs.wanted(output):
            run.outputs.page(output, text())


def describe(page: Page, given: Given, found: list[PlacedTarget], main: MainField | None) -> None:
    """Add the targets' summary, map, tables and sheets to a report."""
    survey, report, unit = given.survey, reports.modelling.targets, UNITS[given.record.quantity.field_type]
    degrees = survey.lattice.crs.isGeographic()
    listed = [
        report.Listed(f"T{one.rank} {one.name}".strip(), one.target, one.point, one.outline, one.trace, one.unit or "")
        for one in found
    ]
    page.summary, geology = report.summary(listed), reports.maps.Geology(*survey.site.on_map(survey.lattice))
    page.figure(report.overview(survey.grid.values, survey.lattice.geotransform, listed, geology, degrees, unit))
    sheets = [
        reports.modelling.target_sheets.TargetSheet(
            one.target, *survey.round_target(one, main), survey.line_names, unit
        )
        for one in found[: report.MOST_SHEETS]
    ]
    report.write(page, listed, sheets, degrees)


def write(run: Run, given: Given, found: list[PlacedTarget], main: MainField | None, points: str) -> None:
    """Write every output that was asked for, but the report. `points` names that of the targets themselves."""
    _layers(run, given, found, points)
    if run.outputs.wanted("MODEL") or run.outputs.wanted("MISFIT"):
        _rasters(run, given, found, main)
    if any(map(run.outputs.wanted, DRILL_PLAN)):
        _drill_plan(run, given, found)
