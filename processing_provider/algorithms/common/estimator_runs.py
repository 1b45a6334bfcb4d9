"""A declared estimator's run, on a grid or on profiles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Callable

from ... import geophysics, layers, reports, styles
from ...formats.provenance.record import Record
from ...geophysics.core import log
from ...runtime import progress
from ...runtime.translation import tr
from ..framework import cluster
from ..framework.run import Run
from . import heights, inputs, known_depths, piece_runs, survey
from .depth_inputs import (
    CANDIDATES,
    FIT,
    IMAGE,
    OVERLAP,
    WINDOW_SIZE,
    height_of_lines,
    search_area,
    site_of,
    surveyed_profiles,
)
from .estimator import Estimator

if TYPE_CHECKING:
    from ...geophysics.core.findings import Findings, Image
    from ...geophysics.core.solutions import Solutions
    from ...geophysics.forward.mainfield import MainField
    from ...geophysics.fourier.field import Field
    from ...geophysics.numerics.arrays import Array
    from ...layers.coordinates import Ground
    from ...layers.lines import Line
    from ...layers.raster.flight_surfaces import Elevations
    from ...layers.raster.rasters import Raster
    from ...layers.vector.search_area import SearchArea
    from ...reports.page import Page


class _Job:
    """What a grid run and a profile run share, from solutions on the map to the output layers."""

    def __init__(
        self,
        declared: Estimator,
        run: Run,
        record: Record,
        name: str,
        area: SearchArea,
        data: Array | list[Line],
        flight: Elevations | None = None,
    ) -> None:
        """`data` are the profiles, or map points that span a grid. `flight` stands in for FLIGHT_SURFACE."""
        self.declared, self.run, self.record, self.name = declared, run, record, name
        self.site, self.area = site_of(run, area.crs, record), area
        self.site.flight = flight or self.site.flight
        self._ties = known_depths.Ties(run, self.site) if declared.takes_ties else None
        if isinstance(data, list):
            self.height = height_of_lines(run, record, data, self.site)
        else:
            self.height = self.site.height_at(data, heights.settled(run, record))

    def calibrated(self, found: Solutions, ground: Ground) -> Solutions:
        return self._ties.applied(found, self.height, ground) if self._ties else found

    def recorded(self, output: str, unit: str = "m", cell: float | None = None) -> Record:
        record = replace(self.record.of_depths(self.declared.name), datum=self.height.datum, cell=cell)
        return self.run.recorded(record.holding(unit=unit), output)

    def finished(self, found: Solutions) -> Solutions:
        found = found.passing(self.area.holds(found.position), tr("outside AREA or EXTENT"))
        found = geophysics.estimators.common.screening.graded_by_cut_off(found, self.record.quantity.cut_off)
        return self.site.below_ground(found, self.height)

    def title(self, label: str) -> str:
        return inputs.layer_title(self.name, label)

    def page(self, found: Solutions) -> Page:
        """Return a page that opens with what was found."""
        page = self.run.page(self.title(self.declared.title), self.height.datum, self.record.steps)
        page.summary = reports.sources.summary(found, page.is_below_sensor)
        return page

    def best(self, found: Solutions, ground: Ground) -> Solutions:
        """Return the sources that a report lists."""
        best = reports.sources.best_first(found, layers.vector.depths.in_metres(found, ground))
        best["unit"] = layers.vector.polygons.labels_at(best.position, self.site.geology, self.site.unit_field)
        return best

    def write(
        self, found: Solutions, others: Solutions, place_fields: Sequence[str], cell: float, ground: Ground
    ) -> None:
        run = self.run
        tests = "; ".join(f"{reason}: {count}" for reason, count in run.log.rejections.most_common())
        if not len(found):
            tests = tests or tr("there were no peaks to test")
            log.warn(tr("No solutions were found. Rejected by each test: {tests}.", tests=tests))
        else:
            log.note(
                tr("Solutions kept: {count}. Rejected by each test: {tests}.", count=len(found), tests=tests or "0")
            )
        for output, solutions, fields, label in (
            ("OUTPUT", found, self.declared.fields, self.declared.title),
            (CANDIDATES.name, others, ["height", "quality"], CANDIDATES.label),
        ):
            if run.outputs.wanted(output):
                table = self.site.table(solutions, self.declared.name, [*place_fields, *fields], self.height.datum)
                table.columns["isolation"] = layers.vector.depths.isolation(solutions, ground)
                shift = run["FIELD_TYPE"] - round(self.record.quantity.derivative)
                style = styles.solutions.solutions(solutions, shift, cell, self.height.datum)
                with progress.stage(0.9, 1):
                    run.outputs.table(
                        output, table, style, self.title(label), self.recorded(output, cell=cell).as_column("depth")
                    )


def _overlap(job: _Job, cell: float) -> int | None:
    """Return the cells that the pieces of a large grid must share, or None where it cannot be cut."""
    if job.declared.reads_spectra:
        return int(size / cell / 2) + 2 if (size := job.run[WINDOW_SIZE.name]) else None
    return None if job.run.outputs.wanted(IMAGE.name) else OVERLAP


def _over_grid(job: _Job, raster: Raster, estimator: Callable[..., Findings]) -> Findings:
    declared, run, tasks = job.declared, job.run, geophysics.tiling.tasks
    work = partial(tasks.sources, estimator, job.record.quantity.noise)
    if run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    layout = survey.layout_of(run, raster)
    overlap = _overlap(job, raster.lattice.cell)
    if (plan := piece_runs.plan_for(raster.shape, declared.bytes_per_cell, overlap)) is None:
        with progress.stage(0, 0.1):
            field = inputs.whole_field(run, raster, declared.bytes_per_cell, layout)
        with progress.stage(0.1, 1):
            on_whole = partial(tasks.on_whole, work)
            return cluster.anywhere(on_whole, field) if declared.is_slow else on_whole(field)
    readings = piece_runs.readings_of(run, raster, layout)
    with progress.stage(0, 0.9):
        findings = piece_runs.sources(
            readings, plan, work, lambda box: job.area.may_touch(raster.lattice.probes(box.start, box.stop))
        )
    if declared.reads_spectra or run.if_declared("WINDOW") or "WINDOW" in run.log.choices:
        return findings  # a window of one size holds no deeper source on coarser cells
    for index in run.log.choices.get("STRUCTURAL_INDEX", []):  # coarser cells might suggest another
        estimator = partial(estimator, structural_index=float(index))
    with progress.stage(0.9, 1):
        return piece_runs.with_deep_sources(findings, readings, plan, declared.bytes_per_cell, estimator)


@dataclass(frozen=True)
class GridDepths:
    """What an estimator `found` under a raster, on the map and below the datum. `others` are its candidates."""

    job: _Job
    raster: Raster
    found: Solutions
    others: Solutions
    findings: Findings

    def describe(self, page: Page) -> None:
        """Add the map of the depths, their table and their figures to a report."""
        lattice, found, degrees = self.raster.lattice, self.found, self.raster.crs.isGeographic()
        best, (values, geotransform) = self.job.best(found, lattice.ground), self.raster.preview()
        geology = reports.maps.Geology(*self.job.site.on_map(lattice))
        page.figure(reports.maps.solutions_on(values, geotransform, found, best, geology, degrees))
        reports.sources.table(page, best, len(found), degrees)
        page.figures(reports.depths.of_grid(values, geotransform, found, self.others, self.findings))


def _bodies_under(level: Raster, job: _Job, estimator: Callable[..., Findings]) -> Solutions:
    """Return the named bodies under the same survey on a level surface, with depths below the job's own data."""
    with log.muted():
        own = _Job(job.declared, job.run, level.record, level.name, job.area, level.lattice.probes())
        found = _over_grid(own, level, estimator).solutions
    if not len(found) or not len(found := found.take(~found["is_irregular"])):
        return found
    placed = layers.vector.depths.on_lattice(found, level.lattice)
    lift = own.site.clearance_over(placed, own.height) - job.site.clearance_over(placed, job.height)
    found = found.with_columns(**{name: found[name] - lift for name in ("depth", "depth_low", "depth_high")})
    return found.take(found["depth_low"] > 0)


def under_grid(
    declared: Estimator, run: Run, flight: Elevations | None = None, level: Raster | None = None
) -> GridDepths:
    """Find the depths under the run's raster, and write all but the report.

    `flight` is the surface of its stations. For automatic depth, `level` is the same survey on a level surface.
    """
    raster, solutions = inputs.input_raster(run), geophysics.core.solutions.Solutions
    lattice, record = raster.lattice, declared.accepted(run, raster.record, raster.name)
    job = _Job(
        declared, run, record, raster.name, search_area(run, raster.crs, lattice.probes()), lattice.probes(), flight
    )
    estimator = declared.prepared(run, lattice, declared.main_field(run, lattice, record))
    volume = layers.writing.images.Volume(
        partial(run.outputs.raster_writer, IMAGE.name),
        lattice,
        job.height.above_datum,
        lambda: job.recorded(IMAGE.name, ""),
    )
    if run.outputs.wanted(IMAGE.name):
        estimator = partial(estimator, sink=volume.add)

    with progress.stage(0, 0.5 if level else 0.9):
        findings = _over_grid(job, raster, estimator)
    if level:
        with progress.stage(0.5, 0.9):
            bodies = _bodies_under(level, job, estimator)
        findings = replace(findings, solutions=geophysics.autodepth.sources.with_bodies(findings.solutions, bodies))
    found = job.finished(job.calibrated(layers.vector.depths.on_lattice(findings.solutions, lattice), lattice.ground))
    with log.muted():
        others = job.finished(layers.vector.depths.on_lattice(findings.candidates or solutions.none(2), lattice))
    job.write(found, others, [], lattice.cell, lattice.ground)
    if volume.writer:
        band = volume.band_near(found["depth"])
        run.outputs.finish_raster(IMAGE.name, volume.writer, "amplitude", job.title(IMAGE.label), band)
    return GridDepths(job, raster, found, others, findings)


def on_grid(declared: Estimator, run: Run) -> None:
    depths = under_grid(declared, run)
    if run.outputs.wanted("REPORT"):
        depths.describe(page := depths.job.page(depths.found))
        run.outputs.page("REPORT", page.html())


def _write_section(job: _Job, image: Image, line: Line) -> None:
    log.note(tr("The image is a section: x is distance along profile “{name}”, and y is minus depth.", name=line.name))
    values, lattice = layers.writing.images.section(image, line, job.height.above_datum)
    title = inputs.layer_title(line.name, IMAGE.label)
    job.run.outputs.raster(IMAGE.name, values, lattice, job.recorded(IMAGE.name, ""), "amplitude", title)


def on_profiles(declared: Estimator, run: Run) -> None:
    profiles, solutions = surveyed_profiles(run), geophysics.core.solutions.Solutions
    record = declared.accepted(run, profiles.record, profiles.name)
    area = search_area(run, profiles.crs, layers.lines.corners(profiles.lines))
    job = _Job(declared, run, record, profiles.name, area, profiles.lines)
    raster, tasks = profiles.raster, geophysics.tiling.tasks
    drawn: list[Findings] = []
    fits: dict[int, Array] = {}
    main_fields: dict[int, MainField | None] = {}

    def task_for(line: Line) -> Callable[[Field], Findings]:
        main_fields[id(line)] = main = declared.main_field(run, line, record)
        is_drawn = run.outputs.wanted("REPORT") and len(main_fields) <= reports.page.MOST_PROFILES
        estimator = declared.prepared(run, line, main, is_drawn)
        return partial(tasks.on_whole, partial(tasks.sources, estimator, record.quantity.noise))

    def work(findings: Findings, line: Line) -> tuple[Solutions, Solutions]:
        def placed(found: Solutions) -> Solutions:
            if raster and run["STRIKE_CORRECTION"] and not declared.reads_spectra:
                found = layers.vector.depths.across_strike(found, line, raster, main_fields[id(line)])
            return layers.vector.depths.on_line(found, line)

        found = placed(findings.solutions)
        fits[id(line)] = line.profile.values * float("nan") if findings.model is None else findings.model
        with log.muted():
            others = placed(findings.candidates) if findings.candidates else solutions.none(2)
        if run.outputs.wanted("REPORT") and len(drawn) < reports.page.MOST_PROFILES:
            drawn.append(findings)
        if findings.image and run.outputs.wanted(IMAGE.name) and not run.outputs.written(IMAGE.name):
            _write_section(job, findings.image, line)
        return found, others

    found, others = (
        layers.vector.depths.of_lines(parts) for parts in zip(*profiles.solved(task_for, work, declared.is_slow))
    )
    if declared.across_profiles and len(found):
        on_ground = profiles.lines[0].ground.offsets(found.position[len(found) // 2], found.position)
        found = declared.across_profiles()(found.moved_to(on_ground), found["line"]).moved_to(found.position)
    found = job.finished(job.calibrated(found, profiles.lines[0].ground))
    with log.muted():
        others = job.finished(others)
    cell = raster.lattice.cell if raster else profiles.lines[0].profile.spacing
    job.write(found, others, ["profile", "distance"], cell, profiles.lines[0].ground)
    if run.outputs.wanted(FIT.name):
        table = layers.vector.profiles.stations(
            profiles.lines,
            value=[line.profile.values for line in profiles.lines],
            fit=[fits[id(line)] for line in profiles.lines],
        )
        style = styles.renderers.stations("fit", table.columns["fit"])
        run.outputs.table(
            FIT.name, table, style, job.title(FIT.label), run.recorded(record.as_column("value"), FIT.name)
        )
    if drawn:
        figures = []
        for number, (line, findings) in enumerate(zip(profiles.lines, drawn)):
            own, own_others = (part.take(part["line"] == number) for part in (found, others))
            figures.append(
                (
                    line.name,
                    reports.depths.of_profile(
                        line.distance, line.profile, own, own_others, findings, job.height.above_datum
                    ),
                )
            )
        page, best = job.page(found), job.best(found, profiles.lines[0].ground)
        reports.sources.table(page, best, len(found), profiles.crs.isGeographic())
        page.profiles(figures, len(profiles.lines))
        run.outputs.page("REPORT", page.html())
