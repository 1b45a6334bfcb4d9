"""Scores depth to basement on simulated surveys that no calibration has seen.

Usage: scripts/benchmark.sh basement_accuracy [SURVEYS]
"""

from __future__ import annotations

import sys
from collections import defaultdict
from multiprocessing import Pool
from typing import Any

import accuracy
import basins
import covered
import numpy as np
import surveyed
from scipy import interpolate

from plumbline.processing_provider.geophysics.basement import surface
from plumbline.processing_provider.geophysics.basement.wells import Wells
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.samples import Samples
from plumbline.processing_provider.geophysics.core.solutions import GRAVITY
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.numerics.arrays import Array

FIRST_SEED = 100_000
HEADS = ["Refused", "Median error", "Worst tenth of surveys", "Of the wells' alone", "Interval holds", "Interval width"]
FEWEST_TO_GRID = 5  # wells
THINNEST = 0.1  # of a rimmed basin's greatest depth; toward the rim a relative error has no bound


def _alone(wells: Wells, samples: Samples) -> Array:
    """The wells gridded by themselves, with a linear variogram."""
    position = samples.to_ground(np.argwhere(samples.known))
    return interpolate.RBFInterpolator(wells.position, wells.depth, kernel="linear")(position)


def marks(samples: Samples, true: Array, wells: Wells | None = None, **options: Any) -> list[float]:
    """Whether it was refused, its median error, its rms error over the wells' alone, its coverage and its width."""
    try:
        found = surface.solve(Field(samples), wells=wells, **options)
    except InputError:
        return [1, *[np.nan] * 4]
    (low, depth, high), true = found.depths[:, samples.known], true[samples.known]
    gain = np.nan
    if wells is not None and len(wells) >= FEWEST_TO_GRID:
        gain = np.sqrt(np.nanmean((depth - true) ** 2) / np.nanmean((_alone(wells, samples) - true) ** 2))
    held = np.mean(((low <= true) & (true <= high))[np.isfinite(true)])
    return [0, np.nanmedian(np.abs(depth / true - 1)), gain, held, np.nanmedian((high - low) / true)]


def _magnetic(seed: int) -> dict[str, list[float]]:
    grid, rows = covered.of_scene(surveyed.grid(seed, "basement"), seed), {}
    kinds = {
        "airborne grid": covered.airborne(seed),
        "airborne grid, in hills": covered.airborne(seed, "hills"),
        "grid": grid,
        "line": covered.of_scene(surveyed.profiles(seed, 1, "basement")[0], seed),
    }
    for name, survey in {**kinds, "long line": covered.traverse(seed)}.items():
        if np.isfinite(survey.top).any():
            rows[f"Magnetic {name}"] = marks(survey.samples, survey.top)
    if "Magnetic grid" in rows:
        cells = np.random.default_rng(seed).permutation(np.argwhere(grid.samples.known & np.isfinite(grid.top)))[:5]
        wells = Wells(grid.samples.to_ground(cells), grid.top[tuple(cells.T)], np.zeros(5, bool), np.full(5, ""))
        rows["Magnetic grid, 5 wells"] = marks(grid.samples, grid.top, wells)
    return rows


def _gravity(seed: int) -> dict[str, list[float]]:
    basin, draw, rows = basins.basin(seed), np.random.default_rng(seed), {}
    for name, count, density in (
        ("density alone", 0, basin.density),
        ("density and 1 well", 1, basin.density),
        ("5 wells", 5, None),
        ("12 wells", 12, None),
        ("40 wells", 40, None),
    ):
        options = {"field_type": GRAVITY, "density": density, "sensor_height": basin.height}
        rows[f"Gravity, {name}"] = marks(basin.grid, basin.floor, basin.wells(count, draw), **options)
    return rows


def _rimmed(seed: int) -> dict[str, list[float]]:
    basin, draw, rows = basins.basin(seed, is_rimmed=True), np.random.default_rng(seed), {}
    true = np.where(basin.floor > THINNEST * basin.floor.max(), basin.floor, np.nan)
    for name, outcrop, count in (
        ("density alone", None, 0),
        ("density and 2 patches of outcrop", basin.outcrop(2, draw), 0),
        ("density and all outcrop", basin.outcrop(0, draw), 0),
        ("density, all outcrop and 4 wells", basin.outcrop(0, draw), 4),
    ):
        options = {"field_type": GRAVITY, "density": basin.density, "sensor_height": basin.height, "outcrop": outcrop}
        rows[f"Rimmed basin, {name}"] = marks(basin.grid, true, basin.wells(count, draw), **options)
    return rows


def trial(seed: int) -> dict[str, list[float]]:
    with log.muted():
        return {**_magnetic(seed), **_gravity(seed), **_rimmed(seed)}


def main(count: int = 100) -> None:
    by_row = defaultdict(list)
    with Pool() as pool:
        for rows in pool.imap(trial, range(FIRST_SEED, FIRST_SEED + count)):
            for name, own in rows.items():
                by_row[name].append(own)
    figures = {}
    for name, surveys in by_row.items():
        table = 100 * np.array(surveys)
        error, gain, held, width = table[table[:, 0] == 0, 1:].T
        worst = np.percentile(error, 90)
        figures[name] = [table[:, 0].mean(), np.median(error), worst, np.median(gain), held.mean(), np.median(width)]
    accuracy.print_table("Data", HEADS, figures)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
