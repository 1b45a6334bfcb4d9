"""Iterative solution of symmetric, positive systems (Hestenes and Stiefel 1952)."""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import fft

from ...runtime import progress
from .arrays import Array

Operator = Callable[[Array], Array]
ITERATIONS = 40  # enough for a gap fill that starts from a coarser one


def convolved(lattice: Array, response: Array, cells: Array) -> Array:
    """Return a periodic lattice under a filter, at these flat indices."""
    return fft.irfftn(fft.rfftn(lattice) * response, lattice.shape, overwrite_x=True).reshape(-1)[cells]


def conjugate_gradients(
    operator: Operator,
    target: Array,
    precondition: Operator = np.copy,
    iterations: int = ITERATIONS,
    tolerance: float = 1e-7,
    steady: bool = False,
) -> Array:
    """Solve operator(x) = target for a flat array x, by conjugate gradients (Hestenes and Stiefel 1952).

    `steady` keeps each direction conjugate to all before it, or an unfinished solve would vary with rounding.
    """
    earlier = np.empty((2, iterations if steady else 0, target.size))
    scale = float(np.abs(target).max()) or 1.0  # squares of tiny derivatives would underflow
    solution, residual = np.zeros_like(target), target / scale
    direction = precondition(residual)
    size = float(np.sum(residual * direction))
    enough = size * tolerance**2
    for step in range(iterations):
        progress.checkpoint()
        image = operator(direction)
        curvature = float(np.sum(direction * image))
        if size <= enough or curvature <= 0:
            break
        solution += size / curvature * direction
        residual -= size / curvature * image
        descent = precondition(residual)
        size, before = float(np.sum(residual * descent)), size
        if steady:
            earlier[0, step], earlier[1, step] = direction, image / curvature
            shares = np.einsum("ij,j->i", earlier[1, : step + 1], descent)  # BLAS would start threads of its own
            direction = descent - np.einsum("i,ij->j", shares, earlier[0, : step + 1])
        else:
            direction = descent + size / before * direction
    return solution * scale
