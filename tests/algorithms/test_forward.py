"""Forward models against Harmonica and closed forms. The other tests take them as their truth."""

import harmonica
import numpy as np
import pytest
from bodies import ANGLES, MAIN, Section, cells, prism, slab, sphere
from hypothesis import given
from hypothesis import strategies as st
from support import (
    EAST,
    NORTH,
    TRUE_METRES,
    Log,
    fresh,
    line,
    polygon,
    read_features,
    read_raster,
    refusal,
    run,
    write_features,
    write_grid,
    write_stations,
)

from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward.bodies import Prism, Rock

ROCK = Rock(350, 0.03, (0.5, -1.0, 0.7))
X, Y = cells(12, 17, 100.0)
UP = np.array([1, 1, -1])


def harmonica_prisms(boxes, main, elevation=0 * X):
    places = (X, Y, elevation)
    if main is None:
        return harmonica.prism_gravity(places, boxes, [ROCK.density] * len(boxes), "g_z", parallel=False)
    magnetisation = tuple(np.full(len(boxes), part) for part in ROCK.magnetisation(main) * UP)
    return np.tensordot(main.unit * UP, harmonica.prism_magnetic(places, boxes, magnetisation, "b", parallel=False), 1)


@pytest.mark.parametrize("main", [None, MAIN])
@pytest.mark.parametrize("turn", [1, -1])
def test_prism_with_a_hole_matches_harmonica(main, turn):
    outer, hole = (
        np.array([(w, s), (e, s), (e, n), (w, n)], float)[::turn]
        for w, e, s, n in ((300, 1000, 200, 700), (500, 600, 300, 500))
    )
    expected = harmonica_prisms([(300, 1000, 200, 700, -900, -150)], main) - harmonica_prisms(
        [(500, 600, 300, 500, -900, -150)], main
    )
    assert prism([outer, hole], 150, 900, ROCK).field(X, Y, main) == pytest.approx(expected, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("main", [None, MAIN])
def test_oblique_edges_add_up_to_the_box(main):
    halves = [[(300, 200), (1000, 200), (1000, 700)], [(300, 200), (1000, 700), (300, 700)]]
    total = sum(prism([np.array(half, float)], 150, 900, ROCK).field(X, Y, main) for half in halves)
    assert total == pytest.approx(harmonica_prisms([(300, 1000, 200, 700, -900, -150)], main), rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("main", [None, MAIN])
@pytest.mark.parametrize("dip", [90, 90 - 1e-7])
def test_a_prism_in_a_hill_matches_harmonica_above_beside_and_below_it(main, dip):
    hill = 900 * np.exp(-((X - 650) ** 2 + (Y - 450) ** 2) / 450**2)
    body = Prism([np.array([(520, 330), (770, 330), (770, 560), (520, 560)], float)], 600, 150, ROCK, dip, 40)
    expected = harmonica_prisms([(520, 770, 330, 560, 150, 600)], main, hill)
    assert body.predict(Observations(X, Y, hill), main) == pytest.approx(expected, rel=1e-6, abs=1e-6)


def test_sphere_matches_harmonica():
    body, volume, places = sphere(700, 400, 300, ROCK), 4 / 3 * np.pi * 100**3, (X, Y, 0 * X)
    gravity = harmonica.point_gravity(places, (700, 400, -300), ROCK.density * volume, "g_z", parallel=False)
    field = harmonica.dipole_magnetic(
        places, (700, 400, -300), tuple(ROCK.magnetisation(MAIN) * UP * volume), "b", parallel=False
    )
    assert body.field(X, Y, None) == pytest.approx(gravity, rel=1e-6)
    assert body.field(X, Y, MAIN) == pytest.approx(np.tensordot(MAIN.unit * UP, field, 1), rel=1e-6)


@pytest.mark.parametrize("main", [None, MAIN])
@pytest.mark.parametrize("azimuth", [90, 25])
def test_section_matches_a_very_long_prism(main, azimuth):
    along, angle = np.linspace(-1500, 1500, 31), np.radians(azimuth)
    expected = slab(0, 0, 400, 2e6, 120, 700, azimuth - 90, ROCK).field(
        along * np.sin(angle), along * np.cos(angle), main
    )
    section = Section([np.array([(-200, 120), (200, 120), (200, 700), (-200, 700)], float)], ROCK)
    assert section.field(along, azimuth, main) == pytest.approx(expected, rel=1e-4, abs=1e-3)


def test_drawn_prism_leaves_no_misfit_and_a_wrong_depth_does():
    data = write_grid(slab(650, 450, 700, 500, 230, 980, rock=Rock(0, 0.05)).field(X, Y, MAIN) + 77, 100.0)
    misfits = []
    for top in (150, 250):
        bodies = write_features(
            [polygon((300, 200), (1000, 200), (1000, 700), (300, 700))], top=[top], bottom=[900], suscept=[0.05]
        )
        run("gridforward", BODIES=bodies, INPUT=data, SENSOR_HEIGHT=80, MISFIT=(misfit := fresh(".tif")), **ANGLES)
        misfits.append(np.abs(read_raster(misfit)).max())
    assert misfits[0] < 0.05 and misfits[1] > 30


def test_sphere_on_an_extent_with_noise():
    bodies = write_stations([500], [400], depth=[300], radius=[100], density=[400])
    given = {
        "BODIES": bodies,
        "FIELD_TYPE": 1,
        "CELL_SIZE": 20,
        "EXTENT": f"{EAST},{EAST + 1000},{NORTH},{NORTH + 800}",
    }
    clean, noisy = (read_raster(run("gridforward", NOISE=noise, **given)) for noise in (0, 0.01))
    assert clean.max() == pytest.approx(6.6743e-6 * 400 * 4 / 3 * np.pi * 100**3 / 300**2, rel=1e-5)
    assert np.std(noisy - clean) == pytest.approx(0.01, rel=0.1)


@pytest.mark.parametrize("down", [1, -1])
def test_profile_model_with_and_without_readings(down):
    corners = [(800, 100), (1100, 150), (900, 600)]
    bodies = write_features([polygon(*[(x, down * z) for x, z in corners], origin=(0, 0))], TRUE_METRES, suscept=[0.03])
    given = {"BODIES": bodies, "SPACING": 20, **ANGLES}
    bare = read_features(run("profileforward", PROFILES=write_features([line((0, 0), (2000, 0))]), **given))
    expected = Section([np.array(corners, float)], Rock(0, 0.03)).field(bare["distance"], 90, MAIN)
    assert bare["value"] == pytest.approx(expected, abs=0.05) and "misfit" not in bare
    log, stations = Log(), write_stations(bare["distance"], value=expected + 500)
    assert (
        np.abs(
            read_features(run("profileforward", log, PROFILES=stations, REPORT=fresh(".html"), **given))["misfit"]
        ).max()
        < 0.05
    )


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"depth": [50], "radius": [100], "density": [1]}, "above the sensor"),
        ({"depth": [500], "density": [1]}, "has no radius"),
        ({"depth": [500], "radius": [100]}, "has no density"),
    ],
)
def test_impossible_bodies_are_refused(columns, words):
    assert words in refusal(
        "gridforward", BODIES=write_stations([0], [0], **columns), INPUT=write_grid(X), FIELD_TYPE=1
    )


@pytest.mark.parametrize("main", [None, MAIN])
def test_a_dipping_prism_matches_a_staircase_of_harmonica_prisms(main):
    edges, lean = np.linspace(150, 600, 301), np.array([np.sin(2.0), np.cos(2.0)]) / np.tan(np.radians(50))
    shifts = np.outer((edges[1:] + edges[:-1]) / 2 - 150, lean)
    steps = [(300 + e, 700 + e, 400 + n, 700 + n, -low, -high) for (e, n), high, low in zip(shifts, edges, edges[1:])]
    top = np.array([(300, 400), (700, 400), (700, 700), (300, 700)], float)
    expected = harmonica_prisms(steps, main)
    found = prism([top], 150, 600, ROCK, 50, np.degrees(2.0)).field(X, Y, main)
    assert found == pytest.approx(expected, abs=1e-4 * np.ptp(expected))


@given(st.integers(0, 999), st.sampled_from([None, MAIN]))
def test_a_prism_that_dips_at_90_is_a_vertical_one(seed, main):
    draw = np.random.default_rng(seed)
    outline = draw.uniform(200, 500, 7) * np.exp(1j * np.linspace(0, 2 * np.pi, 8)[:-1] * draw.choice([-1, 1]))
    rings = [np.stack([ring.real + 800, ring.imag + 600], axis=1) for ring in (outline, outline / 4)]
    expected = prism(rings, 80, 500, ROCK).field(X, Y, main)
    found = prism(rings, 80, 500, ROCK, 90, draw.uniform(0, 360)).field(X, Y, main)
    assert found == pytest.approx(expected, abs=1e-6 * np.ptp(expected))


def test_dip_fields_lean_the_body_and_bad_ones_are_named():
    def model(**dips):
        shape = polygon((500, -1e5), (600, -1e5), (600, 1e5), (500, 1e5))
        bodies = write_features([shape], top=[100], bottom=[500], density=[300], **dips)
        return {"BODIES": bodies, "INPUT": write_grid(X, 100.0), "FIELD_TYPE": 1}

    section = Section([np.array([(500, 100), (600, 100), (1000, 500), (900, 500)], float)], Rock(300))
    leaning = read_raster(run("gridforward", **model(dip=[45], dip_dir=[90])))
    assert leaning[5] == pytest.approx(section.field(X[0], 90, None), rel=2e-3)
    assert "has no dip_dir" in refusal("gridforward", **model(dip=[45]))
    assert "dips at 0°" in refusal("gridforward", **model(dip=[0], dip_dir=[90]))
