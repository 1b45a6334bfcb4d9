"""The limits of the bodies, as contacts, sheets, lines and points, in a form that fits thousands of them at once.

Each gives columns whose free weights absorb dip, remanence and strength, so no rock has to be guessed.

A long source is Re[C (u + i z)^-N], u being the distance across strike (Nabighian 1972). A compact one is the
harmonics of degree N and orders 0 to 2. Lengths are in units of a first guess at the depth.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...runtime.translation import tr
from ..core.solutions import GRAVITY
from ..numerics.arrays import Array

SIMPLE, WIDE, BOTTOMED, FRACTIONAL = range(4)
# A row of parameters: the offset, ln depth, the shape's own number, and azimuth across strike or the second offset.
OFFSET, LOG_DEPTH, EXTRA, TURN = range(4)
STEP = 1e-5  # of a parameter, for a derivative by differences


@dataclass(frozen=True)
class Shape:
    """An ideal shape. `index` is the magnetic one of its top, and `prior` its odds before any data.

    `span` bounds its own number: ln(size / depth), or a fractional index.
    """

    compact: bool
    index: int
    form: int
    prior: float
    span: tuple[float, float] = (0.0, 0.0)

    def start(self) -> float:
        """Return the value of its own number from which a fit begins."""
        return (self.span[0] + self.span[1]) / 2

    def apparent_index(self, extra: Array) -> Array:
        """Return the magnetic index for these values of its own number.

        A body with a shallow bottom falls off faster, and a wide one is still named for what it is.
        """
        if self.form == FRACTIONAL:
            return extra
        if self.form == BOTTOMED:
            gain = 1 / (1 + np.exp(2 * extra))
            return self.index + np.where(gain > 0.15, gain, 0)
        return np.full(extra.shape, self.index + float(self.form == WIDE and not self.compact))

    def words(self, index: float) -> str:
        """Return its name in the user's language, at this magnetic index."""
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
    """Return the number in SHAPES of the shape with these attributes."""
    return next(
        n for n, shape in enumerate(SHAPES) if (shape.compact, shape.index, shape.form) == (compact, index, form)
    )


def _log(w: Array) -> Array:
    """For a positive imaginary part, and several times quicker than numpy's."""
    result = np.empty_like(w)
    result.real, result.imag = 0.5 * np.log(w.real**2 + w.imag**2), np.pi / 2 - np.arctan(w.real / w.imag)
    return result


def _corner(w: Array, index: float) -> tuple[Array, Array]:
    """Its field, and the derivative of that by w."""
    if index == -1:
        logarithm = _log(w)
        return w * logarithm, logarithm + 1
    inverse = w.conj() * (1 / (w.real**2 + w.imag**2))
    if index == 0:
        return _log(w), inverse
    field = inverse if index == 1 else inverse * inverse
    return field, -index * field * inverse


def _section(shape: Shape, w: Array, depth: Array, extra: Array, index: int) -> tuple[Array, Array, Array | None]:
    """The field, and its derivatives by w and by the shape's own number."""
    if shape.form == SIMPLE:
        return (*_corner(w, index), None)
    if shape.form == FRACTIONAL:
        power = extra + (index - shape.index)
        power = np.where(np.abs(power - np.rint(power)) < 1e-4, power + 2e-4, power)  # 0 and -1 are limits
        logarithm, inverse = _corner(w, 0)
        field = np.exp(-power * logarithm)
        return field, -power * field * inverse, -logarithm * field
    size = depth * np.exp(extra)
    if shape.form == WIDE:
        (right, by_right), (left, by_left) = _corner(w + size, index), _corner(w - size, index)
        return right - left, by_right - by_left, size * (by_right + by_left)
    (top, by_top), (foot, by_foot) = _corner(w, index), _corner(w + 1j * size, index)
    return top - foot, by_top - by_foot, -1j * size * by_foot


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


class IdealSources:
    """Many sources of one shape, each under its own readings. `columns` is (sources, n, readings).

    `parameters` is (sources, 4), and `points` is (axes, sources, readings). `elevations` are the readings', above the
    level from which depth is counted.
    """

    def __init__(
        self, shape: Shape, parameters: Array, points: Array, field_type: int, elevations: Array | float = 0.0
    ) -> None:
        self._given = shape, parameters, points, field_type, elevations
        # Copied: on a strided view, numpy picks its exp and sin by memory address, and runs would differ.
        offset, depth, extra, turn = parameters.T.copy()[:, :, None]
        self._depth = depth = np.exp(depth)
        index = shape.index - (field_type == GRAVITY)
        if shape.compact:
            x, y, symmetric = points[0] - offset, points[1] - turn, field_type == GRAVITY
            # Spreading a source sideways is, to second order, the same as giving it an imaginary depth.
            z = depth * (1 + 1j * np.exp(extra)) if shape.form == WIDE else depth
            parts = _harmonics(x, y, z + elevations, index, symmetric)
            if shape.form == BOTTOMED:
                feet = _harmonics(x, y, depth * (1 + np.exp(extra)) + elevations, index, symmetric)
                parts = [top - foot for top, foot in zip(parts, feet)]
            self.columns = np.stack([part.real for part in parts], axis=1)
            return
        self._across = points[0] if len(points) == 1 else points[0] * np.sin(turn) + points[1] * np.cos(turn)
        self._field, self._by_w, self._by_extra = _section(
            shape, self._across - offset + 1j * (depth + elevations), depth, extra, index
        )
        parts = [self._field.real, self._field.imag]
        if len(points) == 2:  # real bodies swell and fade along strike
            self._along = along = points[0] * np.cos(turn) - points[1] * np.sin(turn)
            parts += [part * change for change in (along, along * along) for part in parts[:2]]
        self.columns = np.stack(parts, axis=1)

    def predict(self, weights: Array) -> Array:
        """Return each source's field, of shape (sources, 1, readings), for weights of shape (sources, 1, n)."""
        return weights @ self.columns

    def jacobian(self, weights: Array, free: Sequence[int]) -> Array:
        """Return the derivatives of `predict` by these of the parameters, of shape (sources, free, readings)."""
        shape, parameters, *rest = self._given
        if shape.compact:
            moved = [IdealSources(shape, parameters + STEP * np.eye(4)[n], *rest).predict(weights) for n in free]  # type: ignore[arg-type]
            return (np.concatenate(moved, axis=1) - self.predict(weights)) / STEP
        strength, *swell = (weights[:, 0, 0::2] - 1j * weights[:, 0, 1::2]).T[:, :, None]
        if swell:
            strength = strength + self._along * (swell[0] + self._along * swell[1])
        by_w = strength * self._by_w
        by_extra = np.zeros(by_w.shape) if self._by_extra is None else (strength * self._by_extra).real
        changes = {OFFSET: -by_w.real, LOG_DEPTH: -self._depth * by_w.imag, EXTRA: by_extra}
        if shape.form in (WIDE, BOTTOMED):  # its size goes with its depth
            changes[LOG_DEPTH] += by_extra
        if swell:
            by_along = ((swell[0] + 2 * self._along * swell[1]) * self._field).real
            changes[TURN] = self._along * by_w.real - self._across * by_along
        return np.stack([changes[number] for number in free], axis=1)


def columns(shape: Shape, parameters: Array, points: Array, field_type: int) -> Array:
    """Return the columns of `IdealSources` under a level sensor, of shape (sources, n, readings)."""
    return IdealSources(shape, parameters, points, field_type).columns
