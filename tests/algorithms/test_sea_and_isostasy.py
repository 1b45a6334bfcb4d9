"""Gravity at sea and on a round Earth, and the roots of mountains."""

import numpy as np
import pytest
from affine import Affine
from bodies import cells, rms
from hypothesis import given
from hypothesis import strategies as st
from support import EAST, NORTH, Log, fresh, read_raster, refusal, run, solved, write_grid, write_raster, write_stations

from plumbline.processing_provider.geophysics.gravimetry import anomalies, curvature, water

G, ROCK, SEA, EARTH = 6.6743e-6, 2670, 1030, 6_371_000
PLATE = 2 * np.pi * G
X, Y = cells(461, 461, 100)
FROM_MIDDLE = np.hypot(X - 23_000, Y - 23_000)


def lafehr(height):
    """Bullard's B, by the closed form of LaFehr (1991)."""
    radius, angle = EARTH + height, 166_735 / EARTH
    delta, eta, half = EARTH / radius, height / radius, np.sin(angle / 2)
    d, f, k = 3 * np.cos(angle) ** 2 - 2, np.cos(angle), np.sin(angle) ** 2
    p, m, n = -6 * f**2 * half + 4 * half**3, -3 * k * f, 2 * (half - half**2)
    root = np.sqrt((f - delta) ** 2 + k)
    lam = ((d + f * delta + delta**2) * root + p + m * np.log(n / (f - delta + root))) / 3
    return PLATE * ROCK * ((eta**2 / 3 - eta) * height - lam * radius)


@given(st.floats(0, 8800))
def test_curvature_against_lafehrs_closed_form(height):
    on_land = water.footing_of(np.array([height]), np.zeros(1), None, water.Water(), water.DRY)
    found = curvature.correction(on_land, ROCK)
    assert found[0] == pytest.approx(lafehr(height), abs=1e-5)


def reduced(floor, heights, log=None, east=23_000.0, gravity=979_400.0, **parameters):
    heights = np.atleast_1d(heights).astype(float)
    stations = write_stations(east + 0 * heights, 23_000, gravity=gravity + 0 * heights, height=heights)
    dem = {} if floor is None else {"DEM": write_grid(floor + 0 * X, 100.0)}
    return solved("gravityreduction", log, STATIONS=stations, **dem, **parameters)


def test_the_complete_anomaly_is_of_a_round_earth():
    found, flat = (reduced(2000, 2000, gravity=979_000.0, CURVATURE=is_on) for is_on in (True, False))
    assert found["bouguer"] - found["complete"] == pytest.approx(1.517, abs=0.001)
    assert flat["complete"] == pytest.approx(found["bouguer"])


def rings(meter, bottom, top, is_round=True, reach=22_000):
    """The pull of matter between two surfaces that depend on the distance, for each kg/m³."""
    edges = np.append(0, np.geomspace(0.01, reach, 3000))
    distance = (edges[1:] + edges[:-1]) / 2
    sunk = meter + is_round * distance**2 / (2 * EARTH)
    lower, upper = (sunk - one(distance) for one in (bottom, top))
    inner, outer = edges[:-1], edges[1:]
    return PLATE * np.sum(
        np.hypot(outer, upper) - np.hypot(inner, upper) - np.hypot(outer, lower) + np.hypot(inner, lower)
    )


@pytest.mark.parametrize(
    ("summit", "height", "meter", "parameters"),
    [
        (100, 100, 100, {}),  # an islet
        (-200, 0, 0, {}),  # a ship over a seamount
        (-200, -200, 0, {"BELOW_WATER": 2}),
        (-200, -200, -200, {"BELOW_WATER": 3}),
        (-200, 500, 500, {}),  # an aircraft
    ],
)
def test_terrain_under_the_sea_against_rings(summit, height, meter, parameters):
    def floor(distance):
        return np.maximum(summit - 0.2 * distance, -1500)

    def level(distance):
        return summit + 0 * distance

    lost = ROCK * rings(meter, floor, level)
    flooded = SEA * rings(meter, floor, lambda distance: np.maximum(floor(distance), min(summit, 0)))
    assert reduced(floor(FROM_MIDDLE), height, **parameters)["terrain"][0] == pytest.approx(lost - flooded, rel=0.03)


@pytest.mark.parametrize(("level", "density"), [(0, SEA), (1200, 1000), (-28, 1010)])
def test_a_ship_and_a_meter_on_the_bed_agree(level, density):
    """Gravity on the bed is 0.3086 mGal a metre more, less twice the pull of the water above."""
    lake, floor = {"WATER_LEVEL": level, "WATER_DENSITY": density}, level - 300
    ship = reduced(floor, level, **lake)
    assert ship["free_air"] - ship["bouguer"] == pytest.approx(PLATE * (ROCK * floor + density * 300))
    sounded = reduced(None, floor, BELOW_WATER=2, **lake)
    on_bed = reduced(floor, floor, gravity=979_400 + 300 * (0.3086 - 2 * PLATE * density), BELOW_WATER=3, **lake)
    assert sounded["bouguer"] == pytest.approx(ship["bouguer"]) and ship["terrain"] == pytest.approx(0, abs=1e-4)
    for name in ("free_air", "bouguer", "complete"):
        assert on_bed[name] == pytest.approx(ship[name], abs=0.06)


def test_depths_from_a_ship_are_below_the_sea_floor():
    """Over a sphere 1,500 m below the ship, in 600 m of water."""
    east, north = (axis.ravel() + 17_000 for axis in cells(41, 41, 300))
    gravity = 4e12 * G * 1500 / ((east - 23_000) ** 2 + (north - 23_000) ** 2 + 1500**2) ** 1.5
    gravity += anomalies.normal(32 + north / 110_890)
    stations, dem = write_stations(east, north, gravity=gravity, height=0 * east), write_grid(0 * X - 600, 100.0)
    grid = run("gridding", STATIONS=run("gravityreduction", STATIONS=stations, DEM=dem))
    found = solved("grideuler", INPUT=grid, DEM=dem, STRUCTURAL_INDEX=2)
    assert np.median(found["depth"]) == pytest.approx(900, rel=0.1)
    assert np.median(found["elevation"]) == pytest.approx(-1500, rel=0.06)
    assert set(solved("grideuler", INPUT=grid, STRUCTURAL_INDEX=2)["datum"]) == {"sensor"}


def test_a_basin_in_which_a_station_stands_is_dry_for_those_on_its_rim_too():
    basin = np.minimum(-80 + 0.1 * FROM_MIDDLE, 300)
    both, dry = (
        reduced(basin, [-80, 20], east=np.array([23_000, 24_000.0]), **one) for one in ({}, {"WATER_DENSITY": 0})
    )
    assert both["complete"] == pytest.approx(dry["complete"])
    assert both["free_air"][0] - both["bouguer"][0] == pytest.approx(-80 * PLATE * ROCK)


def test_a_station_on_a_cliff_that_the_dem_puts_in_the_sea_is_on_land():
    found = reduced(np.where(X > 22_950, -20, 30), 25)
    assert found["free_air"] - found["bouguer"] == pytest.approx(25 * PLATE * ROCK)


def test_a_height_that_may_be_a_sounding_stops_the_run():
    def refused(floor, heights, gravity=0.0):
        heights = np.atleast_1d(heights).astype(float)
        stations = write_stations(23_000 + 0 * heights, 23_000, gravity=979_400 + gravity + 0 * heights, height=heights)
        return refusal(
            "gravityreduction",
            STATIONS=stations,
            **({} if floor is None else {"DEM": write_grid(floor + 0 * X, 100.0)}),
        )

    depths = np.linspace(30, 90, 8)
    assert "BELOW_WATER" in refused(-600, -600) and "BELOW_WATER" in refused(None, -60)
    assert "BELOW_WATER" in refused(-60 - 0.05 * FROM_MIDDLE, -60)  # a shelf
    assert "BELOW_WATER" in refused(-60, -depths, -0.069 * depths)
    assert "depths of water" in refused(-600, 600)
    assert len(reduced(-60, -depths, gravity=979_400 + 0.197 * depths)["complete"]) == 8
    assert np.isfinite([reduced(None, -5)["bouguer"], reduced(None, -60, BELOW_WATER=1)["bouguer"]]).all()


WIDE_X, WIDE_Y = (axis - 500_000 for axis in cells(251, 251, 4000))
WIDE = Affine(4000, 0, EAST - 502_000, 0, -4000, NORTH + 502_000)
SURVEY_X, SURVEY_Y = cells(30, 40, 3000)


def test_far_terrain_sinks_below_the_horizon():
    def ground(distance):
        return np.clip(4000 - 0.05 * distance, 0, 2000)

    stations = write_stations([0], gravity=[979_000.0], height=[2000.0])
    given = {
        "STATIONS": stations,
        "DEM": write_raster(ground(np.hypot(WIDE_X, WIDE_Y)), WIDE),
        "TERRAIN_RADIUS": 166_700,
    }
    for is_round in (True, False):
        true = ROCK * rings(2000, ground, lambda distance: 2000 + 0 * distance, is_round, 166_700)
        assert solved("gravityreduction", CURVATURE=is_round, **given)["terrain"][0] == pytest.approx(true, rel=0.01)


def isostatic_regional(elevations, log=None, **parameters):
    dem, regional = write_raster(elevations[::-1], WIDE), fresh(".tif")
    residual = run(
        "gridisostatic", log, INPUT=write_grid(SURVEY_X / 1e4, 3000.0), DEM=dem, REGIONAL=regional, **parameters
    )
    assert (read_raster(residual) + read_raster(regional))[::-1] == pytest.approx(SURVEY_X / 1e4, abs=1e-3)
    return read_raster(regional)[::-1]


@pytest.mark.parametrize(("elevation", "density"), [(1500, ROCK), (-3000, ROCK - SEA)])
def test_the_root_of_a_plateau_or_an_ocean_undoes_its_slab(elevation, density):
    assert isostatic_regional(elevation + 0 * WIDE_X) == pytest.approx(-PLATE * density * elevation, abs=0.05)


def test_the_roots_of_a_coast_range_against_vertical_rods():
    def elevation(x, y):
        peak, deep = (np.exp(-((x - east) ** 2 + (y - 40_000) ** 2 / 3) / 40_000**2) for east in (20_000, 110_000))
        return 3000 * peak - 2500 * deep

    ground = elevation(WIDE_X, WIDE_Y)
    root = np.where(ground > 0, ROCK, ROCK - SEA) * ground / 350
    found, true = isostatic_regional(ground, CONTRAST=350, MOHO_DEPTH=25_000)[::3, ::3].ravel(), []
    for x, y in zip(SURVEY_X[::3, ::3].ravel(), SURVEY_Y[::3, ::3].ravel()):
        away, top = np.hypot(WIDE_X - x, WIDE_Y - y), 25_000 + max(elevation(x, y), 0)
        true.append(-G * 350 * 4000**2 * np.sum(1 / np.hypot(away, top) - 1 / np.hypot(away, top + root)))
    assert np.ptp(true) > 120 and np.abs(found - true).max() < 0.3 and rms(found - true) < 0.15


def test_what_the_isostatic_correction_cannot_use():
    grid, dem = write_grid(SURVEY_X / 1e4, 3000.0), write_raster(500 + 0 * WIDE_X, WIDE)
    assert "170 km" in refusal("gridisostatic", INPUT=grid, DEM=write_grid(500 + SURVEY_X / 1e3, 3000.0))
    assert "give 400" in refusal("gridisostatic", INPUT=grid, DEM=dem, CONTRAST=0.4)
    assert "has had this" in refusal("gridisostatic", INPUT=run("gridisostatic", INPUT=grid, DEM=dem), DEM=dem)
    assert "no Bouguer" in refusal("gridisostatic", INPUT=run("importgrid", FILE=grid, FIELD_TYPE=0), DEM=dem)
    isostatic_regional(np.where(WIDE_X > -80_000, 500, np.nan), said := Log())
    assert said.warned("The DEM ends")
