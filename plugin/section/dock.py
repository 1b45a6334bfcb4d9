"""The section dock: its controls, and what they set going."""

from __future__ import annotations

from dataclasses import replace
from html import escape
from itertools import count
from pathlib import Path
from typing import Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsMapLayer,
    QgsMapLayerProxyModel,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsDockWidget, QgsMapCanvas, QgsMapLayerComboBox, QgsVertexMarker
from qgis.PyQt import QtWidgets
from qgis.PyQt.QtCore import QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import QWidget

from ...processing_provider.algorithms.common.field_kind import FIELD_TYPE
from ...processing_provider.algorithms.common.heights import SENSOR_HEIGHT
from ...processing_provider.formats.provenance.record import FIELD_TYPES, Record
from ...processing_provider.geophysics.core.errors import InputError
from ...processing_provider.layers.compat import crs_of
from ...processing_provider.layers.raster import choice
from ...processing_provider.runtime.translation import right_to_left, tr
from . import figure, line_tool
from .content import Depth
from .job import LETTER, SectionJob
from .view import SectionView

UNKNOWN_HEIGHT = -1.0  # the spin box's least value, one step under the ground


def layer_box(kind: QgsMapLayerProxyModel.Filter) -> QgsMapLayerComboBox:
    box = QgsMapLayerComboBox()
    box.setFilters(kind)
    box.setExcludedProviders(["wms", "arcgismapserver"])
    box.setSizeAdjustPolicy(QtWidgets.QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(18)
    return box


def button_for(text: str, tip: str, act: Callable[[], object]) -> QtWidgets.QPushButton:
    button = QtWidgets.QPushButton(text)
    button.setToolTip(tip)
    button.clicked.connect(lambda: act())
    return button


def _in_words(depth: Depth) -> str:
    if np.isnan(depth.low + depth.high):
        return tr("{depth:.0f} m, {shape}", depth=depth.depth, shape=depth.shape)
    return tr("{shape}: {depth:.0f} m ({low:.0f} to {high:.0f})", **vars(depth))


def _free_letter() -> str:
    """The first that no kept section has."""
    taken = {layer.customProperty(LETTER) for layer in QgsProject.instance().mapLayers().values()}
    return next(name for n in count() if (name := chr(ord("A") + n % 26) + str(n // 26 or "")) not in taken)


class SectionDock(QgsDockWidget):
    def __init__(self, canvas: QgsMapCanvas, parent: QWidget | None = None, view: SectionView | None = None) -> None:
        super().__init__(tr("Depth section"), parent)
        self.setObjectName("PlumblineSection")
        self.canvas, self.view = canvas, view or SectionView()
        self.job: SectionJob | None = None
        self.line: tuple[QgsGeometry, QgsCoordinateReferenceSystem] | None = None
        self.tool, self._band, self.marker = (
            line_tool.LineTool(canvas),
            line_tool.rubber_band(canvas),
            QgsVertexMarker(canvas),
        )
        self.marker.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
        self.marker.setColor(figure.INK)
        self.marker.setIconSize(14)
        self.marker.setPenWidth(3)
        self.marker.hide()
        self._create_controls()
        self._lay_out()
        self.tool.drawn.connect(lambda line: self.compute(line, canvas.mapSettings().destinationCrs()))
        self.tool.deactivated.connect(lambda: self.draw_button.setChecked(False))
        self.view.hovered.connect(self._mark)
        for box in (self.raster, self.geology, self.dem, self.field_type):
            box.activated.connect(self._compute_again)
        self.raster.layerChanged.connect(self._take_record)
        self.sensor_height.valueChanged.connect(self._compute_again)
        self.closed.connect(self.clear)
        QgsProject.instance().cleared.connect(self.clear)
        self._refresh()

    def _create_controls(self) -> None:
        kinds = QgsMapLayerProxyModel.Filter
        self.raster, self.geology = layer_box(kinds.RasterLayer), layer_box(kinds.PolygonLayer)
        self.geology.setAllowEmptyLayer(True)
        self.dem = layer_box(kinds.RasterLayer)
        self.dem.setAllowEmptyLayer(True)
        self.dem.setLayer(None)
        self.field_type, self.sensor_height = QtWidgets.QComboBox(), QtWidgets.QDoubleSpinBox()
        self.field_type.addItems([*FIELD_TYPE.options, tr("Not stated")])
        self.sensor_height.setRange(UNKNOWN_HEIGHT, 100_000)
        self.sensor_height.setSpecialValueText(tr("Not known"))
        self.sensor_height.setDecimals(1)
        self.sensor_height.setKeyboardTracking(False)
        self.sensor_height.setToolTip(SENSOR_HEIGHT.help)
        self._take_record(self.raster.currentLayer())
        self.draw_button = button_for(
            tr("Draw a line"), tr("Click each corner on the map, and right-click to end."), self._toggle_drawing
        )
        self.draw_button.setCheckable(True)
        self.selected_button = button_for(
            tr("Use selected line"), tr("Takes the line that is selected on the map."), self.use_selected
        )
        self.keep_button = button_for(
            tr("Keep as layer"),
            tr("Adds the line and its depths to the map as scratch layers. Use Make Permanent to store them."),
            self.keep,
        )
        self.save_button = button_for(tr("Save figure…"), tr("As PNG, SVG or PDF."), self._choose_figure_file)
        self.cancel_button = button_for(tr("Cancel"), "", self._cancel)
        self.status, self.progress = QtWidgets.QLabel(), QtWidgets.QProgressBar()
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.status.setWordWrap(True)
        self.progress.setMaximumWidth(140)

    def start_on(self, active: QgsMapLayer | None) -> None:
        """The field, and the uppermost polygons that the map shows."""
        project = QgsProject.instance()
        if (field := choice.field_layer(project, active)) is not None:
            self.raster.setLayer(field)
            self._take_record(field)
        offered = [self.geology.layer(row) for row in range(self.geology.count())]
        self.geology.setLayer(next((one for one in project.layerTreeRoot().checkedLayers() if one in offered), None))

    def _take_record(self, layer: QgsRasterLayer | None) -> None:
        """Show the grid's own kind of field and height, so that those of another grid do not linger."""
        record = Record() if layer is None else choice.record_of(layer)
        self.field_type.setCurrentIndex((*FIELD_TYPES, "").index(record.quantity.field_type))
        with QSignalBlocker(self.sensor_height):
            self.sensor_height.setValue(UNKNOWN_HEIGHT if record.sensor_height is None else record.sensor_height)

    def _lay_out(self) -> None:
        form = QtWidgets.QFormLayout()
        form.addRow(tr("Grid"), self.raster)
        form.addRow(FIELD_TYPE.label, self.field_type)
        form.addRow(tr("Sensor height (m)"), self.sensor_height)
        form.addRow(tr("Geological map"), self.geology)
        form.addRow(tr("Terrain (DEM)"), self.dem)
        buttons = QtWidgets.QGridLayout()
        for number, button in enumerate((self.draw_button, self.selected_button, self.keep_button, self.save_button)):
            buttons.addWidget(button, *divmod(number, 2))
        form.addRow(buttons)
        footer = QtWidgets.QHBoxLayout()
        footer.addWidget(self.status, 1)
        footer.addWidget(self.progress)
        footer.addWidget(self.cancel_button)
        (data := QtWidgets.QWidget()).setLayout(form)
        self.tabs, parted = QtWidgets.QTabWidget(), QtWidgets.QSplitter()
        self.tabs.addTab(data, tr("Data"))
        parted.addWidget(self.tabs)
        parted.addWidget(self.view)
        parted.setStretchFactor(1, 1)
        body = QtWidgets.QWidget()
        column = QtWidgets.QVBoxLayout(body)
        column.addWidget(parted, 1)
        column.addLayout(footer)
        self.setWidget(body)
        if right_to_left():
            self.setLayoutDirection(Qt.LayoutDirection.RightToLeft)

    def _toggle_drawing(self) -> None:
        (self.canvas.setMapTool if self.draw_button.isChecked() else self.canvas.unsetMapTool)(self.tool)

    def use_selected(self) -> None:
        for layer in [self.canvas.currentLayer(), *self.canvas.layers()]:
            if isinstance(layer, QgsVectorLayer) and layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
                for feature in layer.getSelectedFeatures():
                    whole = feature.geometry().mergeLines() if feature.geometry().isMultipart() else feature.geometry()
                    parts = [QgsGeometry(part.curveToLine()) for part in whole.constParts()]
                    if parts:
                        self.compute(max(parts, key=QgsGeometry.length), crs_of(layer))
                        return
        self.status.setText(tr("No line is selected. Select one on the map, or draw one."))

    def stated(self) -> tuple[int | None, float | None]:
        """Return the kind of field and the sensor's height, each None where it is not known."""
        kind, height = self.field_type.currentIndex(), self.sensor_height.value()
        return kind if kind < len(FIELD_TYPES) else None, height if height >= 0 else None

    def _compute_again(self) -> None:
        if self.line:
            self.compute(*self.line)

    def compute(self, line: QgsGeometry, crs: QgsCoordinateReferenceSystem) -> None:
        self._drop_job()
        self.line = QgsGeometry(line), crs
        self._band.setToGeometry(line, crs)
        if self.raster.currentLayer() is None or not self.raster.currentLayer().isValid():
            self.status.setText(tr("There is no grid. Add a raster of the field to the project."))
            return
        grid, geology, dem = (box.currentLayer() for box in (self.raster, self.geology, self.dem))
        self.job = SectionJob(_free_letter(), line, crs, grid, geology, dem, *self.stated())
        self.job.changed.connect(self._refresh)
        self.job.ended.connect(self._ended)
        self.job.progressed.connect(self._show_progress)
        self.job.start()
        self.status.setText(tr("Working…"))
        self._refresh()

    def _show_progress(self, percent: float) -> None:
        self.progress.setValue(int(percent))

    def _refresh(self) -> None:
        section, solutions = (self.job.section, self.job.solutions) if self.job else (None, None)
        self.view.show_section(section)
        self.keep_button.setEnabled(solutions is not None)
        self.save_button.setEnabled(section is not None)
        self._refresh_progress()

    def is_working(self) -> bool:
        """Return whether something goes on in the background."""
        return self.job is not None and self.job.running

    def _refresh_progress(self) -> None:
        for widget in (self.progress, self.cancel_button):
            widget.setVisible(self.is_working())

    def _ended(self) -> None:
        self._refresh()
        if self.job is not None:
            self.status.setText(self.job.summary())

    def _cancel(self) -> None:
        if self.job is not None:
            self.job.cancel()

    def _drop_job(self) -> None:
        if self.job is not None:
            self.job.blockSignals(True)
            self.job.cancel()
            self.job = None
        self._refresh()

    def _mark(self, distance: float | None) -> None:
        section = self.view.section
        self.marker.setVisible(section is not None and distance is not None)
        if section is None or distance is None:
            self.view.setToolTip("")
            return
        to_map = QgsCoordinateTransform(section.crs, self.canvas.mapSettings().destinationCrs(), QgsProject.instance())
        self.marker.setCenter(to_map.transform(section.place(distance)))
        lines = [f"{distance:.0f} m: {np.interp(distance, section.distance, section.values):.6g}"]
        lines += [unit.name for unit in section.units if unit.start <= distance < unit.end]
        near = [depth for depth in section.depths if abs(depth.distance - distance) < np.ptp(section.distance) / 80]
        near += [replace(one.at(distance), shape=tr("Depth to basement")) for one in section.basements]
        lines += [_in_words(depth) for depth in near if np.isfinite(depth.depth)]
        self.view.setToolTip("<qt>" + "<br>".join(map(escape, lines)) + "</qt>")

    def keep(self) -> None:
        if self.job is not None and self.job.solutions is not None:
            for layer in self.job.take_layers():
                QgsProject.instance().addMapLayer(layer, False)
                QgsProject.instance().layerTreeRoot().insertLayer(0, layer)
            self._refresh()

    def _choose_figure_file(self) -> None:
        kinds = {"PNG (*.png)": ".png", "SVG (*.svg)": ".svg", "PDF (*.pdf)": ".pdf"}
        dialog = QtWidgets.QFileDialog(self, tr("Save figure…"), QgsProject.instance().homePath(), ";;".join(kinds))
        dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("png")  # so that the dialog asks before it replaces the file that is really written
        dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(kinds[kind]))
        if dialog.exec():
            self.save_figure(Path(dialog.selectedFiles()[0]))

    def save_figure(self, path: Path) -> None:
        if self.view.section is not None:
            try:
                figure.save(self.view.figure(self.view.section, figure.SAVED), path)
                self.status.setText(tr("Saved {path}", path=path))
            except InputError as error:
                self.status.setText(str(error))

    def clear(self) -> None:
        self._drop_job()
        self.line = None
        self._band.reset(QgsWkbTypes.GeometryType.LineGeometry)
        self.canvas.unsetMapTool(self.tool)
        self.status.clear()

    def release(self) -> None:
        """Before the plugin unloads."""
        self.clear()
        QgsProject.instance().cleared.disconnect(self.clear)
        for item in (self._band, self.marker, self.tool.band):
            self.canvas.scene().removeItem(item)
