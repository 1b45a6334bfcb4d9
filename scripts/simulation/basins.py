"""Random gravity surveys over basins, each with its true floor. The field is summed layer by layer."""

from __future__ import annotations

from dataclasses import dataclass

import covered
import numpy as np
import surveyed
from lattice import Draw, between
from scipy import fft, ndimage

from plumbline.processing_provider.geophysics.basement.wells import Wells
from plumbline.processing_provider.geophysics.core.samples import Grid
from plumbline.processing_provider.geophysics.forward.cover import SLAB
from plumbline.processing_provider.geophysics.numerics.arrays import Array

LAYERS = 40


@dataclass
class Basin:
    """`density` is the cover's contrast at the ground, and `floor` is in metres below ground, on the grid's cells."""

    grid: Grid
    floor: Array
    density: float
    height: float

    def outcrop(self, patches: int, draw: Draw) -> Array:
        """The mask of all the bare basement, or with `patches` of what a map shows round so many places in it."""
        bare = (self.floor == 0) & self.grid.known
        if not patches:
            return bare
        centres, cells = draw.permutation(np.argwhere(bare))[:patches], np.indices(bare.shape)
        return bare & np.any([np.abs(cells.T - centre).T.max(axis=0) < len(bare) / 10 for centre in centres], axis=0)

    def wells(self, count: int, draw: Draw) -> Wells:
        """Anywhere on the cover."""
        cells = draw.permutation(np.argwhere(self.grid.known & (self.floor > 0)))[:count]
        names = np.arange(count).astype(str)
        return Wells(self.grid.to_ground(cells), self.floor[tuple(cells.T)], np.zeros(count, bool), names)


def _relief(draw: Draw, side: int) -> Array:
    """From 0 to 1 over the middle `side` cells of twice as many: troughs, faults and rough ground."""
    north, east = np.indices((2 * side, 2 * side)) / side - 1
    place, relief = east + 1j * north, np.zeros(east.shape)
    for _ in range(draw.integers(1, 4)):
        own = (place - complex(*draw.uniform(-0.3, 0.3, 2))) * np.exp(7j * draw.random())
        trough = np.exp(-((own.real / between(draw, 0.15, 0.7)) ** 2) - (own.imag / between(draw, 0.1, 0.3)) ** 2)
        if draw.random() < 0.5:
            trough *= 0.6 + 0.4 * np.tanh((own.imag + 0.03 * np.sin(9 * own.real)) / between(draw, 0.004, 0.03))
        relief += draw.uniform(0.4, 1) * trough
    relief += between(draw, 0.03, 0.25) * covered.red(draw, relief.shape, draw.uniform(3.2, 4.5))
    inside = relief[side // 2 :, side // 2 :][:side, :side]
    return np.maximum(relief - inside.min(), 0) / np.ptp(inside)


def _pull(k: Array, floor: Array, density: float, compaction: float, height: float) -> Array:
    levels, total = floor.max() * np.linspace(0, 1, LAYERS + 1) ** 1.5, np.zeros(k.shape, complex)
    for top, bottom in zip(levels, levels[1:]):
        filled, rate = np.clip((floor - top) / (bottom - top), 0, 1), k + compaction + 1e-12
        total += fft.rfft2(filled) * (np.exp(-rate * top) - np.exp(-rate * bottom)) / rate
    return SLAB * density * fft.irfft2(total * np.exp(-k * height), floor.shape)


def _uneven_basement(draw: Draw, k: Array, side: int, cell: float, height: float) -> Array:
    """The pull of a basement whose density varies right up to the ground, and of a few plutons."""
    north, east = np.indices((2 * side, 2 * side)) / side - 1
    density = covered.red(draw, east.shape, 3)
    density /= density.std()
    for _ in range(draw.integers(0, 4)):
        x, y = draw.uniform(-0.5, 0.5, 2)
        density += draw.choice([-3, 3]) * (np.hypot(east - x, north - y) < between(draw, 0.04, 0.15))
    bottom = side * cell * between(draw, 0.05, 0.2)
    return fft.irfft2(fft.rfft2(density) * np.exp(-k * height) * -np.expm1(-k * bottom) / (k + 1e-12), east.shape)


def basin(seed: int, cells_along: int | None = None, is_rimmed: bool = False) -> Basin:
    """With compaction, a regional, other rocks within the basement and noise. Half are gridded from stations.

    One that `is_rimmed` lies between hills of bare basement, whose density is uneven.
    """
    draw = np.random.default_rng([seed, 8])
    side, deepest = int(draw.integers(70, 130)), between(draw, 150, 5000)
    side = cells_along or side
    cell, density = deepest * between(draw, 8, 40) / side, -draw.uniform(250, 650)
    floor = deepest * np.interp(_relief(draw, side), [0, 1, 9], [draw.uniform(0.02, 0.3), 1, 3])
    if is_rimmed:
        middle = floor[side // 2 :, side // 2 :][:side, :side]
        rim = np.percentile(middle, draw.uniform(20, 60))
        floor = deepest * np.maximum(floor - rim, 0) / (middle.max() - rim)
    k = 2 * np.pi * np.hypot(fft.fftfreq(2 * side, cell)[:, None], fft.rfftfreq(2 * side, cell))
    height, inside = deepest * draw.choice([0, 0, 0.2]), (slice(side // 2, side // 2 + side),) * 2
    values = _pull(k, floor, density, draw.choice([0, draw.uniform(0, 4e-4)]), height)[inside]
    spread = values.std()
    for share, depth in (
        (between(draw, 0.02, 0.6), side * cell / 2),  # the regional
        (between(draw, 0.01, 0.2), deepest + height),  # other rocks
    ):
        other = fft.irfft2(fft.rfft2(covered.red(draw, floor.shape, 2)) * np.exp(-k * depth), floor.shape)[inside]
        values += share * spread * other / other.std()
    if is_rimmed:
        other = _uneven_basement(draw, k, side, cell, height)[inside]
        values += between(draw, 0.1, 1) * spread * other / other.std()
    values += draw.uniform(-150, 50) + spread * between(draw, 0.002, 0.03) * draw.normal(size=values.shape)
    if draw.random() < 0.5:
        spacing = draw.uniform(2, 4)
        index = draw.uniform(0, side - 1, (2, int((side / spacing) ** 2)))
        places = index[1] + 1j * index[0] - (side - 1) / 2 * (1 + 1j)
        values = surveyed.gridded(places, ndimage.map_coordinates(values, index), side, 1.0, spacing, draw)
    return Basin(Grid.regular(values, cell), floor[inside], density, height)
