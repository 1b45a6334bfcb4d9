"""Finds the best body of each shape under a window, while it learns the noise from what the best of them leaves."""

from __future__ import annotations

import numpy as np
from scipy import linalg

from ..forward.mainfield import MainField
from ..numerics.arrays import Array
from .fitting import DIP, DIRECTION, DISTANCE, EXTENT, LENGTH, RAKE, THICKNESS, BodyModel, Fit, Known
from .host import Host
from .shapes import ELLIPSOID, PIPE
from .windows import Window

TRIED, STARTS = 120, 4  # random bodies, and the best of them from which a search sets out
PATTERNS = 20  # of those bodies' fields, that stand for the anomaly until it has been fitted
FINALISTS, HOPELESS = 3, 40.0  # models; and ln evidence below the best


def _random_bodies(model: BodyModel, generator: np.random.Generator) -> Array:
    """Return geometries of about the anomaly's size, which mostly strike along it."""
    axes = model.window.anomaly.axes / model.window.size
    stretch, geometry = float(np.linalg.norm(axes[:, 1])), np.zeros((TRIED, 9))
    geometry[:, :DISTANCE] = generator.normal(0, 0.2, (TRIED, 2))
    geometry[:, DISTANCE] = generator.uniform(-1.8, 0.3, TRIED)
    geometry[:, LENGTH] = np.log(1.6 * stretch) + generator.normal(0, 0.35, TRIED)
    geometry[:, THICKNESS] = np.minimum(generator.uniform(-2.5, 0.6, TRIED), geometry[:, LENGTH] - 0.2)
    geometry[:, EXTENT] = generator.uniform(-0.5, 1.5, TRIED)
    geometry[:, DIP] = np.radians(generator.uniform(20, 90, TRIED))
    sides = np.pi * generator.integers(2, size=TRIED) + generator.normal(0, min(0.25 / (stretch - 0.99), 2), TRIED)
    geometry[:, DIRECTION] = np.arctan2(*axes[:, 0]) + sides
    return np.clip(geometry, model.low, model.high)


def _as_shape(fit: Fit, shape: int) -> Array:
    """Return a geometry of another shape that is much like a fitted body."""
    geometry = fit.geometry.copy()
    if fit.model.shape == PIPE:
        geometry[THICKNESS] = geometry[LENGTH] - 0.3
    if shape == fit.model.shape:
        return fit.geometry
    if shape == ELLIPSOID:
        geometry[LENGTH:DIP] += 0.25
    elif shape == PIPE:
        geometry[LENGTH] -= 0.2
    geometry[RAKE] = 0.05
    return geometry


def _evidence(fit: Fit) -> float:
    return fit.evidence


def _best(fits: list[Fit]) -> Fit:
    return max(fits, key=_evidence)


def rival(found: list[Fit]) -> Fit:
    """Return the first fit whose top is level if the first one's is round, or the other way about. Else the first."""
    is_round = found[0].model.shape == ELLIPSOID
    return next((fit for fit in found if (fit.model.shape == ELLIPSOID) != is_round), found[0])


def _learn(host: Host, fit: Fit, steps: int) -> None:
    model = fit.model
    geometry = np.vstack([fit.geometry, model.nudged(fit.geometry)])
    _, sensitivity, _, strength = model.solved(geometry, host.whitening)
    fields = strength[0] @ sensitivity
    host.learn(model.window.values - fields[0], np.vstack([sensitivity[0], fields[1:] - fields[0]]).T, steps)


def _from_scratch(model: BodyModel, host: Host, tried: Array, sensitivity: Array, starts: int) -> list[Fit]:
    cost = np.sum(model.misses(tried, host.whitening, sensitivity) ** 2, axis=1)
    return [model.improved(tried[row], host.whitening, 5) for row in np.argsort(cost)[:starts]]


def fits(
    window: Window, main: MainField | None, known: Known, generator: np.random.Generator
) -> tuple[list[Fit], Host]:
    """Return the fits that remain in the running, the likeliest first, and the noise that they are judged by."""
    host, kinds = Host(window, main), (True, False) if main else (False,)
    models = [BodyModel(window, main, known, shape, kind) for shape in known.shapes for kind in kinds]
    tried = _random_bodies(first := models[0], generator)
    sensitivity = first.sensitivity(first.solids(tried))
    patterns = sensitivity.reshape(-1, len(window.values))
    patterns = linalg.svd(patterns / np.linalg.norm(patterns, axis=1, keepdims=True), False)[2][:PATTERNS]
    host.learn(window.values, patterns.T, 3)

    best = _best(_from_scratch(first, host, tried, sensitivity, STARTS))
    _learn(host, best := first.improved(best.geometry, host.whitening, 8), 3)
    found: list[Fit] = []
    for model in models:
        earlier = [fit for fit in found if fit.model.shape == model.shape] or [_best(found or [best])]
        own = [model.improved(_as_shape(earlier[0], model.shape), host.whitening, 5)]
        if model.shape == first.shape:
            own += _from_scratch(model, host, tried, sensitivity, 2)
        found.append(model.improved(_best(own).geometry, host.whitening, 6))
    _learn(host, _best(found), 3)
    found = sorted((fit.model.improved(fit.geometry, host.whitening, 1) for fit in found), key=_evidence, reverse=True)
    found = [
        fit
        for number, fit in enumerate(found)
        if (number < FINALISTS and fit.evidence > found[0].evidence - HOPELESS) or fit is rival(found)
    ]
    return sorted(
        (fit.model.improved(fit.geometry, host.whitening, 10) for fit in found), key=_evidence, reverse=True
    ), host
