"""Adds a table's rows to a layer that exists, through QGIS's remapping sink: all of them, or none."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsExpressionContext,
    QgsFeatureSink,
    QgsFeatureStore,
    QgsProperty,
    QgsRemappingProxyFeatureSink,
    QgsRemappingSinkDefinition,
    QgsVectorDataProvider,
    QgsVectorLayer,
)

from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from .. import compat, coordinates
from ..vector.features import Table
from . import vector_files
from .addresses import Address


def open_layer(address: Address) -> QgsVectorLayer:
    layer = QgsVectorLayer(address.uri, "", address.provider, QgsVectorLayer.LayerOptions(False))
    if not layer.isValid() or not layer.dataProvider().capabilities() & QgsVectorDataProvider.Capability.AddFeatures:
        raise InputError(
            tr(
                "The layer to append to, “{name}”, does not exist or cannot be edited. Choose another.",
                name=address.table or address.path or address.provider,
            )
        )
    return layer


def _completed(given: QgsRemappingSinkDefinition, table: Table, layer: QgsVectorLayer) -> QgsRemappingSinkDefinition:
    """The dialog knows neither the CRS nor the fields before the run. With no field mapped, they go by name."""
    mapping = QgsRemappingSinkDefinition(given)
    mapping.setSourceCrs(table.crs)
    mapping.setDestinationCrs(compat.crs_of(layer))
    mapping.setDestinationFields(layer.fields())
    mapping.setDestinationWkbType(layer.wkbType())
    if not any(source.asExpression() not in ("", "NULL", '""') for source in given.fieldMap().values()):
        ours, keys = table.definitions(), layer.primaryKeyAttributes()
        for number, name in enumerate(layer.fields().names()):
            if number not in keys and (own := ours.lookupField(name)) >= 0:
                mapping.addMappedField(name, QgsProperty.fromField(ours[own].name()))
    return mapping


def append(
    table: Table,
    address: Address,
    mapping: QgsRemappingSinkDefinition,
    expressions: QgsExpressionContext,
    transforms: QgsCoordinateTransformContext,
) -> None:
    layer, remapped = open_layer(address), QgsFeatureStore()
    name = str(address.path or address.table)
    # Left to write by itself, the sink commits row by row, and a failure would leave some of them behind.
    sink = QgsRemappingProxyFeatureSink(_completed(mapping, table, layer), remapped)
    expressions.setFields(table.definitions())
    sink.setExpressionContext(expressions)
    sink.setTransformContext(transforms)
    for_spreadsheet = address.path is not None and address.path.suffix.lower() in vector_files.SPREADSHEET_SUFFIXES
    vector_files.fill(sink, table, name, for_spreadsheet)
    if remapped.count() < len(table):
        raise coordinates.no_transform(table.crs, layer.crs())
    progress.checkpoint()
    provider = layer.dataProvider()
    before = set(layer.allFeatureIds()) if address.path and not address.in_database else None
    if provider.addFeatures(remapped.features(), QgsFeatureSink.Flag.FastInsert)[0]:
        return
    reason = " ".join(provider.errors()[:1]) or provider.lastError()
    if before is not None:  # a database has rolled back by itself
        provider.deleteFeatures(list(set(layer.allFeatureIds()) - before))
    raise InputError(
        tr("Nothing was appended to “{name}”: {reason}. Check the mapping of its fields.", name=name, reason=reason)
    )
