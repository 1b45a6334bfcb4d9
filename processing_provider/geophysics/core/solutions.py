"""What estimators return: columns of arrays, and what a report needs to show how they came about."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Callable, Protocol

import numpy as np
from scipy import spatial

from . import log, progress
from .pieces import Box
from .samples import Array, Samples
from .text import tr

MAGNETIC, GRAVITY = range(2)
GOOD, FAIR, POOR = 1, 2, 3  # of `quality`
DEPTHS = ("depth", "depth_low", "depth_high", "depth_b0", "depth_b29", "top", "centroid")
LENGTHS = (*DEPTHS, "depth_err")
SPREAD_BATCH = 128  # searches made at once; those of points cleared meanwhile are wasted


def index_range(field_type: int, order: int = 0) -> tuple[int, int]:
    """Structural indices from a contact to a sphere, for a derivative of this order."""
    lowest = order - (field_type == GRAVITY)
    return lowest, lowest + 3


class PlacedSamples(Protocol):
    """Samples, and the index of their first cell in the whole grid."""

    samples: Samples
    origin: Array


class Solutions:
    """A table of sources. `position` is (n, axes), in ground metres from the first sample.

    Each column is (n,). There are always `depth` (metres below the sensor), `depth_err` (one standard error), `si`
    (structural index) and `strike` (degrees), NaN where unknown.
    """

    def __init__(self, position: Array, **columns: Array | float) -> None:
        self.position = position
        defaults: dict[str, Array | float] = dict.fromkeys(("depth", "depth_err", "si", "strike"), np.nan)
        self.columns: dict[str, Array] = {}
        for name, column in {**defaults, **columns}.items():
            self[name] = column

    @classmethod
    def none(cls, ndim: int) -> Solutions:
        return cls(np.empty((0, ndim)))

    @classmethod
    def joined(cls, parts: Sequence[Solutions], ndim: int) -> Solutions:
        parts = [part for part in parts if len(part)]
        if not parts:
            return cls.none(ndim)
        shared = [name for name in parts[0].columns if all(name in part.columns for part in parts)]
        columns = {name: np.concatenate([part[name] for part in parts]) for name in shared}
        return cls(np.concatenate([part.position for part in parts]), **columns)

    def __len__(self) -> int:
        return len(self.position)

    def __getitem__(self, name: str) -> Array:
        return self.columns[name]

    def __setitem__(self, name: str, column: Array | float) -> None:
        values = np.asarray(column)
        self.columns[name] = values if values.ndim else np.full(len(self), column)

    def take(self, which: Array) -> Solutions:
        return Solutions(self.position[which], **{name: column[which] for name, column in self.columns.items()})

    def scaled(self, names: Sequence[str], factor: Array) -> Solutions:
        return Solutions(self.position, **{n: c * factor if n in names else c for n, c in self.columns.items()})

    def passing(self, test: Array, reason: str) -> Solutions:
        """Those that pass a test; the rest are counted in the log under the reason."""
        log.rejected(reason, len(self) - np.count_nonzero(test))
        return self.take(test)

    def passing_all(self, tests: Mapping[str, Array]) -> Solutions:
        """As `passing` with each test in turn, by its reason, but copied once."""
        kept = np.ones(len(self), bool)
        for reason, test in tests.items():
            log.rejected(reason, np.count_nonzero(kept & ~test))
            kept &= test
        return self.take(kept)


@dataclass
class Image:
    """Values by depth below the sensor (first axis) over the data's cells."""

    depths: Array
    values: Array


@dataclass
class Chart:
    """Curves and straight fits for one figure of a report. Each is (label, x, y)."""

    title: str
    x_label: str
    y_label: str
    curves: list[tuple[str, Array, Array]] = field(default_factory=list)
    fits: list[tuple[str, Array, Array]] = field(default_factory=list)
    logarithmic: bool = False  # along x


@dataclass
class Findings:
    """`curves` run along a profile, by label. `ridges` are rows of (distance, height), and go on down to a source."""

    solutions: Solutions
    curves: dict[str, Array] = field(default_factory=dict)
    charts: list[Chart] = field(default_factory=list)
    image: Image | None = None
    ridges: list[Array] = field(default_factory=list)
    model: Array | None = None
    candidates: Solutions | None = None

    @classmethod
    def joined(cls, pieces: Sequence[Findings]) -> Findings:
        """Of a grid's pieces. The charts are those of the first that has any."""
        return cls(
            Solutions.joined([piece.solutions for piece in pieces], 2),
            charts=next((piece.charts for piece in pieces if piece.charts), []),
            candidates=Solutions.joined([piece.candidates for piece in pieces if piece.candidates], 2),
        )

    def of_piece(self, piece: PlacedSamples, box: Box) -> Findings:
        """Only what lies in the part of a piece that it answers for, placed in the whole grid."""
        if np.array_equal(box.stop - box.start, piece.samples.shape):
            return self

        def owned(found: Solutions) -> Solutions:
            found = found.take(box.holds(piece.samples.to_index(found.position)))
            return Solutions(found.position + piece.samples.to_ground(piece.origin), **found.columns)

        return Findings(
            owned(self.solutions), charts=self.charts, candidates=self.candidates and owned(self.candidates)
        )


def strike_of(across: Array) -> Array:
    """Azimuth in [0, 180) of lines square to these (east, north) vectors."""
    return (np.degrees(np.arctan2(across[..., 0], across[..., 1])) + 90) % 180


def across_strike(strike: Array) -> Array:
    """Unit (east, north) vectors, shape (n, 2), square to these azimuths in degrees."""
    angle = np.radians(strike + 90)
    return np.stack([np.sin(angle), np.cos(angle)], axis=-1)


def spread_out(
    position: Array, radius: Array, cost: Array, alike: Callable[[int, Array], Array] | None = None
) -> Array:
    """Indices, in order, of points kept cheapest first, each clearing its radius of the rest that are alike."""
    if not len(position):
        return np.empty(0, int)
    tree, free, kept = spatial.cKDTree(position), np.ones(len(position), bool), []
    order = np.argsort(cost, kind="stable")
    for start in range(0, len(order), SPREAD_BATCH):
        progress.checkpoint()
        batch = order[start : start + SPREAD_BATCH]
        batch = batch[free[batch]]
        if not len(batch):  # scipy 1.5 fails on an empty search
            continue
        for point, near in zip(
            batch.tolist(), tree.query_ball_point(position[batch], radius[batch], return_sorted=False)
        ):
            if free[point]:
                kept.append(point)
                free[np.array(near)[alike(point, np.array(near))] if alike else near] = False
    return np.sort(kept)


def quality_names() -> dict[float, str]:
    """In the user's language."""
    return {GOOD: tr("good"), FAIR: tr("fair"), POOR: tr("poor")}


def method_names() -> dict[str, str]:
    """Short ones, by the ids that the fields `method` and `methods` hold."""
    initials = {"aneul": "AN-EUL", "ispi": "iSPI", **{name: name.upper() for name in ("spi", "elw", "dexp", "cwt")}}
    return {
        **initials,
        "autodepth": tr("Automatic depth"),
        "euler": tr("Euler deconvolution"),
        "locatedeuler": tr("Located Euler deconvolution"),
        "analyticdepth": tr("Analytic-signal depth"),
        "spectrum": tr("Power-spectrum depth"),
        "autodexp": tr("Automatic DEXP"),
        "multiridge": tr("Multiridge analysis"),
        "tiltdepth": tr("Tilt depth"),
        "werner": tr("Werner deconvolution"),
        "eulerinversion": tr("Euler inversion"),
        "curiedepth": tr("Curie depth"),
        "basement": tr("Depth to basement"),
        "clustersolutions": tr("Cluster solutions"),
    }
