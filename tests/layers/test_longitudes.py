"""Longitudes from 0 to 360, and across 180°, against those from -180 to 180."""

import numpy as np
import pytest
from affine import Affine
from bodies import rms
from osgeo import ogr
from support import read_features, read_raster, run, solved, write_features, write_raster

EDGES = [240, 179.9, -180.1]


def in_degrees(field, west, count=100, cell=0.002, south=36.0):
    lon, lat = np.meshgrid(west + cell * (np.arange(count) + 0.5), south + cell * (count - 0.5 - np.arange(count)))
    return write_raster(field(lon, lat), Affine(cell, 0, west, 0, -cell, south + cell * count), "EPSG:4326")


def usual(longitude):
    return (longitude + 180) % 360 - 180


@pytest.mark.parametrize("west", EDGES)
def test_merging(west):
    def field(lon, lat):
        return 100 * np.sin(np.radians(900 * lon)) * np.cos(20 * lat)

    def merged(first, second):
        grids = [in_degrees(field, first), in_degrees(lambda *at: field(*at) + 30, second)]
        return read_raster(run("mergegrids", INPUTS=list(map(str, grids))))

    elsewhere = usual(west) - 12 if west == 240 else -6.1  # whole UTM zones away, and whole waves
    found, true = merged(west, usual(west + 0.15)), merged(elsewhere, elsewhere + 0.15)
    assert found.shape == true.shape and np.nanmax(np.abs(found - true)) < 0.01


@pytest.mark.parametrize("west", EDGES)
def test_depths_meet_their_dem_geology_and_area(west):
    def point_source(lon, lat):
        return 1e11 / (((lon - west - 0.13) * 90e3) ** 2 + ((lat - 36.1) * 111e3) ** 2 + 900**2) ** 1.5

    left, right = usual(west + 0.11), usual(west + 0.11) + 0.05
    box = f"POLYGON(({left} 36, {right} 36, {right} 36.2, {left} 36.2, {left} 36))"
    outline = write_features([box], "EPSG:4326", kind=ogr.wkbPolygon, name=["granite"])
    dem = in_degrees(lambda lon, lat: 700 + 0 * lon, usual(west + 0.1) - 0.1)
    given = {"INPUT": in_degrees(point_source, west), "FIELD_TYPE": 1, "SENSOR_HEIGHT": 0, "DEM": dem}
    for where in ({"AREA": outline}, {"EXTENT": f"{left},{right},36,36.2 [EPSG:4326]"}):
        found = read_features(run("grideuler", GEOLOGY=outline, **given, **where))
        assert set(found["unit"]) == {"granite"} and found["elevation"] + found["depth"] == pytest.approx(700)


def test_terrain_across_the_seam_of_a_dem_of_all_longitudes():
    def terrain(west, station):
        lon, lat = np.meshgrid(west + 0.02 * (np.arange(18_000) + 0.5), 36.4 - 0.02 * (np.arange(40) + 0.5))
        hills = 1000 + 900 * np.sin(np.radians(1800 * lon)) * np.cos(30 * lat)
        dem = write_raster(hills, Affine(0.02, 0, west, 0, -0.02, 36.4), "EPSG:4326")
        places = [f"POINT({station + east} 36)" for east in (-0.1, 0, 0.1)]
        stations = write_features(places, "EPSG:4326", gravity=[979_600.0] * 3, height=[1000.0] * 3)
        return solved("gravityreduction", STATIONS=stations, DEM=dem)["terrain"]

    whole = terrain(-180, 0)
    assert whole.min() > 1 and rms(terrain(0, 0) - whole) < 0.01 and rms(terrain(-180, 180) - whole) < 0.01
