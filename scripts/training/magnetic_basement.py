"""Fits the magnetic basement's regressions on simulated surveys, and stores them in the plugin. It takes 35 minutes.

Usage: scripts/train.sh magnetic_basement [FOLDER]    The folder keeps the simulations, for another run.
"""

from __future__ import annotations

from dataclasses import replace

import covered
import numpy as np
import stages
from examples import Examples
from stages import POOL_JITTER, REVISION_STEPS, Rows, Simulations

from plumbline.processing_provider.geophysics.autodepth import tops
from plumbline.processing_provider.geophysics.autodepth.regression import Regression
from plumbline.processing_provider.geophysics.basement import magnetic
from plumbline.processing_provider.geophysics.core.solutions import MAGNETIC
from plumbline.processing_provider.geophysics.fourier.field import Field

# The tops are fitted on some nodes of each survey, and the pooling on other surveys, whole.
SEEDS = {
    "tops": range(40_000, 41_700),
    "whole": range(50_000, 50_400),
    "airborne tops": range(60_000, 60_900),
    "airborne whole": range(60_900, 61_200),
}
STEPS, JITTER, DECAY = 8000, 0.25, 2.0  # the wide windows of a survey's nodes are much alike, and soon learnt by heart
MOST_PLACES = {"profile": 16, "grid": 60, "airborne": 150}  # of a survey, so that those of a kind count alike
STORED = [one for stage in (magnetic.GUESS, magnetic.TOP, magnetic.POOL) for one in stage.values()]


def _examples(survey: covered.Survey, seed: int, whole: bool, most: int) -> Examples:
    samples, nodes = survey.samples, magnetic.nodes_of(survey.samples)
    places = magnetic.places_at(nodes)
    places["true"], places["weight"] = survey.top[nodes.cells], 1.0
    places["real"] = np.isfinite(places["true"]).astype(float)
    known = np.flatnonzero(samples.known[nodes.cells])
    some = np.random.default_rng(seed).permutation(known)[:most]
    places["chosen"] = np.isin(np.arange(len(places)), some)
    places = places if whole else places.take(some)
    spectra = tops.spectra_at(Field(samples), places.position)
    spectra = replace(spectra, mean=spectra.mean.astype(np.float16), typical=spectra.typical.astype(np.float16))
    return Examples(places, spectra, samples, MAGNETIC)


def _simulated(part: str, seed: int) -> dict[str, list[Examples]]:
    whole = part.endswith("whole")
    if part.startswith("airborne"):
        return {"grid": [_examples(covered.airborne(seed), seed, whole, MOST_PLACES["airborne"])], "profile": []}
    grid, lines = covered.grid(seed)
    lines += [covered.traverse(seed), *(covered.lines(seed, 4) if seed % 3 == 0 else [])]
    surveys = {"grid": [grid], "profile": lines}
    return {kind: [_examples(one, seed, whole, MOST_PLACES[kind]) for one in these] for kind, these in surveys.items()}


def _pool_rows(number: int, survey: Examples, rough: Regression, top: Regression) -> Rows:
    found = magnetic.local(survey.spectra, survey.places, rough, top)
    measured, centre, width = magnetic.surroundings(magnetic.nodes_of(survey.samples), found)
    chosen = found["chosen"]
    found = found.with_columns(depth=centre).take(chosen)
    measured = {name: values[chosen] for name, values in measured.items()}
    return Rows(number, measured, found, width[chosen], lambda _: np.arange(len(found)))


def _calibrated(simulations: Simulations, kind: str) -> dict[str, Regression]:
    surveys = [one for seed in simulations.surveys(kind, "tops", "airborne tops") for one in seed]
    rough, top = stages.for_tops(magnetic, surveys, STEPS, JITTER, DECAY)
    whole = enumerate(simulations.surveys(kind, "whole", "airborne whole"))
    rows = [_pool_rows(number, one, rough, top) for number, seed in whole for one in seed]
    pool = stages.revision_of(rows, "real", REVISION_STEPS // 2, POOL_JITTER)
    return {f"{kind} guess": rough, f"{kind} top": top, f"{kind} pool": pool}


if __name__ == "__main__":
    stages.calibrate(SEEDS, _simulated, _calibrated, STORED)
