"""The section under the mouse: draws, drags and splits the bodies of a model."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsGeometry, QgsLineString
from qgis.PyQt.QtCore import QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QWheelEvent

from ...processing_provider.geophysics.numerics import outlines
from ...processing_provider.geophysics.numerics.arrays import Array
from ...processing_provider.geophysics.sections import editing
from ...processing_provider.geophysics.sections.corners import Corners
from ...processing_provider.geophysics.sections.drawing import HOLDS_SHAPE, SectionBody
from ...processing_provider.layers.vector import polygons
from ...processing_provider.runtime.translation import tr
from ..section.content import Section
from ..section.figure import Figure
from ..section.view import SectionView
from .figure import Backdrop, ModelFigure
from .model import EditedModel
from .storage import DrawnBody

MOVING, DRAWING, SPLITTING = range(3)
REACH = 7.0  # pixels, within which the pointer is on a corner, an edge or the ground
LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton


@dataclass(frozen=True)
class _Hit:
    """What lies under the pointer: one corner or an edge's two by number, or none, and the `place` on it."""

    which: Array
    place: Array
    share: float = 0.0


@dataclass(frozen=True)
class _Drag:
    """Corners that follow the pointer from a `start`. They are those of the bodies with these `numbers`."""

    pieces: list[DrawnBody]
    numbers: list[int]
    corners: Corners
    which: Array
    start: Array


def _split(piece: DrawnBody, fault: list[Array]) -> list[DrawnBody]:
    """Return the parts into which a line cuts a body, or the body itself."""
    geometry = QgsGeometry()
    geometry.fromWkb(polygons.wkb(piece.body.parts, True))
    line = QgsGeometry(QgsLineString(*np.transpose(fault).tolist()))
    faces = QgsGeometry.polygonize([QgsGeometry.unaryUnion([QgsGeometry(geometry.constGet().boundary()), line])])
    inside = [face for face in faces.asGeometryCollection() if geometry.contains(face.pointOnSurface())]
    if len(inside) <= len(piece.body.parts) or piece.body.fixed & HOLDS_SHAPE:
        return [piece]
    parts = [[ring[:-1] for ring in part] for face in inside for part in polygons.parts_of(face)]
    return [
        replace(piece, body=replace(piece.body, parts=[part], name=f"{piece.body.name}.{n}"))
        for n, part in enumerate(parts, 1)
    ]


class EditorView(SectionView):
    """With no `model`, or while it is busy, it only shows the section."""

    mode_changed = pyqtSignal()
    zoomed = pyqtSignal(float)  # to so many metres down

    def __init__(self) -> None:
        super().__init__()
        self.model: EditedModel | None = None
        self.backdrop, self.mode = Backdrop(), MOVING
        self._sketch: list[Array] = []
        self._pointer: list[Array] = []
        self._drag: _Drag | None = None
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)

    def figure(self, section: Section, size: QSize) -> Figure:
        if self.model is None:
            return super().figure(section, size)
        return ModelFigure(
            section, size, self.model, self.backdrop, size == self.size(), [*self._sketch, *self._pointer]
        )

    def set_mode(self, mode: int) -> None:
        """Begin MOVING, DRAWING or SPLITTING, and drop whatever was under way."""
        self.mode, self._sketch, self._pointer, self._drag = mode, [], [], None
        self.setCursor(Qt.CursorShape.ArrowCursor if mode == MOVING else Qt.CursorShape.CrossCursor)
        if self.model is not None:
            self.model.show()
        self.mode_changed.emit()

    def _editable(self) -> tuple[EditedModel, Figure] | None:
        if self.model is None or self.section is None or self.model.is_busy:
            return None
        return self.model, self.figure(self.section, self.size())

    @staticmethod
    def _hit(
        model: EditedModel, figure: Figure, event: QMouseEvent, corners: Corners | None, but: Array | None = None
    ) -> _Hit:
        """Return the corner or the edge under the pointer, `but` for some corners and their edges."""
        pixel, but = np.array([event.pos().x(), event.pos().y()], float), np.empty(0) if but is None else but
        place = figure.place(*pixel)
        if corners is not None:
            pixels, edges = figure.pixels(corners.places), corners.edges
            away = np.where(np.isin(np.arange(len(pixels)), but), np.inf, np.linalg.norm(pixels - pixel, axis=1))
            if away.min() < REACH:
                return _Hit(np.array([away.argmin()]), corners.places[away.argmin()])
            [away], [share] = outlines.to_edges(pixel[None], *pixels[edges.T])
            away[
                np.isin(edges, but).any(axis=1)
                | model.land.touches(corners.places)[edges].all(axis=1) * (model.land.ground.std() > 0)
            ] = np.inf
            edge = int(away.argmin())
            if away[edge] < REACH:
                start, end = corners.places[edges[edge]]
                return _Hit(edges[edge], start + share[edge] * (end - start), float(share[edge]))
        on_ground = np.array([place[0], model.land.at(place[0])])
        return _Hit(np.empty(0, int), on_ground if pixel[1] < figure.pixels(on_ground)[1] + REACH / 2 else place)

    @staticmethod
    def _corners(bodies: list[SectionBody]) -> Corners | None:
        return Corners.of(bodies) if bodies else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (editable := self._editable()) is None:
            return
        model, figure = editable
        hit = self._hit(model, figure, event, corners := self._corners(model.bodies))
        if self.mode != MOVING:
            if event.button() == LEFT:
                self._sketch.append(
                    hit.place if self.mode == DRAWING else figure.place(event.pos().x(), event.pos().y())
                )
            if event.button() == RIGHT or (self.mode == SPLITTING and len(self._sketch) == 2):
                self._finish_sketch(model)
        elif corners is not None and event.button() == LEFT:
            self._begin_drag(model, corners, hit, figure.place(event.pos().x(), event.pos().y()), event)
        elif corners is not None and event.button() == RIGHT and len(hit.which) == 1:
            if (bodies := editing.without_corner(model.bodies, corners, int(hit.which[0]))) is None:
                model.said.emit(tr("That corner is locked, or its body needs it."))
            else:
                model.commit(model.reshaped(bodies))
        self.update()

    def _begin_drag(self, model: EditedModel, corners: Corners, hit: _Hit, place: Array, event: QMouseEvent) -> None:
        numbers, which = list(range(len(model.pieces))), hit.which
        if len(which):
            under = [number for number in numbers if np.isin(which, corners.of_body(number)).all()]
        else:
            rings = ([model.land.rock_of(ring) for part in body.parts for ring in part] for body in model.bodies)
            under = [number for number, own in enumerate(rings) if outlines.covers(own, place[None])[0]]
        if model.selected not in under or not len(which):
            model.selected = under[-1] if under else -1
            model.stored.emit()
        if not under:
            return
        if not len(which) and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:  # it leaves its neighbours
            numbers, corners = [model.selected], Corners.of([model.bodies[model.selected]])
        which = which if len(which) else corners.of_body(numbers.index(model.selected))
        self._drag = _Drag(model.pieces, numbers, corners, which, place)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if (editable := self._editable()) is None:
            return
        (model, figure), drag = editable, self._drag
        place = figure.place(event.pos().x(), event.pos().y())
        self._pointer = [place] if self._sketch else []
        if drag is None or (
            model.pieces is drag.pieces
            and np.abs(np.diff(figure.pixels(np.array([place, drag.start])), axis=0)).max() < 2
        ):
            return
        by = place - drag.start
        if len(drag.which) == 1:
            by = self._hit(model, figure, event, drag.corners, drag.which).place - drag.corners.places[drag.which[0]]
        if bodies := editing.moved(
            [drag.pieces[n].body for n in drag.numbers], drag.corners, drag.which, by, model.land
        ):
            now = dict(zip(drag.numbers, bodies))
            model.show([replace(piece, body=now.get(n, piece.body)) for n, piece in enumerate(drag.pieces)])

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag = self._drag, None
        if (
            drag
            and self.model
            and any(now.body is not before.body for now, before in zip(self.model.pieces, drag.pieces))
        ):
            self.model.commit(self.model.pieces)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (editable := self._editable()) is None or event.button() != LEFT:
            return
        model, figure = editable
        if self.mode != MOVING:
            self._finish_sketch(model)
        elif (corners := self._corners(model.bodies)) and len(
            (hit := self._hit(model, figure, event, corners)).which
        ) == 2:
            model.commit(model.reshaped(editing.with_corner(model.bodies, corners, hit.which, hit.share)))

    def _finish_sketch(self, model: EditedModel) -> None:
        ring = np.reshape(self._sketch, (-1, 2))
        if self.mode == SPLITTING:
            pieces = [part for piece in model.pieces for part in _split(piece, self._sketch)] if len(ring) == 2 else []
            self.set_mode(MOVING)
            if len(pieces) > len(model.pieces):
                model.commit(pieces)
            else:
                model.said.emit(tr("The fault crosses no body that may be changed. Draw it right across one."))
            return
        ring = ring[(ring != np.roll(ring, -1, axis=0)).any(axis=1)]
        if len(ring) < 3 or not outlines.signed_area(ring) or not outlines.is_simple([ring]):
            model.said.emit(
                tr("A body needs three corners, and must not cross itself. Backspace takes one back, and Esc ends.")
            )
            return
        self.set_mode(MOVING)
        model.selected = len(model.pieces)
        model.commit([*model.pieces, model.new_piece(ring)])

    def delete_selected(self) -> None:
        """Take the selected body out."""
        if (model := self.model) and not model.is_busy and 0 <= model.selected < len(model.pieces):
            gone, model.selected = model.selected, -1
            model.commit([piece for number, piece in enumerate(model.pieces) if number != gone])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.model is None or event.key() == Qt.Key.Key_Escape:
            self.set_mode(MOVING)
        elif self._sketch and event.key() == Qt.Key.Key_Backspace:
            self._sketch.pop()
            self.update()
        elif event.key() == Qt.Key.Key_Delete and self._drag is None:
            self.delete_selected()
        elif (
            by := event.matches(QKeySequence.StandardKey.Redo) - event.matches(QKeySequence.StandardKey.Undo)
        ) and not self._drag:
            self.model.step(by)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.model is not None and self._drag is None:
            self.zoomed.emit(self.backdrop.deepest * 1.2 ** (-event.angleDelta().y() / 120))
