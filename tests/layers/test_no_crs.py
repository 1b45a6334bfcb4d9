"""A GeoPackage layer without a CRS is in metres, though QGIS reads its mark for "none" as a CRS in degrees."""

import numpy as np
import pytest
from bodies import MAIN, cells, long_body
from support import Log, crs_of, fresh, near, read_features, read_raster, refusal, run, transform_of

ORIGIN = (0, 0)


def imported(east, north, values):
    table = fresh(".csv")
    rows = np.stack([column.ravel() for column in np.broadcast_arrays(east, north, values)], axis=1)
    np.savetxt(table, rows, delimiter=",", header="x,y,tmi", comments="")
    return run("importsurvey", FILE=table)


# At the smaller scale the coordinates would also pass for degrees.
@pytest.mark.parametrize("scale", [1, 0.02])
def test_a_profile_and_its_solutions(scale):
    east = np.arange(0, 6000, 50.0)
    stations = imported(east * scale, 0, long_body("dike", 3000, 250).field(east, 90, MAIN))
    log = Log()
    solutions = run("profileeuler", log, PROFILES=stations, VALUE_FIELD="tmi", STRUCTURAL_INDEX=1)
    assert log.warned("no CRS")
    assert near(read_features(solutions, ORIGIN), 3000 * scale, 0, 100 * scale) == pytest.approx(250 * scale, rel=0.05)
    if scale == 1:
        clusters = read_features(run("clustersolutions", SOLUTIONS=solutions), ORIGIN)
        assert near(clusters, 3000, 0, 100) == pytest.approx(250, rel=0.05)
    else:
        assert "look like degrees" in refusal("clustersolutions", SOLUTIONS=solutions)


def test_gridding_keeps_the_coordinates_and_the_main_field_is_refused():
    east, north = cells(30, 40, 2.0)
    stations = imported(east, north, east + north)
    grid = run("gridding", STATIONS=stations, VALUE_FIELD="tmi", CELL_SIZE=2)
    column, row = ~transform_of(grid) * (40, 30)
    assert not crs_of(grid).isValid() and read_raster(grid)[int(row), int(column)] == pytest.approx(70, abs=2)
    assert "no CRS" in refusal("igrf", STATIONS=stations, VALUE_FIELD="tmi", DATE="2020-01-01")
