"""Scores the depth estimators on simulated surveys of rough ground that the calibration has not seen.

Usage: scripts/benchmark.sh surveyed_accuracy [SURVEYS]
"""

from __future__ import annotations

import sys
from collections import defaultdict
from multiprocessing import Pool

import accuracy
import examples
import numpy as np
import surveyed
from surveyed import Scene

from plumbline.processing_provider.geophysics.autodepth import sources
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.fourier.field import Field

FIRST_SEED = 100_000
QUALITIES = {1: "good", 2: "fair", 3: "poor"}
Marks = dict[str, list[float]]


def marks(scene: Scene, found: Solutions) -> Marks:
    """For each point. One beside a line that never crosses its body is not judged, as no profile can place it."""
    if not len(found):
        return {}
    judged = Solutions(
        found.position, **{name: found[name] for name in ("depth", "depth_low", "depth_high") if name in found.columns}
    )
    examples.label(scene, judged)
    result = {"stray": (judged["real"][np.isfinite(judged["real"])] == 0).tolist()}
    judged = judged.take(np.isfinite(judged["true"]))
    result["error"] = np.abs(judged["depth"] / judged["true"] - 1).tolist()
    if "depth_low" in judged.columns:
        result["covered"] = (
            (judged["depth_low"] <= judged["true"]) & (judged["true"] <= judged["depth_high"])
        ).tolist()
        result["width"] = ((judged["depth_high"] - judged["depth_low"]) / judged["true"]).tolist()
    return result


def _rows(scene: Scene, data: str, answers: dict[str, Solutions]) -> list[tuple[str, str, Marks]]:
    found = answers["autodepth"]
    own = marks(scene, found)
    if scene.ground.bodies and scene.samples.ndim == 2:
        own["found"] = np.isin(np.arange(len(scene.ground.bodies)), scene.truth(found.position)[1]).tolist()
    rows = [("ground", f"{data}: {scene.kind}", own), ("ground", f"{data}: all", own)]
    if scene.samples.ndim == 2:
        rows.append(("survey", f"grid from {scene.survey}", own))
    if scene.field_type:
        rows.append(("survey", f"gravity, {data}", own))
    for number, word in QUALITIES.items() if len(found) else []:
        rows.append(("quality", f"{number} {word}, {data}", marks(scene, found.take(found["quality"] == number))))
    return rows + [(data, f"`{name}`", marks(scene, theirs)) for name, theirs in answers.items()]


def _on_grid(seed: int) -> list[tuple[str, str, Marks]]:
    """The layout is found from the grid, as for one that came without metadata."""
    scene = surveyed.grid(seed)
    return _rows(scene, "grids", accuracy.answers(sources.with_layout(Field(scene.samples)), scene.main))


def _on_profile(seed: int) -> list[tuple[str, str, Marks]]:
    scene = surveyed.profiles(seed, 1)[0]
    return _rows(scene, "profiles", accuracy.answers(Field(scene.samples), scene.main))


def _on_lines(seed: int) -> list[tuple[str, str, Marks]]:
    lines, parts = surveyed.flight_lines(seed), []
    for number, line in enumerate(lines):
        found = sources.solve(Field(line.samples), field_type=line.field_type).solutions
        at = line.origin + line.heading * found.position[:, 0]
        parts.append(
            found.moved_to(np.stack([at.real, at.imag], axis=1)).with_columns(along=found.position, line=number)
        )
    if not len(found := Solutions.joined(parts, 2)):
        return []
    found = sources.across_profiles(found, found["line"])
    own = [found.take(found["line"] == number) for number in range(len(lines))]
    return [
        ("ground", "flight lines: all", marks(line, part.moved_to(part["along"]))) for line, part in zip(lines, own)
    ]


def trial(seed: int) -> list[tuple[str, str, Marks]]:
    with log.muted():
        return [*_on_grid(seed), *_on_profile(seed), *(_on_lines(seed) if seed % 6 == 0 else [])]


def main(count: int = 120) -> None:
    tables: dict[str, dict[str, list[Marks]]] = defaultdict(lambda: defaultdict(list))
    with Pool() as pool:
        for rows in pool.imap(trial, range(FIRST_SEED, FIRST_SEED + count)):
            for table, row, own in rows:
                tables[table][row].append(own)
    for table, by_row in tables.items():
        shown = ["stray", "error", "tenth", *([] if table in ("grids", "profiles") else ["covered", "width"])]
        shown = ["found", *shown] if table == "ground" else shown
        figures = {
            row: [sum(len(one.get("stray", [])) for one in own), *(accuracy.figures(own)[name] for name in shown)]
            for row, own in sorted(by_row.items())
        }
        accuracy.print_table(table.capitalize(), ["Points", *(accuracy.HEADS[name] for name in shown)], figures)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
