"""The part of the map in which solutions are wanted."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsReferencedRectangle

from ...geophysics.numerics.arrays import Array
from .. import coordinates
from ..coordinates import Crs
from . import polygons


@dataclass
class SearchArea:
    """Inside both, where both are given. `outlines` are in the data's `crs`, as is an extent that names none."""

    crs: Crs
    context: QgsCoordinateTransformContext
    outlines: list[polygons.Polygon] | None
    extent: QgsReferencedRectangle | None

    def _beside(self, points: Array, box: QgsReferencedRectangle) -> Array:
        """Return the points in the extent's CRS, with longitudes counted as it counts them."""
        ground = coordinates.Ground(box.crs() if box.crs().isValid() else self.crs, self.context)
        return ground.beside(coordinates.transform(points, self.crs, box.crs(), self.context), box.center().x())

    def holds(self, points: Array) -> Array:
        inside = np.ones(len(points), bool)
        if self.outlines is not None:
            inside &= polygons.holder_of(points, self.outlines) >= 0
        if (box := self.extent) is not None:
            x, y = self._beside(points, box).T
            inside &= (x >= box.xMinimum()) & (x <= box.xMaximum()) & (y >= box.yMinimum()) & (y <= box.yMaximum())
        return inside

    def may_touch(self, points: Array) -> bool:
        """Whether it reaches into the box round these points."""
        low, high = points.min(axis=0), points.max(axis=0)
        if self.outlines is not None:
            rims = [np.concatenate(polygon.rings) for polygon in self.outlines]
            if not any(np.all((rim.min(axis=0) <= high) & (rim.max(axis=0) >= low)) for rim in rims):
                return False
        if (box := self.extent) is None:
            return True
        x, y = self._beside(points, box).T
        apart = [
            np.all(x < box.xMinimum()),
            np.all(x > box.xMaximum()),
            np.all(y < box.yMinimum()),
            np.all(y > box.yMaximum()),
        ]
        return not any(apart)
