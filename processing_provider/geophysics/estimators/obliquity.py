"""A line at an angle γ off square to strike stretches an anomaly, and so its depth, by 1 / cos γ."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.solutions import Solutions, strike_of
from ..forward.mainfield import MainField
from ..numerics.arrays import Array
from .analytic import add_dip

SIDE = 11  # points of the stencil; enough to span an anomaly and average its noise
STENCIL = np.indices((SIDE, SIDE)).reshape(2, -1).T - SIDE // 2  # steps east and north
WELL_DEFINED = 0.15  # variance of the gradient along strike over that across it
MOST_OBLIQUE = 70.0  # degrees; past it the correction is threefold, and so is its error
WORTH_NOTING = 15  # degrees; less changes a depth by under 4%


def strike_in(patches: Array) -> Array:
    """Return the strike in degrees of each row of readings at the stencil's points, or NaN where it has none."""
    patches = patches.reshape(-1, SIDE, SIDE)
    east, north = patches[:, 2:] - patches[:, :-2], patches[:, :, 2:] - patches[:, :, :-2]
    # Scharr's weights keep the direction true for features only a few samples wide.
    east = 3 * (east[:, :, 2:] + east[:, :, :-2]) + 10 * east[:, :, 1:-1]
    north = 3 * (north[:, 2:] + north[:, :-2]) + 10 * north[:, 1:-1]
    slopes = np.stack([east, north], axis=1).reshape(len(patches), 2, -1)
    known = np.isfinite(slopes).all(axis=1, keepdims=True)
    slopes, count = np.where(known, slopes, 0), known.sum(axis=2, keepdims=True)
    slopes = known * (slopes - slopes.sum(axis=2, keepdims=True) / np.maximum(count, 1))  # less the regional
    power, directions = np.linalg.eigh(slopes @ slopes.transpose(0, 2, 1))
    clear = (power[:, 0] < WELL_DEFINED * power[:, 1]) & (count.ravel() > slopes.shape[2] / 2)
    return np.where(clear, strike_of(directions[:, :, 1]), np.nan)


def corrected(
    found: Solutions, strike: Array, heading: Array, lengths: Sequence[str], main_field: MainField | None
) -> Solutions:
    """Return the solutions with the columns named in `lengths` multiplied by cos γ, and with their `strike`.

    γ is the angle off square between `strike` and `heading`, which are (n,) azimuths in degrees.
    """
    off_square = np.nan_to_num((strike - heading) % 180 - 90)
    found = found.scaled(lengths, np.cos(np.radians(off_square)))
    found["strike"] = strike
    if main_field is not None and "phase" in found.columns:
        add_dip(found, heading + off_square, main_field)
    if np.any(np.abs(off_square) > WORTH_NOTING):
        log.note(tr("Depths were corrected where the line crosses the raster's strike obliquely."))
    return found.passing(np.abs(off_square) <= MOST_OBLIQUE, tr("the line runs along strike"))
