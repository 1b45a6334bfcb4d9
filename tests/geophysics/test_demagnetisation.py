"""Ellipsoids against sums of points, and self-demagnetisation against closed forms and a lattice of dipoles."""

import numpy as np
import pytest
from bodies import MAIN
from hypothesis import given
from hypothesis import strategies as st

from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward import ellipsoids, models
from plumbline.processing_provider.geophysics.forward.bodies import Ellipsoid, LongBody, Prism, Rock, Sphere

READINGS = Observations(*np.random.default_rng(1).uniform(-900, 900, (2, 30)), 20.0)
SIZES = st.floats(1, 1000)


@pytest.mark.parametrize("main", [None, MAIN], ids=["gravity", "magnetic"])
def test_an_ellipsoid_is_the_sum_of_its_points(main):
    body = Ellipsoid(np.array([50.0, -20.0]), -320, 700, 120, 400, Rock(400, 0.05, (1, -2, 0.5)), 50, 130, 25)
    (radii, by_radius), (heights, by_height) = (np.polynomial.legendre.leggauss(count) for count in (8, 14))
    total = 0
    for (radius, height, turn), weight in zip(
        np.stack(np.meshgrid((radii + 1) / 2, heights, np.arange(20) * np.pi / 10, indexing="ij"), -1).reshape(-1, 3),
        np.repeat(np.outer(by_radius, by_height), 20),
    ):
        east, north, down = body.axes @ (
            radius * np.array([*np.sqrt(1 - height**2) * np.array([np.cos(turn), np.sin(turn)]), height])
        )
        volume = weight * radius**2 / 2 * np.pi / 10 * abs(np.linalg.det(body.axes))
        point = Sphere(body.centre + (east, north), down - body.elevation, 1.0, body.rock)
        total = total + volume / (4 / 3 * np.pi) * point.predict(READINGS, main)
    assert body.predict(READINGS, main) == pytest.approx(total, abs=1e-4 * np.abs(total).max())


def test_a_reading_inside_an_ellipsoid_is_refused():
    with pytest.raises(InputError, match="inside"):
        Ellipsoid(np.zeros(2), 0, 3000, 3000, 100, Rock(100), 0).predict(READINGS)


@given(SIZES, SIZES, SIZES)
def test_the_factors_sum_to_one_and_are_least_along_the_longest_axis(a, b, c):
    factors = np.diag(ellipsoids.demagnetising_tensor(np.diag([a, b, c]) ** 2))
    assert factors.sum() == pytest.approx(1, abs=2e-3) and factors[np.argmax([a, b, c])] <= factors.min() + 1e-9


def test_a_prolate_spheroid_has_its_closed_form():
    root = np.sqrt(5**2 - 1)
    expected = (5 / root * np.log(5 + root) - 1) / root**2
    assert ellipsoids.demagnetising_tensor(np.diag([25.0, 1, 1]))[0, 0] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("susceptibility", "share"), [(0.1, 1), (1, 3 / 4), (6, 1 / 3)])
def test_a_strong_sphere_keeps_three_parts_in_three_plus_its_susceptibility(susceptibility, share):
    body = Sphere(np.zeros(2), 300, 100, Rock(0, susceptibility, (1, 2, 3)))
    assert models.predict([body], READINGS, MAIN) == pytest.approx(share * body.predict(READINGS, MAIN))


def test_a_long_cylinder_keeps_two_parts_in_two_plus_its_susceptibility():
    turn = np.arange(40) * np.pi / 20
    body = LongBody([np.column_stack([50 * np.cos(turn), 50 * np.sin(turn) - 300])], Rock(0, 4), 70)
    assert models.predict([body], READINGS, MAIN) == pytest.approx(body.predict(READINGS, MAIN) / 3, rel=1e-3)


def test_a_strong_slab_is_magnetised_nearly_as_a_lattice_of_dipoles_is():
    """Each cube feels all the others, and demagnetises itself by a third."""
    cubes = np.indices((14, 3, 9)).reshape(3, -1).T * 1.0
    apart = cubes[:, None] - cubes
    squared = np.sum(apart**2, axis=2)[..., None, None] + np.where(np.eye(len(cubes)), np.inf, 0)[..., None, None]
    felt = (3 * apart[..., None] * apart[..., None, :] / squared - np.eye(3)) / squared**1.5 / (4 * np.pi)
    system = (1 + 1 / 3) * np.eye(cubes.size) - felt.swapaxes(1, 2).reshape(cubes.size, -1)
    rock = Rock(0, 1)
    expected = np.linalg.solve(system, np.tile(rock.magnetisation(MAIN), len(cubes))).reshape(-1, 3).mean(axis=0)
    slab = Prism([np.array([(0.0, 0), (14, 0), (14, 3), (0, 3)])], 0, -9, rock)
    assert np.linalg.norm(slab.demagnetised(MAIN).rock.remanence - expected) < 0.03 * np.linalg.norm(expected)
    assert np.linalg.norm(rock.magnetisation(MAIN) - expected) > 0.25 * np.linalg.norm(expected)
