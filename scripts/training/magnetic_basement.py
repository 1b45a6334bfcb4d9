"""Fits the magnetic basement's regressions."""

from __future__ import annotations

import numpy as np
import stages
from curriculum import FOR_LAST_LOOK, FOR_TOPS
from examples import Examples
from stages import Rows, Simulations

from plumbline.processing_provider.geophysics.autodepth.regression import Regression, stacked
from plumbline.processing_provider.geophysics.basement import magnetic
from plumbline.processing_provider.geophysics.core.solutions import Solutions

STEPS, JITTER, DECAY = 8000, 0.25, 2.0  # the wide windows of a survey's nodes are much alike, and soon learnt by heart
POOL_STEPS, POOL_JITTER, POOL_WIDTHS, POOL_DECAY, MOST_ROWS = 12_000, 0.2, (64, 32), 1.2, 60
STORED = [one for stage in (magnetic.GUESS, magnetic.TOP, magnetic.POOL) for one in stage.values()]


def _pool_rows(number: int, survey: Examples, rough: Regression, top: Regression) -> Rows:
    found = magnetic.local(survey.spectra, survey.places, rough, top)
    around, centre, width = magnetic.surroundings(magnetic.nodes_of(survey.samples), found)
    chosen = np.random.default_rng(number).permutation(np.flatnonzero(found["chosen"]))[:MOST_ROWS]
    measured = {
        "all": stacked(magnetic.pool_features(survey.spectra, found, around, centre, chosen)).astype(np.float32)
    }
    return Rows(number, measured, found.with_columns(depth=centre).take(chosen), width[chosen], lambda _: slice(None))


def surface_of(fitted: dict[str, Regression], kind: str, survey: Examples) -> Solutions:
    """Return the nodes that lie on the data, with their pooled depths."""
    nodes = magnetic.nodes_of(survey.samples)
    found = magnetic.local(survey.spectra, survey.places, fitted[f"{kind} guess"], fitted[f"{kind} top"])
    return magnetic.pooled(nodes, survey.spectra, found, fitted[f"{kind} pool"]).take(survey.samples.known[nodes.cells])


def fit_pool(simulations: Simulations, kind: str, rough: Regression, top: Regression) -> Regression:
    """Return the revision of each node by its surroundings."""
    whole = enumerate(simulations.each(f"{kind} nodes", *FOR_LAST_LOOK))
    rows = [_pool_rows(number, one, rough, top) for number, seed in whole for one in seed]
    return stages.revision_of(rows, POOL_STEPS, POOL_JITTER, POOL_WIDTHS, POOL_DECAY)


def calibrated(simulations: Simulations, kind: str) -> dict[str, Regression]:
    """Return the regressions for "grid" or "profile", by name."""
    surveys = [one for seed in simulations.surveys(f"{kind} nodes", *FOR_TOPS) for one in seed]
    rough, top = stages.for_tops(magnetic, surveys, STEPS, JITTER, DECAY)
    return {f"{kind} guess": rough, f"{kind} top": top, f"{kind} pool": fit_pool(simulations, kind, rough, top)}
