"""Figures of grids and of solutions on them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.transforms import Affine2D

from ..geophysics.core.solutions import Solutions
from ..geophysics.numerics.arrays import Array, rounded, thinned
from ..runtime.translation import tr
from . import drawing

ROCK = "#7a3f14"
SHADES, TICKS = 120, 7
PATCH = {"facecolor": "white", "alpha": 0.75, "edgecolor": "none", "pad": 1}  # behind a label


@dataclass
class Geology:
    """`names` are the places at which to write them."""

    outlines: list[list[Array]]
    names: dict[str, Array]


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


def field(axes: Axes, values: Array, geotransform: Sequence[float], colours: str, unit: str | None = None) -> AxesImage:
    """Draw a field in colours that reach its extremes: even near its median, and logarithmic far from that.

    With a `unit` it gets a colour bar.
    """
    image, known = raster(axes, values, geotransform, colours), values[np.isfinite(values)].astype(float)
    if not (known.size and np.ptp(known)):
        return image
    middle = np.median(known)
    scale = max(np.median(np.abs(known - middle)), 1e-3 * np.ptp(known))
    low, high = np.arcsinh((np.percentile(known, [0, 100]) - middle) / scale)
    edges = middle + scale * np.sinh(np.linspace(low, high, SHADES))
    image.set_norm(BoundaryNorm(edges, image.cmap.N))
    if unit is not None:
        level = round(middle, -int(np.floor(np.log10(scale))))
        ticks = [level + rounded(edge - level, 1) for edge in edges[np.linspace(4, SHADES - 5, TICKS).astype(int)]]
        ticks = [tick for tick in ticks if edges[0] <= tick <= edges[-1]]
        axes.figure.colorbar(image, ax=axes, shrink=0.7, ticks=ticks, format="%.8g", label=unit).minorticks_off()
    return image


def as_map(axes: Axes, geology: Geology, degrees: bool) -> None:
    """For axes that show a raster: keeps their limits, names them, and draws the geology."""
    axes.autoscale(False)
    if geology.outlines:
        edges = drawing.one_line([ring for rings in geology.outlines for ring in rings])
        axes.plot(*edges.T, color=ROCK, linewidth=0.7, rasterized=True)
    for name, (x, y) in geology.names.items():
        axes.text(x, y, name[:40], color=ROCK, fontsize=8, style="italic", ha="center", va="center", bbox=PATCH)
    drawing.tidy(axes, tr("Easting"), tr("Northing"))
    if degrees:
        axes.set_aspect(1 / max(np.cos(np.radians(np.mean(axes.get_ylim()))), 0.05))


def side_by_side(named: dict[str, Array], known: Array, geotransform: Sequence[float], caption: str) -> Figure:
    """A fit takes the colours of the field before it."""
    rows, limits = -(-len(named) // 3), None
    figure = drawing.canvas(2.8 * rows, caption)
    for number, (label, values) in enumerate(named.items(), 1):
        axes = figure.add_subplot(rows, 3, number)
        image = raster(axes, np.where(known, values, np.nan), geotransform, "RdYlBu_r")
        if label == tr("Fit") and limits:
            image.set_clim(*limits)
        limits = image.get_clim()
        figure.colorbar(image, ax=axes, shrink=0.7).ax.tick_params(labelsize=8)
        axes.set_title(label, fontsize=9)
        axes.set_axis_off()
    return figure


def solutions_on(
    values: Array, geotransform: Sequence[float], found: Solutions, best: Solutions, geology: Geology, degrees: bool
) -> Figure:
    caption = tr("The depths, over the field in grey. The numbers are the rows of the table.")
    figure = drawing.canvas(float(np.clip(8 * values.shape[0] / values.shape[1] + 0.8, 4, 8)), caption)
    axes = figure.add_subplot()
    field(axes, values, geotransform, "gray").set_alpha(0.55)
    as_map(axes, geology, degrees)
    if len(found):
        low, high = np.percentile(found["depth"], [2, 98])
        look = {"cmap": "plasma_r", "vmin": low, "vmax": high, "edgecolors": "black", "zorder": 4}
        found = found.take(drawing.drawn_of(figure, len(found)))
        size = 7 if len(found) > 500 else 16
        dots = axes.scatter(*found.position.T, size, found["depth"], linewidths=0.2, rasterized=True, **look)
        axes.scatter(*best.position.T, 60, best["depth"], linewidths=1, **look)
        for number, point in enumerate(best.position, 1):
            axes.annotate(str(number), point, (6, 5), textcoords="offset points", weight="bold", bbox=PATCH, zorder=5)
        figure.colorbar(dots, ax=axes, shrink=0.7, extend="both", label=tr("Depth below ground (m)"))
    return figure
