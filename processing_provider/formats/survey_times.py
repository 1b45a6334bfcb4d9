"""When each reading of a rover and of its base station was taken, on one clock."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..geophysics.core.samples import Array
from ..geophysics.core.text import tr
from ..geophysics.surveys import diurnal
from . import column_names, dates


@dataclass
class Record:
    """`cells` gives the column of one of the `fields`. `prefix` starts the names of this table's parameters."""

    fields: list[str]
    cells: Callable[[str], list[object]]
    date_field: str | None
    time_field: str | None
    prefix: str = ""

    def __post_init__(self) -> None:
        self.date_field = self.date_field or self._guess("date")
        self.time_field = (
            self.time_field
            or self._guess("time")
            or (self.date_field if self._has(self.date_field, dates.has_clock) else None)
        )
        if self.time_field is None:
            raise InputError(
                tr("No field could be found for {parameter}. Choose it.", parameter=f"{self.prefix}TIME_FIELD")
            )
        if self.date_field is None and self._has(self.time_field, dates.has_date_and_clock):
            self.date_field = self.time_field

    def _guess(self, role: str) -> str | None:
        for name in column_names.matching(self.fields, role):
            log.chose(f"{self.prefix}{role.upper()}_FIELD", name)
            return name
        return None

    def _has(self, field: str | None, test: Callable[[object], bool]) -> bool:
        return field is not None and any(test(cell) for cell in self.cells(field)[:50] if cell is not None)

    def clock(self) -> Array:
        return dates.read_times(self.cells(str(self.time_field)), str(self.time_field))


def seconds(rover: Record, base: Record, date_order: int) -> tuple[Array, Array]:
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
        return diurnal.on_base_clock(diurnal.past_midnight(times), base_times), base_times
    cells, base_cells = rover.cells(rover.date_field), base.cells(base.date_field)
    try:
        days, base_days = (
            dates.read_dates(cells, rover.date_field, date_order),
            dates.read_dates(base_cells, base.date_field, date_order),
        )
    except InputError:  # one table may settle the order of the other's day and month
        days, base_days = np.split(dates.read_dates(cells + base_cells, rover.date_field, date_order), [len(cells)])
    return diurnal.past_midnight(days * diurnal.DAY + times), diurnal.past_midnight(
        base_days * diurnal.DAY + base_times
    )


def of_one(record: Record, date_order: int) -> Array:
    """Since 1970, or with no dates since the first midnight."""
    times = record.clock()
    if np.isnan(times).all():
        raise InputError(tr("The readings have no times. Check the layer and its time field."))
    if record.date_field is not None:
        return times + diurnal.DAY * dates.read_dates(record.cells(record.date_field), record.date_field, date_order)
    times = diurnal.past_midnight(times)
    if np.any(np.diff(times[np.isfinite(times)]) < -3600):
        raise InputError(tr("The times run back, as over several days, and there are no dates. Set DATE_FIELD."))
    return times
