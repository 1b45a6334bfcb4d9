"""An estimator's solutions, with what a report needs to show how they came about."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from ..numerics.arrays import Array
from .pieces import Box
from .samples import Samples
from .solutions import Solutions


class PlacedSamples(Protocol):
    """A piece's samples, and the index of their first cell in the whole grid."""

    samples: Samples
    origin: Array


@dataclass
class Image:
    """An image of `values` by depth below the sensor, in metres (first axis), over the data's cells."""

    depths: Array
    values: Array


@dataclass
class Chart:
    """The curves and straight fits of one figure of a report. Each is (label, x, y)."""

    title: str
    x_label: str
    y_label: str
    curves: list[tuple[str, Array, Array]] = field(default_factory=list)
    fits: list[tuple[str, Array, Array]] = field(default_factory=list)
    logarithmic: bool = False  # along x


def source_names(position: Array) -> list[str]:
    """Return a chart's label for each of (n, axes) ground metres."""
    return [", ".join(f"{x:.0f}" for x in place) + " m" for place in position]


@dataclass
class Findings:
    """What an estimator returns: its `solutions`, and whatever else it has to show.

    `curves` run along a profile, by label. `ridges` are rows of (distance, height) in metres, and go on down to a
    source. `model` is the fitted field, and `candidates` are the single methods' solutions. `variants` are the
    solutions for other settings, by index and window.
    """

    solutions: Solutions
    curves: dict[str, Array] = field(default_factory=dict)
    charts: list[Chart] = field(default_factory=list)
    image: Image | None = None
    ridges: list[Array] = field(default_factory=list)
    model: Array | None = None
    candidates: Solutions | None = None
    variants: dict[tuple[float, int], Solutions] = field(default_factory=dict)

    @classmethod
    def joined(cls, pieces: Sequence[Findings]) -> Findings:
        """Return the findings of a grid's pieces as one. Charts and variants are those of the first that has any."""
        return cls(
            Solutions.joined([piece.solutions for piece in pieces], 2),
            charts=next((piece.charts for piece in pieces if piece.charts), []),
            variants=next((piece.variants for piece in pieces if piece.variants), {}),
            candidates=Solutions.joined([piece.candidates for piece in pieces if piece.candidates], 2),
        )

    def of_piece(self, piece: PlacedSamples, box: Box) -> Findings:
        """Return only what lies in the box that a piece answers for, placed in the whole grid."""
        if np.array_equal(box.stop - box.start, piece.samples.shape):
            return self

        def owned(found: Solutions) -> Solutions:
            found = found.take(box.holds(piece.samples.to_index(found.position)))
            return found.moved_to(found.position + piece.samples.to_ground(piece.origin))

        candidates = self.candidates and owned(self.candidates)
        return Findings(owned(self.solutions), charts=self.charts, candidates=candidates, variants=self.variants)
