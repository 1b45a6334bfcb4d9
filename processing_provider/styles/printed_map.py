"""A print layout on A4: a title, the map with its coordinates, a legend, a scale bar and a north arrow."""

from __future__ import annotations

import numpy as np
from qgis import core
from qgis.core import QgsMapLayer, QgsPrintLayout, QgsProject
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QFont

from ..geophysics.core import log
from ..geophysics.surveys.gridding import round_size
from ..layers import compat
from ..layers.raster import new_lattice
from ..runtime.translation import tr

WIDTH, HEIGHT, MARGIN, LEGEND, HEADING, FOOT = 297, 210, 10, 70, 12, 22  # mm
NORTH_ARROW = ":/images/north_arrows/layout_default_north_arrow.svg"


def _font(size: int, bold: bool = False) -> QFont:
    font = QFont()
    font.setPointSize(size)
    font.setBold(bold)
    return font


def _place(layout: QgsPrintLayout, item: core.QgsLayoutItem, *box: float) -> core.QgsLayoutItem:
    layout.addLayoutItem(item)
    item.attemptSetSceneRect(QRectF(*box))
    return item


def _as_text(text: str) -> str:
    """Return text in which a layout finds no expression."""
    return text.replace("[%", "[\u200b%")


def _keep_as_text(legend: core.QgsLayoutItemLegend) -> None:
    """Keep a legend from evaluating the names of layers and classes, which are the user's."""
    model = legend.model()
    labels = [
        (node, [one.data(0) or "" for one in model.layerLegendNodes(node)]) for node in model.rootGroup().findLayers()
    ]
    if not any("[%" in text for node, own in labels for text in (node.name(), *own)):
        return
    legend.setAutoUpdateModel(False)  # so that the nodes are the legend's own, and not the project's
    for node in legend.model().rootGroup().findLayers():
        if "[%" in node.name():
            node.setCustomProperty("legend/title-label", _as_text(node.name()))
        for number, one in enumerate(legend.model().layerOriginalLegendNodes(node)):
            if "[%" in (text := one.data(0) or "") and not one.isEmbeddedInParent():
                core.QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, number, _as_text(text))
        legend.model().refreshLayerLegend(node)


def _label(layout: QgsPrintLayout, text: str, font: QFont, *box: float) -> None:
    label = _place(layout, core.QgsLayoutItemLabel(layout), *box)
    label.setText(_as_text(text))
    compat.set_font(label, font)


def _map(layout: QgsPrintLayout, grid: QgsMapLayer) -> core.QgsLayoutItemMap:
    size = WIDTH - LEGEND - 2 * MARGIN - 6, HEIGHT - 2 * MARGIN - HEADING - 4
    view = _place(layout, core.QgsLayoutItemMap(layout), MARGIN + 2, MARGIN + HEADING, *size)
    context, extent = layout.project().transformContext(), core.QgsReferencedRectangle(grid.extent(), grid.crs())
    with log.muted():  # a map in degrees is stretched, and no scale bar fits it
        view.setCrs(new_lattice.projected(grid.crs(), np.array([[*extent.center()]]), None, context))
    (west, south), *_, (east, north) = new_lattice.corners_of(extent, view.crs(), context).tolist()
    view.zoomToExtent(core.QgsRectangle(west, south, east, north))
    view.setFrameEnabled(True)
    marks, interval = view.grid(), round_size(view.extent().width() / 5)
    marks.setEnabled(True)
    marks.setStyle(marks.GridStyle.FrameAnnotationsOnly)
    marks.setFrameStyle(marks.FrameStyle.InteriorTicks)
    marks.setIntervalX(interval)
    marks.setIntervalY(interval)
    marks.setAnnotationEnabled(True)
    marks.setAnnotationPrecision(0 if interval >= 10 else 2)
    text = core.QgsTextFormat()
    text.setSize(7)
    marks.setAnnotationTextFormat(text)
    marks.setAnnotationDirection(marks.AnnotationDirection.Vertical, marks.BorderSide.Left)
    for side in (marks.BorderSide.Right, marks.BorderSide.Top):
        marks.setAnnotationDisplay(marks.DisplayMode.HideAll, side)
    return view


def _legend(layout: QgsPrintLayout, view: core.QgsLayoutItemMap, listed: list[QgsMapLayer] | None) -> None:
    legend = _place(layout, core.QgsLayoutItemLegend(layout), WIDTH - MARGIN - LEGEND, MARGIN + HEADING, LEGEND, 50)
    legend.setLinkedMap(view)
    styles = core.QgsLegendStyle.Style
    for style, font in (
        (styles.Group, _font(9, True)),
        (styles.Subgroup, _font(8, True)),
        (styles.SymbolLabel, _font(8)),
    ):
        own = legend.style(style)
        compat.set_font(own, font)
        legend.setStyle(style, own)
    legend.setStyleMargin(styles.Symbol, core.QgsLegendStyle.Side.Top, 0.6)
    legend.setSymbolHeight(3)
    legend.setLegendFilterByMapEnabled(listed is None)
    if listed is not None:
        legend.setAutoUpdateModel(False)
        legend.model().rootGroup().clear()
        for layer in listed:
            legend.model().rootGroup().addChildNode(layout.project().layerTreeRoot().findLayer(layer).clone())
    _keep_as_text(legend)


def _scale_and_north(layout: QgsPrintLayout, view: core.QgsLayoutItemMap) -> None:
    left, top = WIDTH - MARGIN - LEGEND, HEIGHT - MARGIN - FOOT
    bar = _place(layout, core.QgsLayoutItemScaleBar(layout), left, top + 2, 40, 10)
    bar.setLinkedMap(view)
    bar.applyDefaultSize()
    bar.setNumberOfSegmentsLeft(0)
    bar.setUnitsPerSegment(2 * bar.unitsPerSegment())
    bar.setNumberOfSegments(1)
    text = core.QgsTextFormat()
    text.setSize(8)
    bar.setTextFormat(text)
    arrow = _place(layout, core.QgsLayoutItemPicture(layout), WIDTH - MARGIN - 10, top, 10, 14)
    arrow.setPicturePath(NORTH_ARROW)
    arrow.setLinkedMap(view)
    arrow.setNorthMode(arrow.NorthMode.TrueNorth)
    _label(layout, f"{view.crs().description()} {view.crs().authid()}", _font(7), left, top + 15, LEGEND, 7)


def add(project: QgsProject, title: str, grid: QgsMapLayer, listed: list[QgsMapLayer] | None = None) -> QgsPrintLayout:
    """It shows the layers that are ticked, and replaces our earlier one. With none `listed`, so does its legend."""
    layout, manager = QgsPrintLayout(project), project.layoutManager()
    layout.initializeDefaults()
    layout.setName(tr("Map"))
    layout.pageCollection().page(0).setPageSize(core.QgsLayoutSize(WIDTH, HEIGHT))
    _label(layout, title, _font(15, True), MARGIN, MARGIN, WIDTH - 2 * MARGIN, HEADING)
    _legend(layout, view := _map(layout, grid), listed)
    if grid.crs().isValid():
        _scale_and_north(layout, view)
    if (earlier := manager.layoutByName(layout.name())) is not None:
        manager.removeLayout(earlier)
    manager.addLayout(layout)
    return layout


def decorate(project: QgsProject) -> None:
    """The same three on the desktop's own map: bottom left, top left and top right."""
    for decoration, placement in (("ScaleBar", 0), ("TitleLabel", 1), ("NorthArrow", 2)):
        project.writeEntryBool(decoration, "/Enabled", True)
        project.writeEntry(decoration, "/Placement", placement)
    project.writeEntry("TitleLabel", "/Label", "[% @project_title %]")
    project.writeEntry("TitleLabel", "/BackgroundColor", "255,255,255,190")
    project.writeEntry("ScaleBar", "/PreferredSize", 2000)
