"""Random ground over a simulated survey's rock, and a map of its outcrop. Lengths are metres below the sensor."""

from __future__ import annotations

import numpy as np
from lattice import Draw, between

from plumbline.processing_provider.geophysics.numerics.arrays import Array

BLANKETED_SHARE = 0.35  # of the hills, that lie under cover everywhere
CUT_SHARE = 0.25  # of the other surveys, whose ground cuts the highest rock
PATCHY_SHARE = 0.2  # of the maps, that miss some of the outcrop everywhere
WAVES = 6


def _waves(position: Array, metres: float, draw: Draw) -> Array:
    """Return a random shape of unit variance, which is smooth over this length."""
    waves = draw.normal(0, 1 / metres, (position.shape[1], WAVES))
    return np.sqrt(2 / WAVES) * np.sin(position @ waves + 7 * draw.random(WAVES)).sum(axis=1)


def _relief(position: Array, depth: float, draw: Draw) -> Array:
    """A smooth factor on the clearance, which has nothing to do with the rock."""
    shape = _waves(position, depth * between(draw, 2, 12), draw)
    return np.exp(shape * between(draw, 0.02, 0.4) * (draw.random() < 0.8))


def clearance(position: Array, true: Array, of_hills: Array, draw: Draw) -> Array:
    """Return the ground under each place. `true` is the rock, or NaN, and `of_hills` the simulated ground, or NaN."""
    if np.isfinite(of_hills).all():
        return of_hills - of_hills.min() * between(draw, 0.05, 0.8) * (draw.random() < BLANKETED_SHARE)
    relief = _relief(position, float(np.nanmedian(true)), draw)
    if draw.random() < CUT_SHARE:
        return np.fmin(relief * np.nanquantile(true / relief, draw.uniform(0, 0.4)), true)
    return relief * np.nanmin(true / relief) / (1 + between(draw, 0.05, 4))


def mapped(position: Array, is_bare: Array, draw: Draw) -> Array:
    """Return which bare places are on the map. It covers one side of the survey or all of it, and may miss patches."""
    along = position @ draw.normal(size=position.shape[1])
    is_shown = is_bare & (along <= np.quantile(along, min(draw.uniform(0.1, 1.15), 1)))
    if draw.random() < PATCHY_SHARE:
        patches = _waves(position, np.ptp(position, axis=0).max() / between(draw, 8, 40), draw)
        is_shown &= patches <= np.quantile(patches, draw.uniform(0.15, 0.8))
    return is_shown
