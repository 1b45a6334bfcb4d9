"""Fits automatic depth's regressions on simulated surveys, and stores them in the plugin. It takes about 45 minutes.

Usage: scripts/train.sh automatic_depth [FOLDER]    The folder keeps the simulations, for another run.
"""

from __future__ import annotations

import examples
import numpy as np
import scenes
import stages
import surveyed
from examples import Examples
from stages import POOL_JITTER, REVISION_STEPS, Rows, Simulations

from plumbline.processing_provider.geophysics.autodepth import irregular, pooling, tops, trust
from plumbline.processing_provider.geophysics.autodepth.regression import Regression
from plumbline.processing_provider.geophysics.core.samples import Samples
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.numerics.arrays import Array

# Each stage learns from surveys that the stage before has not seen. The accuracy tables use seeds from 100,000.
SEEDS = {
    "tops": range(1700),
    "more grids": range(2000, 4500),
    "whole": range(10_000, 10_480),
    "fitted lines": range(15_000, 15_400),
    "ideal": range(20_000, 20_072),
    "other noise": range(25_000, 25_200),
    "lines": range(30_000, 30_900),
}
STORED = [one for stage in (tops.GUESS, tops.TOP, pooling.POOL, trust.BODY) for one in stage.values()]
STORED.append(pooling.ACROSS_LINES)


def _simulated(part: str, seed: int) -> dict[str, list[Examples]]:
    grids: list[Examples | None] = []
    profiles: list[Examples | None] = []
    if part == "lines":
        profiles = [examples.of_scene(line, seed, whole=True) for line in surveyed.flight_lines(seed)]
    elif part == "fitted lines":
        profiles = [examples.of_scene(line, seed, True, True) for line in surveyed.profiles(seed, 3)]
    elif part == "ideal":
        families = ("simple", "simple", "simple", *scenes.HARD)
        family = families[seed % len(families)]
        grids = [examples.of_scene(scenes.grid(family, seed), seed, whole=True, fits=True)]
        profiles = [examples.of_scene(scenes.profile(family, 3 * seed + n), seed, True, True) for n in range(3)]
    elif part == "other noise":
        family = ("simple", "gravity", "simple", "thick dikes", "shallow bottoms", "gravity", "sills")[seed % 7]
        noise, most = (0, 0, 3e-4, 2e-3, 0.03)[seed % 5], (1, 2, None)[seed % 3]
        profiles = [
            examples.of_scene(scenes.profile(family, 2 * seed + n, noise, most), seed, True, True) for n in (0, 1)
        ]
        grids = [examples.of_scene(scenes.grid(family, seed, noise, most), seed, True, True)] if seed % 8 == 0 else []
    elif part == "whole":
        grid, fits = surveyed.grid(seed), seed // 2 % 2 == 0
        grids = [examples.of_scene(grid, seed, True, fits)]
        lines = [*surveyed.profiles(seed, 3), *surveyed.across(grid, seed)]
        profiles = [examples.of_scene(line, seed, True, fits and n in (0, 3)) for n, line in enumerate(lines)]
    else:
        grid = surveyed.grid(seed)
        grids = [examples.of_scene(grid, seed)]
        lines = (
            [*surveyed.across(grid, seed), *(surveyed.profiles(seed) if seed % 2 == 0 else [])]
            if part == "tops"
            else []
        )
        profiles = [examples.of_scene(line, seed) for line in lines]
    return {"grid": list(filter(None, grids)), "profile": list(filter(None, profiles))}


def _tops(fitted: dict[str, Regression], kind: str, survey: Examples) -> Solutions:
    found = tops.from_spectra(survey.spectra, survey.places, fitted[f"{kind} guess"], fitted[f"{kind} top"])
    found["row"] = np.arange(len(found))
    return found


def _pooled(fitted: dict[str, Regression], kind: str, survey: Examples) -> Solutions:
    found = _tops(fitted, kind, survey)
    return pooling.pooled(found, found["row"], fitted[f"{kind} pool"])


def _pool_rows(number: int, found: Solutions, samples: Samples) -> Rows:
    measured, unit = pooling.features(found, found["row"]), pooling.log_width(found)

    def reported(revision: Regression) -> Array:
        revised = revision(measured, unit).applied_to(found, found["depth"])
        return irregular.points(revised, Solutions.none(samples.ndim), samples)["row"]

    return Rows(number, measured, found, unit, reported)


def _body_rows(number: int, bodies: Solutions, places: Solutions, survey: Examples) -> Rows:
    measured, bodies["row"] = (
        trust.features(bodies, places, survey.samples, survey.field_type),
        np.arange(len(bodies)),
    )
    return Rows(
        number,
        measured,
        bodies,
        np.ones(len(bodies)),
        lambda revision: trust.chosen(bodies, places, revision(measured))["row"],
    )


def _lines_rows(number: int, fitted: dict[str, Regression], lines: list[Examples]) -> Rows | None:
    parts = []
    for line_number, line in enumerate(lines):
        found = _pooled(fitted, "profile", line)
        found["on_ground"], found["line"] = np.asarray(line.on_ground), line_number
        found = irregular.points(found, Solutions.none(1), line.samples)
        parts.append(found.moved_to(found["on_ground"]))
    if sum(map(bool, parts)) < 2:
        return None
    joined = Solutions.joined(parts, 2)
    measured = pooling.features(joined, joined["line"])
    return Rows(number, measured, joined, pooling.log_width(joined), lambda _: np.arange(len(joined)))


def fit_tops(simulations: Simulations, kind: str) -> dict[str, Regression]:
    surveys = [one for seed in simulations.surveys(kind, "tops", "more grids") for one in seed]
    return dict(zip((f"{kind} guess", f"{kind} top"), stages.for_tops(tops, surveys)))


def fit_revisions(simulations: Simulations, kind: str, fitted: dict[str, Regression]) -> None:
    whole = [
        (n // 4, one)
        for n, seed in enumerate(simulations.surveys(kind, "whole", "fitted lines", "ideal", "other noise"))
        for one in seed
    ]
    rows = [_pool_rows(number, _tops(fitted, kind, one), one.samples) for number, one in whole]
    fitted[f"{kind} pool"] = stages.revision_of(rows, "real", REVISION_STEPS // 2, POOL_JITTER)
    rows = [_body_rows(number, one.bodies, _pooled(fitted, kind, one), one) for number, one in whole if one.bodies]
    fitted[f"{kind} body"] = stages.revision_of(rows, "regular", REVISION_STEPS)
    if kind == "profile":
        surveys = (
            _lines_rows(number, fitted, lines) for number, lines in enumerate(simulations.surveys(kind, "lines"))
        )
        fitted["lines pool"] = stages.revision_of([one for one in surveys if one], "real", REVISION_STEPS)


def _calibrated(simulations: Simulations, kind: str) -> dict[str, Regression]:
    fitted = fit_tops(simulations, kind)
    fit_revisions(simulations, kind, fitted)
    return fitted


if __name__ == "__main__":
    stages.calibrate(SEEDS, _simulated, _calibrated, STORED)
