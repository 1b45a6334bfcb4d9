"""The invented iron-ore district of the demo. Places are metres from its south-west corner."""

from __future__ import annotations

import numpy as np

from ..geophysics.forward.bodies import Prism, Rock, Sphere
from ..geophysics.numerics import outlines
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr

WIDTH, HEIGHT, CELL = 9000.0, 7000.0, 40.0
_WEST, _EAST, _NORTH = -CELL, WIDTH + CELL, HEIGHT + CELL  # the map covers the grids
NOISE_NT, NOISE_MGAL = 1.0, 0.004
PLAIN, CLEARANCE = 1200.0, 50.0  # metres: the plain's elevation, and the sensor's usual height above the ground
# Each hill's east, north, height and radius. The aircraft flies as if each were broader by CLIMB.
HILLS = [(5500, 4350, 130, 520), (4500, 600, 170, 600), (5700, 300, 120, 520), (8300, 6300, 240, 650)]
CLIMB = 200.0
BLOCK, OUTCROP_SI = 80.0, 0.006  # the side of the blocks that make the gabbro, and their usual susceptibility


def _relief(east: Array, north: Array, broader: float) -> Array:
    elevation = np.full(np.shape(east), PLAIN)
    for x, y, height, radius in HILLS:
        wide = np.hypot(radius, broader)
        elevation += height * radius / wide * np.exp(-((east - x) ** 2 + (north - y) ** 2) / wide**2)
    return elevation


def ground(east: Array, north: Array) -> Array:
    """Return the ground's elevation in metres."""
    return _relief(east, north, 0.0)


def sensor(east: Array, north: Array) -> Array:
    """Return the magnetometer's elevation in metres, on a drape that is smoother than the ground."""
    return _relief(east, north, CLIMB) + CLEARANCE


def _ring(corners: list[tuple[float, float]]) -> Array:
    return np.array([*corners, corners[0]], float)


def _oval(east: float, north: float, long: float, short: float, turn: float = 0.0, lobes: float = 0.0) -> Array:
    angle = np.linspace(0, 2 * np.pi, 49 if lobes else 17)[:-1]
    rim = (
        (long * np.cos(angle) + 1j * short * np.sin(angle))
        * (1 + lobes * np.sin(3 * angle + 1))
        * np.exp(1j * np.radians(turn))
    )
    return _ring(list(zip(east + rim.real, north + rim.imag)))


def _sheet(start: complex, end: complex, width: float) -> Array:
    side = 0.5j * width * (end - start) / abs(end - start)
    return _ring([(corner.real, corner.imag) for corner in (start - side, end - side, end + side, start + side)])


def _north_of(west: float, east: float, swing: float) -> Array:
    x = np.linspace(_WEST, _EAST, 61)
    y = np.interp(x, [0, WIDTH], [west, east]) + swing * (np.sin(x / 900) + 0.4 * np.sin(x / 370 + 2))
    return _ring([*zip(x, y), (_EAST, _NORTH), (_WEST, _NORTH)])


def ground_over(body: Sphere | Prism) -> float:
    """Return the elevation from which a body's depths count: the ground's over its middle."""
    return body.ground if isinstance(body, Sphere) else float(ground(*body.rings[0][:-1].mean(axis=0)))


def _prism(ring: Array, top: float, bottom: float, rock: Rock, *attitude: float) -> Prism:
    level = float(ground(*ring[:-1].mean(axis=0)))
    return Prism([ring], level - top, level - bottom, rock, *attitude)


def _sphere(east: float, north: float, depth: float, radius: float, rock: Rock) -> Sphere:
    return Sphere(centre := np.array([east, north]), depth, radius, rock, float(ground(*centre)))


def bodies() -> dict[str, Sphere | Prism]:
    """Return the buried bodies by name."""
    block = _ring([(6100, -6000), (15000, -6000), (15000, 3400), (7300, 2300)])
    return {
        tr("Magnetite bed"): _prism(_sheet(1500 + 4000j, 4300 + 5300j, 30), 150, 3000, Rock(1600, 0.5)),
        tr("Deep dipping lens"): _prism(_sheet(4200 + 850j, 4800 + 650j, 110), 400, 850, Rock(1500, 0.9), 55, 198),
        tr("Magnetite pipe"): _prism(_oval(6600, 5300, 55, 55), 250, 4000, Rock(1600, 0.8)),
        tr("Deep ore pod"): _sphere(4600, 2900, 400, 140, Rock(1500, 0.3, (9.0, -4.0, 6.0))),
        tr("Shallow ore pod"): _sphere(7900, 4100, 180, 55, Rock(1700, 0.6)),
        tr("Dolerite dike"): _prism(_sheet(1300 + 2700j, 3000 + 600j, 20), 100, 3000, Rock(300, 0.12)),
        tr("Buried diorite"): _prism(block, 300, 8000, Rock(25, 0.025)),
    }


def _gabbro() -> Array:
    return _oval(5500, 4350, 620, 420, 10, 0.15)


def outcrop() -> list[Prism]:
    """Return the gabbro, which crops out on its hill, as blocks of uneven susceptibility."""
    centres = np.mgrid[0:WIDTH:BLOCK, 0:HEIGHT:BLOCK].reshape(2, -1).T
    centres = centres[outlines.covers([_gabbro()], centres)]
    rings = centres[:, None] + BLOCK / 2 * _ring([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    strengths = OUTCROP_SI * np.random.default_rng(0).lognormal(0, 0.9, len(rings))
    return [Prism([ring], top, PLAIN, Rock(0, si)) for ring, top, si in zip(rings, ground(*centres.T), strengths)]


def geology() -> list[tuple[str, str, Array]]:
    """Name, colour and outline. Later units lie over earlier ones."""
    return [
        (tr("Alluvium"), "#f6efc3", _north_of(-CELL, -CELL, 0)),
        (tr("Shale and sandstone"), "#c9dfc0", _north_of(1300, 3100, 220)),
        (tr("Rhyolite and tuff"), "#e9c4ae", _north_of(2900, 4600, 160)),
        (tr("Dolomite"), "#b9d3e8", _north_of(4900, 6700, 130)),
        (tr("Altered volcanic rock"), "#d6b3d6", _oval(3000, 4650, 1900, 430, 25, 0.12)),
        (tr("Gabbro"), "#f0a9a9", _gabbro()),
    ]


def profiles() -> dict[str, Array]:
    return {"A": np.array([(1900.0, 6800.0), (4300.0, 1600.0)]), "B": np.array([(300.0, 1700.0), (8700.0, 1100.0)])}
