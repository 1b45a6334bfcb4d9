"""What is assumed of a model before the data are fitted: the variance of each cell, and what is known.

The variance grows with depth, against the fields' decay (Li and Oldenburg 1996). A compact model's is also drawn from
the last model (Last and Kubik 1983), blurred to what can be resolved at each depth, so it cannot shrink to a spike.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage, spatial

from ...runtime import threads
from ..numerics.arrays import Array
from .mesh import VoxelMesh

# Powers of the distance below the sensor, for gravity and then for a magnetic field.
SMOOTH_POWERS, COMPACT_POWERS = (1.0, 1.5), (2.0, 2.5)
RESOLUTION, TALLER = 0.1, 1.6  # the blur, in distances below the sensor; and its height over its width
BACKGROUND = 1e-3  # of the strongest rock's variance, where the last model has nothing
COHERENCE, CROSSWISE = 4.0, 0.1  # blurs over which a magnetisation keeps its direction; and its variance across that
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


def blurred(cells: Array, mesh: VoxelMesh, share: float) -> Array:
    """Return cells by layer, row and column, blurred over this share of each layer's distance below the sensor."""
    below = np.hypot(
        np.maximum(float(mesh.sensor.mean()) - mesh.middles, np.median(mesh.sensor - mesh.ground)), mesh.cell / 2
    )
    widths = share * below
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
    """Return the nearest sampled cell's value, and how far that holds in each cell, from 1 down to 0."""
    cells = cells_of(samples, mesh)
    held, which = np.unique(cells[cells >= 0], return_inverse=True)
    means = np.bincount(which, samples[cells >= 0, 3]) / np.bincount(which)
    layer, *index = np.unravel_index(held, mesh.shape)
    tree = spatial.cKDTree(np.column_stack([np.transpose(index) * mesh.sides, mesh.middles[layer]]))
    level = np.indices(mesh.shape[1:]).reshape(2, -1).T * mesh.sides
    values, trust = np.zeros((2, mesh.shape[0], len(level)), np.float32)
    for number, (middle, distance) in enumerate(zip(mesh.middles, mesh.distance())):
        reach = max(RESOLUTION * float(distance.mean()), mesh.cell)
        away, nearest = tree.query(
            np.column_stack([level, np.full(len(level), middle)]), distance_upper_bound=4 * reach
        )
        values[number], trust[number] = np.append(means, 0)[nearest], np.exp(-((away / reach) ** 2) / 2)
    return values.reshape(mesh.shape), trust.reshape(mesh.shape)


class Prior:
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
            values, trust = _round_samples(known.samples, mesh)
            self._open = self._open | (trust == 1)
            self._reference, self._doubt = values * trust * self._open, (1 - trust) ** 2
        self.variance = self._with_depth(SMOOTH_POWERS)

    def _with_depth(self, powers: tuple[float, float]) -> Array:
        mesh = self._mesh
        variance = (mesh.distance() / np.float32(mesh.cell)) ** np.float32(powers[self._main is not None])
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

    def learn(self, model: Array, is_compact: bool) -> None:
        """Draw the direction, and a compact model's variance, from the last model."""
        if self._is_free:
            self._direction = None  # to free its memory first
            direction = np.empty_like(model)
            for part, own, main in zip(direction, model, np.asarray(self._main).tolist()):
                part[:] = blurred(own, self._mesh, COHERENCE * RESOLUTION) + 1e-12 * main
            self._direction = np.divide(direction, strength(direction), out=direction)
        if is_compact:
            rock = blurred(strength(model), self._mesh, RESOLUTION)
            self.variance = self._with_depth(COMPACT_POWERS) * (rock / rock.max() + np.float32(BACKGROUND))
