"""How a depth estimator is declared, and becomes its grid and profile algorithms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Callable

from ... import layers
from ...formats.provenance.record import MAGNETIC, POLE, Record
from ...runtime.translation import tr
from ..framework import groups
from ..framework.base import Group, Tool
from ..framework.parameters import (
    REPORT,
    FeaturesOut,
    Parameter,
)
from ..framework.run import Run
from . import estimator_runs, field_kind, inputs, main_field, survey
from .depth_inputs import (
    CONTINUATION,
    OVERLAP,
    SETTING,
    STRIKE_CORRECTION,
    WHERE,
)
from .field_kind import FIELD_TYPE

if TYPE_CHECKING:
    from ...geophysics.core.findings import Findings
    from ...geophysics.core.solutions import Solutions
    from ...geophysics.forward.mainfield import MainField
    from ...geophysics.numerics.arrays import Array
    from ...layers.raster.lattice import Lattice
    from ...layers.vector.profiles import Line


@dataclass(frozen=True)
class Estimator:
    """`function` gives the geophysics function, whose keywords are the parameters' names in lower case.

    `windows` is a polygon parameter that the function takes as boxes of cells, each with its mask.
    `across_profiles` gives a function that revises the solutions of all the profiles together.
    `later_fields` come after `quality`, so that the released fields keep their order.
    `is_slow` is for a method that is worth a cluster even where the data fit in memory.
    `goes_deep` is for one whose sources may be too deep for a piece, as no window limits it.
    `finds_index` is for one whose depths rest on no shape, and so hold for a derivative of the field too.
    """

    name: str
    title: str
    help: str
    tags: str
    function: Callable[[], Callable[..., Findings]]
    parameters: Sequence[Parameter] = ()
    fields: Sequence[str] = ("height",)
    later_fields: Sequence[str] = ()
    outputs: Sequence[Parameter] = ()
    kinds: Sequence[str] = ("grid", "profile")
    windows: Parameter | None = None
    across_profiles: Callable[[], Callable[[Solutions, Array], Solutions]] | None = None
    group: Group | None = None
    has_strike: bool = True
    takes_main_field: bool = False
    needs_the_pole: bool = False
    charts_on_request: bool = False
    finds_index: bool = False
    is_slow: bool = False
    goes_deep: bool = True
    bytes_per_cell: float = 200
    overlap: Callable[[Run, float], int | None] = lambda run, cell: OVERLAP

    def tools(self) -> list[Tool]:
        return [self._tool(kind) for kind in self.kinds]

    def _tool(self, kind: str) -> Tool:
        parameters = [
            *inputs.SHARED[kind],
            FIELD_TYPE,
            *self.parameters,
            *(main_field.DIRECTION if self.needs_the_pole else main_field.FULL if self.takes_main_field else []),
            *SETTING,
            *WHERE,
            survey.LINE_SPACING,
            survey.LINE_AZIMUTH,
            CONTINUATION,
            STRIKE_CORRECTION,
            FeaturesOut(
                "OUTPUT",
                tr("Depth solutions"),
                tr("3D points, with depth in metres below the ground or the sensor, as datum says."),
                required=True,
            ),
            *self.outputs,
            REPORT,
        ]
        work = partial(estimator_runs.on_grid if kind == "grid" else estimator_runs.on_profiles, self)
        title = inputs.twin_title(kind, self.title)
        return Tool(
            kind + self.name,
            title,
            self.group or groups.DEPTHS[kind],
            self.help,
            self.tags,
            inputs.for_kind(kind, parameters),
            work,
        )

    def accepted(self, run: Run, record: Record, name: str) -> Record:
        """Return the input's record with its kind of field settled. Raise InputError if it gives no depths."""
        field_kind.require_field(record, name)
        record = field_kind.settled(run, record, name)
        index = run.if_declared("STRUCTURAL_INDEX")
        allows_for_order = index is not None and index + run["FIELD_TYPE"] >= record.quantity.derivative > 0
        if not (self.finds_index or allows_for_order):
            field_kind.require_no_derivative(record, name)
        if self.needs_the_pole and record.quantity.field_type == MAGNETIC:
            if POLE in record.quantity.hints and not main_field.is_given(run):
                record = record.holding(reduced_to=POLE)
            main_field.require_reducible(run, record, name)
        return record

    def main_field(self, run: Run, place: Lattice | Line, record: Record) -> MainField | None:
        if self.needs_the_pole:
            is_there = record.quantity.field_type != MAGNETIC or record.quantity.reduced_to == POLE
            return None if is_there else main_field.at(run, place, record)
        if not self.takes_main_field or not main_field.is_given(run):
            return None
        return main_field.at(run, place, record, with_intensity=bool(run["DATE"] or run["INTENSITY"]))

    def keywords(self, run: Run, place: Lattice | Line, main: MainField | None) -> dict[str, object]:
        keywords = run.keywords([FIELD_TYPE, CONTINUATION, *self.parameters])
        if main is not None:
            keywords["main_field"] = main
        if self.windows and isinstance(place, layers.raster.lattice.Lattice) and run[self.windows.name] is not None:
            keywords[self.windows.name.lower()] = layers.vector.polygons.windows(place, run[self.windows.name])
        if self.charts_on_request:
            keywords["charts"] = run.outputs.wanted("REPORT")
        return keywords
