"""The controls of a model: its tools and its table, and its settings."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable

from qgis.core import QgsMapLayerProxyModel
from qgis.PyQt import QtWidgets

from ...processing_provider.algorithms.common import main_field
from ...processing_provider.algorithms.modelling.sections import REGIONAL
from ...processing_provider.geophysics.numerics.arrays import Array
from ...processing_provider.runtime.translation import directed, tr
from ..section.dock import button_for, layer_box
from .table import BodyTable
from .view import DRAWING, MOVING, SPLITTING, EditorView

Actions = Mapping[str, Callable[[], object]]
ELEMENTS = (*main_field.ANGLES, main_field.INTENSITY)
FARTHEST = 1e6  # metres


def _menu_button(text: str, actions: Actions) -> QtWidgets.QPushButton:
    button = QtWidgets.QPushButton(text)
    button.setMenu(menu := QtWidgets.QMenu(button))
    for words, act in actions.items():
        menu.addAction(directed(words)).triggered.connect(lambda _, act=act: act())
    return button


def _spin_box(low: float, high: float, decimals: int = 0) -> QtWidgets.QDoubleSpinBox:
    box = QtWidgets.QDoubleSpinBox()
    box.setDecimals(decimals)
    box.setRange(low, high)
    box.setKeyboardTracking(False)
    return box


class ToolsPanel(QtWidgets.QWidget):
    """The choice of model, the tools and the table of bodies."""

    def __init__(
        self,
        view: EditorView,
        begin: Callable[[], object],
        fit: Callable[[], object],
        starts: Actions,
        exports: Actions,
    ) -> None:
        super().__init__()
        self._view, self.models, self.table = view, QtWidgets.QComboBox(), BodyTable()
        self.models.setToolTip(tr("The project's models. Each opens with its own line and settings."))
        self.new = button_for(
            tr("New model"), tr("Starts one under this line, as a layer that is saved with the project."), begin
        )
        self.draw = button_for(
            tr("Draw a body"),
            tr("Click each corner in the section, and right-click to end."),
            lambda: self._toggle(DRAWING),
        )
        self.split = button_for(
            tr("Split"), tr("Click the two ends of a fault, right across the bodies."), lambda: self._toggle(SPLITTING)
        )
        self.delete = button_for(tr("Delete"), tr("Takes out the selected body."), view.delete_selected)
        self.undo, self.redo = (
            button_for(tr("Undo"), "", lambda: self._step(-1)),
            button_for(tr("Redo"), "", lambda: self._step(1)),
        )
        self.fit = button_for(tr("Fit now"), tr("Adjusts the corners and the rock that are not locked."), fit)
        self.start, self.export = _menu_button(tr("Add from"), starts), _menu_button(tr("Export"), exports)
        self.draw.setCheckable(True)
        self.split.setCheckable(True)
        grid = QtWidgets.QGridLayout(self)
        grid.addWidget(self.models, 0, 0, 1, 3)
        grid.addWidget(self.new, 0, 3)
        for number, button in enumerate(
            (self.draw, self.start, self.split, self.delete, self.undo, self.redo, self.fit, self.export)
        ):
            grid.addWidget(button, 1 + number // 4, number % 4)
        grid.addWidget(self.table, 3, 0, 1, 4)
        view.mode_changed.connect(self._show_mode)

    def _step(self, by: int) -> None:
        if self._view.model is not None:
            self._view.model.step(by)

    def _toggle(self, mode: int) -> None:
        self._view.set_mode(MOVING if self._view.mode == mode else mode)
        self._view.setFocus()

    def _show_mode(self) -> None:
        self.draw.setChecked(self._view.mode == DRAWING)
        self.split.setChecked(self._view.mode == SPLITTING)

    def refresh(self) -> None:
        """Show the view's model, and offer what can be done with it."""
        model = self._view.model
        is_free = model is not None and not model.is_busy
        for widget in (self.draw, self.start, self.table):
            widget.setEnabled(is_free)
        for widget in (self.split, self.delete, self.fit, self.export):
            widget.setEnabled(is_free and bool(model and model.pieces))
        self.undo.setEnabled(bool(model and model.can_step(-1)))
        self.redo.setEnabled(bool(model and model.can_step(1)))
        self.table.fill(model)


class SettingsPanel(QtWidgets.QWidget):
    """What a model needs beside the data: the main field, the regional, wells, the depth shown and an image."""

    def __init__(self, choose_image: Callable[[], object], drop_image: Callable[[], object]) -> None:
        super().__init__()
        self.date, self.degree, self.deepest = (
            QtWidgets.QLineEdit(),
            _spin_box(REGIONAL.low, REGIONAL.high),
            _spin_box(1, FARTHEST),
        )
        self.date.setToolTip(main_field.DATE.help)
        self.degree.setValue(1)
        self.elements = {one.name: _spin_box(one.low - 1, one.high, 1) for one in ELEMENTS}
        self.wells = layer_box(QgsMapLayerProxyModel.Filter.PointLayer)
        self.wells.setAllowEmptyLayer(True)
        self.wells.setLayer(None)
        form = QtWidgets.QFormLayout(self)
        form.addRow(main_field.DATE.label, self.date)
        for one in ELEMENTS:
            self.elements[one.name].setSpecialValueText(tr("From the date"))
            self.elements[one.name].setValue(one.low - 1)
            form.addRow(one.label, self.elements[one.name])
        form.addRow(REGIONAL.label, self.degree)
        form.addRow(tr("Wells"), self.wells)
        form.addRow(tr("Depth shown (m)"), self.deepest)
        form.addRow(
            button_for(tr("Image behind…"), tr("Such as a seismic section in depth."), choose_image),
            button_for(tr("No image"), "", drop_image),
        )

    def main_field(self) -> dict[str, Any]:
        """Return what was typed of the main field, by parameter, and None for the rest."""
        typed = {name: box.value() if box.value() > box.minimum() else None for name, box in self.elements.items()}
        return {main_field.DATE.name: self.date.text().strip() or None, **typed}

    def set_main_field(self, typed: Mapping[str, Any]) -> None:
        """Show what `main_field` gave."""
        self.date.setText(typed[main_field.DATE.name] or "")
        for name, box in self.elements.items():
            box.setValue(box.minimum() if typed[name] is None else typed[name])


def ask_image_corners(parent: QtWidgets.QWidget, corners: Array) -> list[float] | None:
    """Return an image's left, top, right and bottom in metres, starting from these. None if the user gives up."""
    dialog = QtWidgets.QDialog(parent)
    dialog.setWindowTitle(tr("Where the image lies"))
    form, boxes = QtWidgets.QFormLayout(dialog), [_spin_box(-FARTHEST, FARTHEST) for _ in range(4)]
    labels = (
        tr("Distance at its left (m)"),
        tr("Elevation at its top (m)"),
        tr("Distance at its right (m)"),
        tr("Elevation at its bottom (m)"),
    )
    for label, box, value in zip(labels, boxes, corners.ravel().tolist()):
        box.setValue(value)
        form.addRow(label, box)
    kinds = QtWidgets.QDialogButtonBox.StandardButton
    form.addRow(buttons := QtWidgets.QDialogButtonBox(kinds.Ok | kinds.Cancel))
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return [box.value() for box in boxes] if dialog.exec() else None
