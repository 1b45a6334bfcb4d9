"""Automatic gain control (Rajagopalan and Milligan 1994)."""

from __future__ import annotations

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..core.samples import Samples
from ..fourier.field import Field
from ..numerics.arrays import Array, blurred, rounded

USUAL_WINDOW, SMALLEST_WINDOW = 30, 6  # samples
NOISE_FLOOR = 3.0  # standard deviations; weaker ground is not raised to full strength


def reach(window_size: float | None, cell: float) -> int:
    """Return the cells to each side on which a result depends."""
    return int(2 * (window_size / cell if window_size else 2 * USUAL_WINDOW)) + 6


def control(field: Field, *, window_size: float | None = None) -> Array:
    """Return the field less its local mean, over its local root mean square (Rajagopalan and Milligan 1994).

    The result has no unit. The window is rounded, and as wide in effect as a box of `window_size` metres.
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
    known, cover, unit = samples.known, _cover(samples, cells, field.dtype), NOISE_FLOOR * field.noise

    def detrended(rows: slice) -> Array:
        """In units of the floor, so that squares stay within single precision."""
        part = samples.values[rows]
        return np.where(known[rows], field.plane.take_off(part, rows, np.empty(part.shape)) / unit, 0)

    rest = field.assembled(detrended)
    mean = blurred(rest, cells)
    rest = field.assembled(lambda rows: rest[rows] - known[rows] * mean[rows] / cover[rows])
    power = blurred(np.square(rest, out=mean), cells)
    return field.assembled(lambda rows: rest[rows] / np.sqrt(np.maximum(power[rows], 0) / cover[rows] + 1))


def _cover(samples: Samples, cells: Array, dtype: np.dtype) -> Array:
    """The share of each window that holds readings."""
    if samples.ndim == 2 and samples.known.all():
        return np.outer(*(blurred(np.ones(size, dtype), width) for size, width in zip(samples.shape, cells)))
    cover = blurred(samples.known.astype(dtype), cells)
    return np.maximum(cover, 1e-9, out=cover)
