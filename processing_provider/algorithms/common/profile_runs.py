"""A run's profiles, and the work on each: here, in worker processes, or on a cluster."""

from __future__ import annotations

from collections.abc import Generator
from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING, Callable, TypeVar

from ... import formats, geophysics, layers, workers
from ...geophysics.core import errors, log
from ...runtime import progress, threads
from ...runtime.translation import tr
from ..framework import cluster, memory
from ..framework.arguments import Arguments
from . import inputs

if TYPE_CHECKING:
    from ...formats.provenance.record import Record
    from ...geophysics.fourier.field import Field
    from ...geophysics.tiling.tasks import Task
    from ...layers.lines import Line
    from ...workers.jobs import Outcome

Answer = TypeVar("Answer")
Result = TypeVar("Result")
FILLED_TOGETHER = 32  # profiles
SLOW_PACE = 1e-3  # seconds for each sample, as a first guess for a slow method


def _on_cluster(tasks: list[Task]) -> Generator[Outcome, None, None]:
    outcomes: list[Outcome] = []
    with progress.stage(0.1, 0.9):
        cluster.each(tasks, lambda task: task, geophysics.tiling.tasks.Task.do, lambda _, one: outcomes.append(one))
    return (outcome for outcome in outcomes)


def _on_this_computer(tasks: list[Task], is_slow: bool) -> Generator[Outcome, None, None]:
    affordable = int(memory.budget() / workers.pool.WORKER_BYTES)
    only_waits = is_slow and 1 < threads.WORKERS <= affordable  # its fits would wake threads that crowd the workers
    count = threads.WORKERS if only_waits else min(threads.WORKERS - 1, affordable)
    pace = is_slow * SLOW_PACE * sum(task.field.samples.values.size for task in tasks) / max(len(tasks), 1)
    return workers.pool.WorkerPool(workers.jobs.on_profiles, tasks, count, pace, not only_waits).outcomes()


class Profiles:
    """The run's lines, and the raster that they were sampled from, if any."""

    def __init__(self, args: Arguments, readings_needed: bool = True) -> None:
        source = args["PROFILES"]
        self.raster = args.raster("INPUT", args["BAND"]) if args["INPUT"] else None
        if self.raster:
            self.raster.lattice.require_metres(self.raster.name)
            if args["CONSTANT_IS_GAP"]:
                self.raster.look_for_fill()
        self.crs = source.crs
        crs = self.raster.crs if self.raster and not self.crs.isValid() else self.crs
        ground = layers.coordinates.Ground(crs, args.transforms)
        request = layers.vector.profiles.ProfileRequest(
            source,
            ground,
            self.raster,
            args["VALUE_FIELD"],
            args["LINE_FIELD"],
            args["SPACING"],
            readings_needed,
            inputs.codes(args),
            args.if_declared("HEIGHT_FIELD"),
        )
        with progress.stage(0, 0.1):
            self.lines = layers.vector.profiles.read(request)
        self.name = self.raster.name if self.raster else source.name
        self.record = self._record(request)
        self._extend = not args.if_declared("EXTEND")

    def _record(self, request: layers.vector.profiles.ProfileRequest) -> Record:
        """Return the record of the readings: the stations' field, or else the raster."""
        field = request.reading_field()
        if field is None and self.raster:
            return self.raster.record
        some = layers.lines.some_values(self.lines)
        return formats.provenance.columns.of_column(request.source.record, field or request.source.name, some)

    def _field(self, line: Line) -> Field:
        return geophysics.fourier.field.Field(line.profile, extend=self._extend)

    def each(self, work: Callable[[Field, Line], Result]) -> list[Result]:
        """One of several lines that cannot be worked on is dropped with a warning; if none can, the run stops."""
        ready: dict[int, Field] = {}

        def on_line(number: int, line: Line) -> Result:
            if number not in ready:
                ready.clear()
                ready.update(enumerate(map(self._field, self.lines[number : number + FILLED_TOGETHER]), number))
                geophysics.fourier.field.fill_together(list(ready.values()))
            geophysics.core.checks.require_usable(line.profile)
            return work(ready.pop(number), line)

        return self._each(on_line)

    def solved(
        self,
        function_for: Callable[[Line], Callable[[Field], Answer]],
        then: Callable[[Answer, Line], Result],
        is_slow: bool,
    ) -> list[Result]:
        """As `each`, in two steps. Worker processes may take the first, or a cluster where it is slow."""
        if len(self.lines) == 1:
            return self.each(lambda field, line: then(function_for(line)(field), line))
        # What making a line's function says, or why it fails, is heard when the line's turn comes.
        made = [workers.jobs.held_back(partial(function_for, line)) for line in progress.watched(self.lines, 100)]
        tasks = [
            geophysics.tiling.tasks.Task(function.result, self._field(line))
            for function, line in zip(made, self.lines)
            if function.refusal is None
        ]
        outcomes = _on_cluster(tasks) if is_slow and cluster.address() else _on_this_computer(tasks, is_slow)
        del tasks  # their spectra are not to be kept

        def on_line(number: int, line: Line) -> Result:
            made[number].replayed()
            return then(next(outcomes).replayed(), line)

        with closing(outcomes):
            return self._each(on_line)

    def _each(self, work: Callable[[int, Line], Result]) -> list[Result]:
        failures: list[errors.InputError] = []

        def on_line(number: int) -> tuple[Line, Result] | None:
            line = self.lines[number]
            with log.about(tr("Profile “{name}”", name=line.name) if len(self.lines) > 1 else ""):
                try:
                    return line, work(number, line)
                except errors.InputError as error:
                    failures.append(error)
                    if len(failures) == len(self.lines):
                        raise
                    log.warn(tr("Skipped. {reason}", reason=error))
            return None

        with progress.stage(0.1, 0.9):
            done = list(filter(None, progress.each(range(len(self.lines)), on_line)))
        self.lines = [line for line, _ in done]
        return [result for _, result in done]
