"""Scores the depth estimators on simulated surveys of rough ground that the calibration has not seen.

Usage: scripts/benchmark.sh surveyed_accuracy [SURVEYS]
"""

from __future__ import annotations

import sys
from collections import defaultdict
from itertools import product
from multiprocessing import Pool

import accuracy
import numpy as np
import single_methods
import surveyed
from rock import OVER_A_BODY
from surveyed import Scene

from plumbline.processing_provider.geophysics.autodepth import sources
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.fourier.field import Field

FIRST_SEED = 100_000
LINE_SEEDS = (0, 10_000, 20_000, 30_000)  # added to each seed; a few long surveys would else rule the flight lines
FLOWN_OVER = ("basement", "hills", "buried bodies", "basement", "broad hills", "buried bodies")
QUALITIES = {1: "good", 2: "fair", 3: "poor"}
Marks = dict[str, list[float]]


def marks(scene: Scene, found: Solutions, method: str = "autodepth") -> Marks:
    """For each point. One beside a line that never crosses its body is not judged, as no profile can place it."""
    if not len(found):
        return {}
    judged = single_methods.labelled(scene, method, found)
    result = {"stray": (judged["real"][np.isfinite(judged["real"])] == 0).tolist()}
    judged = judged.take(np.isfinite(judged["true"]))
    result["error"] = np.abs(judged["depth"] / judged["true"] - 1).tolist()
    result["honest"] = (np.abs(judged["depth"] - judged["true"]) <= 2 * judged["depth_err"]).tolist()
    if "depth_low" in judged.columns:
        result["covered"] = (
            (judged["depth_low"] <= judged["true"]) & (judged["true"] <= judged["depth_high"])
        ).tolist()
        result["width"] = ((judged["depth_high"] - judged["depth_low"]) / judged["true"]).tolist()
    return result


def _found(scene: Scene, found: Solutions) -> list[float]:
    """For each body, or each buried one where there are any. That needs a point of over half its depth."""
    if not scene.ground.buried:
        return np.isin(np.arange(len(scene.ground.bodies)), scene.truth(found.position)[1]).tolist()
    places = scene.origin + found.position @ np.array([1, 1j])
    return [
        bool(np.any((body.distance(places) < OVER_A_BODY * body.depth) & (found["depth"] > body.depth / 2)))
        for body in scene.ground.buried
    ]


def _rows(scene: Scene, data: str, answers: dict[str, Solutions]) -> list[tuple[str, str, Marks]]:
    found = answers["autodepth"]
    own = marks(scene, found)
    if scene.samples.ndim == 2:
        own["found"] = _found(scene, found)
    rows = [("ground", f"{data}: {scene.kind}", own), ("ground", f"{data}: all", own)]
    if scene.samples.ndim == 2:
        rows.append(("survey", f"grid from {scene.survey}", own))
    if scene.field_type:
        rows.append(("survey", f"gravity, {data}", own))
    rows += [(data, f"`{name}`", marks(scene, theirs, name)) for name, theirs in answers.items()]
    for (name, theirs), (grade, word) in product(answers.items(), QUALITIES.items()):
        graded = marks(scene, theirs.take(theirs.or_unknown("quality") == grade), name)
        rows += [(f"grades, {data}", f"{method} {word}", graded) for method in (name, "all") if name != "autodepth"]
    return rows + _by_quality(scene, data, found)


def _by_quality(scene: Scene, data: str, found: Solutions) -> list[tuple[str, str, Marks]]:
    return [
        ("quality", f"{number} {word}, {data}", marks(scene, found.take(found.or_unknown("quality") == number)))
        for number, word in QUALITIES.items()
    ]


def _on_grid(seed: int) -> list[tuple[str, str, Marks]]:
    """The layout is found from the grid, as for one that came without metadata."""
    scene = surveyed.grid(seed)
    return _rows(scene, "grids", accuracy.answers(sources.with_layout(Field(scene.samples)), scene.main))


def _on_airborne(seed: int) -> list[tuple[str, str, Marks]]:
    scene = surveyed.airborne(seed, FLOWN_OVER[seed % len(FLOWN_OVER)])
    found = sources.solve(Field(scene.samples)).solutions
    rows = [("ground", f"airborne grids: {scene.kind.removeprefix('broad ')}", marks(scene, found))]
    if scene.ground.buried:
        deep = found.take(found["is_buried"]) if len(found) else found
        rows = [
            ("ground", "airborne grids: the buried bodies alone", {**marks(scene, deep), "found": _found(scene, found)})
        ]
    return rows + _by_quality(scene, "grids", found)


def _on_profile(seed: int) -> list[tuple[str, str, Marks]]:
    scene = surveyed.profiles(seed, 1)[0]
    return _rows(scene, "profiles", accuracy.answers(Field(scene.samples), scene.main))


def along(lines: list[Scene]) -> Solutions:
    """Return the points of a survey's lines on the ground, each with its `line` and its metres `along` that."""
    parts = []
    for number, line in enumerate(lines):
        found = sources.solve(Field(line.samples), field_type=line.field_type).solutions
        at = line.origin + line.heading * found.position[:, 0]
        parts.append(
            found.moved_to(np.stack([at.real, at.imag], axis=1)).with_columns(along=found.position, line=number)
        )
    found = Solutions.joined(parts, 2)
    return sources.across_profiles(found, found["line"]) if len(found) else found


def _on_lines(seed: int) -> list[tuple[str, str, Marks]]:
    if not len(found := along(lines := surveyed.flight_lines(seed))):
        return []
    rows = []
    for number, line in enumerate(lines):
        own = found.take(found["line"] == number)
        own = own.moved_to(own["along"])
        rows += [("ground", "flight lines: all", marks(line, own)), *_by_quality(line, "flight lines", own)]
    return rows


def trial(seed: int) -> list[tuple[str, str, Marks]]:
    with log.muted():
        lines = [row for later in LINE_SEEDS for row in _on_lines(seed + later)]
        return [*_on_grid(seed), *_on_airborne(seed), *_on_profile(seed), *lines]


def _print_by_grade(table: str, by_row: dict[str, list[Marks]]) -> None:
    rows = {}
    for method in sorted({row.split()[0] for row in by_row}):
        grades = [by_row[f"{method} {word}"] for word in QUALITIES.values()]
        counts = [sum(len(one.get("stray", [])) for one in own) for own in grades]
        rows[f"`{method}`"] = [
            figure for count, own in zip(counts, grades) for figure in (count, accuracy.figures(own)["error"])
        ]
    heads = [f"{word}: {what}" for word in QUALITIES.values() for what in ("points", "median error")]
    accuracy.print_table(table.capitalize(), heads, rows)


def main(count: int = 120) -> None:
    tables: dict[str, dict[str, list[Marks]]] = defaultdict(lambda: defaultdict(list))
    with Pool() as pool:
        for rows in pool.imap(trial, range(FIRST_SEED, FIRST_SEED + count)):
            for table, row, own in rows:
                tables[table][row].append(own)
    for table in [table for table in tables if table.startswith("grades")]:
        _print_by_grade(table, tables.pop(table))
    for table, by_row in tables.items():
        shown = ["stray", "error", "tenth", *(["honest"] if table in ("grids", "profiles") else ["covered", "width"])]
        shown = ["found", *shown] if table == "ground" else shown
        figures = {
            row: [sum(len(one.get("stray", [])) for one in own), *(accuracy.figures(own)[name] for name in shown)]
            for row, own in sorted(by_row.items())
        }
        accuracy.print_table(table.capitalize(), ["Points", *(accuracy.HEADS[name] for name in shown)], figures)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
