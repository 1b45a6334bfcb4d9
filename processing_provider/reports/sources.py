"""What a depth report opens with: what was found, and the sources in order."""

from __future__ import annotations

import numpy as np

from ..geophysics.core.columns import FAIR, GOOD, POOR, quality_names
from ..geophysics.core.solutions import Solutions
from ..geophysics.numerics.arrays import Array, rounded
from ..runtime.translation import tr
from .page import Page

MOST_LISTED = 25
REACH_IN_DEPTHS, REACH_IN_SIDES = 2.0, 1 / 15  # within which points count as one source


def _figure(size: float) -> str:
    return f"{rounded(size, 3):g}" if size < 100 else f"{size:.0f}"


def below(is_below_sensor: bool) -> str:
    """Return the words that follow a depth."""
    return tr("below the sensor") if is_below_sensor else tr("below ground")


def summary(found: Solutions, is_below_sensor: bool) -> str:
    if not len(found):
        return tr("No source was found. The warnings say why.")
    low, middle, high = map(_figure, np.percentile(found["depth"], [10, 50, 90]))
    first = tr(
        "Depths were found at {count} points: the median is {middle} m {below}, and most lie from {low} to {high} m.",
        count=len(found),
        middle=middle,
        below=below(is_below_sensor),
        low=low,
        high=high,
    )
    if len(found) == 1:
        first = tr("One depth was found: {depth} m {below}.", depth=middle, below=below(is_below_sensor))
    if not np.isfinite(found.columns.get("quality", np.nan)).any():
        return f"{first} {tr('Depths hold only for sources of the shape that this method assumes.')}"
    good, fair, poor = (int(np.sum(found["quality"] == grade)) for grade in (GOOD, FAIR, POOR))
    return f"{first} {tr('Of these, {good} are good, {fair} fair and {poor} poor.', good=good, fair=fair, poor=poor)}"


def _are_apart(found: Solutions, row: int, others: Array) -> Array:
    """Return which of the `others` have intervals that do not meet that of this row."""
    low, high = found["depth_low"], found["depth_high"]
    return (low[others] > high[row]) | (high[others] < low[row])


def best_first(found: Solutions, on_ground: Array) -> Solutions:
    """Return the sources to list, strongest first. Each stands for its `points`, which lie near it at a like depth."""
    order, amplitude = found.strongest_first(), np.nan_to_num(found.or_unknown("amplitude"))
    rows: list[int] = []
    side, counts = float(np.ptp(on_ground, axis=0).max()) if len(found) else 0.0, []
    least = REACH_IN_SIDES * side * (len(found) > 4 * MOST_LISTED)
    while len(order) and len(rows) < MOST_LISTED:
        row = order[0]
        near = np.linalg.norm(on_ground[order] - on_ground[row], axis=1) <= max(
            REACH_IN_DEPTHS * found["depth"][row], least
        )
        if amplitude.any():  # a deep body under shallow rock has a row of its own
            near &= ~_are_apart(found, row, order)
        rows.append(row)
        counts.append(int(near.sum()))
        order = order[~near]
    best = found.take(np.array(rows, int))
    best["points"] = np.array(counts, int)
    return best


def table(page: Page, best: Solutions, total: int, degrees: bool) -> None:
    if not len(best):
        return

    def words(name: str) -> list[str]:
        return [cell if isinstance(cell, str) else "" for cell in best.columns.get(name, [None] * len(best))]

    def figures(values: Array, spelling: str) -> list[str]:
        return ["" if np.isnan(value) else format(value, spelling) for value in values]

    columns = {
        "#": list(map(str, range(1, len(best) + 1))),
        tr("Profile"): words("profile"),
        tr("Easting"): figures(best.position[:, 0], ".5f" if degrees else ".0f"),
        tr("Northing"): figures(best.position[:, 1], ".5f" if degrees else ".0f"),
        tr("Depth (m)"): list(map(_figure, best["depth"])),
    }
    if "depth_low" in best.columns:
        columns[tr("90% interval (m)")] = [
            f"{_figure(a)} – {_figure(b)}" for a, b in zip(best["depth_low"], best["depth_high"])
        ]
    else:
        columns.update({tr("Error (m)"): figures(best["depth_err"], ".0f"), tr("Index"): figures(best["si"], ".1f")})
    columns[tr("Amplitude")] = ["" if np.isnan(size) else _figure(size) for size in best.or_unknown("amplitude")]
    columns[tr("Quality")] = [quality_names().get(grade, "") for grade in best.columns.get("quality", [])]
    columns.update({tr("Shape"): words("shape"), tr("Strike (°)"): figures(best["strike"], ".0f")})
    columns.update({tr("Geological unit"): words("unit"), tr("Points"): list(map(str, best["points"]))})
    columns = {name: cells for name, cells in columns.items() if any(cells)}
    page.heading(tr("The sources, strongest first") if "amplitude" in best.columns else tr("The sources, best first"))
    page.paragraph(
        tr(
            "Each row stands for the points near it too. The rows stand for {shown} of the {total} points.",
            shown=int(best["points"].sum()),
            total=total,
        )
    )
    page.table(list(columns), list(zip(*columns.values())))
