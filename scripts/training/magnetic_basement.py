"""Fits the magnetic basement's regressions."""

from __future__ import annotations

import numpy as np
import stages
from curriculum import FOR_POOLS, FOR_TOPS
from examples import Examples
from stages import POOL_JITTER, REVISION_STEPS, Rows, Simulations

from plumbline.processing_provider.geophysics.autodepth.regression import Regression
from plumbline.processing_provider.geophysics.basement import magnetic
from plumbline.processing_provider.geophysics.core.solutions import Solutions

STEPS, JITTER, DECAY = 8000, 0.25, 2.0  # the wide windows of a survey's nodes are much alike, and soon learnt by heart
STORED = [one for stage in (magnetic.GUESS, magnetic.TOP, magnetic.POOL) for one in stage.values()]


def _pool_rows(number: int, survey: Examples, rough: Regression, top: Regression) -> Rows:
    found = magnetic.local(survey.spectra, survey.places, rough, top)
    measured, centre, width = magnetic.surroundings(magnetic.nodes_of(survey.samples), found)
    chosen = found["chosen"]
    found = found.with_columns(depth=centre).take(chosen)
    measured = {name: values[chosen] for name, values in measured.items()}
    return Rows(number, measured, found, width[chosen], lambda _: np.arange(len(found)))


def surface_of(fitted: dict[str, Regression], kind: str, survey: Examples) -> Solutions:
    """Return the nodes that lie on the data, with their pooled depths."""
    nodes = magnetic.nodes_of(survey.samples)
    found = magnetic.local(survey.spectra, survey.places, fitted[f"{kind} guess"], fitted[f"{kind} top"])
    measured, centre, width = magnetic.surroundings(nodes, found)
    return fitted[f"{kind} pool"](measured, width).applied_to(found, centre).take(survey.samples.known[nodes.cells])


def calibrated(simulations: Simulations, kind: str) -> dict[str, Regression]:
    """Return the regressions for "grid" or "profile", by name."""
    surveys = [one for seed in simulations.surveys(f"{kind} nodes", *FOR_TOPS) for one in seed]
    rough, top = stages.for_tops(magnetic, surveys, STEPS, JITTER, DECAY)
    whole = enumerate(simulations.surveys(f"{kind} nodes", *FOR_POOLS))
    rows = [_pool_rows(number, one, rough, top) for number, seed in whole for one in seed]
    pool = stages.revision_of(rows, REVISION_STEPS // 2, POOL_JITTER)
    return {f"{kind} guess": rough, f"{kind} top": top, f"{kind} pool": pool}
