"""Stores a style with its output, for when that is opened later. No one else's style is replaced."""

from __future__ import annotations

import re
from pathlib import Path

from qgis.core import QgsMapLayer, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt import sip

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..layers import compat, gdal_files
from ..layers.writing import databases
from ..layers.writing.staging import writing
from ..runtime.translation import tr
from .renderers import Style

STYLE_NAME = "Plumbline"
OURS, OWNER = "plumbline/styled", "plumbline/suffix"  # layer properties; format version 1 has only the first


def _store_in_database(style: Style, layer: QgsVectorLayer, as_default: bool) -> None:
    style(layer)
    layer.setCustomProperty(OURS, True)
    related, ids, names, *_ = layer.listStylesInDatabase()
    for style_id, name in list(zip(ids, names))[: max(related, 0)]:
        if name == STYLE_NAME:  # QGIS 3.22 would stop to ask, in a dialog, before replacing it
            layer.deleteStyleFromDatabase(style_id)
    compat.save_style_in_database(layer, STYLE_NAME, as_default=as_default)
    layer.saveDefaultMetadata()  # a style does not hold the history


def in_geopackage(style: Style, path: Path, table: str) -> None:
    as_default = databases.default_style(path, table) in (None, STYLE_NAME)
    layer = QgsVectorLayer(f"{path}|layername={table}", "", "ogr", QgsVectorLayer.LayerOptions(False))
    if layer.isValid() and layer.isSpatial():
        _store_in_database(style, layer, as_default)
    if layer.isValid():
        with gdal_files.quiet():  # QGIS 3.40 opens it again here, and prints an error though nothing is lost
            layer.dataProvider().reloadData()  # closes the connections that QGIS keeps in a pool
    sip.delete(layer)
    databases.leave_as_one_file(path)


def _may_replace(sidecar: Path, path: Path, is_raster: bool) -> bool:
    """QGIS looks for one name.qml, whether the data are name.tif or name.shp."""
    text = sidecar.read_text(encoding="utf-8", errors="replace")
    if OURS not in text:
        return False
    noted = re.search(rf"<Option[^>]*{OWNER}[^>]*>", text)
    if noted and (suffix := re.search(r'value="(\.\w+)"', noted[0])):
        return suffix[1] == path.suffix or not path.with_suffix(suffix[1]).exists()
    return ("<rasterrenderer" in text) == is_raster


def beside(style: Style, path: Path, is_raster: bool) -> None:
    sidecar = path.with_suffix(".qml")
    try:
        if sidecar.exists() and not _may_replace(sidecar, path, is_raster):
            log.note(tr("The style in “{name}” is not this output's, and was left as it is.", name=sidecar.name))
            return
        layer: QgsMapLayer
        if is_raster:
            with gdal_files.without_sidecars():
                layer = QgsRasterLayer(str(path), "", "gdal", QgsRasterLayer.LayerOptions(False))
        else:
            layer = QgsVectorLayer(str(path), "", "ogr", QgsVectorLayer.LayerOptions(False))
        if layer.isValid() and layer.isSpatial():
            style(layer)
            layer.setCustomProperty(OURS, True)
            layer.setCustomProperty(OWNER, path.suffix)
            with writing(sidecar) as staged:
                layer.saveNamedStyle(str(staged.path))
    except (OSError, InputError) as error:
        log.warn(tr("The style was not stored. {reason}", reason=error))
