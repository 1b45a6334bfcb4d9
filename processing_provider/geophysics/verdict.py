"""Weighs the shapes that were fitted to each source, and turns their doubt into one depth and its interval."""

from __future__ import annotations

import numpy as np
from scipy import special

from .fitting import DEPTH_RANGE, REACH, Fitted
from .neighbourhoods import Neighbourhood
from .samples import Array
from .shapes import EXTRA, LOG_DEPTH, OFFSET, SHAPES, SIMPLE, TURN
from .solutions import Solutions

# No body is ideal. These are standard errors of ln depth, set so that intervals hold on scripts/accuracy.py's hard scenes.
MODEL_ERROR = 0.03
PER_MISFIT = 0.6  # for each unit of unexplained over explained amplitude
FINEST_MISFIT = 0.002  # of the anomaly; closer agreement than this says nothing about real rock


def _quantile(weight: Array, mean: Array, spread: Array, share: float) -> Array:
    """Of each source's mixture of normal distributions, by bisection."""
    low, high = np.full(weight.shape[1], -4.0), np.full(weight.shape[1], 4.0)
    for _ in range(24):
        middle = (low + high) / 2
        under = np.sum(weight * special.ndtr((middle - mean) / spread), axis=0) < share
        low, high = np.where(under, middle, low), np.where(under, high, middle)
    return low


def judge(around: Neighbourhood, fits: dict[int, Fitted], noise: float) -> Solutions:
    """`fits` are by shape number. A shape's weight is its prior, times its likelihood, times Occam's factor."""
    numbers, each = np.array(list(fits)), np.arange(len(around.scale))
    shapes = [SHAPES[number] for number in fits]
    misfit, parameters, variance, residual = (
        np.array([getattr(fitted, name) for fitted in fits.values()]) for name in ("misfit", "parameters", "variance", "residual")
    )
    closest = misfit.argmin(axis=0)
    least, total = misfit[closest, each], np.sum(around.problem.data**2, axis=1)
    freedom = np.maximum(around.freedom - 6, 1)
    scatter = np.maximum(least / freedom, 0.5 * noise**2) + FINEST_MISFIT**2 * total / freedom * 10
    as_if_white, scatter = scatter, scatter * around.persistence(residual[closest, each]) ** 1.5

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
    unexplained = np.sqrt(np.maximum(least - 1.2 * freedom * noise**2, 0) / explained)
    log_depth = parameters[..., LOG_DEPTH]
    spread = np.sqrt(np.minimum(variance[..., LOG_DEPTH] * scatter, 1) + MODEL_ERROR**2 + (PER_MISFIT * unexplained) ** 2)
    chosen = parameters[best, each]
    middle = chosen[:, LOG_DEPTH]
    low = np.minimum(_quantile(weight, log_depth, spread, 0.05), middle - MODEL_ERROR)
    high = np.maximum(_quantile(weight, log_depth, spread, 0.95), middle + MODEL_ERROR)
    error = np.sqrt(np.sum(weight * ((log_depth - middle) ** 2 + spread**2), axis=0))

    compact, turn = np.array([shape.compact for shape in shapes])[best], chosen[:, TURN]
    shift, strike = chosen[:, [OFFSET]], np.full(len(each), np.nan)
    if around.centre.shape[1] == 2:
        shift = np.where(compact[:, None], chosen[:, [OFFSET, TURN]], shift * np.stack([np.sin(turn), np.cos(turn)], axis=1))
        strike = np.where(compact, np.nan, (np.degrees(turn) + 90) % 180)
    depth = around.scale * np.exp(middle)
    return Solutions(
        around.centre + shift * around.scale[:, None],
        depth=depth,
        depth_err=depth * error,
        depth_low=around.scale * np.exp(low),
        depth_high=around.scale * np.exp(high),
        si=np.array([shape.apparent_index(row[:, EXTRA]) for shape, row in zip(shapes, parameters)])[best, each],
        strike=strike,
        form=numbers[best],
        extra=chosen[:, EXTRA],
        significance=np.where(around.freedom > 10, explained / scatter, 0),
        lenient=np.where(around.freedom > 10, explained / as_if_white, 0),
        misfit=100 * np.sqrt(least / np.maximum(total, 1e-300)),
        adrift=(np.abs(middle) >= DEPTH_RANGE) | (np.abs(chosen[:, OFFSET]) >= REACH),
        residual=residual[best, each],
    )
