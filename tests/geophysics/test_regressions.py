"""The stored regressions load only for the features that they were fitted on, and training can still make them."""

from dataclasses import replace

import automatic_depth
import curriculum
import ground_above
import magnetic_basement
import numpy as np
import pytest
import reported_points
import stages

from plumbline.processing_provider.geophysics.autodepth import (
    buried,
    last_look,
    pattern,
    pooling,
    probes,
    regression,
    tops,
    trust,
)
from plumbline.processing_provider.geophysics.basement import magnetic, near_ground
from plumbline.processing_provider.geophysics.fourier import grid_pictures, local_spectra, profile_pictures
from plumbline.processing_provider.geophysics.grading import grades, roughness


@pytest.fixture(autouse=True)
def fresh_spectra():
    probes.spectra.cache_clear()
    yield
    probes.spectra.cache_clear()


@pytest.mark.parametrize(
    "stored",
    [
        *automatic_depth.STORED,
        *magnetic_basement.STORED,
        near_ground.REVISION,
        *pattern.HEAD.values(),
        *grades.GRADER.values(),
    ],
    ids=lambda one: one.name,
)
def test_every_regression_matches_its_fingerprint_with_room_to_spare(stored, monkeypatch):
    monkeypatch.setattr(regression, "TOLERANCE", regression.TOLERANCE / 20)
    assert len(stored.read().layers[0]) == len(regression.column_names(stored.example())) + 1


@pytest.mark.parametrize("ndim", [1, 2])
@pytest.mark.parametrize(
    ("module", "constant", "factor", "stage", "named"),
    [
        (tops, "BANDS", 1.1, tops.TOP, "power"),
        (tops, "BANDS", 1.01, magnetic.TOP, "fall of power"),
        (tops, "MEAN_WINDOWS", 1.1, tops.GUESS, "power"),
        (local_spectra, "FIRST_BAND", 1.1, tops.TOP, "power"),
        (buried, "BANDS", 1.05, buried.TOP, "power"),
        (pooling, "ONE_SCALE", 1.1, pooling.POOL, "within"),
        (pooling, "FAINT", 2, pooling.POOL, "odds"),
        (pooling, "RADII", 1.1, pooling.POOL, "names"),
        (roughness, "LAGS", 1.5, grades.GRADER, "roughness"),
        (trust, "OWN_WEIGHT", 1.5, trust.BODY, "misfit nearby"),
        (magnetic, "TYPICAL_WINDOWS", 1.1, magnetic.GUESS, "fall of power"),
    ],
)
def test_changed_features_are_refused_by_name(module, constant, factor, stage, named, ndim, monkeypatch):
    monkeypatch.setattr(module, constant, np.multiply(getattr(module, constant), factor))
    with pytest.raises(RuntimeError, match=f"{named}.*train.sh"):
        stage[ndim].read()


@pytest.mark.parametrize("stage", [pattern.HEAD, last_look.REVISION, magnetic.POOL], ids=lambda one: one[1].name)
@pytest.mark.parametrize(("ndim", "module"), [(1, profile_pictures), (2, grid_pictures)])
def test_changed_pictures_are_refused_by_all_that_read_them(stage, ndim, module, monkeypatch):
    pattern.loaded(ndim)
    monkeypatch.setattr(module, "FOCUS", 1.1 * module.FOCUS)
    with pytest.raises(RuntimeError, match="train.sh"):
        stage[ndim].read()


def test_the_cache_of_simulations_follows_the_code(tmp_path, monkeypatch):
    monkeypatch.setattr(stages, "ROOT", tmp_path)
    (code := tmp_path / "processing_provider/geophysics/tops.py").parent.mkdir(parents=True)
    made = []

    def make(part, seed):
        made.append(code.read_text())
        return {"grid": [made[-1]]}

    for text in ("BANDS = 1", "BANDS = 1", "BANDS = 1.1"):
        code.write_text(text)
        (simulations := stages.Simulations(tmp_path / "cache", {"tops": range(1)}, make)).simulate("tops", 0)
        assert simulations.surveys("grid", "tops") == [[text]]
    assert len(made) == 2


def test_a_small_training_is_stored_and_read_back(tmp_path, monkeypatch):
    monkeypatch.setattr(magnetic_basement, "STEPS", 400)
    monkeypatch.setattr(magnetic_basement, "POOL_STEPS", 100)
    seeds = {**dict.fromkeys(curriculum.SEEDS, range(0)), "profiles": range(1, 3), "more profiles": range(4, 8)}
    seeds["whole profiles"] = range(8, 10)
    simulations = stages.Simulations(tmp_path, seeds, curriculum.simulated)
    for job in simulations.jobs():
        simulations.simulate(*job)
    fitted = magnetic_basement.calibrated(simulations, "profile")
    places = [replace(one, file=tmp_path / "weights.npz") for one in magnetic_basement.STORED if one.name in fitted]
    stages.store(fitted, places)
    for place in places:
        assert place.read()(place.example()).high == pytest.approx(fitted[place.name](place.example()).high)


def test_a_small_training_revises_lines_and_the_ground(tmp_path, monkeypatch):
    monkeypatch.setitem(reported_points.STEPS, 1, 100)
    monkeypatch.setattr(reported_points, "LINES_STEPS", 100)
    monkeypatch.setattr(ground_above, "STEPS", 400)
    seeds = {**dict.fromkeys(curriculum.SEEDS, range(0)), "more profiles": range(4, 8), "whole low lines": range(4)}
    simulations = stages.Simulations(tmp_path, seeds, curriculum.simulated)
    for job in simulations.jobs():
        simulations.simulate(*job)
    shipped, for_surfaces = (
        {one.name: regression.loaded(one) for one in own.STORED} for own in (automatic_depth, magnetic_basement)
    )
    fitted = reported_points.calibrated(simulations, 1, shipped)
    assert {name for name in fitted if fitted[name] is not shipped[name]} == {"profile last look", "lines pool"}
    surveys = list(ground_above.surveys_of(simulations, fitted, for_surfaces))
    revision, errors = ground_above.fitted(surveys), []
    for found, is_surface in surveys:
        revised = near_ground.revised(found, np.zeros(len(found), bool), is_surface, revision)
        errors.append(np.abs(np.log(np.array([found["depth"], revised["depth"]]) / found["true"])))
    before, after = np.nanmean(np.concatenate(errors, axis=1), axis=1)
    assert after < before
