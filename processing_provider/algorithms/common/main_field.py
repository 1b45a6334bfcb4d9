"""The main field's parameters: its angles, or a date from which IGRF gives them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ... import formats, geophysics, layers
from ...formats.provenance.record import EQUATOR, POLE, Record
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime.translation import tr
from ..framework.arguments import Arguments
from ..framework.parameters import Number, Switch, Text
from . import field_kind

if TYPE_CHECKING:
    from ...geophysics.forward.mainfield import MainField
    from ...geophysics.forward.varying_field import VaryingField
    from ...layers.lines import Line
    from ...layers.raster.lattice import Lattice

LARGEST_BEND, LARGEST_TURN = 20.0, 4.0  # degrees: of a line, and of the field over a grid
PROBES = 17  # along each side of a grid
DATE = Text(
    "DATE",
    tr("Survey date"),
    tr(
        "As 2019-03-26, from 1900 to 2030. IGRF-14 then gives the main field at the data's place. Empty takes what the "
        "layer records."
    ),
)
ANGLES = [
    Number(
        "INCLINATION",
        tr("Field inclination (°)"),
        tr("Positive down. Leave it empty to use the date."),
        low=-90,
        high=90,
    ),
    Number(
        "DECLINATION",
        tr("Field declination (°)"),
        tr("Clockwise from true north. Leave it empty to use the date."),
        low=-360,
        high=360,
    ),
]
INTENSITY = Number("INTENSITY", tr("Field intensity (nT)"), tr("Leave it empty to use the date."), low=1, high=1e6)
VARIABLE = Switch(
    "VARIABLE",
    tr("Let the field vary over the grid"),
    tr(
        "After Arkani-Hamed (1988). It needs the date, and no angles. Given those, it is done in any case where the "
        "inclination changes by more than 4° over the grid."
    ),
    only="grid",
)
DIRECTION = [DATE, *ANGLES]
FULL = [*DIRECTION, INTENSITY]


def is_given(args: Arguments) -> bool:
    return any(args.if_declared(parameter.name) is not None for parameter in FULL)


def survey_year(date: str) -> float:
    """Return a date as a decimal year. Raise InputError where IGRF does not reach."""
    year = float(formats.dates.decimal_years(formats.dates.read_dates([date], DATE.label))[0])
    geophysics.forward.igrf.require_covered(year)
    return year


def date_of(args: Arguments, record: Record) -> str | None:
    """Return the survey's date, as typed or else as recorded."""
    if args[DATE.name] is None and record.date:
        log.note(field_kind.from_record(DATE.name, record.date))
    return args[DATE.name] or record.date


def require_reducible(args: Arguments, record: Record, name: str) -> None:
    """Raise InputError for data that cannot be taken to the pole or the equator, or that may be there already."""
    quantity, is_given_as_at_pole = record.quantity, args["INCLINATION"] in (90, -90)
    field_kind.require_field(record, name)
    field_kind.require_magnetic(quantity, name)
    if quantity.reduced_to == EQUATOR:
        raise InputError(tr("“{name}” is already reduced to the equator. Use the unreduced field.", name=name))
    if quantity.reduced_to == POLE and any(args.if_declared(f"MAGNETISATION_{one.name}") is not None for one in ANGLES):
        raise InputError(
            tr("“{name}” is already reduced to the pole. To allow for remanence, use the unreduced field.", name=name)
        )
    if POLE in quantity.hints and not quantity.reduced_to and not is_given_as_at_pole:
        raise InputError(
            tr(
                "By its name, “{name}” is already reduced to the pole. If so, set INCLINATION to 90. If not, rename "
                "it.",
                name=name,
            )
        )


def _stated(args: Arguments, record: Record, names: list[str]) -> dict[str, float | None]:
    """Return the elements that need no IGRF. A date that was typed sets the record's own aside."""
    values = {name: args[name] for name in names}
    for name in names:
        if values[name] is None and not args[DATE.name] and (own := getattr(record, name.lower())) is not None:
            log.note(field_kind.from_record(name, own))
            values[name] = own
    if record.quantity.reduced_to == POLE:
        log.note(tr("The data are already reduced to the pole, so the field was taken as vertical."))
        values["INCLINATION"] = 90.0
    elif record.quantity.reduced_to == EQUATOR:
        log.note(tr("The data are already reduced to the equator, so the field was taken as level."))
        values["INCLINATION"] = 0.0
    if values["INCLINATION"] in (90, -90) and values["DECLINATION"] is None and not (args[DATE.name] or record.date):
        values["DECLINATION"] = 0.0  # a vertical field has none
    return values


def _require_straight(line: Line) -> None:
    if line.bend() > LARGEST_BEND:
        raise InputError(
            tr(
                "The line bends by {angle:.0f}°, so the main field has no one direction along it. Split it at the "
                "bends.",
                angle=line.bend(),
            )
        )


def at(
    args: Arguments, site: Lattice | Line, record: Record, with_intensity: bool = False, varies: bool = False
) -> MainField:
    """Return the main field of the data: as typed, or as recorded, or from IGRF at the middle of the site.

    Where the field `varies`, that at the middle is not logged as chosen.
    """
    values = _stated(args, record, [one.name for one in ([*ANGLES, INTENSITY] if with_intensity else ANGLES)])
    missing = [name for name, value in values.items() if value is None]
    date = date_of(args, record) if missing else args[DATE.name]
    year = survey_year(date) if date else None
    if missing and year is None:
        raise InputError(
            tr("The main field is not known. Give {missing}, or the survey DATE.", missing=", ".join(missing))
        )
    if missing and year is not None:
        longitude, latitude = site.middle_lonlat()
        modelled = dict(zip(values, geophysics.forward.igrf.elements(longitude, latitude, 0.0, year)[:, 0].tolist()))
        for name in missing:
            values[name] = round(modelled[name], 2)
            if not varies:
                log.chose(name, round(modelled[name], 2))
    if isinstance(site, layers.lines.Line) and values["INCLINATION"] not in (90, -90):
        _require_straight(site)
    return geophysics.forward.mainfield.MainField(*values.values())  # type: ignore[arg-type]


def over(args: Arguments, lattice: Lattice, record: Record) -> VaryingField | None:
    """Return the field at each place, where VARIABLE asks for it or the field turns too far to be taken as one."""
    if record.quantity.reduced_to:
        return None
    date = args[DATE.name] or (record.date if record.inclination is None else None)
    if not date or any(args[angle.name] is not None for angle in ANGLES):
        if args[VARIABLE.name]:
            raise InputError(
                tr("VARIABLE takes the field from IGRF. Give the survey DATE, and leave the angles empty.")
            )
        return None
    index, points = lattice.table_of(PROBES)
    longitude, latitude = lattice.ground.lonlat(points).T
    angles = geophysics.forward.igrf.elements(longitude, latitude, 0.0, survey_year(date))
    inclination, declination = angles[0], angles[1] - lattice.distortion_at(index)[1]
    span = {"low": inclination.min(), "high": inclination.max()}
    if not args[VARIABLE.name] and span["high"] - span["low"] <= LARGEST_TURN:
        return None
    log.note(tr("Each cell was reduced for its own field, at inclinations from {low:.1f}° to {high:.1f}°.", **span))
    tables = (angle.reshape(PROBES, PROBES) for angle in (inclination, declination))
    return geophysics.forward.varying_field.VaryingField(lattice.shape, *tables)
