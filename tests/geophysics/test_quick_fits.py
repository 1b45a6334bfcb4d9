"""The short cuts that make automatic depth quick change nothing."""

import numpy as np
import pytest
import scenes
from bodies import MAIN, long_body, with_noise
from hypothesis import given
from hypothesis import strategies as st

from plumbline.processing_provider.geophysics.autodepth import sources
from plumbline.processing_provider.geophysics.autodepth.ideal import grid_sources, neighbourhoods, profile_sources
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.samples import Profile
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.forward import ideal_sources
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.fourier.filling import line_fill
from plumbline.processing_provider.geophysics.surveys import gridding


@pytest.mark.parametrize("shape", [shape for shape in ideal_sources.SHAPES if not shape.compact])
@given(st.integers(0, 1000), st.sampled_from([1, 2]), st.sampled_from([0, 1]))
def test_exact_derivatives_match_differences(shape, seed, axes, field_type):
    draw = np.random.default_rng(seed)
    parameters, points = draw.uniform(0.1, 0.9, (3, 4)), draw.normal(0, 2, (axes, 3, 20))
    placed, free = ideal_sources.IdealSources(shape, parameters, points, field_type), range(2 + axes)
    weights = draw.normal(size=(3, 1, placed.columns.shape[1]))

    def field(step):
        return (weights @ ideal_sources.columns(shape, parameters + step, points, field_type))[:, 0]

    differences = np.stack([field(1e-6 * np.eye(4)[n]) - field(-1e-6 * np.eye(4)[n]) for n in free], axis=1) / 2e-6
    assert placed.jacobian(weights, free) == pytest.approx(differences, abs=1e-5)


@pytest.mark.parametrize(("kind", "module"), [("grid", grid_sources), ("profile", profile_sources)])
def test_screening_loses_no_ideal_body(kind, module, monkeypatch):
    field, found = Field(getattr(scenes, kind)("shallow bottoms", 3).samples), []
    for crowd in (10_000, 0):
        monkeypatch.setattr(module, "CROWD", crowd)
        solutions = sources.solve(field).solutions
        found.append(np.sort(solutions["depth"][~solutions["is_irregular"]]))
    assert len(found[0]) >= 3 and found[1] == pytest.approx(found[0], rel=0.02)


def test_leaving_out_unused_bins_changes_no_fit(monkeypatch):
    samples, draw = scenes.grid("simple", 0).samples, np.random.default_rng(0)
    values = np.where(np.indices(samples.shape)[0] < 40, np.nan, samples.values)  # some windows then hold nothing
    position = samples.to_ground(draw.uniform(0, 1, (30, 2)) * samples.shape)
    given = {"depth": draw.uniform(2, 9, 30) * samples.spacing, "strike": draw.choice([np.nan, 20, 110], 30)}
    monkeypatch.setattr(grid_sources, "BATCH", 4)
    monkeypatch.setattr(grid_sources, "ROUNDS", 1)
    bins, found = neighbourhoods._Bins, []
    for choice in (bins, lambda weight: bins(np.ones_like(weight))):
        monkeypatch.setattr(neighbourhoods, "_Bins", choice)
        found.append(grid_sources.refine(samples.with_values(values), Solutions(position, **given), 0, 1.0))
    assert np.all(np.linalg.norm(found[0].position - position, axis=1) < 2.2 * given["depth"])  # in the seeds' order
    for name in ("depth", "depth_high", "misfit", "roughness", "significance"):  # a seed's last bit moves them by 1e-4
        np.testing.assert_allclose(found[0][name], found[1][name], rtol=2e-3, err_msg=name)


@given(st.integers(0, 1000), st.integers(0, 30))
def test_several_tests_at_once_reject_as_they_would_in_turn(seed, count):
    found = Solutions(np.zeros((count, 1)), depth=np.random.default_rng(seed).random(count))
    limits = {"shallow": 0.3, "shallower": 0.1, "not deep": 0.6}
    with log.recording(log.Log()) as at_once:
        kept = found.passing_all({reason: found["depth"] > limit for reason, limit in limits.items()})
    with log.recording(log.Log()) as in_turn:
        for reason, limit in limits.items():
            found = found.passing(found["depth"] > limit, reason)
    assert at_once.rejections == in_turn.rejections and np.array_equal(kept["depth"], found["depth"])


@given(st.integers(0, 1000), st.integers(1, 50))
def test_the_exact_fill_is_the_field_of_least_norm(seed, count):
    values, power = np.full(96, np.nan), 1 / (1 + np.arange(49.0) ** 2)
    values[20 : 20 + count] = np.random.default_rng(seed).normal(size=count)
    unknown, precision = np.isnan(values), np.fft.irfft(np.fft.rfft(np.eye(96)) / power)
    least = np.linalg.solve(
        precision[np.ix_(unknown, unknown)], -precision[np.ix_(unknown, ~unknown)] @ values[~unknown]
    )
    line_fill._solve(values[None], unknown[None], power[None])
    assert values[unknown] == pytest.approx(least, abs=1e-8)


@given(st.integers(0, 1000), st.floats(0.3, 9))
def test_blanking_measures_to_the_stations_themselves(seed, cells):
    index = np.random.default_rng(seed).uniform(-0.5, 29.5, (12, 2))
    nodes = np.moveaxis(np.indices((30, 30)), 0, -1)[:, :, None]
    far = (np.linalg.norm(nodes - index, axis=-1) > cells).all(axis=-1) & (nodes != np.rint(index)).any(axis=-1).all(
        axis=-1
    )
    assert np.array_equal(gridding.far_from(index, (30, 30), cells), far)


def test_a_densely_read_line_is_fitted_on_fewer_samples_to_the_same_depths(monkeypatch):
    along, tops, lengths = np.arange(3300) * 6.0, {4000: 110, 9000: 240, 15_000: 500}, []
    values = sum(long_body("dike", at, top).field(along, 90, MAIN) for at, top in tops.items())
    whitener = profile_sources.Whitener
    monkeypatch.setattr(
        profile_sources, "Whitener", lambda known, *more: lengths.append(len(known)) or whitener(known, *more)
    )
    found = sources.solve(Field(Profile.regular(with_noise(values, 0.01), 6.0))).solutions
    assert sum(lengths) < len(along) / 2 and not found["is_irregular"].any()
    assert found["depth"][np.argsort(found.position[:, 0])] == pytest.approx(list(tops.values()), rel=0.03)
