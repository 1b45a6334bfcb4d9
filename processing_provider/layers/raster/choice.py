"""Which of a project's rasters is the field, for a dialog or the dock to start on."""

from __future__ import annotations

from osgeo import gdal
from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer

from ...formats.provenance.record import Record
from ...geophysics.core.errors import InputError
from .. import gdal_files, stored_records

SHADING = "plumbline/shading"  # a layer's property


def _file_of(layer: QgsRasterLayer) -> gdal.Dataset | None:
    file = gdal_files.opened(layer.source(), gdal.OF_RASTER) if gdal_files.is_on_disk(layer.source()) else None
    return file if file is not None and file.RasterCount else None


def record_of(layer: QgsRasterLayer) -> Record:
    """Return what a layer records, or an empty record where that cannot be read. A run on it will say why."""
    if (file := _file_of(layer)) is None:
        return Record()
    try:
        unit = file.GetRasterBand(1).GetUnitType()
        return stored_records.of_raster(layer.name(), layer.source(), file.GetMetadata(), unit)
    except InputError:
        return Record()


def _rank(layer: QgsMapLayer | None) -> int:
    """2 for a field, 1 for one that was filtered, and 0 for what is none."""
    if not isinstance(layer, QgsRasterLayer) or layer.providerType() != "gdal" or layer.customProperty(SHADING):
        return 0
    if (file := _file_of(layer)) is None:
        return 2
    quantity = record_of(layer).quantity
    if quantity.not_a_field or file.GetRasterBand(1).DataType == gdal.GDT_Byte:
        return 0
    return 1 if quantity.derivative or quantity.is_low_passed else 2


def field_layer(project: QgsProject, active: QgsMapLayer | None) -> QgsRasterLayer | None:
    """The active layer if it will do, else the uppermost that will, of those that show first."""
    root = project.layerTreeRoot()
    best = max([active, *root.checkedLayers(), *(node.layer() for node in root.findLayers())], key=_rank)
    return best if _rank(best) else None
