"""The field's power round given places: by wavenumber, by direction, and over windows of every size.

Each band is an analytic wavelet, q⁸ exp(-4 (q² - 1)) with q = k / k0, times cos⁸ of the angle from its direction.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import fft, ndimage

from ...runtime import progress, threads
from ..core.samples import Samples, distance_to_edge
from ..numerics.arrays import Array
from .field import Field
from .spectrum import Wavenumbers

BAND_RATIO = np.sqrt(2)  # of wavenumbers; neighbouring bands overlap at about half their power
FIRST_BAND = 0.75 * np.pi  # radians per sample; a higher band would lie mostly past the Nyquist wavenumber
BAND_REACH = 2.1  # q past which a band passes nothing, so that a coarser lattice holds it
EDGE = 0.6  # wavelengths from a gap, within which a band sees the fill
DIRECTIONS = (0.0, 45.0, 135.0, 90.0)  # of the waves, in degrees from the survey lines
FAINTEST = 1e-15  # of the variance; below it lies rounding
BINOMIAL = np.array([1, 4, 6, 4, 1]) / 16  # from one window to the next (Burt and Adelson 1983)


@dataclass
class LocalSpectra:
    """The logarithms of power round some places, as (places, bands, windows, directions). A profile has one direction.

    Band b is at `wavenumber` / BAND_RATIO^b rad/m. Window w is a Gaussian of about `spacing` 2^w metres. `mean` is the
    logarithm of the mean power there, which the strongest anomaly rules. `typical` is the mean of the logarithm, which
    shows the background.
    """

    mean: Array
    typical: Array
    wavenumber: Array | float
    spacing: Array | float

    def take(self, which: Array) -> LocalSpectra:
        """Return the spectra of these places."""
        return LocalSpectra(self.mean[which], self.typical[which], self.wavenumber, self.spacing)

    def at(self, table: Array, wavenumbers: Array, windows: Array) -> Array:
        """Return `table` at (places, n) wavenumbers in rad/m and (places,) windows in metres.

        The result is (places, n, directions). Past the table's ends, its last values carry on.
        """
        bands = np.clip(np.log(self.wavenumber / wavenumbers) / np.log(BAND_RATIO), 0, table.shape[1] - 1.001)
        sizes = np.clip(np.log2(windows / self.spacing), 0, table.shape[2] - 1.001)[:, None]
        place, band, size = np.arange(len(table))[:, None], bands.astype(int), sizes.astype(int)
        total = np.zeros((*bands.shape, table.shape[3]), np.float32)
        for next_band, next_size in np.ndindex(2, 2):
            weight = (1 - np.abs(bands - band - next_band)) * (1 - np.abs(sizes - size - next_size))
            total += weight[..., None] * table[place, band + next_band, size + next_size]
        return total


def band_wavenumbers(samples: Samples) -> Array:
    """Return the middle of each band in rad/m, from the shortest waves that the samples hold to the longest."""
    return FIRST_BAND / samples.spacing / BAND_RATIO ** np.arange(int(2 * _octaves(samples)) - 1)


def _octaves(samples: Samples) -> float:
    return float(np.log2(max(samples.extent / samples.spacing, 8)))


def wavelet(ratio: Array) -> Array:
    """Return a band's gain at wavenumbers that are these ratios of its own."""
    squared = np.square(ratio)
    return squared**4 * np.exp(4 - 4 * np.minimum(squared, 20))


def below_nyquist(phase: Array) -> Array:
    """Return a gain that fades out towards π radians per sample, since a sharp cut would ring far and wide."""
    return np.sin(np.minimum(5 * (np.pi - np.abs(phase)), np.pi) / 2) ** 2


def _band_power(spectrum: Array, samples: Samples, wavenumber: float, stride: int, azimuth: float) -> Array:
    """(directions, ...) on every `stride`-th sample of the padded lattice."""
    terms = [fft.fftfreq(size // stride, 1 / (size // stride)).round().astype(int) for size in spectrum.shape]
    phases = [(2 * np.pi * term / size).astype(np.float32) for term, size in zip(terms, spectrum.shape)]
    wavenumbers = Wavenumbers(np.meshgrid(*phases, indexing="ij", sparse=True), samples.steps)
    gain = wavelet(wavenumbers.k / np.float32(wavenumber)) / stride**samples.ndim
    for phase in wavenumbers.phases:
        gain *= below_nyquist(phase)
    band = spectrum[np.ix_(*terms)] * gain
    headings = [np.ones(1)] if samples.ndim == 1 else [samples.heading(azimuth + turn) for turn in DIRECTIONS]

    def power_along(heading: Array) -> Array:
        facing = np.square(np.square(np.square(np.maximum(wavenumbers.along(heading) / wavenumbers.nonzero_k, 0))))
        return np.square(np.abs(fft.ifftn(band * facing, overwrite_x=True)))

    return np.array(threads.in_parallel(headings, power_along, least=2 if band.size > 100_000 else 9))


def _smoothed(rows: Array) -> Array:
    for axis in range(1, rows.ndim):
        rows = ndimage.correlate1d(rows, BINOMIAL, axis, mode="constant")
    return rows


def _windowed(power: Array, weight: Array, index: Array, first: int, count: int) -> tuple[Array, Array]:
    """Both averages as (places, windows, directions). The lattice's step is that of window `first`."""
    directions, every_other = len(power), (slice(None), *[slice(None, None, 2)] * weight.ndim)
    rows = np.concatenate([power * weight, np.log(power) * weight, weight[None]])
    table = np.empty((len(index), count, 2 * directions), np.float32)
    for window in range(min(first, count - 1), count):
        rows = _smoothed(rows)
        *sums, total = (ndimage.map_coordinates(row, index.T, order=1, mode="nearest") for row in rows)
        table[:, window] = np.transpose(sums / np.maximum(total, 1e-30))
        rows, index = np.ascontiguousarray(rows[every_other]), index / 2
    table[:, :first] = table[:, [min(first, count - 1)]]
    return np.log(np.maximum(table[..., :directions], FAINTEST)), table[..., directions:]


def measure(field: Field, position: Array, azimuth: float) -> LocalSpectra:
    """Return the local spectra at (n, axes) ground metres. Power has no unit.

    `azimuth` is that of the survey lines, in degrees.
    """
    if field.pilot is not field:  # a piece's own spectrum lacks the long waves
        field = Field(field.samples)
    samples = field.samples
    lattice, inside = field.padded()
    spectrum = fft.fftn(lattice / (lattice.std() or 1)).astype(np.complex64)
    to_edge, start = distance_to_edge(samples), np.array([part.start for part in inside])
    wavenumbers = band_wavenumbers(samples)
    means, typicals = [], []
    for wavenumber in progress.steps(wavenumbers.tolist()):
        stride = 1
        while 2 * stride * samples.spacing * wavenumber * BAND_REACH <= np.pi and not any(
            size % (2 * stride) for size in spectrum.shape
        ):
            stride *= 2
        first = -start % stride  # of the samples that lie on the coarser lattice
        weight = to_edge[tuple(slice(cell, None, stride) for cell in first.tolist())] * wavenumber / (2 * np.pi * EDGE)
        weight = (np.minimum(weight, 1) ** 4 + 1e-9).astype(np.float32)
        cells = tuple(slice(low, low + size) for low, size in zip(((start + first) // stride).tolist(), weight.shape))
        power = _band_power(spectrum, samples, wavenumber, stride, azimuth)[(slice(None), *cells)] + np.float32(
            FAINTEST
        )
        index = (samples.to_index(position) - first) / stride
        mean, typical = _windowed(power, weight, index, int(np.log2(stride)), int(_octaves(samples)))
        means.append(mean)
        typicals.append(typical)
    cell = float(np.prod(samples.spacings) ** (1 / samples.ndim))
    return LocalSpectra(np.stack(means, axis=1), np.stack(typicals, axis=1), float(wavenumbers[0]), cell)
