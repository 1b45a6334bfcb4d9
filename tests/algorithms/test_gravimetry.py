"""From a gravimeter's readings to a complete Bouguer anomaly."""

import datetime

import headless
import numpy as np
import pytest
from bodies import cells, rms, slab
from hypothesis import given
from hypothesis import strategies as st
from support import Log, fresh, read_features, refusal, run, solved, write_features, write_grid, write_stations

from plumbline.processing_provider.geophysics.forward.bodies import Rock
from plumbline.processing_provider.geophysics.gravimetry import anomalies, drift, tide

START = datetime.datetime(2022, 5, 16, 4, tzinfo=datetime.timezone.utc).timestamp()
BASE = 979_512.345
G = 6.6743e-6


def almanac_tide(seconds, longitude, latitude):
    """From the Astronomical Almanac's short series for the Sun and the Moon, as vectors."""
    t = (seconds / 86400 - 10957.5) / 36525

    def series(wave, *terms):
        return sum(size * wave(np.radians(phase + rate * t)) for size, phase, rate in terms)

    phases = [
        (135, 477198.87),
        (259.3, -413335.36),
        (235.7, 890534.22),
        (269.9, 954397.74),
        (357.5, 35999.05),
        (186.5, 966404.03),
    ]
    along = (
        218.32
        + 481267.881 * t
        + series(np.sin, *((a, *p) for a, p in zip((6.29, -1.27, 0.66, 0.21, -0.19, -0.11), phases)))
    )
    above = series(
        np.sin, (5.13, 93.3, 483202.02), (0.28, 228.2, 960400.89), (-0.28, 318.3, 6003.15), (-0.17, 217.6, -407332.21)
    )
    parallax = 0.9508 + series(np.cos, *((a, *p) for a, p in zip((0.0518, 0.0095, 0.0078, 0.0028), phases)))
    moon = along, above, 6.37814e6 / np.sin(np.radians(parallax)), 4.9028e12
    sun = (
        280.46 + 36000.771 * t + series(np.sin, (1.915, *phases[4])),
        0,
        1.496e11 * (1 - series(np.cos, (0.0167, *phases[4]))),
        1.32712e20,
    )
    turned, tilt, latitude, total = (
        np.radians(280.4606 + 360.98564737 * 36525 * t + longitude),
        np.radians(23.44),
        np.radians(latitude),
        0,
    )
    up = np.array([np.cos(latitude) * np.cos(turned), np.cos(latitude) * np.sin(turned), np.sin(latitude) + 0 * t])
    for along, above, distance, mass in (moon, sun):
        flat = np.cos(np.radians(above)) * np.exp(1j * np.radians(along))
        tilted = (flat.imag + 1j * np.sin(np.radians(above))) * np.exp(1j * tilt)
        body = distance * np.array([flat.real, tilted.real, tilted.imag])
        apart = body - 6.371e6 * up
        total = total + mass * np.sum((apart / np.linalg.norm(apart, axis=0) ** 3 - body / distance**3) * up, axis=0)
    return 1.16e5 * total


@given(st.floats(0, 2e9), st.floats(-180, 180), st.floats(-80, 80))
def test_the_tide_against_an_almanac(seconds, longitude, latitude):
    times = seconds + 3600 * np.arange(24)
    assert np.abs(tide.correction(times, longitude, latitude) - almanac_tide(times, longitude, latitude)).max() < 0.004


def test_the_tide_against_longmantide():
    """Leeman's program gives 0.0035347 mGal, with a factor of 1.1575."""
    when = datetime.datetime(2015, 4, 23, tzinfo=datetime.timezone.utc).timestamp()
    assert tide.correction(np.array([when]), 282.1414, 40.7914)[0] == pytest.approx(0.0035347, abs=1e-4)


def fieldwork(seed=0, days=3, noise=0.008):
    """Seconds, station, reading with no tide in it, and the stations' true gravity. Station 0 is the base."""
    rng, rows = np.random.default_rng(seed), []
    true = np.append(0, rng.normal(0, 8, 12 * days))
    for day in range(days):
        new = list(range(12 * day + 1, 12 * day + 13))
        route, hours = [0, *new[:6], 0, *new[6:], new[2], 0], np.arange(16) * 0.6
        wander = rng.normal(3000, 2) + rng.normal(0.04, 0.02) * hours + 0.02 * np.sin(hours / 3 + rng.uniform(0, 7))
        rows += zip(START + 86400 * day + 3600 * hours, route, true[route] + wander + rng.normal(0, noise, 16))
    seconds, station, reading = np.transpose(rows)
    return seconds, station.astype(int), reading, true


def test_the_errors_are_honest():
    misses = []
    for seed in range(12):
        seconds, station, reading, true = fieldwork(seed, noise=(0.005, 0.02)[seed % 2])
        found = drift.adjust(drift.MeterReadings(seconds / 3600, station, reading, 0 * station), 0, len(true))
        misses += list((found.gravity - true)[1:] / found.error[1:])
    assert 0.7 < rms(misses) < 1.3


def place(station):
    return 57 + station % 6 / 200, 32 + station // 6 / 200


def cg6(has_tide, ahead=0.0, scale=1, change=lambda reading: reading):
    seconds, station, reading, true = fieldwork()
    tides = almanac_tide(seconds, *place(station))
    lines = [
        "/Station\tDate\tTime\tCorrGrav\tLine\tTideCorr\tLatGPS\tLonGPS\tElevGPS\tCorrections[drift-temp-na-tide-tilt]"
    ]
    for when, number, value, pull in zip(seconds + 3600 * ahead, station, change(reading) - has_tide * tides, tides):
        clock = datetime.datetime.fromtimestamp(when, datetime.timezone.utc).strftime("%Y-%m-%d\t%H:%M:%S")
        lon, lat = place(number)
        lines += [
            f"S{number}\t{clock}\t{value * scale:.4f}\t1\t{pull:.4f}\t{lat}\t{lon}\t900\t010{int(not has_tide)}1"
        ] * 2
    (path := fresh(".dat")).write_text("\n".join(lines))
    return run("importsurvey", FILE=path), true


@pytest.mark.parametrize("has_tide", [False, True])
def test_the_tide_is_taken_off_once(has_tide):
    (readings, true), report = cg6(has_tide, 3.5), fresh(".html")
    found = solved("gravimeter", log := Log(), STATIONS=readings, BASE_GRAVITY=BASE, UTC_OFFSET=3.5, REPORT=report)
    assert list(found["station"]) == [f"S{n}" for n in range(len(true))] and not log.warnings
    assert rms(found["gravity"] - BASE - true) < 0.015 and 0.005 < np.median(found["grav_err"]) < 0.025
    assert set(found["ElevGPS"]) == {900} and "<svg" in report.read_text(encoding="utf-8")
    if not has_tide:
        run("gravimeter", log, STATIONS=readings, UTC_OFFSET=3.5, TIDE=1)
        assert log.warned("off already")


def test_a_cg5_takes_its_places_and_heights_from_a_list():
    seconds, station, reading, true = fieldwork()
    lines = [
        "/\tCG-5 SURVEY",
        "/\tTide Correction:    YES",
        "/------LINE-----STATION------GRAV.---TIDE-----TIME---DATE",
    ]
    for when, number, value in zip(seconds, station, reading):
        clock = datetime.datetime.fromtimestamp(when, datetime.timezone.utc)
        lines.append(
            f" {clock.day}.0000 {(number - 1) % 12 + 1 if number else 9999}.0000 {value:.3f} "
            f"0.041 {clock:%H:%M:%S %Y/%m/%d}"
        )
    (path := fresh(".txt")).write_text("\n".join(lines))
    numbers = np.arange(36)
    listed = write_stations(
        100.0 * np.arange(37),
        station=[9999, *(numbers % 12 + 1).tolist()],
        line=[0, *(numbers // 12 + 16).tolist()],
        height=900.0 + np.arange(37),
    )
    found = solved("gravimeter", STATIONS=run("importsurvey", FILE=path), POSITIONS=listed, BASE_STATION="9999")
    assert rms(found["gravity"] - true) < 0.015 and np.allclose(found["x"], 100 * (found["height"] - 900))
    assert list(found["height"]) == list(900 + np.arange(37))


def test_a_gravimeters_faults_are_named():
    readings, true = cg6(False, change=lambda reading: reading + 0.5 * (np.arange(48) == 7))
    found = solved("gravimeter", log := Log(), STATIONS=readings)
    assert log.warned("S0") and log.warned("relative to the base") and rms(found["gravity"] - true) < 0.03
    assert "not among the readings" in refusal("gravimeter", STATIONS=readings, BASE_STATION="Hut")
    assert "m/s²" in refusal("gravimeter", STATIONS=readings, BASE_GRAVITY=9.79512)
    readings, true = cg6(False, scale=1000)
    assert "µGal" in refusal("gravimeter", STATIONS=readings)
    assert rms(solved("gravimeter", STATIONS=readings, SCALE=0.001)["gravity"] - true) < 0.015


def test_a_loop_that_is_not_tied_to_the_base_gets_no_gravity():
    seconds, station, reading, true = fieldwork()
    station[32:][station[32:] == 0] = 37
    found = drift.adjust(drift.MeterReadings(seconds / 3600, station, reading, 0 * station), 0, 38)
    assert np.isnan(found.gravity[25:]).all() and rms(found.gravity[:25] - true[:25]) < 0.015


def test_normal_gravity_against_published_values():
    """At the equator, 45° and the pole (Moritz 1980), and the usual conversions to the older formulas."""
    latitude = np.array([0.0, 45, 90])
    grs80, grs67, old = (anomalies.normal(latitude, formula) for formula in range(3))
    sine = np.sin(np.radians(latitude)) ** 2
    assert grs80 == pytest.approx([978032.67715, 980619.9203, 983218.63685], abs=1e-3)
    assert grs80 - grs67 == pytest.approx(0.8316 + 0.0782 * sine - 0.0007 * sine**2, abs=0.01)
    assert old == pytest.approx([978049.0, 980629.4, 983221.3], abs=0.05)


def reduced(east, north, height, log=None, gravity=979_400.0, **parameters):
    stations = write_stations(east, north, gravity=gravity + 0 * height, height=height)
    return solved("gravityreduction", log, STATIONS=stations, **parameters)


X, Y = cells(401, 401, 50)


def test_terrain_on_a_cone():
    dem = write_grid(np.maximum(300 - 0.5 * np.hypot(X - 10_000, Y - 10_000), 0))
    found, plate = reduced([10_000], [10_000], np.array([300.0]), DEM=dem, TERRAIN_RADIUS=10_000), 2 * np.pi * G * 2670
    cone, disc = 300 * (1 - np.sin(np.arctan(0.5))), 300 + 10_000 - np.hypot(10_000, 300)
    assert found["terrain"][0] == pytest.approx(plate * (disc - cone), rel=0.03)
    assert found["free_air"][0] - found["bouguer"][0] == pytest.approx(plate * 300)
    assert found["complete"][0] == pytest.approx(found["bouguer"][0] + found["terrain"][0] - found["curvature"][0])


def test_terrain_beside_a_mesa_against_a_prism():
    dem = write_grid(500.0 + 200 * ((np.abs(X - 10_000) < 1010) & (np.abs(Y - 10_000) < 1010)))
    east, north = np.array([11_300.0, 12_000, 13_000]), np.array([10_000.0, 11_500, 9000])
    upside_down = slab(10_000, 10_000, 2050, 2050, 0.01, 200, rock=Rock(2670, 0)).field(east, north, None)
    assert reduced(east, north, np.full(3, 500.0), DEM=dem)["terrain"] == pytest.approx(upside_down, rel=0.05)


def test_wrong_units_and_heights_are_named():
    east, dem = np.array([5000.0, 9000, 12_000, 30_000]), write_grid(800 + X / 100)
    heights = 800 + east / 100
    for gravity, unit in ((9.794, "m/s²"), (9.794e8, "µGal")):
        assert unit in refusal("gravityreduction", STATIONS=write_stations(east, gravity=[gravity] * 4, height=heights))
    stations = write_stations(east, 9000, gravity=[979_400.0] * 4, height=heights / 0.3048)
    assert "look like feet" in refusal("gravityreduction", STATIONS=stations, DEM=dem)
    assert "give 2670" in refusal("gravityreduction", STATIONS=stations, DENSITY=2.67)
    raised = reduced(east, 9000, heights + 35, log := Log(), DEM=dem)["terrain"]
    assert log.warned("+35 m") and log.warned("1 stations lie off the DEM")
    assert raised == pytest.approx(reduced(east, 9000, heights, DEM=dem)["terrain"], nan_ok=True)


def test_from_a_gravimeters_file_to_depths():
    """Over a sphere of 10¹¹ kg, 400 m under a plain."""
    rng, grid = np.random.default_rng(0), np.mgrid[-9:10, -9:10].reshape(2, -1).T * 150.0
    east, north = (grid + rng.normal(0, 15, grid.shape)).T
    lon, lat = 57 + east / 94_490, 32 + north / 110_890
    true = anomalies.normal(lat) + 1e11 * G * 400 / (east**2 + north**2 + 400**2) ** 1.5
    route = [number for row in np.arange(1, 361).reshape(-1, 20) for number in (0, *row, 0)]
    lines = ["station,date,time,reading"]
    for n, number in enumerate(route):
        clock = datetime.datetime(2022, 5, 1, 6) + datetime.timedelta(n // 22, 1200 * (n % 22))
        lines.append(
            f"P{number},{clock:%Y-%m-%d,%H:%M:%S},{true[number] - 976_000 + n * 0.01 + rng.normal(0, 0.005):.3f}"
        )
    (path := fresh(".csv")).write_text("\n".join(lines))
    listed = write_features(
        [f"POINT({x} {y})" for x, y in zip(lon, lat)],
        "EPSG:4326",
        station=[f"P{n}" for n in range(361)],
        z_m=[10.0] * 361,
    )
    outputs = {"stations:OUTPUT": fresh(".gpkg"), "grid:OUTPUT": fresh(".tif"), "depths:OUTPUT": fresh(".gpkg")}
    headless.run(
        "gravitysurvey",
        Log(),
        FILE=path,
        POSITIONS=listed,
        HEIGHT_FIELD="z_m",
        BASE_GRAVITY=float(true[0]),
        TIDE=2,
        **outputs,
    )
    found = read_features(outputs["depths:OUTPUT"], origin=(500_000, 3_540_436))
    (middle,) = np.flatnonzero(np.hypot(found["x"], found["y"]) < 150)
    assert found["depth_low"][middle] < 400 < found["depth_high"][middle]
