"""A basin's floor from gravity, on plain arrays. The gravity is that of prisms, which the inversion does not use."""

from functools import cache

import numpy as np
import pytest
from bodies import Section, bowl, cells, gravity_of_bowl, rms
from hypothesis import given, settings
from hypothesis import strategies as st

from plumbline.processing_provider.geophysics.basement import surface
from plumbline.processing_provider.geophysics.basement.kriging import Covariance, Kriging, Prior, Sites
from plumbline.processing_provider.geophysics.basement.wells import Wells
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.samples import Grid, Profile
from plumbline.processing_provider.geophysics.forward.bodies import Rock
from plumbline.processing_provider.geophysics.forward.cover import SLAB, Cover, FloorResponse
from plumbline.processing_provider.geophysics.fourier.field import Field

X, Y = cells(51, 51, 400.0)
PLACES = 400.0 * np.array([(5, 6), (25, 22), (44, 8), (14, 24), (30, 31), (42, 42), (8, 43), (33, 17)])


@cache
def gravity(compaction=0.0, height=0.0):
    return gravity_of_bowl(X, Y, -400, compaction, height)


def wells_at(places, depths):
    return Wells(places, np.array(depths, float), np.zeros(len(places), bool), np.arange(len(places)).astype(str))


def solved(values, count=None, scale=1.0, **options):
    wells = wells_at(PLACES[:count] * scale, bowl(*PLACES[:count].T) * scale)
    return surface.solve(Field(Grid.regular(values, 400 * scale)), field_type=1, wells=wells, **options)


@pytest.mark.parametrize(("compaction", "height"), [(0, 0), (4e-4, 0), (0, 900)])
def test_the_response_of_a_floor_is_that_of_prisms(compaction, height):
    cover, (north, east) = Cover(-400, compaction), np.indices((256, 256)) * 400.0
    k = 2 * np.pi * np.hypot(np.fft.fftfreq(256, 400)[:, None], np.fft.rfftfreq(256, 400))
    floor = bowl(east - 20_000, north - 20_000)
    found = -400 * SLAB * FloorResponse(k, cover, height, 2500)(cover.thickness(floor))[50:101, 50:101]
    expected = gravity(compaction, height)
    assert np.abs(found - cover.slab(np.array(200.0)) - expected).max() < 0.004 * np.ptp(expected)


@given(st.floats(0, 1e-3), st.floats(0, 5000))
def test_a_slabs_thickness_gives_back_the_depth(compaction, depth):
    cover = Cover(-300, compaction)
    assert cover.depth(cover.thickness(np.array(depth))) == pytest.approx(depth, rel=1e-6, abs=1e-3)


@pytest.mark.parametrize("height", [0, 900])
def test_the_density_and_one_well_give_the_floor(height):
    found = solved(gravity(0.0, height) + 37, 1, density=-400, sensor_height=height)
    assert rms(found.depth - bowl(X, Y)) < 0.02 * 2000 and rms(found.fit - gravity(0.0, height) - 37) < 0.05


def test_wells_give_the_density_its_fall_and_the_regional():
    regional = -60 + X / 4000 - Y / 9000
    with log.recording(log.Log()) as said:
        found = solved(gravity(3e-4) + regional)
    low, depth, high = found.depths
    assert rms(depth - bowl(X, Y)) < 0.02 * 2000 and np.mean((low <= bowl(X, Y)) & (bowl(X, Y) <= high)) > 0.85
    assert np.std(found.regional - regional) < 0.1 * np.std(regional) and not said.warnings
    cover = Cover(*(float(said.choices[name][0]) for name in ("DENSITY", "COMPACTION")))
    assert cover.slab(np.array(1500.0)) == pytest.approx(Cover(-400, 3e-4).slab(np.array(1500.0)), rel=0.07)


def test_a_profile_finds_a_faulted_floor():
    along, corners = np.arange(300) * 100.0, np.array([(6000, 0), (8000, 1500), (14_000, 1300), (24_000, 0)], float)
    values = Section([corners], Rock(-350)).field(along, 90, None) - 20
    outcrop = (along < 5500) | (along > 24_500)
    found = surface.solve(Field(Profile.regular(values, 100)), field_type=1, density=-350, outcrop=outcrop)
    assert rms(found.depth - np.interp(along, *corners.T)) < 40 and not found.depths[:, outcrop].any()


@settings(max_examples=6)
@given(st.floats(-300, 300), st.floats(0.05, 20))
def test_neither_the_level_nor_the_scale_matters(level, scale):
    plain = solved(gravity(), 3, density=-400, compaction=0.0).depths
    other = solved(gravity() * scale + level, 3, scale, density=-400, compaction=0.0).depths
    assert np.abs(other / scale - plain).max() < 0.01 * 2000


@settings(max_examples=10)
@given(st.integers(0, 10_000), st.integers(1, 12))
def test_every_well_is_honoured_and_the_interval_encloses_the_depth(seed, count):
    draw = np.random.default_rng(seed)
    rows, columns = np.divmod(draw.choice(X.size, count, replace=False), 51)
    wells = wells_at(
        np.stack([X, Y], axis=-1)[rows, columns], bowl(X, Y)[rows, columns] * draw.uniform(0.85, 1.15, count)
    )
    wells.is_least[1:] = draw.random(count - 1) < 0.3
    values = gravity() + draw.normal(0, 0.05, X.shape)
    low, depth, high = surface.solve(Field(Grid.regular(values, 400)), field_type=1, wells=wells, density=-400).depths
    assert np.all((low >= 0) & (low <= depth) & (depth <= high))
    assert depth[rows, columns][~wells.is_least] == pytest.approx(wells.depth[~wells.is_least], rel=2e-3)
    assert np.all(low[rows, columns] >= wells.depth * (1 - 1e-6))


def test_a_well_left_out_is_what_the_others_give():
    draw = np.random.default_rng(0)
    sites, values, noise = (
        Sites(draw.random((9, 2)), np.ones((9, 1)), np.full(9, 0.2)),
        draw.normal(size=9),
        np.full(9, 1e-4),
    )
    kriging = Kriging(
        sites, values, noise, Prior([Covariance(0.4, True)], 1, [1], [1], Covariance(0.1, False)), np.zeros(9, bool)
    )
    others = Kriging(sites.take(slice(1, 9)), values[1:], noise[1:], kriging.prior, np.zeros(8, bool))
    assert kriging.left_out()[:, 0] == pytest.approx(others.at(sites.take(slice(1)))[:, 0], rel=2e-3)
