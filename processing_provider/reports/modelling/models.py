"""The figure of a modelled section."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...geophysics.numerics.arrays import Array
from ...geophysics.sections.drawing import Land, SectionBody
from ...geophysics.sections.fields import Curves
from ...runtime.translation import tr
from .. import drawing
from ..drawing import ACCENT, INK, SERIES


def _curves(axes: Axes, curves: Curves) -> None:
    distance = curves.traverse.distance
    if curves.regional is not None:
        axes.plot(distance, curves.traverse.values, ".", color=INK, markersize=3, label=tr("Field"))
        axes.plot(distance, curves.regional, "--", color=drawing.FAINT, label=tr("Regional"))
    axes.plot(
        distance, curves.model + (0 if curves.regional is None else curves.regional), color=ACCENT, label=tr("Model")
    )
    drawing.tidy(axes, y_label="nT" if curves.traverse.main else "mGal")
    drawing.legend(axes)


def _label(body: SectionBody) -> str:
    return ", ".join([body.name[:40], *(f"{size:.3g} {unit}" for unit, size in body.rock.sizes.items())])


def section(
    every: Sequence[Curves],
    bodies: Sequence[SectionBody],
    land: Land,
    drawn: Sequence[SectionBody] = (),
    corners: Sequence[Array] = (),
) -> Figure:
    """Return the curves over the bodies. A fit has the bodies as they were `drawn`, and its `corners` with errors."""
    caption = (
        tr("The fitted bodies, with one standard error of each corner. The dashes are the drawing.")
        if drawn
        else tr("The model's field, and its bodies.")
    )
    figure = drawing.canvas(3.2 + 2.6 * len(every), caption)
    *above, below = figure.subplots(len(every) + 1, sharex=True)
    for axes, curves in zip(above, every):
        _curves(axes, curves)
    for body, colour in zip(bodies, cycle(SERIES)):
        for number, (outline, *holes) in enumerate(body.parts):
            below.fill(
                *land.rock_of(outline).T,
                facecolor=colour,
                edgecolor=INK,
                alpha=0.6,
                label=None if number else _label(body),
            )
            for hole in holes:
                below.fill(*hole.T, facecolor="white", edgecolor=INK)
    for part in (part for body in drawn for part in body.parts):
        below.fill(*land.rock_of(part[0]).T, fill=False, color=INK, linestyle="--", linewidth=0.6)
    for x, y, x_error, y_error in (np.nan_to_num(table).T for table in corners):
        below.errorbar(x, y, y_error, x_error, ".", color=INK, linewidth=0.7)
    if land.is_known:
        below.plot(land.distance, land.ground, color="#7a3f14")
    below.plot(every[0].traverse.distance, every[0].traverse.elevation, ":", color=INK, linewidth=0.8)
    top = float(every[0].traverse.elevation.max())
    depth = min(
        top - min((part[0][:, 1].min() for body in bodies for part in body.parts), default=top - 1), land.length
    )
    below.set_ylim(top - 1.1 * depth, top + 0.05 * depth)
    below.set_xlim(land.distance[0], land.distance[-1])
    drawing.tidy(below, tr("Distance (m)"), tr("Elevation (m)"))
    drawing.legend(below)
    return figure
