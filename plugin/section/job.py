"""Computes a section in the background, with the same algorithms as the toolbox."""

from __future__ import annotations

from typing import Callable

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsTask,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...processing_provider.geophysics.core.text import tr
from .content import Section
from .surroundings import Surroundings

# A task uses its context and feedback until it ends, even after the dock has dropped the job or closed.
_running: set[SectionJob] = set()


class _Feedback(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__(False)
        self.cautions: list[str] = []
        self.errors: list[str] = []

    def pushWarning(self, warning: str) -> None:
        self.cautions.append(warning)

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.errors.append(
            error.strip().splitlines()[-1].removeprefix("_core.QgsProcessingException: ") if error.strip() else ""
        )


class SectionJob(QObject):
    """The profile comes first, then its surroundings, then the depths. `changed` follows each, and `ended` the last."""

    changed = pyqtSignal()
    ended = pyqtSignal()

    def __init__(
        self,
        line: QgsGeometry,
        crs: QgsCoordinateReferenceSystem,
        raster: QgsRasterLayer,
        geology: QgsVectorLayer | None,
        settings: dict[str, object],
    ) -> None:
        super().__init__()
        self.section: Section | None = None
        self.solutions: QgsVectorLayer | None = None
        self.feedback, self._context, self.running = _Feedback(), QgsProcessingContext(), False
        self._task: QgsTask | None = None
        self._context.setProject(QgsProject.instance())
        lines, feature = QgsVectorLayer("LineString", tr("Depth section"), "memory"), QgsFeature()
        lines.setCrs(crs)
        feature.setGeometry(line)
        lines.dataProvider().addFeatures([feature])
        self._title, self._settings, self._geology_id = (
            raster.name(),
            settings,
            geology.id() if geology is not None else "",
        )
        # A copy of the raster, since the user may remove the layer meanwhile.
        self._inputs = {"PROFILES": lines, "INPUT": raster.clone(), "OUTPUT": "memory:"}

    def start(self) -> None:
        self.running = True
        _running.add(self)
        self._run("sampleprofiles", self._inputs, self._sampled)

    def cancel(self) -> None:
        self.feedback.cancel()
        if self._task is not None:
            self._task.cancel()

    def _launch(self, task: QgsTask) -> None:
        self._task = task
        QgsApplication.taskManager().addTask(task)

    def _run(self, name: str, parameters: dict[str, object], then: Callable[[QgsVectorLayer], None]) -> None:
        algorithm = QgsApplication.processingRegistry().algorithmById(f"plumbline:{name}")
        task = QgsProcessingAlgRunnerTask(algorithm, parameters, self._context, self.feedback)

        def executed(successful: bool, results: dict[str, object]) -> None:
            self._task = None
            if successful and not self.feedback.isCanceled():
                then(self._context.takeResultLayer(results["OUTPUT"]))
            else:
                self._end()

        task.executed.connect(executed)
        self._launch(task)

    def _sampled(self, stations: QgsVectorLayer) -> None:
        self.section = section = Section.of_stations(self._title, stations)
        self.changed.emit()
        project = QgsProject.instance()
        task = Surroundings(section, project.mapLayer(self._geology_id), project)

        def surveyed() -> None:
            self._task = None
            if self.feedback.isCanceled():
                self._end()
                return
            section.units, section.nearby, section.basements = task.units, task.nearby, task.basements
            self.changed.emit()
            geology = self._geology_id if project.mapLayer(self._geology_id) is not None else None
            self._run("profileautodepth", {**self._inputs, **self._settings, "GEOLOGY": geology}, self._solved)

        task.taskCompleted.connect(surveyed)
        task.taskTerminated.connect(surveyed)
        self._launch(task)

    def _solved(self, solutions: QgsVectorLayer) -> None:
        self.solutions = solutions
        if self.section is not None:
            self.section.take_depths(solutions)
        self.changed.emit()
        self._end()

    def summary(self) -> str:
        if self.feedback.isCanceled():
            return tr("Cancelled.")
        count = len(self.section.depths) if self.section else 0
        messages = self.feedback.errors[:1] or [tr("Sources found: {count}.", count=count), *self.feedback.cautions]
        return " ".join(dict.fromkeys(messages))

    def _end(self) -> None:
        self.running = False
        self.ended.emit()
        QTimer.singleShot(0, lambda: _running.discard(self))
