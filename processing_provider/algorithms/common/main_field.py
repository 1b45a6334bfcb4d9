"""The main field's parameters: its angles, or a date from which IGRF gives them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ... import formats, geophysics, layers
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.core.text import tr
from ..framework.parameters import Number, Text
from ..framework.run import Run

if TYPE_CHECKING:
    from ...geophysics.forward.mainfield import MainField
    from ...layers.raster.lattice import Lattice
    from ...layers.vector.profiles import Line

LARGEST_BEND = 20.0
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
DIRECTION = [DATE, *ANGLES]
FULL = [*DIRECTION, INTENSITY]


def is_given(run: Run) -> bool:
    return any(run[parameter.name] is not None for parameter in FULL)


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
    if None in values and year is None:
        missing = ", ".join(name for name in names if run[name] is None)
        raise InputError(tr("The main field is not known. Give {missing}, or the survey DATE.", missing=missing))
    if None in values and year is not None:
        longitude, latitude = site.middle_lonlat()
        modelled = geophysics.forward.igrf.elements(longitude, latitude, 0.0, year)
        for number, name in enumerate(names):
            if values[number] is None:
                values[number] = round(float(modelled[number][0]), 2)
                log.chose(name, values[number])
    if isinstance(site, layers.vector.profiles.Line) and site.bend() > LARGEST_BEND:
        log.warn(
            tr(
                "The line bends by {angle:.0f}°, but one azimuth was used for all of it. Split it at the bends.",
                angle=site.bend(),
            )
        )
    return geophysics.forward.mainfield.MainField(*values)
