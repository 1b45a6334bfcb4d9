"""Finds, in the background, the geological units that a section crosses, and the depths that lie near it."""

from __future__ import annotations

from contextlib import closing

import numpy as np
from qgis.core import (
    QgsCsException,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsFeatureRequest,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsRenderContext,
    QgsTask,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor
from scipy import spatial

from ...processing_provider.geophysics.core.errors import InputError
from ...processing_provider.geophysics.numerics.arrays import Array
from ...processing_provider.layers import coordinates
from ...processing_provider.layers.raster.rasters import Dem, Raster
from ...processing_provider.layers.snapshots import RasterInput
from ...processing_provider.layers.vector import attributes, polygons
from ...processing_provider.runtime.translation import tr
from . import basement
from .content import Basement, Depth, Section, Unit


def solution_layers(project: QgsProject) -> list[QgsVectorLayer]:
    """Those that are shown on the map."""
    return [
        layer
        for layer in project.layerTreeRoot().checkedLayers()
        if isinstance(layer, QgsVectorLayer)
        and layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry
        and all(layer.fields().lookupField(name) >= 0 for name in ("method", "depth"))
    ]


def _datum(feature: QgsFeature) -> object:
    return feature["datum"] if feature.fields().lookupField("datum") >= 0 else None


def _numbers(features: list[QgsFeature], field: str) -> Array:
    index = features[0].fields().lookupField(field)
    cells = [feature[index] if index >= 0 else None for feature in features]
    return attributes.as_numbers(attributes.objects(cells), field)


class _GeologicalMap:
    """A copy of all that is needed of a layer, which is safe to use in another thread."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self.source, self.fields, self.renderer = (
            QgsVectorLayerFeatureSource(layer),
            layer.fields(),
            layer.renderer().clone(),
        )
        self.context = QgsRenderContext()
        self.context.expressionContext().appendScopes(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
        self.labels = {item.ruleKey(): item.label() for item in self.renderer.legendSymbolItems()}

    def name_and_colour(self, feature: QgsFeature) -> tuple[str, QColor] | None:
        """As the legend has them. None for a unit that the map hides."""
        self.context.expressionContext().setFeature(feature)
        symbols = self.renderer.symbolsForFeature(feature, self.context)
        if not symbols:
            return None
        names = [self.labels.get(key) for key in sorted(self.renderer.legendKeysForFeature(feature, self.context))]
        names += [cell for cell in feature.attributes() if isinstance(cell, str)]
        return next(filter(None, names), ""), QColor(symbols[0].color())


class Surroundings(QgsTask):
    def __init__(
        self,
        section: Section,
        geology: QgsVectorLayer | None,
        grid: QgsRasterLayer,
        dem: QgsRasterLayer | None,
        project: QgsProject,
    ) -> None:
        super().__init__(tr("Depth section"), QgsTask.Flag.CanCancel)
        self._section, self._transforms = section, project.transformContext()
        self._map = _GeologicalMap(geology) if geology is not None and geology.renderer() else None
        self._solutions = [(layer.name(), QgsVectorLayerFeatureSource(layer)) for layer in solution_layers(project)]
        self._maps = basement.shown(project, section.other_datum)
        self._grid, self._dem = (None if one is None else RasterInput.of_layer(one) for one in (grid, dem))
        self.ground: Array | None = None
        self.unit, self.azimuth = "", np.nan
        self.basements: list[Basement] = []
        self.units: list[Unit] = []
        self.nearby: dict[str, list[Depth]] = {}

    def _features(self, source: QgsVectorLayerFeatureSource) -> list[QgsFeature]:
        low, high = self._section.points.min(axis=0), self._section.points.max(axis=0)
        box = QgsRectangle(*low.tolist(), *high.tolist()).buffered(float((high - low).max()) / 4)
        request, features = (
            QgsFeatureRequest().setDestinationCrs(self._section.crs, self._transforms).setFilterRect(box),
            [],
        )
        for feature in source.getFeatures(request):
            if self.isCanceled():
                return []
            features.append(feature)
        return [feature for feature in features if not feature.geometry().isEmpty()]

    def _cross(self, geology: _GeologicalMap) -> None:
        geology.renderer.startRender(geology.context, geology.fields)
        styled = [(feature, geology.name_and_colour(feature)) for feature in self._features(geology.source)]
        geology.renderer.stopRender(geology.context)
        drawn = [
            (polygons.Polygon(polygons.parts_of(feature.geometry()), feature), look) for feature, look in styled if look
        ]
        holder, distance = (
            polygons.holder_of(self._section.points, [polygon for polygon, _ in drawn]),
            self._section.distance,
        )
        edges = np.concatenate([distance[:1], (distance[1:] + distance[:-1]) / 2, distance[-1:]]).tolist()
        starts = np.flatnonzero(np.diff(holder, prepend=-2)).tolist()
        spans = zip(starts, [*starts[1:], len(holder)])
        self.units = [
            Unit(edges[first], edges[last], *drawn[holder[first]][1]) for first, last in spans if holder[first] >= 0
        ]

    def _take(self, name: str, source: QgsVectorLayerFeatureSource) -> None:
        """A source shows in the profile from about as far to the side as it is deep."""
        section, other = self._section, self._section.other_datum
        features = [one for one in self._features(source) if _datum(one) != other]
        if not features:
            return
        ground, origin = coordinates.Ground(section.crs, self._transforms), section.points[0]
        points = np.array(
            [(vertex.x(), vertex.y()) for vertex in (feature.geometry().vertexAt(0) for feature in features)]
        )
        depths = _numbers(features, "depth")
        aside, station = spatial.cKDTree(ground.offsets(origin, section.points)).query(ground.offsets(origin, points))
        near = np.isfinite(depths) & (aside <= np.fmax(depths, 2 * np.diff(section.distance).min()))
        is_surface = np.array([feature["method"] == "basement" for feature in features])
        if (these := near & is_surface).any():
            rows = np.array([depths, _numbers(features, "depth_low"), _numbers(features, "depth_high")])[:, these]
            self.basements.append(basement.of_points(name, section.distance[station[these]], aside[these], rows))
        if (these := near & ~is_surface).any():
            pairs = zip(section.distance[station[these]].tolist(), depths[these].tolist())
            self.nearby.setdefault(name, []).extend(Depth(*pair) for pair in pairs)

    def _read_rasters(self) -> None:
        section = self._section
        east, north = coordinates.Ground(section.crs, self._transforms).offsets(*section.points[[0, -1]]).ravel()
        self.azimuth = float(np.degrees(np.arctan2(east, north)) % 360)
        if self._grid:
            with closing(Raster(self._grid, 1, self._transforms)) as grid:
                self.unit = "" if grid.unit.startswith("unit") else grid.unit
        if self._dem:
            with closing(Dem(self._dem, self._transforms)) as dem:
                known = np.isfinite(heights := dem.sample(section.points, section.crs))
            self.ground = np.interp(section.distance, section.distance[known], heights[known]) if known.any() else None

    def run(self) -> bool:
        try:
            self._read_rasters()
            if self._map:
                self._cross(self._map)
            for name, source in self._solutions:
                self._take(name, source)
            self.basements += [maps.along(self._section, self._transforms) for maps in self._maps]
        except (InputError, QgsCsException):
            return False
        finally:
            self.basements = [one for one in self.basements if np.isfinite(one.depth).sum() > 1]
        return not self.isCanceled()
