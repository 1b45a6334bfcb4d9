"""What is assumed of a model before the data are fitted: the variance of each cell, and what is known.

The variance grows with depth, against the fields' decay (Li and Oldenburg 1996). A compact model's is drawn from the
last model (Last and Kubik 1983), blurred to what can be resolved at each depth so that it cannot shrink to a spike, and
over the sensitivity that the rest of that model leaves to each cell (Wipf and Nagarajan 2010).
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage, spatial

from ...runtime import progress, threads
from ..numerics.arrays import Array
from .mesh import VoxelMesh

# Powers of the distance below the sensor, for gravity, an induced magnetisation and a free one.
SMOOTH_POWERS, COMPACT_POWERS = (1.0, 1.5, 1.5), (0.3, 0.6, 1.4)
RESOLUTION, TALLER = 0.08, 2.0  # the blur, in distances below the sensor; and its height over its width
BACKGROUND = 1e-3  # of the strongest rock's variance, where the last model has nothing
COHERENCE, CROSSWISE = 5.0, 0.2  # blurs over which a magnetisation keeps its direction; and its variance across that
FLAT_TOP, FLAT_REACH = 0.85, 0.8  # of the peak, past which rock gains no more variance; and distances, round that peak
OF_SENSITIVITY = -0.25  # a power. With the whole -0.5, contrast crowds into the tops of bodies.
VALUE_REACH, BARREN_REACH = 0.6, 0.4  # round a sample: in cells; and in distances below the sensor
BARREN = 0.05  # of the richest sample
WIDEST_BLUR = 16.0  # cells


@dataclass(frozen=True, eq=False)
class Constraints:
    """What is known of the rock, in SI or kg/m³.

    Attributes:
        lowest, highest: bounds on every cell, or with a free direction on its strength.
        basement: the elevation on the grid's cells above which there is no contrast. It is NaN where unknown.
        samples: rows of fractional row, fractional column, elevation and value. Their cells are held at their mean.
    """

    lowest: float = -np.inf
    highest: float = np.inf
    basement: Array | None = None
    samples: Array | None = None


def strength(vectors: Array) -> Array:
    """Return the length of each cell's components."""
    return np.abs(vectors[0]) if len(vectors) == 1 else np.sqrt(np.einsum("c...,c...->...", vectors, vectors))


def _below_sensor(mesh: VoxelMesh) -> Array:
    """Return how far the rock of each layer usually lies below the sensor."""
    below = np.maximum(float(mesh.sensor.mean()) - mesh.middles, np.median(mesh.sensor - mesh.ground))
    return np.hypot(below, mesh.cell / 2)


def _flat_topped(rock: Array, mesh: VoxelMesh) -> Array:
    """Cut the top off each peak, in place, so that bodies tend to one contrast throughout."""
    reaches, peaks = FLAT_REACH * _below_sensor(mesh), np.empty_like(rock)
    for own, peak, reach in zip(rock, peaks, reaches):
        ndimage.maximum_filter(own, 2 * np.ceil(reach / mesh.sides).astype(int) + 1, output=peak)
    for own, middle, reach in zip(rock, mesh.middles, reaches):
        near = np.flatnonzero(np.abs(mesh.middles - middle) <= reach)
        np.minimum(own, FLAT_TOP * peaks[near[0] : near[-1] + 1].max(axis=0), out=own)
    return rock


def _blurred(cells: Array, mesh: VoxelMesh, share: float) -> Array:
    """Return cells by layer, row and column, blurred over this share of each layer's distance below the sensor."""
    widths = share * _below_sensor(mesh)
    weights = np.exp(-((np.subtract.outer(mesh.middles, mesh.middles) / TALLER) ** 2) / np.outer(widths, 2 * widths))
    weights *= mesh.thickness * (weights > 1e-3)
    weights = (weights / weights.sum(axis=1, keepdims=True)).astype(np.float32)
    result = np.empty_like(cells)

    def blur(layer: int) -> None:
        first, last = np.flatnonzero(weights[layer])[[0, -1]]
        mixed = np.einsum("l,lij->ij", weights[layer, first : last + 1], cells[first : last + 1])
        ndimage.gaussian_filter(
            mixed, np.minimum(widths[layer] / mesh.sides, WIDEST_BLUR), output=result[layer], truncate=3
        )

    threads.in_parallel(range(len(cells)), blur)
    return result


def cells_of(samples: Array, mesh: VoxelMesh) -> Array:
    """Return the flat index of the cell that holds each of `Constraints.samples`, or -1 if it is outside the rock."""
    row, column = np.rint(samples[:, :2]).astype(int).T + mesh.padding
    index = np.array([np.searchsorted(-mesh.edges, -samples[:, 2], "right") - 1, row, column])
    cells = np.ravel_multi_index(tuple(index), mesh.shape, mode="clip")
    return np.where(np.all((index >= 0) & (mesh.shape > index.T).T, axis=0) & mesh.rock.ravel()[cells], cells, -1)


def _round_samples(samples: Array, mesh: VoxelMesh) -> tuple[Array, Array]:
    """Return the reference model, and the share of its variance that each cell keeps, from the nearest sampled cell.

    A value holds for about a cell, since a hole may follow a thin body. Barren rock makes ore unlikely much further.
    """
    cells = cells_of(samples, mesh)
    held, which = np.unique(cells[cells >= 0], return_inverse=True)
    means = np.bincount(which, samples[cells >= 0, 3]) / np.bincount(which)
    barrenness = np.exp(-((means / max(BARREN * np.abs(means).max(), 1e-30)) ** 2))
    layer, *index = np.unravel_index(held, mesh.shape)
    tree = spatial.cKDTree(np.column_stack([np.transpose(index) * mesh.sides, mesh.middles[layer]]))
    level = np.indices(mesh.shape[1:]).reshape(2, -1).T * mesh.sides
    reference, doubt = np.zeros((2, mesh.shape[0], len(level)), np.float32)
    for number, (middle, below) in progress.watched(enumerate(zip(mesh.middles, _below_sensor(mesh))), 1):
        reach, places = max(BARREN_REACH * below, mesh.cell), np.column_stack([level, np.full(len(level), middle)])
        away, nearest = tree.query(places, distance_upper_bound=4 * reach)
        close, wide = (np.exp(-((away / one) ** 2) / 2) for one in (VALUE_REACH * mesh.cell, reach))
        reference[number] = close * np.append(means, 0)[nearest]
        doubt[number] = (1 - close) * (1 - wide * np.append(barrenness, 0)[nearest])
    return reference.reshape(mesh.shape), doubt.reshape(mesh.shape)


class VoxelPrior:
    """A Gaussian round a reference model, within bounds. The reference is zero, except round samples.

    With three components, most of a cell's `variance` lies along the direction that the rock round it last had.
    """

    def __init__(self, mesh: VoxelMesh, known: Constraints, main: Array | None, is_free: bool) -> None:
        """`main` is the main field's unit vector along the mesh's axes, and None for gravity."""
        self._mesh, self._known, self._main, self._is_free = mesh, known, main, is_free
        self._open = mesh.rock
        if known.basement is not None:
            self._open = self._open & ~(mesh.middles[:, None, None] > mesh.padded(known.basement))
        self._reference: Array | None = None
        self._direction: Array | None = None
        self._doubt: Array | float = 1.0
        if known.samples is not None:
            reference, self._doubt = _round_samples(known.samples, mesh)
            self._open = self._open | (self._doubt == 0)
            self._reference = reference * self._open
        self.variance = self._with_depth(SMOOTH_POWERS)

    def _with_depth(self, powers: tuple[float, ...]) -> Array:
        mesh = self._mesh
        variance = (mesh.distance() / np.float32(mesh.cell)) ** np.float32(
            powers[(self._main is not None) + self._is_free]
        )
        variance *= (mesh.cell / mesh.thickness).astype(np.float32)[:, None, None]
        return variance * self._open * self._doubt

    def _departure(self, pull: Array) -> Array:
        """Turn a `pull` into the model's departure from the reference, in place."""
        if self._direction is not None:
            along = (1 - CROSSWISE) * np.einsum("c...,c...->...", pull, self._direction)
            for part, direction in zip(pull, self._direction):
                part *= CROSSWISE
                part += along * direction
        pull *= self.variance
        return pull

    def model(self, pull: Array) -> Array:
        """Turn the data's `pull` on each cell, which has a model's shape, into the likeliest model, in place."""
        model, known = self._departure(pull), self._known
        if not self._is_free:
            if self._reference is not None:
                model += self._reference
            np.clip(model, known.lowest, known.highest, out=model)
            return model if known.lowest <= 0 <= known.highest else np.multiply(model, self._open, out=model)
        if self._reference is not None:
            model += self._reference * (
                np.asarray(self._main)[:, None, None, None] if self._direction is None else self._direction
            )
        if known.lowest > 0 or known.highest < np.inf:
            own = np.maximum(strength(model), 1e-30)
            model *= np.clip(own, known.lowest, known.highest) / own * self._open
        return model

    def is_loose(self, model: Array) -> Array:
        """Return a mask of the cells that no bound holds."""
        values = strength(model) if self._is_free else model[0]
        return (values > self._known.lowest) & (values < self._known.highest)

    def cost(self, pull: Array, is_loose: Array) -> float:
        """Return the squared size of the model that a `pull` gives, in variances, over the loose cells."""
        squares = strength(pull) ** 2
        if self._direction is not None:
            along = np.einsum("c...,c...->...", pull, self._direction)
            squares = CROSSWISE * squares + (1 - CROSSWISE) * along**2
        return float(np.sum(squares * self.variance * is_loose, dtype=float))

    def learn(self, model: Array, sensitivity: Array | None) -> None:
        """Draw the direction from the last model, and given each cell's squared `sensitivity`, a compact variance."""
        if self._is_free:
            self._direction = None  # to free its memory first
            direction = np.empty_like(model)
            for part, own, main in zip(direction, model, np.asarray(self._main).tolist()):
                part[:] = _blurred(own, self._mesh, COHERENCE * RESOLUTION) + 1e-12 * main
            self._direction = np.divide(direction, strength(direction), out=direction)
        if sensitivity is not None:
            rock = _flat_topped(_blurred(strength(model), self._mesh, RESOLUTION), self._mesh)
            self.variance = self._with_depth(COMPACT_POWERS) * (rock / rock.max() + np.float32(BACKGROUND))
            self.variance *= sensitivity ** np.float32(OF_SENSITIVITY)
