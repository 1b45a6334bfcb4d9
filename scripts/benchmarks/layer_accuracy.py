"""Scores the depths to a thin magnetic layer, with and without its thickness, on simulated surveys.

Usage: scripts/benchmark.sh layer_accuracy [SURVEYS]
"""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Iterator
from multiprocessing import Pool

import accuracy
import covered
import numpy as np
import surveyed

from plumbline.processing_provider.geophysics.autodepth import sources
from plumbline.processing_provider.geophysics.basement import near_ground, surface
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.numerics.arrays import Array

FIRST_SEED = 100_000
MOST_PLACES = 50  # of a survey


def _ratios(scene: surveyed.Scene, thickness: float | None) -> Iterator[tuple[str, Array]]:
    """Yield the (3, n) interval and depth over the truth, of the basement and of automatic depth."""
    field, top = Field(scene.samples), covered.of_scene(scene, 1).top
    yield "Basement", (surface.solve(field, layer_thickness=thickness).depths / top)[:, scene.samples.known]
    if len(found := sources.solve(field, layer_thickness=thickness).solutions):
        yield "Points", np.array([found[name] for name in near_ground.ENDS]) / scene.truth(found.position)[0]


def trial(seed: int) -> list[tuple[str, Array]]:
    rows, draw = [], np.random.default_rng(seed)
    grid, line = surveyed.airborne(seed, "thin layer"), surveyed.flight_lines(seed, "thin layer", is_block=True)[0]
    for data, scene in (("grid", grid), ("line", line)):
        true = scene.ground.thickness
        for known, given in {"none": None, "right": true, "out by twice": true * 2 ** (-1) ** seed}.items():
            with log.muted():
                own = [(f"{what}, {data}, {known}", ratios) for what, ratios in _ratios(scene, given)]
            rows += [(row, draw.permutation(ratios, axis=1)[:, :MOST_PLACES]) for row, ratios in own]
    return rows


def main(count: int = 24) -> None:
    by_row, figures = defaultdict(list), {}
    with Pool() as pool:
        for rows in pool.imap(trial, range(FIRST_SEED, FIRST_SEED + count)):
            for row, ratios in rows:
                by_row[row].append(ratios)
    for row, parts in sorted(by_row.items()):
        low, depth, high = np.concatenate(parts, axis=1)
        held = np.mean((low <= 1) & (high >= 1))
        figures[row] = [100 * float(one) for one in (np.median(depth), np.median(np.abs(depth - 1)), held)]
    heads = ["Median depth, of the truth", accuracy.HEADS["error"], accuracy.HEADS["covered"]]
    accuracy.print_table("Thickness given", heads, figures)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
