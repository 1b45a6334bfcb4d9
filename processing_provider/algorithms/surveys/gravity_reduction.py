"""From observed gravity to free-air and Bouguer anomalies."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ... import geophysics, layers
from ...formats.provenance import columns, units
from ...formats.provenance.record import GRAVITY, MAGNETIC, Quantity
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from ..common import inputs
from ..framework import groups, memory
from ..framework.base import Tool
from ..framework.parameters import POINTS, Choice, Features, FeaturesOut, FieldName, Length, Number, RasterLayer, Switch
from ..framework.run import Run
from . import stations

if TYPE_CHECKING:
    from ...geophysics.gravimetry.water import Water

BYTES_PER_CELL = 40
GRAVITY_NAMES = (r"gravity|observed", r"(obs|observed|abs)?[ _]?(g|grav|gravity)[ _]?(obs)?([ _]?\(?mgal\)?)?")
HEIGHT_NAMES = (r"ارتفاع|(height|elev|elevation)[ _]?(orthometric|sea_level|msl)?([ _]?\(?(m|ft|feet)\)?)?",)
SETTINGS = [
    Number("DENSITY", tr("Density (kg/m³)"), tr("Of the rock above sea level."), 2670, low=0, high=10_000),
    Choice(
        "FORMULA",
        tr("Normal gravity"),
        tr("Use an older one only to match an older survey."),
        options=["GRS80", "GRS67", tr("International formula of 1930")],
    ),
    Choice(
        "FREE_AIR",
        tr("Free-air term"),
        tr("Automatic takes the constant with the formula of 1930, and else the second order."),
        advanced=True,
        options=[tr("Automatic"), tr("Second order"), tr("0.3086 mGal a metre")],
    ),
]
WATER = [
    Number(
        "WATER_DENSITY",
        tr("Density of the water (kg/m³)"),
        tr("1030 for the sea, and 1000 for a lake."),
        1030,
        advanced=True,
        low=0,
        high=2000,
    ),
    Number(
        "WATER_LEVEL",
        tr("Level of the water (m)"),
        tr("Above sea level. The DEM below it is taken as the floor of the sea, or of a lake."),
        0,
        advanced=True,
        low=-12_000,
        high=9000,
    ),
]


def water_of(run: Run) -> Water:
    """Return the sea or the lake that was given."""
    geophysics.gravimetry.anomalies.require_kilograms(run["WATER_DENSITY"], "WATER_DENSITY")
    return geophysics.gravimetry.water.Water(run["WATER_DENSITY"], run["WATER_LEVEL"])


def _observed(quantity: Quantity, name: str) -> Quantity:
    if quantity.field_type == MAGNETIC or "free_air" in quantity.corrections:
        raise InputError(
            tr("“{name}” is not observed gravity: it is magnetic, or reduced already. Set VALUE_FIELD.", name=name)
        )
    return quantity


def _reduce(run: Run) -> None:
    table, points = stations.with_places(run)
    name = stations.needed_field(run, table, "STATIONS", "VALUE_FIELD", *GRAVITY_NAMES)
    heights = stations.metres(run, table, stations.needed_field(run, table, "STATIONS", "HEIGHT_FIELD", *HEIGHT_NAMES))
    latitude = layers.vector.gravity_stations.lonlat_of(points, table.crs, run.transforms)[:, 1]
    observed = stations.numbers(run, table, name)
    quantity = _observed(stations.quantity_of(run, name, observed), name)
    gravimetry, terrain, radius = geophysics.gravimetry, None, run["TERRAIN_RADIUS"]
    observed = observed * (units.milligals_in(quantity.unit) or 1.0)
    if dem := run.dem():
        with progress.stage(0.2, 0.3):
            terrain = layers.raster.surfaces.terrain_round(
                dem, points, table.crs, radius, lambda cells: memory.require(cells * BYTES_PER_CELL)
            )
    latitude_free = observed - gravimetry.anomalies.normal(latitude)
    footing = gravimetry.water.footing_of(heights, latitude_free, terrain, water_of(run), run["BELOW_WATER"])
    added = gravimetry.anomalies.reduce(latitude, footing, observed, name, **run.keywords(SETTINGS))
    if terrain:
        with progress.stage(0.3, 0.6):
            added["terrain"] = gravimetry.terrain.correction(
                terrain, footing, density=run["DENSITY"], radius=radius, is_curved=run["CURVATURE"]
            )
        curvature = gravimetry.curvature.correction(footing, run["DENSITY"]) * run["CURVATURE"]
        added.update(complete=added["bouguer"] + added["terrain"] - curvature, curvature=curvature)
    made, quantity = {}, Quantity(GRAVITY, "mGal", quantity.corrections)
    for result, (_, correction, _) in columns.RESULTS.items():
        if result in added:
            made[result] = quantity = quantity.corrected(correction)
    record = replace(
        run["STATIONS"].record.with_columns(made),
        sensor_height=None if footing.is_afloat else 0.0,
        level=footing.level,
        mean_height=footing.level,
    )
    stations.write(run, table, added, tr("Bouguer anomaly"), record, shown=list(made)[-1])


TOOLS = [
    Tool(
        "gravityreduction",
        tr("Free-air, Bouguer and terrain reduction"),
        groups.CORRECTIONS,
        tr(
            "Adds normal gravity and the free-air and simple Bouguer anomalies to stations on land, at sea or on the "
            "sea bed. With a DEM, it adds the terrain correction (Hammer 1939), the Earth's curvature (LaFehr 1991) "
            "and the complete anomaly.\nA DEM below zero is the sea, unless a station stands dry on it. The air is "
            "taken as weightless."
        ),
        "Bouguer, free air, terrain correction, normal gravity, latitude correction, reduction, marine, Bullard B",
        [
            Features("STATIONS", tr("Stations"), tr("Points with a CRS."), required=True, kinds=[POINTS]),
            FieldName(
                "VALUE_FIELD", tr("Observed gravity field"), tr("In mGal. Empty finds it by name."), of="STATIONS"
            ),
            FieldName(
                "HEIGHT_FIELD",
                tr("Height field"),
                tr(
                    "The ground's above sea level, or 0 on a ship: in metres, or in feet if its name ends in _ft. A "
                    "GPS height above the ellipsoid is not that."
                ),
                of="STATIONS",
            ),
            *SETTINGS,
            RasterLayer(
                "DEM",
                tr("Terrain (DEM)"),
                tr("Above sea level, in metres unless it states another unit, and reaching well past the stations."),
            ),
            Length(
                "TERRAIN_RADIUS",
                tr("Reach of the terrain correction (m)"),
                tr("22 km is the end of Hammer's zones. In high mountains, go farther."),
                22_000,
                advanced=True,
                low=1,
                high=170_000,
            ),
            Choice(
                "BELOW_WATER",
                tr("Heights below the water's level"),
                tr("Automatic takes them as dry ground where the DEM shows a basin that may be, and else stops."),
                options=[tr("Automatic"), tr("Dry ground"), tr("Soundings under a ship"), tr("Meters on the sea bed")],
            ),
            *WATER,
            Switch(
                "CURVATURE",
                tr("Allow for the Earth's curvature"),
                tr("In the complete anomaly. Turn it off only to match a survey that was reduced on a flat Earth."),
                True,
                advanced=True,
            ),
            inputs.MISSING,
            FeaturesOut(
                "OUTPUT",
                tr("Reduced stations"),
                tr("The stations, with normal, free_air and bouguer, and with a DEM terrain, complete and curvature."),
                required=True,
            ),
        ],
        _reduce,
    )
]
