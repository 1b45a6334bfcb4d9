"""Weighs the shapes that were fitted to each source, and turns their doubt into one depth and its interval."""

from __future__ import annotations

from typing import Callable, Protocol

import numpy as np
from scipy import spatial, special

from ....runtime.translation import tr
from ...core import log
from ...core.samples import Samples
from ...core.solutions import Solutions
from ...estimators.common import screening
from ...forward.ideal_sources import EXTRA, LOG_DEPTH, OFFSET, SHAPES, SIMPLE, TURN
from ...numerics.arrays import Array
from ...numerics.nearest import spread_out
from .fitting import DEPTH_RANGE, REACH, Fitted, Problem

FINEST_SPREAD = 1e-3  # in ln depth; keeps the mixture of a perfect fit from being a spike
OTHER_LEVEL = 2.5  # the ratio of depths past which two solutions are not one source
CLOSE_FIT = 10.0  # per cent
SIGNIFICANT = 40.0  # misfit removed, in variances of what is left
Screen = Callable[[Solutions], Array]  # which of some quickly fitted bodies are worth a closer fit


class FittingWindow(Protocol):
    """The window round each source, on a grid or a profile. `scale` is the first guess at its depth."""

    centre: Array
    scale: Array
    problem: Problem
    freedom: Array

    def inflation(self, residual: Array) -> Array:
        """Return the factor by which this residual is worse than independent noise of the same size."""


def _quantile(weight: Array, mean: Array, spread: Array, share: float) -> Array:
    """Of each source's mixture of normal distributions, by bisection."""
    low, high = np.full(weight.shape[1], -4.0), np.full(weight.shape[1], 4.0)
    for _ in range(24):
        middle = (low + high) / 2
        under = np.sum(weight * special.ndtr((middle - mean) / spread), axis=0) < share
        low, high = np.where(under, middle, low), np.where(under, high, middle)
    return low


def weigh_shapes(around: FittingWindow, fits: dict[int, Fitted], noise: float, finest: float) -> Solutions:
    """Return each source as its likeliest shape, with an interval of depth from all the shapes.

    `fits` are by shape number. A shape's weight is its prior, times its likelihood, times Occam's factor (MacKay 1992).
    The interval holds only if one of the shapes is right: `trust` makes the real one. A `noise` of zero says that the
    problem's weights already allow for all that is unexplained.
    """
    numbers, each = np.array(list(fits)), np.arange(len(around.scale))
    shapes = [SHAPES[number] for number in fits]
    misfit, parameters, variance, residual = (
        np.array([getattr(fitted, name) for fitted in fits.values()])
        for name in ("misfit", "parameters", "variance", "residual")
    )
    closest = misfit.argmin(axis=0)
    least, total = misfit[closest, each], np.sum(around.problem.data**2, axis=1)
    freedom = np.maximum(around.freedom - 6, 1)
    scatter = np.maximum(least / freedom, 0.5 * noise**2) + finest**2 * total / freedom
    inflation = around.inflation(residual[closest, each])
    scatter = scatter * inflation

    evidence = np.log([[shape.prior] for shape in shapes]) - (misfit - least) / (2 * scatter)
    for row, shape in enumerate(shapes):
        if shape.form != SIMPLE:
            fitting_part = np.sqrt(2 * np.pi * variance[row, :, EXTRA] * scatter) / (shape.span[1] - shape.span[0])
            evidence[row] += np.log(np.clip(fitting_part, 1e-3, 1))
            # At the end of its range a shape is only a stand-in for a simple one.
            evidence[row] -= np.isin(parameters[row, :, EXTRA], shape.span) * 1.0
    weight = np.exp(evidence - evidence.max(axis=0))
    weight /= weight.sum(axis=0)
    best = weight.argmax(axis=0)

    explained = np.maximum(total - least, 1e-300)
    log_depth = parameters[..., LOG_DEPTH]
    spread = np.sqrt(np.clip(variance[..., LOG_DEPTH] * scatter, FINEST_SPREAD**2, 1))
    chosen = np.asfortranarray(parameters[best, each])  # whole columns, as in ideal_sources.columns
    middle = chosen[:, LOG_DEPTH]
    low, high = (_quantile(weight, log_depth, spread, share) for share in (0.05, 0.95))
    compact, turn = np.array([shape.compact for shape in shapes])[best], chosen[:, TURN]
    shift, strike = chosen[:, [OFFSET]], np.full(len(each), np.nan)
    if around.centre.shape[1] == 2:
        shift = np.where(
            compact[:, None], chosen[:, [OFFSET, TURN]], shift * np.stack([np.sin(turn), np.cos(turn)], axis=1)
        )
        strike = np.where(compact, np.nan, (np.degrees(turn) + 90) % 180)
    depth = around.scale * np.exp(middle)
    return Solutions(
        around.centre + shift * around.scale[:, None],
        depth=depth,
        depth_low=around.scale * np.exp(low),
        depth_high=around.scale * np.exp(high),
        si=np.array([shape.apparent_index(row[:, EXTRA]) for shape, row in zip(shapes, parameters)])[best, each],
        strike=strike,
        form=numbers[best],
        extra=chosen[:, EXTRA],
        significance=np.where(around.freedom > 10, explained / scatter, 0),
        misfit=100 * np.sqrt(least / np.maximum(total, 1e-300)),
        certainty=weight.max(axis=0),
        roughness=inflation,
        over_noise=least / freedom / (noise**2 or 1),
        adrift=(np.abs(middle) >= DEPTH_RANGE) | (np.abs(chosen[:, OFFSET]) >= REACH),
    )


def supported(sources: Solutions, samples: Samples, spacing: float) -> Solutions:
    """Return the sources that the data need, each at least `spacing` depths from a stronger one."""
    sources = sources.passing(
        (sources["depth"] > 0.45 * samples.spacing) & (sources["depth"] < samples.extent / 3), tr("the fit ran away")
    )
    sources = sources.passing(screening.clearance(samples, sources.position) > 0, tr("too near a gap or the border"))
    sources = sources.passing(sources["significance"] >= SIGNIFICANT, tr("not needed to fit the data"))
    depth = sources["depth"]
    kept = spread_out(
        sources.position,
        spacing * depth,
        -sources["significance"],
        lambda one, near: depth[near] > depth[one] / OTHER_LEVEL,
    )
    log.rejected(tr("repeats a better solution"), len(sources) - len(kept))
    return sources.take(kept)


def without_blurs(sources: Solutions) -> Solutions:
    """Return the sources less any deep one that lies among shallow ones and does not fit closely.

    Several shallow sources can pass for one deep one.
    """
    depth, blurred = sources["depth"], np.zeros(len(sources), bool)
    if len(sources):
        near = spatial.cKDTree(sources.position).query_ball_point(sources.position, depth)
        blurred[:] = [depth[others].min() * OTHER_LEVEL < own for own, others in zip(depth, near)]
    return sources.passing(~blurred | (sources["misfit"] < CLOSE_FIT), tr("a blur of shallower sources"))
