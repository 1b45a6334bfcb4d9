"""From a gravimeter's readings to the gravity at each station."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ... import formats, geophysics, layers, reports, styles
from ...geophysics.core import log, progress
from ...geophysics.core.text import tr
from ..common import inputs
from ..framework import groups
from ..framework.base import Tool
from ..framework.parameters import POINTS, REPORT, TABLES, Choice, Features, FeaturesOut, FieldName, Number, Text
from ..framework.run import Run
from . import stations
from .importing import DATE_ORDER

if TYPE_CHECKING:
    from ...geophysics.core.samples import Array
    from ...layers.vector.features import Table
    from ...layers.vector.gravity_stations import Stations

AUTOMATIC, TAKE_OFF, TAKEN_OFF = range(3)
READING_NAMES = (r"corrgrav|grav\.?", r"(gravity|reading|value|g)([ _]?\(?mgal\)?)?|مقدار")
STATION_NAMES = (r"station|ایستگاه", r"(station|stn|site|point)[ _]?(id|no|nr|num|number|name)?", r"name|id")


def _stations(run: Run, table: Table, points: Array) -> Stations:
    name = stations.needed_field(run, table, "STATIONS", "STATION_FIELD", *STATION_NAMES)
    line = stations.field(run, "STATIONS", "LINE_FIELD") or stations.named_like(table, "line")
    found = layers.vector.gravity_stations.Stations(table, points, name, line, run["BASE_STATION"])
    if run["POSITIONS"]:
        with progress.stage(0, 0):
            listed, places = stations.with_places(run, "POSITIONS")
        own = stations.needed_field(run, listed, "POSITIONS", "POSITION_FIELD", *STATION_NAMES)
        found.place(listed, places, own, stations.named_like(listed, "line"))
    return found


def _has_tide(run: Run, table: Table, reading_field: str) -> bool:
    """Whether the tide is still in the readings."""
    if run["TIDE"] != AUTOMATIC:
        return bool(run["TIDE"] == TAKE_OFF)
    own = stations.named_like(table, "tide|tidecorr")
    if own and layers.vector.gravity_stations.is_free_of_tide(table, reading_field, own):
        log.note(tr("The instrument has taken the tide off already, as “{name}” shows.", name=own))
        return False
    return True


def _tide(run: Run, found: Stations, seconds: Array, has_dates: bool) -> Array | None:
    lonlat = found.lonlat(run.transforms)
    if lonlat is None or not has_dates:
        log.warn(tr("The tide, of up to 0.3 mGal, was not taken off: that needs dates, and positions with a CRS."))
        return None
    if run["UTC_OFFSET"] is None:
        log.warn(tr("For the tide, the times were taken as UTC. If they are local, set UTC_OFFSET."))
    return geophysics.gravimetry.tide.correction(seconds - 3600 * (run["UTC_OFFSET"] or 0), *lonlat[found.numbers].T)


def _base_gravity(run: Run) -> float:
    if run["BASE_GRAVITY"] is None:
        log.warn(tr("Gravity is relative to the base. For absolute values, give BASE_GRAVITY."))
    else:
        geophysics.gravimetry.anomalies.is_absolute(run["BASE_GRAVITY"], "BASE_GRAVITY")
    return float(run["BASE_GRAVITY"] or 0)


def _adjust(run: Run) -> None:
    (table, points), drift, level = stations.with_places(run), geophysics.gravimetry.drift, _base_gravity(run)
    record = stations.record(run, table, "STATIONS", "")
    seconds = formats.survey_times.of_one(record, run["DATE_ORDER"])
    name = stations.needed_field(run, table, "STATIONS", "VALUE_FIELD", *READING_NAMES)
    values, found = stations.numbers(run, table, name) * run["SCALE"], _stations(run, table, points)
    geophysics.gravimetry.anomalies.is_absolute(values, name, units=["m/s²", "µGal"])
    if above := stations.named_like(table, "instrheight"):
        log.note(tr("Readings were brought down to the ground by “{name}”.", name=above))
        values += geophysics.gravimetry.anomalies.to_ground(stations.numbers(run, table, above))
    tide = _tide(run, found, seconds, record.date_field is not None) if _has_tide(run, table, name) else None
    with progress.stage(0.2, 0.9):
        adjusted = drift.adjust(seconds / 3600, found.numbers, values, found.base, len(found.names), tide)
    drift.say(adjusted, found.names)
    result = found.table({"gravity": adjusted.gravity + level, "grav_err": adjusted.error})
    title = inputs.layer_title(run["STATIONS"].name, tr("Gravity"))
    style = styles.renderers.stations("gravity", result.columns["gravity"]) if result.shapes else None
    if run.outputs.wanted("REPORT"):
        page = run.page(title)
        reports.surveys.drift(page, adjusted, found.names, record.date_field is not None)
        run.outputs.page("REPORT", page.html())
    with progress.stage(0.9, 1):
        run.outputs.table("OUTPUT", result, style, title, run.history("mGal"))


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
            "takes imported CG-5 and CG-6 files as they come."
        ),
        "gravimeter, drift, tide, base station, loops, network adjustment, CG-5, CG-6",
        [
            Features("STATIONS", tr("Readings"), tr("A row for each reading."), required=True, kinds=[TABLES]),
            _field("VALUE_FIELD", tr("Readings field"), tr("In mGal. Empty finds it by name.")),
            _field("STATION_FIELD", tr("Station name field"), tr("Empty finds it by name.")),
            _field(
                "LINE_FIELD",
                tr("Line name field"),
                tr("Stations of one name on different lines are kept apart, but for the base. Empty takes “line”."),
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
                tr("For the tide. 3.5 in Iran, and -7 in Arizona."),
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
