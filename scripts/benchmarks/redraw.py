"""Times the section's editor from a move of the mouse to a finished picture, with 500 stations and ten bodies.

Usage: scripts/benchmark.sh redraw
"""

from __future__ import annotations

import importlib
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import headless
import numpy as np
import workloads
from qgis.core import QgsGeometry, QgsProject, QgsRasterLayer, QgsVector
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QEvent, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

LENGTH, BODIES, CORNERS, MOVES = 24_950, 10, 8, 60


def main(folder: Path) -> None:
    headless.start()
    dock, left = (
        importlib.import_module("plumbline.plugin.editor.dock").ModelDock(QgsMapCanvas()),
        Qt.MouseButton.LeftButton,
    )
    grid, dem = (
        QgsProject.instance().addMapLayer(QgsRasterLayer(str(path)))
        for path in (workloads.write_grid(folder / "a.tif", 600), workloads.write_dem(folder / "dem.tif", 1000, 60))
    )
    dock.resize(1500, 520)
    dock.show()
    dock.raster.setLayer(grid)
    dock.field_type.setCurrentIndex(0)
    dock.sensor_height.setValue(80)
    dock.settings.date.setText("2020-01-01")
    line = QgsGeometry.fromPolylineXY([grid.extent().center() + QgsVector(side * LENGTH / 2, 0) for side in (-1, 1)])
    turn = 2 * np.pi * np.arange(CORNERS) / CORNERS
    print("| Bodies, and what is dragged | Median ms | Nine in ten within |\n|---|--:|--:|")
    for label, ground, strike in (("Endless, level ground", None, np.inf), ("Limited strike, under a DEM", dem, 3000)):
        dock.clear()
        dock.dem.setLayer(ground)
        dock.compute(line, grid.crs())
        while dock.job.running:
            QTest.qWait(20)
        dock.begin()
        model, view = dock.model, dock.view
        middles = np.column_stack(
            [np.linspace(2000, LENGTH - 2000, BODIES), np.full(BODIES, model.land.ground.min() - 2000)]
        )
        rings = middles[:, None] + np.column_stack([900 * np.cos(turn), 1200 * np.sin(turn)])
        pieces = [model.new_piece(ring, number) for number, ring in enumerate(rings)]
        model.commit([replace(one, body=replace(one.body, strike_length=strike)) for one in pieces])
        for what, place in (("a corner", rings[3, 2]), ("a whole body", middles[6])):
            start, times = QPointF(*view.figure(view.section, view.size()).pixels(place)), []
            QTest.mousePress(view, left, pos=start.toPoint())
            for move in range(MOVES):
                began, at = time.perf_counter(), start + QPointF(3 + move % 9, move % 5)
                QApplication.sendEvent(
                    view, QMouseEvent(QEvent.Type.MouseMove, at, left, left, Qt.KeyboardModifier.NoModifier)
                )
                view.repaint()
                times.append(1000 * (time.perf_counter() - began))
            QTest.mouseRelease(view, left)
            print(f"| {label}: {what} | {np.median(times):.0f} | {np.percentile(times, 90):.0f} |", flush=True)
    dock.release()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
    headless.leave()
