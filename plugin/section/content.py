"""What a depth section holds, and reading it from layers."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsVectorLayer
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
    Layers whose depths are from the `other_datum` cannot be drawn on its axis.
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
    other_datum: str = ""

    @classmethod
    def of_stations(cls, title: str, letter: str, stations: QgsVectorLayer) -> Section:
        table = np.array([(f["distance"], f["value"], *f.geometry().asPoint()) for f in stations.getFeatures()])
        steps = np.diff(table[:, 0])
        gaps = np.flatnonzero(steps > 1.5 * steps.min()) + 1
        table = np.insert(table, gaps, (table[gaps] + table[gaps - 1]) / 2 * (1, np.nan, 1, 1), axis=0)
        return cls(title, letter, stations.crs(), table[:, 0], table[:, 1], table[:, 2:])

    def take_depths(self, solutions: QgsVectorLayer, fitted: QgsVectorLayer) -> None:
        names = ("distance", "depth", "depth_low", "depth_high", "shape")
        self.depths = [Depth(*(feature[name] for name in names)) for feature in solutions.getFeatures()]
        curve = [(f["distance"], f["fit"]) for f in fitted.getFeatures() if isinstance(f["fit"], float)]
        self.fit = np.interp(self.distance, *np.transpose(curve)) + 0 * self.values if curve else None

    def place(self, distance: float) -> QgsPointXY:
        return QgsPointXY(*(float(np.interp(distance, self.distance, axis)) for axis in self.points.T))
