"""Solves a smoothing problem on a lattice in time proportional to its nodes (Brandt 1977)."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from ...runtime import progress, threads
from ..numerics.arrays import Array
from ..numerics.solver import conjugate_gradients

SOLVED_DIRECTLY = 20_000  # nodes
WORTH_SHARING = 1_000_000  # terms of a matrix
SWEEPS = 3  # of smoothing, before and after each coarse correction
TOLERANCE = 1e-5  # of the first correction's energy norm
MOST_ITERATIONS = 300  # a guard; the tolerance is met long before


def _prolongation(size: int) -> sparse.csr_matrix:
    """Subdivision of a quadratic spline: smooth enough for a fourth-order equation."""
    if size < 6:
        return sparse.identity(size, format="csr")
    fine = np.arange(size)
    nearer = (fine + 1) // 2
    farther = nearer + np.where(fine % 2, -1, 1)
    entries = (np.repeat([0.75, 0.25], size), (np.tile(fine, 2), np.concatenate([nearer, farther])))
    return sparse.csr_matrix(entries)


class _Shared:
    """A sparse matrix whose rows are shared out among the cores."""

    def __init__(self, matrix: sparse.csr_matrix) -> None:
        count = threads.WORKERS if matrix.nnz > WORTH_SHARING else 1
        edges = np.linspace(0, matrix.shape[0], count + 1).astype(int).tolist()
        self._parts = []
        for first, last in zip(edges, edges[1:]):
            part, terms = sparse.csr_matrix((last - first, matrix.shape[1])), slice(*matrix.indptr[[first, last]])
            part.data, part.indices = matrix.data[terms], matrix.indices[terms]  # views; the constructor would copy
            part.indptr = matrix.indptr[first : last + 1] - matrix.indptr[first]
            self._parts.append(part)

    def __matmul__(self, vector: Array) -> Array:
        return np.concatenate(threads.in_parallel(self._parts, lambda part: part @ vector))


class _Level:
    def __init__(self, matrix: sparse.csr_matrix, shape: tuple[int, int]) -> None:
        progress.checkpoint()
        self.matrix, self.coarser = _Shared(matrix), None
        if matrix.shape[0] <= SOLVED_DIRECTLY:
            options = {"SymmetricMode": True}
            self.factors = linalg.splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)
            return
        down, across = map(_prolongation, shape)
        self.up = sparse.kron(down, across, "csr")
        self.down = self.up.T.tocsr()
        self.scale = 1 / np.add.reduceat(np.abs(matrix.data), matrix.indptr[:-1])  # bounds the eigenvalues by one
        half = self.down @ matrix
        progress.checkpoint()
        self.coarser = _Level(half @ self.up, (down.shape[1], across.shape[1]))

    def _smoothed(self, residual: Array) -> Array:
        """Chebyshev smoothing of the fourth kind (Lottes 2023), from zero."""
        total = step = 4 / 3 * self.scale * residual
        for sweep in range(2, SWEEPS + 1):
            residual = residual - self.matrix @ step
            step = ((2 * sweep - 3) * step + (8 * sweep - 4) * self.scale * residual) / (2 * sweep + 1)
            total = total + step
        return total

    def cycle(self, target: Array) -> Array:
        if self.coarser is None:
            return self.factors.solve(target)
        progress.checkpoint()
        guess = self._smoothed(target)
        guess += self.up @ self.coarser.cycle(self.down @ (target - self.matrix @ guess))
        return guess + self._smoothed(target - self.matrix @ guess)


def solve(matrix: sparse.csr_matrix, target: Array, shape: tuple[int, int], start: Array) -> Array:
    """Solve matrix x = target from a `start`, by conjugate gradients with a multigrid cycle (Brandt 1977).

    `matrix` is sparse, symmetric and positive definite, with one row for each node of a lattice of this `shape`.
    """
    top, residual = _Level(matrix, shape), target - matrix @ start
    correction = conjugate_gradients(
        lambda vector: top.matrix @ vector, residual, top.cycle, MOST_ITERATIONS, TOLERANCE
    )
    return start + correction
