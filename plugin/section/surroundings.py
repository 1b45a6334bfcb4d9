"""Finds the geological units that a section crosses, and the depths that lie near it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np
from qgis.core import (
    QgsCsException,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsFeatureRequest,
    QgsProject,
    QgsRectangle,
    QgsRenderContext,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor
from scipy import spatial

from ...processing_provider.geophysics.core.errors import InputError
from ...processing_provider.geophysics.numerics.arrays import Array
from ...processing_provider.layers import coordinates
from ...processing_provider.layers.vector import attributes, polygons
from ...processing_provider.runtime import progress
from . import basement, voxels
from .content import Depth, Section, Unit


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


class Surroundings:
    """What the project shows. It is made on the main thread, and may then be used in any."""

    def __init__(self, geology: QgsVectorLayer | None, project: QgsProject, other_datum: str) -> None:
        """Depths that are measured from the `other_datum` are left out."""
        self._transforms, self._other_datum = project.transformContext(), other_datum
        self._map = _GeologicalMap(geology) if geology is not None and geology.renderer() else None
        self._solutions = [(layer.name(), QgsVectorLayerFeatureSource(layer)) for layer in solution_layers(project)]
        self._maps, self._voxels = basement.shown(project, other_datum), voxels.shown(project, other_datum)

    def _features(self, section: Section, source: QgsVectorLayerFeatureSource) -> list[QgsFeature]:
        low, high = section.points.min(axis=0), section.points.max(axis=0)
        box = QgsRectangle(*low.tolist(), *high.tolist()).buffered(float((high - low).max()) / 4)
        request = QgsFeatureRequest().setDestinationCrs(section.crs, self._transforms).setFilterRect(box)
        return [one for one in progress.watched(source.getFeatures(request), 100) if not one.geometry().isEmpty()]

    def _units(self, section: Section, geology: _GeologicalMap) -> list[Unit]:
        features = self._features(section, geology.source)
        geology.renderer.startRender(geology.context, geology.fields)
        styled = [(feature, geology.name_and_colour(feature)) for feature in features]
        geology.renderer.stopRender(geology.context)
        drawn = [
            (polygons.Polygon(polygons.parts_of(feature.geometry()), feature), look) for feature, look in styled if look
        ]
        holder, distance = (
            polygons.holder_of(section.points, [polygon for polygon, _ in drawn]),
            section.distance,
        )
        edges = np.concatenate([distance[:1], (distance[1:] + distance[:-1]) / 2, distance[-1:]]).tolist()
        starts = np.flatnonzero(np.diff(holder, prepend=-2)).tolist()
        spans = zip(starts, [*starts[1:], len(holder)])
        return [
            Unit(edges[first], edges[last], *drawn[holder[first]][1]) for first, last in spans if holder[first] >= 0
        ]

    def _add_depths(self, section: Section, name: str, source: QgsVectorLayerFeatureSource) -> None:
        """A source shows in the profile from about as far to the side as it is deep."""
        features = [one for one in self._features(section, source) if _datum(one) != self._other_datum]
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
            section.basements.append(basement.of_points(name, section.distance[station[these]], aside[these], rows))
        if (these := near & ~is_surface).any():
            pairs = zip(section.distance[station[these]].tolist(), depths[these].tolist())
            section.nearby.setdefault(name, []).extend(Depth(*pair) for pair in pairs)

    def added_to(self, section: Section) -> Section:
        """Return the section with the units that it crosses, the depths and basements near it, and any model."""
        section = replace(section, units=self._units(section, self._map) if self._map else [], nearby={}, basements=[])
        for name, source in self._solutions:
            self._add_depths(section, name, source)
        with suppress(InputError, QgsCsException):  # a map that cannot be read here is no reason to give no depths
            section.basements += [maps.along(section, self._transforms) for maps in self._maps]
            section.voxels = self._voxels.along(section, self._transforms) if self._voxels else None
        return replace(section, basements=[one for one in section.basements if np.isfinite(one.depth).sum() > 1])
