"""Least-squares estimators in a window round each peak of the analytic signal: located Euler and ELW."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...runtime import progress
from ...runtime.translation import tr
from ..core import log
from ..core.findings import Findings
from ..core.solutions import MAGNETIC, Solutions, index_range
from ..fourier.field import Field
from ..numerics.arrays import Array
from .analytic import above_noise, base_order
from .common import by_height, height_choice
from .common.continued import ContinuedField
from .common.peak_windows import PeakWindows, in_batches

# Half a window, in widths of its peak. ELW has no base level to take up its neighbours, so it keeps close.
EULER_REACH, ELW_REACH = 1.5, 0.35
ELW_DERIVATIVE_REACH = 0.8  # a derivative has less of its neighbours, and more noise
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
    return by_height.findings(
        field, method, field_type, continuation, lambda level, _: {label: level.amplitude(method.order)}
    )


@dataclass
class EnhancedLocalWavenumber:
    """The method of `elw`, for one height. It takes the tilt of the vertical derivative of this `order`."""

    field_type: int
    order: int
    window: int | None = None
    reach: float = ELW_REACH

    def __call__(self, level: ContinuedField) -> Solutions:
        field, order = level.field, self.order
        across = [
            field.derivative(order, field.axes[0], axis, height=level.height) for axis in field.axes if field.ndim == 2
        ]
        return in_batches(
            level.peaks(order), lambda peaks: self._at(PeakWindows(level, peaks, self.reach, self.window), across)
        )

    def _at(self, windows: PeakWindows, across: list[Array]) -> Solutions:
        """`across` are a grid's xx and xy derivatives."""
        level, field, order = windows.level, windows.level.field, self.order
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

    That is solved by least squares round each peak, and the index follows from a second fit. Neighbours bias it, so
    with no `continuation` a profile is also solved one derivative higher. `window` is in cells, and lengths are in
    metres.
    """
    if window is None:
        log.note(tr("Each window was sized by the width of its peak."))
    order = base_order(field_type)
    method = EnhancedLocalWavenumber(field_type, order, window)
    is_refined = field.ndim == 1 and continuation is None
    with progress.stage(0, 0.5 if is_refined else 1):
        findings = by_height.findings(field, method, field_type, continuation, partial(_tilt_curves, order))
    found = findings.solutions = findings.solutions.with_columns(order=order)
    if is_refined:
        method = EnhancedLocalWavenumber(field_type, order + 1, window, ELW_DERIVATIVE_REACH)
        with progress.stage(0.5, 1), log.muted():
            finer = by_height.solve(field, method, field_type, None).with_columns(order=order + 1)
        findings.solutions = Solutions.joined([finer, found.take(height_choice.counterparts(found, finer) < 0)], 1)
        log.note(
            tr("Where the noise allows it, a source was solved on the next vertical derivative (the order field).")
        )
    return findings


def _tilt_curves(order: int, level: ContinuedField, found: Solutions) -> dict[str, Array]:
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
