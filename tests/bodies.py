"""Ideal bodies and their fields, with no QGIS."""

import numpy as np

from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward.bodies import LongBody, Prism, Rock, Sphere
from plumbline.processing_provider.geophysics.forward.mainfield import MainField

MAIN = MainField(55, 12, 48_000)
ANGLES = {"INCLINATION": 55, "DECLINATION": 12, "INTENSITY": 48_000}
INDUCED, REMANENT = Rock(400, 0.05), Rock(400, 0, (1.2, -0.8, -1.0))


def rms(values):
    return float(np.sqrt(np.nanmean(np.square(values))))


def cells(rows=110, columns=140, cell=50.0):
    """East and north."""
    return np.meshgrid(np.arange(columns) * cell, np.arange(rows) * cell)


def prism(rings, top, bottom, rock, *dip):
    """By its depths below the sensor."""
    return Prism(rings, -top, -bottom, rock, *dip)


class Section:
    """A long body by its (distance, depth) corners, square to whichever profile is asked for."""

    def __init__(self, rings, rock):
        self.rings, self.rock = rings, rock

    def field(self, distance, azimuth, main):
        body = LongBody([ring * (1, -1) for ring in self.rings], self.rock, azimuth)
        return body.predict(Observations.along(distance, azimuth), main)


def sphere(east, north, depth, rock=INDUCED):
    return Sphere(np.array([east, north]), depth, 100, rock)


def slab(east, north, width, length, top, bottom, strike=0.0, rock=INDUCED):
    corners = (
        (np.array([-1, 1, 1, -1]) * width + 1j * np.array([-1, -1, 1, 1]) * length)
        / 2
        * np.exp(-1j * np.radians(strike))
    )
    return prism([np.stack([east + corners.real, north + corners.imag], axis=1)], top, bottom, rock)


def long_body(shape, at, depth, rock=INDUCED):
    turn = np.arange(36) * np.pi / 18
    corners = {
        "contact": [(at, depth), (at + 1e7, depth), (at + 1e7, 1e6), (at, 1e6)],
        "dike": [(at - 10, depth), (at + 10, depth), (at + 10, 1e5), (at - 10, 1e5)],
        "cylinder": list(zip(at + 50 * np.cos(turn), depth + 50 * np.sin(turn))),
    }[shape]
    return Section([np.array(corners, float)], rock)


def with_noise(values, share, seed=0):
    return values + np.random.default_rng(seed).normal(0, share * np.std(values), values.shape)


def bowl(east, north):
    """The floor of a basin in a square of 20 km."""
    return 200 + 1800 * np.exp(-(((east - 10_000) / 5000) ** 2) - ((north - 9000) / 3500) ** 2)


def gravity_of_bowl(east, north, density=-400, compaction=0.0, height=0.0):
    """From a stack of prisms with the outlines of its contours. The top 200 m are everywhere, and are left out."""
    turn, levels, total = np.arange(32) * np.pi / 16, 200 + 1800 * np.linspace(0, 1, 41) ** 2, 0
    for top, bottom in zip(levels, levels[1:]):
        middle = (top + bottom) / 2
        size = np.sqrt(np.log(1800 / (middle - 200))) * 1.0032  # the polygon has its ellipse's area
        outline = np.stack([10_000 + 5000 * size * np.cos(turn), 9000 + 3500 * size * np.sin(turn)], axis=1)
        rock = Rock(density * np.exp(-compaction * middle))
        total = total + prism([outline], top + height, bottom + height, rock).field(east, north, None)
    return total
