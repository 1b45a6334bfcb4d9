"""Sections: their field against prisms and long bodies, and their fit."""

from dataclasses import replace

import numpy as np
import pytest
from bodies import MAIN, rms
from hypothesis import given
from hypothesis import strategies as st

from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward import models
from plumbline.processing_provider.geophysics.forward.bodies import LongBody, Prism, Rock
from plumbline.processing_provider.geophysics.numerics import outlines
from plumbline.processing_provider.geophysics.sections import fitting
from plumbline.processing_provider.geophysics.sections.corners import Corners
from plumbline.processing_provider.geophysics.sections.drawing import HOLDS_ROCK, HOLDS_SHAPE, Land, SectionBody
from plumbline.processing_provider.geophysics.sections.fields import SectionField, Traverse

X = np.arange(0, 5001, 25.0)
LEVEL, HILLS = Land(X, 0 * X), Land(X, 300 + 120 * np.sin(X / 600))
ROCK, KINDS = Rock(350, 0.03, (0.5, -1.0, 0.7)), st.sampled_from([None, MAIN])
BOX = [(2000, -100), (2400, -100), (2400, -700), (2000, -700)]


def body(corners, rock=ROCK, **more):
    return SectionBody([[np.array(corners, float)]], rock, **more)


def traverse(main=MAIN, land=LEVEL, height=60.0, azimuth=90.0):
    return Traverse(X, land.ground + height, np.full(len(X), np.nan), azimuth, main)


def read(bodies, main=MAIN, land=LEVEL, height=60.0, noise=0.005, seed=0):
    """With a sloping regional."""
    clean = SectionField(own := traverse(main, land, height), land).of(bodies)
    errors = noise * np.random.default_rng(seed).normal(size=len(X)) + X / 20_000 + 3
    return replace(own, values=clean + np.ptp(clean) * errors)


def dike(middle, top, width, dip, bottom=-1500):
    lean = (top - bottom) / np.tan(np.radians(dip))
    return [
        (middle + side * width / 2 + down * lean, (top, bottom)[down])
        for side, down in ((-1, 0), (1, 0), (1, 1), (-1, 1))
    ]


@given(st.floats(0, 360), st.floats(20, 160), st.floats(-900, 900), st.sampled_from([0.03, 2]), KINDS)
def test_an_oblique_offset_body_is_a_prism(azimuth, crossing, offset, susceptibility, main):
    rock, own = replace(ROCK, susceptibility=susceptibility), traverse(main, HILLS, azimuth=azimuth)
    drawn = body(BOX, rock, strike_length=800, offset=offset, strike=azimuth - crossing)
    along, strike = (np.array([np.sin(turn), np.cos(turn)]) for turn in np.radians([azimuth, azimuth - crossing]))
    middle = offset / np.sin(np.radians(crossing))
    ring = np.array(
        [x * along + (middle + end) * strike for x, end in ((2000, -400), (2400, -400), (2400, 400), (2000, 400))]
    )
    expected = models.predict([Prism([ring], -100, -700, rock)], Observations.along(X, azimuth, own.elevation), main)
    assert SectionField(own, HILLS).of([drawn]) == pytest.approx(expected, abs=1e-6 * np.ptp(expected))


@given(st.floats(0, 360), st.floats(20, 160), KINDS)
def test_an_endless_body_is_a_very_long_one(azimuth, crossing, main):
    drawn = SectionBody(
        [[np.array(dike(2000, -80, 500, 50), float), np.array(dike(2200, -300, 90, 50, -600), float)]],
        ROCK,
        strike=azimuth + crossing,
    )
    field = SectionField(traverse(main, azimuth=azimuth), LEVEL)
    expected = field.of([replace(drawn, strike_length=4e6)])
    assert field.of([drawn]) == pytest.approx(expected, abs=1e-4 * np.ptp(expected))


@given(st.integers(0, 999), st.sampled_from([np.inf, 900]), KINDS)
def test_moving_corners_gives_what_a_fresh_sum_gives(seed, length, main):
    turn, draw = np.arange(12) * np.pi / 6, np.random.default_rng(seed)
    ring, field = (
        np.column_stack([2500 + 600 * np.cos(turn), 300 * np.sin(turn) - 500]),
        SectionField(traverse(main), LEVEL),
    )
    for _ in range(4):
        ring[draw.integers(12)] += draw.normal(0, 30, 2)
        moved = field.of([drawn := body(ring, strike_length=length)])
    assert moved == pytest.approx(SectionField(traverse(main), LEVEL).of([drawn]), abs=1e-9 * np.ptp(moved))


def test_a_layer_that_reaches_both_ends_is_an_endless_slab():
    layer = body([(0, -100), (5000, -100), (5000, -300), (0, -300)])
    assert SectionField(traverse(None), LEVEL).of([layer]) == pytest.approx(2 * np.pi * 6.6743e-6 * 350 * 200, rel=1e-4)
    cut = SectionField(traverse(None), replace(LEVEL, runs_on=False)).of([layer])
    assert cut == pytest.approx(LongBody(layer.parts[0], ROCK).predict(Observations(X, 0 * X, 60.0)))
    assert not LEVEL.open_ends(np.array(dike(4500, -80, 100, 40))).any()


def test_a_body_drawn_into_the_air_is_cut_by_the_ground():
    inside = (X >= 1000) & (X <= 3000)
    outline = np.vstack([np.column_stack([X, HILLS.ground])[inside], [(3000, -200), (1000, -200)]])
    own = traverse(None, HILLS, 0.0)
    expected = LongBody([outline], ROCK).predict(Observations(X, 0 * X, own.elevation + 0.01))
    drawn = body([(1000, 900), (3000, 900), (3000, -200), (1000, -200)])
    assert SectionField(own, HILLS).of([drawn]) == pytest.approx(expected, abs=1e-6)
    with pytest.raises(InputError, match="inside a body"):
        SectionField(own, replace(HILLS, is_known=False, ground=HILLS.ground + 700)).of([drawn])


@pytest.mark.parametrize("dip", [50, 120])
def test_a_dike_is_found_from_a_poor_start(dip):
    data = read([body(dike(2500, 120, 300, dip), Rock(0, 0.06))], land=HILLS)
    found = fitting.fit([body(dike(2620, 20, 250, 90), Rock(0, 0.02))], [data], HILLS)
    upper, lower = found.bodies[0].parts[0][0].reshape(2, 2, 2).mean(axis=1)
    assert upper == pytest.approx([2500, 120], abs=12)
    assert np.degrees(np.arctan2(upper[1] - lower[1], lower[0] - upper[0])) == pytest.approx(dip, abs=3)
    assert abs(found.bodies[0].rock.susceptibility - 0.06) < 3 * found.rock_errors[0, 1] < 0.03
    assert found.corners[0][:2, 3].max() < 0.2 * found.corners[0][2:, 3].min()


def basin(depths, rock=Rock(-400), **more):  # noqa: B008
    x = np.linspace(1000, 4000, len(depths) + 2)
    return body(np.column_stack([x, HILLS.at(x) - np.pad(depths, 1)]), rock, **more)


def test_a_basins_rim_stays_on_the_hills_and_its_floor_is_found():
    true = basin([300, 520, 450, 200])
    found = fitting.fit([basin([250.0] * 4, fixed=HOLDS_ROCK)], [read([true], None, HILLS, 0, 0.001)], HILLS)
    ring, expected = found.bodies[0].parts[0][0], true.parts[0][0]
    assert rms(np.interp(X, *ring.T) - np.interp(X, *expected.T)) < 8 and found.bodies[0].rock.density == -400
    assert ring[[0, -1], 1] == pytest.approx(HILLS.at(ring[[0, -1], 0])) and np.isnan(found.rock_errors).all()


def test_a_well_gives_the_density_that_the_data_cannot():
    true, start = basin([300, 520, 450, 200]), basin([200, 350, 300, 150], Rock(-600))
    data, depth = read([true], None, HILLS, 0, 0.02), HILLS.at(2400) - np.interp(2400, *true.parts[0][0].T)
    for is_least in (False, True):
        found = fitting.fit(
            [start], [data], HILLS, 1, fitting.Contacts(np.array([2400.0]), np.array([depth]), np.array([is_least]))
        )
        reached = HILLS.at(2400) - np.interp(2400, *found.bodies[0].parts[0][0].T)
        assert depth - 3 < reached < (np.inf if is_least else depth + 3)
        assert is_least or found.bodies[0].rock.density == pytest.approx(-400, rel=0.05)


def test_bodies_that_touch_stay_closed_and_a_fixed_one_holds_their_corners():
    def blocks(contact, fixed=0):
        west = body([(1500, -100), (contact, -100), (contact, -900), (1500, -900)], Rock(300), fixed=fixed)
        return [west, body([(contact, -300), (3500, -300), (3500, -900), (contact, -900)], Rock(-200))]

    data = read(blocks(2700), None)
    west, east = (one.parts[0][0] for one in fitting.fit(blocks(2400), [data], LEVEL).bodies)
    assert (
        len(west) == 5 and west[[2, 3]].tolist() == east[[0, 3]].tolist() and west[2, 0] == pytest.approx(2700, abs=80)
    )
    _, east = (one.parts[0][0] for one in fitting.fit(blocks(2400, HOLDS_SHAPE), [data], LEVEL).bodies)
    assert east[[0, 3]].tolist() == [[2400, -300], [2400, -900]] and east[1].tolist() != [3500, -300]


def test_gravity_and_magnetics_together_tell_more_than_either():
    true, start = (
        body(dike(2500, -150, 400, 60, -900), Rock(300, 0.04)),
        body(dike(2450, -220, 300, 80, -1200), Rock(200, 0.02)),
    )
    both = [read([true], MAIN, noise=0.02), read([true], None, height=0, noise=0.02, seed=1)]
    joint, *alone = (fitting.fit([start], data, LEVEL) for data in (both, both[:1], both[1:]))
    assert [joint.bodies[0].rock.density, joint.bodies[0].rock.susceptibility] == pytest.approx([300, 0.04], rel=0.2)
    assert all(joint.corners[0][:, 2:].sum() < one.corners[0][:, 2:].sum() for one in alone)
    assert alone[0].bodies[0].rock.density == 200 and alone[1].bodies[0].rock.susceptibility == 0.02


@pytest.mark.parametrize("seed", range(4))
def test_data_that_no_such_body_fits_leave_it_simple_and_under_the_ground(seed):
    draw, turn = np.random.default_rng(seed), np.arange(8) * np.pi / 4
    data = replace(traverse(MAIN, HILLS), values=np.cumsum(draw.normal(size=len(X))) * 30)
    start = body(np.column_stack([2500 + 900 * np.cos(turn), 100 * np.sin(turn) + 40]), Rock(0, 0.02))
    [[ring]] = fitting.fit([start], [data], HILLS).bodies[0].parts
    assert outlines.is_simple([ring]) and outlines.signed_area(ring) > 0 and np.all(ring[:, 1] < HILLS.at(ring[:, 0]))


def test_where_the_data_say_nothing_the_drawing_stays():
    seen, unseen = (
        body(dike(1500, -100, 200, 70), Rock(0, 0.05)),
        body(dike(4000, -200, 300, 90), Rock(300), fixed=HOLDS_ROCK),
    )
    found = fitting.fit([replace(seen, rock=Rock(0, 0.03)), unseen], [read([seen])], LEVEL)
    assert found.bodies[1].parts[0][0] == pytest.approx(unseen.parts[0][0], abs=1e-3)


def test_the_errors_hold_over_many_draws_of_the_noise():
    """Of a basin with one buried corner, which the data fix better than the drawing does."""
    true, misses = basin([500], fixed=HOLDS_ROCK), []
    for seed in range(12):
        found = fitting.fit([basin([380], fixed=HOLDS_ROCK)], [read([true], None, HILLS, 0, 0.01, seed)], HILLS)
        misses += list((found.corners[0][1, :2] - true.parts[0][0][1]) / found.corners[0][1, 2:])
    assert 0.6 < rms(misses) < 1.4


@pytest.mark.parametrize(
    ("drawn", "words"),
    [
        (body([BOX[0], BOX[2], BOX[1], BOX[3]]), "crosses itself"),
        (body(BOX, fixed=3), "nothing to fit"),
        (body(BOX, strike=265), "along the line"),
    ],
)
def test_a_drawing_that_cannot_be_fitted_is_refused(drawn, words):
    with pytest.raises(InputError, match=words):
        fitting.fit([drawn], [read([body(BOX)])], LEVEL)


def test_a_corner_on_anothers_edge_is_shared():
    corners = Corners.of([body(BOX), body([(2400, -300), (3000, -300), (2400, -500)])])
    assert len(corners.places) == 7 and corners.places[corners.of_body(0)][2:4].tolist() == [[2400, -300], [2400, -500]]
