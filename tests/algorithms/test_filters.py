"""Each filter, through Processing, against what the forward model gives directly."""

import json
from dataclasses import replace

import numpy as np
import pytest
from bodies import ANGLES, MAIN, REMANENT, cells, long_body, rms, slab, sphere, with_noise
from osgeo import gdal
from scipy import ndimage
from support import (
    Log,
    filtered,
    fresh,
    read_raster,
    refusal,
    run,
    solved,
    write_grid,
    write_stations,
)

from plumbline.processing_provider.geophysics.forward.bodies import Rock
from plumbline.processing_provider.geophysics.forward.mainfield import MainField

X, Y = cells()
POLE = MainField(90, 0, MAIN.intensity)


def field(up=0.0, east=0.0, north=0.0, main=MAIN, **rock):
    return sphere(3900, 2400, 400 + up, **rock).field(X + east, Y + north, main)


def slope(axis, of=field):
    return lambda **at: (
        (of(**{**at, axis: at.get(axis, 0) + 0.5}) - of(**{**at, axis: at.get(axis, 0) - 0.5}))
        * (-1 if axis == "up" else 1)
    )


def amplitude(of=field, **at):
    return np.sqrt(sum(slope(axis, of)(**at) ** 2 for axis in ("east", "north", "up")))


@pytest.mark.parametrize(
    ("name", "parameters", "expected"),
    [
        ("upward", {"HEIGHT": 250}, lambda: field(250)),
        ("downward", {"DISTANCE": 80}, lambda: field(-80)),
        ("verticalderivative", {}, slope("up")),
        ("verticalderivative", {"ORDER": 2}, slope("up", slope("up"))),
        ("horizontalderivative", {"AZIMUTH": 30}, lambda: slope("east")() / 2 + slope("north")() * 0.75**0.5),
        ("horizontalgradient", {}, lambda: np.hypot(slope("east")(), slope("north")())),
        ("analyticsignal", {}, amplitude),
        ("analyticsignal", {"ORDER": 1}, lambda: amplitude(slope("up"))),
        ("rtp", ANGLES, lambda: field(main=POLE)),
        ("rte", ANGLES, lambda: field(main=replace(MAIN, inclination=0))),
    ],
)
def test_grid_filter(name, parameters, expected):
    assert np.abs(filtered("grid" + name, field(), **parameters) - expected()).max() < 0.01 * np.abs(expected()).max()


def test_tilt_and_local_wavenumber_over_the_source():
    strong = amplitude() > 0.05 * amplitude().max()
    tilt = np.degrees(np.arctan2(slope("up")(), np.hypot(slope("east")(), slope("north")())))
    assert filtered("gridtilt", field())[strong] == pytest.approx(tilt[strong], abs=0.5)
    wavenumber = np.log(amplitude(up=-0.5) / amplitude(up=0.5))
    assert filtered("gridlocalwavenumber", field())[strong] == pytest.approx(wavenumber[strong], abs=1e-4)


def test_two_half_derivatives_make_one():
    twice = filtered("gridverticalderivative", filtered("gridverticalderivative", field(), ORDER=0.5), ORDER=0.5)
    assert rms(twice - slope("up")()) < 0.01 * rms(slope("up")())


def test_pole_reduction_with_remanence():
    east, north, down = REMANENT.remanence
    angles = {
        "MAGNETISATION_INCLINATION": np.degrees(np.arctan2(down, np.hypot(east, north))),
        "MAGNETISATION_DECLINATION": np.degrees(np.arctan2(east, north)),
    }
    expected = field(main=POLE, rock=Rock(0, 0, (0, 0, np.linalg.norm(REMANENT.remanence))))
    assert (
        np.abs(filtered("gridrtp", field(rock=REMANENT), **ANGLES, **angles) - expected).max() < 0.01 * expected.max()
    )


@pytest.mark.parametrize("inclination", [-20, -5, 0])
def test_pole_reduction_at_low_latitude_has_no_stripes(inclination):
    log, main, expected = Log(), replace(MAIN, inclination=inclination), field(main=POLE)
    result = filtered("gridrtp", with_noise(field(main=main), 0.01), log, INCLINATION=inclination, DECLINATION=12)
    assert rms(result - expected) < 0.02 * expected.max()
    assert np.unravel_index(result.argmax(), X.shape) == (48, 78)
    assert "equator" in " ".join(log.notes + log.warnings)


def test_pseudogravity_is_in_milligal():
    rock = Rock(400, 0, (2 * MAIN.unit).tolist())
    difference = filtered("gridpseudogravity", field(rock=rock), DENSITY=400, MAGNETISATION=2, **ANGLES) - field(
        main=None, rock=rock
    )
    assert np.std(difference) < 0.01 * field(main=None, rock=rock).max()


def test_main_field_comes_from_the_date_and_never_by_default():
    log, source = Log(), write_grid(field())
    by_date = read_raster(run("gridrtp", log, INPUT=source, DATE="2019-03-26"))
    assert np.array_equal(by_date, read_raster(run("gridrtp", INPUT=source, **log.choices())))
    assert "DATE" in refusal("gridrtp", INPUT=source)
    assert "1900" in refusal("gridrtp", INPUT=source, DATE="2031-01-01")


def test_downward_warns_past_the_sources():
    log = Log()
    assert np.isfinite(filtered("griddownward", with_noise(field(), 0.01), log, DISTANCE=600)).all()
    assert log.warned("near or past")


@pytest.mark.parametrize("shape", [0, 1])
def test_band_pass_parts_wavelengths(shape):
    long, short = np.sin(2 * np.pi * X / 7000), np.sin(2 * np.pi * Y / 110)
    given = {"SHAPE": shape, "EXTEND": 1}
    assert rms(filtered("gridbandpass", long + short + 9, MIN_WAVELENGTH=600, **given) - long - 9) < 0.01
    assert rms(filtered("gridbandpass", long + short + 9, MAX_WAVELENGTH=600, **given) - short) < 0.01


def test_directional_filter_finds_and_removes_stripes():
    stripes, log = 0.5 * np.sin(2 * np.pi * X / 250), Log()
    assert rms(filtered("griddirectional", field() + stripes, log, MAX_WAVELENGTH=500) - field()) < 0.15 * rms(stripes)
    assert float(log.choices()["AZIMUTH"]) == 0


def test_trend_of_degree_eight_and_robust_trend():
    surface, regional = (X / 3500 - 1) ** 5 * (Y / 2750 - 1) ** 3 * 100 + X / 100, fresh(".tif")
    assert np.abs(filtered("gridtrend", surface, DEGREE=8, REGIONAL=regional)).max() < 1e-3
    assert read_raster(regional)[::-1] == pytest.approx(surface, abs=1e-3)
    bump = 50 * np.exp(-((X - 1000) ** 2 + (Y - 1000) ** 2) / 4e5)
    plain, robust = (rms(filtered("gridtrend", bump + X / 100, ROBUST=switch) - bump) for switch in (False, True))
    assert robust < 0.05 * plain


def test_ring_average_is_the_mean_on_the_circle():
    ring = np.mean([field(east=400 * np.cos(a), north=400 * np.sin(a)) for a in np.arange(48) * np.pi / 24], axis=0)
    assert np.abs(filtered("gridringaverage", field(), RADIUS=400) - (field() - ring)).max() < 0.005 * field().max()


def test_fill_gaps_keeps_the_readings_and_restores_a_hole():
    holed = np.where(np.hypot(X - 3700, Y - 2500) < 160, np.nan, field())
    filled = filtered("gridfillgaps", holed)
    assert filled[np.isfinite(holed)] == pytest.approx(holed[np.isfinite(holed)], abs=1e-5)
    assert np.abs(filled - field()).max() < 0.05 * field().max()


@pytest.mark.parametrize("ragged", [False, True])
def test_borders_beat_the_usual_padding(ragged):
    draw = np.random.default_rng(3)
    bodies = [
        (*draw.uniform(-500, 7000, 2), *draw.uniform(200, 2000, 2), draw.uniform(150, 600), draw.uniform(0, 180))
        for _ in range(30)
    ]
    below, at, above = (
        sum(slab(x, y, a, b, z + up, z + up + 900, s).field(X, Y, MAIN) for x, y, a, b, z, s in bodies)
        for up in (-1, 0, 1)
    )
    known = np.hypot(X - 3500, 1.2 * (Y - 2750)) < (3100 + 400 * np.sin(X / 500) if ragged else 1e9)
    nearest = at[tuple(ndimage.distance_transform_edt(~known, return_distances=False, return_indices=True))]
    padded = np.pad(nearest - nearest.mean(), 50, "linear_ramp")
    k = np.hypot(*np.meshgrid(*(2 * np.pi * np.fft.fftfreq(size, 50) for size in padded.shape[::-1])))
    usual = np.fft.ifft2(np.fft.fft2(padded) * k).real[50:-50, 50:-50]
    ours = filtered("gridverticalderivative", np.where(known, at, np.nan))
    assert rms((ours - (below - above) / 2)[known]) < 0.7 * rms((usual - (below - above) / 2)[known])


def test_output_records_how_it_was_made():
    tags = gdal.Open(run("gridverticalderivative", INPUT=write_grid(field()), ORDER=2)).GetMetadata()
    record = json.loads(tags["PLUMBLINE_RECORD"])
    [step], quantity = record["steps"], record["quantity"]
    assert step["algorithm"] == "gridverticalderivative" and step["parameters"]["ORDER"] == 2
    assert quantity["derivative"] == 2 and quantity["unit"].endswith("/m^2")


ALONG = np.arange(500) * 20.0


def cylinder(up=0.0, east=0.0, main=MAIN):
    return long_body("cylinder", 4100, 300 + up).field(ALONG + east, 90, main)


@pytest.mark.parametrize(
    ("name", "parameters", "expected"),
    [
        ("upward", {"HEIGHT": 200}, lambda: cylinder(200)),
        ("downward", {"DISTANCE": 60}, lambda: cylinder(-60)),
        ("verticalderivative", {}, slope("up", cylinder)),
        ("horizontalderivative", {}, slope("east", cylinder)),
        ("analyticsignal", {}, lambda: np.hypot(slope("up", cylinder)(), slope("east", cylinder)())),
        ("rtp", ANGLES, lambda: cylinder(main=POLE)),
    ],
)
def test_profile_filter(name, parameters, expected):
    result = solved("profile" + name, PROFILES=write_stations(ALONG, value=cylinder()), **parameters)
    assert np.abs(result["value"] - expected()).max() < 0.015 * np.abs(expected()).max()


def test_profile_filters_chain_and_hilbert_turns_slope_into_vertical_derivative():
    slopes = run("profilehorizontalderivative", PROFILES=write_stations(ALONG, value=cylinder()))
    expected = slope("up", cylinder)()
    assert np.abs(solved("profilehilbert", PROFILES=slopes)["value"] - expected).max() < 0.015 * expected.max()
