"""Wells and outcrop calibrate automatic depth and the magnetic basement."""

import numpy as np
import pytest
from bodies import cells
from support import Log, line, polygon, read_raster, refusal, run, solved, write_features, write_grid, write_stations

from plumbline.processing_provider.geophysics.basement import calibration
from plumbline.processing_provider.geophysics.basement.wells import Wells
from plumbline.processing_provider.geophysics.core.solutions import Solutions

X, Y = cells(80, 120, 40)
WEST = polygon((-100, -100), (2400, -100), (2400, 3300), (-100, 3300))
EAST = polygon((2400, -100), (5000, -100), (5000, 3300), (2400, 3300))


@pytest.fixture(scope="module")
def field():
    """Of rock 150 m below the sensor, whose spectrum is steeper than most, so that it reads too deep."""
    k = 2 * np.pi * np.hypot(np.fft.fftfreq(80, 40)[:, None], np.fft.fftfreq(120, 40)) + 1e-3
    rng = np.random.default_rng(0)
    values = np.fft.ifft2(np.fft.fft2(rng.normal(size=X.shape)) * np.exp(-150 * k) / k**2.4).real
    return 100 * values / values.std() + rng.normal(0, 0.02, X.shape)


def miss_and_width(found, true, height):
    east = found["x"] > 2400
    depth, width = found["depth"][east], (found["depth_high"] - found["depth_low"])[east]
    return np.median(np.abs(depth - true)) / (true + height), np.median(width)


def test_outcrop_in_the_west_mends_the_depths_in_the_east(field):
    given = {"INPUT": write_grid(field, 40.0), "SENSOR_HEIGHT": 150}
    before = miss_and_width(solved("gridautodepth", **given), 0, 150)
    found = solved("gridautodepth", said := Log(), OUTCROP=write_features([WEST]), **given)
    after = miss_and_width(found, 0, 150)
    assert before[0] > 0.1 and after[0] < 0.6 * before[0] and after[1] < before[1]
    assert any("places on outcrop, left out in turn" in note for note in said.notes)
    geology = write_features([WEST, EAST], name=["Granite", "gravel"])
    by_unit = solved("gridautodepth", GEOLOGY=geology, OUTCROP_UNITS="granite", **given)
    assert by_unit["depth"] == pytest.approx(found["depth"])
    assert "Granite; gravel" in refusal("gridautodepth", GEOLOGY=geology, OUTCROP_UNITS="schist", **given)
    assert "GEOLOGY" in refusal("gridautodepth", OUTCROP_UNITS="schist", **given)
    assert "SENSOR_HEIGHT" in refusal("gridautodepth", INPUT=given["INPUT"], OUTCROP=write_features([WEST]))


@pytest.mark.parametrize("kind", ["grid", "profile"])
def test_wells_in_the_west_mend_the_depths_in_the_east(field, kind):
    given = {"INPUT": write_grid(field, 40.0), "SENSOR_HEIGHT": 50}
    if kind == "profile":
        given["PROFILES"] = write_features([line((0, north), (4700, north)) for north in (800, 1600, 2400)])
    plain = solved(f"{kind}autodepth", **given)
    drilled = np.flatnonzero(plain["x"] < 2400)[:6]
    wells = write_stations(plain["x"][drilled], plain["y"][drilled], depth=[100.0] * len(drilled))
    found = solved(f"{kind}autodepth", said := Log(), WELLS=wells, **given)
    before, after = miss_and_width(plain, 100, 50), miss_and_width(found, 100, 50)
    assert after[0] < 0.6 * before[0] and after[1] < before[1]
    assert found["depth"][drilled] == pytest.approx(100, abs=8)
    assert any("wells, left out in turn" in note for note in said.notes)


def test_outcrop_calibrates_the_basement_unless_the_sensor_is_on_it(field):
    def east(log=None, **given):
        return read_raster(run("gridbasement", log, INPUT=write_grid(field, 40.0), **given))[:, 80:]

    outcrop = write_features([WEST])
    assert np.median(east(SENSOR_HEIGHT=150, OUTCROP=outcrop)) < 0.6 * np.median(east(SENSOR_HEIGHT=150))
    assert east(said := Log(), SENSOR_HEIGHT=2, OUTCROP=outcrop) == pytest.approx(east(SENSOR_HEIGHT=2))
    assert any("too near the sensor" in note for note in said.notes)
    assert east(said, SENSOR_HEIGHT=40, OUTCROP=outcrop) == pytest.approx(east(SENSOR_HEIGHT=40))
    assert said.warned("does not calibrate")


def test_outcrop_leaves_deep_sources_and_ideal_bodies_where_they_are():
    """Both lie under the outcrop, on which the rest read 1.3 times too deep."""
    depth = np.append(np.full(30, 130.0), [600, 200])
    columns = {
        "depth": depth,
        "depth_low": depth / 1.35,
        "depth_high": depth * 1.35,
        "resolution": 200.0,
        "chance": 1.0,
        "on_profile": 0.0,
        "is_buried": False,
    }
    found = Solutions(np.c_[np.arange(32) * 400.0, np.zeros(32)], is_irregular=np.arange(32) < 31, **columns)
    tied = calibration.calibrated(found, np.full(32, 100.0), np.ones(32, bool), Wells.none(2))
    assert tied["depth"][:30].max() < 110 and tied["depth"][30] > 560 and tied["depth"][31] == 200
    assert tied["depth_low"][30] < 600 < tied["depth_high"][30] and list(found["depth"]) == list(depth)
