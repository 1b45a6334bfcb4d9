"""The demo's invented basin, south of the district. Places are metres from its own south-west corner."""

from __future__ import annotations

import numpy as np

from ..geophysics.forward.cover import SLAB, Cover, FloorResponse
from ..geophysics.numerics.arrays import Array

OFFSET = np.array([-11_500.0, -26_000.0])  # from the district's corner
WIDTH, HEIGHT, CELL = 32_000.0, 24_000.0, 250.0
COVER, NOISE_MGAL = Cover(-450.0, 2e-4), 0.05
PERIOD = 512  # cells; far enough that the basin's repeats add nothing
WELLS = [(3, 4), (5, 20), (9, 9), (12, 16), (17, 3), (20, 14), (24, 21), (26, 9), (30, 16), (14, 11)]  # km
SHORT_SHARE = 0.6  # of the depth, at which the last well stopped


def floor(east: Array, north: Array) -> Array:
    """A trough with a fault on its north-west side, and a buried ridge that no well found."""
    turned = ((east - WIDTH / 2) + 1j * (north - HEIGHT / 2)) * np.exp(-0.35j) / 1000
    along, across = turned.real, turned.imag + 0.8 * np.sin(turned.real / 3.5)
    trough = np.exp(-((along / 13) ** 4) - ((across - 2) / 7.5) ** 2) * (1 - np.tanh((across - 5) / 0.9)) / 2
    ridge = np.exp(-(((along - 2.5) / 1.8) ** 2) - ((across + 1.5) / 3.5) ** 2)
    return 150 + 2600 * trough * (1 - 0.62 * ridge)


def bouguer(shape: tuple[int, int]) -> Array:
    """mGal, with a regional. Row 0 is in the south."""
    north, east = (np.indices((PERIOD, PERIOD)) - PERIOD // 4) * CELL
    depth = floor(east, north)
    k = 2 * np.pi * np.hypot(np.fft.fftfreq(PERIOD, CELL)[:, None], np.fft.rfftfreq(PERIOD, CELL))
    basin = SLAB * COVER.density * FloorResponse(k, COVER, 0.0, float(depth.max()))(COVER.thickness(depth))
    regional = -85 + east / 4000 + 3 * np.sin(north / 14_000)
    return (basin + regional)[PERIOD // 4 :, PERIOD // 4 :][: shape[0], : shape[1]]


def wells() -> tuple[Array, Array, Array]:
    """Their places, their depths, and which stopped short."""
    places = 1000 * np.array(WELLS, float)
    is_short = np.arange(len(places)) == len(places) - 1
    return places, np.round(floor(*places.T) * np.where(is_short, SHORT_SHARE, 1)), is_short
