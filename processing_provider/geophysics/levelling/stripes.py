"""Takes the stripes of level errors out of a grid."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...runtime import progress, threads
from ...runtime.translation import tr
from ..core import log
from ..core.constants import MEDIAN_TO_DEVIATION
from ..core.errors import InputError
from ..core.pieces import Box
from ..core.samples import Grid
from ..fourier.field import Field
from ..fourier.spectrum import Response, Spectrum, Wavenumbers
from ..fourier.transform import Rows
from ..numerics.arrays import Array, rounded, row_blocks, thinned

WIDEST, SMOOTHING = 4.0, 3.0  # line spacings: the longest wavelength across, and a Gaussian's deviation along
RINGING = WIDEST / (2 * np.pi * np.sin(np.pi / 8))  # the length over which the high pass dies away
WARINESS = 20.0  # nothing is taken off where that ringing may be as strong as the stripes
LIMIT_IN_DEVIATIONS = 3.0
ASIDE = 25  # degrees from the lines, where only rock makes stripes
FAINT = 1.2  # times those of the rock


def _across(wavenumbers: Wavenumbers, heading: Array, spacing: float) -> Array:
    """A Butterworth high pass."""
    ratio = wavenumbers.along(np.array([heading[1], -heading[0]])) * (WIDEST * spacing / (2 * np.pi))
    power = np.square(np.square(np.square(np.clip(ratio, -1e4, 1e4))))
    return power / (1 + power)


def _along(wavenumbers: Wavenumbers, heading: Array, spacing: float) -> Array:
    return _gaussian(wavenumbers.along(heading) * (SMOOTHING * spacing))


def _gaussian(deviations: Array) -> Array:
    """It levels off before single precision underflows, which is slow."""
    return np.exp(np.maximum(-0.5 * np.square(deviations), -40))


def _size(field: Field, azimuth: float, spacing: float) -> float:
    """A robust deviation of the stripes along this azimuth."""
    heading = field.samples.heading(azimuth)
    stripes = field.apply(
        lambda wavenumbers: _across(wavenumbers, heading, spacing) * _along(wavenumbers, heading, spacing), keeps=0
    )
    return MEDIAN_TO_DEVIATION * float(np.median(np.abs(thinned(stripes[field.samples.known]))))


def _smoothed(field: Field, rows_of: Rows, response: Response) -> Rows:
    """Other values on the field's cells, with zeros all round them. The response keeps their mean."""
    lattice, inside = np.zeros(field.padded_shape, field.dtype), Box.of(field.samples.shape).cells

    def store(rows: slice) -> None:
        lattice[inside][rows] = rows_of(rows)

    threads.in_parallel(row_blocks(field.samples.shape), store)
    return Spectrum(lattice, inside, field.samples.steps).filtered_rows(response, 1.0)


def microlevel(field: Field, *, limit: float | None = None) -> Array:
    """Return the grid less what is narrow across its lines, long along them, and within `limit` (Minty 1991).

    Where the narrow part passes the limit it is rock, and the stripe is carried across from either side. The limit and
    the result are in the field's unit.
    """
    samples = field.samples
    layout = samples.layout if isinstance(samples, Grid) else None
    if layout is None or layout.azimuth is None:
        raise InputError(
            tr("The direction of the survey lines could not be found. Give LINE_AZIMUTH and LINE_SPACING.")
        )
    spacing, heading = max(layout.spacing, samples.spacing), samples.heading(layout.azimuth)
    size, *aside = progress.each(
        [0, -ASIDE, ASIDE], lambda turn: _size(field, float(layout.azimuth or 0) + turn, spacing)
    )
    if size < FAINT * min(aside):
        log.warn(tr("Stripes are no stronger along the lines than across the rock, so what is removed may be geology."))
    if limit is None:
        log.chose("LIMIT", limit := rounded(LIMIT_IN_DEVIATIONS * size) or 1e-30)
    narrow, along = _narrow(field, heading, spacing, limit), partial(_along, heading=heading, spacing=spacing)
    stripes = _mean(field, narrow, _weakness(field, narrow, spacing), along, 0.2)
    # A dike along the lines makes the high pass ring, and far out that is weak enough to pass for stripes.
    plain, square = _mean(field, narrow, samples.known, along, 0.1), np.array([heading[1], -heading[0]])
    ringing = _smoothed(
        field,
        lambda rows: WARINESS * np.maximum(np.abs(plain[rows]) - 1, 0),
        lambda wavenumbers: 1 / (1 + (wavenumbers.along(square) * (RINGING * spacing)) ** 2),
    )

    def levelled(rows: slice) -> Array:
        part = stripes[rows] / (1 + np.square(np.square(ringing(rows))))
        soft = np.cbrt(np.tanh(part * part * part))  # a corner at the limit would show in derivatives
        return samples.values[rows] - limit * soft

    return field.assembled(levelled)


def _narrow(field: Field, heading: Array, spacing: float, limit: float) -> Array:
    """What is narrow across the lines, in limits; zero in gaps."""
    high = field.filtered_rows(partial(_across, heading=heading, spacing=spacing), 0)
    return field.assembled(lambda rows: np.clip(high(rows) / limit, -100, 100) * field.samples.known[rows])


def _weakness(field: Field, narrow: Array, spacing: float) -> Array:
    """Near one well under the limit, and near zero past it. Over a spacing, so that a dike's side lobes go with it."""
    strength = _smoothed(
        field, lambda rows: narrow[rows] ** 2, lambda wavenumbers: _gaussian(wavenumbers.k * (spacing / 2))
    )
    return field.assembled(lambda rows: field.samples.known[rows] / (1 + strength(rows) ** 2))


def _mean(field: Field, values: Array, weight: Array, window: Response, least_weight: float) -> Array:
    total = _smoothed(field, weight.__getitem__, window)
    weighted = _smoothed(field, lambda rows: weight[rows] * values[rows], window)
    return field.assembled(lambda rows: weighted(rows) / np.maximum(total(rows), least_weight))
