"""The plugin's menu and toolbar button."""

from __future__ import annotations

from functools import partial
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Callable

from qgis.core import Qgis, QgsMapLayer, QgsProcessingException, QgsProject, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QAction, QFileDialog, QMenu

from ..processing_provider import styles
from ..processing_provider.algorithms.demo import PROJECT
from ..processing_provider.algorithms.framework import packages
from ..processing_provider.algorithms.framework.base import ICON, help_url
from ..processing_provider.geophysics.core.errors import InputError
from ..processing_provider.runtime.translation import directed, tr
from . import language
from .drops import DropHandler
from .target_tool import TargetTool

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .editor.dock import ModelDock
    from .slices import SliceDock


TITLE = "&Plumbline"
ADDED_WAIT = 200  # milliseconds
LEFT_OPEN = "plumbline_section"  # a property of the main window, which outlives the plugin when the language changes


class Menu:
    def __init__(self, iface: QgisInterface) -> None:
        self.iface = iface
        self.dock: ModelDock | None = None
        self.slices: SliceDock | None = None
        self.target_tool = TargetTool(iface)
        self._actions: list[QAction] = []
        self._add(tr("Import grid…"), lambda: self._open("importgrid"))
        self._add(tr("Import survey…"), lambda: self._open("importsurvey"))
        self._add(tr("Depths and drill plan…"), lambda: self._open("drillplan"))
        self._add(tr("Automatic depth…"), lambda: self._open("gridautodepth"))
        section = self._add(tr("Depth section"), self.show_dock)
        section.setIcon(QIcon(str(ICON)))
        iface.addToolBarIcon(section)
        self._add(tr("Fit targets…"), lambda: self._open("fittargets"))
        self._add(tr("Fit a target by clicking"), self.click_targets)
        self._add(tr("3D model from a grid…"), lambda: self._open("voxelinversion"))
        self._add(tr("Depth slices"), lambda: self.show_slices(iface.activeLayer()))
        self._add(tr("Add sun shading"), self.shade)
        self._add(tr("Export grid…"), lambda: self._open("exportgrid"))
        self._add(tr("Open the demo…"), self._choose_demo_folder)
        self._add(tr("Algorithm reference"), lambda: QDesktopServices.openUrl(QUrl(help_url(""))))
        self.languages = self._language_menu()
        self._add(tr("Language"), lambda: None).setMenu(self.languages)
        self._drops = DropHandler(iface)
        if self._packages_present():
            iface.registerCustomDropHandler(self._drops)
        self._new_rasters: list[str] = []
        self._once_added = QTimer(singleShot=True, interval=ADDED_WAIT, timeout=self._offer_slices)
        QgsProject.instance().layersAdded.connect(self._added)
        if left := iface.mainWindow().property(LEFT_OPEN):
            iface.mainWindow().setProperty(LEFT_OPEN, None)
            self.show_dock(left)

    def _language_menu(self) -> QMenu:
        menu = QMenu(self.iface.mainWindow())
        for code, name in {"": tr("As QGIS"), **language.NAMES}.items():
            action = menu.addAction(name)
            action.setCheckable(True)
            action.setChecked(code == language.chosen())
            # Later, since this menu goes with the plugin.
            action.triggered.connect(lambda _, code=code: QTimer.singleShot(0, partial(language.switch, code)))
        return menu

    def _add(self, text: str, act: Callable[[], object]) -> QAction:
        action = QAction(directed(text), self.iface.mainWindow())
        action.triggered.connect(lambda: act())
        self.iface.addPluginToMenu(TITLE, action)
        self._actions.append(action)
        return action

    def _complain(self, message: str) -> None:
        self.iface.messageBar().pushMessage("Plumbline", escape(directed(message)), Qgis.MessageLevel.Warning, 0)

    def _packages_present(self) -> bool:
        if complaint := packages.complaint():
            self._complain(complaint)
        return not complaint

    def show_dock(self, state: str | None = None) -> None:
        """`state` is that of an earlier dock, to go on from."""
        if not self._packages_present():
            return
        if self.dock is None:
            from .editor.dock import ModelDock

            self.dock = ModelDock(self.iface.mapCanvas(), self.iface.mainWindow())
            self.iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.dock)
        if state:
            self.dock.resume(state)
        elif self.dock.job is None:
            self.dock.start_on(self.iface.activeLayer())
        self.dock.setUserVisible(True)

    def show_slices(self, layer: QgsMapLayer | None) -> None:
        """Open the slider, on this voxel model if it is one."""
        if not self._packages_present():
            return
        if self.slices is None:
            from .slices import SliceDock

            self.slices = SliceDock(self.iface.mainWindow())
            self.iface.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, self.slices)
        self.slices.start_on(layer)
        self.slices.setUserVisible(True)

    def _added(self, layers: list[QgsMapLayer]) -> None:
        self._new_rasters += [layer.id() for layer in layers if isinstance(layer, QgsRasterLayer)]
        self._once_added.start()  # they are styled and put in the layer tree after this

    def _offer_slices(self) -> None:
        layers, self._new_rasters = filter(None, map(QgsProject.instance().mapLayer, self._new_rasters)), []
        for layer in layers:
            if layer.customProperty(styles.voxels.IS_VOXELS):
                self.show_slices(layer)

    def _open(self, name: str) -> None:
        import processing

        processing.execAlgorithmDialog(f"plumbline:{name}")

    def click_targets(self) -> None:
        """On the active grid, or the active layer of readings."""
        layer = self.iface.activeLayer()
        is_points = isinstance(layer, QgsVectorLayer) and layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry
        if not (is_points or isinstance(layer, QgsRasterLayer)):
            self._complain(tr("Select a grid or a layer of readings in the Layers panel first."))
        elif self._packages_present():
            self.target_tool.start_on(layer)

    def shade(self) -> None:
        """Over the active raster."""
        layer, project = self.iface.activeLayer(), QgsProject.instance()
        if not isinstance(layer, QgsRasterLayer):
            self._complain(tr("Select a grid in the Layers panel first."))
            return
        if not self._packages_present():
            return
        try:
            shade = styles.shading.over(layer)
        except InputError as error:
            self._complain(str(error))
            return
        node = project.layerTreeRoot().findLayer(layer)
        project.addMapLayer(shade, False)
        node.parent().insertLayer(node.parent().children().index(node), shade).setExpanded(False)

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
        self.iface.unregisterCustomDropHandler(self._drops)
        QgsProject.instance().layersAdded.disconnect(self._added)
        self._once_added.stop()
        if self.slices is not None:
            self.slices.release()
            self.iface.removeDockWidget(self.slices)
            self.slices.deleteLater()
        self.languages.deleteLater()
        self.iface.mapCanvas().unsetMapTool(self.target_tool)
        for action in self._actions:
            self.iface.removePluginMenu(TITLE, action)
            self.iface.removeToolBarIcon(action)
            action.deleteLater()
        if self.dock is not None:
            if self.dock.line is not None:
                self.iface.mainWindow().setProperty(LEFT_OPEN, self.dock.state())
            self.dock.release()
            self.iface.removeDockWidget(self.dock)
            self.dock.deleteLater()
