"""Input layers as they were when a run began. Made on the main thread, they outlive the layer and serve any thread."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from qgis.core import (
    QgsDataProvider,
    QgsExpressionContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessingFeatureSourceDefinition,
    QgsProviderRegistry,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ..formats.provenance.record import Record
from ..runtime import progress
from ..runtime.caching import cached_property
from . import compat, gdal_files, stored_records


class VectorInput:
    """`choice` is the dialog's selection, filter and limit."""

    def __init__(
        self,
        layer: QgsVectorLayer,
        expressions: QgsExpressionContext,
        choice: QgsProcessingFeatureSourceDefinition | None = None,
    ) -> None:
        self.name: str = layer.name()
        self._history: list[str] = layer.metadata().history()
        self.provider_key, self.uri = layer.providerType(), layer.source()
        self.fields, self.wkb_type, self.crs = layer.fields(), layer.wkbType(), compat.crs_of(layer)
        self._source, self._expressions = QgsVectorLayerFeatureSource(layer), QgsExpressionContext(expressions)
        self._selected = set(layer.selectedFeatureIds()) if choice and choice.selectedFeaturesOnly else None
        self._limit = choice.featureLimit if choice and choice.featureLimit >= 0 else None
        self._filter: str = getattr(choice, "filterExpression", "")  # from QGIS 3.32
        counts = [layer.featureCount(), self._limit, None if self._selected is None else len(self._selected)]
        self.count: int = 0 if self._filter else max(min(one for one in counts if one is not None), 0)  # 0 if not known
        self._is_as_stored = not (layer.isEditable() or layer.subsetString() or layer.vectorJoins())

    @cached_property
    def record(self) -> Record:
        return stored_records.of_table(self.name, self.provider_key, self.uri, self._history, self.fields.names())

    def stored_at(self) -> tuple[str, str | None] | None:
        """The file and its table, where the input is all that they hold and nothing else."""
        is_whole = self._selected is None and self._limit is None and not self._filter
        path, *parts = self.uri.split("|")
        if self.provider_key != "ogr" or not (is_whole and self._is_as_stored) or not Path(path).is_file():
            return None
        if not parts:
            return path, None
        return (path, parts[0].partition("=")[2]) if len(parts) == 1 and parts[0].startswith("layername=") else None

    def features(self, request: QgsFeatureRequest | None = None) -> Iterator[QgsFeature]:
        """Invalid outlines too: geological maps are full of them, and they still hold their points."""
        request = request or QgsFeatureRequest()
        if self._filter:
            request.setFilterExpression(self._filter).setExpressionContext(self._expressions)
        features = progress.watched(self._source.getFeatures(request))
        if (selected := self._selected) is not None:
            features = (feature for feature in features if feature.id() in selected)
        return islice(features, self._limit)


class RasterInput:
    """`provider` is this run's own, with the nodata that the user set on the layer."""

    def __init__(self, name: str, uri: str, provider: QgsRasterDataProvider, layer: QgsRasterLayer | None) -> None:
        self.name, self.uri, self.provider_key, self.provider = name, uri, provider.name(), provider
        self.crs = compat.crs_of(provider if layer is None else layer)
        self.is_layer, self.origin = layer is not None, uri  # a stand-in's origin is the file that it was made from

    @classmethod
    def of_layer(cls, layer: QgsRasterLayer) -> RasterInput | None:
        return cls(layer.name(), layer.source(), layer.dataProvider().clone(), layer) if layer.isValid() else None

    @classmethod
    def of_file(cls, uri: str) -> RasterInput | None:
        """With no layer: making one computes statistics, which GDAL leaves in an .aux.xml file beside the input."""
        provider = QgsProviderRegistry.instance().createProvider("gdal", uri, QgsDataProvider.ProviderOptions())
        if provider is None or not provider.isValid():
            return None
        compat.own(provider)
        return cls(gdal_files.file_and_part(uri.partition("|")[0])[0].stem, uri, provider, None)
