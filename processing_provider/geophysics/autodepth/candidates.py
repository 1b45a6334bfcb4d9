"""Runs the single methods for automatic depth: to seed its sources, and to say which of them agree with it."""

from __future__ import annotations

from functools import partial
from typing import Callable

import numpy as np
from scipy import spatial

from ..core import log, progress
from ..core.samples import Array
from ..core.solutions import GRAVITY, Findings, Solutions
from ..estimators import analytic, dexp, located, ridges
from ..estimators.common import height_choice
from ..estimators.common.continued import ContinuedField
from ..estimators.comparison import AGREEING_DEPTH
from ..fourier.field import Field

SEEDS_ONLY = "ratio"  # assumes a dike, so it finds sources well and says little of their depth
ASSUME_INDEX = ("spi", SEEDS_ONLY)


def gather(field: Field, field_type: int, continuation: float | None) -> dict[str, Solutions]:
    """Each method's steadiest solutions. Its own algorithm may go on to a body's top, or to a higher order."""
    first = analytic.base_order(field_type)
    methods: dict[str, height_choice.Method] = {
        "locatedeuler": located.LocatedEuler(field_type, 1),
        "aneul": analytic.aneul_method(field_type),
        "spi": analytic.spi_method(field_type),
        "ispi": analytic.ispi_method(field_type),
        "elw": located.EnhancedLocalWavenumber(field_type),
        SEEDS_ONLY: analytic.ratio_method(1 - (field_type == GRAVITY), first),
    }

    def at_height(height: float) -> list[Solutions]:
        level = ContinuedField(field, height)  # its derivatives serve every method
        with log.muted():
            return [height_choice.at_height(level, method) for method in methods.values()]

    with progress.stage(0, 0.6):
        trials = progress.each(height_choice.heights(field) if continuation is None else [continuation], at_height)
    multiscale: dict[str, Callable[..., Findings]] = {"autodexp": partial(dexp.automatic, order=2 + first)}
    if field.ndim == 1:
        multiscale.update(multiridge=ridges.multiridge, cwt=ridges.wavelet_maxima)
    with progress.stage(0.6, 1), log.muted():
        found = {name: height_choice.choose(list(answers), field) for name, answers in zip(methods, zip(*trials))}
        for name, method in multiscale.items():
            found[name] = method(field, field_type=field_type, continuation=continuation).solutions
    if len(extremes := found["autodexp"]):
        extremes["height"] = extremes["depth"]
    for name, answers in found.items():
        answers["method"] = np.full(len(answers), name, object)
    return found


def agreement(sources: Solutions, found: dict[str, Solutions], contact: Array) -> tuple[Array, Array]:
    """How many methods, and which, put a solution at each source and at its depth. SPI speaks only for contacts."""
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
