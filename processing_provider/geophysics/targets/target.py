"""Fits a body to one anomaly, says how sure it is, and plans the hole."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...runtime.translation import tr
from ..core.columns import FAIR, GOOD, POOR
from ..core.errors import InputError
from ..forward.bodies import Ellipsoid, Prism, Rock
from ..forward.mainfield import MainField
from ..numerics.arrays import Array
from . import doubt, holes, search
from .doubt import Signs
from .fitting import Known
from .holes import Hole
from .shapes import Solids
from .windows import Window

FLATTEST = 50.0  # degrees, that most rigs can drill
NEAR_THE_SENSOR = 0.15  # radii of the anomaly, added to the distance, so that rock at the sensor has an error too
MOST_MISFIT = {GOOD: 0.2, FAIR: 0.4}  # of the anomaly
WIDEST = {GOOD: 1.6, FAIR: 3.0}  # the interval's deep end over its shallow end, both from the sensor
ASTRAY = 1.5  # radii of the anomaly, past which a body explains some other
SHOWN = 6  # other bodies that fit


@dataclass(frozen=True)
class Target:
    """A fitted body, in the metres of its `window`.

    `strength` is its whole magnetisation in A/m, or its density. `depth` is the 5%, the best and the 95% value of its
    top, below the ground. `field` and `regional` are at the window's readings. `fault` says why one is graded poor.
    """

    window: Window
    solid: Solids
    rock: Rock
    strength: Array
    others: list[Solids]
    depth: Array
    field: Array
    regional: Array
    signs: Signs
    quality: int
    fault: str
    hole: Hole | None

    @property
    def body(self) -> Prism | Ellipsoid:
        """The body as the forward models take it."""
        return self.solid.body(self.rock)

    @property
    def amplitude(self) -> float:
        """The anomaly's range from trough to peak, less the regional, in nT or mGal."""
        rest = self.window.values - self.regional
        return float(np.ptp(np.append(rest[self.window.core], 0)))

    @property
    def offset(self) -> float:
        """The metres that are added to a depth to make the distance in which its errors count."""
        return _offset(self.window)

    def field_at(self, places: Array, main: MainField | None) -> Array:
        """Return the body's field at (n, 3) east, north and down, in the survey's metres."""
        local = places - np.append(self.window.origin, 0)
        return self.strength @ self.solid.sensitivity(local, main and main.unit)[0]


def _offset(window: Window) -> float:
    return max(float(np.median(window.clearance)), 0.0) + NEAR_THE_SENSOR * window.size


def _rock(solid: Solids, susceptibility: float, strength: Array, main: MainField | None, known: Known) -> Rock:
    """Return the rock. Data show only the sum of induced and remanent parts, so the first is the least allowed."""
    if main is None:
        return Rock(density=float(strength[0]))
    if not np.isnan(susceptibility):
        return Rock(susceptibility=susceptibility)
    induced = Rock(susceptibility=known.susceptibility[0])
    remanence = solid.body(induced).hindrance(induced.susceptibility) @ strength - induced.magnetisation(main)
    return replace(induced, remanence=remanence.tolist())


def _interval(value: float, offset: float, error: float) -> Array:
    return np.maximum((value + offset) * np.exp([-error, 0, error]) - offset, 0)


def _graded(window: Window, solid: Solids, signs: Signs) -> tuple[int, str]:
    ratio = np.exp(2 * signs.top_error())
    faults = {
        tr("the body leaves much of the anomaly"): signs.misfit > MOST_MISFIT[FAIR],
        tr("the body lies beside the anomaly"): window.anomaly.radii_to(solid.skin[0, :, :2]).min() > ASTRAY,
        tr("a side of the anomaly was not surveyed"): window.is_one_sided,
        tr("the data hardly fix its depth"): ratio > WIDEST[FAIR],
    }
    if fault := next((words for words, is_so in faults.items() if is_so), ""):
        return POOR, fault
    return GOOD if signs.misfit <= MOST_MISFIT[GOOD] and ratio <= WIDEST[GOOD] else FAIR, ""


def _signs(window: Window, solid: Solids, likely: list[Solids], hole: Hole | None, misfit: float) -> Signs:
    offset, head = _offset(window), solid.head[0]
    distance = float(window.terrain.at(solid.head)[0] + head[2]) + offset
    tops = np.concatenate([bodies.head[:, 2] for bodies in likely]) - head[2]
    turns = np.arccos(np.minimum(np.abs(np.concatenate([bodies.pole for bodies in likely]) @ solid.pole[0]), 1))
    return Signs(
        top=float(np.sqrt(np.mean(tops**2))) / distance,
        attitude=float(np.degrees(np.sqrt(np.mean(turns**2)))),
        entry=float(np.log((hole.entry[2] + offset) / (hole.entry[0] + offset))) / 2 if hole else 1.0,
        hits=hole.chance if hole else 0.0,
        misfit=misfit,
        coarseness=window.spacing / distance,
    )


def fit(window: Window, main: MainField | None, known: Known, flattest: float | None = FLATTEST) -> Target:
    """Return the body that best explains a window's anomaly. With no `main` field the readings are gravity.

    The hole dips at least `flattest` degrees. None asks for no hole, and a poor fit gets none. docs/targets.md has the
    method.
    """
    if not np.ptp(window.values[window.core]) > 0:
        raise InputError(tr("There is no anomaly there."))
    random = np.random.default_rng(0)
    fits, host = search.fits(window, main, known, random)
    solid, sensitivity, susceptibility, strength = fits[0].model.solved(fits[0].geometry[None], host.whitening)
    field, likely = strength[0] @ sensitivity[0], doubt.likely_bodies(fits, host.whitening, random)
    regional, offset = host.regional(window.values - field), _offset(window)
    anomaly = (window.values - regional)[window.core]
    misfit = float(np.sqrt(np.mean((anomaly - field[window.core]) ** 2)) / anomaly.std())

    depth = float(window.terrain.at(solid.head)[0] + solid.head[0, 2])
    rough = [doubt.roughened(bodies, depth + offset, random) for bodies in likely]
    hole = None if flattest is None else holes.plan(solid, rough, window.terrain, flattest)
    signs = _signs(window, solid, likely, hole, misfit)
    quality, fault = _graded(window, solid, signs)
    if hole:
        entry = _interval(hole.entry[1], offset, signs.entry_error())
        hole = replace(hole, entry=entry, chance=signs.chance(), length=float(np.ceil(max(hole.length, 1.1 * entry[2]))))
    # The cover is thinnest over one point of the body, which in hills need not be the middle of its top.
    thicker = depth - np.min(window.terrain.at(solid.skin) + solid.skin[..., 2]) - (solid.head - solid.top)[0, 2]
    depths = np.clip(_interval(depth, offset, signs.top_error()), min(known.cover[0], depth), max(known.cover[1] + thicker, depth))
    every = [bodies.take([row]) for bodies in likely for row in range(len(bodies))]
    rock = _rock(solid, float(susceptibility[0]), strength[0], main, known)
    others = every[:: max(len(every) // SHOWN, 1)][:SHOWN]
    return Target(window, solid, rock, strength[0], others, depths, field, regional, signs, quality, fault, None if fault else hole)
