"""The demo's airborne survey as it comes from the field: a table of the total field along lines and ties."""

from __future__ import annotations

import numpy as np

from ..geophysics.forward import igrf
from ..geophysics.numerics.arrays import Array
from .iron_district import NOISE_NT

LINE_CELLS, TIE_CELLS = 3, 29  # from one to the next
LEVEL_ERROR = 3.0  # nT
HEADING = "line,date,longitude,latitude,elevation,mag"


def table(lonlat: Array, elevation: Array, anomaly: Array, date: str, year: float) -> str:
    """Return the CSV text of lines along some of a grid's columns, and of ties along some rows.

    `lonlat` is (rows, columns, 2). Each line has noise, and a level error of its own.
    """
    generator, cells = np.random.default_rng(1), np.dstack([lonlat, elevation, anomaly])
    flown = {1000 + 10 * n: own[:: (-1) ** n] for n, own in enumerate(cells.swapaxes(0, 1)[::LINE_CELLS])}
    flown.update({9000 + 10 * n: own for n, own in enumerate(cells[::TIE_CELLS])})
    *place, values = np.concatenate(list(flown.values())).T
    counts = list(map(len, flown.values()))
    values += igrf.elements(place[0], place[1], place[2], year)[2] + generator.normal(0, NOISE_NT, len(values))
    values += np.repeat(generator.normal(0, LEVEL_ERROR, len(flown)), counts)
    rows = zip(np.repeat(list(flown), counts), *place, values)
    return "\n".join([HEADING, *(f"{n},{date},{x:.6f},{y:.6f},{z:.1f},{nt:.2f}" for n, x, y, z, nt in rows), ""])
