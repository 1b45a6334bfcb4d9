"""A grid past the memory budget gives what the whole one does."""

import numpy as np
import pytest
import scenes
from bodies import ANGLES, MAIN, cells, sphere, with_noise
from scipy import spatial
from support import Log, near, read_raster, refusal, run, solved, write_grid

from plumbline.processing_provider.algorithms.common import estimator_runs
from plumbline.processing_provider.algorithms.filters import FILTERS

SETTINGS = {
    "HEIGHT": 1500,
    "DISTANCE": 40,
    "DAMPING": 0.01,
    "RADIUS": 900,
    "MAX_WAVELENGTH": 9000,
    "AZIMUTH": 20,
    "DEGREE": 3,
    "MUTE": "1-2",
    "LEVELS": 4,
    "WINDOW_SIZE": 1500,
    **ANGLES,
}
RATIOS = ("tilt", "localwavenumber")  # they swing freely where the field is flat


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    values = np.pad(scenes.grid("simple", 1).samples.values, ((0, 1100), (0, 1300)), "symmetric")
    row, column = np.indices(values.shape)
    values += 80 * np.sin(row / 170) * np.cos(column / 260) + 0.05 * column + 48_000
    values[(row + column < 300) | (np.hypot(row - 650, column - 740) < 50)] = np.nan
    return write_grid(values, path=tmp_path_factory.mktemp("large") / "large.tif")


@pytest.mark.parametrize("name", [one.name for one in FILTERS if not one.needs_layout])
def test_filters_have_no_seams(name, large, monkeypatch):
    whole, log = read_raster(run("grid" + name, INPUT=large, **SETTINGS)), Log()
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "50")
    difference = np.abs(read_raster(run("grid" + name, log, INPUT=large, **SETTINGS)) - whole)
    assert any("pieces" in note for note in log.notes) and np.array_equal(np.isnan(difference), np.isnan(whole))
    worst = np.nanpercentile(difference, 99 if name in RATIOS else 100)
    assert worst < 0.005 * (np.nanmax(whole) - np.nanmin(whole))


def test_denoising_has_no_seams(large, monkeypatch):
    values = read_raster(large)
    noisy = write_grid(values + np.random.default_rng(0).normal(0, 5, values.shape))
    whole = read_raster(run("gridwavelet", INPUT=noisy))
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "50")
    pieces = read_raster(run("gridwavelet", log := Log(), INPUT=noisy))
    assert any("pieces" in note for note in log.notes) and np.nanstd(whole - values[::-1]) < 2.5
    assert np.nanpercentile(np.abs(pieces - whole), 99.9) < 0.5  # a tenth of the noise


def test_euler_in_pieces(large, monkeypatch):
    given = {"INPUT": large, "STRUCTURAL_INDEX": 1, "WINDOW": 11, "CONTINUATION": 50}
    whole = solved("grideuler", **given)
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "100")
    pieces = solved("grideuler", **given)
    apart, twin = spatial.cKDTree(np.c_[pieces["x"], pieces["y"]]).query(np.c_[whole["x"], whole["y"]])
    assert len(pieces["x"]) == pytest.approx(len(whole["x"]), rel=0.005)
    assert np.mean((apart < 5) & (np.abs(pieces["depth"][twin] / whole["depth"] - 1) < 0.005)) > 0.99


def test_what_cannot_fit_is_refused_with_the_size_needed(large, monkeypatch):
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "1")
    for name in ("gridupward", "gridworms", "gridspectrum"):
        assert "This needs about" in refusal(name, INPUT=large)


def test_a_deep_source_on_a_seam_is_found(monkeypatch):
    """Pieces overlap by 256 cells. Here that is cut down, with the depth, so that the grid can be small."""
    monkeypatch.setattr(estimator_runs, "OVERLAP", 24)
    places, log = [(8000, 8000, 3000), (18_000, 19_000, 400)], Log()
    fields = [sphere(*place).field(*cells(480, 480), MAIN) for place in places]
    source = write_grid(with_noise(sum(field / np.ptp(field) for field in fields), 1e-4))
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "40")
    found = solved("gridlocatedeuler", log, INPUT=source)
    assert any("too deep for a piece" in note for note in log.notes) and len(found["x"]) == 2
    assert [near(found, east, north, 20) for east, north, _ in places] == pytest.approx([3000, 400], rel=0.02)
