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
    deepest = max(drawing.deepest([found["depth"]]) for found in sets.values())
    for found, marker in zip(sets.values(), drawing.set_markers(list(sets.values()))):
        shares = np.full(len(found), 100 / len(found))
        counts.hist(
            found["depth"],
            np.linspace(0, deepest, 31),
            weights=shares,
            orientation="horizontal",
            histtype="step",
            color=marker["color"],
        )
        drawn = drawing.drawn_of(figure, len(found), drawing.MOST_POINTS // len(sets))
        for axes, axis in zip(against, "xy"):
            axes.plot(found[axis][drawn], found["depth"][drawn], **marker)
    drawing.tidy(counts, tr("Share of solutions (%)"), tr("Depth below ground (m)"))
    for axes, label in zip(against, (tr("Easting"), tr("Northing"))):
        drawing.tidy(axes, label)
        axes.locator_params(axis="x", nbins=4)
    drawing.legend_beside(against[-1])
    counts.set_ylim(deepest, 0)
    return figure


def _in_3d(sets: list[Solutions], sources: Sequence[KnownSource]) -> Figure:
    figure = drawing.canvas(7, tr("All the solutions in 3D, seen from the south-west. Known sources are grey."))
    axes, deepest = figure.add_subplot(projection="3d"), max(drawing.deepest([found["depth"]]) for found in sets)
    deepest = max([deepest, *(1.2 * source.depth for source in sources)])
    for found, style in zip(sets, drawing.set_markers(sets)):
        found = found.take(found["depth"] <= deepest)  # 3D axes do not clip
        drawn = drawing.drawn_of(figure, len(found), drawing.MOST_POINTS // len(sets))
        axes.plot(*found.position[drawn].T, found["depth"][drawn], **style)
    places = np.concatenate([found.position for found in sets])
    low, high = places.min(axis=0) - deepest, places.max(axis=0) + deepest
    for source in sources[: scores.MOST_SOURCES]:
        top = np.vstack([source.rings[0], source.rings[0][:1]]).clip(low, high)
        axes.plot(*top.T, np.full(len(top), source.depth), "+-" if len(top) < 3 else "-", color=drawing.FAINT)
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), zlim=(deepest, 0))
    axes.set(xlabel=tr("East of the middle (m)"), ylabel=tr("North of the middle (m)"))
    axes.set_zlabel(tr("Depth (m)"))
    axes.set_box_aspect([*((high - low) / (high - low).max()).clip(0.3), 0.5])
    axes.view_init(20, -120)
    axes.tick_params(labelsize=7)
    axes.locator_params(nbins=5)
    drawing.legend_beside(axes)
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
    stated = [scores.median(100 * found["depth_err"] / found["depth"].clip(1e-3)) for found in sets.values()]
    if np.isfinite(stated).any():
        caption = tr("The error that each set states for itself, in per cent of its depths.")
        page.figure(scores.error_bars(list(sets.values()), {tr("Median stated error"): stated}, caption))
    page.figure(_depths(sets))
    on_the_map = [source for truth in truths if not truth.in_section for source in truth.sources]
    page.figure(_in_3d(list(sets.values()), on_the_map))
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
