"""Gridding against the field that the stations sampled."""

import numpy as np
import pyproj
import pytest
from bodies import MAIN, rms, sphere
from scipy import interpolate
from support import (
    EAST,
    NORTH,
    TRUE_METRES,
    Log,
    centre_of,
    read_raster,
    refusal,
    run,
    write_features,
    write_stations,
)

from plumbline.processing_provider.geophysics.forward.bodies import Sphere
from plumbline.processing_provider.geophysics.surveys import gridding


def nodes(path):
    east, north = centre_of(path, *np.indices(read_raster(path).shape))
    return east - EAST, north - NORTH, read_raster(path)


def test_six_lines_twenty_metres_apart():
    x, y = (part.ravel() for part in np.meshgrid(np.arange(6) * 20.0 + 1.3, np.arange(21) * 10.0 + 2.1))
    body, log = Sphere(np.array([48.0, 110.0]), 35, 10, sphere(0, 0, 0).rock), Log()
    east, north, grid = nodes(run("gridding", log, STATIONS=write_stations(x, y, value=body.field(x, y, MAIN))))
    linear, truth = interpolate.griddata((x, y), body.field(x, y, MAIN), (east, north)), body.field(east, north, MAIN)
    assert log.choices()["CELL_SIZE"] == "5" and np.isfinite(grid).all()
    assert rms((grid - truth)[np.isfinite(linear)]) < min(0.7 * rms(linear - truth), 0.015 * np.ptp(truth))


@pytest.mark.parametrize("tension", [0, 0.25, 1])
def test_stations_between_nodes_are_honoured_and_a_plane_stays_a_plane(tension):
    index = np.random.default_rng(0).uniform(0, 1, (400, 2)) * (169, 199)
    row, column = np.indices((170, 200))
    assert gridding.surface(index, index @ [3, -2] + 48_000, (170, 200), tension=tension) == pytest.approx(
        3 * row - 2 * column + 48_000, abs=1e-3
    )
    readings = np.sin(index[:, 0] / 15) * np.cos(index[:, 1] / 20)
    surface = interpolate.RectBivariateSpline(
        np.arange(170), np.arange(200), gridding.surface(index, readings, (170, 200), tension=tension)
    )
    assert rms(surface.ev(*index.T) - readings) < 0.01


def test_degrees_get_a_utm_zone_and_voids_are_blank():
    x, y = (part.ravel() for part in np.meshgrid(np.arange(0, 4000, 200.0), np.arange(0, 4000, 20.0)))
    x, y = x[np.hypot(x - 2000, y - 2000) > 800], y[np.hypot(x - 2000, y - 2000) > 800]
    places = pyproj.Transformer.from_crs(TRUE_METRES, 4326, always_xy=True).transform(x + EAST, y + NORTH)
    log = Log()
    grid = read_raster(
        run(
            "gridding",
            log,
            STATIONS=write_features([f"POINT({a} {b})" for a, b in zip(*places)], "EPSG:4326", mag=x / 7),
        )
    )
    assert (log.choices()["CRS"], log.choices()["CELL_SIZE"]) == ("EPSG:32640", "50")
    assert np.isnan(grid).sum() * 50**2 == pytest.approx(np.pi * 500**2, rel=0.3)


def test_what_makes_no_grid_is_refused():
    along = np.arange(50.0)
    assert "along one line" in refusal("gridding", STATIONS=write_stations(along, 2 * along, value=along))
    assert "This needs about" in refusal(
        "gridding", STATIONS=write_stations(along, along % 7, value=along), CELL_SIZE=0.001
    )
