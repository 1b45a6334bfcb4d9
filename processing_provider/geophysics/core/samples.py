"""Evenly spaced readings in ground metres: a grid, or a profile, which has one axis fewer."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from scipy import ndimage

from . import progress
from .errors import InputError
from .text import tr

if TYPE_CHECKING:
    Array = np.typing.NDArray[Any]
else:
    Array = np.ndarray  # numpy 1.20 has no NDArray
Self = TypeVar("Self", bound="Samples")
SMALLEST_SIDE = 5  # the noise estimate's fourth difference needs as many
ROUNDING = 1e-14  # relative; what interpolation makes of a constant
MEDIAN_TO_DEVIATION = 1.4826  # for a normal variable
FOOT = 0.3048  # metres
HIGHEST_GROUND = 9000  # metres above sea level
BLOCK_CELLS = 3 << 16  # a few arrays of this size fit the cache; with smaller ones, threads wait for the interpreter


@dataclass(frozen=True)
class Layout:
    """How a grid was surveyed: lines `spacing` metres apart along an `azimuth`, or stations, which have none."""

    spacing: float
    azimuth: float | None = None

    def along(self, heading: float) -> float:
        """Metres between readings that a straight line of this azimuth meets; zero along a survey line."""
        if self.azimuth is None:
            return self.spacing
        return self.spacing * abs(float(np.sin(np.radians(heading - self.azimuth))))


@dataclass(frozen=True, eq=False)
class Samples:
    """`values` is NaN in gaps. `steps[a]` is the ground vector of one step along array axis a."""

    values: Array
    steps: Array

    @property
    def ndim(self) -> int:
        return self.values.ndim

    @property
    def shape(self) -> tuple[int, ...]:
        return self.values.shape

    @cached_property
    def known(self) -> Array:
        return np.isfinite(self.values)

    @cached_property
    def spacings(self) -> Array:
        return np.sqrt(np.square(self.steps).sum(axis=1))

    @cached_property
    def spacing(self) -> float:
        """The coarsest spacing, which limits what can be resolved."""
        return float(self.spacings.max())

    @property
    def resolution(self) -> float:
        """Metres between the readings behind the samples. Finer detail is interpolation."""
        return self.spacing

    @property
    def extent(self) -> float:
        """Length of the shortest side."""
        return float((self.spacings * self.shape).min())

    def to_ground(self, index: Array) -> Array:
        """Rows of array indices to rows of metres from the first sample."""
        return index @ self.steps

    @cached_property
    def _per_metre(self) -> Array:
        return 1 / self.steps if self.ndim == 1 else np.linalg.inv(self.steps)

    def to_index(self, position: Array) -> Array:
        return position @ self._per_metre

    def heading(self, azimuth: float) -> Array:
        """A horizontal unit vector's components along the ground axes."""
        raise NotImplementedError

    def with_values(self: Self, values: Array) -> Self:
        return replace(self, values=values)


@dataclass(frozen=True, eq=False)
class Grid(Samples):
    """Ground axes are east and true north. Rows and columns may lie any way round.

    With no `layout`, every cell is taken as a reading.
    """

    layout: Layout | None = None

    @property
    def resolution(self) -> float:
        return max(self.spacing, self.layout.spacing if self.layout else 0.0)

    @classmethod
    def regular(cls, values: Array, east: float, north: float | None = None) -> Grid:
        """Row 0 in the south, column 0 in the west."""
        return cls(values, np.array([[0.0, north or east], [east, 0.0]]))

    def heading(self, azimuth: float) -> Array:
        return np.array([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])


@dataclass(frozen=True, eq=False)
class Profile(Samples):
    """The ground axis is distance along the line. `oversampling` is samples per independent reading.

    `layout` is that of the grid that it was sampled from, if any.
    """

    azimuth: float = 90.0
    oversampling: float = 1.0
    layout: Layout | None = None

    @property
    def resolution(self) -> float:
        return max(self.spacing * max(self.oversampling, 1), self.layout.along(self.azimuth) if self.layout else 0.0)

    @classmethod
    def regular(cls, values: Array, spacing: float, azimuth: float = 90.0, oversampling: float = 1.0) -> Profile:
        return cls(values, np.array([[float(spacing)]]), azimuth, oversampling)

    @property
    def distance(self) -> Array:
        return np.arange(self.values.size) * self.spacing

    def heading(self, azimuth: float) -> Array:
        return np.array([np.cos(np.radians(azimuth - self.azimuth))])


def row_blocks(shape: Sequence[int], cells: int = BLOCK_CELLS) -> list[slice]:
    """Slices of the first axis that each hold about so many cells."""
    rows = max(1, cells // math.prod(shape[1:]))
    if rows > 4:
        rows -= rows % 4  # scipy transforms four lines in the time of one
    return [slice(start, min(start + rows, shape[0])) for start in range(0, shape[0], rows)]


def thinned(values: Array, cells: int = 250_000) -> Array:
    """A regular subset, for statistics that do not need every cell."""
    stride = max(1, int((values.size / cells) ** (1 / values.ndim)))
    return values[(slice(None, None, stride),) * values.ndim]


def quantile(values: Array, share: float) -> float:
    """np.quantile of a flat array with no NaN, less the overhead that outweighs the work on a short profile."""
    place = share * (len(values) - 1)
    parted = np.partition(values, below := int(place))
    low = float(parted[below])
    return low + (place - below) * (float(parted[below + 1 :].min()) - low) if place > below else low


def run_edges(values: Array) -> Array:
    """Where each run of equal values starts in a flat array, and then its length."""
    is_edge = np.ones(len(values) + 1, bool)
    np.not_equal(values[1:], values[:-1], out=is_edge[1:-1])
    return is_edge.nonzero()[0]


def rounded(value: float, digits: int = 3) -> float:
    """A chosen setting as it is logged, so that typing it back gives the same result."""
    return float(f"{value:.{digits}g}")


def require_usable(samples: Samples) -> None:
    """Raises InputError for data that are too small, empty or constant."""
    if min(samples.shape) < SMALLEST_SIDE:
        raise InputError(
            tr(
                "The data are too small: {size} samples, where each side needs at least {least}. "
                "Use a larger area or a finer spacing.",
                size=" × ".join(map(str, samples.shape[::-1])),
                least=SMALLEST_SIDE,
            )
        )
    low, high = np.fmin.reduce(samples.values, axis=None), np.fmax.reduce(samples.values, axis=None)
    require_varied(float(low), float(high))


def all_nodata() -> InputError:
    """The error for data with no readings."""
    return InputError(tr("Every value is nodata. Check the band and the layer's nodata setting."))


def require_varied(low: float, high: float) -> None:
    """Raises InputError unless the lowest and highest readings differ by more than rounding."""
    if np.isnan(low):
        raise all_nodata()
    if high - low <= ROUNDING * abs(high):
        raise InputError(
            tr("The data are constant ({value:g}), so there is no anomaly. Check the band or field.", value=low)
        )


def blank_gaps(result: Array, samples: Samples, blank: bool = True) -> bool:
    """Give a result the samples' gaps, in place. False if it would overflow single precision."""

    def is_stored(rows: slice) -> bool:
        part, gaps = result[rows], np.isnan(samples.values[rows]) if blank else np.False_
        fits = np.abs(part).max() < 1e38 or np.all((np.abs(part) < 1e38) | gaps)
        if gaps.any():
            np.copyto(part, np.nan, where=gaps)
        return bool(fits)

    return all(progress.in_parallel(row_blocks(result.shape), is_stored))


def blurred(values: Array, cells: Array | float) -> Array:
    """Nearly a Gaussian of that deviation, at a cost that does not grow with it. Nothing lies past the border."""
    result = values.copy()
    for axis, width in enumerate(np.broadcast_to(2 * np.asarray(cells, int) + 1, values.ndim).tolist()):
        lines = np.atleast_2d(np.moveaxis(result, axis, -1))

        def blur(block: slice, lines: Array = lines, width: int = width) -> None:
            part = np.ascontiguousarray(lines[block].copy("K"))  # columns turn far faster once they are in the cache
            for _ in range(3):
                part = ndimage.uniform_filter1d(part, width, mode="constant")
            lines[block] = part

        if width > 1:
            progress.in_parallel(row_blocks(lines.shape), blur)
    return result


def dilated(mask: Array, reach: int) -> Array:
    """True within so many cells, along each axis, of a true cell."""
    mask = mask.copy()
    for axis in range(mask.ndim):
        view, done = np.moveaxis(mask, axis, 0), 0
        while done < reach:
            shift = min(done + 1, reach - done)
            before = view.copy(order="K")
            view[shift:] |= before[:-shift]
            view[:-shift] |= before[shift:]
            done += shift
    return mask


def clearance(samples: Samples) -> Array:
    """Metres from each sample to the border or a gap."""
    inner = (slice(1, -1),) * samples.ndim
    return ndimage.distance_transform_edt(np.pad(samples.known, 1), samples.spacings)[inner]
