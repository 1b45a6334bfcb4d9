"""A print layout: a title, the map with its coordinates, a legend, a scale bar and a north arrow.

The A4 page is turned, and the legend put beside or under the map, whichever shows the data largest.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np
from qgis import core
from qgis.core import QgsMapLayer, QgsPrintLayout, QgsProject
from qgis.PyQt.QtCore import QRectF, QSizeF
from qgis.PyQt.QtGui import QFont

from ..geophysics.core import log
from ..layers import compat
from ..layers.raster import new_lattice
from ..runtime.translation import tr

PAGES = ((297, 210), (210, 297))  # mm, as are the rest
MARGIN, HEADING, GAP, COLUMN, FOOT, CORNER = 10, 12, 6, 62, 22, 10
MOST_COLUMNS = 5
LEAST_MAP = 100  # along a side; a legend that leaves less makes the page grow
NORTH_ARROW = ":/images/north_arrows/layout_default_north_arrow.svg"


@dataclass(frozen=True)
class _Plan:
    """The sizes of a `page` and of its `map`, in mm. The legend has so many `columns`, and one goes beside the map."""

    page: tuple[float, float]
    map: tuple[float, float]
    columns: int

    @classmethod
    def on(cls, page: tuple[float, float], aspect: float, columns: int, legend: QSizeF) -> _Plan:
        """Return the plan for data whose width is `aspect` times their height."""
        taken = np.array([legend.width() + GAP, 0] if columns == 1 else [0, max(legend.height(), FOOT) + GAP])
        border = np.array([2 * MARGIN + 2, 2 * MARGIN + HEADING])
        least = [LEAST_MAP, legend.height() + FOOT] if columns == 1 else [legend.width() + COLUMN, LEAST_MAP]
        width, height = room = np.maximum(page - border - taken, least)
        size = min(width, height * aspect)
        return cls(tuple((room + border + taken).tolist()), (float(size), float(size / aspect)), columns)

    @property
    def legend(self) -> tuple[float, float]:
        """The top left corner of the legend."""
        left, top = MARGIN + 2, MARGIN + HEADING
        return (left + self.map[0] + GAP, top) if self.columns == 1 else (left, top + self.map[1] + GAP)

    @property
    def foot(self) -> tuple[float, float]:
        """The top left corner of the scale bar and the north arrow."""
        left, top = self.legend
        return (left, self.page[1] - MARGIN - FOOT) if self.columns == 1 else (self.page[0] - MARGIN - COLUMN, top + 2)


def _round(most: float) -> float:
    """Return the largest length up to this that is 1, 2 or 5 times a power of ten."""
    power = 10.0 ** np.floor(np.log10(most))
    return float(max(step * power for step in (1, 2, 5) if step == 1 or step * power <= most))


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


def _extent(project: QgsProject, grid: QgsMapLayer) -> core.QgsReferencedRectangle:
    """Return the grid's extent on a projected map. One in degrees is stretched, and no scale bar fits it."""
    context, extent = project.transformContext(), core.QgsReferencedRectangle(grid.extent(), grid.crs())
    with log.muted():
        crs = new_lattice.projected(grid.crs(), np.array([[*extent.center()]]), None, context)
    corners = new_lattice.corners_of(extent, crs, context)
    return core.QgsReferencedRectangle(core.QgsRectangle(*corners.min(axis=0), *corners.max(axis=0)), crs)


def _map(layout: QgsPrintLayout, extent: core.QgsReferencedRectangle, plan: _Plan) -> core.QgsLayoutItemMap:
    view = _place(layout, core.QgsLayoutItemMap(layout), MARGIN + 2, MARGIN + HEADING, *plan.map)
    view.setCrs(extent.crs())
    view.zoomToExtent(extent)
    view.setFrameEnabled(True)
    marks, interval = view.grid(), _round(max(extent.width(), extent.height()) / 4)
    marks.setEnabled(True)
    marks.setStyle(marks.GridStyle.FrameAnnotationsOnly)
    marks.setFrameStyle(marks.FrameStyle.InteriorTicks)
    marks.setIntervalX(interval)
    marks.setIntervalY(interval)
    marks.setAnnotationEnabled(True)
    marks.setAnnotationFormat(marks.AnnotationFormat.CustomFormat)
    corner = f"x_min(@map_extent) + {CORNER / plan.map[0]:.3f} * @map_extent_width"  # where two numbers would collide
    number = f"replace(format_number(@grid_number, {0 if interval >= 10 else 2}, 'en'), ',', '')"
    marks.setAnnotationExpression(f"if(@grid_axis = 'x' and @grid_number < {corner}, '', {number})")
    text = core.QgsTextFormat()
    text.setSize(7)
    marks.setAnnotationTextFormat(text)
    marks.setAnnotationDirection(marks.AnnotationDirection.Vertical, marks.BorderSide.Left)
    for side in (marks.BorderSide.Right, marks.BorderSide.Top):
        marks.setAnnotationDisplay(marks.DisplayMode.HideAll, side)
    return view


def _legend(layout: QgsPrintLayout, listed: list[QgsMapLayer] | None) -> core.QgsLayoutItemLegend:
    legend = _place(layout, core.QgsLayoutItemLegend(layout), 0, 0, COLUMN, FOOT)
    legend.setSplitLayer(True)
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
    if listed is not None:
        legend.setAutoUpdateModel(False)
        legend.model().rootGroup().clear()
        for layer in listed:
            legend.model().rootGroup().addChildNode(layout.project().layerTreeRoot().findLayer(layer).clone())
    _keep_as_text(legend)
    return legend


def _best_plan(legend: core.QgsLayoutItemLegend, aspect: float, is_filtered: bool) -> _Plan:
    """A legend that `is_filtered` by the map has no size until that is drawn, so it gets a whole column."""
    if is_filtered:
        return _Plan.on(PAGES[0], aspect, 1, QSizeF(COLUMN, 0))
    plans = []
    for page, columns in product(PAGES, range(1, MOST_COLUMNS + 1)):
        legend.setColumnCount(columns)
        size = core.QgsLegendRenderer(legend.model(), legend.legendSettings()).minimumSize()
        plans.append(_Plan.on(page, aspect, columns, size.expandedTo(QSizeF(COLUMN, 0))))
    return max(plans, key=lambda plan: (-round(plan.page[0] * plan.page[1]), plan.map[0]))


def _scale_and_north(layout: QgsPrintLayout, view: core.QgsLayoutItemMap, left: float, top: float) -> None:
    bar = _place(layout, core.QgsLayoutItemScaleBar(layout), left, top + 2, 40, 10)
    bar.setLinkedMap(view)
    bar.applyDefaultSize()
    bar.setNumberOfSegmentsLeft(0)
    bar.setUnitsPerSegment(_round(2.5 * bar.unitsPerSegment()))
    bar.setNumberOfSegments(1)
    bar.setHeight(1.5)
    if bar.unitsPerSegment() >= 1000 and bar.units() == core.QgsUnitTypes.DistanceUnit.DistanceMeters:
        bar.setMapUnitsPerScaleBarUnit(1000)
        bar.setUnitLabel("km")
    text = core.QgsTextFormat()
    text.setSize(8)
    bar.setTextFormat(text)
    arrow = _place(layout, core.QgsLayoutItemPicture(layout), left + COLUMN - 10, top, 10, 14)
    arrow.setPicturePath(NORTH_ARROW)
    arrow.setLinkedMap(view)
    arrow.setNorthMode(arrow.NorthMode.TrueNorth)
    _label(layout, f"{view.crs().description()} {view.crs().authid()}", _font(7), left, top + 15, COLUMN, 7)


def add(project: QgsProject, title: str, grid: QgsMapLayer, listed: list[QgsMapLayer] | None = None) -> QgsPrintLayout:
    """It shows the layers that are ticked, and replaces our earlier one. With none `listed`, so does its legend."""
    layout, manager = QgsPrintLayout(project), project.layoutManager()
    layout.initializeDefaults()
    layout.setName(tr("Map"))
    extent, legend = _extent(project, grid), _legend(layout, listed)
    plan = _best_plan(legend, float(np.clip(extent.width() / extent.height(), 1 / 5, 5)), listed is None)
    layout.pageCollection().page(0).setPageSize(core.QgsLayoutSize(*plan.page))
    _label(layout, title, _font(15, True), MARGIN, MARGIN, plan.page[0] - 2 * MARGIN, HEADING)
    legend.setLinkedMap(view := _map(layout, extent, plan))
    legend.setLegendFilterByMapEnabled(listed is None)
    legend.setColumnCount(plan.columns)
    legend.attemptMove(core.QgsLayoutPoint(*plan.legend))
    if grid.crs().isValid():
        _scale_and_north(layout, view, *plan.foot)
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
