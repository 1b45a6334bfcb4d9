"""Figures along a profile, on one distance axis."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..geophysics.core.columns import method_names
from ..geophysics.core.findings import Findings
from ..geophysics.core.solutions import Solutions
from ..geophysics.filters.wavelet_coefficients import Coefficients
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr
from . import drawing

MOST_COLUMNS = 1500
LABEL_SHARE = 0.04  # of the panel, each way


def _plot(axes: Axes, distance: Array, values: Array, known: Array, label: str) -> None:
    axes.plot(distance, np.where(known, values, np.nan), color=drawing.INK, linewidth=1)
    drawing.tidy(axes, title=label)


def curves(distance: Array, named: dict[str, Array], known: Array) -> Figure:
    figure = drawing.canvas(0.6 + 1.5 * len(named), tr("The profile before and after the filter."))
    panels = figure.subplots(len(named), sharex=True, squeeze=False)[:, 0]
    for axes, (label, values) in zip(panels, named.items()):
        _plot(axes, distance, values, known, label)
    panels[-1].set_xlabel(tr("Distance (m)"))
    return figure


def coefficients(found: Coefficients) -> Figure:
    """A profile's decimated wavelet coefficients as stems, level by level."""
    levels = np.unique(found.level).tolist()
    figure = drawing.canvas(0.6 + 1.1 * len(levels), tr("The wavelet coefficients of each level. Muted ones are red."))
    panels = figure.subplots(len(levels), sharex=True, squeeze=False)[:, 0]
    for axes, level in zip(panels, levels):
        for is_muted, colour in ((False, drawing.INK), (True, drawing.ACCENT)):
            these = (found.level == level) & (found.is_muted == is_muted)
            x, y = np.repeat(found.distance[these], 3), np.outer(found.value[these], [0, 1, np.nan]).ravel()
            axes.plot(x, y, color=colour, linewidth=0.8 + 0.15 * level, rasterized=these.sum() > MOST_COLUMNS)
        axes.axhline(0, color=drawing.FAINT, linewidth=0.6)
        drawing.tidy(axes, y_label=tr("Level {level}", level=level))
    panels[-1].set_xlabel(tr("Distance (m)"))
    return figure


def error_bars(found: Solutions) -> Array:
    """Up and down: the 90% interval where there is one, else one standard error."""
    if "depth_low" in found.columns:
        return np.abs([found["depth"] - found["depth_low"], found["depth_high"] - found["depth"]])
    return np.nan_to_num([found["depth_err"]] * 2)


def by_method(axes: Axes, x: Array, others: Solutions) -> None:
    methods = sorted(set(others["method"])) if len(others) else []
    for method, style in zip(methods, drawing.markers(methods)):
        these = others["method"] == method
        axes.plot(
            x[these],
            others["depth"][these],
            **{**style, "markersize": 4 if len(others) < 500 else 2.5},
            alpha=0.8 if len(others) < 500 else 0.3,
            label=method_names().get(method, method),
            rasterized=len(others) > 2000,
        )


def depths_by_method(others: Solutions) -> dict[str, Array]:
    methods = sorted(set(others["method"])) if len(others) else []
    return {method_names().get(method, method): others["depth"][others["method"] == method] for method in methods}


def _label_indices(axes: Axes, found: Solutions, view: Array) -> None:
    """Where there is room. `view` is the panel's width and height in metres."""
    labelled = np.empty((0, 2))
    for *point, index in zip(found["distance"], found["depth"], found["si"]):
        if np.isfinite(index) and not np.all(np.abs(labelled - point) < LABEL_SHARE * view, axis=1).any():
            axes.annotate(f"N {index:.1f}", point, (5, -10), textcoords="offset points", fontsize=7)
            labelled = np.vstack([labelled, point])


def _depth_panel(
    axes: Axes, distance: Array, found: Solutions, others: Solutions, findings: Findings, sensor: float
) -> None:
    shown = [depths + sensor for depths in (found["depth"], *depths_by_method(others).values())]
    deepest = drawing.deepest(shown, 1.5) if len(found) or len(others) else np.ptp(distance) / 10
    top = -sensor
    if findings.ridges and len(found):  # room for the deepest source, and for those that the cones only hint at
        deepest = max(1.3 * float(found["depth"].max() + sensor), np.ptp(distance) / 20)
    if image := findings.image:
        stride, signed = max(len(distance) // MOST_COLUMNS, 1), image.depths[0] < 0
        values = image.values[:, ::stride]
        limit = np.percentile(np.abs(values), 99.5) or 1.0
        colours = {"cmap": "RdBu_r", "vmin": -limit} if signed else {"cmap": "YlGnBu", "vmin": 0}
        axes.pcolormesh(
            distance[::stride], image.depths - sensor, values, shading="gouraud", vmax=limit, rasterized=True, **colours
        )
    for downward, colour, dashes in ((False, drawing.INK, "-"), (True, drawing.ACCENT, "--")):
        if ridges := [ridge for ridge in findings.ridges if (ridge[-1, 1] < 0) == downward]:
            along, height = drawing.one_line(ridges).T
            axes.plot(distance[0] + along, -height - sensor, dashes, color=colour, linewidth=0.7)
            top = min(top, -float(np.nanmax(height)) - sensor)
    axes.axhline(0, color=drawing.FAINT, linewidth=1)
    if len(others):
        by_method(axes, others["distance"], others)
    if len(found):
        axes.errorbar(
            found["distance"],
            found["depth"],
            error_bars(found),
            fmt="o",
            color=drawing.ACCENT,
            markeredgecolor="black",
            markersize=5,
            capsize=2,
            zorder=5,
            label=tr("Solutions"),
        )
    if 0 < len(found) <= 40:
        _label_indices(axes, found, np.array([np.ptp(distance), deepest - sensor - top]))
    axes.set_ylim(deepest - sensor, top)
    drawing.tidy(axes, tr("Distance (m)"), tr("Depth below ground (m)"))
    if len(others):
        drawing.legend_beside(axes)


def section(
    distance: Array, values: Array, found: Solutions, others: Solutions, findings: Findings, sensor: float
) -> Figure:
    named, known = {tr("Field"): values, **findings.curves}, np.isfinite(values)
    figure = drawing.canvas(4.2 + 1.4 * len(named), tr("The profile, and the depths under it with their errors."))
    *panels, below = figure.subplots(
        len(named) + 1, sharex=True, gridspec_kw={"height_ratios": [1] * len(named) + [4 if findings.ridges else 3]}
    )
    for axes, (label, curve) in zip(panels, named.items()):
        _plot(axes, distance, curve, known, label)
    if findings.model is not None:
        panels[0].plot(
            distance, np.where(known, findings.model, np.nan), color=drawing.ACCENT, linewidth=1, label=tr("Fit")
        )
        drawing.legend(panels[0])
    _depth_panel(below, distance, found, others, findings, sensor)
    below.set_xlim(distance[0], distance[-1])
    return figure
