"""A grid too large for memory, as pieces that do not depend on one another.

Long waves come from one coarse overview, filtered whole. Each piece filters only what the overview lacks, which
reaches no further than its halo. The overview is a level of the same fill that a whole grid gets, so borders agree.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
from scipy import ndimage

from ...runtime import progress
from ...runtime.caching import cached_property
from ..core.checks import require_usable, require_varied
from ..core.pieces import Box
from ..core.samples import Grid, Layout
from ..numerics.arrays import Array, row_blocks
from ..numerics.interpolation import Sampler
from .field import Field, SurveyRows
from .filling import band_fill, fill
from .filling.levels import widened
from .plane import Plane, margins, regional_plane
from .spectrum import Response, Wavenumbers
from .transform import Rows

Reader = Callable[[slice, slice], Array]
HALO = 40  # overview cells
LONG_WAVES = 0.3 * np.pi  # per overview cell; slow enough to interpolate to four digits
PILOT_SIDE = 1024  # cells; enough for a steady spectrum, and quick to transform
OVERVIEW_BYTES_PER_CELL = 24  # the fill, its spectrum and their copies
PIECE_SHARE = 0.7  # of the budget


@dataclass(frozen=True)
class Readings:
    """A grid that is read a window at a time."""

    read: Reader
    shape: tuple[int, int]
    steps: Array
    layout: Layout | None = None

    def whole(self) -> Field:
        """Return the whole grid as a Field. Raise InputError if it is too small, empty or constant."""
        grid = Grid(self.read(*Box.of(self.shape).cells), self.steps, self.layout)
        require_usable(grid)
        return Field(grid)


class _OnDisk:
    """Enough of an array for picking a few rows and columns."""

    ndim = 2

    def __init__(self, read: Reader, shape: tuple[int, int]) -> None:
        self._read, self.shape = read, shape

    def __getitem__(self, index: tuple[Array, Array]) -> Array:
        rows, columns = (part.ravel() for part in index)
        return np.array([self._read(slice(row, row + 1), slice(0, self.shape[1]))[0, columns] for row in rows.tolist()])


@dataclass(frozen=True)
class Plan:
    """How a grid is cut up. The overview is coarser by 2^`halvings`; `side` and `overlap` are in cells."""

    halvings: int
    side: int  # of a piece's own cells
    overlap: int

    @classmethod
    def within(cls, shape: tuple[int, int], budget: float, bytes_per_cell: float, overlap: int) -> Plan | None:
        """Return a plan that fits a `budget` of bytes, or None. The overview gets a quarter, and one piece most."""
        padded = fill.padded_shape(shape)
        halvings = 1
        while np.prod(padded, dtype=float) / 4**halvings * OVERVIEW_BYTES_PER_CELL > budget / 4:
            halvings += 1
        window = int(np.sqrt(PIECE_SHARE * budget / bytes_per_cell))
        side = window - 2 * (overlap + (HALO + 1) * 2**halvings)
        fits = side >= window / 4 and not any(size % 2**halvings for size in padded)
        return cls(halvings, side, overlap) if fits else None

    def boxes(self, shape: tuple[int, int]) -> list[Box]:
        """Return the cells that each piece answers for."""
        edges = [np.linspace(0, size, -(-size // self.side) + 1).astype(int) for size in shape]
        spans = [list(zip(edge, edge[1:])) for edge in edges]
        return [Box(*np.array([rows, columns]).T) for rows in spans[0] for columns in spans[1]]


def _out_of_reach(rows: slice) -> Array:
    raise LookupError("a worker holds only its own piece of the survey")


class Overview:
    """What all pieces share. It is read once, and never changed."""

    def __init__(
        self, read: Reader, shape: tuple[int, int], steps: Array, plan: Plan, layout: Layout | None = None
    ) -> None:
        self.layout = layout
        self.read, self.shape, self.steps, self.halvings = read, shape, steps, plan.halvings
        self.factor, self.padded = 2**plan.halvings, np.array(fill.padded_shape(shape))
        on_disk: Array = _OnDisk(read, shape)  # type: ignore[assignment]
        self.plane = regional_plane(on_disk)
        self.before = np.array(margins(on_disk, self.plane, self.padded.tolist()))
        coarse = self._coarsened(max(plan.side**2 // (self.padded[1] * self.factor), 1))
        self.pilot = self._pilot(coarse, min(PILOT_SIDE, plan.side))
        self.stencil = band_fill.stencil_of(
            self.padded.tolist(),
            lambda row: self.window(np.array([row, 0]), np.array([row + band_fill.FILTER_LENGTH, self.padded[1]])),
        )
        self.survey = SurveyRows(shape, lambda rows: read(rows, slice(0, shape[1])))
        self.filled = fill.fill(coarse)
        self.field = Field(Grid(self.filled, steps * self.factor), extend=False)
        self.long_waves = self.filtered(lambda wavenumbers: np.ones_like(wavenumbers.k), 1.0)

    def __getstate__(self) -> dict[str, object]:
        """For another machine, which cannot read the grid."""
        return {**vars(self), "read": None, "survey": replace(self.survey, read=_out_of_reach)}

    def _coarsened(self, rows_at_once: int) -> Array:
        coarse = np.empty(self.padded // self.factor, np.float32)
        for top in progress.steps(range(0, len(coarse), rows_at_once)):
            bottom = min(top + rows_at_once, len(coarse))
            strip = self.window(np.array([top * self.factor, 0]), np.array([bottom * self.factor, self.padded[1]]))
            for _ in range(self.halvings):
                strip = fill.halved(strip)
            coarse[top:bottom] = strip
        require_varied(float(np.fmin.reduce(coarse, axis=None)), float(np.fmax.reduce(coarse, axis=None)))
        return coarse

    def _pilot(self, coarse: Array, side: int) -> Field:
        """The best covered window at full resolution; among equals, the one nearest the middle."""
        cover = ndimage.uniform_filter(
            np.isfinite(coarse).astype(np.float32), max(side // self.factor, 1), mode="constant"
        )
        best = np.argwhere(cover >= cover.max() - 1e-3)
        centre = best[np.abs(best - np.array(coarse.shape) / 2).sum(axis=1).argmin()] * self.factor - self.before
        box = Box(centre, centre).grown(side // 2, self.shape)
        return Field(Grid(self.read(*box.cells), self.steps, self.layout))

    def span_of(self, box: Box) -> tuple[Array, Array]:
        """Return the start and stop, on the padded lattice, of a piece with its halo."""
        start = ((box.start + self.before) // self.factor - HALO) * self.factor
        cells = -(-(box.stop + self.before - start) // self.factor) + HALO
        return start, start + self.factor * np.array([fill.fast_length(count) for count in cells.tolist()])

    def boxes_in(self, start: Array, stop: Array) -> Iterator[tuple[Box, Box]]:
        """Yield each box of the grid within a window of the padded, periodic lattice, and its place there."""
        for turn in np.ndindex(3, 3):
            first = start - self.before + (np.array(turn) - 1) * self.padded
            box = Box(np.maximum(first, 0), np.minimum(first + stop - start, self.shape))
            if np.all(box.stop > box.start):
                yield box, box.within(Box(first, first))

    def window(self, start: Array, stop: Array) -> Array:
        """Return the data less their plane, in a window of the padded, periodic lattice; NaN where unknown."""
        lattice = np.full(stop - start, np.nan, np.float32)
        for box, place in self.boxes_in(start, stop):
            values, target, plane = self.read(*box.cells), lattice[place.cells], self.plane_from(box.start)
            for rows in row_blocks(values.shape):
                plane.take_off(values[rows], rows, target[rows])
        return lattice

    def filled_window(self, start: Array, stop: Array) -> Array:
        """Return a `window` with its gaps filled. It must start and stop on the overview's cells."""
        coarse = self.filled
        for axis in (0, 1):
            coarse = coarse.take(np.arange(start[axis] // self.factor, stop[axis] // self.factor), axis, mode="wrap")
        return fill.fill(self.window(start, stop), coarse, self.halvings, self.stencil)

    def plane_from(self, corner: Array) -> Plane:
        """Return the regional plane with its indices counted from this cell."""
        return Plane(self.plane.level + float(self.plane.slope @ corner), self.plane.slope)

    def filtered(self, response: Response, keeps: float) -> Array:
        """Return the long waves under a response, on the overview's cells."""

        def long_waves(wavenumbers: Wavenumbers) -> Array:
            down, across = (np.exp(-((phase / LONG_WAVES) ** 4)) for phase in wavenumbers.phases)
            return response(Wavenumbers([phase / self.factor for phase in wavenumbers.phases], self.steps)) * (
                down * across
            )

        return self.field.apply(long_waves, keeps=keeps)

    def refined(self, coarse: Array, start: Array, stop: Array) -> Array:
        """Return a smooth coarse lattice on the fine cells of a window."""
        for axis in (1, 0):
            place = (np.arange(start[axis], stop[axis]) + 0.5) / self.factor - 0.5
            nodes = np.arange(int(np.floor(place[0])) - 4, int(place[-1]) + 6)
            weights = Sampler((len(nodes),), (place - nodes[0])[:, None], 8).matrix(len(nodes)).astype(np.float32)
            part = coarse.take(nodes, axis, mode="wrap")
            coarse = part @ weights.T if axis else weights @ part
        return coarse


class Piece(Field):
    """A box of a large grid's cells, which behaves as the whole field would there."""

    def __init__(self, overview: Overview, box: Box) -> None:
        super().__init__(Grid(overview.read(*box.cells), overview.steps, overview.layout))
        self._overview, self._box, self.origin, self.dtype = overview, box, box.start, np.dtype(np.float32)
        self._start, self._stop = overview.span_of(box)

    @property
    def pilot(self) -> Field:
        """The overview's pilot, which all pieces share."""
        return self._overview.pilot

    @property
    def survey(self) -> SurveyRows:
        """All the grid's readings."""
        return self._overview.survey

    @cached_property
    def plane(self) -> Plane:
        """The whole grid's regional plane, counted from this piece's corner."""
        return self._overview.plane_from(self._box.start)

    @cached_property
    def padded_shape(self) -> tuple[int, ...]:
        """The shape of the piece with its halo."""
        return tuple((self._stop - self._start).tolist())

    @cached_property
    def _inside(self) -> tuple[slice, ...]:
        return self._box.within(Box(self._start - self._overview.before, self._stop)).cells

    def with_rim(self, width: int) -> Array:
        """Return `Field.with_rim`. Past the halo, the window's edge stands in for the data."""
        return widened(self._overview.filled_window(self._start, self._stop), self._inside, width, "edge")

    def _lattice(self) -> Array:
        """Only the short waves, tapered within the halo."""
        overview = self._overview
        lattice = overview.filled_window(self._start, self._stop)
        lattice -= overview.refined(overview.long_waves, self._start, self._stop)
        ramp = np.sin(np.linspace(0, np.pi / 2, HALO * overview.factor // 2, dtype=np.float32))[:, None] ** 2
        for side in (lattice, lattice[::-1], lattice.T, lattice.T[::-1]):
            side[: len(ramp)] *= ramp
        return lattice

    def filtered_rows(self, response: Response, keeps: float) -> Rows:
        """Return the rows under a response: the piece's short waves, and the overview's long ones."""
        overview = self._overview
        start, stop = self._box.start + overview.before, self._box.stop + overview.before
        long_waves = overview.refined(overview.filtered(response, keeps), start, stop)
        short_waves = super().filtered_rows(response, keeps)
        return lambda rows: short_waves(rows) + long_waves[rows]
