"""Depth to basement from either field, on a grid or a profile, tied to wells and outcrop."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import ndimage

from ..autodepth.sources import with_layout
from ..core import log
from ..core.samples import Array, Samples
from ..core.solutions import GRAVITY, MAGNETIC, Solutions
from ..core.text import tr
from ..fourier.field import Field
from . import gravity, magnetic
from . import wells as well_checks
from .results import Surface
from .wells import Wells

STEEPEST_FLANK = 2.0  # metres down for each across, from an outcrop's edge
OUTLIER = 2.2  # half-widths of the interval, which is 3.6 standard deviations


def _from_outcrop(depths: Array, outcrop: Array, samples: Samples) -> None:
    """Rises to meet it, in place."""
    flank = STEEPEST_FLANK * ndimage.distance_transform_edt(~outcrop, samples.spacings)
    depths *= np.minimum(flank / np.maximum(depths[1], 1e-9), 1) * ~outcrop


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


def solve(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    wells: Wells | None = None,
    outcrop: Array | None = None,
    sensor_height: float = 0.0,
    density: float | None = None,
    compaction: float | None = None,
    continuation: float | None = None,
    estimate: Solutions | None = None,
) -> Surface:
    """docs/basement.md gives the methods. Lengths are metres, and gravity is in mGal.

    `wells` must lie on the data, and `outcrop` is a mask of the samples. `density` is the cover's less the basement's
    at the ground, in kg/m³, and it falls as exp(-`compaction` depth). `estimate` is magnetic.solve's `found`.
    """
    field = magnetic.continued(with_layout(field), continuation)
    samples, height = field.samples, sensor_height + (continuation or 0.0)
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
        ties = wells.joined(well_checks.of_outcrop(outcrop, samples)) if outcrop.any() else wells
        surface = gravity.solve(field.samples, ties, height, density, compaction)
    else:
        if density is not None or compaction is not None:
            log.warn(tr("DENSITY and COMPACTION are for gravity, and were not used. For gravity, set FIELD_TYPE."))
        surface = magnetic.solve(field, wells, height, estimate)
    surface = replace(surface, wells=wells, without_each=surface.without_each[:, : len(wells)])
    if outcrop.any():
        _from_outcrop(surface.depths, outcrop, samples)
    for layer in surface.depths:  # no well is shallower than it was drilled, even on an outcrop's flank
        layer[wells.cells(samples)] = np.maximum(layer[wells.cells(samples)], wells.depth)
    surface.depths[:, ~samples.known] = np.nan
    _judge_by_wells(surface)
    return surface
