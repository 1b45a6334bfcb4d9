"""Runs inside QGIS Desktop: follows docs/tutorial.md with real clicks, and notes what it saw."""

import faulthandler
import json
import os
import sys
import time
import traceback
from pathlib import Path

import numpy as np
import processing
import pyplugin_installer
import qgis.utils
from osgeo import gdal
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY, QgsProject
from qgis.PyQt.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent, QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QCheckBox, QProgressDialog
from qgis.utils import iface

FOLDER = Path(os.environ["PLUMBLINE_DESKTOP_FOLDER"])
project, canvas, seen = QgsProject.instance(), iface.mapCanvas(), {"errors": []}
LEFT, RIGHT, PLAIN = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.KeyboardModifier.NoModifier
qgis.utils.showException = lambda *error, **_: seen["errors"].append("".join(traceback.format_exception(*error[:3])))
CLICKED = [(6600, 5250), (2900, 4650)]  # the demo's pipe and its magnetite bed
messages = []
QgsApplication.messageLog().messageReceived.connect(lambda message, *_: messages.append(message))


def what_goes_on():
    """The layers, the tasks, the logs and where each thread stands."""
    tasks = [(one.description(), one.status(), one.progress()) for one in QgsApplication.taskManager().tasks()]
    logs = [one.toPlainText()[-1500:] for one in QApplication.allWidgets() if one.objectName() == "txtLog"]
    threads = ["".join(traceback.format_stack(frame, 8)) for frame in sys._current_frames().values()]
    return "\n".join(
        [str([one.name() for one in project.mapLayers().values()]), str(tasks), *logs, *messages[-5:], *threads]
    )


def wait(done):
    """Returns the longest time for which the desktop did not answer."""
    start, longest = time.monotonic(), 0
    while not done():
        before = time.monotonic()
        QTest.qWait(20)
        longest = max(longest, time.monotonic() - before)
        if before - start > 90:
            raise TimeoutError(what_goes_on())
    return longest


def picture(widget, name):
    QTest.qWait(200)
    wait(lambda: not canvas.isDrawing())
    widget.grab().save(str(FOLDER / f"{name}.png"))


def layer(stem):
    return next(one for one in project.mapLayers().values() if Path(one.source()).stem == stem)


def run_dialog(name, count=1, **parameters):
    before, dialog = set(project.mapLayers()), processing.createAlgorithmDialog(f"plumbline:{name}", parameters)
    dialog.show()
    dialog.resize(950, 760)
    picture(dialog, name)
    dialog.runAlgorithm()
    wait(lambda: len(set(project.mapLayers()) - before) == count)
    seen[name + " direction"] = "rtl" if dialog.isRightToLeft() else "ltr"
    dialog.close()
    layers = (project.mapLayer(one) for one in set(project.mapLayers()) - before)
    *others, added = sorted(layers, key=lambda one: count > 1 and one.featureCount())
    picture(iface.mainWindow(), f"{name}_result")
    project.removeMapLayers([one.id() for one in others])
    seen[name] = [added.name(), added.renderer().type()]
    return added


def click_map(east, north, button):
    place = canvas.getCoordinateTransform().transform(QgsPointXY(496_000 + east, 3_500_000 + north))
    QTest.mouseClick(canvas.viewport(), button, PLAIN, QPoint(round(place.x()), round(place.y())))


def section(dock):
    wait(lambda: not dock.job.running)
    found = dock.view.section
    return found and {
        "depths": [[one.depth, one.low, one.high] for one in found.depths],
        "units": [[one.name, one.colour.name()] for one in found.units],
        "nearby": list(found.nearby),
        "fitted": found.fit is not None and float(np.nanstd(found.values - found.fit) / np.nanstd(found.values)),
        "unit": found.unit,
        "azimuth": found.azimuth,
    }


def drop(path):
    before, data = set(project.mapLayers()), QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    for kind, place in ((QDragEnterEvent, QPoint(700, 400)), (QDropEvent, QPointF(700, 400))):
        QApplication.sendEvent(iface.mainWindow(), kind(place, Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    wait(lambda: set(project.mapLayers()) - before)
    (added,) = (project.mapLayer(one) for one in set(project.mapLayers()) - before)
    return added


def drop_files(menu):
    processing.run(
        "plumbline:exportgrid", {"INPUT": layer("synthetic_magnetic"), "OUTPUT": str(FOLDER / "old (2).grd")}
    )
    grid, walk = drop(FOLDER / "old (2).grd"), drop(Path(os.environ["PLUMBLINE_SAMPLES"], "gem_walk.txt"))
    seen["dropped"] = [grid.name(), grid.crs().authid(), grid.renderer().type(), walk.name(), walk.featureCount()]
    iface.setActiveLayer(grid)
    menu.shade()
    order = [node.layer() for node in project.layerTreeRoot().findLayers()]
    shade = order[order.index(grid) - 1]
    seen["shaded"] = shade.renderer().type()
    project.removeMapLayer(walk)
    project.layerTreeRoot().findLayer(layer("synthetic_geology")).setItemVisibilityChecked(False)
    canvas.setExtent(grid.extent())
    picture(iface.mainWindow(), "dropped")
    project.layerTreeRoot().findLayer(layer("synthetic_geology")).setItemVisibilityChecked(True)
    project.removeMapLayers([grid.id(), shade.id()])


def start_on_the_field(menu):
    """With a tilt grid on top, and active."""
    tilt = iface.addRasterLayer(str(FOLDER / "tilt1.tif"), "tilt")
    dialog = processing.createAlgorithmDialog("plumbline:gridautodepth")
    seen["dialog starts on"] = project.mapLayer(dialog.createProcessingParameters()["INPUT"]) is layer(
        "synthetic_magnetic"
    )
    boxes = [
        box.text()
        for box in dialog.findChildren(QCheckBox)
        if dialog.algorithm().parameterDefinition("CONSTANT_IS_GAP").description() in box.text()
    ]
    seen["marked optional"] = ["[" in text for text in boxes]
    dialog.close()
    menu.show_dock()
    project.removeMapLayer(tilt)


def switch_language(code):
    before = qgis.utils.plugins["plumbline"]
    before.menu.languages.actions()[["", "en", "fa"].index(code)].trigger()
    wait(lambda: qgis.utils.plugins.get("plumbline", before) is not before)
    model = QgsApplication.processingRegistry().algorithmById("plumbline:groundsurvey")
    tilt = processing.run("plumbline:gridtilt", {"INPUT": layer("synthetic_magnetic"), "OUTPUT": "TEMPORARY_OUTPUT"})
    return [model.displayName(), *model.parameterDefinition("DATE_ORDER").options()] if tilt["OUTPUT"] else None


def use_the_dock(menu):
    start_on_the_field(menu)
    dock = menu.dock
    QTest.qWait(300)
    canvas.setExtent(layer("synthetic_magnetic").extent())
    picture(iface.mainWindow(), "dock_empty")
    seen["offered"] = [Path(box.currentLayer().source()).stem for box in (dock.raster, dock.geology)]
    flown = processing.run(
        "plumbline:importgrid",
        {"FILE": layer("synthetic_magnetic").source(), "SENSOR_HEIGHT": 80, "OUTPUT": str(FOLDER / "flown.tif")},
    )
    dock.raster.setLayer(flown := iface.addRasterLayer(flown["OUTPUT"], "flown"))
    seen["heights"] = [dock.sensor_height.value()]
    dock.raster.setLayer(layer("synthetic_magnetic"))
    seen["heights"].append(dock.sensor_height.value())
    project.removeMapLayer(flown)
    QTest.mouseClick(dock.draw_button, LEFT)
    click_map(1750, 6730, LEFT)
    click_map(3850, 2230, LEFT)
    click_map(3850, 2230, RIGHT)
    seen["returned before the work"] = dock.job.running and dock.view.section is None
    seen["drawn"] = section(dock)
    QApplication.sendEvent(
        dock.view,
        QMouseEvent(
            QEvent.Type.MouseMove,
            QPointF(dock.view.rect().center() + QPoint(32, 0)),
            Qt.MouseButton.NoButton,
            Qt.MouseButton.NoButton,
            PLAIN,
        ),
    )
    seen["marked"] = dock.marker.isVisible() and list(dock.marker.center())
    picture(iface.mainWindow(), "dock")
    for suffix in ("png", "svg", "pdf"):
        dock.save_figure(FOLDER / f"section.{suffix}")
    QTest.mouseClick(dock.keep_button, LEFT)
    kept = project.layerTreeRoot().children()[0].layer()
    seen["kept"] = [kept.featureCount(), kept.renderer().type(), [feature["unit"] for feature in kept.getFeatures()]]
    line = project.layerTreeRoot().children()[1].layer()
    seen["kept line"] = [line.name(), next(line.getFeatures()).geometry().length()]

    layer("synthetic_profiles").selectByExpression("profile = 'B'")
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    for _ in range(3):  # each press drops the job before it
        QTest.mouseClick(dock.selected_button, LEFT)
    seen["selected"] = section(dock)
    picture(iface.mainWindow(), "dock_selected")
    hills = processing.run(
        "plumbline:gridupward",
        {"INPUT": layer("synthetic_magnetic"), "HEIGHT": 400, "OUTPUT": str(FOLDER / "hills.tif")},
    )
    gdal.Open(hills["OUTPUT"], gdal.GA_Update).SetMetadata({})
    (file := gdal.Open(hills["OUTPUT"], gdal.GA_Update)).GetRasterBand(1).SetUnitType("m")
    del file
    dock.dem.setLayer(dem := iface.addRasterLayer(hills["OUTPUT"], "hills"))
    QTest.mouseClick(dock.selected_button, LEFT)
    section(dock)
    shown = dock.view.section
    seen["ground"] = [shown.letter, shown.ground[0], dem.dataProvider().sample(QgsPointXY(*shown.points[0]), 1)[0]]
    picture(iface.mainWindow(), "dock_ground")
    dock.dem.setLayer(None)
    project.removeMapLayer(dem)
    QTest.mouseClick(dock.selected_button, LEFT)
    QTest.mouseClick(dock.cancel_button, LEFT)
    seen["cancelled"] = not (section(dock) or {}).get("depths") and not dock.keep_button.isEnabled()
    dock.compute(QgsGeometry.fromWkt("LINESTRING(0 0, 9000 0)"), layer("synthetic_magnetic").crs())
    seen["off the grid"] = [section(dock), dock.status.text()]
    map_the_basement(dock)
    seen["dock direction"] = "rtl" if dock.isRightToLeft() else "ltr"


def map_the_basement(dock):
    before, bouguer = set(project.mapLayers()), layer("synthetic_bouguer")
    given = {"INPUT": bouguer, "FIELD_TYPE": 1, "WELLS": layer("synthetic_wells"), "SHORT_FIELD": "short"}
    dialog = processing.createAlgorithmDialog("plumbline:gridbasement", given)
    dialog.show()
    dialog.resize(950, 900)
    picture(dialog, "gridbasement")
    dialog.runAlgorithm()
    wait(lambda: len(set(project.mapLayers()) - before) == 3)
    dialog.close()
    project.setCrs(bouguer.crs())
    canvas.setExtent(box := bouguer.extent())
    dock.raster.setLayer(bouguer)
    middle = box.center().y()
    ends = [QgsPointXY(box.xMinimum() + 500, middle), QgsPointXY(box.xMaximum() - 500, middle)]
    dock.compute(QgsGeometry.fromPolylineXY(ends), bouguer.crs())
    wait(lambda: not dock.job.running)
    picture(iface.mainWindow(), "dock_basement")
    (cut,) = dock.view.section.basements
    true = [layer("synthetic_floor").dataProvider().sample(QgsPointXY(*at), 1)[0] for at in dock.view.section.points]
    seen["basement"] = [cut.low.tolist(), cut.depth.tolist(), cut.high.tolist(), true]
    project.removeMapLayers(list(set(project.mapLayers()) - before))
    dock.raster.setLayer(layer("synthetic_magnetic"))


def click_targets(menu):
    """The grid records no height, so the first click opens the dialog. The second needs none."""
    tool = menu.target_tool

    def added():
        return [project.mapLayer(one) for one in set(project.mapLayers()) - before]

    gdal.Translate(str(FOLDER / "bare.tif"), layer("synthetic_magnetic").source()).SetMetadata({})
    iface.setActiveLayer(magnetic := iface.addRasterLayer(str(FOLDER / "bare.tif"), "bare"))
    project.layerTreeRoot().findLayer(magnetic).setItemVisibilityChecked(False)
    before = set(project.mapLayers())
    canvas.setExtent(magnetic.extent())
    menu.click_targets()
    click_map(*CLICKED[0], LEFT)
    wait(lambda: tool.dialog)
    tool.dialog.setParameters({**tool.dialog.createProcessingParameters(), "SENSOR_HEIGHT": 50, "DATE": "2020-06-01"})
    tool.dialog.resize(950, 900)
    picture(tool.dialog, "fittargets")
    tool.dialog.runAlgorithm()
    wait(lambda: len(added()) == 3)
    tool.dialog.close()
    click_map(*CLICKED[1], LEFT)
    wait(lambda: len(added()) == 6)
    picture(iface.mainWindow(), "targets")
    points = [one for one in added() if "depth" in one.fields().names()]
    seen["clicked"] = sorted(feature["depth"] for one in points for feature in one.getFeatures())
    seen["targets in 3D"] = sum(one.renderer3D() is not None for one in added())
    project.removeMapLayers([one.id() for one in (*added(), magnetic)])
    iface.messageBar().clearWidgets()


def invert_the_bed(menu):
    """As docs/voxels.md does. The slider must open by itself, and the model show behind the section."""
    before, magnetic = set(project.mapLayers()), layer("synthetic_magnetic")
    extent = "497600,500200,3503300,3505900 [EPSG:32640]"
    given = {"INPUT": magnetic, "EXTENT": extent, "MAGNETISATION": 1}
    dialog = processing.createAlgorithmDialog("plumbline:voxelinversion", given)
    dialog.show()
    dialog.resize(950, 900)
    picture(dialog, "voxelinversion")
    dialog.runAlgorithm()
    wait(lambda: menu.slices is not None and menu.slices.isVisible())
    dialog.close()
    added = [project.mapLayer(one) for one in set(project.mapLayers()) - before]
    [bodies] = [one for one in added if hasattr(one, "getFeatures")]
    rules = bodies.renderer3D().type()
    menu.dock.compute(*menu.dock.line)
    wait(lambda: not menu.dock.job.running)
    picture(iface.mainWindow(), "voxels")
    seen["inverted"] = [next(bodies.getFeatures())["top"], rules, menu.dock.view.section.voxels is not None]
    menu.slices.slider.setValue(menu.slices.slider.maximum())
    picture(iface.mainWindow(), "voxels_deep")
    project.removeMapLayers([one.id() for one in added])
    seen["left by the slider"] = len(set(project.mapLayers()) - before)


def model_the_bed(menu):
    """As docs/sections.md does. The model must outlast a change of language."""
    sys.path.append(str(Path(os.environ["PLUMBLINE_SAMPLES"]).parents[1] / "plugin"))
    import mouse

    dock, magnetic = menu.dock, layer("synthetic_magnetic")
    project.setCrs(magnetic.crs())
    canvas.setExtent(magnetic.extent())
    canvas.setMapTool(dock.tool)
    for east, north, button in ((2100, 6400, LEFT), (3550, 3250, LEFT), (3550, 3250, RIGHT)):
        click_map(east, north, button)
    wait(lambda: not dock.job.running)
    iface.mainWindow().resizeDocks([dock], [480], Qt.Orientation.Vertical)
    dock.tabs.setCurrentWidget(dock.tools)
    QTest.qWait(300)
    QTest.mouseClick(dock.tools.new, LEFT)
    mouse.draw(dock, [(1800, -220), (2000, -220), (2000, -800), (1800, -800)])
    before = dock.model.misfit
    mouse.drag(dock.view, (1900, -500), (1950, -470))
    seen["mirrored"] = dock.marker.isVisible() and dock.model.misfit != before
    QTest.mouseClick(dock.tools.fit, LEFT)
    wait(lambda: not dock.model.is_busy)
    seen["modelled"] = [dock.model.misfit / np.ptp(dock.model.traverse.values), mouse.rings(dock)[0][:2, 1].mean()]
    picture(iface.mainWindow(), "dock_model")
    return mouse.rings(dock)[0].tolist()


def run_batch():
    before, algorithm = (
        set(project.mapLayers()),
        QgsApplication.processingRegistry().createAlgorithmById("plumbline:gridtilt"),
    )
    dialog = BatchAlgorithmDialog(algorithm, iface.mainWindow())
    panel = dialog.mainWidget()
    panel.addRow(1)
    for wrappers, stem in zip(panel.wrappers, ("synthetic_magnetic", "synthetic_gravity")):
        next(one for one in wrappers if one and one.parameterDefinition().name() == "INPUT").setParameterValue(
            layer(stem).source(),
            panel.context if hasattr(panel, "context") else processing.tools.dataobjects.createContext(),
        )
    for row in (1, 2):
        panel.tblParameters.cellWidget(row, panel.parameter_to_column["OUTPUT"]).setValue(
            str(FOLDER / f"tilt{row}.tif")
        )
    panel.checkLoadLayersOnCompletion.setChecked(True)
    dialog.runAlgorithm()
    wait(lambda: len(set(project.mapLayers()) - before) == 2)
    seen["batch"] = [project.mapLayer(one).renderer().type() for one in set(project.mapLayers()) - before]
    project.removeMapLayers(list(set(project.mapLayers()) - before))


def follow():
    iface.mainWindow().setGeometry(0, 0, 1500, 980)
    pyplugin_installer.instance().installFromZipFile(str(next(FOLDER.glob("*.zip"))))
    menu = qgis.utils.plugins["plumbline"].menu
    menu.open_demo(FOLDER / "demo")
    magnetic = layer("synthetic_magnetic")
    project.removeMapLayer(run_dialog("gridrtp", INPUT=magnetic, DATE="2020-06-01"))
    run_batch()
    drop_files(menu)
    site = {"DEM": "synthetic_dem", "FLIGHT_SURFACE": "synthetic_flight", "GEOLOGY": "synthetic_geology"}
    site = {name: layer(stem) for name, stem in site.items()}
    depths = run_dialog("drillplan", 4, INPUT=magnetic, COUNT=1, REPORT=str(FOLDER / "report.html"), **site)
    seen["stands in 3D"] = depths.renderer3D() is not None
    seen["help"] = QgsApplication.processingRegistry().algorithmById("plumbline:gridtilt").helpUrl()
    iface.messageBar().clearWidgets()
    click_targets(menu)
    use_the_dock(menu)
    modelled = model_the_bed(menu)
    invert_the_bed(menu)
    seen["switched"] = [switch_language(code) for code in ("fa", "en")]
    dock = qgis.utils.plugins["plumbline"].menu.dock
    seen["model kept"] = dock.isVisible() and dock.model.bodies[0].parts[0][0].tolist() == modelled
    QTest.mouseClick(dock.tools.fit, LEFT)  # unloading must survive a running fit and a running job
    qgis.utils.unloadPlugin("plumbline")
    wait(lambda: not QgsApplication.taskManager().countActiveTasks())
    QTest.qWait(300)
    seen["unloaded"] = QgsApplication.processingRegistry().providerById("plumbline") is None and not any(
        "Plumbline" in one.text() for one in iface.pluginMenu().actions()
    )


def stop_at_a_modal_dialog():
    if (dialog := QApplication.activeModalWidget()) and not isinstance(dialog, QProgressDialog):
        dialog.grab().save(str(FOLDER / "modal.png"))
        seen["errors"].append(f"Waiting for an answer: {dialog.windowTitle()}")
        (FOLDER / "seen.json").write_text(json.dumps(seen))
        os._exit(0)


def main():
    faulthandler.dump_traceback_later(int(os.environ.get("HANG", 220)), exit=True)
    (watch := QTimer()).timeout.connect(stop_at_a_modal_dialog)
    watch.start(5000)
    try:
        follow()
    except Exception:
        seen["errors"].append(traceback.format_exc())
    (FOLDER / "seen.json").write_text(json.dumps(seen))
    os._exit(0)


QTimer.singleShot(500, main)
