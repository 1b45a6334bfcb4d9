"""Depth to basement from either field, on a grid or a profile, tied to wells and outcrop."""

from __future__ import annotations

import numpy as np

from ...runtime.translation import tr
from ..autodepth.sources import with_layout
from ..core import log
from ..core.errors import InputError
from ..core.solutions import GRAVITY, MAGNETIC, Solutions
from ..fourier.field import Field
from ..numerics.arrays import Array
from . import gravity, magnetic, magnetic_surface
from . import wells as well_checks
from .results import Surface
from .wells import Wells

OUTLIER = 2.2  # half-widths of the interval, which is 3.6 standard deviations


def _judge_by_wells(surface: Surface) -> None:
    wells, (low, depth, high) = surface.wells, surface.without_each
    reached = ~wells.is_least
    if reached.sum() < 2:
        return
    miss = wells.depth - depth
    log.note(
        tr(
            "Each of {count} wells, left out in turn, is missed by {miss:.3g} m (root mean square), and {held} lie "
            "within the interval.",
            count=int(reached.sum()),
            miss=np.sqrt(np.mean(miss[reached] ** 2)),
            held=int(np.sum(((low <= wells.depth) & (wells.depth <= high))[reached])),
        )
    )
    is_odd = (miss > OUTLIER * (high - depth)) | (reached & (-miss > OUTLIER * (high - low) / 2))
    if is_odd.any():
        log.warn(
            tr(
                "These wells conflict with the data and the other wells: {names}. The surface honours them, so check "
                "their depths and places.",
                names=wells.listed(is_odd),
            )
        )


def _warn_of_relief(heights: Array, usual: float) -> None:
    if (relief := np.abs(heights - usual).max()) >= 1:
        log.warn(
            tr(
                "The gravity was taken as {height:.0f} m above the ground everywhere. It departs from that by up to "
                "{relief:.0f} m, and away from wells so may these depths.",
                height=usual,
                relief=relief,
            )
        )


def solve(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    wells: Wells | None = None,
    may_be_feet: bool = False,
    outcrop: Array | None = None,
    sensor_height: Array | float = 0.0,
    is_measured: bool = False,
    density: float | None = None,
    compaction: float | None = None,
    continuation: float | None = None,
    layer_thickness: float | None = None,
    estimate: Solutions | None = None,
) -> Surface:
    """Return the depth to basement under every sample, with its 90% interval. docs/basement.md gives the methods.

    Lengths are metres, and gravity is in mGal. `wells` must lie on the data, and `outcrop` is a mask of the samples.
    `sensor_height` is above the ground: one for all, or one for each sample, with NaN where there is to be no depth.
    The ground revises the depths where that `is_measured`, from a DEM. `layer_thickness` is a thin magnetic layer's.
    `density` is the cover's less the basement's at the ground, in kg/m³, and it falls as exp(-`compaction` depth).
    `estimate` is the magnetic one at every sample, if made already. Wells that `may_be_feet`, as nothing states their
    unit, raise InputError if the data say that they are.
    """
    if layer_thickness and field_type == GRAVITY:
        raise InputError(tr("LAYER_THICKNESS is for magnetics. Leave it empty for the basement from gravity."))
    field = with_layout(field)
    if estimate is None:
        field = magnetic.prepared(field, continuation, layer_thickness)
    samples = field.samples
    heights = np.broadcast_to(sensor_height + (continuation or 0.0), samples.shape)
    if (is_unknown := np.isnan(heights))[samples.known].all():
        raise InputError(tr("The sensor's elevation is known nowhere on the DEM. Check their places and CRSs."))
    usual = float(np.median(heights[samples.known & ~is_unknown]))
    wells = well_checks.one_to_a_cell(wells or Wells.none(field.ndim), samples)
    outcrop = np.zeros(samples.shape, bool) if outcrop is None else outcrop & samples.known
    if (in_outcrop := outcrop[wells.cells(samples)]).any():
        if (is_deep := in_outcrop & (wells.depth > 0)).any():
            log.warn(
                tr(
                    "These wells conflict with OUTCROP, in which they lie, and were left out: {names}.",
                    names=wells.listed(is_deep),
                )
            )
        wells = wells.take(~in_outcrop)
    if field_type == GRAVITY:
        _warn_of_relief(heights[samples.known & ~is_unknown], usual)
        surface = gravity.solve(field.samples, wells, outcrop, usual, density, compaction, may_be_feet)
    else:
        if density is not None or compaction is not None:
            log.warn(tr("DENSITY and COMPACTION are for gravity, and were not used. For gravity, set FIELD_TYPE."))
        height = np.where(is_unknown, usual, heights) if np.ndim(sensor_height) else usual
        surface = magnetic_surface.solve(field, wells, outcrop, height, estimate, may_be_feet, is_measured)
        surface.meet(outcrop, samples)
    if missed := np.sum(is_unknown & samples.known) / np.sum(samples.known):
        log.warn(
            tr(
                "{percent:.2g}% of the data lie off the DEM or the flight surface, and got no depth.",
                percent=100 * missed,
            )
        )
        surface.depths[:, is_unknown] = np.nan
    _judge_by_wells(surface)
    return surface
