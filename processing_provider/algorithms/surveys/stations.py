"""What the algorithms on stations share: their fields, and writing them again with more."""

from __future__ import annotations

import re
from functools import cache
from typing import TYPE_CHECKING

from ... import formats, layers, styles
from ...geophysics.core import log, progress
from ...geophysics.core.errors import InputError
from ...geophysics.core.text import tr
from ..common import inputs
from ..framework.run import Run

if TYPE_CHECKING:
    from ...geophysics.core.samples import Array
    from ...layers.vector.features import Table


def field(run: Run, layer: str, parameter: str) -> str | None:
    """The layer's own spelling of the field that was chosen."""
    source, name = run[layer], run[parameter]
    return source.fields[layers.vector.attributes.field_named(source, name)].name() if name else None


def named_like(table: Table, *patterns: str) -> str | None:
    """By the first pattern that fits a whole name, in any letter case."""
    return next((name for one in patterns for name in table.columns if re.fullmatch(one, name, re.IGNORECASE)), None)


def needed_field(run: Run, table: Table, layer: str, parameter: str, *patterns: str) -> str:
    if name := field(run, layer, parameter):
        return name
    if (name := named_like(table, *patterns)) is None:
        raise InputError(tr("No field could be found for {parameter}. Choose it.", parameter=parameter))
    log.chose(parameter, name)
    return name


def numbers(run: Run, table: Table, name: str) -> Array:
    return layers.vector.attributes.as_readings(table.columns[name], name, inputs.codes(run))


def readings(run: Run, table: Table, layer: str, parameter: str) -> Array:
    return numbers(run, table, field(run, layer, parameter) or inputs.reading_field(run[layer], parameter))


def with_places(run: Run, layer: str = "STATIONS") -> tuple[Table, Array]:
    with progress.stage(0, 0.2):
        table, points = layers.vector.attributes.read_table(run[layer])
    return table, layers.vector.attributes.placed(run[layer], points, inputs.codes(run))


def record(run: Run, table: Table, layer: str, prefix: str) -> formats.survey_times.Record:
    @cache
    def cells(name: str) -> list[object]:
        return layers.vector.attributes.plain(table.columns[name])

    date_field, time_field = (field(run, layer, f"{prefix}{name}_FIELD") for name in ("DATE", "TIME"))
    return formats.survey_times.Record(list(table.columns), cells, date_field, time_field, prefix)


def write(run: Run, table: Table, added: dict[str, Array], title: str, unit: str) -> None:
    """Coloured by the last that was added."""
    table.extend(added)
    shown = list(added)[-1]
    style = styles.renderers.stations(shown, added[shown]) if table.shapes else None
    with progress.stage(0.6, 1):
        run.outputs.table("OUTPUT", table, style, inputs.layer_title(run["STATIONS"].name, title), run.history(unit))
