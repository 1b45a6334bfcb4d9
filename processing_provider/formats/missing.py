"""Codes that stand for "no reading" and "no position", such as 99999 and 0, 0.

A usual code counts only where it stands apart from all else in its column, since a true reading may be -999.
"""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr
from . import numbers

ABSURD = 1e30
LONG = 9000  # from here up, a code is unlikely to be met by chance
APART_IF_LONG, APART_IF_SHORT = (0.1, 0.1), (2.0, 0.5)  # from the rest, in their range and in its own size
LEAST_TOTAL, TOTAL_SPREAD = 15_000, 1.5  # of a total field or absolute gravity, which cannot be 0
FAR_DEGREES, FAR_METRES, FAR_SPANS = 1.0, 100_000.0, 100.0  # of a survey from 0, 0
SAMPLE = 20_000


def _usual() -> Array:
    nines = [
        float("9" * whole + "." + "9" * part) for whole in range(2, 13) for part in range(9) if 2 < whole + part < 15
    ]
    exact = np.array([*nines, 999.25, 88888, 88888.8, 88888.88])
    single = exact.astype(np.float32).astype(float)
    sizes = np.concatenate([exact, single[np.log10(single) % 1 > 0]])
    return np.unique([*sizes[sizes > 100], *-sizes, -32767, -32768])


USUAL = _usual()


def _is_usual(values: Array) -> Array:
    low, high = np.fmin.reduce(values, initial=np.inf), np.fmax.reduce(values, initial=-np.inf)
    return np.isin(values, USUAL[(low <= USUAL) & (high >= USUAL)]) | (np.abs(values) >= ABSURD)


@dataclass(frozen=True)
class Codes:
    """Those that the user named, and whether to look for the usual ones too."""

    named: tuple[float, ...] = ()
    usual: bool = True

    @classmethod
    def typed(cls, text: str | None) -> Codes:
        words = re.findall(r"[^\s,;،]+", (text or "").lower())
        named = [numbers.parse(word) for word in words if word != "none"]
        if not np.isfinite(np.array(named, float)).all():
            raise InputError(tr("MISSING is “{value}”. Give numbers such as -1 or 9.99, or the word none.", value=text))
        return cls(tuple(np.array(named, float).tolist()), "none" not in words)


class Tally:
    """Sees a column in parts. `sample` is spread evenly over it."""

    def __init__(self, codes: Codes) -> None:
        self._codes, self._stride = codes, 1
        with np.errstate(over="ignore"):
            self._named = [*codes.named, *np.array(codes.named, np.float32).tolist()]
        self._counts: Counter[float] = Counter()
        self._low, self._high, self.sample = np.inf, -np.inf, np.empty(0)

    def add(self, values: Array) -> Array:
        """Returns which are finite and like no code."""
        finite = np.isfinite(values)
        suspect = finite & (_is_usual(values) | np.isin(values, self._named))
        counted = values[suspect | (values == 0)]
        self._counts.update(dict(zip(*(part.tolist() for part in np.unique(counted, return_counts=True)))))
        rest = values[finite & ~suspect]
        self._low, self._high = rest.min(initial=self._low), rest.max(initial=self._high)
        self.sample = np.concatenate([self.sample, values[finite][:: self._stride]])
        while len(self.sample) > SAMPLE:
            self.sample, self._stride = self.sample[::2], 2 * self._stride
        return finite & ~suspect

    def _is_total_field(self) -> bool:
        readings = self.sample[(self.sample != 0) & ~_is_usual(self.sample)]
        if not len(readings):
            return False
        low, high = np.percentile(readings, [10, 90])
        return bool(low > LEAST_TOTAL and high < TOTAL_SPREAD * low)

    def _stands_apart(self, code: float) -> bool:
        if code == 0:
            return self._is_total_field()
        if self._low > self._high or abs(code) >= ABSURD:
            return abs(code) > LONG
        ranges, sizes = APART_IF_LONG if abs(code) > LONG else APART_IF_SHORT
        readings = self.sample[(self.sample != 0) & ~_is_usual(self.sample)] if self._is_total_field() else None
        low, high = (self._low, self._high) if readings is None else np.percentile(readings, [10, 90])
        return bool(max(low - code, code - high) > max(ranges * (high - low), sizes * abs(code)))

    def found(self) -> dict[float, int]:
        """The codes, and how often each was met."""
        return {
            code: count
            for code, count in self._counts.items()
            if code in self._named or (self._codes.usual and self._stands_apart(code))
        }


def warn_of(found: dict[float, int], name: str) -> None:
    if found:
        log.warn(
            tr(
                "In “{name}”, {count} values are codes for “missing” ({codes}), and were left out. If they are real, "
                "set MISSING to none.",
                name=name,
                count=sum(found.values()),
                codes=", ".join(f"{code:.10g}" for code in sorted(found)[:6]),
            )
        )


def readings(values: Array, name: str, codes: Codes) -> Array:
    """With NaN for the codes."""
    tally = Tally(codes)
    tally.add(values)
    warn_of(found := tally.found(), name)
    return np.where(np.isin(values, list(found)), np.nan, values)


class Places:
    """Sees a survey's positions in parts. After `settle`, `placed` blanks those that are codes."""

    def __init__(self, codes: Codes) -> None:
        self._usual = codes.usual
        self._axes = [Tally(Codes(tuple(filter(None, codes.named)), codes.usual)) for _ in range(2)]
        self._low, self._high = np.full(2, np.inf), np.full(2, -np.inf)
        self.count = self.on_globe = self.at_origin = 0
        self._found: list[list[float]] = [[], []]
        self._no_origin = False

    def add(self, points: Array) -> None:
        x, y = np.ascontiguousarray(points.T)  # numpy is slow along an axis of two
        plain, at_origin = self._axes[0].add(x) & self._axes[1].add(y), (x == 0) & (y == 0)
        rest = np.array([x[plain & ~at_origin], y[plain & ~at_origin]])
        self.at_origin += int(np.count_nonzero(at_origin))
        self.count += rest.shape[1]
        self.on_globe += int(np.count_nonzero(is_on_globe(rest.T)))
        self._low = np.minimum(self._low, rest.min(axis=1, initial=np.inf))
        self._high = np.maximum(self._high, rest.max(axis=1, initial=-np.inf))

    def _is_far_from_origin(self, in_degrees: bool) -> bool:
        away = float(np.hypot(*np.maximum(np.maximum(self._low, -self._high), 0)))
        span = float(np.hypot(*(self._high - self._low)))
        return away > (FAR_DEGREES if in_degrees else FAR_METRES) or (self.count > 2 and away > FAR_SPANS * span > 0)

    def settle(self, in_degrees: bool) -> None:
        found = [{code: count for code, count in axis.found().items() if code} for axis in self._axes]
        self._found = [list(axis) for axis in found]
        self._no_origin = self._usual and self.count > 0 and self._is_far_from_origin(in_degrees)
        if count := max(sum(axis.values()) for axis in found) + self._no_origin * self.at_origin:
            log.warn(
                tr(
                    "{count} positions are codes for “no fix”, such as 0, 0 or -9999, and were left out. If they are "
                    "real, set MISSING to none.",
                    count=count,
                )
            )

    def placed(self, points: Array) -> Array:
        lost = np.isin(points[:, 0], self._found[0]) | np.isin(points[:, 1], self._found[1])
        lost |= self._no_origin & (points[:, 0] == 0) & (points[:, 1] == 0)
        return np.where(lost[:, None], np.nan, points)


def is_on_globe(points: Array) -> Array:
    """Which could be longitude and latitude."""
    return (np.abs(points[:, 0]) <= 360) & (np.abs(points[:, 1]) <= 90)


def positions(points: Array, in_degrees: bool, codes: Codes) -> Array:
    """With NaN for the codes."""
    places = Places(codes)
    places.add(points)
    places.settle(in_degrees)
    return places.placed(points)
