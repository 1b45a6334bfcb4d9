"""Fits a Regression by Adam (Kingma and Ba 2015): pinball loss for the quantiles, log loss for the chances."""

from __future__ import annotations

import headless  # noqa: F401
import numpy as np
from scipy import special

from plumbline.processing_provider.geophysics.autodepth.regression import Regression
from plumbline.processing_provider.geophysics.numerics.arrays import Array

BATCH = 256
RATE, DECAY = 3e-3, 0.5
CHANCE_WEIGHT = 0.15  # of each log loss, against the median's
LEAST_VARIANCE = 1.0  # of a direction of the standardised features; fainter ones are not blown up
HELD, NARROWEST = 0.9, 0.2  # shares of the intervals
MARGINS = np.linspace(0, 0.2, 41)  # in ln depth
JITTER = 0.18  # added to the whitened features, so that a survey cannot be learnt by heart


def _whitening(features: Array) -> Array:
    """As a first layer. Neighbouring bands are so alike that plain descent would crawl."""
    mean, spread = features.mean(axis=0, dtype=float), features.std(axis=0, dtype=float) + 1e-3
    standard = (features[:: 1 + len(features) // 50_000] - mean) / spread
    variances, directions = np.linalg.eigh(standard.T @ standard / len(standard))
    matrix = directions / np.sqrt(variances + LEAST_VARIANCE) / spread[:, None]
    return np.vstack([matrix, -mean @ matrix]).astype(np.float32)


def loss_gradient(outputs: Array, target: Array, answers: Array, floor: Array) -> Array:
    """The loss's gradient. NaN in `target` or `answers` leaves that part out.

    A quantile below the `floor` will be raised to it, so it costs nothing where the target is there too (Powell 1986).
    """
    upstream, reach = np.zeros_like(outputs), np.exp(np.minimum(outputs[:, 1:3], 1))
    miss = target - outputs[:, 0]
    # Each miss counts against the interval's width, so that the sure cases are made sharp too.
    weight = np.isfinite(target) * np.sqrt(0.5 / reach.sum(axis=1))
    low, middle, high = ((outputs[:, 0] + side >= floor) | (target > floor) for side in (-reach[:, 0], 0, reach[:, 1]))
    upstream[:, 0] = -0.5 * np.sign(np.nan_to_num(miss)) * weight * middle
    upstream[:, 1] = 2 * (0.05 - (miss < -reach[:, 0])) * reach[:, 0] * weight * low
    upstream[:, 2] = 2 * (0.05 - (miss > reach[:, 1])) * reach[:, 1] * weight * high
    upstream[:, 1:3] *= (outputs[:, 1:3] < 1) | (upstream[:, 1:3] > 0)  # a side at its cap would run away
    upstream[:, 3:] = CHANCE_WEIGHT * np.nan_to_num(special.expit(outputs[:, 3:]) - answers)
    return upstream


def fit(
    features: Array,
    target: Array,
    answers: Array,
    weight: Array,
    widths: tuple[int, int],
    steps: int,
    jitter: float = JITTER,
    decay: float = DECAY,
    floor: Array | None = None,
) -> Regression:
    """Rows are drawn in proportion to `weight`. `answers` are (rows, questions) of 0, 1 or NaN.

    No `target` lies below its `floor`.
    """
    floor = np.full(len(target), -np.inf) if floor is None else floor
    draw, first = np.random.default_rng(0), _whitening(features)
    inputs = features.astype(np.float32) @ first[:-1] + first[-1]
    sizes = [inputs.shape[1], *widths, 3 + answers.shape[1]]
    layers = [draw.normal(0, a**-0.5, (a + 1, b)).astype(np.float32) for a, b in zip(sizes, sizes[1:])]
    layers[-1] *= 0.1
    layers[-1][-1, 1:3] = -1
    momenta, squares = [np.zeros_like(layer) for layer in layers], [np.zeros_like(layer) for layer in layers]
    noise = draw.standard_normal((20_000, inputs.shape[1]), np.float32)
    batches = draw.choice(len(inputs), (steps, BATCH), p=weight / weight.sum())
    for step, rows in enumerate(batches, 1):
        values = [inputs[rows] + jitter * noise[draw.integers(len(noise), size=BATCH)]]
        for layer in layers[:-1]:
            values.append(np.maximum(values[-1] @ layer[:-1] + layer[-1], 0))
        outputs = values[-1] @ layers[-1][:-1] + layers[-1][-1]
        upstream = loss_gradient(outputs, target[rows], answers[rows], floor[rows]) / BATCH
        rate = RATE * min(step / 200, 1 - step / steps)
        for layer, before, momentum, square in reversed(list(zip(layers, values, momenta, squares))):
            gradient = np.vstack([before.T @ upstream, upstream.sum(axis=0)])
            upstream = (upstream @ layer[:-1].T) * (before > 0)
            momentum += 0.1 * (gradient - momentum)
            square += 0.01 * (gradient**2 - square)
            layer[:-1] *= 1 - rate * decay
            layer -= rate * momentum / (np.sqrt(square) + 1e-8)
    folded = first @ layers[0][:-1]
    folded[-1] += layers[0][-1]
    return Regression([folded, *layers[1:]])


def widened(below: Array, above: Array, miss: Array) -> tuple[float, float]:
    """The factor and the margin with which intervals hold nine in ten (Romano, Patterson and Candès 2019).

    `below` and `above` are their two sides, and `miss` is the truth less the estimate. The narrowest intervals are
    partly so by luck, so the margin is the least with which they too hold nine in ten.
    """
    side, width = np.where(miss > 0, above, below), below + above
    narrow = width <= np.quantile(width, NARROWEST)
    for margin in MARGINS.tolist():
        needed = (np.abs(miss) - margin) / side
        factor = float(np.quantile(needed, HELD))
        if np.mean(needed[narrow] <= factor) >= HELD:
            break
    return factor, margin
