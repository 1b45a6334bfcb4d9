"""What must hold for any grid."""

import numpy as np
import pytest
from bodies import MAIN, cells, rms, sphere
from hypothesis import given
from hypothesis import strategies as st

from plumbline.processing_provider.geophysics.core.checks import blank_gaps
from plumbline.processing_provider.geophysics.core.samples import Grid, Profile
from plumbline.processing_provider.geophysics.filters import continuation, derivatives, passes, reduction, wavelet
from plumbline.processing_provider.geophysics.fourier.field import Field

ISOTROPIC = {
    "upward": (lambda field: continuation.upward(field, height=120), 1),
    "vertical derivative": (derivatives.vertical_derivative, 0),
    "analytic signal": (derivatives.analytic_signal, 0),
    "low pass": (lambda field: passes.bandpass(field, min_wavelength=400), 1),
    "high pass": (lambda field: passes.bandpass(field, max_wavelength=400), 0),
}
LEVELLED = {**ISOTROPIC, "pole": (lambda field: reduction.to_pole(field, main_field=MAIN), 1)}


@st.composite
def grids(draw):
    x, y = cells(draw(st.integers(24, 50)), draw(st.integers(24, 50)))
    random = np.random.default_rng(draw(st.integers(0, 1000)))
    values = sum(sphere(*random.uniform(0, 1500, 2), random.uniform(200, 400)).field(x, y, MAIN) for _ in range(3))
    values += random.normal(0, 0.05, x.shape) + draw(st.floats(-0.01, 0.01)) * x
    return np.where(np.hypot(x - 500, y - 300) < draw(st.sampled_from([0, 180])), np.nan, values)


def applied(operator, values):
    return operator(Field(Grid.regular(values, 50)))


@given(grids(), st.sampled_from(list(LEVELLED)))
def test_the_main_field_changes_only_the_level(values, name):
    operator, keeps = LEVELLED[name]
    plain = applied(operator, values)
    assert rms(applied(operator, values + 50_000) - 50_000 * keeps - plain) < 3e-3 * np.std(plain)


@given(grids(), st.sampled_from(list(ISOTROPIC)), st.sampled_from([np.flipud, np.fliplr, np.transpose]))
def test_a_mirrored_input_gives_the_mirrored_output(values, name, mirror):
    plain = applied(ISOTROPIC[name][0], values)
    assert rms(applied(ISOTROPIC[name][0], mirror(values).copy()) - mirror(plain)) < 0.01 * np.std(plain)


@given(st.floats(10, 200), st.floats(10, 200))
def test_continuing_twice_is_continuing_once_by_the_sum(first, second):
    values = sphere(1500, 1700, 300).field(*cells(64, 70), MAIN)
    twice = applied(
        lambda field: continuation.upward(field, height=second),
        applied(lambda field: continuation.upward(field, height=first), values),
    )
    once = applied(lambda field: continuation.upward(field, height=first + second), values)
    assert np.abs(twice - once).max() < 0.005 * np.ptp(once)


@given(grids(), st.sampled_from(list(LEVELLED)))
def test_gaps_stay_where_they_were(values, name):
    result = applied(LEVELLED[name][0], values)
    assert blank_gaps(result, Grid.regular(values, 50))
    assert np.array_equal(np.isnan(result), np.isnan(values))


@given(st.integers(16, 700))
def test_wavelet_levels_add_up_to_the_input_for_any_length(length):
    values = np.random.default_rng(length).normal(size=length).cumsum()
    assert sum(wavelet.all_levels(Field(Profile.regular(values, 10)), None).values()) == pytest.approx(values, abs=1e-6)
