"""One run of an algorithm: its settings, its log, its open inputs and its outputs."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack
from typing import Any

from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProcessingParameters

from .. import layers
from ..geophysics import journal
from .outputs import Outputs
from .parameters import Destination, Features, File, Parameter, PointLayers, RasterLayer


class FeedbackJournal(journal.Journal):
    def __init__(self, feedback: Any) -> None:
        super().__init__()
        self._feedback, self._percent = feedback, -1

    def show(self, message: str, warning: bool) -> None:
        if self._feedback is not None:
            (self._feedback.pushWarning if warning else self._feedback.pushInfo)(message)

    def progress(self, fraction: float) -> None:
        if self._feedback is not None and int(100 * fraction) > self._percent:
            self._percent = int(100 * fraction)
            self._feedback.setProgress(self._percent)

    def cancelled(self) -> bool:
        return self._feedback is not None and bool(self._feedback.isCanceled())


class Run(ExitStack):
    """`run["NAME"]` is a parameter's value. Leaving the run closes its inputs and discards unfinished outputs."""

    def __init__(
        self, algorithm: Any, declared: Sequence[Parameter], given: dict[str, Any], context: Any, feedback: Any
    ) -> None:
        super().__init__()
        self.algorithm, self.declared, self._given, self.context = algorithm, declared, given, context
        self.journal = FeedbackJournal(feedback)
        self.transforms = context.transformContext()
        self.outputs = Outputs(algorithm, given, context)
        self._values: dict[str, Any] = {}

    def __enter__(self) -> Run:
        super().__enter__()
        self.callback(self.outputs.discard)
        try:
            inputs = [parameter for parameter in self.declared if not isinstance(parameter, Destination)]
            for parameter in inputs:
                definition = self.algorithm.parameterDefinition(parameter.name)
                self._values[parameter.name] = parameter.read(definition, self._given, self.context)
            sources = [source for parameter in inputs for source in self._sources(parameter)]
            self.outputs.claim([p for p in self.declared if isinstance(p, Destination)], sources)
        except BaseException:
            self.close()
            raise
        self.callback(self._values.clear)
        return self

    def _sources(self, parameter: Parameter) -> list[Any]:
        """The layers or paths behind an input, which no output may replace."""
        value = self._values[parameter.name]
        if value is None:
            return []
        if isinstance(parameter, Features):
            given = self._given[parameter.name]
            given = given.source if isinstance(given, QgsProcessingFeatureSourceDefinition) else given
            definition = self.algorithm.parameterDefinition(parameter.name)
            layer = QgsProcessingParameters.parameterAsVectorLayer(definition, {parameter.name: given}, self.context)
            return [] if layer is None else [layer]
        return (
            list(value) if isinstance(parameter, PointLayers) else [value] * isinstance(parameter, (RasterLayer, File))
        )

    def __getitem__(self, name: str) -> Any:
        return self._values.get(name)

    def keywords(self, parameters: Sequence[Parameter]) -> dict[str, Any]:
        """Those that are set, as a function's keyword arguments."""
        return {p.name.lower(): self[p.name] for p in parameters if self[p.name] is not None}

    def raster(self, name: str, band: int = 1) -> layers.rasters.Raster:
        raster = layers.rasters.Raster(self[name], band, self.transforms)
        self.callback(raster.close)
        return raster

    def settings(self) -> dict[str, str]:
        """Every plain setting that was given, as it could be typed, and the layers by name."""
        shown = {}
        for name, value in self._values.items():
            if isinstance(value, (int, float, str)):
                shown[name] = f"{value:.12g}" if isinstance(value, float) else str(value)
            elif describe := next((d for d in ("sourceName", "name", "authid") if hasattr(value, d)), None):
                shown[name] = getattr(value, describe)()
        return shown

    def tags(self, unit: str) -> dict[str, str]:
        """What a raster records of how it was made."""
        settings = {**self.settings(), **{name: values[0] for name, values in self.journal.choices.items()}}
        parameters = " ".join(f"{name}={value}" for name, value in settings.items())
        return {"PLUMBLINE_ALGORITHM": self.algorithm.id(), "PLUMBLINE_PARAMETERS": parameters, "PLUMBLINE_UNIT": unit}

    def history(self, unit: str) -> str:
        """The same, as a line for a vector layer's metadata."""
        return "; ".join(self.tags(unit).values())
