"""What the algorithms on stations share: their fields, and writing them again with more."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from ... import formats, layers, styles
from ...formats.provenance.record import Quantity, Record
from ...runtime import progress
from ...runtime.translation import tr
from ..common import inputs
from ..framework import memory
from ..framework.run import Run

if TYPE_CHECKING:
    from ...geophysics.numerics.arrays import Array
    from ...layers.snapshots import VectorInput
    from ...layers.vector.features import Table

LINE_NAMES = (r"line|profile|traverse|خط", r"(flight|survey|flt)?[ _]?line[ _]?(id|no|nr|num|number|name)?")


def field(run: Run, layer: str, parameter: str) -> str | None:
    """The layer's own spelling of the field that was chosen."""
    source, name = run[layer], run[parameter]
    return source.fields[layers.vector.attributes.field_named(source, name)].name() if name else None


def named_like(names: Collection[str], *patterns: str) -> list[str]:
    """Return the fields whose whole names fit the first pattern that any fits, in any letter case."""
    fitting = ([name for name in names if re.fullmatch(one, name, re.IGNORECASE)] for one in patterns)
    return next(filter(None, fitting), [])


def needed_field(run: Run, table: Table, layer: str, parameter: str, *patterns: str) -> str:
    """Return the field that was chosen, or else the only one that is named like it."""
    return field(run, layer, parameter) or formats.column_names.only(named_like(table.columns, *patterns), parameter)


def numbers(run: Run, table: Table, name: str) -> Array:
    return layers.vector.attributes.as_readings(table.column(name), name, inputs.codes(run))


def metres(run: Run, table: Table, name: str) -> Array:
    """Return a field of lengths in metres, whatever unit its name states."""
    return layers.vector.attributes.in_metres(numbers(run, table, name), name)


def reading_field(run: Run, layer: str, parameter: str) -> str:
    """Return the field of readings that was chosen, or else the one that must be meant."""
    return field(run, layer, parameter) or inputs.reading_field(run[layer], parameter)


def quantity_of(run: Run, name: str, values: Array) -> Quantity:
    """Return what a field of the stations holds."""
    return formats.provenance.columns.of_column(run["STATIONS"].record, name, values).quantity


def with_places(run: Run, layer: str = "STATIONS") -> tuple[Table, Array]:
    """Return a whole layer in memory, and its points' coordinates."""
    with progress.stage(0, 0.2):
        table, points = layers.vector.attributes.read_table(run[layer])
    return table, layers.vector.attributes.placed(run[layer], points, inputs.codes(run))


def to_extend(run: Run, work_bytes: int) -> tuple[Table, Array]:
    """Return the stations, for `write`, and their coordinates as stored. The work takes so many bytes for each.

    A large GeoPackage stays in its file, unless that is written to as well.
    """
    source: VectorInput = run["STATIONS"]
    memory.require(source.count * work_bytes, tr("Work on the survey in parts"))
    with progress.stage(0, 0.2):
        is_only_read = (stored := source.stored_at()) and not run.outputs.writes_to(Path(stored[0]))
        if is_only_read and (found := layers.vector.whole_columns.stored_table(source)):
            return found
        held = memory.of_rows(source.count, len(source.fields))
        memory.require(source.count * work_bytes + held, tr("Keep the stations in a GeoPackage of their own"))
        return layers.vector.attributes.read_table(source)


def placed(run: Run, work_bytes: int) -> tuple[Table, Array]:
    """Return the stations as `to_extend` does, with NaN for the coordinates that are codes for "no fix"."""
    table, points = to_extend(run, work_bytes)
    return table, layers.vector.attributes.placed(run["STATIONS"], points, inputs.codes(run))


def times(run: Run, table: Table, layer: str, prefix: str) -> formats.survey_times.Times:
    @cache
    def cells(name: str) -> list[object]:
        return layers.vector.attributes.plain(table.column(name))

    date_field, time_field = (field(run, layer, f"{prefix}{name}_FIELD") for name in ("DATE", "TIME"))
    return formats.survey_times.Times(
        list(table.columns), cells, date_field, time_field, prefix, run[layer].record.utc_offset
    )


def write(run: Run, table: Table, added: dict[str, Array], title: str, record: Record, shown: str = "") -> None:
    """Write the stations with more fields, coloured by the one `shown`, or else by the last."""
    table.extend(added)
    shown = shown or list(added)[-1]
    style = styles.renderers.stations(shown, added[shown]) if table.shapes is not None and len(table) else None
    run.outputs.make_room("OUTPUT", table)
    with progress.stage(0.6, 1):
        run.outputs.table("OUTPUT", table, style, inputs.layer_title(run["STATIONS"].name, title), run.recorded(record))
