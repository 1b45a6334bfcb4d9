"""Depth to basement as a surface: its words and its parameters."""

from __future__ import annotations

from dataclasses import replace

from ..runtime.translation import tr
from . import basement_runs
from .common import depth_inputs, field_kind, inputs, known_depths, survey
from .framework import groups
from .framework.base import Tool
from .framework.parameters import (
    LINES,
    REPORT,
    FeaturesOut,
    Length,
    Number,
    Parameter,
    RasterOut,
)

HELP = tr(
    "The thickness of the cover everywhere, with a 90% interval.\nFrom magnetics it is the depth to the top of "
    "magnetic rock, read from local spectra (Spector and Grant 1970). Wells and outcrop calibrate it.\nFrom gravity, "
    "in mGal, the floor of the cover is found by inversion (Bott 1960; Parker 1973). Wells and outcrop give the "
    "regional, the density and its fall with depth (Jachens and Moring 1990). Without them it needs DENSITY, and the "
    "level is a guess."
)
OWN: list[Parameter] = [
    *known_depths.PARAMETERS,
    depth_inputs.LAYER_THICKNESS,
    Number(
        "DENSITY",
        tr("Density contrast (kg/m³)"),
        tr(
            "For gravity: the cover's density less the basement's, at the ground. Sediments are -200 to -700. Empty "
            "solves for it from three or more wells."
        ),
        low=-4000,
        high=4000,
    ),
    Number(
        "COMPACTION",
        tr("Compaction (per m)"),
        tr(
            "For gravity: the contrast falls as exp(-compaction × depth), so 0.0003 halves it in 2.3 km. Empty solves "
            "for it from the wells, or takes none."
        ),
        advanced=True,
        low=0,
        high=0.02,
        decimals=6,
    ),
]
CONTINUATION = replace(
    depth_inputs.CONTINUATION,
    help=tr("Quietens noise, and is taken off the depths again. Empty uses the data as given."),
)
OUTPUTS: dict[str, list[Parameter]] = {
    "grid": [
        Length("CONTOUR_INTERVAL", tr("Contour interval (m)"), tr("Empty gives about a dozen levels."), advanced=True),
        RasterOut(
            "OUTPUT",
            tr("Depth to basement"),
            tr("Metres below ground, or below the sensor where no height is known."),
            required=True,
        ),
        RasterOut(
            "LOW",
            tr("Shallow end of the 90% interval"),
            tr("Metres below ground, or below the sensor where no height is known."),
            offered=True,
        ),
        RasterOut(
            "HIGH",
            tr("Deep end of the 90% interval"),
            tr("Metres below ground, or below the sensor where no height is known."),
            offered=True,
        ),
        RasterOut("ELEVATION", tr("Basement elevation"), tr("The DEM less the depth.")),
        FeaturesOut("CONTOURS", tr("Basement contours"), tr("Lines of equal depth."), kind=LINES),
    ],
    "profile": [
        FeaturesOut(
            "OUTPUT", tr("Depth to basement"), tr("Evenly spaced 3D points, with their 90% interval."), required=True
        )
    ],
}
TOOLS = [
    Tool(
        f"{kind}basement",
        inputs.twin_title(kind, tr("Depth to basement")),
        groups.AUTOMATIC_DEPTHS,
        HELP,
        "basement, cover thickness, basin, sediment, inversion, Bott, Parker, wells, boreholes, bedrock, depth",
        [
            *inputs.SHARED[kind],
            *([inputs.MISSING] if kind == "grid" else []),  # for the wells
            field_kind.FIELD_TYPE,
            *OWN,
            *inputs.for_kind(kind, depth_inputs.SETTING),
            *depth_inputs.WHERE,
            survey.LINE_SPACING,
            survey.LINE_AZIMUTH,
            CONTINUATION,
            *OUTPUTS[kind],
            REPORT,
        ],
        work,
    )
    for kind, work in (("grid", basement_runs.on_grid), ("profile", basement_runs.on_profiles))
]
