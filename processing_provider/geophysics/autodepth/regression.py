"""The regressions that turn measurements into a depth and its interval, fitted on simulated surveys.

Each is a small network with two hidden layers, fitted by quantile regression (Koenker and Bassett 1978).
`scripts/benchmark.sh calibrate` makes them, and docs/automatic-depth.md says how.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from scipy import special

from ..core.solutions import Solutions
from ..numerics.arrays import Array

WEIGHTS = Path(__file__).with_name("calibration.npz")


@dataclass
class Estimate:
    """The 5%, 50% and 95% points of ln(true depth / guess), and the chances of the regression's yes-or-no questions."""

    low: Array
    middle: Array
    high: Array
    chances: Array

    def applied_to(self, found: Solutions, guess: Array) -> Solutions:
        """A copy, with `depth`, `depth_low` and `depth_high` and the first `chance`."""
        depths = {"depth": self.middle, "depth_low": self.low, "depth_high": self.high}
        revised = {name: guess * np.exp(ratio) for name, ratio in depths.items()}
        return found.with_columns(**revised, chance=self.chances[0])


@dataclass
class Regression:
    """Each layer is a matrix whose last row is its constant.

    So that the interval holds on other surveys, each side is multiplied by `widening`, and `margin` is added to it.
    """

    layers: list[Array]
    widening: float = 1.0
    margin: float = 0.0

    def outputs(self, measurements: Array) -> Array:
        values = measurements.astype(np.float32)
        for layer in self.layers[:-1]:
            values = np.maximum(values @ layer[:-1] + layer[-1], 0)
        return (values @ self.layers[-1][:-1] + self.layers[-1][-1]).astype(float)

    def __call__(self, measurements: Array, unit: Array | float = 1.0) -> Estimate:
        """From (places, measurements). The network's logarithms count in `unit`."""
        outputs = self.outputs(measurements)
        middle = unit * outputs[:, 0]
        below, above = unit * self.widening * np.exp(np.minimum(outputs[:, 1:3], 1)).T + self.margin
        return Estimate(middle - below, middle, middle + above, special.expit(outputs[:, 3:]).T)


@cache
def named(name: str, file: Path = WEIGHTS) -> Regression:
    """One that the calibration stored."""
    with np.load(file, allow_pickle=False) as stored:
        return Regression([stored[f"{name} {number}"] for number in range(3)], *stored[f"{name} widening"].tolist())
