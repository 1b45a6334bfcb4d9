"""Puts a draped survey on a level grid, beside Harmonica's equivalent sources, and prints each one's error and time."""

from __future__ import annotations

import time
from functools import partial
from typing import Callable

import harmonica
import headless  # noqa: F401
import numpy as np

from plumbline.processing_provider.geophysics.numerics.arrays import Array
from plumbline.processing_provider.geophysics.surveys import equivalent_sources, gridding

SIDE, SPACING, CELL, LEVEL, RIM = 10_000, 200.0, 50.0, 150.0, 10
NODES = np.meshgrid(*[np.arange(0, SIDE + 1, CELL)] * 2)
SHAPE = (len(NODES[0]), len(NODES[0]))
EAST, NORTH = (axis.ravel() for axis in np.meshgrid(np.arange(0, SIDE + 1, 20.0), np.arange(0, SIDE + 1, SPACING)))
HEIGHTS = 80 + 50 * np.sin(EAST / 800) * np.cos(NORTH / 1100) + 20 * np.sin(NORTH / 83)
INDEX = np.column_stack([NORTH, EAST]) / CELL


def field(east: Array, north: Array, heights: Array) -> Array:
    """Of 300 prisms, by Harmonica."""
    rng = np.random.default_rng(0)
    (x, y), (wide, long) = rng.uniform(-500, SIDE + 500, (2, 300)), rng.lognormal(5, 0.7, (2, 300))
    prisms = np.column_stack([x - wide, x + wide, y - long, y + long, np.full(300, -2500), -rng.uniform(150, 500, 300)])
    moments = harmonica.magnetic_angles_to_vec(rng.lognormal(-1, 0.8, 300), 90, 0)
    return -np.asarray(harmonica.prism_magnetic((east, north, heights), prisms, moments, "b_u"))


def _ours(values: Array) -> Array:
    return equivalent_sources.surface(INDEX, HEIGHTS, values, SHAPE, CELL, SPACING, level=LEVEL)


def _theirs(sources: harmonica.EquivalentSources, values: Array) -> Array:
    return np.asarray(sources.fit((EAST, NORTH, HEIGHTS), values).predict((*NODES, np.full(SHAPE, LEVEL))))


def main() -> None:
    true, values = field(NODES[0], NODES[1], np.full(SHAPE, LEVEL)), field(EAST, NORTH, HEIGHTS)
    values += np.random.default_rng(1).normal(0, 0.3, len(values))
    harmonica.EquivalentSources(1).fit((EAST[:9], NORTH[:9], HEIGHTS[:9]), values[:9]).predict((EAST, NORTH, HEIGHTS))
    methods: dict[str, Callable[[Array], Array]] = {
        "Minimum curvature, which ignores the heights": lambda own: gridding.surface(INDEX, own, SHAPE),
        "Equivalent sources, with their cross-validation": _ours,
    }
    for depth in (400, 800):
        whole = harmonica.EquivalentSources(0.1, depth=depth, block_size=SPACING)
        boosted = harmonica.EquivalentSourcesGB(0.1, depth=depth, block_size=100, window_size=4000, random_state=0)
        methods[f"Harmonica, {depth} m down"] = partial(_theirs, whole)
        methods[f"Harmonica in windows, {depth} m down"] = partial(_theirs, boosted)
    print(f"| {len(values):,} readings | Error, nT | Seconds |\n|---|--:|--:|")
    for label, method in methods.items():
        start = time.perf_counter()
        error = (method(values) - true)[RIM:-RIM, RIM:-RIM]
        print(f"| {label} | {np.sqrt(np.mean(error**2)):.2f} | {time.perf_counter() - start:.1f} |", flush=True)


if __name__ == "__main__":
    main()
