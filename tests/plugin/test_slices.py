"""A voxel model on the map, under the slider and behind a section."""

import time

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsMapRendererParallelJob, QgsMapSettings, QgsProject, QgsRasterLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtTest import QTest
from support import fresh, line, run, write_grid
from voxel_models import FLOWN, X, grid, read_model

from plumbline.plugin.section.dock import SectionDock
from plumbline.plugin.slices import SliceDock

GROUND = 900 + X / 20


def added(path):
    return QgsProject.instance().addMapLayer(QgsRasterLayer(str(path), path.stem))


def modelled(**more):
    QgsProject.instance().clear()
    run("voxelinversion", OUTPUT=(path := fresh(".tif")), MAX_DEPTH=1500, **{"INPUT": grid(), **FLOWN, **more})
    return added(path)


def kind_of(colour):
    red, green, blue, _ = colour.getRgb()
    return "rock" if red - green > 70 else "veil" if blue > red and blue < 245 else "clear"


def on_map(model):
    """What shows over the block, and far from it."""
    settings = QgsMapSettings()
    settings.setLayers(QgsProject.instance().layerTreeRoot().checkedLayers())
    settings.setDestinationCrs(model.crs())
    settings.setExtent(model.extent())
    settings.setOutputSize(QSize(380, 300))
    job = QgsMapRendererParallelJob(settings)
    job.start()
    job.waitForFinished()
    return [kind_of(job.renderedImage().pixelColor(*pixel)) for pixel in ((170, 160), (300, 60))]


@pytest.fixture
def dock():
    yield (dock := SliceDock())
    dock.release()
    QgsProject.instance().clear()


def test_the_slider_steps_through_the_layers_and_veils_the_deep_ones(dock):
    model, project = modelled(), QgsProject.instance()
    dock.start_on(None)
    assert on_map(model) == ["rock", "clear"]
    dock.slider.setValue(1)
    assert on_map(model) == ["clear", "clear"] and dock.where.text() == "Depth 0 to 25 m"
    dock.slider.setValue(dock.slider.maximum())
    assert on_map(model) == ["veil", "veil"] and model.renderer().usesBands() == [len(read_model(model.source())[1])]

    assert project.write(saved := str(fresh(".qgz"))) and project.read(saved)
    [model] = [one for one in project.mapLayers().values() if isinstance(one, QgsRasterLayer)]
    dock.start_on(model)
    assert on_map(model) == ["veil", "veil"] and len(project.mapLayers()) == 2
    project.layerTreeRoot().findLayer(model).setItemVisibilityChecked(False)
    assert not project.layerTreeRoot().checkedLayers()
    project.removeMapLayer(model)
    assert not project.mapLayers() and not dock.slider.isEnabled()


def test_other_rasters_are_not_offered(dock):
    modelled()
    added(grid())
    added(write_grid(X))
    dock.start_on(None)
    assert dock.models.count() == 1


@pytest.mark.parametrize(
    ("model_has_dem", "section_has_dem"), [(False, False), (True, True), (True, False), (False, True)]
)
def test_the_model_shows_behind_a_section_at_its_depth(model_has_dem, section_has_dem):
    dem = write_grid(GROUND)
    modelled(**({"INPUT": grid(sensor=GROUND + 50, rise=941), "DEM": dem} if model_has_dem else {}))
    dock, field = SectionDock(QgsMapCanvas()), added(grid())
    dock.raster.setLayer(field)
    dock.dem.setLayer(added(dem) if section_has_dem else None)
    dock.sensor_height.setValue(50)
    dock.resize(1300, 600)
    dock.show()
    dock.compute(QgsGeometry.fromWkt(line((0, 675), (1850, 675))), field.crs())
    start = time.monotonic()
    while dock.job.running and time.monotonic() - start < 60:
        QTest.qWait(10)
    figure, picture = dock.view.figure(dock.view.section, dock.view.size()), dock.view.grab().toImage()
    ground = 941 * section_has_dem
    pixels = figure.pixels(np.array([(770, ground - 290), (770, ground - 50), (1450, ground - 290)]))
    assert [kind_of(picture.pixelColor(*pixel)) for pixel in pixels.astype(int).tolist()] == ["rock", "clear", "clear"]
    cut = dock.view.section.voxels
    station = np.array([len(cut.ground) // 2])
    deep = cut.picture(station, (cut.ground - cut.investigated)[station][:, None] + 10)
    assert deep[0, 0, 2] > 200 and deep[0, 0, 3] > 150
    dock.release()
    QgsProject.instance().clear()
