"""The words and the parameters of `fittargets`."""

from __future__ import annotations

from dataclasses import replace

from ...runtime.translation import tr
from ..common import depth_inputs, field_kind, inputs, main_field, survey
from ..framework import groups
from ..framework.base import Tool
from ..framework.parameters import (
    LINES,
    POINTS,
    POLYGONS,
    REPORT,
    Choice,
    Features,
    FeaturesOut,
    FieldName,
    FileOut,
    Number,
    Parameter,
    RasterLayer,
    RasterOut,
)
from . import runs

MOST_TARGETS = 500
COUNT = Number(
    "COUNT",
    tr("Number of targets to find"),
    tr("Used where no targets are given."),
    10,
    low=1,
    high=MOST_TARGETS,
    whole=True,
)
FLATTEST = Number(
    "FLATTEST",
    tr("Flattest hole (°)"),
    tr("The least dip that the rig can drill. 90 plans vertical holes."),
    50,
    low=20,
    high=90,
)
LONGEST = Number(
    "LONGEST",
    tr("Longest hole (m)"),
    tr("The most that the rig can drill. A target that is likely to lie further gets no hole."),
    2000,
    low=10,
)
STATIONS = Features(
    "STATIONS",
    tr("Stations"),
    tr("The survey's readings, all lines at once. They give surer fits than their grid."),
    kinds=[POINTS],
)
STATION_FIELDS = [
    FieldName(
        "VALUE_FIELD",
        tr("Readings field"),
        tr("Empty takes the result that was made last, or finds it by name."),
        of="STATIONS",
    ),
    FieldName(
        "LINE_FIELD",
        tr("Line name field"),
        tr("Each line gets a level of its own. Empty finds it by name."),
        of="STATIONS",
    ),
]
STATION_HEIGHTS = replace(depth_inputs.HEIGHT_FIELD, of="STATIONS", only=None, advanced=False)
DATA = [
    RasterLayer("INPUT", tr("Grid"), tr("A raster of the field. Leave it empty if you give the readings.")),
    STATIONS,
    *STATION_FIELDS,
    Features(
        "TARGETS",
        tr("Targets"),
        tr("A point on each anomaly, or a polygon round it. Empty finds the anomalies and ranks them."),
        kinds=[POINTS, POLYGONS],
    ),
    COUNT,
]


def _bounds(name: str, least: str, most: str, low: float, high: float) -> list[Parameter]:
    help = tr("If it is known. The same least and most value fix it.")
    return [
        Number(f"{name}_{end}", label, help, advanced=True, low=low, high=high)
        for end, label in (("MIN", least), ("MAX", most))
    ]


SHAPE = Choice(
    "SHAPE",
    tr("Shape"),
    tr("Automatic weighs the three by their evidence."),
    advanced=True,
    options=[tr("Automatic"), tr("Dipping slab"), tr("Plunging ellipsoid"), tr("Pipe")],
)
KNOWN = [
    SHAPE,
    *_bounds("DIP", tr("Least dip (°)"), tr("Greatest dip (°)"), 0, 90),
    Number(
        "DIP_DIRECTION",
        tr("Dip direction (°)"),
        tr("Clockwise from true north, if it is known."),
        advanced=True,
        low=-360,
        high=360,
    ),
    *_bounds("COVER", tr("Least cover (m)"), tr("Greatest cover (m)"), 0, 100_000),
    *_bounds(
        "SUSCEPTIBILITY", tr("Least susceptibility contrast (SI)"), tr("Greatest susceptibility contrast (SI)"), 0, 20
    ),
    *_bounds("DENSITY", tr("Least density contrast (kg/m³)"), tr("Greatest density contrast (kg/m³)"), -4000, 4000),
]
OUTPUTS = [
    FeaturesOut("OUTPUT", tr("Targets"), tr("A point at the middle of each body's top."), required=True),
    FeaturesOut(
        "BODIES", tr("Bodies"), tr("Their outlines, as the forward model takes them."), offered=True, kind=POLYGONS
    ),
    FeaturesOut(
        "HOLES", tr("Holes"), tr("A straight hole for each target that is not poor."), offered=True, kind=LINES
    ),
    FeaturesOut("SOLIDS", tr("Bodies in 3D"), tr("Closed surfaces, for the 3D view."), kind=POLYGONS),
    RasterOut("MODEL", tr("Model"), tr("The bodies' field.")),
    RasterOut("MISFIT", tr("Misfit"), tr("The grid less the model, and less their mean difference.")),
    FileOut(
        "COLLARS", tr("Collar table"), tr("Each hole's place and length, for a mining program."), filters="CSV (*.csv)"
    ),
    FileOut(
        "SURVEYS",
        tr("Survey table"),
        tr("Each hole's azimuth from grid north, and its dip, negative down."),
        filters="CSV (*.csv)",
    ),
    FileOut(
        "DXF", tr("Bodies and holes as DXF"), tr("Wireframes and lines in 3D, a layer to each."), filters="DXF (*.dxf)"
    ),
    replace(REPORT, offered=True),
]
TOOLS = [
    Tool(
        "fittargets",
        tr("Fit targets and plan holes"),
        groups.TARGETS,
        tr(
            "Finds and ranks discrete anomalies, fits a slab, an ellipsoid or a pipe to each, and plans the hole that "
            "is likeliest to hit it. It allows for a regional, neighbours, the lines' levels, remanence and "
            "self-demagnetisation.\nThe intervals and the chance of a hit are calibrated on rough bodies. A fit that "
            "leaves much of its anomaly is graded poor, and gets no hole. Read each target's sheet in the report "
            "before you drill."
        ),
        "target, drill, hole, parametric, inversion, modelling, dip, slab, plate, ellipsoid, pipe, remanence, rank",
        [
            *DATA,
            field_kind.FIELD_TYPE,
            *main_field.FULL,
            *(STATION_HEIGHTS if one is depth_inputs.HEIGHT_FIELD else one for one in depth_inputs.SETTING),
            FLATTEST,
            LONGEST,
            *KNOWN,
            *depth_inputs.WHERE,
            inputs.BAND,
            inputs.CONSTANT_IS_GAP,
            survey.LINE_SPACING,
            survey.LINE_AZIMUTH,
            inputs.MISSING,
            *OUTPUTS,
        ],
        runs.fit_targets,
    )
]
