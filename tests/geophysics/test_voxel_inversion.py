"""Voxel models of known bodies, and of data that should give none."""

from dataclasses import replace
from functools import cache

import blocks
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage, optimize

from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.core.samples import Grid, Layout
from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.surveys import gridding
from plumbline.processing_provider.geophysics.voxels import bodies, inversion, noise, planning
from plumbline.processing_provider.geophysics.voxels.mesh import VoxelMesh
from plumbline.processing_provider.geophysics.voxels.prior import Constraints, VoxelPrior
from plumbline.processing_provider.geophysics.voxels.prisms import PrismField
from plumbline.processing_provider.geophysics.voxels.sensitivity import Sensitivity
from plumbline.processing_provider.geophysics.voxels.solver import DataFit

SHAPE, STEPS, MAIN, ALL = (36, 42), np.array([[0.0, 50], [50, 0]]), blocks.MAIN, (slice(None), slice(None))
NORTH, EAST = np.indices(SHAPE) * 50.0
BLOCK = (775, 1075, 725, 1025, -150, -400)
SILL = (525, 1325, 475, 1275, -100, -200)
MIDDLE = np.array([875 / 50, 925 / 50, -275])
KINDS = pytest.mark.parametrize("main", [MAIN, None], ids=["magnetic", "gravity"])


def contrast_for(main):
    return 0.05 if main else 400


def problem_of(main=MAIN, boxes=(BLOCK,), own=None, share=0.01, gaps=False, **known):
    mesh = VoxelMesh(STEPS, planning.layer_edges(0, 0, 50, 1000, 5), 0 * EAST, 0 * EAST + 50)
    boxes = [box if len(box) == 7 else (*box, contrast_for(main)) for box in boxes]
    clean = blocks.field_of(boxes, Observations(EAST, NORTH, 50.0), main, own)
    white, size = share * np.abs(clean).max(), np.ptp(clean)
    values = clean + np.random.default_rng(1).normal(0, white, SHAPE) + size * (3 + EAST / 9000)
    values = np.where(gaps, np.nan, values)
    bounds = Constraints(**{"lowest": 0 if main else -np.inf, **known})
    return inversion.VoxelProblem(mesh, values, noise.deviation(values, white**2 + 0 * values), main, bounds)


@cache
def plain(main):
    return inversion.invert(problem_of(main))


def only_body(model):
    [body] = bodies.find(model, None, ALL)
    return body


def offset(body):
    return np.linalg.norm((body.centre - MIDDLE) * (50, 50, 1))


def likeness(model):
    true = blocks.on_cells([(*BLOCK, 1)], SHAPE, model.problem.mesh.edges)
    return np.corrcoef(model.contrast.ravel(), true.ravel())[0, 1]


def test_the_solver_agrees_with_bounded_least_squares():
    shape, generator = (12, 13), np.random.default_rng(0)
    ground = 15 * np.sin(np.indices(shape).sum(axis=0) / 4)
    mesh = VoxelMesh(STEPS, np.array([15.0, -35, -120, -250]), ground, ground + 40)
    operator = Sensitivity(mesh, PrismField(mesh.sides))
    matrix = np.array([operator.transposed(one.reshape(shape)).ravel() for one in np.eye(ground.size)], float)
    true = np.zeros(mesh.shape)
    true[1, 10:13, 11:14] = 500
    deviation = 0.003 * generator.uniform(1, 2, shape)
    values = (matrix @ true.ravel()).reshape(shape) + deviation * generator.normal(size=shape) + 7
    values[3, 4:8] = np.nan
    prior, known = VoxelPrior(mesh, Constraints(0, 120), None, False), np.isfinite(values).ravel()
    found = DataFit(operator, values, deviation, np.ones((1, *shape))).solve(np.zeros(shape), prior, 2e-4, 1e-4, 300)

    rock = mesh.rock.ravel()
    scale = np.sqrt(prior.variance.ravel())[rock]
    design = (np.column_stack([matrix[:, rock] * scale, np.ones(ground.size)]) / deviation.reshape(-1, 1))[known]
    data = (values / deviation).ravel()[known]
    level = design[:, -1] / np.linalg.norm(design[:, -1])
    design, data = design[:, :-1] - np.outer(level, level @ design[:, :-1]), data - level * (level @ data)

    def cost(model):
        residual = design @ model - data
        return (residual @ residual + 2e-4 * model @ model) / 2, design.T @ residual + 2e-4 * model

    options = {"maxiter": 5000, "ftol": 1e-14, "gtol": 1e-9}
    best = optimize.minimize(cost, 0 * scale, jac=True, bounds=[(0, 120 / one) for one in scale], options=options)
    assert (best.x * scale).max() == pytest.approx(120)
    assert found.model.ravel()[rock] == pytest.approx(best.x * scale, abs=0.5)


@KINDS
def test_a_block_is_found_under_an_unknown_regional(main):
    model = plain(main)
    body = only_body(model)
    assert likeness(model) > 0.8 and offset(body) < 35 and abs(body.top + 150) <= 50
    assert body.total == pytest.approx(contrast_for(main) * 300 * 300 * 250, rel=0.2)
    assert body.seen > 0.5 and not body.is_open and 0.8 < model.misfits[-1][-1] < 1.1
    assert np.diff(model.regional, axis=1).mean() > 0


@KINDS
def test_a_smooth_model_is_weaker_and_wider_but_about_as_deep(main):
    smooth = inversion.invert(replace(problem_of(main), is_compact=False))
    body, compact = bodies.find(smooth, None, ALL)[0], only_body(plain(main))
    assert body.contrast < compact.contrast / 2 and body.volume > 1.5 * compact.volume and offset(body) < 110


@KINDS
def test_gaps_and_a_ragged_outline_grow_no_bodies(main):
    ragged = np.hypot(EAST - 950, NORTH - 850) > 850 + 120 * np.sin(7 * np.arctan2(NORTH - 850, EAST - 950))
    holes = (np.hypot(EAST - 1250, NORTH - 1150) < 170) | (np.random.default_rng(0).random(SHAPE) < 0.05)
    model = inversion.invert(problem_of(main, gaps=ragged | holes))
    assert offset(only_body(model)) < 45
    away = np.hypot(EAST - 925, NORTH - 875) > 450
    assert np.abs(ndimage.uniform_filter(model.contrast, 3)[:, away]).max() < 0.05 * model.contrast.max()
    assert model.investigated[-1, -1] > -100 and model.investigated[17, 18] < MIDDLE[2]


@KINDS
@pytest.mark.parametrize("west", [2150, 2600, 3500])
def test_a_strong_source_outside_grows_no_body_that_is_trusted(main, west):
    model = inversion.invert(problem_of(main, [BLOCK, (west, west + 600, 300, 1300, -200, -800)], share=0.005))
    trusted = [one for one in bodies.find(model, None, ALL) if one.seen > 0.5 and not one.is_open]
    assert len(trusted) == 1 and offset(trusted[0]) < 60


def test_a_body_under_a_small_gap_is_still_listed():
    assert offset(only_body(inversion.invert(problem_of(gaps=np.hypot(EAST - 925, NORTH - 875) < 90)))) < 45


def test_remanence_is_chosen_only_where_it_is_needed():
    assert inversion.induced_or_free(problem_of()).vectors is None
    body = only_body(inversion.induced_or_free(problem_of(own=(own := MainField(40, 110)))))
    assert offset(body) < 50 and MainField(*body.direction).unit @ own.unit > np.cos(np.radians(10))


@pytest.mark.parametrize("is_free", [False, True])
def test_a_true_upper_bound_holds_and_gives_the_true_volume(is_free):
    model = inversion.invert(problem_of(highest=0.025, boxes=[(*BLOCK, 0.025)]), is_free)
    assert model.contrast.min() >= 0 and model.contrast.max() <= 0.025001 and model.misfits[-1][-1] < 1.1
    assert bodies.find(model, 0.01, ALL)[0].volume == pytest.approx(300 * 300 * 250, rel=0.35)


def test_nothing_lies_above_the_basement():
    model = inversion.invert(problem_of(basement=np.where(EAST < 1800, -150.0, np.nan)))
    assert not model.contrast[:3, :, :36].any() and plain(MAIN).contrast[:3, :, :36].any()
    assert likeness(model) > 0.8


def test_drill_samples_are_held_and_mend_a_wide_thin_body():
    depths = -25 - 50.0 * np.arange(12)
    holes = [(row, column, z, 400 * (-200 < z < -100)) for row in (14, 21) for column in (15, 22) for z in depths]
    free, held = (inversion.invert(problem_of(None, [SILL], samples=one)) for one in (None, np.array(holes)))
    assert held.contrast[:6, 14, 15].tolist() == [0, 0, 400, 400, 0, 0]
    true = blocks.on_cells([(*SILL, 1)], SHAPE, held.problem.mesh.edges).ravel()
    before, after = (np.corrcoef(one.contrast.ravel(), true)[0, 1] for one in (free, held))
    assert after > before + 0.3 and held.misfits[-1][-1] < 1.1


@pytest.mark.parametrize(("main", "centre"), [(MAIN, 226), (None, 247)], ids=["magnetic", "gravity"])
def test_known_miss_a_sill_150_m_down_comes_out_too_deep(main, centre):
    model = inversion.invert(problem_of(main, [SILL]))
    assert -bodies.find(model, None, ALL)[0].centre[2] == pytest.approx(centre, abs=15)


def test_a_light_body_and_a_dense_one_have_masses_of_either_sign():
    model = inversion.invert(
        problem_of(None, [(375, 675, 725, 1025, -150, -400, -400), (1375, 1675, 725, 1025, -150, -400, 300)])
    )
    masses = [one.total / (300 * 300 * 250) for one in bodies.find(model, None, ALL)]
    assert masses == pytest.approx([-400, 300], rel=0.2)


def test_the_depth_of_investigation_rises_with_noise_and_toward_the_border():
    quiet, noisy = (-one.investigated for one in (plain(MAIN), inversion.invert(problem_of(share=0.1))))
    assert 150 < np.median(noisy) < 0.9 * np.median(quiet) and noisy[0, 0] < 0.9 * noisy[18, 30]


def test_a_cube_is_found_above_the_depth_of_investigation_and_not_below_it():
    model = inversion.invert(problem_of(share=0.06))
    (side, contrast), reach = model.cube, -model.investigated[18, 32]
    change = []
    for depth in (0.5 * reach, 1.2 * reach):
        cube = (
            1600 - side / 2,
            1600 + side / 2,
            900 - side / 2,
            900 + side / 2,
            side / 2 - depth,
            -side / 2 - depth,
            contrast,
        )
        values = model.problem.values + blocks.field_of([cube], Observations(EAST, NORTH, 50.0), MAIN)
        added = inversion.invert(replace(model.problem, values=values)).contrast - model.contrast
        near = blocks.on_cells(
            [(*np.add(cube[:6], np.array([-1, 1, -1, 1, 1, -1]) * side / 2), 1)], SHAPE, model.problem.mesh.edges
        )
        change.append(np.sum(added * near * model.problem.mesh.thickness[:, None, None]) * 2500 / (contrast * side**3))
    assert change[0] > 0.4 and change[1] < 0.05


@pytest.mark.parametrize("seed", range(3))
def test_noise_alone_gives_no_model(seed):
    values = np.random.default_rng(seed).normal(0, 1, SHAPE)
    with pytest.raises(InputError, match="stands above the noise"):
        inversion.induced_or_free(replace(problem_of(), values=values, deviation=0 * values + 0.97))


def test_the_gridders_error_between_lines_is_estimated_to_a_factor_of_three():
    north, east = np.indices((61, 61)) * 25.0
    true = blocks.field_of([(500, 700, 560, 760, -30, -200, 0.1)], Observations(east, north, 50.0), MAIN)
    index = np.argwhere((north % 150 == 0) & (east >= 0))
    grid = Grid(gridding.surface(index.astype(float), true[tuple(index.T)], true.shape), STEPS / 2, Layout(150, 90))
    estimate, near = noise.unresolved(grid, 25, 0), np.hypot(east - 600, north - 660) < 300
    assert 1 / 3 < np.sqrt(estimate[near].mean() / np.mean((grid.values - true)[near] ** 2)) < 2
    assert estimate[-1, -1] < 1e-3 * estimate.max()


@given(st.integers(0, 10_000))
def test_a_bodys_faces_enclose_its_volume(seed):
    cells, mesh = np.random.default_rng(seed).random((3, 4, 5)) < 0.6, plain(MAIN).problem.mesh
    body = replace(only_body(plain(MAIN)), corner=np.array([4, 2, 3]), cells=cells)
    faces = body.faces(mesh)[..., [1, 0, 2]] * (50, -50, 1)
    volume = np.sum(faces[:, 0] * np.cross(faces[:, 1] - faces[:, 0], faces[:, 3] - faces[:, 0])) / 3
    assert volume == pytest.approx(2500 * cells.sum(axis=(1, 2)) @ mesh.thickness[4:7])
