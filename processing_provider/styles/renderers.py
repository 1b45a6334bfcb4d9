"""How outputs look when they arrive. A style is a function that sets a layer's renderer."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Callable

import numpy as np
from qgis.core import (
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererRange,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QSizeF
from qgis.PyQt.QtGui import QColor

from ..geophysics.core.constants import SENSOR
from ..geophysics.numerics.arrays import Array, rounded
from ..layers import compat
from ..runtime.translation import right_to_left, tr

Style = Callable[[QgsMapLayer], None]

# Each ramp keeps its order for the common kinds of colour blindness.
FIELD_COLOURS = ("#2c2f85", "#3f73b8", "#7db9dc", "#d3ecf0", "#fdf3b1", "#fdbb6a", "#ef6a3e", "#a81229")
SIGNED_COLOURS = ("#12407a", "#3f8cc0", "#a9d0e4", "#f7f7f5", "#f6b79a", "#cf5545", "#750b23")
AMPLITUDE_COLOURS = ("#0b0a23", "#45136e", "#8f2a7c", "#d8486a", "#fb9565", "#fcf6b8")
DEPTH_COLOURS = ("#fde62a", "#86d24c", "#25a786", "#2a768e", "#414487", "#3d0553")
CONTOUR_COLOURS = ("#4a3a20", "#000000")
STOPS = 19
CLASSES = 6


def ramp(colours: Sequence[str]) -> QgsGradientColorRamp:
    stops = [QgsGradientStop(n / (len(colours) - 1), QColor(colour)) for n, colour in enumerate(colours)]
    return QgsGradientColorRamp(QColor(colours[0]), QColor(colours[-1]), False, stops[1:-1])


def _stretch(values: Array, look: str) -> tuple[Array, Sequence[str]]:
    """Values that share the colours equally among the cells."""
    if look == "tilt":
        return np.linspace(-90, 90, STOPS), SIGNED_COLOURS
    values = values.astype(float) if values.size else np.zeros(1)
    if look == "signed":
        side = np.percentile(np.abs(values), np.interp(np.arange(1, 10), [0, 8, 9], [0, 96, 99.5]))
        return np.concatenate([-side[::-1], [0], side]), SIGNED_COLOURS
    colours = {"amplitude": AMPLITUDE_COLOURS, "depth": DEPTH_COLOURS}.get(look, FIELD_COLOURS)
    return np.percentile(values, np.linspace(0.5, 99.5, STOPS)), colours


def _round_ends(stops: Array) -> Array:
    """Outward, to two figures of their range."""
    if not (span := stops[-1] - stops[0]):
        return stops
    step = 10 ** np.floor(np.log10(span) - 1.3)
    low, high = (rounded(end * step, 12) for end in (np.floor(stops[0] / step), np.ceil(stops[-1] / step)))
    return np.array([min(low, stops[0]), *stops[1:-1], max(high, stops[-1])])


def isolated_figures(text: str) -> str:
    """A right-to-left legend would turn a range round."""
    return f"\u202a{text}\u202c" if right_to_left() else text


def depth_unit(datum: str | None) -> str:
    """Return what follows a depth in a legend. A plain "m" is below ground."""
    return tr("m below the sensor") if datum == SENSOR else "m"


def _figure(value: float, unit: str) -> str:
    return isolated_figures(f"{value:,.8g} {unit}".strip().replace(" °", "°"))


def name_in_legend(layer: QgsRasterLayer, band: int = 1) -> None:
    """The band's quantity, for "Band 1 (Gray)". A project keeps this, but a style cannot."""
    node = layer.project().layerTreeRoot().findLayer(layer) if layer.project() else None
    if node is not None:
        quantity = layer.dataProvider().generateBandName(band).partition(": ")[2]
        QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, 0, quantity or tr("Field"))
        QgsMapLayerLegendUtils.setLegendNodeSymbolSize(node, 1, QSizeF(6, 25))  # the ramp, in a print layout
        layer.legend().itemsChanged.emit()


def raster(values: Array, look: str, band: int = 1, unit: str = "", fill: float | None = None) -> Style:
    """`look` is field, signed, amplitude, depth or tilt. Cells that hold `fill` are not drawn."""
    return pseudocolour(*_stretch(values[values != fill], look), band, unit, fill)


def pseudocolour(stops: Array, colours: Sequence[str], band: int, unit: str, fill: float | None = None) -> Style:
    """Return a raster's style, whose colours are spread evenly over STOPS rising values."""
    stops, first = np.unique(_round_ends(stops), return_index=True)

    def apply_style(layer: QgsRasterLayer) -> None:
        low, high, gradient = float(stops[0]), float(stops[-1]), ramp(colours)
        shading, legend = QgsColorRampShader(low, high, ramp(colours)), QgsColorRampLegendNodeSettings()
        items = [(float(stop), gradient.color(n / (STOPS - 1)), f"{stop:.5g}") for stop, n in zip(stops, first)]
        shading.setColorRampItemList([QgsColorRampShader.ColorRampItem(*item) for item in items])
        legend.setMinimumLabel(_figure(low, unit))
        legend.setMaximumLabel(_figure(high, unit))
        shading.setLegendSettings(legend)
        shader = QgsRasterShader(low, high)
        shader.setRasterShaderFunction(shading)
        renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
        renderer.setClassificationMin(low)
        renderer.setClassificationMax(high)
        if fill is not None:
            renderer.setRasterTransparency(compat.transparent_at(fill))
        layer.setRenderer(renderer)
        name_in_legend(layer, band)

    return apply_style


def give_unit(layer: QgsRasterLayer, unit: str) -> None:
    """Put a unit on the colour bar of a raster in our style, where it has none."""
    shading = layer.renderer().shader().rasterShaderFunction()
    legend = QgsColorRampLegendNodeSettings(shading.legendSettings())
    if legend.maximumLabel() == _figure(shading.maximumValue(), ""):
        legend.setMinimumLabel(_figure(shading.minimumValue(), unit))
        legend.setMaximumLabel(_figure(shading.maximumValue(), unit))
        shading.setLegendSettings(legend)


def show_band(layer: QgsRasterLayer, band: int) -> None:
    """Draw another band of a raster in the same colours."""
    renderer = layer.renderer().clone()
    (getattr(renderer, "setInputBand", None) or renderer.setBand)(band)
    layer.setRenderer(renderer)
    name_in_legend(layer, band)
    layer.triggerRepaint()


def class_edges(values: Array, classes: int = CLASSES) -> list[float]:
    """Round numbers that share the values about equally, and enclose them all."""
    values = values[np.isfinite(values)]
    if not values.size:
        return [0.0, 1.0]
    low, high = float(values.min()), float(values.max())
    step = 10 ** np.floor(np.log10(max(high - low, 0.02 * abs(high), 1e-12)) - 1)
    inner = [
        rounded(round(edge / step * 10) * step / 10, 6 if low > high / 2 else 2)
        for edge in np.percentile(values, np.linspace(0, 100, classes + 1)[1:-1])
    ]
    if low > high / 2:
        inner = [rounded(round(edge / step) * step, 9) for edge in inner]
    first, last = rounded(np.floor(low / step) * step, 9), rounded((np.floor(high / step) + 1) * step, 9)
    return [min(first, low), *sorted({edge for edge in inner if low < edge < high}), max(last, high)]


def graduated(
    field: str, edges: Sequence[float], symbol: QgsSymbol, colours: Sequence[str], unit: str
) -> QgsGraduatedSymbolRenderer:
    ranges, gradient = [], ramp(colours)
    for number, (low, high) in enumerate(zip(edges, edges[1:])):
        coloured = symbol.clone()
        coloured.setColor(gradient.color(number / (len(edges) - 2) if len(edges) > 2 else 0.5))
        ranges.append(QgsRendererRange(low, high, coloured, isolated_figures(f"{low:g} – {high:g} {unit}".strip())))
    renderer = QgsGraduatedSymbolRenderer(field, ranges)
    renderer.setSourceSymbol(symbol.clone())
    renderer.setSourceColorRamp(gradient)
    return renderer


def stations(field: str, values: Array) -> Style:
    edges = class_edges(values, 8)

    def apply_style(layer: QgsVectorLayer) -> None:
        symbol = QgsMarkerSymbol.createSimple({"size": "1.6", "outline_style": "no"})
        layer.setRenderer(graduated(field, edges, symbol, FIELD_COLOURS, ""))

    return apply_style


def worms(heights: Array) -> Style:
    edges = class_edges(np.unique(heights))

    def apply_style(layer: QgsVectorLayer) -> None:
        symbol = QgsLineSymbol.createSimple({"line_width": "0.45", "capstyle": "round", "joinstyle": "round"})
        layer.setRenderer(graduated("height", edges, symbol, DEPTH_COLOURS, "m"))

    return apply_style


def name_fields(layer: QgsVectorLayer, aliases: Mapping[str, str]) -> None:
    """Give those of these fields that a layer has their names in words."""
    for name, alias in aliases.items():
        if (index := layer.fields().lookupField(name)) >= 0:
            layer.setFieldAlias(index, alias)


def labelled(layer: QgsVectorLayer, expression: str, size: float = 9) -> QgsPalLayerSettings:
    """With a white halo. Returns the settings, for `relabel`."""
    settings, text, halo = QgsPalLayerSettings(), QgsTextFormat(), QgsTextBufferSettings()
    settings.fieldName, settings.isExpression = expression, True
    if layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        settings.placement = QgsPalLayerSettings.Placement.Line
    halo.setEnabled(True)
    halo.setSize(0.6)
    text.setBuffer(halo)
    text.setSize(size)
    settings.setFormat(text)
    relabel(layer, settings)
    return settings


def relabel(layer: QgsVectorLayer, settings: QgsPalLayerSettings) -> None:
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def contours(depths: Array, datum: str) -> Style:
    """Dark, so that they show over the surface that they come from."""
    edges = class_edges(np.unique(depths), 3)

    def apply_style(layer: QgsVectorLayer) -> None:
        symbol = QgsLineSymbol.createSimple({"line_width": "0.25", "joinstyle": "round"})
        layer.setRenderer(graduated("depth", edges, symbol, CONTOUR_COLOURS, depth_unit(datum)))
        labelled(layer, '"depth"', 8)

    return apply_style


def section_bodies(layer: QgsVectorLayer) -> None:
    """Style a section's bodies so that those under them show, with their names if they have any."""
    layer.setRenderer(
        QgsSingleSymbolRenderer(QgsFillSymbol.createSimple({"color": "209,73,31,110", "outline_color": "#22364a"}))
    )
    if layer.fields().lookupField("name") >= 0:
        labelled(layer, '"name"')
