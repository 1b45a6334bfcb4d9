"""Each public method on plain arrays, against forward models. These also run on the oldest supported libraries."""

from operator import attrgetter

import numpy as np
import pytest
from bodies import MAIN, cells, long_body, rms, slab, sphere, with_noise

from plumbline.processing_provider import geophysics
from plumbline.processing_provider.geophysics.core.samples import Grid, Profile
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.filters import continuation, derivatives, passes, reduction
from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.fourier import overview
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.numerics import resampling

(X, Y), ALONG = cells(90, 110), np.arange(500) * 20.0
BALL = sphere(2900, 2100, 300)
DIKE = {"structural_index": 1}
ESTIMATORS = {
    "autodepth.sources.solve": {"charts": True},
    "estimators.euler.moving_window": DIKE,
    "estimators.located.located_euler": {},
    "estimators.located.elw": {},
    "estimators.analytic.aneul": {"charts": True},
    "estimators.analytic.analytic_depth": DIKE,
    "estimators.analytic.ispi": {},
    "estimators.dexp.dexp": DIKE,
    "estimators.dexp.automatic": {},
    "estimators.euler_inversion.solve": {},
}
ON_PROFILES = {
    **ESTIMATORS,
    "estimators.werner.solve": {},
    "estimators.ridges.multiridge": {},
    "estimators.ridges.wavelet_maxima": {},
}


def on_grid(values):
    return Field(Grid.regular(values, 50))


def depth_near(name, settings, field, east):
    found = attrgetter(name)(geophysics)(field, **settings).solutions
    return np.median(found["depth"][np.abs(found.position[:, 0] - east) < 150])


@pytest.mark.parametrize("name", ON_PROFILES)
def test_a_dike_under_a_profile(name):
    values = with_noise(long_body("dike", 4130, 300).field(ALONG, 90, MAIN), 0.001)
    assert depth_near(name, ON_PROFILES[name], Field(Profile.regular(values, 20)), 4130) == pytest.approx(300, rel=0.1)


@pytest.mark.parametrize("name", ESTIMATORS)
def test_a_dike_under_a_grid_with_a_gap(name):
    values = with_noise(slab(2630, 0, 20, 1e6, 300, 1e5).field(X, Y, MAIN), 0.001)
    values[X + Y < 600] = np.nan
    assert depth_near(name, ESTIMATORS[name], on_grid(values), 2630) == pytest.approx(300, rel=0.1)


def test_spi_and_worms_over_a_contact():
    field = on_grid(slab(2630 + 1e6, 0, 2e6, 4e6, 300, 1e6).field(X, Y, pole := MainField(90, 0, 50_000)))
    assert depth_near("estimators.analytic.spi", {"main_field": pole}, field, 2630) == pytest.approx(300, rel=0.05)
    assert depth_near("estimators.tilt_depth.solve", {}, field, 2630) == pytest.approx(300, rel=0.05)
    longest = max(geophysics.estimators.worms.trace(field), key=lambda worm: len(worm.points))
    assert longest.points[:, 0] == pytest.approx(2630, abs=25)


def test_the_spectrum_of_random_sources():
    k = np.hypot(*np.meshgrid(*[2 * np.pi * np.fft.fftfreq(256, 50)] * 2))
    values = np.fft.ifft2(np.fft.fft2(np.random.default_rng(0).normal(size=k.shape)) * np.exp(-200 * k)).real
    found = geophysics.estimators.spectral.depths(on_grid(values), beta=0, segments=1).solutions
    assert found["depth"] == pytest.approx([200], rel=0.05)


def test_filters_against_the_forward_model():
    field, at = on_grid(BALL.field(X, Y, MAIN)), lambda depth: sphere(2900, 2100, depth).field(X, Y, MAIN)
    east, north = (BALL.field(X + a, Y + b, MAIN) - BALL.field(X - a, Y - b, MAIN) for a, b in np.eye(2) / 2)
    down = at(299.5) - at(300.5)
    for result, expected in (
        (continuation.upward(field, height=100), at(400)),
        (continuation.downward(field, distance=50), at(250)),
        (derivatives.vertical_derivative(field), down),
        (derivatives.horizontal_derivative(field), east),
        (derivatives.analytic_signal(field), np.sqrt(east**2 + north**2 + down**2)),
        (reduction.to_pole(field, main_field=MAIN), BALL.field(X, Y, MainField(90, 0, MAIN.intensity))),
        (reduction.to_equator(field, main_field=MAIN), BALL.field(X, Y, MainField(0, 12, MAIN.intensity))),
    ):
        assert np.std(result - expected) < 0.02 * np.std(expected)  # a survey does not fix the level


def test_separating_filters_take_out_what_was_added():
    clean = BALL.field(X, Y, MAIN)
    stripes, noisy = np.std(clean) * np.sin(Y / 40), with_noise(clean, 0.2)
    assert rms(
        geophysics.filters.trend.residual(on_grid(clean + (X * Y) / 1e5), degree=2, robust=True) - clean
    ) < 0.05 * rms(clean)
    assert rms(passes.directional(on_grid(clean + stripes), max_wavelength=500) - clean) < 0.2 * rms(stripes)
    assert rms(geophysics.filters.wavelet.separate(on_grid(noisy)) - clean) < 0.4 * rms(noisy - clean)


def test_a_piece_of_a_large_grid_filters_as_the_whole_does():
    x, y = cells(700, 640)
    values = sum(sphere(east, 17_000, depth).field(x, y, MAIN) for east, depth in ((9000, 400), (17_000, 900)))
    grid = Grid.regular(values.astype(np.float32), 50)
    plan = overview.Plan.within(grid.shape, 16e6, 40, 0)
    box = plan.boxes(grid.shape)[0]
    piece = overview.Piece(overview.Overview(lambda *part: grid.values[part].copy(), grid.shape, grid.steps, plan), box)
    whole = continuation.upward(Field(grid), height=200)
    assert piece.samples.shape != grid.shape
    assert np.abs(continuation.upward(piece, height=200) - whole[box.cells]).max() < 1e-3 * np.ptp(whole)


def test_gridding_scattered_stations():
    points = np.random.default_rng(1).uniform(0, 159, (6000, 2))
    surface = geophysics.surveys.gridding.surface(points, np.sin(points / 15).prod(axis=1), (160, 160))
    assert rms(surface - np.sin(np.indices((160, 160)) / 15).prod(axis=0)) < 0.01
    assert geophysics.surveys.gridding.spacings(points)[1] == pytest.approx(2.5, rel=0.3)
    far = geophysics.surveys.gridding.far_from(np.array([[10.0, 10.0]]), (300, 300), 5)
    assert np.array_equal(far, np.hypot(*np.indices((300, 300)) - 10) > 5)


def test_shuffled_stations_round_a_bend_make_an_even_profile():
    angle = np.random.default_rng(2).permutation(np.linspace(0, 2.5, 200))
    distance = resampling.station_distances(1000 * np.stack([np.cos(angle), np.sin(angle)], axis=1))
    distance, values = resampling.merge_repeats(distance, angle)
    even = resampling.even_readings(distance, values, np.arange(0, 2500, 50.0))
    assert np.abs(np.diff(even)) == pytest.approx(0.05, rel=0.02)


def test_the_main_field_and_its_daily_variation():
    assert 23_000 < geophysics.forward.igrf.elements(-60, -25, 0, 2000)[2, 0] < 24_000  # the South Atlantic anomaly
    times = np.arange(0, 7200.0, 60)
    base = 47_000 + times / 360 + 500 * (times == 3000)
    assert geophysics.surveys.diurnal.variation(times + 30, times, base, datum=47_000)[50] == pytest.approx(3030 / 360)


def test_clusters():
    position = np.repeat([[0.0, 0.0], [900.0, 0.0]], [5, 3], axis=0) + np.arange(8)[:, None]
    found = Solutions(position, depth=np.arange(8) + 100.0, x=position[:, 0], y=position[:, 1], elevation=np.nan)
    found["unit"] = np.full(8, "rock", object)
    grouped = geophysics.estimators.comparison.clusters(found)
    assert list(grouped["count"]) == [5, 3] and list(grouped["depth"]) == [102, 106]
