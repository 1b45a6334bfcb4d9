"""Polynomial trend surfaces, in a Legendre basis over the data's own extent."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from . import journal
from .field import Field
from .journal import InputError
from .samples import Array, row_blocks, thinned
from .text import tr

ROBUST_ROUNDS = 12
BISQUARE_LIMIT = 4.685


@dataclass(frozen=True)
class Trend:
    """`spans` are the first and last occupied row and column."""

    coefficients: Array
    spans: list[tuple[float, float]]

    def bases(self, rows: Array, columns: Array) -> list[Array]:
        return [
            legendre.legvander((2 * index - low - high) / max(high - low, 1), size - 1)
            for index, (low, high), size in zip((rows, columns), self.spans, self.coefficients.shape)
        ]

    def at(self, rows: Array, columns: Array) -> Array:
        down, across = self.bases(rows, columns)
        return down @ self.coefficients @ across.T


def fit(values: Array, degree: int, robust: bool) -> Trend:
    """Least squares, or Tukey's bisquare so that anomalies do not pull the surface (Beltrão and others 1991)."""
    table = values.reshape(len(values), -1)
    known = np.isfinite(table)
    spans = [(float(used[0]), float(used[-1])) for used in map(np.flatnonzero, (known.any(axis=1), known.any(axis=0)))]
    sizes = (degree + 1, degree + 1 if values.ndim == 2 else 1)
    terms = np.flatnonzero(np.add.outer(np.arange(sizes[0]), np.arange(sizes[1])) <= degree)
    if np.count_nonzero(known) <= terms.size or min(values.shape) <= degree:
        raise InputError(tr("There are too few readings for a trend of degree {degree}. Lower it.", degree=degree))
    trend = Trend(np.zeros(sizes), spans)
    down, across = trend.bases(*map(np.arange, table.shape))
    pairs_down, pairs_across = ((b[:, :, None] * b[:, None, :]).reshape(len(b), -1) for b in (down, across))
    limit = np.inf
    # A second plain round wins back the digits that the normal equations lose on a ragged outline.
    for round_number in journal.steps(range(ROBUST_ROUNDS if robust else 2)):
        gram, pull, misfits = np.zeros((sizes[0] ** 2, sizes[1] ** 2)), np.zeros(sizes), []
        for rows in row_blocks(table.shape):
            misfit = np.where(known[rows], table[rows] - down[rows] @ trend.coefficients @ across.T, 0)
            weight = known[rows] * np.maximum(1 - (misfit / limit) ** 2, 0) ** 2
            gram += pairs_down[rows].T @ (weight @ pairs_across)
            pull += down[rows].T @ ((weight * misfit) @ across)
            misfits.append(thinned(np.abs(misfit[known[rows]]), max(1, 2_000_000 * misfit.size // table.size)))
        gram = gram.reshape(sizes[0], sizes[0], sizes[1], sizes[1]).transpose(0, 2, 1, 3).reshape(pull.size, -1)
        trend.coefficients.flat[terms] += np.linalg.lstsq(gram[np.ix_(terms, terms)], pull.flat[terms], rcond=1e-14)[0]
        if robust and round_number:
            limit = BISQUARE_LIMIT * 1.4826 * float(np.median(np.concatenate(misfits))) or np.inf
    return trend


def residual(field: Field, *, degree: int = 1, robust: bool = False) -> Array:
    """The readings less their trend."""
    values = field.samples.values
    overview, (down, across) = field.overview()
    trend, result = fit(overview, degree, robust), np.empty(values.shape, field.dtype)
    for rows in row_blocks(values.shape):
        result[rows] = values[rows] - trend.at(down[rows], across).reshape(values[rows].shape)
    return result
