"""Scores fitted targets and their holes on rough bodies, or fits the constants of `targets/doubt.py` on others.

Usage: scripts/benchmark.sh target_accuracy [calibrate] [BODIES]
"""

from __future__ import annotations

import sys
import time
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from multiprocessing import Pool
from typing import Callable

import accuracy
import numpy as np
import ore_bodies
import surveyed
from ore_bodies import Prospect
from scipy import optimize

from plumbline.processing_provider.geophysics.core.columns import POOR, quality_names
from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.solutions import GRAVITY, MAGNETIC
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.numerics.arrays import Array
from plumbline.processing_provider.geophysics.targets import doubt, finding, target, windows
from plumbline.processing_provider.geophysics.targets.doubt import Signs
from plumbline.processing_provider.geophysics.targets.fitting import Known
from plumbline.processing_provider.runtime import threads

FIRST_SEED, FIRST_FOR_CALIBRATION = 100_000, 0
SURVEYS = ("magnetics, lines", "magnetics, grid", "gravity, stations", "gravity, grid")
BASEMENT = "rough basement with no body, grid"
HEADS = ["Fitted", "Poor", "Top", "Interval holds", "Interval width", "Attitude (°)", "Holes hit", "Stated chance"]
HEADS += ["Entry", "Entry holds"]


@dataclass
class Score:
    """One fit against the truth. `top` and `entry` are errors as `Signs` counts them, NaN where there is none."""

    survey: str
    quality: int
    signs: Signs
    top: float
    attitude: float
    entry: float
    figures: list[float]
    remanence: tuple[bool, bool]
    seconds: float


def window_of(scene: Prospect, is_gridded: bool) -> windows.Window:
    """Return the readings round the anomaly that a click on the body's top means."""
    summits = finding.find(Field(scene.grid), MAGNETIC if scene.main else GRAVITY)
    if (anomaly := summits.at(np.array([scene.middle.real, scene.middle.imag]) - scene.corner)) is None:
        raise InputError("no anomaly")
    anomaly, *others = (one.seen_from(-scene.corner, np.eye(2)) for one in (anomaly, *summits.beside(anomaly)))
    if not is_gridded:
        return windows.around(anomaly, scene.readings, scene.ground, None, others)
    cells = windows.readings_of(scene.grid)
    cells = replace(cells, east=cells.east + scene.corner[0], north=cells.north + scene.corner[1])
    return windows.around(anomaly, cells, scene.ground, scene.grid.layout, others)


def scored(scene: Prospect, survey: str) -> Score | None:
    try:
        window, began = window_of(scene, "grid" in survey), time.process_time()
        found = target.fit(window, scene.main, Known())
    except InputError:
        return None
    seconds, offset, (low, depth, high) = time.process_time() - began, found.offset, found.depth
    true = float(window.terrain.at(found.solid.head)[0]) - scene.top
    distance = true + float(np.median(window.clearance))
    angle = np.degrees(np.arccos(min(abs(found.solid.pole[0] @ scene.pole), 1)))
    angle = angle if scene.kind in ore_bodies.TABULAR else np.nan
    figures, entry = [abs(depth - true) / distance, low <= true <= high, (high - low) / distance, angle / 100], np.nan
    if hole := found.hole:
        along = np.arange(0, hole.length, window.size / 200)
        is_ore = scene.is_ore(hole.collar + np.append(window.origin, 0) + along[:, None] * hole.direction)
        figures += [is_ore.any(), hole.chance]
        if is_ore.any():
            entry = np.log(((met := along[is_ore][0]) + offset) / (hole.entry[1] + offset))
            figures += [abs(hole.entry[1] - met) / (met + distance - true), hole.entry[0] <= met <= hole.entry[2]]
    figures = [found.quality == POOR, *figures, *[np.nan] * (len(HEADS) - 2 - len(figures))]
    top, remanence = np.log((true + offset) / (depth + offset)), (scene.is_remanent, any(found.rock.remanence))
    return Score(survey, found.quality, found.signs, top, angle, entry, figures, remanence, seconds)


def trial(seed: int) -> list[Score | None]:
    """Every third body is dense, and the rest are magnetic. Each is fitted from its readings, and from their grid."""
    scene = ore_bodies.prospect(seed, is_gravity := seed % 3 == 0)
    return [scored(scene, survey) for survey in (SURVEYS[2:] if is_gravity else SURVEYS[:2])]


def on_basement(seed: int) -> list[Score]:
    """Fit the three best anomalies of rough basement, where there is no body. The truth is the basement's top."""
    scene, scores = surveyed.airborne(seed), []
    clearance, main = (
        0.3 * float(scene.truth(np.zeros((1, 2)))[0][0]),
        scene.main and replace(scene.main, intensity=50_000),
    )
    grid = replace(scene.samples, layout=scene.layout, sensor=clearance)
    summits, cells = finding.find(Field(grid), MAGNETIC), windows.readings_of(grid)
    for anomaly in islice(summits.ranked(), 3):
        window = windows.around(
            anomaly, cells, lambda points: np.zeros(len(points)), grid.layout, summits.beside(anomaly)
        )
        found = target.fit(window, main, Known())
        low, depth, high = (found.depth + clearance) / scene.truth(found.solid.head[:, :2] + window.origin)[0][0]
        figures = [found.quality == POOR, abs(depth - 1), low <= 1 <= high, high - low, *[np.nan] * (len(HEADS) - 5)]
        scores.append(Score(BASEMENT, found.quality, found.signs, np.nan, np.nan, np.nan, figures, (False, False), 0))
    return scores


def _least(cost: Callable[[Array], float], start: tuple[float, ...]) -> Array:
    return optimize.minimize(cost, start, method="Nelder-Mead", options={"maxfev": 1500}).x


def _pinball(excess: Array, level: float) -> float:
    return float(np.sum(excess * (level - (excess < 0))))


def calibrate(scores: list[Score]) -> None:
    """Print the weights: by quantile regression for the errors, and by the likelihood of the hits for the chance."""
    tops = np.array([one.top for one in scores])

    def two_sided(weights: Array) -> float:
        shallow, deep = np.array([one.signs.top_errors(weights.tolist()) for one in scores]).T
        return _pinball(-tops - shallow, 0.95) + _pinball(tops - deep, 0.95)

    def one_sided(name: str, level: float, weights: Array) -> float:
        excess = np.array([abs(getattr(one, name)) - getattr(one.signs, f"{name}_error")(weights) for one in scores])
        return _pinball(excess[np.isfinite(excess)], level)

    for name, cost in (
        ("TOP", two_sided),
        ("ATTITUDE", partial(one_sided, "attitude", 0.68)),
        ("ENTRY", partial(one_sided, "entry", 0.9)),
    ):
        print(f"{name} =", tuple(np.abs(_least(cost, getattr(doubt, name))).round(2).tolist()))
    drilled = [(one.signs, np.isfinite(one.entry)) for one in scores if one.quality != POOR and one.signs.hits]

    def surprise(weights: Array) -> float:
        return -float(sum(np.log(abs(signs.chance(weights.tolist()) - (not is_hit))) for signs, is_hit in drilled))

    print("CHANCE =", tuple(_least(surprise, doubt.CHANCE).round(2).tolist()))


def _row(scores: list[Score]) -> list[float]:
    columns = np.array([one.figures for one in scores], float).T
    is_median = [head in ("Top", "Interval width", "Attitude (°)", "Entry") for head in HEADS[1:]]
    known = [column[np.isfinite(column)] for column in columns]
    rest = [(np.median if middle else np.mean)(one) if len(one) else np.nan for one, middle in zip(known, is_median)]
    return [len(scores), *(100 * float(figure) for figure in rest)]


def report(scores: list[Score], skipped: int, basement: list[Score]) -> None:
    rows = {survey: _row([one for one in scores if one.survey == survey]) for survey in SURVEYS}
    for grade, name in quality_names().items():
        rows[f"all that are {name}"] = _row([one for one in scores if one.quality == grade])
    rows[BASEMENT] = _row(basement)
    rows["those of them that are not poor"] = _row([one for one in basement if one.quality != POOR])
    accuracy.print_table("Survey", HEADS, rows)
    true, said = np.array([one.remanence for one in scores if "magnetics" in one.survey]).T
    print(f"Remanence is said of {said[true].mean():.0%} of remanent bodies, and {said[~true].mean():.0%} of others.")
    seconds = [one.seconds for one in scores]
    print(
        f"{skipped} were skipped. A fit takes {np.median(seconds):.1f} s on one core, and at most {max(seconds):.1f} s."
    )


def main(*arguments: str) -> None:
    threads.WORKERS = 1  # there is a process on every core
    first = FIRST_FOR_CALIBRATION if "calibrate" in arguments else FIRST_SEED
    count = next((int(one) for one in arguments if one.isdigit()), 300 if "calibrate" in arguments else 210)
    with Pool() as pool:
        every = [one for scores in pool.imap(trial, range(first, first + count)) for one in scores]
        scores = list(filter(None, every))
        if "calibrate" in arguments:
            calibrate(scores)
        else:
            basement = [one for own in pool.imap(on_basement, range(first, first + count // 7)) for one in own]
            report(scores, len(every) - len(scores), basement)


if __name__ == "__main__":
    main(*sys.argv[1:])
