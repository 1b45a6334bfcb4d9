"""Sections through Processing: under real ground, against GMT, and fitted."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from bodies import ANGLES, MAIN, cells, rms
from osgeo import ogr
from support import (
    Log,
    fresh,
    line,
    polygon,
    read_features,
    refusal,
    solved,
    write_features,
    write_grid,
    write_stations,
)

from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward.bodies import LongBody, Rock

X = np.arange(0, 4001, 25.0)
TRUE, DRAWN = [(1800, 780), (2100, 780), (2700, 0), (2400, 0)], [(1900, 700), (2150, 700), (2150, 0), (1900, 0)]


def ground(x):
    return 900 + 60 * np.sin(x / 500)


def dem():
    return write_grid(ground(cells(9, 161, 25.0)[0]), 25.0)


def section(*outlines, **columns):
    return write_features([polygon(*corners, origin=(0, 0)) for corners in outlines], **columns)


def field(main, height, rock=Rock(300, 0.05)):  # noqa: B008
    return LongBody([np.array(TRUE, float)], rock).predict(Observations(X, 0 * X, ground(X) + height), main)


def rings(path):
    file = ogr.Open(str(path))
    return [np.array(one.geometry().GetGeometryRef(0).GetPoints())[:-1] for one in file.GetLayer(0)]


@pytest.mark.skipif(not shutil.which("gmt"), reason="needs GMT, which scripts/setup.sh benchmark installs")
def test_gravity_under_a_drape_matches_talwani2d():
    Path("body.txt").write_text("> 300\n" + "".join(f"{x} {-z}\n" for x, z in TRUE))
    np.savetxt("track.txt", np.column_stack([X, -ground(X) - 30]))
    lines = subprocess.run(
        ["gmt", "talwani2d", "body.txt", "-Ntrack.txt"], capture_output=True, text=True, check=True
    ).stdout
    expected = np.loadtxt(lines.splitlines())[:, -1]
    stations = write_stations(X, 100, value=expected, gps=ground(X) + 30)
    found = solved(
        "profileforward", PROFILES=stations, HEIGHT_FIELD="gps", BODIES=section(TRUE, density=[300]), FIELD_TYPE=1
    )
    assert found["value"] == pytest.approx(expected, rel=3e-4)


def test_a_dem_and_a_height_give_what_elevations_give_and_the_regional_comes_off():
    values, bodies = field(MAIN, 80) + 48_000 + X / 20, section(TRUE, suscept=[0.05])
    stations = write_stations(X, 100, value=values, gps=ground(X) + 80)
    for heights in (
        {"HEIGHT_FIELD": "gps"},
        {"DEM": dem(), "SENSOR_HEIGHT": 80},
        {"DEM": dem(), "HEIGHT_FIELD": "gps"},
    ):
        found = solved("profileforward", PROFILES=stations, BODIES=bodies, REGIONAL=1, **heights, **ANGLES)
        assert rms(found["misfit"]) < 0.05 and found["regional"] == pytest.approx(48_000 + X / 20, abs=0.1)
    assert "SENSOR_HEIGHT" in refusal("profileforward", PROFILES=stations, BODIES=bodies, DEM=dem(), **ANGLES)


def test_a_fit_keeps_the_fields_and_its_bodies_give_its_model_again():
    noise = np.random.default_rng(0).normal(0, 1, len(X))
    stations = write_stations(X, 100, value=field(MAIN, 80) + noise + X / 50)
    bodies = section(
        DRAWN,
        [(300, 500), (500, 500), (400, 300)],
        name=["<lens>", "=far"],
        suscept=[0.02, 0.0],
        fixed=[0, 3],
        note=["a", "b"],
    )
    given, fitted, report = (
        {"PROFILES": stations, "DEM": dem(), "SENSOR_HEIGHT": 80, **ANGLES},
        fresh(".gpkg"),
        fresh(".html"),
    )
    found, table = solved("profilefit", BODIES=bodies, FITTED=fitted, REPORT=report, **given), read_features(fitted)
    assert rms(found["misfit"]) < 1.1 and table["note"].tolist() == ["a", "b"] and table["name"][0] == "<lens>"
    assert rings(fitted)[0][:2] == pytest.approx(np.array(TRUE[:2]), abs=20)
    assert abs(table["suscept"][0] - 0.05) < 3 * table["susc_err"][0] and 0 < table["top_err"][0] < 20
    assert np.isnan([table[name][1] for name in ("susc_err", "top_err", "corner_err")]).all()
    assert solved("profileforward", BODIES=fitted, REGIONAL=1, **given)["misfit"] == pytest.approx(
        found["misfit"], abs=1e-6
    )
    assert "&lt;lens&gt;" in report.read_text() and "<lens>" not in report.read_text()


@pytest.mark.parametrize("second", ["field", "grid"])
def test_a_joint_fit_finds_both_kinds_of_rock(second):
    stations = write_stations(X, 100, value=field(MAIN, 80), bouguer=field(None, 0) - 40)
    other = (
        {"SECOND_FIELD": "bouguer"}
        if second == "field"
        else {"SECOND_INPUT": write_grid(np.tile(field(None, 0), (9, 1)), 25.0)}
    )
    given = {
        "PROFILES": stations,
        "BODIES": section(DRAWN, suscept=[0.02]),
        "DEM": dem(),
        "SENSOR_HEIGHT": 80,
        "FIELD_TYPE": 0,
        **ANGLES,
        **other,
    }
    files = {"FITTED": fresh(".shp"), "SECOND_OUTPUT": fresh(".gpkg")}
    solved("profilefit", SECOND_HEIGHT=0, **given, **files)
    table = read_features(files["FITTED"])
    assert [table["density"][0], table["suscept"][0]] == pytest.approx([300, 0.05], rel=0.03)
    assert rms(read_features(files["SECOND_OUTPUT"])["misfit"]) < 0.01
    assert second == "field" or "SECOND_HEIGHT" in refusal("profilefit", **given)


def test_a_section_drawn_in_depth_comes_back_in_depth_and_meets_its_well():
    floor = [(1000, 0), (1700, 400), (2400, 500), (3000, 0)]
    values = LongBody([np.array(floor) * (1.0, -1)], Rock(-400)).predict(Observations(X, 0 * X, 0.01))
    bodies, fitted = section([(x, 0.6 * z) for x, z in floor], density=[-600]), fresh(".gpkg")
    wells = write_stations([2050], [130], depth_m=[450])
    solved(
        "profilefit",
        log := Log(),
        PROFILES=write_stations(X, 100, value=values),
        BODIES=bodies,
        WELLS=wells,
        FIELD_TYPE=1,
        FITTED=fitted,
    )
    assert rings(fitted)[0] == pytest.approx(np.array(floor), abs=10) and any(
        "1 wells within" in note for note in log.notes
    )


def test_what_cannot_be_fitted_is_refused_with_its_cure():
    grid = write_grid(np.tile(field(MAIN, 80), (9, 1)), 25.0)
    two = write_features([line((0, 50), (4000, 50)), line((0, 150), (4000, 150))])
    given = {"INPUT": grid, "DEM": dem(), "SENSOR_HEIGHT": 80, **ANGLES}
    assert "one profile only" in refusal("profilefit", PROFILES=two, BODIES=section(DRAWN, suscept=[0.02]), **given)
    assert "strike_len" in refusal(
        "profilefit", PROFILES=two, BODIES=section(DRAWN, suscept=[0.02], strike_len=[0]), **given
    )
    small = write_grid(np.full((9, 40), 900.0), 25.0)
    assert "off the DEM" in refusal(
        "profilefit", PROFILES=two, BODIES=section(DRAWN, suscept=[0.02]), **{**given, "DEM": small}
    )
    each = section(DRAWN, DRAWN, suscept=[0.02, 0.03], profile=["1", "2"])
    assert rms(solved("profilefit", PROFILES=two, BODIES=each, **given)["misfit"]) < 1
