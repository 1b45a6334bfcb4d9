"""The model that is being edited: its bodies, their field, and the steps that can be undone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.algorithms.modelling.section_runs import LineData
from ...processing_provider.geophysics.core.errors import InputError
from ...processing_provider.geophysics.forward.bodies import Rock
from ...processing_provider.geophysics.numerics.arrays import Array
from ...processing_provider.geophysics.sections import editing
from ...processing_provider.geophysics.sections.drawing import SectionBody
from ...processing_provider.geophysics.sections.fields import SectionField
from ...processing_provider.runtime.translation import tr
from . import storage
from .storage import DrawnBody

COLOURS = ("#e69f00", "#56b4e9", "#009e73", "#cc79a7", "#d55e00", "#0072b2", "#b8a800")
FIRST_DENSITY, FIRST_SUSCEPTIBILITY = 200.0, 0.02  # of a new body, in kg/m³ and SI


class EditedModel(QObject):
    """`changed` follows every move of the mouse, and `stored` each finished step, which is then in the `layer`."""

    changed = pyqtSignal()
    stored = pyqtSignal()
    said = pyqtSignal(str)

    def __init__(self, layer: QgsVectorLayer, data: LineData, degree: int) -> None:
        super().__init__()
        self.layer, self.degree, self.selected, self.is_busy = layer, degree, -1, False
        self._steps, self._step = [storage.read(layer)], 0
        self.pieces, self.land = self._steps[0], data.lands[0]
        self.take(data)
        layer.afterCommitChanges.connect(self.reread)

    def take(self, data: LineData) -> None:
        """Go on with other readings. Under other ground, the bodies keep their depths."""
        before, [self.line], [self.traverse], [self.land] = self.land, data.lines, data.traverses, data.lands
        self._field, self._known = SectionField(self.traverse, self.land), dict[int, tuple[SectionBody, Array]]()
        if not np.allclose(before.at(self.land.distance), self.land.ground):
            self._steps = [
                [replace(one, body=editing.on_other_ground(one.body, before, self.land)) for one in step]
                for step in self._steps
            ]
            self._go_to(self._step)
        self.show(self._steps[self._step])

    @property
    def bodies(self) -> list[SectionBody]:
        """The bodies as they are shown."""
        return [piece.body for piece in self.pieces]

    def reshaped(self, bodies: Sequence[SectionBody]) -> list[DrawnBody]:
        """Return the pieces with these bodies, one to each."""
        return [replace(piece, body=body) for piece, body in zip(self.pieces, bodies)]

    def new_piece(self, outline: Array, more: int = 0) -> DrawnBody:
        """Return a body with this outline and ordinary rock. So many `more` will be added before it."""
        rock = Rock(susceptibility=FIRST_SUSCEPTIBILITY) if self.traverse.main else Rock(FIRST_DENSITY)
        number = len(self.pieces) + more
        return DrawnBody(
            SectionBody([[outline]], rock, tr("Body {number}", number=number + 1)), COLOURS[number % len(COLOURS)]
        )

    def show(self, pieces: list[DrawnBody] | None = None) -> None:
        """Model these pieces, or the last step's, without storing them. Only a body that changed is summed again."""
        pieces, total = self._steps[self._step] if pieces is None else pieces, np.zeros(len(self.traverse.distance))
        for number, body in enumerate(piece.body for piece in pieces):
            if number not in self._known or self._known[number][0] is not body:
                self._known[number] = body, self._field.of_body(number, body)
            total += self._known[number][1]
        self.pieces, self.curve = pieces, total + self.traverse.regional(self.traverse.values - total, self.degree)
        self.changed.emit()

    @property
    def misfit(self) -> float:
        """The root mean square of the readings less the model and the regional."""
        return float(np.sqrt(np.nanmean((self.traverse.values - self.curve) ** 2)))

    def _store(self, pieces: list[DrawnBody]) -> bool:
        try:
            self.show(pieces)
            storage.write(self.layer, pieces)
        except InputError as error:
            self.show()
            self.said.emit(str(error))
            return False
        return True

    def commit(self, pieces: list[DrawnBody]) -> None:
        """Make these pieces the next step."""
        if self._store(pieces):
            self._steps[self._step + 1 :] = [pieces]
            self._step += 1
        self.stored.emit()

    def _go_to(self, step: int) -> None:
        if self._store(self._steps[step]):
            self._step = step
        self.stored.emit()

    def can_step(self, by: int) -> bool:
        """Return whether a step can be undone, for -1, or redone, for 1."""
        return not self.is_busy and 0 <= self._step + by < len(self._steps)

    def step(self, by: int) -> None:
        """Undo a step, for -1, or redo one, for 1."""
        if self.can_step(by):
            self._go_to(self._step + by)

    def reread(self) -> None:
        """Take up edits that were made with QGIS's own tools."""
        try:
            self.show(pieces := storage.read(self.layer))
        except InputError as error:
            self.said.emit(str(error))
            return
        self._steps[self._step + 1 :] = [pieces]
        self._step += 1
        self.stored.emit()
