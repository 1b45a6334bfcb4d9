"""The plugin's menu and toolbar button."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Callable

from qgis.core import Qgis, QgsProcessingException
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QAction, QFileDialog

from ..processing_provider.algorithms.demo import PROJECT
from ..processing_provider.algorithms.framework import packages
from ..processing_provider.algorithms.framework.base import ICON, help_url
from ..processing_provider.geophysics.core.text import tr

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .section.dock import SectionDock


TITLE = "&Plumbline"


class Menu:
    def __init__(self, iface: QgisInterface) -> None:
        self.iface = iface
        self.dock: SectionDock | None = None
        self._actions: list[QAction] = []
        section = self._add(tr("Depth section"), self.show_dock)
        section.setIcon(QIcon(str(ICON)))
        iface.addToolBarIcon(section)
        self._add(tr("Automatic depth…"), self._automatic_depth)
        self._add(tr("Open the demo…"), self._choose_demo_folder)
        self._add(tr("Algorithm reference"), lambda: QDesktopServices.openUrl(QUrl(help_url(""))))
        self._packages_present()

    def _add(self, text: str, act: Callable[[], object]) -> QAction:
        action = QAction(text, self.iface.mainWindow())
        action.triggered.connect(lambda: act())
        self.iface.addPluginToMenu(TITLE, action)
        self._actions.append(action)
        return action

    def _complain(self, message: str) -> None:
        self.iface.messageBar().pushMessage("Plumbline", escape(message), Qgis.MessageLevel.Warning, 0)

    def _packages_present(self) -> bool:
        if complaint := packages.complaint():
            self._complain(complaint)
        return not complaint

    def show_dock(self) -> None:
        if not self._packages_present():
            return
        if self.dock is None:
            from .section.dock import SectionDock

            self.dock = SectionDock(self.iface.mapCanvas(), self.iface.mainWindow())
            self.iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.dock)
        self.dock.setUserVisible(True)

    def _automatic_depth(self) -> None:
        import processing

        processing.execAlgorithmDialog("plumbline:gridautodepth")

    def _choose_demo_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self.iface.mainWindow(), tr("Folder for the demo")):
            self.open_demo(Path(folder))

    def open_demo(self, folder: Path) -> None:
        """A demo that is there already may hold the user's work, so it is opened as it is."""
        import processing

        try:
            if not (folder / PROJECT).exists():
                processing.run("plumbline:demo", {"FOLDER": str(folder)})
        except QgsProcessingException as error:
            self._complain(str(error))
            return
        if self.iface.newProject(True):  # offers to save the open project
            self.iface.addProject(str(folder / PROJECT))

    def remove(self) -> None:
        for action in self._actions:
            self.iface.removePluginMenu(TITLE, action)
            self.iface.removeToolBarIcon(action)
            action.deleteLater()
        if self.dock is not None:
            self.dock.release()
            self.iface.removeDockWidget(self.dock)
            self.dock.deleteLater()
