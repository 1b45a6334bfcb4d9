"""Plans the straight hole that hits most of the bodies that fit, as squarely as the rig allows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Array
from .shapes import PIPE, Solids
from .windows import GroundSurface

AIMS = np.array(
    [(along, 0, down) for down in (-0.85, -0.7, -0.5, -0.3, -0.1) for along in (-0.2, 0, 0.2)]
)  # in the unit shape
AZIMUTH_STEP, DIP_STEP = 15, 5  # degrees
SQUARENESS, SHORTNESS = 0.2, 0.05  # in chance: of a square cut over a glancing one, and of a hole e times as short
OVERRUN = 0.15  # of the way to the far side of the deeper bodies
FURTHEST_IN = 300.0  # metres past the latest likely entry; a hole need not find the floor of a pluton
MARCH = np.linspace(0, 1, 60)


@dataclass(frozen=True)
class Rig:
    """What can be drilled: the least dip in degrees, and the greatest length in metres. Most rigs can do these."""

    flattest: float = 50.0
    longest: float = 2000.0


@dataclass(frozen=True)
class Hole:
    """A straight hole from a `collar` of (east, north, down) metres. `dip` is below level, and angles are degrees.

    `entry` is the least, the likeliest and the most metres down it to the body, and `chance` that of a hit.
    """

    collar: Array
    azimuth: float
    dip: float
    length: float
    entry: Array
    chance: float

    @property
    def direction(self) -> Array:
        """The unit vector down the hole."""
        return _directions(np.array(self.azimuth), np.array(self.dip))

    @property
    def end(self) -> Array:
        """The bottom of the hole."""
        return self.collar + self.length * self.direction


def _directions(azimuth: Array, dip: Array) -> Array:
    azimuth, dip = np.radians(azimuth), np.radians(dip)
    return np.stack([np.sin(azimuth) * np.cos(dip), np.cos(azimuth) * np.cos(dip), np.sin(dip)], axis=-1)


def _collars(aims: Array, directions: Array, terrain: GroundSurface) -> Array:
    """Return where lines back up from the aims first leave the ground."""
    back = 1.01 * (terrain.elevation.max() + aims[:, 2]) / directions[:, 2]
    points = aims[:, None] - (back[:, None] * MARCH)[..., None] * directions[:, None]
    cover = terrain.at(points) + points[..., 2]
    rows, out = np.arange(len(aims)), np.maximum(np.argmax(cover <= 0, axis=1), 1)
    share = cover[rows, out - 1] / (cover[rows, out - 1] - cover[rows, out])
    return points[rows, out - 1] + share[:, None] * (points[rows, out] - points[rows, out - 1])


def _squareness(bodies: Solids, directions: Array) -> Array:
    """Return the sine of the angle at which each direction meets each body's plane, or a pipe's axis."""
    if bodies.shape != PIPE:
        return np.abs(bodies.pole @ directions.T)
    axis = bodies.axes[:, :, 2] / np.linalg.norm(bodies.axes[:, :, 2], axis=1, keepdims=True)
    return np.sqrt(np.maximum(1 - (axis @ directions.T) ** 2, 0))


def plan(best: Solids, likely: Sequence[Solids], terrain: GroundSurface, rig: Rig) -> Hole | None:
    """Return the hole for a body, or None if the rig's best one would not reach most of the `likely` ones in its way.

    The hole's `entry` and `chance` are those of the likely bodies, before any calibration, at any length.
    """
    dips = np.arange(rig.flattest, 90, DIP_STEP)
    first = np.rint(np.degrees(np.arctan2(*-best.pole[0, :2])))
    azimuth, dip = np.array([(0, 90), *((first + turn, one) for turn in range(0, 360, AZIMUTH_STEP) for one in dips)]).T
    aims = np.repeat(best.placed(AIMS)[0], len(dip), axis=0)
    azimuth, dip = np.tile(azimuth % 360, len(AIMS)), np.tile(dip, len(AIMS))
    collars = _collars(aims, directions := _directions(azimuth, dip), terrain)
    enters, leaves = map(np.concatenate, zip(*(bodies.crossings(collars, directions) for bodies in likely)))
    chance = np.isfinite(enters).mean(axis=0)
    squareness = np.concatenate([_squareness(bodies, directions) for bodies in likely]).mean(axis=0)
    in_reach = (enters <= rig.longest).mean(axis=0)
    worth = in_reach + SQUARENESS * squareness - SHORTNESS * np.log(np.linalg.norm(aims - collars, axis=1))
    row = int(np.argmax(worth))
    if in_reach[row] <= chance[row] / 2:
        return None
    entry = np.nanpercentile(enters[:, row], [5, 50, 95])
    length = min(np.nanpercentile(leaves[:, row], 90), entry[2] + FURTHEST_IN) * (1 + OVERRUN)
    return Hole(collars[row], float(azimuth[row]), float(dip[row]), float(length), entry, float(chance[row]))
