"""When each reading of a rover and of its base station was taken, on one clock."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..geophysics.numerics.arrays import Array
from ..geophysics.surveys import diurnal
from ..runtime.translation import tr
from . import clocks, column_names, dates, numbers
from .times import has_clock, has_zone, is_elapsed, read_times


@dataclass
class Times:
    """A table's dates and times.

    `cells` gives the column of one of the `fields`. `prefix` starts the names of this table's parameters.
    `recorded_offset` is the hours by which its record says that its clock is ahead of UTC.
    """

    fields: list[str]
    cells: Callable[[str], list[object]]
    date_field: str | None
    time_field: str | None
    prefix: str = ""
    recorded_offset: float | None = None

    def __post_init__(self) -> None:
        self.date_field = self.date_field or self._guess("date")
        self.time_field = (
            self.time_field
            or self._guess("time")
            or (self.date_field if self._has(self.date_field, has_clock) else None)
        )
        if self.time_field is None:
            raise InputError(
                tr("No field could be found for {parameter}. Choose it.", parameter=f"{self.prefix}TIME_FIELD")
            )
        if self.date_field is None and self._has(self.time_field, dates.has_date_and_clock):
            self.date_field = self.time_field

    def _guess(self, role: str) -> str | None:
        names = column_names.matching(self.fields, role)
        if role == "time":  # a timestamp beside a date and a time says the same again
            names = [name for name in names if not self._has(name, dates.has_date_and_clock)] or names
        names = [
            name
            for name in names
            if not any(self.cells(name) == self.cells(other) for other in names[: names.index(name)])
        ]
        return column_names.only(names, f"{self.prefix}{role.upper()}_FIELD") if names else None

    def _has(self, field: str | None, test: Callable[[object], bool]) -> bool:
        return field is not None and any(test(cell) for cell in self.cells(field)[:50] if cell is not None)

    def clock(self) -> Array:
        return read_times(self.cells(str(self.time_field)), str(self.time_field))

    def is_elapsed(self) -> bool:
        """Return whether the times run from some start, as a stopwatch's do."""
        name = str(self.time_field)
        return not self._has(name, has_clock) and is_elapsed(self.clock(), name)

    def _of_instrument(self) -> Array | None:
        if clocks.CG5_OFFSET not in self.fields:
            return None
        cells = [str("" if cell is None else cell) for cell in self.cells(clocks.CG5_OFFSET)]
        hours = -numbers.column(cells, comma=False)[0]
        return hours if np.isfinite(hours).all() else None

    def contradicts_instrument(self, typed: float | None) -> bool:
        """Return whether the hours that were typed differ from those that the instrument was set to."""
        own = self._of_instrument()
        return typed is not None and own is not None and bool(np.any(own != typed))

    def utc_offset(self, typed: float | None) -> Array | float | None:
        """Return the hours by which `clock` is ahead of UTC, or None if that is not known.

        Times that state their zone are read in UTC, so what was `typed` does not shift them again.
        """
        if self.is_elapsed():
            raise InputError(
                tr(
                    "“{name}” holds the time since some start, and the time of day is needed. Write times as 12:02:04.",
                    name=self.time_field,
                )
            )
        cells = self.cells(str(self.time_field))
        zoned = {has_zone(cell) for cell in cells[:: len(cells) // 200 + 1] if has_clock(cell)}
        if len(zoned) > 1:
            raise InputError(
                tr("Only some times in “{name}” state their zone. Write them all alike.", name=self.time_field)
            )
        if zoned == {True} or clocks.is_named_utc(str(self.time_field)) or self.recorded_offset == 0:
            if typed:
                log.note(tr("The times in “{name}” are known in UTC, and need no offset.", name=self.time_field))
            return 0.0
        own = self._of_instrument()
        return typed if typed is not None else self.recorded_offset if own is None else own


def on_one_clock(rover: Times, base: Times, date_order: int, typed: Sequence[float | None]) -> tuple[Array, Array]:
    """Return the seconds of a rover and of its base. `typed` are the hours by which each clock is ahead of UTC.

    Two clocks of which nothing is known are taken to keep the same time. Raise InputError if only one is known.
    """
    own, of_base = rover.utc_offset(typed[0]), base.utc_offset(typed[1])
    is_local = clocks.is_named_local(str(rover.time_field))
    if of_base is None and own is not None:
        if not (typed[0] is not None and np.all(own == typed[0]) and clocks.is_named_local(str(base.time_field))):
            raise clocks.unknown("BASE_UTC_OFFSET")
        of_base = own
    if own is None or of_base is None:
        times, base_times = _seconds(rover, base, date_order, 0.0)
        if of_base is not None:
            if is_local or np.any(of_base) or not clocks.fits_only_utc(times, base_times):
                raise clocks.unknown("UTC_OFFSET")
            log.note(tr("The base covers the rover's times only if those are in UTC too, so they were taken as that."))
        return times, base_times
    return _seconds(rover, base, date_order, clocks.HOUR * (own - float(np.median(of_base))))


def _seconds(rover: Times, base: Times, date_order: int, ahead: Array | float) -> tuple[Array, Array]:
    """Return both on the base's clock, of which the rover's is so many seconds `ahead`."""
    times, base_times = rover.clock(), base.clock()
    if np.isnan(times).all() or np.isnan(base_times).all():
        raise InputError(tr("The stations or the base have no times. Check the layers and their time fields."))
    if rover.date_field is None or base.date_field is None:
        for record in (rover, base):
            if (
                record.date_field not in (None, record.time_field)
                and len(set(map(str, record.cells(str(record.date_field))))) > 1
            ):
                raise InputError(tr("Only one of the two tables has dates. Set DATE_FIELD and BASE_DATE_FIELD."))
        log.warn(tr("Without dates in both tables, all readings were taken to be of one day or night."))
        base_times = diurnal.past_midnight(base_times)
        return diurnal.on_base_clock(diurnal.past_midnight(times) - ahead, base_times), base_times
    cells, base_cells = rover.cells(rover.date_field), base.cells(base.date_field)
    try:
        days, base_days = (
            dates.read_dates(cells, rover.date_field, date_order),
            dates.read_dates(base_cells, base.date_field, date_order),
        )
    except InputError:  # one table may settle the order of the other's day and month
        days, base_days = np.split(dates.read_dates(cells + base_cells, rover.date_field, date_order), [len(cells)])
    return diurnal.past_midnight(days * diurnal.DAY + times) - ahead, diurnal.past_midnight(
        base_days * diurnal.DAY + base_times
    )


def of_one(record: Times, date_order: int) -> Array:
    """Since 1970, or with no dates since the first midnight."""
    times = record.clock()
    if np.isnan(times).all():
        raise InputError(tr("The readings have no times. Check the layer and its time field."))
    if record.date_field is not None:
        return times + diurnal.DAY * dates.read_dates(record.cells(record.date_field), record.date_field, date_order)
    times = times if record.is_elapsed() else diurnal.past_midnight(times)
    if np.any(np.diff(times[np.isfinite(times)]) < -clocks.HOUR):
        raise InputError(tr("The times run back, as over several days, and there are no dates. Set DATE_FIELD."))
    return times
