"""Opens files that are dropped on QGIS, where only we can read them rightly."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingUtils,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.gui import QgsCustomDropHandler
from qgis.PyQt.QtCore import QTimer

from ..processing_provider import formats, styles
from ..processing_provider.geophysics.core import log
from ..processing_provider.geophysics.core.errors import InputError
from ..processing_provider.runtime.translation import tr
from .feedback import Feedback

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

# A task uses its context and feedback until it ends, even after the plugin has unloaded.
_running: set[tuple[QgsProcessingContext, Feedback]] = set()


def importer_for(path: Path) -> str | None:
    """None for what is QGIS's to open, such as a plain CSV."""
    try:
        with log.muted():
            if formats.grids.recognition.is_ours(path):
                return "importgrid"
            return "importsurvey" if formats.tables.recognition.is_ours(path) else None
    except InputError:
        return None


class DropHandler(QgsCustomDropHandler):
    def __init__(self, iface: QgisInterface) -> None:
        super().__init__()
        self._iface = iface

    def handleFileDrop(self, file: str) -> bool:
        path = Path(file)
        if (name := importer_for(path)) is None:
            return False
        is_grid, (context, feedback) = name == "importgrid", (job := (QgsProcessingContext(), Feedback()))
        context.setProject(QgsProject.instance())
        target = QgsProcessingUtils.generateTempFilename("grid.tif" if is_grid else "stations.gpkg")
        algorithm = QgsApplication.processingRegistry().algorithmById(f"plumbline:{name}")
        task = QgsProcessingAlgRunnerTask(algorithm, {"FILE": file, "OUTPUT": target}, context, feedback)
        iface = self._iface

        def executed(successful: bool) -> None:
            if successful:
                layer = (QgsRasterLayer if is_grid else QgsVectorLayer)(target, path.stem)
                QgsProject.instance().addMapLayer(layer)
                if is_grid:
                    styles.renderers.name_in_legend(layer)
            kept = tr(
                "“{name}” opened as a temporary copy. To keep it, import it from the Plumbline menu.", name=path.name
            )
            messages = [*feedback.cautions, kept] if successful else feedback.errors[:1]
            level = Qgis.MessageLevel.Info if successful and not feedback.cautions else Qgis.MessageLevel.Warning
            if messages:
                iface.messageBar().pushMessage("Plumbline", escape(" ".join(messages)), level)
            QTimer.singleShot(0, lambda: _running.discard(job))

        task.executed.connect(executed)
        _running.add(job)
        QgsApplication.taskManager().addTask(task)
        return True
