"""Computes a section in the background, with the same algorithms as the toolbox."""

from __future__ import annotations

from typing import Callable

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsLineSymbol,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProject,
    QgsRasterLayer,
    QgsTask,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...processing_provider.formats.provenance.record import GROUND, SENSOR
from ...processing_provider.layers.raster import choice
from ...processing_provider.runtime.translation import isolated, tr
from ...processing_provider.styles import renderers
from .content import Section
from .feedback import Feedback
from .surroundings import Surroundings

LETTER = "plumbline/section"  # a kept line's property
# A task uses its context and feedback until it ends, even after the dock has dropped the job or closed.
_running: set[SectionJob] = set()


class SectionJob(QObject):
    """The profile comes first, then its surroundings, then the depths. `changed` follows each, and `ended` the last."""

    changed = pyqtSignal()
    ended = pyqtSignal()

    def __init__(
        self,
        letter: str,
        line: QgsGeometry,
        crs: QgsCoordinateReferenceSystem,
        raster: QgsRasterLayer,
        geology: QgsVectorLayer | None,
        dem: QgsRasterLayer | None,
        settings: dict[str, object],
    ) -> None:
        super().__init__()
        self.section: Section | None = None
        self.solutions: QgsVectorLayer | None = None
        self.feedback, self._context, self.running = Feedback(), QgsProcessingContext(), False
        self._task: QgsTask | None = None
        self._context.setProject(QgsProject.instance())
        self._letter, self._name = letter, f"{letter}–{letter}′"
        lines, feature = QgsVectorLayer("LineString?field=profile:string", self._name, "memory"), QgsFeature()
        lines.setCrs(crs)
        feature.setGeometry(line)
        feature.setAttributes([self._name])
        lines.dataProvider().addFeatures([feature])
        self._lines, self._title, self._geology_id = lines, raster.name(), geology.id() if geology is not None else ""
        # Copies of the rasters, since the user may remove the layers meanwhile.
        self._inputs = {"PROFILES": lines, "INPUT": raster.clone(), "OUTPUT": "memory:"}
        self._dem = None if dem is None else dem.clone()
        self._settings = {**settings, "DEM": self._dem, "FIT": "memory:"}
        heights = settings["SENSOR_HEIGHT"], choice.record_of(raster).sensor_height
        self._is_below_sensor = heights == (None, None) and dem is None
        # There the two datums are one. Gravity is read on the ground unless it is known to be flown.
        self._is_on_the_ground = not any(heights) and (0 in heights or bool(settings["FIELD_TYPE"]))

    def take_layers(self) -> list[QgsVectorLayer]:
        """The line and its depths, named for the map."""
        line, depths, self.solutions = self._lines, self.solutions, None
        line.setName(tr("Section {name}", name=isolated(self._name)))
        line.setCustomProperty(LETTER, self._letter)
        line.updateExtents()
        line.renderer().setSymbol(QgsLineSymbol.createSimple({"line_color": "#22364a", "line_width": "0.5"}))
        renderers.labelled(line, '"profile"')
        if depths is None or not depths.featureCount():
            return [line]
        depths.setName(tr("Depths on section {name}", name=isolated(self._name)))
        return [line, depths]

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

    def _after_the_task(self, step: Callable[..., None]) -> Callable[..., None]:
        """Waits for the event loop. While QGIS tidies away an ended task, it may drop one that was just queued."""

        def ended(*given: object) -> None:
            self._task = None
            QTimer.singleShot(0, lambda: step(*given))

        return ended

    def _run(self, name: str, parameters: dict[str, object], then: Callable[..., None]) -> None:
        algorithm = QgsApplication.processingRegistry().algorithmById(f"plumbline:{name}")
        task = QgsProcessingAlgRunnerTask(algorithm, parameters, self._context, self.feedback)

        def executed(successful: bool, results: dict[str, object]) -> None:
            if successful and not self.feedback.isCanceled():
                then(*(self._context.takeResultLayer(results[name]) for name in ("OUTPUT", "FIT") if name in results))
            else:
                self._end()

        task.executed.connect(self._after_the_task(executed))
        self._launch(task)

    def _sampled(self, stations: QgsVectorLayer) -> None:
        self.section = section = Section.of_stations(self._title, self._letter, stations)
        section.is_below_sensor = self._is_below_sensor
        if not self._is_on_the_ground:
            section.other_datum = GROUND if self._is_below_sensor else SENSOR
        self.changed.emit()
        project = QgsProject.instance()
        task = Surroundings(section, project.mapLayer(self._geology_id), self._inputs["INPUT"], self._dem, project)

        def surveyed() -> None:
            if self.feedback.isCanceled():
                self._end()
                return
            section.units, section.nearby, section.basements = task.units, task.nearby, task.basements
            section.ground, section.azimuth = task.ground, task.azimuth
            section.unit = task.unit or ("mGal" if self._settings["FIELD_TYPE"] else "nT")
            self.changed.emit()
            geology = self._geology_id if project.mapLayer(self._geology_id) is not None else None
            self._run("profileautodepth", {**self._inputs, **self._settings, "GEOLOGY": geology}, self._solved)

        task.taskCompleted.connect(self._after_the_task(surveyed))
        task.taskTerminated.connect(self._after_the_task(surveyed))
        self._launch(task)

    def _solved(self, solutions: QgsVectorLayer, fitted: QgsVectorLayer) -> None:
        self.solutions = solutions
        if self.section is not None:
            self.section.take_depths(solutions, fitted)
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
