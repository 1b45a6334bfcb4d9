"""One rough body among neighbours, in uneven host rock, and a random survey of it. None is a shape that a fit knows.

Places are east + i north, in metres from the middle of the survey.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from gridders import gridded
from lattice import Draw, Lattice, any_direction, between
from scipy import fft, ndimage

from plumbline.processing_provider.geophysics.core.constants import G_MGAL
from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.core.samples import Grid, Layout
from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.numerics.arrays import Array
from plumbline.processing_provider.geophysics.surveys import gridding

KINDS = ("lens", "sheet", "lens", "shoot", "pipe", "lens", "stock")
TABULAR = ("lens", "sheet")
COUNT, BOX, SURVEYED = 224, 112, 160  # cells along a side: of the lattice, the body's box and the survey
REMANENT_SHARE, HILLY_SHARE = 0.4, 0.4


@dataclass
class Prospect:
    """`share` is how much of each cell is ore, by slice from the `top` elevation down, then north and east.

    `grid` begins at `corner`, and holds the sensor's elevations. `pole` is the body's upward normal. `total` is
    its excess mass in kg, or its moment in A m².
    """

    kind: str
    lattice: Lattice
    share: Array
    top: float
    middle: complex
    pole: Array
    surface: Array
    main: MainField | None
    is_remanent: bool
    readings: Observations
    grid: Grid
    corner: Array
    total: float

    def ground(self, points: Array) -> Array:
        """The elevation at rows of east and north."""
        return self.lattice.at(self.surface, points @ np.array([1, 1j]), 1)

    def is_ore(self, points: Array) -> Array:
        """For rows of east, north and down."""
        east, north, down = points.T / self.lattice.step
        index = [down + self.top / self.lattice.step - 0.5, north + BOX // 2, east + BOX // 2]
        return (ndimage.map_coordinates(np.pad(self.share, 1), np.add(index, 1), order=1) > 0.5) & (index[0] > -0.5)


def _waves(draw: Draw, axes: list[Array], length: float) -> Array:
    """Unit variance, and rough: waves from about this length down to a third of it."""
    total = np.zeros_like(axes[0])
    for shortness in (1, 1, 1, 1, 2, 2, 3):
        phase = sum(axis * np.float32(draw.normal(0, shortness / length)) for axis in axes)
        total += np.sin(phase + np.float32(7 * draw.random())) / np.float32(1.5 * shortness)
    return total


def _body(kind: str, draw: Draw) -> tuple[Array, Array, Array]:
    """The share of ore in each cell of the box, its grade, and the body's pole. Lengths are cells."""
    dip, towards = np.radians(draw.uniform(25 if kind in TABULAR else 50, 90)), 2 * np.pi * draw.random()
    length = between(draw, 16, 60) if kind in TABULAR else between(draw, 9, 24)
    extent = min(length * between(draw, *{"shoot": (1.5, 3.5), "pipe": (1.5, 4)}.get(kind, (0.5, 1.6))), 55)
    thickness = max(
        length * between(draw, *{"shoot": (0.3, 0.6), "pipe": (0.7, 1), "stock": (0.5, 1)}.get(kind, (0.06, 0.3))), 2
    )
    below, north, east = np.indices((int(1.25 * extent * np.sin(dip)) + 4, BOX, BOX), np.float32)
    below, north, east = below + 0.5, north - BOX // 2, east - BOX // 2
    along, aside = east * np.cos(towards) - north * np.sin(towards), east * np.sin(towards) + north * np.cos(towards)
    down, across = aside * np.cos(dip) + below * np.sin(dip), aside * np.sin(dip) - below * np.cos(dip)
    near = (np.abs(along) < length) & (np.abs(across) < thickness + 0.2 * length + 3)
    along, down, across, grain = along[near], down[near], across[near], between(draw, 0.15, 0.4) * max(length, 20)
    along -= draw.normal(0, 0.25) * down
    across -= draw.normal(0, 0.15) * (along**2 / length - length / 12)  # a fold
    across -= between(draw, 0.01, 0.045) * length * _waves(draw, [along, down], grain)
    if kind == "sheet" and draw.random() < 0.5:  # a fault
        across += draw.normal(0, 0.04 * length) * np.sign(along - draw.normal(0, length / 6))
    eroded = draw.uniform(-0.2, 0.4) if draw.random() < 0.8 else draw.uniform(0.4, 0.5)  # where the widest part lies
    blunt = draw.uniform(3, 6) if kind in ("sheet", "pipe") else draw.uniform(1.8, 2.8)
    reach = np.abs(2 * along / length) ** (2 if kind == "pipe" else blunt)
    reach += np.abs((down / extent - eroded) / (1 - eroded)) ** blunt
    reach *= np.exp(between(draw, 0.05, 0.3) * _waves(draw, [along, down], grain))
    half = thickness / 2 * np.sqrt(np.maximum(1 - reach, 0))
    half *= np.exp(between(draw, 0.1, 0.4) * _waves(draw, [along, down], grain))
    share, grade = np.zeros((2, *near.shape), np.float32)
    share[near] = np.clip(np.minimum(across + 0.5, half) - np.maximum(across - 0.5, -half), 0, 1)
    grade[near] = np.exp(between(draw, 0.1, 0.5) * _waves(draw, [along, down, across], grain))
    first = int(np.argmax(share.max(axis=(1, 2)) > 0.5))
    pole = np.array([np.sin(towards) * np.sin(dip), np.cos(towards) * np.sin(dip), -np.cos(dip)])
    return share[first:], grade[first:], pole


def _any_magnetisation(draw: Draw) -> MainField:
    return MainField(float(np.degrees(np.arcsin(draw.uniform(-1, 1)))), draw.uniform(-180, 180))


def _spectrum(lattice: Lattice, rock: Array, main: MainField | None, own: MainField | None) -> Array:
    """Of the field at the top of the rock, which is in A/m or kg/m³."""
    fade, total = np.exp(-lattice.k * lattice.step).astype(np.float32), 0
    for layer in rock[::-1]:
        total = total * fade + fft.rfft2(np.pad(layer, (COUNT - BOX) // 2))
    if main is None or own is None:
        return 2 * np.pi * G_MGAL * total * (1 - fade) / lattice.k
    return 200 * np.pi * total * (1 - fade) * lattice.direction(main) * lattice.direction(own)


def _others(lattice: Lattice, draw: Draw, main: MainField | None, distance: float, cover: float) -> Array:
    """The spectrum of the host and the neighbours at the sensor, for an anomaly whose range is 1."""
    response = lattice.direction(main) ** 2 if main else 1 / (lattice.k * distance)

    def scaled(spectrum: Array, size: float) -> Array:
        return spectrum * size / np.ptp(fft.irfft2(spectrum))

    host = fft.rfft2(lattice.random(draw, distance * between(draw, 0.5, 6), draw.uniform(2.5, 3.5))) * response
    total = scaled(
        host * np.exp(-lattice.k * (distance - cover * draw.choice([0, draw.random()]))), between(draw, 0.02, 0.35)
    )
    for _ in range(draw.choice([0, 0, 1, 2, 3])):
        place, long = lattice.step * draw.uniform(25, 80) * any_direction(draw), lattice.step * between(draw, 1, 10)
        blur = np.exp(
            -((lattice.along(any_direction(draw)) * long) ** 2) / 2 - lattice.k * distance * between(draw, 0.8, 2)
        )
        total += scaled(
            response * lattice.shift(place) * blur * -np.expm1(-lattice.k * 2 * long), between(draw, 0.1, 2)
        )
    return total


def _places(draw: Draw, half: float, spacing: float, step: float, heading: complex | None) -> tuple[Array, Array]:
    """Readings along lines, with their numbers, or else scattered stations."""
    if heading is None:
        rows, columns = np.indices((int(2 * half / spacing) + 1,) * 2)
        places = spacing * (
            columns + 1j * rows + between(draw, 0.05, 0.4) * draw.normal(size=(*rows.shape, 2)) @ [1, 1j]
        )
        return (places - places.mean()).ravel(), np.full(rows.size, -1)
    along, lines = np.meshgrid(np.arange(-1.5 * half, 1.5 * half, step), np.arange(int(3 * half / spacing)))
    wander = ndimage.gaussian_filter1d(draw.normal(size=along.shape), 2 * spacing / step, mode="wrap")
    across = spacing * (lines + draw.random() + between(draw, 0.01, 0.1) * wander / wander.std()) - 1.5 * half
    places = heading * (along + 1j * across)
    inside = np.maximum(np.abs(places.real), np.abs(places.imag)) < half
    return places[inside], lines[inside]


def prospect(seed: int, is_gravity: bool = False) -> Prospect:
    draw, kind = np.random.default_rng([seed, 21]), KINDS[seed % len(KINDS)]
    lattice, (share, grade, pole) = Lattice(COUNT, between(draw, 5, 30)), _body(kind, draw)
    distance = lattice.step * between(draw, 4, 22)
    clearance = 0.5 if is_gravity else distance * between(draw, 0.08, 0.75)
    main = None if is_gravity else MainField(draw.choice([-1, 1]) * draw.uniform(10, 85), draw.uniform(-25, 25), 50_000)
    is_remanent = main is not None and draw.random() < REMANENT_SHARE
    strength = between(draw, 250, 1500) if is_gravity else between(draw, 0.5, 20)
    spectrum = _spectrum(lattice, strength * share * grade, main, _any_magnetisation(draw) if is_remanent else main)
    size = np.ptp(fft.irfft2(spectrum := spectrum * np.exp(-lattice.k * distance)))
    spectrum += size * _others(lattice, draw, main, distance, distance - clearance)

    surface = lattice.random(draw, 15 * lattice.step, 5) * (draw.random() < HILLY_SHARE)
    surface *= min(0.4 * distance, 0.9 * (distance - clearance)) / (np.abs(surface).max() + 1e-9)
    half = SURVEYED * lattice.step / 2
    spacing = np.clip(distance * between(draw, 0.35, 2.2), 5 * lattice.step, half / 5)
    heading = (
        complex(pole[0], pole[1]) * np.exp(0.6j * draw.normal())
        if draw.random() < (0.3 if is_gravity else 0.95)
        else None
    )
    heading, spacing = heading and heading / abs(heading), float(spacing * (1 if heading else 0.7))
    places, lines = _places(draw, half, spacing, step := spacing / between(draw, 3, 12), heading)
    rise, levels = lattice.at(surface, places, 1), np.linspace(surface.min(), surface.max() + 1e-3, 5).tolist()
    values = sum(
        np.prod([(rise - other) / (level - other) for other in levels if other != level], axis=0)
        * lattice.at(fft.irfft2(spectrum * np.exp(-np.nan_to_num(lattice.k, posinf=0) * level)), places, 3)
        for level in levels
    )
    values += size * between(draw, 3e-4, 0.015) * draw.normal(size=len(places))
    values += size * between(draw, 1e-3, 0.02) * draw.normal(size=lines.max() + 2)[lines]
    values += size * between(draw, 0.01, 0.5) * (places * any_direction(draw)).real / half

    cell = gridding.default_cell(step if heading else spacing, spacing)
    count = int(2 * half / cell)
    corner = np.full(2, -(count - 1) / 2 * cell)
    cells = corner[0] * (1 + 1j) + cell * np.add.outer(1j * np.arange(count), np.arange(count))
    layout = Layout(spacing, heading and float(90 - np.angle(heading, deg=True)) % 180)
    grid = Grid(
        gridded(places, values, count, cell, spacing, draw),
        cell * np.eye(2)[::-1],
        layout,
        lattice.at(surface, cells, 1) + clearance,
    )
    weights = share[:2].sum(axis=0)
    middle = lattice.step * complex(*(np.array(ndimage.center_of_mass(weights)) - BOX // 2)[::-1])
    readings = Observations(places.real, places.imag, rise + clearance, values, line=lines)
    return Prospect(
        kind,
        lattice,
        share,
        clearance - distance,
        middle,
        pole,
        surface,
        main,
        is_remanent,
        readings,
        grid,
        corner,
        strength * float(np.sum(share * grade)) * lattice.step**3,
    )
