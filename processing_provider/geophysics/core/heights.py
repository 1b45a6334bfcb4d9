"""How high the data lie, and from that, depth below the ground. All lengths are in metres.

A method gives depths below the surface that its data lie on. That is the sensor's, raised by any continuation or by
gridding onto a level surface. Its height over the ground is the clearance.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...runtime.translation import tr
from ..numerics.arrays import Array
from .columns import DEPTHS
from .constants import FOOT, GROUND, SENSOR
from .errors import InputError
from .solutions import Solutions

UNDERGROUND = 20.0  # more than a DEM's error
STEEPEST_DRAPE = 2.0  # the sensor's rise over the ground's


def above_sensor(continuation: float, level: float | None, mean_elevation: float | None) -> float:
    """Return how far the data lie above the sensor: the continuation, and the lift of readings gridded on a `level`."""
    return continuation + (0.0 if level is None or mean_elevation is None else level - mean_elevation)


@dataclass(frozen=True)
class Height:
    """How far the data usually lie above their `datum`, which is GROUND or SENSOR.

    Where their own elevation is known, it is that of a `level` surface, or `over_flight` above the sensor's. Over known
    ground the clearance then `varies` from place to place. It `is_measured` where that ground is a DEM's, and not one
    nominal height under the sensor.
    """

    above_datum: float
    datum: str
    level: float | None = None
    over_flight: float | None = None
    varies: bool = False
    is_measured: bool = False

    @classmethod
    def of_drape(cls, sensor_height: float | None, raised: float) -> Height:
        """Return the height of data `raised` above a sensor that follows the ground, at a height or None."""
        return cls(raised, SENSOR) if sensor_height is None else cls(sensor_height + raised, GROUND)

    def elevation(self, sensor: Array) -> Array:
        """Return the data's elevation where the sensor's is this, NaN where it is not known."""
        if self.level is not None:
            return np.full(np.shape(sensor), self.level)
        return sensor + (np.nan if self.over_flight is None else self.over_flight)

    def over(self, ground: Array, sensor: Array) -> Height:
        """Return this height with the median clearance, from elevations that span the data and may be NaN.

        Raise InputError if the data have no known ground under them, or lie below that.
        """
        if not self.varies:
            return self
        if not np.isfinite(ground).any():
            raise InputError(tr("The DEM covers none of the grid. Check its place and its CRS."))
        if not np.isfinite(sensor + ground).any() and self.level is None:
            raise InputError(tr("The sensor's elevation is known nowhere on the DEM. Check their places and CRSs."))
        usual = float(np.nanmedian(self.elevation(sensor) - ground))
        if self.level is not None and usual < -UNDERGROUND:
            raise InputError(
                tr(
                    "The grid's level, {level:g} m, lies under the DEM. Grid it again, with heights in metres above "
                    "sea level, and check the DEM's unit.",
                    level=self.level,
                )
            )
        if self.over_flight is not None:
            _require_elevations(sensor, ground)
        return replace(self, above_datum=max(usual, min(self.over_flight or 0.0, 0.0)))

    def clearance(self, ground: Array, sensor: Array) -> Array:
        """Return the data's height over the datum at each place. A sensor is never taken to be under the ground.

        Off the DEM, a level surface has its usual one, and a drape has NaN.
        """
        if not self.varies:
            return np.full(np.shape(ground), self.above_datum)
        if self.level is not None:
            return np.nan_to_num(self.level - ground, nan=self.above_datum)
        return self.elevation(np.maximum(sensor, ground)) - ground


def _require_elevations(sensor: Array, ground: Array) -> None:
    """Raise InputError for a sensor's heights that must be clearances, or in feet."""
    known = np.isfinite(sensor + ground)
    sensor, ground = sensor[known], ground[known]
    if (usual := float(np.median(sensor - ground))) < -UNDERGROUND:
        raise InputError(
            tr(
                "The sensor lies {depth:.0f} m under the DEM. Give its elevation above sea level, not its clearance, "
                "and check the DEM's unit.",
                depth=-usual,
            )
        )
    if np.std(ground) > UNDERGROUND and np.median(sensor * FOOT - ground) > -UNDERGROUND:
        rise = np.polyfit(ground, sensor, 1)[0]  # no pilot climbs more than the ground does
        if rise > STEEPEST_DRAPE and np.corrcoef(ground, sensor)[0, 1] > 0.7:
            raise InputError(tr("The sensor's elevations look like feet. End their name in _ft."))


def below_ground(found: Solutions, clearance: Array) -> Solutions:
    """Return the solutions with every depth less the (n,) `clearance`, and without those above the ground.

    A source that crops out scatters about zero, so it is kept, at zero, while within its error of the ground.
    """
    is_known = np.isfinite(clearance)
    found, clearance = found.passing(is_known, tr("off the DEM or the flight surface")), clearance[is_known]
    kept = found["depth"] + np.nan_to_num(found["depth_err"]) >= clearance
    depths = {name: np.maximum(found[name] - clearance, 0) for name in DEPTHS if name in found.columns}
    return found.with_columns(**depths).passing(kept, tr("above the ground"))
