"""Tilt depth and Werner deconvolution, over contacts and dikes."""

import numpy as np
import pytest
from bodies import ANGLES, MAIN, Section, cells, long_body, slab, with_noise
from support import Log, line, near, refusal, run, solved, write_features, write_grid, write_stations

from plumbline.processing_provider.geophysics.core.samples import Profile
from plumbline.processing_provider.geophysics.estimators import tilt_depth
from plumbline.processing_provider.geophysics.forward.bodies import Rock
from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.fourier.field import Field

ALONG, (X, Y), POLE = np.arange(700) * 20.0, cells(160, 180), MainField(90, 0, 50_000)
CONTACT = slab(4500 + 1e6 * np.cos(0.4), 4000 - 1e6 * np.sin(0.4), 2e6, 4e6, 200, 1e6, np.degrees(0.4))


@pytest.mark.parametrize(("main", "given"), [(POLE, {"INCLINATION": 90}), (MAIN, ANGLES)])
def test_tilt_depth_on_a_profile(main, given):
    values, log = with_noise(long_body("contact", 6130, 300).field(ALONG, 90, main), 0.002), Log()
    found = solved("profiletiltdepth", log, PROFILES=write_stations(ALONG, value=values), **given)
    assert found["depth"] == pytest.approx([300], rel=0.05) and found["x"] == pytest.approx([6130], abs=20)
    assert "main field is not known" in refusal("profiletiltdepth", PROFILES=write_stations(ALONG, value=values))


def test_tilt_depth_follows_a_contact_across_a_grid():
    found = solved("gridtiltdepth", INPUT=write_grid(with_noise(CONTACT.field(X, Y, POLE), 0.002)), INCLINATION=90)
    assert np.ptp(found["y"]) > 6000 and np.median(found["depth"]) == pytest.approx(200, rel=0.05)
    assert np.abs((found["x"] - 4500) * np.cos(0.4) - (found["y"] - 4000) * np.sin(0.4)).max() < 50
    assert found["strike"] == pytest.approx(np.degrees(0.4), abs=4)


def test_tilt_depth_reduces_to_the_pole_once():
    block = slab(4500, 4000, 3500, 3500, 150, 1e5)
    at_the_pole = np.median(solved("gridtiltdepth", INPUT=write_grid(block.field(X, Y, POLE)), INCLINATION=90)["depth"])
    source, log = write_grid(block.field(X, Y, MAIN)), Log()
    reduced = run("gridrtp", INPUT=source, **ANGLES)
    for given in ({"INPUT": source, **ANGLES}, {"INPUT": reduced}, {"INPUT": reduced, **ANGLES}):
        assert np.median(solved("gridtiltdepth", log, **given)["depth"]) == pytest.approx(at_the_pole, rel=0.03)


def test_tilt_depth_shows_a_dip_in_its_error():
    def errors(lean):
        """The method's own, and the graded one."""
        body = Section([np.array([(6130, 300), (1e9, 300), (1e9, 1e7), (6130 + lean, 1e7)])], Rock(0, 0.02))
        values = body.field(ALONG, 90, POLE)
        graded = solved("profiletiltdepth", PROFILES=write_stations(ALONG, value=values), INCLINATION=90)
        return tilt_depth.solve(Field(Profile.regular(values, ALONG[1]))).solutions["depth_err"], graded["depth_err"]

    (upright, upright_graded), dipping = errors(0), errors(1e7 / np.tan(np.radians(70)))
    assert upright < 5 and upright_graded < 30 < min(dipping)


@pytest.mark.parametrize("dip", [50, 90, 125])
@pytest.mark.parametrize("is_dike", [False, True])
def test_werner_gives_depth_dip_and_susceptibility(is_dike, dip):
    lean, width = 1e7 / np.tan(np.radians(dip)), 10 / np.sin(np.radians(dip)) if is_dike else 1e9
    corners = np.array([(0, 300), (width, 300), (width + lean, 1e7), (lean, 1e7)]) + (6130, 0)
    values = with_noise(Section([corners], Rock(0, 0.02)).field(ALONG, 90, MAIN), 0.001) + ALONG / 500
    found = solved("profilewerner", PROFILES=write_stations(ALONG, value=values), THICKNESS=10, **ANGLES)
    assert found["depth"] == pytest.approx([300], rel=0.02) and found["si"] == [is_dike]
    assert found["dip"] == pytest.approx([dip], abs=2) and found["suscept"] == pytest.approx([0.02], rel=0.04)
    if dip != 90:  # the same body, from a line that is walked the other way
        back = solved("profilewerner", PROFILES=write_stations(ALONG[::-1], value=values[::-1]), **ANGLES)
        assert [*found["dip_dir"], *back["dip_dir"]] == pytest.approx([90 if dip < 90 else 270] * 2, abs=0.5)
    assert found["sus_thick"] == pytest.approx([0.2 if is_dike else np.nan], rel=0.04, nan_ok=True)


def test_werner_on_an_oblique_line():
    given = {
        "INPUT": write_grid(slab(4500, 4000, 20, 1e6, 250, 1e6).field(X, Y, MAIN)),
        "PROFILES": write_features([line((1500, 1000), (7500, 7000))]),
    }
    found = solved("profilewerner", **given, **ANGLES)
    assert [near(found, 4500, 4000, 100, name) for name in ("depth", "dip", "sus_thick")] == pytest.approx(
        [250, 90, 20 * 0.05], rel=0.04
    )
    assert np.isnan(found["suscept"]).all()


def test_werner_does_not_take_a_cylinder_for_a_shallower_dike():
    source, log = write_stations(ALONG, value=long_body("cylinder", 6130, 300).field(ALONG, 90, MAIN)), Log()
    assert not len(solved("profilewerner", log, PROFILES=source)["x"]) and log.warned("neither a dike nor a contact")
    assert solved("profilewerner", PROFILES=source, SOURCE=1)["si"].tolist() == [1]
