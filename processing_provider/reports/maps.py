"""Figures of grids and of solutions on them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.transforms import Affine2D

from ..geophysics.core.samples import Array, thinned
from ..geophysics.core.solutions import Solutions
from ..geophysics.core.text import tr
from . import drawing, sections


def raster(axes: Axes, values: Array, geotransform: Sequence[float], colours: str) -> AxesImage:
    west, x_column, x_row, north, y_column, y_row = geotransform
    to_map = Affine2D.from_values(x_column, y_column, x_row, y_row, west, north)
    rows, columns = values.shape
    shown = thinned(values, 500_000)
    low, high = np.nanpercentile(shown, [2, 98]) if np.isfinite(shown).any() else (0, 1)
    image = axes.imshow(
        shown, cmap=colours, vmin=low, vmax=high, extent=(0, columns, rows, 0), transform=to_map + axes.transData
    )
    corners = to_map.transform([[0, 0], [columns, 0], [0, rows], [columns, rows]])
    axes.set_xlim(corners[:, 0].min(), corners[:, 0].max())
    axes.set_ylim(corners[:, 1].min(), corners[:, 1].max())
    return image


def as_map(axes: Axes, outlines: list[list[Array]], degrees: bool) -> None:
    """For axes that show a raster: keeps their limits, names them, and draws the geology."""
    axes.autoscale(False)
    if outlines:
        edges = drawing.one_line([ring for rings in outlines for ring in rings])
        axes.plot(*edges.T, color="#8a4b1f", linewidth=0.6, rasterized=True)
    drawing.tidy(axes, tr("Easting"), tr("Northing"))
    if degrees:
        axes.set_aspect(1 / max(np.cos(np.radians(np.mean(axes.get_ylim()))), 0.05))


def side_by_side(named: dict[str, Array], known: Array, geotransform: Sequence[float]) -> Figure:
    rows = -(-len(named) // 3)
    figure = drawing.canvas(3.0 * rows)
    for number, (label, values) in enumerate(named.items(), 1):
        axes = figure.add_subplot(rows, 3, number)
        figure.colorbar(raster(axes, np.where(known, values, np.nan), geotransform, "RdYlBu_r"), ax=axes, shrink=0.8)
        axes.set_title(label, fontsize=9)
        axes.set_axis_off()
    return figure


def solutions_on(
    values: Array, geotransform: Sequence[float], found: Solutions, outlines: list[list[Array]], degrees: bool
) -> Figure:
    figure = drawing.canvas(7.5)
    axes = figure.add_subplot()
    raster(axes, values, geotransform, "gray").set_alpha(0.75)
    as_map(axes, outlines, degrees)
    if len(found):
        low, high = np.percentile(found["depth"], [2, 98])
        found = found.take(drawing.drawn_of(figure, len(found)))
        dots = axes.scatter(
            *found.position.T,
            c=found["depth"],
            cmap="viridis_r",
            vmin=low,
            vmax=high,
            s=12 if len(found) > 500 else 28,
            edgecolors="black",
            linewidths=0.3,
            rasterized=True,
            zorder=3,
        )
        figure.colorbar(dots, ax=axes, shrink=0.7, label=tr("Depth below ground (m)"))
    return figure


def depth_summary(found: Solutions, others: Solutions) -> Figure:
    """A histogram, and depth against each coordinate, on one depth axis."""
    figure = drawing.canvas(3.8)
    counts, *against = figure.subplots(1, 3, sharey=True, gridspec_kw={"width_ratios": [1, 2, 2]})
    deepest = 1.3 * float(np.percentile(found["depth"], 99)) or 1.0
    counts.hist(found["depth"], np.linspace(0, deepest, 31), orientation="horizontal", color=drawing.INK)
    drawing.tidy(counts, tr("Count"), tr("Depth below ground (m)"))
    found, others = (points.take(drawing.drawn_of(figure, len(points))) for points in (found, others))
    for axis, (axes, label) in enumerate(zip(against, (tr("Easting"), tr("Northing")))):
        sections.by_method(axes, others.position[:, axis], others)
        bars = sections.error_bars(found) if len(found) <= 500 else None
        axes.errorbar(
            found.position[:, axis],
            found["depth"],
            bars,
            fmt=".",
            color=drawing.ACCENT,
            markersize=4,
            linewidth=0.6,
            rasterized=True,
            zorder=5,
            label=tr("Solutions"),
        )
        drawing.tidy(axes, label)
        axes.locator_params(axis="x", nbins=4)
    drawing.legend_beside(against[-1])
    counts.set_ylim(deepest, 0)
    return figure
