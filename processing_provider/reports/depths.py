"""The figures of an estimator's report."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from ..geophysics.core.columns import quality_names
from ..geophysics.core.findings import Findings
from ..geophysics.core.samples import Samples
from ..geophysics.core.solutions import Solutions
from ..geophysics.numerics.arrays import Array
from ..runtime.translation import tr
from . import drawing, maps, sections


def _variants(variants: dict[tuple[float, int], Solutions], start: float) -> Figure:
    """Euler's solutions by index and window, all on the same axes. A profile begins `start` metres along its line."""
    indices, windows = (sorted(set(values)) for values in zip(*variants))
    is_map = next(iter(variants.values())).position.shape[1] == 2
    figure = drawing.canvas(
        0.6 + (2.3 if is_map else 2.1) * len(indices),
        tr("Every accepted solution, by index and window. The right index gives a source its tightest cluster."),
    )
    panels = figure.subplots(len(indices), len(windows), sharex=True, sharey=True, squeeze=False)
    deepest = max(drawing.deepest([found["depth"]]) for found in variants.values())
    for axes, ((index, window), found) in zip(panels.flat, variants.items()):
        title = tr("Index {index:g}, window {window}: {count} solutions", index=index, window=window, count=len(found))
        found = found.take(drawing.drawn_of(figure, len(found), drawing.MOST_POINTS // len(variants)))
        if is_map:
            dots = axes.scatter(*found.position.T, 5, found["depth"], vmin=0, vmax=deepest, rasterized=True)
            axes.set_aspect("equal")
        else:
            axes.plot(
                start + found.position[:, 0], found["depth"], ".", color=drawing.INK, markersize=2, rasterized=True
            )
            axes.set_ylim(deepest, 0)
        labels = (tr("East of the middle (m)"), tr("North of the middle (m)"))
        drawing.tidy(axes, *(labels if is_map else (tr("Distance (m)"), tr("Depth below the sensor (m)"))))
        axes.set_title(title, fontsize=9)
        axes.locator_params(nbins=4)
        axes.yaxis.label.set_size(8)
        axes.label_outer()
    if is_map:
        figure.colorbar(dots, ax=panels, shrink=0.4, label=tr("Depth below the sensor (m)"))
    return figure


def _charts(findings: Findings, start: float = 0.0) -> list[Figure]:
    figures = [drawing.charts(findings.charts)] if findings.charts else []
    return [*figures, _variants(findings.variants, start)] if findings.variants else figures


def _spread(found: Solutions, others: Solutions) -> Figure:
    """Counts and quartiles, since hundreds of points make only a cloud."""
    grades = found.columns.get("quality", np.zeros(len(found)))
    sets = {name: found["depth"][grades == grade] for grade, name in quality_names().items() if grade in grades}
    sets = sets or {tr("Solutions"): found["depth"]}
    sets.update(sections.depths_by_method(others))
    figure = drawing.canvas(
        3.4, tr("How the depths are spread. Each box holds the middle half of its points, and each line nine in ten.")
    )
    counts, boxes = figure.subplots(1, 2, sharey=True, gridspec_kw={"width_ratios": [1, 3]})
    deepest = drawing.deepest([found["depth"], *sets.values()], 1.5)
    counts.hist(found["depth"], np.linspace(0, deepest, 31), orientation="horizontal", color=drawing.INK)
    drawing.tidy(counts, tr("Count"), tr("Depth below ground (m)"))
    for number, depths in enumerate(sets.values()):
        least, low, middle, high, most = np.percentile(depths, [5, 25, 50, 75, 95])
        boxes.vlines(number, least, most, drawing.INK, linewidth=1)
        boxes.bar(number, high - low, 0.4, low, color="#c9d6e3", edgecolor=drawing.INK, zorder=3)
        boxes.hlines(middle, number - 0.2, number + 0.2, drawing.ACCENT, linewidth=2, zorder=4)
    drawing.tidy(boxes)
    boxes.set_xticks(range(len(sets)))
    boxes.set_xticklabels([f"{textwrap.fill(name, 14)}\n({len(depths)})" for name, depths in sets.items()], fontsize=7)
    counts.set_ylim(deepest, 0)
    return figure


def of_profile(
    distance: Array, samples: Samples, found: Solutions, others: Solutions, findings: Findings, sensor: float
) -> list[Figure]:
    return [
        sections.section(distance, samples.values, found, others, findings, sensor),
        *_charts(findings, distance[0]),
    ]


def of_grid(
    values: Array, geotransform: Sequence[float], found: Solutions, others: Solutions, findings: Findings
) -> list[Figure]:
    """Those that follow the map."""
    figures = [_spread(found, others)] if len(found) else []
    if findings.model is not None and findings.model.shape == values.shape:
        named = {tr("Field"): values, tr("Fit"): findings.model, tr("Misfit"): values - findings.model}
        caption = tr(
            "The field and that of the fitted bodies, on one scale, and their difference. "
            "Irregular sources are not fitted."
        )
        figures.append(maps.side_by_side(named, np.isfinite(values), geotransform, caption))
    return figures + _charts(findings)
