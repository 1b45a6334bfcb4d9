"""What a map of outcrop says of the ground between its patches, and past its edge."""

import numpy as np
import pytest

from plumbline.processing_provider.geophysics.basement import near_ground
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.solutions import Solutions

CLEARANCE = 100.0


def survey(ndim=2):
    """Places that all read about a fifth below the ground, with stripes of outcrop mapped in the western 3 km."""
    position = 170.0 * np.indices((48, 24)[:ndim]).reshape(ndim, -1).T
    depth = 1.2 * CLEARANCE * np.exp(np.random.default_rng(0).normal(0, 0.15, len(position)))
    ends = {"depth_low": depth / 1.4, "depth": depth, "depth_high": depth * 1.4}
    found = Solutions(position, **ends, sensor_height=CLEARANCE, resolution=20.0, on_profile=1.0)
    return found, (position[:, 0] < 3000) & (position[:, 0] % 1190 < 500)


def revised(found, on_outcrop):
    with log.muted():
        return near_ground.revised(found, on_outcrop, False)


@pytest.mark.parametrize("ndim", [1, 2])
def test_the_map_reaches_to_its_outermost_outcrop(ndim):
    found, on_outcrop = survey(ndim)
    features = near_ground.Context(found, on_outcrop).features(found, False)
    past = np.maximum(found.position[:, 0] - found.position[on_outcrop, 0].max(), 0) / found["depth"]
    assert features["on the map"][:, 0] == pytest.approx(np.exp(-past / near_ground.OFF_THE_MAP[0]))
    assert features["bare share"][0] == pytest.approx(9 / 17, abs=0.07)


def test_rock_between_the_patches_lies_deeper_than_rock_that_reads_alike_off_the_map():
    found, on_outcrop = survey()
    cover, east = near_ground.cover(revised(found, on_outcrop)), found.position[:, 0]
    assert cover[on_outcrop].mean() < cover[east > 5000].mean() < cover[~on_outcrop & (east < 2700)].mean()


def test_the_place_of_the_origin_and_a_quarter_turn_change_nothing():
    found, on_outcrop = survey()
    moved = found.moved_to(found.position @ np.array([[0, 1.0], [-1, 0]]) + (5e5, 7e6))
    assert revised(moved, on_outcrop)["depth"] == pytest.approx(revised(found, on_outcrop)["depth"], rel=0.02)
