"""Runs the single methods for automatic depth: to seed its sources, and to say which of them agree with it."""

from __future__ import annotations

from functools import partial
from typing import Callable

import numpy as np
from scipy import spatial

from ...runtime import progress, threads
from ..core import log
from ..core.findings import Findings
from ..core.solutions import GRAVITY, Solutions
from ..estimators import analytic, dexp, located, ridges
from ..estimators.common import height_choice
from ..estimators.common.continued import ContinuedField
from ..estimators.comparison import AGREEING_DEPTH
from ..fourier.field import Field
from ..numerics.arrays import Array

SEEDS_ONLY = "ratio"  # assumes a dike, so it finds sources well and says little of their depth
SIDE_BY_SIDE = 2_000_000  # cells in all, of the heights that are worked at once; more would take much memory
ASSUME_INDEX = ("spi", SEEDS_ONLY)


def gather(field: Field, field_type: int, continuation: float | None) -> dict[str, Solutions]:
    """Return each single method's steadiest solutions, by its id, with depths in metres below the sensor.

    A method's own algorithm may give others: it goes on to a body's top, or to a higher order.
    """
    first = analytic.base_order(field_type)
    methods: dict[str, height_choice.Method] = {
        "locatedeuler": located.LocatedEuler(field_type, 1),
        "aneul": analytic.aneul_method(field_type),
        "spi": analytic.spi_method(field_type),
        "ispi": analytic.ispi_method(field_type),
        "elw": located.EnhancedLocalWavenumber(field_type, first),
        SEEDS_ONLY: analytic.ratio_method(1 - (field_type == GRAVITY), first),
    }

    def at_height(height: float) -> list[Solutions]:
        level = ContinuedField(field, height)  # its derivatives serve every method
        with log.muted():
            return [height_choice.at_height(level, method) for method in methods.values()]

    multiscale: dict[str, Callable[..., Findings]] = {"autodexp": partial(dexp.automatic, order=2 + first)}
    if field.ndim == 1:
        multiscale.update(multiridge=ridges.multiridge, cwt=ridges.meeting_maxima)

    def over_heights(method: Callable[..., Findings]) -> list[Solutions]:
        with log.muted():
            return [method(field, field_type=field_type, continuation=continuation).solutions]

    heights = height_choice.heights(field) if continuation is None else [continuation]
    jobs = [partial(over_heights, method) for method in multiscale.values()] + [partial(at_height, h) for h in heights]
    side_by_side = field.ndim == 2 and field.samples.values.size * threads.WORKERS <= SIDE_BY_SIDE
    done = (threads.in_parallel if side_by_side else progress.each)(jobs, lambda job: job())
    with log.muted():
        trials = zip(methods, zip(*done[len(multiscale) :]))
        found = {name: height_choice.choose(list(answers), field) for name, answers in trials}
    found.update({name: answers for name, (answers,) in zip(multiscale, done)})
    if len(extremes := found["autodexp"]):
        extremes["height"] = extremes["depth"]
    for name, answers in found.items():
        answers["method"] = name
    return found


def agreement(sources: Solutions, found: dict[str, Solutions], contact: Array) -> tuple[Array, Array]:
    """Return how many methods, and which, put a solution at each source and at its depth. Both are (sources,).

    `contact` marks the sources for which SPI counts, as it assumes a contact.
    """
    names: list[list[str]] = [[] for _ in range(len(sources))]
    for name, answers in found.items():
        if name == SEEDS_ONLY or not len(answers) or not len(sources):
            continue
        # Along a dike, two methods' points need not fall on the same spot.
        reach = sources["depth"] * np.where(np.isnan(sources["strike"]), 0.6, 1.0)
        for source, near in enumerate(spatial.cKDTree(answers.position).query_ball_point(sources.position, reach)):
            close = np.abs(answers["depth"][near] / sources["depth"][source] - 1) <= AGREEING_DEPTH
            if close.any() and (name != "spi" or contact[source]):
                names[source].append(name)
    return np.array([len(agreeing) for agreeing in names], int), np.array(
        [",".join(agreeing) for agreeing in names], object
    )
