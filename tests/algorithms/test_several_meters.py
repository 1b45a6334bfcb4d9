"""Two gravimeters in one table, and stations whose line is only the day."""

import numpy as np
import pytest
from bodies import rms
from support import Log, fresh, refusal, run, solved

from plumbline.processing_provider.geophysics.gravimetry import drift, marks


def two_crews(seed, scale, spread=30):
    """They work at the same hours. The second reads three of the first's stations, and eight of its own."""
    rng = np.random.default_rng(seed)
    true = np.append(0, rng.normal(0, spread, 18))
    routes = [0, 1, 2, 3, 4, 5, 0, 6, 7, 8, 9, 10, 2, 0], [1, 11, 12, 13, 2, 14, 1, 15, 16, 3, 17, 18, 12, 1]
    station, meter, hours = np.concatenate(routes), np.repeat([0, 1], 14), np.tile(8 + 0.6 * np.arange(14), 2)
    values = true[station] / np.where(meter, scale, 1) + np.where(meter, 1200 - 0.3 * hours, 5100 + 0.05 * hours)
    return drift.MeterReadings(hours, station, values + rng.normal(0, 0.005, 28), meter), true


@pytest.mark.parametrize("scale", [1, 1.0004, 0.99, 1.05])
def test_each_meter_has_its_own_zero_drift_and_scale(scale):
    """Nine repeats leave the noise itself in doubt, so the misses are about a quarter more than the errors."""
    errors, misses = [], []
    for seed in range(12):
        readings, true = two_crews(seed, scale)
        found = drift.adjust(readings, 0, len(true))
        errors += list(found.gravity - true)
        misses += list((found.gravity - true)[1:] / found.error[1:])
        assert found.scales == pytest.approx([1, scale], abs=1e-3)
    assert rms(errors) < 0.02 and 0.7 < rms(misses) < 1.4


def test_a_scale_that_the_ties_cannot_show_stays_near_one():
    readings, true = two_crews(0, 1, spread=0.1)
    assert drift.adjust(readings, 0, len(true)).scales[1] == pytest.approx(1, abs=2e-4)


def as_table(readings, heading):
    rows = zip(readings.station, readings.meter, readings.hours, readings.values)
    lines = [f"S{station},G{meter},2022-05-19,{hour:.1f},{value:.3f}" for station, meter, hour, value in rows]
    (path := fresh(".csv")).write_text("\n".join([f"station,{heading},date,time_h,reading", *lines]))
    return run("importsurvey", FILE=path)


def test_the_meters_are_found_by_name_or_else_asked_for():
    (readings, true), report = two_crews(1, 1.002), fresh(".html")
    found = solved(
        "gravimeter", said := Log(), STATIONS=as_table(readings, "Serial No"), TIDE=2, BASE_STATION="S0", REPORT=report
    )
    assert rms(found["gravity"] - true[[int(name[1:]) for name in found["station"]]]) < 0.02
    assert any("G1: 1.002" in note or "G1: 1.001" in note for note in said.notes)
    readings.values[readings.meter == 1] += 3950
    unnamed = as_table(readings, "crew")
    assert "METER_FIELD" in refusal("gravimeter", STATIONS=unnamed, TIDE=2)
    assert len(solved("gravimeter", STATIONS=unnamed, TIDE=2, METER_FIELD="crew")["gravity"]) == len(true)


def test_a_second_meter_that_reads_only_a_few_stations_is_not_passed_over():
    station, meter = np.array([*[0, 1, 2] * 4, 1, 3, 1]), np.repeat([0, 1], [12, 3])
    hours = np.append(8 + 0.4 * np.arange(12), [8.2, 9.4, 10.6])
    table = as_table(drift.MeterReadings(hours, station, 3120 + station - 89.0 * meter, meter), "crew")
    assert "METER_FIELD" in refusal("gravimeter", STATIONS=table, TIDE=2)


@pytest.mark.parametrize("spacing", [2, 5, 25, 200])
def test_lines_side_by_side_stay_apart_however_gps_scatters(spacing):
    line, station = np.mgrid[:6, :30].reshape(2, -1)
    places = spacing * np.c_[line, station] + np.random.default_rng(0).normal(0, 3, (180, 2))
    assert list(marks.first_at_same_mark(places, station)) == list(range(180))
    assert list(marks.first_at_same_mark(0 * places, station)) == list(range(180))


def test_marks_that_are_read_on_several_days_are_joined():
    station = np.tile(np.arange(30), 3)
    places = np.c_[200 * station, 0 * station] + np.random.default_rng(0).normal(0, 3, (90, 2))
    assert list(marks.first_at_same_mark(places, station)) == list(station)
