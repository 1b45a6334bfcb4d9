"""Depth from the slope of the power spectrum: ln P = c - β ln k - 2 k z0.

Spector and Grant (1970), with the power-law correction of Fedi, Quarta and De Santis (1997).
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy import fft, ndimage

from ..core import log, progress
from ..core.errors import InputError
from ..core.samples import Array, Samples
from ..core.solutions import Chart, Findings, Solutions
from ..core.text import tr
from ..filters import trend
from ..filters.passes import require_band
from ..fourier.field import Field, Survey, Waves
from ..fourier.rings import lowest_height

FEWEST_RINGS = 4  # two for the line, and two to show its error
LEAKING_RINGS = 2  # the taper smears the longest waves over these
SMALLEST_WINDOW = 16  # cells; a smaller one has too few rings past the leaking ones
LEAST_KNOWN = 0.7  # of a window's cells; with fewer, the spectrum is the fill's
MOST_WINDOWS = 100_000  # minutes of work; more is a mistyped size
CHARTED_WINDOWS = 6  # keeps the report short
DISTINCT_SLOPES = 1.6  # ratio of depths, below which two segments are one curved line
CLEAR_OF_NOISE = 8  # times the floor, where taking the floor off changes little
DYNAMIC_RANGE = 1e12  # of power
WHITTLE_ROUNDS = 30  # half steps; the line has settled by then
LARGEST_PULL = 1.5  # of one ring, in ln power, so that the first steps cannot overshoot
BREAKS_TRIED = 24  # in equal ratios of wavenumber
SEGMENT_COST = 4  # in ln(rings); twice what its two parameters cost, since rings are correlated
LEAST_SIGNAL = 0.1  # of a ring's power, that is left when the noise floor comes off
MODEL_VARIANCE = 0.02  # of ln power about a straight line
LARGEST_ERROR = 0.5  # of the depth; past it, the slope cannot be told from zero


@dataclass
class _Spectrum:
    k: Array
    log_power: Array
    weight: Array  # inverse variance of the logarithm


def _power(samples: Samples, values: Array, known: Array) -> _Spectrum:
    """Ring averages after detrending and tapering; `values` has its gaps filled."""
    shape = (*values.shape, 1)[:2]
    plane = trend.fit(Survey.of(np.where(known, values, np.nan)), 1, robust=False).at(*map(np.arange, shape))
    tapered = values - plane.reshape(values.shape)
    for axis, size in enumerate(values.shape):
        tapered *= np.expand_dims(np.hanning(size + 2)[1:-1], tuple(set(range(values.ndim)) - {axis}))
    if not known.all():  # fade out past an outline, rather than count the fill as data
        tapered *= ndimage.gaussian_filter(known.astype(np.float32), min(min(values.shape) / 16, 32), mode="nearest")
    axes = [fft.fftfreq(size) for size in values.shape[:-1]] + [fft.rfftfreq(values.shape[-1])]
    k = Waves(np.meshgrid(*[2 * np.pi * axis for axis in axes], indexing="ij", sparse=True), samples.steps).k.ravel()
    power = np.abs(fft.rfftn(tapered)).ravel() ** 2 / values.size
    fundamental = 2 * np.pi / float((samples.spacings * values.shape).min())
    used = (k > fundamental / 2) & (k <= np.pi / samples.spacing)
    ring = np.rint(k[used] / fundamental).astype(np.intp)
    count, k_sum, power_sum = (np.bincount(ring, term) for term in (None, k[used], power[used]))
    count, k_sum, power_sum = (term[count > 0] for term in (count, k_sum, power_sum))
    return _Spectrum(k_sum / count, np.log(power_sum / count + 1e-300), count / 2.0**values.ndim)


def _signal_band(spectrum: _Spectrum) -> tuple[Array, float]:
    """The rings between the taper's leak and the noise floor, and that floor's power."""
    rings = len(spectrum.k)
    smooth = ndimage.gaussian_filter1d(
        spectrum.log_power, max(1.0, min(rings / 60, 8 / spectrum.weight[-1])), mode="nearest"
    )
    floor = float(np.median(smooth[-max(rings // 4, 1) :]))
    peak = int(np.argmax(smooth[: max(rings // 2, 1)]))
    # Past twelve decades of power, clean data show rounding and leakage.
    drowned = np.flatnonzero(smooth[peak:] < max(floor + np.log(CLEAR_OF_NOISE), smooth[peak] - np.log(DYNAMIC_RANGE)))
    number = np.arange(rings)
    return (number >= LEAKING_RINGS) & (number < (peak + drowned[0] if drowned.size else rings)), float(np.exp(floor))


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


def _segments(k: Array, y: Array, weight: Array, wanted: int | None) -> list[slice]:
    """The breaks that fit best; unaided, as many as pay their way and give clearly different depths."""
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
            elif count > 1 and (slopes[-1] >= 0 or any(a > DISTINCT_SLOPES * b for a, b in zip(slopes, slopes[1:]))):
                continue
            if score < best_score:
                best, best_score = spans, score
    return [slice(*span) for span in best]


@dataclass
class _Fitter:
    beta: float
    segments: int | None
    min_wavelength: float | None
    max_wavelength: float | None
    measured_to: float  # the wavenumber past which the power is the gridder's

    def __call__(self, spectrum: _Spectrum, centre: Array) -> tuple[Solutions, Chart]:
        band, floor = _signal_band(spectrum)
        k, number = spectrum.k, np.arange(len(spectrum.k))
        first = np.searchsorted(k, 2 * np.pi / self.max_wavelength * 0.999) if self.max_wavelength else LEAKING_RINGS
        if self.min_wavelength:
            band, floor = k <= 2 * np.pi / self.min_wavelength * 1.001, 0.0
        elif band.any():
            band = (number <= number[band][-1]) & (k <= self.measured_to)
        band &= number >= first
        corrected = np.log(np.maximum(np.exp(spectrum.log_power) - floor, LEAST_SIGNAL * np.exp(spectrum.log_power)))
        corrected += self.beta * np.log(k / k[0])
        chart = Chart(tr("Power spectrum"), tr("Wavenumber (rad/m)"), tr("ln power"))
        chart.curves = [(tr("As measured"), k, spectrum.log_power), (tr("Corrected"), k, corrected)]
        if band.sum() < FEWEST_RINGS:
            log.rejected(tr("too few wavenumbers above the noise"), 1)
            return Solutions.none(len(centre)), chart
        # No ring's logarithm is better than the straight-line model, however many terms it averages.
        k, y, weight = k[band], corrected[band], 1 / (1 / spectrum.weight[band] + MODEL_VARIANCE)
        rows = []
        for part in _segments(k, y, weight, self.segments):
            slope, level, misfit, variance = _likeliest_line(k[part], y[part], weight[part])
            error = np.sqrt(variance * max(misfit / max(len(k[part]) - 2, 1), 1)) / 2
            rows.append((-slope / 2, error, 2 * np.pi / k[part][-1], 2 * np.pi / k[part][0]))
            chart.fits.append((f"{-slope / 2:.4g} m", k[part], level + slope * k[part]))
        depth, error, shortest, longest = np.array(rows).T
        found = Solutions(
            np.tile(centre, (len(rows), 1)), depth=depth, depth_err=error, min_wave=shortest, max_wave=longest
        )
        found["segment"] = np.arange(1, len(rows) + 1)
        found = found.passing(depth > 0, tr("above the sensor"))
        return found.passing(found["depth_err"] < LARGEST_ERROR * found["depth"], tr("depth error too large")), chart


def _moving_windows(field: Field, size: float) -> list[tuple[slice, ...]]:
    """Overlapping by half, and counted from the whole grid's corner so that its pieces agree."""
    samples = field.samples
    cells = np.rint(size / samples.spacings).astype(int)
    if np.any(cells > samples.shape) or cells.min() < SMALLEST_WINDOW:
        raise InputError(
            tr(
                "WINDOW_SIZE must be between {least:.4g} and {most:.4g} m for these data.",
                least=SMALLEST_WINDOW * samples.spacing,
                most=samples.extent,
            )
        )
    starts = [np.arange(-o % (c // 2), n - c + 1, c // 2) for n, c, o in zip(samples.shape, cells, field.origin)]
    if np.prod([len(s) for s in starts]) > MOST_WINDOWS:
        raise InputError(tr("That makes more than {most} windows. Use a larger WINDOW_SIZE.", most=MOST_WINDOWS))
    corners = np.stack(np.meshgrid(*starts, indexing="ij"), axis=-1).reshape(-1, samples.ndim)
    return [tuple(slice(s, s + c) for s, c in zip(corner, cells)) for corner in corners]


def depths(
    field: Field,
    *,
    field_type: int = 0,
    continuation: float | None = None,
    beta: float = 2.9,
    segments: int | None = None,
    min_wavelength: float | None = None,
    max_wavelength: float | None = None,
    windows: list[tuple[tuple[slice, ...], Array]] | None = None,
    window_size: float | None = None,
) -> Findings:
    """ln P = c - β ln k - 2 k z0 (Spector and Grant 1970; Fedi, Quarta and De Santis 1997).

    One solution for each straight segment in each window. `windows` are boxes of cells, each with its mask.
    Wavelengths, `window_size` and depths are in metres.
    """
    require_band(min_wavelength, max_wavelength)
    if windows is not None and window_size:
        raise InputError(tr("Give either polygons or a moving window size, not both."))
    if continuation:
        log.note(tr("Continuation only tilts the spectrum by its own height, so it was not applied."))
    samples = field.samples
    measured_to = np.pi / samples.resolution if lowest_height(samples) else np.inf
    fitter = _Fitter(beta, segments, min_wavelength, max_wavelength, measured_to)
    values = samples.values if samples.known.all() else field.filled()
    if window_size:
        areas = [(box, samples.known[box]) for box in _moving_windows(field, window_size)]
        log.rejected(tr("window on a gap"), sum(known.mean() < LEAST_KNOWN for _, known in areas))
        areas = [(box, known) for box, known in areas if known.mean() >= LEAST_KNOWN]
    elif windows is not None:
        areas = [(box, mask & samples.known[box]) for box, mask in windows]
    else:
        areas = [(tuple(slice(0, size) for size in samples.shape), samples.known)]
    parts: list[Solutions] = []
    charts: list[Chart] = []
    for box, known in progress.steps(areas):
        if min(known.shape) < SMALLEST_WINDOW or known.sum() < SMALLEST_WINDOW**field.ndim / 2:
            log.rejected(tr("window too small"), 1)
            continue
        centre = np.array(ndimage.center_of_mass(known)) + [part.start for part in box]
        found, chart = fitter(_power(samples, values[box].astype(float), known), samples.to_ground(centre))
        parts.append(found)
        if len(charts) < CHARTED_WINDOWS:
            charts.append(chart)
    found = Solutions.joined(parts, field.ndim)
    if len(areas) == 1 and len(found):
        for name, given, value in (
            ("SEGMENTS", segments, len(charts[0].fits)),
            ("MIN_WAVELENGTH", min_wavelength, found["min_wave"].min()),
            ("MAX_WAVELENGTH", max_wavelength, found["max_wave"].max()),
        ):
            if not given:
                log.chose(name, value)
    return Findings(found, charts=charts)
