"""A run's outputs: checked before the work, written aside, and put in place together at the end."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
)

from ... import styles
from ...geophysics.core import log
from ...layers import stored_records, writing
from ...layers.writing.addresses import Address, same_file
from ...layers.writing.staging import Staged, cannot_write
from ...runtime import progress
from ...runtime.translation import tr
from . import in_models, locks, memory
from .parameters import FeaturesOut, FolderOut, Given, Output, RasterOut, evaluated, is_empty

if TYPE_CHECKING:
    from numpy.typing import DTypeLike

    from ...formats.provenance.record import Record
    from ...geophysics.numerics.arrays import Array
    from ...layers.raster.lattice import Lattice
    from ...layers.vector.features import Table
    from ...layers.writing.raster_writer import RasterWriter
    from ...styles.renderers import Style

SLOW_COMMIT_SHARE = 0.3  # of the progress bar
# QGIS holds a post-processor without its Python half, and never says when it is done with one.
_waiting: deque[_StyleOnLoad] = deque(maxlen=10_000)


class _StyleOnLoad(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self._style = style

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._style(layer)
        layer.triggerRepaint()


@dataclass
class _Output:
    """`project` is the one to load it into, if any, under the name that the user gave."""

    declared: Output
    request: writing.claims.OutputRequest
    project: QgsProject | None = None
    given_name: str = ""
    style: Style | None = None
    title: str = ""
    written: bool = False
    is_passed_on: bool = False  # from one step of a model to the next, and to no one else


class Outputs:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        declared: Sequence[Output],
        given: Given,
        context: QgsProcessingContext,
    ) -> None:
        """On the main thread."""
        self._algorithm, self._context = algorithm, context
        self._outputs: dict[str, _Output] = {}
        self._destinations: dict[str, writing.destinations.Destination] = {}
        self._writers: list[RasterWriter] = []
        self._results: dict[str, str] = {}
        for parameter in declared:
            self._request(parameter, given.get(parameter.name))

    def _request(self, declared: Output, given: object) -> None:
        detailed = given if isinstance(given, QgsProcessingOutputLayerDefinition) else None
        text = evaluated(detailed.sink if detailed else given, self._context)
        if is_empty(text) and not declared.required:
            return
        definition = self._algorithm.parameterDefinition(declared.name)
        is_passed_on = in_models.is_running() and given == definition.generateTemporaryDestination()
        if is_empty(text) or text == QgsProcessing.TEMPORARY_OUTPUT:
            text = definition.generateTemporaryDestination()
        if isinstance(declared, FolderOut):
            self._results[declared.name] = str(text)
            return
        kind = {FeaturesOut: writing.claims.FEATURES, RasterOut: writing.claims.RASTER}.get(type(declared), "")
        request = writing.claims.OutputRequest(str(text), kind, definition.defaultFileExtension(), {}, None)
        self._outputs[declared.name] = output = _Output(declared, request, is_passed_on=is_passed_on)
        if detailed:
            request.options = dict(detailed.createOptions)
            request.mapping = detailed.remappingDefinition() if detailed.useRemapping() else None
            output.project, output.given_name = detailed.destinationProject, detailed.destinationName

    def _turn_to_write(self) -> AbstractContextManager[None]:
        """Runs at once may share a file, in this process or in others."""
        paths = (output.request.address.path for output in self._outputs.values())
        return locks.holding(filter(None, paths))

    def claim(self, inputs: Sequence[Address], context: QgsProcessingContext) -> None:
        """In the run's own thread, before the work."""
        self._context, self._inputs = context, inputs
        with self._turn_to_write():
            for name, output in self._outputs.items():
                self._destinations[name] = writing.claims.destination_for(
                    output.request, context, self._algorithm.name()
                )
                self._destinations[name].check()
            writing.claims.require_harmless(list(self._destinations.values()), inputs)

    def require_fit(self, lattice: Lattice) -> None:
        """Refuses a raster format that cannot hold these cells."""
        for name, output in self._outputs.items():
            if isinstance(output.declared, RasterOut):
                writing.raster_formats.companions(self._staged(name), lattice.geotransform, lattice.wkt)

    @property
    def commit_share(self) -> float:
        """Of the run's progress."""
        return SLOW_COMMIT_SHARE if any(one.slow_commit for one in self._destinations.values()) else 0.0

    def wanted(self, name: str) -> bool:
        return name in self._outputs

    def writes_to(self, file: Path) -> bool:
        """Return whether any output goes into this file."""
        paths = (destination.address.path for destination in self._destinations.values())
        return any(same_file(path, file) for path in paths if path)

    def written(self, name: str) -> bool:
        return self._outputs[name].written

    def folder(self, name: str) -> Path:
        folder = Path(self._results[name])
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise cannot_write(folder, error) from None
        return folder

    def path(self, name: str) -> Path:
        return self._staged(name).target

    def file(self, name: str, companions: list[Path]) -> Staged:
        """For the caller to write, with these files beside it."""
        self._destinations[name].companions, self._outputs[name].written = companions, True
        writing.claims.require_harmless(list(self._destinations.values()), self._inputs)
        return self._staged(name)

    def further_file(self, name: str, target: Path) -> Staged:
        """A result that is no parameter."""
        self._destinations[name] = destination = writing.destinations.NewFile(Address("", str(target), target), target)
        destination.check()
        return destination.staged

    def _staged(self, name: str) -> Staged:
        destination = self._destinations[name]
        if not isinstance(destination, (writing.destinations.NewFile, writing.destinations.DatabaseTable)):
            raise KeyError(name)
        return destination.staged

    def raster_writer(
        self,
        name: str,
        lattice: Lattice,
        dtype: DTypeLike,
        record: Record,
        bands: Sequence[str] = ("",),
    ) -> RasterWriter:
        whole_file = isinstance(self._destinations[name], writing.destinations.NewFile)
        self._writers.append(
            writing.raster_writer.RasterWriter(self._staged(name), lattice, dtype, record, bands, converts=whole_file)
        )
        return self._writers[-1]

    def finish_raster(
        self, name: str, writer: RasterWriter, look: str, title: str, band: int = 1, fill: float | None = None
    ) -> None:
        """`fill` is a value that stands for nodata, and is not to be drawn."""
        unit = (
            styles.renderers.depth_unit(writer.record.datum) if look == "depth" and writer.unit == "m" else writer.unit
        )
        self.finish_in_style(name, writer, styles.renderers.raster(writer.sample(), look, band, unit, fill), title)

    def finish_in_style(self, name: str, writer: RasterWriter, style: Style, title: str) -> None:
        """Finish a raster that has a style of its own."""
        writer.finish(title.partition(" – ")[0] if " – " in title else "")
        output = self._outputs[name]
        output.style, output.title, output.written = style, title, True

    def raster(self, name: str, values: Array, lattice: Lattice, record: Record, look: str, title: str) -> None:
        writer = self.raster_writer(name, lattice, values.dtype, record)
        writer.write(values)
        self.finish_raster(name, writer, look, title)

    def make_room(self, name: str, table: Table) -> None:
        """Put a temporary GeoPackage in place of a temporary layer that is past the memory budget.

        So too for a large one between the steps of our models, where a file is several times as fast.
        """
        destination, needed = self._destinations[name], memory.of_rows(len(table), len(table.columns))
        is_passed_on = self._outputs[name].is_passed_on and len(table) > writing.vector_files.MOST_INDEXED
        if not destination.holds_rows or (needed <= memory.budget() and not is_passed_on):
            return
        if destination.address.provider != "memory":
            raise memory.too_large(needed, tr("Write to a new GeoPackage (.gpkg)"))
        path = QgsProcessingUtils.generateTempFilename(f"{name}.gpkg")
        if not is_passed_on:
            log.note(tr("The table is past the memory budget, so it goes to the temporary file {path}.", path=path))
        request = replace(self._outputs[name].request, text=path)
        self._destinations[name] = writing.claims.destination_for(request, self._context, self._algorithm.name())

    def table(self, name: str, table: Table, style: Style | None, title: str, record: Record) -> None:
        def style_and_record(layer: QgsMapLayer) -> None:
            if style:
                style(layer)
            stored_records.put_in_layer(layer, record)

        output, destination = self._outputs[name], self._destinations[name]
        destination.write_table(replace(table, record=record))
        output.written = True
        if not isinstance(destination, writing.destinations.Appended):  # that layer is the user's, and keeps its look
            output.style, output.title = style_and_record, title

    def page(self, name: str, text: str) -> None:
        try:
            self._staged(name).path.write_text(text, encoding="utf-8")
        except OSError as error:
            raise cannot_write(self._staged(name).target, error) from None
        self._outputs[name].written = True

    def commit(self) -> dict[str, str]:
        due = [name for name in self._destinations if name not in self._outputs or self._outputs[name].written]
        # A slow one may be cancelled or fail, so it goes first. Once one output is in place, the rest must follow.
        due.sort(key=lambda name: not self._destinations[name].slow_commit)
        with self._turn_to_write():
            progress.checkpoint()
            for number, name in enumerate(due):
                with progress.past_cancelling() if number else nullcontext():
                    self._destinations[name].commit()
                self._results[name] = self._destinations[name].result
            for name in due:
                if name in self._outputs:
                    self._store_style(name)
                    self._load_on_completion(name)
        return self._results

    def _store_style(self, name: str) -> None:
        output, address = self._outputs[name], self._destinations[name].address
        if output.style is None or address.path is None:
            return
        is_raster = isinstance(output.declared, RasterOut)
        if not is_raster and address.path.suffix.lower() == ".gpkg":
            styles.files.in_geopackage(output.style, address.path, address.table or address.path.resolve().stem)
        elif self._results[name] == str(address.path):
            styles.files.beside(output.style, address.path, is_raster)

    def _load_on_completion(self, name: str) -> None:
        output, hints = self._outputs[name], QgsProcessingUtils.LayerHint
        if output.project is not None and output.request.kind:
            hint = hints.Raster if isinstance(output.declared, RasterOut) else hints.Vector
            details = QgsProcessingContext.LayerDetails(
                output.given_name or output.declared.label, output.project, name, hint
            )
            self._context.addLayerToLoadOnCompletion(self._results[name], details)

    def discard(self) -> None:
        while self._writers:
            self._writers.pop().close()
        for destination in self._destinations.values():
            destination.discard()

    def style_layers(self, context: QgsProcessingContext) -> dict[str, str]:
        """On the main thread: style and name the layers that Processing holds or is about to load."""
        for name, output in self._outputs.items():
            if not output.style or name not in self._results:
                continue
            result = self._results[name]
            if (layer := context.temporaryLayerStore().mapLayer(result)) is not None:
                output.style(layer)
                layer.setName(output.title)
            if context.willLoadLayerOnCompletion(result):
                details = context.layerToLoadOnCompletionDetails(result)
                if details.name in ("", output.declared.label, output.declared.name):
                    details.name, details.forceName = output.title, True
                _waiting.append(_StyleOnLoad(output.style))
                details.setPostProcessor(_waiting[-1])
        return self._results
