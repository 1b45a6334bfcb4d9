"""Source by method: what each set of solutions gives for each source, and its error where the truth is known."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..geophysics.core import log
from ..geophysics.core.solutions import Solutions
from ..geophysics.estimators import comparison
from ..geophysics.estimators.common import scoring
from ..geophysics.estimators.common.scoring import KnownSource
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr
from . import drawing
from .page import Page

MOST_SOURCES, MOST_CLUSTERS = 40, 400  # listed, and tried for that


def _numbers(sets: Sequence[Solutions]) -> list[str]:
    return [str(number + 1) for number in range(len(sets))]


def _listed(page: Page, head: list[str], rows: list[list[str]], total: int) -> None:
    if total > MOST_SOURCES:
        page.paragraph(tr("{shown} of {total} sources are listed.", shown=MOST_SOURCES, total=total))
    page.table(head, rows[:MOST_SOURCES])


def by_cluster(page: Page, sets: Sequence[Solutions]) -> None:
    """With no truth, a source is a cluster of the solutions. Those that most sets find come first."""
    with log.muted():
        groups = comparison.clusters(Solutions.joined(sets, 2))
    total, groups = len(groups), groups.take(np.argsort(-groups["count"], kind="stable")[:MOST_CLUSTERS])
    sources = [KnownSource.of_well("", *place) for place in zip(groups["centre"], groups["depth"])]
    table = np.transpose([scoring.depths_at(one, scoring.owners(one, sources), len(sources)) for one in sets])
    rows = [
        [", ".join(f"{x:.7g}" for x in groups.position[row]), *(f"{z:.1f}".replace("nan", "–") for z in table[row])]
        for row in np.argsort(np.isnan(table).sum(axis=1), kind="stable")
    ]
    page.heading(tr("Source by method"))
    page.paragraph(tr("Each set's median depth, in metres, at each cluster of solutions."))
    _listed(page, [tr("Place"), *_numbers(sets)], rows, total)


def error_bars(sets: Sequence[Solutions], errors: dict[str, list[float]], caption: str) -> Figure:
    """Each set's errors in per cent, with a panel for each kind."""
    figure, styles = drawing.canvas(1 + 0.32 * len(sets), caption), drawing.set_markers(sets)
    panels = figure.subplots(1, len(errors), sharey=True, squeeze=False)[0]
    for axes, (label, values) in zip(panels, errors.items()):
        for row, (value, style) in enumerate(zip(values, styles)):
            axes.barh(row, np.nan_to_num(value), 0.6, color=style["color"], alpha=0.35)
            axes.plot(value, row, **{**style, "markersize": 7})
            text = f"{value:.3g}%" if np.isfinite(value) else "–"
            axes.annotate(text, (max(np.nan_to_num(value), 0), row), (7, -3), textcoords="offset points", fontsize=8)
        drawing.tidy(axes, label)
        axes.margins(x=0.15)
    panels[0].set_yticks(range(len(sets)))
    panels[0].set_yticklabels([style["label"] for style in styles])
    panels[0].invert_yaxis()
    return figure


def median(values: Array) -> float:
    """Of those that are known, or NaN."""
    return float(np.nanmedian(values)) if np.isfinite(values).any() else np.nan


def _draw_solutions(axes: Axes, sets: Sequence[Solutions], places: Sequence[Array]) -> None:
    for found, (x, y), style in zip(sets, places, drawing.set_markers(sets)):
        drawn = drawing.drawn_of(axes.figure, len(found), drawing.MOST_POINTS // len(sets))
        axes.plot(x[drawn], y[drawn], **style)


def _over_sources(sets: Sequence[Solutions], sources: Sequence[KnownSource], in_section: bool) -> Figure:
    figure = drawing.canvas(4 if in_section else 9, tr("The solutions over the known sources, which are grey."))
    grey = {"facecolor": "#d5dae0", "edgecolor": drawing.INK, "linewidth": 0.8}
    if in_section:
        views = [(figure.add_subplot(), tr("Distance (m)"))]
    else:
        rows = figure.add_gridspec(2, 2, height_ratios=[3, 2])
        plan = figure.add_subplot(rows[0, :])
        for ring in (ring for source in sources for ring in source.rings[:1]):
            plan.fill(*ring.T, **grey) if len(ring) > 2 else plan.plot(*ring.T, "+", color=drawing.INK, markersize=10)
        _draw_solutions(plan, sets, [found.position.T for found in sets])
        drawing.tidy(plan, tr("East of the middle (m)"), tr("North of the middle (m)"))
        plan.set_aspect("equal", "datalim")
        views = [
            (figure.add_subplot(rows[1, n]), label) for n, label in enumerate((plan.get_xlabel(), plan.get_ylabel()))
        ]
    deepest = max(*(source.depth for source in sources), *(float(np.percentile(found["depth"], 95)) for found in sets))
    for axis, (axes, label) in enumerate(views):
        for source in sources:
            corners = source.corners[:, [axis, 2]]
            axes.fill(*(corners if in_section else scoring.hull(corners)).T, alpha=0.7, **grey)
        _draw_solutions(axes, sets, [np.array([found.position[:, axis], found["depth"]]) for found in sets])
        # A body may run far past the survey.
        along = np.concatenate([found.position[:, axis] for found in sets])
        axes.set_xlim(along.min() - 3 * deepest - 1, along.max() + 3 * deepest + 1)
        axes.set_ylim(2 * deepest + 1, 0)
        drawing.tidy(axes, label, tr("Depth below ground (m)"))
    if not in_section:
        plan.set_xlim(views[0][0].get_xlim())
        plan.set_ylim(views[1][0].get_xlim())
        plan.set_adjustable("box")
    drawing.legend_beside(figure.axes[0])
    return figure


def against(
    page: Page, title: str, sets: dict[str, Solutions], sources: Sequence[KnownSource], in_section: bool
) -> None:
    """`sets` and `sources` are in the same ground metres."""
    found, true = list(sets.values()), np.array([source.depth for source in sources])
    owners = [scoring.owners(one, sources) for one in found]
    table = np.array([scoring.depths_at(one, owner, len(sources)) for one, owner in zip(found, owners)])
    errors = 100 * (table / np.where(true > 0, true, np.nan) - 1)
    if np.isnan(table).all():
        log.warn(tr("{what}: no solution lies within a depth of any. Check their place and their CRS.", what=title))

    def typed(values: Array, form: str) -> str:
        return form.format(median(values)) if np.isfinite(values).any() else "–"

    page.heading(title)
    page.table(
        [tr("Solutions"), tr("Sources found"), tr("Median error"), tr("Median bias"), tr("Solutions elsewhere")],
        [
            [
                name,
                f"{np.isfinite(row).sum()} / {len(row)}",
                typed(np.abs(off), "{:.1f}%"),
                typed(off, "{:+.1f}%"),
                np.sum(owner < 0),
            ]
            for name, row, off, owner in zip(sets, table, errors, owners)
        ],
    )
    bars = {tr("Median error"): list(map(median, np.abs(errors))), tr("Median bias"): list(map(median, errors))}
    page.figure(
        error_bars(found, bars, tr("Each set's error, in per cent of the known depth. A positive bias is too deep."))
    )
    page.paragraph(
        tr(
            "Each set's median depth in metres, and its error, from the solutions within one depth of a source. The "
            "known depth is to a body's top, a sphere's centre, or the basement in a well."
        )
    )
    cells = [
        [typed(depth, "{:.1f}") + (f" ({off:+.0f}%)" if np.isfinite(off) else "") for depth, off in zip(*columns)]
        for columns in zip(table.T, errors.T)
    ]
    rows = [[source.name, f"{source.depth:.1f}", *row] for source, row in zip(sources, cells)]
    _listed(page, [tr("Source"), tr("Known depth (m)"), *_numbers(found)], rows, len(rows))
    page.figure(_over_sources(found, sources, in_section))
