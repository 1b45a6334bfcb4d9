"""Fields of spheres, prisms and long polygons: gravity in mGal, total-field anomaly in nT.

Axes are east, north and down, in metres, and depths are below the sensor.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Union

import numpy as np

from ...runtime import progress, threads
from ...runtime.translation import tr
from ..core import log
from ..core.checks import all_nodata
from ..core.constants import G_MGAL
from ..numerics.arrays import Array, row_blocks
from .mainfield import MainField

NANOTESLA = 100.0  # mu0 / 4 pi, from A/m
GRAZING = 1e-4  # metres; a corner at the sensor's own level has no finite field


@dataclass(frozen=True)
class Rock:
    """Contrasts: kg/m³ and SI. `remanence` is a vector in A/m."""

    density: float = 0.0
    susceptibility: float = 0.0
    remanence: Sequence[float] = (0.0, 0.0, 0.0)

    def magnetisation(self, main: MainField) -> Array:
        induced = self.susceptibility * (main.intensity or 0.0) / (4 * np.pi * NANOTESLA)
        return induced * main.unit + self.remanence


def _anticlockwise(ring: Array) -> Array:
    """Distinct corners, as complex numbers."""
    corners = ring[:, 0] + 1j * ring[:, 1]
    corners = corners[corners != np.roll(corners, -1)]
    centred = corners - corners[:1]
    return corners if np.sum(centred.conj() * np.roll(centred, -1)).imag > 0 else corners[::-1]


def _edges(rings: Sequence[Array]) -> list[tuple[complex, complex]]:
    """Of an outline and its holes, with the rock on the left."""
    turned = [_anticlockwise(ring)[:: -1 if number else 1] for number, ring in enumerate(rings)]
    return [edge for corners in turned for edge in zip(corners.tolist(), np.roll(corners, -1).tolist())]


@dataclass(frozen=True)
class Sphere:
    """A point mass or dipole (Blakely 1995). `centre` is (east, north), and `depth` is that of the centre."""

    centre: Array
    depth: float
    radius: float
    rock: Rock

    def field(self, east: Array, north: Array, main: MainField | None) -> Array:
        """Gravity where there is no main field."""
        x, y, z = self.centre[0] - east, self.centre[1] - north, self.depth
        squared, volume = x * x + y * y + z * z, 4 / 3 * np.pi * self.radius**3
        if main is None:
            return G_MGAL * self.rock.density * volume * z / squared**1.5
        f, m = main.unit, self.rock.magnetisation(main)
        along = (f[0] * x + f[1] * y + f[2] * z) * (m[0] * x + m[1] * y + m[2] * z)
        return NANOTESLA * volume * (3 * along / squared - f @ m) / squared**1.5


@dataclass(frozen=True)
class Prism:
    """Vertical sides under any outline, summed face by face (Plouff 1976). `rings` are the outline, then its holes."""

    rings: Sequence[Array]
    top: float
    bottom: float
    rock: Rock

    def field(self, east: Array, north: Array, main: MainField | None) -> Array:
        total = np.zeros(np.broadcast(east, north).shape)
        for start, end in _edges(self.rings):
            progress.checkpoint()
            length = abs(end - start)
            tangent = np.array([(end - start).real, (end - start).imag]) / length
            normal = np.array([tangent[1], -tangent[0]])
            x, y = start.real - east, start.imag - north
            d, first = normal[0] * x + normal[1] * y, tangent[0] * x + tangent[1] * y
            weights = None if main is None else self._weights(normal, tangent, main)
            for z, level_sign in ((max(self.top, GRAZING), -1), (self.bottom, 1)):
                to_line = np.sqrt(d * d + z * z)
                for s, sign in ((first, -level_sign), (first + length, level_sign)):
                    r, along = np.sqrt(s * s + to_line * to_line), np.arcsinh(s / to_line)
                    if weights is None:
                        angle = np.arctan2(s * d * (r - z), d * d * r + s * s * z)
                        total -= sign * G_MGAL * self.rock.density * (d * along - z * angle)
                    else:
                        a, b, c = weights
                        total += sign * (a * np.arctan2(s * z, d * r) + b * np.log(z + r) + c * along)
        return total

    def _weights(self, normal: Array, tangent: Array, main: MainField) -> Array:
        f, m = main.unit, self.rock.magnetisation(main)
        f_out, m_out = f[:2] @ normal, m[:2] @ normal
        terms = [f[2] * m[2] - f_out * m_out, f_out * (m[:2] @ tangent), f_out * m[2] + f[2] * m_out]
        return NANOTESLA * np.array(terms)


def _face(edges: list[tuple[Array, Array]], normal: Array, east: Array, north: Array) -> tuple[Array, Array]:
    """The integrals of 1 / r, and of its gradient, over a flat face. Its edges run anticlockwise about `normal`."""

    def toward(corner: Array, direction: Array) -> Array:
        return direction[0] * (corner[0] - east) + direction[1] * (corner[1] - north) + direction[2] * corner[2]

    height = toward(edges[0][0], normal)
    potential, gradient = np.zeros(height.shape), np.zeros((*height.shape, 3))
    for start, end in edges:
        progress.checkpoint()
        length = float(np.linalg.norm(end - start))
        tangent = (end - start) / length
        outward = np.cross(tangent, normal)
        aside, first = toward(start, outward), toward(start, tangent)
        squared = aside**2 + height**2 + GRAZING**4
        for along, sign in ((first, -1), (first + length, 1)):
            line = sign * np.arcsinh(along / np.sqrt(squared))
            angle = np.arctan(aside * along / (squared + np.abs(height) * np.sqrt(squared + along**2)))
            angle *= sign * np.sign(height)
            potential += aside * line - height * angle
            gradient += line[..., None] * outward - angle[..., None] * normal
    return potential, gradient


@dataclass(frozen=True)
class DippingPrism:
    """A level top and bottom, and sides that dip: a polyhedron, summed face by face (Okabe 1979).

    `rings` are those of the top. `dip` is from level and `dip_direction` from north, both in degrees.
    """

    rings: Sequence[Array]
    top: float
    bottom: float
    rock: Rock
    dip: float
    dip_direction: float

    def _faces(self) -> list[tuple[list[tuple[Array, Array]], Array]]:
        top = max(self.top, GRAZING)
        down_dip = MainField(self.dip, self.dip_direction).unit
        drop = down_dip * (self.bottom - top) / down_dip[2]
        rim = [(np.array([a.real, a.imag, top]), np.array([b.real, b.imag, top])) for a, b in _edges(self.rings)]
        down = np.array([0.0, 0.0, 1.0])
        faces = [([(b, a) for a, b in rim], -down), ([(a + drop, b + drop) for a, b in rim], down)]
        for a, b in rim:
            corners, normal = [a, b, b + drop, a + drop], np.cross(b - a, drop)
            faces.append((list(zip(corners, [*corners[1:], a])), normal / np.linalg.norm(normal)))
        return faces

    def field(self, east: Array, north: Array, main: MainField | None) -> Array:
        total = np.zeros(np.broadcast(east, north).shape)
        for edges, normal in self._faces():
            potential, gradient = _face(edges, normal, east, north)
            if main is None:
                total -= G_MGAL * self.rock.density * normal[2] * potential
            else:
                total += NANOTESLA * (self.rock.magnetisation(main) @ normal) * (gradient @ main.unit)
        return total


Solid = Union[Sphere, Prism, DippingPrism]


@dataclass(frozen=True)
class Section:
    """A polygon of (distance, depth), endless along strike (Talwani and others 1959; Talwani and Heirtzler 1964)."""

    rings: Sequence[Array]
    rock: Rock

    def field(self, distance: Array, azimuth: float, main: MainField | None) -> Array:
        total = np.zeros(len(distance), complex)
        for start, end in _edges([np.maximum(ring, [-np.inf, GRAZING]) for ring in self.rings]):
            progress.checkpoint()
            a, turn = start - distance, (end - start).conjugate() / (end - start)
            total += (a.conj() - a * turn if main is None else turn) * np.log((end - distance) / a) / 2j
        if main is None:
            return -2 * G_MGAL * self.rock.density * total.imag
        into_plane = np.array([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth)), 1j])
        return 2 * NANOTESLA * ((main.unit @ into_plane) * (self.rock.magnetisation(main) @ into_plane) * total).real


def on_grid(bodies: Sequence[Solid], steps: Array, shape: tuple[int, int], main: MainField | None) -> Array:
    """The summed field, of this (rows, columns) shape; gravity where `main` is None.

    The first cell is the origin, and `steps` are as a Grid's.
    """
    total = np.zeros(shape)

    def add(rows: slice) -> None:
        row, column = np.ogrid[rows, : shape[1]]
        east, north = (steps[0, axis] * row + steps[1, axis] * column for axis in (0, 1))
        for body in bodies:
            progress.checkpoint()
            total[rows] += body.field(east, north, main)

    threads.each_in_parallel(row_blocks(shape, 20_000), add)
    return total


def on_profile(sections: Sequence[Section], distance: Array, azimuth: float, main: MainField | None) -> Array:
    """The summed field at (n,) distances in metres, along an azimuth in degrees. Gravity where `main` is None."""
    return sum((section.field(distance, azimuth, main) for section in sections), np.zeros(len(distance)))


def with_noise(models: Sequence[Array], deviation: float, seed: int) -> list[Array]:
    """Each model plus white Gaussian noise of this standard deviation, in the model's unit."""
    generator = np.random.default_rng(seed)
    return [model + generator.normal(0, deviation, model.shape) if deviation else model for model in models]


def misfit(observed: Array, model: Array) -> Array:
    """Readings have an arbitrary level, so the mean difference is not counted."""
    difference = observed - model
    if np.isnan(difference).all():
        raise all_nodata()
    level = float(np.nanmean(difference))
    log.note(
        tr(
            "The misfit is {rms:.4g} (root mean square) after a level of {level:.6g} is taken off. The data vary "
            "by {spread:.4g}.",
            rms=np.nanstd(difference),
            level=level,
            spread=np.nanstd(observed),
        )
    )
    return difference - level
