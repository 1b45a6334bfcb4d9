"""The report of a voxel model: its bodies, slices, sections, misfit and convergence."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import colors
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure

from ...geophysics.numerics.arrays import Array, rounded
from ...geophysics.voxels import summary
from ...geophysics.voxels.bodies import VoxelBody
from ...geophysics.voxels.inversion import VoxelModel
from ...runtime.translation import tr
from .. import drawing, maps
from ..page import Page

SLICES, CUT_BODIES, LISTED, LABELLED = 6, 3, 25, 10
VEIL = colors.ListedColormap([(0.86, 0.87, 0.89, 0.72)])
WIDEST_CUT = 3.0  # times the depth that a section shows


@dataclass(frozen=True)
class ShownModel:
    """A model, of which the `shown` rows and columns lie on a `geotransform`. `titles` say where each layer lies."""

    model: VoxelModel
    shown: tuple[slice, slice]
    geotransform: Sequence[float]
    degrees: bool
    titles: Sequence[str]
    has_elevations: bool
    unit: str
    field_unit: str

    def colours(self) -> dict[str, Any]:
        """Return the colour map and the scale of every picture."""
        strongest, is_signed = summary.scale_of(self.model)
        if is_signed:
            return {"cmap": "RdBu_r", "norm": colors.Normalize(-strongest, strongest)}
        return {"cmap": "YlOrRd", "norm": colors.PowerNorm(2 / 3, 0, strongest)}


def _map(axes: Axes, shown: ShownModel, values: Array, title: str, cmap: Any, norm: colors.Normalize) -> ScalarMappable:
    image = maps.raster(axes, values[shown.shown], shown.geotransform, cmap)
    image.set(norm=norm, interpolation="nearest")
    maps.as_map(axes, maps.Geology([], {}), shown.degrees)
    axes.set(xlabel="", ylabel="")
    axes.set_title(title, fontsize=9)
    axes.locator_params(nbins=3)
    axes.tick_params(labelsize=7)
    axes.grid(False)
    return image


def _panels(shown: ShownModel, caption: str) -> tuple[Figure, list[Axes]]:
    rows, columns = shown.model.residual[shown.shown].shape
    figure = drawing.canvas(2 * float(np.clip(2.6 * rows / columns, 1.2, 4.2)) + 0.7, caption)
    return figure, list(figure.subplots(2, 3, sharex=True, sharey=True).ravel())


def _number(axes: Axes, columns: dict[str, Array]) -> None:
    for rank, x, y in list(zip(columns["rank"], columns["x_centre"], columns["y_centre"]))[:LABELLED]:
        axes.annotate(f"B{rank}", (x, y), (5, 5), textcoords="offset points", fontsize=7, bbox=maps.PATCH)


def slices(shown: ShownModel, columns: dict[str, Array]) -> Figure:
    """Return level slices through the layers that hold the rock."""
    model, look = shown.model, shown.colours()
    figure, panels = _panels(shown, tr("Level slices of the model. Grey lies below the depth of investigation."))
    held = np.cumsum(summary.seen_by_layer(model, shown.shown) + 1e-30)
    layers = np.searchsorted(held, np.linspace(0.1, 0.9, SLICES) * held[-1])
    layers = np.minimum(np.maximum.accumulate(layers - np.arange(SLICES)) + np.arange(SLICES), len(held) - 1)
    for axes, layer in zip(panels, layers):
        image = _map(axes, shown, model.contrast[layer], shown.titles[layer], **look)
        is_faded = model.problem.mesh.middles[layer] <= model.investigated
        _map(axes, shown, np.where(is_faded, 1.0, np.nan), shown.titles[layer], VEIL, colors.Normalize(0, 2))
    _number(panels[SLICES // 2 - 1], columns)
    figure.colorbar(image, ax=panels, shrink=0.6, extend="max", label=shown.unit)
    return figure


def _cut(
    axes: Axes, shown: ShownModel, look: dict[str, Any], name: str, centre: Array, bottom: float, axis: int
) -> Any:
    """Draw the section through a row and column, along the rows' step (axis 0) or the columns'."""
    model, mesh, index = shown.model, shown.model.problem.mesh, np.rint(centre[:2]).astype(int).tolist()
    reach, part = int(WIDEST_CUT / 2 * (mesh.edges[0] - bottom) / mesh.sides[axis]), shown.shown[axis]
    cells = np.arange(max(index[axis] - reach, part.start), min(index[axis] + reach + 1, part.stop))
    line = (cells, index[1]) if axis == 0 else (index[0], cells)
    way = 1 if mesh.steps[axis].sum() > 0 else -1
    along = way * mesh.sides[axis] * (np.append(cells, cells[-1] + 1) - 0.5 - centre[axis])
    middles, azimuth = (along[1:] + along[:-1]) / 2, np.degrees(np.arctan2(*(way * mesh.steps[axis])))
    up = 1 if shown.has_elevations else -1
    image = axes.pcolormesh(along, up * mesh.edges, model.contrast[:, line[0], line[1]], rasterized=True, **look)
    axes.fill_between(middles, up * model.investigated[line], up * mesh.edges[-1], color=VEIL(0), linewidth=0)
    axes.plot(middles, up * mesh.ground[line], color=maps.ROCK, linewidth=1)
    axes.plot(middles, up * mesh.sensor[line], ":", color=drawing.INK, linewidth=0.8)
    height = tr("Elevation (m)") if shown.has_elevations else tr("Depth (m)")
    title = tr("{name}, toward {azimuth:03.0f}°", name=name, azimuth=round(azimuth) % 360)
    drawing.tidy(axes, tr("Distance (m)"), height, title)
    axes.set_ylim(up * bottom, up * (mesh.sensor[line].max() + 0.03 * (mesh.edges[0] - bottom)))
    axes.set_aspect("equal")
    return image


def sections(shown: ShownModel, found: Sequence[VoxelBody]) -> Figure:
    """Return two sections through each of the strongest bodies."""
    mesh, look, cut = shown.model.problem.mesh, shown.colours(), found[:CUT_BODIES]
    caption = tr("Sections through the strongest bodies, to true scale. Grey lies below the depth of investigation.")
    figure = drawing.canvas(2.3 * len(cut) + 0.3, caption)
    panels = figure.subplots(len(cut), 2, squeeze=False)
    for rank, (body, pair) in enumerate(zip(cut, panels), 1):
        bottom = max(mesh.edges[-1], body.bottom - 0.6 * (body.ground[2] - body.bottom))
        for axes, axis in zip(pair, (1, 0)):
            image = _cut(axes, shown, look, f"B{rank}", body.centre, bottom, axis)
    figure.colorbar(image, ax=panels, shrink=0.7, extend="max", label=shown.unit)
    return figure


def fit(shown: ShownModel) -> Figure:
    """Return maps of the data, the model's field, the misfit, the noise and the depth of investigation."""
    model, problem, unit = shown.model, shown.model.problem, shown.field_unit
    figure, panels = _panels(shown, tr("How well the model fits. A pattern in the misfit is rock that it lacks."))
    observed, gaps = problem.values - model.regional, 0 * model.residual
    field, limit = colors.Normalize(*np.nanpercentile(observed, [0.2, 99.8])), 3 * summary.rms_misfit(model)
    for axes, (values, title, cmap, norm, label) in zip(
        panels,
        [
            (observed, tr("Data less the regional"), "RdYlBu_r", field, unit),
            (observed - model.residual, tr("Model"), "RdYlBu_r", field, unit),
            (model.residual, tr("Misfit"), "RdBu_r", colors.Normalize(-limit, limit), unit),
            (model.regional + gaps, tr("Regional"), "RdYlBu_r", None, unit),
            (problem.deviation + gaps, tr("Noise"), "magma_r", None, unit),
            (problem.mesh.ground - model.investigated, tr("Depth of investigation"), "viridis_r", None, "m"),
        ],
    ):
        own = values[shown.shown]
        image = _map(axes, shown, values, title, cmap, norm or colors.Normalize(np.nanmin(own), np.nanmax(own)))
        figure.colorbar(image, ax=axes, shrink=0.7, label=label).ax.tick_params(labelsize=7)
    return figure


def convergence(model: VoxelModel) -> Figure:
    """Return the misfit after each step."""
    figure = drawing.canvas(2.6, tr("Convergence. Each round renews the weights and the trade-off."))
    axes, done = figure.add_subplot(), 0
    for misfits in model.misfits:
        axes.plot(done + 1 + np.arange(len(misfits)), misfits, ".-", color=drawing.INK, linewidth=0.9, markersize=3)
        done += len(misfits)
    axes.axhline(1, color=drawing.ACCENT, linewidth=0.8)
    drawing.tidy(axes, tr("Step"), tr("Misfit over noise"))
    axes.set_yscale("log")
    return figure


def _table(page: Page, shown: ShownModel, columns: dict[str, Array]) -> None:
    def figures(name: str, digits: int = 2, scale: float = 1.0) -> list[str]:
        return [f"{rounded(one * scale, digits):,.10g}" for one in columns[name][:LISTED]]

    def places(name: str, decimals: int = 0) -> list[str]:
        return [f"{one:.{decimals}f}" for one in columns[name][:LISTED]]

    table = {
        tr("Body"): [f"B{rank}" for rank in columns["rank"]],
        tr("Easting"): places("x_centre", 5 * shown.degrees),
        tr("Northing"): places("y_centre", 5 * shown.degrees),
        tr("Top (m)"): figures("top"),
        tr("Centre (m)"): figures("centre"),
        tr("Bottom (m)"): figures("bottom"),
        tr("Volume (million m³)"): figures("volume", scale=1e-6),
        shown.unit: figures("density" if "density" in columns else "suscept"),
    }
    if "mass" in columns:
        table[tr("Excess mass (Mt)")] = figures("mass", scale=1e-6)
    if shown.model.vectors is not None:
        table[tr("Magnetisation (°)")] = list(map(", ".join, zip(places("mag_inc"), places("mag_dec"))))
    doubts = zip(columns["seen"] < 0.5, columns["is_open"])
    table[""] = [
        tr("too deep to trust") if is_faded else tr("may go on") if is_open else "" for is_faded, is_open in doubts
    ]
    page.table(list(table), list(zip(*table.values())))


def write(page: Page, shown: ShownModel, found: Sequence[VoxelBody], columns: dict[str, Array]) -> None:
    """Fill a page. `columns` are the fields of the bodies."""
    model = shown.model
    page.summary = tr(
        "Bodies found: {count}. The model fits the grid to {misfit:.3g} {unit}.",
        count=len(found),
        misfit=summary.rms_misfit(model),
        unit=shown.field_unit,
    )
    page.paragraph(
        tr(
            "Many models explain any grid. Trust a body's place and its excess mass most, then the depth of its "
            "centre. Its top, bottom, volume and contrast depend on where it is outlined, and on the kind of model. A "
            "wide, flat body or a basin comes out too deep, unless drill samples hold it."
        )
    )
    page.figure(slices(shown, columns))
    if found:
        page.heading(tr("Bodies"))
        _table(page, shown, columns)
        page.figure(sections(shown, found))
    page.heading(tr("Fit"))
    page.figures([fit(shown), convergence(model)])
