"""The terrain correction, in rings and sectors round each station (Hammer 1939), over land and sea."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage

from ...runtime import progress, threads
from ...runtime.translation import tr
from ..core import log
from ..core.constants import EARTH_RADIUS, FOOT
from ..core.errors import InputError
from ..numerics.arrays import Array
from . import anomalies
from .water import Footing

SECTORS, GROWTH, INNERMOST = 72, 1.08, 0.1  # the last is in cells
NEAR = 2.0  # cells, within which the DEM is bent to meet the station
AT_ONCE = 100  # stations
FAR_OFF, LEAST_SHORTFALL = 20.0, 0.1  # metres from the DEM, and mGal


@dataclass
class Terrain:
    """The cells of a DEM round some stations.

    `index` is each station's row and column in them, and `steps` (n, 2, 2) the ground vectors of a row and a column.
    """

    elevations: Array
    index: Array
    steps: Array

    def under_stations(self) -> Array:
        """Return the DEM's elevation at each station, NaN off it."""
        return _sampled(self.elevations, self.index)


def _halved(mean: Array, variance: Array) -> tuple[Array, Array]:
    """Of blocks of four cells, from those that are known."""
    progress.checkpoint()
    parts = [np.pad(one, [(0, size % 2) for size in mean.shape], constant_values=np.nan) for one in (mean, variance)]
    means, variances = (np.stack([one[row::2, column::2] for row in (0, 1) for column in (0, 1)]) for one in parts)
    count = np.isfinite(means).sum(axis=0, dtype=np.float32)
    count[count == 0] = np.nan
    coarse = np.nansum(means, axis=0) / count
    return coarse, np.nansum(variances + (means - coarse) ** 2, axis=0) / count


def _sampled(values: Array, index: Array) -> Array:
    """The last axis of `index` is row and column."""
    inside = np.all((index >= -0.5) & (index <= np.array(values.shape) - 0.5), axis=-1)
    return np.where(inside, ndimage.map_coordinates(values, np.moveaxis(index, -1, 0), order=1, mode="nearest"), np.nan)


def _rise(squared: Array, inner: Array, outer: Array) -> Array:
    """∫ (1 - r / √(r² + h²)) dr over a ring, written so that a small h keeps its digits."""
    return squared / (np.sqrt(inner**2 + squared) + inner) - squared / (np.sqrt(outer**2 + squared) + outer)


def _datum_shift(heights: Array, ground: Array) -> float:
    """Return the metres by which all the measured heights stand above the DEM. Raise InputError for a wrong unit."""
    known = np.isfinite(heights + ground)
    if not known.any():
        return 0.0
    own, under = heights[known], ground[known]
    for high, low, error in (
        (own, under, anomalies.in_feet()),
        (under, own, InputError(tr("The DEM looks to be in feet. End its name in _ft, and it will be converted."))),
    ):
        if np.median(np.abs(high - low)) > FAR_OFF and np.median(np.abs(high * FOOT - low)) < 0.1 * np.median(
            np.abs(high - low)
        ):
            raise error
    if far := int(np.sum(np.abs(own - under) > FAR_OFF)):
        log.warn(
            tr(
                "{count} stations stand more than {least:g} m off the DEM; the median is {usual:+.0f} m. Check their "
                "positions, and that heights are above sea level, not the ellipsoid.",
                count=far,
                least=FAR_OFF,
                usual=np.median(own - under),
            )
        )
    return float(np.median(own - under))


def _warn_of_reach(found: Array, shortfall: Array, has_height: Array) -> None:
    if off := int(np.sum(np.isnan(found) & has_height)):
        log.warn(tr("{count} stations lie off the DEM, and got no terrain correction.", count=off))
    if short := int(np.sum(shortfall > LEAST_SHORTFALL)):
        log.warn(
            tr(
                "The DEM ends too soon round {count} stations, whose terrain correction may be up to {most:.2g} mGal "
                "out. Use a wider DEM.",
                count=short,
                most=np.nanmax(shortfall),
            )
        )


def _relief_effect(terrain: Terrain, at_station: Array, below_meter: Array, radius: float, is_curved: bool) -> Array:
    """Return how much less the mass under a surface pulls than if it were level, and what the DEM's edge may hide.

    They are (2, n), in metres of a slab. The surface is bent to pass through the elevation `at_station`, which is
    `below_meter` metres under the meter.
    """
    dem, index, steps, ground = terrain.elevations, terrain.index, terrain.steps, terrain.under_stations()
    cell = float(np.median(np.linalg.norm(steps, axis=2).min(axis=1)))
    misses, found, shortfall = at_station - ground, np.full(len(index), np.nan), np.zeros(len(index))
    start = min(INNERMOST * cell, radius / 2)
    edges = np.geomspace(start, radius, int(np.log(radius / start) / np.log(GROWTH)) + 2)
    inner, outer = np.append(1e-9, edges[:-1]), edges
    middle = (inner + outer) / 2
    coarseness = np.log2(np.maximum((outer - inner) / cell, 1)).astype(int)
    pyramid = [(dem, np.broadcast_to(np.float32(0), dem.shape))]
    while len(pyramid) <= coarseness[-1] and min(pyramid[-1][0].shape) > 3:
        pyramid.append(_halved(*pyramid[-1]))
    coarseness = np.minimum(coarseness, len(pyramid) - 1)
    angles = 2 * np.pi * (np.arange(SECTORS) + np.arange(len(middle))[:, None] % 2 / 2) / SECTORS
    offsets = middle[:, None, None] * np.stack([np.sin(angles), np.cos(angles)], -1)
    fading = 1 - np.exp(-((middle[:, None] / (NEAR * cell)) ** 2))
    drop = is_curved * middle[:, None] ** 2 / (2 * EARTH_RADIUS)

    def on_stations(rows: Array) -> None:
        places = index[rows, None, None] + offsets @ np.linalg.inv(steps[rows])[:, None]
        if_level, excess = below_meter[rows, None, None] + drop, np.empty(places.shape[:-1])
        for level, (mean, variance) in enumerate(pyramid):
            rings = coarseness == level
            own = (places[:, rings] + 0.5) / 2**level - 0.5
            relief = _sampled(mean, own) - ground[rows, None, None] - misses[rows, None, None] * fading[rings]
            # Of the squared height from the meter, over that of level ground.
            excess[:, rings] = relief * (relief - 2 * if_level[:, rings]) + (_sampled(variance, own) if level else 0)
        # Past the DEM the ground is taken as level with the station. What that may miss is judged by its last cells.
        is_known, ring = np.isfinite(excess), (inner[:, None], outer[:, None])
        if not is_known.all():
            last = np.maximum.accumulate(is_known * np.arange(len(middle))[:, None], axis=1)
            excess = np.nan_to_num(np.take_along_axis(excess, last, 1))
        rises = _rise(np.maximum(if_level**2 + excess, 0), *ring) - _rise(if_level**2, *ring)
        found[rows] = np.sum(rises * is_known, axis=(1, 2))
        shortfall[rows] = np.sum(rises * ~is_known, axis=(1, 2))

    usable = np.flatnonzero(np.isfinite(misses))
    threads.each_in_parallel(np.array_split(usable, -(-len(usable) // AT_ONCE)), on_stations)
    return np.array([found, shortfall]) / SECTORS


def correction(
    terrain: Terrain, footing: Footing, *, density: float = 2670, radius: float = 22_000, is_curved: bool = True
) -> Array:
    """Return the terrain correction in mGal, to be added to the simple Bouguer anomaly (Hammer 1939).

        G ρ Σ Δθ ∫ (1 - r / √(r² + h²)) dr

    The sum is over rings and sectors out to `radius` metres, h being the relief from the meter, less the same sum for
    level ground. Far rings read coarser cells, which keep the variance of the heights in them. Where there is water,
    the rock's surface counts with its density less the water's, and the surface of both with the water's.
    """
    ground, water = terrain.under_stations(), footing.water
    if not np.isfinite(footing.floor + ground).any():
        raise InputError(tr("No station lies on the DEM. Check its place and its CRS."))
    shift = _datum_shift(np.where(footing.is_measured, footing.floor, np.nan), ground)
    floor = footing.floor - footing.is_measured * shift
    is_flooded = footing.flooded is not None and footing.flooded.any()
    with progress.stage(0, 0.5 if is_flooded else 1):
        of_rock = _relief_effect(terrain, floor, footing.meter - footing.floor, radius, is_curved)
    effect = anomalies.slab(of_rock, density)
    if footing.flooded is not None and is_flooded:
        filled = replace(terrain, elevations=np.where(footing.flooded, np.float32(water.level), terrain.elevations))
        top = np.where(footing.is_wet, water.level, floor)
        with progress.stage(0.5, 1):
            of_both = _relief_effect(filled, top, footing.meter - footing.surface, radius, is_curved)
        effect += anomalies.slab(of_both - of_rock, water.density)
    found, shortfall = effect
    _warn_of_reach(found, np.abs(shortfall), np.isfinite(footing.meter))
    return found
