"""The single methods' `depth_err` and `quality` predict their errors, on prisms, which the training's rock is not."""

import flown
import numpy as np
import pytest
from bodies import MAIN, cells, long_body, sphere, with_noise
from support import fresh, read_features, run, solved, write_grid, write_stations

from plumbline.processing_provider.geophysics.core.samples import Grid, Profile
from plumbline.processing_provider.geophysics.grading import grades, roughness

ALONG = np.arange(700) * 20.0
OF_CONTACTS = ("spi", "analyticdepth", "tiltdepth")


def body(shape, noise=0.0):
    return write_stations(ALONG, value=with_noise(long_body(shape, 6130, 300).field(ALONG, 90, MAIN), noise))


@pytest.mark.parametrize("name", [name for name in grades.METHODS if name not in ("spectrum", "tiltdepth")])
def test_a_clean_simple_body_is_good_and_its_error_small(name):
    found = solved(f"profile{name}", PROFILES=body("contact" if name in OF_CONTACTS else "dike"))
    best = np.argmin(np.abs(found["x"] - 6130) + np.abs(found["depth"] - 300))
    assert found["quality"][best] == 1 and abs(found["depth"][best] - 300) / 2 < found["depth_err"][best] < 75


@pytest.mark.parametrize("name", ["euler", "locatedeuler", "eulerinversion"])
def test_so_is_a_sphere_under_a_grid(name):
    found = solved(
        f"grid{name}", INPUT=write_grid(with_noise(sphere(2000, 1800, 300).field(*cells(72, 80), MAIN), 0.002))
    )
    best = np.argmin(found["depth_err"])
    assert found["quality"][best] == 1 and abs(found["depth"][best] - 300) / 2 < found["depth_err"][best] < 75


@pytest.mark.parametrize(("name", "given"), [("spi", {}), ("analyticdepth", {"STRUCTURAL_INDEX": 3})])
def test_a_depth_from_the_wrong_index_is_not_good(name, given):
    found = solved(f"profile{name}", PROFILES=body("dike", 0.001), **given)
    assert np.all(np.abs(found["depth"] / 300 - 1) > 0.4) and np.all(found["quality"] > 1)
    assert np.all(np.abs(found["depth"] - 300) < 2.5 * found["depth_err"])


@pytest.mark.parametrize("kind", ["grid", "profile"])
def test_on_rough_rock_the_errors_hold_and_the_grades_sort_them(kind):
    x, y, line, values = flown.flown()
    some = line % 3 == 0
    given = {"PROFILES": write_stations(x[some], y[some], value=values[some], profile=line[some])}
    given = {"INPUT": flown.gridded()} if kind == "grid" else given
    runs = [solved(kind + name, **given) for name in ("euler", "locatedeuler", "aneul", "spi", "elw", "dexp")]
    east, depth, error, quality = (
        np.concatenate([one[key] for one in runs]) for key in ("x", "depth", "depth_err", "quality")
    )
    miss = np.abs(depth - flown.top_at(east))
    assert len(miss) > 100 and np.mean(miss < 2 * error) > 0.85 and np.mean(miss < error / 2) < 0.7
    relative = miss / flown.top_at(east)
    assert np.median(relative[quality == 2]) < min(0.5, np.median(relative[quality == 3]))
    assert np.sum((quality == 1) & (relative > 0.25)) <= np.sum(quality == 1) / 2


def test_automatic_depths_candidates_are_graded_too():
    run("profileautodepth", PROFILES=body("dike", 0.002), CANDIDATES=(path := fresh(".gpkg")))
    found = read_features(path)
    assert (
        np.all(found["quality"][found["method"] == "locatedeuler"] == 1)
        and 1 not in found["quality"][found["method"] == "spi"]
    )


def test_roughness_is_the_fourth_differences_gain():
    """For a wave of phase step φ, a fourth difference has the gain (2 sin(φ / 2))⁴."""
    wave = Profile.regular(np.sin(2 * np.pi * ALONG / 470), 20.0)
    found = roughness.by_lag(wave, np.array([[7000.0]]), np.array([320.0]), 3.5)[0, 0]
    assert found == pytest.approx((2 * np.sin(np.pi * 320 * roughness.LAGS / 470)) ** 4 / np.sqrt(140), rel=0.08)
    values = np.random.default_rng(0).normal(0, 3, (90, 70))
    values[:30] = np.nan
    places = np.random.default_rng(1).uniform(0, 700, (200, 2))
    assert np.nanmedian(roughness.by_lag(Grid.regular(values, 10.0), places, np.full(200, 60.0), 1.0)) == pytest.approx(
        3, rel=0.1
    )


@pytest.mark.parametrize("kind", ["grid", "profile"])
def test_eulers_report_sets_heights_windows_and_indices_side_by_side(kind):
    given = {"PROFILES": body("dike", 0.002)}
    if kind == "grid":
        given = {"INPUT": write_grid(with_noise(sphere(2000, 1800, 300).field(*cells(72, 80), MAIN), 0.002))}
    plain = solved(f"{kind}euler", WINDOW=15, **given)
    assert solved(f"{kind}euler", WINDOW=15, REPORT=(report := fresh(".html")), **given)["depth"] == pytest.approx(
        plain["depth"]
    )
    text = report.read_text(encoding="utf-8")
    assert all(f"Index {index}, window {window}:" in text for index in (0, 1, 2) for window in (9, 15, 25))
    assert "Depth error against continuation height" in text
