"""Scores the Curie depth over layers of random rock, and prints its table of docs/accuracy.md.

Usage: scripts/benchmark.sh curie_accuracy [LAYERS]
"""

from __future__ import annotations

import sys
from collections import defaultdict

import accuracy
import numpy as np
import scenes

from plumbline.processing_provider.geophysics.autodepth import sources
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.samples import Grid
from plumbline.processing_provider.geophysics.estimators import curie
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.numerics.arrays import Array

CELL, TOP = 1000.0, 1500.0


def crust(bottom: float, seed: int, count: int = 256, is_rough_downward: bool = False, beta: float = 2) -> Array:
    """The field in nT, with its spectrum summed by quadrature. Rough rock is fractal in three dimensions."""
    draw, size = np.random.default_rng(seed), count + 128
    k = np.hypot(*np.meshgrid(2 * np.pi * np.fft.rfftfreq(size, CELL), 2 * np.pi * np.fft.fftfreq(size, CELL)))
    k[0, 0], table = k[0, 1], np.geomspace(k[0, 1], k.max(), 300)[:, None]
    slant = table * (1 + 1j * np.sinh(np.linspace(0, 6, 3000) * is_rough_downward))  # k + i kz
    terms = np.abs((np.exp(-slant * TOP) - np.exp(-slant * bottom)) * table / slant) ** 2 / np.abs(slant) ** beta
    amplitude = np.exp(np.interp(np.log(k), np.log(table[:, 0]), np.log(terms.sum(axis=1)) / 2))
    values = np.fft.irfft2(np.fft.rfft2(draw.normal(size=(size, size))) * amplitude)[:count, :count]
    return 200 * values / values.std()


def _marks(values: Array, bottom: float, beta: float | None) -> accuracy.Tally:
    try:
        with log.muted():
            found = curie.solve(sources.with_layout(Field(Grid.regular(values, CELL))), beta=beta).solutions
    except InputError:
        return {"found": [False]}
    if not len(found):
        return {"found": [False]}
    depth, low, high = (float(found[name][0]) / bottom for name in ("depth", "depth_low", "depth_high"))
    return {"found": [True], "error": [abs(depth - 1)], "covered": [low <= 1 <= high], "width": [high - low]}


def main(count: int = 40) -> None:
    rows: dict[str, list[accuracy.Tally]] = defaultdict(list)
    for seed in range(1000, 1000 + count):
        draw = np.random.default_rng([seed, 1])
        bottom, beta = draw.uniform(8000, 25_000), draw.uniform(1.2, 2.8)
        values = crust(bottom, seed, 320, bool(seed % 2), beta) + draw.normal(size=(320, 320))
        for survey, read in (("every cell", values), ("gridded from lines", scenes.flown(values))):
            rows[survey].append(_marks(read, bottom, None))
            rows[f"{survey}, `BETA` given"].append(_marks(read, bottom, beta))
    shown = ["found", "error", "tenth", "covered", "width"]
    table = {row: [accuracy.figures(marks)[name] for name in shown] for row, marks in rows.items()}
    accuracy.print_table("Curie depth", [accuracy.HEADS[name] for name in shown], table)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
