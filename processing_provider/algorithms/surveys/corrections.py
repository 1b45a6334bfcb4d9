"""Takes the daily variation and the main field out of magnetic readings."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ... import formats, geophysics, layers
from ...geophysics.core import log, progress
from ...geophysics.core.errors import InputError
from ...geophysics.core.text import tr
from ..common import inputs, main_field
from ..framework import groups
from ..framework.base import Tool
from ..framework.parameters import POINTS, TABLES, Features, FeaturesOut, FieldName, Number, RasterOut
from ..framework.run import Run
from . import stations
from .importing import DATE_ORDER

if TYPE_CHECKING:
    from ...geophysics.core.samples import Array
    from ...layers.vector.features import Table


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


def _variation(run: Run, table: Table) -> Array:
    base, _ = layers.vector.attributes.read_table(run["BASE"])
    records = stations.record(run, table, "STATIONS", ""), stations.record(run, base, "BASE", "BASE_")
    times, base_times = formats.survey_times.seconds(*records, run["DATE_ORDER"])
    base_values = stations.readings(run, base, "BASE", "BASE_VALUE_FIELD")
    variation = geophysics.surveys.diurnal.variation(times, base_times, base_values, **run.keywords(DIURNAL_SETTINGS))
    geophysics.surveys.diurnal.warn_of_uncovered(variation)
    return variation


def _diurnal(run: Run) -> None:
    table, _ = layers.vector.attributes.read_table(run["STATIONS"])
    variation = _variation(run, table) if run["BASE"] else None
    values = stations.readings(run, table, "STATIONS", "VALUE_FIELD")
    if variation is None:
        log.warn(tr("There is no base station, so the daily variation, often tens of nT, is still in the readings."))
        added = {"diurnal": values * float("nan"), "corrected": values}
    else:
        added = {"diurnal": variation, "corrected": values - variation}
    stations.write(run, table, added, tr("Diurnal correction"), "nT")


def _igrf(run: Run) -> None:
    table, points = stations.with_places(run)
    date_field, height_field = (stations.field(run, "STATIONS", name) for name in ("DATE_FIELD", "HEIGHT_FIELD"))
    if not date_field and not run["DATE"]:
        date_field = next(iter(formats.column_names.matching(list(table.columns), "date")), None)
        if date_field is None:
            raise InputError(tr("The main field depends on the date. Give DATE or DATE_FIELD."))
        log.chose("DATE_FIELD", date_field)
    years: Array | float = main_field.survey_year(run) if run["DATE"] else float("nan")
    if date_field:
        cells = layers.vector.attributes.plain(table.columns[date_field])
        years = formats.dates.decimal_years(formats.dates.read_dates(cells, date_field, run["DATE_ORDER"]))
    heights = stations.numbers(run, table, height_field) if height_field else run["HEIGHT"]
    ground = layers.coordinates.Ground(table.crs, run.transforms)
    inclination, declination, intensity = layers.raster.reference_field.at_points(ground, points, heights, years)
    added = {"igrf_inc": inclination, "igrf_dec": declination, "igrf": intensity}
    if run["VALUE_FIELD"]:
        added = {
            "igrf": intensity,
            **added,
            "anomaly": stations.readings(run, table, "STATIONS", "VALUE_FIELD") - intensity,
        }
        layers.raster.reference_field.check_anomaly(added["anomaly"])
    stations.write(run, table, added, "IGRF", "nT")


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
        groups.CORRECTIONS,
        tr(
            "Takes the base station's variation, without its spikes, off each reading. One datum serves every day of "
            "the survey.\nBoth clocks must keep the same time. A reading outside the base's record gets no correction."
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
        groups.CORRECTIONS,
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
