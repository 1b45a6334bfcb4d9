"""Takes the stripes of level errors out of a grid."""

from __future__ import annotations

import numpy as np
from scipy import fft

from ..core import log, progress
from ..core.errors import InputError
from ..core.samples import MEDIAN_TO_DEVIATION, Array, Grid, rounded, thinned
from ..core.text import tr
from ..fourier.field import Field, Waves

WIDEST, SMOOTHING = 4.0, 3.0  # line spacings: the longest wavelength across, and a Gaussian's deviation along
RINGING = WIDEST / (2 * np.pi * np.sin(np.pi / 8))  # the length over which the high pass dies away
WARINESS = 20.0  # nothing is taken off where that ringing may be as strong as the stripes
LIMIT_IN_DEVIATIONS = 3.0
ASIDE = 25  # degrees from the lines, where only rock makes stripes
FAINT = 1.2  # times those of the rock


def _across(waves: Waves, heading: Array, spacing: float) -> Array:
    """A Butterworth high pass."""
    power = (waves.along(np.array([heading[1], -heading[0]])) * (WIDEST * spacing / (2 * np.pi))) ** 8
    return power / (1 + power)


def _along(waves: Waves, heading: Array, spacing: float) -> Array:
    return np.exp(-0.5 * (waves.along(heading) * (SMOOTHING * spacing)) ** 2)


def _size(field: Field, azimuth: float, spacing: float) -> float:
    """A robust deviation of the stripes along this azimuth."""
    heading = field.samples.heading(azimuth)
    stripes = field.apply(lambda waves: _across(waves, heading, spacing) * _along(waves, heading, spacing), keeps=0)
    return MEDIAN_TO_DEVIATION * float(np.median(np.abs(thinned(stripes[field.samples.known]))))


def microlevel(field: Field, *, limit: float | None = None) -> Array:
    """The grid less what is narrow across its lines, long along them, and no larger than `limit` (Minty 1991).

    Where the narrow part passes the limit it is rock, and the stripe is carried across from either side.
    """
    samples = field.samples
    layout = samples.layout if isinstance(samples, Grid) else None
    if layout is None or layout.azimuth is None:
        raise InputError(
            tr("The direction of the survey lines could not be found. Give LINE_AZIMUTH and LINE_SPACING.")
        )
    spacing, heading = max(layout.spacing, samples.spacing), samples.heading(layout.azimuth)
    size, *aside = progress.each(
        [0, -ASIDE, ASIDE], lambda turn: _size(field, float(layout.azimuth or 0) + turn, spacing)
    )
    if size < FAINT * min(aside):
        log.warn(tr("Stripes are no stronger along the lines than across the rock, so what is removed may be geology."))
    if limit is None:
        log.chose("LIMIT", limit := rounded(LIMIT_IN_DEVIATIONS * size) or 1e-30)
    waves = field.waves()

    def filtered(values: Array, response: Array) -> Array:
        progress.checkpoint()
        whole = fft.irfftn(fft.rfftn(values, field.padded_shape, (0, 1)) * response, field.padded_shape)
        return whole[: samples.shape[0], : samples.shape[1]]

    narrow = np.clip(field.apply(lambda waves: _across(waves, heading, spacing), keeps=0) / limit, -100, 100)
    # Over a spacing, so that a dike's side lobes go with it.
    strength = filtered(narrow**2 * samples.known, np.exp(-0.5 * (waves.k * (spacing / 2)) ** 2))
    along, square = _along(waves, heading, spacing), np.array([heading[1], -heading[0]])
    # A dike along the lines makes the high pass ring, and far out that is weak enough to pass for stripes.
    excess = np.maximum(
        np.abs(filtered(narrow * samples.known, along)) / np.maximum(filtered(1.0 * samples.known, along), 0.1) - 1, 0
    )
    ringing = filtered(excess, WARINESS / (1 + (waves.along(square) * (RINGING * spacing)) ** 2))
    weight = samples.known / (1 + strength**2)
    stripes = filtered(weight * narrow, along) / np.maximum(filtered(weight, along), 0.2) / (1 + ringing**4)
    return samples.values - limit * np.cbrt(
        np.tanh(stripes**3)
    )  # a soft limit, since a corner would show in derivatives
