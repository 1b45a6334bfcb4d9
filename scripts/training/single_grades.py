"""Fits the regressions that grade the single methods' solutions."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import covered
import examples
import networks
import numpy as np
import scenes
import single_methods
import surveyed
from curriculum import FLOWN_OVER, IDEAL, IDEAL_NOISES
from stages import Simulations

from plumbline.processing_provider.geophysics.autodepth.regression import KINDS, Regression, stacked
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.samples import Samples
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.grading import grades
from plumbline.processing_provider.geophysics.numerics.arrays import Array

SEEDS = {
    "graded grids": range(50_000, 50_800),
    "textbook grids": range(55_000, 55_048),
    "graded profiles": range(60_000, 62_000),
    "textbook profiles": range(65_000, 65_400),
}
STORED = list(grades.GRADER.values())
TRIED = 0.5  # of the methods, on each survey; more surveys teach more than more methods do
GIVEN_INDEX, GIVEN_HEIGHT = 0.4, 0.2  # of the runs
CLEAN_SHARE = 0.3  # of the ideal scenes
ROWS = (4, 12)  # the least and the most that one run counts for
LEAST_ERROR = 0.015  # in ln depth; no survey is known better
FURTHEST = 1.6  # in ln depth; a greater miss is as useless
WIDTHS, STEPS, JITTER, DECAY = (48, 32), 24_000, 0.12, 0.4


@dataclass
class Run:
    """One method's labelled solutions on one survey."""

    found: Solutions
    samples: Samples
    noise: float
    method: str
    field_type: int
    is_given: bool


def _scene(part: str, seed: int, draw: np.random.Generator) -> surveyed.Scene | scenes.Scene:
    ndim, ideal = (2, scenes.grid) if part.endswith("grids") else (1, scenes.profile)
    if part.startswith("textbook"):
        return ideal(scenes.TEXTBOOK, seed, draw.choice([0, 0, 1e-3, 5e-3, 0.02, 0.05]), draw.choice([1, 1, 2, 4]))
    if seed % 4 == 0:
        noise = draw.choice([0, 1e-4] if draw.random() < CLEAN_SHARE else IDEAL_NOISES)
        family = str(draw.choice([one for one in IDEAL if ndim == 2 or one != "line-gridded"]))
        return ideal(family, seed, noise, (1, 2, None)[seed % 3])
    if ndim == 1:
        return covered.with_red_noise(surveyed.profiles(seed, 1)[0], seed)
    is_flown = seed % 8 == 1
    return covered.with_red_noise(
        surveyed.airborne(seed, draw.choice(FLOWN_OVER)) if is_flown else surveyed.grid(seed), seed
    )


def _settings(scene: surveyed.Scene | scenes.Scene, method: str, draw: np.random.Generator) -> dict[str, Any]:
    """What a user may give: the index of one ideal source, or else a guess; and a height."""
    settings: dict[str, Any] = {"field_type": scene.field_type}
    if method in single_methods.TAKE_AN_INDEX and (draw.random() < GIVEN_INDEX or method == "analyticdepth"):
        known = [one.index for one in getattr(scene, "sources", []) if one.index is not None]
        settings["structural_index"] = draw.choice(known or [0, 0, 1, 1, 2, 3]) - scene.field_type
    if draw.random() < GIVEN_HEIGHT:
        settings["continuation"] = scene.samples.spacing * draw.choice([0, 1, 2, 4, 8])
    return settings


def simulated(part: str, seed: int) -> dict[str, list[Any]]:
    """Return the runs on one seed's survey."""
    draw = np.random.default_rng([seed, 11])
    scene = _scene(part, seed, draw)
    field, runs = Field(examples.as_known(scene, seed)), []
    for method, function in single_methods.functions(field.ndim, scene.main).items():
        if draw.random() < TRIED:
            settings = _settings(scene, method, draw)
            try:
                with log.muted():
                    found = function(field, **settings).solutions
            except InputError:
                continue
            if len(found):
                found, is_given = single_methods.labelled(scene, method, found), "structural_index" in settings
                runs.append(Run(found, field.samples, field.noise, method, scene.field_type, is_given))
    return {"runs": runs}


def rows_of(run: Run) -> list[Array]:
    """Return the features, the target, the answers and the weight of each solution."""
    found = run.found
    measured = grades.features(found, run.samples, run.noise, run.method, run.field_type, run.is_given)
    is_within = np.abs(found["depth"] / found["true"] - 1)[:, None] < grades.WITHIN
    answers = np.where(np.isnan(found["real"])[:, None], np.nan, is_within)
    weight = np.full(len(found), np.sqrt(np.clip(len(found), *ROWS)) / len(found))
    return [stacked(measured), np.log(found["true"] / found["depth"]).clip(-FURTHEST, FURTHEST), answers, weight]


def fitted(simulations: Simulations, ndim: int) -> dict[str, Regression]:
    """Return the regression for grids or for profiles, by name."""
    parts = [part for part in SEEDS if KINDS[ndim] in part]
    rows = [rows_of(run) for runs in simulations.surveys("runs", *parts) for run in runs]
    measured, target, answers, weight = (np.concatenate(column) for column in zip(*rows))
    target = target + np.random.default_rng(0).normal(0, LEAST_ERROR, len(target))
    return {grades.GRADER[ndim].name: networks.fit(measured, target, answers, weight, WIDTHS, STEPS, JITTER, DECAY)}
