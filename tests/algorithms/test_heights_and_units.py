"""What a depth is measured from, lengths in feet, and columns that are found by name."""

import numpy as np
import pytest
from bodies import ANGLES, MAIN, cells, sphere, with_noise
from osgeo import gdal
from qgis.core import QgsVectorLayer
from support import (
    EAST,
    NORTH,
    Log,
    fresh,
    line,
    near,
    polygon,
    read_features,
    read_raster,
    refusal,
    run,
    solved,
    write_features,
    write_grid,
    write_stations,
)

from plumbline.processing_provider.geophysics.gravimetry import anomalies

X, Y = cells(80, 90)
FLOWN = with_noise(sphere(2200, 2000, 300).field(X, Y, MAIN), 0.001)  # at 100 m, over a sphere 200 m under the ground
FOOT = 0.3048


def at_the_sphere(column="depth", **given):
    return near(solved("gridlocatedeuler", **given), 2200, 2000, 150, column)


@pytest.mark.parametrize(
    ("height", "depth", "datum"), [(None, 300, "sensor"), (0, 300, "ground"), (100, 200, "ground")]
)
def test_the_datum_is_said_in_the_field_the_legend_and_the_report(height, depth, datum):
    path = run("gridautodepth", INPUT=write_grid(FLOWN), SENSOR_HEIGHT=height, REPORT=(report := fresh(".html")))
    for own in (path, run("clustersolutions", SOLUTIONS=path)):
        found, layer = read_features(own), QgsVectorLayer(own)
        assert near(found, 2200, 2000, 150) == pytest.approx(depth, rel=0.04) and set(found["datum"]) == {datum}
        words = layer.renderer().ranges()[0].label(), layer.attributeDisplayName(layer.fields().lookupField("depth"))
        assert [("below the sensor" in text) for text in words] == [datum == "sensor"] * 2
    page = report.read_text(encoding="utf-8")
    assert ("below ground" in page, "below the sensor" in page) == (datum == "ground", datum == "sensor")


def test_depths_of_two_datums_are_not_compared():
    layers = [run("gridlocatedeuler", INPUT=write_grid(FLOWN), SENSOR_HEIGHT=height) for height in (None, 100)]
    assert "SENSOR_HEIGHT" in refusal("solutionreport", SOLUTIONS=layers)
    assert "SENSOR_HEIGHT" in refusal(
        "solutionreport", SOLUTIONS=layers[:1], WELLS=write_stations([2200], [2000], depth=[200])
    )


def test_the_ground_needs_a_magnetic_surveys_height_but_gravity_is_read_on_it():
    grid, dem = write_grid(FLOWN), write_grid(0 * X + 1000)
    assert "Give SENSOR_HEIGHT" in refusal("gridlocatedeuler", INPUT=grid, DEM=dem)
    assert "Give SENSOR_HEIGHT" in refusal("gridbasement", INPUT=grid, WELLS=write_stations([900], [900], depth=[80]))
    assert at_the_sphere("elevation", INPUT=grid, DEM=dem, SENSOR_HEIGHT=0) == pytest.approx(700, abs=10)
    gravity = write_grid(sphere(2200, 2000, 300).field(X, Y, None))
    assert at_the_sphere("elevation", INPUT=gravity, DEM=dem, FIELD_TYPE=1) == pytest.approx(700, abs=10)


@pytest.mark.parametrize("height", [None, 99, 100, 101])
def test_a_continuation_is_always_taken_off(height):
    lifted = run("gridupward", INPUT=write_grid(FLOWN), HEIGHT=100)
    assert at_the_sphere(INPUT=lifted, SENSOR_HEIGHT=height) == pytest.approx(300 - (height or 0), abs=8)


@pytest.mark.parametrize("seed", range(6))
def test_the_noise_that_a_continuation_hid_is_not_taken_for_rock(seed):
    values = sphere(2200, 2000, 300).field(X, Y, MAIN)
    noisy = values + np.random.default_rng(seed).normal(0, 3e-4 * np.ptp(values), X.shape)
    found = solved("gridautodepth", INPUT=run("gridupward", INPUT=write_grid(noisy), HEIGHT=100), SENSOR_HEIGHT=100)
    assert found["depth"] == pytest.approx([200], abs=12)


def test_a_model_is_continued_and_reduced_as_the_grid_that_it_is_set_against():
    body = {"BODIES": write_stations([2200], [2000], depth=[200], radius=[60], suscept=[0.1])}
    survey = run("gridforward", **body, **ANGLES, INPUT=write_grid(X), SENSOR_HEIGHT=100)
    worked = run("gridupward", INPUT=run("gridrtp", INPUT=survey), HEIGHT=50)
    run("gridforward", **body, INPUT=worked, MISFIT=(misfit := fresh(".tif")))
    assert np.abs(read_raster(misfit)).max() < 0.02 * read_raster(worked).max()


@pytest.mark.parametrize(("unit", "name"), [("ft", ""), ("US survey foot", ""), ("", "_ft")])
def test_a_dem_in_feet(unit, name):
    dem = write_grid(0 * X + 1000 / FOOT, path=fresh(name + ".tif"))
    (file := gdal.Open(str(dem), gdal.GA_Update)).GetRasterBand(1).SetUnitType(unit)
    del file
    assert at_the_sphere("elevation", INPUT=write_grid(FLOWN), DEM=dem, SENSOR_HEIGHT=100) == pytest.approx(800, abs=10)


def test_a_dem_that_was_gridded_from_heights_in_feet():
    x, y = X[::8, ::8].ravel(), Y[::8, ::8].ravel()
    dem = run("gridding", STATIONS=write_stations(x, y, elev_ft=(978 + x / 100) / FOOT))
    assert at_the_sphere("elevation", INPUT=write_grid(FLOWN), DEM=dem, SENSOR_HEIGHT=100) == pytest.approx(800, abs=10)


def test_a_dem_that_may_be_in_feet_is_asked_about():
    for dem in (write_grid(0 * X + 11_000), write_grid(0 * X + 3000, crs="EPSG:2227")):
        assert "may be in feet" in refusal("gridlocatedeuler", INPUT=write_grid(FLOWN), DEM=dem, SENSOR_HEIGHT=100)


def test_heights_in_feet():
    east, heights = np.array([0.0, 900, 1800]), np.array([1300.0, 1400, 1500])
    gravity = anomalies.normal(32.0) - (0.3086 - 0.11197) * heights
    found = solved("gravityreduction", STATIONS=write_stations(east, elev_ft=heights / FOOT, gravity=gravity))
    assert found["bouguer"] == pytest.approx(0, abs=0.2)
    assert "feet" in refusal("gravityreduction", STATIONS=write_stations(east, elev=heights / FOOT, gravity=gravity))
    both = write_stations(east, height=heights * 0 + 0.3, elevation=heights, gravity=gravity)
    assert "height, elevation" in refusal("gravityreduction", STATIONS=both)


def test_a_level_surface_from_heights_in_feet():
    x, y, values = (one[::4, ::4].ravel() for one in (X, Y, FLOWN))
    stations = write_stations(x, y, mag=values, alt_m=1100 + x / 100, alt_ft=(1100 + x / 100) / FOOT)
    metres, feet = (read_raster(run("gridding", STATIONS=stations, HEIGHT_FIELD=name)) for name in ("alt_m", "alt_ft"))
    assert feet == pytest.approx(metres, abs=1e-3, nan_ok=True)


def floor_at_the_well(log=None, **fields):
    low = write_grid(-8 * np.exp(-((X - 2200) ** 2 + (Y - 2000) ** 2) / 1200**2))
    given = {"INPUT": low, "FIELD_TYPE": 1, "DENSITY": -400, "WELLS": write_stations([2200], [2000], **fields)}
    return given if log is None else read_raster(run("gridbasement", log, **given))[::-1][40, 44]


@pytest.mark.parametrize(
    "fields",
    [{"depth_ft": [700 / FOOT]}, {"top_bsmt": [700], "collar": [1200]}, {"depth": [700], "basement": ["granite"]}],
)
def test_the_wells_field_is_found(fields):
    assert floor_at_the_well(Log(), **fields) == pytest.approx(700, abs=1)


@pytest.mark.parametrize(
    "names", [("total_depth", "top_bsmt"), ("depth", "basement_elev"), ("total_depth",), ("bsmt_rl",)]
)
def test_a_wells_field_that_is_in_doubt_is_asked_for(names):
    said = refusal("gridbasement", **floor_at_the_well(**dict.fromkeys(names, [700])))
    assert "WELL_FIELD" in said and all(name in said for name in names)


def test_a_well_marked_short_gives_only_a_least_depth():
    assert floor_at_the_well(Log(), depth=[100], short=[1]) > 450


def test_other_columns_in_doubt_are_listed():
    x, y = X[::8, ::8].ravel(), Y[::8, ::8].ravel()
    assert "mag, tmi" in refusal("gridding", STATIONS=write_stations(x, y, mag=x, tmi=y))
    assert "anomaly, corrected" in refusal("gridding", STATIONS=write_stations(x, y, anomaly=x, corrected=y))
    run("gridding", log := Log(), STATIONS=write_stations(x, y, mag=x, depth=y))  # a ship's, with the water's depth
    assert log.choices()["VALUE_FIELD"] == "mag"
    (file := fresh(".csv")).write_text("x,y,easting,northing,mag\n0,0,500000,3500000,1\n5,0,500005,3500000,2\n")
    assert "x, y; easting, northing" in refusal("importsurvey", FILE=file, CRS="EPSG:32640")
    bodies = write_features([polygon((0, 0), (900, 0), (900, 900))], top=[50], depth=[300], bottom=[400], density=[100])
    assert "top, depth" in refusal("gridforward", BODIES=bodies, INPUT=write_grid(X), FIELD_TYPE=1)


def test_a_polygon_on_the_map_is_no_section():
    given = {"PROFILES": write_features([line((0, 0), (4000, 0))]), "FIELD_TYPE": 1}
    degrees = polygon((57.01, 31.999), (57.02, 31.999), (57.02, 32.001), origin=(0, 0))
    for shape, crs in ((polygon((900, -100), (1500, -100), (1500, 300)), "EPSG:32640"), (degrees, "EPSG:4326")):
        assert "drawn on the map" in refusal(
            "profileforward", BODIES=write_features([shape], crs, density=[300]), **given
        )
    section = polygon((900 - EAST, -100 - NORTH), (1500 - EAST, -100 - NORTH), (1500 - EAST, -400 - NORTH))
    assert solved("profileforward", BODIES=write_features([section], density=[300]), **given)["value"].max() > 1


def test_a_bent_line_is_not_reduced_with_one_azimuth():
    bent = write_features([line((0, 500), (2200, 2000), (0, 3500))])
    assert "Split it" in refusal("profilertp", INPUT=write_grid(FLOWN), PROFILES=bent, **ANGLES)
