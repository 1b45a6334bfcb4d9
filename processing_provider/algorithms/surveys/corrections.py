"""Takes the daily variation and the main field out of magnetic readings."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ... import formats, geophysics, layers
from ...formats.provenance.record import MAGNETIC, Quantity
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from ..common import field_kind, inputs, main_field
from ..framework import groups
from ..framework.base import Tool
from ..framework.parameters import POINTS, TABLES, Features, FeaturesOut, FieldName, Number, RasterOut
from ..framework.run import Run
from . import stations
from .importing import DATE_ORDER

if TYPE_CHECKING:
    from ...geophysics.numerics.arrays import Array
    from ...layers.vector.features import Table

DIURNAL_BYTES, IGRF_BYTES = 320, 350  # for each reading
HEIGHT = Number(
    "HEIGHT",
    tr("Height above sea level (m)"),
    tr("Of the sensor. The main field weakens by about 25 nT a kilometre."),
    0,
    low=-12_000,
    high=2e6,
)
DIURNAL_SETTINGS = [
    Number(
        "DATUM",
        tr("Datum (nT)"),
        tr("The base level for the whole survey. Empty takes the base's median."),
        advanced=True,
    ),
    Number(
        "MAX_GAP",
        tr("Longest gap in the base (minutes)"),
        tr("Readings in a longer gap get no correction. Empty suits the base's interval."),
        advanced=True,
        low=0.001,
    ),
    Number(
        "SPIKE",
        tr("Smallest spike (nT)"),
        tr("Base readings this far from their neighbours are dropped. Empty suits the base's noise."),
        advanced=True,
        low=0.001,
    ),
]


def _clock_offset(name: str, label: str, advanced: bool = False) -> Number:
    text = tr("3.5 in Iran, and -7 in Arizona. It is needed where only the other table's clock is known.")
    return Number(name, label, text, advanced=advanced, low=-14, high=14)


def _magnetic(quantity: Quantity, name: str) -> Quantity:
    field_kind.require_magnetic(quantity, name)
    return replace(quantity, field_type=MAGNETIC, unit="nT", hints=())


def _variation(run: Run, table: Table) -> Array:
    base, _ = layers.vector.attributes.read_table(run["BASE"])
    both = stations.times(run, table, "STATIONS", ""), stations.times(run, base, "BASE", "BASE_")
    offsets = run["UTC_OFFSET"], run["BASE_UTC_OFFSET"]
    times, base_times = formats.survey_times.on_one_clock(*both, run["DATE_ORDER"], offsets)
    base_values = stations.numbers(run, base, stations.reading_field(run, "BASE", "BASE_VALUE_FIELD"))
    variation = geophysics.surveys.diurnal.variation(times, base_times, base_values, **run.keywords(DIURNAL_SETTINGS))
    geophysics.surveys.diurnal.warn_of_uncovered(variation)
    return variation


def _diurnal(run: Run) -> None:
    table, _ = stations.to_extend(run, DIURNAL_BYTES)
    variation = _variation(run, table) if run["BASE"] else None
    name = stations.reading_field(run, "STATIONS", "VALUE_FIELD")
    values = stations.numbers(run, table, name)
    quantity = _magnetic(stations.quantity_of(run, name, values), name)
    if variation is None:
        log.warn(tr("There is no base station, so the daily variation, often tens of nT, is still in the readings."))
        added = {"diurnal": values * float("nan"), "corrected": values}
    elif "diurnal" in quantity.corrections and not run["VALUE_FIELD"]:
        raise InputError(
            tr("“{name}” has had a diurnal correction already. Set VALUE_FIELD to the raw readings.", name=name)
        )
    else:
        added, quantity = {"diurnal": variation, "corrected": values - variation}, quantity.corrected("diurnal")
    record = run["STATIONS"].record.with_columns({"corrected": quantity})
    stations.write(run, table, added, tr("Diurnal correction"), record)


def _years(run: Run, table: Table) -> tuple[Array | float, str | None]:
    """Return each station's decimal year, or one for all, and the survey's middle date."""
    field, record = stations.field(run, "STATIONS", "DATE_FIELD"), run["STATIONS"].record
    if not field and not run["DATE"] and (named := formats.column_names.matching(list(table.columns), "date")):
        log.chose("DATE_FIELD", field := named[0])  # any other would differ by a day, and the field by nothing
    if field:
        days = formats.dates.read_dates(layers.vector.attributes.plain(table.column(field)), field, run["DATE_ORDER"])
    elif date := main_field.date_of(run, record):
        days = formats.dates.read_dates([date], main_field.DATE.label)
    else:
        raise InputError(tr("The main field depends on the date. Give DATE or DATE_FIELD."))
    return formats.dates.decimal_years(days) if field else main_field.survey_year(str(date)), formats.dates.middle(days)


def _is_total_field(values: Array, intensity: Array, name: str) -> bool:
    is_total = layers.raster.reference_field.holds_main_field(values, intensity, name)
    if not is_total:
        log.note(tr("“{name}” is an anomaly already, so the main field was not taken off it again.", name=name))
    return is_total


def _igrf(run: Run) -> None:
    table, points = stations.placed(run, IGRF_BYTES)
    (years, date), height_field = _years(run, table), stations.field(run, "STATIONS", "HEIGHT_FIELD")
    heights = stations.metres(run, table, height_field) if height_field else run["HEIGHT"]
    ground = layers.coordinates.Ground(table.crs, run.transforms)
    inclination, declination, intensity = layers.raster.reference_field.at_points(ground, points, heights, years)
    added = {"igrf_inc": inclination, "igrf_dec": declination, "igrf": intensity}
    record = replace(run["STATIONS"].record, date=date)
    if name := stations.field(run, "STATIONS", "VALUE_FIELD"):
        values = stations.numbers(run, table, name)
        quantity = _magnetic(stations.quantity_of(run, name, values), name).corrected("igrf")
        anomaly = values - intensity if _is_total_field(values, intensity, name) else values
        added, record = {"igrf": intensity, **added, "anomaly": anomaly}, record.with_columns({"anomaly": quantity})
    stations.write(run, table, added, "IGRF", record)


def _grid_igrf(run: Run) -> None:
    raster = run.raster("INPUT", run["BAND"])
    field_kind.require_field(raster.record, raster.name)
    field_kind.require_no_derivative(raster.record, raster.name)
    quantity = _magnetic(raster.record.quantity, raster.name).corrected("igrf")
    if (date := main_field.date_of(run, raster.record)) is None:
        raise InputError(tr("The main field depends on the date. Give DATE."))
    intensity = layers.raster.reference_field.over_lattice(raster.lattice, run["HEIGHT"], main_field.survey_year(date))
    if run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    is_total = _is_total_field(raster.preview()[0], intensity(slice(0, 1)), raster.name)
    day = formats.dates.middle(formats.dates.read_dates([date], main_field.DATE.label))
    record = run.recorded(replace(raster.record, quantity=quantity, date=day))
    writer = run.outputs.raster_writer("OUTPUT", raster.lattice, raster.dtype, record)
    for rows in progress.steps(
        geophysics.numerics.arrays.row_blocks(raster.shape, layers.raster.raster_source.READ_CELLS)
    ):
        writer.write(raster.read(rows, slice(0, raster.shape[1])) - is_total * intensity(rows), rows.start)
    run.outputs.finish_raster("OUTPUT", writer, "field", inputs.layer_title(raster.name, tr("Magnetic anomaly")))


def _timed_fields(layer: str, prefix: str, labels: list[str]) -> list[FieldName]:
    helps = [
        tr("The total field, in nT. Empty finds it by name."),
        tr("In any usual spelling. Empty finds it by name."),
        tr("Such as 12:02:04 or 120204. Empty finds it by name."),
    ]
    return [
        FieldName(f"{prefix}{name}_FIELD", label, text, of=layer)
        for name, label, text in zip(("VALUE", "DATE", "TIME"), labels, helps)
    ]


TOOLS = [
    Tool(
        "diurnal",
        tr("Diurnal correction"),
        groups.CORRECTIONS,
        tr(
            "Takes the base station's variation, without its spikes, off each reading. One datum serves every day of "
            "the survey.\nTwo clocks of which nothing is known are taken to keep the same time. A reading outside the "
            "base's record gets no correction."
        ),
        "diurnal, base station, daily variation, magnetometer",
        [
            Features("STATIONS", tr("Stations"), tr("The rover's readings."), required=True, kinds=[TABLES]),
            *_timed_fields("STATIONS", "", [tr("Readings field"), tr("Date field"), tr("Time field")]),
            Features(
                "BASE",
                tr("Base station"),
                tr("A table of the base's readings. Without one, nothing is taken off."),
                kinds=[TABLES],
            ),
            *_timed_fields("BASE", "BASE_", [tr("Base readings field"), tr("Base date field"), tr("Base time field")]),
            _clock_offset("UTC_OFFSET", tr("Rover's clock ahead of UTC (hours)")),
            _clock_offset("BASE_UTC_OFFSET", tr("Base's clock ahead of UTC (hours)"), advanced=True),
            *DIURNAL_SETTINGS,
            DATE_ORDER,
            inputs.MISSING,
            FeaturesOut(
                "OUTPUT",
                tr("Corrected stations"),
                tr("The stations, with diurnal and corrected added."),
                required=True,
                kind=TABLES,
            ),
        ],
        _diurnal,
    ),
    Tool(
        "igrf",
        tr("Main field at stations (IGRF)"),
        groups.CORRECTIONS,
        tr(
            "Adds the intensity, inclination and declination of IGRF-14 (IAGA 2024) to each station, and given "
            "readings, the anomaly."
        ),
        "IGRF, main field, reference field, inclination, declination, anomaly",
        [
            Features("STATIONS", tr("Stations"), tr("Points with a CRS."), required=True, kinds=[POINTS]),
            main_field.DATE,
            FieldName(
                "DATE_FIELD",
                tr("Date field"),
                tr("Each station's own date, in place of the survey date."),
                of="STATIONS",
            ),
            HEIGHT,
            FieldName(
                "HEIGHT_FIELD",
                tr("Height field"),
                tr("Each station's own height above sea level: in metres, or in feet if its name ends in _ft."),
                advanced=True,
                of="STATIONS",
            ),
            FieldName(
                "VALUE_FIELD", tr("Readings field"), tr("The total field, in nT. Empty adds no anomaly."), of="STATIONS"
            ),
            DATE_ORDER,
            inputs.MISSING,
            FeaturesOut(
                "OUTPUT",
                tr("Stations with IGRF"),
                tr("The stations, with igrf, igrf_inc, igrf_dec and anomaly added."),
                required=True,
            ),
        ],
        _igrf,
    ),
    Tool(
        "gridigrf",
        tr("Remove the main field from a grid (IGRF)"),
        groups.CORRECTIONS,
        tr("Takes the intensity of IGRF-14 (IAGA 2024) off a grid of the total field, in nT."),
        "IGRF, main field, reference field, residual, anomaly",
        [
            *inputs.GRID,
            main_field.DATE,
            HEIGHT,
            RasterOut("OUTPUT", tr("Magnetic anomaly"), tr("The grid less the main field."), required=True),
        ],
        _grid_igrf,
    ),
]
