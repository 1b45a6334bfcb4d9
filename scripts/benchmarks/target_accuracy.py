"""Scores fitted targets and their holes on rough bodies, or fits the constants of `targets/doubt.py` on others.

Usage: scripts/benchmark.sh target_accuracy [calibrate] [BODIES]
"""

from __future__ import annotations

import resource
import sys
import time
from dataclasses import dataclass, replace
from multiprocessing import Pool
from typing import Callable

import accuracy
import numpy as np
import ore_bodies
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
    megabytes: float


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
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return Score(survey, found.quality, found.signs, top, angle, entry, figures, remanence, seconds, megabytes)


def trial(seed: int) -> list[Score | None]:
    """Every third body is dense, and the rest are magnetic. Each is fitted from its readings, and from their grid."""
    scene = ore_bodies.prospect(seed, is_gravity := seed % 3 == 0)
    return [scored(scene, survey) for survey in (SURVEYS[2:] if is_gravity else SURVEYS[:2])]


def _least(cost: Callable[[Array], float], start: tuple[float, ...]) -> Array:
    return optimize.minimize(cost, start, method="Nelder-Mead", options={"maxfev": 1500}).x


def calibrate(scores: list[Score]) -> None:
    """Print the weights: by quantile regression for the errors, and by the likelihood of the hits for the chance."""
    for name, start, level in (
        ("top", doubt.TOP, 0.9),
        ("attitude", doubt.ATTITUDE, 0.68),
        ("entry", doubt.ENTRY, 0.9),
    ):
        rows = [(getattr(one.signs, f"{name}_error"), abs(getattr(one, name))) for one in scores]
        rows = [row for row in rows if np.isfinite(row[1])]

        def pinball(weights: Array, rows: list = rows, level: float = level) -> float:  # type: ignore[type-arg]
            excess = np.array([miss - error(weights) for error, miss in rows])
            return float(np.sum(excess * (level - (excess < 0))))

        print(f"{name.upper()} =", tuple(np.abs(_least(pinball, start)).round(2).tolist()))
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


def report(scores: list[Score], skipped: int) -> None:
    rows = {survey: _row([one for one in scores if one.survey == survey]) for survey in SURVEYS}
    for grade, name in quality_names().items():
        rows[f"all that are {name}"] = _row([one for one in scores if one.quality == grade])
    accuracy.print_table("Survey", HEADS, rows)
    true, said = np.array([one.remanence for one in scores if "magnetics" in one.survey]).T
    print(f"Remanence is said of {said[true].mean():.0%} of remanent bodies, and {said[~true].mean():.0%} of others.")
    seconds, megabytes = [one.seconds for one in scores], max(one.megabytes for one in scores)
    print(
        f"{skipped} skipped. A fit takes {np.median(seconds):.1f} s (most {max(seconds):.1f}), in {megabytes:.0f} MB."
    )


def main(*arguments: str) -> None:
    threads.WORKERS = 1  # there is a process on every core
    first = FIRST_FOR_CALIBRATION if "calibrate" in arguments else FIRST_SEED
    count = next((int(one) for one in arguments if one.isdigit()), 210)
    with Pool() as pool:
        every = [one for scores in pool.imap(trial, range(first, first + count)) for one in scores]
    scores = list(filter(None, every))
    calibrate(scores) if "calibrate" in arguments else report(scores, len(every) - len(scores))


if __name__ == "__main__":
    main(*sys.argv[1:])
