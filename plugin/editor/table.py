"""The table of a model's bodies: names, colours, properties and locks."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.PyQt.QtCore import QSignalBlocker, Qt, QTimer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAbstractItemView, QColorDialog, QTableWidget, QTableWidgetItem

from ...processing_provider.formats import numbers as spelling
from ...processing_provider.geophysics.sections.drawing import HOLDS_ROCK, HOLDS_SHAPE
from ...processing_provider.layers.vector.bodies import LARGEST
from ...processing_provider.runtime.translation import tr
from . import storage
from .model import EditedModel
from .storage import DrawnBody

COLUMNS: tuple[str | int, ...] = ("name", "colour", *storage.NUMBERS[:2], HOLDS_ROCK, HOLDS_SHAPE, *storage.NUMBERS[2:])
FLAGS = Qt.ItemFlag
LEFT_TO_RIGHT = "\u200e"  # keeps a minus sign before its number in Persian


def _headings() -> list[tuple[str, str]]:
    """Return each column's short heading, and its full one."""
    return [
        (tr("Name"), tr("Name")),
        ("", tr("Colour. Double-click to change it.")),
        ("kg/m³", tr("Density contrast (kg/m³)")),
        ("SI", tr("Susceptibility contrast (SI)")),
        (tr("Lock rock"), tr("A fit leaves its properties as they are.")),
        (tr("Lock shape"), tr("Neither a fit nor the mouse moves its corners.")),
        ("A/m", tr("Remanence (A/m)")),
        *[(words, words) for words in (tr("Remanence inclination (°)"), tr("Remanence declination (°)"))],
        (tr("Length (m)"), tr("Along the strike. Empty is endless.")),
        (tr("Offset (m)"), tr("Of its middle, to the left of the line.")),
        (tr("Strike (°)"), tr("Clockwise from true north. Empty is square to the line.")),
    ]


def _cell(piece: DrawnBody, column: str | int) -> QTableWidgetItem:
    cell = QTableWidgetItem()
    if isinstance(column, int):
        cell.setFlags(FLAGS.ItemIsEnabled | FLAGS.ItemIsUserCheckable)
        cell.setCheckState(Qt.CheckState.Checked if piece.body.fixed & column else Qt.CheckState.Unchecked)
    elif column == "colour":
        cell.setFlags(FLAGS.ItemIsEnabled)
        cell.setBackground(QColor(piece.colour))
    elif column == "name":
        cell.setText(piece.body.name)
    elif not np.isnan(value := piece.numbers[column]):
        cell.setText(LEFT_TO_RIGHT + f"{float(f'{value:.4g}'):g}")
    return cell


class BodyTable(QTableWidget):
    def __init__(self) -> None:
        super().__init__(0, len(COLUMNS))
        self.model_shown: EditedModel | None = None
        for number, (short, full) in enumerate(_headings()):
            (heading := QTableWidgetItem(short)).setToolTip(full)
            self.setHorizontalHeaderItem(number, heading)
        self.verticalHeader().hide()
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.itemChanged.connect(self._edited)
        self.cellDoubleClicked.connect(self._choose_colour)
        self.currentCellChanged.connect(self._select)

    def fill(self, model: EditedModel | None) -> None:
        """Show a model's bodies."""
        self.model_shown, pieces = model, model.pieces if model else []
        with QSignalBlocker(self):
            self.setRowCount(len(pieces))
            for row, piece in enumerate(pieces):
                for number, column in enumerate(COLUMNS):
                    self.setItem(row, number, _cell(piece, column))
            self.setCurrentCell(model.selected if model else -1, max(self.currentColumn(), 0))
        self.resizeColumnsToContents()

    def _select(self, row: int) -> None:
        if self.model_shown is not None:
            self.model_shown.selected = row
            self.model_shown.changed.emit()

    def _replace(self, model: EditedModel, row: int, piece: DrawnBody) -> None:
        """Later, since the step fills the table afresh while Qt still holds the cell."""
        QTimer.singleShot(0, lambda: model.commit([piece if n == row else one for n, one in enumerate(model.pieces)]))

    def _choose_colour(self, row: int, column: int) -> None:
        if (model := self.model_shown) and COLUMNS[column] == "colour":
            colour = QColorDialog.getColor(QColor(model.pieces[row].colour), self)
            if colour.isValid():
                self._replace(model, row, replace(model.pieces[row], colour=colour.name()))

    def _edited(self, cell: QTableWidgetItem) -> None:
        if (model := self.model_shown) is None:
            return
        piece, column, text = (
            model.pieces[cell.row()],
            COLUMNS[cell.column()],
            cell.text().replace(LEFT_TO_RIGHT, "").strip(),
        )
        if isinstance(column, int):
            body = replace(piece.body, fixed=piece.body.fixed ^ column)
        elif column == "name":
            body = replace(piece.body, name=text or piece.body.name)
        else:
            value = spelling.parse(text) if text else np.nan
            if value is None or abs(value) > LARGEST:
                model.said.emit(
                    tr("“{text}” is no value for that. Write a number, with a point for decimals.", text=text)
                )
                QTimer.singleShot(0, lambda: self.fill(self.model_shown))
                return
            body = storage.with_numbers(piece.body, {**piece.numbers, column: value}, model.traverse.main)
        self._replace(model, cell.row(), replace(piece, body=body))
