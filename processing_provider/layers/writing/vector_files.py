"""Writes a table as a whole new vector file."""

from __future__ import annotations

import codecs
from collections.abc import Mapping
from itertools import chain
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateTransformContext, QgsFeatureSink, QgsVectorFileWriter, QgsWkbTypes
from qgis.PyQt import sip

from ...geophysics.core.errors import InputError
from ...runtime.translation import tr
from .. import gdal_files, stored_records
from ..coordinates import wgs84
from ..vector.features import Table, as_spreadsheet_text, with_coordinates
from . import bulk_rows
from .staging import SHAPEFILE_PARTS, Staged, cannot_write

MOST_INDEXED = 80_000  # features; building a spatial index takes longer than writing them, and cannot be cancelled
SPREADSHEET_SUFFIXES = (".csv", ".tsv", ".xlsx", ".ods")
MAP_SUFFIXES = (".shp", ".fgb")  # which hold no row without a shape
ENCODED_DRIVERS = ("ESRI Shapefile", "CSV", "MapInfo File", "MapInfo MIF")  # the others are always UTF-8
KNOWN_COMPANIONS = {".gpkg": (), ".csv": (), ".geojson": (), ".shp": SHAPEFILE_PARTS}  # these need no trial
CreateOptions = Mapping[str, object]  # Processing's: fileEncoding, layerName, layerOptions and datasourceOptions


def unsuitable(path: Path) -> InputError:
    return InputError(
        tr(
            "“{name}” is in a format that cannot hold these results with their fields. Use .gpkg, and export from "
            "that if you need another format.",
            name=path.name,
        )
    )


def driver_for(path: Path) -> str:
    if path.suffix.lower() == ".mif":  # QGIS would take it for a .tab
        return "MapInfo MIF"
    driver = QgsVectorFileWriter.driverForExtension(path.suffix)
    if not driver:
        raise InputError(tr("“{name}” is not a vector format that QGIS can write. Use .gpkg.", name=path.name))
    return str(driver)


def listed(options: CreateOptions, key: str) -> list[str]:
    given = options.get(key) or []
    return [str(option) for option in given] if isinstance(given, (list, tuple)) else [str(given)]


def layer_options(table: Table, driver: str, options: CreateOptions) -> list[str]:
    """The user's, and ours where they say nothing."""
    ours = {}
    if driver == "GPKG":  # a user's own column of either name need not be a key or a geometry
        taken = {name.lower() for name in table.columns}
        for option, name in (("FID", "fid"), ("GEOMETRY_NAME", "geom")):
            while name in taken:
                name += "_"
            ours[option] = name
        if len(table) > MOST_INDEXED:
            ours["SPATIAL_INDEX"] = "NO"
    elif driver == "CSV" and table.shapes is not None:
        ours["GEOMETRY"] = "AS_WKT"
    given = listed(options, "layerOptions")
    overruled = {option.partition("=")[0].upper() for option in given}
    return [*given, *(f"{name}={value}" for name, value in ours.items() if name not in overruled)]


def _encoding(table: Table, driver: str, options: CreateOptions) -> str:
    """System is what the dialog says when nothing was chosen, and on Windows it holds only one script."""
    encoding = str(options.get("fileEncoding") or "System")
    if encoding.lower() == "system" or driver not in ENCODED_DRIVERS:
        return "UTF-8"
    try:
        if codecs.lookup(encoding).name == "utf-8":
            return encoding
    except LookupError:  # a name that only Qt knows
        return encoding
    columns = (column for part in table.parts() for column in part.columns.values() if column.dtype == object)
    texts = (cell for column in columns for cell in column.tolist() if isinstance(cell, str) and not cell.isascii())
    for text in chain(table.columns, texts):
        if text.encode(encoding, "replace").decode(encoding) != text:
            raise InputError(
                tr("The encoding {encoding} cannot hold “{text}”. Choose UTF-8.", encoding=encoding, text=text)
            )
    return encoding


def fill(sink: QgsFeatureSink, table: Table, destination: Path | str, for_spreadsheet: bool = False) -> None:
    for batch in table.batches(for_spreadsheet):
        if not sink.addFeatures(batch, QgsFeatureSink.Flag.FastInsert):
            raise cannot_write(destination, sink.lastError())


def _write(
    table: Table, path: Path, target: Path, name: str, context: QgsCoordinateTransformContext, options: CreateOptions
) -> None:
    driver, for_spreadsheet = driver_for(path), path.suffix.lower() in SPREADSHEET_SUFFIXES
    table = with_coordinates(table) if for_spreadsheet else table
    saving = QgsVectorFileWriter.SaveVectorOptions()
    saving.driverName, saving.layerName = driver, name
    saving.fileEncoding = _encoding(table, driver, options)
    saving.layerOptions = layer_options(table, driver, options)
    saving.datasourceOptions = listed(options, "datasourceOptions")
    is_unindexed = driver == "GPKG" and "SPATIAL_INDEX=NO" in saving.layerOptions
    in_bulk = (
        is_unindexed and not (listed(options, "layerOptions") or saving.datasourceOptions) and bulk_rows.suits(table)
    )
    definitions = table.definitions()
    if for_spreadsheet:
        for number, column in enumerate(table.columns):
            definitions.rename(number, as_spreadsheet_text(column))
    writer = QgsVectorFileWriter.create(str(path), definitions, table.wkb_type, table.crs, context, saving)
    try:
        if writer.hasError():
            raise cannot_write(target, writer.errorMessage())
        if not in_bulk:
            fill(writer, table, target, for_spreadsheet)
    finally:
        sip.delete(writer)  # closes the file, which a traceback would hold open
    if in_bulk:
        bulk_rows.fill(path, table, target)
    for longer in path.parent.iterdir():
        if not path.exists() and longer.stem == path.name:  # QGIS makes a.json into a.json.geojson
            longer.replace(path)


def write(
    table: Table, staged: Staged, name: str, context: QgsCoordinateTransformContext, options: CreateOptions
) -> None:
    if table.wkb_type == QgsWkbTypes.Type.NoGeometry and staged.target.suffix.lower() in MAP_SUFFIXES:
        raise InputError(
            tr(
                "The table has no positions, and the format of “{name}” needs them. Use .gpkg or .csv.",
                name=staged.target.name,
            )
        )
    _write(table, staged.path, staged.target, name, context, options)
    if len(table) and sum(layer_sizes(staged.path).values()) != len(table):  # a full disk may show only now
        raise cannot_write(staged.target, tr("the file came out incomplete"))
    if table.record is not None:
        try:
            stored_records.put_in_file(staged.path, name, table.record)
        except (OSError, RuntimeError) as error:
            raise cannot_write(staged.target, error) from None


def layer_sizes(path: Path) -> dict[str, int]:
    file = gdal_files.opened(path, gdal.OF_VECTOR)
    layers = [file.GetLayer(number) for number in range(file.GetLayerCount())] if file else []
    return {layer.GetName(): layer.GetFeatureCount() for layer in layers}


def companions(staged: Staged) -> list[Path]:
    """The further files that the format writes. An unusual one is tried on two points, and refused if it loses them."""
    target = staged.target
    driver_for(target)
    if target.suffix.lower() in KNOWN_COMPANIONS:
        return [target.with_suffix(suffix) for suffix in KNOWN_COMPANIONS[target.suffix.lower()]]
    columns = {"depth": np.array([1.5, 2.5]), "count": np.array([1, 2]), "unit": np.array(["a", "b"], object)}
    sample = Table.of_points(np.array([[57.0, 32.0, -1.5], [57.1, 32.1, -2.5]]), columns, wgs84())
    with staged.trial() as path, gdal_files.quiet():
        try:
            _write(sample, path, target, "trial", QgsCoordinateTransformContext(), {})
        except InputError:
            raise unsuitable(target) from None
        written = [target.with_name(file.name) for file in path.parent.iterdir() if file != path]
        if not _reads_back(path, sample):
            raise unsuitable(target)
        return written


def _reads_back(path: Path, table: Table) -> bool:
    file = gdal_files.opened(path, gdal.OF_VECTOR)
    layer = file.GetLayer(0) if file and file.GetLayerCount() else None
    if layer is None:
        return False
    return layer.GetFeatureCount() == len(table) and set(table.columns) <= {field.name for field in layer.schema}
