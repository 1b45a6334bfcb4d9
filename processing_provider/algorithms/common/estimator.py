"""How a depth estimator is declared, and what that asks of its input."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Callable

from ... import geophysics, layers
from ...formats.provenance.record import MAGNETIC, POLE, Record
from ..framework.arguments import Arguments
from ..framework.base import Group
from ..framework.parameters import (
    Output,
    Parameter,
)
from ..framework.run import Run
from . import field_kind, known_depths, main_field
from .depth_inputs import (
    CONTINUATION,
    WINDOWS,
)
from .field_kind import FIELD_TYPE

if TYPE_CHECKING:
    from ...geophysics.core.findings import Findings
    from ...geophysics.core.solutions import Solutions
    from ...geophysics.forward.mainfield import MainField
    from ...geophysics.numerics.arrays import Array
    from ...layers.lines import Line
    from ...layers.raster.lattice import Lattice


@dataclass(frozen=True)
class Estimator:
    """A depth method. What it needs follows from its `parameters`, and from the keywords of its `function`.

    Attributes:
        function: gives the function of `geophysics`, whose keywords are the parameters' names in lower case.
        parameters: its own settings and outputs. With `main_field.FULL` it uses a main field where one is known, and
            with `main_field.DIRECTION` it needs one, to reduce magnetics to the pole. With WINDOWS it reads spectra.
        fields: the columns that its output has beyond those of every method.
        finds_index: whether its depths rest on no shape, and so hold for a derivative of the field too.
        across_profiles: gives a function that revises the solutions of all the profiles together.
        is_slow: whether it is worth a cluster even where the data fit in memory.
    """

    name: str
    title: str
    help: str
    tags: str
    function: Callable[[], Callable[..., Findings]]
    parameters: Sequence[Parameter] = ()
    fields: Sequence[str] = ("height", "quality")
    kinds: Sequence[str] = ("grid", "profile")
    group: Group | None = None
    finds_index: bool = False
    across_profiles: Callable[[], Callable[[Solutions, Array], Solutions]] | None = None
    is_slow: bool = False
    bytes_per_cell: float = 200

    @property
    def settings(self) -> list[Parameter]:
        """Its parameters that are no outputs."""
        return [one for one in self.parameters if not isinstance(one, Output)]

    @property
    def outputs(self) -> list[Parameter]:
        """Its outputs beside the solutions and the report."""
        return [one for one in self.parameters if isinstance(one, Output)]

    @property
    def reads_spectra(self) -> bool:
        """Whether each depth is of a whole window, and so has no strike, and needs no data far beyond that."""
        return WINDOWS in self.parameters

    @property
    def takes_ties(self) -> bool:
        """Whether wells and outcrop calibrate its depths."""
        return known_depths.FOR_SOURCES[0] in self.parameters

    @property
    def _needs_the_pole(self) -> bool:
        return main_field.DATE in self.parameters and main_field.INTENSITY not in self.parameters

    def accepted(self, args: Arguments, record: Record, name: str) -> Record:
        """Return the input's record with its kind of field settled. Raise InputError if it gives no depths."""
        field_kind.require_field(record, name)
        record = field_kind.settled(args, record, name)
        index = args.if_declared("STRUCTURAL_INDEX")
        allows_for_order = index is not None and index + args["FIELD_TYPE"] >= record.quantity.derivative > 0
        if not (self.finds_index or allows_for_order):
            field_kind.require_no_derivative(record, name)
        if self._needs_the_pole and record.quantity.field_type == MAGNETIC:
            if POLE in record.quantity.hints and not main_field.is_given(args):
                record = record.holding(reduced_to=POLE)
            main_field.require_reducible(args, record, name)
        return record

    def main_field(self, run: Run, place: Lattice | Line, record: Record) -> MainField | None:
        """Return the main field at the data, or None where the method has no use for one."""
        if self._needs_the_pole:
            is_there = record.quantity.field_type != MAGNETIC or record.quantity.reduced_to == POLE
            return None if is_there else main_field.at(run, place, record)
        if main_field.INTENSITY not in self.parameters or not main_field.is_given(run):
            return None
        return main_field.at(run, place, record, with_intensity=bool(run["DATE"] or run["INTENSITY"]))

    def prepared(
        self, run: Run, place: Lattice | Line, main: MainField | None, is_drawn: bool = True
    ) -> Callable[..., Findings]:
        """Return the function with its keywords set, so that it takes only a Field. A report shows what `is_drawn`."""
        own = [one for one in self.settings if one not in (*main_field.FULL, *known_depths.FOR_SOURCES)]
        keywords = run.keywords([FIELD_TYPE, CONTINUATION, *own])
        if main is not None:
            keywords["main_field"] = main
        if "windows" in keywords and isinstance(place, layers.raster.lattice.Lattice):
            keywords["windows"] = layers.vector.polygons.windows(place, run[WINDOWS.name])
        charts = is_drawn and run.outputs.wanted("REPORT")
        return partial(geophysics.grading.runs.findings, self.name, self.function(), charts=charts, **keywords)
