"""What all figures share."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..geophysics.core.findings import Chart
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr

WIDTH = 10.0
INK, ACCENT, FAINT = "#22364a", "#d1491f", "#9aa5b1"
SERIES = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#6b6b6b", "#b8a800")
MARKERS = "osD^v<>P"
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


def set_marker(number: int) -> dict[str, Any]:
    """How the points of one of several sets are plotted."""
    shape = MARKERS[(number + number // len(SERIES)) % len(MARKERS)]
    style = {"linestyle": "none", "markerfacecolor": "none", "markersize": 4, "rasterized": True}
    return {"marker": shape, "color": SERIES[number % len(SERIES)], **style}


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
