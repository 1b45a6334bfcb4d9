"""A shallow triangle over a deep one, under 1,024 gravity stations 1 km apart."""

import numpy as np
import pytest
from bodies import Section, rms
from support import (
    Log,
    fresh,
    polygon,
    read_features,
    refusal,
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
    assert np.all(corner_errors(without_the_shallow_body(source), DEEP, ORDER=2) < [1, 5, 1])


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
    assert np.all(solved("profilecwt", PROFILES=smoothed, FIELD_TYPE=1)["quality"] < 3)


@pytest.mark.parametrize("seed", range(3))
def test_what_denoising_leaves_of_the_noise_makes_no_corners(seed):
    denoised = run(
        "profilewavelet", PROFILES=write_stations(ALONG, value=BOTH + np.random.default_rng(seed).normal(size=1024))
    )
    found = solved("profilecwt", PROFILES=denoised, FIELD_TYPE=1)
    assert all(
        np.hypot(*(np.vstack([DEEP, SHALLOW]) - at).T).min() < 15e3 for at in zip(found["distance"], found["depth"])
    )


def test_cwt_finds_the_deep_bodys_corners_through_slight_noise():
    errors = []
    for seed in range(5):
        values = DEEP_FIELD + np.random.default_rng(seed).normal(0, 0.0005 * np.ptp(DEEP_FIELD), 1024)
        errors.append(corner_errors(write_stations(ALONG, value=values), DEEP) / (DEEP[:, 1] / 1000))
    assert np.max(errors) < 0.5 and np.all(np.median(errors, axis=0) < 0.2)


def coefficients_of(values, **settings):
    path = fresh(".gpkg")
    kept = run("profilewavelet", PROFILES=write_stations(ALONG, value=values), COEFFICIENTS=path, **settings)
    return read_features(path), read_features(kept)["value"]


def test_a_coefficient_is_what_the_coarser_readings_do_not_predict():
    found, _ = coefficients_of(BOTH)
    assert [np.sum(found["level"] == level) for level in (1, 2, 6)] == [512, 256, 16]
    for level, sample in ((1, 277), (3, 276), (5, 272)):
        nodes = sample + 2 ** (level - 1) * np.arange(-5, 6, 2)
        predicted = np.polyval(np.polyfit(nodes - sample, BOTH[nodes], 5), 0)
        (row,) = np.flatnonzero(np.abs(found["distance"] - 1000 * sample) < 400)
        assert found["level"][row] == level and found["coeff"][row] == pytest.approx(BOTH[sample] - predicted, abs=0.01)


def test_muting_the_coefficients_over_the_shallow_body_takes_it_off_a_regional():
    report, regional = fresh(".html"), 50 * np.sin(ALONG / 200e3)
    values = BOTH - DEEP_FIELD + regional
    found, kept = coefficients_of(
        values, MUTE_COEFFICIENTS="1-3: 240000-320000; 4,5, 6: 240000 - 310000.5", REPORT=report
    )
    assert rms(kept - regional) < 0.1 * rms(values - regional) and kept[700:] == pytest.approx(values[700:], abs=1e-3)
    assert sorted(set(found["level"][found["muted"] == 1])) == [1, 2, 3, 4, 5, 6]
    again, _ = coefficients_of(kept)
    inner = np.abs(found["distance"] - 512e3) < 512e3 - 2.5e3 * 2 ** found["level"]  # those that need no margin
    assert again["coeff"][inner] == pytest.approx(np.where(found["muted"] == 1, 0, found["coeff"])[inner], abs=1e-3)
    assert "Muted ones are red" in report.read_text(encoding="utf-8")


@pytest.mark.parametrize("typed", ["4-6", "4: 300-100", ": 0-5", "4: 1,000-2,000", "40: 0-5000"])
def test_coefficients_that_cannot_be_meant_are_refused(typed):
    assert "Cannot use the" in refusal("profilewavelet", PROFILES=stations(0), MUTE_COEFFICIENTS=typed)


def test_a_stretch_with_no_coefficients_changes_nothing_and_says_so():
    kept = run("profilewavelet", log := Log(), PROFILES=stations(0), MUTE_COEFFICIENTS="1: 2000000-3000000")
    assert read_features(kept)["value"] == pytest.approx(BOTH, abs=1e-6) and log.warned("none was muted")
