"""The main field over a grid that is too large for one direction."""

from __future__ import annotations

from functools import partial
from itertools import product
from typing import Callable

import numpy as np

from ...runtime.translation import tr
from ..core.errors import InputError
from ..numerics.arrays import Array
from .mainfield import MainField

STEP = 2.5  # degrees between the directions that are blended; at 30° of inclination the blend loses 0.4% of amplitude
MOST_DIRECTIONS = 600  # each costs a transform
PROBES, SLACK = 200, 0.25  # along a side, and the steps by which the direction may move between them


class VaryingField:
    """The main field's angles in degrees, as square tables from a grid's first cell to its last.

    Declination is from the grid's north. Directions are mapped round the nearer pole, where declination would jump.
    """

    def __init__(self, shape: tuple[int, int], inclination: Array, declination: Array) -> None:
        self._shape, self._sign = shape, 1 if inclination.mean() >= 0 else -1
        self._place = (90 - self._sign * inclination) * np.exp(1j * np.radians(declination)) / STEP
        if (np.ptp(self._place.real) + 2) * (np.ptp(self._place.imag) + 2) > MOST_DIRECTIONS:
            raise InputError(tr("The main field turns too far over this grid. Reduce it in parts, and merge those."))

    def _reader(self, axis: int, cells: Array) -> Array:
        """Interpolates the tables along one axis, as a matrix."""
        nodes = np.arange(len(self._place))
        return np.maximum(1 - np.abs(cells[:, None] * nodes[-1] / (self._shape[axis] - 1) - nodes), 0)

    def shares(self, origin: Array, shape: tuple[int, ...]) -> list[tuple[MainField, Callable[[slice], Array]]]:
        """Return each direction that a box of cells needs, with a function that gives its share in some rows."""
        down, across = (self._reader(axis, origin[axis] + np.arange(shape[axis])) for axis in (0, 1))
        by_column = self._place @ across.T

        def share(node: complex, rows: slice) -> Array:
            off = down[rows] @ by_column - node
            return np.maximum(1 - np.abs(off.real), 0) * np.maximum(1 - np.abs(off.imag), 0)

        probes = (down[:: len(down) // PROBES + 1] @ by_column[:, :: len(across) // PROBES + 1]).ravel()
        spans = [np.arange(np.floor(part.min()) - 1, part.max() + 2) for part in (probes.real, probes.imag)]
        nodes = [complex(*node) for node in product(*spans)]
        return [
            (MainField(self._sign * (90 - STEP * abs(node)), float(np.angle(node, deg=True))), partial(share, node))
            for node in nodes
            if np.maximum(np.abs(probes.real - node.real), np.abs(probes.imag - node.imag)).min() < 1 + SLACK
        ]
