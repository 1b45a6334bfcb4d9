"""Automatic gain control (Rajagopalan and Milligan 1995)."""

from __future__ import annotations

import numpy as np

from ..core import log
from ..core.errors import InputError
from ..core.samples import Array, blurred, rounded
from ..core.text import tr
from ..fourier.field import Field

USUAL_WINDOW, SMALLEST_WINDOW = 30, 6  # samples
NOISE_FLOOR = 3.0  # standard deviations; weaker ground is not raised to full strength


def reach(window_size: float | None, cell: float) -> int:
    """The cells to each side on which a result depends."""
    return int(2 * (window_size / cell if window_size else 2 * USUAL_WINDOW)) + 6


def control(field: Field, *, window_size: float | None = None) -> Array:
    """The field less its local mean, over its local root mean square. The result has no unit.

    The window is rounded, and as wide in effect as a box of `window_size` metres.
    """
    samples = field.samples
    if window_size is None:
        log.chose("WINDOW_SIZE", window_size := rounded(USUAL_WINDOW * samples.spacing))
    least, most = SMALLEST_WINDOW * samples.spacing, max(field.survey.shape) * samples.spacing
    if not least <= window_size <= max(most, rounded(USUAL_WINDOW * samples.spacing)):
        raise InputError(
            tr("WINDOW_SIZE must be between {least:.4g} and {most:.4g} m for these data.", least=least, most=most)
        )
    cells = window_size / samples.spacings / np.sqrt(12)
    cover = np.maximum(blurred(samples.known.astype(float), cells), 1e-9)
    rest = np.nan_to_num(field.plane.take_off(samples.values, slice(0, samples.shape[0]), np.empty(samples.shape)))
    rest -= samples.known * blurred(rest, cells) / cover
    power = np.maximum(blurred(rest**2, cells), 0) / cover + (NOISE_FLOOR * field.noise) ** 2
    return (rest / np.sqrt(power)).astype(field.dtype)
