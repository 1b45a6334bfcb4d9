"""The heights through which the multiscale methods follow a field."""

from __future__ import annotations

import numpy as np

from . import journal
from .field import Field
from .journal import InputError
from .rings import quiet_height
from .samples import Array, rounded
from .text import tr

FEWEST_LEVELS = 5
MOST_LEVELS = 200


def heights(field: Field, lowest: float | None, highest: float | None, ratio: float = 1.2) -> Array:
    """In equal ratios: from where signal outweighs noise, to where the survey grows too small for the anomalies."""
    samples = field.pilot.samples
    if lowest is None:
        lowest = rounded(max(0.7 * samples.spacing, quiet_height(field, 1, 0.5) / 2))
        journal.chose("CONTINUATION", lowest)
    lowest = max(lowest, 0.25 * samples.spacing)
    if highest is None:
        journal.chose("MAX_HEIGHT", highest := rounded(max(samples.extent / 6, 3 * lowest)))
    if highest < 1.2 * lowest:
        raise InputError(tr("MAX_HEIGHT must be well above the lowest height, {lowest:g} m. Raise it.", lowest=lowest))
    count = np.ceil(np.log(highest / lowest) / np.log(ratio)) + 1
    return np.geomspace(lowest, highest, int(np.clip(count, FEWEST_LEVELS, MOST_LEVELS)))
