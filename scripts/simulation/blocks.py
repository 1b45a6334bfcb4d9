"""Stepped dikes and blocks under low hills, whose field comes from the closed form of a prism."""

from __future__ import annotations

from dataclasses import dataclass

import headless  # noqa: F401
import numpy as np

from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward import kernels
from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.numerics.arrays import Array

CELL, CLEARANCE, TILE = 50.0, 70.0, 64  # metres; and the cells along a side for each pair of bodies
MAIN = MainField(-55, 8, 50_000)
Box = tuple[float, float, float, float, float, float, float]  # west, east, south, north, top, bottom and contrast


def field_of(boxes: list[Box], places: Observations, main: MainField | None, own: MainField | None = None) -> Array:
    """Return the field of boxes between elevations, magnetised along the main field unless along their `own`."""
    total = np.zeros(places.shape)
    for west, east, south, north, top, bottom, contrast in boxes:
        ring = np.array([(west, south), (east, south), (east, north), (west, north)])
        source: kernels.Source = contrast
        if main is not None:
            source = main.unit, (own or main).unit * contrast * (main.intensity or 0) / (400 * np.pi)
        total += kernels.upright_prism(list(zip(ring, np.roll(ring, -1, axis=0))), top, bottom, places, source)
    return total


def on_cells(boxes: list[Box], shape: tuple[int, ...], edges: Array, cell: float = CELL) -> Array:
    """Return the boxes' mean contrast in each cell, by layer, north and east."""

    def share(low: Array, high: Array, start: float, end: float) -> Array:
        return np.clip(np.minimum(high, end) - np.maximum(low, start), 0, None) / (high - low)

    (north, east), total = ((np.arange(count + 1) - 0.5) * cell for count in shape), np.zeros((len(edges) - 1, *shape))
    for west, right, south, up, top, bottom, contrast in boxes:
        level = np.outer(share(north[:-1], north[1:], south, up), share(east[:-1], east[1:], west, right))
        total += contrast * share(edges[1:], edges[:-1], bottom, top)[:, None, None] * level
    return total


@dataclass
class BlockScene:
    """Arrays have row 0 in the south. `values` hold white `noise`."""

    boxes: list[Box]
    ground: Array
    values: Array
    noise: float
    main: MainField | None


def scene(side: int, is_gravity: bool, seed: int = 0) -> BlockScene:
    """Return a square of so many cells, with a dike that dips north or south and a block in each tile."""
    draw, boxes = np.random.default_rng([seed, 31]), list[Box]()
    north, east = np.indices((side, side)) * CELL
    ground = 25 * np.sin(east / 370 + 1) * np.sin(north / 520) + 25 * np.cos((east - north) / 800)
    ground -= ground.max()
    for row, column in np.ndindex(side // TILE, side // TILE):
        x, y = (np.array([column, row]) * TILE * CELL + draw.uniform(-100, 100, 2)).tolist()
        dike, block = draw.uniform(0.7, 1.3, 2) * (350 if is_gravity else 0.06)
        lean, top = draw.choice([-1, 1]) * draw.uniform(0.3, 0.7), -draw.uniform(170, 230)
        for down in np.arange(0, 450, 30.0).tolist():
            south = y + 950 + lean * (down - 225)
            boxes.append((x + 900, x + 2200, south, south + 220, top - down, top - down - 30, dike))
        boxes.append((x + 1300, x + 1720, y + 2050, y + 2400, top - 90, top - 390, 1.4 * block))
    main = None if is_gravity else MAIN
    clean = field_of(boxes, Observations(east, north, ground + CLEARANCE), main)
    noise = 0.02 * float(np.abs(clean).max())
    return BlockScene(boxes, ground, clean + draw.normal(0, noise, clean.shape), noise, main)
