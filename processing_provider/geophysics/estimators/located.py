"""Least-squares estimators in a window round each peak of the analytic signal: located Euler and ELW."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..core import log, progress
from ..core.samples import Array
from ..core.solutions import MAGNETIC, Findings, Solutions, index_range
from ..core.text import tr
from ..fourier.field import Field
from .analytic import base_order, run_method, wavenumber_curves
from .common import height_choice, homogeneity, screening
from .common.continued import ContinuedField
from .common.peaks import Peaks

PEAKS_AT_ONCE = 2000  # their windows take a few megabytes
SIDE = {1: 21, 2: 9}  # most samples along a window, by number of axes
# Half a window, in widths of its peak. ELW has no base level to take up its neighbours, so it keeps close.
EULER_REACH, ELW_REACH = 1.5, 0.35
# Error of the depth, over the depth times the gradient's noise-to-signal ratio; from repeated draws over a dike.
NOISE_FACTOR = {"given": 1.0, "solved": 2.5}
FARTHEST_FROM_PEAK = 0.6  # depths; a source lies under its peak
SHALLOWEST = 0.6  # widths of the peak, which is about as wide as its source is deep
DEEPEST = 5  # widths of the peak
LEAST_GRID_REACH = 1.6  # cells; a window of 5 × 5
LEAST_PROFILE_REACH = 3  # samples; a window of 7


class _Windows:
    """Cells round each peak: every one in a small window, evenly thinned in a large one."""

    def __init__(self, level: ContinuedField, peaks: Peaks, widths: float, cells: int | None = None) -> None:
        samples, side = level.samples, SIDE[level.field.ndim]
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
        return np.where(self.used, surface[self.cells], 0).astype(float)

    def solve(
        self,
        gradient: list[Array],
        value: Array | None = None,
        index: float | None = None,
        limits: tuple[float, float] = (0, 0),
    ) -> homogeneity.Fit:
        """Euler's equation for this gradient. With a value it has a base level, and a given or solved index."""
        side = sum(offset * part for offset, part in zip(self.offsets, gradient))
        if value is None:
            columns = np.array([*gradient, side])
        else:
            columns = np.array([*gradient, -value, side] if index is None else [*gradient, side + index * value])
            columns -= self.used * columns.sum(axis=2, keepdims=True) / np.maximum(self.used.sum(1, keepdims=True), 1)
        gram = np.einsum("inm,jnm->ijn", columns, columns)
        return homogeneity.solve(gram, len(self.offsets), self.independent, limits, np.isfinite(self.peaks.strike))

    def solutions(self, fit: homogeneity.Fit, index: Array, noise_error: Array, field_type: int | None) -> Solutions:
        found = Solutions(
            self.peaks.position + fit.offset,
            depth=fit.depth - self.level.height,
            depth_err=np.maximum(fit.depth_err, noise_error),
            si=index,
            strike=fit.strike,
            peak=self.peaks.value,
        )
        # A source's peak is about as wide as the source is deep, and lies over it.
        near = np.linalg.norm(fit.offset, axis=1) <= FARTHEST_FROM_PEAK * np.abs(fit.depth)
        fitting = (np.abs(fit.depth) > SHALLOWEST * self.peaks.width) & (np.abs(fit.depth) < DEEPEST * self.peaks.width)
        found = found.passing(near & fitting, tr("does not match its peak"))
        return screening.plausible(found, self.level.samples, field_type)


def _in_batches(level: ContinuedField, order: int, solve: Callable[[Peaks], Solutions]) -> Solutions:
    """All the windows of a large grid at once would take several times its memory."""
    peaks = level.peaks(order)
    parts = []
    for batch in np.array_split(np.arange(len(peaks)), len(peaks) // PEAKS_AT_ONCE + 1):
        progress.checkpoint()
        parts.append(solve(peaks.take(batch)))
    return Solutions.joined(parts, level.field.ndim)


@dataclass
class LocatedEuler:
    """The method of `located_euler`, for one height."""

    field_type: int
    order: int
    structural_index: float | None = None

    def __call__(self, level: ContinuedField) -> Solutions:
        surface = level.derivative(self.order)
        return _in_batches(level, self.order, lambda peaks: self._at(_Windows(level, peaks, EULER_REACH), surface))

    def _at(self, windows: _Windows, surface: Array) -> Solutions:
        level, order = windows.level, self.order
        gradient, value = [windows.values(part) for part in level.gradient(order)], windows.values(surface)
        roughness = level.field.noise_in(order + 1, level.height) / windows.peaks.value
        given = self.structural_index
        fit = windows.solve(
            gradient, value, None if given is None else given + order, index_range(self.field_type, order)
        )
        error = NOISE_FACTOR["solved" if given is None else "given"] * roughness * np.abs(fit.depth)
        if given is None:
            return windows.solutions(fit, fit.index - order, error, self.field_type)
        return windows.solutions(fit, np.full(len(value), given), error, None)


def located_euler(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    continuation: float | None = None,
    structural_index: float | None = None,
    order: int | None = None,
) -> Findings:
    """Euler's equation in a window round each peak of the analytic signal, sized by that peak.

    With no `structural_index`, it is solved for on a vertical derivative (Hsu 2002). Lengths are in metres.
    """
    if order is None:
        log.chose("ORDER", order := 1)
    method = LocatedEuler(field_type, order, structural_index)
    label = tr("Analytic signal, order {order}", order=order)
    return run_method(field, method, continuation, lambda level: {label: level.amplitude(method.order)})[0]


@dataclass
class EnhancedLocalWavenumber:
    """The method of `elw`, for one height."""

    field_type: int
    window: int | None = None

    def __call__(self, level: ContinuedField) -> Solutions:
        field, order = level.field, base_order(self.field_type)
        across = [
            field.derivative(order, field.axes[0], axis, height=level.height) for axis in field.axes if field.ndim == 2
        ]
        return _in_batches(level, order, lambda peaks: self._at(_Windows(level, peaks, ELW_REACH, self.window), across))

    def _at(self, windows: _Windows, across: list[Array]) -> Solutions:
        """`across` are a grid's xx and xy derivatives."""
        level, field, order = windows.level, windows.level.field, base_order(self.field_type)
        first = np.array([windows.values(part) for part in level.gradient(order)])
        second = self._second_derivatives(windows, order, across)
        level_part = np.maximum(np.linalg.norm(first[:-1], axis=0), 1e-300)
        level_change = np.einsum("inm,ijnm->jnm", first[:-1] / level_part, second[:-1])
        # The tilt's gradient times A²: weighting by it keeps weak, noisy cells from ruling the fit.
        tilt_gradient = level_part * second[-1] - first[-1] * level_change
        fit = windows.solve(list(tilt_gradient))
        # Each first derivative obeys Euler's equation with index N + 1.
        from_source = np.array([*(windows.offsets - fit.offset.T[:, :, None]), -fit.depth[:, None] + 0 * level_part])
        with np.errstate(all="ignore"):
            index = -np.einsum("inm,jnm,ijnm->n", first, from_source, second) / np.sum(first**2, axis=(0, 2)) - 1
        roughness = field.noise_in(order + 2, level.height) / np.maximum(np.abs(second[-1]).max(axis=(0, 2)), 1e-300)
        error = NOISE_FACTOR["solved"] * roughness * np.abs(fit.depth)
        return windows.solutions(fit, index - order, error, self.field_type)

    @staticmethod
    def _second_derivatives(windows: _Windows, order: int, across: list[Array]) -> Array:
        *xz, zz = (windows.values(part) for part in windows.level.gradient(order + 1))
        if len(xz) == 1:
            return np.array([[-zz, xz[0]], [xz[0], zz]])
        xx, xy = map(windows.values, across)
        return np.array([[xx, xy, xz[0]], [xy, -xx - zz, xz[1]], [xz[0], xz[1], zz]])


def elw(
    field: Field, *, field_type: int = MAGNETIC, continuation: float | None = None, window: int | None = None
) -> Findings:
    """Enhanced local wavenumber (Salem and others 2005, 2008): (r - r0)·∇(tilt) = 0, by least squares round each peak.

    The index follows from a second fit. `window` is in cells, and lengths are in metres.
    """
    if window is None:
        log.note(tr("Each window was sized by the width of its peak."))
    first = base_order(field_type)
    method: height_choice.Method = EnhancedLocalWavenumber(field_type, window)
    return run_method(field, method, continuation, lambda level: wavenumber_curves(level, [first, first + 1]))[0]
