"""Euler inversion (Uieda, Souza-Junior, Uppal and Oliveira 2025), in a window round each peak of the analytic signal.

Deconvolution takes the gradient as exact, so its noise pulls sources up. Here the field and its gradient are themselves
fitted, each within its noise, with Euler's equation as the constraint.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.findings import Findings
from ..core.solutions import MAGNETIC, Solutions, across_strike, index_range
from ..fourier import noise
from ..fourier.field import Field
from ..numerics.arrays import Array
from .analytic import base_order
from .common import by_height, screening
from .common.continued import ContinuedField
from .common.homogeneity import EulerFit
from .common.peak_windows import PeakWindows, in_batches
from .common.peaks import Peaks

REACH, WIDE_REACH = 1.5, 4.0  # half a window, in widths of its peak
WIDEST = 1.8  # the peak that a solution would make, over the one that is there
EXPLAINED = 1.3  # times the misfit that noise alone would leave
SLOPE_COST = 2.0  # in chi-squared, for each slope of the regional (Akaike 1974)
ROUNDS = 5  # of Gauss-Newton; the depth has settled to a thousandth by then
RIDGE = 1e-9  # of the normal matrix's diagonal, so that an empty window has a solution too
OWN_NOISE = 0.05  # of each reading's variance; the field and its vertical derivative share the rest
ALONG_STRIKE = 1e6  # the weight that holds a long source at its peak


class _Trial(NamedTuple):
    """For one index. `source` is (windows, axes + 1) from the peak, depth last; `misfit` is per reading."""

    source: Array
    depth_variance: Array  # for a unit misfit and unrelated readings
    misfit: Array


class _Inversion:
    """Readings are (gradient and then value, windows, samples), with lengths in widths of each window's peak."""

    def __init__(self, windows: PeakWindows, order: int, surface: Array) -> None:
        level, self.windows = windows.level, windows
        self.unit = np.minimum(windows.peaks.width, level.samples.extent)[:, None]
        self.strength = windows.peaks.value[:, None] * self.unit
        gradient = [windows.values(part) * self.unit for part in level.gradient(order)]
        value = windows.values(surface)
        value -= windows.used * value.sum(axis=1, keepdims=True) / np.maximum(windows.used.sum(1, keepdims=True), 1)
        self.readings = np.array([*gradient, value]) / self.strength
        self.places = np.array([*windows.offsets, 0 * value]) / self.unit
        self.regional = np.array(
            [np.ones_like(value), *self.places[:-1]]
        )  # what a level and slopes add to the equation
        # Of unit noise: the value's variance, its covariance with the vertical derivative, and that one's variance.
        self.gains = [noise.gain(level.samples, 2 * order + n, level.height) * self.unit**n for n in range(3)]

    def _spread(self, factors: Array) -> Array:
        """The readings' covariance times their factors in the equation."""
        (of_value, shared, of_vertical), ndim = self.gains, len(factors) - 2
        *level, down, value = factors
        shared = shared * (1 - OWN_NOISE)
        sideways = [of_vertical / ndim * part for part in level]
        return np.array([*sideways, of_vertical * down + shared * value, shared * down + of_value * value])

    def _held(self, terms: int) -> Array:
        """What is added to the normal matrix, over its trace, against moving along strike."""
        count, ndim = self.windows.peaks.position.shape
        along = np.zeros((count, ndim + 1 + terms))
        if ndim == 2:
            along[:, :2] = np.nan_to_num(across_strike(self.windows.peaks.strike + 90))
        return ALONG_STRIKE * along[:, :, None] * along[:, None] + RIDGE * np.eye(along.shape[1])

    def solve(self, index: float, slopes: int) -> _Trial:
        regional = self.regional[: 1 + slopes]
        used, held, axes = self.windows.used, self._held(len(regional)), len(self.places)
        unknowns = np.zeros(held.shape[:2])  # the source, then the regional
        unknowns[:, axes - 1] = np.sqrt(index + 1)  # where the peak's width puts it
        for _ in range(ROUNDS):
            factors = np.array([*(self.places - unknowns.T[:axes, :, None]), np.full(used.shape, float(index))])
            spread = self._spread(factors)
            weight = used / np.sum(factors * spread, axis=0)
            residual = np.sum(factors * self.readings, axis=0) - np.einsum("ni,inm->nm", unknowns[:, axes:], regional)
            fitted = self.readings - spread * weight * residual
            columns = np.concatenate([fitted[:-1], regional])
            normal = np.einsum("inm,jnm->nij", columns * weight, columns)
            normal += held * (np.trace(normal, axis1=1, axis2=2) + 1e-200)[:, None, None]
            normal, downhill = np.nan_to_num(normal), np.einsum("jnm,nm->nj", columns, weight * residual)
            unknowns += np.clip(np.linalg.solve(normal, downhill[..., None])[..., 0], -1, 1)
        # One column of the inverse is enough, and `inv` would wake OpenBLAS's threads for each small matrix.
        of_depth = np.linalg.solve(normal, np.eye(normal.shape[1])[None, :, [axes - 1]].repeat(len(normal), axis=0))
        count, scale = np.maximum(used.sum(axis=1), 1), self.strength[:, 0] ** 2
        misfit = np.sum(weight * residual**2, axis=1) / count * scale
        variance = of_depth[:, axes - 1, 0] * count / scale * self.unit[:, 0] ** 2
        return _Trial(unknowns[:, :axes] * self.unit, np.abs(variance), misfit)


@dataclass
class EulerInversion:
    """The method of `solve`, for one height. It works on the vertical derivative of this `order`."""

    field_type: int
    order: int
    structural_index: float | None = None
    window: int | None = None
    located: Solutions | None = None  # the sources, where they are known; else the peaks of each height are tried

    def __call__(self, level: ContinuedField) -> Solutions:
        if self.located is not None and not len(self.located):
            return self.located
        surface = level.derivative(self.order)
        return in_batches(self._peaks(level), lambda peaks: self._at(level, peaks, surface))

    def _peaks(self, level: ContinuedField) -> Peaks:
        if (found := self.located) is None:
            return level.peaks(self.order)
        width = self._width(found["depth"] + level.height, found["si"])
        return Peaks(found.position, found["peak"], width, found["strike"])

    def _at(self, level: ContinuedField, peaks: Peaks, surface: Array) -> Solutions:
        windows = PeakWindows(level, peaks, REACH, self.window)
        table, is_lone = self._best(windows, surface)
        if self.window is None and is_lone.any():  # a wider window averages more noise, if it meets no neighbour
            wider, fits = self._best(PeakWindows(level, peaks.take(is_lone), WIDE_REACH), surface)
            table[np.flatnonzero(is_lone)[fits]] = wider[fits]
        depth, index, error, doubt = table[:, -4:].T
        fit = EulerFit(table[:, :-4], depth, index, peaks.strike, error, doubt, error)
        # A ripple on an anomaly's tail fits some deep contact, whose own peak would be far wider.
        found = windows.solutions(fit, index, error, None, ratio=self._width(depth, index) / peaks.width)
        if self.structural_index is None:
            found = found.passing(
                found["si"] < self._past_the_range(surface.ndim), tr("index outside the field's range")
            )
        return found.passing(found["ratio"] < WIDEST, tr("does not match its peak"))

    def _past_the_range(self, ndim: int) -> int:
        """An index that no one body has, and that rough rock fits best. A profile's derivatives are no sphere's."""
        return index_range(self.field_type)[1] + ndim - 1

    def _width(self, below_level: Array, index: Array) -> Array:
        """Of the peak over an ideal source."""
        return below_level / np.sqrt(np.maximum(index + self.order, 0) + 1)

    def _best(self, windows: PeakWindows, surface: Array) -> tuple[Array, Array]:
        """Rows of offset, depth, index, error and the doubt about the index; and where noise explains the misfit."""
        given = self.structural_index
        tried = (
            range(index_range(self.field_type)[0], self._past_the_range(surface.ndim) + 1) if given is None else [given]
        )
        indices, slopes = np.array([(index, count) for index in tried for count in (0, surface.ndim)], float).T
        variance_of_noise = windows.level.field.noise**2
        with np.errstate(all="ignore"):
            inversion = _Inversion(windows, self.order, surface)
            trials = [inversion.solve(max(index + self.order, 0), int(n)) for index, n in zip(indices, slopes)]
            source, variance, misfit = map(np.array, zip(*trials))
            # What the equation leaves unexplained counts as noise, if it is more than the noise.
            scatter = np.fmax(np.fmin.reduce(misfit), variance_of_noise) / windows.independent
            cost = np.nan_to_num(misfit / scatter + SLOPE_COST * slopes[:, None], nan=1e30)
            best, odds = (cost.argmin(axis=0), np.arange(len(scatter))), np.exp((cost.min(axis=0) - cost) / 2)
            apart = np.nan_to_num(source[:, :, -1] - source[best][:, -1])
            doubt = np.sqrt(np.sum(odds * apart**2, axis=0) / odds.sum(axis=0))
            table = np.column_stack([source[best], indices[best[0]], np.sqrt(variance[best] * scatter), doubt])
            return table, misfit[best] < EXPLAINED * variance_of_noise


def solve(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    continuation: float | None = None,
    structural_index: float | None = None,
    window: int | None = None,
) -> Findings:
    """Return sources by Euler inversion (Uieda and others 2025), in a window round each peak.

    The field f and its gradient are fitted, each within its noise, subject to (r - r0)·∇f + N (f - B) = 0. With no
    `structural_index`, each source gets the whole N of least misfit, and the doubt about it. `window` is in cells, and
    lengths are in metres.
    """
    if window is None:
        log.note(tr("Each window was sized by the width of its peak."))
    method = EulerInversion(field_type, base_order(field_type), structural_index, window)
    if continuation is not None:  # low down, noise breaks up the peaks that the inversion itself could bear
        with log.muted():
            method.located = by_height.solve(field, replace(method, window=None), field_type, None)
    label = tr("Analytic signal, order {order}", order=method.order)
    findings = by_height.findings(
        field, method, field_type, continuation, lambda level, _: {label: level.amplitude(method.order)}
    )
    findings.solutions = screening.without_spikes(findings.solutions, field.samples)
    return findings
