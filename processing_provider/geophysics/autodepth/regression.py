"""The regressions that turn features into a depth and its interval, fitted on simulated surveys.

Each is a small network with two hidden layers, fitted by quantile regression (Koenker and Bassett 1978).
`scripts/train.sh` makes them, and docs/automatic-depth.md says how.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Callable

import numpy as np
from scipy import special

from ..core.solutions import Solutions
from ..numerics.arrays import Array

WEIGHTS = Path(__file__).with_name("calibration.npz")
KINDS = {1: "profile", 2: "grid"}  # by number of axes
TOLERANCE = 0.005  # of a feature; far above rounding, and far below what would move a depth
Features = dict[str, Array]  # by name, each (places,) or (places, n)


def stacked(features: Features) -> Array:
    """Return the features side by side, as (places, columns)."""
    return np.column_stack(list(features.values()))


def column_names(features: Features) -> list[str]:
    """Return the name of each column of `stacked`."""
    return [name for name, values in features.items() for _ in range(np.size(values[0]))]


@dataclass
class Estimate:
    """The 5%, 50% and 95% points of ln(true depth / guess), and the chances of the regression's yes-or-no questions."""

    low: Array
    middle: Array
    high: Array
    chances: Array

    def applied_to(self, found: Solutions, guess: Array) -> Solutions:
        """Return the solutions with the depth and interval that follow from a guess in metres, and a `chance`."""
        depths = {"depth": self.middle, "depth_low": self.low, "depth_high": self.high}
        revised = {name: guess * np.exp(ratio) for name, ratio in depths.items()}
        return found.with_columns(**revised, chance=self.chances[0])


@dataclass
class Regression:
    """A network whose layers are matrices, each with its constant as the last row.

    So that the interval holds on other surveys, each side is multiplied by `widening`, and `margin` is added to it.
    """

    layers: list[Array]
    widening: float = 1.0
    margin: float = 0.0

    def hidden(self, features: Features) -> Array:
        """Return the last hidden layer, as (places, units)."""
        values = stacked(features).astype(np.float32)
        for layer in self.layers[:-1]:
            values = np.maximum(values @ layer[:-1] + layer[-1], 0)
        return values

    def __call__(self, features: Features, unit: Array | float = 1.0) -> Estimate:
        """Return the estimate for each place. The network's logarithms count in `unit`."""
        return self.estimate(self.hidden(features), unit)

    def estimate(self, hidden: Array, unit: Array | float = 1.0) -> Estimate:
        """Return the estimate that follows from the last `hidden` layer."""
        outputs = (hidden @ self.layers[-1][:-1] + self.layers[-1][-1]).astype(float)
        middle = unit * outputs[:, 0]
        below, above = unit * self.widening * np.exp(np.minimum(outputs[:, 1:3], 1)).T + self.margin
        return Estimate(middle - below, middle, middle + above, special.expit(outputs[:, 3:]).T)


@dataclass(frozen=True)
class Stored:
    """A regression in a file, beside the names of its features and their fingerprint.

    The fingerprint is what `example` gave at training: the features of a fixed, made-up survey. Weights mean nothing
    for other features, so they load only while the code still gives the same.
    """

    file: Path
    name: str
    example: Callable[[], Features]

    def entries(self, regression: Regression) -> dict[str, Array]:
        """Return the arrays that keep a regression, which was fitted on today's features, in the file."""
        example = self.example()
        return {
            **{f"{self.name} {number}": layer for number, layer in enumerate(regression.layers)},
            f"{self.name} widening": np.array([regression.widening, regression.margin]),
            f"{self.name} features": np.array(column_names(example)),
            f"{self.name} fingerprint": stacked(example).astype(np.float32),
        }

    def read(self) -> Regression:
        """Return the regression from its file. Raise RuntimeError if it was fitted on other features."""
        with np.load(self.file, allow_pickle=False) as file:
            parts = ("0", "1", "2", "widening", "features", "fingerprint")
            *layers, widening, names, fingerprint = (file[f"{self.name} {part}"] for part in parts)
        example = self.example()
        if names.tolist() != column_names(example):
            changed = ["the names or their order"]
        else:
            changed = sorted(set(names[~np.isclose(stacked(example), fingerprint, 0, TOLERANCE).all(axis=0)]))
        if changed:
            raise RuntimeError(
                f"The regression “{self.name}” of {self.file.parent.name} was fitted on other features. These differ: "
                f"{', '.join(changed)}. Undo the change, or fit it again with scripts/train.sh."
            )
        return Regression(layers, *widening.tolist())


loaded = cache(Stored.read)


def by_axes(file: Path, stage: str, example: Callable[[int], Features]) -> dict[int, Stored]:
    """Return a stage's regressions for profiles and for grids, by number of axes, which `example` takes too."""
    return {ndim: Stored(file, f"{kind} {stage}", partial(example, ndim)) for ndim, kind in KINDS.items()}
