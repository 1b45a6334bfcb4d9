"""Tie lines that are off level stay out of a grid."""

import numpy as np
import pytest
from bodies import MAIN, sphere
from support import Log, read_raster, run, write_stations

BODY = sphere(1100, 900, 300)


def survey(ties, offsets, tie_end=2000):
    """Eleven lines eastward, 200 m apart, and ties northward at these eastings."""
    along, across = np.arange(0, 2001, 20.0), np.arange(0, tie_end + 1, 20.0)
    tracks = [(along, 0 * along + north, 0, f"L{north}") for north in range(0, 2001, 200)]
    tracks += [(0 * across + east, across, off, f"T{east}") for east, off in zip(ties, offsets)]
    x, y, offset, name = (np.concatenate(column) for column in zip(*(np.broadcast_arrays(*one) for one in tracks)))
    return x, y, BODY.field(x, y, MAIN) + offset, name


def gridded(x, y, values, names=None, **options):
    stations = write_stations(x, y, value=values, **({} if names is None else {"line": names.tolist()}))
    return read_raster(run("gridding", log := Log(), STATIONS=stations, CELL_SIZE=50, **options)), log


def test_only_the_tie_that_is_off_level_is_left_out_and_named():
    x, y, values, names = survey([510, 1510], [0, 20])
    order = np.random.default_rng(0).permutation(len(x))
    grid, log = gridded(x[order], y[order], values[order], names[order])
    assert log.warned("T1510 (20)") and not log.warned("T510")
    assert grid == pytest.approx(gridded(*survey([510], [0]))[0], abs=0.01)
    kept, log = gridded(x, y, values, names, KEEP_TIES=True)
    assert np.abs(kept - grid).max() > 15 and not log.warnings


def test_without_names_the_order_of_the_readings_shows_it():
    grid, log = gridded(*survey([1510], [20])[:3])
    assert log.warned(f"from reading {11 * 101 + 1} (20)")
    assert grid == pytest.approx(gridded(*survey([], [])[:3])[0], abs=0.01)


def test_levelling_is_not_advised_where_it_has_been_done():
    x, y, values, names = survey([510, 1010, 1510], [0, 0, 0])
    values += (names == "T1010") * 20 * np.sin(np.pi * y / 700)  # no shift or drift takes this out
    stations = write_stations(x, y, value=values, line=names.tolist())
    for source, is_advised in ((stations, True), (run("levelling", STATIONS=stations), False)):
        run("gridding", log := Log(), STATIONS=source, CELL_SIZE=50)
        assert log.warned("T1010") and bool(log.warned("run Level survey lines")) == is_advised


def test_a_tie_stays_where_it_is_the_only_data():
    grid, log = gridded(*survey([1510], [20], tie_end=3500))
    assert log.warned("T1510") and np.nanmedian(grid[0]) == pytest.approx(20, abs=2)


def test_closely_spaced_cross_lines_are_a_survey_of_their_own():
    assert not gridded(*survey([810, 1010], [20, 20]))[1].warnings
