"""Depths below the real ground, from the sensor's own elevations over hills."""

from functools import cache

import numpy as np
import pytest
from bodies import MAIN, cells, rms, slab, sphere
from support import (
    EAST,
    NORTH,
    Log,
    fresh,
    line,
    near,
    read_raster,
    refusal,
    run,
    solved,
    write_features,
    write_grid,
    write_stations,
)

from plumbline.processing_provider.geophysics.forward.bodies import Rock

X, Y = cells(80, 160, 25)
SOURCES = {1000: 150, 3000: 260}  # east, and metres below the sensor
ALONG = np.arange(0, 4000, 10.0)


def ground(east):
    return 1000 + 120 * np.tanh((2000 - east) / 300)


def sensor(east):
    """It clears the hill by 50 m, and the valley by 130 m. It is level over each source."""
    return 1090 + 80 * np.tanh((2000 - east) / 300)


def low_sensor(east):
    return ground(east) + (sensor(east) - ground(east)) / 8


def true_depth(east):
    return SOURCES[east] - sensor(east) + ground(east)


def grids(**changed):
    field = sum(sphere(east, 1000, depth).field(X, Y, MAIN) for east, depth in SOURCES.items())
    given = {"INPUT": field, "DEM": ground(X), "FLIGHT_SURFACE": sensor(X), **changed}
    return {name: write_grid(values, 25.0) for name, values in given.items() if values is not None}


def dikes():
    return sum(slab(east, 0, 4, 1e5, depth, 1e5).field(ALONG, 0 * ALONG, MAIN) for east, depth in SOURCES.items())


def assert_true(found, north=1000, column="depth", true=true_depth):
    for east in SOURCES:
        assert np.median(near(found, east, north, 100, column)) == pytest.approx(true(east), abs=8)


@pytest.mark.parametrize("continued", [0, 60])
def test_a_grid_with_its_flight_surface(continued):
    given = grids()
    if continued:
        given["INPUT"] = run("gridupward", INPUT=given["INPUT"], HEIGHT=continued)
    found = solved("grideuler", STRUCTURAL_INDEX=3, SENSOR_HEIGHT=80, **given)
    assert_true(found)
    assert_true(found, column="elevation", true=lambda east: sensor(east) - SOURCES[east])
    assert set(found["datum"]) == {"ground"}


def test_without_a_dem_it_still_gives_elevations():
    found = solved("grideuler", STRUCTURAL_INDEX=3, **grids(DEM=None))
    assert_true(found, true=SOURCES.get)
    assert_true(found, column="z", true=lambda east: sensor(east) - SOURCES[east])
    assert set(found["datum"]) == {"sensor"}


def test_a_source_where_the_sensors_elevation_is_not_known_gets_no_depth():
    found = solved("grideuler", STRUCTURAL_INDEX=3, **grids(FLIGHT_SURFACE=np.where(X < 2000, sensor(X), np.nan)))
    assert len(found["x"]) and found["x"].max() < 2000


def test_clearances_and_feet_are_refused():
    assert "not its clearance" in refusal("grideuler", **grids(FLIGHT_SURFACE=sensor(X) - ground(X)))
    assert "feet" in refusal("grideuler", **grids(FLIGHT_SURFACE=sensor(X) / 0.3048))
    assert "known nowhere" in refusal("grideuler", **grids(FLIGHT_SURFACE=np.nan * X))


@pytest.mark.parametrize("way", ["metres", "feet", "dropouts", "z", "raster"])
def test_profiles_with_their_heights(way):
    heights, given = sensor(ALONG), {"HEIGHT_FIELD": "gps"}
    if way == "dropouts":
        heights[90:110] = -9999
    stations = write_stations(ALONG, 1000, value=dikes(), gps=heights, gps_ft=heights / 0.3048)
    if way == "feet":
        given = {"HEIGHT_FIELD": "gps_ft"}
    elif way == "z":
        points = [f"POINT Z({EAST + x} {NORTH + 1000} {z})" for x, z in zip(ALONG, heights)]
        stations, given = write_features(points, value=dikes()), {}
    elif way == "raster":
        given = {"FLIGHT_SURFACE": grids()["FLIGHT_SURFACE"]}
    assert_true(solved("profileeuler", PROFILES=stations, DEM=grids()["DEM"], STRUCTURAL_INDEX=1, **given))


def test_each_line_keeps_its_own_height():
    stations = write_stations(
        np.tile(ALONG, 2),
        np.repeat([1000, 1001], len(ALONG)),
        value=np.tile(dikes(), 2),
        profile=np.repeat([1, 2], len(ALONG)),
        gps=np.append(sensor(ALONG), sensor(ALONG) + 30),
    )
    found = solved("profileautodepth", PROFILES=stations, HEIGHT_FIELD="gps", DEM=grids()["DEM"])
    first, second = (found["depth"][found["profile"] == name] for name in sorted(set(found["profile"])))
    assert len(first) == 2 and first - second == pytest.approx(30, abs=3)


def test_a_height_field_is_for_stations_alone():
    drawn = write_features([line((0, 1000), (3900, 1000))], gps=[1200.0])
    assert "FLIGHT_SURFACE" in refusal("profileeuler", PROFILES=drawn, HEIGHT_FIELD="gps", **grids(FLIGHT_SURFACE=None))


def rough_rock():
    k = 2 * np.pi * np.hypot(np.fft.fftfreq(80, 25)[:, None], np.fft.fftfreq(160, 25)) + 1e-3
    return (
        100 * np.fft.ifft2(np.fft.fft2(np.random.default_rng(0).normal(size=X.shape)) * np.exp(-200 * k) / k**1.4).real
    )


def test_the_magnetic_basement_lies_below_each_cells_own_ground():
    """So far below the ground, the clearance says nothing of the rock, and is only taken off."""
    low = low_sensor(X)
    given = grids(INPUT=rough_rock(), FLIGHT_SURFACE=np.where(Y < 1800, low, np.nan))
    below_sensor = read_raster(run("gridbasement", INPUT=given["INPUT"]))[::-1]
    found = read_raster(run("gridbasement", said := Log(), **given))[::-1]
    assert found[:70] == pytest.approx((below_sensor - low + ground(X))[:70], abs=0.1)
    assert np.isnan(found[73:]).all() and said.warned("got no depth")


def test_wells_tie_the_basement_below_their_own_ground():
    wells = write_stations([500, 3500], 1000, depth=[150.0, 70.0])
    tied = read_raster(run("gridbasement", WELLS=wells, **grids(INPUT=rough_rock())))[::-1]
    assert tied[40, [20, 140]] == pytest.approx([150, 70], abs=1) and abs(np.median(tied[:70, 120:]) - 70) < 20


@cache
def bare_hills():
    """Columns of rock up to the ground, 70 to 190 m under a level sensor. The calibration's rock is no prisms."""
    units = np.random.default_rng(1).lognormal(-5, 0.7, (16, 10))

    def rock(east, north):
        return Rock(0, units[int(east + 0.3 * north + 400) // 350, int(north + 300) // 600])

    def clearance(east, north):
        return 130 + 60 * np.sin(east / 330) * np.cos(north / 410)

    field = sum(
        slab(east, north, 100, 100, clearance(east, north), 900, 0, rock(east, north)).field(
            X[::2, ::2], Y[::2, ::2], MAIN
        )
        for east in np.arange(-300, 4400, 100)
        for north in np.arange(-300, 2400, 100)
    )
    return field, clearance(X[::2, ::2], Y[::2, ::2])


def test_measured_heights_bring_the_basement_to_the_ground_in_bare_hills():
    field, clearance = bare_hills()
    given = {"INPUT": write_grid(field, 50.0), "FLIGHT_SURFACE": write_grid(1200 + 0 * field, 50.0)}
    only_taken_off = read_raster(run("gridbasement", INPUT=given["INPUT"]))[::-1] - clearance
    found = read_raster(run("gridbasement", DEM=write_grid(1200 - clearance, 50.0), **given))[::-1]
    assert rms(found / clearance) < min(0.8 * rms(np.maximum(only_taken_off, 0) / clearance), 0.15)


def test_a_profiles_basement_lies_below_its_own_ground():
    stations = write_stations(X[40], 1000, value=rough_rock()[40], gps=low_sensor(X[40]))
    below_sensor = solved("profilebasement", PROFILES=stations)
    found = solved("profilebasement", PROFILES=stations, HEIGHT_FIELD="gps", DEM=grids()["DEM"])
    assert found["elevation"] == pytest.approx(low_sensor(found["x"]) - below_sensor["depth"], abs=0.5)


def test_gridding_writes_the_flight_surface():
    x, y = X[::4].ravel(), Y[::4].ravel()
    field = sum(sphere(east, 1000, depth).field(x, y, MAIN) for east, depth in SOURCES.items())
    stations, flight = write_stations(x, y, value=field, gps=sensor(x)), fresh(".tif")
    grid = run(
        "gridding", said := Log(), STATIONS=stations, HEIGHT_FIELD="gps", METHOD=1, FLIGHT_SURFACE=flight, CELL_SIZE=25
    )
    assert rms(read_raster(flight) - sensor(X[0])) < 0.1 and not said.warnings
    found = solved("grideuler", INPUT=grid, FLIGHT_SURFACE=flight, DEM=grids()["DEM"], STRUCTURAL_INDEX=3)
    assert np.median(near(found, 3000, 1000, 100)) == pytest.approx(true_depth(3000), abs=15)
    level = run("gridding", STATIONS=stations, HEIGHT_FIELD="gps", DRAPED=(draped := fresh(".tif")), CELL_SIZE=25)
    assert rms(read_raster(draped) - read_raster(grid)) < 0.01 * rms(read_raster(level) - read_raster(grid))
    again = solved("grideuler", INPUT=draped, FLIGHT_SURFACE=flight, DEM=grids()["DEM"], STRUCTURAL_INDEX=3)
    assert np.median(near(again, 3000, 1000, 100)) == pytest.approx(np.median(near(found, 3000, 1000, 100)), abs=1)
    assert "HEIGHT_FIELD" in refusal("gridding", STATIONS=stations, FLIGHT_SURFACE=fresh(".tif"))
