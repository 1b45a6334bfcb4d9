"""The magnetic basement under every sample: `magnetic`'s estimate, tied to the ground, to outcrop and to wells."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import ndimage

from ...runtime import progress
from ...runtime.translation import tr
from ..autodepth import tops
from ..core import log
from ..core.errors import InputError
from ..core.solutions import MAGNETIC, Solutions
from ..fourier.field import Field
from ..numerics.arrays import Array
from . import calibration, magnetic, near_ground, ties
from . import wells as well_checks
from .nodes import Nodes
from .results import Surface
from .wells import Wells

FINER = 3  # times as many nodes along a side take in the ground
WELL_ERROR = 0.003
ROUNDING = 1e-5  # of the field; what is left of a plane
NO_ROCK = 0.5  # the chance of magnetic rock, under which there is taken to be none


def _require_rock(share: float) -> None:
    if share < 0.1:
        raise InputError(
            tr("The data show noise, but no magnetic rock beneath it, so they give no basement. Check the field.")
        )
    if share < 0.8:
        log.warn(
            tr(
                "Over {percent:.0f}% of the data there is no sign of magnetic rock. The surface is a guess there.",
                percent=100 * (1 - share),
            )
        )


def _on_samples(nodes: Nodes, found: Solutions) -> Array:
    """Return the nodes' intervals and depths under every sample, as (3, *shape) metres."""
    return np.exp([nodes.spread(np.log(found[name])) for name in near_ground.ENDS])


def _by_the_ground(nodes: Nodes, ends: Array, outcrop: Array, heights: Array, is_measured: bool) -> Array:
    """Return the samples' `ends` revised by the ground and the outcrop, on nodes fine enough to follow the hills."""
    fine = Nodes(nodes.samples, max(nodes.stride // FINER, 1))
    columns = dict(zip(near_ground.ENDS, (layer[fine.cells] for layer in ends)))
    survey = tops.survey_columns(fine.samples, MAGNETIC)
    found = Solutions(fine.position, sensor_height=heights[fine.cells], **columns, **survey)
    known = fine.samples.known[fine.cells]
    bare = near_ground.usable(outcrop[fine.cells], found)
    if not known.any() or not (is_measured or bare.any()):
        return ends
    revised, factors = near_ground.revised(found.take(known), bare[known], True), np.ones((3, len(found)))
    factors[:, known] = [revised[name] / found[name][known] for name in near_ground.ENDS]
    return ends * np.array([fine.spread(layer) for layer in factors])


def _by_wells(nodes: Nodes, found: Solutions, depth: Array, wells: Wells, may_be_feet: bool) -> tuple[Array, Array]:
    """Return the samples' intervals round a `depth` that is tied to the wells, and each well's from the others.

    `found` is the nodes' own estimate. All depths are metres below the sensor.
    """
    samples, (deviation, lean), mean = nodes.samples, calibration.spread_of(found), np.log(depth)
    cells, error = wells.cells(samples), np.full(len(wells), WELL_ERROR)
    if (reached := ~wells.is_least).any():
        well_checks.compare(wells.take(reached), (wells.depth / depth[cells])[reached], may_be_feet)
    shift, left, others = calibration.corrections(
        calibration.Estimates(wells.position, mean[cells], nodes.spread(deviation)[cells]),
        wells,
        error,
        calibration.Estimates(nodes.position, mean[nodes.cells], deviation),
        float((samples.spacings * samples.shape).max()),
    )
    mean, left = ties.honoured(nodes, mean + nodes.spread(shift), nodes.spread(left), wells, np.log(wells.depth), error)
    return calibration.interval(mean, left, nodes.spread(lean)), others


def solve(
    field: Field,
    wells: Wells,
    outcrop: Array,
    height: Array | float,
    found: Solutions | None = None,
    may_be_feet: bool = False,
    is_measured: bool = False,
) -> Surface:
    """Return the top of magnetic rock under every sample, corrected by the ground, outcrop and wells.

    `wells` are one to a cell, and `outcrop` is a mask. `height` is the sensor's above ground in metres, for all
    samples or for each. The ground revises the depths only if that `is_measured`, or with outcrop. `found` is the
    `magnetic.estimate` at every sample, where that has been made already.
    """
    samples = field.samples
    heights = np.broadcast_to(height, samples.shape)
    if samples.ndim == 2 and not ndimage.minimum_filter(samples.known, 3).any():
        raise InputError(
            tr("The readings lie in strips under three cells wide. Grid them first, or use the profile algorithm.")
        )
    rest = field.plane.take_off(samples.values, slice(0, samples.shape[0]), np.empty(samples.shape))
    spread = np.nanstd(samples.values.astype(float))  # squares may overflow single precision
    usual = np.nanquantile(np.abs(rest - np.nanmedian(rest)), 0.75)  # which a lone spike does not raise
    _require_rock(float(usual > ROUNDING * spread))  # the spectra know no scale
    with progress.stage(0, 0.9):
        nodes, found = magnetic.estimate(field) if found is None else (Nodes(samples, 1), found)
    _require_rock(float(np.mean(nodes.spread(found["chance"])[samples.known] > NO_ROCK)))
    ends, without_each = _on_samples(nodes, found), np.empty((3, 0))
    if np.mean((ends[2] < heights)[samples.known]) > 0.1:
        log.warn(
            tr("Magnetic rock comes out above the ground in places, and was put at the ground. Check SENSOR_HEIGHT.")
        )
    if is_measured or outcrop.any():
        ends = _by_the_ground(nodes, ends, outcrop, heights, is_measured)
    if len(wells):
        over_wells = heights[wells.cells(samples)]
        below_sensor = replace(wells, depth=np.maximum(wells.depth + over_wells, samples.spacing / 100))
        ends, without_each = _by_wells(nodes, found, ends[1], below_sensor, may_be_feet)
        without_each -= over_wells
    return Surface(np.maximum(ends - heights, 0).astype(np.float32), wells, np.maximum(without_each, 0))
