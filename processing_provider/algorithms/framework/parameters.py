"""Kinds of parameter. Each declares itself to Processing, and reads its value back as None where it is empty."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from qgis import core
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameters,
    QgsProcessingUtils,
    QgsProperty,
)
from qgis.core import QgsProcessingParameterDefinition as Definition

from ... import layers
from ...geophysics.core.errors import InputError
from ...layers import compat, gdal_files
from ...layers.snapshots import RasterInput, VectorInput
from ...runtime.translation import tr

Given = dict[str, Any]  # parameters as Processing hands them over: of any type, and not yet checked
Layer = TypeVar("Layer")
LONGEST = 1e8  # metres: more than once round the Earth
POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
RASTERS = QgsProcessing.SourceType.TypeRaster
TABLES = QgsProcessing.SourceType.TypeVector


@dataclass
class Parameter:
    """`only` is "grid" or "profile", for a parameter that one twin lacks."""

    name: str
    label: str
    help: str
    default: object = None
    required: bool = False
    advanced: bool = False
    only: str | None = None

    def _create(self) -> Definition:
        raise NotImplementedError

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> object:
        raise NotImplementedError

    def definition(self) -> Definition:
        definition, flags = self._create(), Definition.Flag
        definition.setHelp(self.help)
        if self.default is not None:
            definition.setDefaultValue(self.default)
        if not self.required:
            definition.setFlags(definition.flags() | flags.FlagOptional)
        if self.advanced:
            definition.setFlags(definition.flags() | flags.FlagAdvanced)
        return definition

    def complaint(self, value: Any, context: QgsProcessingContext) -> str:
        return ""

    def read(self, definition: Definition, values: Given, context: QgsProcessingContext) -> object:
        value = evaluated(values.get(self.name), context)
        if is_empty(value):
            value = self.default
        if value is None and self.required:
            raise InputError(tr("{label} is needed. Give it and run again.", label=self.title))
        if complaint := self.complaint(value, context):
            raise InputError(complaint)
        return None if value is None else self._convert(definition, {self.name: value}, context)

    @property
    def title(self) -> str:
        return f"“{self.label}” ({self.name})"

    def _loaded(self, layer: Layer | None) -> Layer:
        if layer is None:
            raise InputError(
                tr("The layer given for {label} cannot be opened. Check its path and format.", label=self.title)
            )
        return layer


def evaluated(value: object, context: QgsProcessingContext) -> object:
    return value.value(context.expressionContext())[0] if isinstance(value, QgsProperty) else value


def is_empty(value: object) -> bool:
    return compat.is_null(value) or (isinstance(value, (str, list)) and not value)


@dataclass
class Number(Parameter):
    low: float = -LONGEST
    high: float = LONGEST
    whole: bool = False
    decimals: int = 3

    def _create(self) -> Definition:
        kind = core.QgsProcessingParameterNumber
        definition = kind(self.name, self.label, kind.Type.Integer if self.whole else kind.Type.Double)
        definition.setMinimum(self.low)
        definition.setMaximum(self.high)
        definition.setMetadata({"widget_wrapper": {"decimals": self.decimals}})
        return definition

    def complaint(self, value: Any, context: QgsProcessingContext) -> str:
        if is_empty(value) or isinstance(value, QgsProperty):
            return ""
        try:
            if self.low <= float(value) <= self.high and not (self.whole and float(value) % 1):
                return ""
        except (TypeError, ValueError):
            pass
        if self.whole:
            text = tr("{label} is {value}. Give a whole number from {low:g} to {high:g}.")
        else:
            text = tr("{label} is {value}. Give a number from {low:g} to {high:g}.")
        return text.format(label=self.title, value=value, low=self.low, high=self.high)

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> float:
        return int(float(values[self.name])) if self.whole else float(values[self.name])


@dataclass
class Length(Number):
    """Ground metres, above zero."""

    low: float = 0.001


@dataclass
class Choice(Parameter):
    options: Sequence[str] = ()
    default: object = 0

    def _create(self) -> Definition:
        return core.QgsProcessingParameterEnum(self.name, self.label, list(self.options))

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> int:
        return QgsProcessingParameters.parameterAsEnum(definition, values, context)


@dataclass
class Switch(Parameter):
    default: object = False

    def _create(self) -> Definition:
        return core.QgsProcessingParameterBoolean(self.name, self.label)

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> bool:
        return QgsProcessingParameters.parameterAsBoolean(definition, values, context)


class Text(Parameter):
    def _create(self) -> Definition:
        return core.QgsProcessingParameterString(self.name, self.label)

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> str | None:
        return str(compat.plain(values[self.name])).strip() or None


@dataclass
class FieldName(Text):
    of: str = ""

    def _create(self) -> Definition:
        return core.QgsProcessingParameterField(self.name, self.label, parentLayerParameterName=self.of)

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> str:
        return QgsProcessingParameters.parameterAsString(definition, values, context)


class File(Parameter):
    def _create(self) -> Definition:
        # The usual filter, *.*, refuses a name with no extension.
        return core.QgsProcessingParameterFile(self.name, self.label, fileFilter=tr("All files") + " (*)")

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> str:
        return str(values[self.name])


class CrsChoice(Parameter):
    def _create(self) -> Definition:
        return core.QgsProcessingParameterCrs(self.name, self.label)

    def _convert(
        self, definition: Definition, values: Given, context: QgsProcessingContext
    ) -> core.QgsCoordinateReferenceSystem | None:
        crs = QgsProcessingParameters.parameterAsCrs(definition, values, context)
        if not crs.isValid() and isinstance(values[self.name], str):
            raise InputError(
                tr("“{value}” is not a CRS that QGIS knows. Give one such as EPSG:32640.", value=values[self.name])
            )
        return crs if crs.isValid() else None


class Extent(Parameter):
    def _create(self) -> Definition:
        return core.QgsProcessingParameterExtent(self.name, self.label)

    def _convert(
        self, definition: Definition, values: Given, context: QgsProcessingContext
    ) -> core.QgsReferencedRectangle:
        box = QgsProcessingParameters.parameterAsExtent(definition, values, context)
        given = values[self.name]
        stated = not isinstance(given, core.QgsRectangle) or isinstance(given, core.QgsReferencedRectangle)
        if isinstance(given, str) and given.count(",") == 3 and "[" not in given:
            stated = False  # Processing would answer with the project's CRS
        crs = QgsProcessingParameters.parameterAsExtentCrs(definition, values, context)
        return core.QgsReferencedRectangle(box, crs if stated else core.QgsCoordinateReferenceSystem())


def raster_file(value: object, context: QgsProcessingContext) -> str | None:
    """The value, if it names a file that is no layer of the project. QGIS would load one, and write beside it."""
    if not isinstance(value, str) or not gdal_files.is_on_disk(value):
        return None
    layer = QgsProcessingUtils.mapLayerFromString(value, context, False, QgsProcessingUtils.LayerHint.Raster)
    return value if layer is None or context.temporaryLayerStore().mapLayer(layer.id()) is not None else None


def _are_files(value: object) -> bool:
    listed = value if isinstance(value, list) else [value]
    return bool(listed) and all(isinstance(one, str) and gdal_files.is_on_disk(one) for one in listed)


class RasterDefinition(core.QgsProcessingParameterRasterLayer):
    """Accepts a file unopened. qgis_process would load it to check it, and leave its statistics beside it."""

    def checkValueIsAcceptable(self, value: object, context: QgsProcessingContext | None = None) -> bool:
        return _are_files(value) or bool(super().checkValueIsAcceptable(value, context))


class _RastersDefinition(core.QgsProcessingParameterMultipleLayers):
    """The same, for several."""

    def checkValueIsAcceptable(self, value: object, context: QgsProcessingContext | None = None) -> bool:
        return _are_files(value) or bool(super().checkValueIsAcceptable(value, context))


class RasterLayer(Parameter):
    def _create(self) -> Definition:
        return RasterDefinition(self.name, self.label)

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> RasterInput:
        if (file := raster_file(values[self.name], context)) is not None:
            gdal_files.require_driver(Path(file))
            source = RasterInput.of_file(file) or layers.writing.stand_ins.of(Path(file))
            if source is None and (names := gdal_files.subdatasets(file)):
                raise InputError(
                    tr(
                        "“{name}” holds several grids: {names}. Add one as a layer, or use Import grid with VARIABLE.",
                        name=file,
                        names=", ".join(names),
                    )
                )
            return self._loaded(source)
        layer = self._loaded(QgsProcessingParameters.parameterAsRasterLayer(definition, values, context))
        return self._loaded(RasterInput.of_layer(layer))


class BandNumber(Parameter):
    def _create(self) -> Definition:
        return core.QgsProcessingParameterBand(self.name, self.label, parentLayerParameterName="INPUT")

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> int:
        band = QgsProcessingParameters.parameterAsInt(definition, values, context)
        return 1 if band == -1 else band  # the dialog's "not set"


@dataclass
class Features(Parameter):
    kinds: Sequence[QgsProcessing.SourceType] = ()

    def _create(self) -> Definition:
        return core.QgsProcessingParameterFeatureSource(self.name, self.label, list(self.kinds))

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> VectorInput:
        given = values[self.name]
        choice = given if isinstance(given, core.QgsProcessingFeatureSourceDefinition) else None
        named = {self.name: evaluated(choice.source, context) if choice else given}
        layer = self._loaded(QgsProcessingParameters.parameterAsVectorLayer(definition, named, context))
        source = VectorInput(layer, context.expressionContext(), choice)
        shapes = core.QgsWkbTypes.GeometryType
        kinds = {shapes.PointGeometry: POINTS, shapes.LineGeometry: LINES, shapes.PolygonGeometry: POLYGONS}
        if TABLES not in self.kinds and kinds.get(core.QgsWkbTypes.geometryType(source.wkb_type)) not in self.kinds:
            raise InputError(tr("{label} has the wrong kind of geometry. {help}", label=self.title, help=self.help))
        return source


class PointLayers(Parameter):
    def _create(self) -> Definition:
        return core.QgsProcessingParameterMultipleLayers(self.name, self.label, POINTS)

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> list[VectorInput]:
        listed = self._loaded(QgsProcessingParameters.parameterAsLayerList(definition, values, context) or None)
        for layer in listed:
            if not isinstance(layer, core.QgsVectorLayer):
                raise InputError(
                    tr("“{name}” is not a layer of points. Choose layers of depth solutions.", name=layer.name())
                )
        return [VectorInput(layer, context.expressionContext()) for layer in listed]


class RasterLayers(Parameter):
    def _create(self) -> Definition:
        return _RastersDefinition(self.name, self.label, RASTERS)

    def _convert(self, definition: Definition, values: Given, context: QgsProcessingContext) -> list[RasterInput]:
        given, single = values[self.name], RasterLayer(self.name, self.label, self.help)
        listed = given if isinstance(given, (list, tuple)) else given.split(";") if isinstance(given, str) else [given]
        return [single._convert(single._create(), {self.name: one}, context) for one in listed]


@dataclass
class Output(Parameter):
    """An optional one is made only when asked for. The dialog asks for one that is `offered`."""

    offered: bool = False

    def definition(self) -> Definition:
        definition = super().definition()
        definition.setCreateByDefault(self.required or self.offered)
        return definition


class RasterOut(Output):
    def _create(self) -> Definition:
        return core.QgsProcessingParameterRasterDestination(self.name, self.label)


@dataclass
class FeaturesOut(Output):
    kind: QgsProcessing.SourceType = POINTS

    def _create(self) -> Definition:
        definition = core.QgsProcessingParameterFeatureSink(self.name, self.label, self.kind)
        definition.setSupportsAppend(True)
        return definition


@dataclass
class FileOut(Output):
    filters: str = ""

    def _create(self) -> Definition:
        return core.QgsProcessingParameterFileDestination(self.name, self.label, self.filters)


@dataclass
class PageOut(FileOut):
    filters: str = "HTML (*.html)"


class FolderOut(Output):
    def _create(self) -> Definition:
        return core.QgsProcessingParameterFolderDestination(self.name, self.label)


REPORT = PageOut("REPORT", tr("Report"), tr("A page of figures and settings that works offline."))
