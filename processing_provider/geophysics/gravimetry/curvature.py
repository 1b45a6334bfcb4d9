"""The Earth's curvature in the Bouguer correction: a spherical cap in place of the flat slab (LaFehr 1991)."""

from __future__ import annotations

import numpy as np

from ..core.constants import EARTH_RADIUS
from ..numerics.arrays import Array
from . import anomalies
from .water import Footing

CAP_RADIUS = 166_735.0  # metres along the surface: the end of Hayford's zones
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


def cap_less_slab(bottom: Array, top: Array, meter: Array, density: float) -> Array:
    """Return by how many mGal a layer pulls more as a cap than as a slab. All three are (n,) elevations in metres.

    A thin cap of radius r and half-angle α pulls as its slab does, times (r/R)² (1 + (r - R cos α) / l), at a radius R
    above it. l is the distance to its rim.
    """
    layer = EARTH_RADIUS + ((top + bottom) + (top - bottom) * _NODES[:, None]) / 2
    radius, cosine = EARTH_RADIUS + meter, np.cos(CAP_RADIUS / EARTH_RADIUS)
    to_rim = np.sqrt(layer**2 + radius**2 - 2 * layer * radius * cosine)
    ratio = (layer / radius) ** 2 * (1 + (layer - radius * cosine) / to_rim)
    return anomalies.slab(top - bottom, density) * (_WEIGHTS @ (ratio - 1) / 2)


def correction(footing: Footing, density: float) -> Array:
    """Return Bullard's B term in mGal, to be taken off the Bouguer anomaly, for rock of a density in kg/m³.

    Dry ground below sea level gets none, since such basins are far narrower than the cap.
    """
    floor = np.where(footing.is_wet, footing.floor, np.maximum(footing.floor, 0))
    meter = np.maximum(footing.meter, footing.surface)
    of_water = cap_less_slab(footing.floor, footing.surface, meter, footing.water.density)
    return cap_less_slab(0 * floor, floor, meter, density) + of_water
