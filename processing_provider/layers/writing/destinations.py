"""The kinds of destination. Each is checked before the work, and changes nothing of the user's until `commit`."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path
from typing import Callable

from osgeo import osr
from qgis.core import (
    QgsDataSourceUri,
    QgsException,
    QgsExpressionContext,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingUtils,
    QgsProviderConnectionException,
    QgsProviderRegistry,
    QgsRemappingSinkDefinition,
)

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from .. import gdal_files
from ..vector.features import Table
from . import appending, databases, raster_formats, vector_files
from .addresses import Address
from .raster_writer import UNCONVERTED
from .staging import Staged, cannot_write, require_closed
from .vector_files import CreateOptions

WORKBOOK_SUFFIXES = (".xlsx", ".ods", ".gml", ".kml")  # hold several layers, but are only ever written whole


class Destination:
    """`result` is what the algorithm returns. `companions` are the further files that it will replace."""

    slow_commit = False
    holds_rows = False  # in memory, all at once

    def __init__(self, address: Address) -> None:
        self.address, self.result = address, str(address.path or address.uri)
        self.companions: list[Path] = []

    def check(self) -> None:
        """Before the work."""

    def write_table(self, table: Table) -> None:
        self._table = table

    def commit(self) -> None:
        pass

    def discard(self) -> None:
        pass


class NewFile(Destination):
    """Written whole to `staged.path`."""

    def __init__(self, address: Address, path: Path) -> None:
        super().__init__(address)
        self.staged = Staged(path)

    def check(self) -> None:
        require_closed([self.staged.target, *self.companions])

    def commit(self) -> None:
        self._spare_shared_projection()
        self.staged.replace()

    def discard(self) -> None:
        self.staged.discard()

    def _spare_shared_projection(self) -> None:
        """survey.asc and survey.shp both read survey.prj, which is harmless only while they share a CRS."""
        target = self.staged.target
        shared, ours = target.with_suffix(".prj"), self.staged.path.with_suffix(".prj")
        if shared not in self.companions or not shared.exists():
            return
        for other in target.parent.iterdir():
            is_neighbour = other.stem == target.stem and other not in (target, *self.companions)
            if is_neighbour and shared in gdal_files.files_behind(str(other)):
                if not ours.exists() or not _projection(ours).IsSame(_projection(shared)):
                    raise belongs_to_another(target, shared)
                ours.write_bytes(shared.read_bytes())


def _projection(path: Path) -> osr.SpatialReference:
    reference = osr.SpatialReference()
    try:
        reference.ImportFromESRI(path.read_text(encoding="utf-8", errors="replace").splitlines())
    except RuntimeError:
        return osr.SpatialReference()
    return reference


def belongs_to_another(target: Path, companion: Path) -> InputError:
    return InputError(
        tr(
            "Writing “{name}” would replace “{other}”, which belongs to another file. Choose another name.",
            name=target.name,
            other=companion.name,
        )
    )


class NewRaster(NewFile):
    def check(self) -> None:
        self.companions = raster_formats.companions(self.staged)
        super().check()


class NewVector(NewFile):
    def __init__(self, address: Address, path: Path, context: QgsProcessingContext, options: CreateOptions) -> None:
        super().__init__(address, path)
        self._transforms, self._options = context.transformContext(), options
        self.holds_rows = path.suffix.lower() in (".xlsx", ".ods", ".kml")

    def check(self) -> None:
        target, name = self.staged.target, self.address.table
        self.companions = vector_files.companions(self.staged)
        if target.suffix.lower() in WORKBOOK_SUFFIXES and target.exists():
            held = [layer for layer, size in vector_files.layer_sizes(target).items() if size]
            if len(held) > 1 or (name and held not in ([], [name])):
                raise InputError(
                    tr("“{name}” holds other layers, which would be lost. Choose another name.", name=target.name)
                )
        super().check()

    def write_table(self, table: Table) -> None:
        name = self.address.table or self.staged.target.stem
        vector_files.write(table, self.staged, name, self._transforms, self._options)


class DatabaseTable(Destination):
    """A table of a GeoPackage or SQLite file. A raster waits in `staged`, as a GeoTIFF.

    Another run may make the file at any time, so whether it is new is settled only at the commit, under its lock.
    `name_in` gives the table's name in a file that holds these tables.
    """

    def __init__(
        self,
        address: Address,
        path: Path,
        name_in: Callable[[dict[str, str]], str],
        context: QgsProcessingContext,
        options: CreateOptions,
    ) -> None:
        super().__init__(replace(address, table=name_in(databases.tables(path))))
        self._name_in, self._transforms, self._options = name_in, context.transformContext(), options
        self.staged = Staged(path)
        self.slow_commit = address.provider == databases.RASTER or databases.exists(path)

    def check(self) -> None:
        if self.address.provider == databases.RASTER:
            raster_formats.companions(self.staged)
        databases.require_unlocked(self.staged.target)

    def write_table(self, table: Table) -> None:
        self._table = table
        if not self.slow_commit:
            self._stage(str(self.address.table))

    def _stage(self, name: str) -> None:
        """Write a whole new file that holds only this table."""
        if self.address.provider == databases.FEATURES:
            vector_files.write(self._table, self.staged, name, self._transforms, self._options)
            return
        try:
            raster_formats.convert(self.staged.folder / UNCONVERTED, self.staged.path, [f"RASTER_TABLE={name}"])
            (self.staged.folder / UNCONVERTED).unlink()
        except OSError as error:
            raise cannot_write(self.staged.target, error) from None

    def _put(self, name: str) -> None:
        path = self.staged.target
        if not databases.exists(path):
            if not self.staged.path.exists():
                self._stage(name)
            self.staged.replace()
        elif self.address.provider == databases.FEATURES:
            databases.put_features(path, name, self._table, self._options)
        else:
            databases.put_raster(path, name, self.staged.folder / UNCONVERTED)

    def commit(self) -> None:
        path, given = self.staged.target, self.address.path
        databases.drop_unfinished(path)
        before = databases.tables(path)
        self.address = replace(self.address, table=(name := self._name_in(before)))
        self._put(name)
        others = [kind for other, kind in before.items() if other != name.lower()]
        if self.address.provider == databases.FEATURES:
            if others or name != path.stem:
                self.result = f"{given}|layername={name}"
            return
        if databases.RASTER in others:
            self.result = f"GPKG:{given}:{name}"
        if others.count(databases.RASTER) == 1 and name.lower() not in before:
            log.warn(
                tr("“{name}” now holds two rasters. A layer that names only the file must be added again.", name=given)
            )

    def discard(self) -> None:
        self.staged.discard()


class Appended(Destination):
    slow_commit = holds_rows = True

    def __init__(self, address: Address, context: QgsProcessingContext, mapping: QgsRemappingSinkDefinition) -> None:
        super().__init__(address)
        self._context, self._mapping, self.result = context, mapping, address.uri

    def check(self) -> None:
        appending.open_layer(self.address)

    def commit(self) -> None:
        expressions = QgsExpressionContext(self._context.expressionContext())
        appending.append(self._table, self.address, self._mapping, expressions, self._context.transformContext())


class ProcessingSink(Destination):
    """A layer in memory or on a server, which Processing makes from the destination as it was given."""

    def __init__(self, address: Address, text: str, context: QgsProcessingContext, options: CreateOptions) -> None:
        super().__init__(address)
        self.result, self._context, self._options = text, context, options
        self.slow_commit = address.provider != "memory"
        self.holds_rows = not self.slow_commit

    def check(self) -> None:
        if self.address.provider == "memory":
            return
        metadata = QgsProviderRegistry.instance().providerMetadata(self.address.provider)
        if metadata is None:
            raise self._refused(tr("QGIS has no such provider"))
        if self.address.server_table:
            try:
                metadata.createConnection(QgsDataSourceUri(self.address.uri).connectionInfo(False), {}).schemas()
            except (QgsException, QgsProviderConnectionException) as error:
                raise self._refused(error) from None

    def _refused(self, reason: object) -> InputError:
        """The destination may hold a password, so only its provider is named, and the reason loses it."""
        return InputError(
            tr(
                "Cannot write to the {provider} database: {reason}. Check the connection and your rights there.",
                provider=self.address.provider,
                reason=re.sub(r" ?password=('(\\.|[^'])*'|\S+)", "", str(reason)).strip().rstrip("."),
            )
        )

    def write_table(self, table: Table) -> None:
        self._table = table
        if not self.slow_commit:
            self._fill()

    def commit(self) -> None:
        if self.slow_commit:
            with progress.past_cancelling():  # a cancel would leave half a table
                self._fill()

    def _fill(self) -> None:
        table = self._table
        try:
            sink, self.result = QgsProcessingUtils.createFeatureSink(
                self.result, self._context, table.definitions(), table.wkb_type, table.crs, dict(self._options)
            )
        except QgsProcessingException as error:
            raise self._refused(error) from None
        vector_files.fill(sink, table, self.address.provider)
        if not sink.flushBuffer():
            raise self._refused(sink.lastError())
        if (layer := self._context.temporaryLayerStore().mapLayer(self.result)) is not None:
            layer.setCrs(table.crs)  # QGIS 3.22 takes no CRS to mean EPSG:4326
