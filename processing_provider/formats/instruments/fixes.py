"""Places a magnetometer's readings between the GPS fixes that were logged with them."""

from __future__ import annotations

import numpy as np

from ...geophysics.numerics.arrays import Array

LONGEST_GAP = 5.0  # seconds between fixes


def between(times: Array, when: Array, latitude: Array, longitude: Array, elevation: Array) -> dict[str, Array]:
    """Return the position at each of `times`, from fixes taken at `when`, in seconds. It is NaN in a gap of them."""
    later = np.minimum(np.searchsorted(when, times), len(when) - 1)
    is_between = (times > when[0]) & (times < when[-1]) & (when[later] - when[later - 1] <= LONGEST_GAP)
    known = np.where(is_between | (when[later] == times), 1, np.nan)
    east = np.interp(times, when, np.degrees(np.unwrap(np.radians(longitude))))
    return {
        "latitude": known * np.interp(times, when, latitude).round(9),
        "longitude": known * ((east + 180) % 360 - 180).round(9),
        "elevation": known * np.interp(times, when, elevation).round(3),
    }
