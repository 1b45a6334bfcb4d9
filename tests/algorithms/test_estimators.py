"""Each estimator, through Processing, over ideal sources."""

import numpy as np
import pytest
from bodies import ANGLES, INDUCED, MAIN, REMANENT, Section, cells, long_body, slab, sphere, with_noise
from support import (
    Log,
    centre_of,
    fresh,
    line,
    near,
    polygon,
    read_features,
    read_raster,
    refusal,
    run,
    solved,
    write_features,
    write_grid,
    write_stations,
)

from plumbline.processing_provider.algorithms.estimators import ESTIMATORS
from plumbline.processing_provider.geophysics.forward.bodies import Rock

ALONG, (X, Y) = np.arange(700) * 20.0, cells()
INDEX = {"contact": 0, "dike": 1, "cylinder": 2, "pipe": 2, "sphere": 3}
NEED_THE_INDEX = {"euler", "analyticdepth", "dexp"}
# Misses that docs/choosing.md states: the metres that are given for a contact at 300, on a profile and on a grid.
# The gravity of a bottomless contact grows past the border, which biases derivatives. Noise spoils third derivatives.
MISSES = {
    ("euler", "gravity"): (217, 228),
    ("locatedeuler", "gravity"): (358, 369),
    ("aneul", "gravity"): (366, 357),
    ("analyticdepth", "gravity"): (266, 271),
    ("spi", "gravity"): (266, 266),
    ("ispi", "gravity"): (366, 341),
    ("elw", "gravity"): (None, 345),
    ("dexp", "gravity"): (229, 241),
    ("aneul", "remanent and noisy"): (None, 385),
    ("ispi", "remanent and noisy"): (None, 348),
}
LOCATING = [one for one in ESTIMATORS if one.name not in ("spectrum", "curiedepth")]
ONLY_FOR = {"spi": ["contact"], "werner": ["contact", "dike"], "tiltdepth": []}  # test_contacts.py has the last
# The main field, the rock, the noise, and the error allowed.
CONDITIONS = {
    "induced": (MAIN, INDUCED, 0, 0.05),
    "remanent and noisy": (MAIN, REMANENT, 0.005, 0.15),
    "gravity": (None, INDUCED, 0, 0.08),
}


def cases(kind, shapes):
    return [
        (one.name, shape)
        for one in LOCATING
        if kind in one.kinds
        for shape in shapes
        if shape in ONLY_FOR.get(one.name, shapes)
    ]


def expected_depth(name, shape, condition, is_grid, allowed):
    """The truth, or a known miss, which may neither grow nor be mended unnoticed."""
    miss = MISSES.get((name, condition), (None, None))[is_grid] if shape == "contact" else None
    return pytest.approx(miss, rel=0.03) if miss else pytest.approx(300, rel=allowed)


def settings(name, shape, main):
    index = INDEX[shape] - (main is None)
    return index, {"FIELD_TYPE": int(main is None), **({"STRUCTURAL_INDEX": index} if name in NEED_THE_INDEX else {})}


@pytest.mark.parametrize("condition", CONDITIONS)
@pytest.mark.parametrize(("name", "shape"), cases("profile", ["contact", "dike", "cylinder"]))
def test_on_a_profile(name, shape, condition):
    main, rock, noise, allowed = CONDITIONS[condition]
    index, given = settings(name, shape, main)
    values = with_noise(long_body(shape, 6130, 300, rock).field(ALONG, 90, main), noise)
    found = solved("profile" + name, PROFILES=write_stations(ALONG, value=values), **given)
    assert near(found, 6130, 0, 150) == expected_depth(name, shape, condition, False, allowed)
    assert near(found, 6130, 0, 150, "si") == pytest.approx(index, abs=0.45)


def solid(shape, rock):
    return {
        "contact": slab(3300 + 1e6 * np.cos(0.5), 2600 - 1e6 * np.sin(0.5), 2e6, 4e6, 300, 1e6, np.degrees(0.5), rock),
        "dike": slab(3300, 2600, 20, 1e6, 300, 1e5, np.degrees(0.5), rock),
        "pipe": slab(3300, 2600, 40, 40, 300, 1e5, 0, rock),
        "sphere": sphere(3300, 2600, 300, rock),
    }[shape]


@pytest.mark.parametrize("condition", CONDITIONS)
@pytest.mark.parametrize(("name", "shape"), cases("grid", ["contact", "dike", "pipe", "sphere"]))
def test_on_a_grid(name, shape, condition):
    main, rock, noise, allowed = CONDITIONS[condition]
    if main and INDEX[shape] > 1 and name not in ("autodepth", "euler", "locatedeuler", "eulerinversion", "elw"):
        allowed = 0.25  # these read the field at its peak, which lies off a compact magnetic source
    given = settings(name, shape, main)[1]
    found = solved("grid" + name, INPUT=write_grid(with_noise(solid(shape, rock).field(X, Y, main), noise)), **given)
    assert near(found, 3300, 2600, 500) == expected_depth(name, shape, condition, True, allowed)
    if (name, condition) == ("spi", "gravity"):  # its wavenumber breaks into summits, which have no strike
        assert np.isnan(found["strike"][np.hypot(found["x"] - 3300, found["y"] - 2600) <= 500]).all()
    elif INDEX[shape] < 2:
        assert near(found, 3300, 2600, 500, "strike") == pytest.approx(np.degrees(0.5), abs=3)


@pytest.mark.parametrize("name", [kind + one.name for one in LOCATING for kind in one.kinds])
def test_pure_noise_gives_nothing_and_says_why(name):
    noise, log = np.random.default_rng(5).normal(size=X.shape), Log()
    source = (
        {"INPUT": write_grid(noise)}
        if name.startswith("grid")
        else {"PROFILES": write_stations(ALONG, value=noise.ravel()[:700])}
    )
    source.update({"INCLINATION": 90} if name.endswith("tiltdepth") else {})
    assert len(solved(name, log, **source)["x"]) == 0
    assert log.warned("Rejected by each test")


def test_depths_are_below_ground_with_elevation_and_unit():
    geology = write_features(
        [
            polygon((0, 0), (3000, 0), (3000, 5000), (0, 5000)),
            polygon((3000, 0), (7000, 0), (7000, 5000), (3000, 5000)),
        ],
        name=["west", "east"],
    )
    given = {"SENSOR_HEIGHT": 80, "CONTINUATION": 120, "DEM": write_grid(1000 + X / 100), "GEOLOGY": geology}
    found = solved("gridlocatedeuler", INPUT=write_grid(solid("sphere", INDUCED).field(X, Y, MAIN)), **given)
    assert found["depth"] == pytest.approx([220], rel=0.02)
    assert found["elevation"] == pytest.approx(1033 - found["depth"], abs=0.2) and found["z"] == pytest.approx(
        found["elevation"]
    )
    assert list(found["unit"]) == ["east"] and np.isnan(found["strike"]).all()


def test_the_logged_choices_give_the_same_result_when_typed_back():
    log, source = Log(), write_grid(with_noise(solid("dike", INDUCED).field(X, Y, MAIN), 0.01))
    first = solved("grideuler", log, INPUT=source)
    assert np.array_equal(first["depth"], solved("grideuler", INPUT=source, **log.choices())["depth"])


def test_euler_keeps_off_gaps_and_refuses_too_large_a_window():
    values = np.where(np.abs(Y - 2600) < 500, np.nan, solid("dike", INDUCED).field(X, Y, MAIN))
    found = solved("grideuler", INPUT=write_grid(values), STRUCTURAL_INDEX=1)
    assert len(found["y"]) > 5 and np.abs(found["y"] - 2600).min() > 600
    assert "smaller than the window" in refusal("grideuler", INPUT=write_grid(values[:12]), WINDOW=21)


def test_an_oblique_line_gives_the_true_depth():
    given = {
        "INPUT": write_grid(slab(3500, 2600, 20, 1e6, 250, 1e5).field(X, Y, MAIN)),
        "PROFILES": write_features([line((1500, 600), (5500, 4600))]),
    }
    corrected, plain = (
        near(solved("profilelocatedeuler", STRIKE_CORRECTION=switch, **given), 3500, 2600, 200)
        for switch in (True, False)
    )
    assert corrected == pytest.approx(250, rel=0.04) and plain == pytest.approx(250 * 2**0.5, rel=0.04)


@pytest.mark.parametrize("dip", [50, 90, 120])
def test_spi_dip_and_susceptibility(dip):
    lean = 1e7 / np.tan(np.radians(dip))
    body = Section([np.array([(6130, 300), (1e9, 300), (1e9, 1e7), (6130 + lean, 1e7)])], Rock(0, 0.02))
    found = solved("profilespi", PROFILES=write_stations(ALONG, value=body.field(ALONG, 90, MAIN)), **ANGLES)
    assert near(found, 6130, 0, 100, "dip") == pytest.approx(dip, abs=3)
    assert near(found, 6130, 0, 100, "suscept") == pytest.approx(0.02, rel=0.07)


@pytest.mark.parametrize("beta", [0, 2.9])
def test_spectrum_of_a_random_layer(beta):
    k = np.hypot(*np.meshgrid(*[2 * np.pi * np.fft.fftfreq(256, 50)] * 2))
    spectrum = (
        np.fft.fft2(np.random.default_rng(2).normal(size=k.shape))
        * np.exp(-300 * k)
        * np.maximum(k, k[0, 1]) ** (-beta / 2)
    )
    source = write_grid(with_noise(np.fft.ifft2(spectrum).real, 0.002))
    assert solved("gridspectrum", INPUT=source, BETA=beta)["depth"] == pytest.approx([300], rel=0.1)
    moving = solved("gridspectrum", INPUT=source, BETA=beta, WINDOW_SIZE=6400, SEGMENTS=1)["depth"]
    assert len(moving) == 9 and np.median(moving) == pytest.approx(300, rel=0.15)


def test_dexp_image_has_true_depths_and_an_index_is_estimated():
    log, image = Log(), fresh(".tif")
    run(
        "profiledexp",
        log,
        PROFILES=write_stations(ALONG, value=long_body("dike", 6130, 300).field(ALONG, 90, MAIN)),
        IMAGE=image,
    )
    values = read_raster(image)
    assert centre_of(image, *np.unravel_index(np.nanargmax(values), values.shape)) == pytest.approx(
        (6130, -300), abs=20
    )
    assert log.warned("scaling function gives 1")


def test_worms_follow_a_vertical_contact():
    found = read_features(
        run("gridworms", INPUT=write_grid(slab(3300 + 5e4, 0, 1e5, 1e6, 200, 1500).field(X, Y, None)))
    )
    assert len(set(found["height"])) > 3 and np.median(np.abs(found["x"] - 3300)) < 30


# Those with figures of their own. test_every_algorithm.py draws the report of each.
@pytest.mark.parametrize("name", ["grideuler", "griddexp", "gridspectrum", "profileautodepth", "profilemultiridge"])
def test_the_report_works_offline(name):
    source, report = (
        write_grid(with_noise(solid("dike", INDUCED).field(X, Y, MAIN), 0.005)[:64, 30:100]),
        fresh(".html"),
    )
    run(name, INPUT=source, PROFILES=write_features([line((0, 2600), (3400, 2600))]), REPORT=report)
    page = report.read_text(encoding="utf-8")
    assert (
        "<svg" in page
        and "<bdi>Magnetic</bdi>" in page
        and "http" not in page.replace("data:image", "\0").split("\0")[0]
        and "<script" not in page
    )
