"""The voxel operator by itself, against prisms that are summed side by side."""

import blocks
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward import kernels
from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.voxels import planning
from plumbline.processing_provider.geophysics.voxels.mesh import VoxelMesh
from plumbline.processing_provider.geophysics.voxels.prisms import PrismField
from plumbline.processing_provider.geophysics.voxels.sensitivity import Sensitivity

MAIN, OWN = MainField(35, 25, 50_000), MainField(-60, 140)
NORTH_UP, SHAPE = np.array([[0.0, -50], [50, 0]]), (22, 29)
TURNED = np.array([[0.0, 40], [55, 0]]) @ [[0.8, 0.6], [-0.6, 0.8]]


def mesh_of(relief, clearance, steps=NORTH_UP, thickness=25.0, spread=0.0):
    row, column = np.indices(SHAPE)
    ground = relief / 2 * (0.6 * np.sin(column / 7) * np.cos(row / 9) + 0.4 * np.sin((row + column) / 12))
    edges = planning.layer_edges(ground.max(), ground.min(), thickness, 600, 15)
    return VoxelMesh(steps, edges, ground, ground + clearance, spread)


def operator_of(mesh, main, is_free=False):
    if main is None:
        return Sensitivity(mesh, PrismField(mesh.sides, mesh.spread))
    unit = mesh.along_axes(main.unit)
    return Sensitivity(mesh, PrismField(mesh.sides, mesh.spread, unit, (np.eye(3) if is_free else unit[None]) * 50_000))


def prism(mesh, layer, row, column, main, own=MAIN, shift=(0, 0)):
    ring = (np.array([(-0.5, -0.5), (-0.5, 0.5), (0.5, 0.5), (0.5, -0.5)]) + (row, column)) @ mesh.steps
    ring = ring if np.linalg.det(mesh.steps) < 0 else ring[::-1]
    east, north = np.moveaxis((np.moveaxis(np.indices(SHAPE), 0, -1) + shift) @ mesh.steps, -1, 0)
    source = 1.0 if main is None else (main.unit, own.unit * 50_000 / (400 * np.pi))
    edges = list(zip(ring, np.roll(ring, -1, axis=0)))
    return kernels.upright_prism(edges, *mesh.edges[layer : layer + 2], Observations(east, north, mesh.sensor), source)


def of_cell(operator, layer, row, column, components=(1,)):
    model, pad = np.zeros((len(components), *operator.mesh.shape), np.float32), operator.mesh.padding
    model[:, layer, row + pad, column + pad] = components
    return operator.predict(model)


def error(found, true):
    return np.abs(found - true).max() / np.abs(true).max()


@pytest.mark.parametrize("main", [None, MAIN], ids=["gravity", "magnetic"])
@pytest.mark.parametrize(
    ("relief", "clearance", "steps", "thickness"),
    [
        (0, 0, NORTH_UP, 25),
        (30, 20, TURNED, 25),
        (150, 0.5, NORTH_UP, 50),
        (300, 60, TURNED, 20),
        (400, 350, NORTH_UP, 50),
    ],
)
def test_a_cell_gives_a_prisms_field(main, relief, clearance, steps, thickness):
    mesh = mesh_of(relief, clearance, steps, thickness)
    operator, rock = operator_of(mesh, main), mesh.under_grid(mesh.rock)
    for row, column in [(0, 0), (21, 28), *np.random.default_rng(0).integers(0, SHAPE, (5, 2))]:
        top = int(np.argmax(rock[:, row, column]))
        for layer, most in ((top, 0.01), (top + 1, 0.001), (top + 3, 0.001), (len(rock) - 1, 0.001)):
            assert error(of_cell(operator, layer, row, column), prism(mesh, layer, row, column, main)) < most


def test_three_components_give_any_direction():
    mesh = mesh_of(120, 30, TURNED)
    operator = operator_of(mesh, MAIN, is_free=True)
    for layer in (6, 12):
        found = of_cell(operator, layer, 9, 17, mesh.along_axes(OWN.unit))
        assert error(found, prism(mesh, layer, 9, 17, MAIN, OWN)) < 0.001


def test_means_of_finer_cells_are_modelled_as_means():
    mesh = mesh_of(0, 40, spread=planning.spread_of(np.array([4, 4])))
    shifts = (np.indices((4, 4)).reshape(2, -1).T - 1.5) / 4
    true = np.mean([prism(mesh, 0, 9, 17, MAIN, shift=shift) for shift in shifts], axis=0)
    assert (
        error(of_cell(operator_of(mesh, MAIN), 0, 9, 17), true) < 0.01 < 0.1 < error(prism(mesh, 0, 9, 17, MAIN), true)
    )


def test_a_whole_body_under_hills():
    scene = blocks.scene(64, is_gravity=False)
    edges = -50.0 * np.arange(17)
    mesh = VoxelMesh(np.array([[0.0, 50], [50, 0]]), edges, scene.ground, scene.ground + 70)
    box = [(975, 1625, 1275, 1575, -150, -500, 0.1)]
    model = np.pad(blocks.on_cells(box, (64, 64), edges), [(0, 0), *[(mesh.padding,) * 2] * 2]).astype(np.float32)
    north, east = np.indices((64, 64)) * 50.0
    true = blocks.field_of(box, Observations(east, north, mesh.sensor), MAIN)
    assert error(operator_of(mesh, MAIN).predict(model[None]), true) < 0.001


@settings(max_examples=6)
@given(st.floats(0, 200), st.floats(0, 100), st.sampled_from([(None, False), (MAIN, False), (MAIN, True)]))
def test_the_transpose_is_the_adjoint(relief, clearance, kind):
    mesh, generator = mesh_of(relief, clearance, TURNED, 50), np.random.default_rng(0)
    operator = operator_of(mesh, *kind)
    model = (generator.normal(size=(operator.prisms.components, *mesh.shape)) * mesh.rock).astype(np.float32)
    values, field = generator.normal(size=SHAPE), operator.predict(model)
    difference = np.sum(field * values) - np.sum(operator.transposed(values) * model, dtype=float)
    assert abs(difference) < 1e-5 * np.linalg.norm(field) * np.linalg.norm(values)


@given(st.floats(1, 3.5), st.floats(1, 3.5), st.floats(0, 0.99))
def test_larger_cells_keep_a_planes_values(rows, columns, corner):
    row, column = np.indices((40, 40))
    found = planning.on_columns(3.0 * row - column, np.full(2, corner), np.array([rows, columns]), (9, 9))
    row, column = corner + (np.indices((9, 9)) + 0.5) * np.reshape([rows, columns], (2, 1, 1)) - 0.5
    assert found == pytest.approx(3 * row - column, abs=0.5)
