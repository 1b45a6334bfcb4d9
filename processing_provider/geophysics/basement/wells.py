"""Wells on the samples, and the checks that they must pass."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ...runtime.translation import tr
from ..core import log
from ..core.constants import FOOT
from ..core.errors import InputError
from ..core.samples import Samples
from ..numerics import nearest
from ..numerics.arrays import Array

LIKE_FEET = 1.35  # how near a ratio must be to that of feet to metres
MOST_WELLS, MOST_OUTCROPS = 3000, 150
NAMES_SHOWN = 8
CONFLICT = 0.2  # of the depth, by which two wells may differ wherever they are
STEEPEST = 3.0  # metres down for each across, that may add to that
MOSTLY = 0.5
MISMATCH = 2.0  # ratio of the ties' depths to the data's
FEWEST_FOR_TREND, CONTRARY = 5, -0.7  # wells, and their correlation with the data's depths


@dataclass
class Wells:
    """A table of wells. `position` is (n, axes) in ground metres, and `depth` is metres below ground.

    One that `is_least` stopped short of basement.
    """

    position: Array
    depth: Array
    is_least: Array
    names: Array

    @classmethod
    def none(cls, ndim: int) -> Wells:
        """Return an empty table with so many axes."""
        return cls(np.empty((0, ndim)), np.empty(0), np.empty(0, bool), np.empty(0, object))

    def __len__(self) -> int:
        return len(self.depth)

    def take(self, which: Array) -> Wells:
        """Return the wells that a mask or an array of indices picks."""
        return Wells(self.position[which], self.depth[which], self.is_least[which], self.names[which])

    def joined(self, others: Wells) -> Wells:
        """Return these wells and then the others."""
        return Wells(*map(np.concatenate, zip(vars(self).values(), vars(others).values())))

    def cells(self, samples: Samples) -> tuple[Array, ...]:
        """Return the index of the sample under each well."""
        return tuple(np.rint(samples.to_index(self.position)).astype(np.intp).T)

    def listed(self, which: Array) -> str:
        """Return the first few names of these wells, for a message."""
        names = self.names[which].tolist()
        return ", ".join(names[:NAMES_SHOWN]) + (", …" if len(names) > NAMES_SHOWN else "")


def look_like_feet(ratio: float) -> bool:
    """Return whether this ratio, of the wells' depths to the data's, is about that of feet to metres."""
    return bool(1 / LIKE_FEET < ratio * FOOT < LIKE_FEET)


def suspect_feet(cause: str, may_be_feet: bool) -> None:
    """Raise InputError with this sign of depths in feet, or only warn of it where their unit is stated."""
    if may_be_feet:
        raise InputError(cause + " " + tr("End the name of WELL_FIELD in _ft if it is in feet, or in _m if it is not."))
    log.warn(cause)


def too_deep(ratio: float) -> str:
    """Return the message for depths that look like feet."""
    return tr("The wells are {ratio:.1f} times as deep as the data imply.", ratio=ratio)


def as_elevations() -> str:
    """Return the message for depths that run against the data."""
    return tr(
        "The wells are deepest where the data put the basement highest, so WELL_FIELD may hold elevations. It must be "
        "depth below ground, positive downward."
    )


def compare(reached: Wells, ratios: Array, may_be_feet: bool) -> None:
    """Warn of wells that do not fit the data. `ratios` are their depths over the data's, both from the sensor."""
    if len(reached) >= FEWEST_FOR_TREND and min(np.ptp(reached.depth), np.ptp(ratios)) > 0:
        with np.errstate(invalid="ignore", divide="ignore"):
            if np.corrcoef(reached.depth, reached.depth / ratios)[0, 1] < CONTRARY:
                log.warn(as_elevations())
    ratio = float(np.median(ratios))
    if look_like_feet(ratio):
        suspect_feet(too_deep(ratio), may_be_feet)
    elif not 1 / MISMATCH < ratio < MISMATCH:
        log.warn(
            tr(
                "The wells are {ratio:.2g} times as deep as the magnetic rock. Check SENSOR_HEIGHT, and that "
                "WELL_FIELD is depth in metres, not feet or elevation. Or else their basement is not magnetic.",
                ratio=ratio,
            )
        )


def with_depths(wells: Wells) -> Wells:
    """Return the wells that have a usable depth. Raise InputError where most are negative, or none is left."""
    usable = np.isfinite(wells.position).all(axis=1) & np.isfinite(wells.depth)
    negative = usable & (np.nan_to_num(wells.depth) < 0)
    if not usable.any():
        raise InputError(tr("No well has both a position and a depth. Check WELLS and WELL_FIELD."))
    if negative.sum() >= MOSTLY * usable.sum():
        raise InputError(
            tr(
                "The wells' depths are negative, so WELL_FIELD may hold elevations. It must be depth below ground, "
                "positive downward."
            )
        )
    if (lost := ~usable | negative).any():
        log.warn(
            tr(
                "These wells have no position, or an empty or negative depth, and were left out: {names}.",
                names=wells.listed(lost),
            )
        )
    return wells.take(~lost)


def on_data(wells: Wells, samples: Samples) -> Array:
    """Return which wells lie on a sample that has a reading."""
    index = np.rint(samples.to_index(wells.position))
    inside = np.all((index >= 0) & (index < samples.shape), axis=1)
    inside[inside] = samples.known[wells.take(inside).cells(samples)]
    return inside


def require_some(wells: Wells, usable: Array) -> None:
    """Raise InputError if no well is usable, and warn of those that are not."""
    if not usable.any():
        raise InputError(tr("Every well lies off the data. Check the place and the CRS of WELLS, or leave it empty."))
    if not usable.all():
        log.warn(tr("These wells lie off the data, and were left out: {names}.", names=wells.listed(~usable)))


def _warn_of_conflicts(wells: Wells, samples: Samples) -> None:
    distance, near = nearest.several(wells.position, wells.position, 6)
    deeper = wells.depth[:, None] - wells.depth[near]
    allowed = CONFLICT * wells.depth[:, None] + STEEPEST * distance * (distance > samples.spacing / 2)
    well, neighbour = np.nonzero((deeper > allowed) & ~wells.is_least[near])
    if len(well):
        log.warn(
            tr(
                "These wells conflict: they are close together, but their depths are far apart: {names}. Those in one "
                "cell were averaged. Check them, and mark any that stopped short in SHORT_FIELD.",
                names=wells.listed(np.union1d(well, near[well, neighbour])),
            )
        )


def one_to_a_cell(wells: Wells, samples: Samples) -> Wells:
    """Return at most one well to a cell, at its centre.

    Within a cell, wells that reached basement are averaged, or else the deepest is kept.
    """
    if not len(wells):
        return wells
    _warn_of_conflicts(wells, samples)
    _, first, group = np.unique(
        np.ravel_multi_index(wells.cells(samples), samples.shape), return_index=True, return_inverse=True
    )
    if len(first) > MOST_WELLS:
        raise InputError(
            tr("The wells fill {count} cells, and the limit is {most}. Thin them.", count=len(first), most=MOST_WELLS)
        )
    reached = np.bincount(group, ~wells.is_least)
    mean = np.bincount(group, wells.depth * ~wells.is_least) / np.maximum(reached, 1)
    depth = np.where(reached > 0, mean, ndimage.maximum(wells.depth, group, np.arange(len(first))))
    position = samples.to_ground(np.stack(wells.take(first).cells(samples), axis=1))
    return Wells(position, depth, reached == 0, wells.names[first]).take(np.argsort(first))


def of_outcrop(outcrop: Array, samples: Samples) -> Wells:
    """Return nameless wells of no depth, spread over a mask of outcrop.

    They keep a cell from its rim, which a map places loosely.
    """
    inner = ndimage.binary_erosion(outcrop, border_value=1)
    narrow = outcrop & ~ndimage.binary_dilation(inner, iterations=2)
    cells = np.argwhere(inner | narrow)
    side = max(int(np.ceil(samples.resolution / samples.spacing)), 1)
    while len(first := np.unique(cells // side, axis=0, return_index=True)[1]) > MOST_OUTCROPS:
        side = max(side + 1, int(side * (len(first) / MOST_OUTCROPS) ** (1 / samples.ndim)))
    count = len(first)
    return Wells(samples.to_ground(cells[first]), np.zeros(count), np.zeros(count, bool), np.full(count, "", object))
