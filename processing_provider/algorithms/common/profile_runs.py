"""A run's profiles, and the work on each: here, in helper processes, or on a cluster."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Callable, TypeVar

from ... import formats, geophysics, layers
from ...geophysics.core import errors, log, progress
from ...geophysics.core.text import tr
from ..framework import cluster, helpers
from ..framework.run import Run
from . import inputs

if TYPE_CHECKING:
    from ...formats.provenance.record import Record
    from ...geophysics.fourier.field import Field
    from ...geophysics.pieced.jobs import Outcome
    from ...layers.vector.profiles import Line

Answer = TypeVar("Answer")
Result = TypeVar("Result")


class Profiles:
    """The run's lines, and the raster that they were sampled from, if any."""

    def __init__(self, run: Run, readings_needed: bool = True, to_be_solved: bool = False) -> None:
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
            inputs.codes(run),
        )
        self._crew = helpers.Crew()
        run.inputs.callback(self._crew.dismiss)
        with progress.stage(0, 0.1):
            self.lines = layers.vector.profiles.read(request, self._crew.expect if to_be_solved else None)
        self.name = self.raster.name if self.raster else source.name
        self.record = self._record(request)
        self._extend = not run.if_declared("EXTEND")

    def _record(self, request: layers.vector.profiles.Request) -> Record:
        """Return the record of the readings: the stations' field, or else the raster."""
        field = request.reading_field()
        if field is None and self.raster:
            return self.raster.record
        some = layers.vector.profiles.some_values(self.lines)
        return formats.provenance.columns.of_column(request.source.record, field or request.source.name, some)

    def _field(self, line: Line) -> Field:
        return geophysics.fourier.field.Field(line.profile, extend=self._extend)

    def each(self, work: Callable[[Field, Line], Result]) -> list[Result]:
        """One of several lines that cannot be worked on is dropped with a warning; if none can, the run stops."""
        ready: dict[int, Field] = {}

        def on_line(number: int, line: Line) -> Result:
            if number not in ready:
                ready.clear()
                ready.update(enumerate(map(self._field, self.lines[number : number + helpers.LARGEST_BATCH]), number))
                geophysics.fourier.field.fill_together(list(ready.values()))
            return work(ready.pop(number), line)

        return self._each(on_line)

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
        self._crew.dismiss()
        outcomes: dict[int, Outcome] = {}
        with progress.stage(0.1, 0.9):
            cluster.each(
                self.lines,
                lambda line: (task_for(line), self._field(line)),
                geophysics.pieced.tasks.on_profile,
                lambda line, outcome: outcomes.update({id(line): outcome}),
            )
        with progress.stage(0.9, 0.9):
            return self._each(lambda _, line: then(outcomes[id(line)].replayed(), line))

    def _with_helpers(
        self,
        task_for: Callable[[Line], Callable[[Field], Answer]],
        then: Callable[[Answer, Line], Result],
    ) -> list[Result]:
        # What making a task says, or why it fails, is heard when the line's turn comes.
        tasks = [
            geophysics.pieced.jobs.held_back(partial(task_for, line)) for line in progress.watched(self.lines, 100)
        ]
        self._crew.deal([task.result and (task.result, self._field(line)) for task, line in zip(tasks, self.lines)])

        def on_line(number: int, line: Line) -> Result:
            tasks[number].replayed()
            return then(self._crew.result(number), line)

        results = self._each(on_line)
        self._crew.dismiss()
        return results

    def _each(self, work: Callable[[int, Line], Result]) -> list[Result]:
        failures: list[errors.InputError] = []

        def on_line(number: int) -> tuple[Line, Result] | None:
            line = self.lines[number]
            with log.about(tr("Profile “{name}”", name=line.name) if len(self.lines) > 1 else ""):
                try:
                    geophysics.core.samples.require_usable(line.profile)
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
