"""A run's profiles, and the work on each: here, in helper processes, or on a cluster."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Callable, TypeVar

from ... import formats, geophysics, layers
from ...geophysics.core import errors, log, progress
from ...geophysics.core.text import tr
from ..framework import cluster, helpers
from ..framework.run import Run
from . import inputs

if TYPE_CHECKING:
    from ...geophysics.fourier.field import Field
    from ...geophysics.pieced.jobs import Outcome
    from ...layers.vector.profiles import Line

Answer = TypeVar("Answer")
Result = TypeVar("Result")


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
            inputs.codes(run),
        )
        with progress.stage(0, 0.1):
            self.lines = layers.vector.profiles.read(request)
        self.name = self.raster.name if self.raster else source.name
        self.history = self.raster.history if self.raster else formats.provenance.History(source.history_lines)
        self._extend = not run.if_declared("EXTEND")

    def _field(self, line: Line) -> Field:
        return geophysics.fourier.field.Field(line.profile, extend=self._extend)

    def _fields(self, batch_from: Callable[[int], Sequence[int]]) -> Callable[[int], Field]:
        """By the line's number. `batch_from` tells which lines are filled along with it."""
        ready: dict[int, Field] = {}

        def field_of(number: int) -> Field:
            if number not in ready:
                ready.clear()
                ready.update({one: self._field(self.lines[one]) for one in batch_from(number)})
                if len(ready) > 1:
                    geophysics.fourier.field.fill_together(list(ready.values()))
            return ready.pop(number)

        return field_of

    def each(self, work: Callable[[Field, Line], Result]) -> list[Result]:
        """One of several lines that cannot be worked on is dropped with a warning; if none can, the run stops."""
        field_of = self._fields(lambda first: range(first, min(first + helpers.LARGEST_BATCH, len(self.lines))))
        return self._each(lambda number, line: work(field_of(number), line))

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
            return self._each(lambda _, line: then(outcomes[id(line)].replayed(), line))

    def _with_helpers(
        self, task_for: Callable[[Line], Callable[[Field], Answer]], then: Callable[[Answer, Line], Result]
    ) -> list[Result]:
        tasks, parcels = geophysics.pieced.tasks, list[object]()
        for line in progress.watched(self.lines):
            parcels.append(None)
            with log.muted(), suppress(errors.InputError):  # both are heard when the line's turn comes
                parcels[-1] = task_for(line), self._field(line)

        def on_line(number: int, line: Line) -> Result:
            task, outcome = task_for(line), crew.outcome(number)
            return then(outcome.replayed() if outcome else task(field_of(number)), line)

        with helpers.working_ahead(tasks.on_profile, tasks.before_profiles, parcels) as crew:
            field_of = self._fields(crew.own_batch)
            return self._each(on_line)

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
