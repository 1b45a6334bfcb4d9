"""Bodies at any elevation: Jacobians against differences, and the ideal sources against finite bodies."""

import numpy as np
import pytest
from bodies import MAIN
from hypothesis import given
from hypothesis import strategies as st

from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.core.samples import Grid, Profile
from plumbline.processing_provider.geophysics.core.solutions import GRAVITY, MAGNETIC
from plumbline.processing_provider.geophysics.forward import ideal_sources
from plumbline.processing_provider.geophysics.forward.bodies import Ellipsoid, LongBody, Prism, Rock, Sphere
from plumbline.processing_provider.geophysics.forward.ideal_sources import SHAPES, IdealSources, form_of
from plumbline.processing_provider.geophysics.surveys.equivalent_sources import EquivalentSources

ROCK = Rock(350, 0.03, (0.5, -1.0, 0.7))
OUTLINE = np.array([(-200, -100), (250, -150), (180, 220), (-120, 160)], float)
WEDGE = np.array([(-150, 420), (200, 380), (60, -100), (-150, 420)], float)
BODIES = {
    "sphere": Sphere(np.array([30.0, -60.0]), 180, 90, ROCK, ground=450),
    "upright prism": Prism([OUTLINE, OUTLINE / 5], 400, -100, ROCK),
    "dipping prism": Prism([OUTLINE], 400, -100, ROCK, 55, 130),
    "ellipsoid": Ellipsoid(np.array([30.0, -60.0]), 280, 500, 90, 300, ROCK, 55, 130, 20),
    "long body": LongBody([WEDGE], ROCK, 70),
}
KINDS = pytest.mark.parametrize("main", [None, MAIN], ids=["gravity", "magnetic"])


def over_a_hill(seed, count=40):
    """On its flanks the readings are lower than the bodies' tops."""
    east, north = np.random.default_rng(seed).uniform(-1500, 1500, (2, count))
    return Observations(east, north, 250 + 350 * np.exp(-(((east * np.sin(1.22) + north * np.cos(1.22)) / 700) ** 2)))


@KINDS
@pytest.mark.parametrize("name", BODIES)
def test_each_jacobian_matches_central_differences(name, main):
    body, readings = BODIES[name], over_a_hill(1)
    values, jacobian = np.array(list(body.parameters().values())), body.jacobian(readings, main)
    assert jacobian.shape == (40, len(values)) and readings.elevation.min() < 300
    size = np.abs(body.predict(readings, main)).max()
    for step, column in zip(0.01 * np.eye(len(values)), jacobian.T):
        ahead, behind = (body.with_parameters(values + side * step).predict(readings, main) for side in (1, -1))
        assert column == pytest.approx((ahead - behind) / 0.02, rel=1e-4, abs=1e-7 * size)


@KINDS
@pytest.mark.parametrize("name", BODIES)
@given(st.integers(0, 99), st.floats(-3000, 3000))
def test_only_the_distance_from_the_body_counts(name, main, seed, rise):
    body, readings = BODIES[name], over_a_hill(seed, 8)
    is_height = [key.startswith(("elevation", "top", "bottom")) for key in body.parameters()]
    raised = body.with_parameters(np.array(list(body.parameters().values())) + rise * np.array(is_height))
    higher = Observations(readings.east, readings.north, readings.elevation + rise)
    assert raised.predict(higher, main) == pytest.approx(body.predict(readings, main), rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("name", BODIES)
def test_a_reading_inside_a_body_is_refused_and_one_under_it_is_pulled_up(name):
    with pytest.raises(InputError, match="inside a body"):
        BODIES[name].predict(Observations(np.array([70.0]), np.array([-60.0]), 300.0))
    assert BODIES[name].predict(Observations(np.array([70.0]), np.array([-60.0]), -500.0)) < 0


def test_a_prism_given_by_depths_is_refused():
    with pytest.raises(InputError, match="elevations"):
        Prism([OUTLINE], 100, 500, ROCK)


def test_samples_give_their_readings_at_the_sensor():
    sensor = np.arange(6.0).reshape(2, 3)
    grid = Grid(10 * sensor, np.array([[0.0, 20.0], [50.0, 0.0]]), sensor=sensor)
    assert grid.observations().table()[-1] == pytest.approx([100, 20, 5, 50])
    profile = Profile(np.ones(4), np.array([[10.0]]), sensor=np.arange(4.0), azimuth=180)
    assert profile.observations(5).table()[-1] == pytest.approx([0, -35, 3, 1])


@pytest.mark.parametrize(("main", "field_type"), [(None, GRAVITY), (MAIN, MAGNETIC)])
@pytest.mark.parametrize("compact", [True, False])
def test_an_ideal_source_spans_the_field_of_its_body_under_a_draped_sensor(compact, main, field_type):
    east, north = np.random.default_rng(2).uniform(-3, 3, (2, 60))
    readings, turn = Observations(east, north * compact, 0.4 * np.sin(east)), np.arange(90) * np.pi / 45
    cylinder = LongBody([np.stack([0.2 + 0.1 * np.cos(turn), 0.1 * np.sin(turn) - 1.3], axis=1)], ROCK)
    field = (Sphere(np.array([0.2, 0.0]), 1.3, 0.1, ROCK) if compact else cylinder).predict(readings, main)
    shape, points = SHAPES[form_of(compact, 2 + compact)], np.array([east, north][: 1 + compact])[:, None]

    def unexplained(elevations):
        columns = IdealSources(shape, np.array([[0.2, np.log(1.3), 0, 0]]), points, field_type, elevations).columns[0].T
        return np.std(field - columns @ np.linalg.lstsq(columns, field, rcond=None)[0]) / np.std(field)

    assert unexplained(readings.elevation) < 1e-6 and unexplained(0.0) > 0.03


@pytest.mark.parametrize("field_type", [GRAVITY, MAGNETIC])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_jacobian_of_ideal_sources_matches_central_differences(shape, field_type):
    draw = np.random.default_rng(3)
    points, elevations = draw.uniform(-3, 3, (2, 2, 30)), draw.uniform(-0.2, 0.3, (2, 30))
    parameters = np.array([[0.1, 0.2, shape.start() + 0.03, 0.4], [-0.3, -0.1, shape.start() - 0.07, 1.1]])
    sources = IdealSources(shape, parameters, points, field_type, elevations)
    weights = draw.normal(size=(2, 1, sources.columns.shape[1]))
    free = [ideal_sources.OFFSET, ideal_sources.LOG_DEPTH, ideal_sources.EXTRA, ideal_sources.TURN]
    for step, found in zip(1e-5 * np.eye(4), np.moveaxis(sources.jacobian(weights, free), 1, 0)):
        ahead, behind = (
            IdealSources(shape, parameters + side * step, points, field_type, elevations).predict(weights)[:, 0]
            for side in (1, -1)
        )
        assert found == pytest.approx((ahead - behind) / 2e-5, abs=2e-4 * np.abs(found).max() + 1e-9)


def test_equivalent_sources_predict_scattered_places_at_their_own_elevations():
    body = Prism([OUTLINE], 100, -400, ROCK)
    east, north = np.meshgrid(np.arange(-1500, 1501, 25.0), np.arange(-1500, 1501, 100.0))
    flown = Observations(east, north, 380 + 60 * np.sin(east / 500) * np.cos(north / 700))
    sources = EquivalentSources(25, 100).fit(Observations(east, north, flown.elevation, body.predict(flown, MAIN)))
    wanted = Observations(*np.random.default_rng(4).uniform((-900, -900, 420), (900, 900, 600), (200, 3)).T)
    expected = body.predict(wanted, MAIN)
    assert sources.predict(wanted) == pytest.approx(expected, abs=0.01 * np.ptp(expected))
