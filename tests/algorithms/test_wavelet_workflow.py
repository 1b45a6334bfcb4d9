"""A shallow triangle over a deep one, under 1,024 gravity stations 1 km apart."""

import numpy as np
import pytest
from bodies import Section, rms
from support import (
    Log,
    fresh,
    polygon,
    read_features,
    run,
    solved,
    write_features,
    write_stations,
)

from plumbline.processing_provider.geophysics.forward.bodies import Rock

SHALLOW = np.array([(262.5, 0), (277.5, 3), (292.5, 0)]) * 1000
DEEP = np.array([(117, 10), (287.5, 30), (467.5, 10)]) * 1000
ALONG = np.arange(1024) * 1000.0
DEEP_FIELD = Section([DEEP], Rock(1000)).field(ALONG, 90, None)
BOTH = DEEP_FIELD + Section([SHALLOW], Rock(700)).field(ALONG, 90, None)


def stations(noise):
    return write_stations(ALONG, value=BOTH * (1 + noise * np.random.default_rng(1).normal(size=1024)))


def without_the_shallow_body(source, **more):
    area = write_features([polygon((250e3, -1e4), (300e3, -1e4), (300e3, 1e4), (250e3, 1e4))])
    return run("profilewavelet", PROFILES=source, MUTE="1-3", AREA=area, AREA_MUTE="4-6", **more)


def corner_errors(source, corners, **settings):
    """Km from each corner to the nearest solution."""
    found = solved("profilecwt", PROFILES=source, FIELD_TYPE=1, **settings)
    errors = [np.hypot(found["distance"] - x, found["depth"] - z).min(initial=np.inf) / 1000 for x, z in corners]
    print("corner errors, km:", np.round(errors, 1))
    return np.array(errors)


@pytest.mark.parametrize("noise", [0, 0.04])
def test_separation_beats_every_polynomial(noise):
    source, removed = stations(noise), fresh(".gpkg")
    kept = read_features(without_the_shallow_body(source, REMOVED=removed))["value"]
    readings = read_features(source)["value"]
    assert kept + read_features(removed)["value"] == pytest.approx(readings, abs=1e-6)
    polynomials = [readings - solved("profiletrend", PROFILES=source, DEGREE=degree)["value"] for degree in range(1, 9)]
    assert rms(kept - DEEP_FIELD) < 0.2 * min(rms(trend - DEEP_FIELD) for trend in polynomials)


def test_cwt_finds_the_shallow_corners_and_then_the_hidden_one():
    source = stations(0)
    assert corner_errors(source, SHALLOW).max() < 1.5
    assert corner_errors(source, DEEP)[1] > 20
    assert np.all(corner_errors(without_the_shallow_body(source), DEEP, ORDER=2) < [1, 10, 1])


def test_under_heavy_noise_cwt_finds_no_corners_and_says_why():
    """A miss that docs/choosing.md states: 4% of each reading is up to 16 mGal."""
    source, log = without_the_shallow_body(stations(0.04)), Log()
    found = solved("profilecwt", log, PROFILES=source, FIELD_TYPE=1, ORDER=2, CONTINUATION=15_000)
    assert len(found["x"]) == 0 and log.warned("No solutions were found")


@pytest.mark.parametrize("name", ["profilecwt", "profileautodepth"])
@pytest.mark.parametrize(
    ("step", "settings"),
    [*(("profilewavelet", {"MUTE": f"1-{last}"}) for last in (3, 4, 5)), ("profilebandpass", {"MIN_WAVELENGTH": 50e3})],
)
def test_depths_that_a_low_pass_makes_are_marked_poor(name, step, settings):
    shallow, log = write_stations(ALONG, value=BOTH - DEEP_FIELD), Log()
    found = solved(name, log, PROFILES=run(step, PROFILES=shallow, **settings), FIELD_TYPE=1)
    assert np.all(found["quality"] == 3) and log.warned("That alone can make" if len(found["x"]) else "No solutions")


def test_depths_well_below_the_cut_off_keep_their_grade():
    smoothed = run("profilewavelet", PROFILES=write_stations(ALONG, value=DEEP_FIELD), MUTE="1")
    assert corner_errors(smoothed, DEEP[[0, 2]]).max() < 1
    assert np.isnan(solved("profilecwt", PROFILES=smoothed, FIELD_TYPE=1)["quality"]).all()


@pytest.mark.parametrize("seed", range(3))
def test_what_denoising_leaves_of_the_noise_makes_no_corners(seed):
    denoised = run(
        "profilewavelet", PROFILES=write_stations(ALONG, value=BOTH + np.random.default_rng(seed).normal(size=1024))
    )
    found = solved("profilecwt", PROFILES=denoised, FIELD_TYPE=1)
    assert all(
        np.hypot(*(np.vstack([DEEP, SHALLOW]) - at).T).min() < 15e3 for at in zip(found["distance"], found["depth"])
    )
