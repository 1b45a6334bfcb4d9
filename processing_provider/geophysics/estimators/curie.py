"""The bottom of the magnetic layer, from a fit to its whole spectrum (after Bouligand, Glen and Blakely 2009).

Power is C k^-β exp(-2 k top), times a factor by which the bottom weakens the longest waves. That factor depends on
whether the rock is upright columns (Spector and Grant 1970) or as rough downward as sideways (Maus, Gordon and Fairhead
1997). The two differ by a third in depth and the data seldom tell them apart, so both are weighed.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..core.findings import Chart, Findings
from ..core.solutions import MAGNETIC, Solutions
from ..fourier.field import Field
from ..numerics.arrays import Array
from .common import window_spectra
from .common.window_spectra import CHARTED_WINDOWS, Window, WindowSpectrum

USUAL_BETA, BETA_DOUBT = 2.0, 0.8  # of the field; Bouligand's exponent, of the rock, is one more
WIDTH_IN_DEPTHS = 8  # of the bottom; a narrower window lacks the waves that it shapes
DEEPEST_TRIED = 0.5  # widths
FEWEST_RINGS = 12
MODEL_VARIANCE = 0.01  # of ln power: no crust is one fractal layer
TAPER = 0.4  # of each side; a full one would lose most of the few long waves
LONGEST_FALL = 12  # in ln power, from the top's decay; past it, the taper's leak shows
UNDAMPED = 2 / 3  # of the last measured wavenumber; gridding weakens waves shorter than three line spacings
SHALLOWEST_ISOTHERM = 5000.0  # metres; shallower only in a geothermal field
ENDS = (0.05, 0.16, 0.5, 0.84, 0.95)


@dataclass
class _Layer:
    bottoms: Array  # at the shares in ENDS
    top: float
    beta: float
    fitted: Array


def _bottom_factors(phase: Array, beta: float) -> Array:
    """Their logarithms, for columns and then for rough rock, along the first axis. `phase` is k times the thickness."""
    order = 1 + beta / 2
    bessel = special.kve(order, phase) * (phase / 2) ** order / special.gamma(order)
    rough = 1 + np.exp(-2 * phase) * (1 - 4 * bessel)
    return np.concatenate([2 * np.log(-np.expm1(-phase)), np.log(np.maximum(rough, 1e-14))])


def _fitted(k: Array, log_power: Array, weight: Array, width: float, beta: float | None) -> _Layer:
    """For each thickness the rest is linear. Its likelihood, even in ln thickness beforehand, gives the interval."""
    thickness = np.geomspace(0.5 / k[-1], DEEPEST_TRIED * width, 120)
    columns = np.array([np.ones_like(k), -np.log(k / k[0]), -2 * k / k[-1]])
    belief = np.array([0, BETA_DOUBT**-2 if beta is None else 1e8, 0])
    usual = np.array([0, USUAL_BETA if beta is None else beta, 0])
    rest = log_power - _bottom_factors(np.outer(thickness, k), usual[1]) - usual @ columns
    thickness = np.tile(thickness, 2)
    terms = np.linalg.solve(columns * weight @ columns.T + np.diag(belief), columns * weight @ rest.T).T
    misfit = (rest - terms @ columns) ** 2 @ weight + terms**2 @ belief
    tops = terms[:, 2] / k[-1]
    misfit[:-1][thickness[:-1] < tops[:-1]] = np.inf  # a thin sheet of a greater β would mimic any thick layer
    best = int(misfit.argmin())
    odds = np.exp((misfit[best] - misfit) / (2 * max(misfit[best] / len(k), 1)))
    tried = np.maximum(tops, 0) + thickness
    rank = np.argsort(tried)
    bottoms = np.interp(ENDS, (np.cumsum(odds[rank]) - odds[rank] / 2) / odds.sum(), tried[rank])
    top, exponent = np.average([tops, terms[:, 1] + usual[1]], axis=1, weights=odds)
    return _Layer(bottoms, max(float(top), 0), float(exponent), log_power - rest[best] + terms[best] @ columns)


def _in_window(
    spectrum: WindowSpectrum, centre: Array, beta: float | None, measured_to: float
) -> tuple[Solutions, Chart]:
    k, (band, _) = spectrum.k, window_spectra.signal_band(spectrum)
    chart = Chart(tr("Power spectrum"), tr("Wavenumber (rad/m)"), tr("ln power"), logarithmic=True)
    chart.curves = [(tr("As measured"), k, spectrum.log_power)]
    used = k <= min(k[band].max(initial=0), measured_to)
    if used.sum() < FEWEST_RINGS:
        log.rejected(tr("too few wavenumbers above the noise"), 1)
        return Solutions.none(2), chart
    count = spectrum.weight
    unbiased = spectrum.log_power - special.digamma(count) + np.log(count)
    weight = 1 / (special.polygamma(1, count) + MODEL_VARIANCE)
    layer = _fitted(k[used], unbiased[used], weight[used], spectrum.width, beta)
    if FEWEST_RINGS <= (fewer := used & (2 * k * layer.top < LONGEST_FALL)).sum() < used.sum():
        used, layer = fewer, _fitted(k[fewer], unbiased[fewer], weight[fewer], spectrum.width, beta)
    low, shallow, bottom, deep, high = layer.bottoms.tolist()
    chart.fits.append((f"{layer.top:.0f} – {bottom:.0f} m", k[used], layer.fitted))
    columns = {"depth_low": low, "depth_high": high, "top": layer.top, "centroid": (layer.top + bottom) / 2}
    found = Solutions(centre[None], depth=bottom, depth_err=(deep - shallow) / 2, **columns, beta=layer.beta)
    found["width"] = spectrum.width
    return found, chart


def _held_by_their_windows(found: Solutions, is_whole: bool) -> Solutions:
    """`is_whole` is false for a piece of a grid, whose other pieces may have answers."""
    is_held = WIDTH_IN_DEPTHS * found["depth"] <= found["width"]
    if is_whole and not is_held.any():
        raise InputError(
            tr(
                "A window of {width:.0f} km is too small for the bottom that it points to, at {depth:.1f} km or more. "
                "That needs at least {needed:.0f} km. Use a larger WINDOW_SIZE, or a larger grid.",
                width=np.median(found["width"]) / 1000,
                depth=np.median(found["depth"]) / 1000,
                needed=WIDTH_IN_DEPTHS * np.median(found["depth"]) / 1000,
            )
        )
    if not is_held.all():
        log.warn(tr("Some windows are too small for their depth, and give no point. The deepest places are missing."))
    return found.passing(is_held, tr("too deep for its window"))


def solve(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    continuation: float | None = None,
    window_size: float | None = None,
    windows: list[Window] | None = None,
    beta: float | None = None,
) -> Findings:
    """Return the bottom of the magnetic layer under each window of a grid (after Bouligand and others 2009).

        ln P = c - β ln k - 2 k top + ln B(k (bottom - top))

    B is the bottom's factor. The solutions have its `depth` with a 90% interval, the `top` and the `centroid`, in
    metres. With no `beta`, that is fitted too, and its doubt is in the interval. `continuation` has no effect.
    """
    if field_type != MAGNETIC:
        raise InputError(
            tr("The Curie depth is that of magnetic rock, so gravity cannot give it. Use a magnetic grid.")
        )
    measured_to = UNDAMPED * window_spectra.measured_to(field.samples)
    areas = window_spectra.areas(field, windows, window_size)
    parts: list[Solutions] = []
    charts: list[Chart] = []
    for spectrum, centre in window_spectra.spectra(field, areas, TAPER):
        found, chart = _in_window(spectrum, centre, beta, measured_to)
        parts.append(found)
        if len(charts) < CHARTED_WINDOWS:
            charts.append(chart)
    if not len(found := Solutions.joined(parts, 2)):
        return Findings(found, charts=charts)
    found = _held_by_their_windows(found, field.pilot is field)
    if len(found) and np.median(found["depth"]) < SHALLOWEST_ISOTHERM:
        log.warn(
            tr("This bottom is too shallow for the Curie isotherm. It is more likely the base of a magnetic unit.")
        )
    return Findings(found, charts=charts)
