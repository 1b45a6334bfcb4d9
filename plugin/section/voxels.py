"""Finds the voxel model that the map shows, and cuts it along a section."""

from __future__ import annotations

from contextlib import closing

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsProject, QgsRasterLayer
from qgis.PyQt.QtGui import QColor

from ...processing_provider.geophysics.numerics.arrays import rounded
from ...processing_provider.layers.modelling.voxel_models import VoxelLayers, columns_at
from ...processing_provider.layers.raster import choice
from ...processing_provider.layers.raster.rasters import Raster
from ...processing_provider.layers.snapshots import RasterInput
from .content import Section, VoxelCut

SHADES = 255
KEYS = (0.25, 0.5, 1.0)  # of each end of the colour scale, in the legend


class ShownVoxels:
    """A model with the colours that it has on the map. It is made on the main thread, and serves any."""

    def __init__(self, layer: QgsRasterLayer, stored: VoxelLayers) -> None:
        self._source, self._stored = RasterInput.of_layer(layer), stored
        renderer, unit = layer.renderer(), choice.record_of(layer).quantity.unit
        self._ends = renderer.classificationMin(), renderer.classificationMax()

        def colour(value: float) -> QColor:
            return QColor(*renderer.shader().shade(value)[1:])

        self._shades = np.array([colour(one).getRgb() for one in np.linspace(*self._ends, SHADES).tolist()], np.uint8)
        keys = sorted({rounded(share * end, 2) for share in KEYS for end in self._ends} - {0})
        self._keys = {f"\u202a{value:g} {unit}\u202c": colour(value) for value in keys}

    def along(self, section: Section, transforms: QgsCoordinateTransformContext) -> VoxelCut | None:
        """Return the columns under a section's stations, or None if it misses the model."""
        if self._source is None:
            return None
        with closing(Raster(self._source, 1, transforms)) as raster:
            index, shape = raster.index_of(section.points, section.crs), raster.shape
        stored, values = self._stored, columns_at(self._source.uri, index)
        if values is None or not (inside := np.isfinite(values[-1])).any():
            return None
        colours = self._shades[np.rint(np.interp(np.nan_to_num(values), self._ends, (0, SHADES - 1))).astype(int)]
        colours[np.isnan(values)] = 0
        if stored.has_elevations and section.ground is not None:
            ground = section.ground
        else:
            ground = stored.edges[np.isfinite(values).argmax(axis=0)]
        investigated = np.where(inside, stored.investigated_at(np.nan_to_num(index), shape), np.nan)
        return VoxelCut(colours, stored.edges, ground, investigated, self._keys)


def shown(project: QgsProject, other_datum: str) -> ShownVoxels | None:
    """Return the uppermost model that the map shows, unless its depths are measured from the `other_datum`."""
    for layer in project.layerTreeRoot().checkedLayers():
        if (stored := VoxelLayers.of_layer(layer)) and stored.datum != other_datum:
            return ShownVoxels(layer, stored)
    return None
