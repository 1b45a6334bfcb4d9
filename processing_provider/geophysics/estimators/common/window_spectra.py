"""Ring-averaged power in windows of the data, for the spectral estimators."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import fft, ndimage

from ....runtime import progress
from ....runtime.translation import tr
from ...core import log
from ...core.errors import InputError
from ...core.samples import Samples
from ...filters import trend
from ...fourier.field import Field, SurveyRows
from ...fourier.rings import lowest_height
from ...fourier.spectrum import Wavenumbers
from ...numerics.arrays import Array

Window = tuple[tuple[slice, ...], Array]  # a box of cells, and its mask
LEAKING_RINGS = 2  # the taper smears the longest waves over these
SMALLEST_WINDOW = 16  # cells; a smaller one has too few rings past the leaking ones
LEAST_KNOWN = 0.7  # of a window's cells; with fewer, the spectrum is the fill's
MOST_WINDOWS = 100_000  # minutes of work; more is a mistyped size
CHARTED_WINDOWS = 6  # keeps the report short
CLEAR_OF_NOISE = 8  # times the floor, where taking the floor off changes little
DYNAMIC_RANGE = 1e12  # of power
ROUNDING = 2e-7  # of single precision; what a plane leaves of less than this has no source


@dataclass
class WindowSpectrum:
    """The power of one window, averaged in rings of wavenumber `k`, in rad/m."""

    k: Array
    log_power: Array
    weight: Array  # inverse variance of the logarithm
    width: float  # metres, of the window's shorter side


def power(samples: Samples, values: Array, known: Array, taper: float = 1.0) -> WindowSpectrum:
    """Return a window's ring-averaged power |F|² / n, after a plane is taken off and a taper put on.

    `values` has its gaps filled. `taper` is the share of each side that fades.
    """
    shape = (*values.shape, 1)[:2]
    plane = trend.fit(SurveyRows.of(np.where(known, values, np.nan)), 1, robust=False).at(*map(np.arange, shape))
    tapered = values - plane.reshape(values.shape)
    if np.abs(tapered).max() < ROUNDING * np.abs(values).max():
        tapered[:] = 0
    loss = 1.0  # terms for each that is independent
    for axis, size in enumerate(values.shape):
        ramp = np.sin(np.pi / 2 * np.minimum((1 - np.abs(np.linspace(-1, 1, size + 2)[1:-1])) / taper, 1)) ** 2
        loss *= np.mean(ramp**4) / np.mean(ramp**2) ** 2
        tapered *= np.expand_dims(ramp, tuple(set(range(values.ndim)) - {axis}))
    if not known.all():  # fade out past an outline, rather than count the fill as data
        tapered *= ndimage.gaussian_filter(known.astype(np.float32), min(min(values.shape) / 16, 32), mode="nearest")
    axes = [fft.fftfreq(size) for size in values.shape[:-1]] + [fft.rfftfreq(values.shape[-1])]
    k = Wavenumbers(
        np.meshgrid(*[2 * np.pi * axis for axis in axes], indexing="ij", sparse=True), samples.steps
    ).k.ravel()
    squared = np.abs(fft.rfftn(tapered)).ravel() ** 2 / values.size
    fundamental = 2 * np.pi / float((samples.spacings * values.shape).min())
    used = (k > fundamental / 2) & (k <= np.pi / samples.spacing)
    ring = np.rint(k[used] / fundamental).astype(np.intp)
    count, k_sum, power_sum = (np.bincount(ring, term) for term in (None, k[used], squared[used]))
    count, k_sum, power_sum = (term[count > 0] for term in (count, k_sum, power_sum))
    return WindowSpectrum(k_sum / count, np.log(power_sum / count + 1e-300), count / loss, 2 * np.pi / fundamental)


def signal_band(spectrum: WindowSpectrum) -> tuple[Array, float]:
    """Return a mask of the rings between the taper's leak and the noise floor, and that floor's power."""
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


def measured_to(samples: Samples) -> float:
    """Return the wavenumber, in rad/m, past which the power is the gridder's."""
    return np.pi / samples.resolution if lowest_height(samples) else np.inf


def moving_windows(field: Field, size: float) -> list[tuple[slice, ...]]:
    """Return windows `size` metres wide that overlap by half.

    They count from the whole grid's corner, so that its pieces agree.
    """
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


def areas(field: Field, windows: list[Window] | None, size: float | None) -> list[Window]:
    """Return the user's windows, or moving ones of this size, or else all the data."""
    samples = field.samples
    if windows is not None and size:
        raise InputError(tr("Give either polygons or a moving window size, not both."))
    if size:
        moving = [(box, samples.known[box]) for box in moving_windows(field, size)]
        log.rejected(tr("window on a gap"), sum(known.mean() < LEAST_KNOWN for _, known in moving))
        return [(box, known) for box, known in moving if known.mean() >= LEAST_KNOWN]
    if windows is not None:
        return [(box, mask & samples.known[box]) for box, mask in windows]
    return [(tuple(slice(0, count) for count in samples.shape), samples.known)]


def spectra(field: Field, windows: list[Window], taper: float = 1.0) -> Iterator[tuple[WindowSpectrum, Array]]:
    """Yield the spectrum of each window that is large enough, with its centre in ground metres."""
    samples = field.samples
    values = samples.values if samples.known.all() else field.filled()
    for box, known in progress.steps(windows):
        if min(known.shape) < SMALLEST_WINDOW or known.sum() < SMALLEST_WINDOW**field.ndim / 2:
            log.rejected(tr("window too small"), 1)
            continue
        centre = np.array(ndimage.center_of_mass(known)) + [part.start for part in box]
        yield power(samples, values[box].astype(float), known, taper), samples.to_ground(centre)
