"""Finds how a survey was laid out: from its stations, or from the marks that they leave in a grid."""

from __future__ import annotations

import numpy as np
from scipy import fft, ndimage

from ..core.samples import Grid, Layout
from ..numerics import nearest
from ..numerics.arrays import Array, rounded

WINDOW = 320  # cells along a side that are looked at
FEWEST_CELLS = 900  # with data; fewer cannot show a pattern
NEIGHBOURHOOD = 5  # cells, over which the marks are evened out, so that strong anomalies count no more than weak ones
WIDEST_SPACING = 11  # cells; a longer period is that of tie lines or of the geology
CLEAR_PEAK = 6.0  # times the power round it; of many thousand terms, chance gives up to about four
FUNDAMENTAL_SHARE = 0.3  # of a harmonic's power, that the peak at the lines' own period has at the least
LATTICE_SHARE = 0.35  # of the strongest peak, that a second direction has where stations stand on a lattice
ALIKE = 1.35  # ratio of two spacings that are taken to be the same
OTHER_DIRECTION = 30.0  # degrees
SPIKY = 0.4  # share of the cells that carry the marks; a field that is smooth throughout has 2 / π
TO_NEAREST = 0.47  # spacings from the median place to the nearest of randomly placed stations
CLEAR_MARK, FEWEST_MARKS = 2.0, 16  # times the bending round it, and how many; fewer are bad readings or sharp sources
BUNCHED = 1.6  # their spacing over that of as many even ones, from which marks are a sharp body's outline
ALONG_LINES = 1.4  # spacing between lines over that along them, from which stations are taken to lie on lines
ALIGNED = 0.5  # mean resultant of the doubled directions to nearest neighbours, from which lines share an azimuth
MOST_STATIONS = 20_000  # whose neighbours are looked up
OWN_PERIOD = 2.0  # times the power at nearby periods in the same direction; a straight dike has as much at all of them
STRIP = 2  # periods; the marks are looked for in strips this wide
EVERYWHERE = 0.7  # the median strip's marks over their root mean square: 1 for even lines, near 0 for a lone dike
ROUNDING = 3e-6  # of the largest value: what single precision leaves in ∇⁴f


def of_stations(points: Array, along: float, between: float) -> Layout:
    """Return the layout of stations at (n, 2) metres east and north, given their spacings along and between lines."""
    if between < ALONG_LINES * along:
        return Layout(rounded(between))
    some = points[:: 1 + len(points) // MOST_STATIONS]
    distance, near = nearest.several(some, points, 3)
    east, north = np.moveaxis(points[near] - some[:, None], -1, 0)[:, distance > 0]
    resultant = np.mean(np.exp(2j * np.arctan2(east, north))) if east.size else 0j
    return Layout(rounded(between), _azimuth(np.degrees(np.angle(resultant)) / 2) if abs(resultant) > ALIGNED else None)


def _azimuth(degrees: float) -> float:
    return float(np.rint(degrees) % 180)


def best_window(known: Array, side: int = WINDOW) -> tuple[slice, ...]:
    """Return the best covered square of a mask; among equals, those nearest the middle."""
    stride = max(side // 16, 1)
    cover = ndimage.uniform_filter(known[::stride, ::stride].astype(float), side // stride, mode="constant")
    best = np.argwhere(cover >= cover.max() - 1e-6) * stride
    centre = best[np.abs(best - np.array(known.shape) / 2).sum(axis=1).argmin()]
    starts = np.clip(centre - side // 2, 0, np.maximum(np.array(known.shape) - side, 0))
    return tuple(slice(start, min(start + side, size)) for start, size in zip(starts.tolist(), known.shape))


def _evened(values: Array, known: Array) -> Array:
    """Over their own local mean."""
    local = ndimage.gaussian_filter(values, NEIGHBOURHOOD)
    return values * ndimage.gaussian_filter(known.astype(float), NEIGHBOURHOOD) / np.maximum(local, 1e-300)


def _periods(marks: Array, steps: Array) -> tuple[Array, Array, Array]:
    """Wavevectors (cycles per metre, east and north) at which the marks repeat, their power, and that at 90°."""
    shape = [2 * size for size in marks.shape]
    width = 2.0 * np.maximum(np.array(marks.shape) / 100, 1)  # lines wander, and so keep step only so far
    power = ndimage.gaussian_filter(np.abs(fft.fft2(marks, shape)) ** 2, width, mode="wrap")
    cells = np.argwhere(power == ndimage.maximum_filter(power, 5, mode="wrap"))
    cycles = np.stack([fft.fftfreq(size)[index] for size, index in zip(shape, cells.T)], axis=1)
    wanted = (np.linalg.norm(cycles, axis=1) >= 1 / WIDEST_SPACING) & (cycles @ [1, 1e-3] > 0)
    cells, cycles = cells[wanted], cycles[wanted]
    turn = np.linspace(0, 2 * np.pi, 16, endpoint=False)
    ring = np.rint(4 * width * np.stack([np.cos(turn), np.sin(turn)], axis=1)).astype(int)
    around = np.median(power[tuple(np.moveaxis((cells[:, None] + ring) % shape, -1, 0))], axis=1)
    own = power[tuple(cells.T)]
    outward = np.rint(4 * width * cycles / np.linalg.norm(cycles, axis=1, keepdims=True)).astype(int)
    beside = np.mean([power[tuple(((cells + side * outward) % shape).T)] for side in (-1, 1)], axis=0)
    clear = (own > CLEAR_PEAK * around) & (own > OWN_PERIOD * beside)
    vectors = cycles[clear] @ np.linalg.inv(steps).T
    square = np.rint(vectors[:, ::-1] * [1, -1] @ steps.T * shape).astype(int) % shape
    return vectors, (own - around)[clear], power[tuple(square.T)] - around[clear]


def _from_periods(vectors: Array, power: Array, square_power: Array) -> Layout:
    frequency = np.linalg.norm(vectors, axis=1)
    direction = np.degrees(np.arctan2(*vectors.T))
    best = int(np.argmax(power / frequency))  # harmonics can be as strong as the period itself
    turned = np.abs((direction - direction[best] + 90) % 180 - 90)
    order = frequency[best] / frequency
    lower = (turned < 5) & (np.abs(order - np.rint(order)) < 0.1) & (power > FUNDAMENTAL_SHARE * power[best])
    best = int(np.argmax(np.where(lower, order, 0)))
    alike = np.abs(np.log(frequency / frequency[best])) < np.log(ALIKE)
    if max(square_power[best], power[alike & (turned > OTHER_DIRECTION)].max(initial=0)) > LATTICE_SHARE * power[best]:
        return Layout(rounded(1 / frequency[best], 2))
    return Layout(rounded(1 / frequency[best], 2), _azimuth(direction[best] + 90))


def _recurs(marks: Array, known: Array, steps: Array, vector: Array) -> bool:
    """Whether the marks have this period right across the grid, and not only beside one long body."""
    cycles = np.argwhere(known) @ steps @ vector
    strip, wave = ((cycles - cycles.min()) / STRIP).astype(int), marks[known] * np.exp(2j * np.pi * cycles)
    count = np.bincount(strip)
    size = (np.hypot(np.bincount(strip, wave.real), np.bincount(strip, wave.imag)) / np.maximum(count, 1))[strip]
    return bool(np.median(size) > EVERYWHERE * np.sqrt(np.mean(size**2)))


def _from_spikes(bends: Array, known: Array, grid: Grid) -> Layout | None:
    """By how far the usual cell is from a mark, so that a crowded corner does not speak for the whole grid."""
    evened = _evened(bends, known)
    share = np.mean(evened[known]) ** 2 / np.mean(evened[known] ** 2)
    stations = (evened == ndimage.maximum_filter(evened, 3)) & (evened > CLEAR_MARK)
    if share > SPIKY or stations.sum() < FEWEST_MARKS:
        return None
    spacing = np.median(ndimage.distance_transform_edt(~stations, grid.spacings)[known]) / TO_NEAREST
    if_even = np.sqrt(known.sum() / stations.sum() * abs(np.linalg.det(grid.steps)))
    return Layout(rounded(spacing, 2)) if spacing < BUNCHED * if_even else None


def of_grid(grid: Grid) -> Layout:
    """Return the layout that a grid's marks show, or where it has none, that of its own cells.

    A gridder bends its surface only at readings, so |∇⁴f| marks them: in rows for lines, and in spikes for stations.
    """
    values = grid.values[best_window(grid.known)].astype(float)
    bends = np.abs(ndimage.laplace(ndimage.laplace(values, mode="constant", cval=np.nan), mode="constant", cval=np.nan))
    known, unmarked = np.isfinite(bends), Layout(rounded(grid.spacing))
    bends[~known] = 0
    if known.sum() < FEWEST_CELLS or not bends.any():
        return unmarked
    bends[known] = np.maximum(bends[known], ROUNDING * np.nanmax(np.abs(values)))
    marks = np.where(known, _evened(np.sqrt(bends), known) - 1, 0)
    vectors, power, square_power = _periods(marks, grid.steps)
    if len(power) and _recurs(marks, known, grid.steps, vectors[np.argmax(power / np.linalg.norm(vectors, axis=1))]):
        return _from_periods(vectors, power, square_power)
    return _from_spikes(bends, known, grid) or unmarked
