"""Cuts a small scalogram of a profile round each place, at the scale of its depth.

It holds each wavelet band's power along the line, and its phase against the next band's. Waves from one sharp source
are in step at every scale (Morrone and Owens 1987), whatever the direction of magnetisation, and those of many are not.
"""

from __future__ import annotations

import numpy as np
from scipy import fft, ndimage

from ..core.samples import distance_to_edge
from ..numerics.arrays import Array
from . import local_spectra
from .field import Field
from .local_spectra import BAND_RATIO, FAINTEST

SIZE, PIXEL = 48, 1 / 3  # pixels of a picture, and depths of each
BANDS = BAND_RATIO ** np.arange(-3, 7)  # k z
CENTRAL = slice(2, 6)  # of the BANDS; they set the level, so that strength does not matter
FOCUS = 1.5  # depths; the Gaussian within which that level is measured
QUIETEST, POWER_UNIT = -24.0, 4.0  # ln power
EDGE = 4.0  # depths from a gap, past which it does not show
SINES = slice(2 * len(BANDS), 3 * len(BANDS))  # the channels that a mirror negates
CHANNELS = 3 * len(BANDS) + 1
_OFFSETS = PIXEL * (np.arange(SIZE) - (SIZE - 1) / 2)


def mirrored(pictures: Array) -> Array:
    """Return (n, along, channels) pictures as they would be of the line read from its other end."""
    pictures = pictures[:, ::-1].copy()
    pictures[..., SINES] *= -1
    return pictures


class Scalogram:
    """A profile's ln power and turns of phase, in the bands that pictures down to `deepest` metres need."""

    def __init__(self, field: Field, deepest: float) -> None:
        self.samples, (lattice, inside) = field.samples, field.padded()
        wavenumbers = local_spectra.band_wavenumbers(self.samples)
        wavenumbers = wavenumbers[: np.sum(wavenumbers * deepest >= BANDS[0]) + 2]
        spectrum, phases = fft.fft(lattice / (lattice.std() or 1)), 2 * np.pi * fft.fftfreq(len(lattice))
        spectrum *= local_spectra.below_nyquist(phases)
        forward = np.maximum(phases, 0) / self.samples.spacing
        waves = np.array(
            [fft.ifft(spectrum * local_spectra.wavelet(forward / own))[inside] for own in wavenumbers], np.complex64
        )
        power = np.square(np.abs(waves)) + np.float32(FAINTEST)
        waves /= np.sqrt(power)
        waves *= np.concatenate([waves[1:], waves[-1:]]).conj()
        self.tables, self.first_wavenumber = (np.log(power), waves.real, waves.imag), wavenumbers[0]
        self.to_edge = np.pad(distance_to_edge(self.samples), 1)

    def pictures(self, position: Array, depth: Array, gravity: Array) -> tuple[Array, Array]:
        """Return pictures as (n, along, channels), and the mean of each band's ln power. Lengths are in metres.

        The channels are the BANDS' ln power, the cosines and the sines of their turns, and last the room to a gap.
        Each picture is mirrored into one standard form, so that the way in which a line was read does not matter.
        """
        sample = (position + depth[:, None] * _OFFSETS) / self.samples.spacing
        band = np.log(self.first_wavenumber * depth[:, None] / BANDS) / np.log(BAND_RATIO)
        index = np.array(np.broadcast_arrays(band[:, None], sample[..., None]))
        power, cosine, sine = (ndimage.map_coordinates(table, index, order=1, mode="nearest") for table in self.tables)
        room = np.interp(sample + 1, np.arange(len(self.to_edge)), self.to_edge) / depth[:, None]
        is_known = (room > 0)[..., None]
        power += 2 * gravity[:, None, None] * np.log(BANDS)  # as a magnetic field's
        weight = np.exp(-0.5 * np.square(_OFFSETS / FOCUS))[:, None] * is_known + 1e-9
        level = np.log(np.sum(weight * np.exp(power[..., CENTRAL]), axis=1) / weight.sum(axis=1)).mean(axis=1)
        power = np.clip(power - level[:, None, None], QUIETEST, -QUIETEST) * is_known
        pictures = np.dstack([power / POWER_UNIT, cosine * is_known, sine * is_known, np.minimum(room / EDGE, 1)])
        leans_back = power[..., CENTRAL].sum(axis=2) @ _OFFSETS < 0
        pictures[leans_back] = mirrored(pictures[leans_back])
        return pictures.astype(np.float32), power.sum(axis=1) / np.maximum(is_known.sum(axis=1), 1)
