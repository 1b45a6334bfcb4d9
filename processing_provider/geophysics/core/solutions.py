"""The table of sources that every estimator returns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ..numerics.arrays import Array
from . import log
from .columns import PUBLISHED
from .working_columns import WORKING

MAGNETIC, GRAVITY = range(2)
DECLARED = {**PUBLISHED, **WORKING}
_DTYPE_KINDS = {float: "fiu", int: "fiu", bool: "b", str: "O"}  # whole numbers are floats where some may be NaN


def index_range(field_type: int, order: int = 0) -> tuple[int, int]:
    """Return the structural indices of a contact and of a sphere, for a derivative of this order."""
    lowest = order - (field_type == GRAVITY)
    return lowest, lowest + 3


class Solutions:
    """A table of sources. `position` is (n, axes), in ground metres from the first sample.

    Each column has n rows, and is declared with its type and unit in `columns` or `working_columns`. There are always
    `depth` (metres below the sensor), `depth_err`, `si` and `strike`, NaN where unknown. A method sets columns while it
    builds its table. Whatever changes the frame or a unit returns a new table.
    """

    def __init__(self, position: Array, **columns: Array | float | str) -> None:
        self.position = position
        self.columns: dict[str, Array] = {}
        for name, column in {"depth": np.nan, "depth_err": np.nan, "si": np.nan, "strike": np.nan, **columns}.items():
            self[name] = column

    @classmethod
    def _of_checked(cls, position: Array, columns: dict[str, Array]) -> Solutions:
        found = cls.__new__(cls)
        found.position, found.columns = position, columns
        return found

    @classmethod
    def none(cls, ndim: int) -> Solutions:
        """Return an empty table with so many axes."""
        return cls(np.empty((0, ndim)))

    @classmethod
    def joined(cls, parts: Sequence[Solutions], ndim: int) -> Solutions:
        """Return the rows of all the parts, with the columns that every part with rows has."""
        parts = [part for part in parts if len(part)]
        if not parts:
            return cls.none(ndim)
        shared = [name for name in parts[0].columns if all(name in part.columns for part in parts)]
        columns = {name: np.concatenate([part[name] for part in parts]) for name in shared}
        return cls._of_checked(np.concatenate([part.position for part in parts]), columns)

    def __len__(self) -> int:
        return len(self.position)

    def __getitem__(self, name: str) -> Array:
        return self.columns[name]

    def __setitem__(self, name: str, column: Array | float | str) -> None:
        """Set a declared column, from an array or from one value for all rows."""
        kind = DECLARED[name].kind
        values = np.asarray(column, object if kind is str else None)
        values = values if values.ndim else np.full(len(self), values)
        if len(values) != len(self) or (len(self) and values.dtype.kind not in _DTYPE_KINDS[kind]):
            raise TypeError(f"{name} takes {len(self)} of {kind.__name__}, not {len(values)} of {values.dtype}")
        self.columns[name] = values

    def strongest_first(self) -> Array:
        """Return the rows by any amplitude, then by quality, and then by the relative width of the interval."""
        spread = self["depth_high"] - self["depth_low"] if "depth_low" in self.columns else self["depth_err"]
        quality, amplitude = (np.nan_to_num(self.or_unknown(name)) for name in ("quality", "amplitude"))
        return np.lexsort((np.nan_to_num(spread / np.maximum(self["depth"], 1e-3), nan=np.inf), quality, -amplitude))

    def or_unknown(self, name: str) -> Array:
        """Return a column, or where the table lacks it, NaN for numbers and None for text."""
        if name in self.columns:
            return self.columns[name]
        return np.full(len(self), None if DECLARED[name].kind is str else np.nan)

    def moved_to(self, position: Array) -> Solutions:
        """Return the same rows at these (n, axes) positions, which may be in another frame."""
        return self._of_checked(position, dict(self.columns))

    def with_columns(self, **columns: Array | float | str) -> Solutions:
        """Return the table with these columns added or replaced."""
        found = self.moved_to(self.position)
        for name, column in columns.items():
            found[name] = column
        return found

    def without(self, *names: str) -> Solutions:
        """Return the table less these columns."""
        return self._of_checked(self.position, {name: one for name, one in self.columns.items() if name not in names})

    def scaled(self, names: Sequence[str], factor: Array) -> Solutions:
        """Return the table with those of these columns that it has multiplied by a factor."""
        return self.with_columns(**{name: self[name] * factor for name in names if name in self.columns})

    def take(self, which: Array) -> Solutions:
        """Return a copy of the rows that a mask or an array of indices picks."""
        return self._of_checked(self.position[which], {name: column[which] for name, column in self.columns.items()})

    def passing(self, test: Array, reason: str) -> Solutions:
        """Return the rows where the mask `test` holds. The rest are counted in the log under the reason."""
        log.rejected(reason, len(self) - np.count_nonzero(test))
        return self.take(test)

    def passing_all(self, tests: Mapping[str, Array]) -> Solutions:
        """Return the rows that pass every test. Each of the rest is counted under the first reason that it fails."""
        kept = np.ones(len(self), bool)
        for reason, test in tests.items():
            log.rejected(reason, np.count_nonzero(kept & ~test))
            kept &= test
        return self.take(kept)


def strike_of(across: Array) -> Array:
    """Return the azimuths, in degrees from 0 to 180, of lines square to these (..., 2) vectors of east and north."""
    return (np.degrees(np.arctan2(across[..., 0], across[..., 1])) + 90) % 180


def across_strike(strike: Array) -> Array:
    """Return unit vectors of east and north, of shape (n, 2), square to these azimuths in degrees."""
    angle = np.radians(strike + 90)
    return np.stack([np.sin(angle), np.cos(angle)], axis=-1)
