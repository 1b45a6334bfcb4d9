"""Local spectra against closed forms, and what must hold of the depths drawn from them."""

import numpy as np
import pytest
from bodies import MAIN, cells, slab
from hypothesis import given, settings
from hypothesis import strategies as st

from plumbline.processing_provider.geophysics.autodepth import sources
from plumbline.processing_provider.geophysics.core.samples import Grid, Layout, Profile
from plumbline.processing_provider.geophysics.fourier import local_spectra
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.surveys import gridding, layout


@pytest.mark.parametrize(("azimuth", "direction"), [(20, 0), (65, 1), (155, 2), (110, 3)])
def test_a_plane_wave_falls_in_its_own_band_and_direction(azimuth, direction):
    x, y = cells(90, 120)
    wavenumber = local_spectra.FIRST_BAND / 50 / local_spectra.BAND_RATIO**4
    values = np.cos(wavenumber * (x * np.sin(np.radians(azimuth)) + y * np.cos(np.radians(azimuth))))
    power = local_spectra.measure(Field(Grid.regular(values, 50)), np.array([[3100.0, 2000.0]]), 20).mean[0, :, 2]
    assert np.unravel_index(power.argmax(), power.shape) == (4, direction)
    ratio = local_spectra.BAND_RATIO
    assert power[3, direction] - power[4, direction] == pytest.approx(
        2 * (-8 * np.log(ratio) + 4 - 4 / ratio**2), abs=0.05
    )


def test_raising_the_field_takes_power_off_as_continuation_says():
    draw, k = np.random.default_rng(0), 2 * np.pi * np.fft.rfftfreq(4096, 10)
    terms = np.exp(2j * np.pi * draw.random(k.size))
    lower, higher = (
        local_spectra.measure(Field(Profile.regular(np.fft.irfft(terms * np.exp(-k * z)), 10)), np.array([[2e4]]), 0)
        for z in (30, 35)
    )
    bands = lower.wavenumber / local_spectra.BAND_RATIO ** np.arange(4, 10)
    assert np.polyfit(bands, (higher.mean - lower.mean)[0, 4:10, -2, 0], 1)[0] == pytest.approx(-2 * 5, rel=0.15)


def blocks(seed):
    draw, (x, y) = np.random.default_rng(seed), cells(48, 56)
    bodies = [
        slab(*draw.uniform(0, 2600, 2), *draw.uniform(100, 700, 2), 160, 1500, draw.uniform(0, 180)) for _ in range(8)
    ]
    return sum(body.field(x, y, MAIN) for body in bodies) + draw.normal(0, 0.5, x.shape)


@settings(max_examples=8)
@given(st.integers(0, 99), st.floats(0.01, 100), st.floats(1e-3, 1e3))
def test_depths_follow_the_scale_and_ignore_the_strength(seed, scale, strength):
    values = blocks(seed)
    plain, *_ = sources.from_spectra(Field(Grid.regular(values, 50)), 0)
    scaled, *_ = sources.from_spectra(Field(Grid.regular(-strength * values + 40_000, 50 * scale)), 0)
    assert len(plain) and scaled["depth"] == pytest.approx(scale * plain["depth"], rel=0.02)
    assert np.all((plain["depth_low"] < plain["depth"]) & (plain["depth"] < plain["depth_high"]))


@settings(max_examples=8)
@given(st.integers(0, 179), st.floats(3.5, 7))
def test_lines_are_found_at_any_azimuth_and_spacing(azimuth, spacing):
    along, offset = np.meshgrid(np.arange(-70, 70, 0.4), np.arange(-70, 70, spacing))
    places = ((along + 1j * offset) * np.exp(1j * np.radians(90 - azimuth)) + 45 + 45j).ravel()
    places = places[(np.minimum(places.real, places.imag) > 0) & (np.maximum(places.real, places.imag) < 89)]
    draw, points = np.random.default_rng(azimuth), np.stack([places.real, places.imag], axis=1)
    waves = draw.normal(0, 0.2, (2, 30))
    values = np.cos(points @ waves + draw.uniform(0, 7, 30)).sum(axis=1)
    grid = Grid.regular(gridding.surface(points[:, ::-1], values, (90, 90)), 1.0)
    for found in (layout.of_grid(grid), layout.of_stations(points, *gridding.spacings(points))):
        assert found.spacing == pytest.approx(spacing, rel=0.08) and abs((found.azimuth - azimuth + 90) % 180 - 90) < 3


def test_a_field_that_was_read_at_every_cell_shows_no_survey():
    assert [layout.of_grid(Grid.regular(blocks(seed), 50)) for seed in range(5)] == [Layout(50)] * 5
