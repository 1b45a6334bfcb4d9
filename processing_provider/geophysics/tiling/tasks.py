"""What is done with a grid, or with a piece of one. Each answers for a `box` of its field's cells."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Callable, TypeVar

from ...runtime.translation import tr
from ..core.checks import blank_gaps, require_usable
from ..core.errors import InputError
from ..core.findings import Findings
from ..core.pieces import Box
from ..core.solutions import Solutions
from ..fourier.field import Field
from ..fourier.overview import Overview, Piece
from ..numerics.arrays import Array

Result = TypeVar("Result")
Work = Callable[[Field, Box], Result]


def on_piece(overview: Overview, overlap: int, work: Work[Result], box: Box) -> Result:
    """Return the work's result for a `box` of the whole grid's cells, widened by `overlap` cells."""
    wide = box.grown(overlap, overview.shape)
    return work(Piece(overview, wide), box.within(wide))


def readings_for(overview: Overview, overlap: int, box: Box) -> tuple[Box, list[tuple[Box, Array]]]:
    """Return a piece's box with all the readings that it needs, for a machine that cannot read the grid."""
    windows = overview.boxes_in(*overview.span_of(box.grown(overlap, overview.shape)))
    return box, [(window, overview.read(*window.cells)) for window, _ in windows]


def on_sent_piece(
    overview: Overview, overlap: int, work: Work[Result], sent: tuple[Box, Sequence[tuple[Box, Array]]]
) -> Result:
    """Return `on_piece`, with no other readings than those that were sent."""
    box, windows = sent

    def read(rows: slice, columns: slice) -> Array:
        wanted = Box.of_cells(rows, columns)
        return next(values[wanted.within(held).cells].copy() for held, values in windows if held.covers(wanted))

    overview.read = read
    return on_piece(overview, overlap, work, box)


def on_whole(work: Work[Result], field: Field) -> Result:
    """Return the work's result for a field that is no piece."""
    return work(field, Box.of(field.samples.shape))


@dataclass(frozen=True)
class Task:
    """A profile, with the function to apply to it. Each has its own, since the main field may differ."""

    function: Callable[[Field], Any]
    field: Field

    def do(self) -> Any:
        """Return the function's result. Raise InputError if the profile is too short, empty or constant."""
        require_usable(self.field.samples)
        return self.function(self.field)


def sources(estimator: Callable[[Field], Findings], noise: float, field: Field, box: Box) -> Findings:
    """Return what an estimator finds in a box. `noise` is the standard deviation that a filter has hidden."""
    if not field.samples.known[box.cells].any():
        return Findings(Solutions.none(field.ndim))
    field.allow_for_noise(noise)
    return estimator(field).of_piece(field, box)


def filtered(
    function: Callable[[Field], Array], keeps_gaps: bool, with_rest: bool, field: Field, box: Box
) -> list[Array]:
    """Return a filter's result in a box, with the input's gaps, and if asked for, the readings less that."""
    values = function(field)
    if not blank_gaps(values, field.samples, keeps_gaps):
        raise InputError(tr("The result is too large to store. Use a lower order or milder settings."))
    values = values[box.cells]
    return [values, field.samples.values[box.cells] - values] if with_rest else [values]
