"""Fits a body to one anomaly, says how sure it is, and plans the hole."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ...runtime import progress
from ...runtime.translation import tr
from ..core.columns import FAIR, GOOD, POOR
from ..core.constants import NINETY
from ..core.errors import InputError
from ..forward.bodies import Ellipsoid, Prism, Rock
from ..forward.mainfield import MainField
from ..numerics.arrays import Array, row_blocks
from . import doubt, holes, search
from .doubt import Signs
from .fitting import Fit, Known
from .holes import Hole, Rig
from .neighbours import PointSources
from .shapes import Solids
from .windows import Window

USUAL_RIG = Rig()
NEAR_THE_SENSOR = 0.15  # radii of the anomaly, added to the distance, so that rock at the sensor has an error too
MOST_MISFIT = {GOOD: 0.2, FAIR: 0.35}  # of the anomaly
WIDEST = {GOOD: 1.6, FAIR: 3.0}  # the interval's deep end over its shallow end, both from the sensor
ASTRAY = 1.5  # radii of the anomaly, past which a body explains some other
PLACES_AT_ONCE = 4000
OVERLAP = 1.2  # half-lengths of a body, within which another top at its depth is the same
LIKE_NOISE = 0.6  # of the anomaly, left by the fit
SHOWN = 6  # other bodies that fit


@dataclass(frozen=True)
class Target:
    """A fitted body, in the metres of its `window`.

    `strength` is its whole magnetisation in A/m, or its density. `depth` is the 5%, the best and the 95% value of its
    top, below the ground. `field`, `regional` and `background`, which is that and the `neighbours`, are at the window's
    readings. `fault` says why one is graded poor.
    """

    window: Window
    solid: Solids
    rock: Rock
    strength: Array
    others: list[Solids]
    depth: Array
    field: Array
    regional: Array
    neighbours: list[PointSources]
    background: Array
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
        """The anomaly's range from trough to peak, less its background, in nT or mGal."""
        rest = self.window.values - self.background
        return float(np.ptp(np.append(rest[self.window.core], 0)))

    @property
    def offset(self) -> float:
        """The metres that are added to a depth to make the distance in which its errors count."""
        return _offset(self.window)

    @property
    def is_noise(self) -> bool:
        """Whether the anomaly is hardly wider than the readings' spacing, and no body explains it."""
        return self.signs.misfit > LIKE_NOISE and self.window.size < 2 * self.window.spacing

    def field_at(self, places: Array, main: MainField | None) -> Array:
        """Return the body's field at (n, 3) east, north and down."""
        blocks = progress.watched(row_blocks((len(places), 1), PLACES_AT_ONCE), 1)
        return np.concatenate([self.strength @ self.solid.sensitivity(places[rows], main)[0] for rows in blocks])

    def with_neighbours_at(self, places: Array, main: MainField | None) -> Array:
        """Return the field of the body and its neighbours at (n, 3) east, north and down."""
        return self.field_at(places, main) + sum(one.fields(places, main).sum(axis=(0, 1)) for one in self.neighbours)

    def regional_at(self, points: Array) -> Array:
        """Return a cubic surface through the regional, at (n, 2) metres. It lacks the lines' own levels."""

        def terms(places: Array) -> Array:
            east, north = places[:, :2].T / self.window.terrain.reach
            return np.column_stack([east**n * north**m for n in range(4) for m in range(4 - n)])

        return terms(points) @ np.linalg.lstsq(terms(self.window.places), self.regional, rcond=1e-4)[0]

    def repeats(self, other: Target, apart: Array) -> bool:
        """Return whether this is another's body over again. Its window lies (east, north) `apart` from the other's."""
        gap = self.solid.head[0] + np.append(apart, 0) - other.solid.head[0]
        distance = min(self.depth[1] + self.offset, other.depth[1] + other.offset)
        along = min(np.abs(np.linalg.solve(one.solid.axes[0], gap * (1, 1, 0)))[:2].max() for one in (self, other))
        return bool(abs(gap[2]) < distance / 2 and (np.hypot(*gap[:2]) < distance or along < OVERLAP))


def _offset(window: Window) -> float:
    return max(float(np.median(window.clearance)), 0.0) + NEAR_THE_SENSOR * window.size


def _rock(solid: Solids, susceptibility: float, strength: Array, main: MainField | None, known: Known) -> Rock:
    """Return the rock. Data show only the sum of induced and remanent parts, so the first is the least allowed."""
    if main is None:
        return Rock(density=float(strength[0]))
    if not np.isnan(susceptibility):
        return Rock(susceptibility=susceptibility)
    induced = Rock(susceptibility=known.susceptibility[0])
    remanence: Array = solid.body(induced).hindrance(induced.susceptibility) @ strength - induced.magnetisation(main)
    return replace(induced, remanence=remanence.tolist())


def _interval(value: float, offset: float, errors: Array) -> Array:
    return np.maximum((value + offset) * np.exp([-errors[0], 0, errors[1]]) - offset, 0)


def _within_cover(depths: Array, window: Window, solid: Solids, known: Known) -> Array:
    """Return the top's interval, widened to take in an ellipsoid's tip, and cut to the known cover."""
    tip = (solid.head - solid.top)[0, 2]
    depths = np.array([max(min(depths[0], depths[1] - tip), 0), *depths[1:]])
    thinnest = np.min(window.terrain.at(solid.skin) + solid.skin[..., 2]) + tip  # in hills, not at the middle
    return np.clip(depths, min(known.cover[0], depths[1]), depths[1] + max(known.cover[1] - thinnest, 0))


def _calibrated(hole: Hole, offset: float, signs: Signs, rig: Rig) -> Hole:
    """Return the hole with the entry and the chance that rough bodies bear out, and no longer than the rig drills."""
    entry = _interval(hole.entry[1], offset, signs.entry_error() + signs.if_no_body)
    length = min(float(np.ceil(max(hole.length, (1 + holes.OVERRUN) * entry[2]))), rig.longest)
    spare = np.log((rig.longest + offset) / (entry[1] + offset))
    in_reach = float(special.ndtr(NINETY * spare / signs.entry_error()))
    return replace(hole, entry=entry, chance=signs.chance() * in_reach, length=length)


def _graded(window: Window, solid: Solids, signs: Signs, is_blurred: bool) -> tuple[int, str]:
    alone, ratio = np.exp(np.cumsum([signs.top_errors().sum(), signs.if_no_body.sum()]))
    faults = {
        tr("a low pass could have made its depth"): is_blurred,
        tr("the body leaves much of the anomaly"): signs.misfit > MOST_MISFIT[FAIR],
        tr("the body lies beside the anomaly"): window.anomaly.radii_to(solid.skin[0, :, :2]).min() > ASTRAY,
        tr("a side of the anomaly was not surveyed"): window.is_one_sided,
        tr("the data hardly fix its depth"): alone > WIDEST[FAIR],
        tr("it hardly stands out, and may be a patch of shallower rock"): ratio > WIDEST[FAIR],
    }
    if fault := next((words for words, is_so in faults.items() if is_so), ""):
        return POOR, fault
    return GOOD if signs.misfit <= MOST_MISFIT[GOOD] and ratio <= WIDEST[GOOD] else FAIR, ""


def _signs(window: Window, fits: list[Fit], likely: list[Solids], hole: Hole | None, misfit: float) -> Signs:
    solid, rival = (one.model.solids(one.geometry[None]) for one in (fits[0], search.rival(fits)))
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
        rival=float(np.log(max(1 + (rival.head[0, 2] - head[2]) / distance, 0.2))),
        contrast=window.anomaly.contrast,
    )


def fit(
    window: Window, main: MainField | None, known: Known, rig: Rig | None = USUAL_RIG, blurred_to: float = 0.0
) -> Target:
    """Return the body that best explains a window's anomaly. With no `main` field the readings are gravity.

    With no `rig` there is no hole, and a poor fit gets none. A low pass can make any source seem to lie
    `blurred_to` metres below the data. docs/targets.md has the method.
    """
    if not np.ptp(window.values[window.core]) > 0:
        raise InputError(tr("There is no anomaly there."))
    random = np.random.default_rng(0)
    fits, host = search.fits(window, main, known, random)
    solid, sensitivity, susceptibility, strength = fits[0].model.solved(fits[0].geometry[None], host.whitening)
    field, likely = strength[0] @ sensitivity[0], doubt.likely_bodies(fits, host.whitening, random)
    regional, neighbours = host.regional(window.values - field), host.neighbours(window.values - field)
    background = regional + sum(one.fields(window.places, main).sum(axis=(0, 1)) for one in neighbours)
    anomaly = (window.values - background)[window.core]
    misfit = float(np.sqrt(np.mean((anomaly - field[window.core]) ** 2)) / anomaly.std())

    depth, offset = float(window.terrain.at(solid.head)[0] + solid.head[0, 2]), _offset(window)
    rough = [doubt.roughened(bodies, depth + offset, random) for bodies in likely]
    hole = None if rig is None else holes.plan(solid, rough, window.terrain, rig)
    signs = _signs(window, fits, likely, hole, misfit)
    quality, fault = _graded(window, solid, signs, depth + float(np.median(window.clearance)) < blurred_to)
    every = [bodies.take([row]) for bodies in likely for row in range(len(bodies))]
    return Target(
        window=window,
        solid=solid,
        rock=_rock(solid, float(susceptibility[0]), strength[0], main, known),
        strength=strength[0],
        others=every[:: max(len(every) // SHOWN, 1)][:SHOWN],
        depth=_within_cover(_interval(depth, offset, signs.top_errors() + signs.if_no_body), window, solid, known),
        field=field,
        regional=regional,
        neighbours=neighbours,
        background=background,
        signs=signs,
        quality=quality,
        fault=fault,
        hole=_calibrated(hole, offset, signs, rig) if rig and hole and not fault else None,
    )
