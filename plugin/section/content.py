"""What a depth section holds."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY
from qgis.PyQt.QtGui import QColor

from ...processing_provider.geophysics.numerics.arrays import Array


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
    ground: Array | None = None
    fit: Array | None = None
    unit: str = ""
    azimuth: float = np.nan
    is_below_sensor: bool = False

    def place(self, distance: float) -> QgsPointXY:
        return QgsPointXY(*(float(np.interp(distance, self.distance, axis)) for axis in self.points.T))
