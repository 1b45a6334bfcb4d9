"""Draws a line on the map: click its corners, and right-click or double-click to end."""

from __future__ import annotations

from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeyEvent

from .figure import ACCENT


def rubber_band(canvas: QgsMapCanvas) -> QgsRubberBand:
    band = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.LineGeometry)
    band.setColor(ACCENT)
    band.setWidth(2)
    return band


class LineTool(QgsMapTool):
    drawn = pyqtSignal(QgsGeometry)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.band = rubber_band(canvas)
        self._corners: list[QgsPointXY] = []
        self.setCursor(Qt.CursorShape.CrossCursor)

    def _clear(self) -> None:
        self._corners = []
        self.band.reset(QgsWkbTypes.GeometryType.LineGeometry)

    def _add(self, point: QgsPointXY) -> None:
        if not self._corners or point != self._corners[-1]:
            self._corners.append(point)

    def _end(self) -> None:
        corners = self._corners
        self._clear()
        if len(corners) > 1:
            self.drawn.emit(QgsGeometry.fromPolylineXY(corners))

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if self._corners:
            self.band.setToGeometry(QgsGeometry.fromPolylineXY([*self._corners, event.mapPoint()]), None)

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton or len(self._corners) == 1:
            self._add(event.mapPoint())
        if event.button() == Qt.MouseButton.RightButton:
            self._end()

    def canvasDoubleClickEvent(self, event: QgsMapMouseEvent) -> None:
        self._end()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._clear()

    def deactivate(self) -> None:
        self._clear()
        super().deactivate()
