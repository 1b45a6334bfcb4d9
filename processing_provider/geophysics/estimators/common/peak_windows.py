"""A window of samples round each peak of the analytic signal, for the least-squares estimators."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ....runtime import progress
from ....runtime.translation import tr
from ...core.solutions import Solutions
from ...numerics.arrays import Array
from . import homogeneity, screening
from .continued import ContinuedField
from .peaks import Peaks

PEAKS_AT_ONCE = 2000  # their windows take a few megabytes
SIDE = {1: 21, 2: 9}  # most samples along a window, by number of axes
GIVEN_SIDE = {1: 201, 2: 15}  # and along one of the user's size, which is there to average noise
FARTHEST_FROM_PEAK = 0.6  # depths; a source lies under its peak
SHALLOWEST = 0.6  # widths of the peak, which is about as wide as its source is deep
DEEPEST = 5  # widths of the peak
LEAST_GRID_REACH = 1.6  # cells; a window of 5 × 5
LEAST_PROFILE_REACH = 3  # samples; a window of 7


class PeakWindows:
    """The cells round each peak: every one in a small window, and evenly thinned in a large one."""

    def __init__(self, level: ContinuedField, peaks: Peaks, widths: float, cells: int | None = None) -> None:
        samples, side = level.samples, SIDE[level.field.ndim]
        if cells is not None:
            side = max(side, min(cells | 1, GIVEN_SIDE[samples.ndim]))
        reach = widths * peaks.width[:, None] / samples.spacings if cells is None else np.full((1, 1), cells // 2)
        reach = np.clip(
            np.broadcast_to(reach, peaks.position.shape),
            LEAST_GRID_REACH if samples.ndim == 2 else LEAST_PROFILE_REACH,
            max(samples.shape),
        )
        stride = np.maximum(reach / (side // 2), 1)
        pattern = np.indices((side,) * samples.ndim).reshape(samples.ndim, -1).T - side // 2
        steps = np.rint(pattern * stride[:, None]).astype(np.intp)
        index = np.rint(samples.to_index(peaks.position)).astype(np.intp)[:, None] + steps
        clipped = np.clip(index, 0, np.array(samples.shape) - 1)
        self.cells = tuple(np.moveaxis(clipped, -1, 0))
        self.used = (
            np.all((clipped == index) & (np.abs(steps) <= reach[:, None] + 0.5), axis=2) & samples.known[self.cells]
        )
        self.offsets = np.moveaxis(samples.to_ground(clipped) - peaks.position[:, None], -1, 0)
        across = self.used.sum(axis=1) ** (1 / samples.ndim)
        spacing = stride.mean(axis=1) * samples.spacing
        self.independent = homogeneity.independent_readings(across, spacing, level.height, samples.ndim)
        self.level, self.peaks = level, peaks

    def values(self, surface: Array) -> Array:
        """Return a surface's values in the windows, as (windows, cells), and zero where a cell is not used."""
        return np.where(self.used, surface[self.cells], 0).astype(float)

    def solve(
        self,
        gradient: list[Array],
        value: Array | None = None,
        index: float | None = None,
        limits: tuple[float, float] = (0, 0),
    ) -> homogeneity.EulerFit:
        """Solve Euler's equation for this gradient. With a value it has a base level, and a given or solved index."""
        side = sum(offset * part for offset, part in zip(self.offsets, gradient))
        if value is None:
            columns = np.array([*gradient, side])
        else:
            columns = np.array([*gradient, -value, side] if index is None else [*gradient, side + index * value])
            columns -= self.used * columns.sum(axis=2, keepdims=True) / np.maximum(self.used.sum(1, keepdims=True), 1)
        gram = np.einsum("inm,jnm->ijn", columns, columns)
        return homogeneity.solve(gram, len(self.offsets), self.independent, limits, np.isfinite(self.peaks.strike))

    def solutions(
        self, fit: homogeneity.EulerFit, index: Array, noise_error: Array, field_type: int | None, **more: Array
    ) -> Solutions:
        """Return a fit's plausible solutions that match their peaks, with depths in metres below the sensor."""
        found = Solutions(
            self.peaks.position + fit.offset,
            depth=fit.depth - self.level.height,
            depth_err=np.maximum(fit.depth_err, noise_error),
            noise_err=noise_error,
            si=index,
            strike=fit.strike,
            peak=self.peaks.value,
            **more,
        )
        # A source's peak is about as wide as the source is deep, and lies over it.
        near = np.linalg.norm(fit.offset, axis=1) <= FARTHEST_FROM_PEAK * np.abs(fit.depth)
        fitting = (np.abs(fit.depth) > SHALLOWEST * self.peaks.width) & (np.abs(fit.depth) < DEEPEST * self.peaks.width)
        found = found.passing(near & fitting, tr("does not match its peak"))
        return screening.plausible(found, self.level.samples, field_type)


def in_batches(peaks: Peaks, solve: Callable[[Peaks], Solutions]) -> Solutions:
    """Return the solutions at all the peaks, a batch at a time. At once they would take several grids' memory."""
    parts = []
    for batch in np.array_split(np.arange(len(peaks)), len(peaks) // PEAKS_AT_ONCE + 1):
        progress.checkpoint()
        parts.append(solve(peaks.take(batch)))
    return Solutions.joined(parts, peaks.position.shape[1])
