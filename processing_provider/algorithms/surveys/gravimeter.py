"""From a gravimeter's readings to the gravity at each station."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ... import formats, geophysics, layers, reports, styles
from ...formats.provenance.record import GRAVITY, Quantity, Record
from ...geophysics.core import log
from ...runtime import progress
from ...runtime.translation import tr
from ..common import inputs
from ..framework import groups
from ..framework.base import Tool
from ..framework.parameters import POINTS, REPORT, TABLES, Choice, Features, FeaturesOut, FieldName, Number, Text
from ..framework.run import Run
from . import stations, tides
from .importing import DATE_ORDER

if TYPE_CHECKING:
    from ...geophysics.numerics.arrays import Array
    from ...layers.vector.features import Table
    from ...layers.vector.gravity_stations import Stations

GRAVITY_READ = Quantity(GRAVITY, "mGal", ("drift",))
READING_NAMES = (r"corrgrav|grav\.?", r"(gravity|reading|value|g)([ _]?\(?mgal\)?)?|مقدار")
STATION_NAMES = (r"station|ایستگاه", r"(station|stn|site|point)[ _]?(id|no|nr|num|number|name)?", r"name|id")
METER_NAMES = (
    r"(gravi|gravity[ _])?meter|instrument|دستگاه",
    r"(meter|instrument)[ _]?(id|no|name|s/?n)",
    r"((meter|instrument)[ _]?)?serial[ _]?(no|number)?",
)


def _line_field(table: Table) -> str | None:
    return next(iter(stations.named_like(table.columns, "line")), None)


def _stations(run: Run, table: Table, points: Array) -> Stations:
    name = stations.needed_field(run, table, "STATIONS", "STATION_FIELD", *STATION_NAMES)
    line = stations.field(run, "STATIONS", "LINE_FIELD") or _line_field(table)
    found = layers.vector.gravity_stations.Stations(table, points, name, line, run["BASE_STATION"], run.transforms)
    if run["POSITIONS"]:
        with progress.stage(0, 0):
            listed, places = stations.with_places(run, "POSITIONS")
        own = stations.needed_field(run, listed, "POSITIONS", "POSITION_FIELD", *STATION_NAMES)
        found.place(listed, places, own, _line_field(listed))
    return found


def _base_gravity(run: Run) -> float:
    if run["BASE_GRAVITY"] is None:
        log.warn(tr("Gravity is relative to the base. For absolute values, give BASE_GRAVITY."))
    else:
        geophysics.gravimetry.anomalies.is_absolute(run["BASE_GRAVITY"], "BASE_GRAVITY")
    return float(run["BASE_GRAVITY"] or 0)


def _adjust(run: Run) -> None:
    (table, points), drift, level = stations.with_places(run), geophysics.gravimetry.drift, _base_gravity(run)
    times = stations.times(run, table, "STATIONS", "")
    seconds = formats.survey_times.of_one(times, run["DATE_ORDER"])
    name = stations.needed_field(run, table, "STATIONS", "VALUE_FIELD", *READING_NAMES)
    values, found = stations.numbers(run, table, name) * run["SCALE"], _stations(run, table, points)
    geophysics.gravimetry.anomalies.is_absolute(values, name, units=["m/s²", "µGal"])
    values = tides.without_terrain(run, table, values)
    for above in stations.named_like(table.columns, r"instrheight([ _]?\(?(m|cm|ft)\)?)?")[:1]:
        log.note(tr("Readings were brought down to the ground by “{name}”.", name=above))
        values += geophysics.gravimetry.anomalies.to_ground(stations.metres(run, table, above))
    lonlat = found.lonlat(run.transforms)
    tide = tides.to_add(run, table, name, times, seconds, None if lonlat is None else lonlat[found.numbers])
    given, likely = stations.field(run, "STATIONS", "METER_FIELD"), stations.named_like(table.columns, *METER_NAMES)
    meters, meter = layers.vector.gravity_stations.meters_of(table, given, likely)
    readings = drift.MeterReadings(seconds / 3600, found.numbers, values, meter)
    with progress.stage(0.2, 0.9):
        adjusted = drift.adjust(readings, found.base, len(found.names), tide, run["TIDE"] == tides.AUTOMATIC)
    drift.require_one_zero(adjusted, found.names)
    drift.say(adjusted, found.names, meters)
    result = found.table({"gravity": adjusted.gravity + level, "grav_err": adjusted.error})
    title = inputs.layer_title(run["STATIONS"].name, tr("Gravity"))
    style = styles.renderers.stations("gravity", result.columns["gravity"]) if result.shapes else None
    if run.outputs.wanted("REPORT"):
        page = run.page(title)
        reports.surveys.drift(page, adjusted, found.names, meters, times.date_field is not None)
        run.outputs.page("REPORT", page.html())
    with progress.stage(0.9, 1):
        run.outputs.table(
            "OUTPUT",
            result,
            style,
            title,
            run.recorded(
                Record(columns={"gravity": GRAVITY_READ}, sensor_height=0.0, steps=run["STATIONS"].record.steps)
            ),
        )


def _field(name: str, label: str, text: str, advanced: bool = False, of: str = "STATIONS") -> FieldName:
    return FieldName(name, label, text, advanced=advanced, of=of)


TOOLS = [
    Tool(
        "gravimeter",
        tr("Gravimeter readings to station gravity"),
        groups.CORRECTIONS,
        tr(
            "Takes the tide (Longman 1959) and the drift out of a relative gravimeter's readings, by least squares "
            "over their repeats, and ties them to a base. Each station gets its gravity and a standard error.\nIt "
            "takes imported CG-5, CG-6 and Burris files as they come."
        ),
        "gravimeter, drift, tide, base station, loops, network adjustment, CG-5, CG-6, Burris",
        [
            Features("STATIONS", tr("Readings"), tr("A row for each reading."), required=True, kinds=[TABLES]),
            _field("VALUE_FIELD", tr("Readings field"), tr("In mGal. Empty finds it by name.")),
            _field("STATION_FIELD", tr("Station name field"), tr("Empty finds it by name.")),
            _field(
                "LINE_FIELD",
                tr("Line name field"),
                tr(
                    "Stations of one name on different lines are kept apart, but for the base and those at one place. "
                    "Empty takes “line”."
                ),
                True,
            ),
            _field("DATE_FIELD", tr("Date field"), tr("In any usual spelling. Empty finds it by name."), True),
            _field("TIME_FIELD", tr("Time field"), tr("Such as 12:02:04 or 120204. Empty finds it by name."), True),
            Text(
                "BASE_STATION", tr("Base station"), tr("Its name, or line/name. Empty takes the most visited station.")
            ),
            Number(
                "BASE_GRAVITY",
                tr("Gravity at the base (mGal)"),
                tr("Such as 979512.345. Empty leaves the stations relative to the base."),
                low=-1e9,
                high=1e9,
            ),
            Features(
                "POSITIONS",
                tr("Station positions"),
                tr("Points named as the stations are. Their other fields, such as height, are carried over."),
                kinds=[POINTS],
            ),
            _field(
                "POSITION_FIELD", tr("Name field of the positions"), tr("Empty finds it by name."), True, "POSITIONS"
            ),
            Choice(
                "TIDE",
                tr("Tide"),
                tr("Automatic takes it off unless the instrument's own columns show that it has."),
                options=[tr("Automatic"), tr("Take it off"), tr("Already taken off")],
            ),
            Number(
                "UTC_OFFSET",
                tr("Clock ahead of UTC (hours)"),
                tr("For the tide. 3.5 in Iran, and -7 in Arizona. Empty takes what the file says."),
                low=-14,
                high=14,
            ),
            Number(
                "SCALE",
                tr("Scale factor"),
                tr("Takes readings to mGal: a calibration factor, or 0.001 for µGal."),
                1,
                advanced=True,
                low=1e-4,
                high=1e5,
                decimals=6,
            ),
            _field(
                "METER_FIELD",
                tr("Meter field"),
                tr("It tells gravimeters apart. Each gets its own zero, drift and scale. Empty finds it by name."),
                True,
            ),
            DATE_ORDER,
            inputs.MISSING,
            FeaturesOut(
                "OUTPUT",
                tr("Gravity stations"),
                tr("A row for each station, with gravity and grav_err."),
                required=True,
                kind=TABLES,
            ),
            REPORT,
        ],
        _adjust,
    )
]
