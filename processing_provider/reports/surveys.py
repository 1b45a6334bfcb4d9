"""The reports on levelling and on a gravimeter's drift."""

from __future__ import annotations

import datetime

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..geophysics.gravimetry.drift import Adjusted
from ..geophysics.levelling.network import Levelled
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr
from . import drawing
from .page import Page

MOST_LISTED, MOST_LOOPS = 40, 12


def _dots(axes: Axes, places: Array, values: Array, reach: float, size: float, title: str) -> None:
    dots = axes.scatter(
        places.real, places.imag, size, values, cmap="coolwarm", vmin=-reach, vmax=reach, linewidths=0, rasterized=True
    )
    axes.figure.colorbar(dots, ax=axes, shrink=0.8, extend="both")
    axes.set_aspect("equal")
    drawing.tidy(axes, title=title)
    axes.locator_params(nbins=4)


def _reach(values: Array) -> float:
    return float(np.percentile(np.abs(values), 95)) or 1.0


def _misties(found: Levelled) -> Figure:
    figure, before = (
        drawing.canvas(7, tr("Each crossover's mistie, before and after, on one scale.")),
        found.crossovers.misties,
    )
    shown, reach = drawing.drawn_of(figure, len(before)), _reach(before)
    places = figure.add_gridspec(2, 2, height_ratios=[2, 1])
    counts = figure.add_subplot(places[1, :])
    for number, (label, misties) in enumerate(((tr("Before"), before), (tr("After"), found.left))):
        _dots(figure.add_subplot(places[0, number]), found.crossovers.points[shown], misties[shown], reach, 12, label)
        counts.hist(
            misties,
            np.linspace(-1.3 * reach, 1.3 * reach, 61).tolist(),
            color=drawing.SERIES[number],
            alpha=0.6,
            label=label,
        )
    drawing.tidy(counts, tr("Mistie: line less tie"), tr("Count"))
    drawing.legend(counts)
    return figure


def levelling(page: Page, found: Levelled, names: list[str]) -> None:
    page.summary = " ".join(found.in_words())
    if len(found.crossovers):
        page.heading(tr("Misties"))
        page.figure(_misties(found))
    lines = [line for line in found.lines if np.isfinite(found.errors[line.rows[0]])]
    places, errors = (
        np.concatenate([line.points for line in lines]),
        np.concatenate([found.errors[line.rows] for line in lines]),
    )
    figure, step = (
        drawing.canvas(6, tr("The correction along each line.")),
        len(places) // (2 * drawing.MOST_POINTS) + 1,
    )
    _dots(figure.add_subplot(), places[::step], errors[::step], _reach(errors), 5, "level_corr")
    page.heading(tr("What was taken off"))
    page.figure(figure)
    lines.sort(key=lambda line: -np.abs(found.errors[line.rows]).max())
    rows = [
        (
            names[line.number],
            tr("tie") if line.is_tie else "",
            *(f"{of(found.errors[line.rows]):+.3g}" for of in (np.mean, np.min, np.max)),
        )
        for line in lines[:MOST_LISTED]
    ]
    page.table([tr("Lines that moved most"), "", tr("Mean"), tr("Least"), tr("Most")], rows)


def drift(page: Page, adjusted: Adjusted, names: list[str], meters: list[str], has_dates: bool) -> None:
    page.summary = adjusted.in_words()
    loops = min(int(adjusted.loop[-1]) + 1, MOST_LOOPS)
    columns = min(loops, 2)
    figure, repeat = (
        drawing.canvas(3.0 * -(-loops // columns), tr("Each loop's drift, and how its repeats fit it.")),
        adjusted.is_repeat,
    )
    for loop in range(loops):
        axes, own = figure.add_subplot(-(-loops // columns), columns, loop + 1), adjusted.loop == loop
        day = int(adjusted.hours[own][0] // 24)
        hours, seen = adjusted.hours - 24 * day, own & repeat
        axes.plot(hours[own], adjusted.drift[own], ".-", color=drawing.FAINT, label=tr("Drift"))
        axes.errorbar(
            hours[seen],
            (adjusted.drift + adjusted.residual)[seen],
            adjusted.noise,
            fmt="o",
            color=drawing.ACCENT,
            markersize=4,
            label=tr("Repeated stations"),
        )
        date = str(datetime.date(1970, 1, 1) + datetime.timedelta(day)) if has_dates else ""
        drawing.tidy(axes, tr("Hour of the day"), "mGal", f"{date} {meters[adjusted.meter[own][0]]}".strip())
        drawing.legend(axes)
    page.heading(tr("Drift"))
    if adjusted.loop[-1] >= loops:
        page.paragraph(tr("The first {shown} of {total} loops are drawn.", shown=loops, total=adjusted.loop[-1] + 1))
    page.figure(figure)
    worst = [row for row in np.argsort(-np.abs(adjusted.residual), kind="stable") if repeat[row]][:MOST_LISTED]
    page.heading(tr("The repeats that fit worst"))
    rows = [
        (
            names[adjusted.station[row]],
            adjusted.loop[row] + 1,
            f"{adjusted.hours[row] % 24:.2f}",
            f"{adjusted.residual[row]:+.4f}",
        )
        for row in worst
    ]
    page.table([tr("Station"), tr("Loop"), tr("Hour of the day"), tr("Residual (mGal)")], rows)
