"""Least-squares estimators in a window round each peak of the analytic signal: located Euler and ELW."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.findings import Findings
from ..core.solutions import MAGNETIC, Solutions, index_range
from ..fourier.field import Field
from ..numerics.arrays import Array
from .analytic import above_noise, base_order, run_method
from .common import height_choice
from .common.continued import ContinuedField
from .common.peak_windows import PeakWindows, in_batches

# Half a window, in widths of its peak. ELW has no base level to take up its neighbours, so it keeps close.
EULER_REACH, ELW_REACH = 1.5, 0.35
# Error of the depth, over the depth times the gradient's noise-to-signal ratio; from repeated draws over a dike.
NOISE_FACTOR = {"given": 1.0, "solved": 2.5}


@dataclass
class LocatedEuler:
    """The method of `located_euler`, for one height."""

    field_type: int
    order: int
    structural_index: float | None = None

    def __call__(self, level: ContinuedField) -> Solutions:
        surface = level.derivative(self.order)
        return in_batches(
            level.peaks(self.order), lambda peaks: self._at(PeakWindows(level, peaks, EULER_REACH), surface)
        )

    def _at(self, windows: PeakWindows, surface: Array) -> Solutions:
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
    """Return one Euler solution for each peak of the analytic signal, from a window sized by that peak.

        (r - r0)·∇f = -N (f - B)

    With no `structural_index`, N is solved for on the vertical derivative of this `order` (Hsu 2002). `continuation`
    and depths are in metres.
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
        return in_batches(
            level.peaks(order), lambda peaks: self._at(PeakWindows(level, peaks, ELW_REACH, self.window), across)
        )

    def _at(self, windows: PeakWindows, across: list[Array]) -> Solutions:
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
    def _second_derivatives(windows: PeakWindows, order: int, across: list[Array]) -> Array:
        *xz, zz = (windows.values(part) for part in windows.level.gradient(order + 1))
        if len(xz) == 1:
            return np.array([[-zz, xz[0]], [xz[0], zz]])
        xx, xy = map(windows.values, across)
        return np.array([[xx, xy, xz[0]], [xy, -xx - zz, xz[1]], [xz[0], xz[1], zz]])


def elw(
    field: Field, *, field_type: int = MAGNETIC, continuation: float | None = None, window: int | None = None
) -> Findings:
    """Return sources by the enhanced local wavenumber (Salem and others 2005, 2008): (r - r0)·∇(tilt) = 0.

    That is solved by least squares round each peak, and the index follows from a second fit. `window` is in cells, and
    lengths are in metres.
    """
    if window is None:
        log.note(tr("Each window was sized by the width of its peak."))
    method: height_choice.Method = EnhancedLocalWavenumber(field_type, window)
    found, _ = height_choice.solve(field, method, continuation)
    if field.ndim == 2:
        return Findings(found)
    level = ContinuedField(field, height_choice.usual_height(found, field) if continuation is None else continuation)
    return Findings(found, _tilt_curves(level, base_order(field_type), found))


def _tilt_curves(level: ContinuedField, order: int, found: Solutions) -> dict[str, Array]:
    """Along a profile: the tilt, its two rates of change, and the index that each sample gives the source near it."""
    (along, down), (mixed, second) = level.gradient(order), level.gradient(order + 1)
    squared = np.where(above_noise(level, order), level.amplitude(order).astype(float) ** 2, np.nan)
    sideways, downward = (along * mixed + down * second) / squared, (along * second - down * mixed) / squared
    index, distance = np.full(len(along), np.nan), np.arange(len(along)) * level.samples.spacing
    for place, depth in zip(found.position[:, 0].tolist(), (found["depth"] + level.height).tolist()):
        near = np.abs(distance - place) <= depth
        index[near] = (sideways * ((distance - place) ** 2 + depth**2) / depth)[near] - 1 - order
    return {
        tr("Tilt (°)"): np.degrees(np.arctan2(down, np.abs(along))),
        tr("Horizontal local wavenumber (rad/m)"): sideways,
        tr("Vertical local wavenumber (rad/m)"): downward,
        tr("Structural index"): index,
    }
