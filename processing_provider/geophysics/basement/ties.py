"""Ties a surface to wells, of which some may give only a least depth."""

from __future__ import annotations

import numpy as np
from scipy import special

from ...runtime.translation import tr
from ..core import log
from ..numerics.arrays import Array
from .kriging import MOST_JUDGES, Kriging, Prior, Sites
from .nodes import Nodes
from .wells import Wells

SAFELY_BELOW = 2.0  # standard deviations; a least depth that far above the surface says nothing
ROUNDS = 3
SUSPECTS = 3


def _beyond(mean: Array, deviation: Array, least: Array) -> tuple[Array, Array]:
    """A reading and its variance that move a normal belief as the news "at least this" would (Minka 2001)."""
    ahead = (least - mean) / deviation
    shift = np.exp(-(ahead**2) / 2 - special.log_ndtr(-ahead)) / np.sqrt(2 * np.pi)
    narrowing = np.clip(shift * (shift - ahead), 1e-6, 1 - 1e-6)
    return mean + deviation * shift / narrowing, deviation**2 * (1 - narrowing) / narrowing


def _left_out_strictly(kriging: Kriging) -> Array:
    """An odd well makes the ground seem rough, and so hides itself. The oddest are therefore judged afresh."""
    others = kriging.left_out()
    if 1 < len(kriging.values) <= MOST_JUDGES:
        for site in np.argsort(-np.abs(kriging.values - others[0]) / others[1])[:SUSPECTS]:
            others[:, site] = kriging.made_without(site)
    return others


def kriged(
    sites: Sites, values: Array, noise: Array, is_least: Array, prior: Prior, strictly: bool = True
) -> tuple[Kriging, Array]:
    """Return a kriging of values that grow with depth, some of which are only least values (Minka 2001).

    Return also the mean and the standard deviation that the others give each site, as (2, n).
    """
    readings, variances, used = values.copy(), noise.copy(), ~is_least
    for number in range(ROUNDS + 1):
        kriging = Kriging(sites.take(used), readings[used], variances[used], prior, ~is_least[used])
        others = np.empty((2, len(values)))
        others[:, used] = kriging.left_out()
        if not used.all():
            others[:, ~used] = kriging.at(sites.take(~used))
        mean, deviation = others[0], np.maximum(others[1], np.sqrt(noise))
        binding = is_least & (mean - SAFELY_BELOW * deviation < values)
        if number == ROUNDS or not binding.any():
            break
        readings[binding], variances[binding] = _beyond(mean[binding], deviation[binding], values[binding])
        variances, used = np.maximum(variances, noise), used | binding
    if strictly:
        others[:, used] = _left_out_strictly(kriging)
    return kriging, others


def honoured(
    nodes: Nodes, mean: Array, deviation: Array, wells: Wells, own: Array, error: Array
) -> tuple[Array, Array]:
    """Return a surface's mean and deviation, made to meet the wells between its nodes. `own` is each well's value."""
    cells = wells.cells(nodes.samples)
    wanted = np.where(wells.is_least, np.maximum(own, mean[cells]), own)
    doubt = np.where(wells.is_least, deviation[cells], error)
    return nodes.pinned(mean, cells, wanted), np.abs(nodes.pinned(deviation, cells, doubt))


def say_how_well(true: Array, others: Array, what: str) -> None:
    """Log how well each tie's depth is predicted by `others`, the (3, n) interval and depth from the rest.

    All are in metres below the sensor.
    """
    low, middle, high = others / true
    if len(true) > 1:
        log.note(
            tr(
                "Each of {count} {what}, left out in turn, is missed by {miss:.2g}% of its distance from the sensor "
                "(median), and {held} lie within the interval.",
                count=len(true),
                what=what,
                miss=round(100 * float(np.median(np.abs(middle - 1))), 1),
                held=int(np.sum((low.round(3) <= 1) & (high >= 1))),
            )
        )
