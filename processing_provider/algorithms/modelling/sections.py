"""The words and the parameters of `profileforward` and `profilefit`."""

from __future__ import annotations

from dataclasses import replace

from ...runtime.translation import tr
from ..common import depth_inputs, inputs, known_depths
from ..framework import groups
from ..framework.base import Tool
from ..framework.parameters import (
    POLYGONS,
    REPORT,
    Features,
    FeaturesOut,
    FieldName,
    Length,
    Number,
    RasterLayer,
    Switch,
)
from . import physics, section_runs

BODIES = Features(
    "BODIES",
    tr("Bodies"),
    tr("Polygons in distance and elevation. Their CRS is ignored."),
    required=True,
    kinds=[POLYGONS],
)
DEM, *HEIGHTS = (one for one in depth_inputs.SETTING if one.name in ("DEM", "FLIGHT_SURFACE", "HEIGHT_FIELD"))
GROUND = [
    replace(DEM, help=tr("It cuts the bodies. With no DEM and no elevations, the ground is level at 0.")),
    *HEIGHTS,
]
REGIONAL = Number(
    "REGIONAL",
    tr("Degree of the regional"),
    tr("Of a polynomial that is fitted beside the bodies: 0 is a level, and 1 a slope."),
    0,
    low=0,
    high=5,
    whole=True,
)
RUN_ON = Switch(
    "RUN_ON",
    tr("Run end bodies on past the profile"),
    tr("A body that is cut off upright, at or past an end of the profile, goes on without end."),
    True,
    advanced=True,
)
SECOND = [
    RasterLayer(
        "SECOND_INPUT",
        tr("Grid of the other field"),
        tr("Gravity for a magnetic profile, or the reverse. Both are then fitted."),
        advanced=True,
    ),
    FieldName(
        "SECOND_FIELD",
        tr("Readings of the other field"),
        tr("The same, as another field of the stations."),
        advanced=True,
        of="PROFILES",
    ),
    Length(
        "SECOND_HEIGHT",
        tr("Height of the other field above ground (m)"),
        tr("Empty takes what it records, or for stations the height of the first."),
        advanced=True,
        low=0,
    ),
]
MODEL = FeaturesOut(
    "OUTPUT",
    tr("Model"),
    tr("Stations with the model as value, and observed, misfit and regional where there are readings."),
    required=True,
)
TOOLS = [
    Tool(
        "profileforward",
        inputs.twin_title("profile", tr("Forward model")),
        groups.MODELLING,
        tr(
            "The field of bodies of any section (Talwani and others 1959; Talwani and Heirtzler 1964). Draw polygons "
            "with x as distance along the profile and y as elevation, in metres, and give them density or suscept. "
            "They are endless and square to the line, unless they have strike_len, offset or strike. A field named "
            "profile ties a body to one profile.\nWhere there are readings, it adds the misfit. Above 0.1 SI, a body "
            "demagnetises itself."
        ),
        "forward model, talwani, polygon, 2D, 2.5D, section, misfit",
        [BODIES, *inputs.PROFILES, *physics.PHYSICS, *GROUND, REGIONAL, RUN_ON, MODEL, REPORT],
        section_runs.forward,
    ),
    Tool(
        "profilefit",
        tr("Fit a section to a profile"),
        groups.MODELLING,
        tr(
            "Adjusts the corners and the rock of bodies that are drawn as for the forward model. Where the data say "
            "nothing, the drawing stays. Corners that bodies share move together, and those on the ground stay on it.\n"
            "A field named fixed holds a body's rock (1), its shape (2) or both (3). Many sections fit one profile, so "
            "fix what you know. The errors hold only if the drawing has the right bodies."
        ),
        "fit, inversion, section, polygon, 2D, 2.5D, GM-SYS, joint, basin, dike",
        [
            BODIES,
            *inputs.PROFILES,
            *(one for one in physics.PHYSICS if one.name not in ("NOISE", "SEED")),
            *GROUND,
            replace(REGIONAL, default=1),
            RUN_ON,
            *SECOND,
            replace(
                known_depths.WELLS[0],
                help=tr("Points where a boundary was drilled. The nearest drawn one is taken to it."),
                advanced=True,
            ),
            *(replace(one, advanced=True) for one in known_depths.WELLS[1:]),
            MODEL,
            FeaturesOut(
                "FITTED",
                tr("Fitted bodies"),
                tr("The bodies, with the errors of what was fitted."),
                offered=True,
                kind=POLYGONS,
            ),
            FeaturesOut("SECOND_OUTPUT", tr("Model of the other field"), tr("As the model, for a joint fit.")),
            REPORT,
        ],
        section_runs.fit,
    ),
]
