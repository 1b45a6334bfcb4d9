"""The record of a layer: what its values are, how they were surveyed, and the steps that made them."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any, Union

from ...geophysics.core.errors import InputError
from ...runtime.translation import tr

VERSION = 3
TAG = "PLUMBLINE_RECORD"  # the item of GDAL's metadata that holds it
FIELD_TYPES = MAGNETIC, GRAVITY = "magnetic", "gravity"  # in the order of FIELD_TYPE's options
UNITS = {MAGNETIC: "nT", GRAVITY: "mGal"}
POLE, EQUATOR = "pole", "equator"
Setting = Union[float, str]


@dataclass(frozen=True)
class Quantity:
    """What a raster's band or a table's column holds. Empty text means "not known", or "none".

    Attributes:
        field_type: MAGNETIC or GRAVITY.
        corrections: those that were made, such as "diurnal", "igrf" and "bouguer".
        reduced_to: POLE or EQUATOR.
        derivative: its order, summed over all steps. An integral's is negative.
        continuation: metres by which the field was continued upward, less those downward.
        is_low_passed: whether a filter took out the short waves, which are those under `cut_off` metres.
        noise: the white noise that the readings had before a low pass or a continuation hid it, in `unit`.
        not_a_field: what the values are, where they obey no Laplace equation, such as "tilt".
        hints: what only names or values suggest, GRAVITY or POLE. An algorithm to which that matters asks.
    """

    field_type: str = ""
    unit: str = ""
    corrections: tuple[str, ...] = ()
    reduced_to: str = ""
    derivative: float = 0.0
    continuation: float = 0.0
    is_low_passed: bool = False
    cut_off: float = 0.0
    noise: float = 0.0
    not_a_field: str = ""
    hints: tuple[str, ...] = ()

    def modelled(self) -> Quantity:
        """Return what a model's field, or its misfit, is when it is set against this quantity."""
        return Quantity(self.field_type, UNITS[self.field_type], (), self.reduced_to, continuation=self.continuation)

    def corrected(self, correction: str) -> Quantity:
        """Return this quantity after one more correction."""
        return replace(self, corrections=tuple(dict.fromkeys((*self.corrections, correction))))


@dataclass(frozen=True)
class Step:
    """One run of an algorithm: its id, its settings as given or chosen, and which of its outputs the layer is."""

    algorithm: str
    parameters: Mapping[str, Setting] = field(default_factory=dict)
    result: str = "OUTPUT"

    @property
    def name(self) -> str:
        """The id that a grid algorithm and its profile twin share, such as "upward"."""
        return (
            self.algorithm
            if self.algorithm == "gridding"
            else self.algorithm.removeprefix("grid").removeprefix("profile")
        )

    def number(self, parameter: str) -> float | None:
        """Return a setting if it is a number, and else None."""
        value = self.parameters.get(parameter)
        return None if value is None or isinstance(value, str) else float(value)


@dataclass(frozen=True)
class Record:
    """All that is known of a layer. None means "not known".

    Attributes:
        quantity: what a raster holds, or the column of a table that is being read.
        columns: what a table's columns of results hold, in the order in which they were made.
        sensor_height: metres above the ground, as flown or walked.
        level: metres above sea level of the level surface on which a grid was made, before any continuation.
        mean_height: metres above sea level of the readings that such a grid was made from.
        flight: their elevation at each place, as layers/raster/flight_surfaces.py packs it.
        date: of the survey, as 2019-03-26.
        inclination, declination, intensity: the main field, in degrees and nT.
        line_spacing, line_azimuth: of the survey, in metres and degrees from true north.
        utc_offset: hours by which the clock of a table's times is ahead of UTC.
        datum: what a layer of depths measures them from, GROUND or SENSOR.
        cell: metres between the samples that a layer of depths came from.
        steps: oldest first.
    """

    quantity: Quantity = Quantity()
    columns: Mapping[str, Quantity] = field(default_factory=dict)
    sensor_height: float | None = None
    level: float | None = None
    mean_height: float | None = None
    flight: str | None = None
    date: str | None = None
    inclination: float | None = None
    declination: float | None = None
    intensity: float | None = None
    line_spacing: float | None = None
    line_azimuth: float | None = None
    utc_offset: float | None = None
    datum: str | None = None
    cell: float | None = None
    steps: tuple[Step, ...] = ()

    @property
    def is_foreign(self) -> bool:
        """Whether the values are as another program left them."""
        return all(step.algorithm == "importgrid" for step in self.steps)

    def holding(self, **changes: Any) -> Record:
        """Return this record with some attributes of its quantity changed."""
        return replace(self, quantity=replace(self.quantity, **changes))

    def with_columns(self, added: Mapping[str, Quantity]) -> Record:
        """Return this record with these columns as the last made."""
        kept = {name: quantity for name, quantity in self.columns.items() if name not in added}
        return replace(self, quantity=Quantity(), columns={**kept, **added})

    def as_column(self, name: str) -> Record:
        """Return the record of a new table that holds this quantity in one column."""
        return replace(self, quantity=Quantity(), columns={name: self.quantity})

    def of_depths(self, method: str) -> Record:
        """Return the record of depths in metres that a method drew from this field."""
        quantity = Quantity(self.quantity.field_type, "m", not_a_field=method)
        return replace(self, quantity=quantity, columns={}, flight=None)

    def to_json(self) -> str:
        """Return one line of ASCII, which leaves out all that is not known."""
        stated = asdict(self, dict_factory=lambda items: {name: v for name, v in items if v not in (None, "", (), {})})
        return json.dumps({"version": VERSION, **stated})

    @classmethod
    def from_json(cls, text: str, name: str) -> Record:
        """Read what `to_json` wrote for the layer of this name. Raise InputError if it is damaged or too new."""
        try:
            stated = json.loads(text)
            if stated["version"] > VERSION:
                raise InputError(tr("“{name}” was made by a later Plumbline. Update the plugin.", name=name))
            nested = {
                "quantity": _typed(Quantity, stated.get("quantity", {})),
                "columns": {column: _typed(Quantity, one) for column, one in stated.get("columns", {}).items()},
                "steps": [_typed(Step, step) for step in stated.get("steps", [])],
            }
            record: Record = _typed(cls, {**stated, **nested})
        except (ValueError, TypeError, LookupError, AttributeError):
            raise InputError(
                tr(
                    "Plumbline's record of “{name}” is damaged. Make the layer again, or delete the record from its "
                    "metadata.",
                    name=name,
                )
            ) from None
        return record


def _typed(kind: Any, stated: Mapping[str, Any]) -> Any:
    """Build a dataclass from JSON's values. Raise ValueError or TypeError where text stands for a number."""
    values = {}
    for one in fields(kind):
        if (value := stated.get(one.name)) is not None:
            is_number = str(one.type).startswith("float")
            values[one.name] = float(value) if is_number else tuple(value) if isinstance(value, list) else value
    return kind(**values)


def setting(typed: str) -> Setting:
    """Return a setting that was spelled as text as a number, if it is one."""
    try:
        value = float(typed)
    except ValueError:
        return typed
    return value if abs(value) < float("inf") else typed
