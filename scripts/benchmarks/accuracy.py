"""Scores every depth estimator, with its defaults, on random scenes, and prints the tables of docs/accuracy.md.

Usage: scripts/benchmark.sh accuracy [FIRST_SEED [ROUNDS]]
"""

from __future__ import annotations

import sys
from collections import defaultdict
from multiprocessing import Pool

import numpy as np
import scenes
import single_methods

from plumbline.processing_provider.geophysics.autodepth import sources
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.grading import runs

DRAWS = {"profile": 2, "grid": 1}  # of each hard family in a round; three times as many of the simple one
REACH = 0.75  # depths, within which a solution is taken to mean a source
HEADS = {
    "found": "Found",
    "stray": "Strays",
    "error": "Median error",
    "tenth": "Nine in ten within",
    "index": "Index right",
    "covered": "Interval holds",
    "width": "Interval width",
    "honest": "Within two errors",
}
Tally = dict[str, list[float]]


def tally(scene: scenes.Scene, found: Solutions) -> Tally:
    """A source's estimate is the median of the solutions that belong to it."""
    marks: Tally = defaultdict(list)
    places = found.position @ np.array([1, 1j])[: scene.samples.ndim]
    reach = np.array([source.distance(places) / source.depth for source in scene.sources])
    owner = np.where(reach.min(axis=0) <= REACH, reach.argmin(axis=0), -1)
    marks["stray"] += (owner < 0).tolist()
    true = np.array([source.depth for source in scene.sources])[owner]
    marks["honest"] += (np.abs(found["depth"] - true) <= 2 * found["depth_err"])[owner >= 0].tolist()
    for number, source in enumerate(scene.sources):
        own = found.take(owner == number)
        marks["found"].append(len(own) > 0)
        if not len(own):
            continue
        marks["error"].append(abs(float(np.median(own["depth"])) / source.depth - 1))
        if source.index is not None:
            marks["index"].append(bool(abs(np.median(own["si"]) + scene.field_type - source.index) < 0.5))
        if "depth_low" in own.columns:
            low, high = float(np.median(own["depth_low"])), float(np.median(own["depth_high"]))
            marks["covered"].append(low <= source.depth <= high)
            marks["width"].append((high - low) / source.depth)
    return marks


def figures(tallies: list[Tally]) -> dict[str, float]:
    """In per cent."""
    marks = {name: [mark for one in tallies for mark in one.get(name, [])] or [np.nan] for name in HEADS}
    result = {name: (np.median if name in ("error", "width") else np.mean)(values) for name, values in marks.items()}
    result["tenth"] = np.percentile(marks["error"], 90)
    return {name: 100 * float(value) for name, value in result.items()}


def answers(field: Field, main: MainField | None) -> dict[str, Solutions]:
    """Each method's, with its defaults. There is no `main` field for gravity."""
    methods = {"autodepth": sources.solve, **single_methods.functions(field.ndim, main)}
    return {
        name: runs.findings(name, one, field, field_type=int(main is None)).solutions for name, one in methods.items()
    }


def trial(kind: str, family: str, seed: int) -> dict[str, Tally]:
    scene = getattr(scenes, kind)(family, seed)
    with log.muted():
        found = answers(sources.with_layout(Field(scene.samples)), scene.main)
    return {name: tally(scene, own) for name, own in found.items() if name != "spectrum"}


def print_table(first: str, heads: list[str], rows: dict[str, list[float]]) -> None:
    print(f"\n| {first} | " + " | ".join(heads) + " |\n|---" + "|--:" * len(heads) + "|")
    for name, row in rows.items():
        print(
            f"| {name} | "
            + " | ".join(
                "–" if np.isnan(x) else f"{x:.1f}" if x < 9.95 and isinstance(x, float) else f"{x:.0f}" for x in row
            )
            + " |"
        )


def main(first_seed: int = 0, rounds: int = 4) -> None:
    for kind, draws in DRAWS.items():
        families = ["simple", *(family for family in scenes.HARD if kind == "grid" or family != "line-gridded")]
        jobs = [
            (kind, f, first_seed + n) for f in families for n in range(rounds * draws * (3 if f == "simple" else 1))
        ]
        with Pool() as pool:
            results = pool.starmap(trial, jobs, chunksize=1)

        def scored(method: str, wanted: list[str], jobs: list = jobs, results: list = results) -> dict[str, float]:
            return figures([result[method] for job, result in zip(jobs, results) if job[1] in wanted])

        rows = {family: list(scored("autodepth", [family]).values()) for family in families}
        print_table(
            f"Automatic depth, {kind}s",
            list(HEADS.values()),
            {**rows, "all hard": list(scored("autodepth", families[1:]).values())},
        )
        shown = ["found", "stray", "error", "tenth", "honest"]
        methods = {
            f"`{method}`": [scored(method, wanted)[name] for wanted in (families[:1], families[1:]) for name in shown]
            for method in results[0]
        }
        print_table(
            f"Method, {kind}s",
            [f"{scene}: {HEADS[name].lower()}" for scene in ("Simple", "Hard") for name in shown],
            methods,
        )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
