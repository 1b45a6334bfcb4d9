"""The report on a basement surface: the map or the section, the fit, and each well against the rest."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from ..geophysics.basement.results import Surface
from ..geophysics.core.samples import Samples
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr
from . import drawing, maps, sources
from .page import MOST_PROFILES, Page

MOST_NAMED, MOST_LISTED = 40, 300  # wells


def _kinds(surface: Surface) -> list[tuple[Array, str, str]]:
    """Which wells, their marker and their label."""
    short = surface.wells.is_least
    kinds = [(~short, "o", tr("Reached basement")), (short, "v", tr("Stopped short"))]
    return [kind for kind in kinds if kind[0].any()]


def _map(
    samples: Samples, geotransform: Sequence[float], surface: Surface, geology: maps.Geology, degrees: bool
) -> Figure:
    figure, wells = drawing.canvas(7.5, tr("Depth to basement, with any wells.")), surface.wells
    axes = figure.add_subplot()
    image = maps.raster(axes, surface.depth, geotransform, "viridis_r")
    figure.colorbar(image, ax=axes, shrink=0.7, extend="both", label=tr("Depth below ground (m)"))
    maps.as_map(axes, geology, degrees)
    row, column = np.array(wells.cells(samples)) + 0.5
    points = np.column_stack([np.ones(len(wells)), column, row]) @ np.reshape(geotransform, (2, 3)).T
    for these, marker, label in _kinds(surface):
        axes.plot(*points[these].T, marker, color="white", markeredgecolor="black", markersize=5, label=label)
    for name, point in zip(wells.names, points) if len(wells) <= MOST_NAMED else []:
        axes.annotate(name, point, (5, 4), textcoords="offset points", fontsize=7, bbox=maps.PATCH)
    drawing.legend(axes)
    return figure


def _against_wells(surface: Surface) -> Figure:
    figure, drilled, (low, depth, high) = (
        drawing.canvas(4.5, tr("What the surface predicts at each well that is left out, with its 90% interval.")),
        surface.wells.depth,
        surface.without_each,
    )
    axes = figure.add_subplot()
    for these, marker, label in _kinds(surface):
        bars = np.abs([depth - low, high - depth])[:, these]
        axes.errorbar(drilled[these], depth[these], bars, fmt=marker, markersize=4, linewidth=0.8, label=label)
    ends = [min(drilled.min(), depth.min()), max(drilled.max(), depth.max())]
    axes.plot(ends, ends, color=drawing.FAINT)
    drawing.tidy(axes, tr("Drilled (m)"), tr("Surface without the well (m)"))
    drawing.legend(axes)
    return figure


def _wells(page: Page, surface: Surface) -> None:
    wells, (low, depth, high) = surface.wells, surface.without_each
    if len(wells) < 2:
        return
    page.heading(tr("Each well against the surface made without it"))
    page.figure(_against_wells(surface))
    miss = np.where(wells.is_least, np.minimum(depth - wells.depth, 0), depth - wells.depth)
    rows = [
        (
            wells.names[n],
            f"{'≥ ' if wells.is_least[n] else ''}{wells.depth[n]:.0f}",
            f"{depth[n]:.0f}",
            f"{low[n]:.0f} – {high[n]:.0f}",
            f"{miss[n]:+.0f}",
        )
        for n in np.argsort(-np.abs(miss), kind="stable")[:MOST_LISTED]
    ]
    head = [tr("Well"), tr("Drilled (m)"), tr("Surface without the well (m)"), tr("90% interval (m)"), tr("Miss (m)")]
    page.table(head, rows)


def _summary(depths: Array, is_below_sensor: bool) -> str:
    """From rows of the shallow end, the depth and the deep end."""
    low, depth, high = depths[:, np.isfinite(depths).all(axis=0)]
    if not len(depth):
        return ""
    shallow, middle, deep = np.percentile(depth, [5, 50, 95])
    return tr(
        "Basement lies mostly from {shallow:.0f} to {deep:.0f} m {below}, and the median is {middle:.0f} m. The "
        "90% interval is usually {width:.0f} m wide.",
        shallow=shallow,
        deep=deep,
        below=sources.below(is_below_sensor),
        middle=middle,
        width=np.median(high - low),
    )


def fill_for_grid(
    page: Page,
    samples: Samples,
    geotransform: Sequence[float],
    surface: Surface,
    geology: maps.Geology,
    degrees: bool,
) -> None:
    page.summary = _summary(surface.depths, page.is_below_sensor)
    page.figure(_map(samples, geotransform, surface, geology, degrees))
    named = {tr("Field"): samples.values}
    if surface.fit is not None and surface.regional is not None:
        named.update(
            {tr("Fit"): surface.fit, tr("Misfit"): samples.values - surface.fit, tr("Regional"): surface.regional}
        )
    named[tr("Width of the 90% interval (m)")] = surface.depths[2] - surface.depths[0]
    page.figure(
        maps.side_by_side(named, samples.known, geotransform, tr("The field, any fit, and how sure the surface is."))
    )
    _wells(page, surface)


def _section(distance: Array, profile: Samples, surface: Surface) -> Figure:
    rows = [2, 3] if surface.fit is None else [2, 1, 3]
    figure, wells = drawing.canvas(1.15 * sum(rows), tr("The profile, and the basement under it.")), surface.wells
    above, *between, below = figure.subplots(len(rows), sharex=True, gridspec_kw={"height_ratios": rows})
    above.plot(distance, profile.values, color=drawing.INK, linewidth=1, label=tr("Field"))
    if surface.fit is not None and surface.regional is not None:
        above.plot(
            distance, np.where(profile.known, surface.fit, np.nan), color=drawing.ACCENT, linewidth=1, label=tr("Fit")
        )
        between[0].plot(distance, profile.values - surface.fit, color=drawing.INK, linewidth=1)
        drawing.tidy(between[0], y_label=tr("Misfit"))
    drawing.tidy(above)
    drawing.legend(above)
    low, depth, high = surface.depths
    below.fill_between(distance, low, high, color=drawing.ACCENT, alpha=0.2, linewidth=0, label=tr("90% interval"))
    below.plot(distance, depth, color=drawing.ACCENT, label=tr("Depth to basement"))
    at = distance[wells.cells(profile)]
    below.vlines(at, 0, wells.depth, color=drawing.INK, linewidth=0.8)
    for these, marker, label in _kinds(surface):
        below.plot(at[these], wells.depth[these], marker, color=drawing.INK, markersize=4, label=label)
    below.set_ylim(1.05 * max(float(np.nanmax(np.minimum(high, 2.5 * np.nanmax(depth)))), 1.0), 0)
    below.set_xlim(distance[0], distance[-1])
    drawing.tidy(below, tr("Distance (m)"), tr("Depth below ground (m)"))
    drawing.legend(below)
    return figure


def fill_for_profiles(page: Page, lines: Sequence[tuple[str, Array, Samples, Surface]]) -> None:
    """Each line is its name, its distances, its readings and its surface."""
    page.summary = _summary(np.hstack([surface.depths for *_, surface in lines]), page.is_below_sensor)
    if len(lines) > MOST_PROFILES:
        page.paragraph(tr("The first {shown} of {total} profiles are drawn.", shown=MOST_PROFILES, total=len(lines)))
    for name, distance, profile, surface in lines[:MOST_PROFILES]:
        page.heading(tr("Profile “{name}”", name=name))
        page.figure(_section(distance, profile, surface))
        _wells(page, surface)
