"""Takes the daily variation and the main field out of magnetic readings."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from .. import geophysics, layers
from ..geophysics import journal
from ..geophysics.journal import InputError
from ..geophysics.text import tr
from . import inputs, main_field
from .base import Tool
from .importing import DATE_ORDER, GROUP
from .parameters import POINTS, TABLES, Features, FeaturesOut, FieldName, Number, RasterOut
from .run import Run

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


def _field(run: Run, layer: str, parameter: str) -> str | None:
    """The layer's own spelling of the field that was chosen."""
    source, name = run[layer], run[parameter]
    return source.fields[layers.attributes.field_named(source, name)].name() if name else None


def _readings(run: Run, table: layers.features.Table, layer: str, parameter: str) -> Any:
    name = _field(run, layer, parameter) or inputs.reading_field(run[layer], parameter)
    return layers.attributes.as_numbers(table.columns[name], name)


def _write(run: Run, table: layers.features.Table, added: dict[str, Any], title: str) -> None:
    table.extend(added)
    shown = list(added)[-1]
    style = layers.styles.stations(shown, added[shown]) if table.shapes else None
    with journal.stage(0.5, 1):
        run.outputs.table("OUTPUT", table, style, inputs.layer_title(run["STATIONS"].name, title), run.history("nT"))


def _diurnal(run: Run) -> None:
    (table, _), (base, _) = layers.attributes.read_table(run["STATIONS"]), layers.attributes.read_table(run["BASE"])
    rover_record, base_record = (
        layers.survey_times.Record(
            read.columns, _field(run, layer, f"{prefix}DATE_FIELD"), _field(run, layer, f"{prefix}TIME_FIELD"), prefix
        )
        for read, layer, prefix in ((table, "STATIONS", ""), (base, "BASE", "BASE_"))
    )
    times, base_times = layers.survey_times.seconds(rover_record, base_record, run["DATE_ORDER"])
    values, base_values = (
        _readings(run, table, "STATIONS", "VALUE_FIELD"),
        _readings(run, base, "BASE", "BASE_VALUE_FIELD"),
    )
    variation = geophysics.diurnal.variation(times, base_times, base_values, **run.keywords(DIURNAL_SETTINGS))
    if missed := int((variation != variation).sum()):
        journal.warn(
            tr(
                "{count} of {total} readings lie outside the base station's record, and got no correction. Check "
                "the dates, and that both clocks keep the same time.",
                count=missed,
                total=len(times),
            )
        )
    _write(run, table, {"diurnal": variation, "corrected": values - variation}, tr("Diurnal correction"))


def _igrf(run: Run) -> None:
    table, points = layers.attributes.read_table(run["STATIONS"])
    date_field, height_field = _field(run, "STATIONS", "DATE_FIELD"), _field(run, "STATIONS", "HEIGHT_FIELD")
    if not date_field and not run["DATE"]:
        date_field = next(iter(layers.column_names.matching(list(table.columns), "date")), None)
        if date_field is None:
            raise InputError(tr("The main field depends on the date. Give DATE or DATE_FIELD."))
        journal.chose("DATE_FIELD", date_field)
    years: Any = main_field.survey_year(run) if run["DATE"] else None
    if date_field:
        years = layers.dates.decimal_years(
            layers.dates.read_dates(table.columns[date_field].tolist(), date_field, run["DATE_ORDER"])
        )
    heights = layers.attributes.as_numbers(table.columns[height_field], height_field) if height_field else run["HEIGHT"]
    ground = layers.coordinates.Ground(table.crs, run.transforms)
    inclination, declination, intensity = layers.reference_field.at_points(ground, points, heights, years)
    added = {"igrf_inc": inclination, "igrf_dec": declination, "igrf": intensity}
    if run["VALUE_FIELD"]:
        added = {"igrf": intensity, **added, "anomaly": _readings(run, table, "STATIONS", "VALUE_FIELD") - intensity}
        layers.reference_field.check_anomaly(added["anomaly"])
    _write(run, table, added, "IGRF")


def _grid_igrf(run: Run) -> None:
    raster = run.raster("INPUT", run["BAND"])
    intensity = layers.reference_field.over_lattice(raster.lattice, run["HEIGHT"], main_field.survey_year(run))
    if run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    writer = run.outputs.raster_writer("OUTPUT", raster.lattice, raster.dtype, "nT", run.tags("nT"))
    for rows in journal.steps(geophysics.samples.row_blocks(raster.shape, layers.raster_source.READ_CELLS)):
        writer.write(raster.read(rows, slice(0, raster.shape[1])) - intensity(rows), rows.start)
    layers.reference_field.check_anomaly(writer.sample())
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
        GROUP,
        tr(
            "Takes the base station's variation, without its spikes, off each reading. One datum serves every day of "
            "the survey.\nBoth clocks must keep the same time. A reading outside the base's record gets no correction."
        ),
        "diurnal, base station, daily variation, magnetometer",
        [
            Features("STATIONS", tr("Stations"), tr("The rover's readings."), required=True, kinds=[TABLES]),
            *_timed_fields("STATIONS", "", [tr("Readings field"), tr("Date field"), tr("Time field")]),
            Features("BASE", tr("Base station"), tr("A table of the base's readings."), required=True, kinds=[TABLES]),
            *_timed_fields("BASE", "BASE_", [tr("Base readings field"), tr("Base date field"), tr("Base time field")]),
            *DIURNAL_SETTINGS,
            DATE_ORDER,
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
        GROUP,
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
                tr("Each station's own height above sea level, in metres."),
                advanced=True,
                of="STATIONS",
            ),
            FieldName(
                "VALUE_FIELD", tr("Readings field"), tr("The total field, in nT. Empty adds no anomaly."), of="STATIONS"
            ),
            DATE_ORDER,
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
        GROUP,
        tr("Takes the intensity of IGRF-14 (IAGA 2024) off a grid of the total field, in nT."),
        "IGRF, main field, reference field, residual, anomaly",
        [
            *inputs.GRID,
            replace(main_field.DATE, required=True),
            HEIGHT,
            RasterOut("OUTPUT", tr("Magnetic anomaly"), tr("The grid less the main field."), required=True),
        ],
        _grid_igrf,
    ),
]
