"""`drillplan` gives what its two steps give, in one run and with one report."""

import headless
import numpy as np
import pytest
import typical
from support import Log, fresh, read_features, refusal, run, write_grid

QUICK = {"COUNT": 1, "SHAPE": 2, "DATE": "2019-03-26"}


def outputs(*names):
    return {name: fresh(".html" if name == "REPORT" else ".gpkg") for name in names}


def same(first, second):
    one, other = read_features(first), read_features(second)
    np.testing.assert_equal(one, other)
    return len(one["x"]) > 0


def test_it_equals_automatic_depth_and_fitted_targets():
    grid = run("gridtrend", INPUT=write_grid(typical.VALUES), DEGREE=1)
    given, made = {"INPUT": grid, "SENSOR_HEIGHT": 10}, outputs("OUTPUT", "TARGETS", "HOLES", "REPORT")
    headless.run("drillplan", Log(), **given, **QUICK, **made)
    assert same(made["OUTPUT"], run("gridautodepth", **given))
    assert same(made["TARGETS"], run("fittargets", **given, **QUICK, HOLES=(holes := fresh(".gpkg"))))
    assert same(made["HOLES"], holes)
    text = made["REPORT"].read_text(encoding="utf-8")
    parts = ("Targets fitted: 1", "Depths were found at", "The holes", "strongest first", "gridtrend", "DEGREE=1")
    assert (places := [text.index(words) for words in parts]) == sorted(places)


def test_a_missing_date_stops_it_at_once_and_a_missing_height_costs_the_holes():
    grid, made = write_grid(typical.VALUES), outputs("TARGETS", "HOLES")
    assert "DATE" in refusal("drillplan", INPUT=grid, **made) and not any(path.exists() for path in made.values())
    run("drillplan", log := Log(), INPUT=grid, **QUICK, **made)
    assert log.warned("No holes were planned") and not len(read_features(made["HOLES"])["x"])
    assert list(read_features(made["TARGETS"])["datum"]) == ["sensor"]


def test_the_airborne_model_finds_the_targets_that_its_level_grid_blurs(demo):
    outputs = {name: fresh(".gpkg") for name in ("stations:OUTPUT", "depths:OUTPUT", "depths:TARGETS")}
    given = {"FILE": demo / "synthetic_lines.csv", "DEM": demo / "synthetic_dem.tif", "HEIGHT_FIELD": "elevation"}
    headless.run("airbornesurvey", Log(), COUNT=2, **given, **outputs, **{"grid:OUTPUT": fresh(".tif")})
    found = read_features(outputs["depths:TARGETS"])
    assert found["quality"].tolist() == [1, 1] and found["depth"][found["y"].argmax()] == pytest.approx(250, rel=0.1)
    assert len(read_features(outputs["depths:OUTPUT"])["x"]) > 20  # the level grid alone gives 13


def test_a_level_grid_on_other_cells_is_refused(demo):
    lines = run("importsurvey", FILE=demo / "synthetic_lines.csv")
    level = run("gridding", STATIONS=lines, HEIGHT_FIELD="elevation", CELL_SIZE=200)
    assert "input's cells" in refusal("drillplan", INPUT=demo / "synthetic_magnetic.tif", LEVEL_GRID=level)


def test_heights_without_stations_are_refused(demo):
    given = {"INPUT": demo / "synthetic_magnetic.tif", "TARGETS": fresh(".gpkg")}
    assert "is for STATIONS" in refusal("drillplan", HEIGHT_FIELD="elevation", **given)
