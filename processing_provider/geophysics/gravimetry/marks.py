"""Whether stations of one name on different lines are one mark, as they are where the line only counts the days."""

from __future__ import annotations

import numpy as np

from ..numerics import nearest
from ..numerics.arrays import Array

SAME_MARK = 30.0  # metres by which two fixes of one mark may differ
APART = 4.0  # how many times as far the nearest station of another name must be
NEIGHBOURS = 64  # among which that one is looked for


def first_at_same_mark(places: Array, names: Array) -> Array:
    """Return for each station the number of the first that is the same mark, which may be its own.

    `places` are (n, 2) metres, NaN where not known, and `names` are numbers. Where stations lie closer together than
    GPS can tell, two fixes may agree by chance, so there most pairs of one name must agree.
    """
    same, known = np.arange(len(names)), np.flatnonzero(np.isfinite(places).all(axis=1))
    if len(known) < 2:
        return same
    distances, near = nearest.several(places[known], places[known], NEIGHBOURS)
    is_namesake = names[known][near] == names[known, None]
    to_other = np.where(is_namesake, np.inf, distances).min(axis=1)
    is_close = is_namesake & (distances < np.minimum(to_other / APART, SAME_MARK)[:, None])
    first = np.where(is_close, known[near], known[:, None]).min(axis=1)
    is_usual = 2 * np.sum(first != known) > len(known) - len(np.unique(names[known]))
    same[known] = np.where(is_usual | (to_other > SAME_MARK), first, known)
    while np.any(same[same] != same):
        same = same[same]
    return same
