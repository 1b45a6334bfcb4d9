"""Euler deconvolution in a moving window (Thompson 1982; Reid and others 1990; Hsu 2002)."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from itertools import chain, combinations_with_replacement, product

import numpy as np

from ...runtime import progress, threads
from ...runtime.translation import tr
from ..core import log
from ..core.columns import POOR
from ..core.errors import InputError
from ..core.findings import Findings
from ..core.samples import Samples
from ..core.solutions import MAGNETIC, Solutions, index_range
from ..fourier.field import Field
from ..fourier.rings import lowest_height, quiet_height, radial_power
from ..numerics import nearest
from ..numerics.arrays import Array, rounded, run_edges
from ..numerics.nearest import spread_out
from .common import finite_bodies, homogeneity, screening

TILE = 160  # windows along a side; a tile's sums then fit a core's cache
LEAST_KNOWN = 0.8  # of a window's cells
NOISE_SHARE = 0.04  # of the gradient; more noise than this biases depths to the shallow side
LARGEST_DOUBT = 0.35  # of the depth, with the doubt about a solved index
LEAST_INDEX_FOR_BASE = 0.25  # the base level is a constant over the index, so a contact has none
WINDOW_RADIANS = 2.5  # of the gradient's mean wave, which comes to about twice the depth
NARROWEST_WINDOW = 7  # cells; fewer leave too few readings for the unknowns and their errors
WIDEST_GRID_WINDOW = 41  # cells; a wider default would hold several sources
WIDEST_PROFILE_WINDOW = 201  # profiles are sampled more finely
LEAST_VOTES = 0.25  # of the strip of windows that see a line source
LINES_IN_A_WINDOW = 2  # spacings; a narrower window may hold only what the gridder made up (Reid and others 2014)
ROUND_A_SOURCE = 8  # solutions
FALLING = 0.93  # of the depth, at the lower height
IDEAL = 0.08  # of the depth; a body of some size leaves a greater error
LOWER = 0.25  # of the height that a survey's lines ask for; so wide a window bears the gridder's detail
MIDDLE = 0.67  # of a solution's depth; with a shallower one over it, it is the middle of that one's body
HIGHER, WIDER, LENIENCE = (1, 1.5, 2.25), (0.75, 1, 1.4), 2.5  # of a second look, against the first


def box_sum(values: Array, width: int, first_axis: int = 0) -> Array:
    """Return the sums over every whole window `width` cells wide, along the axes from `first_axis` on.

    They are made by doubling, which unlike running sums loses no digits beside a strong anomaly.
    """
    for axis in range(first_axis, values.ndim):
        span, length, start = values.swapaxes(axis, 0), 1, 0
        count, parts = len(span) - width + 1, []
        while length <= width:
            if width & length:
                parts.append(span[start : start + count])
                start += length
            if 2 * length <= width:
                span = span[:-length] + span[length:]
            length *= 2
        values = sum(parts[1:], parts[0]).swapaxes(axis, 0)
    return values


@dataclass
class _Windows:
    samples: Samples
    value: Array
    gradient: list[Array]
    index: float | None  # of the differentiated field
    limits: tuple[int, int]
    width: int
    height: float
    threshold: float

    def solve(self, corner: tuple[int, ...]) -> Solutions:
        ndim, width, half = self.samples.ndim, self.width, self.width // 2
        length = TILE if ndim == 2 else TILE**2
        cells = tuple(slice(c * length, (c + 1) * length + width - 1) for c in corner)
        known = self.samples.known[cells]
        parts = [np.where(known, part[cells], 0).astype(float) for part in (*self.gradient, self.value)]
        count = box_sum(known.astype(np.float32), width).astype(float)
        centres = tuple(slice(half, half + size) for size in count.shape)
        whole = known[centres] & (count >= LEAST_KNOWN * width**ndim)
        amplitude = np.sqrt(sum(part * part for part in parts[:-1]))
        strong = amplitude[centres] > np.maximum(box_sum(amplitude, width) / np.maximum(count, 1), self.threshold)
        chosen = np.nonzero(whole & strong)
        log.rejected(tr("window on a gap"), np.count_nonzero(~whole))
        log.rejected(tr("no anomaly above the noise in the window"), np.count_nonzero(whole & ~strong))
        if not chosen[0].size:
            return Solutions.none(ndim)

        lattice = np.indices(known.shape, sparse=True)
        ground = [sum(step * i for step, i in zip(self.samples.steps[:, axis], lattice)) for axis in range(ndim)]
        side = np.asarray(sum(x * g for x, g in zip(ground, parts)))
        level = parts[-1].sum() / known.sum()
        value = (parts[-1] - level) * known
        columns = [*parts[:-1], -value, side] if self.index is None else [*parts[:-1], side + self.index * value]
        centre = self.samples.to_ground(np.stack(chosen, axis=1) + half)
        gram, means = self._sums(columns, chosen, count[chosen], centre)
        independent = homogeneity.independent_readings(width, self.samples.spacing, self.height, ndim)
        fit = homogeneity.solve(gram, ndim, independent - 1, self.limits)

        with np.errstate(all="ignore"):
            index = fit.index if self.index is None else np.full(len(centre), self.index)
            unknowns = [*fit.offset.T, fit.depth, index][: len(means) - 1]
            constant = means[-1] - sum(mean * unknown for mean, unknown in zip(means, unknowns))
            base = np.where(np.abs(index) > LEAST_INDEX_FOR_BASE, constant / index + level, np.nan)
        origin = self.samples.to_ground(np.array([part.start for part in cells]))
        return Solutions(
            origin + centre + fit.offset,
            depth=fit.depth,
            depth_err=fit.depth_err,
            fit_err=fit.fit_err,
            si=index,
            strike=fit.strike,
            base=base,
            position_err=fit.position_err,
            off_centre=np.abs(self.samples.to_index(fit.offset)).max(axis=1),
        )

    def _sums(
        self, columns: list[Array], chosen: tuple[Array, ...], count: Array, centre: Array
    ) -> tuple[Array, Array]:
        gram = np.empty((len(columns), len(columns), len(count)))
        first, second = np.array(list(combinations_with_replacement(range(len(columns)), 2))).T
        terms = chain((columns[i] * columns[j] for i, j in zip(first, second)), columns)
        if len(chosen) == 1:  # a profile's all fit the cache together
            sums = box_sum(np.array(list(terms)), self.width, 1)[:, chosen[0]]
        else:
            sums = np.array([box_sum(term, self.width)[chosen] for term in terms])
        gram[first, second] = gram[second, first] = sums[: len(first)]
        means = sums[len(first) :] / count
        gram -= means[:, None] * means * count  # solving for a constant is the same as centring every column
        for axis, offset in enumerate(centre.T):  # from the tile's corner to each window's centre
            gram[-1] -= offset * gram[axis]
            gram[:, -1] -= offset * gram[:, axis]
            means[-1] -= offset * means[axis]
        return gram, means


def default_order(structural_index: float | None) -> int:
    """Return the order of vertical derivative to work on: 1 to solve for the index, or for gravity's contact."""
    return int(structural_index is None or structural_index < 0)


def _default_window(field: Field, order: int, height: float) -> int:
    """About twice the depth that the gradient's mean wavenumber points to."""
    samples, rings = field.pilot.samples, radial_power(field.pilot)
    signal = np.maximum(rings.power - field.noise**2, 0) * rings.count
    weight = signal * (rings.k * samples.spacing) ** (2 * order + 2) * np.exp(-2 * rings.k * height) + 1e-300
    wavenumber = float(weight @ rings.k / weight.sum())
    widest = WIDEST_GRID_WINDOW if field.ndim == 2 else WIDEST_PROFILE_WINDOW
    cells = int(min(max((WINDOW_RADIANS + order) / wavenumber / samples.spacing, NARROWEST_WINDOW), widest))
    cells = max(cells, int(np.ceil(LINES_IN_A_WINDOW * samples.resolution / samples.spacing)))
    return max(min(cells, min(samples.shape) // 3), 5) | 1


def moving_window(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    continuation: float | None = None,
    structural_index: float | None = None,
    window: int | None = None,
    order: int | None = None,
    depth_tolerance: float = 15,
    position_tolerance: float = 20,
    thin: bool = True,
) -> Findings:
    """Return Euler solutions from a moving window, by least squares (Thompson 1982; Reid and others 1990).

        (x - x0) fx + (y - y0) fy + (z - z0) fz = -N (f - B)

    With no `structural_index`, N is solved for on a vertical derivative (Hsu 2002). `window` is in cells, the
    tolerances in per cent of the depth, and lengths in metres. `base` is B, in the field's unit.
    """
    samples, is_unaided = field.samples, continuation is None and window is None
    if order is None:
        log.chose("ORDER", order := default_order(structural_index))
    lower = None
    if continuation is None:
        quiet = quiet_height(field, order + 1, NOISE_SHARE)
        continuation = max(quiet, rounded(lowest_height(samples)))
        if structural_index is None and quiet < continuation / 2:
            lower = max(quiet, rounded(LOWER * continuation))
        else:
            log.chose("CONTINUATION", continuation)
    if window is None:
        log.chose("WINDOW", window := _default_window(field, order, continuation))
    elif window % 2 == 0:
        log.note(tr("A window needs a middle cell, so {window} cells were used.", window=(window := window + 1)))
    if window > min(samples.shape):
        raise InputError(
            tr(
                "The data ({size} samples) are smaller than the window ({window}). Use a smaller WINDOW.",
                size=" × ".join(map(str, samples.shape[::-1])),
                window=window,
            )
        )
    search = _Search(field, field_type, structural_index, order, (depth_tolerance, position_tolerance), thin)
    with progress.stage(0, 1 if lower is None else 0.5):
        findings = search.at(continuation, window)
    if lower is not None:
        log.note(
            tr("Each source was solved {low:g} or {high:g} m up (the height field).", low=lower, high=continuation)
        )
        with progress.stage(0.5, 1), log.muted():
            findings.solutions = search.at_their_tops(findings.solutions, lower, window)
    if is_unaided and field.ndim == 1 and not len(findings.solutions):
        findings.solutions = search.second_look(continuation, window)
    findings.solutions["window"] = window
    return findings


@dataclass
class _Search:
    field: Field
    field_type: int
    structural_index: float | None
    order: int
    tolerances: tuple[float, float]  # of depth and of position, in per cent
    thin: bool

    def at(self, height: float, window: int) -> Findings:
        field, samples, order = self.field, self.field.samples, self.order
        with progress.stage(0, 0.3):
            value, gradient = field.derivative(order, height=height), field.gradient(order, height)
        threshold = screening.detection_limit(field, order + 1, height, gradient[-1])
        index = None if self.structural_index is None else self.structural_index + order
        limits = index_range(self.field_type, order)
        windows = _Windows(samples, value, gradient, index, limits, window, height, threshold)
        length = TILE if field.ndim == 2 else TILE**2
        corners = list(product(*(range((size - window) // length + 1) for size in samples.shape)))

        def on_tile(corner: tuple[int, ...]) -> tuple[Solutions, Counter[str]]:
            """Screened at once, since most windows fail and all of them together would not fit in memory."""
            with log.muted() as tile_log:
                found = windows.solve(corner)
                if len(found):
                    found = found.with_columns(depth=found["depth"] - height, si=found["si"] - order, height=height)
                    found = screening.plausible(found, samples, self.field_type if index is None else None)
                    found = _accepted(found, window, *self.tolerances)
            return found.without("fit_err", "position_err", "off_centre"), tile_log.rejections

        with progress.stage(0.3, 0.9):
            tiles = threads.in_parallel(corners, on_tile)
        for _, rejections in tiles:
            log.current().rejections.update(rejections)
        found = Solutions.joined([solutions for solutions, _ in tiles], field.ndim)
        del tiles
        if len(found):
            found = _best_of_each_cluster(found, field, window) if self.thin else found
            found = screening.clear_of_gaps(found, samples)
            if order:
                found["base"] = np.nan  # a derivative's level says nothing of the field's
        curves = {tr("Horizontal derivative"): gradient[0], tr("Vertical derivative"): gradient[-1]}
        return Findings(found, curves if field.ndim == 1 else {})

    def at_their_tops(self, high: Solutions, lower: float, window: int) -> Solutions:
        """From higher up, a body of some size looks compact and deep. So solutions that fall give way to `lower` ones.

        Under lines an ideal source falls too, by the gridder's doing. So one that fits well from higher up stays.
        """
        if not len(high) or not len(low := self.at(lower, window).solutions):
            return high
        distance, near = nearest.several(high.position, low.position, ROUND_A_SOURCE)
        is_near = distance <= (high["depth"] + high["height"])[:, None]
        shallower = is_near & (low["depth"][near] < FALLING * high["depth"][:, None])
        falls = 2 * shallower.sum(axis=1) > is_near.sum(axis=1)
        distance, near = nearest.several(high.position, high.position, ROUND_A_SOURCE)
        fits = high["depth_err"] < IDEAL * high["depth"]
        falls &= ~np.any(fits[near] & (distance <= high["depth"][:, None]), axis=1)
        away, above = nearest.one(low.position, high.position)
        replaces = falls[above] & (away <= (high["depth"] + high["height"])[above])
        tops = finite_bodies.as_sheets(low.take(replaces), self.field_type, self.order)
        return Solutions.joined([high.take(~falls), tops], self.field.ndim)

    def second_look(self, height: float, window: int) -> Solutions:
        """Under heavy noise the depth turns on the height and the window, so its error is its spread over several."""
        samples = self.field.samples
        lenient = replace(self, tolerances=(LENIENCE * self.tolerances[0], LENIENCE * self.tolerances[1]), thin=True)
        widths = sorted({min(int(window * wider), samples.shape[0] - 1) | 1 for wider in WIDER})
        settings = list(product([max(height, samples.spacing) * higher for higher in HIGHER], widths))
        with log.muted():
            trials = progress.each(settings, lambda setting: lenient.at(*setting).solutions)
        found = Solutions.joined(trials, 1)
        if not len(found):
            return found
        trial = np.repeat(np.arange(len(trials)), [len(one) for one in trials])
        # Shallowest first, since windows over the middle of a wide body lie deeper than those over its edges.
        cores = spread_out(found.position, np.full(len(found), window * samples.spacing / 3), found["depth"])
        group = nearest.one(found.position, found.position[cores])[1]
        members = [np.flatnonzero(group == number) for number in range(len(cores))]
        pooled = [_pooled(found.take(own)) for own in members if len(set(trial[own])) >= len(trials) / 3]
        found = Solutions.joined([one for one in pooled if one["depth_err"] < one["depth"]], 1)
        is_over = np.abs(found.position - found.position.T) < found["depth"][:, None]
        found = found.take(~np.any(is_over & (found["depth"] < MIDDLE * found["depth"][:, None]), axis=1))
        if len(found):
            log.warn(
                tr(
                    "The data are too noisy for any window to meet the tolerances. These depths are medians over "
                    "{count} heights and windows, with their spread as the error, and are marked poor.",
                    count=len(trials),
                )
            )
        return found


def _pooled(found: Solutions) -> Solutions:
    medians = {name: float(np.median(column)) for name, column in found.columns.items()}
    medians["depth_err"] = np.hypot(medians["depth_err"], found["depth"].std())
    return Solutions(np.median(found.position, axis=0)[None], **medians, quality=POOR)


def _accepted(found: Solutions, window: int, depth_tolerance: float, position_tolerance: float) -> Solutions:
    depth, doubt = found["depth"], max(LARGEST_DOUBT, depth_tolerance / 50)
    is_sure = (100 * found["fit_err"] <= depth_tolerance * depth) & (found["depth_err"] <= doubt * depth)
    return found.passing_all(
        {
            tr("outside its window"): found["off_centre"] <= window / 2,
            tr("depth error too large"): is_sure,
            tr("position error too large"): 100 * found["position_err"] <= position_tolerance * depth,
        }
    )


def _best_of_each_cluster(found: Solutions, field: Field, window: int) -> Solutions:
    """Many windows see one source. Keep the best in each patch that enough of them point to; the rest is spray."""
    if not len(found):
        return found
    samples, size = field.samples, max(window // 4, 2)
    patch = np.maximum(np.floor((samples.to_index(found.position) + field.origin + 0.5) / size), 0).astype(np.intp)
    number = np.ravel_multi_index(tuple(patch.T), patch.max(axis=0) + 1)
    ranked = np.lexsort((found["depth_err"] / found["depth"], number))
    edges = run_edges(number[ranked])
    first, votes = edges[:-1], edges[1:] - edges[:-1]
    # A line source draws on a strip of windows, a compact one on an area of them.
    enough = votes >= (max(LEAST_VOTES * size * window, 4) if samples.ndim == 2 else max(window // 5, 2))
    log.rejected(tr("too few windows agree"), votes[~enough].sum())
    log.rejected(tr("repeats a better solution"), (votes[enough] - 1).sum())
    return found.take(ranked[first[enough]])
