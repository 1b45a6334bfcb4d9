"""The parameter SENSOR_HEIGHT, and the height of the data that it and their record settle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ... import geophysics
from ...formats.provenance.record import GRAVITY, Record
from ...geophysics.core import log
from ...geophysics.core.constants import GROUND
from ...geophysics.core.errors import InputError
from ...runtime.translation import tr
from ..framework.arguments import Arguments
from ..framework.parameters import Length
from .field_kind import from_record

if TYPE_CHECKING:
    from ...geophysics.core.heights import Height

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
ON_THE_GROUND = ("DEM", "WELLS", "OUTCROP", "OUTCROP_UNITS")  # which mean nothing to a depth below the sensor


def as_typed(args: Arguments, record: Record) -> Record:
    """Return the record with any SENSOR_HEIGHT that was typed, which wins over its own."""
    return record if args[SENSOR_HEIGHT.name] is None else replace(record, sensor_height=args[SENSOR_HEIGHT.name])


def above_sensor(record: Record) -> float:
    """Return the metres by which gridding on a level surface and continuation have raised the data."""
    return geophysics.core.heights.above_sensor(record.quantity.continuation, record.level, record.mean_height)


def flown(args: Arguments, record: Record) -> float | None:
    """Return the sensor's height above the ground in metres, as typed or else as recorded."""
    if args[SENSOR_HEIGHT.name] is None and record.sensor_height is not None:
        log.note(from_record(SENSOR_HEIGHT.name, record.sensor_height))
        args.settle(SENSOR_HEIGHT.name, record.sensor_height)
    height: float | None = args[SENSOR_HEIGHT.name]
    return height


def height_needed_for(inputs: Sequence[str]) -> InputError:
    """Return the error for parameters that count from the ground, where the sensor's height is not known."""
    return InputError(
        tr(
            "Depths must be below ground to be used with {inputs}, but the sensor's height is not known. Give "
            "SENSOR_HEIGHT, which is 0 for readings on the ground.",
            inputs=", ".join(inputs),
        )
    )


def _when_unknown(args: Arguments, record: Record) -> float | None:
    needing = [name for name in ON_THE_GROUND if args.if_declared(name)]
    if not needing:
        log.note(tr("No sensor height is known, so depths are below the sensor. For the ground, give SENSOR_HEIGHT."))
        return None
    if record.quantity.field_type != GRAVITY:
        raise height_needed_for(needing)
    log.note(tr("The gravity was taken as read on the ground. If it was flown, give SENSOR_HEIGHT."))
    return 0.0


def _has_elevations(args: Arguments, record: Record, has_z: bool) -> bool:
    """Return whether the sensor's elevations are to be used. Z counts only where nothing else gives a height."""
    if args.if_declared("FLIGHT_SURFACE") or args.if_declared("HEIGHT_FIELD"):
        return True
    is_needed = args["DEM"] and args[SENSOR_HEIGHT.name] is None and record.sensor_height is None
    if has_z and is_needed:
        log.note(tr("The readings' Z was taken as the sensor's elevation."))
    return bool(has_z and is_needed)


def is_level_over_known_flight(args: Arguments, record: Record) -> bool:
    """Return whether a grid lies on a level surface, and the elevations of the readings under it are known."""
    return record.level is not None and bool(record.flight or args.if_declared("FLIGHT_SURFACE"))


def settled(args: Arguments, record: Record, has_z: bool = False) -> Height:
    """Return how high the data lie. Raise InputError where the run needs the ground, and that is not known.

    `has_z` says whether profiles come with elevations of their own.
    """
    raised, height = above_sensor(record), geophysics.core.heights.Height
    if record.quantity.continuation:
        log.note(
            tr(
                "The data were continued by {height:g} m (upward is positive), which the depths allow for.",
                height=record.quantity.continuation,
            )
        )
    if record.level is not None and args["DEM"]:
        level = record.level + record.quantity.continuation
        log.note(tr("The grid lies level at {level:g} m. Its height above the ground comes from the DEM.", level=level))
        return height(raised, GROUND, level, varies=True, is_measured=True)
    over_flight = raised if record.level is None and _has_elevations(args, record, has_z) else None
    if over_flight is not None and args["DEM"]:
        log.note(tr("The height above the ground is the sensor's elevation less the DEM's, at each place."))
        return height(raised, GROUND, over_flight=over_flight, varies=True, is_measured=True)
    sensor = flown(args, record)
    if sensor is None:
        sensor = _when_unknown(args, record)
    drape = height.of_drape(sensor, raised)
    knows_flight = is_level_over_known_flight(args, record)
    if record.level is None or (record.mean_height in (None, record.level) and not knows_flight):
        return replace(drape, over_flight=over_flight)
    level = record.level + record.quantity.continuation
    if not knows_flight:
        raise InputError(
            tr(
                "The grid lies level at {level:g} m, and does not record how high the readings under it were. Give a "
                "DEM or FLIGHT_SURFACE, or grid the readings again.",
                level=level,
            )
        )
    log.note(tr("The grid lies level at {level:g} m. Depths follow the readings' own heights under it.", level=level))
    return replace(drape, level=level, varies=True)
