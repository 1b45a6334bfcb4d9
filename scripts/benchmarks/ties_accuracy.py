"""Scores what wells and outcrop do for the depths from magnetics, on simulated surveys that no training has seen.

Usage: scripts/benchmark.sh ties_accuracy [SURVEYS]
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
import surveyed_accuracy

from plumbline.processing_provider.geophysics.autodepth import sources
from plumbline.processing_provider.geophysics.basement import calibration, surface
from plumbline.processing_provider.geophysics.basement.wells import Wells
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.samples import Samples
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.numerics.arrays import Array

FIRST_SEED = 100_000
WELLS = 5
HILLS = ("hills", "broad hills", "filled valleys")
BARE, COVERED = 1.02, 1.3  # times the sensor's height: up to which rock is outcrop, and from which it is covered
Marks = dict[str, list[float]]


def _marks(depths: Array, true: Array) -> Marks:
    low, depth, high = depths
    held = (low <= true * 1.001) & (true <= high * 1.001)
    return {
        "error": np.abs(depth / true - 1).tolist(),
        "covered": held.tolist(),
        "width": ((high - low) / true).tolist(),
    }


def _wells(samples: Samples, depth: Array, allowed: Array, draw: np.random.Generator) -> Wells:
    cells = draw.permutation(np.argwhere(allowed))[:WELLS]
    count = len(cells)
    return Wells(samples.to_ground(cells), depth[tuple(cells.T)], np.zeros(count, bool), np.full(count, "", object))


def _ground(seed: int, draw: np.random.Generator) -> tuple[Samples, Array, Array]:
    """The survey, and the metres down to its rock and its ground: hills, or a plain that cuts the highest rock."""
    scene = surveyed.airborne(seed, "hills" if seed % 2 else "basement")
    survey = covered.of_scene(scene, seed)
    samples, top = survey.samples, survey.top
    height = scene.clearance(samples.to_ground(np.argwhere(np.ones(top.shape)))).reshape(top.shape)
    return samples, top, np.minimum(top, height if seed % 2 else np.quantile(top, draw.uniform(0.1, 0.4)))


def _rows(seed: int) -> Iterator[tuple[str, Marks]]:
    """What is known lies in the western half, and the eastern half is scored."""
    samples, top, height = _ground(seed, draw := np.random.default_rng([seed, 9]))
    is_west = samples.known & (np.indices(top.shape)[1] < top.shape[1] // 2)
    is_east = samples.known & ~is_west
    nothing, wells = np.zeros(top.shape, bool), _wells(samples, top - height, is_west & (top > BARE * height), draw)
    found = sources.solve(Field(samples)).solutions
    under = tuple(np.rint(samples.to_index(found.position)).astype(int).clip(0, np.array(top.shape) - 1).T)
    cases = {
        "nothing": (nothing, Wells.none(2)),
        "outcrop": (is_west & (top < BARE * height), Wells.none(2)),
        f"{WELLS} wells": (nothing, wells),
    }
    for known, (outcrop, drilled) in cases.items():
        mapped = (
            surface.solve(Field(samples), wells=drilled, outcrop=outcrop, sensor_height=height, is_measured=True).depths
            + height
        )
        below = Wells(drilled.position, top[drilled.cells(samples)], drilled.is_least, drilled.names)
        tied = calibration.calibrated(found, height[under], outcrop[under], below, is_measured=True)
        points = np.maximum([tied.or_unknown(name) for name in ("depth_low", "depth", "depth_high")], height[under])
        for rock, scored in (("all", is_east), ("covered", is_east & (top > COVERED * height))):
            yield f"Basement, {rock} rock, {known}", _marks(mapped[:, scored][:, ::97], top[scored][::97])
            yield f"Points, {rock} rock, {known}", _marks(points[:, scored[under]], top[under][scored[under]])


def _rows_of_lines(seed: int) -> Iterator[tuple[str, Marks]]:
    """Yield the same for a block of flight lines in hills, whose outcrop is mapped under its western points."""
    lines = surveyed.flight_lines(seed, HILLS[seed % len(HILLS)], is_block=True)
    if not len(found := surveyed_accuracy.along(lines)):
        return
    ground, at = lines[0].ground, found.position @ np.array([1, 1j])
    top, height = ground.truth(at, 0.0, None)[0], ground.lattice.at(ground.surface, at, 1)
    is_east = at.real > np.median(at.real)
    for known, outcrop in (("nothing", None), ("outcrop", ~is_east & (top < BARE * height))):
        tied = calibration.calibrated(found, height, outcrop, is_measured=True)
        points = np.maximum([tied[name] for name in ("depth_low", "depth", "depth_high")], height)
        for rock, scored in (("all", is_east), ("covered", is_east & (top > COVERED * height))):
            yield f"Lines, {rock} rock, {known}", _marks(points[:, scored], top[scored])


def trial(seed: int) -> list[tuple[str, Marks]]:
    with log.muted():
        try:
            return [*_rows(seed), *_rows_of_lines(seed)]
        except InputError:
            return []


def main(count: int = 48) -> None:
    by_row: dict[str, list[Marks]] = defaultdict(list)
    with Pool() as pool:
        for rows in pool.imap(trial, range(FIRST_SEED, FIRST_SEED + count)):
            for row, own in rows:
                by_row[row].append(own)
    shown = ["error", "covered", "width"]
    figures = {row: [accuracy.figures(own)[name] for name in shown] for row, own in sorted(by_row.items())}
    accuracy.print_table("Known", [accuracy.HEADS[name] for name in shown], figures)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
