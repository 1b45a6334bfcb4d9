"""Where each gravity station stands: on land, afloat, or on the sea bed. Elevations are metres above sea level."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from scipy import ndimage

from ...runtime.translation import tr
from ..core import log
from ..core.constants import LOWEST_LAND
from ..core.errors import InputError
from ..numerics.arrays import Array

if TYPE_CHECKING:
    from .terrain import Terrain

AUTOMATIC, DRY, SOUNDINGS, SEA_BED = range(4)  # what a height below the water's level is
POLDER = 10.0  # metres below the level, to which a height passes as land: polders, and GPS on a beach
AT_LEVEL = 0.05  # metres
SHORE = 2  # cells of a DEM, within which it cannot tell land from water
LAND_GRADIENT = 0.2  # mGal by which gravity on land rises for each metre down; over a deepening sea it falls
FEWEST_FOR_GRADIENT, LEAST_RANGE = 5, 20.0  # stations, and metres of height


@dataclass(frozen=True)
class Water:
    """The sea or a lake: its density in kg/m³, and the elevation of its surface."""

    density: float = 1030.0
    level: float = 0.0


@dataclass
class Footing:
    """For each station, the elevations of the `meter`, and of the `floor` of rock under it.

    `is_wet` says where water lies over that floor, and `is_measured` where the floor's elevation is not the DEM's.
    `flooded` says which cells of the DEM are under water.
    """

    meter: Array
    floor: Array
    is_wet: Array
    is_measured: Array
    water: Water
    flooded: Array | None = None

    @property
    def surface(self) -> Array:
        """The elevation of the water's surface, or else of the ground."""
        return np.where(self.is_wet, self.water.level, self.floor)

    @property
    def is_afloat(self) -> bool:
        """Whether any meter is above the floor, so that depths from these readings are not below the ground."""
        return bool(np.any(self.meter > self.floor))

    @property
    def level(self) -> float | None:
        """The elevation of meters that are afloat, if all share it to a metre."""
        return float(np.nanmean(self.meter)) if self.is_afloat and np.nanstd(self.meter) < 1 else None


def _falls_with_depth(heights: Array, latitude_free: Array) -> bool:
    """Return whether gravity plainly fails to rise as these heights fall, so that the meter did not go down."""
    known = np.isfinite(heights + latitude_free)
    if known.sum() < FEWEST_FOR_GRADIENT or np.ptp(heights[known]) < LEAST_RANGE:
        return False
    (slope, _), covariance = np.polyfit(-heights[known], latitude_free[known], 1, cov=True)
    return bool(slope < 0 and slope + 3 * np.sqrt(covariance[0, 0]) < LAND_GRADIENT)


def _require_dry(heights: Array, latitude_free: Array, is_deep: Array, may_be_land: Array) -> None:
    """Raise InputError unless the DEM and the readings both allow that the deep stations stand on dry ground."""
    is_doubtful = is_deep & (~may_be_land | (heights < LOWEST_LAND))
    if is_doubtful.any() or _falls_with_depth(heights[is_deep], latitude_free[is_deep]):
        raise InputError(
            tr(
                "{count} heights are below the water's level, down to {lowest:g} m, and may be soundings. Set "
                "BELOW_WATER to say whether they are of dry ground, of the water under a ship, or of the sea bed.",
                count=int(is_deep.sum()),
                lowest=heights[is_deep].min(),
            )
        )


def _refuse_depths(heights: Array, ground: Array, level: float) -> None:
    """Raise InputError if the heights match the depth of water over the `ground`, and so are no elevations."""
    depth = level - ground
    at_sea = (depth > POLDER) & np.isfinite(heights)
    if at_sea.any() and np.median(np.abs(heights[at_sea] / depth[at_sea] - 1)) < 0.1:
        raise InputError(
            tr("The heights look like depths of water. Give the meter's height, or make the depths negative.")
        )


def _on_dem(
    heights: Array, latitude_free: Array, terrain: Terrain, water: Water, below: int
) -> tuple[Array, Array, Array]:
    """Return which stations are above open water, the DEM's elevation under each, and which cells are flooded."""
    ground, is_under = terrain.under_stations(), terrain.elevations < water.level
    hollows, count = ndimage.label(is_under)
    cells = tuple(np.clip(np.rint(terrain.index), 0, np.array(is_under.shape) - 1).astype(int).T)
    hollow = np.where(np.isfinite(ground), hollows[cells], 0)
    is_deep = heights < water.level - POLDER
    if below == AUTOMATIC:
        abysses = hollows[terrain.elevations < min(LOWEST_LAND, water.level)]
        _require_dry(heights, latitude_free, is_deep, np.isfinite(ground) & ~np.isin(hollow, np.unique(abysses)))
    is_sea = np.arange(count + 1) > 0
    is_open = ~(ndimage.maximum_filter(terrain.elevations >= water.level, 2 * SHORE + 1) if count else ~is_under)[cells]
    if below in (AUTOMATIC, DRY):
        is_sea[hollow[is_deep | (is_open & (heights < water.level - AT_LEVEL) & (ground > heights - POLDER))]] = False
    is_afloat = is_sea[hollow] & (ground < water.level) & (is_open | (np.abs(heights - water.level) <= AT_LEVEL))
    _refuse_depths(heights, np.where(is_afloat, ground, np.nan), water.level)
    return is_afloat, ground, is_sea[hollows]


def footing_of(heights: Array, latitude_free: Array, terrain: Terrain | None, water: Water, below: int) -> Footing:
    """Return where the stations stand, from their heights, their gravity less normal gravity in mGal, and any DEM.

    Water fills each hollow of the DEM below its level, but for those in which a station stands on dry ground. `below`
    says what a height below that level is. Raise InputError if it is AUTOMATIC, and one may be a sounding.
    """
    is_sounded = (heights < water.level) & (below in (SOUNDINGS, SEA_BED))
    is_afloat, ground, flooded = np.zeros(len(heights), bool), heights, None
    if terrain is not None:
        is_afloat, ground, flooded = _on_dem(heights, latitude_free, terrain, water, below)
        is_afloat &= ~is_sounded
    elif below == AUTOMATIC:
        _require_dry(heights, latitude_free, heights < water.level - POLDER, np.zeros(len(heights), bool))
    if wet := int(np.sum(is_sounded | is_afloat)):
        log.note(tr("{count} stations are on or under water, which the Bouguer anomaly replaces with rock.", count=wet))
    meter = np.where(is_sounded & (below == SOUNDINGS), water.level, heights)
    floor = np.where(is_afloat, ground, heights)
    return Footing(meter, floor, is_sounded | is_afloat, ~is_afloat, water, flooded)
