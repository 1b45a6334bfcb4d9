"""The section's figure with a model in it: the bodies, their curve and misfit, wells, and an image behind."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPainterPath, QPen, QPolygonF

from ...processing_provider.geophysics.numerics.arrays import Array
from ...processing_provider.geophysics.sections.drawing import SectionBody
from ...processing_provider.geophysics.sections.fitting import Contacts
from ...processing_provider.runtime.translation import directed, tr
from ..section.content import Section
from ..section.figure import ACCENT, ALIGN, FROM_LEFT, FROM_RIGHT, INK, LINE, Figure
from .model import EditedModel

MISFIT, PATCH = QColor("#009e73"), QColor(255, 255, 255, 170)
HANDLE, FAR = 3.0, 20_000  # pixels: a corner's, and past which the painter is slow


@dataclass
class Backdrop:
    """What is shown with a model: so many metres down, its wells, and an image between two (distance, elevation)."""

    deepest: float = 1000.0
    wells: Contacts | None = None
    well_names: list[str] = field(default_factory=list)
    image: QImage | None = None
    image_corners: Array = field(default_factory=lambda: np.zeros((2, 2)))


def rock_in_words(body: SectionBody) -> str:
    """Return a body's properties with their units."""
    return ", ".join(f"{float(f'{size:.3g}'):g} {unit}" for unit, size in body.rock.sizes.items())


class ModelFigure(Figure):
    """`sketch` is a line that is being drawn. Only a figure that `is_edited` shows corners and the selection."""

    names_depths = False  # they would lie under the bodies' names

    def __init__(
        self,
        section: Section,
        size: QSize,
        model: EditedModel,
        backdrop: Backdrop,
        is_edited: bool,
        sketch: list[Array],
    ) -> None:
        self._modelled = np.interp(section.distance, model.traverse.distance, model.curve)
        ground = None if section.ground is None else model.land.at(section.distance)
        super().__init__(replace(section, fit=self._modelled, ground=ground), size)
        self.model, self._backdrop, self._is_edited, self._sketch = model, backdrop, is_edited, sketch
        self.deepest = backdrop.deepest

    def _curves(self) -> list[tuple[Array | None, QPen]]:
        values = self.section.values
        middle = (np.nanmin(values) + np.nanmax(values)) / 2
        return [
            (values - self._modelled + middle, QPen(MISFIT, 1)),
            (values, QPen(INK, 1)),
            (self._modelled, QPen(ACCENT, 1)),
        ]

    def _path(self, body: SectionBody) -> QPainterPath:
        path = QPainterPath()
        for ring in (ring for part in body.parts for ring in part):
            pixels = np.clip(self.pixels(self.model.land.rock_of(ring)), -FAR, FAR)
            path.addPolygon(QPolygonF(list(map(QPointF, *pixels.T.tolist()))))
            path.closeSubpath()
        return path

    def _note(self, painter: QPainter, box: QRectF, flags: Qt.AlignmentFlag, text: str, colour: QColor = INK) -> QRectF:
        painter.fillRect(used := painter.boundingRect(box, flags, text).adjusted(-2, 0, 2, 0), PATCH)
        painter.setPen(colour)
        painter.drawText(box, flags, text)
        return used

    def _label(self, painter: QPainter, body: SectionBody, shown: QRectF, taken: list[QRectF]) -> None:
        """Name a body over the part of it that shows, or as little further down as keeps clear of other names."""
        text = f"{body.name[:40]}\n\u202a{rock_in_words(body)}\u202c"
        box = painter.boundingRect(shown, ALIGN.AlignCenter, text)
        box.moveLeft(min(max(box.left(), self.below.left() + 3), self.below.right() - box.width() - 3))
        box.moveTop(max(box.top(), self.below.top() + 1))
        while any(box.intersects(other) for other in taken):
            box.translate(0, 4)
        taken.append(self._note(painter, box, ALIGN.AlignCenter, text))

    def _wells(self, painter: QPainter, wells: Contacts) -> None:
        tops = np.column_stack([wells.distance, self.model.land.at(wells.distance)])
        ends = self.points(tops - np.outer(wells.depth, [0, 1]))
        for top, end, is_least, name in zip(self.points(tops), ends, wells.is_least, self._backdrop.well_names):
            painter.setPen(QPen(QColor("black"), 1.6))
            painter.drawLine(top, end)
            if not is_least:
                painter.drawLine(QLineF(end.x() - 5, end.y(), end.x() + 5, end.y()))
            painter.drawText(QRectF(top.x() + 3, top.y(), 200, LINE), FROM_LEFT, name)

    def _behind(self, painter: QPainter) -> None:
        painter.save()
        painter.setClipRect(self.below.adjusted(0, -HANDLE - 1, 0, 0))
        if self._backdrop.image is not None:
            painter.drawImage(QRectF(*self.points(self._backdrop.image_corners)), self._backdrop.image)
        paths, taken = [self._path(body) for body in self.model.bodies], list[QRectF]()
        for number, (piece, path) in enumerate(zip(self.model.pieces, paths)):
            fill = QColor(piece.colour)
            fill.setAlpha(170 if self._backdrop.image is None else 70)
            painter.setPen(QPen(ACCENT, 2) if self._is_edited and number == self.model.selected else QPen(INK, 1))
            painter.setBrush(fill)
            painter.drawPath(path)
        for body, path in zip(self.model.bodies, paths):
            if not (shown := path.boundingRect().intersected(self.below)).isEmpty():
                self._label(painter, body, shown, taken)
        if self._backdrop.wells is not None:
            self._wells(painter, self._backdrop.wells)
        if self._is_edited:
            self._handles(painter)
        painter.restore()

    def _handles(self, painter: QPainter) -> None:
        painter.setPen(QPen(INK, 1))
        painter.setBrush(QColor("white"))
        sketch = np.reshape(self._sketch, (-1, 2))
        corners = np.concatenate(
            [sketch, *(ring for body in self.model.bodies for part in body.parts for ring in part)]
        )
        painter.drawRects(
            [QRectF(x, y, 2 * HANDLE, 2 * HANDLE) for x, y in (self.pixels(corners) - HANDLE).tolist()] or [QRectF()]
        )
        painter.setPen(QPen(ACCENT, 1.5, Qt.PenStyle.DashLine))
        painter.drawPolyline(QPolygonF(self.points(sketch)))

    def paint(self, painter: QPainter) -> None:
        super().paint(painter)
        share = 100 * self.model.misfit / float(np.ptp(self.section.values[np.isfinite(self.section.values)]) or 1)
        size = f"\u202a{self.model.misfit:.3g} {self.section.unit}\u202c"
        misfit = tr("Misfit {size}, {share:.1f}% of the range", size=size, share=share)
        self._note(
            painter,
            QRectF(self.below.left(), self.below.bottom() + LINE, 600, LINE),
            FROM_LEFT,
            directed(misfit),
            MISFIT,
        )
        stretch = tr("Vertical exaggeration {times:.2g}", times=abs(self._per_metre[1] / self._per_metre[0]))
        self._note(
            painter,
            QRectF(self.below.right() - 305, self.below.bottom() - LINE - 1, 300, LINE),
            FROM_RIGHT,
            directed(stretch),
        )
