"""Instruments' files and exchange formats that need more than their rows to be read rightly."""

import struct
from pathlib import Path

import numpy as np
import pytest
from parsing import table_of
from qgis.core import QgsApplication
from support import Log, algorithms, fresh, read_features, read_raster, refusal, run, solved, transform_of, write_grid

from plumbline.processing_provider.formats import times
from plumbline.processing_provider.geophysics.core.errors import InputError

SAMPLES = Path(__file__).with_name("samples")
CG5_MEASURED = "950.0 4210.115 0.020 1.1 -2.3 -0.80 0.041 60 0"


def saved(text, suffix=".txt"):
    (path := fresh(suffix)).write_text(text)
    return path


def imported(source, **parameters):
    path = SAMPLES / source if isinstance(source, str) else source
    return read_features(run("importsurvey", FILE=path, **parameters), origin=(0, 0))


def cg5(*lines, date="2022/ 5/19"):
    header = ["/\tCG-5 SURVEY", f"/\tDate:\t{date}", "/\tLONG:\t57.1 E", "/\tLAT:\t36.2 N"]
    return table_of("\n".join([*header, *lines]))


def row(first, second, clock="09:10:20", count=44668.38):
    return f"{first} {second} {CG5_MEASURED} {clock} {count} 0.0"


def test_a_cg5_without_dates_counts_its_days():
    days = ["05-19", "05-19", "05-22", "05-22", "06-02", "06-03"]
    assert list(imported("cg5_several_days.txt")["DATE"]) == [f"2022-{day}" for day in days]
    header_again = cg5(row(1, 1, count=10.38), "/\tDate:\t2022/ 5/19", row(1, 2, count=12.38))
    assert list(header_again.columns["DATE"]) == ["2022-05-19", "2022-05-21"]


@pytest.mark.parametrize("names", ["", "LAT-LONG", "LINE-STATION"])
def test_a_cg5_in_latitude_and_longitude(names):
    heading = f"/---{names}-ALT.-GRAV.-SD.-TILTX-TILTY-TEMP-TIDE-DUR-REJ-TIME-DEC.TIME+DATE-TERRAIN" if names else ""
    base, near_base, other = (36.2000417, 57.1000833), (36.2000617, 57.1000933), (36.2113581, 57.0874306)
    table = cg5(heading, "/ Note: B1 46.5", row(*base), row(*base), row(*other), row(*near_base))
    assert list(table.columns["STATION"]) == ["B1", "B1", "36.211358 57.087431", "B1"]
    assert np.frombuffer(table.shapes[2], offset=5) == pytest.approx(other[::-1]) and "LINE" not in table.columns


def test_a_cg5s_marks_are_told_apart_by_note_and_by_place():
    here, beside, far = (36.2000417, 57.1000833), (36.2000517, 57.1000833), (36.3000417, 57.1000833)
    noted = cg5("/ Note: A", row(*here), "/ Note: A2", row(*beside), "/ Note: A", row(*far))
    assert list(noted.columns["STATION"]) == ["A", "A2", "36.300042 57.100083"]
    every_4_m = cg5(*(row(f"{36.2000417 + 3.6e-5 * n:.7f}", here[1]) for n in (0, 1, 2, 3, 0)))
    assert len(set(every_4_m.columns["STATION"])) == 4


def test_a_cg5_with_a_note_for_each_mark_may_have_fixes_that_stray():
    lines = []
    for number, name in enumerate("ABA"):
        lines += [
            f"/ Note: {name} 46.5",
            *(row(36.2000417, f"{57.1000833 + 0.001 * (number + n):.7f}") for n in (0, 2)),
        ]
    assert list(cg5(*lines).columns["STATION"]) == list("AABBAA")


def test_a_cg5s_lines_and_stations_are_no_places():
    assert cg5(row(36, 57), row(36, 57.5), row(36.5, 58)).shapes is None
    lettered = cg5("Line 1.000N", row("", "10.000E"), row("", "10.000W"))
    assert list(lettered.columns["STATION"]) == ["10.000E", "10.000W"] and lettered.columns["LINE"][0] == "1.000N"


def test_a_cg6_lies_at_its_fix_or_at_what_was_typed_for_it():
    assert imported("cg6_some_fixes.dat")["x"] == pytest.approx([57.1, 57.11001, 57.12, 57.13001, 57.14], abs=1e-9)
    typed_once = imported("cg6_no_fixes.dat")
    assert np.isnan(typed_once["x"]).all() and len(typed_once["CorrGrav"]) == 5
    left_over = (SAMPLES / "cg6_some_fixes.dat").read_text().replace("36.220000\t57.120000", "36.210000\t57.110000")
    assert list(np.isnan(imported(saved(left_over))["x"])) == [False, False, True, False, False]


@pytest.mark.parametrize(
    ("name", "stations", "gravity"),
    [
        ("cg6_tsoft.dat", ["S0", "S1"], [0, -1.25]),
        ("burris.txt", ["S0", "S1"], [0, -1.25]),
        ("cg6_line_is_day.dat", list("ABCD"), [0, -1.25, 2.4, 0.85]),
        ("cg6_two_lines.dat", list("A1212"), [0, -1.25, 2.4, 0.85, 1.6]),
    ],
)
def test_gravimeters_files_give_their_ties(name, stations, gravity):
    found = solved("gravimeter", STATIONS=run("importsurvey", FILE=SAMPLES / name), BASE_STATION=stations[0])
    assert list(found["station"]) == stations and found["gravity"] == pytest.approx(gravity, abs=0.002)


def test_a_burris_that_logs_only_its_feedback_gets_a_zero_for_each_dial_setting():
    visits = [
        ("A", 2975, 1.0),
        ("B", 2975, 9.0),
        ("A", 2975, 1.0),
        ("B", 3000, -16.2),
        ("C", 3000, 3.8),
        ("B", 3000, -16.2),
    ]
    lines = [
        f"{name} xx B44 2022/05/19 1{hour}:00:00 {value - 0.01:.3f} {dial} {value} -0.01 0 0 0 0 950 36.2 57.1"
        for hour, (name, dial, value) in enumerate(visits)
    ]
    found = solved("gravimeter", STATIONS=run("importsurvey", FILE=saved("\n".join(lines))), BASE_STATION="A")
    assert found["gravity"] == pytest.approx([0, 8, 28], abs=0.005)


@pytest.mark.parametrize("holds_fixes", [False, True])
def test_a_magdrone_is_placed_between_its_fixes(holds_fixes):
    lines = (SAMPLES / "magdrone.csv").read_text().splitlines()
    for number in range(12, len(lines) if holds_fixes else 0):
        lines[number] = lines[number].replace(";0;0;0;0;0;0", ";".join(["", *lines[number - 1].split(";")[11:17]]))
    found, steps = imported(saved("\n".join(lines))), np.arange(11)
    assert found["x"] == pytest.approx(57.1 + 1e-5 * steps, abs=1e-9) and set(found["elevation"]) == {990.5}
    assert list(found["total_field"]) == list(48510.0 + 7 * steps)
    assert (found["date"][3], found["utc_time"][3]) == ("2022-05-19", "08:10:30.300")


def test_a_magdrone_saved_with_decimal_commas():
    text = (SAMPLES / "magdrone.csv").read_text()
    found, true = imported(saved(text.replace(".", ",").replace("\n1040;", "\n1.040;"))), imported("magdrone.csv")
    assert all(list(found[name]) == list(true[name]) for name in ("x", "utc_time", "total_field", "B1x [nT]"))


def test_a_magdrone_is_not_placed_across_a_restart_or_without_a_fix():
    lines = (SAMPLES / "magdrone.csv").read_text().splitlines()
    found = imported(saved("\n".join([*lines[:18], *lines[12:]])))
    assert list(np.flatnonzero(np.isnan(found["x"]))) == [6, 7, 8, 9, 10]
    assert np.isnan(imported(saved("\n".join(lines[:11] + lines[12:16])))["x"]).all()


def test_gmt_segments_stay_apart():
    table = table_of('1 2 3\n> A\n1 2 4\n> A\n1 2 5\n>\n1 2 6\n> -Z5 -L"Tie 7"\n1 2 7\n> -Z5\n1 2 8')
    assert list(table.columns["line"]) == ["segment 0", "A", "A 2", "segment 1", "Tie 7", "segment 2"]


def test_ubc_observations_carry_their_main_field_to_the_grid():
    points = run("importsurvey", FILE=SAMPLES / "ubc_mag.obs", CRS="EPSG:32640")
    run("gridrtp", said := Log(), INPUT=run("gridding", STATIONS=points, CELL_SIZE=10))
    assert {note.rpartition(": ")[2] for note in said.notes} >= {"INCLINATION=55", "DECLINATION=4.5"}
    assert read_features(points)["mag_nT"][0] == -12.25 and imported("ubc_grav.obs")["gravity_mGal"][0] == -1.225


def test_ubc_observations_with_comments_components_or_lost_rows():
    lines = (SAMPLES / "ubc_mag.obs").read_text().splitlines()
    remarked = ["! made up", lines[0] + " !! incl decl F", "90 0 1", lines[2] + " ! readings", "", *lines[3:]]
    found = solved("importsurvey", said := Log(), FILE=saved("\n".join(remarked)))
    assert len(found["mag_nT"]) == 16 and said.warned("not along the main field")
    assert "cut short" in refusal("importsurvey", FILE=saved("\n".join(lines[:-3])))


@pytest.mark.parametrize(("known", "first"), [(0, 48510), (2, 48510), (13, 48500)])
def test_an_observatory_gives_f_or_else_its_components_and_never_both(known, first):
    text = (SAMPLES / "observatory_no_f.min").read_text().replace("99999.00", "48500.00", known)
    total = table_of(text).columns["total_field"]
    assert total[0] == first and np.ptp(total) < 8.5


@pytest.mark.parametrize(
    ("name", "cells", "seconds"),
    [
        ("time", [10.5, 10.75, 11], [37_800, 38_700, 39_600]),
        ("time_h", [10.25, 10.5], [36_900, 37_800]),
        ("time", [f"{n // 60}.{n % 60:02}" for n in range(650, 670)], 60 * np.arange(650, 670)),
        ("time (min)", [0, 70, 145], [0, 4200, 8700]),
        ("time (hh:mm:ss)", [101530], [36_930]),
        ("time", [36_070, 36_080], [36_070, 36_080]),
    ],
)
def test_times_as_plain_numbers(name, cells, seconds):
    assert times.read_times(cells, name) == pytest.approx(seconds)


@pytest.mark.parametrize(
    "cells", [[10.3, 10.45, 11], [10.3015, 10.3045], [0, 70, 145, 190], [0, 1.17, 2.75], [95, 4280]]
)
def test_times_that_may_be_read_in_two_ways_stop_the_run(cells):
    with pytest.raises(InputError, match="“zeit”"):
        times.read_times(cells, "zeit")


def test_elapsed_minutes_serve_for_drift_but_as_no_clock():
    visits = zip("ABCA", (0, 70, 145, 280), (0, -1.25, 2.4, 0))
    rows = [f"57,36,{name},2022-05-19,{n},{3120 + value + n / 1000:.3f}" for name, n, value in visits]
    readings = run("importsurvey", FILE=saved("\n".join(["lon,lat,station,date,time (min),reading", *rows])))
    assert solved("gravimeter", STATIONS=readings, TIDE=2)["gravity"] == pytest.approx([0, -1.25, 2.4], abs=0.005)
    assert "since some start" in refusal("gravimeter", STATIONS=readings, UTC_OFFSET=0)
    assert "since some start" in refusal("diurnal", STATIONS=readings, BASE=readings)


@pytest.mark.parametrize(("name", "corner"), [("old_gmt_nodes.grd", (56.75, 36.875)), ("old_gmt_cells.grd", (57, 37))])
def test_old_gmt_grids(name, corner):
    for path in (
        run("importgrid", FILE=SAMPLES / name),
        run("exportgrid", INPUT=str(SAMPLES / name), OUTPUT=fresh(".ers")),
    ):
        values, transform = read_raster(path), transform_of(path)
        assert (values[0, 0], values[-1, -1], np.isnan(values).sum()) == (0.5, 19.5, 1)
        assert (transform.c, transform.f) == pytest.approx(corner)


@pytest.mark.parametrize(("order", "kind"), [("<", "f4"), (">", "i2")])
def test_gmts_own_binary_grid(order, kind):
    header = struct.pack(f"{order}3i10d", 3, 2, 0, 100, 120, 50, 60, 0, 5, 10, 10, 0.5, 7).ljust(892, b"\0")
    (path := fresh(".grd")).write_bytes(header + np.arange(6).astype(order + kind).tobytes())
    grid = run("importgrid", FILE=path)
    assert read_raster(grid).tolist() == [[7, 7.5, 8], [8.5, 9, 9.5]] and transform_of(grid)[:6] == (
        10,
        0,
        95,
        0,
        -10,
        65,
    )


def test_an_old_gmt_grid_that_is_cut_short():
    (path := fresh(".grd")).write_bytes((SAMPLES / "old_gmt_nodes.grd").read_bytes()[:-20])
    assert "damaged" in refusal("importgrid", FILE=path)


def test_a_file_with_no_extension_passes_every_check():
    assert len(imported(saved("lon,lat,mag\n57,36,48000", ""))["mag"]) == 1
    files = [one for algorithm in algorithms() for one in algorithm.parameterDefinitions() if one.type() == "file"]
    assert len(files) > 4 and all(one.checkValueIsAcceptable("/survey/day1") for one in files)


def test_without_a_surfer_driver_the_messages_say_so():
    grid, drivers = write_grid(np.eye(20)), ("GSAG", "GSBG", "GS7BG")
    try:
        for driver in drivers:
            QgsApplication.skipGdalDriver(driver)
        surfer = run("exportgrid", said := Log(), INPUT=grid, FORMAT=4, OUTPUT=fresh(".grd"))
        assert said.warned("no Surfer driver")
        assert "no Surfer driver" in refusal("importgrid", FILE=surfer)
        assert "no Surfer driver" in refusal("gridtilt", INPUT=surfer)
        assert "no Surfer driver" in refusal("gridtilt", INPUT=grid, OUTPUT=fresh(".grd"))
    finally:
        for driver in drivers:
            QgsApplication.restoreGdalDriver(driver)


@pytest.mark.parametrize("suffix", [".shp", ".fgb"])
def test_a_table_without_positions_is_no_shapefile(suffix):
    assert "no positions" in refusal("importsurvey", FILE=SAMPLES / "cg5.txt", OUTPUT=fresh(suffix))
