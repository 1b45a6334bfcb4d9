"""Automatic depth on scenes with neighbours, a regional and noise."""

import accuracy
import numpy as np
import pytest
import scenes
from bodies import MAIN, cells, long_body, slab, sphere, with_noise
from support import fresh, near, read_features, solved, write_grid, write_stations

from plumbline.processing_provider.geophysics.autodepth import sources, trust
from plumbline.processing_provider.geophysics.core.samples import Profile
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.fourier.field import Field


def scored(drawn):
    return accuracy.figures(
        [
            accuracy.tally(scene, sources.solve(Field(scene.samples), field_type=scene.field_type).solutions)
            for scene in drawn
        ]
    )


@pytest.mark.parametrize(("kind", "count"), [("profile", 8), ("grid", 4)])
def test_simple_scenes(kind, count):
    figures = scored([getattr(scenes, kind)("simple", 900 + seed) for seed in range(count)])
    assert figures["found"] >= 90 and figures["stray"] <= 5
    assert figures["error"] <= 3 and figures["covered"] >= 82 and figures["width"] <= 22


def test_the_interval_grows_where_the_shape_is_not_ideal():
    figures = scored(
        [
            scenes.profile(family, 900 + seed)
            for family in ("sills", "shallow bottoms", "thick dikes")
            for seed in range(3)
        ]
    )
    assert figures["covered"] >= 80


def test_one_point_for_a_sphere_and_a_string_for_a_dike_with_real_support():
    x, y = cells()
    values, candidates = (
        with_noise(
            5 * sphere(1800, 3500, 350).field(x, y, MAIN) + slab(5000, 0, 25, 1e5, 200, 1e4).field(x, y, MAIN), 0.01
        ),
        fresh(".gpkg"),
    )
    found = solved("gridautodepth", INPUT=write_grid(values), CANDIDATES=candidates)
    west, others = found["x"] < 3500, read_features(candidates)
    assert list(found["shape"][west]) == ["sphere"] and np.sum(~west) > 8
    assert found["depth_low"][west] < 350 < found["depth_high"][west]
    (methods,), (support,) = found["methods"][west], found["support"][west]
    assert len(methods.split(",")) == support >= 2
    for method in methods.split(","):
        own = {name: column[others["method"] == method] for name, column in others.items()}
        assert near(own, 1800, 3500, 250) == pytest.approx(found["depth"][west][0], rel=0.2)


def test_a_long_profile_with_a_gap_gives_shallow_and_deep_sources_once_each():
    along = np.arange(3600) * 10.0
    truth = [(3000, 60), (9950, 90), (14000, 1500), (21000, 150), (30000, 700)]
    values = with_noise(sum(depth * long_body("dike", at, depth).field(along, 90, MAIN) for at, depth in truth), 0.005)
    read = np.abs(along - 25000) > 600
    found = solved("profileautodepth", PROFILES=write_stations(along[read], value=values[read]))
    assert found["depth"][np.argsort(found["x"])] == pytest.approx([depth for _, depth in truth], rel=0.1)


@pytest.mark.parametrize("shape", ["dike", "cylinder"])
def test_dense_readings_give_an_unbiased_depth_though_fewer_are_fitted(shape):
    along = np.arange(6000) * 8.0
    values = with_noise(sum(long_body(shape, at, 150).field(along, 90, MAIN) for at in (10_003, 24_000, 38_007)), 0.02)
    found = sources.solve(Field(Profile.regular(values, 8.0))).solutions
    assert len(found) == 3 and np.mean(found["depth"]) == pytest.approx(150, rel=0.004)


def test_a_body_out_of_keeping_with_its_strike_is_left_out():
    def out(forms, depths, azimuth=30):
        position = np.outer(200 * np.arange(5), [np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])
        depth = np.array(depths, float)
        bodies = Solutions(position, depth=depth, depth_low=0.8 * depth, depth_high=1.2 * depth, strike=30.0)
        return np.flatnonzero(trust.is_out_of_line(bodies.with_columns(form=np.array(forms)))).tolist()

    assert out([1, 1, 4, 1, 1], [100, 100, 50, 100, 100]) == [2]
    assert not out([1, 1, 1, 1, 1], [100, 100, 50, 100, 100])  # one dike, which rises
    assert not out([1, 1, 4, 1, 1], [100, 100, 95, 100, 100])
    assert not out([1, 1, 4, 4, 4], [100, 100, 50, 50, 50])  # one body ends, and another begins
    assert not out([1, 1, 4, 1, 1], [100, 100, 50, 100, 100], azimuth=120)  # side by side
