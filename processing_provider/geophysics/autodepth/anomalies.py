"""Where to ask for a depth: the summits and ridges of the analytic signal, at every scale. And how strong each is."""

from __future__ import annotations

import numpy as np

from ...runtime import progress
from ..core.solutions import Solutions
from ..estimators.common import peaks, screening
from ..estimators.common.continued import ContinuedField
from ..fourier.field import Field
from ..numerics.arrays import Array, row_blocks

LOWEST_IN_SAMPLES = 1.5  # lower down, the gradients are aliased
LOWEST_IN_SPACINGS = 0.4  # of the survey; this high, its unmeasured wavelengths are down to a quarter
HEIGHT_RATIO = 2.0  # a source's peak lasts over a wider range than this
EXTENT_OVER_HEIGHT = 12  # higher up, the border rules the field
ABOVE_NOISE = 0.7  # of the single methods' detection limit; the calibration makes the real test
PEAK_SPACING = 0.8  # widths between the places on a ridge
REACH = 3.0  # depths, at which a reading counts about a third toward a source's amplitude
STEPS = np.sinh(np.linspace(-2, 2, 21))  # depths to either side at which it is read, most closely over the source


def heights(field: Field) -> list[float]:
    """Return the heights in metres at which peaks are looked for, each twice the last."""
    samples = field.samples
    lowest = max(LOWEST_IN_SAMPLES * samples.spacing, LOWEST_IN_SPACINGS * samples.resolution)
    count = int(np.log(max(field.pilot.samples.extent / EXTENT_OVER_HEIGHT / lowest, 1)) / np.log(HEIGHT_RATIO)) + 1
    return [lowest * HEIGHT_RATIO**number for number in range(count)]


def _at_height(level: ContinuedField, order: int) -> Solutions:
    samples, amplitude = level.samples, level.amplitude(order)
    limit = ABOVE_NOISE * screening.detection_limit(level.field, order + 1, level.height, amplitude)
    found = peaks.find(amplitude, samples, samples.known & (amplitude > limit))
    if samples.ndim == 2:
        found = found.spaced(PEAK_SPACING, 2 * level.height)
    return Solutions(
        found.position,
        strike=found.strike,
        height=level.height,
        width=np.minimum(found.width, samples.extent),
        strength=found.value,
        falloff=level.sampler(found.position, 2)(level.amplitude(order + 1)) / found.value,
        clearance=screening.clearance(samples, found.position),
    )


def find(field: Field, order: int) -> Solutions:
    """Return the peaks of the analytic signal A of this order, at every height, with no depth yet.

    `strength` is A, `width` that of the peak in metres, and `falloff` the next order's signal over A, per metre.
    """
    parts = progress.each(heights(field), lambda height: _at_height(ContinuedField(field, height), order))
    return Solutions.joined(parts, field.ndim)


def amplitudes(field: Field, position: Array, depth: Array) -> Array:
    """Return the field's range from trough to peak round each source, less the regional plane, in its own unit.

    Far readings count less, so that a faint source does not take the credit for a strong neighbour.
    """
    samples, result = field.samples, np.empty(len(depth))
    offsets = np.stack(np.meshgrid(*[STEPS] * samples.ndim), axis=-1).reshape(-1, samples.ndim)
    taper = np.exp(-((np.linalg.norm(offsets, axis=1) / REACH) ** 4))
    for rows in row_blocks((len(depth), len(offsets))):
        places = position[rows, None] + depth[rows, None, None] * offsets
        cells = screening.nearest_cells(samples, places.reshape(-1, samples.ndim))
        values = (samples.values[cells] - field.plane.slope @ np.array(cells)).reshape(-1, len(offsets))
        values = np.ma.masked_invalid(values)
        result[rows] = ((values - np.ma.median(values, axis=1, keepdims=True)) * taper).ptp(axis=1).filled(np.nan)
    return result
