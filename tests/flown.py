"""A survey along lines over rough rock. The rock is prisms, which the calibration's generator is not."""

from functools import cache

import numpy as np
from bodies import MAIN, slab
from support import run, write_stations

from plumbline.processing_provider.geophysics.forward.bodies import Rock

SIDE, SPACING = 5000, 200


def top_at(east):
    return 200 + 0.04 * east


@cache
def flown(azimuth=90):
    """East, north, line and reading, over three hundred blocks under a cover that thickens eastward."""
    draw = np.random.default_rng(5)
    along, offset = np.meshgrid(np.arange(-0.7 * SIDE, 0.7 * SIDE, 20.0), np.arange(-0.7 * SIDE, 0.7 * SIDE, SPACING))
    places = (along + 1j * offset) * np.exp(1j * np.radians(90 - azimuth)) + SIDE / 2 * (1 + 1j)
    inside = (np.minimum(places.real, places.imag) >= 0) & (np.maximum(places.real, places.imag) <= SIDE)
    x, y, values = places.real[inside], places.imag[inside], draw.normal(0, 0.2, inside.sum())
    for east, north in draw.uniform(-500, SIDE + 500, (300, 2)):
        width, length = draw.lognormal(np.log([130, 450]), 0.6)
        rock = Rock(0, draw.lognormal(-4.5, 0.8))
        values += slab(east, north, width, length, top_at(east), 2500, draw.normal(20, 25), rock).field(x, y, MAIN)
    return x, y, np.nonzero(inside)[0], values


def gridded(azimuth=90):
    x, y, _, values = flown(azimuth)
    return run("gridding", STATIONS=write_stations(x, y, value=values), VALUE_FIELD="value")
