"""Random surveys over known sources, for the accuracy benchmark and the tests."""

from __future__ import annotations

from dataclasses import dataclass

import headless  # noqa: F401
import numpy as np
from scipy import ndimage

from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.core.samples import Grid, Profile, Samples
from plumbline.processing_provider.geophysics.forward.bodies import LongBody, Prism, Rock, Sphere
from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.numerics.arrays import Array
from plumbline.processing_provider.geophysics.surveys import gridding

HARD = (
    "thick dikes",
    "sills",
    "shallow bottoms",
    "close neighbours",
    "at the border",
    "gravity",
    "low inclination",
    "correlated noise",
    "line-gridded",
)
TEXTBOOK = "textbook"  # induced, mostly upright, and with no regional, as the papers' own examples are
STATIONS, SPACING = 500, 20.0
CELLS, CELL = 200, 50.0
NOISE = 0.01  # of the field's standard deviation
DEEP = 30  # depths to the bottom of a body that has none to speak of


@dataclass
class Source:
    """Places are east + i north. A point has the same `start` and `end`. `index` is None where none is right."""

    depth: float
    index: int | None
    start: complex
    end: complex
    half_width: float = 0.0

    def distance(self, places: Array) -> Array:
        trace = self.end - self.start
        along = np.clip(((places - self.start) / trace).real, 0, 1) if trace else 0
        return np.maximum(np.abs(places - self.start - along * trace) - self.half_width, 0)


@dataclass
class Scene:
    samples: Samples
    sources: list[Source]
    main: MainField | None

    @property
    def field_type(self) -> int:
        return int(self.main is None)


def _main_field(family: str, draw: np.random.Generator) -> MainField | None:
    inclination = draw.uniform(-12, 12) if family == "low inclination" else draw.choice([-1, 1]) * draw.uniform(35, 75)
    return None if family == "gravity" else MainField(inclination, draw.uniform(-20, 20), 50_000)


def _rock(family: str, draw: np.random.Generator) -> Rock:
    if draw.random() < 0.4 and family != TEXTBOOK:
        return Rock(100, 0, MainField(draw.uniform(-85, 85), draw.uniform(0, 360)).unit.tolist())
    return Rock(100, 0.02)


def _scaled(field: Array, depth: float, step: float, draw: np.random.Generator) -> Array:
    """So that every source stands out about equally, within a factor of three."""
    slope = np.linalg.norm(np.reshape(np.gradient(field, step), (field.ndim, -1)), axis=0).max()
    return field * draw.uniform(50, 150) / (slope * depth)


def _finished(field: Array, family: str, draw: np.random.Generator, share: float) -> Array:
    noise = draw.normal(size=field.shape)
    if family == "correlated noise":
        smooth = ndimage.gaussian_filter(draw.normal(size=field.shape), 2.5)
        noise = 0.5 * noise + 2 * smooth / smooth.std()
    regional = sum(draw.uniform(-30, 30) * index / len(field) for index in np.indices(field.shape))
    return field + regional * (family != TEXTBOOK) + share * field.std() * noise


def _outline(
    family: str, at: float, depth: float, draw: np.random.Generator
) -> tuple[list[tuple[float, float]], list[Source]]:
    index, lean = int(draw.integers(family == "gravity", 3)), np.tan(np.radians(draw.uniform(-35, 35)))
    west, east, drop = at - 0.1 * depth, at + 0.1 * depth, DEEP * depth
    if family == TEXTBOOK:
        lean, drop = lean * (draw.random() < 0.4), drop * draw.choice([1, 30])
    sources = [Source(depth, index, at, at)]
    if family == "thick dikes":
        half = depth * draw.uniform(0.5, 1.5)
        west, east, sources = at - half, at + half, [Source(depth, None, at, at, half)]
    elif family == "sills":
        west, east, drop = at - 2.5 * depth, at + 2.5 * depth, depth * draw.uniform(0.1, 0.3)
        sources = [Source(depth, 1, edge, edge) for edge in (west, east)]
    elif family == "shallow bottoms":
        west, east = (at, 1e6) if index == 0 else (west, east)
        drop, sources = depth * draw.uniform(1, 4), [Source(depth, None, at, at)]
    elif index == 0:
        west, east = at, 1e6
    elif index == 2:
        return [
            (at + 0.25 * depth * np.cos(a), depth * (1 + 0.25 * np.sin(a))) for a in np.arange(24) * np.pi / 12
        ], sources
    return [
        (west, depth),
        (east, depth),
        (east + lean * drop, depth + drop),
        (west + lean * drop, depth + drop),
    ], sources


def profile(family: str, seed: int, noise: float = NOISE, most: int | None = None) -> Scene:
    draw, distance = np.random.default_rng([seed, sum(family.encode())]), np.arange(STATIONS) * SPACING
    main, depths = _main_field(family, draw), draw.uniform(90, 400, 40)
    apart = {"close neighbours": (1.5, 3), "sills": (9, 12), "thick dikes": (6, 9)}.get(family, (3.5, 7))
    places = 1200 + np.cumsum(np.append(0, draw.uniform(*apart, 39) * np.maximum(depths[1:], depths[:-1])))
    places = places[places < distance[-1] - 1200]
    if family == "at the border":
        places = np.array([depths[0], -depths[1]]) * draw.uniform(1, 2.5, 2) + (0, distance[-1])
    total, sources = np.zeros(STATIONS), []
    for at, depth in zip(places[:most].tolist(), depths.tolist()):
        corners, own = _outline(family, at, depth, draw)
        body = LongBody([np.array(corners) * (1, -1)], _rock(family, draw), 30)
        total += _scaled(body.predict(Observations.along(distance, 30), main), depth, SPACING, draw)
        sources += own
    return Scene(Profile.regular(_finished(total, family, draw, noise), SPACING, 30), sources, main)


def _solid(
    family: str, centre: complex, depth: float, draw: np.random.Generator
) -> tuple[Sphere | Prism, list[Source]]:
    compact = family in ("close neighbours", "at the border")
    index = int(draw.integers(2 if compact else int(family == "gravity"), 4))
    index = {"thick dikes": 1, "sills": 0, "shallow bottoms": min(index, 2)}.get(family, index)
    if index == 3:
        return Sphere(np.array([centre.real, centre.imag]), depth, depth / 3, _rock(family, draw)), [
            Source(depth, 3, centre, centre)
        ]
    depth = depth if index else 0.6 * depth
    turn = np.exp(1j * draw.uniform(0, np.pi))
    across, along = [(1000, 1400), (0.1 * depth, 1700), (0.1 * depth, 0.1 * depth)][index]
    across = depth * draw.uniform(0.5, 1.5) if family == "thick dikes" else across
    drop = depth * {"sills": draw.uniform(0.1, 0.3), "shallow bottoms": draw.uniform(1, 4)}.get(family, DEEP)
    ring = centre + turn * (along * np.array([1, 1, -1, -1]) + 1j * across * np.array([-1, 1, 1, -1]))
    named = {"thick dikes": None, "shallow bottoms": None, "sills": 1}.get(family, index)
    ends = [list(zip(ring, np.roll(ring, 1))), [(centre - turn * along, centre + turn * along)], [(centre, centre)]][
        index
    ]
    sources = [Source(depth, named, start, end, across * (family == "thick dikes")) for start, end in ends]
    return Prism([np.stack([ring.real, ring.imag], axis=1)], -depth, -depth - drop, _rock(family, draw)), sources


def flown(field: Array) -> Array:
    """Read along lines four cells apart, and gridded again."""
    index = np.argwhere(np.ones_like(field))
    index = index[(index[:, 1] % 4 == 0) | (index[:, 1] == field.shape[1] - 1)]
    return gridding.surface(index.astype(float), field[tuple(index.T)], (len(field), field.shape[1]))


def grid(family: str, seed: int, noise: float = NOISE, most: int | None = None) -> Scene:
    draw, side = np.random.default_rng([seed, sum(family.encode()), 2]), (CELLS - 1) * CELL
    main, depths = _main_field(family, draw), draw.uniform(170, 450, 8)
    centres = side * (np.array([0, 1, 1j, 1 + 1j]) / 2 + 0.25 + 0.25j) + draw.uniform(-250, 250, (4, 2)) @ [1, 1j]
    if family == "close neighbours":
        apart = draw.uniform(1.5, 3, 4) * np.maximum(depths[:4], depths[4:]) * np.exp(1j * draw.uniform(0, 7, 4))
        centres = np.concatenate([centres - apart / 2, centres + apart / 2])
    if family == "at the border":
        centres = side * (0.5 + 0.5j) + (side / 2 - depths[:4] * draw.uniform(1, 2.5, 4)) * 1j ** np.arange(4)
    north, east = np.indices((CELLS, CELLS)) * CELL
    total, sources = np.zeros((CELLS, CELLS)), []
    for centre, depth in zip(centres[:most].tolist(), depths.tolist()):
        body, own = _solid(family, centre, depth, draw)
        total += _scaled(body.field(east, north, main), own[0].depth, CELL, draw)
        sources += own
    total = _finished(total, family, draw, noise)
    return Scene(Grid.regular(flown(total) if family == "line-gridded" else total, CELL), sources, main)
