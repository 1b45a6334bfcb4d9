"""Readings on different clocks, corrections in any order, and what a gravimeter has already done."""

import numpy as np
import pytest
from support import Log, fresh, read_raster, refusal, run, solved

from plumbline.processing_provider.geophysics.gravimetry import tide

MIDNIGHT = 1_553_558_400  # of 2019-03-26, in seconds since 1970


def imported(lines, suffix=".csv", **options):
    (file := fresh(suffix)).write_text("\n".join([*lines, ""]))
    return run("importsurvey", FILE=file, **options)


def clock(minute):
    return f"{minute // 60:02}:{minute % 60:02}:00"


def daily(minute):
    return -30 * np.exp(-(((minute - 600) / 120) ** 2))


def observatory(minutes=range(1440), **options):
    head = [
        f" {'Format':23}{'IAGA-2002':45}|",
        "DATE       TIME         DOY     TSTX      TSTY      TSTZ      TSTF   |",
    ]
    rows = [f"2019-03-26 {clock(m)}.000 085  28000.00  2000.00  39000.00  {48000 + daily(m):.2f}" for m in minutes]
    return imported([*head, *rows], ".min", **options)


def rover(name="time", ahead=210, zone=""):
    """Over a flat field, from 06:30 to 13:00 UTC."""
    rows = [
        f"{57 + m // 20 * 5e-4},{36 + m % 20 * 2e-4},2019-03-26,{clock(m + ahead)}{zone},{48500 + daily(m):.2f}"
        for m in range(390, 780)
    ]
    return imported([f"lon,lat,date,{name},mag", *rows])


def base(name="time", ahead=210):
    return imported(
        [f"date,{name},mag", *(f"2019-03-26,{clock(m + ahead)},{48000 + daily(m):.2f}" for m in range(300, 900))]
    )


def left(**given):
    return np.ptp(solved("diurnal", **given)["corrected"])


@pytest.mark.parametrize("name", ["time", "local_time"])
@pytest.mark.parametrize("suffix", [".gpkg", ".csv"])
def test_an_observatory_needs_the_rovers_clock(name, suffix):
    given = {"STATIONS": rover(name), "BASE": observatory(OUTPUT=fresh(suffix))}
    assert "Set UTC_OFFSET" in refusal("diurnal", **given) and left(**given, UTC_OFFSET=3.5) < 0.02


def test_a_base_that_was_cut_to_the_survey_settles_the_clock():
    cut = observatory(range(380, 800))
    assert left(STATIONS=rover(ahead=0), BASE=cut) < 0.02
    assert "Set UTC_OFFSET" in refusal("diurnal", STATIONS=rover("local_time", 0), BASE=cut)


@pytest.mark.parametrize("typed", [None, 3.5])
def test_times_that_state_their_clock_are_never_shifted_twice(typed):
    for own in (rover(zone="+03:30"), rover(ahead=0, zone="Z"), rover("utc_time", 0)):
        assert left(STATIONS=own, BASE=observatory(), UTC_OFFSET=typed) < 0.02


def test_a_field_base_beside_a_rover():
    assert left(STATIONS=rover(), BASE=base()) < 0.02
    given = {"STATIONS": rover("gps_time", 0), "BASE": base()}
    assert "Set BASE_UTC_OFFSET" in refusal("diurnal", **given) and left(**given, BASE_UTC_OFFSET=3.5) < 0.02
    assert "No reading lies within" in refusal("diurnal", **given, BASE_UTC_OFFSET=-12)


def test_two_time_columns_are_asked_about():
    rows = [f"2019-03-26,{clock(m)},{clock(m + 210)},48500" for m in range(400, 420)]
    assert "utc_time, local_time" in refusal(
        "diurnal", STATIONS=imported(["date,utc_time,local_time,mag", *rows]), BASE=base()
    )


def test_corrections_count_in_either_order():
    first = run("diurnal", STATIONS=run("igrf", STATIONS=rover(), VALUE_FIELD="mag"), BASE=base())
    second = run("igrf", STATIONS=(corrected := run("diurnal", STATIONS=rover(), BASE=base())), VALUE_FIELD="corrected")
    grids = [read_raster(run("gridding", STATIONS=stations)) for stations in (first, second)]
    assert grids[0] == pytest.approx(grids[1], abs=0.01, nan_ok=True) and np.nanmax(grids) - np.nanmin(grids) < 5
    assert "corrected, anomaly" in refusal("gridding", STATIONS=run("igrf", STATIONS=corrected, VALUE_FIELD="mag"))
    assert "already" in refusal("diurnal", STATIONS=first, BASE=base())


STATIONS = np.array([1, 2, 3, 4, 5, 6, 1])
UTC = np.arange(270, 270 + 7 * 80, 80)  # minutes
TIDE = tide.correction(MIDNIGHT + 60.0 * UTC, np.full(7, 57.0), np.full(7, 36.0))
RAW = 4000 + 0.5 * STATIONS - TIDE


def ties(**given):
    found = solved("gravimeter", BASE_STATION="1", **given)
    return np.abs(found["gravity"] - 0.5 * np.arange(6)).max()


def plain(zone="", **columns):
    columns = {"station": STATIONS, "time": [clock(m + 210) + zone for m in UTC], "reading": RAW, **columns}
    return imported(
        [
            ",".join(["lon,lat,date", *columns]),
            *(",".join(["57,36,2019-03-26", *map(str, row)]) for row in zip(*columns.values())),
        ]
    )


def test_the_tide_needs_a_clock_and_takes_it_once():
    assert (
        "Set UTC_OFFSET" in refusal("gravimeter", STATIONS=plain()) and ties(STATIONS=plain(), UTC_OFFSET=3.5) < 0.002
    )
    for typed in (None, 3.5):
        assert ties(log=(log := Log()), STATIONS=plain("+03:30"), UTC_OFFSET=typed) < 0.002
        assert not log.warned("UTC_OFFSET")


def test_a_column_of_tides_does_not_say_that_it_was_applied():
    table = plain(tide=TIDE)
    assert "Set TIDE" in refusal("gravimeter", STATIONS=table, UTC_OFFSET=3.5)
    assert ties(STATIONS=table, UTC_OFFSET=3.5, TIDE=1) < 0.002 < 0.02 < ties(STATIONS=table, TIDE=2)


def cg5(is_tide_applied, difference="-3.5", own_tide=TIDE, terrain=0 * TIDE, **options):
    head = [
        "/\tCG-5 SURVEY",
        f"/\tGMT DIFF.:\t{difference}",
        f"/\tTide Correction:\t{'YES' if is_tide_applied else 'NO'}",
        f"/\tTerrain Corr.:\t{'YES' if terrain.any() else 'NO'}",
    ]
    rows = [
        f"1 {station} 0 {value:.4f} 0.02 1.1 -2.3 0.4 {own:.4f} 60 0 {clock(m + 210)} 43000.4 {more:.4f} 2019/03/26"
        for station, value, own, m, more in zip(
            STATIONS, RAW + is_tide_applied * own_tide + terrain, own_tide, UTC, terrain
        )
    ]
    places = imported(["lon,lat,station", *(f"57,36,{number}" for number in range(1, 7))])
    return {"STATIONS": imported([*head, *rows], ".txt", **options), "POSITIONS": places}


@pytest.mark.parametrize("suffix", [".gpkg", ".csv"])
@pytest.mark.parametrize("is_applied", [False, True])
def test_a_cg5_says_its_clock_and_what_it_has_applied(is_applied, suffix):
    assert ties(**cg5(is_applied, terrain=0.1 * (STATIONS % 3), OUTPUT=fresh(suffix))) < 0.002


def test_a_cg5_that_was_left_on_gmt_with_a_local_clock():
    wrong = tide.correction(MIDNIGHT + 60.0 * (UTC + 210), np.full(7, 57.0), np.full(7, 36.0))
    assert ties(**cg5(True, "0.0", wrong), UTC_OFFSET=3.5) < 0.002 < 0.05 < ties(**cg5(True, "0.0", wrong))
