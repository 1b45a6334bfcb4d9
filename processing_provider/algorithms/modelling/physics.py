"""What the forward models share: the parameters of the field, the rock and the sizes, and the record of a model."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ... import formats, layers
from ...formats.provenance.record import MAGNETIC, UNITS, Quantity, Record
from ...geophysics.core import log
from ...runtime.translation import tr
from ..common import field_kind, heights, main_field
from ..framework.arguments import Arguments
from ..framework.parameters import (
    FieldName,
    Number,
)
from ..framework.run import Run

if TYPE_CHECKING:
    from ...geophysics.forward.mainfield import MainField
    from ...layers.lines import Line
    from ...layers.raster.lattice import Lattice
    from ...layers.vector.bodies import Bodies


SIZES = [
    FieldName(
        "DEPTH_FIELD",
        tr("Depth field"),
        tr("Metres below ground to a prism's top or a sphere's centre. Empty means “top” or “depth”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "BOTTOM_FIELD",
        tr("Bottom field"),
        tr("Metres below ground to a prism's bottom. Empty means “bottom”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "RADIUS_FIELD",
        tr("Radius field"),
        tr("A sphere's radius in metres. Empty means “radius”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "DIP_FIELD",
        tr("Dip field"),
        tr("Degrees from level, of a prism's sides. Empty means “dip”, if there is one."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "DIP_DIRECTION_FIELD",
        tr("Dip direction field"),
        tr("Degrees clockwise from true north. Empty means “dip_dir”."),
        advanced=True,
        of="BODIES",
    ),
]
PHYSICS = [
    replace(
        field_kind.FIELD_TYPE,
        help=tr("The total-field anomaly in nT, or gravity in mGal. Empty takes that of the data, or else magnetic."),
    ),
    *main_field.FULL,
    replace(heights.SENSOR_HEIGHT, help=tr("Empty takes what the data record, or else puts the sensor on the ground.")),
    Number(
        "NOISE", tr("Noise (nT or mGal)"), tr("The standard deviation of white noise to add."), 0, low=0, decimals=4
    ),
    Number("SEED", tr("Noise seed"), tr("Another number draws other noise."), 0, advanced=True, low=0, whole=True),
    FieldName(
        "DENSITY_FIELD",
        tr("Density field"),
        tr("The contrast in kg/m³. Empty means “density”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "SUSCEPTIBILITY_FIELD",
        tr("Susceptibility field"),
        tr("The contrast in SI. Empty means “suscept”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "REMANENCE_FIELD",
        tr("Remanence field"),
        tr("In A/m. Empty means “remanence”, if there is one."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "REMANENCE_INCLINATION_FIELD",
        tr("Remanence inclination field"),
        tr("In degrees. Empty means “rem_inc”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "REMANENCE_DECLINATION_FIELD",
        tr("Remanence declination field"),
        tr("In degrees. Empty means “rem_dec”."),
        advanced=True,
        of="BODIES",
    ),
]


def bodies_of(run: Run) -> Bodies:
    return layers.vector.bodies.Bodies(run["BODIES"], run.if_declared, magnetic=not run["FIELD_TYPE"])


def model_record(run: Arguments, data: Record, name: str, is_compared: bool) -> Record:
    """Return the record of a model that is surveyed and continued as the `data` were."""
    if is_compared:
        field_kind.require_field(data, name)
        field_kind.require_no_derivative(data, name)
    elif data.quantity.not_a_field or data.quantity.field_type not in (
        "",
        field_kind.typed(run, data.quantity.field_type),
    ):
        data = Record()  # only its cells are used
    data = field_kind.settled(run, data, name)
    own, flown = data.quantity, heights.flown(run, data)
    if is_compared and run["FIELD_TYPE"]:
        field_kind.require_milligals(own, name)
    if flown is None and is_compared and not any(map(run.if_declared, ("DEM", "HEIGHT_FIELD", "FLIGHT_SURFACE"))):
        log.note(tr("No sensor height is known, so the bodies' depths were taken as below the sensor."))
    quantity = Quantity(own.field_type, UNITS[own.field_type], (), own.reduced_to, continuation=own.continuation)
    return replace(
        data,
        quantity=quantity,
        columns={},
        sensor_height=flown if is_compared else flown or 0.0,
        steps=(),
        line_spacing=None,
        line_azimuth=None,
    )


def height_of(record: Record) -> float:
    """Return the metres from the bodies' datum up to the model."""
    return (record.sensor_height or 0.0) + heights.above_sensor(record)


def main_field_at(run: Arguments, site: Lattice | Line, is_induced: bool, record: Record) -> MainField | None:
    return None if run["FIELD_TYPE"] else main_field.at(run, site, record, with_intensity=is_induced)


def recorded(run: Run, record: Record, main: MainField | None, output: str = "OUTPUT") -> Record:
    """Return the model's record. It has the main field if that is one for all, and else any date that gave it."""
    if main is None and record.quantity.field_type == MAGNETIC and run["DATE"]:
        day = formats.dates.middle(formats.dates.read_dates([run["DATE"]], main_field.DATE.label))
        typed = {one.name.lower(): run[one.name] for one in (*main_field.ANGLES, main_field.INTENSITY)}
        record = replace(record, date=day, **typed)
    elif main is not None and not record.quantity.reduced_to:
        record = replace(record, inclination=main.inclination, declination=main.declination, intensity=main.intensity)
    return run.recorded(record, output)
