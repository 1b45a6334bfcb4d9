"""Where a layer is or will be, from any of the spellings that Processing and GDAL have for it."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsDataSourceUri, QgsProviderRegistry

from .. import gdal_files

DATABASE_SUFFIXES = (".gpkg", ".sqlite")
_PROVIDER = re.compile(r"(\w{2,}):(?://)?(.*)", re.DOTALL)  # one letter would be a Windows drive


@dataclass(frozen=True)
class Address:
    """`uri` is as the QGIS provider takes it. `path` is None in memory and on a server."""

    provider: str
    uri: str
    path: Path | None = None
    table: str | None = None

    @property
    def in_database(self) -> bool:
        return self.path is not None and self.path.suffix.lower() in DATABASE_SUFFIXES

    @property
    def server_table(self) -> tuple[str, ...] | None:
        uri = QgsDataSourceUri(self.uri)
        if self.path is not None or not uri.table():
            return None
        return self.provider, uri.service(), uri.host(), uri.database(), uri.schema() or "public", uri.table()


def same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return os.path.normcase(first.resolve()) == os.path.normcase(second.resolve())


def of_layer(provider: str, uri: str) -> Address:
    if provider in ("gdal", "ogr"):
        name, *options = uri.split("|")
        path, table = gdal_files.file_and_part(name)
        named = [option.removeprefix("layername=") for option in options if option.startswith("layername=")]
        return Address(provider, uri, path, named[0] if named else table)
    parts = QgsProviderRegistry.instance().decodeUri(provider, uri)
    return Address(provider, uri, Path(parts["path"]) if parts.get("path") else None, parts.get("layerName") or None)


def of_destination(text: str, file_provider: str, default_suffix: str) -> Address:
    """`file_provider` is ogr for features and gdal for a raster."""
    prefixed = _PROVIDER.fullmatch(text)
    if prefixed and prefixed[1] not in ("ogr", "gdal", "GPKG"):
        return of_layer("postgres" if prefixed[1] == "postgis" else prefixed[1], prefixed[2])
    if prefixed and prefixed[1] != "GPKG":
        text = prefixed[2]
    if prefixed and (database := QgsDataSourceUri(text)).database():
        path, table = Path(database.database()), database.table() or None
    elif prefixed and text.startswith("GPKG:"):
        path, table = gdal_files.file_and_part(text)
    else:
        name, _, named = text.partition("|layername=")
        path, table = Path(name), named.partition("|")[0] or None
    if not path.suffix:
        path = Path(f"{path}.{default_suffix}")
    return Address(file_provider, f"{path}|layername={table}" if table else str(path), path, table)
