"""Joins overlapping surveys that lie on one lattice, with no step at the seams."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ...runtime import progress
from ...runtime.translation import tr
from ..core import log
from ..numerics.arrays import Array, blurred, thinned

FEWEST_CELLS = 10  # of an overlap
FEATHER, FINEST_SUTURE = 12, 3  # in cells of the coarser survey
WIDEST_SUTURE = 1 / 8  # of a survey's shorter side
UNLIKE, LEAST_CORRELATION = 1.5, 0.5  # a ratio of amplitudes


@dataclass
class SurveyGrid:
    """One survey, whose `values` fill these `cells` of the lattice. `coarseness` is its own cell, in the lattice's."""

    name: str
    values: Array
    cells: tuple[slice, slice]
    coarseness: float


def _suture(mismatch: Array, finest: float) -> Array:
    """A smooth surface that meets the mismatch where there is one, and fades away from it."""
    known, surface = np.isfinite(mismatch), np.zeros(mismatch.shape, np.float32)
    width = max(WIDEST_SUTURE * min(mismatch.shape), finest)
    while width >= finest:
        weight = blurred(known.astype(np.float32), width)
        surface += blurred(np.where(known, mismatch - surface, 0), width) / (weight + 0.1 * weight.max())
        width /= 1.5
    return surface


def _feather(own: Array, other: Array, width: float) -> Array:
    """The share of `own`, which rises from nothing at its edge, and is whole at the other's."""
    if not np.any(other & ~own):
        return own.astype(np.float32)
    inside = ndimage.distance_transform_edt(own | ~other)
    progress.checkpoint()
    room = inside + ndimage.distance_transform_edt(other | ~own) if np.any(own & ~other) else width
    return np.sin(np.pi / 2 * np.minimum(inside / np.clip(room, 1, width), 1)) ** 2


def _warn_if_unlike(piece: SurveyGrid, merged: Array, overlap: Array) -> None:
    """On wavelengths that both surveys resolve."""
    weights = [np.maximum(blurred(overlap.astype(np.float32), n * piece.coarseness), 1e-6) for n in (2, 8)]
    details = []
    for values in (piece.values, merged):
        own = np.where(overlap, values - np.median(thinned(values[overlap])), 0)
        narrow, wide = (blurred(own, n * piece.coarseness) / weight for n, weight in zip((2, 8), weights))
        details.append((narrow - wide)[overlap].astype(float))
    sizes = [float(np.sqrt(np.mean(detail**2))) for detail in details]
    if min(sizes) > 0 and overlap.sum() > 100 * piece.coarseness**2:
        ratio, correlation = sizes[0] / sizes[1], float(np.mean(details[0] * details[1])) / sizes[0] / sizes[1]
        if not 1 / UNLIKE < ratio < UNLIKE or correlation < LEAST_CORRELATION:
            log.warn(
                tr(
                    "Where “{name}” overlaps the others, its anomalies are {ratio:.2g} times theirs, with a "
                    "correlation of {correlation:.2f}. Check its unit, its place and its flying height.",
                    name=piece.name,
                    ratio=ratio,
                    correlation=correlation,
                )
            )


def _add(grid: Array, piece: SurveyGrid) -> float | None:
    """Returns its shift, or None where it overlaps nothing."""
    merged = grid[piece.cells]
    has_old, has_new = np.isfinite(merged), np.isfinite(piece.values)
    if (overlap := has_old & has_new).sum() < FEWEST_CELLS:
        merged[~has_old] = piece.values[~has_old]
        return None
    _warn_if_unlike(piece, merged, overlap)
    shift = float(np.median(thinned((merged - piece.values)[overlap])))
    values = piece.values + shift
    seam = overlap & ndimage.maximum_filter(has_new & ~has_old, 2 * int(2 * FEATHER * piece.coarseness) + 1)
    if seam.any():
        values += _suture(np.where(seam, merged - values, np.nan), FINEST_SUTURE * piece.coarseness)
    share = _feather(has_old, has_new, FEATHER * piece.coarseness)
    merged[:] = np.where(overlap, values + share * (merged - values), np.where(has_old, merged, values))
    return shift


def merge(pieces: Sequence[SurveyGrid], shape: tuple[int, int]) -> Array:
    """Return the surveys as one grid of this shape, at the level of the first.

    The finest is kept as it is. Each next one is shifted to those before, bent to meet them, and blended. Each needs a
    rim of at least one cell.
    """
    grid, shifts = np.full(shape, np.nan, np.float32), {}
    waiting = sorted(range(len(pieces)), key=lambda number: round(pieces[number].coarseness, 1))

    def overlaps(number: int) -> bool:
        return bool(np.isfinite(grid[pieces[number].cells] + pieces[number].values).sum() >= FEWEST_CELLS)

    for done in progress.steps(range(len(pieces))):
        waiting.remove(number := next(filter(overlaps, waiting), waiting[0]))
        if (shift := _add(grid, pieces[number])) is None and done:
            log.warn(
                tr("“{name}” overlaps none of the grids before it, so its level is unknown.", name=pieces[number].name)
            )
        shifts[number] = shift or 0.0
    for number, piece in enumerate(pieces):
        log.note(tr("“{name}” was shifted by {shift:+.6g}.", name=piece.name, shift=shifts[number] - shifts[0]))
    return grid - np.float32(shifts[0])
