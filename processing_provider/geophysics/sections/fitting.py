"""Fits a drawn section to gravity, magnetics or both, and to wells. Where the data say nothing, the drawing stays.

It is damped least squares (Marquardt 1963), with a weak pull toward the drawn corners, edges and rock.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...runtime import progress
from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..forward.bodies import Rock
from ..numerics import outlines
from ..numerics.arrays import Array
from .corners import Corners
from .drawing import HOLDS_ROCK, HOLDS_SHAPE, Land, SectionBody
from .fields import SectionField, Traverse

# How far the drawing is expected to be out: a corner, in its depths; an edge, in its lengths; rock, in its own size.
CORNER_DOUBT, EDGE_DOUBT, ROCK_DOUBT = 0.7, 0.7, 2.0
LEAST_ROCK = np.array([100.0, 0.02, 1, 1, 1])  # kg/m³, SI and A/m, which stand in for a smaller size
WELL_ERROR = 0.003  # of its depth
CROWDED = 0.2  # of the room that a corner was drawn with, within which its ring's other edges push it away
CLEAR = 0.02  # of the readings' spacing, that a buried corner keeps under the ground
STEP, STEPS, SETTLED = 1e-6, 80, 0.02  # of a parameter's doubt; at most; and a fall in χ²
MOST_REPEATS = 4.0  # readings that may count as one in the fit, where residuals run together. In the errors, any number
MOST_FREE = 600  # parameters


@dataclass(frozen=True)
class Contacts:
    """Where wells met a boundary: their `distance` along the line, and the `depth` below ground, in metres.

    One that `is_least` met none down to there.
    """

    distance: Array
    depth: Array
    is_least: Array


@dataclass(frozen=True)
class FittedSection:
    """The fitted `bodies`, with one standard error of each one's rock, as five numbers, and of its corners.

    `corners` has for each body rows of distance, elevation and their two errors. An error is NaN for what was held.
    """

    bodies: list[SectionBody]
    rock_errors: Array
    corners: list[Array]


def _repeats(residual: Array) -> float:
    """Return how many readings it takes to tell as much as an independent one, from how residuals run together."""
    alike = float(
        np.clip(residual[1:] @ residual[:-1] / max(residual @ residual, 1e-300), 0, 1 - 8 / (len(residual) + 8))
    )
    return (1 + alike) / (1 - alike)


class _Problem:
    """A section as a vector: the corners' places and then the bodies' rock, in doubts from the drawing."""

    def __init__(
        self, bodies: Sequence[SectionBody], traverses: Sequence[Traverse], land: Land, degree: int, wells: Contacts
    ) -> None:
        self.bodies, self.traverses, self.land, self.degree, self.wells = bodies, traverses, land, degree, wells
        self.corners, self.fields = Corners.of(bodies), [SectionField(one, land) for one in traverses]
        drawn, self.edges = self.corners.places, self.corners.edges
        self.is_on, self.spacing = land.touches(drawn), land.length / (len(land.distance) - 1)
        self.lengths = np.linalg.norm(np.diff(drawn[self.edges], axis=1)[:, 0], axis=1)
        shortest = np.full(len(drawn), np.inf)
        np.minimum.at(shortest, self.edges, self.lengths[:, None])
        below = traverses[0].elevation_at(drawn[:, 0]) - drawn[:, 1]
        reach = np.maximum(below, np.minimum(shortest, land.length / 10) / 2)
        rocks = np.array([body.rock.values for body in bodies])
        sizes = np.column_stack([np.abs(rocks[:, :2]), *[np.linalg.norm(rocks[:, 2:], axis=1)] * 3])
        self.start = np.append(drawn, rocks)
        self.doubt = np.append(CORNER_DOUBT * np.repeat(reach, 2), ROCK_DOUBT * np.maximum(sizes, LEAST_ROCK))
        self.free = np.flatnonzero(np.append(self._free_places(), self._free_rock(rocks)))
        self.first_room, self.noise = self.corners.room(drawn), np.ones(len(traverses))
        self.members = [self.corners.of_body(number) for number in range(len(bodies))]

    def _free_places(self) -> Array:
        is_free = np.column_stack([np.ones(len(self.is_on), bool), ~self.is_on])
        for number, body in enumerate(self.bodies):
            is_free[self.corners.of_body(number)] &= not body.fixed & HOLDS_SHAPE
        for ring in self.corners.every_ring:
            is_end = self.land.open_ends(self.corners.places[ring]) != 0
            is_free[ring[is_end | np.roll(is_end, 1)], 0] = False
        return is_free

    def _free_rock(self, rocks: Array) -> Array:
        is_magnetic = [one.main is not None for one in self.traverses]
        can_induce = any(one.main and one.main.intensity for one in self.traverses)
        is_free = np.tile([not all(is_magnetic), can_induce, *[any(is_magnetic)] * 3], (len(rocks), 1))
        is_free[:, 2:] &= rocks[:, 2:].any(axis=1, keepdims=True)  # remanence only where some was given
        return is_free & np.array([[not body.fixed & HOLDS_ROCK] for body in self.bodies])

    def unpacked(self, vector: Array) -> tuple[Array, Array]:
        """Return the corners' places, on or under the ground, and the bodies' rock."""
        values = self.start.copy()
        values[self.free] += vector * self.doubt[self.free]
        places, rocks = (
            values[: self.corners.places.size].reshape(-1, 2),
            values[self.corners.places.size :].reshape(-1, 5),
        )
        ground = self.land.at(places[:, 0])
        clear = np.minimum(
            CLEAR * self.spacing + 2 * self.land.nearness,
            self.land.at(self.start[0 : places.size : 2]) - self.corners.places[:, 1],
        )
        places[:, 1] = np.where(self.is_on, ground, np.minimum(places[:, 1], ground - clear))
        return places, rocks

    def settled(self, vector: Array) -> Array:
        """Return a vector without any part of it that the ground holds back."""
        return ((np.append(*self.unpacked(vector)) - self.start) / self.doubt)[self.free]

    def body(self, number: int, places: Array, rocks: Array) -> SectionBody:
        return replace(self.corners.placed(number, self.bodies[number], places), rock=Rock.of(rocks[number].tolist()))

    def models(self, vector: Array, which: Sequence[int]) -> list[Array]:
        """Return the field of some of the bodies on each traverse."""
        places, rocks = self.unpacked(vector)
        bodies = {number: self.body(number, places, rocks) for number in which}
        return [np.sum([field.of_body(*one) for one in bodies.items()], axis=0) for field in self.fields]

    def residuals(self, models: list[Array], of_data: bool = True) -> list[Array]:
        """Return the readings less the models and the regionals, or what a change of the models makes of that."""
        every: list[Array] = [one.values * of_data - model for one, model in zip(self.traverses, models)]
        return [(rest - one.regional(rest, self.degree))[np.isfinite(rest)] for one, rest in zip(self.traverses, every)]

    def at_wells(self, places: Array) -> Array:
        """Return the metres by which each well misses the nearest boundary, or has passed the first."""
        (x0, y0), (x1, y1) = np.moveaxis(places[self.edges[~self.is_on[self.edges].all(axis=1)]], 0, -1)
        x, ground = self.wells.distance[:, None], self.land.at(self.wells.distance)
        with np.errstate(all="ignore"):
            crossed = np.where((x0 <= x) != (x1 <= x), ground[:, None] - y0 - (x - x0) / (x1 - x0) * (y1 - y0), np.inf)
        below = crossed - self.wells.depth[:, None]
        nearest = below[np.arange(len(x)), np.abs(below).argmin(axis=1)]
        beside = np.linalg.norm(np.column_stack([x, ground - self.wells.depth])[:, None] - places, axis=2).min(axis=1)
        return np.where(
            self.wells.is_least, np.minimum(below.min(axis=1), 0), np.where(np.isinf(nearest), beside, nearest)
        )

    def pulls(self, vector: Array) -> Array:
        """Return the misses, in deviations, of all but the readings."""
        places = self.unpacked(vector)[0]
        bent = np.diff((places - self.corners.places)[self.edges], axis=1)[:, 0] / (EDGE_DOUBT * self.lengths[:, None])
        crowding = np.maximum(CROWDED * self.first_room / np.maximum(self.corners.room(places), 1e-9) - 1, 0)
        wells = self.at_wells(places) / (WELL_ERROR * (self.wells.depth + self.spacing))
        return np.concatenate([vector, bent.ravel(), 3 * crowding, wells])

    def misses(self, residuals: list[Array], pulls: Array) -> Array:
        return np.concatenate([*(one / noise for one, noise in zip(residuals, self.noise)), pulls])

    def jacobian(self, vector: Array) -> Array:
        """Return the derivatives of the `misses`, a row to a parameter. Only the bodies that it moves are redone."""
        own, pulls, rows = [self.models(vector, [n]) for n in range(len(self.bodies))], self.pulls(vector), []
        for nudge, parameter in zip(-STEP * np.eye(len(vector)), self.free.tolist()):  # down, away from the ground
            progress.checkpoint()
            moved = [n for n, corners in enumerate(self.members) if parameter // 2 in corners]
            moved = moved or [(parameter - self.corners.places.size) // 5]
            change = [
                after - sum(own[n][row] for n in moved) for row, after in enumerate(self.models(vector + nudge, moved))
            ]
            rows.append(self.misses(self.residuals(change, False), self.pulls(vector + nudge) - pulls) / -STEP)
        return np.array(rows)

    def weigh(self, residuals: list[Array], most_repeats: float) -> None:
        """Take each traverse's noise from what is left of it."""
        floors = [1e-4 * np.nanstd(one.values) for one in self.traverses]
        self.noise = np.maximum(
            [np.sqrt(np.mean(one**2) * min(_repeats(one), most_repeats)) for one in residuals], floors
        )


def _search(problem: _Problem) -> tuple[Array, list[Array]]:
    """Return the best vector, and what it leaves of the readings."""
    vector, damping, every = np.zeros(len(problem.free)), 100.0, range(len(problem.bodies))
    residuals = problem.residuals(problem.models(vector, every))
    for step in progress.steps(range(STEPS)):
        problem.weigh(residuals, MOST_REPEATS)
        misses, jacobian = problem.misses(residuals, problem.pulls(vector)), problem.jacobian(vector)
        normal, gain = jacobian @ jacobian.T, 0.0
        while gain <= 0 and damping < 1e3 * np.trace(normal):
            trial = problem.settled(vector - np.linalg.solve(normal + damping * np.eye(len(vector)), jacobian @ misses))
            if problem.corners.are_sound(problem.unpacked(trial)[0]):
                left = problem.residuals(problem.models(trial, every))
                gain = misses @ misses - np.sum(problem.misses(left, problem.pulls(trial)) ** 2)
            damping *= 0.2 if gain > 0 else 4
        if gain > 0:
            vector, residuals = trial, left
        if gain <= 0 or (gain < SETTLED and step > 3):
            break
    return vector, residuals


def _require_fit_for_fitting(problem: _Problem) -> None:
    for number, body in enumerate(problem.bodies):
        parts = problem.corners.placed(number, body, problem.corners.places).parts
        if not all(outlines.is_simple(part) and all(map(outlines.signed_area, part)) for part in parts):
            raise InputError(tr("The body “{name}” crosses itself, or has no area. Redraw it.", name=body.name))
    if not len(problem.free):
        raise InputError(tr("Every body is fixed, so there is nothing to fit. Clear the field “fixed” of some."))
    if len(problem.free) > MOST_FREE:
        raise InputError(
            tr("The section has over {most} free values. Use fewer corners, or fix some bodies.", most=MOST_FREE)
        )


def fit(
    bodies: Sequence[SectionBody],
    traverses: Sequence[Traverse],
    land: Land,
    degree: int = 1,
    wells: Contacts | None = None,
) -> FittedSection:
    """Return the section that fits the traverses, each with a polynomial regional of this `degree`.

    Corners on the ground stay on it, and the rest under it. No body comes to cross itself. The noise is taken from the
    residuals. The errors are those of a linear fit, and hold only if the drawing has the right bodies.
    """
    problem = _Problem(bodies, traverses, land, degree, wells or Contacts(np.empty(0), np.empty(0), np.empty(0, bool)))
    _require_fit_for_fitting(problem)
    for field in problem.fields:
        field.of(bodies)  # which refuses a reading inside one
    vector, residuals = _search(problem)
    problem.weigh(residuals, np.inf)
    jacobian, errors = problem.jacobian(vector), np.full(len(problem.start), np.nan)
    errors[problem.free] = np.sqrt(np.diag(np.linalg.inv(jacobian @ jacobian.T))) * problem.doubt[problem.free]
    places, rocks = problem.unpacked(vector)
    if len(misses := np.abs(problem.at_wells(places))):
        say = log.warn if np.any(misses > 10 * WELL_ERROR * (problem.wells.depth + problem.spacing)) else log.note
        say(tr("The section meets its {count} wells within {metres:.3g} m.", count=len(misses), metres=misses.max()))
    table = np.column_stack([places, errors[: places.size].reshape(-1, 2)])
    fitted = [problem.body(number, places, rocks) for number in range(len(bodies))]
    return FittedSection(fitted, errors[places.size :].reshape(-1, 5), [table[own] for own in problem.members])


def error_columns(count: int, fits: Sequence[tuple[Sequence[int], FittedSection]]) -> dict[str, Array]:
    """Return the errors of so many bodies, from fits of those with these numbers. They are NaN for what was held.

    `top_err` is that of the highest buried corner's elevation, and `corner_err` the greatest of any corner's place.
    """
    table = np.full((count, 5), np.nan)
    for numbers, fitted in fits:
        for number, rock, corners in zip(numbers, fitted.rock_errors, fitted.corners):
            top = corners[np.where(np.isnan(corners[:, 3]), -np.inf, corners[:, 1]).argmax(), 3]
            table[number] = *rock[:2], rock[2:].max(), top, np.fmax.reduce(corners[:, 2:], axis=None)
    return dict(zip(("dens_err", "susc_err", "rem_err", "top_err", "corner_err"), table.T))
