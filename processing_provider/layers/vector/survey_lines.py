"""A survey's readings on a plane in metres, and its crossovers as a layer."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...geophysics.core import log
from ...geophysics.levelling.network import Levelled
from ...geophysics.numerics.arrays import Array
from .. import coordinates
from ..raster import new_lattice
from ..snapshots import VectorInput
from . import attributes
from .features import Table


class LocalPlane:
    """`metres` is NaN where a point has no position."""

    def __init__(self, source: VectorInput, points: Array, context: QgsCoordinateTransformContext) -> None:
        self.crs = self._flat = source.crs
        self._context, self._unit, self.metres = context, 1.0, points
        if not len(known := points[np.isfinite(points).all(axis=1)]):
            return
        with log.muted():
            self._flat = new_lattice.projected(source.crs, known, None, context)
        flat, ground = (
            coordinates.transform(points, source.crs, self._flat, context),
            coordinates.Ground(self._flat, context),
        )
        if not len(known := flat[np.isfinite(flat).all(axis=1)]):
            raise coordinates.misfit(source.crs)
        ground.require_metres(source.name, known, float(np.ptp(known, axis=0).max()) / len(known) ** 0.5)
        self._unit = new_lattice.metres_per_unit(ground, known)
        self.metres = flat * self._unit

    def to_map(self, places: Array) -> Array:
        """From x + iy."""
        flat = np.stack([places.real, places.imag], 1) / self._unit
        return coordinates.transform(flat, self._flat, self.crs, self._context)


def crossovers(found: Levelled, names: list[str], plane: LocalPlane) -> Table:
    crossed, labels = found.crossovers, attributes.objects([names[line.number] for line in found.lines])
    columns = {
        "line": labels[crossed.lines[:, 0]],
        "tie": labels[crossed.lines[:, 1]],
        "mistie": crossed.misties,
        "after": found.left,
        "gradient": crossed.gradient,
    }
    return Table.of_points(plane.to_map(crossed.points), columns, plane.crs)
