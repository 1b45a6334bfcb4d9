"""Decides what kind of destination each output has, and refuses one that would destroy an input or another file."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from qgis.core import QgsProcessingContext, QgsRemappingSinkDefinition

from ...geophysics.core.errors import InputError
from ...runtime.caching import cached_property
from ...runtime.translation import tr
from .. import gdal_files
from . import addresses, databases, destinations
from .addresses import Address, same_file
from .destinations import Destination
from .vector_files import CreateOptions

FEATURES, RASTER = databases.FEATURES, databases.RASTER


@dataclass
class OutputRequest:
    """A destination as it was given. `kind` is FEATURES, RASTER, or empty for any other file."""

    text: str
    kind: str
    default_suffix: str
    options: CreateOptions
    mapping: QgsRemappingSinkDefinition | None

    @cached_property
    def address(self) -> Address:
        if self.kind:
            return addresses.of_destination(self.text, self.kind, self.default_suffix)
        path = Path(self.text)
        return Address("", self.text, path if path.suffix else Path(f"{path}.{self.default_suffix}"))


def _overwrites(target: object) -> InputError:
    return InputError(
        tr("The output “{path}” would overwrite an input or another output. Choose another name.", path=target)
    )


def _table_name(request: OutputRequest, path: Path, spare: str, tables: dict[str, str]) -> str:
    """The file's own name, where none was given and no table of the other kind has it."""
    given = request.address.table or str(request.options.get("layerName") or "")
    name = given or path.stem
    if tables.get(name.lower(), request.kind) == request.kind:
        return name
    if given:
        raise _overwrites(request.address.uri)
    return f"{name}_{spare}"


def destination_for(request: OutputRequest, context: QgsProcessingContext, spare: str) -> Destination:
    """`spare` ends the name of a table whose usual one is taken."""
    address, path = request.address, request.address.path
    if request.mapping is not None and address.provider != "memory":
        return destinations.Appended(address, context, request.mapping)
    if path is None or address.provider != request.kind:
        if request.kind != FEATURES:
            raise InputError(tr("A raster can be written only to a file. Use .tif."))
        return destinations.ProcessingSink(address, request.text, context, request.options)
    if request.kind and address.in_database:
        name_in = partial(_table_name, request, path, spare)
        return destinations.DatabaseTable(address, path, name_in, context, request.options)
    if request.kind == FEATURES:
        return destinations.NewVector(address, path, context, request.options)
    return (destinations.NewRaster if request.kind else destinations.NewFile)(address, path)


def _tables_of(source: Address, path: Path) -> list[str]:
    """Those that a layer in a database may be read from."""
    if source.table:
        return [source.table.lower()]
    names = [name for name, kind in databases.tables(path).items() if kind == source.provider]
    by_number = re.search(r"\|(layerid=[1-9]|subset=)", source.uri)
    return names[:1] if source.provider == FEATURES and not by_number else names


def _require_spared(output: Destination, source: Address) -> None:
    target = output.address
    if target.path is None or source.path is None:
        if target.server_table and target.server_table == source.server_table:
            raise _overwrites(target.server_table[-1])
        return
    if same_file(source.path, target.path):
        is_table = target.in_database and target.table and source.provider
        if not is_table or str(target.table).lower() in _tables_of(source, source.path):
            raise _overwrites(target.uri)
        return
    replaced = [path for path in (target.path, *output.companions) if path.suffix != ".prj" and path.exists()]
    if replaced:
        name = source.uri.partition("|")[0] if source.provider in (FEATURES, RASTER) else str(source.path)
        behind = gdal_files.files_behind(name) | {source.path}
        if any(same_file(path, file) for path in replaced for file in behind):
            raise _overwrites(target.path)


def _require_own_companions(output: Destination) -> None:
    """survey.tab comes with a survey.dat, which may be the survey itself. Shapefiles' parts are nothing else's."""
    target = output.address.path
    if target is None or target.exists() or target.with_suffix(".shx") in filter(Path.exists, output.companions):
        return
    for path in output.companions:
        if path.exists() and not path.name.endswith((".prj", ".aux.xml")):
            raise destinations.belongs_to_another(target, path)


def require_harmless(outputs: Sequence[Destination], inputs: Sequence[Address]) -> None:
    for number, output in enumerate(outputs):
        if isinstance(output, destinations.Appended):
            continue
        for source in (*inputs, *(other.address for other in (*outputs[:number], *outputs[number + 1 :]))):
            _require_spared(output, source)
        _require_own_companions(output)
