"""Readings at uneven heights, on a level grid, and depths below the real ground from it."""

import json

import headless
import numpy as np
import pytest
from bodies import MAIN, cells, rms, slab, sphere
from hypothesis import given
from hypothesis import strategies as st
from osgeo import gdal
from support import (
    EAST,
    NORTH,
    Log,
    crs_of,
    fresh,
    line,
    near,
    polygon,
    read_features,
    read_raster,
    refusal,
    run,
    solved,
    transform_of,
    write_features,
    write_grid,
    write_stations,
)

from plumbline.processing_provider.formats.provenance.record import TAG
from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward.bodies import LongBody, Rock
from plumbline.processing_provider.geophysics.surveys import blocks

X, Y = (axis.ravel() for axis in np.meshgrid(np.arange(0, 5001, 25.0), np.arange(0, 5001, 200.0)))
SOURCES = [(1500, 1500, 700), (3500, 2200, 850), (2300, 3800, 600)]  # east, north, and elevation


def ground(east, north):
    return 1100 + 90 * np.sin(east / 700) * np.cos(north / 900)


HEIGHTS = ground(X, Y) + 80 + 20 * np.sin(Y / 83)


def field(east, north, heights):
    """Dipoles, whose fields scale with their depths."""
    total = 0
    for x, y, z in SOURCES:
        depth = heights - z
        total = (
            total
            + sphere(0, 0, 1000).field((east - x) * 1000 / depth, (north - y) * 1000 / depth, MAIN)
            * (1000 / depth) ** 3
        )
    return total


def stations():
    return write_stations(X, Y, value=field(X, Y, HEIGHTS), height=HEIGHTS)


def error_of(grid, level):
    values = read_raster(grid)
    east, north = transform_of(grid) * np.meshgrid(np.arange(values.shape[1]) + 0.5, np.arange(len(values)) + 0.5)
    return rms((values - field(east - EAST, north - NORTH, level))[8:-8, 8:-8])


def test_a_level_grid_has_under_a_quarter_of_the_error():
    level = run("gridding", log := Log(), STATIONS=stations(), VALUE_FIELD="value", HEIGHT_FIELD="height", LEVEL=1200)
    assert error_of(level, 1200) < 0.25 * error_of(run("gridding", STATIONS=stations(), VALUE_FIELD="value"), 1200)
    chosen = {name: log.choices()[name] for name in ("SOURCE_DEPTH", "DAMPING")}
    again = run("gridding", STATIONS=stations(), VALUE_FIELD="value", HEIGHT_FIELD="height", LEVEL=1200, **chosen)
    assert np.array_equal(read_raster(level), read_raster(again))


def test_with_a_dem_depths_are_below_the_real_ground():
    grid, dem = (
        run("gridding", STATIONS=stations(), VALUE_FIELD="value", HEIGHT_FIELD="height"),
        write_grid(ground(*cells(101, 101))),
    )
    for source in (grid, run("gridupward", INPUT=grid, HEIGHT=60)):
        found = solved("gridlocatedeuler", INPUT=source, STRUCTURAL_INDEX=3, DEM=dem, SENSOR_HEIGHT=80)
        for x, y, z in SOURCES:
            assert near(found, x, y, 100) == pytest.approx(ground(x, y) - z, abs=15)
            assert near(found, x, y, 100, "elevation") == pytest.approx(z, abs=15)
    assert "under the DEM" in refusal("gridlocatedeuler", INPUT=grid, DEM=write_grid(ground(*cells(101, 101)) / 0.3048))


@pytest.fixture
def level_grid():
    """Flown at just 80 m, with its flight surface."""
    flown, flight = ground(X, Y) + 80, fresh(".tif")
    readings = write_stations(X, Y, value=field(X, Y, flown), height=flown)
    return run("gridding", STATIONS=readings, VALUE_FIELD="value", HEIGHT_FIELD="height", FLIGHT_SURFACE=flight), flight


def assert_depths(grid, above_ground=0, **given):
    found = solved("gridlocatedeuler", INPUT=grid, STRUCTURAL_INDEX=3, **given)
    assert set(found["datum"]) == {"sensor" if above_ground else "ground"}
    for x, y, z in SOURCES:
        assert near(found, x, y, 100) == pytest.approx(ground(x, y) + above_ground - z, abs=15)
        assert near(found, x, y, 100, "elevation") == pytest.approx(z, abs=15)


def copied(grid, *options):
    gdal.Translate(str(path := fresh(".tif")), str(grid), options=list(options))
    return path


def test_without_a_dem_the_ground_follows_the_readings(level_grid):
    grid = level_grid[0]
    assert_depths(grid, SENSOR_HEIGHT=80)
    assert_depths(grid, above_ground=80)
    assert_depths(run("gridupward", INPUT=grid, HEIGHT=60), SENSOR_HEIGHT=80)
    assert_depths(copied(grid, "-srcwin", "12", "7", "85", "85"), SENSOR_HEIGHT=80)
    halves = [copied(grid, "-srcwin", str(first), "0", "60", "101") for first in (0, 41)]
    assert_depths(run("mergegrids", INPUTS=list(map(str, halves))), SENSOR_HEIGHT=80)


def test_a_nominal_ground_is_only_taken_off_the_basement(level_grid):
    """A DEM also revises shallow depths, but one height under the sensor says too little for that."""
    grid, flight = level_grid
    upper, lower = (read_raster(run("gridbasement", INPUT=grid, SENSOR_HEIGHT=height)) for height in (0, 80))
    assert np.median(lower) > 50 and np.allclose(np.maximum(upper - 80, 0), lower, atol=0.01)
    given = read_raster(run("gridbasement", INPUT=grid, SENSOR_HEIGHT=80, FLIGHT_SURFACE=flight))
    assert np.median(np.abs(given - lower)) < 3


def test_a_section_under_a_level_grid_counts_from_its_own_ground(level_grid):
    """The line follows a ridge, 70 m above the survey's mean."""
    path, corners = line((3300, 2000), (3300, 3600)), [(700, -200), (900, -200), (900, -400), (700, -400)]
    given = {"BODIES": write_features([polygon(*corners, origin=(0, 0))], density=[300]), "FIELD_TYPE": 1}
    found = solved("profileforward", INPUT=level_grid[0], PROFILES=write_features([path]), SENSOR_HEIGHT=80, **given)
    clearance = np.ceil(ground(X, Y).max() + 80) - ground(3300, np.arange(2000, 3600)).mean()
    places = Observations(found["distance"], 0 * found["distance"], clearance)
    expected = LongBody([np.array(corners, float)], Rock(300)).predict(places, None)
    assert found["value"] == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(("flight", "words"), [(None, "does not record how high"), ("AAAA", "damaged")])
def test_a_level_grid_that_lacks_its_heights_needs_them(level_grid, flight, words):
    record = json.loads(gdal.Open(str(level_grid[0])).GetMetadataItem(TAG))
    grid = copied(level_grid[0], "-mo", f"{TAG}={json.dumps({**record, 'flight': flight})}")
    assert words in refusal("gridlocatedeuler", INPUT=grid, SENSOR_HEIGHT=80)
    assert_depths(grid, SENSOR_HEIGHT=80, FLIGHT_SURFACE=level_grid[1])


def test_the_grid_as_flown_has_no_stripes_from_lines_at_unlike_heights():
    made = {"DRAPED": fresh(".tif"), "FLIGHT_SURFACE": fresh(".tif")}
    run("gridding", STATIONS=stations(), VALUE_FIELD="value", HEIGHT_FIELD="height", **made)
    flight, as_read = read_raster(made["FLIGHT_SURFACE"]), run("gridding", STATIONS=stations(), VALUE_FIELD="value")
    assert rms((flight[::-1] - ground(*cells(101, 101)) - 80)[8:-8, 8:-8]) < 5  # the lines are 14 m off
    true, on_lines = field(*cells(101, 101), flight[::-1])[::-1], np.s_[8:-8:4, 8:-8]
    moved, unmoved = (rms((read_raster(grid) - true)[on_lines]) for grid in (made["DRAPED"], as_read))
    assert moved < 0.25 * unmoved


def test_a_level_that_makes_no_sense():
    assert "far under" in refusal(
        "gridding", STATIONS=stations(), VALUE_FIELD="value", HEIGHT_FIELD="height", LEVEL=-3000
    )
    assert "HEIGHT_FIELD" in refusal("gridding", STATIONS=stations(), VALUE_FIELD="value", LEVEL=1200)


@given(st.integers(0, 1000), st.integers(30, 3000))
def test_blocks_are_fine_within_a_box_and_never_too_many(seed, most):
    places = np.random.default_rng(seed).uniform(0, 1000, (500, 2))
    found = blocks.Blocks(np.c_[places, places], 1e-3).round(np.array([400, 400]), np.array([500, 500]), most)
    inside = places[np.all(np.abs(places - 450) < 50, axis=1)]
    assert len(found) <= most and np.allclose(found[:, :2], found[:, 2:4])
    assert most < 500 or {*map(tuple, inside.round(6))} <= {*map(tuple, found[:, :2].round(6))}


def dikes(east, north, heights):
    """Two, with their tops at 950 m, by a polynomial through their fields at five levels."""
    levels = np.linspace(heights.min(), heights.max(), 5)
    fields = [
        sum(slab(x, 2500, 20, 1e5, level - 950, 1e4).field(east, north, MAIN) for x in (1300, 3500)) for level in levels
    ]
    return np.polynomial.polynomial.polyval(
        heights - 1200, np.polynomial.polynomial.polyfit(levels - 1200, fields, 4), False
    )


def test_from_a_raw_airborne_file_to_depths():
    shifts = np.random.default_rng(0).normal(0, 0.5, 26)[(Y / 200).astype(int)]
    main = solved("igrf", STATIONS=write_stations(X, Y, height=HEIGHTS), DATE="2020-01-01", HEIGHT_FIELD="height")[
        "igrf"
    ]
    rows = np.c_[Y / 200, EAST + X, NORTH + Y, HEIGHTS, main + dikes(X, Y, HEIGHTS) + shifts]
    np.savetxt(path := fresh(".csv"), rows, "%.3f", ",", header="line,x,y,height,mag", comments="")
    dem = write_grid(ground(*cells(101, 101)))
    outputs = {"stations:OUTPUT": fresh(".gpkg"), "grid:OUTPUT": fresh(".tif"), "depths:OUTPUT": fresh(".gpkg")}
    headless.run(
        "airbornesurvey",
        log := Log(),
        FILE=path,
        CRS=crs_of(dem),
        DATE="2020-01-01",
        HEIGHT_FIELD="height",
        DEM=dem,
        **outputs,
    )
    found = read_features(outputs["depths:OUTPUT"])
    assert log.warned("no base station")
    true = ground(found["x"], found["y"]) - 950
    assert len(true) > 10 and np.median(np.abs(found["elevation"] - 950)) < 30
    assert np.mean((found["depth_low"] < true) & (true < found["depth_high"])) > 0.82


def test_a_ground_survey_needs_no_base_and_gives_no_advice_that_it_cannot_take():
    values = np.where(np.arange(len(X)) == 7, 99999, 47000 + field(X, Y, 1200))
    np.savetxt(
        path := fresh(".csv"), np.c_[57 + X / 1e5, 32 + Y / 1e5, values], "%.6f", ",", header="lon,lat,mag", comments=""
    )
    outputs = {"stations:OUTPUT": fresh(".gpkg"), "grid:OUTPUT": fresh(".tif"), "depths:OUTPUT": fresh(".gpkg")}
    headless.run("groundsurvey", log := Log(), FILE=path, DATE="2020-01-01", CELL_SIZE=80, **outputs)
    assert transform_of(outputs["grid:OUTPUT"]).a == pytest.approx(80, rel=0.01) and log.warned("no base station")
    assert log.warned("99999") and not log.warned("MISSING")
