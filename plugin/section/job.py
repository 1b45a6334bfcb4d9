"""Computes a section in the background, and hands each stage of it to the dock."""

from __future__ import annotations

import traceback
from dataclasses import replace

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsFeature,
    QgsGeometry,
    QgsLineSymbol,
    QgsMessageLog,
    QgsProject,
    QgsRasterLayer,
    QgsTask,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...processing_provider.algorithms.common import estimator_tools
from ...processing_provider.algorithms.estimators import AUTOMATIC_DEPTH
from ...processing_provider.algorithms.framework.arguments import Arguments
from ...processing_provider.geophysics.core import log
from ...processing_provider.geophysics.core.constants import GROUND, SENSOR
from ...processing_provider.geophysics.core.errors import InputError
from ...processing_provider.layers.raster import choice
from ...processing_provider.layers.snapshots import RasterInput, VectorInput
from ...processing_provider.runtime import progress
from ...processing_provider.runtime.translation import isolated, tr
from ...processing_provider.styles import renderers
from .content import Section
from .sounding import DepthPoints, Sounding
from .surroundings import Surroundings

LETTER = "plumbline/section"  # a kept line's property
# QGIS holds a task without its Python half, and runs it on after the dock has dropped the job or closed.
_running: set[SectionJob] = set()


class TaskLog(log.Log):
    def __init__(self, task: QgsTask) -> None:
        super().__init__()
        self._task, self.is_cancelled = task, False

    def progress(self, fraction: float) -> None:
        self._task.setProgress(int(100 * fraction))

    def cancelled(self) -> bool:
        return self.is_cancelled or bool(self._task.isCanceled())


class _Task(QgsTask):
    """`reached` carries the section and its DepthPoints, or None, to the main thread."""

    reached = pyqtSignal(object, object)

    def __init__(self, args: Arguments, surroundings: Surroundings, letter: str, is_below_sensor: bool) -> None:
        super().__init__(tr("Depth section"), QgsTask.Flag.CanCancel)
        self._args, self._surroundings, self._letter, self._is_below_sensor = (
            args,
            surroundings,
            letter,
            is_below_sensor,
        )
        self.log, self.failures = TaskLog(self), list[str]()

    def _work(self) -> None:
        with progress.stage(0, 0.1):
            sounding = Sounding(self._args)
        section = replace(sounding.section(self._letter), is_below_sensor=self._is_below_sensor)
        self.reached.emit(section, None)
        self.reached.emit(section := self._surroundings.added_to(section), None)
        with progress.stage(0.1, 1):
            self.reached.emit(*sounding.solved(section))

    def run(self) -> bool:
        """QGIS would drop an exception that left here, so each becomes the dock's message."""
        try:
            with log.recording(self.log), self._args.inputs:
                self._work()
        except progress.Cancelled:
            self.log.is_cancelled = True
        except InputError as error:
            self.failures.append(str(error))
        except Exception as error:
            QgsMessageLog.logMessage(traceback.format_exc(), "Plumbline")
            self.failures.append(repr(error))
        return True


def line_layer(name: str, line: QgsGeometry, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    layer, feature = QgsVectorLayer("LineString?field=profile:string", name, "memory"), QgsFeature()
    layer.setCrs(crs)
    feature.setGeometry(line)
    feature.setAttributes([name])
    layer.dataProvider().addFeatures([feature])
    return layer


class SectionJob(QObject):
    """The profile comes first, then its surroundings, then the depths. `changed` follows each, and `ended` the last."""

    changed = pyqtSignal()
    ended = pyqtSignal()
    progressed = pyqtSignal(float)  # in per cent

    def __init__(
        self,
        letter: str,
        line: QgsGeometry,
        crs: QgsCoordinateReferenceSystem,
        raster: QgsRasterLayer,
        geology: QgsVectorLayer | None,
        dem: QgsRasterLayer | None,
        field_type: int | None,
        sensor_height: float | None,
    ) -> None:
        super().__init__()
        self.section: Section | None = None
        self.solutions: DepthPoints | None = None
        self.running, self._letter, self._name = False, letter, f"{letter}–{letter}′"
        self._lines, project = line_layer(self._name, line, crs), QgsProject.instance()
        values = {one.name: one.default for one in estimator_tools.tool(AUTOMATIC_DEPTH, "profile").parameters}
        values.update(
            PROFILES=VectorInput(self._lines, QgsExpressionContext()),
            INPUT=RasterInput.of_layer(raster),
            DEM=None if dem is None else RasterInput.of_layer(dem),
            GEOLOGY=None if geology is None else VectorInput(geology, QgsExpressionContext()),
            FIELD_TYPE=field_type,
            SENSOR_HEIGHT=sensor_height,
        )
        heights = sensor_height, choice.record_of(raster).sensor_height
        is_below_sensor = heights == (None, None) and dem is None
        # On the ground the two datums are one. Gravity is read there unless it is known to be flown.
        is_on_the_ground = not any(heights) and (0 in heights or bool(field_type))
        surroundings = Surroundings(geology, project, "" if is_on_the_ground else GROUND if is_below_sensor else SENSOR)
        self._task = _Task(Arguments(values, project.transformContext()), surroundings, letter, is_below_sensor)
        self._log, self._failures = self._task.log, self._task.failures

    def start(self) -> None:
        self.running = True
        _running.add(self)
        self._task.reached.connect(self._take)
        self._task.progressChanged.connect(self.progressed)
        self._task.taskCompleted.connect(self._end)
        self._task.taskTerminated.connect(self._end)
        QgsApplication.taskManager().addTask(self._task)

    def cancel(self) -> None:
        if self.running:
            self._log.is_cancelled = True

    def _take(self, section: Section, solutions: DepthPoints | None) -> None:
        if not self._log.is_cancelled:
            self.section, self.solutions = section, solutions
            self.changed.emit()

    def _end(self) -> None:
        self.running = False
        self.ended.emit()
        QTimer.singleShot(0, lambda: _running.discard(self))

    def summary(self) -> str:
        """Return how the job ended, in words."""
        if self._log.is_cancelled or (self.section is None and not self._failures):
            return tr("Cancelled.")
        count = len(self.section.depths) if self.section else 0
        return " ".join(self._failures or [tr("Sources found: {count}.", count=count), *self._log.warnings])

    def take_layers(self) -> list[QgsVectorLayer]:
        """Return the line and its depths, named for the map."""
        line, depths, self.solutions = self._lines, self.solutions, None
        line.setName(tr("Section {name}", name=isolated(self._name)))
        line.setCustomProperty(LETTER, self._letter)
        line.updateExtents()
        line.renderer().setSymbol(QgsLineSymbol.createSimple({"line_color": "#22364a", "line_width": "0.5"}))
        renderers.labelled(line, '"profile"')
        if depths is None or not len(depths.table):
            return [line]
        return [line, depths.layer(tr("Depths on section {name}", name=isolated(self._name)))]
