"""The quick ways of the Fourier engine, against the plain ones."""

from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import fft, ndimage

from plumbline.processing_provider.geophysics.core.samples import Grid, Layout, Profile
from plumbline.processing_provider.geophysics.filters import gain, wavelet
from plumbline.processing_provider.geophysics.fourier import rings, transform
from plumbline.processing_provider.geophysics.fourier.field import Field, fill_together
from plumbline.processing_provider.geophysics.fourier.filling import band_fill, fill, line_fill, speckles
from plumbline.processing_provider.geophysics.fourier.filling.band import CellBand
from plumbline.processing_provider.geophysics.fourier.gradients import magnitude
from plumbline.processing_provider.geophysics.levelling import stripes
from plumbline.processing_provider.geophysics.numerics.arrays import row_blocks

SEEDS = st.integers(0, 2**32 - 1)


@given(st.lists(st.integers(5, 40), min_size=1, max_size=2), st.sampled_from([3, 7, 9]), st.floats(0, 1), SEEDS)
def test_a_stencil_on_tiles_is_a_periodic_convolution(shape, width, share, seed):
    rng = np.random.default_rng(seed)
    lattice, stencil = rng.normal(size=shape), rng.normal(size=[width] * len(shape))
    cells = np.union1d(np.flatnonzero(rng.random(shape) < share), rng.integers(lattice.size))
    band, alone = CellBand(cells, shape), np.zeros(shape)
    alone.flat[cells] = lattice.flat[cells]
    for found, source in ((band.applied(lattice, stencil), lattice), (band.filter(stencil)(alone.flat[cells]), alone)):
        np.testing.assert_allclose(found, ndimage.correlate(source, stencil, mode="wrap").flat[cells], atol=1e-12)


def test_the_band_comes_near_its_exact_solution():
    truth = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(64, 64)), 3, mode="wrap")
    unknown = np.ones(truth.shape, bool)
    unknown[5:-5, 5:-5] = False
    values, cells = np.where(unknown, 0, truth), np.flatnonzero(unknown)
    stencil = band_fill.stencil_of(truth.shape, lambda row: truth[row:])
    spread = ndimage.correlate(np.eye(1, truth.size).reshape(truth.shape), stencil, mode="wrap")
    rows, columns = np.nonzero(unknown)
    matrix = spread[rows[:, None] - rows, columns[:, None] - columns]
    exact = np.linalg.solve(matrix, -ndimage.correlate(values, stencil, mode="wrap").flat[cells])
    values[unknown] = np.nan
    refinement = band_fill.Refinement(values, stencil)
    values[unknown] = 0
    refinement.solve()
    assert np.std(values.flat[cells] - exact) < 0.1 * exact.std()


@pytest.mark.parametrize("shape", [(301,), (300,), (45, 64), (64, 45)])
def test_rings_hold_every_wave_once(shape):
    values = np.random.default_rng(1).normal(size=shape)
    samples = Profile.regular(values, 10) if len(shape) == 1 else Grid(values, np.array([[1.0, -10], [12, 2]]))
    field = Field(samples, extend=False)
    found = rings.radial_power(field)
    assert found.count.sum() == values.size - 1
    assert found.count @ found.power == pytest.approx(values.var() * values.size)  # Parseval


def profile_field(values):
    return Field(Profile.regular(values, 20))


@given(st.lists(st.integers(5, 90), min_size=2, max_size=8), SEEDS)
def test_a_profile_is_the_same_in_any_company(lengths, seed):
    rng = np.random.default_rng(seed)
    lines = [rng.normal(size=length).cumsum() for length in lengths]
    gapped = np.where(np.arange(40) // 5 == 3, np.nan, rng.normal(size=40))
    fields = [profile_field(values) for values in (*lines, gapped, np.full(lengths[0], 7.0))]
    fill_together(fields)
    assert all(field._filled is None for field in fields)
    fields[-1].derivative(1)
    assert all(field._filled is not None for field in fields[: len(lines)])
    for field, values in zip(fields, (*lines, gapped)):
        np.testing.assert_array_equal(field.spectrum, profile_field(values).spectrum)


@pytest.mark.parametrize("count", [5, 8, 33, 120])
def test_a_lines_exact_fill_is_what_iteration_comes_to(count, monkeypatch):
    lattice = np.full(fill.padded_shape([count]), np.nan)
    lattice[7 : 7 + count] = np.random.default_rng(count).normal(size=count).cumsum()
    exact = fill.fill(lattice.copy())
    monkeypatch.setattr(line_fill, "LONGEST_RUN", 0)
    np.testing.assert_allclose(fill.fill(lattice.copy()), exact, atol=1e-3 * np.nanstd(lattice))


@given(st.tuples(st.integers(2, 70), st.integers(2, 70)), st.sampled_from([20, 300, 10_000]), SEEDS)
def test_transforms_in_blocks_are_scipys(shape, cells, seed):
    rng = np.random.default_rng(seed)
    lattice, response = rng.normal(size=shape), rng.normal(size=(shape[0], shape[1] // 2 + 1))
    inside = tuple(slice(*sorted(rng.choice(size + 1, 2, replace=False).tolist())) for size in shape)
    expected = fft.irfft2(fft.rfft2(lattice) * response, shape)[inside]
    rows = slice(*sorted(rng.choice(len(expected) + 1, 2, replace=False).tolist()))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(transform, "row_blocks", partial(row_blocks, cells=cells))
        product = (transform.forward(lattice) * response).T
        rows_of = transform.inverse(lambda columns: product[columns], shape, inside, product.dtype)
    np.testing.assert_allclose(rows_of(rows), expected[rows], atol=1e-12)


@pytest.mark.parametrize("size", [1e-30, 1e-12, 1, 1e30])
def test_a_magnitude_holds_over_all_of_single_precision(size):
    assert magnitude(np.float32([[3, 0], [4, 0]]) * np.float32(size)) / size == pytest.approx([5, 0], rel=1e-6)


@pytest.mark.parametrize("extend", [True, False])
@pytest.mark.parametrize("shape", [(150,), (900,), (70, 81)])
def test_denoising_on_the_cells_takes_off_the_levels_of_the_transform(shape, extend, monkeypatch):
    monkeypatch.setattr(wavelet, "row_blocks", lambda shape, cells=500: row_blocks(shape, cells))  # in many groups
    values = np.random.default_rng(2).normal(size=shape).cumsum(axis=0)
    samples = Profile.regular(values, 10) if len(shape) == 1 else Grid(values, np.array([[0.0, -10], [10, 0]]))
    field = Field(samples, extend=extend)
    field.noise = 1e6  # so that all of each level is noise
    np.testing.assert_allclose(wavelet.separate(field), wavelet.separate(field, mute="1-5"), atol=1e-9)


@given(st.lists(st.integers(5, 60), min_size=1, max_size=2), st.floats(0, 1), SEEDS)
def test_the_band_is_the_unknown_cells_near_a_reading(shape, share, seed):
    unknown = ndimage.maximum_filter(np.random.default_rng(seed).random(shape) < 0.02 * share, 15)
    near = ndimage.maximum_filter(~unknown, 2 * band_fill.WIDTH + 1, mode="constant")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(band_fill, "row_blocks", lambda shape, cells: row_blocks(shape, 200))
        np.testing.assert_array_equal(band_fill._band_cells(unknown), np.flatnonzero(near & unknown))


@pytest.mark.parametrize("has_gaps", [False, True])
def test_gain_control_is_the_field_over_its_local_strength(has_gaps):
    values = np.random.default_rng(3).normal(size=(90, 70)).cumsum(axis=0).cumsum(axis=1)
    if has_gaps:
        values[20:45, 30:] = np.nan
    field, known = Field(Grid.regular(values, 10)), np.isfinite(values)

    def local_mean(part):
        both = np.array([np.where(known, part, 0), known])
        for _ in range(3):
            both = ndimage.uniform_filter(both, (1, 7, 7), mode="constant")
        return both[0] / np.maximum(both[1], 1e-9)

    rest = values - field.plane.level - np.tensordot(field.plane.slope, np.indices(values.shape), 1)
    rest -= local_mean(rest)
    expected = rest / np.sqrt(local_mean(rest**2) + (3 * field.noise) ** 2)
    np.testing.assert_allclose(gain.control(field, window_size=120)[known], expected[known], atol=1e-9)


@pytest.mark.parametrize("size", [1e-12, 1, 1e12])
@pytest.mark.parametrize("work", [gain.control, stripes.microlevel, wavelet.separate])
def test_a_large_grids_single_precision_gives_what_double_does(work, size):
    """Beside an anomaly that is ten thousand times the noise."""
    rng, (row, column) = np.random.default_rng(4), np.indices((96, 80))
    values = 1e4 / (1 + np.hypot(row - 40, column - 30) ** 3 / 27) + rng.normal(size=row.shape) + 3 * (row % 8 < 4)
    grid = Grid((values * size).astype(np.float32), np.array([[0.0, -10], [10, 0]]), Layout(40, 90))
    single, double = Field(grid), Field(grid)
    single.dtype = np.dtype(np.float32)
    noise = 1 if work is gain.control else size
    np.testing.assert_allclose(work(single), work(double), atol=0.01 * noise)


def test_a_spectrum_is_summed_and_filtered_alike_in_any_blocks():
    values = np.random.default_rng(5).normal(size=(40, 50))
    field, fresh = (Field(Grid.regular(values, 10)) for _ in range(2))
    field.derivative(1)  # which keeps each block's wavenumbers
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(transform, "row_blocks", partial(row_blocks, cells=300))
        found = field.derivative(2), rings.radial_power(field).power
    np.testing.assert_allclose(found[0], fresh.derivative(2), atol=1e-12)
    np.testing.assert_allclose(found[1], rings.radial_power(fresh).power)


@pytest.mark.parametrize("share", [0.01, 0.1])
def test_lone_gaps_filled_first_are_as_near_the_truth_as_in_the_band(share, monkeypatch):
    generator = np.random.default_rng(0)
    true = ndimage.gaussian_filter(generator.normal(size=(400, 420)), 3).astype("float32")
    holed, is_lone = true.copy(), generator.random(true.shape) < share
    holed[is_lone], holed[100:140, 200:260], is_lone[100:140, 200:260] = np.nan, np.nan, False
    holed = np.pad(holed, ((40, 40), (30, 30)), constant_values=np.nan)
    monkeypatch.setattr(speckles, "STRIP_CELLS", 40_000)
    speckles.fill(first := holed.copy(), band_fill.stencil_of(holed.shape, lambda row: holed[row:]))
    assert np.isfinite(first[40:-40, 30:-30][is_lone]).mean() > 0.85 and np.isnan(first[140:180, 230:290]).all()
    misses = []
    for fewest in (speckles.FEWEST, 1.0):
        monkeypatch.setattr(speckles, "FEWEST", fewest)
        misses.append((fill.fill(holed.copy())[40:-40, 30:-30] - true)[is_lone])
    assert misses[0].std() < min(1.05 * misses[1].std(), 0.02 * true.std())
    assert np.abs(misses[0]).max() < 1.2 * np.abs(misses[1]).max()
