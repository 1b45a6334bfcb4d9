"""Scale and north come from a CRS's own datum, so they need no shift to WGS 84 and no grid from the network."""

import json
import os
import socket
import subprocess
import sys

import numpy as np
import pyproj
import pytest
import typical
from affine import Affine
from hypothesis import given
from hypothesis import strategies as st
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext
from support import ROOT, fresh, read_features, refusal, run, write_features, write_raster

from plumbline.processing_provider.layers import coordinates

WITH_THE_NETWORK_ON = """
import json, sys, headless
headless.start()
from qgis.core import QgsProcessingFeedback
class Log(QgsProcessingFeedback):
    def pushWarning(self, text):
        print(text)
for name, given in json.loads(sys.argv[1]):
    headless.run(name, Log(), **given)
headless.leave()
"""


def test_a_nad27_grid_and_a_wgs84_map_when_proj_cannot_fetch_its_grids(tmp_path):
    source = write_raster(typical.VALUES[::-1], Affine(50, 0, 430_000, 0, -50, 6_110_000), "EPSG:26710")
    geology = write_features(["POLYGON((-125 54, -123 54, -123 56, -125 56, -125 54))"], "EPSG:4326", name=["basalt"])
    depths, with_units = fresh(".gpkg"), fresh(".gpkg")

    def offline(*jobs):
        with socket.socket() as closed:  # bound here and never listening, so each fetch is refused
            closed.bind(("127.0.0.1", 0))
            settings = {
                "PROJ_NETWORK": "ON",
                "PROJ_NETWORK_ENDPOINT": f"http://127.0.0.1:{closed.getsockname()[1]}",
                "PROJ_USER_WRITABLE_DIRECTORY": str(tmp_path),
                "no_proxy": "127.0.0.1",
            }
            command = [sys.executable, "-c", WITH_THE_NETWORK_ON, json.dumps(jobs, default=str)]
            done = subprocess.run(
                command, cwd=ROOT / "scripts", env={**os.environ, **settings}, capture_output=True, text=True
            )
        assert done.returncode == 0, done.stderr[-2000:]
        return done.stdout

    assert not offline(
        ("gridlocatedeuler", {"INPUT": source, "OUTPUT": depths}),
        ("gridrtp", {"INPUT": source, "DATE": "2000-01-01", "OUTPUT": fresh(".tif")}),
    )
    assert list(read_features(depths)["depth"]) == list(read_features(run("gridlocatedeuler", INPUT=source))["depth"])
    said = offline(("gridlocatedeuler", {"INPUT": source, "GEOLOGY": geology, "OUTPUT": with_units}))
    assert set(read_features(with_units)["unit"]) == {"basalt"} and "Set the right CRS" not in said


@pytest.mark.parametrize(
    ("crs", "place"),
    [
        ("EPSG:26710", (-124, 55)),
        ("EPSG:27572", (2, 47)),  # grads from Paris
        ("EPSG:4807", (2, 47)),
        ("EPSG:31281", (10.5, 47)),  # degrees from Ferro
        ("EPSG:2046", (15, -25)),  # westing and southing
        ("EPSG:32640+5773", (58, 32)),
        ("+proj=utm +zone=33 +ellps=intl +towgs84=-87,-98,-121", (16, 45)),
        ("+proj=sinu +R=6371007.181", (20, 10)),
    ],
)
def test_places_and_distances_agree_with_wgs84(crs, place):
    geod, context = pyproj.Geod(ellps="WGS84"), QgsCoordinateTransformContext()
    own = QgsCoordinateReferenceSystem.fromWkt(pyproj.CRS(crs).to_wkt())
    ends = np.array([place, geod.fwd(*place, 30, 1000)[:2]])
    points = coordinates.transform(ends, coordinates.wgs84(), own, context)
    ground = coordinates.Ground(own, context)
    assert ground.lonlat(points) == pytest.approx(ends, abs=0.003)
    assert ground.offsets(points[0], points[1])[0] == pytest.approx([500, 866.03], abs=0.2)


def test_the_crs_is_blamed_only_for_coordinates_that_it_cannot_hold():
    def gridded(crs, east, north, target):
        points = [f"POINT({east + a} {north + b})" for a in range(3) for b in range(3)]
        return refusal("gridding", STATIONS=write_features(points, crs, value=np.arange(9)), CRS=target)

    assert "Set the right CRS" in gridded("EPSG:4326", 500, 4000, "EPSG:32640")
    far_side = gridded("EPSG:4326", 170, 0, "PROJ:+proj=ortho +lat_0=0 +lon_0=0 +datum=WGS84")
    assert "cannot transform" in far_side and "Set the right CRS" not in far_side


@given(st.floats(-90, 90), st.floats(-180, 180), st.integers(0, 2**32 - 1))
def test_ground_offsets_follow_the_geodesic_near_and_far(latitude, longitude, seed):
    rng, geod = np.random.default_rng(seed), pyproj.Geod(ellps="WGS84")
    length, azimuth = np.append(np.geomspace(0.01, 1.9e7, 200), 25_400), rng.uniform(0, 360, 201)
    start = np.tile([longitude, latitude], (201, 1))
    end = np.transpose(geod.fwd(*start.T.copy(), azimuth, length)[:2])
    ground = coordinates.Ground(QgsCoordinateReferenceSystem("EPSG:4326"), QgsCoordinateTransformContext())
    expected = length[:, None] * np.transpose([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])
    np.testing.assert_allclose(ground.offsets(start, end), expected, rtol=0, atol=1e-3)
