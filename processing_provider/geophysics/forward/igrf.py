"""The International Geomagnetic Reference Field, 14th generation: geodetic in and out."""

from __future__ import annotations

import re
from functools import lru_cache

import numpy as np

from ...runtime import threads
from ...runtime.translation import tr
from ..core.errors import InputError
from ..numerics.arrays import Array
from .igrf_coefficients import TABLE

EPOCHS = np.arange(1900.0, 2031.0, 5)
DEGREE = 13
REFERENCE_RADIUS = 6371200.0  # metres, as the model defines it
EQUATORIAL_RADIUS = 6378137.0  # WGS 84
FLATTENING = 1 / 298.257223563
CHUNK = 50_000  # points whose terms fit a core's cache


@lru_cache(maxsize=1)
def _coefficients() -> Array:
    """By (g or h, degree, order, epoch)."""
    table = np.zeros((2, DEGREE + 1, DEGREE + 1, len(EPOCHS)))
    for kind, degree, order, text in re.findall(r"([gh])(\d+),(\d+)([^gh]+)", TABLE):
        values = text.split()
        table["gh".index(kind), int(degree), int(order), -len(values) :] = [float(value) for value in values]
    return table


def require_covered(years: Array | float) -> None:
    """Raise InputError for decimal years outside the model."""
    years = np.atleast_1d(years)
    if (outside := years[(years < EPOCHS[0]) | (years > EPOCHS[-1])]).size:
        raise InputError(
            tr(
                "IGRF-14 covers 1900-01-01 to 2030-01-01, and the date is in {year:d}. Check the date.",
                year=int(outside[0]),
            )
        )


def _components(longitude: Array, latitude: Array, height: Array, year: Array) -> Array:
    squared_eccentricity = FLATTENING * (2 - FLATTENING)
    normal = EQUATORIAL_RADIUS / np.sqrt(1 - squared_eccentricity * np.sin(latitude) ** 2)
    from_axis = (normal + height) * np.cos(latitude)
    from_equator = (normal * (1 - squared_eccentricity) + height) * np.sin(latitude)
    radius = np.hypot(from_axis, from_equator)
    cos, sin = from_equator / radius, np.maximum(from_axis / radius, 1e-12)  # of the colatitude
    epoch = np.clip(np.searchsorted(EPOCHS, year, "right") - 1, 0, len(EPOCHS) - 2)
    share = (year - EPOCHS[epoch]) / 5
    north, east, down = np.zeros((3, len(radius)))
    falloff = [(REFERENCE_RADIUS / radius) ** (n + 2) for n in range(DEGREE + 1)]
    sectoral = np.ones_like(cos)
    for m in range(DEGREE + 1):
        # Schmidt semi-normalised Legendre functions, by recurrence up the degrees of one order.
        if m:
            sectoral = sectoral * sin * (np.sqrt(1 - 1 / (2 * m)) if m > 1 else 1)
        legendre, slope, legendre_before, slope_before = sectoral, m * cos / sin * sectoral, 0 * cos, 0 * cos
        cos_m, sin_m = np.cos(m * longitude), np.sin(m * longitude)
        for n in range(m, DEGREE + 1):
            if n > m:
                a, b = np.array([2 * n - 1, np.sqrt((n - 1) ** 2 - m**2)]) / np.sqrt(n**2 - m**2)
                slope, slope_before = a * (cos * slope - sin * legendre) - b * slope_before, slope
                legendre, legendre_before = a * cos * legendre - b * legendre_before, legendre
            series = _coefficients()[:, n, m]
            g, h = falloff[n] * (series[:, epoch] * (1 - share) + series[:, epoch + 1] * share)
            north += (g * cos_m + h * sin_m) * slope
            east += m * (g * sin_m - h * cos_m) * legendre / sin
            down -= (n + 1) * (g * cos_m + h * sin_m) * legendre
    lean = latitude - np.arctan2(from_equator, from_axis)
    return np.array([north * np.cos(lean) + down * np.sin(lean), east, down * np.cos(lean) - north * np.sin(lean)])


def components(longitude: Array | float, latitude: Array | float, height: Array | float, year: Array | float) -> Array:
    """Return the main field's north, east and down in nT, as (3, n), by the harmonics of IGRF-14 (IAGA 2024).

    The arguments are degrees, metres above the ellipsoid and decimal years, each a number or (n,).
    """
    require_covered(year)
    columns = np.broadcast_arrays(*map(np.atleast_1d, (np.radians(longitude), np.radians(latitude), height, year)))
    chunks = [[column[start : start + CHUNK] for column in columns] for start in range(0, len(columns[0]), CHUNK)]
    return np.concatenate([np.empty((3, 0)), *threads.in_parallel(chunks, lambda chunk: _components(*chunk))], axis=1)


def elements(longitude: Array | float, latitude: Array | float, height: Array | float, year: Array | float) -> Array:
    """Return inclination and declination in degrees, and intensity in nT, as (3, n), from `components`."""
    north, east, down = components(longitude, latitude, height, year)
    level = np.hypot(north, east)
    return np.array([np.degrees(np.arctan2(down, level)), np.degrees(np.arctan2(east, north)), np.hypot(level, down)])
