"""Where a layer's record is kept: in the file, in a sidecar, or in QGIS's metadata. It is read here alone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsLayerMetadata, QgsMapLayer, QgsProviderRegistry

from ..formats.provenance import columns, migration, sidecars, units
from ..formats.provenance.record import TAG, Record
from . import gdal_files

HISTORY_MARK = f"{TAG}="  # starts the line of a layer's history that holds it


def tags(record: Record) -> dict[str, str]:
    """Return the record as a raster's metadata."""
    return {TAG: record.to_json()}


def keep_with_raster(path: Path, record: Record) -> None:
    """Write a sidecar for a finished raster whose format has not kept the record whole. netCDF drops its quotes."""
    file = gdal_files.opened(path, gdal.OF_RASTER)
    if file is None or file.GetMetadataItem(TAG) != record.to_json():
        sidecars.write(path, record)


def of_raster(name: str, uri: str, metadata: Mapping[str, str], unit: str) -> Record:
    """Return the record of a raster with this metadata, whose band states this unit."""
    # netCDF puts a prefix of its own before the names of earlier releases' items.
    ours = {key[key.index("PLUMBLINE_") :]: text for key, text in metadata.items() if "PLUMBLINE_" in key}
    stored = Record.from_json(metadata[TAG], name) if TAG in metadata else migration.of_raster(ours)
    if stored is None and gdal_files.is_on_disk(uri):
        stored = sidecars.read(gdal_files.file_and_part(uri.partition("|")[0])[0])
    if stored is None:
        return Record(units.quantity_in(unit))
    field_type = stored.quantity.field_type or units.quantity_in(unit).field_type
    return stored.holding(unit=unit or stored.quantity.unit, field_type=field_type)


def _in_file(name: str, provider: str, uri: str) -> Record | None:
    parts = QgsProviderRegistry.instance().decodeUri(provider, uri)
    if not parts.get("path") or not (path := Path(parts["path"])).is_file():
        return None
    if path.suffix.lower() != ".gpkg":
        return sidecars.read(path)
    file = gdal_files.opened(path, gdal.OF_VECTOR)
    table = file.GetLayer(parts.get("layerName") or parts.get("layerId") or 0) if file else None
    text = table.GetMetadataItem(TAG) if table is not None else None
    return Record.from_json(text, name) if text else None


def of_table(name: str, provider: str, uri: str, history: Sequence[str], fields: Sequence[str]) -> Record:
    """Return the record of a vector layer. The file's own counts first, since a project may hold an older one."""
    lines = [line.removeprefix(HISTORY_MARK) for line in history if line.startswith(HISTORY_MARK)]
    record = _in_file(name, provider, uri) or (
        Record.from_json(lines[-1], name) if lines else migration.of_table(history, fields)
    )
    if record is None:
        return columns.recognised(fields)
    spelled = {field.lower(): field for field in fields}
    present = {spelled[name.lower()]: one for name, one in record.columns.items() if name.lower() in spelled}
    return replace(record, columns=present)


def put_in_layer(layer: QgsMapLayer, record: Record) -> None:
    """Keep the record in a layer's metadata, which a project saves, after a line on each step for people to read."""
    steps = [
        " ".join([f"plumbline:{step.algorithm}", *(f"{name}={value}" for name, value in step.parameters.items())])
        for step in record.steps
    ]
    metadata = QgsLayerMetadata(layer.metadata())
    metadata.setHistory([*steps, HISTORY_MARK + record.to_json()])
    layer.setMetadata(metadata)


def put_in_file(path: Path, table: str, record: Record) -> None:
    """Keep the record with a finished vector file: in a GeoPackage's table, or else beside it. Raise OSError."""
    if path.suffix.lower() != ".gpkg":
        sidecars.write(path, record)
        return
    file = gdal_files.opened(path, gdal.OF_VECTOR | gdal.OF_UPDATE)
    if file is None or (layer := file.GetLayerByName(table)) is None:
        raise OSError(gdal.GetLastErrorMsg())
    layer.SetMetadataItem(TAG, record.to_json())
