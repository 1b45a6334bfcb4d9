"""Fits a model in the background."""

from __future__ import annotations

import traceback
from functools import partial

from qgis.core import QgsApplication, QgsMessageLog, QgsTask
from qgis.PyQt.QtCore import QTimer

from ...processing_provider.geophysics.core import log
from ...processing_provider.geophysics.core.errors import InputError
from ...processing_provider.geophysics.sections import fitting
from ...processing_provider.runtime import progress
from ...processing_provider.runtime.translation import tr
from ..section.job import TaskLog
from .model import EditedModel

# QGIS holds a task without its Python half.
_running: set[FitTask] = set()


class FitTask(QgsTask):
    """The model is busy until it ends. A fit that succeeds is one step, and any other leaves the model as it was."""

    def __init__(self, model: EditedModel, wells: fitting.Contacts | None) -> None:
        super().__init__(tr("Fit a section to a profile"), QgsTask.Flag.CanCancel)
        self._model, self.log, self._failure = model, TaskLog(self), tr("Cancelled.")
        self._work = partial(fitting.fit, model.bodies, [model.traverse], model.land, model.degree, wells)
        self._start = model.pieces
        self._result: fitting.FittedSection | None = None

    def start(self) -> None:
        """Hand it to QGIS."""
        self._model.is_busy = True
        self._model.stored.emit()
        _running.add(self)
        QgsApplication.taskManager().addTask(self)

    def run(self) -> bool:
        """QGIS would drop an exception that left here, so each becomes the dock's message."""
        try:
            with log.recording(self.log):
                self._result = self._work()
        except progress.Cancelled:
            pass
        except InputError as error:
            self._failure = str(error)
        except Exception as error:
            QgsMessageLog.logMessage(traceback.format_exc(), "Plumbline")
            self._failure = repr(error)
        return True

    def finished(self, _: bool) -> None:
        model, before = self._model, self._model.misfit
        model.is_busy = False
        QTimer.singleShot(0, lambda: _running.discard(self))
        if self._result is not None and not self.log.is_cancelled and model.pieces is not self._start:
            self._result, self._failure = None, tr("The model changed while it was fitted, so the fit was dropped.")
        if self._result is None or self.log.is_cancelled:
            model.stored.emit()
            model.said.emit(self._failure)
            return
        model.commit(model.reshaped(self._result.bodies))
        said = tr("The fit took the misfit from {before:.3g} to {after:.3g}.", before=before, after=model.misfit)
        model.said.emit(" ".join([said, *self.log.warnings, *self.log.notes]))
