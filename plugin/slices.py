"""The dock that steps through a voxel model's layers, and veils what lies below its depth of investigation."""

from __future__ import annotations

from contextlib import closing

import numpy as np
from qgis.core import (
    QgsAnnotationLayer,
    QgsAnnotationPolygonItem,
    QgsFillSymbol,
    QgsGeometry,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
)
from qgis.gui import QgsDockWidget
from qgis.PyQt import QtWidgets
from qgis.PyQt.QtCore import QSignalBlocker, Qt

from ..processing_provider.layers.modelling import solids
from ..processing_provider.layers.modelling.voxel_models import VoxelLayers
from ..processing_provider.layers.raster.lattice import Lattice
from ..processing_provider.layers.raster.rasters import Raster
from ..processing_provider.layers.snapshots import RasterInput
from ..processing_provider.runtime.translation import directed, right_to_left, tr
from ..processing_provider.styles import renderers
from ..processing_provider.styles.voxels import VEIL

VEIL_OF = "plumbline/veil_of"  # the id of its model: a property of a veil's node, since an annotation layer saves none


def _unseen(stored: VoxelLayers, number: int, lattice: Lattice) -> QgsGeometry:
    """Return the outline of a layer's cells that lie below the depth of investigation."""
    investigated = stored.investigated_at(np.indices(lattice.shape).reshape(2, -1).T, lattice.shape)
    runs = np.diff(
        np.pad((stored.middles[number] <= investigated).reshape(lattice.shape).astype(int), ((0, 0), (1, 1)))
    )
    (rows, starts), stops = np.nonzero(runs == 1), np.nonzero(runs == -1)[1]
    rings = np.array([(rows, starts), (rows + 1, starts), (rows + 1, stops), (rows, stops)]).transpose(2, 0, 1) - 0.5
    return QgsGeometry.unaryUnion([QgsGeometry(solids.polygon(lattice.to_map(ring))) for ring in rings])


def _veils() -> dict[str, QgsAnnotationLayer]:
    """Return the project's veils, by the id of their model."""
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    return {own: node.layer() for node in nodes if (own := node.customProperty(VEIL_OF)) and node.layer()}


def _draw_veil(layer: QgsRasterLayer, stored: VoxelLayers, number: int) -> None:
    """Keep it in a layer of its own just over the model's, so that it is saved and printed with the map."""
    project = QgsProject.instance()
    if (source := RasterInput.of_layer(layer)) is None:
        return
    with closing(Raster(source, 1, project.transformContext())) as raster:
        outline = _unseen(stored, number, raster.lattice)
    veil, node = _veils().get(layer.id()), project.layerTreeRoot().findLayer(layer)
    if veil is None:
        if outline.isEmpty() or node is None:
            return
        options = QgsAnnotationLayer.LayerOptions(project.transformContext())
        veil = QgsAnnotationLayer(tr("Below the depth of investigation"), options)
        project.addMapLayer(veil, False)
        place = node.parent().insertLayer(node.parent().children().index(node), veil)
        place.setCustomProperty(VEIL_OF, layer.id())
        place.setItemVisibilityChecked(node.itemVisibilityChecked())
    veil.setCrs(layer.crs())
    veil.clear()
    for part in outline.constParts():
        item, fill = QgsAnnotationPolygonItem(part.clone()), QgsFillSymbol.createSimple({"outline_style": "no"})
        fill.setColor(VEIL)
        item.setSymbol(fill)
        veil.addItem(item)
    veil.triggerRepaint()


class SliceDock(QgsDockWidget):
    """A choice of the project's voxel models, and a slider over the chosen one's layers."""

    def __init__(self, parent: QtWidgets.QWidget | None = None) -> None:
        super().__init__(tr("Depth slices"), parent)
        self.setObjectName("PlumblineSlices")
        self.models, self.where = QtWidgets.QComboBox(), QtWidgets.QLabel()
        self.models.setSizeAdjustPolicy(QtWidgets.QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.slider = QtWidgets.QSlider(Qt.Orientation.Horizontal)
        self.slider.setPageStep(1)
        self.where.setWordWrap(True)
        self.setWidget(body := QtWidgets.QWidget())
        column = QtWidgets.QVBoxLayout(body)
        for widget in (self.models, self.slider, self.where):
            column.addWidget(widget)
        column.addStretch()
        if right_to_left():
            self.setLayoutDirection(Qt.LayoutDirection.RightToLeft)
        self.models.activated.connect(lambda: self.start_on(self._layer()))
        self.slider.valueChanged.connect(self._show)
        QgsProject.instance().layersRemoved.connect(self._removed)
        QgsProject.instance().layerTreeRoot().visibilityChanged.connect(self._follow)

    def _layer(self) -> QgsRasterLayer | None:
        return QgsProject.instance().mapLayer(self.models.currentData() or "")

    def start_on(self, wanted: QgsMapLayer | None) -> None:
        """List the models, and take this one or else the uppermost, at the layer that it shows."""
        self.models.clear()
        for layer in (node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()):
            if VoxelLayers.of_layer(layer):
                self.models.addItem(layer.name(), layer.id())
        self.models.setCurrentIndex(max(self.models.findData(wanted.id() if wanted else ""), 0))
        self.slider.setEnabled(self.models.count() > 0)
        self.where.setText(directed(tr("The project has no 3D model. Make one from the Plumbline menu.")))
        if (layer := self._layer()) is not None:
            with QSignalBlocker(self.slider):
                self.slider.setRange(1, layer.bandCount())
                self.slider.setValue(layer.renderer().usesBands()[0])
            self._show(self.slider.value())

    def _show(self, band: int) -> None:
        if (layer := self._layer()) is None or (stored := VoxelLayers.of_layer(layer)) is None:
            return
        if layer.renderer().usesBands() != [band]:
            renderers.show_band(layer, band)
            QgsProject.instance().setDirty()
        _draw_veil(layer, stored, band - 1)
        self.where.setText(directed(stored.title(band - 1)))

    def _follow(self) -> None:
        """Show each veil only with its model."""
        root = QgsProject.instance().layerTreeRoot()
        for model, veil in _veils().items():
            if (own := root.findLayer(veil)) and (other := root.findLayer(model)):
                own.setItemVisibilityChecked(other.itemVisibilityChecked())

    def _removed(self, ids: list[str]) -> None:
        if orphans := [veil.id() for model, veil in _veils().items() if model in ids]:
            QgsProject.instance().removeMapLayers(orphans)
        if any(self.models.findData(one) >= 0 for one in ids):
            self.start_on(self._layer())

    def release(self) -> None:
        """Stop following the project, before the plugin unloads."""
        QgsProject.instance().layersRemoved.disconnect(self._removed)
        QgsProject.instance().layerTreeRoot().visibilityChanged.disconnect(self._follow)
