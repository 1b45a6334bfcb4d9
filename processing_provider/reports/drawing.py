"""What all figures share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..geophysics.core.columns import method_names
from ..geophysics.core.findings import Chart
from ..geophysics.core.solutions import Solutions
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr

WIDTH = 10.0
INK, ACCENT, FAINT = "#22364a", "#d1491f", "#9aa5b1"
SERIES = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#6b6b6b", "#b8a800")
MARKERS = "osD^v<>Pph*XdH8"  # more than the colours, and no multiple of them, so that no two methods look alike
FILLS = ("none", "full", "left", "right", "bottom", "top")
MOST_POINTS = 20_000  # more only cover one another, and drawing cannot be cancelled


def canvas(height: float, caption: str) -> Figure:
    figure = Figure(figsize=(WIDTH, height), constrained_layout=True)
    figure.set_label(caption)
    return figure


def tidy(axes: Axes, x_label: str = "", y_label: str = "", title: str = "") -> None:
    axes.set_xlabel(x_label)
    axes.set_ylabel(y_label)
    axes.set_title(title, fontsize=10)
    axes.grid(color="#e3e7eb", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.ticklabel_format(useOffset=False, scilimits=(-4, 8))
    axes.tick_params(labelsize=8)


def legend(axes: Axes) -> None:
    if axes.get_legend_handles_labels()[0]:
        axes.legend(fontsize=8, framealpha=0.8, loc="best")


def legend_beside(axes: Axes) -> None:
    """For axes that are full of points."""
    axes.legend(fontsize=8, frameon=False, loc="upper left", bbox_to_anchor=(1, 1))


def markers(methods: Sequence[str]) -> list[dict[str, Any]]:
    """How the points of each of several sets are plotted. A method has its own shape and colour in every figure.

    Sets of one method differ in their fill.
    """
    known, styles = list(dict.fromkeys([*method_names(), *methods])), []
    for position, method in enumerate(methods):
        number, repeat = known.index(method), list(methods[:position]).count(method)
        look = {"marker": MARKERS[number % len(MARKERS)], "color": SERIES[number % len(SERIES)]}
        styles.append({**look, "fillstyle": FILLS[repeat % len(FILLS)], "linestyle": "none", "markersize": 5})
    return styles


def set_markers(sets: Sequence[Solutions]) -> list[dict[str, Any]]:
    """As `markers`, for sets of one method each, with a label of their number and their method."""
    methods = [found["method"][0] if len(found) else "" for found in sets]
    return [
        {**style, "label": f"{number}. {method_names().get(method, '')}".rstrip(". "), "rasterized": True}
        for number, (method, style) in enumerate(zip(methods, markers(methods)), 1)
    ]


def deepest(sets: Sequence[Array], room: float = 1.2) -> float:
    """Where a depth axis ends, with `room` below nearly all the first set's depths and below every set's median."""
    ends = [float(np.percentile(depths, 50 if number else 98)) for number, depths in enumerate(sets) if len(depths)]
    return room * max([0.0, *ends]) or 1.0


def drawn_of(figure: Figure, count: int, most: int = MOST_POINTS) -> Array:
    """Indices, in order, of the points to draw. If that is not all of them, the figure says so."""
    if count <= most:
        return np.arange(count)
    figure.suptitle(tr("There are too many points to draw, so a random sample is shown."), fontsize=9)
    return np.sort(np.random.default_rng(0).choice(count, most, replace=False))


def one_line(lines: list[Array]) -> Array:
    """With breaks between them: one line draws far faster than many."""
    return np.concatenate([np.vstack([line, [np.nan, np.nan]]) for line in lines])


def charts(drawn: list[Chart]) -> Figure:
    columns = min(len(drawn), 2)
    rows = -(-len(drawn) // columns)
    figure = canvas(3.6 * rows, tr("The curves from which the method took its depths or its settings."))
    for number, chart in enumerate(drawn, 1):
        axes = figure.add_subplot(rows, columns, number)
        for series, (label, x, y) in enumerate(chart.curves):
            axes.plot(x, y, ".-", color=SERIES[series % len(SERIES)], linewidth=0.9, markersize=3, label=label)
        for label, x, y in chart.fits:
            axes.plot(x, y, "--", color="black", linewidth=1.2)
            axes.annotate(label, (np.mean(x), np.mean(y)), (6, 8), textcoords="offset points", fontsize=9)
        tidy(axes, chart.x_label, chart.y_label, chart.title)
        if chart.logarithmic:
            axes.set_xscale("log")
        legend(axes)
    return figure
