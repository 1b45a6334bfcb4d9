"""The single methods on published scenes with noise, and on ore lenses under lines."""

import numpy as np
import pytest
from bodies import MAIN, Section, cells, long_body, prism, slab, sphere, with_noise
from support import Log, fresh, near, run, solved, write_grid, write_stations

from plumbline.processing_provider.geophysics.forward.bodies import Rock, Sphere
from plumbline.processing_provider.geophysics.forward.mainfield import MainField

CORNERS = [(50e3, 10e3, 1), (90e3, 8e3, -1), (120e3, 5e3, 1), (148e3, 5e3, -1), (170e3, 3.5e3, 1)]
LENSES = [(80, 90, 14, 40, 60), (200, 160, 10, 70, 50), (150, 280, 18, 55, 70)]  # east, north, top, dip, length


def block(seed):
    """8 km wide and 2 to 7 km down, with noise of 5% of each reading."""
    along = np.arange(81) * 500.0
    body = Section([np.array([(16, 2), (24, 2), (24, 7), (16, 7)]) * 1000.0], Rock(1000))
    values = body.field(along, 90, None) * (1 + 0.05 * np.random.default_rng(seed).normal(size=81))
    return {"PROFILES": write_stations(along, value=values), "FIELD_TYPE": 1}


@pytest.mark.parametrize("name", ["profilespectrum", "profileeuler"])
def test_a_noisy_block_gets_a_poor_answer_whose_error_holds(name):
    runs = [solved(name, **block(seed)) for seed in range(10)]
    assert sum(len(one["x"]) > 0 for one in runs) >= 9
    depth, error, quality = (np.concatenate([one[key] for one in runs]) for key in ("depth", "depth_err", "quality"))
    assert np.all(quality == 3) and np.mean(np.abs(depth - 2000) < 2 * error) > 0.85


@pytest.mark.parametrize("noise", [0, 0.02, 0.3])
def test_a_short_line_gives_no_segment_deeper_than_it_can_hold(noise):
    along, log = np.arange(117) * 500.0, Log()
    floor = [*zip(along, 3000 * np.exp(-(((along - 29e3) / 9e3) ** 2))), (58e3, 0), (0, 0)]
    values = Section([np.array(floor)], Rock(-350)).field(along, 90, None)
    given = {"PROFILES": write_stations(along, value=values + np.random.default_rng(1).normal(0, noise, 117))}
    assert np.all(solved("profilespectrum", **given, FIELD_TYPE=1)["depth"] < 3000)
    forced = solved("profilespectrum", log, **given, FIELD_TYPE=1, SEGMENTS=1, MIN_WAVELENGTH=7000)
    assert np.all(forced["quality"][forced["depth"] > 5850] == 3)


def basement(noise, seed=0):
    """Five contacts, after Baniamerian, Oskooi and Fedi (2016)."""
    along, values = np.arange(2000) * 100.0, np.random.default_rng(seed).normal(0, noise, 2000)
    for x, z, sign in CORNERS:
        ring = np.array([(x, z), (x + 1e9, z), (x + 1e9, z + 2e5), (x + 2e5, z + 2e5)])
        values += sign * Section([ring], Rock(0, 0.0113)).field(along, 0, MainField(45, 0, 50_000))
    return write_stations(0.0, along, value=values)


def errors_at_the_contacts(name, seeds, **given):
    """A contact that is missed counts as 1."""
    runs = [solved(name, PROFILES=basement(2.4, seed), **given) for seed in seeds]
    close = [[one["depth"][np.abs(one["y"] - x) < 0.6 * z] / z for x, z, _ in CORNERS] for one in runs]
    return np.array([[abs(np.median(ratio) - 1) if len(ratio) else 1 for ratio in row] for row in close])


@pytest.mark.parametrize(("name", "most"), [("profileelw", 0.3), ("profiledexp", 0.2), ("profileautodexp", 0.3)])
def test_five_noisy_contacts_with_no_index(name, most):
    assert errors_at_the_contacts(name, range(20, 25)).mean() < most


def test_elw_parts_five_clean_contacts_on_the_next_derivative():
    found = solved("profileelw", PROFILES=basement(0))
    assert found["depth"][np.argsort(found["y"])] == pytest.approx([z for _, z, _ in CORNERS], rel=0.15)
    assert set(found["order"]) == {1} and set(
        solved("profileelw", PROFILES=basement(0), CONTINUATION=200)["order"]
    ) == {0}


@pytest.mark.parametrize(("shape", "index"), [("contact", 0), ("dike", 1), ("cylinder", 2)])
def test_dexp_takes_its_index_from_the_scaling_function_and_shows_it(shape, index):
    along, report = np.arange(700) * 20.0, fresh(".html")
    values = with_noise(long_body(shape, 6130, 300).field(along, 90, MAIN), 0.005)
    found = solved("profiledexp", log := Log(), PROFILES=write_stations(along, value=values), REPORT=report)
    assert near(found, 6130, 0, 150) == pytest.approx(300, rel=0.1) and log.warned(f"{index}: 100%")
    assert f"m: N = {index}" in report.read_text(encoding="utf-8")


def test_dexp_gives_a_source_of_another_shape_its_own_index():
    along, sources = np.arange(900) * 20.0, {"dike": 4000, "cylinder": 9000}
    fields = [long_body(shape, at, 300).field(along, 90, MAIN) for shape, at in [*sources.items(), ("dike", 14_000)]]
    found = solved(
        "profiledexp", PROFILES=write_stations(along, value=with_noise(sum(one / np.ptp(one) for one in fields), 0.002))
    )
    assert [near(found, at, 0, 150) for at in sources.values()] == pytest.approx([300, 300], rel=0.08)
    assert [near(found, at, 0, 150, "si") for at in sources.values()] == [1, 2]


def test_automatic_dexp_parts_five_contacts():
    found = solved("profileautodexp", PROFILES=basement(0))
    assert found["depth"][np.argsort(found["y"])] == pytest.approx([z for _, z, _ in CORNERS], rel=0.1)


def test_automatic_dexp_finds_most_of_them_under_noise():
    errors = []
    for seed in range(6):
        found = solved("profileautodexp", PROFILES=basement(2.4, seed))
        x, z, _ = np.array(CORNERS)[np.abs(found["y"][:, None] - np.array(CORNERS)[:, 0]).argmin(axis=1)].T
        assert np.all(np.abs(found["y"] - x) < z / 2) and np.all(np.abs(found["depth"] - z) < 2.5 * found["depth_err"])
        errors += np.abs(found["depth"] / z - 1).tolist()
    assert len(errors) >= 20 and np.median(errors) < 0.15


@pytest.fixture(scope="module")
def lenses():
    x, y = (axis.ravel() for axis in np.meshgrid(np.arange(0, 300.0, 5), np.arange(0, 381, 20.0)))
    values = np.random.default_rng(0).normal(0, 5, x.size)
    for east, north, top, dip, length in LENSES:
        rings = slab(east, north, 8, length, 0, 1, 15).rings
        values += prism(rings, top, top + 50, Rock(0, 1.0), dip, 105).field(x, y, MAIN)
    return lambda: run("gridding", STATIONS=write_stations(x, y, value=values), VALUE_FIELD="value")


def test_aneul_and_spi_over_lenses(lenses):
    found = solved("gridaneul", INPUT=(source := lenses()))
    for east, north, top, *_ in LENSES[:2]:  # from high up they look like spheres at 39 and 35 m
        depth, error = (near(found, east, north, 35, name) for name in ("depth", "depth_err"))
        assert depth < 2 * top and depth - top < 2 * error
    edges = solved("gridspi", INPUT=source)["depth"]
    assert len(edges) < 4 and np.all(edges > 5)


@pytest.mark.parametrize("name", ["grideuler", "gridlocatedeuler", "gridaneul", "gridautodepth"])
def test_lenses_under_lines_are_taken_to_their_tops(lenses, name):
    found = solved(name, INPUT=lenses())
    assert np.mean([abs(near(found, east, north, 40) / top - 1) for east, north, top, *_ in LENSES]) < 0.4


@pytest.mark.parametrize("name", ["grideuler", "gridlocatedeuler"])
def test_a_sphere_under_the_same_lines_stays_at_its_centre(name):
    x, y = (axis.ravel() for axis in np.meshgrid(np.arange(0, 300.0, 5), np.arange(0, 381, 20.0)))
    values = with_noise(Sphere(np.array([150, 185]), 60, 10, Rock(0, 0.1)).field(x, y, MAIN), 0.002)
    found = solved(name, INPUT=run("gridding", STATIONS=write_stations(x, y, value=values)))
    assert near(found, 150, 185, 20) == pytest.approx(60, rel=0.1)


@pytest.mark.parametrize(("top", "is_gridded"), [(20, False), (45, False), (20, True)])
def test_the_spectrum_of_a_small_survey_gives_a_depth_whose_error_holds(top, is_gridded):
    x, y = cells(16, 31, 20)
    values = with_noise(slab(300, 150, 60, 200, top, 200, 80).field(x, y, MAIN), 0.003)
    source = write_grid(values, 20.0)
    if is_gridded:
        source = run("gridding", STATIONS=write_stations(x.ravel(), y.ravel(), value=values.ravel()), CELL_SIZE=5)
    found = solved("gridspectrum", INPUT=source)
    assert len(found["x"]) == 1 and abs(found["depth"] - top) < min(2 * found["depth_err"], top)


def test_the_spectrum_gives_both_ends(lenses):
    source, report = lenses(), fresh(".html")
    both = solved("gridspectrum", INPUT=source, BETA=1.5, SEGMENTS=1, REPORT=report)
    for beta, name in ((0, "depth_b0"), (2.9, "depth_b29")):
        assert both[name] == pytest.approx(solved("gridspectrum", INPUT=source, BETA=beta, SEGMENTS=1)["depth"])
    assert both["depth_b29"] < 14 < both["depth_b0"] and "a few narrow bodies" in report.read_text(encoding="utf-8")


def median_error(name, scene, place, **given):
    errors = []
    for seed in range(8):
        found = solved(name, **scene(seed), **given)
        close = np.hypot(found["x"] - place[0], found["y"] - place[1]) < 200
        errors.append(abs(np.median(found["depth"][close]) / 300 - 1) if close.any() else 1)
    return np.median(errors)


@pytest.mark.parametrize("given", [{}, {"CONTINUATION": 0, "STRUCTURAL_INDEX": 0, "WINDOW": 61}])
def test_euler_inversion_beats_deconvolution_on_a_noisy_contact(given):
    along = np.arange(700) * 20.0
    values, noise = long_body("contact", 6130, 300).field(along, 90, MAIN), 0.005 if given else 0.05

    def scene(seed):
        return {"PROFILES": write_stations(along, value=with_noise(values, noise, seed))}

    errors = [median_error("profile" + name, scene, (6130, 0), **given) for name in ("eulerinversion", "euler")]
    assert errors[0] < min(errors[1], 0.05)


def test_euler_inversion_at_a_given_height_finds_no_sources_in_an_anomalys_noisy_tail():
    along = np.arange(700) * 20.0
    stations = write_stations(along, value=with_noise(long_body("contact", 6130, 300).field(along, 90, MAIN), 0.005))
    found = solved("profileeulerinversion", PROFILES=stations, CONTINUATION=0, STRUCTURAL_INDEX=0, WINDOW=61)
    assert found["x"] == pytest.approx([6130], abs=40) and found["height"] == [0]


def test_euler_inversion_beats_deconvolution_on_a_noisy_grid_at_its_own_level():
    values = sphere(2000, 1800, 300).field(*cells(72, 80), MAIN)

    def scene(seed):
        return {"INPUT": write_grid(with_noise(values, 0.1, seed)), "CONTINUATION": 0, "WINDOW": 15}

    errors = [
        median_error("grid" + name, scene, (2000, 1800), STRUCTURAL_INDEX=3) for name in ("eulerinversion", "euler")
    ]
    assert errors[0] < min(errors[1], 0.05)
