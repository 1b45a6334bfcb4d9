"""Uneven stations to an even profile: their order, their distances and their readings."""

from __future__ import annotations

import math

import numpy as np
from scipy import interpolate, ndimage
from scipy.sparse import csgraph, csr_matrix

from . import nearest
from .arrays import Array

GAP = 4.0  # station intervals, past which nothing is interpolated
STRAIGHT = 0.1  # width over length, up to which stations are ordered along one axis
SAME_SPOT = 0.1  # of the usual interval
IN_PLACE = 1e-3  # of a step; no position is known better
EVEN_ENOUGH = 0.3  # shortest interval over the usual one, for a spline not to swing
WORTH_AVERAGING = 1.5  # new step over old, past which plain sampling would alias
PLAINLY_A_LINE = 2  # path over the distance between its ends, up to which nothing more is looked at
DENSE_DETOUR = 4  # path over straight length that no single line reaches
SPARSE_DETOUR = 8  # the same, where stations wander by more than their interval


def lengths(vectors: Array) -> Array:
    """Return the lengths of (n, 2) vectors."""
    return np.hypot(vectors[:, 0], vectors[:, 1])


def walked(points: Array) -> float:
    """Return the length of the path through (n, 2) points."""
    return float(lengths(points[1:] - points[:-1]).sum())


def _principal_axis(centred: Array) -> Array:
    (xx, xy), (_, yy) = (centred.T @ centred).tolist()
    angle = math.atan2(2 * xy, xx - yy) / 2
    x, y = math.cos(angle), math.sin(angle)
    return np.array([x, y] if y >= -x else [-x, -y])


def station_distances(points: Array) -> Array:
    """Return each station's distance along the line that they follow, in any order and however they wander.

    A line runs eastward or northward, whichever it is nearer, unless its stations were listed the other way.
    """
    centred = points - points.mean(axis=0)
    axis = _principal_axis(centred)
    along, across = centred @ axis, centred @ (-axis[1], axis[0])
    order = np.argsort(along, kind="stable")
    if len(points) > 8 and across.max() - across.min() > STRAIGHT * (along[order[-1]] - along[order[0]]):
        order = _walk(points, order)
    distance = np.empty(len(points))
    distance[order] = _along_smoothed_path(points[order])
    if np.count_nonzero(distance[1:] < distance[:-1]) > 0.9 * (len(points) - 1):
        distance = distance.max() - distance
    return distance - distance.min()


def _walk(points: Array, by_axis: Array) -> Array:
    """The shortest of three orders: along the main axis, as listed, or from neighbour to neighbour round bends."""
    reach, near = nearest.several(points, points, 12)
    rows = np.repeat(np.arange(len(points)), near.shape[1])
    graph = csr_matrix((reach.ravel() + 1e-9, (rows, near.ravel())), (len(points),) * 2)
    orders = [by_axis, np.arange(len(points))]
    from_any = csgraph.dijkstra(graph, directed=False, indices=by_axis[0])
    if np.isfinite(from_any).all():
        orders.append(np.argsort(csgraph.dijkstra(graph, directed=False, indices=from_any.argmax()), kind="stable"))
    best = min(orders, key=lambda order: walked(points[order]))
    rank = np.argsort(by_axis)
    return best if rank[best[0]] < rank[best[-1]] else best[::-1]


def _along_smoothed_path(points: Array) -> Array:
    """Steps count only along the path's local heading, so that sideways wander adds no length."""
    reach = max(min(len(points) // 20, 10), 1)
    padded = points.take(np.arange(-reach, len(points) + reach), 0, mode="clip")
    heading = ndimage.uniform_filter1d(padded[2 * reach :] - padded[: -2 * reach], reach, axis=0, mode="nearest")
    heading = heading[1:] + heading[:-1]
    steps = (points[1:] - points[:-1]) * heading
    advance = (steps[:, 0] + steps[:, 1]) / np.maximum(lengths(heading), 1e-300)
    return np.concatenate([[0], advance.cumsum()])


def merge_repeats(distance: Array, *columns: Array) -> list[Array]:
    """Sort by distance, and average stations that stand on practically the same spot."""
    order = np.argsort(distance, kind="stable")
    ordered = [column[order] for column in (distance, *columns)]
    distance, steps = ordered[0], np.diff(ordered[0])
    close = SAME_SPOT * np.quantile(steps[steps > 0], 0.75) if (steps > 0).any() else 0
    if (steps > close).all():
        return ordered
    # A dense stretch is a run of close stations too, so groups are also cut to that length.
    starts = np.concatenate([[True], steps > close])
    run_start = distance[starts][np.cumsum(starts) - 1]
    part = np.floor((distance - run_start) / (2 * close or 1))
    group = np.cumsum(starts | (np.diff(part, prepend=0) != 0)) - 1
    count = np.bincount(group)
    return [np.bincount(group, column) / count for column in ordered]


def even_readings(distance: Array, values: Array, wanted: Array) -> Array:
    """Return readings at evenly spaced distances: NaN across gaps, and averaged where the new step is the longer."""
    step = float(wanted[1] - wanted[0])
    if len(wanted) == len(distance) and np.abs(wanted - distance).max() < IN_PLACE * step:
        return values
    steps = np.diff(distance)
    interval = float(np.median(steps))
    # A spline through readings that are close and noisy swings wildly; Akima's does not.
    even = steps.min() > EVEN_ENOUGH * interval
    curve = interpolate.CubicSpline(distance, values) if even else interpolate.Akima1DInterpolator(distance, values)
    inside = np.clip(wanted, distance[0], distance[-1])
    result = curve(inside)
    if step > WORTH_AVERAGING * interval:
        half = np.minimum(np.minimum(inside - distance[0], distance[-1] - inside), step / 2)
        area = curve.antiderivative()
        result = np.where(half > 0.01 * step, (area(inside + half) - area(inside - half)) / (2 * half + 1e-300), result)
    if steps.max() <= GAP * steps.min():
        return result
    span = np.clip(np.searchsorted(distance, inside), 1, len(steps))
    usual = running_median(steps, 9)
    to_station = np.minimum(inside - distance[span - 1], distance[span] - inside)
    in_gap = (steps > GAP * np.maximum(usual, step / 2))[span - 1] & (to_station > 0.25 * min(step, interval))
    return np.where(in_gap, np.nan, result)


def is_scatter(points: Array, distance: Array) -> bool:
    """Return whether stations, in order of distance, jump from side to side as those of several lines would."""
    ordered = points.take(distance.argsort(), 0)
    steps = lengths(ordered[1:] - ordered[:-1])
    if steps.sum() <= PLAINLY_A_LINE * math.dist(ordered[0], ordered[-1]):
        return False
    centred = ordered - points.mean(axis=0)
    straight = np.ptp(centred @ _principal_axis(centred))
    if steps.sum() <= DENSE_DETOUR * straight or len(distinct := np.unique(points, axis=0)) < 3:
        return False
    closest, detour = np.median(nearest.several(distinct, distinct, 2)[0][:, 1]), steps.sum() / straight
    dense = np.median(steps) < 3 * closest < straight / 3  # short steps that still add up to a long way
    return bool(detour > (DENSE_DETOUR if dense else SPARSE_DETOUR))


def running_median(values: Array, size: int) -> Array:
    """Return the median of an odd number of values round each, mirrored at the ends.

    They are mirrored here, since scipy 1.15 gives wrong medians of fewer values than the window holds.
    """
    half = size // 2
    return ndimage.median_filter(np.pad(values, half, "reflect"), size)[half:-half]
