"""A run of `fittargets`: finds the anomalies, and fits them side by side."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from ... import geophysics, layers, workers
from ...geophysics.core import log
from ...geophysics.core.constants import SENSOR
from ...geophysics.core.errors import InputError
from ...runtime import progress, threads
from ...runtime.translation import tr
from ..common import depth_inputs, inputs, main_field
from ..framework import memory
from ..framework.run import Run
from . import results, survey
from .survey import Given

if TYPE_CHECKING:
    from ...geophysics.forward.mainfield import MainField
    from ...geophysics.targets.fitting import Known
    from ...geophysics.targets.windows import Window
    from ...layers.modelling.placed import LocalFrame, PlacedTarget

PACE = 1.5  # seconds for a target, as a first guess
SPARE = 2  # times as many anomalies are made ready as are wanted, since some turn out to be one body


@dataclass(frozen=True)
class _Job:
    """A window to fit. `rank` is its place among the TARGETS, and None for one that was found."""

    rank: int | None
    name: str
    frame: LocalFrame
    window: Window


def known_of(run: Run) -> Known:
    """Return the bounds that the run puts on the bodies."""
    fitting, stated = geophysics.targets.fitting, {}
    for name in ("dip", "cover", "susceptibility", "density"):
        least, most = (run.if_declared(f"{name.upper()}_{end}") for end in ("MIN", "MAX"))
        usual = getattr(fitting.Known, name)
        stated[name] = (usual[0] if least is None else least, usual[1] if most is None else most)
        if stated[name][0] > stated[name][1]:
            raise InputError(tr("{name}_MIN is more than {name}_MAX. Swap them.", name=name.upper()))
        if name in ("susceptibility", "density") and stated[name] == (0, 0):
            raise InputError(tr("{name}_MAX leaves the body no contrast. Raise it.", name=name.upper()))
    shapes = (run["SHAPE"] - 1,) if run["SHAPE"] else fitting.Known.shapes
    return fitting.Known(**stated, dip_direction=run.if_declared("DIP_DIRECTION"), shapes=shapes)


def _skip(rank: int, name: str, reason: InputError) -> None:
    log.warn(tr("Target {name} was skipped. {reason}", name=f"{rank} {name}".strip(), reason=reason))


def _jobs(run: Run, given: Given) -> Iterator[_Job]:
    data = given.survey
    area = depth_inputs.search_area(run, data.lattice.crs, data.lattice.probes())
    field = geophysics.fourier.field.Field(data.grid)
    field.allow_for_noise(given.record.quantity.noise)
    summits = geophysics.targets.finding.find(field, run["FIELD_TYPE"])
    if given.spots is None:
        wanted = summits.take(area.holds(data.to_map(summits.position)))
        for anomaly in wanted.ranked():
            try:
                yield _Job(None, "", *data.window(anomaly, summits.beside(anomaly)))
            except InputError as error:
                log.rejected(str(error), 1)
    for rank, spot in enumerate(progress.watched(given.spots or [], 1), 1):
        try:
            anomaly = data.anomaly_at(spot, summits)
            yield _Job(rank, spot.name, *data.window(anomaly, summits.beside(anomaly)))
        except InputError as error:
            _skip(rank, spot.name, error)


def _fitted(run: Run, given: Given, jobs: list[_Job], main: MainField | None, known: Known) -> list[PlacedTarget]:
    data, placed = given.survey, layers.modelling.placed
    found: list[PlacedTarget] = []
    blurred_to = geophysics.estimators.common.screening.FILTER_MADE * given.record.quantity.cut_off
    rig = None if data.height.datum == SENSOR else geophysics.targets.holes.Rig(run["FLATTEST"], run["LONGEST"])
    tasks = [partial(geophysics.targets.target.fit, job.window, main, known, rig, blurred_to) for job in jobs]
    wanted = len(jobs) if given.spots else run["COUNT"]
    count = min(threads.WORKERS, wanted, int(memory.budget() / workers.pool.WORKER_BYTES))
    pool = workers.pool.WorkerPool(workers.jobs.in_turn, tasks, count if count > 1 else 0, PACE, takes_part=False)
    with closing(pool.outcomes()) as outcomes:
        for job, outcome in zip(jobs, outcomes):
            try:
                target = outcome.replayed()
            except InputError as error:
                _skip(job.rank, job.name, error) if job.rank else log.rejected(str(error), 1)
                continue
            if not job.rank and target.is_noise:
                log.rejected(tr("likely to be noise or a neighbour's flank"), 1)
                continue
            if not job.rank and any(target.repeats(one.target, one.frame.from_index(job.frame.index)) for one in found):
                log.rejected(tr("repeats a better solution"), 1)
                continue
            top = job.frame.to_map(target.solid.head)[:, :2]
            [unit] = layers.vector.polygons.labels_at(top, data.site.geology, data.site.unit_field)
            found.append(placed.PlacedTarget(job.rank or len(found) + 1, job.name, job.frame, target, unit))
            progress.report(len(found) / wanted)
            if len(found) == wanted:
                break
    return found


def _say(found: list[PlacedTarget], datum: str) -> None:
    for one in found:
        if any(one.target.rock.remanence):
            log.note(tr("Target {name} needs remanence.", name=one.rank))
        if one.target.fault:
            log.note(
                tr(
                    "Target {name} is graded poor and has no hole, because {fault}.",
                    name=one.rank,
                    fault=one.target.fault,
                )
            )
        elif not one.target.hole and datum != SENSOR:
            log.warn(tr("Target {name} has no hole, since none within LONGEST is likely to reach it.", name=one.rank))
    if not found:
        log.warn(tr("No anomaly could be fitted."))
    elif datum == SENSOR:
        log.warn(tr("No holes were planned, since the sensor's height is not known. Give SENSOR_HEIGHT."))


def main_field_of(run: Run, given: Given) -> MainField | None:
    """Return the main field over the survey, or None for gravity."""
    return None if run["FIELD_TYPE"] else main_field.at(run, given.survey.lattice, given.record, with_intensity=True)


def find(run: Run, given: Given, main: MainField | None, known: Known) -> list[PlacedTarget]:
    """Return the survey's targets in their order, each with its body and any hole."""
    with progress.stage(0, 0.15):
        jobs = list(islice(_jobs(run, given), None if given.spots else SPARE * (run["COUNT"] + 1)))
    with progress.stage(0.15, 1):
        found = _fitted(run, given, jobs, main, known)
    _say(found, given.survey.height.datum)
    return found


def fit_targets(run: Run) -> None:
    """Do the whole run."""
    known = known_of(run)
    with progress.stage(0, 0.15):
        given = survey.read(run)
    if given.survey.height.datum == SENSOR and any(map(run.outputs.wanted, ("HOLES", *results.DRILL_PLAN))):
        raise InputError(
            tr(
                "A hole starts on the ground, but the sensor's height is not known. Give SENSOR_HEIGHT, "
                "which is 0 for readings on the ground."
            )
        )
    main = main_field_of(run, given)
    with progress.stage(0.15, 0.85):
        found = find(run, given, main, known)
    with progress.stage(0.85, 0.9):
        results.write(run, given, found, main, "OUTPUT")
    if run.outputs.wanted("REPORT"):
        page = run.page(inputs.layer_title(given.name, tr("Targets")), given.survey.height.datum, given.record.steps)
        with progress.stage(0.9, 1):
            results.describe(page, given, found, main)
        run.outputs.page("REPORT", page.html())
