"""Scaled-field images as rasters with true depths."""

from __future__ import annotations

from typing import Callable

import numpy as np
from qgis.core import QgsCoordinateTransformContext
from scipy import interpolate

from ...formats.provenance.record import Record
from ...geophysics.core.findings import Image
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from ..coordinates import Crs, Ground
from ..lines import Line
from ..raster.lattice import Lattice
from .raster_writer import RasterWriter

SECTION_ROWS = 400


def section(image: Image, line: Line, sensor_height: float) -> tuple[Array, Lattice]:
    """x is distance along the line, y is minus the depth below ground, and there is no CRS."""
    depths, step = np.linspace(image.depths[0], image.depths[-1], SECTION_ROWS, retstep=True)
    inside = np.log(np.clip(depths, image.depths[0], image.depths[-1]))
    values = interpolate.CubicSpline(np.log(image.depths), image.values)(inside)
    values[:, ~line.profile.known] = np.nan
    width = line.profile.spacing
    geotransform = (line.start - width / 2, width, 0, sensor_height - depths[0] + step / 2, 0, -float(step))
    return values.astype(np.float32), Lattice(
        values.shape, geotransform, Ground(Crs(), QgsCoordinateTransformContext())
    )


class Volume:
    """Writes each level under a grid as it comes, to a band named by its depth below ground."""

    def __init__(
        self,
        open_writer: Callable[..., RasterWriter],
        lattice: Lattice,
        sensor_height: float,
        record: Callable[[], Record],
    ) -> None:
        self._open, self._lattice, self._sensor_height, self._record = open_writer, lattice, sensor_height, record
        self._depths = np.zeros(1)
        self.writer: RasterWriter | None = None

    def add(self, depths: Array, number: int, values: Array) -> None:
        if self.writer is None:
            self._depths = depths - self._sensor_height
            names = [tr("Depth {depth:.1f} m", depth=depth) for depth in self._depths]
            self.writer = self._open(self._lattice, np.float32, self._record(), names)
        self.writer.write(values, band=number + 1)

    def band_near(self, depths: Array) -> int:
        return int(np.abs(self._depths - np.median(depths if len(depths) else self._depths)).argmin()) + 1
