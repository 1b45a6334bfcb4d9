"""Brings a survey's lines to one level."""

from __future__ import annotations

from ... import geophysics, layers, reports, styles
from ...runtime import progress
from ...runtime.translation import tr
from ..common import inputs
from ..framework import groups
from ..framework.base import Tool
from ..framework.parameters import POINTS, REPORT, Features, FeaturesOut, FieldName
from ..framework.run import Run
from . import stations

READING_BYTES = 600


def _level(run: Run) -> None:
    (table, points), source = stations.placed(run, READING_BYTES), run["STATIONS"]
    name = stations.reading_field(run, "STATIONS", "VALUE_FIELD")
    values = stations.numbers(run, table, name)
    quantity = stations.quantity_of(run, name, values)
    line_field = stations.needed_field(run, table, "STATIONS", "LINE_FIELD", *stations.LINE_NAMES)
    names, numbers = layers.vector.attributes.numbered(table.column(line_field))
    plane = layers.vector.survey_lines.LocalPlane(source, points, run.transforms)
    with progress.stage(0.25, 0.6):
        found = geophysics.levelling.network.level(plane.metres, values, numbers)
    found.say(values)
    if run.outputs.wanted("CROSSOVERS"):
        crossovers = layers.vector.survey_lines.crossovers(found, names, plane)
        style, title = styles.renderers.stations("mistie", found.crossovers.misties), tr("Crossovers")
        with progress.stage(0.6, 0.6):
            run.outputs.table(
                "CROSSOVERS",
                crossovers,
                style,
                inputs.layer_title(source.name, title),
                run.recorded(source.record.holding(not_a_field="mistie").as_column("mistie"), "CROSSOVERS"),
            )
    if run.outputs.wanted("REPORT"):
        page = run.page(inputs.layer_title(source.name, tr("Levelling")))
        reports.surveys.levelling(page, found, names)
        run.outputs.page("REPORT", page.html())
    record = source.record.with_columns({"levelled": quantity.corrected("levelling")})
    stations.write(run, table, {"level_corr": found.errors, "levelled": found.levelled(values)}, tr("Levelled"), record)


TOOLS = [
    Tool(
        "levelling",
        tr("Level survey lines"),
        groups.CORRECTIONS,
        tr(
            "Takes each line's shift, slow drift and heading error out of its readings. It uses the places where "
            "lines, ties or wandering tracks cross, and the lines to either side.\nWithout crossings, an error that "
            "several lines share looks like geology, and stays."
        ),
        "levelling, leveling, tie lines, crossovers, misties, heading error, stripes, ship tracks",
        [
            Features(
                "STATIONS", tr("Stations"), tr("Points with readings, along lines."), required=True, kinds=[POINTS]
            ),
            FieldName(
                "VALUE_FIELD", tr("Readings field"), tr("The field to level. Empty finds it by name."), of="STATIONS"
            ),
            FieldName(
                "LINE_FIELD",
                tr("Line name field"),
                tr("It tells each line and tie from the others. Empty finds it by name."),
                of="STATIONS",
            ),
            inputs.MISSING,
            FeaturesOut(
                "OUTPUT",
                tr("Levelled stations"),
                tr("The stations, with level_corr and levelled added."),
                required=True,
            ),
            FeaturesOut("CROSSOVERS", tr("Crossovers"), tr("Where lines cross, with the mistie before and after.")),
            REPORT,
        ],
        _level,
    )
]
