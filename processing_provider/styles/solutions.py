"""Depth solutions on the map: colour for depth, symbol for shape, a tick for strike, size for quality."""

from __future__ import annotations

import html
from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsFeatureRequest,
    QgsMarkerSymbol,
    QgsProperty,
    QgsSimpleMarkerSymbolLayer,
    QgsSymbolLayer,
    QgsVectorLayer,
)

from ..geophysics.core.samples import Array
from ..geophysics.core.solutions import FAIR, POOR
from ..geophysics.core.text import tr
from ..layers import compat
from ..layers.coordinates import Datum
from . import renderers

CROWDED = 500  # solutions, past which symbols shrink
FAIR_SIZE, POOR_SIZE = 0.75, 0.55  # of a good one. A poor one is also crossed out


def aliases() -> dict[str, str]:
    return {
        "method": tr("Method"),
        "depth": tr("Depth below ground (m)"),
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
        "suscept": tr("Susceptibility contrast (SI)"),
        "shape": tr("Shape"),
        "support": tr("Methods that agree (count)"),
        "methods": tr("Methods that agree"),
        "quality": tr("Quality (1 good, 2 fair, 3 poor)"),
        "misfit": tr("Misfit (%)"),
        "segment": tr("Segment"),
        "min_wave": tr("Shortest wavelength (m)"),
        "max_wave": tr("Longest wavelength (m)"),
        "count": tr("Solutions in the cluster"),
        "spread": tr("Horizontal spread (m)"),
        "depth_sd": tr("Spread of depths (m)"),
    }


def _marker(**properties: object) -> QgsSymbolLayer:
    return QgsSimpleMarkerSymbolLayer.create({name: str(value) for name, value in properties.items()})


def _symbol(field_type: int, size: float, globe: str, fields: Sequence[str]) -> QgsMarkerSymbol:
    index = f'"si" + {field_type:d}'

    def by_index(*choices: object) -> str:
        cases = " ".join(f"WHEN {index} < {number + 0.5} THEN {choice!r}" for number, choice in enumerate(choices[:-1]))
        return f"CASE {cases} ELSE {choices[-1]!r} END"

    shape = by_index("square", "diamond", "equilateral_triangle", "circle")
    grown = f"{size} * " + by_index(0.85, 1.15, 1.3, 1)
    if "shape" in fields:
        shape = f"""CASE WHEN "shape" = {QgsExpression.quotedString(tr("irregular"))} THEN 'hexagon' ELSE {shape} END"""
    if "quality" in fields:
        grown += f' * CASE WHEN "quality" = {FAIR} THEN {FAIR_SIZE} WHEN "quality" = {POOR} THEN {POOR_SIZE} ELSE 1 END'
    # Strike is from true north, which the map's grid north may be far from.
    north = (
        "coalesce(degrees(azimuth(transform($geometry, @layer_crs, @map_crs), "
        f"transform(translate(transform($geometry, @layer_crs, '{globe}'), 0, 0.001), '{globe}', @map_crs))), 0)"
    )
    tick = _marker(name="line", size=2.2 * size, outline_color="#111111", outline_width=0.3)
    # A white rim round a dark outline shows on any colour of map.
    rim = _marker(size=size, color="#ffffff", outline_color="#ffffff", outline_width=0.7)
    body = _marker(size=size, outline_color="#111111", outline_width=0.2)
    keys = QgsSymbolLayer.Property
    tick.setDataDefinedProperty(keys.PropertyAngle, QgsProperty.fromExpression(f'"strike" + {north}'))
    tick.setDataDefinedProperty(keys.PropertyLayerEnabled, QgsProperty.fromExpression('"strike" IS NOT NULL'))
    for layer in (rim, body):
        layer.setDataDefinedProperty(keys.PropertyName, QgsProperty.fromExpression(shape))
        layer.setDataDefinedProperty(keys.PropertySize, QgsProperty.fromExpression(grown))
    rim.setLocked(True)
    tick.setLocked(True)
    symbol = QgsMarkerSymbol()  # its constructor would not take ownership of the layers
    symbol.changeSymbolLayer(0, rim)
    symbol.appendSymbolLayer(tick)
    symbol.appendSymbolLayer(body)
    if "quality" in fields:
        cross = _marker(name="cross2", size=size, outline_color="#111111", outline_width=0.2)
        cross.setDataDefinedProperty(
            keys.PropertyLayerEnabled, QgsProperty.fromExpression(f'coalesce("quality", 0) = {POOR}')
        )
        cross.setLocked(True)
        symbol.appendSymbolLayer(cross)
    return symbol


def _map_tip(layer: QgsVectorLayer) -> str:
    rows, labels = [], aliases()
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
            as_text = f"""replace(replace("{name}", '&', '&amp;'), '<', '&lt;')"""
            value = f'round("{name}", 1)' if layer.fields()[index].isNumeric() else as_text
            rows.append(f"[% coalesce('{html.escape(labels[name])}: <b>' || {value} || '</b><br>', '') %]")
    return "".join(rows)


def _describe(layer: QgsVectorLayer, depth: float) -> None:
    """Its fields' names, its map tip, and its look in 3D at about this depth."""
    for name, alias in aliases().items():
        if (index := layer.fields().lookupField(name)) >= 0:
            layer.setFieldAlias(index, alias)
    layer.setMapTipTemplate(_map_tip(layer))
    compat.stand_at_z(layer)
    compat.show_as_spheres(layer, radius=depth / 8, colour=renderers.DEPTH_COLOURS[2])


def solutions(depths: Array, field_type: int = 0) -> renderers.Style:
    # A long dike has many points; depths spread evenly in ratio keep it from taking all the colours.
    low, high = np.maximum(np.percentile(depths if len(depths) else [1], [1, 99]), 0.1)
    even = np.geomspace(low, high, 2 * len(depths))
    edges = renderers.class_edges(np.concatenate([depths, even]))

    def apply_style(layer: QgsVectorLayer) -> None:
        globe = Datum(layer.crs()).geographic.authid()
        symbol = _symbol(
            field_type,
            1.6 if len(depths) > CROWDED else 2.3,
            globe if globe.startswith("EPSG:") else "EPSG:4326",
            layer.fields().names(),
        )
        renderer = renderers.graduated("depth", edges, symbol, renderers.DEPTH_COLOURS, "m")
        renderer.setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause('"depth"', False)]))
        renderer.setOrderByEnabled(True)
        layer.setRenderer(renderer)
        _describe(layer, edges[len(edges) // 2])

    return apply_style


def basement(depths: Array) -> renderers.Style:
    """Plain dots, which run together into a coloured line."""
    edges = renderers.class_edges(depths)

    def apply_style(layer: QgsVectorLayer) -> None:
        symbol = QgsMarkerSymbol.createSimple({"size": "1.8", "outline_style": "no"})
        layer.setRenderer(renderers.graduated("depth", edges, symbol, renderers.DEPTH_COLOURS, "m"))
        _describe(layer, edges[len(edges) // 2])

    return apply_style
