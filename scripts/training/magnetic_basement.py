"""Fits the magnetic basement's regressions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import networks
import numpy as np
import stages
from curriculum import FOR_GROUND, FOR_LAST_LOOK, FOR_POOLS, FOR_TOPS
from examples import Examples
from stages import Simulations

from plumbline.processing_provider.geophysics.autodepth.regression import Regression, stacked
from plumbline.processing_provider.geophysics.basement import magnetic
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.numerics.arrays import Array

STEPS, JITTER, DECAY = 8000, 0.25, 2.0  # the wide windows of a survey's nodes are much alike, and soon learnt by heart
POOL_STEPS, POOL_JITTER, POOL_WIDTHS, POOL_DECAY = 12_000, 0.2, (64, 32), 1.2
MOST_ROWS, IN_HILLS = 60, 25  # nodes of a survey
STORED = [one for stage in (magnetic.GUESS, magnetic.TOP, magnetic.POOL) for one in stage.values()]


def _some(number: int, found: Solutions) -> Array:
    """Return the rows of some nodes over rock. Hills give fewer, since the ground's regression mostly follows there."""
    rows = np.random.default_rng(number).permutation(np.flatnonzero(found["chosen"] & np.isfinite(found["true"])))
    return rows[: IN_HILLS if np.isfinite(found["sensor_height"]).any() else MOST_ROWS]


def pool_rows(number: int, survey: Examples, rough: Regression, top: Regression) -> tuple[Array, Array]:
    """Return the pool's features at some of a survey's nodes, and the truth in its units."""
    nodes, found = magnetic.nodes_of(survey.samples), magnetic.local(survey.spectra, survey.places, rough, top)
    around, centre, width = magnetic.surroundings(nodes, found)
    centred, some = found.with_columns(depth=centre), _some(number, found)
    seen = magnetic.patterns(Field(survey.samples), nodes, centred)
    measured = stacked(magnetic.pool_features(survey.spectra, centred, around, seen, some))
    return measured.astype(np.float32), (np.log(found["true"] / centre) / width)[some]


def surface_of(fitted: dict[str, Regression], kind: str, survey: Examples) -> Solutions:
    """Return the nodes that lie on the data, with their pooled depths."""
    nodes = magnetic.nodes_of(survey.samples)
    found = magnetic.local(survey.spectra, survey.places, fitted[f"{kind} guess"], fitted[f"{kind} top"])
    found = magnetic.pooled(Field(survey.samples), nodes, survey.spectra, found, fitted[f"{kind} pool"])
    return found.take(survey.samples.known[nodes.cells])


def over_rock(simulations: Simulations, kind: str, *parts: str) -> Iterator[tuple[int, Examples]]:
    """Yield those surveys of some parts that have magnetic rock, numbered."""
    surveys = (one for seed in simulations.each(f"{kind} nodes", *parts) for one in seed)
    return enumerate(one for one in surveys if len(_some(0, one.places)))


def fit_pool(rows: Iterable[tuple[Array, Array]]) -> Regression:
    """Return the revision of each node by its surroundings, from each survey's `pool_rows`."""
    measured, target = (np.concatenate(column) for column in zip(*rows))
    no_answers, weight = np.empty((len(target), 0)), np.ones(len(target))
    return networks.fit(measured, target, no_answers, weight, POOL_WIDTHS, POOL_STEPS, POOL_JITTER, POOL_DECAY)


def widen(pool: Regression, surfaces: Iterable[Solutions]) -> None:
    """Make the pool's interval hold on the `surface_of` other surveys, which is smoothed and so errs less."""
    found = Solutions.joined([one.take(_some(number, one)) for number, one in enumerate(surfaces)], 2)
    low, middle, high, true = (np.log(found[name]) for name in ("depth_low", "depth", "depth_high", "true"))
    pool.widening, pool.margin = networks.widened(middle - low, high - middle, true - middle)


def calibrated(simulations: Simulations, kind: str) -> dict[str, Regression]:
    """Return the regressions for "grid" or "profile", by name."""
    surveys = [one for seed in simulations.surveys(f"{kind} nodes", *FOR_TOPS) for one in seed]
    rough, top = stages.for_tops(magnetic, surveys, STEPS, JITTER, DECAY)
    pool = fit_pool(pool_rows(*one, rough, top) for one in over_rock(simulations, kind, *FOR_LAST_LOOK))
    fitted = {f"{kind} guess": rough, f"{kind} top": top, f"{kind} pool": pool}
    widen(pool, (surface_of(fitted, kind, one) for _, one in over_rock(simulations, kind, *FOR_POOLS, *FOR_GROUND)))
    return fitted
