"""A run's destinations: checked before the work, written aside, and put in place together at the end."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsLayerMetadata,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProviderRegistry,
)

from .. import layers
from ..geophysics import journal
from ..geophysics.journal import InputError
from ..geophysics.text import tr
from ..layers.staging import DATABASE_SUFFIXES, Staged, cannot_write, same_file
from .parameters import Destination, FeaturesOut, FolderOut, RasterOut, evaluated, is_empty

_PACKAGE_TABLE = re.compile(r"""ogr:dbname='((?:[^'\\]|\\.)*)'\s+table="((?:[^"\\]|\\.)*)".*""")
_PROVIDER_URI = re.compile(r"\w{2,}:")
# QGIS holds a post-processor without its Python half, and never says when it is done with one.
_waiting: deque[Any] = deque(maxlen=10_000)


class _Dresser(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Any) -> None:
        super().__init__()
        self._style = style

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        self._style(layer)
        layer.triggerRepaint()


@dataclass
class _Output:
    """Without `staged`, it is a layer in memory or in a database, which Processing makes itself."""

    declared: Destination
    given: Any
    result: str
    staged: Staged | None = None
    layer_name: str | None = None
    style: Any = None
    title: str = ""
    written: bool = False


def _file_and_layer(source: Any) -> tuple[Path, str | None]:
    if isinstance(source, str):
        return Path(source), None
    parts = QgsProviderRegistry.instance().decodeUri(source.providerType(), source.source())
    return Path(parts.get("path") or source.source()), parts.get("layerName") or None


class Outputs:
    def __init__(self, algorithm: Any, given: dict[str, Any], context: Any) -> None:
        self._algorithm, self._given, self._context = algorithm, given, context
        self._outputs: dict[str, _Output] = {}
        self._extra: list[Staged] = []
        self._writers: list[Any] = []
        self._results: dict[str, Any] = {}

    def claim(self, destinations: Sequence[Destination], inputs: Sequence[Any]) -> None:
        taken = [_file_and_layer(source) for source in inputs]
        for declared in destinations:
            output = self._resolve(declared)
            if output is None:
                continue
            self._outputs[declared.name] = output
            if output.staged is None:
                continue
            target = output.staged.target
            for path, layer in taken:
                in_package = target.suffix.lower() == ".gpkg" and layer and output.layer_name
                if same_file(path, target) and not (
                    in_package and str(layer).lower() != str(output.layer_name).lower()
                ):
                    raise InputError(
                        tr(
                            "The output “{path}” would overwrite an input or another output. Choose another name.",
                            path=target,
                        )
                    )
            taken.append((target, output.layer_name))

    def _resolve(self, declared: Destination) -> _Output | None:
        given = self._given.get(declared.name)
        sink = given.sink if isinstance(given, QgsProcessingOutputLayerDefinition) else given
        text = evaluated(sink, self._context)
        if is_empty(text) and not declared.required:
            return None
        definition = self._algorithm.parameterDefinition(declared.name)
        temporary = is_empty(text) or text == QgsProcessing.TEMPORARY_OUTPUT
        text = str(definition.generateTemporaryDestination() if temporary else text)
        if isinstance(declared, FolderOut):
            return _Output(declared, given, text, written=True)
        layer_name = None
        if isinstance(declared, FeaturesOut):
            if table := _PACKAGE_TABLE.fullmatch(text):
                text, layer_name = (re.sub(r"\\(.)", r"\1", part) for part in table.groups())
            elif _PROVIDER_URI.match(text) and not text.startswith("ogr:"):
                return _Output(declared, given, text)
            elif "|layername=" in text:
                text, layer_name = text.split("|layername=", 1)
        path = Path(text.removeprefix("ogr:"))
        if not path.suffix:
            path = Path(f"{path}.{definition.defaultFileExtension()}")
        if isinstance(declared, FeaturesOut):
            layers.features.driver_for(path)
        elif isinstance(declared, RasterOut):
            layers.raster_writer.driver_for(path)
            if layers.features.holds_more_than(path, ""):
                raise cannot_write(path, tr("it is a database that holds other layers"))
        layer_name = layer_name or (path.stem if isinstance(declared, FeaturesOut) else None)
        return _Output(declared, given, str(path), Staged(path), layer_name)

    def wanted(self, name: str) -> bool:
        return name in self._outputs

    def written(self, name: str) -> bool:
        return self._outputs[name].written

    def folder(self, name: str) -> Path:
        folder = Path(self._outputs[name].result)
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise cannot_write(folder, error) from None
        return folder

    def further_file(self, name: str, target: Path) -> Staged:
        self._results[name] = str(target)
        self._extra.append(Staged(target))
        return self._extra[-1]

    def _staged(self, name: str) -> Staged:
        staged = self._outputs[name].staged
        if staged is None:
            raise KeyError(name)
        return staged

    def raster_writer(self, name: str, *details: Any) -> layers.raster_writer.RasterWriter:
        self._writers.append(layers.raster_writer.RasterWriter(self._staged(name), *details))
        return self._writers[-1]

    def finish_raster(
        self, name: str, writer: layers.raster_writer.RasterWriter, look: str, title: str, band: int = 1
    ) -> None:
        writer.finish()
        output = self._outputs[name]
        output.style, output.title, output.written = layers.styles.raster(writer.sample(), look, band), title, True
        layers.styles.save(output.style, self._staged(name).path)

    def raster(
        self, name: str, values: Any, lattice: Any, unit: str, tags: dict[str, str], look: str, title: str
    ) -> None:
        writer = self.raster_writer(name, lattice, values.dtype, unit, tags)
        writer.write(values)
        self.finish_raster(name, writer, look, title)

    def table(self, name: str, table: layers.features.Table, style: Any, title: str, about: str = "") -> None:
        output, features = self._outputs[name], layers.features

        def dress(layer: Any) -> None:
            if style:
                style(layer)
            if about:
                metadata = QgsLayerMetadata(layer.metadata())
                metadata.setHistory([about])
                layer.setMetadata(metadata)

        output.style, output.title, output.written = dress, title, True
        staged, layer_name = output.staged, output.layer_name or ""
        if staged is None:
            given = {name: output.result if is_empty(output.given) else output.given}
            sink, output.result = self._algorithm.parameterAsSink(
                given, name, self._context, table.definitions(), table.wkb_type, table.crs
            )
            features.fill_sink(sink, table, output.result)
            return
        features.write_file(table, staged, layer_name, self._context.transformContext())
        if style:
            layers.styles.save(dress, staged.path, layer_name)

        def install() -> None:
            merged = features.holds_more_than(staged.target, layer_name)
            if merged:
                features.merge_into(staged, layer_name)
                layers.styles.save(dress, staged.target, layer_name)
            else:
                staged.replace()
            if merged or layer_name != Path(output.result).stem:
                output.result += f"|layername={layer_name}"

        staged.install = install

    def page(self, name: str, text: str) -> None:
        try:
            self._staged(name).path.write_text(text, encoding="utf-8")
        except OSError as error:
            raise cannot_write(self._staged(name).target, error) from None
        self._outputs[name].written = True

    def finish(self) -> dict[str, Any]:
        journal.checkpoint()
        # A merge is slow and may be cancelled, so it goes first. Once one output is in place, the rest must follow.
        waiting = sorted(self._all_staged(), key=lambda staged: staged.target.suffix.lower() not in DATABASE_SUFFIXES)
        waiting = [staged for staged in waiting if staged.path.exists()]
        for number, staged in enumerate(waiting):
            with journal.recording(journal.Journal() if number else journal.current()):
                staged.finish()
        for name, output in self._outputs.items():
            if output.written:
                self._results[name] = output.result
                self._load_on_completion(output)
        return self._results

    def _all_staged(self) -> list[Staged]:
        return [output.staged for output in self._outputs.values() if output.staged] + self._extra

    def _load_on_completion(self, output: _Output) -> None:
        given, declared = output.given, output.declared
        if (
            output.staged
            and output.title
            and isinstance(given, QgsProcessingOutputLayerDefinition)
            and given.destinationProject
        ):
            hints = QgsProcessingUtils.LayerHint
            hint = hints.Raster if isinstance(declared, RasterOut) else hints.Vector
            details = QgsProcessingContext.LayerDetails(
                given.destinationName or declared.label, given.destinationProject, declared.name, hint
            )
            self._context.addLayerToLoadOnCompletion(output.result, details)

    def discard(self) -> None:
        while self._writers:
            self._writers.pop().close()
        for staged in self._all_staged():
            staged.discard()

    def dress(self, context: Any) -> dict[str, Any]:
        """On the main thread: style and name the layers that Processing holds or is about to load."""
        for output in self._outputs.values():
            if not output.style:
                continue
            if output.staged is None and (layer := context.temporaryLayerStore().mapLayer(output.result)) is not None:
                output.style(layer)
                layer.setName(output.title)
            if context.willLoadLayerOnCompletion(output.result):
                details = context.layerToLoadOnCompletionDetails(output.result)
                if details.name in ("", output.declared.label, output.declared.name):
                    details.name, details.forceName = output.title, True
                _waiting.append(_Dresser(output.style))
                details.setPostProcessor(_waiting[-1])
        return self._results
