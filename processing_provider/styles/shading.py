"""Sun shading for a coloured grid: QGIS's hillshade of the same file, multiplied over it."""

from __future__ import annotations

from contextlib import closing

import numpy as np
from qgis.core import (
    QgsBilinearRasterResampler,
    QgsCoordinateTransformContext,
    QgsHillshadeRenderer,
    QgsRasterLayer,
    QgsRasterRange,
)
from qgis.PyQt.QtGui import QPainter

from ..geophysics.core import log
from ..geophysics.core.checks import all_nodata
from ..geophysics.surveys import constant_fill
from ..layers.raster.choice import SHADING
from ..layers.raster.rasters import Raster
from ..layers.snapshots import RasterInput
from ..runtime.translation import tr

AZIMUTH, ALTITUDE = 45, 45  # from the north-east, as this field reads its maps
USUAL_SLOPE, OPACITY, BRIGHTENING = 0.5, 0.7, 45


def over(layer: QgsRasterLayer) -> QgsRasterLayer:
    """A layer to lay above it. Nanoteslas are no metres, so the relief is scaled to the grid's own gradients."""
    band, source = next(iter(layer.renderer().usesBands()), 1), RasterInput.of_layer(layer)
    if source is None:
        raise all_nodata()
    with log.muted(), closing(Raster(source, band, QgsCoordinateTransformContext())) as raster:
        values, geotransform = raster.preview()
    shade = layer.clone()
    if fill := constant_fill.find(values):
        values[fill.cells(values)] = np.nan
        shade.dataProvider().setUserNoDataValue(band, [QgsRasterRange(fill.value, fill.value)])
    steps = np.hypot(np.diff(values, axis=0)[:, 1:], np.diff(values, axis=1)[1:])
    if not (steps := steps[steps > 0]).size:
        raise all_nodata()
    renderer = QgsHillshadeRenderer(shade.dataProvider(), band, AZIMUTH, ALTITUDE)
    renderer.setZFactor(float(USUAL_SLOPE * np.hypot(geotransform[1], geotransform[4]) / np.percentile(steps, 70)))
    renderer.setOpacity(OPACITY)
    shade.setRenderer(renderer)
    shade.setBlendMode(QPainter.CompositionMode.CompositionMode_Multiply)
    shade.brightnessFilter().setBrightness(BRIGHTENING)
    shade.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())
    shade.setName(tr("Sun shading"))
    shade.setCustomProperty(SHADING, True)
    return shade
