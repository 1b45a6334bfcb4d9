"""Sets of depth solutions side by side."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from ..geophysics.core.solutions import Solutions
from ..geophysics.estimators import comparison
from ..geophysics.estimators.common.scoring import KnownSource
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr
from . import drawing, scores
from .page import Page

MOST_UNITS = 40


class Truth(NamedTuple):
    title: str
    sources: Sequence[KnownSource]
    in_section: bool = False


def _quartiles(depths: Array) -> list[str]:
    low, middle, high = np.percentile(depths, [25, 50, 75])
    return [str(len(depths)), f"{middle:.1f}", f"{low:.1f} – {high:.1f}"]


def _depths(sets: dict[str, Solutions]) -> Figure:
    figure = drawing.canvas(4.6, tr("The depths of each set, by its number in the table."))
    counts, *against = figure.subplots(1, 3, sharey=True)
    deepest = 1.2 * max(float(np.percentile(found["depth"], 98)) for found in sets.values()) or 1.0
    for number, found in enumerate(sets.values()):
        marker = drawing.set_marker(number)
        shares = np.full(len(found), 100 / len(found))
        counts.hist(
            found["depth"],
            np.linspace(0, abs(deepest), 31),
            weights=shares,
            orientation="horizontal",
            histtype="step",
            color=marker["color"],
        )
        drawn = drawing.drawn_of(figure, len(found), drawing.MOST_POINTS // len(sets))
        for axes, axis in zip(against, "xy"):
            axes.plot(found[axis][drawn], found["depth"][drawn], label=str(number + 1), **marker)
    drawing.tidy(counts, tr("Share of solutions (%)"), tr("Depth below ground (m)"))
    for axes, label in zip(against, (tr("Easting"), tr("Northing"))):
        drawing.tidy(axes, label)
        axes.locator_params(axis="x", nbins=4)
    drawing.legend_beside(against[-1])
    counts.set_ylim(abs(deepest), 0)
    return figure


def _agreement_map(sets: list[Solutions], confirmed: list[Array]) -> Figure:
    figure, support = (
        drawing.canvas(6, tr("Each solution, coloured by how many sets agree with it.")),
        np.concatenate([rows.sum(axis=0) for rows in confirmed]),
    )
    order, axes = np.argsort(support, kind="stable"), figure.add_subplot()
    order = order[drawing.drawn_of(figure, len(order))]
    points = np.concatenate([found.position for found in sets])[order]
    dots = axes.scatter(*points.T, c=support[order], cmap="cividis_r", vmin=1, vmax=len(sets), s=16, rasterized=True)
    figure.colorbar(dots, ax=axes, shrink=0.7, ticks=range(1, len(sets) + 1), label=tr("Sets that agree"))
    drawing.tidy(axes, tr("East of the middle (m)"), tr("North of the middle (m)"))
    axes.set_aspect("equal", "datalim")
    return figure


def _along_profiles(found: Solutions) -> Solutions:
    found = found.take(np.isfinite(found["distance"]))
    return found.moved_to(np.column_stack([found["distance"], np.zeros(len(found))]))


def fill(page: Page, sets: dict[str, Solutions], truths: Sequence[Truth] = ()) -> None:
    """Figures call the sets by number, which keeps long names out of their legends."""
    numbered = [f"{number}. {name}" for number, name in enumerate(sets, 1)]
    medians = [np.median(found["depth"]) for found in sets.values()]
    page.summary = tr(
        "Sets of solutions compared: {count}. Their median depths run from {low:.0f} to {high:.0f} m.",
        count=len(sets),
        low=min(medians),
        high=max(medians),
    )
    heads = [tr("Count"), tr("Median depth (m)"), tr("Middle half (m)")]
    page.table(
        [tr("Solutions"), *heads], [[name, *_quartiles(found["depth"])] for name, found in zip(numbered, sets.values())]
    )
    for title, sources, in_section in truths:
        placed = map(_along_profiles, sets.values()) if in_section else sets.values()
        scores.against(page, title, dict(zip(numbered, placed)), sources, in_section)
    if not truths:
        scores.by_cluster(page, list(sets.values()))
    page.figure(_depths(sets))
    if len(sets) > 1:
        confirmed = comparison.agreement(list(sets.values()))
        page.heading(tr("Where they agree"))
        page.paragraph(
            tr(
                "The share of each row's solutions for which the column has one nearby (within its depth, "
                "sideways) and within {percent:.0f}% of its depth.",
                percent=100 * comparison.AGREEING_DEPTH,
            )
        )
        rows = [[name, *(f"{share:.0%}" for share in table.mean(axis=1))] for name, table in zip(numbered, confirmed)]
        page.table(["", *(str(number + 1) for number in range(len(sets)))], rows)
        page.figure(_agreement_map(list(sets.values()), confirmed))
    page.heading(tr("Depths by geological unit"))
    units, counts = np.unique([unit for found in sets.values() for unit in found["unit"] if unit], return_counts=True)
    if not len(units):
        page.paragraph(tr("The solutions name no units. Give a geological map to see this."))
        return
    if len(units) > MOST_UNITS:
        page.paragraph(tr("The {shown} commonest of {total} units are listed.", shown=MOST_UNITS, total=len(units)))
    rows = [
        [unit, name, *_quartiles(found["depth"][found["unit"] == unit])]
        for unit in units[np.argsort(-counts, kind="stable")][:MOST_UNITS].tolist()
        for name, found in zip(numbered, sets.values())
        if unit in found["unit"]
    ]
    page.table([tr("Geological unit"), tr("Solutions"), *heads], rows)
