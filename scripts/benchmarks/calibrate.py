"""Fits automatic depth's regressions on simulated surveys, and stores them in the plugin. It takes about 40 minutes.

Usage: scripts/benchmark.sh calibrate [FOLDER]    The folder keeps the simulations, for another run.
"""

from __future__ import annotations

import pickle
import sys
import tempfile
from multiprocessing import Pool
from pathlib import Path

import examples
import numpy as np
import scenes
import surveyed
import training
from examples import Examples

from plumbline.processing_provider.geophysics.autodepth import irregular, pooling, regression, tops, trust
from plumbline.processing_provider.geophysics.autodepth.regression import Regression
from plumbline.processing_provider.geophysics.core import blas_threads
from plumbline.processing_provider.geophysics.core.samples import Array
from plumbline.processing_provider.geophysics.core.solutions import Solutions

# Each stage learns from surveys that the stage before has not seen. The accuracy tables use seeds from 100,000.
SEEDS = {
    "tops": range(1700),
    "more grids": range(2000, 2000),
    "whole": range(10_000, 10_480),
    "ideal": range(20_000, 20_084),
    "lines": range(30_000, 30_400),
}
SET_ASIDE = 6  # one survey in so many sets the widening, and is not fitted
GUESS_RANGE = (1 / 12, 5.0)  # of the true depth, over which the first guess learns to find its way
WAVER = 0.15  # in ln depth; so that the depth does not lean on how well the first guess knows these very surveys
STEPS = 12_000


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


def _revision(
    rows: list[tuple[int, Array, Solutions]], question: str, widths: tuple[int, int], steps: int
) -> Regression:
    """From each survey's number, its measurements, and the depths that are to be revised."""

    def table(aside: bool) -> tuple[Array, Array, Array, Array]:
        these = [row for row in rows if (row[0] % SET_ASIDE == 0) == aside]
        names = ("true", "depth", question, "weight")
        true, depth, answers, weight = (np.concatenate([found[name] for _, _, found in these]) for name in names)
        return np.concatenate([row[1] for row in these]), np.log(true / depth), answers[:, None], weight

    result = training.fit(*table(False), widths, steps)
    measured, target, _, weight = table(True)
    result.widening = training.widening(result, measured, target, weight * result(measured).chances[0])
    return result


def _stored(fitted: dict[str, Regression], kind: str, survey: Examples) -> tuple[Solutions, Array]:
    """A survey's places with their depths, and the measurements for pooling them."""
    found = tops.from_spectra(survey.spectra, survey.places, fitted[f"{kind} guess"], fitted[f"{kind} top"])
    return found, pooling.measurements(found, np.arange(len(found)))


def _pooled(fitted: dict[str, Regression], kind: str, survey: Examples) -> Solutions:
    found, measured = _stored(fitted, kind, survey)
    return fitted[f"{kind} pool"](measured).applied_to(found, found["depth"])


def _lines_row(fitted: dict[str, Regression], lines: list[Examples]) -> tuple[Array, Solutions] | None:
    parts = []
    for number, line in enumerate(lines):
        found = _pooled(fitted, "profile", line)
        found["on_ground"], found["line"] = np.asarray(line.on_ground), number
        found = irregular.points(found, Solutions.none(1), line.samples)
        parts.append(Solutions(found["on_ground"], **found.columns))
    if sum(map(bool, parts)) < 2:
        return None
    found = Solutions.joined(parts, 2)
    return pooling.measurements(found, found["line"]), found


def fit_tops(folder: Path, kind: str) -> dict[str, Regression]:
    surveys = [one for seed in _surveys(folder, kind, "tops", "more grids") for one in seed]
    return dict(zip((f"{kind} guess", f"{kind} top"), _for_tops(surveys, STEPS)))


def fit_revisions(folder: Path, kind: str, fitted: dict[str, Regression]) -> None:
    whole = [(n // 4, one) for n, seed in enumerate(_surveys(folder, kind, "whole", "ideal")) for one in seed]
    rows = [(number, *_stored(fitted, kind, one)[::-1]) for number, one in whole]
    fitted[f"{kind} pool"] = _revision(rows, "real", (32, 16), STEPS // 4)
    rows = [
        (number, trust.measurements(one.bodies, _pooled(fitted, kind, one), one.samples, one.field_type), one.bodies)
        for number, one in whole
        if one.bodies
    ]
    fitted[f"{kind} body"] = _revision(rows, "regular", (32, 16), STEPS // 3)
    if kind == "profile":
        surveys = enumerate(_surveys(folder, kind, "lines"))
        rows = [(number, *row) for number, lines in surveys if (row := _lines_row(fitted, lines))]
        fitted["lines pool"] = _revision(rows, "real", (32, 16), STEPS // 4)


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
