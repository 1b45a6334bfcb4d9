"""What the columns of a table hold: by its record, or else by their names."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from . import hints, units
from .record import GRAVITY, MAGNETIC, UNITS, Quantity, Record

if TYPE_CHECKING:
    from ...geophysics.numerics.arrays import Array

# Each result of ours: the column that always comes with it, the correction that it has, and its kind of field.
RESULTS = {
    "corrected": ("diurnal", "diurnal", MAGNETIC),
    "anomaly": ("igrf", "igrf", MAGNETIC),
    "levelled": ("level_corr", "levelling", ""),
    "gravity": ("grav_err", "drift", GRAVITY),
    "free_air": ("normal", "free_air", GRAVITY),
    "bouguer": ("normal", "bouguer", GRAVITY),
    "complete": ("normal", "terrain", GRAVITY),
}
IN_UTC = ({"date", "time", "doy", "total_field"}, {"survey_id", "date", "time", "pos_type"})  # IAGA-2002 and MGD77T


def recognised(names: Sequence[str]) -> Record:
    """Return the record of a table that has none, as one that went through a spreadsheet has.

    Our algorithms add their columns at the end, so the order of the columns is that of the steps.
    """
    lower, columns, last = {name.lower() for name in names}, {}, Quantity()
    for name in names:
        companion, correction, field_type = RESULTS.get(name.lower(), ("", "", ""))
        if companion and companion in lower:
            field_type = field_type or last.field_type
            last = replace(last.corrected(correction), field_type=field_type, unit=UNITS.get(field_type, ""))
            columns[name] = last
    return Record(columns=columns, utc_offset=0.0 if any(own <= lower for own in IN_UTC) else None)


def of_column(record: Record, name: str, values: Array) -> Record:
    """Return a table's record with one column, of which these are some values, as its quantity."""
    known = {column.lower(): quantity for column, quantity in record.columns.items()}
    if name.lower() in known:
        return replace(record, quantity=known[name.lower()])
    if name.lower() == "depth":
        return replace(record, quantity=Quantity(unit="m", not_a_field="depth"))
    quantity = hints.suspected(units.quantity_by_name(name), name, values)
    if not quantity.field_type and any(one.field_type == GRAVITY for one in known.values()):
        quantity = replace(quantity, hints=tuple(sorted({*quantity.hints, GRAVITY})))
    return replace(record, quantity=quantity)


def last_made(record: Record) -> list[str]:
    """Return the column that was made last, and before it any that has a correction which that one lacks."""
    if not record.columns:
        return []
    *earlier, last = record.columns
    made = set(record.columns[last].corrections)
    return [*(name for name in earlier if not made.issuperset(record.columns[name].corrections)), last]
