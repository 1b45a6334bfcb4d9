"""Puts a draped survey on a level grid, beside Harmonica's equivalent sources, and prints each one's error and time."""

from __future__ import annotations

import argparse
import time
from functools import partial
from typing import Callable

import harmonica
import headless  # noqa: F401
import numpy as np
from scipy import fft, interpolate

from plumbline.processing_provider.geophysics.numerics.arrays import Array
from plumbline.processing_provider.geophysics.surveys import equivalent_sources, gridding

SMALL, LARGE = 10_000, 30_000  # metres along a side
STEP, SPACING, CELL, LEVEL, RIM = 20.0, 200.0, 40.0, 150.0, 10
Places = tuple[Array, Array, Array]  # east, north and elevation


def of_prisms(places: Places) -> Array:
    """Return the field of 300 prisms under the small survey, by Harmonica."""
    rng = np.random.default_rng(0)
    (x, y), (wide, long) = rng.uniform(-500, SMALL + 500, (2, 300)), rng.lognormal(5, 0.7, (2, 300))
    prisms = np.column_stack([x - wide, x + wide, y - long, y + long, np.full(300, -2500), -rng.uniform(150, 500, 300)])
    moments = harmonica.magnetic_angles_to_vec(rng.lognormal(-1, 0.8, 300), 90, 0)
    return -np.asarray(harmonica.prism_magnetic(places, prisms, moments, "b_u"))


def of_rough_rock(places: Places) -> Array:
    """Return the field of lognormal rock 150 m down, by Fourier transform. The places lie STEP apart."""
    size = 1800
    k = 2 * np.pi * np.hypot(fft.fftfreq(size, STEP)[:, None], fft.rfftfreq(size, STEP))
    rock = fft.irfft2(fft.rfft2(np.random.default_rng(0).normal(size=(size, size))) * (k + 1e-3) ** -1.4)
    terms, levels = fft.rfft2(300 * np.exp(rock / rock.std())), np.linspace(0, 160, 9)
    columns, rows = (np.rint(axis / STEP).astype(int) for axis in places[:2])
    shares = interpolate.CubicSpline(levels, np.eye(len(levels)))(places[2])
    fields = (fft.irfft2(terms * np.exp(-k * (level + 150)))[rows, columns] for level in levels)
    return np.sum([field * shares[..., number] for number, field in enumerate(fields)], axis=0)


def main(side: int, field: Callable[[Places], Array]) -> None:
    """Print a row for each method on a survey so many metres wide."""
    east, north = (axis.ravel() for axis in np.meshgrid(np.arange(0, side + 1, STEP), np.arange(0, side + 1, SPACING)))
    heights = 80 + 50 * np.sin(east / 800) * np.cos(north / 1100) + 20 * np.sin(north / 83)
    x, y = np.meshgrid(*[np.arange(0, side + 1, CELL)] * 2)
    flown, nodes, shape = (east, north, heights), (x, y, np.full(x.shape, LEVEL)), (len(x), len(x))
    true, values = field(nodes), field(flown) + np.random.default_rng(1).normal(0, 0.3, len(east))
    index, few = np.column_stack([north, east]) / CELL, tuple(axis[:9] for axis in flown)
    harmonica.EquivalentSources(1).fit(few, values[:9]).predict(few)  # compiles its kernels

    def theirs(sources: harmonica.EquivalentSources) -> Array:
        return np.asarray(sources.fit(flown, values).predict(nodes))

    def ours() -> Array:
        sources = equivalent_sources.fitted(index, heights, values, CELL, SPACING)
        return equivalent_sources.on_level(sources, shape, CELL, LEVEL)

    methods: dict[str, Callable[[], Array]] = {
        "Minimum curvature, which ignores the heights": partial(gridding.surface, index, values, shape),
        "Equivalent sources, with their cross-validation": ours,
    }
    for depth in (400, 800) if side == SMALL else ():
        whole = harmonica.EquivalentSources(0.1, depth=depth, block_size=SPACING)
        methods[f"Harmonica, {depth} m down"] = partial(theirs, whole)
    boosted = harmonica.EquivalentSourcesGB(0.1, depth=400, block_size=SPACING, window_size=4000, random_state=0)
    methods["Harmonica in windows, 400 m down"] = partial(theirs, boosted)
    print(f"| {len(values):,} readings | Error, nT | Seconds |\n|---|--:|--:|")
    for label, method in methods.items():
        start = time.perf_counter()
        error = (method() - true)[RIM:-RIM, RIM:-RIM]
        print(f"| {label} | {np.sqrt(np.mean(error**2)):.2f} | {time.perf_counter() - start:.1f} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="scripts/benchmark.sh drape_accuracy", description=__doc__)
    parser.add_argument("size", nargs="?", choices=["small", "large"], default="small")
    main(*{"small": (SMALL, of_prisms), "large": (LARGE, of_rough_rock)}[parser.parse_args().size])
