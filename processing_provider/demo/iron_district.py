"""The invented iron-ore district of the demo. Places are metres from its south-west corner."""

from __future__ import annotations

import numpy as np

from ..geophysics.forward.bodies import Prism, Rock, Sphere
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr

WIDTH, HEIGHT, CELL = 9000.0, 7000.0, 40.0
_WEST, _EAST, _NORTH = -CELL, WIDTH + CELL, HEIGHT + CELL  # the map covers the grids
NOISE_NT, NOISE_MGAL = 1.0, 0.004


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


def bodies() -> dict[str, Sphere | Prism]:
    remanent = Rock(1500, 0.3, (9.0, -4.0, 6.0))
    block = _ring([(6100, -6000), (15000, -6000), (15000, 3400), (7300, 2300)])
    return {
        tr("Magnetite lens"): Prism([_sheet(1500 + 4000j, 4300 + 5300j, 30)], -150, -3000, Rock(1600, 0.5)),
        tr("Magnetite pipe"): Prism([_oval(6600, 5300, 55, 55)], -250, -4000, Rock(1600, 0.8)),
        tr("Deep ore pod"): Sphere(np.array([4600.0, 2900.0]), 400, 140, remanent),
        tr("Shallow ore pod"): Sphere(np.array([7900.0, 4100.0]), 180, 55, Rock(1700, 0.6)),
        tr("Dolerite dike"): Prism([_sheet(1300 + 2700j, 3000 + 600j, 20)], -100, -3000, Rock(300, 0.12)),
        tr("Buried diorite"): Prism([block], -300, -8000, Rock(25, 0.025)),
    }


def geology() -> list[tuple[str, str, Array]]:
    """Name, colour and outline. Later units lie over earlier ones."""
    return [
        (tr("Alluvium"), "#f6efc3", _north_of(-CELL, -CELL, 0)),
        (tr("Shale and sandstone"), "#c9dfc0", _north_of(1300, 3100, 220)),
        (tr("Rhyolite and tuff"), "#e9c4ae", _north_of(2900, 4600, 160)),
        (tr("Dolomite"), "#b9d3e8", _north_of(4900, 6700, 130)),
        (tr("Altered volcanic rock"), "#d6b3d6", _oval(3000, 4650, 1900, 430, 25, 0.12)),
        (tr("Granite"), "#f0a9a9", _oval(5500, 4350, 620, 420, 10, 0.15)),
    ]


def profiles() -> dict[str, Array]:
    return {"A": np.array([(1900.0, 6800.0), (4300.0, 1600.0)]), "B": np.array([(300.0, 1700.0), (8700.0, 1100.0)])}
