"""Draws a section with Qt, which joins Persian letters, on the screen or into a file."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import cycle
from pathlib import Path

import numpy as np
from qgis.PyQt.QtCore import QLineF, QMarginsF, QPointF, QRectF, QSize, QSizeF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetrics, QImage, QPageSize, QPainter, QPdfWriter, QPen, QPolygonF
from qgis.PyQt.QtSvg import QSvgGenerator

from ...processing_provider.geophysics.numerics.arrays import Array
from ...processing_provider.layers.writing.staging import cannot_write, writing
from ...processing_provider.runtime.translation import tr
from ...processing_provider.styles.voxels import VEIL
from .content import Basement, Depth, Section, VoxelCut

INK, ACCENT, RULE = QColor("#22364a"), QColor("#d1491f"), QColor("#e3e7eb")
SERIES = ("#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b6b6b")
FLOORS = ("#7a4a1d", "#5b3a8c", "#1d6b5f")
LEFT, RIGHT, LINE = 78, 14, 18  # pixels: the margins, and a line of text
DOT, BAND, DASH = range(3)
MOST_ROWS = 5  # of the legend
VOXEL_PIXELS = 150, 450  # rows and columns of a voxel model's picture
SAVED = QSize(1100, 560)
ALIGN = Qt.AlignmentFlag
FROM_LEFT = ALIGN.AlignLeft | ALIGN.AlignAbsolute | ALIGN.AlignVCenter
FROM_RIGHT = ALIGN.AlignRight | ALIGN.AlignAbsolute | ALIGN.AlignVCenter


def ticks(low: float, high: float, count: float) -> list[float]:
    rough = (high - low) / max(count, 2)
    steps = np.array([1, 2, 5, 10]) * 10 ** np.floor(np.log10(rough))
    tries = [np.arange(np.ceil(low / step), np.floor(high / step) + 1) * step + 0.0 for step in steps]
    return list(next((own for own in tries if len(own) <= max(count, 3) + 1), tries[-1]))


def _faint(colour: QColor) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), 60)


def _font() -> QFont:
    font = QFont()
    font.setPixelSize(12)
    return font


@dataclass
class _Entry:
    name: str
    rim: QColor
    fill: QColor
    kind: int = DOT
    left: int = 0
    row: int = 0


def _legend_entries(section: Section, width: int) -> list[_Entry]:
    """Laid out in rows. A geological unit is listed where the strip has no room for its name."""
    metrics, floors, series = QFontMetrics(_font()), map(QColor, cycle(FLOORS)), map(QColor, cycle(SERIES))
    entries = [_Entry(tr("Fit"), ACCENT, ACCENT, DASH)] if section.fit is not None else []
    entries += [_Entry(tr("Automatic depth, 90% interval"), INK, ACCENT)] if section.depths else []
    entries += [_Entry(one.name, colour, _faint(colour), BAND) for one, colour in zip(section.basements, floors)]
    entries += [_Entry(name, colour, QColor("white")) for name, colour in zip(section.nearby, series)]
    if section.voxels is not None:
        keys = {**section.voxels.keys, tr("Below the depth of investigation"): VEIL}
        entries += [_Entry(name, INK, colour, BAND) for name, colour in keys.items()]
    scale = width / np.ptp(section.distance)
    named = {
        one.name for one in section.units if (one.end - one.start) * scale > metrics.horizontalAdvance(one.name) + 4
    }
    unnamed = {one.name: one.colour for one in section.units if one.name and one.name not in named}
    entries += [_Entry(name, INK, colour, BAND) for name, colour in unnamed.items()]
    left = row = 0
    for entry in entries:
        entry.name = metrics.elidedText(entry.name, Qt.TextElideMode.ElideMiddle, width - 20)
        needed = metrics.horizontalAdvance(entry.name) + 28
        left, row = (0, row + 1) if left and left + needed - 14 > width else (left, row)
        entry.left, entry.row, left = left, row, left + needed
    return [entry for entry in entries if entry.row < MOST_ROWS]


class Figure:
    """The profile, the strip of geology and the depths, on one distance axis."""

    names_depths = True

    def __init__(self, section: Section, size: QSize) -> None:
        self.section, width = section, size.width() - LEFT - RIGHT
        self._entries = _legend_entries(section, width)
        rows = max((entry.row + 1 for entry in self._entries), default=0)
        room = max(size.height() - (5 + rows) * LINE - 12, 4 * LINE)
        self.profile = QRectF(LEFT, 2 * LINE, width, 0.42 * room)
        self.strip = QRectF(LEFT, self.profile.bottom() + 8, width, LINE)
        self.below = QRectF(LEFT, self.strip.bottom(), width, 0.58 * room)
        # How far the ground lies under its highest point.
        self._drop = 0 * section.distance if section.ground is None else section.ground.max() - section.ground
        others = [depth.depth for depths in section.nearby.values() for depth in depths]
        reach = [depth.high for depth in section.depths] + ([float(np.percentile(others, 90))] if others else [])
        reach += [
            float(np.nanmax(np.fmax(one.depth, np.minimum(one.high, 2 * one.depth)))) for one in section.basements
        ]
        if section.voxels is not None:
            seen = float(np.nanmedian(section.voxels.ground - section.voxels.investigated))
            reach.append(min(seen, float(np.ptp(section.distance)) / 3))
        self.deepest = (1.25 * max(reach, default=0) or float(np.ptp(section.distance)) / 10) + float(self._drop.max())

    def x(self, distance: float) -> float:
        first, last = self.section.distance[[0, -1]]
        return float(self.below.left() + (distance - first) / (last - first) * self.below.width())

    def distance_at(self, x: float) -> float | None:
        share, (first, last) = (x - self.below.left()) / self.below.width(), self.section.distance[[0, -1]]
        return float(first + share * (last - first)) if 0 <= share <= 1 else None

    def pixels(self, places: Array) -> Array:
        """Return rows of distance and elevation as x and y. With no DEM, elevation is minus depth."""
        return (places - self._origin) * self._per_metre + (self.below.left(), self.below.top())

    def place(self, x: float, y: float) -> Array:
        """Return the distance and the elevation at a pixel."""
        return self._origin + np.array([x - self.below.left(), y - self.below.top()]) / self._per_metre

    def points(self, places: Array) -> list[QPointF]:
        """Return `pixels` for a painter."""
        return [QPointF(*pixel) for pixel in self.pixels(places).tolist()]

    @property
    def _origin(self) -> Array:
        return np.array([self.section.distance[0], 0 if self.section.ground is None else self.section.ground.max()])

    @property
    def _per_metre(self) -> Array:
        return np.array([self.below.width() / np.ptp(self.section.distance), -self.below.height() / self.deepest])

    def _point(self, distance: float, depth: float) -> QPointF:
        down = min(depth + float(np.interp(distance, self.section.distance, self._drop)), self.deepest)
        return QPointF(self.x(distance), self.below.top() + down / self.deepest * self.below.height())

    def paint(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setLayoutDirection(Qt.LayoutDirection.LayoutDirectionAuto)  # each label by its own letters
        painter.setFont(_font())
        self._distance_axis(painter)
        self._curve(painter)
        self._geology(painter)
        self._ground(painter)
        if self.section.voxels is not None:
            self._voxels(painter, self.section.voxels)
        self._behind(painter)
        self._ends(painter)
        for one, colour in zip(self.section.basements, cycle(FLOORS)):
            self._basement(painter, one, QColor(colour))
        for depths, colour in zip(self.section.nearby.values(), cycle(SERIES)):
            self._nearby(painter, depths, QColor(colour))
        self._depths(painter)
        self._legend(painter)

    def _voxels(self, painter: QPainter, cut: VoxelCut) -> None:
        distance, (rows, columns) = self.section.distance, VOXEL_PIXELS
        along = distance[0] + np.ptp(distance) * (np.arange(columns) + 0.5) / columns
        stations = np.interp(along, distance, np.arange(len(distance)))
        depths = self.deepest * (np.arange(rows)[:, None] + 0.5) / rows - np.interp(along, distance, self._drop)
        pixels = cut.picture(stations, depths).tobytes()
        painter.drawImage(self.below, QImage(pixels, columns, rows, QImage.Format.Format_RGBA8888).copy())

    def _behind(self, painter: QPainter) -> None:
        """Paint what lies in the ground, under the depths."""

    def _ground(self, painter: QPainter) -> None:
        section = self.section
        if section.ground is None:
            label = tr("Below sensor (m)") if section.is_below_sensor else tr("Depth (m)")
            self._scale(painter, self.below, 0, self.deepest, label)
            return
        top = float(section.ground.max())
        self._scale(painter, self.below, top, top - self.deepest, tr("Elevation (m)"))
        surface = self.points(np.column_stack([section.distance, section.ground]))
        painter.setPen(QPen(QColor(FLOORS[0]), 1.4))
        painter.setBrush(QColor(190, 160, 110, 45))
        painter.drawPolygon(QPolygonF([*surface, self.below.bottomRight(), self.below.bottomLeft()]))

    def _ends(self, painter: QPainter) -> None:
        section, box = self.section, QRectF(LEFT, 0, self.profile.width(), LINE)
        points, digits = tr("N NE E SE S SW W NW").split(), 5 if section.crs.isGeographic() else 0
        painter.setPen(INK)
        for end, name, turn, side in ((0, section.letter, 180, FROM_LEFT), (-1, section.letter + "′", 0, FROM_RIGHT)):
            way = "" if np.isnan(section.azimuth) else points[round((section.azimuth + turn) / 45) % 8]
            x, y = section.points[end]
            painter.drawText(box, side, f"\u202a{name}\u202c  {way}")
            painter.drawText(box.translated(0, LINE - 2), side, f"\u202a{x:.{digits}f}, {y:.{digits}f}\u202c")
        title = painter.fontMetrics().elidedText(section.title, Qt.TextElideMode.ElideMiddle, int(box.width()) - 200)
        painter.drawText(box, ALIGN.AlignCenter, title)
        if not np.isnan(section.azimuth):
            painter.drawText(
                box.translated(0, LINE - 2), ALIGN.AlignCenter, tr("Azimuth {azimuth:03.0f}°", azimuth=section.azimuth)
            )

    def _distance_axis(self, painter: QPainter) -> None:
        for tick in ticks(self.section.distance[0], self.section.distance[-1], self.below.width() / 80):
            painter.setPen(RULE)
            painter.drawLine(QLineF(self.x(tick), self.profile.top(), self.x(tick), self.below.bottom()))
            painter.setPen(INK)
            painter.drawText(
                QRectF(self.x(tick) - 40, self.below.bottom(), 80, LINE), ALIGN.AlignCenter, f"{tick:.10g}"
            )
        painter.drawText(
            QRectF(LEFT, self.below.bottom() + LINE, self.below.width(), LINE), FROM_RIGHT, tr("Distance (m)")
        )

    def _scale(self, painter: QPainter, box: QRectF, top: float, bottom: float, label: str) -> None:
        for tick in ticks(min(top, bottom), max(top, bottom), box.height() / 24):
            y = float(box.top() + (tick - top) / (bottom - top) * box.height())
            painter.setPen(RULE)
            painter.drawLine(QLineF(box.left(), y, box.right(), y))
            painter.setPen(INK)
            painter.drawText(QRectF(0, y - LINE / 2, LEFT - 5, LINE), FROM_RIGHT, f"\u202a{tick:.8g}\u202c")
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(box)
        painter.save()
        painter.translate(2, box.center().y())
        painter.rotate(-90)
        painter.drawText(QRectF(-150, 0, 300, LINE), ALIGN.AlignCenter, label)
        painter.restore()

    def _curves(self) -> list[tuple[Array | None, QPen]]:
        return [(self.section.values, QPen(INK, 1.4)), (self.section.fit, QPen(ACCENT, 1.2, Qt.PenStyle.DashLine))]

    def _curve(self, painter: QPainter) -> None:
        section, box = self.section, self.profile
        low, high = float(np.nanmin(section.values)), float(np.nanmax(section.values))
        spare = 0.06 * (high - low) or 1.0
        self._scale(painter, box, high + spare, low - spare, section.unit)
        x = np.interp(section.distance, section.distance[[0, -1]], [box.left(), box.right()])
        for values, pen in self._curves():
            if values is None:
                continue
            y = box.top() + np.clip((high + spare - values) / (high - low + 2 * spare), 0, 1) * box.height()
            painter.setPen(pen)
            for run in np.ma.clump_unmasked(np.ma.masked_invalid(y)):
                painter.drawPolyline(QPolygonF(list(map(QPointF, x[run].tolist(), y[run].tolist()))))

    def _geology(self, painter: QPainter) -> None:
        for unit in self.section.units:
            box = QRectF(self.x(unit.start), self.strip.top(), self.x(unit.end) - self.x(unit.start), LINE)
            painter.setPen(QPen(INK, 0.6))
            painter.setBrush(unit.colour)
            painter.drawRect(box)
            painter.setPen(QColor("black" if unit.colour.lightness() > 110 or unit.colour.alpha() < 128 else "white"))
            painter.drawText(
                box,
                ALIGN.AlignCenter,
                painter.fontMetrics().elidedText(unit.name, Qt.TextElideMode.ElideRight, int(box.width()) - 4),
            )

    def _runs(self, distance: Array, *rows: Array) -> list[list[QPointF]]:
        """Each unbroken stretch: out along the first row of depths, and back along the second."""
        return [
            [
                self._point(*pair)
                for row, way in zip(rows, (1, -1))
                for pair in list(zip(distance[run].tolist(), row[run].tolist()))[::way]
            ]
            for run in np.ma.clump_unmasked(np.ma.masked_invalid(sum(rows)))
        ]

    def _basement(self, painter: QPainter, basement: Basement, colour: QColor) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(_faint(colour))
        for outline in self._runs(basement.distance, basement.low, basement.high):
            painter.drawPolygon(QPolygonF(outline))
        painter.setPen(QPen(colour, 1.8))
        for line in self._runs(basement.distance, basement.depth):
            painter.drawPolyline(QPolygonF(line))

    def _nearby(self, painter: QPainter, depths: list[Depth], colour: QColor) -> None:
        painter.setPen(QPen(colour, 1.3))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for depth in depths:
            if 0 <= depth.depth <= self.deepest:
                painter.drawEllipse(self._point(depth.distance, depth.depth), 3.5, 3.5)

    def _legend(self, painter: QPainter) -> None:
        for entry in self._entries:
            left, y = LEFT + entry.left, self.below.bottom() + (2.5 + entry.row) * LINE
            painter.setPen(QPen(entry.rim, 1.2))
            painter.setBrush(entry.fill)
            if entry.kind == DASH:
                painter.drawLine(QLineF(left - 1, y, left + 9, y))
            else:
                (painter.drawRect if entry.kind == BAND else painter.drawEllipse)(QRectF(left, y - 4, 8, 8))
            painter.setPen(INK)
            painter.drawText(QRectF(left + 13, y - LINE / 2, self.below.width(), LINE), FROM_LEFT, entry.name)

    def _depths(self, painter: QPainter) -> None:
        labelled: list[QRectF] = []
        for depth in self.section.depths:
            top, middle, bottom = (self._point(depth.distance, z) for z in (depth.low, depth.depth, depth.high))
            painter.setPen(QPen(ACCENT, 1.6))
            painter.drawLines(
                [QLineF(top, bottom), *(QLineF(end.x() - 5, end.y(), end.x() + 5, end.y()) for end in (top, bottom))]
            )
            painter.setPen(QPen(INK, 1))
            painter.setBrush(ACCENT)
            painter.drawEllipse(middle, 3.5, 3.5)
            if not self.names_depths:
                continue
            text = tr("{depth:.0f} m, {shape}", depth=depth.depth, shape=depth.shape)
            width = painter.fontMetrics().horizontalAdvance(text) + 4
            left = middle.x() + 8 if middle.x() + 8 + width < self.below.right() else middle.x() - 8 - width
            box = QRectF(left, middle.y() - LINE / 2, width, LINE)
            if not any(box.intersects(other) for other in labelled):
                painter.drawText(box, ALIGN.AlignCenter, text)
                labelled.append(box)


def save(drawn: Figure, path: Path) -> None:
    """Save a figure of the size SAVED: as SVG or PDF by the suffix, else as an image."""
    suffix = path.suffix.lower()
    with writing(path) as staged:
        if suffix == ".svg":
            device = QSvgGenerator()
            device.setFileName(str(staged.path))
            device.setSize(SAVED)
            device.setViewBox(QRectF(QPointF(), QSizeF(SAVED)))
        elif suffix == ".pdf":
            device = QPdfWriter(str(staged.path))
            device.setResolution(72)
            device.setPageSize(QPageSize(SAVED))
            device.setPageMargins(QMarginsF())
        else:
            device = QImage(SAVED * 2, QImage.Format.Format_RGB32)
            device.setDevicePixelRatio(2)
            device.fill(QColor("white"))
        painter = QPainter(device)
        drawn.paint(painter)
        if not painter.end() or (isinstance(device, QImage) and not device.save(str(staged.path))):
            raise cannot_write(path, tr("the file came out incomplete"))
        del device  # closes the file
