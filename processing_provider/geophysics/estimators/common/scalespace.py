"""The heights through which the multiscale methods follow a field."""

from __future__ import annotations

import numpy as np

from ....runtime.translation import tr
from ...core import log
from ...core.errors import InputError
from ...fourier.field import Field
from ...fourier.rings import lowest_height, quiet_height
from ...numerics.arrays import Array, rounded

FEWEST_LEVELS = 5  # an extreme needs a level on each side, and the outer two give none
MOST_LEVELS = 200  # bounds the time, whatever heights are typed
LOWEST_DEFAULT = 0.7  # spacings; lower down, derivatives are aliased
NOISE_SHARE = 0.5  # of the gradient, at twice the lowest height
LOWEST = 0.25  # spacings; equal ratios cannot start from zero
EXTENT_OVER_HEIGHT = 6  # higher up, the border rules the field


def heights(field: Field, lowest: float | None, highest: float | None, ratio: float = 1.2) -> Array:
    """Return heights in metres, in equal ratios from the `lowest` to the `highest`.

    Unless given, they run from where signal outweighs noise to where the survey grows too small for the anomalies.
    """
    samples = field.pilot.samples
    if lowest is None:
        lowest = rounded(
            max(LOWEST_DEFAULT * samples.spacing, lowest_height(samples), quiet_height(field, 1, NOISE_SHARE) / 2)
        )
        log.chose("CONTINUATION", lowest)
    lowest = max(lowest, LOWEST * samples.spacing)
    if highest is None:
        log.chose("MAX_HEIGHT", highest := rounded(max(samples.extent / EXTENT_OVER_HEIGHT, 3 * lowest)))
    if highest < 1.2 * lowest:
        raise InputError(tr("MAX_HEIGHT must be well above the lowest height, {lowest:g} m. Raise it.", lowest=lowest))
    count = np.ceil(np.log(highest / lowest) / np.log(ratio)) + 1
    return np.geomspace(lowest, highest, int(np.clip(count, FEWEST_LEVELS, MOST_LEVELS)))
