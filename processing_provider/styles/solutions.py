"""Depth solutions on the map: colour for depth, symbol for shape, a tick for strike, size for quality."""

from __future__ import annotations

import html
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsFeatureRequest,
    QgsGraduatedSymbolRenderer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRendererRange,
    QgsSimpleMarkerSymbolLayer,
    QgsSymbolLayer,
    QgsVectorLayer,
)

from ..geophysics.core.columns import FAIR, GOOD, POOR, method_names, quality_names
from ..geophysics.core.constants import SENSOR
from ..geophysics.core.solutions import Solutions
from ..geophysics.numerics.arrays import Array, rounded
from ..layers import compat
from ..layers.coordinates import Datum
from ..runtime.translation import tr
from . import renderers

THINNED, CROWDED = 150, 500  # solutions, past which the weaker wait for a closer view, or else symbols shrink
SYMBOL_MM, NUMBER_MM = 5, 13  # that a point must then be from any stronger one to be drawn, and to be labelled
SHAPES, SHAPE_SIZES = ("square", "diamond", "equilateral_triangle", "circle"), (0.85, 1.15, 1.3, 1)  # by index
STEPS, CLASSES = (1, 1.5, 2, 3, 5, 7), 10  # of depth, in each power of ten and in all
COLOURS = ("#f0f921", "#fdb42f", "#ed7953", "#cc4778", "#9c179e", "#5c01a6", "#0d0887")
DEEPEST = 1e7
LABEL_MM = (1.5, 2.5, 5)  # that the usual depth takes on the map before good, fair and poor points are labelled
FAIR_SIZE, POOR_SIZE = 0.75, 0.55  # of a good one. A poor one is also crossed out


def aliases(datum: str | None = None) -> dict[str, str]:
    return {
        "method": tr("Method"),
        "depth": tr("Depth below the sensor (m)") if datum == SENSOR else tr("Depth below ground (m)"),
        "datum": tr("Depth is measured from"),
        "depth_err": tr("Depth error, one standard error (m)"),
        "depth_low": tr("Shallow end of the 90% interval (m)"),
        "depth_high": tr("Deep end of the 90% interval (m)"),
        "elevation": tr("Elevation (m)"),
        "si": tr("Structural index"),
        "strike": tr("Strike (°)"),
        "unit": tr("Geological unit"),
        "profile": tr("Profile"),
        "distance": tr("Distance along the profile (m)"),
        "base": tr("Base level (field unit)"),
        "height": tr("Continuation height (m)"),
        "dip": tr("Dip (°)"),
        "dip_dir": tr("Dip direction (°)"),
        "suscept": tr("Susceptibility contrast (SI)"),
        "shape": tr("Shape"),
        "support": tr("Methods that agree (count)"),
        "methods": tr("Methods that agree"),
        "quality": tr("Quality (1 good, 2 fair, 3 poor)"),
        "misfit": tr("Misfit (%)"),
        "isolation": tr("Distance to a stronger solution (m)"),
        "segment": tr("Segment"),
        "min_wave": tr("Shortest wavelength (m)"),
        "max_wave": tr("Longest wavelength (m)"),
        "depth_b0": tr("Depth with a scaling exponent of 0 (m)"),
        "depth_b29": tr("Depth with a scaling exponent of 2.9 (m)"),
        "top": tr("Top of the magnetic layer (m)"),
        "centroid": tr("Middle of the magnetic layer (m)"),
        "beta": tr("Scaling exponent"),
        "order": tr("Order of derivative"),
        "sus_thick": tr("Susceptibility times thickness (SI·m)"),
        "count": tr("Solutions in the cluster"),
        "spread": tr("Horizontal spread (m)"),
        "depth_sd": tr("Spread of depths (m)"),
    }


def _marker(**properties: object) -> QgsSymbolLayer:
    return QgsSimpleMarkerSymbolLayer.create({name: str(value) for name, value in properties.items()})


def _tick(size: float) -> list[QgsSymbolLayer]:
    pens = (("#ffffff", 0.7), ("#111111", 0.3))
    return [_marker(name="line", size=2.2 * size, outline_color=colour, outline_width=width) for colour, width in pens]


def _only_on_the_map(marker: QgsSimpleMarkerSymbolLayer) -> None:
    """A legend has no feature, and would draw it over every colour."""
    size = QgsProperty.fromExpression(f'if("depth" IS NULL, 0.01, {marker.size():g})')
    marker.setDataDefinedProperty(QgsSymbolLayer.Property.PropertySize, size)
    marker.setSize(0.01)


def _stacked(first: QgsSymbolLayer, *others: QgsSymbolLayer) -> QgsMarkerSymbol:
    symbol = QgsMarkerSymbol()  # its constructor would not take ownership of the layers
    symbol.changeSymbolLayer(0, first)
    for layer in others:
        symbol.appendSymbolLayer(layer)
    return symbol


def _key(found: Solutions, field_type: int, size: float) -> list[tuple[str, QgsMarkerSymbol]]:
    """What the layer's shapes, ticks and sizes mean."""

    def grey(name: str = "circle", share: float = 1.0) -> QgsSymbolLayer:
        return _marker(name=name, size=size * share, color="#c9ced4", outline_color="#111111", outline_width=0.2)

    irregular = found.columns.get("shape", np.full(len(found), "")) == tr("irregular")
    indices = set(np.clip(np.floor(np.nan_to_num(found["si"] + field_type, nan=3) + 0.5), 0, 3)[~irregular].tolist())
    words = [tr("contact"), tr("dike or sill edge"), tr("pipe or cylinder"), tr("sphere")]
    if not np.isfinite(found["si"]).any():
        indices.clear()
    entries = [(words[n], _stacked(grey(SHAPES[n], SHAPE_SIZES[n]))) for n in range(4) if n in indices]
    entries += [(tr("irregular"), _stacked(grey("hexagon")))] * bool(irregular.any())
    entries += [(tr("strike"), _stacked(*_tick(size), grey(share=0.5)))] * bool(np.isfinite(found["strike"]).any())
    if np.isfinite(found.columns.get("quality", np.nan)).any():
        cross = _marker(name="cross2", size=size, outline_color="#111111", outline_width=0.2)
        symbols = [_stacked(grey()), _stacked(grey(share=FAIR_SIZE)), _stacked(grey(share=POOR_SIZE), cross)]
        entries += [(tr("quality: {grade}", grade=name), one) for name, one in zip(quality_names().values(), symbols)]
    return entries


def _symbol(field_type: int, size: float, globe: str, fields: Sequence[str]) -> QgsMarkerSymbol:
    index = f'"si" + {field_type:d}'

    def by_index(*choices: object) -> str:
        cases = " ".join(f"WHEN {index} < {number + 0.5} THEN {choice!r}" for number, choice in enumerate(choices[:-1]))
        return f"CASE {cases} ELSE {choices[-1]!r} END"

    shape = by_index(*SHAPES)
    grown = f"{size} * " + by_index(*SHAPE_SIZES)
    if "shape" in fields:
        shape = f"""CASE WHEN "shape" = {QgsExpression.quotedString(tr("irregular"))} THEN 'hexagon' ELSE {shape} END"""
    if "quality" in fields:
        grown += f' * CASE WHEN "quality" = {FAIR} THEN {FAIR_SIZE} WHEN "quality" = {POOR} THEN {POOR_SIZE} ELSE 1 END'
    # Strike is from true north, which the map's grid north may be far from.
    north = (
        "coalesce(degrees(azimuth(transform($geometry, @layer_crs, @map_crs), "
        f"transform(translate(transform($geometry, @layer_crs, '{globe}'), 0, 0.001), '{globe}', @map_crs))), 0)"
    )
    ticks = _tick(size)
    # A white rim round a dark outline shows on any colour of map.
    rim = _marker(size=size, color="#ffffff", outline_color="#ffffff", outline_width=0.7)
    body = _marker(size=size, outline_color="#111111", outline_width=0.2)
    keys = QgsSymbolLayer.Property
    for tick in ticks:
        tick.setDataDefinedProperty(keys.PropertyAngle, QgsProperty.fromExpression(f'"strike" + {north}'))
        tick.setDataDefinedProperty(keys.PropertyLayerEnabled, QgsProperty.fromExpression('"strike" IS NOT NULL'))
        tick.setLocked(True)
        _only_on_the_map(tick)
    for layer in (rim, body):
        layer.setDataDefinedProperty(keys.PropertyName, QgsProperty.fromExpression(shape))
        layer.setDataDefinedProperty(keys.PropertySize, QgsProperty.fromExpression(grown))
    rim.setLocked(True)
    symbol = _stacked(ticks[0], rim, ticks[1], body)
    if "quality" in fields:
        cross = _marker(name="cross2", size=size, outline_color="#111111", outline_width=0.2)
        cross.setDataDefinedProperty(
            keys.PropertyLayerEnabled, QgsProperty.fromExpression(f'coalesce("quality", 0) = {POOR}')
        )
        cross.setLocked(True)
        _only_on_the_map(cross)
        symbol.appendSymbolLayer(cross)
    return symbol


def _in_words(value: str, names: Mapping[Any, str]) -> str:
    quoted = QgsExpression.quotedValue
    cases = " ".join(f"WHEN {value} = {quoted(key)} THEN {quoted(name)}" for key, name in names.items())
    return f"CASE {cases} ELSE {value} END"


def _map_tip(layer: QgsVectorLayer, datum: str | None) -> str:
    rows, labels, methods = [], {**aliases(datum), "quality": tr("Quality")}, method_names()
    each = f"""array_foreach(string_to_array("methods", ','), {_in_words("trim(@element)", methods)})"""
    words = {
        "quality": _in_words('"quality"', quality_names()),
        "method": _in_words('"method"', methods),
        "methods": f"array_to_string({each}, ', ')",
    }
    for name in (
        "depth",
        "depth_low",
        "depth_high",
        "depth_err",
        "quality",
        "shape",
        "si",
        "strike",
        "unit",
        "method",
        "methods",
    ):
        if (index := layer.fields().lookupField(name)) >= 0:
            text = words.get(name, f'"{name}"')
            as_text = f"""replace(replace({text}, '&', '&amp;'), '<', '&lt;')"""
            value = f'round("{name}", 1)' if layer.fields()[index].isNumeric() and name not in words else as_text
            rows.append(f"[% coalesce('{html.escape(labels[name])}: <b>' || {value} || '</b><br>', '') %]")
    return "".join(rows)


def _describe(layer: QgsVectorLayer, depth: float, datum: str | None) -> None:
    """Its fields' names, its map tip, and its look in 3D at about this depth."""
    renderers.name_fields(layer, aliases(datum))
    layer.setMapTipTemplate(_map_tip(layer, datum))
    compat.stand_at_z(layer)
    compat.show_as_spheres(layer, radius=depth / 8, colour=renderers.DEPTH_COLOURS[2])


def _by_depth(depths: Array, cell: float, symbol: QgsMarkerSymbol, unit: str) -> QgsGraduatedSymbolRenderer:
    """The classes and their colours follow from the data's cell alone, so all layers from one grid share them."""
    steps = np.outer(10.0 ** (np.floor(np.log10(cell)) + np.arange(-1, 4)), STEPS).ravel()
    edges = [0.0, *map(rounded, steps[steps >= rounded(cell, 2)][: CLASSES - 1]), DEEPEST]
    renderer = renderers.graduated("depth", edges, symbol, COLOURS, unit)
    renderer.updateRangeLabel(CLASSES - 1, renderers.isolated_figures(f"> {edges[-2]:g} {unit}"))
    for number in range(CLASSES - 1, -1, -1) if len(depths) else []:
        if not (edges[number] <= depths.max() and depths.min() <= edges[number + 1]):
            renderer.deleteClass(number)
    return renderer


def _is_clear(millimetres: float) -> str:
    """Return an expression for whether no stronger point lies so near on the map."""
    return f'coalesce(1000 * "isolation" / @map_scale >= {millimetres:g}, true)'


def _thin_out(symbol: QgsMarkerSymbol) -> None:
    key = QgsSymbolLayer.Property.PropertyLayerEnabled
    for layer in symbol.symbolLayers():
        own = layer.dataDefinedProperties().property(key).expressionString() or "true"
        layer.setDataDefinedProperty(key, QgsProperty.fromExpression(f"({own}) AND {_is_clear(SYMBOL_MM)}"))


def _label_depths(layer: QgsVectorLayer, usual: float, is_thinned: bool) -> None:
    """Labels come as the scale grows: the surest first, or if thinned, the strongest."""
    settings, keys = (
        renderers.labelled(layer, 'round("depth", if("depth" < 10, 1, 0))', 7),
        QgsPalLayerSettings.Property,
    )
    grade = f'coalesce("quality", {FAIR})' if layer.fields().lookupField("quality") >= 0 else str(FAIR)
    room = f"array_get(array{LABEL_MM}, {grade} - {GOOD})"
    properties = settings.dataDefinedProperties()
    shown = _is_clear(NUMBER_MM) if is_thinned else f"{1000 * usual:g} / @map_scale >= {room}"
    properties.setProperty(keys.Show, QgsProperty.fromExpression(shown))
    properties.setProperty(keys.Priority, QgsProperty.fromExpression(f"8 - 2 * {grade}"))
    settings.setDataDefinedProperties(properties)
    settings.dist = 1.6
    renderers.relabel(layer, settings)


def solutions(found: Solutions, field_type: int, cell: float, datum: str | None = None) -> renderers.Style:
    """`field_type` is what makes an index that of a magnetic field. `cell` is the spacing of the data."""
    depths = found["depth"]
    usual = max(float(np.median(depths)) if len(depths) else 0, 2 * cell)

    def apply_style(layer: QgsVectorLayer) -> None:
        is_thinned = len(found) > THINNED and layer.fields().lookupField("isolation") >= 0
        is_crowded = len(found) > CROWDED and not is_thinned
        size = 1.6 if is_crowded else 2.3
        globe = Datum(layer.crs()).geographic.authid()
        symbol = _symbol(field_type, size, globe if globe.startswith("EPSG:") else "EPSG:4326", layer.fields().names())
        if is_thinned:
            _thin_out(symbol)
        renderer = _by_depth(depths, cell, symbol, renderers.depth_unit(datum))
        # Classes that no depth falls in. They put the key in the legend, in QGIS without the plugin too.
        key = _key(found, field_type, size)
        key += [(tr("weaker points are left out"), _stacked(_marker(size=0.01, outline_style="no")))] * is_thinned
        for number, (label, sample) in enumerate(key):
            renderer.addClassRange(QgsRendererRange(DEEPEST + 2 * number + 1, DEEPEST + 2 * number + 2, sample, label))
        renderer.setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause('"depth"', False)]))
        renderer.setOrderByEnabled(True)
        layer.setRenderer(renderer)
        _label_depths(layer, usual / 3 if is_crowded else usual, is_thinned)
        _describe(layer, usual, datum)

    return apply_style


def basement(depths: Array, datum: str) -> renderers.Style:
    """Plain dots, which run together into a coloured line."""
    edges = renderers.class_edges(depths)

    def apply_style(layer: QgsVectorLayer) -> None:
        symbol = QgsMarkerSymbol.createSimple({"size": "1.8", "outline_style": "no"})
        layer.setRenderer(
            renderers.graduated("depth", edges, symbol, renderers.DEPTH_COLOURS, renderers.depth_unit(datum))
        )
        _describe(layer, edges[len(edges) // 2], datum)

    return apply_style
