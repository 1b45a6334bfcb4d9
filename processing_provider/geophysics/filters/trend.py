"""Polynomial trend surfaces, in a Legendre basis over the data's own extent."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from ...runtime import progress
from ...runtime.translation import tr
from ..core.constants import MEDIAN_TO_DEVIATION
from ..core.errors import InputError
from ..fourier.field import Field, SurveyRows
from ..numerics.arrays import Array, row_blocks, thinned

ROBUST_ROUNDS = 12  # the weights have settled by then
BISQUARE_LIMIT = 4.685  # standard deviations; Tukey's value for 95% efficiency


@dataclass(frozen=True)
class Trend:
    """A polynomial surface. `spans` are the first and last occupied row and column."""

    coefficients: Array
    spans: list[tuple[float, float]]

    def bases(self, rows: Array, columns: Array) -> list[Array]:
        """Return the Legendre polynomials at these rows and at these columns, each as (indices, degree + 1)."""
        return [
            legendre.legvander((2 * index - low - high) / max(high - low, 1), size - 1)
            for index, (low, high), size in zip((rows, columns), self.spans, self.coefficients.shape)
        ]

    def at(self, rows: Array, columns: Array) -> Array:
        """Return the surface at these rows and columns, as (rows, columns)."""
        down, across = self.bases(rows, columns)
        return down @ self.coefficients @ across.T


def fit(survey: SurveyRows, degree: int, robust: bool) -> Trend:
    """Return the polynomial of this degree that fits the readings, by least squares.

    A `robust` fit uses Tukey's bisquare, so that anomalies do not drag the surface (Beltrão and others 1991).
    """
    shape, blocks = survey.shape, row_blocks(survey.shape)
    in_rows, in_columns = np.zeros(shape[0], int), np.zeros(shape[1], bool)
    for rows in blocks:
        known = np.isfinite(survey.read(rows))
        in_rows[rows], in_columns = known.sum(axis=1), in_columns | known.any(axis=0)
    spans = [(float(used[0]), float(used[-1])) for used in map(np.flatnonzero, (in_rows, in_columns))]
    sizes = (degree + 1, degree + 1 if shape[1] > 1 else 1)
    terms = np.flatnonzero(np.add.outer(np.arange(sizes[0]), np.arange(sizes[1])) <= degree)
    if in_rows.sum() <= terms.size or shape[0] < sizes[0] or shape[1] < sizes[1]:
        raise InputError(tr("There are too few readings for a trend of degree {degree}. Lower it.", degree=degree))
    trend = Trend(np.zeros(sizes), spans)
    down, across = trend.bases(*map(np.arange, shape))
    pairs_down, pairs_across = ((b[:, :, None] * b[:, None, :]).reshape(len(b), -1) for b in (down, across))
    limit = np.inf
    # A second plain round wins back the digits that the normal equations lose on a ragged outline.
    for round_number in progress.steps(range(ROBUST_ROUNDS if robust else 2)):
        gram, right_side, misfits = np.zeros((sizes[0] ** 2, sizes[1] ** 2)), np.zeros(sizes), []
        for rows in blocks:
            progress.checkpoint()
            known = np.isfinite(values := survey.read(rows))
            misfit = np.where(known, values - down[rows] @ trend.coefficients @ across.T, 0)
            weight = known * np.maximum(1 - (misfit / limit) ** 2, 0) ** 2
            gram += pairs_down[rows].T @ (weight @ pairs_across)
            right_side += down[rows].T @ ((weight * misfit) @ across)
            misfits.append(thinned(np.abs(misfit[known]), 2_000_000 // len(blocks)).copy())
        gram = gram.reshape(sizes[0], sizes[0], sizes[1], sizes[1]).transpose(0, 2, 1, 3).reshape(right_side.size, -1)
        trend.coefficients.flat[terms] += np.linalg.lstsq(
            gram[np.ix_(terms, terms)], right_side.flat[terms], rcond=1e-14
        )[0]
        if robust and round_number:
            limit = BISQUARE_LIMIT * MEDIAN_TO_DEVIATION * float(np.median(np.concatenate(misfits))) or np.inf
    return trend


def residual(field: Field, *, degree: int = 1, robust: bool = False) -> Array:
    """Return the readings less the polynomial surface of this degree that `fit` gives, in their own unit."""
    values, survey = field.samples.values, field.survey
    if (degree, robust) not in survey.fitted:
        survey.fitted[degree, robust] = fit(survey, degree, robust)
    trend, result = survey.fitted[degree, robust], np.empty(values.shape, field.dtype)
    down, across = (start + np.arange(size) for start, size in zip((*field.origin, 0), (*values.shape, 1)[:2]))
    for rows in row_blocks(values.shape):
        result[rows] = values[rows] - trend.at(down[rows], across).reshape(values[rows].shape)
    return result
