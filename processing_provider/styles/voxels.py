"""A voxel model on the map: one layer of it, clear where there is no contrast, and the shadows of its bodies."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsRasterLayer,
    QgsRendererRange,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ..layers import compat
from ..runtime.translation import tr
from . import renderers

IS_VOXELS = "plumbline/voxels"  # a layer's property
POSITIVE = ("#00fff3b0", "#b0fed976", "#e6fd8d3c", "#ffe31a1c", "#ffbd0026", "#ff800026")  # alpha first
SIGNED = ("#ff12407a", "#f03f8cc0", "#b0a9d0e4", "#00f7f7f5", "#b0f6b79a", "#f0cf5545", "#ff750b23")
BODY, FADED = "#0a9a78", "#aeb4bd"  # unlike any colour of the slices
VEIL = QColor(214, 217, 222, 190)  # over what lies below the depth of investigation
MOSTLY_SEEN = 0.5


def slices(strongest: float, is_signed: bool, band: int, unit: str) -> renderers.Style:
    """Return the style of a band, on one scale for all of them, which ends at the `strongest` contrast."""
    shares = np.linspace(-1 if is_signed else 0, 1, renderers.STOPS)
    colours = renderers.pseudocolour(
        strongest * shares * np.sqrt(np.abs(shares)), SIGNED if is_signed else POSITIVE, band, unit
    )

    def apply_style(layer: QgsRasterLayer) -> None:
        colours(layer)
        layer.setCustomProperty(IS_VOXELS, True)

    return apply_style


def _aliases() -> dict[str, str]:
    """Return the names of the bodies' fields in words."""
    return {
        "rank": tr("Rank"),
        "top": tr("Top (m)"),
        "centre": tr("Centre (m)"),
        "bottom": tr("Bottom (m)"),
        "elevation": tr("Elevation of the top (m)"),
        "z_centre": tr("Elevation of the centre (m)"),
        "volume": tr("Volume (m³)"),
        "suscept": tr("Susceptibility (SI)"),
        "moment": tr("Susceptibility times volume (m³)"),
        "density": tr("Density contrast (kg/m³)"),
        "mass": tr("Excess mass (t)"),
        "mag_inc": tr("Magnetisation inclination (°)"),
        "mag_dec": tr("Magnetisation declination (°)"),
        "seen": tr("Share above the depth of investigation"),
        "is_open": tr("Reaches the mesh's edge"),
    }


def bodies(layer: QgsVectorLayer, datum: str) -> None:
    """Style bodies for the map and the 3D view. Those mostly below the depth of investigation are faded."""
    classes = [
        (MOSTLY_SEEN, 1.001, BODY, tr("Bodies")),
        (0, MOSTLY_SEEN, FADED, tr("Below the depth of investigation")),
    ]
    ranges = [
        QgsRendererRange(low, high, QgsFillSymbol.createSimple({"color": colour, "outline_color": colour}), label)
        for low, high, colour, label in classes
    ]
    layer.setRenderer(QgsGraduatedSymbolRenderer("seen", ranges))
    layer.setOpacity(0.25)
    words, unit = (QgsExpression.quotedString(one) for one in (tr("centre"), renderers.depth_unit(datum)))
    label = renderers.labelled(
        layer, f"""'B' || "rank" || ': ' || {words} || ' ' || round("centre") || ' ' || {unit}"""
    )
    label.geometryGenerator, label.geometryGeneratorEnabled = "centroid(bounds($geometry))", True
    label.placement, label.dist, label.priority = label.Placement.AroundPoint, 2, 8
    label.obstacleSettings().setIsObstacle(False)  # upright faces have no area on the map
    renderers.relabel(layer, label)
    renderers.name_fields(layer, _aliases())
    compat.show_classes_in_space(layer, {f"seen >= {MOSTLY_SEEN}": BODY, f"seen < {MOSTLY_SEEN}": FADED})
