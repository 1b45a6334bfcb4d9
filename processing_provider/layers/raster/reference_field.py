"""IGRF at a layer's points and over a raster's cells."""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import interpolate

from ...geophysics.core import log
from ...geophysics.core.checks import all_nodata
from ...geophysics.core.errors import InputError
from ...geophysics.forward import igrf
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from ..coordinates import Ground
from .lattice import Lattice

KNOTS = 65  # along each side: several to IGRF's shortest wave, even round the globe
LARGEST_ANOMALY = 15_000.0  # nT, as a survey's median


def at_points(ground: Ground, points: Array, heights: Array | float, years: Array | float) -> Array:
    """Inclination, declination and intensity; NaN where the place, height or date is unknown."""
    table = np.column_stack([points, *np.broadcast_arrays(heights, years, points[:, 0])[:2]])
    known, elements = np.isfinite(table).all(axis=1), np.full((3, len(points)), np.nan)
    if not known.any():
        raise InputError(tr("No station has a position and a date. Check the layer and its fields."))
    if not known.all():
        log.warn(
            tr("{count} stations lack a position, a height or a date, and got no value.", count=int(np.sum(~known)))
        )
    longitude, latitude = ground.lonlat(points[known]).T
    elements[:, known] = igrf.elements(longitude, latitude, table[known, 2], table[known, 3])
    return elements


def over_lattice(lattice: Lattice, height: float, year: float) -> Callable[[slice], Array]:
    """The intensity on any rows."""
    knots = [np.linspace(-0.25, size - 0.75, KNOTS) for size in lattice.shape]
    index = np.stack(np.meshgrid(*knots, indexing="ij"), axis=-1).reshape(-1, 2)
    intensity = at_points(lattice.ground, lattice.to_map(index), height, year)[2]
    spline = interpolate.RectBivariateSpline(*knots, intensity.reshape(KNOTS, KNOTS))
    return lambda rows: spline(np.arange(rows.start, rows.stop), np.arange(lattice.shape[1]))


def holds_main_field(values: Array, intensity: Array, name: str) -> bool:
    """Return whether readings are the total field, and not an anomaly. Raise InputError if they are neither, in nT."""
    if not (known := values[np.isfinite(values)]).size:
        raise all_nodata()
    usual, main = float(np.median(known)), float(np.nanmedian(intensity))
    if min(abs(usual), abs(usual - main)) > LARGEST_ANOMALY:
        raise InputError(
            tr(
                "“{name}” is about {usual:.0f}, where the main field is {main:.0f} nT. Check that it is in nT, and "
                "check the CRS.",
                name=name,
                usual=usual,
                main=main,
            )
        )
    return abs(usual - main) < abs(usual)
