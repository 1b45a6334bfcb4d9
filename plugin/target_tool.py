"""A map tool that fits the anomaly under each click, in the background."""

from __future__ import annotations

from html import escape
from typing import TYPE_CHECKING, Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsMapLayer,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsRasterLayer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.gui import QgsMapToolEmitPoint
from qgis.PyQt.QtCore import QTimer, QUrl

from ..processing_provider.runtime.translation import directed, tr
from .feedback import Feedback

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

ALGORITHM = "plumbline:fittargets"
LOADED = ("OUTPUT", "BODIES", "HOLES")
# A task uses its context and feedback until it ends, even after the plugin has unloaded.
_running: set[tuple[QgsProcessingContext, Feedback]] = set()


class TargetTool(QgsMapToolEmitPoint):
    """Where a fit needs more than the layer records, its dialog opens. Later clicks keep what was typed there."""

    def __init__(self, iface: QgisInterface) -> None:
        super().__init__(iface.mapCanvas())
        self._iface = iface
        self._settings: dict[str, Any] = {}
        self.dialog: Any = None
        self.canvasClicked.connect(lambda point, _: self.fit_at(point))

    def start_on(self, layer: QgsMapLayer) -> None:
        """Take up a grid or a layer of readings, unless it is the one in use."""
        name = "INPUT" if isinstance(layer, QgsRasterLayer) else "STATIONS"
        if self._settings.get(name) not in (layer.id(), layer.source()):
            self._settings = {name: layer.id()}
        self._iface.mapCanvas().setMapTool(self)
        self._say(escape(tr("Click an anomaly of “{name}”.", name=layer.name())), Qgis.MessageLevel.Info)

    def _say(self, html: str, level: Qgis.MessageLevel) -> None:
        self._iface.messageBar().pushMessage("Plumbline", directed(html), level, 20)

    def _saved(self, point: QgsPointXY) -> str:
        """Return a temporary file that holds the point, which a dialog can take too."""
        layer, feature = QgsVectorLayer("Point", "click", "memory"), QgsFeature()
        layer.setCrs(self.canvas().mapSettings().destinationCrs())
        feature.setGeometry(QgsGeometry.fromPointXY(point))
        layer.dataProvider().addFeature(feature)
        path: str = QgsProcessingUtils.generateTempFilename("click.gpkg")
        options = QgsVectorFileWriter.SaveVectorOptions()
        QgsVectorFileWriter.writeAsVectorFormatV3(layer, path, QgsProject.instance().transformContext(), options)
        return path

    def fit_at(self, point: QgsPointXY) -> None:
        """Fit the anomaly at a point of the canvas, and add its target, body and hole to the map."""
        project, (context, feedback) = QgsProject.instance(), (job := (QgsProcessingContext(), Feedback()))
        context.setProject(project)
        given = {**self._settings, "TARGETS": self._saved(point)}
        outputs = {name: QgsProcessingOutputLayerDefinition(QgsProcessing.TEMPORARY_OUTPUT, project) for name in LOADED}
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(ALGORITHM)
        parameters = {**given, **outputs, "REPORT": QgsProcessing.TEMPORARY_OUTPUT}
        task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)

        def executed(successful: bool, results: dict[str, str]) -> None:
            from processing.gui.Postprocessing import handleAlgorithmResults

            if not QgsApplication.processingRegistry().algorithmById(ALGORITHM) or feedback.isCanceled():
                pass  # the plugin was unloaded meanwhile, or the user gave up
            elif not successful:
                self._ask(given, " ".join(feedback.errors[:1]))
            elif not QgsProcessingUtils.mapLayerFromString(results["OUTPUT"], context).featureCount():
                self._say(escape(" ".join(feedback.cautions)), Qgis.MessageLevel.Warning)
            else:
                handleAlgorithmResults(algorithm, context, feedback)
                address = escape(QUrl.fromLocalFile(results["REPORT"]).toString())
                link = f'<a href="{address}">{escape(tr("Open the sheet of this target."))}</a>'
                self._say(f"{escape(' '.join(feedback.cautions))} {link}", Qgis.MessageLevel.Success)
            QTimer.singleShot(0, lambda: _running.discard(job))

        task.executed.connect(executed)
        _running.add(job)
        QgsApplication.taskManager().addTask(task)

    def _ask(self, given: dict[str, Any], reason: str) -> None:
        import processing

        self._say(escape(reason), Qgis.MessageLevel.Warning)
        self.dialog = processing.createAlgorithmDialog(ALGORITHM, given)
        self.dialog.algorithmFinished.connect(lambda successful, _: self._remember() if successful else None)
        self.dialog.show()

    def _remember(self) -> None:
        outputs = [one.name() for one in self.dialog.algorithm().destinationParameterDefinitions()]
        typed = self.dialog.createProcessingParameters()
        self._settings = {name: value for name, value in typed.items() if name not in outputs}
