"""The provider, and its settings."""

from __future__ import annotations

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .algorithms import catalogue, models
from .algorithms.framework import cluster, memory
from .algorithms.framework.base import ICON, Algorithm
from .runtime.translation import tr


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "plumbline"

    def name(self) -> str:
        return "Plumbline"

    def longName(self) -> str:
        return tr("Plumbline: gravity and magnetic interpretation")

    def icon(self) -> QIcon:
        return QIcon(str(ICON))

    def svgIconPath(self) -> str:
        return str(ICON)

    def load(self) -> bool:
        budget = tr("Memory for one run, in MB (larger rasters are worked in pieces)")
        scheduler = tr("Dask scheduler, such as tls://host:8786 (empty works on this computer)")
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        for setting in (
            Setting(self.name(), memory.SETTING, budget, memory.DEFAULT_MB, valuetype=Setting.INT),
            Setting(self.name(), cluster.SETTING, scheduler, "", valuetype=Setting.STRING),
        ):
            ProcessingConfig.addSetting(setting)
            setting.read()
        return True

    def unload(self) -> None:
        for name in (memory.SETTING, cluster.SETTING):
            ProcessingConfig.settings.pop(name, None)
        ProcessingConfig.settingIcons.pop(self.name(), None)

    def loadAlgorithms(self) -> None:
        for tool in catalogue.tools():
            self.addAlgorithm(Algorithm(tool))
        for workflow in models.WORKFLOWS:
            self.addAlgorithm(models.Model(workflow))
