"""The report of a voxel model. It needs no QGIS, so it also runs on the oldest matplotlib."""

import blocks
import numpy as np
import pytest

from plumbline.processing_provider.geophysics.core.log import Log
from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.voxels import bodies, inversion, planning
from plumbline.processing_provider.geophysics.voxels.mesh import VoxelMesh
from plumbline.processing_provider.geophysics.voxels.prior import Constraints
from plumbline.processing_provider.reports.modelling import voxels
from plumbline.processing_provider.reports.page import Page


@pytest.fixture(scope="module")
def shown():
    south, east = np.indices((24, 30)) * 50.0
    mesh = VoxelMesh(np.array([[0.0, -50], [50, 0]]), planning.layer_edges(0, 0, 50, 1200, 8), 0 * east, 0 * east + 1)
    values = blocks.field_of([(900, 1100, -500, -300, -100, -300, -400)], Observations(east, -south, 1.0), None)
    model = inversion.invert(inversion.VoxelProblem(mesh, values, 0 * east + 0.01, None, Constraints()))
    titles = [f"layer {number}" for number in range(len(mesh.middles))]
    return voxels.ShownModel(model, np.s_[0:24, 0:30], (-25, 50, 0, 25, 0, -50), False, titles, False, "kg/m³", "mGal")


def test_sections_pass_through_the_body_and_are_veiled_below_the_depth_of_investigation(shown):
    figure = voxels.sections(shown, bodies.find(shown.model, None, shown.shown))
    for axes, azimuth, reach in zip(
        figure.axes, ("090", "000"), (shown.model.investigated[8], shown.model.investigated[:, 20])
    ):
        cells, veil = axes.collections
        assert azimuth in axes.get_title() and np.min(cells.get_array()) == pytest.approx(
            shown.model.contrast.min(), rel=0.1
        )
        assert veil.get_paths()[0].vertices[:, 1].min() == pytest.approx(-reach.max(), rel=0.2)


def test_the_page_says_when_no_body_was_outlined(shown):
    page = Page("model", {}, Log())
    voxels.write(page, shown, [], {"rank": [], "x_centre": [], "y_centre": []})
    assert "Bodies found: 0" in page.summary and page.html().count("<figure>") == 3
