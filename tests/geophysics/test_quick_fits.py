"""The short cuts that make automatic depth quick change nothing."""

import numpy as np
import pytest
import scenes
from hypothesis import given
from hypothesis import strategies as st

from plumbline.processing_provider.geophysics.autodepth import sources
from plumbline.processing_provider.geophysics.autodepth.ideal import grid_sources, profile_sources, shapes
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.fourier.filling import line_fill
from plumbline.processing_provider.geophysics.surveys import gridding


@pytest.mark.parametrize("shape", [shape for shape in shapes.SHAPES if not shape.compact])
@given(st.integers(0, 1000), st.sampled_from([1, 2]), st.sampled_from([0, 1]))
def test_exact_derivatives_match_differences(shape, seed, axes, field_type):
    draw = np.random.default_rng(seed)
    parameters, points = draw.uniform(0.1, 0.9, (3, 4)), draw.normal(0, 2, (axes, 3, 20))
    placed, free = shapes.Placed(shape, parameters, points, field_type), range(2 + axes)
    weights = draw.normal(size=(3, 1, placed.columns.shape[1]))

    def field(step):
        return (weights @ shapes.columns(shape, parameters + step, points, field_type))[:, 0]

    differences = np.stack([field(1e-6 * np.eye(4)[n]) - field(-1e-6 * np.eye(4)[n]) for n in free], axis=1) / 2e-6
    assert placed.changes(weights, free) == pytest.approx(differences, abs=1e-5)


@pytest.mark.parametrize(("kind", "module"), [("grid", grid_sources), ("profile", profile_sources)])
def test_screening_loses_no_ideal_body(kind, module, monkeypatch):
    field, found = Field(getattr(scenes, kind)("shallow bottoms", 3).samples), []
    for crowd in (10_000, 0):
        monkeypatch.setattr(module, "CROWD", crowd)
        solutions = sources.solve(field).solutions
        found.append(np.sort(solutions["depth"][~solutions["is_irregular"]]))
    assert len(found[0]) >= 3 and found[1] == pytest.approx(found[0], rel=0.02)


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
