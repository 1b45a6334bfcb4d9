"""Real mouse events on the section's editor. Places are distance and elevation."""

import numpy as np
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

LEFT, RIGHT, PLAIN = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.KeyboardModifier.NoModifier


def pixel(view, place):
    return QPoint(*np.rint(view.figure(view.section, view.size()).pixels(np.array(place, float))).astype(int).tolist())


def click(view, place, button=LEFT):
    QTest.mouseClick(view, button, PLAIN, pixel(view, place))


def double_click(view, place):
    QTest.mouseDClick(view, LEFT, PLAIN, pixel(view, place))


def move(view, place):
    """With the left button down, which QTest's own move does not say."""
    at = QPointF(pixel(view, place))
    QApplication.sendEvent(view, QMouseEvent(QEvent.Type.MouseMove, at, Qt.MouseButton.NoButton, LEFT, PLAIN))


def drag(view, start, end, modifier=PLAIN, meanwhile=lambda: None):
    QTest.mousePress(view, LEFT, modifier, pixel(view, start))
    for place in np.linspace(start, end, 4)[1:]:
        move(view, place)
        meanwhile()
    QTest.mouseRelease(view, LEFT, modifier, pixel(view, end))


def draw(dock, corners):
    QTest.mouseClick(dock.tools.draw, LEFT)
    for corner in corners:
        click(dock.view, corner)
    click(dock.view, corners[-1], RIGHT)


def rings(dock):
    return [body.parts[0][0] for body in dock.model.bodies]
