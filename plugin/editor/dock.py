"""The section dock with its models: opens them, keeps their settings, and sets fits and exports going."""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsGeometry,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QSignalBlocker
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import QFileDialog, QWidget

from ...processing_provider.algorithms.common import known_depths, profile_runs
from ...processing_provider.algorithms.framework.arguments import Arguments
from ...processing_provider.algorithms.modelling import section_runs, sections
from ...processing_provider.geophysics.core import log
from ...processing_provider.geophysics.core.errors import InputError
from ...processing_provider.layers.modelling.sections import contacts
from ...processing_provider.layers.snapshots import RasterInput, VectorInput
from ...processing_provider.layers.vector import wells
from ...processing_provider.runtime.translation import isolated, tr
from ..section.content import Section
from ..section.dock import SectionDock
from ..section.job import line_layer
from . import export, starts, storage
from .figure import Backdrop
from .fit_task import FitTask
from .model import EditedModel
from .panel import SettingsPanel, ToolsPanel, ask_image_corners
from .storage import SETTINGS, DrawnBody
from .view import MOVING, EditorView

SHOWN_DEPTH = 0.25  # of the line's length, for a new model
WIDEST_IMAGE = 2500  # pixels; a wider one would slow every redraw


class ModelDock(SectionDock):
    view: EditorView

    def __init__(self, canvas: QgsMapCanvas, parent: QWidget | None = None) -> None:
        self._fit: FitTask | None = None
        self._image, self._last_model = "", ""
        super().__init__(canvas, parent, EditorView())
        sources = {
            tr("The map's contacts"): starts.contacts,
            tr("A depth to basement"): starts.basement,
            tr("The automatic depths"): starts.depths,
            tr("Fitted targets"): starts.targets,
        }
        exports = {
            tr("Save figure…"): self._choose_figure_file,
            tr("Bodies in 3D, on the map"): self.add_solids,
            tr("Bodies as DXF…"): self._choose_dxf_file,
        }
        self.tools = ToolsPanel(
            self.view,
            self.begin,
            self.fit,
            {words: partial(self.add_from, one) for words, one in sources.items()},
            exports,
        )
        self.settings = SettingsPanel(self._choose_image, lambda: self.show_image("", [0.0] * 4))
        self.tabs.addTab(self.tools, tr("Model"))
        self.tabs.addTab(self.settings, tr("Settings"))
        self.tools.models.activated.connect(
            lambda: self.open(QgsProject.instance().mapLayer(self.tools.models.currentData()))
        )
        self.settings.date.editingFinished.connect(self._read_again)
        self.settings.wells.activated.connect(self._read_again)
        for box in (*self.settings.elements.values(), self.settings.degree):
            box.valueChanged.connect(self._read_again)
        self.settings.deepest.valueChanged.connect(self._zoom)
        self.view.zoomed.connect(self.settings.deepest.setValue)
        QgsProject.instance().layersWillBeRemoved["QStringList"].connect(self._let_go_of)
        self.tabs.currentChanged.connect(self._show_model)
        self._show_model()

    @property
    def model(self) -> EditedModel | None:
        """The one that is open."""
        return self.view.model

    @contextmanager
    def _telling(self) -> Iterator[None]:
        """Show a refusal in the status line."""
        try:
            with log.muted():
                yield
        except InputError as error:
            self.status.setText(str(error))

    def _boxes(self) -> dict[str, QWidget]:
        return {"grid": self.raster, "geology": self.geology, "dem": self.dem, "wells": self.settings.wells}

    def state(self) -> str:
        """Return the line and every setting, as JSON."""
        line, crs = self.line or (QgsGeometry(), QgsCoordinateReferenceSystem())
        return json.dumps(
            {
                "line": line.asWkt(),
                "crs": crs.toWkt(crs.WktVariant.WKT_PREFERRED),
                "layers": {name: box.currentLayer() and box.currentLayer().id() for name, box in self._boxes().items()},
                "field_type": self.field_type.currentIndex(),
                "sensor_height": self.sensor_height.value(),
                "main_field": self.settings.main_field(),
                "regional": self.settings.degree.value(),
                "deepest": self.settings.deepest.value(),
                "image": [
                    QgsProject.instance().writePath(self._image),
                    *self.view.backdrop.image_corners.ravel().tolist(),
                ],
                "model": self.model and self.model.layer.id(),
            }
        )

    def resume(self, state: str, layer: QgsMapLayer | None = None) -> None:
        """Go on from a `state`, with this model or else the one that it names."""
        stated, project = json.loads(state), QgsProject.instance()
        self.clear()
        lost = [
            name for name in ("grid", "dem") if stated["layers"][name] and not project.mapLayer(stated["layers"][name])
        ]
        for name, box in self._boxes().items():
            if name != "grid" or not lost:
                box.setLayer(project.mapLayer(stated["layers"][name] or ""))
        self.field_type.setCurrentIndex(stated["field_type"])
        self.sensor_height.setValue(stated["sensor_height"])
        self.settings.set_main_field(stated["main_field"])
        self.settings.degree.setValue(stated["regional"])
        self.settings.deepest.setValue(stated["deepest"])
        self.show_image(project.readPath(stated["image"][0]), stated["image"][1:])
        self.compute(QgsGeometry.fromWkt(stated["line"]), QgsCoordinateReferenceSystem.fromWkt(stated["crs"]))
        if (layer := layer or project.mapLayer(stated["model"] or "")) is None:
            return
        with self._telling():
            if lost and not (self.raster.currentLayer() and (self.dem.currentLayer() or "dem" not in lost)):
                raise InputError(tr("The model's grid or DEM is no longer in the project. Add it again."))
            self._edit(layer, self._read())

    def open(self, layer: QgsMapLayer | None) -> None:
        """Open a model with its own line and settings."""
        if layer is not None:
            self.resume(layer.customProperty(SETTINGS), layer)

    def start_on(self, active: QgsMapLayer | None) -> None:
        """The model that is selected or was last open, or else the field."""
        models = storage.models_in(QgsProject.instance())
        super().start_on(active)
        self.open(active if active in models else next((one for one in models if one.id() == self._last_model), None))
        self._show_model()

    def _read(self) -> section_runs.LineData:
        """Return the line's readings, and take its wells."""
        grid, dem, drilled = (box.currentLayer() for box in (self.raster, self.dem, self.settings.wells))
        if self.line is None or grid is None:
            raise InputError(tr("Pick a grid, then draw a line across an anomaly, or select one."))
        lines, values = line_layer("1", *self.line), {one.name: one.default for one in sections.TOOLS[1].parameters}
        values.update(self.settings.main_field(), **dict(zip(("FIELD_TYPE", "SENSOR_HEIGHT"), self.stated())))
        values.update(PROFILES=VectorInput(lines, QgsExpressionContext()), INPUT=RasterInput.of_layer(grid))
        values.update(DEM=None if dem is None else RasterInput.of_layer(dem))
        values.update(WELLS=None if drilled is None else VectorInput(drilled, QgsExpressionContext()))
        args, self.view.backdrop.wells = Arguments(values, QgsProject.instance().transformContext()), None
        with args.inputs:
            data = section_runs.read(args, profile_runs.Profiles(args), True)
            with self._telling():
                if found := known_depths.wells_of(args, data.lines[0].ground.crs):
                    [near] = wells.on_lines(found, data.lines)
                    self.view.backdrop.wells, self.view.backdrop.well_names = (
                        contacts(near, data.lines[0]),
                        near.names.tolist(),
                    )
        return data

    def _edit(self, layer: QgsVectorLayer, data: section_runs.LineData) -> None:
        self._close_model()
        self.view.model = model = EditedModel(layer, data, int(self.settings.degree.value()))
        model.changed.connect(self.view.update)
        model.stored.connect(self._show_model)
        model.said.connect(self.status.setText)
        self._last_model = layer.id()
        self.tabs.setCurrentWidget(self.tools)
        self._keep_settings()
        self._show_model()

    def begin(self) -> None:
        """Start a model under the line."""
        with self._telling():
            data, project = self._read(), QgsProject.instance()
            name = tr("Section model {number}", number=len(storage.models_in(project)) + 1)
            self._edit(storage.new_layer(project, name), data)
            self.settings.deepest.setValue(SHOWN_DEPTH * data.lands[0].length + float(np.ptp(data.lands[0].ground)))
            self.status.setText(
                tr(
                    "Draw a body, or add some from what is known. Drag corners, edges or bodies. "
                    "Double-click an edge to add a corner, and right-click one to delete it."
                )
            )

    def _keep_settings(self) -> None:
        if self.model is not None and self.model.layer.customProperty(SETTINGS) != (state := self.state()):
            self.model.layer.setCustomProperty(SETTINGS, state)
            QgsProject.instance().setDirty(True)
        self.view.update()

    def _read_again(self) -> None:
        """Model the readings as the settings now give them. If they cannot be, the model closes as it was."""
        if (model := self.model) is None:
            return
        self._cancel_fit()
        with self._telling(), ExitStack() as failure:
            failure.callback(self._close_model)
            model.degree = int(self.settings.degree.value())
            model.take(self._read())
            failure.pop_all()
            self._keep_settings()

    def _zoom(self, deepest: float) -> None:
        self.view.backdrop.deepest = deepest
        self._keep_settings()

    def compute(self, line: QgsGeometry, crs: QgsCoordinateReferenceSystem) -> None:
        """Another line closes the model, which stays in its layer."""
        if self.line is None or line.asWkt() != self.line[0].asWkt():
            self._close_model()
            self._last_model = ""
        super().compute(line, crs)
        self._read_again()

    def _show_model(self) -> None:
        with QSignalBlocker(box := self.tools.models):
            box.clear()
            for layer in storage.models_in(QgsProject.instance()):
                box.addItem(layer.name(), layer.id())
            box.setCurrentIndex(box.findData(self.model.layer.id()) if self.model else -1)
        self.tools.refresh()
        self._refresh_progress()
        self.view.update()

    def is_working(self) -> bool:
        return super().is_working() or bool(self.model and self.model.is_busy)

    def _ended(self) -> None:
        """An open model's own messages count for more than the depths'."""
        self._refresh() if self.model and self.status.text() != tr("Working…") else super()._ended()

    def _close_model(self) -> None:
        self._cancel_fit()
        if (model := self.model) is not None:
            model.layer.afterCommitChanges.disconnect(model.reread)
            model.blockSignals(True)
            self.view.model = None
            self.view.set_mode(MOVING)
            self._show_model()

    def _let_go_of(self, ids: list[str]) -> None:
        if self.model is not None and self.model.layer.id() in ids:
            self._close_model()

    def add_from(self, start: Callable[[EditedModel, Section, float], list[DrawnBody]]) -> None:
        """Add the bodies that one of `starts` gives."""
        if self.model is not None and self.view.section is not None:
            with self._telling():
                self.model.commit(
                    [*self.model.pieces, *start(self.model, self.view.section, self.view.backdrop.deepest)]
                )

    def fit(self) -> None:
        """Fit the model in the background."""
        if self.model is not None and self.model.pieces and not self.model.is_busy:
            self.view.set_mode(MOVING)
            self._fit = FitTask(self.model, self.view.backdrop.wells)
            self._fit.progressChanged.connect(self._show_progress)
            self.status.setText(tr("Working…"))
            self._fit.start()

    def _cancel_fit(self) -> None:
        if self._fit is not None:
            self._fit.log.is_cancelled, self._fit = True, None

    def _cancel(self) -> None:
        self._cancel_fit() if self.model and self.model.is_busy else super()._cancel()

    def show_image(self, path: str, corners: list[float]) -> None:
        """Show an image behind the model, by its left, top, right and bottom in metres. An empty path is none."""
        image, backdrop = QImage(path), self.view.backdrop
        if path and image.isNull():
            self.status.setText(tr("“{name}” cannot be read as an image.", name=path))
        image = image.scaledToWidth(WIDEST_IMAGE) if image.width() > WIDEST_IMAGE else image
        self._image, backdrop.image, backdrop.image_corners = (
            path,
            None if image.isNull() else image,
            np.reshape(corners, (2, 2)),
        )
        self._keep_settings()

    def _choose_image(self) -> None:
        if (model := self.model) is None:
            return
        path = QFileDialog.getOpenFileName(
            self, tr("Image behind…"), QgsProject.instance().homePath(), "(*.png *.jpg *.jpeg *.tif *.tiff *.bmp)"
        )[0]
        top = model.land.ground.max()
        whole = np.column_stack([model.land.distance[[0, -1]], [top, top - self.view.backdrop.deepest]])
        if path and (corners := ask_image_corners(self, whole)):
            self.show_image(path, corners)

    def add_solids(self) -> None:
        """Add the bodies to the map in three dimensions."""
        if self.model is not None:
            with self._telling():
                name = f"{tr('Bodies in 3D')} – {isolated(self.model.layer.name())}"
                QgsProject.instance().addMapLayer(export.as_layer(self.model, name))

    def _choose_dxf_file(self) -> None:
        dialog = QFileDialog(self, tr("Bodies as DXF…"), QgsProject.instance().homePath(), "DXF (*.dxf)")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("dxf")
        if dialog.exec():
            self.save_dxf(Path(dialog.selectedFiles()[0]))

    def save_dxf(self, path: Path) -> None:
        """Write the bodies as DXF."""
        if self.model is not None:
            with self._telling():
                crs = export.save_dxf(self.model, path)
                self.status.setText(tr("Saved {path}", path=path) + f" {crs}")

    def clear(self) -> None:
        self._close_model()
        self.view.backdrop, self._image = Backdrop(self.view.backdrop.deepest), ""
        super().clear()

    def release(self) -> None:
        QgsProject.instance().layersWillBeRemoved["QStringList"].disconnect(self._let_go_of)
        super().release()
