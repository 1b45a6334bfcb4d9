"""The figures of one target: its maps, the lines across it, and a section with the body and the hole."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import interpolate

from ...geophysics.numerics.arrays import Array
from ...geophysics.targets import finding, shapes, tables
from ...geophysics.targets.shapes import Solids
from ...geophysics.targets.target import Target
from ...geophysics.targets.windows import Window
from ...runtime.translation import tr
from .. import drawing
from ..drawing import ACCENT, FAINT, INK, SERIES

MOST_LINES, STEPS = 3, 300


@dataclass(frozen=True)
class TargetSheet:
    """A target with the cells round it: (rows, columns, 2) `places` in its metres, and the fields there.

    `observed` is less the regional. `line_names` are those of the window's line numbers.
    """

    target: Target
    places: Array
    observed: Array
    modelled: Array
    line_names: Sequence[str]
    unit: str


def _heading(target: Target) -> tuple[Array, Array, float]:
    """Return a place on the section, its level direction, and its azimuth: the hole's, or else up the dip."""
    hole = target.hole
    azimuth = hole.azimuth if hole and hole.dip < 90 else (shapes.attitude(target.solid.pole[0])[1] + 180) % 360
    heading = np.array([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])
    through = hole.collar[:2] if hole else target.solid.centre[0, :2]
    return through + heading * ((target.solid.head[0, :2] - through) @ heading), heading, azimuth


def maps(sheet: TargetSheet) -> Figure:
    """Return the observed, modelled and residual maps, in one scale of colour."""
    caption = tr(
        "The field less the regional, that of the body and its neighbours, and what is left. The misfit is measured "
        "within the dashes. The outline is the body's, and the hole runs from the ring."
    )
    figure, target = drawing.canvas(3.5, caption), sheet.target
    named = {
        tr("Observed"): sheet.observed,
        tr("Model"): sheet.modelled,
        tr("Residual"): sheet.observed - sheet.modelled,
    }
    limit = max(float(np.abs(target.window.values - target.background)[target.window.core].max()), 1e-300)
    core = finding.CORE * np.vstack([finding.RAYS, finding.RAYS[:1]]) @ target.window.anomaly.axes.T
    outline, every = tables.outline_of(target), figure.subplots(1, 3, sharex=True, sharey=True)
    for axes, (title, values) in zip(every, named.items()):
        look = {"cmap": "RdBu_r", "vmin": -limit, "vmax": limit, "shading": "gouraud", "rasterized": True}
        image = axes.pcolormesh(*np.moveaxis(sheet.places, -1, 0), np.ma.masked_invalid(values), **look)
        axes.set_xlim(sheet.places[..., 0].min(), sheet.places[..., 0].max())
        axes.set_ylim(sheet.places[..., 1].min(), sheet.places[..., 1].max())
        axes.plot(*core.T, "--", color=INK, linewidth=0.6)
        axes.fill(*outline.T, fill=False, color="black", linewidth=1)
        if hole := target.hole:
            axes.plot(
                *np.array([hole.collar, hole.end]).T[:2], "-o", color="black", mfc="white", markevery=[0], markersize=5
            )
        axes.set_aspect("equal")
        drawing.tidy(axes, tr("East (m)"), tr("North (m)") if axes is every[0] else "", title)
    every[0].plot(*target.window.places.T[:2], ".", color=INK, markersize=1, alpha=0.5, rasterized=True)
    figure.colorbar(image, ax=list(every), shrink=0.8, label=sheet.unit).ax.tick_params(labelsize=8)
    return figure


def _line_numbers(window: Window) -> Array:
    """Return the line of each reading, or -1. A grid's cells take the line that they were gridded from."""
    if (across := window.across_lines) is None:
        return window.lines
    across = across - np.angle(np.exp(2j * np.pi * across[window.core]).sum()) / (2 * np.pi)
    return np.where(np.abs(across - np.rint(across)) < 0.2, np.rint(across - across.min().round()), -1).astype(int)


def _surveyed_lines(axes: Axes, sheet: TargetSheet) -> bool:
    """Draw the survey's lines over the strongest part of the anomaly. Return whether there are any."""
    target, window, lines = sheet.target, sheet.target.window, _line_numbers(sheet.target.window)
    numbers = [
        number for number in np.unique(lines[window.core]).tolist() if number >= 0 and np.sum(lines == number) > 7
    ]
    numbers.sort(key=lambda number: -np.ptp(target.field[lines == number]))
    observed: Array = window.values - target.regional
    modelled: Array = target.field + target.background - target.regional
    for number, colour in zip(numbers[:MOST_LINES], SERIES):
        these = lines == number
        level = window.places[these, :2] - target.solid.head[0, :2]
        heading = np.linalg.svd(level - level.mean(axis=0), full_matrices=False)[2][0]
        heading *= np.sign(heading @ _heading(target)[1] + 1e-9)
        along, aside = level @ heading, np.mean(level @ (heading[::-1] * (1, -1)))
        name = (
            tr("Line {name}", name=sheet.line_names[number])
            if sheet.line_names
            else tr("{metres:+.0f} m aside", metres=aside)
        )
        axes.plot(along, observed[these], ".", color=colour, markersize=4)
        axes.plot(np.sort(along), modelled[these][np.argsort(along)], color=colour, label=name)
    return bool(numbers)


def _drawn_lines(axes: Axes, sheet: TargetSheet) -> None:
    """Draw the grid along the section, and along a line to either side."""
    through, heading, _ = _heading(sheet.target)
    along, level = np.linspace(-1, 1, 61) * np.abs(sheet.places).max(), sheet.places.reshape(-1, 2)
    both = interpolate.LinearNDInterpolator(level, np.column_stack([sheet.observed.ravel(), sheet.modelled.ravel()]))
    step = np.linalg.norm(sheet.target.solid.axes[0, :, 0]) * 0.7
    for aside, colour in zip((0, -step, step), SERIES):
        observed, modelled = both(through + aside * heading[::-1] * (1, -1) + along[:, None] * heading).T
        axes.plot(along, observed, ".", color=colour, markersize=4)
        axes.plot(
            along, modelled, color=colour, label=tr("{metres:+.0f} m aside", metres=aside) if aside else tr("Section")
        )


def _cut(body: Solids, level: Array, top: float) -> tuple[Array, Array]:
    """Return the elevations of a body's roof and floor under (n, 2) places, NaN beside it."""
    start = np.column_stack([level, np.full(len(level), -top)])
    enters, leaves = body.crossings(start, np.tile([0.0, 0, 1], (len(level), 1)))
    return top - enters[0], top - leaves[0]


def _section(axes: Axes, target: Target) -> None:
    (through, heading, azimuth), hole, terrain = _heading(target), target.hole, target.window.terrain
    shown = np.vstack([target.solid.skin[0], *([hole.collar, hole.end] if hole else [])])
    ends = (shown[:, :2] - through) @ heading
    high, low = float(terrain.at(shown).max()), -shown[:, 2].max()
    margin = 0.25 * max(np.ptp(ends), high - low)
    along = np.linspace(ends.min() - margin, ends.max() + margin, STEPS)
    level = through + along[:, None] * heading
    axes.plot(along, ground := terrain.at(level), color="#7a3f14", label=tr("Ground"))
    for number, other in enumerate(target.others):
        look = {"facecolor": "none", "edgecolor": FAINT, "label": None if number else tr("Others that fit")}
        axes.fill_between(along, *_cut(other, level, high), **look)
    axes.fill_between(along, *_cut(target.solid, level, high), color=ACCENT, alpha=0.55, label=tr("Best fit"))
    middle = terrain.at(target.solid.head) - target.depth
    axes.errorbar(
        0,
        middle[1],
        np.abs(middle[[2, 0], None] - middle[1]),
        fmt="_",
        color=SERIES[0],
        capsize=3,
        label=tr("Top, 90%"),
    )
    if hole:
        down = hole.collar + np.append([0, hole.length], hole.entry[[0, 2]])[:, None] * hole.direction
        x, z = (down[:, :2] - through) @ heading, -down[:, 2]
        axes.plot(x[:2], z[:2], color="black", linewidth=1, label=tr("Hole"))
        axes.plot(x[2:], z[2:], color="black", linewidth=3.5, solid_capstyle="butt", label=tr("Entry, 90%"))
    axes.set_ylim(low - margin / 3, ground.max() + margin / 2)
    axes.set_aspect("equal", "datalim")
    drawing.tidy(axes, tr("Metres toward {azimuth:.0f}°", azimuth=azimuth), tr("Elevation (m)"))
    drawing.legend(axes)


def lines_and_section(sheet: TargetSheet) -> Figure:
    """Return the lines across a target, beside a section through it."""
    caption = tr("Readings less the regional as dots, and the model as curves. The section is true to scale.")
    figure = drawing.canvas(4.2, caption)
    lines, section = figure.subplots(1, 2)
    if not _surveyed_lines(lines, sheet):
        _drawn_lines(lines, sheet)
    drawing.tidy(lines, tr("Metres along the line"), sheet.unit)
    drawing.legend(lines)
    _section(section, sheet.target)
    return figure
