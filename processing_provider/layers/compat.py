"""Spellings that differ between QGIS 3.22, 3.44 and Qt 6, and ways round QGIS's own quirks."""

from __future__ import annotations

import re
from html import escape

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsField,
    QgsLayoutItemLabel,
    QgsLegendStyle,
    QgsMapLayer,
    QgsRasterTransparency,
    QgsReadWriteContext,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt import QtCore, sip
from qgis.PyQt.QtGui import QColor, QFont
from qgis.PyQt.QtXml import QDomDocument

_OLD_TYPES = {"f": "Double", "i": "LongLong", "s": "String"}
_NEW_TYPES = {"f": "Double", "i": "LongLong", "s": "QString"}
_UNDEFINED = re.compile(r'\w+\["Undefined (geographic |Cartesian )?SRS', re.IGNORECASE)


def crs_of(layer: QgsMapLayer | QgsDataProvider) -> QgsCoordinateReferenceSystem:
    """A GeoPackage marks "no CRS" with an entry that QGIS takes for a real one."""
    crs = layer.crs()
    return QgsCoordinateReferenceSystem() if not crs.authid() and _UNDEFINED.match(crs.toWkt()) else crs


def own(provider: QgsDataProvider) -> None:
    """Older versions never delete a provider that Python made, so its file would stay open."""
    sip.transferback(provider)


def save_style_in_database(layer: QgsVectorLayer, name: str, as_default: bool) -> None:
    save = getattr(layer, "saveStyleToDatabaseV2", None) or layer.saveStyleToDatabase
    save(name, "", as_default, "")


def make_field(name: str, kind: str) -> QgsField:
    """`kind` is f, i or s, for real, integer or text."""
    if Qgis.QGIS_VERSION_INT >= 33800:
        return QgsField(name, getattr(QtCore.QMetaType.Type, _NEW_TYPES[kind]))
    return QgsField(name, getattr(QtCore.QVariant, _OLD_TYPES[kind]))


def is_null(value: object) -> bool:
    return value is None or (isinstance(value, QtCore.QVariant) and value.isNull())


def plain(value: object) -> object:
    """An attribute as a Python value; dates and times as ISO text."""
    if isinstance(value, (QtCore.QDate, QtCore.QTime, QtCore.QDateTime)):
        return value.toString(QtCore.Qt.DateFormat.ISODateWithMs) if value.isValid() else None
    return None if is_null(value) else value


def are_plain(values: list[object]) -> bool:
    """Return whether `plain` would leave all these attributes as they are."""
    return {int, float, str, type(None)}.issuperset(map(type, values))


def transparent_at(value: float) -> QgsRasterTransparency:
    transparency = QgsRasterTransparency()
    if Qgis.QGIS_VERSION_INT >= 33800:
        pixel = QgsRasterTransparency.TransparentSingleValuePixel(value, value, 0.0)
    else:
        pixel = QgsRasterTransparency.TransparentSingleValuePixel()
        pixel.min, pixel.max, pixel.percentTransparent = value, value, 100
    transparency.setTransparentSingleValuePixelList([pixel])
    return transparency


def set_font(item: QgsLayoutItemLabel | QgsLegendStyle, font: QFont) -> None:
    if hasattr(item, "setTextFormat"):
        item.setTextFormat(QgsTextFormat.fromQFont(font))
    else:
        item.setFont(font)


def stand_at_z(layer: QgsVectorLayer) -> None:
    """Later versions drape points on the terrain unless told that Z is absolute."""
    if hasattr(Qgis, "AltitudeClamping") and hasattr(layer.elevationProperties(), "setClamping"):
        layer.elevationProperties().setClamping(Qgis.AltitudeClamping.Absolute)


def _symbol_3d(kind: str, colour: str, data: str, more: str = "") -> str:
    """Return a 3D symbol in its stored form, which has changed far less often than its API."""
    red, green, blue, _ = QColor(colour).getRgb()
    return (
        f'<symbol type="{kind}" material_type="phong"><data alt-clamping="absolute" {data}/>'
        f'<material diffuse="{red},{green},{blue},255" ambient="60,60,60,255" specular="90,90,90,255" '
        f'shininess="5" opacity="1"/>{more}</symbol>'
    )


def _show_in_3d(layer: QgsVectorLayer, content: str, kind: str = "vector") -> None:
    """Set a 3D renderer, where this build of QGIS has them."""
    metadata = QgsApplication.renderer3DRegistry().rendererMetadata(kind)
    if metadata is None:
        return
    document = QDomDocument()
    document.setContent(f'<renderer-3d type="{kind}">{content}</renderer-3d>')
    renderer = metadata.createRenderer(document.documentElement(), QgsReadWriteContext())
    if renderer is not None:
        layer.setRenderer3D(renderer)


def show_as_spheres(layer: QgsVectorLayer, radius: float, colour: str) -> None:
    """Show points in a 3D view."""
    size = f'<Option type="Map"><Option name="radius" type="double" value="{radius:g}"/></Option>'
    more = f'<shape-properties>{size}</shape-properties><transform matrix="1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1"/>'
    _show_in_3d(layer, _symbol_3d("point", colour, 'shape="sphere"', more))


def _in_space(kind: str, colour: str) -> str:
    look = (
        'simple-lines="1" width="4"' if kind == "line" else 'culling-mode="back" add-back-faces="1" rendered-facade="3"'
    )
    return _symbol_3d(kind, colour, f'alt-binding="vertex" height="0" extrusion-height="0" {look}')


def show_in_space(layer: QgsVectorLayer, kind: str, colour: str) -> None:
    """Show a "line" or a "polygon" in a 3D view, with each corner at its own Z."""
    stand_at_z(layer)
    _show_in_3d(layer, _in_space(kind, colour))


def show_classes_in_space(layer: QgsVectorLayer, colours: dict[str, str]) -> None:
    """Show polygons as `show_in_space` does, in the colour of the expression that each meets."""
    stand_at_z(layer)
    rules = "".join(
        f'<rule key="{number}" filter="{escape(test)}">{_in_space("polygon", colour)}</rule>'
        for number, (test, colour) in enumerate(colours.items())
    )
    _show_in_3d(layer, f'<rules key="all">{rules}</rules>', "rulebased")
