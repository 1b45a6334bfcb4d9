"""The table of sources that every estimator returns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ..numerics.arrays import Array
from . import log

MAGNETIC, GRAVITY = range(2)


def index_range(field_type: int, order: int = 0) -> tuple[int, int]:
    """Structural indices from a contact to a sphere, for a derivative of this order."""
    lowest = order - (field_type == GRAVITY)
    return lowest, lowest + 3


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


def strike_of(across: Array) -> Array:
    """Azimuth in [0, 180) of lines square to these (east, north) vectors."""
    return (np.degrees(np.arctan2(across[..., 0], across[..., 1])) + 90) % 180


def across_strike(strike: Array) -> Array:
    """Unit (east, north) vectors, shape (n, 2), square to these azimuths in degrees."""
    angle = np.radians(strike + 90)
    return np.stack([np.sin(angle), np.cos(angle)], axis=-1)
