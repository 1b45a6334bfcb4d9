"""The attraction of the Moon and the Sun, by Longman's (1959) formulas. The names are his."""

from __future__ import annotations

import numpy as np
from numpy.polynomial.polynomial import polyval

from ..numerics.arrays import Array

ELASTIC_EARTH = 1.16  # the gravimetric factor
_GM_MOON, _GM_SUN = 4.9028e12, 1.32712e20  # m³/s²
_TO_MOON, _TO_SUN, _RADIUS = 3.84402e8, 1.495e11, 6.37827e6  # metres
_E, _M = 0.0549, 0.074804  # the Moon's eccentricity, and the Sun's mean motion over the Moon's
_I, _OMEGA = np.radians(5.145), np.radians(23.452)  # of the Moon's orbit and of the equator, to the ecliptic
_DAYS_TO_1970 = 25567.5  # from noon on 31 December 1899


def _cosine_of_zenith(latitude: Array, tilt: Array | float, along_orbit: Array, meridian: Array) -> Array:
    near, far = np.cos(along_orbit - meridian), np.cos(along_orbit + meridian)
    level = np.cos(tilt / 2) ** 2 * near + np.sin(tilt / 2) ** 2 * far
    return np.sin(latitude) * np.sin(tilt) * np.sin(along_orbit) + np.cos(latitude) * level


def correction(seconds: Array, longitude: Array, latitude: Array) -> Array:
    """Return the tidal correction in mGal, to be added to readings (Longman 1959).

    Times are UTC, in seconds since 1970, and places are in degrees.
    """
    centuries, latitude = (seconds / 86400 + _DAYS_TO_1970) / 36525, np.radians(latitude)
    s = polyval(centuries, [4.720008894, 8399.709275, 3.457e-5])  # the Moon's mean longitude
    p = polyval(centuries, [5.835151628, 71.01804121, -1.801e-4])  # its perigee
    n = polyval(centuries, [4.523601612, -33.7571463, 3.626e-5])  # its node
    h = polyval(centuries, [4.881627983, 628.3319509, 5.28e-6])  # the Sun's mean longitude
    p1, e1 = polyval(centuries, [4.908229418, 0.030002542, 7.9e-6]), 0.01675104 - 4.18e-5 * centuries
    tilt = np.arccos(np.cos(_OMEGA) * np.cos(_I) - np.sin(_OMEGA) * np.sin(_I) * np.cos(n))
    nu = np.arcsin(np.sin(_I) * np.sin(n) / np.sin(tilt))
    alpha = np.arctan2(
        np.sin(_OMEGA) * np.sin(n) / np.sin(tilt), np.cos(n) * np.cos(nu) + np.sin(n) * np.sin(nu) * np.cos(_OMEGA)
    )
    hour_angle = np.radians(15 * (seconds % 86400 / 3600 - 12) + longitude)
    phases = np.array([s - p, 2 * (s - p), s - 2 * h + p, 2 * (s - h)])
    moon = s - n + alpha + [2 * _E, 5 / 4 * _E**2, 15 / 4 * _M * _E, 11 / 8 * _M**2] @ np.sin(phases)
    near_moon = (1 + [_E, _E**2, 15 / 8 * _M * _E, _M**2] @ np.cos(phases) / (1 - _E**2)) / _TO_MOON
    near_sun = (1 + e1 * np.cos(h - p1) / (1 - e1**2)) / _TO_SUN
    cos_moon = _cosine_of_zenith(latitude, tilt, moon, hour_angle + h - nu)
    cos_sun = _cosine_of_zenith(latitude, _OMEGA, h + 2 * e1 * np.sin(h - p1), hour_angle + h)
    r = _RADIUS / np.sqrt(1 + 0.006738 * np.sin(latitude) ** 2)
    attraction = (
        _GM_MOON * r * near_moon**3 * (3 * cos_moon**2 - 1 + 1.5 * r * near_moon * (5 * cos_moon**3 - 3 * cos_moon))
    )
    return 1e5 * ELASTIC_EARTH * (attraction + _GM_SUN * r * near_sun**3 * (3 * cos_sun**2 - 1))
