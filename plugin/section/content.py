"""What a depth section holds."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY
from qgis.PyQt.QtGui import QColor

from ...processing_provider.geophysics.numerics.arrays import Array
from ...processing_provider.styles.voxels import VEIL

FADED_SHARE = 0.3  # of its colour, that rock keeps below the depth of investigation


@dataclass
class Depth:
    distance: float
    depth: float
    low: float = np.nan
    high: float = np.nan
    shape: str = ""


@dataclass
class Unit:
    start: float
    end: float
    name: str
    colour: QColor


@dataclass
class Basement:
    """NaN where it is not known. The interval may be NaN throughout."""

    name: str
    distance: Array
    depth: Array
    low: Array
    high: Array

    def at(self, distance: float) -> Depth:
        rows = (self.depth, self.low, self.high)
        depth, low, high = (float(np.interp(distance, self.distance, row, np.nan, np.nan)) for row in rows)
        return Depth(distance, depth, low, high)


@dataclass
class VoxelCut:
    """A voxel model under a section's stations: red, green, blue and alpha, by layer and station.

    `edges` are the elevations between its layers. At each station, `ground` is the elevation that is drawn at the
    section's ground, and `investigated` that of the depth of investigation, NaN off the model. `keys` are for a legend.
    """

    colours: Array
    edges: Array
    ground: Array
    investigated: Array
    keys: dict[str, QColor]

    def picture(self, stations: Array, depths: Array) -> Array:
        """Return the colours at (rows, columns) `depths` below ground, each column at one of fractional `stations`."""
        ground, investigated = (
            np.interp(stations, np.arange(len(one)), one) for one in (self.ground, self.investigated)
        )
        elevations = ground - depths
        layers = np.searchsorted(-self.edges, -elevations) - 1
        pixels = self.colours[np.clip(layers, 0, len(self.colours) - 1), np.rint(stations).astype(int)]
        pixels[(depths < 0) | (layers < 0) | (layers >= len(self.colours))] = 0
        is_faded = (elevations < investigated) & (depths >= 0)
        shares = pixels[is_faded, 3:] / np.float32(255) * FADED_SHARE
        pixels[is_faded] = pixels[is_faded] * shares + np.array(VEIL.getRgb(), np.float32) * (1 - shares)
        return pixels


@dataclass
class Section:
    """`points` are the stations, in `crs`. `values` is NaN in gaps. `nearby` is by layer name.

    `letter` names its ends, and `azimuth` runs from the first to the last. `ground` is the elevation at each station.
    """

    title: str
    letter: str
    crs: QgsCoordinateReferenceSystem
    distance: Array
    values: Array
    points: Array
    depths: list[Depth] = field(default_factory=list)
    units: list[Unit] = field(default_factory=list)
    nearby: dict[str, list[Depth]] = field(default_factory=dict)
    basements: list[Basement] = field(default_factory=list)
    voxels: VoxelCut | None = None
    ground: Array | None = None
    fit: Array | None = None
    unit: str = ""
    azimuth: float = np.nan
    is_below_sensor: bool = False

    def place(self, distance: float) -> QgsPointXY:
        return QgsPointXY(*(float(np.interp(distance, self.distance, axis)) for axis in self.points.T))
