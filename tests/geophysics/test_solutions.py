"""The table of solutions keeps to its declared columns, and depth below ground leaves its input alone."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from plumbline.processing_provider.geophysics.core import heights
from plumbline.processing_provider.geophysics.core.columns import PUBLISHED
from plumbline.processing_provider.geophysics.core.constants import GROUND, SENSOR
from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.heights import Height
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.core.working_columns import WORKING


def test_a_column_must_be_declared_and_of_its_type_and_length():
    found = Solutions(np.zeros((2, 1)), shape="dike")
    assert found["shape"].tolist() == ["dike", "dike"] and not PUBLISHED.keys() & WORKING.keys()
    with pytest.raises(KeyError, match="depht"):
        found["depht"] = 1.0
    for name, column in (("depth", np.array(["a", "b"])), ("is_irregular", 1.0), ("depth", np.ones(3))):
        with pytest.raises(TypeError, match=name):
            found[name] = column


@given(st.integers(0, 999))
def test_below_ground_shifts_every_depth_and_nothing_else(seed):
    depth, clearance = np.random.default_rng(seed).uniform(10, 300, (2, 20))
    found = Solutions(np.zeros((20, 2)), depth=depth.copy(), depth_high=2 * depth, depth_err=15.0, height=depth)
    below, kept = heights.below_ground(found, clearance), depth + 15 >= clearance
    assert below["depth"] == pytest.approx(np.maximum(depth - clearance, 0)[kept])
    assert below["depth_high"] == pytest.approx(np.maximum(2 * depth - clearance, 0)[kept])
    assert np.array_equal(below["height"], depth[kept]) and np.array_equal(found["depth"], depth)


def test_the_clearance_of_a_drape_and_of_a_level_surface():
    ground = np.array([900, 1000, 1150, np.nan])
    assert Height.of_drape(None, 30) == Height(30, SENSOR)
    unknown, sensor = np.nan * ground, np.array([1010, 1080, 1140, 1200])
    assert Height.of_drape(80, heights.above_sensor(30, 1200, 1150)).clearance(ground, unknown).tolist() == [160] * 4
    level, flown = Height(0, GROUND, 1200, varies=True), Height(30, GROUND, over_flight=30, varies=True)
    assert level.over(ground, unknown).clearance(ground, unknown).tolist() == [300, 200, 50, 200]
    assert flown.over(ground, sensor).clearance(ground, sensor) == pytest.approx([140, 110, 30, np.nan], nan_ok=True)
    with pytest.raises(InputError, match="under the DEM"):
        Height(0, GROUND, 700, varies=True).over(ground, unknown)
