"""The field of several bodies together, and its misfit to the data."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...runtime import progress, threads
from ...runtime.translation import tr
from ..core import log
from ..core.checks import all_nodata
from ..core.observations import Observations
from ..core.samples import Grid
from ..numerics.arrays import Array, row_blocks
from .bodies import Body
from .mainfield import MainField


def predict(bodies: Sequence[Body], observations: Observations, main: MainField | None) -> Array:
    """Return the sum of the bodies' fields at the observations: mGal without a main field, and nT with one.

    Each body demagnetises itself, but not the others.
    """
    fields = (body.demagnetised(main).predict(observations, main) for body in progress.watched(bodies, 1))
    return sum(fields, np.zeros(observations.shape))


def on_grid(
    bodies: Sequence[Body], steps: Array, shape: tuple[int, int], main: MainField | None, sensor: Array | float = 0.0
) -> Array:
    """Return `predict` on (rows, columns) cells at the elevation `sensor`, in metres.

    The first cell is the origin, and `steps` are as a Grid's.
    """
    grid = Grid(np.zeros(shape), steps, sensor=sensor)

    def fill(rows: slice) -> None:
        grid.values[rows] = predict(bodies, grid.observations(rows), main)

    threads.each_in_parallel(row_blocks(shape, 20_000), fill)
    return grid.values


def with_noise(models: Sequence[Array], deviation: float, seed: int) -> list[Array]:
    """Return each model plus white Gaussian noise of this standard deviation, in the model's unit."""
    generator = np.random.default_rng(seed)
    return [model + generator.normal(0, deviation, model.shape) if deviation else model for model in models]


def misfit(observed: Array, model: Array) -> Array:
    """Return observed less model, less their mean difference, since readings have an arbitrary level."""
    difference = observed - model
    if np.isnan(difference).all():
        raise all_nodata()
    level = float(np.nanmean(difference))
    log.note(
        tr(
            "The misfit is {rms:.4g} (root mean square) after a level of {level:.6g} is taken off. The data vary "
            "by {spread:.4g}.",
            rms=np.nanstd(difference),
            level=level,
            spread=np.nanstd(observed),
        )
    )
    return difference - level
