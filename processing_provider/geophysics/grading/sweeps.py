"""Runs a method again at other heights, windows and indices, so that a report can show what each choice does."""

from __future__ import annotations

from dataclasses import replace
from itertools import product
from typing import Callable

import numpy as np

from ...runtime import progress
from ...runtime.translation import tr
from ..core import log
from ..core.findings import Chart, source_names
from ..core.solutions import Solutions, index_range
from ..estimators.common import height_choice
from ..fourier.field import Field
from ..numerics.arrays import Array

Solve = Callable[..., Solutions]  # takes a field, and keywords that replace the user's
WIDEST = {1: 20_000, 2: 400}  # samples along an axis; more would take long, and show no more
TRACKED_SOURCES = 6  # more curves than this cannot be told apart
WINDOWS = (0.6, 1.0, 1.6)  # times that of the run


def _part(field: Field, found: Solutions) -> tuple[Field, Array]:
    """Return the field, or a part of a large one round its middlemost solution, and where in it that part starts."""
    samples, widest = field.samples, WIDEST[field.ndim]
    if max(samples.shape) <= widest:
        return field, np.zeros(field.ndim)
    cells = samples.to_index(found.position)
    middle = cells[np.abs(cells - np.array(samples.shape) / 2).sum(axis=1).argmin()]
    start = np.clip(middle.astype(int) - widest // 2, 0, np.maximum(np.array(samples.shape) - widest, 0))
    part = Field(replace(samples, values=samples.values[tuple(slice(first, first + widest) for first in start)]))
    part.allow_for_noise(field.noise)
    return part, samples.to_ground(start)


def against_height(solve: Solve, field: Field, found: Solutions) -> list[Chart]:
    """Return charts of the error, the depth and any solved index that each continuation height gives.

    They follow the surest of the solutions that were `found`, of which there must be some.
    """
    part, corner = _part(field, found)
    heights = np.array(height_choice.heights(part))

    def at(height: float) -> Solutions:
        with log.muted():
            return solve(part, continuation=height)

    trials = progress.each(heights.tolist(), at)
    found = found.moved_to(found.position - corner)
    cells = part.samples.to_index(found.position)
    found = found.take(np.all((cells >= 0) & (cells < part.samples.shape), axis=1))
    best = found.take(np.argsort(found["depth_err"] / found["depth"], kind="stable")[:TRACKED_SOURCES])
    names = source_names(best.position + corner + field.samples.to_ground(field.origin))
    partners = [height_choice.counterparts(best, trial) for trial in trials]

    def chart(title: str, label: str, value: Callable[[Solutions], Array]) -> Chart:
        table = np.array([np.append(value(trial), np.nan)[partner] for trial, partner in zip(trials, partners)])
        curves = [(name, heights, track) for name, track in zip(names, table.T)]
        usual = np.array([np.median(value(trial)) if len(trial) else np.nan for trial in trials])
        curves.append((tr("Median of all"), heights, usual))
        return Chart(title, tr("Continuation height (m)"), label, curves, logarithmic=True)

    charts = [
        chart(
            tr("Depth error against continuation height"),
            tr("Expected error (% of the depth)"),
            lambda trial: 100 * trial["depth_err"] / trial["depth"],
        ),
        chart(tr("Depth against continuation height"), tr("Depth below the sensor (m)"), lambda trial: trial["depth"]),
    ]
    if len(np.unique(np.concatenate([trial["si"] for trial in trials]))) > 1:
        charts.append(chart(tr("Index against continuation height"), tr("Structural index"), lambda trial: trial["si"]))
    return charts


def windows_and_indices(
    solve: Solve, field: Field, found: Solutions, field_type: int
) -> dict[tuple[float, int], Solutions]:
    """Return every accepted solution of moving-window Euler, for each whole index and a few windows in cells.

    Those of a grid are in metres from the middle of the part that was solved.
    """
    (part, corner), height = _part(field, found), float(np.median(found["height"]))
    samples, (lowest, highest) = part.samples, index_range(field_type)
    shift = corner if field.ndim == 1 else -samples.to_ground((np.array(samples.shape) - 1) / 2)
    windows = {min(max(int(np.median(found["window"]) * share), 3), min(samples.shape) - 1) | 1 for share in WINDOWS}
    settings = list(product(np.arange(lowest, highest + field.ndim - 1.0).tolist(), sorted(windows)))

    def at(setting: tuple[float, int]) -> Solutions:
        with log.muted():
            own = solve(part, structural_index=setting[0], window=setting[1], continuation=height, thin=False)
        return own.moved_to(own.position + shift)

    return dict(zip(settings, progress.each(settings, at)))
