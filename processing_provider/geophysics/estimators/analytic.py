"""Depths from the analytic signal and the local wavenumber at their peaks."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ...runtime.translation import tr
from ..core.findings import Chart, Findings, source_names
from ..core.samples import Profile
from ..core.solutions import GRAVITY, MAGNETIC, Solutions, across_strike
from ..forward.mainfield import MainField
from ..fourier.field import Field
from ..fourier.gradients import local_wavenumber, magnitude
from ..numerics.arrays import Array
from .common import by_height, screening
from .common.continued import ContinuedField

TRACKED_SOURCES = 8  # more curves than this cannot be told apart in a chart


def base_order(field_type: int) -> int:
    """Return the order of vertical derivative to start from: 1 for gravity, which then falls off as magnetics do."""
    return int(field_type == GRAVITY)


@dataclass
class PeakMethod:
    """A method that applies a formula at each peak, at one height.

    `formula` turns gradients of `orders` into rows of depth below the level, and of index less `orders[0]`.
    """

    at_wavenumber_peaks: bool
    orders: list[int]
    formula: Callable[[Array], Array]
    solves_index_for: int | None  # the field type

    @property
    def order(self) -> int:
        """Of the analytic signal that it starts from."""
        return self.orders[0]

    def __call__(self, level: ContinuedField) -> Solutions:
        peaks = level.peaks(self.orders[0], self.at_wavenumber_peaks)
        (depth, index), (error, _) = level.evaluate(peaks.position, self.orders, self.formula)
        found = Solutions(
            peaks.position, depth=depth - level.height, depth_err=error, si=index - self.orders[0], strike=peaks.strike
        )
        found = found.with_columns(noise_err=error).passing(
            level.stands_out(peaks, self.orders[0], depth), tr("not on a peak of the analytic signal")
        )
        return screening.plausible(found, level.samples, self.solves_index_for)

    def amplitude_curves(self, level: ContinuedField, _: Solutions) -> dict[str, Array]:
        """Return a profile's analytic signals, by label."""
        return {tr("Analytic signal, order {order}", order=order): level.amplitude(order) for order in self.orders}

    def wavenumber_curves(self, level: ContinuedField, _: Solutions) -> dict[str, Array]:
        """Return a profile's local wavenumbers in rad/m, by label, and NaN where the analytic signal is noise."""
        strong = above_noise(level, self.order)
        return {
            tr("Local wavenumber, order {order}", order=order): np.where(strong, level.wavenumber(order), np.nan)
            for order in self.orders[1:]
        }


def above_noise(level: ContinuedField, order: int) -> Array:
    """Return a mask of where an analytic signal stands above the noise. Elsewhere a wavenumber swings without bound."""
    amplitude = level.amplitude(order)
    return amplitude > screening.detection_limit(level.field, order + 1, level.height, amplitude)


def aneul_method(field_type: int) -> PeakMethod:
    """Return the formula of `aneul`, for one height."""

    def formula(gradients: Array) -> Array:
        a0, a1, a2 = map(magnitude, gradients)
        return np.array([a0 * a1, 2 * a1**2 - a0 * a2]) / (a0 * a2 - a1**2)

    first = base_order(field_type)
    return PeakMethod(False, [first, first + 1, first + 2], formula, field_type)


def aneul(
    field: Field, *, field_type: int = MAGNETIC, continuation: float | None = None, charts: bool = False
) -> Findings:
    """Return depths and indices by AN-EUL (Salem and Ravat 2003).

        z0 = A0 A1 / (A0 A2 - A1²),  N = (2 A1² - A0 A2) / (A0 A2 - A1²)

    A_n is the analytic signal of the n-th vertical derivative, at a peak of A0. `continuation` and depths are in
    metres. With `charts`, they are also followed across each source.
    """
    method = aneul_method(field_type)
    findings = by_height.findings(field, method, field_type, continuation, method.amplitude_curves)
    if charts and len(findings.solutions):
        best = findings.solutions.take(
            np.argsort(findings.solutions["depth_err"] / findings.solutions["depth"])[:TRACKED_SOURCES]
        )
        findings.charts = _against_distance(best, field, method)
    return findings


def _against_distance(best: Solutions, field: Field, method: PeakMethod) -> list[Chart]:
    """Across each source, at its own height. Over a simple one, the depth is least at the peak and the index level."""
    across = np.ones((len(best), 1)) if field.ndim == 1 else across_strike(np.nan_to_num(best["strike"]))
    offsets, tables = np.outer(best["depth"], np.linspace(-1, 1, 21)), np.empty((2, len(best), 21))
    for height in np.unique(best["height"]).tolist():
        these = best["height"] == height
        places = best.position[these, None] + offsets[these, :, None] * across[these, None]
        rows = ContinuedField(field, height).evaluate(places.reshape(-1, field.ndim), method.orders, method.formula)[0]
        tables[:, these] = (rows - [[height], [method.orders[0]]]).reshape(2, -1, 21)
    # Beside a source the formula has poles, which would flatten every curve.
    tables[:, ~(np.abs(tables[0] / best["depth"][:, None] - 1) < 2)] = np.nan
    titles = (tr("Depth near each source"), tr("Index near each source"))
    labels = (tr("Depth below the sensor (m)"), tr("Structural index"))
    return [
        Chart(title, tr("Distance from the source (m)"), label, list(zip(source_names(best.position), offsets, table)))
        for title, label, table in zip(titles, labels, tables)
    ]


def ratio_method(structural_index: float, first: int) -> PeakMethod:
    """Return the formula of `analytic_depth`, on the analytic signals of orders `first` and `first` + 1."""

    def formula(gradients: Array) -> Array:
        depth = (structural_index + first + 1) * magnitude(gradients[0]) / magnitude(gradients[1])
        return np.array([depth, np.full_like(depth, structural_index + first)])

    return PeakMethod(False, [first, first + 1], formula, None)


def analytic_depth(
    field: Field, *, field_type: int = MAGNETIC, continuation: float | None = None, structural_index: float = 0
) -> Findings:
    """Return depths from a ratio of analytic signals A_n at their peaks (Hsu, Sibuet and Shyu 1996).

        z0 = (N + n + 1) A_n / A_(n+1)

    N is `structural_index`. `continuation` and depths are in metres.
    """
    method = ratio_method(structural_index, first=int(structural_index < 0.5 * (field_type == GRAVITY)))
    return by_height.findings(field, method, field_type, continuation, method.amplitude_curves)


def spi_method(field_type: int) -> PeakMethod:
    """Return the formula of `spi`, for one height."""

    def formula(gradients: Array) -> Array:
        wavenumber = local_wavenumber(gradients[0], gradients[1])
        return np.array([1 / wavenumber, 0 * wavenumber])

    first = base_order(field_type)
    return PeakMethod(True, [first, first + 1], formula, None)


def spi(
    field: Field, *, field_type: int = MAGNETIC, continuation: float | None = None, main_field: MainField | None = None
) -> Findings:
    """Return the depths of contacts by source parameter imaging (Thurston and Smith 1997): z0 = 1 / k1.

    k1 is the local wavenumber at its peak. Lengths are in metres. With a main field it adds `dip` (degrees) and
    `suscept` (SI), for a field in nT.
    """
    depths = spi_method(field_type)
    method = _WithDip(depths, main_field) if main_field is not None and field_type == MAGNETIC else depths
    return by_height.findings(field, method, field_type, continuation, depths.wavenumber_curves)


@dataclass
class _WithDip:
    depths: PeakMethod
    main_field: MainField
    order: int = 0

    def __call__(self, level: ContinuedField) -> Solutions:
        found = self.depths(level)
        add_dip(found, _add_phase(level, found), self.main_field)
        return found


def _add_phase(level: ContinuedField, found: Solutions) -> Array:
    """Adds the analytic signal's phase and strength. Returns the azimuth they are measured along."""
    sampler = level.sampler(found.position)
    *horizontal, down = (sampler(part) for part in level.gradient(0))
    if isinstance(level.samples, Profile):
        along, azimuth = horizontal[0], np.full(len(found), level.samples.azimuth)
    else:
        along, azimuth = np.sum(np.transpose(horizontal) * across_strike(found["strike"]), axis=1), found["strike"] + 90
    found["phase"] = np.arctan2(down, along)
    found["edge_strength"] = np.hypot(along, down) * (found["depth"] + level.height)
    return azimuth


def add_dip(found: Solutions, azimuth: Array, main_field: MainField) -> None:
    """Add the `dip` and `suscept` of contacts with induced magnetisation (Thurston and Smith 1997).

        d = phase + 2 I' - 90°,  suscept = 2π edge_strength / (F c sin d)

    I' is the inclination in the section along `azimuth`, c the squared share of the main field F in that plane, and d
    is in degrees down from the azimuth, from 0 to 180. `dip_dir` is the azimuth that it dips toward. A dike
    that `is_sheet` gets `sus_thick` too.
    """
    inclination, off_north = np.radians(main_field.inclination), np.radians(azimuth - main_field.declination)
    in_plane = np.arctan2(np.sin(inclination), np.cos(inclination) * np.cos(off_north))
    share = 1 - (np.cos(inclination) * np.sin(off_north)) ** 2
    dip = (found["phase"] + 2 * in_plane - np.pi / 2) % np.pi
    found["dip"], found["dip_dir"] = np.degrees(dip), (azimuth + 180 * (dip > np.pi / 2)) % 360
    with np.errstate(all="ignore"):
        found["suscept"] = 2 * np.pi * found["edge_strength"] / ((main_field.intensity or np.nan) * share * np.sin(dip))
    if (is_sheet := found.columns.get("is_sheet")) is not None:
        found["sus_thick"] = np.where(is_sheet, found["suscept"] * found["depth"] * np.sin(dip), np.nan)
        found["suscept"] = np.where(is_sheet, found["sus_thick"] / found["thickness"], found["suscept"])


def ispi_method(field_type: int) -> PeakMethod:
    """Return the formula of `ispi`, for one height."""

    def formula(gradients: Array) -> Array:
        k1, k2 = local_wavenumber(gradients[0], gradients[1]), local_wavenumber(gradients[1], gradients[2])
        return np.array([1 / (k2 - k1), k1 / (k2 - k1) - 1])

    first = base_order(field_type)
    return PeakMethod(True, [first, first + 1, first + 2], formula, field_type)


def ispi(field: Field, *, field_type: int = MAGNETIC, continuation: float | None = None) -> Findings:
    """Return depths and indices by improved source parameter imaging (Smith and others 1998).

        z0 = 1 / (k2 - k1),  N = k1 / (k2 - k1) - 1

    k_n is the local wavenumber of order n, at a peak of k1. `continuation` and depths are in metres.
    """
    method = ispi_method(field_type)
    return by_height.findings(field, method, field_type, continuation, method.wavenumber_curves)
