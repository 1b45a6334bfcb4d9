"""Takes the daily variation and the main field out of magnetic readings."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

from .. import formats, geophysics, layers, styles
from ..geophysics.core import log, progress
from ..geophysics.core.errors import InputError
from ..geophysics.core.text import tr
from .framework import inputs, main_field
from .framework.base import Tool
from .framework.parameters import POINTS, TABLES, Features, FeaturesOut, FieldName, Number, RasterOut
from .framework.run import Run
from .importing import DATE_ORDER, GROUP

if TYPE_CHECKING:
    from ..geophysics.core.samples import Array
    from ..layers.vector.features import Table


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
    return source.fields[layers.vector.attributes.field_named(source, name)].name() if name else None


def _readings(run: Run, table: Table, layer: str, parameter: str) -> Array:
    name = _field(run, layer, parameter) or inputs.reading_field(run[layer], parameter)
    return layers.vector.attributes.as_readings(table.columns[name], name, inputs.codes(run))


def _write(run: Run, table: Table, added: dict[str, Array], title: str) -> None:
    table.extend(added)
    shown = list(added)[-1]
    style = styles.renderers.stations(shown, added[shown]) if table.shapes else None
    with progress.stage(0.5, 1):
        run.outputs.table("OUTPUT", table, style, inputs.layer_title(run["STATIONS"].name, title), run.history("nT"))


def _record(run: Run, table: Table, layer: str, prefix: str) -> formats.survey_times.Record:
    @cache
    def cells(field: str) -> list[object]:
        return layers.vector.attributes.plain(table.columns[field])

    date_field = _field(run, layer, f"{prefix}DATE_FIELD")
    time_field = _field(run, layer, f"{prefix}TIME_FIELD")
    return formats.survey_times.Record(list(table.columns), cells, date_field, time_field, prefix)


def _diurnal(run: Run) -> None:
    table, _ = layers.vector.attributes.read_table(run["STATIONS"])
    base, _ = layers.vector.attributes.read_table(run["BASE"])
    rover_record = _record(run, table, "STATIONS", "")
    base_record = _record(run, base, "BASE", "BASE_")
    times, base_times = formats.survey_times.seconds(rover_record, base_record, run["DATE_ORDER"])
    values, base_values = (
        _readings(run, table, "STATIONS", "VALUE_FIELD"),
        _readings(run, base, "BASE", "BASE_VALUE_FIELD"),
    )
    variation = geophysics.surveys.diurnal.variation(times, base_times, base_values, **run.keywords(DIURNAL_SETTINGS))
    geophysics.surveys.diurnal.warn_of_uncovered(variation)
    _write(run, table, {"diurnal": variation, "corrected": values - variation}, tr("Diurnal correction"))


def _igrf(run: Run) -> None:
    table, points = layers.vector.attributes.read_table(run["STATIONS"])
    points = layers.vector.attributes.placed(run["STATIONS"], points, inputs.codes(run))
    date_field, height_field = _field(run, "STATIONS", "DATE_FIELD"), _field(run, "STATIONS", "HEIGHT_FIELD")
    if not date_field and not run["DATE"]:
        date_field = next(iter(formats.column_names.matching(list(table.columns), "date")), None)
        if date_field is None:
            raise InputError(tr("The main field depends on the date. Give DATE or DATE_FIELD."))
        log.chose("DATE_FIELD", date_field)
    years: Array | float = main_field.survey_year(run) if run["DATE"] else float("nan")
    if date_field:
        cells = layers.vector.attributes.plain(table.columns[date_field])
        years = formats.dates.decimal_years(formats.dates.read_dates(cells, date_field, run["DATE_ORDER"]))
    heights = (
        layers.vector.attributes.as_readings(table.columns[height_field], height_field, inputs.codes(run))
        if height_field
        else run["HEIGHT"]
    )
    ground = layers.coordinates.Ground(table.crs, run.transforms)
    inclination, declination, intensity = layers.raster.reference_field.at_points(ground, points, heights, years)
    added = {"igrf_inc": inclination, "igrf_dec": declination, "igrf": intensity}
    if run["VALUE_FIELD"]:
        added = {"igrf": intensity, **added, "anomaly": _readings(run, table, "STATIONS", "VALUE_FIELD") - intensity}
        layers.raster.reference_field.check_anomaly(added["anomaly"])
    _write(run, table, added, "IGRF")


def _grid_igrf(run: Run) -> None:
    raster = run.raster("INPUT", run["BAND"])
    intensity = layers.raster.reference_field.over_lattice(raster.lattice, run["HEIGHT"], main_field.survey_year(run))
    if run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    writer = run.outputs.raster_writer("OUTPUT", raster.lattice, raster.dtype, "nT", run.tags("nT", raster.history))
    for rows in progress.steps(
        geophysics.core.samples.row_blocks(raster.shape, layers.raster.raster_source.READ_CELLS)
    ):
        writer.write(raster.read(rows, slice(0, raster.shape[1])) - intensity(rows), rows.start)
    layers.raster.reference_field.check_anomaly(writer.sample())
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
