"""The editor's widgets under PyQt6, for scripts/test_pyqt6.sh.

No QGIS for Qt 6 is packaged yet. So Qt and the widgets are real here, and QGIS, GDAL and the model's layer are blanks.
"""

import ast
import importlib
import sys
from functools import reduce
from types import ModuleType, SimpleNamespace
from unittest.mock import MagicMock

import headless
import numpy as np
import pytest
from PyQt6 import QtCore, QtGui, QtTest, QtWidgets

QT = {
    name: importlib.import_module(f"PyQt6.{name}")
    for name in ["QtCore", "QtGui", "QtSvg", "QtTest", "QtWidgets", "QtXml"]
}
QtWidgets.QAction = QtGui.QAction  # as QGIS's own qgis.PyQt has it
vars(shim := ModuleType("qgis.PyQt")).update(QT, sip=importlib.import_module("PyQt6.sip"))
sys.modules.update({name: MagicMock() for name in ("qgis", "qgis.core", "qgis.utils", "osgeo", "processing")})
sys.modules.update({f"processing.{name}": MagicMock() for name in ("core", "core.ProcessingConfig")})
sys.modules["qgis.gui"] = MagicMock(QgsDockWidget=QtWidgets.QDockWidget, QgsMapTool=QtCore.QObject)
sys.modules.update({"qgis.PyQt": shim, **{f"qgis.PyQt.{name}": module for name, module in QT.items()}})
sys.modules["qgis.core"].QgsGeometry = object  # a signal needs a type
APPLICATION = QtWidgets.QApplication([])

import mouse  # noqa: E402

from plumbline.plugin.editor import model, panel, storage, table, view  # noqa: E402
from plumbline.plugin.section import content, figure  # noqa: E402
from plumbline.processing_provider.geophysics.sections.drawing import HOLDS_SHAPE, Land  # noqa: E402
from plumbline.processing_provider.geophysics.sections.fields import Traverse  # noqa: E402

Qt, QTest = QtCore.Qt, QtTest.QTest
ALONG, BOX = np.arange(161) * 25.0, [(1700, -220), (2100, -220), (2100, -700), (1700, -700)]
SOURCES = [path for folder in ("plugin", "processing_provider") for path in (headless.ROOT / folder).rglob("*.py")]


def test_every_name_that_the_plugin_takes_from_qt_is_there():
    chains = 0
    for path in SOURCES:
        nodes, names = list(ast.walk(ast.parse(path.read_text(encoding="utf-8")))), {}
        for node in (one for one in nodes if isinstance(one, ast.ImportFrom) and one.module):
            if node.module.startswith("qgis.PyQt"):
                names.update({alias.name: getattr(sys.modules[node.module], alias.name) for alias in node.names})
        for first, *rest in (ast.unparse(one).split(".") for one in nodes if isinstance(one, ast.Attribute)):
            if first in names and all(map(str.isidentifier, rest)):
                chains += reduce(getattr, rest, names[first]) is not None
    assert chains > 100


@pytest.fixture
def dock(monkeypatch):
    errors, values = [], 1 / (1 + ((ALONG - 2000) / 500) ** 2)
    monkeypatch.setattr(sys, "excepthook", lambda *error: errors.append(error))
    monkeypatch.setattr(storage, "read", lambda layer: [])
    monkeypatch.setattr(storage, "write", lambda layer, pieces: None)
    traverse, land = Traverse(ALONG, 0 * ALONG + 1, values, 90, None), Land(ALONG, 0 * ALONG)
    editor, crs = view.EditorView(), SimpleNamespace(isGeographic=lambda: False)
    editor.model = model.EditedModel(MagicMock(), SimpleNamespace(lines=[None], traverses=[traverse], lands=[land]), 1)
    editor.section = content.Section("Line", "A", crs, ALONG, values, np.c_[ALONG, ALONG], unit="mGal", azimuth=45)
    editor.section.depths = [content.Depth(2000, 300, 200, 400, "sphere")]
    editor.section.units = [content.Unit(0, 4000, "Granite", QtGui.QColor("pink"))]
    editor.backdrop.deepest = 1000
    editor.resize(1000, 600)
    tools = panel.ToolsPanel(editor, print, print, {"Start": print}, {"Export": print})
    editor.model.stored.connect(tools.refresh)
    for widget in (editor, tools):
        widget.show()
    tools.refresh()
    mouse.draw(made := SimpleNamespace(view=editor, tools=tools, model=editor.model), BOX)
    yield made
    APPLICATION.processEvents()
    assert not errors


def test_a_body_is_drawn_dragged_and_undone(dock):
    assert np.allclose(mouse.rings(dock)[0], BOX, atol=8)
    mouse.drag(dock.view, (1900, -500), (2100, -450), Qt.KeyboardModifier.ShiftModifier)
    assert np.allclose(mouse.rings(dock)[0], np.add(BOX, (200, 50)), atol=12)
    QTest.keyClick(dock.view, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    mouse.double_click(dock.view, (1900, -220))
    assert len(mouse.rings(dock)[0]) == 5
    mouse.click(dock.view, (1900, -220), mouse.RIGHT)
    assert np.allclose(mouse.rings(dock)[0], BOX, atol=8)
    mouse.click(dock.view, (1900, -500))
    QTest.keyClick(dock.view, Qt.Key.Key_Delete)
    assert not dock.model.pieces


def test_the_table_sets_rock_and_locks(dock):
    dock.tools.table.item(0, table.COLUMNS.index("density")).setText("350")
    QTest.qWait(20)
    dock.tools.table.item(0, table.COLUMNS.index(HOLDS_SHAPE)).setCheckState(Qt.CheckState.Checked)
    QTest.qWait(20)
    assert (dock.model.bodies[0].rock.density, dock.model.bodies[0].fixed) == (350, HOLDS_SHAPE)


def test_the_wheel_zooms(dock):
    depths, at, step = [], QtCore.QPointF(500, 400), QtCore.QPoint(0, -120)
    dock.view.zoomed.connect(depths.append)
    still = Qt.MouseButton.NoButton, mouse.PLAIN, Qt.ScrollPhase.NoScrollPhase
    APPLICATION.sendEvent(dock.view, QtGui.QWheelEvent(at, at, QtCore.QPoint(), step, *still, False))
    assert depths == pytest.approx([1200])


@pytest.mark.parametrize("suffix", ["png", "svg", "pdf"])
def test_the_figure_is_painted_and_saved(dock, suffix, tmp_path):
    assert dock.view.grab().toImage().pixelColor(mouse.pixel(dock.view, (1750, -650))).saturation() > 30
    figure.save(dock.view.figure(dock.view.section, figure.SAVED), path := tmp_path / f"section.{suffix}")
    assert path.stat().st_size > 5000
