"""The main field's parameters: its angles, or a date from which IGRF gives them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ... import formats, geophysics, layers
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.core.text import tr
from ..framework.parameters import Number, Switch, Text
from ..framework.run import Run

if TYPE_CHECKING:
    from ...geophysics.forward.mainfield import MainField
    from ...geophysics.forward.varying_field import VaryingField
    from ...layers.raster.lattice import Lattice
    from ...layers.vector.profiles import Line

LARGEST_BEND, LARGEST_TURN = 20.0, 4.0  # degrees: of a line, and of the field over a grid
PROBES = 17  # along each side of a grid
DATE = Text(
    "DATE",
    tr("Survey date"),
    tr("As 2019-03-26, from 1900 to 2030. IGRF-14 then gives the main field at the data's place."),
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
    tr("For a grid some hundreds of kilometres across (Arkani-Hamed 1988). It needs the date, and no angles."),
    only="grid",
)
DIRECTION = [DATE, *ANGLES]
FULL = [*DIRECTION, INTENSITY]


def is_given(run: Run) -> bool:
    return any(run.if_declared(parameter.name) is not None for parameter in FULL)


def check_reduction(run: Run, is_at_the_pole: bool) -> None:
    """For a method that needs magnetics at the pole, and reduces them itself where it is given the main field."""
    if is_at_the_pole and is_given(run) and run["INCLINATION"] not in (90, -90):
        raise InputError(tr("The data are already reduced to the pole. Leave the main field empty."))
    if not is_at_the_pole and not is_given(run):
        log.warn(tr("The data were taken as reduced to the pole. If they are not, give the main field or the DATE."))


def survey_year(run: Run) -> float:
    """The date as a decimal year, refused where IGRF does not reach."""
    year = float(formats.dates.decimal_years(formats.dates.read_dates([run["DATE"]], DATE.label))[0])
    geophysics.forward.igrf.require_covered(year)
    return year


def at(run: Run, site: Lattice | Line, with_intensity: bool = False) -> MainField:
    """What the user typed wins over what the date gives."""
    names = [parameter.name for parameter in ([*ANGLES, INTENSITY] if with_intensity else ANGLES)]
    values = [run[name] for name in names]
    year = survey_year(run) if run["DATE"] else None
    if run.if_declared(VARIABLE.name) and (year is None or values != [None] * len(values)):
        raise InputError(tr("VARIABLE takes the field from IGRF. Give the survey DATE, and leave the angles empty."))
    if None in values and year is None:
        missing = ", ".join(name for name in names if run[name] is None)
        raise InputError(tr("The main field is not known. Give {missing}, or the survey DATE.", missing=missing))
    if None in values and year is not None:
        longitude, latitude = site.middle_lonlat()
        modelled = geophysics.forward.igrf.elements(longitude, latitude, 0.0, year)
        for number, name in enumerate(names):
            if values[number] is None:
                values[number] = round(float(modelled[number][0]), 2)
                if not run.if_declared(VARIABLE.name):
                    log.chose(name, values[number])
    if isinstance(site, layers.vector.profiles.Line) and site.bend() > LARGEST_BEND:
        log.warn(
            tr(
                "The line bends by {angle:.0f}°, but one azimuth was used for all of it. Split it at the bends.",
                angle=site.bend(),
            )
        )
    return geophysics.forward.mainfield.MainField(*values)


def over(run: Run, lattice: Lattice) -> VaryingField | None:
    """With VARIABLE, the field at each place. Without, a warning where that would matter."""
    if not run["DATE"] or run["INCLINATION"] is not None:
        return None
    index, points = lattice.table_of(PROBES)
    longitude, latitude = lattice.ground.lonlat(points).T
    angles = geophysics.forward.igrf.elements(longitude, latitude, 0.0, survey_year(run))
    inclination, declination = angles[0], angles[1] - lattice.distortion_at(index)[1]
    span = {"low": inclination.min(), "high": inclination.max()}
    if not run[VARIABLE.name]:
        if span["high"] - span["low"] > LARGEST_TURN:
            text = tr("The inclination runs from {low:.0f}° to {high:.0f}° over the grid. Turn VARIABLE on.")
            log.warn(text.format(**span))
        return None
    log.note(tr("Each cell was reduced for its own field, at inclinations from {low:.1f}° to {high:.1f}°.", **span))
    tables = (angle.reshape(PROBES, PROBES) for angle in (inclination, declination))
    return geophysics.forward.varying_field.VaryingField(lattice.shape, *tables)
