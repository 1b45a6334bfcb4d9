"""The words and the parameters of `voxelinversion`."""

from __future__ import annotations

from dataclasses import replace

from ...runtime.translation import tr
from ..common import depth_inputs, field_kind, inputs, main_field, survey
from ..framework import groups
from ..framework.base import Tool
from ..framework.parameters import (
    POINTS,
    POLYGONS,
    REPORT,
    Choice,
    Extent,
    Features,
    FeaturesOut,
    FieldName,
    FileOut,
    Length,
    Number,
    RasterLayer,
    RasterOut,
)
from . import runs

STRONGEST = 25_000  # kg/m³, past any rock
MESH = [
    Extent(
        "EXTENT", tr("Extent of the model"), tr("The data just outside are still used. Empty takes the whole grid.")
    ),
    Length(
        "CELL_SIZE",
        tr("Cell size (m)"),
        tr("Empty takes the grid's cells, or larger ones where those are needlessly fine or too many."),
        advanced=True,
    ),
    Length("LAYER_THICKNESS", tr("Layer thickness (m)"), tr("Empty takes about half a cell."), advanced=True),
    Number(
        "LAYER_GROWTH",
        tr("Growth of layers with depth (%)"),
        tr("Each layer is so much thicker than the last. Empty is 8, or 0 for up to 100 layers of a typed thickness."),
        advanced=True,
        low=0,
        high=50,
    ),
    Length(
        "MAX_DEPTH",
        tr("Depth of the mesh (m)"),
        tr("Below the lowest ground. Empty takes 0.4 of the grid's shorter side."),
        advanced=True,
        high=200_000,
    ),
]
MODEL = [
    Choice(
        "STYLE",
        tr("Kind of model"),
        tr("Compact suits ore bodies and intrusions. Smooth assumes less, and smears them."),
        options=[tr("Compact"), tr("Smooth")],
    ),
    Choice(
        "MAGNETISATION",
        tr("Magnetisation"),
        tr("Any direction allows for remanence. It is chosen where an induced model cannot fit."),
        advanced=True,
        options=[tr("Chosen from the data"), tr("Induced"), tr("Any direction")],
    ),
    Number(
        "NOISE",
        tr("Noise (nT or mGal)"),
        tr("The standard deviation of a cell. What the gridder invents is added to it. Empty estimates it."),
        advanced=True,
        low=1e-6,
        high=1e6,
        decimals=4,
    ),
    Number(
        "REGIONAL",
        tr("Degree of the regional"),
        tr("It is found with the model: 0 is a level, and 1 a plane."),
        1,
        advanced=True,
        low=0,
        high=3,
        whole=True,
    ),
]
KNOWN = [
    *(
        Number(name, label, help, advanced=True, low=-STRONGEST, high=STRONGEST, decimals=5)
        for name, label, help in (
            (
                "LOWEST",
                tr("Least contrast (SI or kg/m³)"),
                tr("Empty is 0 for susceptibility, and no bound for density."),
            ),
            ("HIGHEST", tr("Greatest contrast (SI or kg/m³)"), tr("If it is known. It gives bodies truer sizes.")),
        )
    ),
    RasterLayer("BASEMENT", tr("Basement surface"), tr("The rock above it has no contrast."), advanced=True),
    Choice(
        "BASEMENT_KIND",
        tr("The basement surface is"),
        tr("Empty takes what a Plumbline basement map records."),
        None,
        advanced=True,
        options=[tr("Depth below ground"), tr("Elevation")],
    ),
    Features(
        "SAMPLES",
        tr("Drill samples"),
        tr("Points with a measured susceptibility or density. Their cells are held at their mean."),
        advanced=True,
        kinds=[POINTS],
    ),
    *(
        FieldName(name, label, help, advanced=True, of="SAMPLES")
        for name, label, help in (
            ("SAMPLE_FIELD", tr("Samples' value field"), tr("In SI or kg/m³.")),
            (
                "DEPTH_FIELD",
                tr("Samples' depth field"),
                tr("Straight down from the ground. Empty takes Z as the elevation."),
            ),
            ("DEPTH_TO_FIELD", tr("Samples' end depth field"), tr("For intervals, the depth at which each ends.")),
        )
    ),
    Number(
        "BACKGROUND",
        tr("Host rock's value (SI or kg/m³)"),
        tr("It is taken from the samples to give contrasts."),
        advanced=True,
        low=0,
        high=STRONGEST,
        decimals=5,
    ),
]
OUTPUTS = [
    Number(
        "THRESHOLD",
        tr("Contrast at a body's outline"),
        tr("In SI or kg/m³, of either sign. Empty outlines each body at 40% of its own peak."),
        advanced=True,
        low=1e-9,
        high=STRONGEST,
        decimals=5,
    ),
    RasterOut("OUTPUT", tr("3D model"), tr("A GeoTIFF with a band for each layer, top first."), required=True),
    FeaturesOut(
        "BODIES", tr("Bodies"), tr("Closed surfaces, with depths, volume and excess mass."), offered=True, kind=POLYGONS
    ),
    RasterOut("MISFIT", tr("Misfit"), tr("The grid less the model's field and the regional.")),
    RasterOut(
        "INVESTIGATION", tr("Depth of investigation"), tr("Metres below ground, past which the model means little.")
    ),
    FileOut(
        "EXPORT",
        tr("Model for other programs"),
        tr("A UBC mesh (.msh) with its model (.mod) beside it, VTK or CSV."),
        filters="UBC (*.msh *.mod *.sus *.den);;VTK (*.vtr *.vtk);;CSV (*.csv)",
    ),
    replace(REPORT, offered=True),
]
TOOLS = [
    Tool(
        "voxelinversion",
        tr("3D model from a grid (voxel inversion)"),
        groups.TARGETS,
        tr(
            "Finds a 3D model of susceptibility or density that explains a grid, under real ground and a draped "
            "sensor. It chooses the mesh, the noise, the regional and the trade-off, and allows for remanence.\nMany "
            "models explain any grid. This one shows where the rock's centre lies and how much there is, better than "
            "its top, its thickness or its grade. It puts wide, flat bodies and basins too deep, unless it has drill "
            "samples. Below the depth of investigation it is faded. Before you drill, fit the target too."
        ),
        "voxel, inversion, 3D, susceptibility, density, MVI, remanence, UBC, VTK, block model, depth slices, modelling",
        [
            *inputs.GRID,
            field_kind.FIELD_TYPE,
            *main_field.FULL,
            *(one for one in inputs.for_kind("grid", depth_inputs.SETTING) if one not in depth_inputs.GEOLOGY),
            *MESH,
            *MODEL,
            *KNOWN,
            survey.LINE_SPACING,
            survey.LINE_AZIMUTH,
            *OUTPUTS,
        ],
        runs.invert_grid,
    )
]
