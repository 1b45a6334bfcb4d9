"""Random ground: uneven basement under cover, and fields of irregular or regular bodies.

Everything lies on one periodic lattice, as a spectrum. Places are east + i north, and depths are below the sensor.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import headless  # noqa: F401
import numpy as np
from scipy import fft, ndimage, spatial

from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.numerics.arrays import Array

Draw = np.random.Generator
KINDS = ("basement", "irregular bodies", "regular bodies", "nothing")
OVER_A_BODY = 0.75  # depths from its outline, within which a point is taken to mean it


def between(draw: Draw, low: float, high: float) -> float:
    """Evenly in ratio."""
    return float(np.exp(draw.uniform(np.log(low), np.log(high))))


@dataclass
class Body:
    """`outline` is a cloud of places on its top. The depth of a sphere is that of its centre."""

    depth: float
    outline: Array
    regular: bool

    def distance(self, places: Array) -> Array:
        tree = spatial.cKDTree(np.stack([self.outline.real, self.outline.imag], axis=1))
        return tree.query(np.stack([places.real, places.imag], axis=1))[0]


class Lattice:
    """Centred on the origin."""

    def __init__(self, count: int, step: float) -> None:
        self.count, self.step, self.side = count, step, count * step
        north, east = (np.indices((count, count)) - count // 2) * step
        self.places = east + 1j * north
        self.kx, self.ky = np.meshgrid(2 * np.pi * fft.rfftfreq(count, step), 2 * np.pi * fft.fftfreq(count, step))
        self.k = np.hypot(self.kx, self.ky)
        self.k[0, 0] = np.inf  # no mean

    def random(self, draw: Draw, length: float, slope: float) -> Array:
        """Unit variance, with power that falls as k^-slope below this length."""
        terms = draw.normal(size=self.k.shape) + 1j * draw.normal(size=self.k.shape)
        values = fft.irfft2(terms * (1 + (self.k * length) ** 2) ** (-slope / 4))
        return values / values.std()

    def index(self, places: Array) -> list[Array]:
        return [part / self.step + self.count // 2 for part in (places.imag, places.real)]

    def at(self, values: Array, places: Array, order: int = 5) -> Array:
        return ndimage.map_coordinates(values, self.index(places), order=order, mode="wrap")

    def along(self, vector: complex) -> Array:
        return self.kx * vector.real + self.ky * vector.imag

    def shift(self, place: complex) -> Array:
        """The spectrum of a point there."""
        return np.exp(-1j * self.along(place + self.count // 2 * self.step * (1 + 1j)))

    def direction(self, main: MainField) -> Array:
        east, north, down = main.unit
        return down + 1j * self.along(complex(east, north)) / self.k


@dataclass
class Ground:
    """`top` is that of the basement or host rock, where there is one. `strike` is a unit vector along the grain."""

    lattice: Lattice
    spectrum: Array
    strike: complex
    top: Array | None = None
    bodies: list[Body] = field(default_factory=list)
    main: MainField | None = None

    def field_at(self, places: Array, height: float = 0.0, order: int = 0) -> Array:
        """Or its vertical derivative."""
        k = np.where(np.isinf(self.lattice.k), 0, self.lattice.k)
        return self.lattice.at(fft.irfft2(self.spectrum * np.exp(-k * height) * k**order), places)

    def truth(self, places: Array, slack: float) -> tuple[Array, Array, Array]:
        """The depth under each place (NaN over nothing), the number of its body or -1, and depths to the nearest."""
        depth = np.full(len(places), np.nan) if self.top is None else self.lattice.at(self.top, places, 1)
        if not self.bodies or not len(places):
            return depth, np.full(len(places), -1), np.full(len(places), np.inf)
        away = np.array([np.maximum(body.distance(places) - slack, 0) / body.depth for body in self.bodies])
        owner = np.where(away.min(axis=0) <= OVER_A_BODY, away.argmin(axis=0), -1)
        own = np.array([body.depth for body in self.bodies])[owner]
        return np.where(owner >= 0, own, depth), owner, away.min(axis=0)


def _turn(draw: Draw) -> complex:
    return complex(np.exp(2j * np.pi * draw.random()))


def _anywhere(draw: Draw, side: float) -> complex:
    return complex(*draw.uniform(-side / 2, side / 2, 2))


def _lobed(lattice: Lattice, draw: Draw, centre: complex, long: float, short: float) -> Array:
    """Below one inside an uneven oval."""
    turned = (lattice.places - centre) * _turn(draw)
    result = np.full(turned.shape, 9.0)
    near = np.abs(turned) < 2.5 * long + 2 * lattice.step
    oval = turned[near].real / long + 1j * turned[near].imag / short
    rough = draw.uniform(0.03, 0.3)
    rim = sum(
        rough / np.sqrt(n - 1) * draw.normal() * np.sin(n * np.angle(oval) + 7 * draw.random()) for n in range(2, 8)
    )
    result[near] = np.abs(oval) * np.exp(-np.clip(rim, -0.7, 0.7))
    return result


def _texture(lattice: Lattice, draw: Draw, depth: float, strike: complex) -> Array:
    """Magnetisation or density over the basement's top."""
    style, contrast = (
        draw.choice(["beds", "terranes", "fractal", "patches"], p=[0.4, 0.2, 0.28, 0.12]),
        draw.uniform(0.5, 1.6),
    )
    folds = depth * between(draw, 0.3, 4) * lattice.random(draw, depth * between(draw, 5, 25), draw.uniform(4.5, 7))
    across = (lattice.places / strike).imag + folds
    for _ in range(draw.integers(0, 5)):  # faults
        across += draw.normal(0, 2 * depth) * (
            ((lattice.places - _anywhere(draw, lattice.side)) * _turn(draw)).real > 0
        )
    if style == "beds":
        contacts = np.cumsum(draw.lognormal(np.log(depth * between(draw, 0.4, 5)), draw.uniform(0.5, 1.2), 3000))
        rock = draw.lognormal(0, contrast, 3001)[np.searchsorted(contacts, across - across.min())]
    elif style == "terranes":
        count = int(np.clip((lattice.side / depth / between(draw, 2, 10)) ** 2, 8, 1500))
        warped = np.stack([(lattice.places / strike).real / between(draw, 1, 4), across], axis=-1)
        seeds = warped.reshape(-1, 2)[draw.integers(0, across.size, count)]
        rock = draw.lognormal(0, contrast, count)[spatial.cKDTree(seeds).query(warped)[1]]
    else:
        smooth = lattice.random(draw, depth * between(draw, 2, 30), draw.uniform(2.3, 3.8))
        rock = np.exp(draw.uniform(0.2, 1.1) * smooth) if style == "fractal" else 0.1 + (smooth > draw.uniform(0, 1.3))
    usual = float(rock.std())
    for _ in range(draw.integers(0, 7)):  # intrusions
        size = depth * between(draw, 0.5, 6)
        inside = _lobed(lattice, draw, _anywhere(draw, lattice.side), size, size * draw.uniform(0.4, 1)) < 1
        rock[inside] = usual * draw.lognormal(0.3, 1)
    swarm = _turn(draw)
    for _ in range(draw.choice([0, 0, 1, 3, 10])):  # dikes, some reversed
        off = ((lattice.places - _anywhere(draw, lattice.side)) * swarm * np.exp(0.3j * draw.normal())).real + folds / 6
        rock += usual * draw.normal(1.5, 2) * np.exp(-((off / max(lattice.step, 0.15 * depth)) ** 2))
    return rock * np.exp(
        between(draw, 0.1, 0.6) * lattice.random(draw, depth * between(draw, 1, 6), draw.uniform(2.5, 3.5))
    )


def _under(lattice: Lattice, rock: Array, top: Array) -> Array:
    """The spectrum, at the pole, of rock from an uneven top downward: each cell is shared between two levels."""
    levels = np.geomspace(top.min(), top.max() * 1.001, int(np.log(top.max() / top.min()) / np.log(1.1)) + 2)
    place = np.interp(top, levels, np.arange(len(levels))).astype(np.float32)
    rock = rock.astype(np.float32)
    slices = (
        fft.rfft2(rock * np.maximum(1 - np.abs(place - n), 0)) * np.exp(-lattice.k * z) for n, z in enumerate(levels)
    )
    return np.sum(list(slices), axis=0)


def _leaning(lattice: Lattice, lean: complex) -> Array:
    """Rock that shifts by `lean` for each metre down, over rock that stands upright."""
    return 1 / (1 + 1j * lattice.along(lean) / lattice.k)


def _basement(lattice: Lattice, draw: Draw, shallowest: float, relief: float, strike: complex) -> tuple[Array, Array]:
    usual = shallowest * np.sqrt(relief)
    shape = lattice.random(draw, usual * between(draw, 5, 30), draw.uniform(4.5, 7))
    if draw.random() < 0.25:  # a fault block
        shape += 2 * np.tanh((lattice.random(draw, lattice.side, 8) - draw.normal(0, 0.4)) * lattice.side / usual / 4)
    top = shallowest * relief ** ((shape - shape.min()) / np.ptp(shape))
    top *= np.exp(between(draw, 0.003, 0.05) * lattice.random(draw, 2 * usual, 4))
    rock = _texture(lattice, draw, usual, strike)
    rock = rock + rock.std() * draw.choice([0, 0, 0, 2, 6])  # a contrast with the cover, so that relief shows too
    spectrum = _under(lattice, rock, top)
    if draw.random() < 0.15:  # a layer, such as lavas
        spectrum -= _under(lattice, rock, top * between(draw, 1.3, 2.5))
    else:
        spectrum -= fft.rfft2(rock) * np.exp(-lattice.k * top.max() * between(draw, 1.5, 20))
    spectrum *= _leaning(lattice, 1j * strike * draw.normal(0, 0.45))
    if draw.random() < 0.3:  # stronger rock further down
        deep = fft.rfft2(lattice.random(draw, 10 * usual, 3.5)) * np.exp(-lattice.k * top.max() * between(draw, 1.5, 5))
        spectrum += deep * fft.irfft2(spectrum).std() * between(draw, 0.3, 3) / fft.irfft2(deep).std()
    return spectrum, top


def _irregular(lattice: Lattice, draw: Draw, centre: complex, depth: float) -> tuple[Array, Body]:
    long = depth * between(draw, 0.5, 4)
    short = max(long * between(draw, 0.1, 0.9), lattice.step)
    radius = _lobed(lattice, draw, centre, long, short)
    rock = np.clip((1 - radius) * short / lattice.step + 0.5, 0, 1)
    outline = np.append(lattice.places[rock > 0.3], centre)
    rock = rock * np.exp(between(draw, 0.05, 0.7) * lattice.random(draw, depth * between(draw, 0.5, 2), 3))
    dome = draw.choice([0, 0, 0.15, 0.4])
    top = depth * (1 + dome * np.minimum(radius, 1) ** 2)
    lean, drop = complex(*draw.normal(0, 0.35, 2)), depth * (dome + between(draw, 0.5, 12))
    foot = fft.rfft2(rock) * np.exp(-lattice.k * (depth + drop) - 1j * lattice.along(lean * drop))
    return (_under(lattice, rock, top) - foot) * _leaning(lattice, lean), Body(depth, outline, False)


def _regular(lattice: Lattice, draw: Draw, centre: complex, depth: float, strike: complex) -> tuple[Array, Body]:
    form = draw.choice(["sphere", "pipe", "dike", "lens", "block"], p=[0.17, 0.17, 0.24, 0.3, 0.12])
    if form == "sphere":
        return lattice.shift(centre) * np.nan_to_num(lattice.k, posinf=0) * np.exp(-lattice.k * depth), Body(
            depth, np.array([centre]), True
        )
    long = depth * between(draw, *{"pipe": (0.08, 0.3), "dike": (4, 15), "lens": (0.8, 5), "block": (3, 10)}[form])
    long = min(long, lattice.side / 4)
    short = {"pipe": long, "block": long * draw.uniform(0.5, 1)}.get(form, depth * between(draw, 0.04, 0.35))
    turn = strike * np.exp(0.45j * draw.normal())
    drop = depth * (between(draw, 1.2, 10) if form == "lens" else between(draw, 5, 40))
    lean = 1j * turn * draw.normal(0, 0.35) if form != "pipe" and draw.random() < 0.6 else 0j
    plan = np.sinc(lattice.along(turn) * long / np.pi) * np.sinc(lattice.along(1j * turn) * short / np.pi)
    column = np.exp(-lattice.k * depth) - np.exp(-lattice.k * (depth + drop) - 1j * lattice.along(lean * drop))
    cloud = np.add.outer(np.linspace(-long, long, 61), 1j * np.linspace(-short, short, 41 if form == "block" else 3))
    return plan * column * _leaning(lattice, lean) * lattice.shift(centre), Body(
        depth, centre + turn * cloud.ravel(), True
    )


def _main_field(draw: Draw) -> MainField:
    kind = draw.choice(["reduced", "low", "middle"], p=[0.15, 0.25, 0.6])
    inclination = {"reduced": 90.0, "low": draw.uniform(0, 20), "middle": draw.uniform(20, 80)}[kind]
    return MainField(draw.choice([-1, 1]) * inclination, draw.uniform(0, 360))


def ground(kind: str, lattice: Lattice, side: float, shallowest: float, gravity: bool, draw: Draw) -> Ground:
    """Bodies lie within a square of this side. The field varies by about one unit."""
    strike, main = _turn(draw), _main_field(draw)

    def measured(at_the_pole: Array, remanent: float) -> Array:
        if gravity:
            return at_the_pole / lattice.k
        own = MainField(draw.uniform(-85, 85), draw.uniform(0, 360)) if draw.random() < remanent else main
        return at_the_pole * lattice.direction(main) * lattice.direction(own)

    def scaled(spectrum: Array, size: float) -> Array:
        """By its steepest gradients, which a gravity field's long waves would not show."""
        slope = fft.irfft2(spectrum * np.nan_to_num(lattice.k, posinf=0))
        return spectrum * size / (np.abs(slope).max() * shallowest)

    result = Ground(lattice, np.zeros(lattice.k.shape, complex), strike, main=None if gravity else main)
    if kind == "basement":
        spectrum, result.top = _basement(lattice, draw, shallowest, between(draw, 1.1, 5), strike)
        result.spectrum = measured(spectrum, 0.2)
    elif kind != "nothing":
        range_of_depths, apart = between(draw, 1.2, 3.5), between(draw, 1.2, 4)
        range_of_depths = min(range_of_depths, side / shallowest / 4)
        alone = draw.random() < (0.4 if side < 15 * shallowest else 0.08)
        for _ in range(1 if alone else int(np.clip(side / shallowest / 3, 3, 14))):
            depth = shallowest * range_of_depths ** draw.random()
            centre = _anywhere(draw, (0.5 if alone else 0.85) * side)
            if kind == "regular bodies":
                spectrum, body = _regular(lattice, draw, centre, depth, strike)
            else:
                spectrum, body = _irregular(lattice, draw, centre, depth)
            if all(
                other.distance(body.outline[::3]).min() > apart * max(depth, other.depth) for other in result.bodies
            ):
                result.spectrum += scaled(measured(spectrum, 0.35), between(draw, 0.2, 1) * shallowest / depth)
                result.bodies.append(body)
        if draw.random() < (
            0.65 if kind == "irregular bodies" else 0.25
        ):  # a weak host, from the bodies' level or above
            highest = shallowest * draw.choice([1, between(draw, 0.6, 1)])
            spectrum, result.top = _basement(lattice, draw, highest, between(draw, 1.01, 1.6), strike)
            if draw.random() < 0.5:
                result.top = np.full_like(result.top, highest)
                spectrum = fft.rfft2(lattice.random(draw, highest * between(draw, 2, 15), draw.uniform(2.3, 3.7)))
                spectrum = spectrum * np.exp(-lattice.k * highest)
            result.spectrum += scaled(measured(spectrum, 0), between(draw, 0.003, 0.15))
    if kind != "nothing":
        slope = fft.irfft2(result.spectrum * np.nan_to_num(lattice.k, posinf=0))
        result.spectrum /= slope.std() * 3 * shallowest
    return result
