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
CHUNK = 10_000  # points whose terms fit a core's cache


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


def _harmonics(coefficients: Array, longitude: Array, cos: Array, sin: Array, ratio: Array) -> Array:
    """Return the geocentric north, east and down as (3, epochs, n). `ratio` is REFERENCE_RADIUS over the radius."""
    north, east, down = found = np.zeros((3, coefficients.shape[-1], len(cos)))
    sectoral, step, square = ratio**2, ratio * cos, ratio**2
    for m in range(DEGREE + 1):
        # Schmidt semi-normalised Legendre functions times ratio^(n + 2), by recurrence up the degrees of one order.
        if m:
            sectoral = sectoral * ratio * sin * (np.sqrt(1 - 1 / (2 * m)) if m > 1 else 1)
        degrees, terms = np.arange(m, DEGREE + 1), [0 * cos, sectoral]
        for n in degrees[1:]:
            a, b = np.array([2 * n - 1, np.sqrt((n - 1) ** 2 - m**2)]) / np.sqrt(n**2 - m**2)
            terms.append(a * step * terms[-1] - b * square * terms[-2])
        own, legendre = coefficients[:, m:, m].swapaxes(1, 2), np.array(terms)  # by g or h, epoch and degree
        plain, by_degree = (np.einsum("ged,dn->gen", own * weight, legendre[1:]) for weight in (1, degrees))
        lower = np.einsum("ged,dn->gen", own * np.sqrt(degrees**2 - m**2), legendre[:-1])
        turn = np.array([np.cos(m * longitude), np.sin(m * longitude)])[:, None]
        north += np.sum(turn * (cos * by_degree - ratio * lower), axis=0) / sin
        east += m * (plain[0] * turn[1] - plain[1] * turn[0]) / sin
        down -= np.sum(turn * (by_degree + plain), axis=0)
    return found


def _components(longitude: Array, latitude: Array, height: Array, year: Array) -> Array:
    squared_eccentricity = FLATTENING * (2 - FLATTENING)
    normal = EQUATORIAL_RADIUS / np.sqrt(1 - squared_eccentricity * np.sin(latitude) ** 2)
    from_axis = (normal + height) * np.cos(latitude)
    from_equator = (normal * (1 - squared_eccentricity) + height) * np.sin(latitude)
    radius = np.hypot(from_axis, from_equator)
    sin = np.maximum(from_axis / radius, 1e-7)  # of the colatitude, just off the poles
    cos, ratio = np.copysign(np.sqrt(1 - sin**2), from_equator), REFERENCE_RADIUS / radius
    epochs = np.clip(np.searchsorted(EPOCHS, year, "right") - 1, 0, len(EPOCHS) - 2)
    north, east, down = found = np.empty((3, len(radius)))
    for epoch in np.unique(epochs):
        own = epochs == epoch
        ends = _harmonics(_coefficients()[..., epoch : epoch + 2], longitude[own], cos[own], sin[own], ratio[own])
        found[:, own] = ends[:, 0] + (ends[:, 1] - ends[:, 0]) * (year[own] - EPOCHS[epoch]) / 5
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
