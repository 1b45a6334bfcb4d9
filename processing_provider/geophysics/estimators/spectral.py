"""Depth from the slope of the power spectrum: ln P = c - β ln k - 2 k z0.

Spector and Grant (1970), with the power-law correction of Fedi, Quarta and De Santis (1997).
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.columns import POOR
from ..core.findings import Chart, Findings
from ..core.solutions import Solutions
from ..filters.passes import require_band
from ..fourier.field import Field
from ..numerics.arrays import Array
from .common import window_spectra
from .common.window_spectra import CHARTED_WINDOWS, LEAKING_RINGS, Window, WindowSpectrum

FEWEST_RINGS = 4  # two for the line, and two to show its error
DISTINCT_SLOPES = 1.6  # ratio of depths, below which two segments are one curved line
WHITTLE_ROUNDS = 30  # half steps; the line has settled by then
LARGEST_PULL = 1.5  # of one ring, in ln power, so that the first steps cannot overshoot
BREAKS_TRIED = 24  # in equal ratios of wavenumber
SEGMENT_COST = 4  # in ln(rings); twice what its two parameters cost, since rings are correlated
LEAST_SIGNAL = 0.1  # of a ring's power, that is left when the noise floor comes off
MODEL_VARIANCE = 0.02  # of ln power about a straight line
LARGEST_ERROR = 0.5  # of the depth; past it, the slope cannot be told from zero
LEAST_FALL = 3.0  # in ln power; a slight doubt about β would make up a lesser one
WIDTH_IN_DEPTHS = 10  # a narrower window lacks the waves that such a depth shapes
LEAST_WIDTH = 5  # depths; a small survey's one depth is still given, and marked poor
SMALL_SURVEY = 12  # rings that were measured; so few may hold no line that stands by itself
FEWEST_CLEAR = 3  # rings, for a level, a slope and its error
BETA_ENDS = (0.0, 2.9)
COLUMNS = ("depth", "depth_err", "depth_b0", "depth_b29", "min_wave", "max_wave", "quality")


def _line(k: Array, y: Array, weight: Array) -> tuple[float, float, float, float]:
    """Slope, intercept, weighted misfit, and the slope's variance for unit misfit."""
    middle, level = np.average(k, weights=weight), np.average(y, weights=weight)
    spread = float(weight @ (k - middle) ** 2)
    slope = float(weight @ ((k - middle) * y)) / spread
    return slope, float(level - slope * middle), float(weight @ (y - level - slope * (k - middle)) ** 2), 1 / spread


def _likeliest_line(k: Array, y: Array, weight: Array) -> tuple[float, float, float, float]:
    """Whittle's (1953) fit. Power scatters far below its mean, and into notches, which would drag a plain line down."""
    slope, level, misfit, variance = _line(k, y, weight)
    for _ in range(WHITTLE_ROUNDS):
        fitted = level + slope * k
        slope, level, _, _ = _line(k, fitted + np.expm1(np.minimum(y - fitted, LARGEST_PULL)) / 2, weight)
    return slope, level, misfit, variance


def _stands_alone(k: Array, line: tuple[float, float, float, float], width: float) -> bool:
    """Whether a segment falls far enough to tell from its neighbours, and the window is wide enough for its depth."""
    slope, _, _, variance = line
    return (
        -slope * (k[-1] - k[0]) >= LEAST_FALL and -slope >= 3 * variance**0.5 and -slope / 2 <= width / WIDTH_IN_DEPTHS
    )


def _segments(k: Array, y: Array, weight: Array, wanted: int | None, width: float) -> list[slice]:
    """The breaks that fit best; unaided, as many as pay their way, stand alone and give clearly different depths."""
    breaks = np.unique(
        np.geomspace(FEWEST_RINGS, max(len(k) - FEWEST_RINGS, FEWEST_RINGS), BREAKS_TRIED).astype(int)
    ).tolist()
    edges = [0, *breaks, len(k)]
    lines = {(a, b): _line(k[a:b], y[a:b], weight[a:b]) for a, b in combinations(edges, 2) if b - a >= FEWEST_RINGS}
    best, best_score = [(0, len(k))], np.inf
    for count in range(1, (wanted or 3) + 1):
        for inner in combinations(breaks, count - 1):
            spans = list(zip((0, *inner), (*inner, len(k))))
            if not all(span in lines for span in spans):
                continue
            slopes, misfit = [lines[span][0] for span in spans], sum(lines[span][2] for span in spans)
            score = len(k) * np.log(max(misfit, 0.5 * len(k))) + SEGMENT_COST * count * np.log(len(k))
            if wanted:
                score = np.log(misfit + 1e-300) - 1e4 * count
            elif count > 1 and (
                not all(_stands_alone(k[slice(*span)], lines[span], width) for span in spans)
                or any(a > DISTINCT_SLOPES * b for a, b in zip(slopes, slopes[1:]))
            ):
                continue
            if score < best_score:
                best, best_score = spans, score
    return [slice(*span) for span in best]


def _through_the_noise(spectrum: WindowSpectrum, beta: float, shallowest: float, floor: float) -> tuple[float, float]:
    """Depth and its error from Whittle's likelihood of every ring, with the noise's `floor` of power in the model."""
    k, power = spectrum.k, np.exp(spectrum.log_power)
    tried = np.geomspace(shallowest, spectrum.width / 2, 100)
    shapes = (k / k[0]) ** -beta * np.exp(-2 * np.outer(tried, k - k[0]))
    chances = []
    for level in power[:LEAKING_RINGS].mean() * np.exp(np.linspace(-3, 3, 25)):
        model = level * shapes + floor
        chances.append(-(np.log(model) + power / model) @ spectrum.weight)
    odds = np.exp(np.array(chances) - np.max(chances)).sum(axis=0)
    low, middle, high = np.interp([0.16, 0.5, 0.84], (np.cumsum(odds) - odds / 2) / odds.sum(), tried)
    return float(middle), float(high - low) / 2


@dataclass
class _Fitter:
    beta: float
    segments: int | None
    min_wavelength: float | None
    max_wavelength: float | None
    measured_to: float  # the wavenumber past which the power is the gridder's
    resolution: float

    def _band(self, spectrum: WindowSpectrum) -> tuple[Array, float]:
        band, floor = window_spectra.signal_band(spectrum)
        k, number = spectrum.k, np.arange(len(spectrum.k))
        first = np.searchsorted(k, 2 * np.pi / self.max_wavelength * 0.999) if self.max_wavelength else LEAKING_RINGS
        if self.min_wavelength:
            band, floor = k <= 2 * np.pi / self.min_wavelength * 1.001, 0.0
        elif band.any():
            band = (number <= number[band][-1]) & (k <= self.measured_to)
        return band & (number >= first), floor

    def __call__(self, spectrum: WindowSpectrum, centre: Array) -> tuple[Solutions, Chart]:
        (band, floor), k = self._band(spectrum), spectrum.k
        signal = np.log(np.maximum(np.exp(spectrum.log_power) - floor, LEAST_SIGNAL * np.exp(spectrum.log_power)))
        chart = Chart(tr("Power spectrum"), tr("Wavenumber (rad/m)"), tr("ln power"))
        corrected = signal + self.beta * np.log(k / k[0])
        chart.curves = [(tr("As measured"), k, spectrum.log_power), (tr("Corrected"), k, corrected)]
        rows = self._lines(spectrum, band, signal, chart) if band.sum() >= FEWEST_RINGS else []
        is_small = np.sum(k <= self.measured_to) <= SMALL_SURVEY
        is_short = band.sum() < FEWEST_RINGS or (is_small and not self.segments)
        if is_short and not any(error < LARGEST_ERROR * depth for depth, error, *_ in rows):
            rows, chart.fits = self._longest_waves(spectrum, floor), []
        if not rows:
            log.rejected(tr("too few wavenumbers above the noise"), 1)
            return Solutions.none(len(centre)), chart
        found = Solutions(np.tile(centre, (len(rows), 1)), **dict(zip(COLUMNS, np.array(rows).T)))
        found["segment"] = np.arange(1, len(rows) + 1)
        found = found.passing(found["depth"] > 0, tr("above the sensor"))
        allowed = np.where(found["quality"] == POOR, 1, LARGEST_ERROR) * found["depth"]
        found = found.passing(found["depth_err"] < allowed, tr("depth error too large"))
        is_held = WIDTH_IN_DEPTHS * found["depth"] <= spectrum.width
        if self.segments is None:
            is_last_resort = (LEAST_WIDTH * found["depth"] <= spectrum.width) & (is_small and not is_held.any())
            is_kept = is_held | is_last_resort
            found, is_held = found.passing(is_kept, tr("too deep for its window")), is_held[is_kept]
        if not is_held.all():
            log.warn(tr("A depth of more than a tenth of its window's width is not to be trusted, and is marked poor."))
        found["quality"][~is_held] = POOR
        return found, chart

    def _lines(self, spectrum: WindowSpectrum, band: Array, signal: Array, chart: Chart) -> list[list[float]]:
        # No ring's logarithm is better than the straight-line model, however many terms it averages.
        k, y, weight = spectrum.k[band], signal[band], 1 / (1 / spectrum.weight[band] + MODEL_VARIANCE)
        scaling, rows = np.log(k / spectrum.k[0]), []
        for part in _segments(k, y + self.beta * scaling, weight, self.segments, spectrum.width):
            (slope, level, misfit, variance), plain, scaled = (
                _likeliest_line(k[part], (y + beta * scaling)[part], weight[part]) for beta in (self.beta, *BETA_ENDS)
            )
            error = np.sqrt(variance * max(misfit / max(len(k[part]) - 2, 1), 1)) / 2
            ends = np.maximum([-plain[0] / 2, -scaled[0] / 2], 0).tolist()
            rows.append([-slope / 2, error, *ends, *(2 * np.pi / k[part][[-1, 0]]), np.nan])
            label = f"{-slope / 2:.4g} m (β 0: {ends[0]:.4g} m; β {BETA_ENDS[1]}: {ends[1]:.4g} m)"
            chart.fits.append((label, k[part], level + slope * k[part]))
        return rows

    def _longest_waves(self, spectrum: WindowSpectrum, floor: float) -> list[list[float]]:
        """Where too few rings clear the noise for a line, and the user set no band."""
        clear = spectrum.log_power > np.log(window_spectra.CLEAR_OF_NOISE * floor + 1e-300)
        if self.min_wavelength or self.max_wavelength or not clear[:FEWEST_CLEAR].all():
            return []
        rings = max(int(np.sum(spectrum.k <= self.measured_to)), FEWEST_CLEAR)
        if not clear[:rings].all():
            floor = np.exp(spectrum.log_power[min(LEAKING_RINGS + FEWEST_RINGS, len(clear) // 2) :]).mean()
        measured = WindowSpectrum(
            spectrum.k[:rings], spectrum.log_power[:rings], spectrum.weight[:rings], spectrum.width
        )
        (depth, error), *ends = (
            _through_the_noise(measured, beta, self.resolution / 2, floor) for beta in (self.beta, *BETA_ENDS)
        )
        log.warn(tr("Only the longest waves rise above the noise. A depth from those alone is marked poor."))
        shortest = 2 * np.pi / spectrum.k[np.append(clear[: rings - 1], False).argmin()]
        return [[depth, error, *(end[0] for end in ends), shortest, spectrum.width, POOR]]


def depths(
    field: Field,
    *,
    field_type: int = 0,
    continuation: float | None = None,
    beta: float = 2.9,
    segments: int | None = None,
    min_wavelength: float | None = None,
    max_wavelength: float | None = None,
    windows: list[Window] | None = None,
    window_size: float | None = None,
) -> Findings:
    """Return a depth for each straight segment of each window's power spectrum P.

        ln P = c - β ln k - 2 k z0  (Spector and Grant 1970; Fedi, Quarta and De Santis 1997)

    `depth_b0` and `depth_b29` are the depths that β = 0 and β = 2.9 give. `windows` are boxes of cells, each with its
    mask. Wavelengths, `window_size` and depths are in metres.
    """
    require_band(min_wavelength, max_wavelength)
    areas = window_spectra.areas(field, windows, window_size)
    if continuation:
        log.note(tr("Continuation only tilts the spectrum by its own height, so it was not applied."))
    samples = field.samples
    measured_to = window_spectra.measured_to(samples)
    fitter = _Fitter(beta, segments, min_wavelength, max_wavelength, measured_to, samples.resolution)
    parts: list[Solutions] = []
    charts: list[Chart] = []
    for spectrum, centre in window_spectra.spectra(field, areas):
        found, chart = fitter(spectrum, centre)
        parts.append(found)
        if len(charts) < CHARTED_WINDOWS:
            charts.append(chart)
    found = Solutions.joined(parts, field.ndim)
    if len(found):
        log.note(
            tr(
                "depth_b0 takes BETA as 0, which suits a few narrow bodies, such as lenses, dikes and pipes. depth_b29 "
                "takes it as 2.9, which suits blocks of many sizes, such as a basement. Other ground lies between them."
            )
        )
    if len(areas) == 1 and len(found) and charts[0].fits:
        for name, given, value in (
            ("SEGMENTS", segments, len(charts[0].fits)),
            ("MIN_WAVELENGTH", min_wavelength, found["min_wave"].min()),
            ("MAX_WAVELENGTH", max_wavelength, found["max_wave"].max()),
        ):
            if not given:
                log.chose(name, value)
    return Findings(found, charts=charts)
