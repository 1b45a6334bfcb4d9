"""The report of fitted targets: a map, the ranked table, the holes, and a sheet for each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure

from ...geophysics.core.columns import quality_names
from ...geophysics.numerics.arrays import Array, rounded
from ...geophysics.targets import tables
from ...geophysics.targets.target import Target
from ...runtime import progress
from ...runtime.translation import tr
from .. import drawing, maps, sources
from ..page import Page
from . import target_sheets
from .target_sheets import TargetSheet

MOST_SHEETS = 30


@dataclass(frozen=True)
class Listed:
    """A target as the report lists it. `point` and the rows of `outline` and `trace` begin with the map's x and y."""

    title: str
    target: Target
    point: Array
    outline: Array
    trace: Array
    unit: str


def _figure(size: float, digits: int = 3) -> str:
    return "" if np.isnan(size) else f"{rounded(size, digits):.10g}"


def summary(listed: Sequence[Listed]) -> str:
    """Return what was found, in a sentence or two."""
    if not listed:
        return tr("No target was fitted. The warnings say why.")
    counts = dict(
        zip(("good", "fair", "poor"), (sum(one.target.quality == grade for one in listed) for grade in quality_names()))
    )
    return " ".join(
        [
            tr(
                "Targets fitted: {count}. Holes planned: {holes}.",
                count=len(listed),
                holes=sum(len(one.trace) > 0 for one in listed),
            ),
            tr("Of these, {good} are good, {fair} fair and {poor} poor.", **counts),
        ]
    )


def overview(
    values: Array,
    geotransform: Sequence[float],
    listed: Sequence[Listed],
    geology: maps.Geology,
    degrees: bool,
    unit: str,
) -> Figure:
    """Return the targets over the field."""
    figure = drawing.canvas(
        float(np.clip(8 * values.shape[0] / values.shape[1] + 0.8, 4, 8)),
        tr("The targets, with their bodies and holes."),
    )
    axes = figure.add_subplot()
    maps.field(axes, values, geotransform, "RdYlBu_r", unit)
    maps.as_map(axes, geology, degrees)
    for one in listed:
        axes.fill(*one.outline.T[:2], fill=False, color="black", linewidth=1)
        axes.plot(*one.trace.T[:2], color="black", linewidth=1)
        axes.annotate(
            one.title.partition(" ")[0],
            one.point[:2],
            (9, 7),
            textcoords="offset points",
            weight="bold",
            bbox=maps.PATCH,
        )
    return figure


def _table(page: Page, rows: list[dict[str, str]]) -> None:
    names = [name for name in rows[0] if any(row[name] for row in rows)]
    page.table(names, [[row[name] for name in names] for row in rows])


def _place(point: Array, degrees: bool) -> dict[str, str]:
    return {
        name: format(value, ".5f" if degrees else ".0f") for name, value in zip((tr("Easting"), tr("Northing")), point)
    }


def _range(low: float, best: float, high: float) -> str:
    return f"{_figure(best)} ({_figure(low, 2)} – {_figure(high, 2)})"


def _target_row(one: Listed, degrees: bool) -> dict[str, str]:
    row = tables.of_target(one.target)
    return {
        "#": one.title,
        **_place(one.point, degrees),
        tr("Amplitude"): _figure(row["amplitude"]),
        tr("Shape"): tables.shape_of(one.target),
        tr("Top (m)"): _range(*one.target.depth),
        tr("Dip (°)"): f"{row['dip']:.0f} → {row['dip_dir']:.0f} ± {row['dip_err']:.0f}",
        tr("Size (m)"): " × ".join(_figure(row[name], 2) for name in ("length", "width", "extent")),
        tr("Misfit (%)"): f"{row['misfit']:.0f}",
        tr("Quality"): quality_names()[one.target.quality],
        tr("Geological unit"): one.unit,
    }


def _hole_row(one: Listed, degrees: bool) -> dict[str, str]:
    row = tables.of_hole(one.target)
    return {
        "#": one.title,
        **_place(one.trace[0], degrees),
        tr("Azimuth (°)"): f"{row['azimuth']:.0f}",
        tr("Dip (°)"): f"{row['dip']:.0f}",
        tr("Length (m)"): f"{row['length']:.0f}",
        tr("Entry, down the hole (m)"): _range(row["entry_low"], row["entry"], row["entry_high"]),
        tr("Chance of a hit"): f"{row['chance']:.0%}",
    }


def _in_words(target: Target) -> str:
    row = tables.of_target(target)
    if "density" in row:
        rock = tr("The density contrast is {density:.0f} kg/m³.", density=rounded(row["density"], 2))
    elif row["remanence"]:
        rock = tr(
            "It needs remanence: {remanence:.2g} A/m, at inclination {rem_inc:.0f}° and declination {rem_dec:.0f}°.",
            **row,
        )
    else:
        rock = tr("It needs no remanence. The susceptibility contrast is {suscept:.2g} SI.", **row)
    words = [rock, tr("Where a body is thinner than it is deep, a thinner and stronger one fits as well.")]
    if target.fault:
        words.insert(0, tr("It is graded poor and has no hole, because {fault}.", fault=target.fault))
    return " ".join(words)


def write(page: Page, listed: Sequence[Listed], sheets: Sequence[TargetSheet], degrees: bool) -> None:
    """Add the tables to a page, and the sheets of the first targets."""
    if listed:
        page.heading(tr("The targets"))
        below = sources.below(page.is_below_sensor)
        page.paragraph(
            tr(
                "Tops are {below}, with their 90% intervals. Sizes are length × thickness × extent down the dip.",
                below=below,
            )
        )
        _table(page, [_target_row(one, degrees) for one in listed])
    if drilled := [one for one in listed if one.target.hole]:
        page.heading(tr("The holes"))
        page.paragraph(
            tr(
                "Places are the collars', and azimuths are from true north. A hit is on the magnetic or dense body, "
                "which need not be ore."
            )
        )
        _table(page, [_hole_row(one, degrees) for one in drilled])
    for one, sheet in zip(listed, progress.steps(sheets)):
        page.heading(f"{one.title}: {tables.shape_of(one.target)}")
        page.paragraph(_in_words(one.target))
        page.figures([target_sheets.maps(sheet), target_sheets.lines_and_section(sheet)])
    if len(listed) > len(sheets):
        page.paragraph(tr("The first {shown} of {total} targets have a sheet.", shown=len(sheets), total=len(listed)))
