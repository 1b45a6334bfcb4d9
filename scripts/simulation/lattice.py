"""The periodic lattice that simulated ground lies on, and random draws on it. Places are east + i north."""

from __future__ import annotations

import headless  # noqa: F401
import numpy as np
from scipy import fft, ndimage

from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.numerics.arrays import Array

Draw = np.random.Generator


def between(draw: Draw, low: float, high: float) -> float:
    """Evenly in ratio."""
    return float(np.exp(draw.uniform(np.log(low), np.log(high))))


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

    def signal(self, spectrum: Array, height: float, order: int) -> Array:
        """The analytic signal of a vertical derivative of this order, `height` metres up."""
        k = np.nan_to_num(self.k, posinf=0)
        terms = spectrum * np.exp(-k * height) * (k * self.step) ** order
        return np.sqrt(sum(fft.irfft2(terms * part) ** 2 for part in (1j * self.kx, 1j * self.ky, k)))


def any_direction(draw: Draw) -> complex:
    return complex(np.exp(2j * np.pi * draw.random()))


def anywhere(draw: Draw, side: float) -> complex:
    return complex(*draw.uniform(-side / 2, side / 2, 2))


def lobed(lattice: Lattice, draw: Draw, centre: complex, long: float, short: float) -> Array:
    """Below one inside an uneven oval."""
    turned = (lattice.places - centre) * any_direction(draw)
    result = np.full(turned.shape, 9.0)
    near = np.abs(turned) < 2.5 * long + 2 * lattice.step
    oval = turned[near].real / long + 1j * turned[near].imag / short
    rough = draw.uniform(0.03, 0.3)
    rim = sum(
        rough / np.sqrt(n - 1) * draw.normal() * np.sin(n * np.angle(oval) + 7 * draw.random()) for n in range(2, 8)
    )
    result[near] = np.abs(oval) * np.exp(-np.clip(rim, -0.7, 0.7))
    return result
