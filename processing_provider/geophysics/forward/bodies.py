"""Bodies of uniform rock, placed by elevation: their fields, and how those change with each parameter.

Gravity is the downward attraction in mGal, and magnetics the total-field anomaly in nT. Lengths are metres.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from ...runtime.translation import tr
from ..core.constants import G_MGAL
from ..core.errors import InputError
from ..core.observations import Observations
from ..numerics import outlines
from ..numerics.arrays import Array
from . import ellipsoids, kernels
from .kernels import GRAZING, NANOTESLA
from .mainfield import MainField

Self = TypeVar("Self", bound="Body")
PROPERTIES = ("density", "susceptibility", "remanence_east", "remanence_north", "remanence_down")
ENDLESS = 1e6  # the square of a long body's strike over its section
IMAGINARY_STEP = 1e-9  # of a parameter; its square is lost in rounding


@dataclass(frozen=True)
class Rock:
    """Contrasts with the host: `density` in kg/m³, `susceptibility` in SI, `remanence` (east, north, down) in A/m."""

    density: float = 0.0
    susceptibility: float = 0.0
    remanence: Sequence[float] = (0.0, 0.0, 0.0)

    @classmethod
    def of(cls, values: Sequence[float]) -> Rock:
        """Return the rock with these five values, in the order of PROPERTIES."""
        return cls(values[0], values[1], tuple(values[2:]))

    @property
    def values(self) -> tuple[float, ...]:
        """The five values, in the order of PROPERTIES."""
        return (self.density, self.susceptibility, *self.remanence)

    @property
    def remanence_with_angles(self) -> tuple[float, float, float]:
        """The remanence in A/m, and its inclination and declination in degrees, which are NaN if there is none."""
        east, north, down = self.remanence
        if not (strength := float(np.linalg.norm(self.remanence))):
            return 0.0, np.nan, np.nan
        inclination, declination = np.degrees([np.arctan2(down, np.hypot(east, north)), np.arctan2(east, north)])
        return strength, float(inclination), float(declination)

    @property
    def sizes(self) -> dict[str, float]:
        """The properties that are not zero, by their units."""
        every = {"kg/m³": self.density, "SI": self.susceptibility, "A/m": float(np.linalg.norm(self.remanence))}
        return {unit: size for unit, size in every.items() if size}

    def magnetisation(self, main: MainField) -> Array:
        """Return M = susceptibility B / μ0 + remanence, as (east, north, down) in A/m. See `Body.demagnetised`."""
        induced = self.susceptibility * (main.intensity or 0.0) / (4 * np.pi * NANOTESLA)
        return induced * main.unit + self.remanence


class Body:
    """What all bodies share. Without a main field they give gravity, and with one magnetics."""

    rock: Rock

    def predict(self, observations: Observations, main: MainField | None = None) -> Array:
        """Return the field at the observations, in their shape. Raise InputError if one lies within the body."""
        return self._field(self._outside(observations), main)

    def jacobian(self, observations: Observations, main: MainField | None = None) -> Array:
        """Return the derivatives of `predict` by the `parameters`, of shape (*observations.shape, parameters)."""
        observations = self._outside(observations)
        by_rock = [self._of_rock(unit)._field(observations, main) for unit in np.eye(5).tolist()]
        return np.stack([*self._by_geometry(observations, main), *by_rock], axis=-1)

    def demagnetised(self: Self, main: MainField | None) -> Self:
        """Return the body with the magnetisation that its own field leaves it, (I + χ N)⁻¹ M, as its remanence."""
        if main is None or self.rock.susceptibility <= ellipsoids.WEAK:
            return self
        left = np.linalg.solve(self.hindrance(self.rock.susceptibility), self.rock.magnetisation(main))
        return self._of_rock([self.rock.density, 0.0, *left.tolist()])

    def hindrance(self, susceptibility: float) -> Array:
        """Return I + χ N for this shape, as `ellipsoids.hindrance` does."""
        return ellipsoids.hindrance(susceptibility, ellipsoids.demagnetising_tensor(self._moments()))

    def field(self, east: Array, north: Array, main: MainField | None) -> Array:
        """Return the field on the level surface at elevation zero."""
        return self.predict(Observations(east, north), main)

    def parameters(self) -> dict[str, float]:
        """Return what a fit may change, by name: the geometry in metres and degrees, and then the PROPERTIES."""
        rock = self.rock.values
        return {**self._geometry(), **dict(zip(PROPERTIES, rock))}

    def with_parameters(self: Self, values: Sequence[float]) -> Self:
        """Return the body with these values of its `parameters`, in their order."""
        return self._with_geometry(values[:-5])._of_rock(values[-5:])

    def _of_rock(self: Self, properties: Sequence[float]) -> Self:
        return replace(self, rock=Rock.of(properties))  # type: ignore[type-var]

    def _outside(self, observations: Observations) -> Observations:
        """Return the observations, with those that are level with a corner lifted just clear of it."""
        elevation = observations.elevation
        for level in self._corner_elevations():
            elevation = np.where(np.abs(elevation - level) < GRAZING, level + GRAZING, elevation)
        observations = replace(observations, elevation=elevation)
        if self._holds(observations):
            raise InputError(tr("A reading lies inside a body. Lower the body's top, or check the sensor's height."))
        return observations

    def _corner_elevations(self) -> list[float]:
        return []

    def _moments(self) -> Array:
        """Return the mean of r rᵀ over the body, where r is (east, north, down) from its centre."""
        raise NotImplementedError

    def _holds(self, observations: Observations) -> bool:
        raise NotImplementedError

    def _field(self, observations: Observations, main: MainField | None) -> Array:
        raise NotImplementedError

    def _geometry(self) -> dict[str, float]:
        raise NotImplementedError

    def _with_geometry(self: Self, values: Sequence[float]) -> Self:
        raise NotImplementedError

    def _by_geometry(self, observations: Observations, main: MainField | None) -> list[Array]:
        """Return f'(p) = Im f(p + ih) / h for each parameter, which is exact to rounding (Squire and Trapp 1998)."""
        values = np.array(list(self._geometry().values()))
        stepped = (self._with_geometry(values + 1j * IMAGINARY_STEP * unit) for unit in np.eye(len(values)))
        return [body._field(observations, main).imag / IMAGINARY_STEP for body in stepped]


@dataclass(frozen=True)
class Sphere(Body):
    """A point mass or dipole (Blakely 1995). Its centre is at (east, north), `depth` below the elevation `ground`."""

    centre: Array
    depth: float
    radius: float
    rock: Rock
    ground: float = 0.0

    @property
    def elevation(self) -> float:
        """The elevation of the centre, in metres."""
        return self.ground - self.depth

    def _moments(self) -> Array:
        return np.eye(3) * self.radius**2 / 5

    def _toward_centre(self, observations: Observations) -> tuple[Array, Array, Array | float]:
        east, north = self.centre
        return east - observations.east, north - observations.north, observations.elevation - self.elevation

    def _holds(self, observations: Observations) -> bool:
        x, y, z = self._toward_centre(observations)
        reach = (self.radius - GRAZING) ** 2
        return bool(np.min(z * z) < reach and np.any(x * x + y * y + z * z < reach))

    def _field(self, observations: Observations, main: MainField | None) -> Array:
        x, y, z = self._toward_centre(observations)
        squared, volume = x * x + y * y + z * z, 4 / 3 * np.pi * self.radius**3
        if main is None:
            return G_MGAL * self.rock.density * volume * z / squared**1.5
        f, m = main.unit, self.rock.magnetisation(main)
        along = (f[0] * x + f[1] * y + f[2] * z) * (m[0] * x + m[1] * y + m[2] * z)
        return NANOTESLA * volume * (3 * along / squared - f @ m) / squared**1.5

    def _geometry(self) -> dict[str, float]:
        return {"east": self.centre[0], "north": self.centre[1], "elevation": self.elevation, "radius": self.radius}

    def _with_geometry(self, values: Sequence[float]) -> Sphere:
        return replace(self, centre=np.array(values[:2]), depth=self.ground - values[2], radius=values[3])


@dataclass(frozen=True)
class Ellipsoid(Body):
    """An ellipsoid whose centre is at (east, north) and an `elevation` (Clark and others 1986).

    Its whole axes are `length` along the strike, `width` through it, and `extent` down the `dip`. A `rake` then turns
    it in that plane, clockwise as seen from above. Angles are degrees.
    """

    centre: Array
    elevation: float
    length: float
    width: float
    extent: float
    rock: Rock
    dip: float = 90.0
    dip_direction: float = 0.0
    rake: float = 0.0

    @property
    def axes(self) -> Array:
        """The semi-axes, as columns of (east, north, down) metres."""
        angles = np.array([self.dip, self.dip_direction, self.rake]) * np.pi / 180
        return ellipsoids.frame(*angles) * np.array([self.length, self.width, self.extent]) / 2

    @property
    def top(self) -> float:
        """The elevation of its highest point."""
        return self.elevation + float(np.linalg.norm(self.axes[2]))

    def _moments(self) -> Array:
        return self.axes @ self.axes.T / 5

    def _holds(self, observations: Observations) -> bool:
        offsets = (observations.table()[:, :3] - (*self.centre, self.elevation)) * (1, 1, -1)
        return bool(np.any(np.linalg.norm(offsets @ np.linalg.inv(self.axes).T, axis=1) < 1 - 1e-9))

    def _field(self, observations: Observations, main: MainField | None) -> Array:
        centre, places = np.array([[*self.centre, -self.elevation]]), observations.table()[:, :3] * (1, 1, -1)
        each = ellipsoids.sensitivity(centre, self.axes[None], places, None if main is None else main.unit)[0]
        rock = np.array([self.rock.density]) if main is None else self.rock.magnetisation(main)
        return (rock @ each).reshape(observations.shape)

    def _geometry(self) -> dict[str, float]:
        names = ("elevation", "length", "width", "extent", "dip", "dip_direction", "rake")
        return {"east": self.centre[0], "north": self.centre[1], **{name: getattr(self, name) for name in names}}

    def _with_geometry(self, values: Sequence[float]) -> Ellipsoid:
        elevation, length, width, extent, *angles = values[2:]
        return Ellipsoid(np.array(values[:2]), elevation, length, width, extent, self.rock, *angles)


@dataclass(frozen=True)
class Prism(Body):
    """A body with a level `top` and `bottom`, which are elevations, and parallel sides.

    `rings` are the top's outline and then its holes, each of (east, north) corners. The sides `dip` from level toward
    `dip_direction`, clockwise from north, both in degrees. A fit moves the outline as a whole, by its first corner.
    """

    rings: Sequence[Array]
    top: float
    bottom: float
    rock: Rock
    dip: float = 90.0
    dip_direction: float = 0.0

    def __post_init__(self) -> None:
        if not np.real(self.top) > np.real(self.bottom):
            raise InputError(tr("A prism's top must be higher than its bottom. Both are elevations."))

    @property
    def drop(self) -> Array:
        """The vector from a corner of the top to that of the bottom, as (east, north, down) in metres."""
        dip, direction = self.dip * np.pi / 180, self.dip_direction * np.pi / 180
        aside = np.cos(dip) / np.sin(dip)
        return (self.top - self.bottom) * np.array([aside * np.sin(direction), aside * np.cos(direction), 1])

    def _corner_elevations(self) -> list[float]:
        return [self.top]

    def _moments(self) -> Array:
        return np.pad(outlines.moments(self.rings)[1], (0, 1)) + np.outer(self.drop, self.drop) / 12

    def _holds(self, observations: Observations) -> bool:
        if np.min(observations.elevation) > self.top:
            return False
        table = observations.table()
        share = (self.top - table[:, 2]) / (self.top - self.bottom)
        beside = (share > 0) & (share < 1)
        return bool(outlines.covers(self.rings, table[beside, :2] - share[beside, None] * self.drop[:2]).any())

    def _field(self, observations: Observations, main: MainField | None) -> Array:
        source = self.rock.density if main is None else (main.unit, self.rock.magnetisation(main))
        if self.dip == 90 and np.isrealobj(self.dip):  # the quicker formula takes no imaginary step
            return kernels.upright_prism(outlines.edges(self.rings), self.top, self.bottom, observations, source)
        return kernels.polyhedron(self._faces(), observations, source)

    def _faces(self) -> list[kernels.Face]:
        down, drop = np.array([0.0, 0.0, 1.0]), self.drop
        rim = [(np.append(a, -self.top), np.append(b, -self.top)) for a, b in outlines.edges(self.rings)]
        faces: list[kernels.Face] = [([(b, a) for a, b in rim], -down), ([(a + drop, b + drop) for a, b in rim], down)]
        for a, b in rim:
            corners, normal = [a, b, b + drop, a + drop], np.cross(b - a, drop)
            faces.append((list(zip(corners, [*corners[1:], a])), normal / np.sqrt(normal @ normal)))
        return faces

    def _geometry(self) -> dict[str, float]:
        own = {name: getattr(self, name) for name in ("top", "bottom", "dip", "dip_direction")}
        return {"east": self.rings[0][0, 0], "north": self.rings[0][0, 1], **own}

    def _with_geometry(self, values: Sequence[float]) -> Prism:
        rings = [ring - self.rings[0][0] + values[:2] for ring in self.rings]
        return Prism(rings, values[2], values[3], self.rock, values[4], values[5])


@dataclass(frozen=True)
class LongBody(Body):
    """A polygon in a vertical section, endless along strike (Talwani and others 1959; Talwani and Heirtzler 1964).

    `rings` are its outline and then its holes, each of (distance, elevation) corners. Distance runs from the origin
    toward `azimuth`, in degrees, and the strike is square to that. A fit may move each corner.
    """

    rings: Sequence[Array]
    rock: Rock
    azimuth: float = 90.0

    def _in_section(self, observations: Observations) -> Array:
        """Return each place as distance + i depth, where depth is minus elevation."""
        turn = np.radians(self.azimuth)
        return observations.east * np.sin(turn) + observations.north * np.cos(turn) - 1j * observations.elevation

    def _moments(self) -> Array:
        east, north = np.sin(np.radians(self.azimuth)), np.cos(np.radians(self.azimuth))
        in_section, strike = np.array([[east, north, 0], [0, 0, -1]]), np.array([north, -east, 0])
        moments = in_section.T @ outlines.moments(self.rings)[1] @ in_section
        return moments + ENDLESS * np.trace(moments) * np.outer(strike, strike)

    def _edges(self) -> list[tuple[complex, complex]]:
        return [(complex(*a), complex(*b)) for a, b in outlines.edges([ring * (1, -1) for ring in self.rings])]

    def _strength(self, main: MainField | None) -> tuple[complex, int]:
        """Return C and n such that the field is Re(C ∬ dA / wⁿ), where w runs from the reading to the rock."""
        if main is None:
            return 2j * G_MGAL * self.rock.density, 1
        into_plane = np.array([np.sin(np.radians(self.azimuth)), np.cos(np.radians(self.azimuth)), 1j])
        return 2 * NANOTESLA * (main.unit @ into_plane) * (self.rock.magnetisation(main) @ into_plane), 2

    def _corner_elevations(self) -> list[float]:
        return np.unique(np.concatenate(self.rings)[:, 1]).tolist()

    def _holds(self, observations: Observations) -> bool:
        place = self._in_section(observations).ravel()
        return bool(outlines.covers(self.rings, np.column_stack([place.real, -place.imag])).any())

    def _field(self, observations: Observations, main: MainField | None) -> Array:
        strength, power = self._strength(main)
        return (strength * kernels.polygon(self._edges(), self._in_section(observations), power)).real

    def _corners(self) -> list[tuple[float, float]]:
        """Return each corner once, though a ring may end where it began."""
        return list(dict.fromkeys(map(tuple, np.concatenate(self.rings).tolist())))

    def _geometry(self) -> dict[str, float]:
        names = ("distance", "elevation")
        return {f"{name}_{n}": value for n, one in enumerate(self._corners()) for name, value in zip(names, one)}

    def _with_geometry(self, values: Sequence[float]) -> LongBody:
        moved = dict(zip(self._corners(), np.reshape(values, (-1, 2))))
        return replace(self, rings=[np.array([moved[x, z] for x, z in ring.tolist()]) for ring in self.rings])

    def _by_geometry(self, observations: Observations, main: MainField | None) -> list[Array]:
        (strength, power), place = self._strength(main), self._in_section(observations)
        changes = {complex(x, -z): np.zeros((2, *place.shape)) for x, z in self._corners()}
        for start, end in self._edges():
            outward = -1j * (end - start)  # as long as the edge
            for corner, swept in zip((start, end), kernels.swept_by_ends(start - place, end - place, power)):
                changes[corner] += np.multiply.outer([outward.real, -outward.imag], (strength * swept).real)
        return [change for pair in changes.values() for change in pair]
