"""Normal gravity, and the free-air and Bouguer anomalies. Gravity is in mGal, and heights in metres above sea level."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.constants import G_MGAL, HIGHEST_GROUND
from ..core.errors import InputError
from ..numerics.arrays import Array
from .water import Footing

GRS80, GRS67, OF_1930 = range(3)
AUTOMATIC, SECOND_ORDER, CONSTANT = range(3)
GRADIENT = 0.3086  # mGal a metre
ON_EARTH = (970_000, 985_000)
LARGEST_FREE_AIR = 350
OTHER_UNITS = {"m/s²": 1e5, "Gal": 1e3, "µm/s²": 0.1, "µGal": 1e-3}  # in mGal


def normal(latitude: Array, formula: int = GRS80) -> Array:
    """Return normal gravity on the ellipsoid in mGal, at latitudes in degrees.

    For GRS80 it is Somigliana's γe (1 + k sin²φ) / √(1 - e² sin²φ) (Moritz 1980), and else the published series.
    """
    sine = np.sin(np.radians(latitude)) ** 2
    if formula == GRS80:
        return 978_032.67715 * (1 + 0.001931851353 * sine) / np.sqrt(1 - 0.0066943800229 * sine)
    if formula == GRS67:
        return 978_031.846 * (1 + 0.005278895 * sine + 0.000023462 * sine**2)
    return 978_049 * (1 + 0.0052884 * sine - 0.0000059 * np.sin(np.radians(2 * latitude)) ** 2)


def free_air_correction(latitude: Array, heights: Array, formula: int = GRS80, term: int = AUTOMATIC) -> Array:
    """Return the free-air correction in mGal, to the second order in height (Hinze and others 2005).

    Tables on the formula of 1930 mostly used the constant gradient, 0.3086 mGal a metre.
    """
    if term == CONSTANT or (term == AUTOMATIC and formula == OF_1930):
        return GRADIENT * heights
    return (0.3087691 - 0.0004398 * np.sin(np.radians(latitude)) ** 2) * heights - 7.2125e-8 * heights**2


def to_ground(instrument_heights: Array) -> Array:
    """Return the mGal to add to readings that were taken so many metres above the ground."""
    return GRADIENT * np.nan_to_num(instrument_heights)


def slab(heights: Array, density: float) -> Array:
    """Return the attraction 2π G ρ h of a flat, endless plate, in mGal, for a density in kg/m³."""
    return 2 * np.pi * G_MGAL * density * heights


def is_absolute(values: Array | float, name: str, units: Iterable[str] = OTHER_UNITS) -> bool:
    """Return False for gravity that is relative to some base. Raise InputError for absolute gravity in another unit."""
    known = np.extract(np.isfinite(values), values)
    low, high = np.percentile(known, [10, 90]) if known.size else (0, 0)
    for unit in units:
        size = OTHER_UNITS[unit]
        if ON_EARTH[0] < low * size <= high * size < ON_EARTH[1]:
            raise InputError(
                tr(
                    "“{name}” looks like gravity in {unit}. Multiply it by {size:g} to get mGal.",
                    name=name,
                    unit=unit,
                    size=size,
                )
            )
    return bool(ON_EARTH[0] < low <= high < ON_EARTH[1])


def require_kilograms(density: float, parameter: str) -> None:
    """Raise InputError for a density that must be in g/cm³."""
    if 0 < density < 100:
        text = tr("{parameter} is in kg/m³. For {density:g} g/cm³, give {right:g}.")
        raise InputError(text.format(parameter=parameter, density=density, right=1000 * density))


def in_feet() -> InputError:
    """Return the error for heights that cannot be metres."""
    return InputError(tr("The heights look like feet. End their field's name in _ft, and they will be converted."))


def reduce(
    latitude: Array,
    footing: Footing,
    observed: Array,
    name: str,
    *,
    density: float = 2670,
    formula: int = GRS80,
    free_air: int = AUTOMATIC,
) -> dict[str, Array]:
    """Return `normal` gravity, the `free_air` anomaly and the simple `bouguer` anomaly, each (n,) in mGal.

        free_air = observed - normal + free-air correction,  bouguer = free_air - 2π G ρ h  (Hinze and others 2005)

    h is the elevation of the rock under the station, and any water over it is a slab too. A meter under water is first
    brought up through it. `density` is in kg/m³. `name` is that of the observed gravity, for messages.
    """
    heights, water = footing.meter, footing.water.density
    if not np.isfinite(latitude + heights + observed).any():
        raise InputError(tr("No station has a position, a height and a reading. Check the layer and its fields."))
    require_kilograms(density, "DENSITY")
    if np.nanmax(heights) > HIGHEST_GROUND:
        raise in_feet()
    reference, raised = normal(latitude, formula), free_air_correction(latitude, heights, formula, free_air)
    raised += 2 * slab(np.maximum(footing.surface - heights, 0), water)  # it pulls up from above, and down from below
    if not is_absolute(observed, name):
        reference -= np.nanmedian(reference - observed - raised)
        log.warn(
            tr(
                "“{name}” is relative gravity, so normal was shifted to suit it. The anomalies' level means nothing.",
                name=name,
            )
        )
    anomaly = observed - reference + raised
    if abs(usual := float(np.nanmedian(anomaly))) > LARGEST_FREE_AIR:
        raise InputError(
            tr(
                "The free-air anomaly would be about {usual:.0f} mGal. The heights look like feet: if so, end their "
                "field's name in _ft. Else check the CRS and the readings.",
                usual=usual,
            )
        )
    if lost := int(np.isnan(anomaly).sum()):
        log.warn(tr("{count} stations lack a position, a height or a reading, and got no anomaly.", count=lost))
    slabs = slab(footing.floor, density) + slab(footing.surface - footing.floor, water)
    return {"normal": reference, "free_air": anomaly, "bouguer": anomaly - slabs}
