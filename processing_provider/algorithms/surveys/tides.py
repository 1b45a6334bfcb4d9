"""What is in a gravimeter's readings besides gravity and drift: the tide, and a CG-5's own terrain correction."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ... import geophysics, layers
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime.translation import tr
from ..framework.run import Run
from . import stations

if TYPE_CHECKING:
    from ...formats.survey_times import Times
    from ...geophysics.numerics.arrays import Array
    from ...layers.vector.features import Table

AUTOMATIC, TAKE_OFF, TAKEN_OFF = range(3)


def without_terrain(run: Run, table: Table, values: Array) -> Array:
    """Return readings without a CG-5's terrain correction, which the reduction would make a second time."""
    terrain = layers.vector.gravity_stations.added_for_terrain(table)
    if terrain.any():
        log.note(tr("The instrument's own terrain correction was taken out again, as the reduction makes its own."))
    return values - terrain * run["SCALE"]


def _computed(run: Run, times: Times, seconds: Array, lonlat: Array | None) -> Array:
    if lonlat is None or times.date_field is None:
        raise InputError(
            tr(
                "The tide, of up to 0.3 mGal, needs dates, and positions with a CRS. Give them, or set TIDE to say "
                "that it is already off."
            )
        )
    if (offset := times.utc_offset(run["UTC_OFFSET"])) is None:
        raise InputError(
            tr("The tide needs the time in UTC. Set UTC_OFFSET to the hours by which the clock is ahead, or to 0.")
        )
    return geophysics.gravimetry.tide.correction(seconds - 3600 * offset, *lonlat.T)


def to_add(run: Run, table: Table, field: str, times: Times, seconds: Array, lonlat: Array | None) -> Array | None:
    """Return what takes the tide off the readings in `field`, in mGal, or None if they are free of it.

    `lonlat` has a row for each reading.
    """
    if run["TIDE"] != AUTOMATIC:
        return _computed(run, times, seconds, lonlat) if run["TIDE"] == TAKE_OFF else None
    own = next(
        iter(stations.named_like(table.columns, r"(earth[ _]?)?tide([ _]?corr(ection)?)?([ _]?\(?mgal\)?)?")), None
    )
    is_off = layers.vector.gravity_stations.is_free_of_tide(table, field, own)
    if own and is_off.any() and times.contradicts_instrument(run["UTC_OFFSET"]):
        log.note(tr("The instrument worked out the tide for another clock than UTC_OFFSET, so that was done again."))
        return _computed(run, times, seconds, lonlat) - is_off * stations.numbers(run, table, own)
    if is_off.all():
        log.note(tr("The instrument has taken the tide off already, as its own columns show."))
        return None
    return _computed(run, times, seconds, lonlat) * ~is_off
