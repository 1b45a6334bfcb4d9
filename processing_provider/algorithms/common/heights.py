"""How high the data lie, and so what their depths are measured from."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...formats.provenance.record import GRAVITY, GROUND, SENSOR, Record
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime.translation import tr
from ..framework.parameters import Length
from ..framework.run import Run
from .field_kind import from_record

SENSOR_HEIGHT = Length(
    "SENSOR_HEIGHT",
    tr("Sensor height above ground (m)"),
    tr(
        "As flown or walked, whatever filters followed. Empty takes what the layer records. Where none is known, "
        "depths are below the sensor."
    ),
    low=0,
    high=1e6,
)
TO_RECORD = replace(SENSOR_HEIGHT, help=tr("As flown or walked. It is recorded with the result, for every later step."))
ON_THE_GROUND = ("DEM", "WELLS", "OUTCROP")  # inputs that mean nothing to a depth below the sensor


@dataclass(frozen=True)
class Height:
    """How far the data lie above their `datum`, in metres.

    Where they are on a level surface and a DEM gives the ground under it, `level` is their height above sea level,
    and counts in place of `above_datum`.
    """

    above_datum: float
    datum: str
    level: float | None = None


def as_typed(run: Run, record: Record) -> Record:
    """Return the record with any SENSOR_HEIGHT that was typed, which wins over its own."""
    return record if run[SENSOR_HEIGHT.name] is None else replace(record, sensor_height=run[SENSOR_HEIGHT.name])


def above_sensor(record: Record) -> float:
    """Return the metres by which gridding on a level surface and continuation have raised the data."""
    is_level = record.level is not None and record.mean_height is not None
    return record.quantity.continuation + (record.level - record.mean_height if is_level else 0.0)  # type: ignore[operator]


def flown(run: Run, record: Record) -> float | None:
    """Return the sensor's height above the ground in metres, as typed or else as recorded."""
    if run[SENSOR_HEIGHT.name] is None and record.sensor_height is not None:
        log.note(from_record(SENSOR_HEIGHT.name, record.sensor_height))
        run.settle(SENSOR_HEIGHT.name, record.sensor_height)
    height: float | None = run[SENSOR_HEIGHT.name]
    return height


def _when_unknown(run: Run, record: Record) -> float | None:
    needing = [name for name in ON_THE_GROUND if run.if_declared(name)]
    if not needing:
        log.note(tr("No sensor height is known, so depths are below the sensor. For the ground, give SENSOR_HEIGHT."))
        return None
    if record.quantity.field_type != GRAVITY:
        raise InputError(
            tr(
                "Depths must be below ground to be used with {inputs}, but the sensor's height is not known. Give "
                "SENSOR_HEIGHT, which is 0 for readings on the ground.",
                inputs=", ".join(needing),
            )
        )
    log.note(tr("The gravity was taken as read on the ground. If it was flown, give SENSOR_HEIGHT."))
    return 0.0


def settled(run: Run, record: Record) -> Height:
    """Return how high the data lie. Raise InputError where the run needs the ground, and that is not known."""
    raised = above_sensor(record)
    if record.quantity.continuation:
        log.note(
            tr(
                "The data were continued by {height:g} m (upward is positive), which the depths allow for.",
                height=record.quantity.continuation,
            )
        )
    if record.level is not None and run["DEM"]:
        level = record.level + record.quantity.continuation
        log.note(tr("The grid lies level at {level:g} m. Its height above the ground comes from the DEM.", level=level))
        return Height(raised, GROUND, level)
    sensor = flown(run, record)
    if sensor is None:
        sensor = _when_unknown(run, record)
    if record.level is not None:
        log.warn(
            tr(
                "The grid lies level at {level:g} m, and the readings' heights were taken as their mean everywhere. "
                "Give a DEM for depths below the real ground.",
                level=record.level + record.quantity.continuation,
            )
        )
    return Height(raised, SENSOR) if sensor is None else Height(sensor + raised, GROUND)
