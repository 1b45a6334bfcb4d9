"""Filters for a grid over which the main field, or the strength of the rock, changes."""

from functools import cache

import numpy as np
import pytest
from affine import Affine
from bodies import ANGLES, MAIN, cells, sphere
from pyproj import Geod, Transformer
from support import Log, filtered, read_raster, refusal, run, solved, write_grid, write_raster, write_stations

from plumbline.processing_provider.geophysics.forward import igrf
from plumbline.processing_provider.geophysics.forward.mainfield import MainField

CELL, COUNT, DATE = 4000.0, 400, "2020-01-01"
PLACES = [(row, column) for row in (40, 200, 360) for column in (40, 200, 360)]


@cache
def dipoles(crs, longitude, latitude, pole):
    """Nine dipoles, each in its own place's field, and laid out on the ellipsoid."""
    x, y = Transformer.from_crs(4326, crs, always_xy=True).transform(longitude, latitude)
    transform = Affine(CELL, 0, x - CELL * COUNT / 2, 0, -CELL, y + CELL * COUNT / 2)
    rows, columns = np.indices((COUNT, COUNT)) + 0.5
    lon, lat = Transformer.from_crs(crs, 4326, always_xy=True).transform(*(transform * (columns, rows)))
    values = 0
    for place in PLACES:
        azimuth, _, far = Geod(ellps="WGS84").inv(0 * lon + lon[place], 0 * lat + lat[place], lon, lat)
        angles = (90, 0) if pole else igrf.elements(lon[place], lat[place], 0, 2020)[:2, 0]
        offsets = far * np.sin(np.radians(azimuth)), far * np.cos(np.radians(azimuth))
        values = values + 1e6 * sphere(0, 0, 24_000).field(*offsets, MainField(*angles, 50_000))
    return values, transform, crs


def continent(crs, longitude, latitude, pole=False):
    return write_raster(*dipoles(crs, longitude, latitude, pole))


def misses(path, expected):
    """Cells from each dipole to its peak, and the error round it as a share of that."""
    values = read_raster(path)
    boxes = [np.s_[row - 20 : row + 21, column - 20 : column + 21] for row, column in PLACES]
    shifts = [np.hypot(*np.subtract(np.unravel_index(values[box].argmax(), (41, 41)), 20)) for box in boxes]
    return max(shifts), max(np.abs(values - expected)[box].max() / expected[box].max() for box in boxes)


@pytest.mark.parametrize("place", [("EPSG:32640", 57, 27), ("EPSG:3577", 120, -22), ("EPSG:3413", -100, 75)])
def test_variable_reduction_centres_every_dipole(place):
    shift, error = misses(
        run("gridrtp", INPUT=continent(*place), DATE=DATE, VARIABLE=True), read_raster(continent(*place, pole=True))
    )
    assert shift == 0 and error < 0.03


def test_one_direction_will_not_do_so_the_field_varies_unasked():
    place, log = ("EPSG:32640", 57, 27), Log()
    source = continent(*place)
    assert misses(run("gridrtp", log, INPUT=source, DATE=DATE), read_raster(continent(*place, pole=True)))[1] < 0.02
    assert not log.warned("VARIABLE") and any("its own field" in note for note in log.notes)
    for given in ({}, ANGLES, {"DATE": DATE, "INCLINATION": 40}):
        assert "Give the survey DATE" in refusal("gridrtp", INPUT=source, VARIABLE=True, **given)


def test_variable_reduction_in_pieces(monkeypatch):
    values = np.kron(read_raster(continent("EPSG:32640", 57, 27)), np.ones((3, 3)))
    source, log = write_grid(values, 600.0), Log()
    whole = read_raster(run("gridrtp", INPUT=source, DATE=DATE, VARIABLE=True))
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "40")
    pieces = read_raster(run("gridrtp", log, INPUT=source, DATE=DATE, VARIABLE=True))
    assert any("pieces" in note for note in log.notes) and np.abs(pieces - whole).max() < 0.005 * np.ptp(whole)


def test_gain_control_evens_out_waves_and_ignores_level_and_scale():
    x, _ = cells(60, 400)
    values = np.exp(x / 4000) * np.sin(x / 50 * 2 * np.pi / 16)
    evened = filtered("gridgaincontrol", values, WINDOW_SIZE=2000)
    for part in (evened[:, 48:112], evened[:, 288:352]):  # a sine of unit root mean square
        assert np.abs(part).max() == pytest.approx(2**0.5, rel=0.1)
    assert filtered("gridgaincontrol", 7 * values + 500, WINDOW_SIZE=2000) == pytest.approx(evened, abs=0.01)
    along = solved("profilegaincontrol", PROFILES=write_stations(x[0], value=values[0]), WINDOW_SIZE=2000)["value"]
    assert along[48:352] == pytest.approx(evened[30, 48:352], abs=0.03)


def test_gain_control_leaves_noise_faint_and_gives_no_depths():
    x, y = cells()
    values = sphere(1500, 1500, 300).field(x, y, MAIN) + np.random.default_rng(0).normal(0, 0.05, x.shape)
    evened = run("gridgaincontrol", INPUT=write_grid(values))
    assert read_raster(evened)[:30, -30:].std() < 0.4 < read_raster(evened)[-40:-20, 20:40].std()
    assert "no gravity or magnetic field" in refusal("gridlocatedeuler", INPUT=evened)
