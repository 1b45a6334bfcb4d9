"""Groups depth solutions, and says where sets of them agree."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np
from scipy import ndimage

from ...runtime import progress
from ...runtime.translation import tr
from ..core import log
from ..core.solutions import Solutions
from ..numerics import nearest
from ..numerics.arrays import Array, rounded
from ..numerics.nearest import spread_out

CROWD = 8  # neighbours whose nearness marks a cluster's core
ALIGNED = 0.7  # mean resultant of doubled strikes, below which a cluster has no one strike
AGREEING_DEPTH = 0.2  # of the depth; about what one step of index, or a neighbour, does to a good method


def _medians(values: Array, cluster: Array, count: int) -> Array:
    progress.checkpoint()
    known, medians = np.isfinite(values), np.full(count, np.nan)
    if (present := np.unique(cluster[known])).size:
        medians[present] = ndimage.median(values[known], cluster[known], present)
    return medians


def _commonest(labels: Array, cluster: Array, count: int) -> Array:
    result = np.full(count, None, object)
    for (number, label), _ in reversed(Counter(progress.watched(zip(cluster.tolist(), labels.tolist()))).most_common()):
        result[number] = label or result[number]
    return result


def clusters(found: Solutions, *, radius: float | None = None, min_count: int = 1) -> Solutions:
    """Return one row for each cluster: its median depth, `count`, horizontal `spread` and `depth_sd`, in metres.

    Each solution joins the nearest core. Cores are the most crowded points that lie `radius` metres apart. A cluster's
    position is on the map, and its `centre` in ground metres.
    """
    if radius is None:
        log.chose("RADIUS", radius := rounded(max(float(np.median(found["depth"])), 1.0), 2))
    crowding = nearest.several(found.position, found.position, CROWD)[0]
    cores = spread_out(found.position, np.full(len(found), radius), np.minimum(crowding, radius).sum(axis=1))
    cluster = nearest.one(found.position, found.position[cores])[1]
    count = np.bincount(cluster)

    def mean(values: Array) -> Array:
        return np.bincount(cluster, values) / count

    centre = np.stack([mean(axis) for axis in found.position.T], axis=1)
    scatter = np.sqrt(mean((found["depth"] - mean(found["depth"])[cluster]) ** 2) * count / np.maximum(count - 1, 1))
    doubled = np.nan_to_num(np.exp(2j * np.radians(found["strike"])))
    resultant = mean(doubled.real) + 1j * mean(doubled.imag)
    medians = {name: _medians(found[name], cluster, len(count)) for name in ("depth", "depth_err", "si")}
    # The solutions of one source share their errors, so their number does not shrink them.
    medians["depth_err"] = np.fmax(medians["depth_err"], np.where(count > 1, scatter, np.nan))
    grouped = Solutions(
        np.stack([mean(found["x"]), mean(found["y"])], axis=1),
        **medians,
        elevation=_medians(found["elevation"] + found["depth"], cluster, len(count)) - medians["depth"],
        strike=np.where(np.abs(resultant) > ALIGNED, np.degrees(np.angle(resultant)) / 2 % 180, np.nan),
        unit=_commonest(found["unit"], cluster, len(count)),
        quality=np.ceil(_medians(found.or_unknown("quality"), cluster, len(count))),
        count=count,
        centre=centre,
        spread=np.sqrt(mean(np.sum((found.position - centre[cluster]) ** 2, axis=1))),
        depth_sd=scatter,
    )
    return grouped.passing(count >= min_count, tr("too few solutions in the cluster"))


def confirmed(these: Solutions, by: Solutions) -> Array:
    """Return which solutions have one of the others within their depth sideways, at about the same depth."""
    distance, near = nearest.several(these.position, by.position, CROWD)
    depth = these["depth"][:, None]
    return np.any((distance <= depth) & (np.abs(by["depth"][near] - depth) <= AGREEING_DEPTH * depth), axis=1)


def agreement(sets: Sequence[Solutions]) -> list[Array]:
    """Return for each set a (sets, solutions) mask of which of its solutions each set confirms."""
    return [np.array([confirmed(these, other) for other in sets]) for these in progress.steps(sets)]
