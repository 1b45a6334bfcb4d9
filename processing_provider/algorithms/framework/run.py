"""One run of an algorithm: its settings, its log, its open inputs and its outputs."""

from __future__ import annotations

import configparser
import traceback
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingFeedback

from ... import reports
from ...formats.provenance.record import Record, Setting, Step, setting
from ...geophysics.core import log
from ...geophysics.core.constants import SENSOR
from ...layers.snapshots import RasterInput, VectorInput
from ...layers.writing import addresses
from ...layers.writing.addresses import Address
from ...runtime import progress
from ...runtime.translation import tr
from . import in_models
from .arguments import Arguments
from .outputs import Outputs
from .parameters import Choice, File, Given, Output, Parameter, Switch

if TYPE_CHECKING:
    from ...reports.page import Page


def _version() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(Path(__file__).resolve().parents[3] / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def _typed(value: object) -> str:
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def _let_go(error: BaseException | None) -> None:
    """Free what a failure's traceback holds. On Windows, the files that it keeps open could not be deleted."""
    while error is not None:
        traceback.clear_frames(error.__traceback__)
        error = error.__context__


class FeedbackLog(log.Log):
    def __init__(self, feedback: QgsProcessingFeedback | None, parameters: Sequence[str]) -> None:
        super().__init__()
        self._feedback, self._percent, self._parameters = feedback, -1, parameters

    def show(self, message: str, warning: bool) -> None:
        if self._feedback is not None:
            (self._feedback.pushWarning if warning else self._feedback.pushInfo)(
                in_models.within_reach(message, self._parameters)
            )

    def progress(self, fraction: float) -> None:
        if self._feedback is not None and int(100 * fraction) > self._percent:
            self._percent = int(100 * fraction)
            self._feedback.setProgress(self._percent)

    def cancelled(self) -> bool:
        return self._feedback is not None and bool(self._feedback.isCanceled())


class Run(Arguments):
    """The arguments that Processing gave an algorithm, with its log and its outputs.

    It is made on the main thread, and takes all that it needs of the project there: a layer may be removed meanwhile.
    """

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        declared: Sequence[Parameter],
        given: Given,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> None:
        self._algorithm_id: str = algorithm.id()
        self._declared = {parameter.name: parameter for parameter in declared}
        super().__init__({}, context.transformContext())
        self.log = FeedbackLog(feedback, [one.name for one in declared])
        self._sources: list[Address] = []
        for parameter in declared:
            if not isinstance(parameter, Output):
                value = parameter.read(algorithm.parameterDefinition(parameter.name), given, context)
                self._values[parameter.name] = value
                self._note_sources(parameter, value)
        self.outputs = Outputs(algorithm, [one for one in declared if isinstance(one, Output)], given, context)

    def _note_sources(self, parameter: Parameter, value: object) -> None:
        """What is behind an input, which no output may replace."""
        if isinstance(parameter, File) and isinstance(value, str):
            self._sources.append(addresses.of_layer("gdal", value))
        for one in value if isinstance(value, list) else [value]:
            if isinstance(one, (RasterInput, VectorInput)):
                self._sources.append(
                    addresses.of_layer(one.provider_key, one.origin if isinstance(one, RasterInput) else one.uri)
                )

    def perform(self, work: Callable[[Run], None], context: QgsProcessingContext) -> dict[str, str]:
        """The results. However it ends, the inputs are closed and unfinished outputs discarded."""
        with log.recording(self.log), ExitStack() as cleanup:
            cleanup.callback(self.outputs.discard)
            cleanup.push(lambda _, error, __: _let_go(error))
            with self.inputs:  # closed first, since an output may share a file with one
                self.inputs.callback(self._values.clear)
                self.outputs.claim(self._sources, context)
                done = 1 - self.outputs.commit_share
                with progress.stage(0, done):
                    work(self)
            with progress.stage(done, 1):
                return self.outputs.commit()

    def settings(self) -> dict[str, str]:
        """Every plain setting that was given, as it could be typed, and the layers by name."""
        shown = {}
        for name, value in self._values.items():
            if isinstance(value, (int, float, str)):
                shown[name] = _typed(value)
            elif isinstance(value, (RasterInput, VectorInput)):
                shown[name] = value.name
            elif isinstance(value, QgsCoordinateReferenceSystem):
                shown[name] = value.authid()
        return shown

    def _in_words(self, name: str, typed: str) -> str:
        parameter = self._declared[name]
        if isinstance(parameter, Choice):
            return parameter.options[self[name]]
        return (tr("yes") if self[name] else tr("no")) if isinstance(parameter, Switch) else typed

    def page(self, title: str, datum: str | None = None, steps: Sequence[Step] = ()) -> Page:
        """A report, which states the run's input, CRS and settings, and what any depths are measured from.

        `steps` are those that made the input.
        """
        settings = {self._declared[name].label: self._in_words(name, typed) for name, typed in self.settings().items()}
        given = (one for value in self._values.values() for one in (value if isinstance(value, list) else [value]))
        source = next(one for one in given if isinstance(one, (RasterInput, VectorInput)))
        crs = (
            " ".join(filter(None, (source.crs.description(), source.crs.authid())))
            if source.crs.isValid()
            else tr("none")
        )
        about = {
            tr("Input"): in_models.subject(source.name),
            tr("CRS"): crs,
            tr("Made with"): f"Plumbline {_version()}",
        }
        if datum:
            about[tr("Depths are measured from")] = tr("the sensor") if datum == SENSOR else tr("the ground")
        labels = {name: parameter.label for name, parameter in self._declared.items()}
        page = reports.page.Page(title, settings, self.log, about, labels, datum == SENSOR)
        page.history = [
            (one.algorithm, {name: _typed(value) for name, value in one.parameters.items()}) for one in steps
        ]
        return page

    def step(self, result: str = "OUTPUT", found: Mapping[str, float] | None = None) -> Step:
        """Return this run as a step of a record, with what was given, what was chosen and what was `found`."""
        parameters: dict[str, Setting] = {}
        for name, typed in self.settings().items():
            value = self._values[name]
            is_file = isinstance(self._declared[name], File)  # its folder is no business of whoever gets the result
            parameters[name] = value if isinstance(value, (int, float)) else Path(typed).name if is_file else typed
        parameters.update({name: setting(values[0]) for name, values in self.log.choices.items()})
        return Step(self._algorithm_id.partition(":")[2], {**parameters, **(found or {})}, result)

    def recorded(self, record: Record, result: str = "OUTPUT") -> Record:
        """Return an output's record, with this run as its last step."""
        return replace(record, steps=(*record.steps, self.step(result)))
