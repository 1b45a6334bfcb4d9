"""The section's editor under the mouse. test_desktop.py follows its tutorial in QGIS itself."""

import sys
import time
import traceback
import zipfile

import numpy as np
import pytest
import surveyed
from bodies import ANGLES, MAIN, cells, rms
from mouse import LEFT, RIGHT, click, double_click, drag, draw, rings
from osgeo import ogr
from prospects import dipping_slab
from qgis.core import QgsGeometry, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QImage
from qgis.PyQt.QtTest import QTest
from support import EAST, NORTH, fresh, line, polygon, run, solved, write_features, write_grid, write_stations

from plumbline.plugin.editor import starts, storage
from plumbline.plugin.editor.dock import ModelDock
from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward.bodies import LongBody, Rock

X, Y = cells(41, 161, 25.0)
TRUE = np.array([(1800.0, -150), (2100, -150), (2500, -800), (2200, -800)])
BOX, LINE = [(1700, -220), (2100, -220), (2100, -700), (1700, -700)], line((0, 500), (4000, 500))
PIXEL = 8  # metres, at most


def wait(done):
    start = time.monotonic()
    while not done():
        QTest.qWait(10)
        assert time.monotonic() - start < 60


def added(path):
    return QgsProject.instance().addMapLayer(
        (QgsRasterLayer if str(path).endswith(".tif") else QgsVectorLayer)(str(path), "x")
    )


def flown(values):
    given = {"FILE": write_grid(values, 25.0), "SENSOR_HEIGHT": 50, "FIELD_TYPE": 0}
    return added(run("importgrid", **given))


def opened(dock, grid, route=LINE):
    dock.raster.setLayer(grid)
    dock.settings.set_main_field({"DATE": None, **ANGLES})
    dock.compute(QgsGeometry.fromWkt(route), grid.crs())
    wait(lambda: not dock.job.running)
    QTest.mouseClick(dock.tools.new, LEFT)
    assert dock.model is not None, dock.status.text()
    return dock


@pytest.fixture
def empty_dock(monkeypatch):
    errors = []  # PyQt would end the process at an exception in an event
    monkeypatch.setattr(sys, "excepthook", lambda *error: errors.append("".join(traceback.format_exception(*error))))
    QgsProject.instance().clear()
    dock = ModelDock(QgsMapCanvas())
    dock.resize(1500, 620)
    dock.show()
    yield dock
    job = dock.job
    dock.release()
    wait(lambda: not (job and job.running))
    QgsProject.instance().clear()
    assert not errors, errors[0]


@pytest.fixture
def dock(empty_dock):
    values = LongBody([TRUE], Rock(0, 0.05)).predict(Observations(X, Y, 50.0), MAIN)
    return opened(empty_dock, flown(values + np.random.default_rng(0).normal(0, 1, X.shape)))


def stored(dock):
    return [piece.body.parts[0][0].tolist() for piece in storage.read(dock.model.layer)]


def fitted(dock):
    QTest.mouseClick(dock.tools.fit, LEFT)
    wait(lambda: not dock.model.is_busy)


def test_a_body_is_drawn_and_dragged_and_each_step_is_stored_and_undone(dock):
    view, misfits = dock.view, []
    draw(dock, BOX)
    assert rings(dock)[0] == pytest.approx(np.array(BOX), abs=PIXEL)
    first = rings(dock)[0].tolist()
    drag(view, BOX[0], TRUE[0], meanwhile=lambda: misfits.append(dock.model.misfit))
    assert len(set(misfits)) == 3 and rings(dock)[0] == pytest.approx(np.array([TRUE[0], *BOX[1:]]), abs=PIXEL)
    drag(view, (1900, -700), (2300, -800))
    assert rings(dock)[0][2:] == pytest.approx(np.array([(2500, -800), (2100, -800)]), abs=2 * PIXEL)
    before = rings(dock)[0]
    drag(view, (2100, -500), (2400, -550))
    assert rings(dock)[0] - before == pytest.approx(np.tile([300, -50], (4, 1)), abs=PIXEL)
    assert stored(dock) == [last := rings(dock)[0].tolist()]
    for _ in range(3):
        QTest.mouseClick(dock.tools.undo, LEFT)
    assert stored(dock) == [first]
    for _ in range(3):
        QTest.mouseClick(dock.tools.redo, LEFT)
    assert stored(dock) == [last] and not dock.tools.redo.isEnabled()


def test_corners_come_and_go_and_no_body_crosses_itself_or_leaves_the_ground(dock):
    view = dock.view
    draw(dock, BOX)
    double_click(view, (1900, -220))
    drag(view, (1900, -220), (1900, 60))
    assert rings(dock)[0][1] == pytest.approx([1900, 0], abs=PIXEL) and rings(dock)[0][1, 1] == 0
    drag(view, BOX[0], (2600, -400))
    assert QgsGeometry(next(dock.model.layer.getFeatures()).geometry()).isGeosValid()
    for _ in range(3):
        click(view, rings(dock)[0][0], RIGHT)
    assert len(rings(dock)[0]) == 3 and "needs it" in dock.status.text()
    draw(dock, [BOX[0], BOX[2], BOX[1], BOX[3]])
    assert len(rings(dock)) == 1 and "cross itself" in dock.status.text()
    QTest.keyClick(view, Qt.Key.Key_Escape)
    click(view, rings(dock)[0].mean(axis=0))
    QTest.keyClick(view, Qt.Key.Key_Delete)
    assert stored(dock) == []


def test_a_fault_splits_a_body_whose_halves_then_share_their_corners(dock):
    view = dock.view
    draw(dock, BOX)
    curve = dock.model.curve
    QTest.mouseClick(dock.tools.split, LEFT)
    click(view, (1800, -100))
    click(view, (2000, -820))
    assert len(rings(dock)) == 2 and dock.model.curve == pytest.approx(curve)

    def shared():
        return sorted(set(map(tuple, rings(dock)[0].round(3))) & set(map(tuple, rings(dock)[1].round(3))))

    drag(view, shared()[0], (1900, -120))
    assert len(shared()) == 2 and shared()[0] == pytest.approx((1900, -120), abs=PIXEL)
    drag(view, (2030, -400), (2330, -500), Qt.KeyboardModifier.ShiftModifier)
    assert shared() == []


def test_the_table_sets_the_rock_and_its_locks_hold(dock):
    draw(dock, BOX)
    table = dock.tools.table
    for column, text in ((0, "<ore>"), (3, "0.05"), (9, "9000"), (2, "heavy")):
        table.item(0, column).setText(text)
        QTest.qWait(10)
    assert "heavy" in dock.status.text() and "heavy" not in table.item(0, 2).text()
    table.item(0, 4).setCheckState(Qt.CheckState.Checked)
    QTest.qWait(10)
    fitted(dock)
    [piece] = storage.read(dock.model.layer)
    assert (piece.body.name, piece.body.rock.susceptibility, piece.body.strike_length, piece.body.fixed) == (
        "<ore>",
        0.05,
        9000,
        1,
    )
    table.item(0, 5).setCheckState(Qt.CheckState.Checked)
    QTest.qWait(10)
    before = stored(dock)
    drag(dock.view, rings(dock)[0][0], (1000, -300))
    fitted(dock)
    assert stored(dock) == before and "nothing to fit" in dock.status.text()


def test_edits_that_are_saved_during_a_fit_are_kept(dock):
    draw(dock, BOX)
    QTest.mouseClick(dock.tools.fit, LEFT)
    layer = dock.model.layer
    layer.startEditing()
    layer.translateFeature(next(layer.getFeatures()).id(), 300, 0)
    assert layer.commitChanges()
    edited = stored(dock)
    wait(lambda: not dock.model.is_busy)
    assert stored(dock) == edited and "the fit was dropped" in dock.status.text()


def test_a_fit_is_one_step_can_be_cancelled_and_its_layer_serves_the_algorithm(dock):
    draw(dock, BOX)
    drawn = stored(dock)
    QTest.mouseClick(dock.tools.fit, LEFT)
    assert dock.cancel_button.isVisible() and not dock.tools.undo.isEnabled()
    QTest.mouseClick(dock.cancel_button, LEFT)
    wait(lambda: not dock.model.is_busy)
    assert stored(dock) == drawn and dock.status.text() == "Cancelled."
    fitted(dock)
    assert dock.model.misfit < 1.2 and rings(dock)[0][:2] == pytest.approx(TRUE[:2], abs=15)
    again = solved(
        "profileforward",
        BODIES=dock.model.layer,
        PROFILES=write_features([LINE]),
        INPUT=dock.raster.currentLayer(),
        REGIONAL=1,
        **ANGLES,
    )
    assert rms(again["misfit"]) == pytest.approx(dock.model.misfit)
    QTest.mouseClick(dock.tools.undo, LEFT)
    assert stored(dock) == drawn


def test_a_model_comes_back_from_a_saved_project_with_its_line_and_settings(dock):
    draw(dock, BOX)
    (picture := QImage(40, 20, QImage.Format.Format_RGB32)).fill(QColor("grey"))
    picture.save(str(image := fresh(".png")))
    dock.show_image(str(image), [0, 0, 4000, -900])
    dock.settings.degree.setValue(2)
    drag(dock.view, BOX[0], TRUE[0])
    project, expected, curve = QgsProject.instance(), stored(dock), dock.model.curve
    assert project.write(str(path := fresh(".qgz"))) and any(
        name.endswith("section.sqlite") for name in zipfile.ZipFile(path).namelist()
    )
    project.clear()
    dock.settings.set_main_field(dict.fromkeys(["DATE", *ANGLES]))
    dock.settings.degree.setValue(0)
    assert dock.model is None and project.read(str(path))
    dock.start_on(storage.models_in(project)[0])
    assert (
        stored(dock) == expected and dock.model.curve == pytest.approx(curve) and dock.view.backdrop.image.width() == 40
    )


def test_closing_the_dock_or_changing_the_line_loses_nothing(dock):
    draw(dock, BOX)
    expected, layer = stored(dock), dock.model.layer
    dock.close()
    dock.start_on(None)
    assert stored(dock) == expected
    dock.compute(QgsGeometry.fromWkt(line((0, 100), (3000, 100))), dock.raster.currentLayer().crs())
    assert dock.model is None
    dock.open(layer)
    assert stored(dock) == expected and dock.model.land.length == pytest.approx(4000, abs=30)
    QgsProject.instance().removeMapLayer(layer)
    assert dock.model is None and not dock.tools.draw.isEnabled()


def test_edits_with_qgiss_own_tools_are_taken_up_and_a_users_field_is_kept(dock):
    draw(dock, BOX)
    layer = dock.model.layer
    layer.startEditing()
    layer.addAttribute(storage.compat.make_field("note", "s"))
    [number] = layer.allFeatureIds()
    for name, value in (("suscept", 0.07), ("note", "drilled")):
        layer.changeAttributeValue(number, layer.fields().lookupField(name), value)
    drag(dock.view, BOX[0], TRUE[0])
    assert "being edited" in dock.status.text() and rings(dock)[0][0] == pytest.approx(BOX[0], abs=PIXEL)
    layer.commitChanges()
    drag(dock.view, BOX[0], TRUE[0])
    assert [(one["suscept"], one["note"]) for one in layer.getFeatures()] == [(0.07, "drilled")]


def test_with_a_dem_bodies_keep_their_depths_and_wells_are_met(dock):
    draw(dock, BOX)
    depths = rings(dock)[0][:, 1]
    dock.dem.setLayer(added(write_grid(900 + X / 40, 25.0)))
    dock.dem.activated.emit(0)
    assert rings(dock)[0][:, 1] == pytest.approx(depths + 900 + rings(dock)[0][:, 0] / 40, abs=0.5)
    dock.settings.wells.setLayer(added(write_stations([1950], [520], depth_m=[165], name=["W1"])))
    dock.settings.wells.activated.emit(0)
    fitted(dock)
    assert 900 + 1950 / 40 - np.interp(1950, *rings(dock)[0][:2].T) == pytest.approx(165, abs=3)
    assert dock.view.backdrop.well_names == ["W1"] and not dock.grab().isNull()


def test_a_model_starts_from_contacts_depths_or_a_basement(dock):
    for start in (starts.contacts, starts.basement, starts.targets):
        dock.add_from(start)
        assert not dock.model.pieces and dock.status.text().startswith("The ")
    dock.add_from(starts.depths)
    assert rings(dock) and [ring[:, 1].max() for ring in rings(dock)] == pytest.approx(
        [-one.depth for one in dock.view.section.depths]
    )
    dock.model.step(-1)
    units = [polygon((x, 0), (x + 2500, 0), (x + 2500, 1000), (x, 1000)) for x in (-500, 2000)]
    dock.geology.setLayer(added(write_features(units, name=["schist", "granite"])))
    added(run("gridbasement", INPUT=write_grid(surveyed.airborne(1).samples.values), SENSOR_HEIGHT=0))
    dock.geology.activated.emit(0)
    wait(lambda: not dock.job.running)
    dock.add_from(starts.contacts)
    assert [body.name for body in dock.model.bodies] == ["schist", "granite"] and rings(dock)[0][1] == pytest.approx(
        [2000, 0], abs=25
    )
    dock.add_from(starts.basement)
    surface = dock.view.section.basements[0]
    assert -np.interp(surface.distance, *rings(dock)[2][:-2].T) == pytest.approx(surface.depth, rel=0.1)


def test_a_fitted_target_gives_its_own_field_and_goes_back_on_the_map(empty_dock):
    east, north = cells(121, 121, 25.0)
    body = dipping_slab()
    grid, bodies = flown(body.predict(Observations(east, north, 50.0), MAIN)), fresh(".gpkg")
    run("fittargets", INPUT=grid, TARGETS=write_stations([1500], [1500]), SHAPE=1, BODIES=bodies, **ANGLES)
    added(bodies)
    dock = opened(empty_dock, grid, line((100, 1700), (2900, 1350)))
    dock.add_from(starts.targets)
    assert dock.model.misfit < 0.03 * np.ptp(dock.model.traverse.values)  # its ends lie along the line, not its dip

    dock.save_dxf(path := fresh(".dxf"))
    drawing = ogr.Open(str(path))
    corners = np.array([one.geometry().GetGeometryRef(0).GetPoints()[:3] for one in drawing.GetLayer(0)]) - (
        EAST,
        NORTH,
        0,
    )
    volume = np.linalg.det(corners)
    assert abs(volume.sum()) / 6 == pytest.approx(500 * 70 * 350, rel=0.3) and corners[..., 2].max() == pytest.approx(
        -120, abs=8
    )
    top = corners[corners[..., 2] > -130][:, :2]
    assert [*top.min(axis=0), *top.max(axis=0)] == pytest.approx(
        [*body.rings[0].min(axis=0), *body.rings[0].max(axis=0)], abs=30
    )
    dock.add_solids()
    [solid] = [one for one in QgsProject.instance().mapLayers().values() if "3D" in one.name()]
    assert solid.extent().xMinimum() == pytest.approx(EAST + corners[..., 0].min(), abs=0.1)
    dock.save_figure(figure := fresh(".svg"))
    assert all(words in figure.read_text() for words in ("T1", "SI", "Vertical exaggeration"))
