"""The figures of an estimator's report."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from ..geophysics.core.samples import Array, Samples
from ..geophysics.core.solutions import Findings, Solutions
from ..geophysics.core.text import tr
from . import drawing, maps, sections


def _charts(findings: Findings) -> list[Figure]:
    return [drawing.charts(findings.charts)] if findings.charts else []


def of_profile(
    distance: Array, samples: Samples, found: Solutions, others: Solutions, findings: Findings, sensor: float
) -> list[Figure]:
    return [sections.section(distance, samples.values, found, others, findings, sensor), *_charts(findings)]


def of_grid(
    values: Array,
    geotransform: Sequence[float],
    found: Solutions,
    others: Solutions,
    findings: Findings,
    outlines: list[list[Array]],
    degrees: bool,
) -> list[Figure]:
    figures = [maps.solutions_on(values, geotransform, found, outlines, degrees)]
    if len(found):
        figures.append(maps.depth_summary(found, others))
    if findings.model is not None and findings.model.shape == values.shape:
        named = {tr("Field"): values, tr("Fit"): findings.model, tr("Misfit"): values - findings.model}
        figures.append(maps.side_by_side(named, np.isfinite(values), geotransform))
    return figures + _charts(findings)
