"""The widget that shows a section and follows the pointer."""

from __future__ import annotations

from qgis.PyQt.QtCore import QEvent, QLineF, QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from qgis.PyQt.QtWidgets import QWidget

from ...processing_provider.runtime.translation import directed, tr
from .content import Section
from .figure import ACCENT, INK, Figure


class SectionView(QWidget):
    hovered = pyqtSignal(object)  # a distance along the line, or None

    def __init__(self) -> None:
        super().__init__()
        self.section: Section | None = None
        self._distance: float | None = None
        self.setMouseTracking(True)
        self.setMinimumSize(420, 320)

    def show_section(self, section: Section | None) -> None:
        self.section = section
        self._hover(None)

    def figure(self, section: Section, size: QSize) -> Figure:
        """Return the section laid out at a size."""
        return Figure(section, size)

    def _hover(self, distance: float | None) -> None:
        self._distance = distance
        self.hovered.emit(distance)
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.section is not None:
            self._hover(self.figure(self.section, self.size()).distance_at(event.pos().x()))

    def leaveEvent(self, event: QEvent) -> None:
        self._hover(None)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor("white"))
        if self.section is None:
            painter.setPen(INK)
            painter.drawText(
                self.rect(),
                Qt.AlignmentFlag.AlignCenter,
                directed(tr("Pick a grid, then draw a line across an anomaly, or select one.")),
            )
        else:
            figure = self.figure(self.section, self.size())
            figure.paint(painter)
            if self._distance is not None:
                painter.setPen(QPen(ACCENT, 1, Qt.PenStyle.DashLine))
                painter.drawLine(
                    QLineF(
                        figure.x(self._distance), figure.profile.top(), figure.x(self._distance), figure.below.bottom()
                    )
                )
        painter.end()
