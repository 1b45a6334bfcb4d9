"""A basin's floor from gravity. Wells and outcrop give the regional, the density and its fall with depth.

The inversion and the ties take turns (Jachens and Moring 1990). Ties count in `mass`: the mGal of a slab of cover,
positive whatever the density's sign. The regional adds to it, and the density scales it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...runtime import progress
from ..core import log
from ..core.constants import NINETY
from ..core.samples import Samples, distance_to_edge
from ..forward.cover import SLAB, Cover
from ..numerics import nearest
from ..numerics.arrays import Array, rounded, thinned
from . import gravity_checks, ties
from . import wells as well_checks
from .inversion import Floor, Inversion, Sketch, sketch_of
from .kriging import Covariance, Kriging, Prior, Sites
from .nodes import Nodes
from .results import Surface
from .wells import Wells

REVISIONS = 3
MOST_NODES = 20_000
# What is believed before the wells speak. Sizes and levels are in standard deviations of the anomaly.
REGIONAL_SIZES = (0.01, 0.03, 0.06, 0.12, 0.25, 0.5, 1, 2)
REGIONAL_ODDS = (0.14, 0.2, 0.2, 0.2, 0.15, 0.08, 0.025, 0.005)
REGIONAL_SHAPES = ((3.0, True), (0.7, True), (0.3, True), (0.3, False), (0.05, False))  # lengths in survey widths
ANY_LEVEL, ASSUMED_LEVEL = 30.0, 0.7
ALL_COVERED = 2.0  # the further doubt of an assumed level, downward: the basement may nowhere come near the ground
AT_THE_GROUND = (0.5, 3, 8, 15, 25, 40)  # per cent of the samples, tried in turn where nothing ties the level
MOST_SHARPENING = 1 / 3  # of a floor at such a level
UNSEEN_REACH = 0.4  # of half the survey's width; farther from a tie, the basement may be other rock
GIVEN_DENSITY, ANY_DENSITY = 0.1, 1.0  # relative errors
USUAL_COMPACTION, COMPACTION_SPREAD = 2e-4, 2e-4  # per metre; the spread is halved where the density is given
OTHER_ROCKS, FEWEST_TO_SCALE = 0.3, 6  # the share of the relief that may be theirs, and the wells that can show it
PROBING_DENSITY, ATTENUATION = -400.0, 0.15  # for the first look at the wells, which takes the floor as flat
WELL_ERROR, UNEVEN_COVER = 0.003, 0.015  # of the depth
STEP_ERROR = 0.2  # of the rise of the floor over its own depth; a slope may be a fault that the distance blurs
BORDER_FACTOR = 2.0  # the doubt that is added at the data's edge, in units of that within
LEVEL, DENSITY, COMPACTION = range(3)  # terms of the basis


@dataclass
class _Belief:
    """`level` is the regional's mean, as mass. `spreads` are the standard deviations of the three terms."""

    cover: Cover
    level: float
    usual_compaction: float
    spreads: Array

    @property
    def per_metre(self) -> float:
        return SLAB * abs(self.cover.density)

    def mass(self, depth: Array) -> Array:
        return np.abs(self.cover.slab(depth))

    def basis(self, depth: Array) -> Array:
        """The change of mass for a unit of each term."""
        by_compaction = -self.per_metre * depth**2 / 2 * np.exp(-2 / 3 * self.cover.compaction * depth)
        return np.stack([np.ones(len(depth)), self.mass(depth), by_compaction], axis=1)


def _prior(samples: Samples, usual_depth: float) -> Prior:
    width, spread = float((samples.spacings * samples.shape).max()), float(np.nanstd(samples.values))
    shapes = [Covariance(length * width, is_smooth) for length, is_smooth in REGIONAL_SHAPES]
    detail = Covariance(max(usual_depth / 2, samples.resolution / 2, samples.spacing), False)
    return Prior(shapes, width / 2, [size * spread for size in REGIONAL_SIZES], REGIONAL_ODDS, detail)


def _implied_density(samples: Samples, reached: Wells, compaction: float) -> tuple[float, float]:
    """From the readings at the wells alone, with its standard error."""
    spread, readings = float(np.nanstd(samples.values)), samples.values[reached.cells(samples)].astype(float)
    slab = Cover(PROBING_DENSITY, compaction).slab(reached.depth)
    basis = np.stack([np.full(len(slab), spread), slab - slab.mean()], axis=1) * ANY_LEVEL
    sites = Sites(reached.position, basis, np.full(len(slab), ATTENUATION * spread))
    prior, noise = _prior(samples, float(np.median(reached.depth))), (WELL_ERROR * sites.detail) ** 2
    kriging = Kriging(sites, readings - readings.mean(), noise, prior, ~reached.is_least)
    unit = ANY_LEVEL * PROBING_DENSITY
    return unit * float(kriging.coefficients[DENSITY]), abs(unit) * float(kriging.coefficient_errors[DENSITY])


def _first_belief(samples: Samples, wells: Wells, density: float | None, compaction: float | None) -> _Belief:
    reached, spread = wells.take(~wells.is_least), float(np.nanstd(samples.values))
    usual = compaction if compaction is not None else USUAL_COMPACTION if density is None else 0.0
    implied = _implied_density(samples, reached, usual) if gravity_checks.can_give_density(reached) else None
    cover = Cover(gravity_checks.first_density(density, implied), usual)
    downward = np.sign(cover.density) * samples.values
    if len(reached):
        level = np.median(downward[reached.cells(samples)] - np.abs(cover.slab(reached.depth)))
    else:
        level = np.nanpercentile(downward, AT_THE_GROUND[0])
        gravity_checks.say_what_is_assumed()
    spreads = [
        spread * (ANY_LEVEL if len(reached) else ASSUMED_LEVEL),
        ANY_DENSITY if density is None else 0.0,
        0.0 if compaction is not None else COMPACTION_SPREAD / (1 if density is None else 2),
    ]
    return _Belief(cover, float(level), usual, np.array(spreads))


def _sharpening(samples: Samples, floor: Floor, cover: Cover, regional: Array | float) -> float:
    """Return by how much a floor differs from the slabs that give the same gravity, as a share of their relief."""
    as_slab = (samples.values - regional) / (SLAB * cover.density)
    return min(float(np.nanstd(floor.thickness - as_slab) / np.nanstd(as_slab)), 1.0)


class _Round:
    """The wells against one floor. `broad` is the part of the regional, less its level, that the floor allowed for."""

    def __init__(
        self, inversion: Inversion | Sketch, wells: Wells, belief: _Belief, broad: Array, to_edge: Array
    ) -> None:
        self.samples, self.height, self.wells, self._to_edge = inversion.samples, inversion.height, wells, to_edge
        self.belief, self.regional = belief, np.sign(belief.cover.density) * (belief.level + broad)
        self.floor = inversion.floor(self.samples.values - self.regional, belief.cover)
        self._mass = belief.per_metre * self.floor.thickness + broad
        self._depth = np.clip(belief.cover.depth(self.floor.thickness), 0, self.floor.deepest)
        slopes = np.gradient(self._depth, *self.samples.spacings)
        self._slope = np.sqrt(np.sum(np.reshape(slopes, (-1, *self._depth.shape)) ** 2, axis=0))
        self._prior = _prior(self.samples, self.height + float(np.median(thinned(self._depth))))
        self._cells = wells.cells(self.samples)
        self._error = WELL_ERROR * belief.per_metre * (wells.depth + self.samples.spacing)

    def _sites(self, cells: tuple[Array, ...], basis: Array) -> Sites:
        belief, samples, depth = self.belief, self.samples, self._depth[cells].astype(float)
        below = depth + self.height
        detail = np.hypot(belief.per_metre * self.floor.spectrum.unresolved(below), UNEVEN_COVER * belief.mass(depth))
        step = STEP_ERROR * np.minimum(self._slope[cells], 1) * below
        detail = np.hypot(detail, belief.mass(depth + step) - belief.mass(depth))
        detail *= 1 + BORDER_FACTOR * np.exp(-self._to_edge[cells] / (below + samples.resolution))
        return Sites(samples.to_ground(np.stack(cells, axis=1)), basis, detail)

    def _kriged(self, basis: Array, mass: Array, strictly: bool = True) -> tuple[Kriging, Array]:
        """The mass by which each well is deeper than the floor."""
        lacking, sites = mass - self._mass[self._cells], self._sites(self._cells, basis)
        return ties.kriged(sites, lacking, self._error**2, self.wells.is_least, self._prior, strictly)

    def revised(self, nodes: Nodes) -> tuple[_Belief, Array]:
        """The cover, the level and the broad regional that best give the gravity at the wells, from their depths."""
        belief, depth = self.belief, self.wells.depth
        for spreads in (belief.spreads, belief.spreads * [1, 1, 0]):  # compaction cannot be below none
            usual = belief.usual_compaction if spreads is belief.spreads else 0.0
            mass = belief.mass(depth) + (usual - belief.cover.compaction) * belief.basis(depth)[:, COMPACTION]
            kriging = self._kriged(belief.basis(depth) * spreads, mass, strictly=False)[0]
            level, density, compaction = (-kriging.coefficients * spreads).tolist()
            if usual + compaction >= 0:
                break
        factor, before = float(np.clip(1 + density, 0.4, 2.5)), belief.cover
        compaction = max(before.compaction + (usual + compaction - before.compaction) / max(factor, 1), 0.0)
        belief = replace(belief, cover=Cover(before.density * factor, compaction), level=belief.level + level)
        return belief, -nodes.spread(kriging.broad_part(nodes.position, smooth_only=True))

    def _interval(self, mass: Array, deviation: Array) -> Array:
        belief = self.belief
        deeper = 0.0 if np.any(~self.wells.is_least) else ALL_COVERED * float(np.nanstd(self.samples.values))
        # Gravity above the regional shows that the regional is wrong there, and not that the basement is surely bare.
        masses = mass - NINETY * deviation, mass, np.maximum(mass, 0) + NINETY * np.hypot(deviation, deeper)
        ends = [belief.cover.depth(one / belief.per_metre) for one in masses]
        return np.clip(np.array(ends, np.float32), 0, 2 * self.floor.deepest)

    def _unseen(self, nodes: Nodes) -> Array:
        """Return the deviation of a regional that the ties do not show, but the gravity above theirs does.

        No cover makes such a high, so it is the basement's own. Lows as strong are as likely, away from the ties.
        """
        highs = np.minimum(thinned(self.floor.thickness)[thinned(self.samples.known)], 0) * self.belief.per_metre
        size = float(np.sqrt(2 * np.mean(highs**2)))
        if not len(self.wells):
            return np.full(len(nodes.position), size)
        away = nearest.one(nodes.position, self.wells.position)[0] / (UNSEEN_REACH * self._prior.span)
        return size * np.sqrt(-np.expm1(-2 * away))

    def surface(self, nodes: Nodes) -> Surface:
        """The depths that best follow from the gravity. Where other rocks make much of it, relief is scaled down.

        Only wells can show that. Outcrop has no relief, so it tells of the regional alone.
        """
        belief, wells, own = self.belief, self.wells, self.belief.mass(self.wells.depth)
        spreads, is_covered = belief.spreads.copy(), wells.is_least | (wells.depth > 0)
        can_scale = np.sum(~wells.is_least & is_covered) >= FEWEST_TO_SCALE
        spreads[DENSITY] = max(spreads[DENSITY], OTHER_ROCKS if can_scale else GIVEN_DENSITY)

        def basis(depth: Array) -> Array:
            return belief.basis(depth.astype(float)) * spreads

        kriging, others = self._kriged(basis(self._depth[self._cells] * is_covered), own)
        at_nodes = basis(self._depth[nodes.cells])
        lacking, deviation = kriging.at(self._sites(nodes.cells, at_nodes))
        # Outcrop gives the regional's doubt at the ground. A floor at depth must move more than a slab to match it.
        at_ground = float(np.mean(~is_covered)) if len(wells) else 0.0
        gain = 1 + at_ground * _sharpening(self.samples, self.floor, belief.cover, self.regional)
        deviation = gain * np.hypot(deviation, self._unseen(nodes))
        lacking = nodes.spread(lacking - at_nodes @ kriging.coefficients)
        scaled = belief.basis(self._depth.ravel()) @ (spreads * kriging.coefficients).astype(np.float32)
        mass = self._mass + lacking + scaled.reshape(lacking.shape)
        broad = nodes.spread(kriging.broad_part(nodes.position)) + spreads[LEVEL] * kriging.coefficients[LEVEL]
        regional = np.sign(belief.cover.density) * (belief.level - broad)
        mass, deviation = ties.honoured(nodes, mass, nodes.spread(deviation), wells, own, self._error)
        without_each = self._interval(self._mass[self._cells] + others[0], others[1])
        return Surface(self._interval(mass, deviation), wells, without_each, regional=regional)


def _untied_level(sketch: Inversion | Sketch, belief: _Belief) -> float:
    """Return the level that puts the highest gravity at the ground, or else the nearest that needs no extreme relief.

    A floor's anomaly is the smoother the deeper it lies (Bott and Smith 1958). Where the readings are too sharp for
    that, the highs are dense basement, and the ground meets the basement at lower gravity.
    """
    samples, sign = sketch.samples, np.sign(belief.cover.density)
    for level in progress.steps(np.nanpercentile(sign * samples.values, AT_THE_GROUND).tolist()):
        floor = sketch.floor(samples.values - sign * level, belief.cover)
        if _sharpening(samples, floor, belief.cover, 0.0) <= MOST_SHARPENING:
            break
    return float(level)


def solve(
    samples: Samples,
    wells: Wells,
    outcrop: Array,
    height: float,
    density: float | None,
    compaction: float | None,
    may_be_feet: bool,
) -> Surface:
    """Return the floor of a cover from its gravity in mGal, tied to wells and outcrop (Jachens and Moring 1990).

    `wells` are one to a cell, and `outcrop` is a mask. `height` is the sensor's above ground, in metres. A `density`
    (kg/m³) or `compaction` (per metre) that is None is found from the wells.
    """
    gravity_checks.require_milligals(samples)
    tied = wells.joined(well_checks.of_outcrop(outcrop, samples)) if outcrop.any() else wells
    belief, inversion = _first_belief(samples, tied, density, compaction), Inversion(samples, height)
    nodes = Nodes(samples, int(np.ceil((samples.values.size / MOST_NODES) ** (1 / samples.ndim))))
    to_edge, broad, sketch = distance_to_edge(samples), np.zeros(samples.shape), sketch_of(inversion)
    share = 0.7 if sketch is inversion else 0.25  # of the time
    if not len(tied):
        with progress.stage(0, share):
            belief.level = _untied_level(sketch, belief)
    for number in range(REVISIONS if len(tied) else 0):
        with progress.stage(share * number / REVISIONS, share * (number + 1) / REVISIONS):
            belief, broad = _Round(sketch, tied, belief, broad, to_edge).revised(nodes)
    with progress.stage(share, 0.9):
        last = _Round(inversion, tied, belief, broad, to_edge)
    surface, own_fit = last.surface(nodes), last.floor.gravity + last.regional
    gravity_checks.require_convergence(samples, last.floor, belief.cover, surface, own_fit)
    surface = replace(surface, wells=wells, without_each=surface.without_each[:, : len(wells)])
    surface.meet(outcrop, samples)
    surface.fit = inversion.gravity_of(surface.depth, belief.cover) + surface.regional
    if density is None:
        gravity_checks.check_found(belief.cover.density, may_be_feet)
        log.chose("DENSITY", rounded(belief.cover.density))
    if compaction is None and len(tied):
        log.chose("COMPACTION", round(belief.cover.compaction, 6))
    gravity_checks.check_fit(samples, surface, own_fit)
    return surface
