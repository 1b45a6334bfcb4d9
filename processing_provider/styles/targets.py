"""Targets on the map: a numbered disc coloured by quality, the body's outline, and the hole from its collar."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsRendererRange,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)

from ..geophysics.core.columns import FAIR, GOOD, POOR, quality_names
from ..layers import compat
from ..runtime.translation import tr
from . import renderers, solutions

COLOURS = {GOOD: "#d7191c", FAIR: "#fdae3b", POOR: "#d9dde2"}
SIZES = {GOOD: 4.2, FAIR: 3.6, POOR: 2.6}
INK = "#111111"


def _aliases(datum: str | None) -> dict[str, str]:
    return {
        **solutions.aliases(datum),
        "rank": tr("Rank"),
        "name": tr("Name"),
        "amplitude": tr("Amplitude"),
        "dip_err": tr("Error of the attitude (°)"),
        "length": tr("Length (m)"),
        "width": tr("Thickness (m)"),
        "extent": tr("Extent down the dip (m)"),
        "volume": tr("Volume (m³)"),
        "density": tr("Density contrast (kg/m³)"),
        "remanence": tr("Remanence (A/m)"),
        "rem_inc": tr("Remanence inclination (°)"),
        "rem_dec": tr("Remanence declination (°)"),
        "fault": tr("Why it is poor"),
        "top": tr("Top (m)"),
        "bottom": tr("Bottom (m)"),
        "azimuth": tr("Azimuth (°)"),
        "entry": tr("Entry, down the hole (m)"),
        "entry_low": tr("Shallow end of the 90% interval (m)"),
        "entry_high": tr("Deep end of the 90% interval (m)"),
        "chance": tr("Chance of a hit"),
    }


def _name_fields(layer: QgsVectorLayer, datum: str | None = None) -> None:
    renderers.name_fields(layer, _aliases(datum))


def _by_quality(layer: QgsVectorLayer, symbols: dict[int, QgsSymbol]) -> None:
    names = quality_names()
    ranges = [QgsRendererRange(grade - 0.5, grade + 0.5, symbol, names[grade]) for grade, symbol in symbols.items()]
    layer.setRenderer(QgsGraduatedSymbolRenderer("quality", ranges))


def points(usual_depth: float, datum: str) -> renderers.Style:
    """Return the style of targets that lie about so many metres down."""

    def apply_style(layer: QgsVectorLayer) -> None:
        look = {"outline_color": INK, "outline_width": "0.3"}
        _by_quality(
            layer,
            {
                grade: QgsMarkerSymbol.createSimple({**look, "color": colour, "size": str(SIZES[grade])})
                for grade, colour in COLOURS.items()
            },
        )
        label = renderers.labelled(layer, """'T' || "rank" || ': ' || round("depth") || ' m'""", 9)
        label.dist, label.priority = 2.5, 10
        renderers.relabel(layer, label)
        _name_fields(layer, datum)
        compat.stand_at_z(layer)
        compat.show_as_spheres(layer, usual_depth / 10, COLOURS[GOOD])

    return apply_style


def outlines(layer: QgsVectorLayer) -> None:
    """Style bodies so that the geology shows through them."""
    symbols = {
        grade: QgsFillSymbol.createSimple({"color": colour, "outline_color": INK}) for grade, colour in COLOURS.items()
    }
    for symbol in symbols.values():
        fill = symbol.color()
        fill.setAlpha(90)
        symbol.setColor(fill)
    symbols[POOR] = QgsFillSymbol.createSimple({"style": "no", "outline_color": "#77706a", "outline_style": "dash"})
    _by_quality(layer, symbols)
    _name_fields(layer)


def solids(layer: QgsVectorLayer) -> None:
    """Style bodies for the 3D view. On the map they are a faint shadow."""
    shadow = QgsFillSymbol.createSimple({"color": COLOURS[GOOD], "outline_style": "no"})
    layer.setRenderer(QgsSingleSymbolRenderer(shadow))
    layer.setOpacity(0.25)
    _name_fields(layer)
    compat.show_in_space(layer, "polygon", COLOURS[GOOD])


def holes(layer: QgsVectorLayer) -> None:
    """Style holes as traces from a ring at the collar, which is all that shows of a vertical one."""
    symbol, collar = (
        QgsLineSymbol.createSimple({"line_color": INK, "line_width": "0.6"}),
        QgsMarkerLineSymbolLayer.create({"placement": "firstvertex"}),
    )
    collar.setSubSymbol(
        QgsMarkerSymbol.createSimple({"color": "white", "outline_color": INK, "outline_width": "0.5", "size": "2.2"})
    )
    symbol.appendSymbolLayer(collar)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    text = """round("dip") || '° → ' || round("azimuth") || '°, ' || round("length")"""
    text += """ || ' m, ' || round(100 * "chance") || '%'"""
    label = renderers.labelled(layer, text, 7)
    label.geometryGenerator, label.geometryGeneratorEnabled = "start_point($geometry)", True
    label.placement, label.dist, label.priority = label.Placement.AroundPoint, 2, 8
    renderers.relabel(layer, label)
    _name_fields(layer)
    compat.show_in_space(layer, "line", INK)
