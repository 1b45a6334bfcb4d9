"""Pictures of grids and profiles against closed forms, and the networks that read depths from them."""

import numpy as np
import pytest
from bodies import MAIN, cells, slab
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, signal

from plumbline.processing_provider.geophysics.autodepth import pattern, tops
from plumbline.processing_provider.geophysics.core.samples import Grid, Layout, Profile
from plumbline.processing_provider.geophysics.core.solutions import MAGNETIC, Solutions
from plumbline.processing_provider.geophysics.fourier import grid_pictures, local_spectra, profile_pictures
from plumbline.processing_provider.geophysics.fourier.field import Field

MIDDLE = np.array([[3000.0, 2500.0]])
ALONG_THE_ROWS = Layout(50.0, 90.0)


def grid_of(values, layout=ALONG_THE_ROWS):
    return Field(Grid(values, Grid.regular(values, 50).steps, layout))


def read(field, position, guess):
    places = Solutions(position, depth=guess, **tops.survey_columns(field.samples, MAGNETIC))
    return pattern.loaded(field.ndim)(field, places, False)


def lens(top, strike=20):
    x, y = cells(101, 121)
    values = slab(*MIDDLE[0], 30, 5 * top, top, 8 * top, strike).field(x, y, MAIN)
    return values + np.random.default_rng(0).normal(0, 0.003 * np.ptp(values), x.shape)


@pytest.mark.parametrize(("side", "stride"), sorted(set(pattern.LAYERS)))
@pytest.mark.parametrize("ndim", [1, 2])
def test_a_layer_is_scipys_correlation(side, stride, ndim):
    draw = np.random.default_rng(0)
    pictures, kernel = draw.normal(size=(2, *[14] * ndim, 3)), draw.normal(size=(side**ndim * 3 + 1, 5))
    padded, own = np.pad(pictures[1], [(1, 1)] * ndim + [(0, 0)]), kernel[:-1, 4].reshape(*[side] * ndim, 3)
    expected = signal.correlate(padded, own, "valid")[(slice(None, None, stride),) * ndim][..., 0]
    found = pattern.convolved(pictures, kernel, side, stride)[1, ..., 4]
    assert found == pytest.approx(np.maximum(expected + kernel[-1, 4], 0))


@pytest.mark.parametrize("azimuth", [0, 35, 90])
@pytest.mark.parametrize("depth", [60.0, 450.0])
def test_a_wave_along_the_lines_runs_along_the_rows_in_units_of_the_depth(azimuth, depth):
    x, y = cells(160, 160)
    centre, turn, wavenumber = np.array([[4000.0, 3900.0]]), np.radians(azimuth), 0.9 / depth
    wave = np.sin(wavenumber * ((x - 4000) * np.sin(turn) + (y - 3900) * np.cos(turn)))
    (patch,) = grid_pictures.Pyramid(grid_of(wave, Layout(200.0, azimuth)), depth).patches(centre, np.array([depth]))
    expected = np.sin(0.9 * grid_pictures.PIXEL * (np.arange(len(patch)) - (len(patch) - 1) / 2))
    assert np.abs(patch - (expected - wave.mean()) / wave.std()).max() < 0.03


def test_gaps_and_the_border_are_marked_but_a_lone_gap_is_filled():
    values = lens(200)
    values[:, 75:], values[50, 55] = np.nan, np.nan
    pyramid = grid_pictures.Pyramid(grid_of(values), 300.0)
    pictures, powers = grid_pictures.pictures(pyramid.patches(np.array([[3000.0, 2500], [-9e4, 0]]), np.full(2, 300.0)))
    assert not pictures[0, :, :18, -1].any() and pictures[0, :, 21:, -1].all() and not pictures[0, :, 21:, :-1].any()
    assert pictures[1, ..., -1].all() and np.isfinite(pictures).all() and np.isfinite(powers).all()


@pytest.mark.parametrize("top", [120, 300])
@pytest.mark.parametrize("guess", [0.7, 1.4])
def test_a_lens_draws_a_wrong_guess_most_of_the_way_to_its_top(top, guess):
    found = read(grid_of(lens(top)), MIDDLE, guess * top)
    assert abs(np.log(found["depth"][0] / top)) < 0.5 * abs(np.log(guess))
    assert found["depth_low"][0] < top < found["depth_high"][0] and found["chance"][0] > 0.5


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.floats(1e-6, 1e6), st.sampled_from([-1, 1]), st.sampled_from([-1, 1]), st.sampled_from([-1, 1]))
def test_no_unit_sign_or_mirror_changes_the_depth(unit, sign, north, east):
    values, offset = lens(200), np.array([70.0, -40.0])
    plain = read(grid_of(values), MIDDLE + offset, 220.0)
    changed = read(grid_of(sign * unit * values[::north, ::east]), MIDDLE + offset * (east, north), 220.0)
    assert changed["depth"] == pytest.approx(plain["depth"], rel=1e-3)


ALONG = np.arange(1500) * 10.0


def dike(top, at=7000, phase=0.6):
    """Its spectrum is exp(-k top), with one phase throughout."""
    return (np.exp(1j * phase) / (top - 1j * (ALONG - at))).real


def scalogram(values, at, depth):
    pictures, _ = profile_pictures.Scalogram(Field(Profile.regular(values, 10.0)), depth).pictures(
        np.array([[at]]), np.array([depth]), np.zeros(1)
    )
    return pictures[0]


@pytest.mark.parametrize("phase", [0, 0.6, 2])
@pytest.mark.parametrize("top", [90.0, 200.0])
def test_over_a_dike_the_bands_are_in_step_and_have_the_power_of_its_spectrum(top, phase):
    def amplitude(band):
        return integrate.quad(lambda kz: local_spectra.wavelet(kz / band) * np.exp(-kz), 0, 4 * band)[0]

    count, middle = len(profile_pictures.BANDS), profile_pictures.SIZE // 2
    over = scalogram(dike(top, phase=phase), 7000, top)[middle - 1 : middle + 1].mean(axis=0)
    expected = 2 * np.log([amplitude(band) for band in profile_pictures.BANDS])
    assert np.diff(profile_pictures.POWER_UNIT * over[:count]) == pytest.approx(np.diff(expected), abs=0.15)
    assert over[count : 2 * count].min() > 0.9 and np.abs(over[profile_pictures.SINES]).max() < 0.02


def test_a_profiles_gaps_and_ends_are_blank():
    values = np.where(np.abs(ALONG - 750) < 100, np.nan, dike(150, 300))
    is_blank = ~scalogram(values, 300, 150.0).any(axis=1)
    metres = 300 + 50 * (np.arange(profile_pictures.SIZE) - 23.5)
    expected = (metres < 0) | (np.abs(metres - 750) < 100)
    assert is_blank.tolist() in (expected.tolist(), expected[::-1].tolist())


def profile_of(values):
    return Field(Profile.regular(values + np.random.default_rng(0).normal(0, 1e-3 * np.ptp(values), len(ALONG)), 10.0))


@pytest.mark.parametrize("top", [60, 300])
@pytest.mark.parametrize("guess", [0.7, 1.4])
def test_a_dike_draws_a_wrong_guess_most_of_the_way_to_its_top(top, guess):
    found = read(profile_of(dike(top)), np.array([[7000.0]]), guess * top)
    assert abs(np.log(found["depth"][0] / top)) < 0.5 * abs(np.log(guess))
    assert found["depth_low"][0] < top < found["depth_high"][0]


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.floats(1e-6, 1e6), st.sampled_from([-1, 1]), st.sampled_from([-1, 1]))
def test_no_unit_sign_or_direction_changes_a_profiles_depth(unit, sign, way):
    field, at = profile_of(dike(150) + 0.4 * dike(170, 7600, 2)), np.array([[7040.0]])
    changed = Field(Profile.regular(sign * unit * field.samples.values[::way], 10.0))
    found = read(changed, at if way > 0 else ALONG[-1] - at, 170.0)
    assert found["depth"] == pytest.approx(read(field, at, 170.0)["depth"], rel=1e-3)
