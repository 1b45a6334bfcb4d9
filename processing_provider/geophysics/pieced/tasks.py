"""What is done with a grid, or with a piece of one. Each answers for a `box` of its field's cells."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Callable, TypeVar

from ..core.errors import InputError
from ..core.pieces import Box
from ..core.samples import Array, blank_gaps, require_usable
from ..core.solutions import Findings, Solutions
from ..core.text import tr
from ..fourier.field import Field, fill_together
from ..fourier.overview import Overview, Piece

Result = TypeVar("Result")
Work = Callable[[Field, Box], Result]
Parcel = tuple[Callable[[Field], Any], Field]  # a profile with its own task, since the main field may differ


def on_piece(overview: Overview, overlap: int, work: Work[Result], box: Box) -> Result:
    """`box` is in the whole grid's cells."""
    wide = box.grown(overlap, overview.shape)
    return work(Piece(overview, wide), box.within(wide))


def parcel_of(overview: Overview, overlap: int, box: Box) -> tuple[Box, list[tuple[Box, Array]]]:
    """A piece with all the readings that it needs, for a machine that cannot read the grid."""
    windows = overview.boxes_in(*overview.span_of(box.grown(overlap, overview.shape)))
    return box, [(window, overview.read(*window.cells)) for window, _ in windows]


def on_parcel(
    overview: Overview, overlap: int, work: Work[Result], parcel: tuple[Box, Sequence[tuple[Box, Array]]]
) -> Result:
    """`on_piece`, with no other readings than the parcel's."""
    box, windows = parcel

    def read(rows: slice, columns: slice) -> Array:
        wanted = Box.of_cells(rows, columns)
        return next(values[wanted.within(held).cells].copy() for held, values in windows if held.covers(wanted))

    overview.read = read
    return on_piece(overview, overlap, work, box)


def on_whole(work: Work[Result], field: Field) -> Result:
    """For a field that is no piece."""
    return work(field, Box.of(field.samples.shape))


def on_profile(parcel: Parcel) -> Any:
    """What the profile's task gives."""
    task, field = parcel
    require_usable(field.samples)
    return task(field)


def as_a_batch(parcels: Iterable[Parcel | None]) -> None:
    """For profiles that one process will solve in turn. They must travel there together."""
    fill_together([parcel[1] for parcel in parcels if parcel])


def sources(estimator: Callable[[Field], Findings], noise: float, field: Field, box: Box) -> Findings:
    """`noise` is that which a filter has hidden."""
    if not field.samples.known[box.cells].any():
        return Findings(Solutions.none(field.ndim))
    field.allow_for_noise(noise)
    return estimator(field).of_piece(field, box)


def filtered(
    function: Callable[[Field], Array], keeps_gaps: bool, with_rest: bool, field: Field, box: Box
) -> list[Array]:
    """With the input's gaps: the result and, if asked for, the readings less the result."""
    values = function(field)
    if not blank_gaps(values, field.samples, keeps_gaps):
        raise InputError(tr("The result is too large to store. Use a lower order or milder settings."))
    values = values[box.cells]
    return [values, field.samples.values[box.cells] - values] if with_rest else [values]
