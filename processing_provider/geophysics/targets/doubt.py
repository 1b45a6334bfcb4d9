"""How far a fit can be trusted: other bodies that fit, and a calibration on rough bodies that none of them matches."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ..numerics.arrays import Array
from . import fitting
from .fitting import Fit
from .shapes import ELLIPSOID, Solids

DRAWS, WALK = 48, 14  # bodies, and the steps that each takes
TEMPERATURE, SHAPE_TEMPERATURE = 2.0, 4.0  # of χ² and of the evidence: no real body has any of the shapes
SURE_PART, COPIES = 0.75, 4  # of a body's length and extent
WANDER, DOUBTFUL_TOP = 0.08, 0.4  # of its distance from the sensor
# `scripts/benchmark.sh target_accuracy calibrate` prints these four. Each weighs the terms that `Signs` gives it.
TOP = (0.09, 0.54, 0.17, 0.04, 0.17)
ATTITUDE = (0.28, 1.01, 111.12, 0.0)
ENTRY = (0.15, 0.2, 0.92, 0.07)
CHANCE = (-2.56, -3.03)
SUREST_ATTITUDE, SUREST_HIT = 4.0, 0.98  # degrees, and a chance; a few hundred bodies can vouch for no more
# A broad patch of shallower rock gives an anomaly that fits as a deep body. Below this contrast an anomaly may be one,
# and the interval's shallow end rises by so much for each unit of 1 / contrast. That makes it hold on rough basement.
ALONE, PATCHY = 5.5, 4.0


def likely_bodies(fits: list[Fit], whitening: Array, random: np.random.Generator) -> list[Solids]:
    """Return about DRAWS bodies that fit, shared among the models by their evidence."""
    odds = np.exp((np.array([fit.evidence for fit in fits]) - fits[0].evidence) / SHAPE_TEMPERATURE)
    counts = np.rint(DRAWS * odds / odds.sum()).astype(int).tolist()
    return [
        fit.model.solids(fitting.draws(fit, whitening, count, WALK, TEMPERATURE, random))
        for fit, count in zip(fits, counts)
        if count > 2
    ]


def roughened(bodies: Solids, distance: float, random: np.random.Generator) -> Solids:
    """Return several copies of each body, a little out of place and without its edges, where real ones pinch out."""
    copies = bodies.take(np.tile(np.arange(len(bodies)), COPIES))
    # A deep root is no reason to doubt more of the top.
    lost = np.minimum(1 - SURE_PART, DOUBTFUL_TOP * distance / np.linalg.norm(copies.axes[:, :, 2], axis=1))
    copies = copies.moved(copies.axes[:, :, 2] * (lost - 1 + SURE_PART)[:, None] * (bodies.shape != ELLIPSOID))
    return replace(copies, axes=copies.axes * (SURE_PART, 1, SURE_PART)).moved(
        random.normal(0, WANDER * distance, (len(copies), 3))
    )


@dataclass(frozen=True)
class Signs:
    """What tells how far a fit is out. Lengths count in ln of the distance from the sensor, and angles in degrees.

    `top`, `attitude` and `entry` are the scatter of the likely bodies, and `hits` the share of them that the hole cuts.
    `misfit` is the share of the anomaly that is left, and `coarseness` the readings' spacing over their distance.
    `rival` is how much deeper the other kind of top lies, level or round, and `contrast` is the anomaly's.
    """

    top: float
    attitude: float
    entry: float
    hits: float
    misfit: float
    coarseness: float
    rival: float
    contrast: float

    def _error(self, scatter: float, weights: Sequence[float]) -> float:
        return float(np.dot([1, scatter, self.misfit, self.coarseness], np.abs(weights)))

    def top_errors(self, weights: Sequence[float] = TOP) -> Array:
        """Return how far the top's 90% interval reaches up and down, for a discrete body."""
        return self._error(self.top, weights[:-1]) + abs(weights[-1]) * np.maximum([-self.rival, self.rival], 0)

    @property
    def if_no_body(self) -> Array:
        """What the intervals reach further up and down, since the anomaly may be no body's at all."""
        return np.array([PATCHY * max(1 / self.contrast - 1 / ALONE, 0), 0])

    def attitude_error(self, weights: Sequence[float] = ATTITUDE) -> float:
        """Return the angle within which two in three bodies lie."""
        return float(np.clip(self._error(self.attitude, weights), SUREST_ATTITUDE, 90))

    def entry_error(self, weights: Sequence[float] = ENTRY) -> float:
        """Return the half-width of the entry's 90% interval."""
        return self._error(self.entry, weights)

    def chance(self, weights: Sequence[float] = CHANCE) -> float:
        """Return the chance that the hole hits the real body. It is never more than the share of `hits`."""
        terms = [1, np.log(0.05 + self.top + self.misfit / 2)]
        return min(self.hits * float(special.expit(np.dot(terms, weights))), SUREST_HIT)
