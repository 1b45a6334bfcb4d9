"""Magnetic basement under a grid that is worked in pieces.

The surface varies slowly. So the pieces' estimates are blended on coarser cells, which fit in memory and can be tied to
the wells as one, and the result is spread over the grid's own cells a strip at a time.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..basement import magnetic
from ..core.checks import require_usable
from ..core.pieces import Box
from ..core.samples import Grid
from ..core.solutions import Solutions
from ..fourier.field import Field
from ..fourier.overview import Readings
from ..numerics.arrays import Array

BLEND = 64  # cells to each side of a seam; a step there would look like a fault
FINEST_STRIDE = 5  # cells to a side of a coarse one; about as far apart as the spectra are read
BYTES_PER_COARSE_CELL = 500
ESTIMATES = ("depth_low", "depth", "depth_high", "chance")


def stride_within(shape: tuple[int, int], budget: float) -> int:
    """Return the fine cells to a coarse one that fit a `budget` of bytes: odd, so that their middles meet."""
    return max(int(np.ceil(np.sqrt(shape[0] * shape[1] * BYTES_PER_COARSE_CELL / budget))), FINEST_STRIDE) | 1


@dataclass
class Part:
    """One piece's ESTIMATES and mean reading on a `box` of the coarse cells, with the weight that they have."""

    box: Box
    layers: Array
    weight: Array


def of_piece(
    stride: int, continuation: float | None, layer_thickness: float | None, field: Field, box: Box
) -> Part | None:
    """Return a piece's part of the coarse estimate, or None where its box has no readings."""
    samples = field.samples
    if not samples.known[box.cells].any():
        return None
    wide = box.grown(BLEND, (samples.shape[0], samples.shape[1]))
    coarse = Box((field.origin + wide.start) // stride, -(-(field.origin + wide.stop) // stride))
    picks, ramps = [], []
    for axis, side in enumerate(coarse.cells):
        middles = np.arange(side.start, side.stop) * stride + stride // 2 - field.origin[axis]
        picks.append(np.clip(middles, 0, samples.shape[axis] - 1))
        inward = np.minimum(middles - box.start[axis], box.stop[axis] - 1 - middles)
        ramps.append(np.clip(0.5 + inward / (2 * BLEND), 1e-3, 1))
    cells = np.ix_(*picks)
    nodes, found = magnetic.estimate(magnetic.prepared(field, continuation, layer_thickness))
    layers = [nodes.spread(found[name])[cells] for name in ESTIMATES]
    total, share = (
        ndimage.uniform_filter(values.astype(float), stride, mode="constant")[cells]
        for values in (np.nan_to_num(samples.values), samples.known)
    )
    layers.append(total / np.where(share * stride**2 > 0.5, share, np.nan))
    return Part(coarse, np.array(layers, np.float32), np.outer(*ramps).astype(np.float32))


class Blend:
    """The weighted sum of the pieces' parts, on the coarse cells."""

    def __init__(self, readings: Readings, stride: int) -> None:
        self._readings, self._stride = readings, stride
        shape = [-(-size // stride) for size in readings.shape]
        self._sums, self._weight = np.zeros((len(ESTIMATES) + 1, *shape)), np.zeros(shape)

    def add(self, part: Part | None) -> None:
        """Add one piece's part."""
        if part is not None:
            self._sums[(slice(None), *part.box.cells)] += part.layers * part.weight.astype(float)
            self._weight[part.box.cells] += part.weight

    def result(self) -> tuple[Field, Solutions]:
        """Return the coarse grid, and the estimate at each of its cells."""
        # Single precision hides the order in which a cluster's parts came in.
        *estimates, values = (self._sums / np.where(self._weight > 0, self._weight, np.nan)).astype(np.float32)
        grid = Grid(values, self._readings.steps * self._stride, self._readings.layout)
        require_usable(grid)
        columns = {name: np.nan_to_num(one, nan=np.nanmedian(one)).ravel() for name, one in zip(ESTIMATES, estimates)}
        return Field(grid), Solutions(grid.to_ground(np.indices(grid.shape).reshape(2, -1).T), **columns)


def refined(depths: Array, stride: int, strip: Box) -> Array:
    """Return coarse (3, rows, columns) `depths` on a box of fine cells, linearly from those that are known."""
    top = max(int(strip.start[0]) // stride - 1, 0)
    depths = depths[:, top : int(strip.stop[0]) // stride + 2]
    layers = np.concatenate([np.nan_to_num(depths), np.isfinite(depths[:1])], dtype=np.float32)
    for axis, (side, skipped) in enumerate(zip(strip.cells, (top, 0)), 1):
        last = layers.shape[axis] - 1
        place = np.clip((np.arange(side.start, side.stop) - stride // 2) / stride - skipped, 0, last)
        first = place.astype(int)
        share = (place - first).astype(np.float32).reshape(-1, *[1] * (2 - axis))
        layers = layers.take(first, axis) * (1 - share) + layers.take(np.minimum(first + 1, last), axis) * share
    return layers[:-1] / np.where(layers[-1] > 0, layers[-1], np.float32(np.nan))
