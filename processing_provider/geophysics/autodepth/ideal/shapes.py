"""Source shapes for fitting. Each gives columns whose free weights absorb dip, remanence and strength.

A long source is Re[C (u + i z)^-N], u being the distance across strike (Nabighian 1972). A compact one is the
harmonics of degree N and orders 0 to 2. Lengths are in units of a first guess at the depth.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.samples import Array
from ...core.solutions import GRAVITY
from ...core.text import tr

SIMPLE, WIDE, BOTTOMED, FRACTIONAL = range(4)
# A row of parameters: the offset, ln depth, the shape's own number, and azimuth across strike or the second offset.
OFFSET, LOG_DEPTH, EXTRA, TURN = range(4)


@dataclass(frozen=True)
class Shape:
    """`index` is the magnetic one of its top. `span` bounds its own number: ln(size / depth), or a fractional index."""

    compact: bool
    index: int
    form: int
    prior: float
    span: tuple[float, float] = (0.0, 0.0)

    def start(self) -> float:
        return (self.span[0] + self.span[1]) / 2

    def apparent_index(self, extra: Array) -> Array:
        """Magnetic. A body with a shallow bottom falls off faster, and a wide one is still named for what it is."""
        if self.form == FRACTIONAL:
            return extra
        if self.form == BOTTOMED:
            gain = 1 / (1 + np.exp(2 * extra))
            return self.index + np.where(gain > 0.15, gain, 0)
        return np.full(extra.shape, self.index + float(self.form == WIDE and not self.compact))

    def words(self, index: float) -> str:
        if self.form == WIDE:
            return tr("plug") if self.compact else tr("thick dike")
        if self.compact:
            return tr("sphere") if index >= 2.5 else tr("pipe")
        if self.form == BOTTOMED and index > self.index:
            return tr("short dike") if self.index else tr("step or sill edge")
        return (
            tr("contact")
            if index < 0.5
            else tr("dike or sill edge")
            if index < 1.5
            else tr("cylinder")
            if index < 2.5
            else tr("sphere")
        )


# Priors say that simple shapes are the likelier; the others mostly serve to widen the interval where data allow them.
SHAPES = (
    Shape(False, 0, SIMPLE, 1.0),
    Shape(False, 1, SIMPLE, 1.0),
    Shape(False, 2, SIMPLE, 0.7),
    Shape(False, 0, WIDE, 0.5, (-1.2, 1.1)),
    Shape(False, 0, BOTTOMED, 0.4, (0.0, 2.5)),
    Shape(False, 0, BOTTOMED, 0.2, (-1.6, 0.0)),
    Shape(False, 1, BOTTOMED, 0.3, (0.0, 2.5)),
    Shape(False, 1, FRACTIONAL, 0.1, (-0.4, 3.2)),
    Shape(True, 2, SIMPLE, 1.0),
    Shape(True, 3, SIMPLE, 1.0),
    Shape(True, 2, WIDE, 0.4, (-1.5, 0.3)),
    Shape(True, 2, BOTTOMED, 0.4, (0.0, 2.5)),
)


def form_of(compact: bool, index: int, form: int = SIMPLE) -> int:
    return next(
        n for n, shape in enumerate(SHAPES) if (shape.compact, shape.index, shape.form) == (compact, index, form)
    )


def _corner(w: Array, index: float) -> Array:
    if index == 0:
        return np.log(np.abs(w)) + 1j * np.angle(w)
    return w * _corner(w, 0) if index == -1 else 1 / w if index == 1 else 1 / (w * w)


def _section(shape: Shape, w: Array, depth: Array, extra: Array, index: int) -> Array:
    if shape.form == FRACTIONAL:
        power = extra + (index - shape.index)
        power = np.where(np.abs(power - np.rint(power)) < 1e-4, power + 2e-4, power)  # 0 and -1 are limits
        return np.exp(-power * _corner(w, 0))
    size = depth * np.exp(extra)
    if shape.form == WIDE:
        return _corner(w + size, index) - _corner(w - size, index)
    return _corner(w, index) - _corner(w + 1j * size, index) if shape.form == BOTTOMED else _corner(w, index)


def _harmonics(x: Array, y: Array, z: Array, index: int, symmetric: bool) -> list[Array]:
    r = np.sqrt(x * x + y * y + z * z)
    inverse, beyond = 1 / r, 1 / (r + z)
    if index == 1:
        zonal, first, second = inverse, inverse * beyond, inverse * beyond * beyond
    elif index == 2:
        first = inverse * inverse * inverse
        zonal, second = z * first, (2 * r + z) * first * beyond * beyond
    else:
        second = np.square(inverse * inverse) * inverse
        zonal, first = (3 * z * z - r * r) * second, z * second
    return [zonal] if symmetric else [zonal, x * first, y * first, (x * x - y * y) * second, x * y * second]


def columns(shape: Shape, parameters: Array, points: Array, field_type: int) -> Array:
    """(sources, columns, points), from parameters (sources, 4) and points (axes, sources, points)."""
    # Copied: on a strided view, numpy picks its exp and sin by memory address, and runs would differ.
    offset, depth, extra, turn = parameters.T.copy()[:, :, None]
    depth, index = np.exp(depth), shape.index - (field_type == GRAVITY)
    if shape.compact:
        x, y, symmetric = points[0] - offset, points[1] - turn, field_type == GRAVITY
        # Spreading a source sideways is, to second order, the same as giving it an imaginary depth.
        parts = _harmonics(x, y, depth * (1 + 1j * np.exp(extra)) if shape.form == WIDE else depth, index, symmetric)
        if shape.form == BOTTOMED:
            parts = [
                top - foot for top, foot in zip(parts, _harmonics(x, y, depth * (1 + np.exp(extra)), index, symmetric))
            ]
        return np.stack([part.real for part in parts], axis=1)
    across = points[0] if len(points) == 1 else points[0] * np.sin(turn) + points[1] * np.cos(turn)
    section = _section(shape, across - offset + 1j * depth, depth, extra, index)
    parts = [section.real, section.imag]
    if len(points) == 2:  # real bodies swell and fade along strike
        along = points[0] * np.cos(turn) - points[1] * np.sin(turn)
        parts += [part * change for change in (along, along * along) for part in parts[:2]]
    return np.stack(parts, axis=1)
