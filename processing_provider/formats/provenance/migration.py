"""Turns the lines of history that formats 1 and 2 stored into a record.

A line is "plumbline:id; NAME=value NAME=value; unit". Format 1 kept only the last step's.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...geophysics.core.constants import GROUND
from . import columns, effects, hints, units
from .record import FIELD_TYPES, GRAVITY, MAGNETIC, Quantity, Record, Step, setting

_LINE = re.compile(r"plumbline:(\w+); (.*); ?(.*)")
_SETTING = re.compile(r"(?:^| )([A-Z_]+)=(.*?)(?= [A-Z_]+=|$)")
_RESULTS_OF = {
    "diurnal": (MAGNETIC, ("corrected",)),
    "igrf": (MAGNETIC, ("anomaly",)),
    "gravimeter": (GRAVITY, ("gravity",)),
    "gravityreduction": (GRAVITY, ("free_air", "bouguer", "complete")),
}


def _step(algorithm: str, typed: str) -> Step:
    parameters = {name: setting(value) for name, value in _SETTING.findall(typed)}
    result = str(parameters.pop("RESULT", "OUTPUT"))
    return Step(algorithm, parameters, result)


def _field_type(step: Step) -> str:
    return FIELD_TYPES[step.number("FIELD_TYPE") == 1]


def _gridded(record: Record, step: Step, unit: str) -> Record:
    column, quantity = str(step.parameters.get("VALUE_FIELD", "")), record.quantity
    if unit == "m":
        quantity = Quantity(unit=unit, not_a_field="depth")
    elif column in record.columns:
        quantity = record.columns[column]
    elif column != "value":  # which is a profile filter's result
        quantity = Quantity(hints=(GRAVITY,) if hints.names_gravity(column) else ())
    level = step.number("LEVEL") if step.number("MEAN_HEIGHT") is not None else None
    return replace(record, quantity=quantity, columns={}, level=level, mean_height=step.number("MEAN_HEIGHT"))


def _after(record: Record, step: Step, unit: str) -> Record:
    if step.name in ("gridding", "mergegrids"):
        record = _gridded(record, step, unit) if step.name == "gridding" else record
        return replace(record, line_spacing=step.number("LINE_SPACING"), line_azimuth=step.number("LINE_AZIMUTH"))
    if step.algorithm in _RESULTS_OF:
        field_type, names = _RESULTS_OF[step.algorithm]
        return record.with_columns(
            {name: Quantity(field_type, unit).corrected(columns.RESULTS[name][1]) for name in names}
        )
    if step.name == "forward":
        return Record(Quantity(_field_type(step), unit), sensor_height=step.number("SENSOR_HEIGHT"))
    if step.algorithm == "gridigrf":
        return replace(record, quantity=replace(record.quantity.corrected("igrf"), field_type=MAGNETIC, unit=unit))
    if "FIELD_TYPE" in step.parameters and (unit == "m" or step.name in ("dexp", "autodexp")):
        # A height of zero was also what an empty one became, so it tells nothing of the datum.
        datum = GROUND if step.number("SENSOR_HEIGHT") else None
        quantity = Quantity(_field_type(step), unit, not_a_field=step.name)
        return replace(record, quantity=quantity, datum=datum, cell=step.number("CELL"))
    quantity = record.quantity
    if not record.steps and step.name not in (*effects.DERIVATIVES, *effects.NOT_HARMONIC):
        quantity = units.quantity_in(unit)  # which alone tells of the steps before
    field_type = quantity.field_type or units.quantity_in(unit).field_type
    return replace(record, quantity=effects.after_filter(replace(quantity, field_type=field_type), step, unit))


def _of_lines(lines: Sequence[str]) -> Record | None:
    record = Record()
    for match in filter(None, map(_LINE.fullmatch, lines)):
        step = _step(match[1], match[2])
        record = replace(_after(record, step, match[3]), steps=(*record.steps, step))
    return record if record.steps else None


def of_raster(tags: Mapping[str, str]) -> Record | None:
    """Return the record of a raster with these PLUMBLINE_ items of metadata, or None if they tell of no step."""
    last = "; ".join(tags.get(f"PLUMBLINE_{name}", "") for name in ("ALGORITHM", "PARAMETERS", "UNIT"))
    earlier = re.split(r" \| (?=plumbline:)", tags.get("PLUMBLINE_EARLIER", ""))
    return _of_lines([*earlier, " ".join(last.splitlines())])


def of_table(history: Sequence[str], names: Sequence[str]) -> Record | None:
    """Return the record of a vector layer with this history and these fields, or None if it tells of no step."""
    if (record := _of_lines(history)) is None:
        return None
    by_name = columns.recognised(names)
    if by_name.columns:  # a table's history had only its last step, so its columns tell more
        return replace(record, quantity=Quantity(), columns=by_name.columns, utc_offset=by_name.utc_offset)
    return record.as_column("depth" if record.quantity.unit == "m" else "value")
