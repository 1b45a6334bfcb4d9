"""Diurnal correction and IGRF."""

import datetime

import numpy as np
import ppigrf
import pytest
from affine import Affine
from support import (
    Log,
    read_raster,
    refusal,
    run,
    solved,
    write_features,
    write_raster,
    write_stations,
)

from plumbline.processing_provider.geophysics.forward import igrf

START = datetime.datetime(2019, 3, 26)


def drift(hours):
    return 48_000 + 20 * np.sin(hours / 2) + 0.3 * hours


def record(hours, values, date="%d/%m/%Y", time="%H%M%S"):
    moments = [START + datetime.timedelta(hours=float(hour)) for hour in hours]
    dated = {"date": [moment.strftime(date) for moment in moments]} if date else {}
    return write_stations(
        np.zeros(len(hours)), **dated, time=[moment.strftime(time).lstrip("0") or "0" for moment in moments], mag=values
    )


def test_days_spikes_and_readings_outside_the_record():
    base_hours = np.concatenate([np.arange(8, 17, 1 / 60), np.arange(32, 41, 1 / 60)])
    base = drift(base_hours)
    base[[60, 61, 600]] += [80, -45, 300]
    hours, log = np.array([9.0, 16.5, 33.0, 40.2, 7.0, 20.0, 45.0]), Log()
    result = solved(
        "diurnal",
        log,
        STATIONS=record(hours, drift(hours) + 100),
        BASE=record(base_hours, base, "%Y-%m-%d", "%H:%M:%S"),
    )
    assert result["corrected"][:4] == pytest.approx([float(log.choices()["DATUM"]) + 100] * 4, abs=0.05)
    assert np.isnan(result["corrected"][4:]).all() and log.warned("3 of 7")


@pytest.mark.parametrize("date", ["%d/%m/%Y", "26/03/2019", None], ids=["dated", "date not rolled over", "no dates"])
def test_across_midnight(date):
    base_hours, hours = np.arange(22, 27, 1 / 60), np.array([23.5, 23.999, 24.002, 26.0])
    result = solved(
        "diurnal",
        STATIONS=record(hours, drift(hours), date),
        BASE=record(base_hours, drift(base_hours), date),
        DATUM=48_000,
    )
    assert result["corrected"] == pytest.approx([48_000] * 4, abs=0.05)


def test_what_cannot_be_timed_is_refused():
    hours = np.array([9.0, 10, 11, 33, 34])
    assert "DATE_FIELD" in refusal(
        "diurnal", STATIONS=record(hours, drift(hours), None), BASE=record(hours, drift(hours), None)
    )
    assert "ambiguous" in refusal(
        "diurnal",
        STATIONS=record(hours[:3], drift(hours[:3]), "03/04/2019"),
        BASE=record(hours[:3], drift(hours[:3]), "03/04/2019"),
    )


@pytest.mark.parametrize("year", [1900, 1965, 1997, 2020, 2024, 2029])
def test_igrf_against_ppigrf(year):
    draw = np.random.default_rng(year)
    longitude, latitude, height = draw.uniform(-180, 180, 40), draw.uniform(-89, 89, 40), draw.uniform(0, 9000, 40)
    east, north, up = (
        part[0] for part in ppigrf.igrf(longitude, latitude, height / 1000, datetime.datetime(year, 1, 1))
    )
    assert igrf.components(longitude, latitude, height, year) == pytest.approx(np.array([north, east, -up]), abs=0.5)


def test_igrf_at_stations_keeps_a_field_of_the_same_name():
    expected = np.linalg.norm(ppigrf.igrf(57, 32, 1.5, datetime.datetime(2019, 3, 26)))
    stations = write_features(["POINT(57 32)"], "EPSG:4326", date=["26/03/2019"], mag=[48_000], IGRF=[7])
    result = solved("igrf", STATIONS=stations, HEIGHT=1500, VALUE_FIELD="mag")
    assert (result["igrf"][0], result["anomaly"][0], result["IGRF_2"][0]) == pytest.approx(
        (expected, 48_000 - expected, 7), abs=0.5
    )
    assert "1900" in refusal("igrf", STATIONS=stations, DATE="1899-12-31")


def test_igrf_over_a_grid():
    longitude, latitude = np.meshgrid(50.25 + np.arange(30) / 2, 39.75 - np.arange(20) / 2)
    total = np.linalg.norm(ppigrf.igrf(longitude, latitude, 0, datetime.datetime(2005, 1, 1)), axis=0)[0] + 123
    result = run("gridigrf", INPUT=write_raster(total, Affine(0.5, 0, 50, 0, -0.5, 40), "EPSG:4326"), DATE="2005-01-01")
    assert np.abs(read_raster(result) - 123).max() < 0.1
