"""From lines and stations to profiles."""

import numpy as np
import pytest
from bodies import MAIN, cells, long_body
from support import (
    EAST,
    NORTH,
    Log,
    line,
    near,
    refusal,
    solved,
    write_features,
    write_grid,
    write_stations,
)

X, Y = cells()
DIKE = long_body("dike", 3000, 250)


def test_a_bent_line_is_sampled_in_ground_metres_and_cut_to_the_raster():
    found = solved(
        "sampleprofiles",
        INPUT=write_grid(X + 2 * Y),
        PROFILES=write_features([line((-1000, 500), (3000, 500), (3000, 4500))]),
        SPACING=100,
    )
    assert found["distance"][[0, -1]] == pytest.approx([1000, 8000], abs=1)
    assert found["value"] == pytest.approx(found["x"] + 2 * found["y"], abs=0.1)


def test_unusable_lines_are_named_and_the_rest_go_on():
    log, shapes = Log(), [line((0, 500), (6000, 500)), line((0, 0), (90, 0)), line((0, -9000), (6000, -9000))]
    found = solved(
        "profileupward",
        log,
        INPUT=write_grid(X),
        PROFILES=write_features(shapes, profile=["good", "short", "away"]),
        HEIGHT=10,
    )
    assert set(found["profile"]) == {"good"} and log.warned("“short”") and log.warned("“away”")
    assert "off the data" in refusal("profileeuler", INPUT=write_grid(X), PROFILES=write_features(shapes[2:]))


def test_each_part_of_a_multi_line_is_a_profile():
    shape = "MULTILINESTRING(" + ",".join(line((0, y), (6000, y))[10:] for y in (500, 2500)) + ")"
    assert len(set(solved("sampleprofiles", INPUT=write_grid(X), PROFILES=write_features([shape]))["profile"])) == 2


def test_uneven_shuffled_repeated_wandering_stations():
    draw = np.random.default_rng(4)
    east = np.arange(350) * 20 + draw.uniform(-7, 7, 350)
    east = draw.permutation(np.concatenate([east, east[::9]]))
    source = write_stations(east, draw.normal(0, 4, len(east)), value=DIKE.field(east, 90, MAIN))
    assert near(solved("profilelocatedeuler", PROFILES=source), 3000, 0, 100) == pytest.approx(250, rel=0.04)


def test_readings_carried_as_m():
    east = np.arange(350) * 20.0
    shape = (
        "LINESTRING M("
        + ",".join(f"{EAST + x} {NORTH} {value}" for x, value in zip(east, DIKE.field(east, 90, MAIN)))
        + ")"
    )
    assert near(solved("profilelocatedeuler", PROFILES=write_features([shape])), 3000, 0, 100) == pytest.approx(
        250, rel=0.03
    )


def test_several_lines_need_their_field():
    east, north = np.tile(np.arange(200) * 30.0, 4), np.repeat(np.arange(4) * 400.0, 200)
    source = write_stations(east, north, value=DIKE.field(east, 90, MAIN), flight=north)
    assert "LINE_FIELD" in refusal("profilelocatedeuler", PROFILES=source)
    found = solved("profilelocatedeuler", PROFILES=source, LINE_FIELD="flight")
    assert list(found["profile"]) == ["0", "400", "800", "1200"] and found["depth"] == pytest.approx(
        [250] * 4, rel=0.03
    )


def test_nothing_is_made_up_across_a_gap():
    east = np.delete(np.arange(300) * 20.0, np.s_[100:140])
    assert solved("profileupward", PROFILES=write_stations(east, value=np.sin(east / 500)), HEIGHT=20)[
        "x"
    ] == pytest.approx(east, abs=0.1)


@pytest.mark.parametrize("as_line", [False, True])
def test_the_sensors_elevation_goes_through_a_profile_filter(as_line):
    east = np.arange(200) * 20.0
    rows = np.column_stack([EAST + east, NORTH + 0 * east, 900 + 50 * np.sin(east / 400), DIKE.field(east, 90, MAIN)])
    if as_line:
        source = write_features(["LINESTRING ZM(" + ",".join(" ".join(map(str, row)) for row in rows) + ")"])
    else:
        source = write_features([f"POINT Z({x} {y} {z})" for x, y, z, _ in rows], value=rows[:, 3])
    assert solved("profileupward", PROFILES=source, HEIGHT=10)["z"] == pytest.approx(rows[:, 2], abs=0.01)
