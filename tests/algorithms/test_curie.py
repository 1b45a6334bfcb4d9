"""Curie depth, over a layer of random rock whose spectrum is summed by quadrature."""

import curie_accuracy
import numpy as np
import pytest
from bodies import with_noise
from curie_accuracy import CELL, TOP
from support import EAST, Log, fresh, refusal, solved, write_grid


def crust(*layer):
    return write_grid(with_noise(curie_accuracy.crust(*layer), 0.003), CELL)


@pytest.mark.parametrize("is_rough_downward", [False, True])
@pytest.mark.parametrize("given", [{}, {"BETA": 2}])
def test_the_bottom_and_its_interval(given, is_rough_downward):
    runs = [solved("gridcuriedepth", INPUT=crust(12_000, seed, 256, is_rough_downward), **given) for seed in range(5)]
    depth, low, high, top, middle = (
        np.concatenate([one[name] for one in runs]) for name in ("depth", "depth_low", "depth_high", "top", "centroid")
    )
    assert np.median(depth) == pytest.approx(12_000, rel=0.25) and np.sum((low < 12_000) & (high > 12_000)) >= 4
    assert top == pytest.approx(TOP, rel=0.15) and middle == pytest.approx((top + depth) / 2)


def test_moving_windows_and_a_flying_height():
    source, report = crust(8000, 1, 384), fresh(".html")
    level, flown = (
        solved("gridcuriedepth", INPUT=source, WINDOW_SIZE=192_000, BETA=2, SENSOR_HEIGHT=height, REPORT=report)
        for height in (0, 1000)
    )
    assert len(level["x"]) == 9 and np.median(level["depth"]) == pytest.approx(8000, rel=0.25)
    for name in ("depth", "depth_low", "depth_high", "top", "centroid"):
        assert flown[name] == pytest.approx(level[name] - 1000)
    west = solved("gridcuriedepth", INPUT=source, WINDOW_SIZE=192_000, BETA=2, EXTENT=f"0,{EAST + 150_000},0,1e7")
    assert np.array_equal(west["depth"], level["depth"][level["x"] < 150_000]) and len(west["x"]) == 3
    assert "Power spectrum" in report.read_text(encoding="utf-8")


def test_a_window_that_is_too_small_is_refused():
    message = refusal("gridcuriedepth", INPUT=crust(40_000, 2), WINDOW_SIZE=64_000, BETA=2)
    assert "64 km is too small" in message and "larger WINDOW_SIZE" in message


def test_gravity_is_refused_and_a_thin_layer_is_no_isotherm():
    source, log = crust(4000, 3), Log()
    assert "gravity cannot" in refusal("gridcuriedepth", INPUT=source, FIELD_TYPE=1)
    assert len(solved("gridcuriedepth", log, INPUT=source, BETA=2)["x"]) == 1 and log.warned(
        "too shallow for the Curie"
    )
