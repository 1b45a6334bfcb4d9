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
from .constants import GROUND, SENSOR
from .errors import InputError
from .solutions import Solutions

UNDERGROUND = 20.0  # more than a DEM's error


def above_sensor(continuation: float, level: float | None, mean_elevation: float | None) -> float:
    """Return how far the data lie above the sensor: the continuation, and the lift of readings gridded on a `level`."""
    return continuation + (0.0 if level is None or mean_elevation is None else level - mean_elevation)


@dataclass(frozen=True)
class Height:
    """How far the data usually lie above their `datum`, which is GROUND or SENSOR.

    Where they are on a level surface over known ground, `level` is its elevation, and the clearance varies.
    """

    above_datum: float
    datum: str
    level: float | None = None

    @classmethod
    def of_drape(cls, sensor_height: float | None, raised: float) -> Height:
        """Return the height of data `raised` above a sensor that follows the ground, at a height or None."""
        return cls(raised, SENSOR) if sensor_height is None else cls(sensor_height + raised, GROUND)

    def over(self, ground: Array) -> Height:
        """Return this height with the median clearance over these elevations of the ground, which may be NaN.

        Raise InputError if a level surface has no known ground under it, or lies below that.
        """
        if self.level is None:
            return self
        if not np.isfinite(ground).any():
            raise InputError(tr("The DEM covers none of the grid. Check its place and its CRS."))
        if (usual := float(np.nanmedian(self.level - ground))) < -UNDERGROUND:
            raise InputError(
                tr(
                    "The grid's level, {level:g} m, lies under the DEM. Grid it again, with heights in metres above "
                    "sea level, and check the DEM's unit.",
                    level=self.level,
                )
            )
        return replace(self, above_datum=max(usual, 0.0))

    def clearance(self, ground: Array) -> Array:
        """Return the data's height over each of these elevations of the ground, and the usual one where that is NaN."""
        if self.level is None:
            return np.full(len(ground), self.above_datum)
        return np.nan_to_num(self.level - ground, nan=self.above_datum)


def below_ground(found: Solutions, clearance: Array) -> Solutions:
    """Return the solutions with every depth less the (n,) `clearance`, and without those above the ground.

    A source that crops out scatters about zero, so it is kept, at zero, while within its error of the ground.
    """
    kept = found["depth"] + np.nan_to_num(found["depth_err"]) >= clearance
    depths = {name: np.maximum(found[name] - clearance, 0) for name in DEPTHS if name in found.columns}
    return found.with_columns(**depths).passing(kept, tr("above the ground"))
