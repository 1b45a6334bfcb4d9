"""Which clock a table's times are on, as hours ahead of UTC."""

from __future__ import annotations

import re

import numpy as np

from ..geophysics.core.errors import InputError
from ..geophysics.numerics.arrays import Array
from ..geophysics.surveys.diurnal import DAY
from ..runtime.translation import tr

HOUR = 3600.0
OTHER_ZONES = [hours / 2 for hours in range(-24, 29) if abs(hours) >= 2]
CG5_OFFSET = "GMT_DIFF"  # the column of a CG-5's setting, which counts westward


def is_named_utc(field: str) -> bool:
    """Return whether a time field's name says that it is in UTC. GPS time is within 20 s of that."""
    return re.search("utc|gmt|gps", field, re.IGNORECASE) is not None


def is_named_local(field: str) -> bool:
    """Return whether a time field's name says that it is local time."""
    return "local" in field.lower()


def fits_only_utc(times: Array, base_times: Array) -> bool:
    """Return whether a base's record, cut shorter than a day, covers these times on its own clock and on no other."""
    first, last, start, end = (edge(one) for one in (base_times, times) for edge in (np.nanmin, np.nanmax))
    covered = [first <= start - HOUR * hours and end - HOUR * hours <= last for hours in (0, *OTHER_ZONES)]
    return bool(last - first < DAY - HOUR and covered[0] and not any(covered[1:]))


def unknown(parameter: str) -> InputError:
    """Return the error for a clock that must be set against one that is known."""
    return InputError(
        tr(
            "The clock of one table is known, as an observatory's is UTC, and the other's is not. Set {parameter} to "
            "the hours by which that one is ahead of UTC, or to 0.",
            parameter=parameter,
        )
    )
