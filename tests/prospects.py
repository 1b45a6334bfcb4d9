"""Surveys over one body, for the tests of targets. No QGIS."""

import numpy as np
from bodies import MAIN

from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward import models
from plumbline.processing_provider.geophysics.forward.bodies import Prism, Rock

MIDDLE, CLEARANCE, INDUCED = np.array([1500.0, 1500.0]), 50.0, Rock(600, 0.08)


def dipping_slab(rock=INDUCED, top=-120, dip=60, towards=110, middle=MIDDLE, size=(500, 70, 350)):
    length, width, height = size
    along, across = np.array([[np.cos(turn := np.radians(towards)), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])
    ring = middle + np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)]) @ [along * length / 2, across * width / 2]
    return Prism([ring], top, top - height, rock, dip, towards)


def level(points):
    return np.zeros(len(points))


def hill(points):
    return 900 + 150 * np.exp(-np.sum((points - (1250, 1600)) ** 2, axis=-1) / 600**2)


def flown(bodies, main=MAIN, ground=level, noise=0.003, seed=0):
    """Lines 100 m apart, each with its own level, on a sloping regional."""
    draw, (line, east) = np.random.default_rng(seed), np.mgrid[:31, :3001:20].reshape(2, -1)
    places = np.column_stack([east, 100 * line + 4 * np.sin(east / 300 + line)])
    elevation = ground(places) + CLEARANCE
    values = models.predict(bodies, Observations(*places.T, elevation), main)
    errors = noise * draw.normal(size=len(line)) + 0.01 * draw.normal(size=31)[line] + east / 20_000
    return Observations(*places.T, elevation, values + np.ptp(values) * errors, line=line)


def met(body, collar, end):
    """The metres down a hole to a prism, NaN for a miss. Both ends are east, north and elevation."""
    along = np.arange(0, length := np.linalg.norm(np.subtract(end, collar)), 1.0)
    points = collar + np.outer(along / length, np.subtract(end, collar))
    return next((at for at, point in zip(along, points) if body._holds(Observations(*point[:, None]))), np.nan)
