"""Finds the basement surfaces that the map shows, and cuts them along a section."""

from __future__ import annotations

from contextlib import closing

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsProject, QgsRasterLayer

from ...processing_provider.geophysics.numerics.arrays import Array
from ...processing_provider.layers.raster import choice, surfaces
from ...processing_provider.layers.raster.rasters import Raster
from ...processing_provider.layers.snapshots import RasterInput
from .content import Basement, Section

ON_THE_LINE = 0.25  # of its depth, by which a profile's point may lie to one side
GAP = 2.5  # usual steps between a profile's points


class Maps:
    """One run's depth, shallow end and deep end. It is made on the main thread, and serves any."""

    def __init__(self, name: str, layers: list[QgsRasterLayer | None]) -> None:
        self._name, self._sources = name, [None if one is None else RasterInput.of_layer(one) for one in layers]

    def along(self, section: Section, transforms: QgsCoordinateTransformContext) -> Basement:
        depths = np.full((3, len(section.distance)), np.nan)
        for row, source in zip(depths, self._sources):
            if source is not None:
                with closing(Raster(source, 1, transforms)) as raster:
                    row[:] = np.maximum(raster.sample(section.points, section.crs), 0)
        return Basement(self._name, section.distance, *depths)


def shown(project: QgsProject, other_datum: str) -> list[Maps]:
    """The interval's ends need only be in the project. Of two runs that were set alike, the upper counts."""
    root, results = project.layerTreeRoot(), {}
    for layer in (node.layer() for node in reversed(root.findLayers())):
        if isinstance(layer, QgsRasterLayer) and (result := surfaces.result_of(layer)):
            results[result] = layer
    return [
        Maps(layer.name(), [layer, results.get((run, "LOW")), results.get((run, "HIGH"))])
        for (run, name), layer in results.items()
        if name == "OUTPUT" and layer in root.checkedLayers() and choice.record_of(layer).datum != other_datum
    ]


def of_points(name: str, distance: Array, aside: Array, depths: Array) -> Basement:
    """From a profile's points, where they follow the section. `depths` are rows of depth, shallow end and deep end."""
    near = aside <= ON_THE_LINE * np.median(depths[0])
    distance, first = np.unique(distance[near], return_index=True)
    table = np.vstack([distance, depths[:, near][:, first]])
    if len(distance) > 1:
        gaps = np.flatnonzero(np.diff(distance) > GAP * np.median(np.diff(distance))) + 1
        table = np.insert(table, gaps, np.nan, axis=1)
        table[0, gaps + np.arange(len(gaps))] = distance[gaps]
    return Basement(name, *table)
