"""Fits automatic depth's regressions on simulated surveys, and stores them in the plugin. It takes about 45 minutes.

Usage: scripts/benchmark.sh calibrate [FOLDER]    The folder keeps the simulations, for another run.
"""

from __future__ import annotations

import pickle
import sys
import tempfile
from dataclasses import dataclass
from multiprocessing import Pool
from pathlib import Path
from typing import Callable

import examples
import numpy as np
import scenes
import surveyed
import training
from examples import Examples

from plumbline.processing_provider.geophysics.autodepth import irregular, pooling, regression, tops, trust
from plumbline.processing_provider.geophysics.autodepth.regression import Regression
from plumbline.processing_provider.geophysics.core import blas_threads
from plumbline.processing_provider.geophysics.core.samples import Array, Samples
from plumbline.processing_provider.geophysics.core.solutions import Solutions

# Each stage learns from surveys that the stage before has not seen. The accuracy tables use seeds from 100,000.
SEEDS = {
    "tops": range(1700),
    "more grids": range(2000, 4500),
    "whole": range(10_000, 10_480),
    "ideal": range(20_000, 20_084),
    "other noise": range(25_000, 25_200),
    "lines": range(30_000, 30_900),
}
FOLDS = 4  # each is judged by a fit to the others
GUESS_RANGE = (1 / 12, 5.0)  # of the true depth, over which the first guess learns to find its way
WAVER = 0.15  # in ln depth; so that the depth does not lean on how well the first guess knows these very surveys
STEPS, REVISION_STEPS = 20_000, 3000
POOL_JITTER = 0.5  # a survey's points all share their surroundings, so these are easily learnt by heart


def _column(surveys: list[Examples], name: str) -> Array:
    return np.concatenate([survey.places[name] for survey in surveys])


def _measured(surveys: list[Examples], guess: Array) -> Array:
    guesses = np.split(guess, np.cumsum([len(survey.places) for survey in surveys])[:-1])
    rows = (tops.measurements(one.spectra, one.places, own).astype(np.float32) for one, own in zip(surveys, guesses))
    return np.concatenate(list(rows))


def _first_guess(surveys: list[Examples], steps: int) -> Regression:
    draw, true = np.random.default_rng(1), _column(surveys, "true")
    anchor = np.where(np.isnan(true), _column(surveys, "height"), true)
    guesses = [
        anchor * np.exp(draw.uniform(np.log(GUESS_RANGE[0]), np.log(GUESS_RANGE[1]), len(true))),
        1.5 * _column(surveys, "height"),
    ]
    guesses.append(anchor * np.exp(draw.uniform(-1, 1, len(true))))
    known = np.isfinite(true)
    rows = np.concatenate([_measured(surveys, guess)[known] for guess in guesses])
    target = np.concatenate([np.log(true / guess)[known] for guess in guesses])
    weight = np.tile(_column(surveys, "weight")[known], len(guesses))
    return training.fit(rows, target, np.empty((len(rows), 0)), weight, (48, 32), steps)


def _for_tops(surveys: list[Examples], steps: int) -> tuple[Regression, Regression]:
    rough, draw = _first_guess(surveys, steps // 2), np.random.default_rng(2)

    guess = np.concatenate([tops.first_guess(one.spectra, one.places, rough) for one in surveys])
    true = _column(surveys, "true")
    guesses = [guess * np.exp(draw.normal(0, WAVER, len(guess))) for _ in range(2)]
    top = training.fit(
        np.concatenate([_measured(surveys, one) for one in guesses]),
        np.concatenate([np.log(true / one) for one in guesses]),
        np.tile(_column(surveys, "real"), 2)[:, None],
        np.tile(_column(surveys, "weight"), 2),
        (96, 64),
        steps,
    )
    return rough, top


def _simulated(part: str, seed: int) -> dict[str, list[Examples]]:
    grids: list[Examples | None] = []
    profiles: list[Examples | None] = []
    if part == "lines":
        profiles = [examples.of_scene(line, seed, whole=True) for line in surveyed.flight_lines(seed)]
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


def _simulate(folder: Path, part: str, seed: int) -> None:
    if not (path := folder / f"{part} {seed}").exists():
        with blas_threads.single_threaded_algebra():
            path.write_bytes(pickle.dumps(_simulated(part, seed)))


def _surveys(folder: Path, kind: str, *parts: str) -> list[list[Examples]]:
    """By seed."""
    return [pickle.loads((folder / f"{part} {seed}").read_bytes())[kind] for part in parts for seed in SEEDS[part]]


@dataclass
class _Rows:
    """One survey's part in a revision. `unit` is what its logarithms count in, and `reported` marks what users get."""

    number: int
    measurements: Array
    found: Solutions
    unit: Array
    reported: Callable[[Regression], Array]

    @property
    def target(self) -> Array:
        return np.log(self.found["true"] / self.found["depth"]) / self.unit


def _revision(surveys: list[_Rows], question: str, steps: int, jitter: float = training.JITTER) -> Regression:
    """Widened, or narrowed, until it holds nine in ten of the points that would be reported from other surveys."""

    def table(these: list[_Rows]) -> list[Array]:
        parts = [(one.measurements, one.target, one.found[question][:, None], one.found["weight"]) for one in these]
        return [np.concatenate(column) for column in zip(*parts)]

    def fitted_to(these: list[_Rows]) -> Regression:
        measured, target, answers, weight = table(these)
        return training.fit(measured, target, answers, weight, (32, 16), steps, jitter)

    needed = []
    for fold in range(FOLDS):
        revision = fitted_to([one for one in surveys if one.number % FOLDS != fold])
        for one in surveys:
            if one.number % FOLDS == fold:
                reported = one.reported(revision)
                needed.append(training.needed_widening(revision(one.measurements), one.target)[reported])
    result = fitted_to(surveys)
    result.widening = training.nine_in_ten(np.concatenate(needed))
    return result


def _tops(fitted: dict[str, Regression], kind: str, survey: Examples) -> Solutions:
    found = tops.from_spectra(survey.spectra, survey.places, fitted[f"{kind} guess"], fitted[f"{kind} top"])
    found["row"] = np.arange(len(found))
    return found


def _pooled(fitted: dict[str, Regression], kind: str, survey: Examples) -> Solutions:
    found = _tops(fitted, kind, survey)
    return pooling.pooled(found, found["row"], fitted[f"{kind} pool"])


def _pool_rows(number: int, found: Solutions, samples: Samples) -> _Rows:
    measured, unit = pooling.measurements(found, found["row"]), pooling.log_width(found)

    def reported(revision: Regression) -> Array:
        revised = revision(measured).applied_to(found, found["depth"], unit)
        return irregular.points(revised, Solutions.none(samples.ndim), samples)["row"]

    return _Rows(number, measured, found, unit, reported)


def _body_rows(number: int, bodies: Solutions, places: Solutions, survey: Examples) -> _Rows:
    measured, bodies["row"] = (
        trust.measurements(bodies, places, survey.samples, survey.field_type),
        np.arange(len(bodies)),
    )
    return _Rows(
        number,
        measured,
        bodies,
        np.ones(len(bodies)),
        lambda revision: trust.chosen(bodies, places, revision(measured))["row"],
    )


def _lines_rows(number: int, fitted: dict[str, Regression], lines: list[Examples]) -> _Rows | None:
    parts = []
    for line_number, line in enumerate(lines):
        found = _pooled(fitted, "profile", line)
        found["on_ground"], found["line"] = np.asarray(line.on_ground), line_number
        found = irregular.points(found, Solutions.none(1), line.samples)
        parts.append(Solutions(found["on_ground"], **found.columns))
    if sum(map(bool, parts)) < 2:
        return None
    joined = Solutions.joined(parts, 2)
    measured = pooling.measurements(joined, joined["line"])
    return _Rows(number, measured, joined, pooling.log_width(joined), lambda _: np.arange(len(joined)))


def fit_tops(folder: Path, kind: str) -> dict[str, Regression]:
    surveys = [one for seed in _surveys(folder, kind, "tops", "more grids") for one in seed]
    return dict(zip((f"{kind} guess", f"{kind} top"), _for_tops(surveys, STEPS)))


def fit_revisions(folder: Path, kind: str, fitted: dict[str, Regression]) -> None:
    whole = [
        (n // 4, one) for n, seed in enumerate(_surveys(folder, kind, "whole", "ideal", "other noise")) for one in seed
    ]
    rows = [_pool_rows(number, _tops(fitted, kind, one), one.samples) for number, one in whole]
    fitted[f"{kind} pool"] = _revision(rows, "real", REVISION_STEPS // 2, POOL_JITTER)
    rows = [_body_rows(number, one.bodies, _pooled(fitted, kind, one), one) for number, one in whole if one.bodies]
    fitted[f"{kind} body"] = _revision(rows, "regular", REVISION_STEPS)
    if kind == "profile":
        surveys = (_lines_rows(number, fitted, lines) for number, lines in enumerate(_surveys(folder, kind, "lines")))
        fitted["lines pool"] = _revision([one for one in surveys if one], "real", REVISION_STEPS)


def _calibrated(folder: Path, kind: str) -> dict[str, Regression]:
    with blas_threads.single_threaded_algebra():
        fitted = fit_tops(folder, kind)
        fit_revisions(folder, kind, fitted)
    return fitted


def store(fitted: dict[str, Regression]) -> None:
    arrays = {f"{name} {n}": layer for name, one in fitted.items() for n, layer in enumerate(one.layers)}
    widenings = {f"{name} widening": np.array(one.widening) for name, one in fitted.items()}
    np.savez_compressed(regression.WEIGHTS, **arrays, **widenings)  # type: ignore[arg-type,unused-ignore]
    for name, one in fitted.items():
        print(f"{name}: intervals widened by {one.widening:.2f}")


def main(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    with Pool() as pool:
        pool.starmap(_simulate, [(folder, part, seed) for part, seeds in SEEDS.items() for seed in seeds], 2)
        grids, profiles = pool.starmap(_calibrated, [(folder, "grid"), (folder, "profile")])
    store({**grids, **profiles})


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if sys.argv[1:] else scratch))
