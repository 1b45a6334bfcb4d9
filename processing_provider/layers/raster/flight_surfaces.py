"""The readings' elevations, which a grid on a level surface keeps in its record, and the ground that they imply."""

from __future__ import annotations

import base64
import io
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from qgis.core import QgsCoordinateTransformContext
from scipy import ndimage

from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...geophysics.surveys import drape
from ...runtime.translation import tr
from .. import coordinates
from ..coordinates import Crs, Ground
from .lattice import Lattice
from .rasters import Raster

MOST_CELLS = 128  # along a side, so that a record stays small


class Elevations(Protocol):
    """A surface, such as a DEM."""

    def sample(self, points: Array, crs: Crs) -> Array:
        """Return its elevation in metres at map points, NaN where it is not known."""


@dataclass(frozen=True)
class Lowered:
    """The surface that lies so many `metres` under another."""

    surface: Elevations
    metres: float

    def sample(self, points: Array, crs: Crs) -> Array:
        """Return its elevation in metres at map points."""
        return self.surface.sample(points, crs) - self.metres


@dataclass(frozen=True)
class FlightSurface:
    """The sensor's elevation in metres on each cell of a lattice."""

    lattice: Lattice
    heights: Array

    @classmethod
    def from_text(cls, text: str, context: QgsCoordinateTransformContext) -> FlightSurface:
        """Read the one in a record. It has its own CRS and cells, so it outlasts clipping and reprojection."""
        try:
            with np.load(io.BytesIO(base64.b64decode(text)), allow_pickle=False) as kept:
                heights, ground = kept["decimetres"] / 10, Ground(Crs.fromWkt(str(kept["crs"])), context)
                return cls(Lattice(heights.shape, kept["geotransform"].tolist(), ground), heights)
        except (ValueError, KeyError, EOFError, zipfile.BadZipFile, zlib.error):
            raise InputError(
                tr("The heights in the grid's record are damaged. Give a DEM or FLIGHT_SURFACE.")
            ) from None

    def sample(self, points: Array, crs: Crs) -> Array:
        """Return the sensor's elevation in metres at map points, NaN well beyond the survey."""
        lattice = self.lattice
        index = lattice.index_of(coordinates.transform(points, crs, lattice.crs, lattice.ground.context))
        is_inside = np.all((index > -2) & (index < np.array(lattice.shape) + 1), axis=1)
        heights = ndimage.map_coordinates(self.heights, np.nan_to_num(index).T, order=1, mode="nearest")
        return np.where(is_inside, heights, np.nan)


def _coarse(lattice: Lattice, least: float = 1.0) -> Lattice:
    return lattice.coarser(int(np.ceil(max(max(lattice.shape) / MOST_CELLS, least))))


def as_text(lattice: Lattice, points: Array, heights: Array, spacing: float = 0.0) -> str:
    """Return what a record keeps of the sensor's elevations at map points on a lattice: their means on coarse cells.

    The `heights` and the `spacing` of the survey's lines are in metres.
    """
    coarse = _coarse(lattice, spacing / 2 / lattice.cell)
    means = drape.nearest_means(coarse.to_index(points), heights, coarse.shape)
    decimetres, file = np.rint(10 * means).astype(np.int32), io.BytesIO()
    np.savez_compressed(file, decimetres=decimetres, geotransform=coarse.geotransform, crs=coarse.wkt)
    return base64.b64encode(file.getvalue()).decode("ascii")


def merged(rasters: Sequence[Raster], lattice: Lattice) -> str | None:
    """Return one flight surface for the mosaic of these grids, as text, or None unless each of them keeps one."""
    coarse, places, heights = _coarse(lattice), [], []
    points = coarse.to_map(np.indices(coarse.shape).reshape(2, -1).T)
    for raster in rasters:
        if not raster.record.flight:
            return None
        own = FlightSurface.from_text(raster.record.flight, lattice.ground.context).sample(points, lattice.crs)
        is_read = np.isfinite(own + raster.sample(points, lattice.crs))
        places.append(points[is_read])
        heights.append(own[is_read])
    return as_text(lattice, np.concatenate(places), np.concatenate(heights)) if any(map(len, heights)) else None
