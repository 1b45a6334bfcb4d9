"""Werner (1953) deconvolution on a profile, in a window round each peak of the analytic signal.

A thin dike's field is (A (x - x0) + B z0) / ((x - x0)² + z0²), and so is a contact's horizontal derivative (Hartman,
Teskey and Friedberg 1971). With a polynomial for the neighbours, it is linear once the denominator is multiplied out.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.findings import Findings
from ..core.samples import Profile
from ..core.solutions import MAGNETIC, Solutions
from ..forward.mainfield import MainField
from ..fourier.field import Field
from ..numerics.arrays import Array
from .analytic import add_dip, base_order
from .common import by_height, screening
from .common.continued import ContinuedField
from .common.homogeneity import EulerFit
from .common.peak_windows import PeakWindows, in_batches

EITHER, DIKES, CONTACTS = range(3)
REACH = 3.0  # half a window, in widths of its peak
ROUNDS = 4  # each weighted by the last one's denominator, or noise would pull sources up (Steiglitz and McBride 1965)
RIDGE = 1e-12  # so that an empty window has a solution too
LARGEST_MISFIT = 0.05  # of the gradient; more, and the source is neither a dike nor a contact
CLEARLY_BETTER = 2.0  # ratio of misfits


class _Sheet(NamedTuple):
    """A row for each window, with lengths in widths of its peak. The field is Re(`strength` / (x - `pole`))."""

    pole: Array  # x0 + i z0
    strength: Array
    misfit: Array  # the sum of squares in the horizontal derivative
    depth_variance: Array  # for unit noise there
    step: Array  # of the pole, toward a better fit


def _inverse(columns: Array) -> Array:
    """Of the normal matrices of (terms, windows, samples)."""
    columns = np.nan_to_num(columns, posinf=0, neginf=0)
    normal = np.einsum("inm,jnm->nij", columns, columns)
    ridge = RIDGE * np.trace(normal, axis1=1, axis2=2) + 1e-200
    return np.linalg.inv(normal + ridge[:, None, None] * np.eye(len(columns)))


def _least_squares(columns: Array, target: Array) -> Array:
    return np.einsum("nij,jnm,nm->in", _inverse(columns), columns, target)


def _pole(x: Array, values: Array, used: Array, degree: int) -> Array:
    """x² f = b0 f + b1 x f + a polynomial two degrees above that of the neighbours."""
    pole = np.full((len(x), 1), 1j)
    for _ in range(ROUNDS):
        weight = used / np.abs(x - pole) ** 2
        columns = np.array([values, x * values, *(x**power for power in range(degree + 3))])
        b0, b1 = _least_squares(columns * weight, x**2 * values * weight)[:2]
        pole = (b1 / 2 + 1j * np.sqrt(np.maximum(-b0 - b1**2 / 4, 1e-4)))[:, None]
    return pole


def _judged(x: Array, slope: Array, used: Array, pole: Array, index: int) -> _Sheet:
    """Both kinds are judged on the horizontal derivative, so that their misfits compare."""
    shape = (-1.0) ** index / (x - pole) ** (index + 1)
    columns = np.array([shape.real, -shape.imag, np.ones_like(x), x]) * used
    terms = _least_squares(columns, slope)
    strength = terms[0] + 1j * terms[1]
    moved = (index + 1) * strength[:, None] * shape / (x - pole) * used
    free, residual = np.array([-moved.imag, moved.real, *columns]), slope - np.einsum("in,inm->nm", terms, columns)
    deeper, along = _least_squares(free, residual)[:2]
    misfit = np.nan_to_num(np.sum(residual**2, axis=1), nan=np.inf)
    return _Sheet(pole[:, 0], strength, misfit, _inverse(free)[:, 0, 0], along + 1j * deeper)


def _misfit_of_cylinder(x: Array, slope: Array, used: Array, dike: _Sheet) -> Array:
    """A compact section passes for a dike at two thirds of its depth."""
    pole = dike.pole.real + 1.5j * dike.pole.imag
    for _ in range(ROUNDS):
        cylinder = _judged(x, slope, used, pole[:, None], 2)
        pole = pole + cylinder.step
    return cylinder.misfit


@dataclass
class Werner:
    """The method of `solve`, for one height. It works on the vertical derivative of this `order`."""

    order: int
    source: int = EITHER
    window: int | None = None

    def __call__(self, level: ContinuedField) -> Solutions:
        surface = level.derivative(self.order)
        return in_batches(
            level.peaks(self.order), lambda peaks: self._at(PeakWindows(level, peaks, REACH, self.window), surface)
        )

    def _at(self, windows: PeakWindows, surface: Array) -> Solutions:
        level, used, peak = windows.level, windows.used, windows.peaks.value
        unit = np.minimum(windows.peaks.width, level.samples.extent)
        x, slope = windows.offsets[0] / unit[:, None], windows.values(level.gradient(self.order)[0]) / peak[:, None]
        values = windows.values(surface)
        values = used * (values - values[:, [x.shape[1] // 2]]) / (peak * unit)[:, None]
        with np.errstate(all="ignore"):
            contact = _judged(x, slope, used, _pole(x, slope, used, 1), 0)
            dike = _judged(x, slope, used, _pole(x, values, used, 2), 1)
            is_dike = dike.misfit < contact.misfit if self.source == EITHER else np.full(len(x), self.source == DIKES)
            best = _Sheet(*(np.where(is_dike, *pair) for pair in zip(dike, contact)))
            count, noise = np.maximum(used.sum(axis=1), 1), level.field.noise_in(self.order + 1, level.height) / peak
            misfit = np.sqrt(best.misfit / count)
            is_compact = best.misfit > CLEARLY_BETTER * (_misfit_of_cylinder(x, slope, used, dike) + count * noise**2)
            error = (
                unit * np.maximum(misfit, noise) * np.sqrt(np.abs(best.depth_variance) * count / windows.independent)
            )
        offset, depth, index = (best.pole.real * unit)[:, None], best.pole.imag * unit, is_dike - float(self.order)
        strength = best.strength * peak * unit * np.where(is_dike, unit / np.maximum(depth - level.height, 1e-9), 1)
        found = windows.solutions(
            EulerFit(offset, depth, index, windows.peaks.strike, error, 0 * error, error),
            index,
            error,
            None,
            phase=np.arctan2(-strength.real, -strength.imag),
            edge_strength=np.abs(strength),
            fits=(misfit < LARGEST_MISFIT + noise) & ~(is_compact & (self.source == EITHER)),
        )
        return found.passing(found["fits"], tr("fits neither a dike nor a contact"))


def solve(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    continuation: float | None = None,
    source: int = EITHER,
    window: int | None = None,
    thickness: float | None = None,
    main_field: MainField | None = None,
) -> Findings:
    """Return each source under a profile as a dike or a contact, by Werner (1953) deconvolution.

        f = (A (x - x0) + B z0) / ((x - x0)² + z0²)

    That is a thin dike's field, and a contact's horizontal derivative. `window` is in samples, and lengths are in
    metres. With a main field it adds `dip` (degrees) and `suscept` (SI), for a field in nT. A thin dike shows only the
    product `sus_thick` of its susceptibility and thickness, so its `suscept` needs a `thickness`.
    """
    if window is None:
        log.note(tr("Each window was sized by the width of its peak."))
    method = Werner(base_order(field_type), source, window)

    def curves(level: ContinuedField, _: Solutions) -> dict[str, Array]:
        return {tr("Horizontal derivative"): level.gradient(method.order)[0]}

    findings = by_height.findings(field, method, field_type, continuation, curves)
    found = findings.solutions = screening.without_spikes(findings.solutions, field.samples)
    if len(found) and main_field is not None and field_type == MAGNETIC and isinstance(field.samples, Profile):
        found["is_sheet"], found["thickness"] = found["si"] == 1, thickness or np.nan
        add_dip(found, np.full(len(found), field.samples.azimuth), main_field)
        if thickness is None and found["is_sheet"].any():
            log.note(
                tr("A thin dike shows only susceptibility times thickness, sus_thick. For suscept, give THICKNESS.")
            )
    else:
        findings.solutions = found.without("phase")
    return findings
