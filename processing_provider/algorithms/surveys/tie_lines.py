"""Keeps tie lines that are off level out of a grid."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ... import geophysics, layers
from ...geophysics.core import log
from ...runtime.translation import tr
from ..framework.parameters import FieldName, Switch
from ..framework.run import Run
from . import stations

if TYPE_CHECKING:
    from ...geophysics.numerics.arrays import Array

PARAMETERS = [
    FieldName(
        "LINE_FIELD",
        tr("Line name field"),
        tr("It shows which readings are tie lines. Empty finds it by name, or else goes by the readings' order."),
        advanced=True,
        of="STATIONS",
    ),
    Switch(
        "KEEP_TIES",
        tr("Keep tie lines that are off level"),
        tr("They leave ridges in the grid, which pass for sources. Level the lines instead, where you can."),
        False,
        advanced=True,
    ),
]


def line_field(run: Run) -> str | None:
    """Return the field that names the lines, where ties are to be looked for and there is one."""
    named = stations.named_like(run["STATIONS"].fields.names(), *stations.LINE_NAMES)
    return None if run["KEEP_TIES"] else run["LINE_FIELD"] or (named[0] if len(named) == 1 else None)


def on_level(metres: Array, values: Array, labels: Array | None, spacing: float, is_levelled: bool) -> Array:
    """Return a mask of the readings to grid, and say which ties it leaves out. `labels` name each reading's line."""
    stray_ties = geophysics.levelling.stray_ties
    names: list[str] = []
    if labels is None:
        numbers = stray_ties.numbered_by_order(metres, spacing)
    else:
        names, numbers = layers.vector.attributes.numbered(labels)
    ties = stray_ties.find(metres, values, numbers, spacing)
    if ties:
        called = [
            names[tie.line.number] if names else tr("from reading {number}", number=int(tie.line.rows.min()) + 1)
            for tie in ties
        ]
        text = tr(
            "These tie lines are off level, and were left out (each with its median mistie): {ties}.",
            ties=", ".join(f"{name} ({tie.mistie:.2g})" for name, tie in zip(called, ties)),
        )
        if is_levelled:
            log.warn(text + " " + tr("Levelling has not brought them near enough. They may differ in height."))
        else:
            log.warn(text + " " + tr("To use them, run Level survey lines first."))
    return stray_ties.without(ties, len(values))
