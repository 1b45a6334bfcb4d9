"""Fits the regressions that revise automatic depth's reported points: the last look, and that by the other lines."""

from __future__ import annotations

from collections.abc import Iterator

import automatic_depth
import numpy as np
import stages
from curriculum import FOR_BLOCKS, FOR_LAST_LOOK, FOR_LINES
from examples import Examples
from stages import Rows, Simulations

from plumbline.processing_provider.geophysics.autodepth import buried, flight_lines, irregular, last_look, pooling
from plumbline.processing_provider.geophysics.autodepth.regression import KINDS, Regression, stacked
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.fourier.field import Field

OTHER_ROCK = 3.0  # a point with its rock so many times deeper is a ripple, and no depth of that rock
MOST_ROWS, FEW_ROWS = 60, {1: 6, 2: 15}  # of a survey; and those, by number of axes, under which it counts less
STEPS, JITTER, DECAY, WIDTHS = {1: 26_000, 2: 16_000}, {1: 0.14, 2: 0.2}, {1: 0.4, 2: 1.2}, (64, 32)
LINES_STEPS, LINES_JITTER, LINES_WIDTHS = 10_000, 0.15, (48, 24)


def _chosen(fitted: dict[str, Regression], survey: Examples) -> tuple[Solutions, Solutions]:
    """Return the points of the shallowest rock that a survey would get before the last look, and all its peaks."""
    kind, samples = KINDS[survey.samples.ndim], survey.samples
    peaks, none = automatic_depth.pooled(fitted, kind, survey), Solutions.none(samples.ndim)
    deep = buried.from_spectra(survey.spectra, peaks, fitted[f"{kind} buried guess"], fitted[f"{kind} buried top"])
    found = buried.among(buried.points(deep, peaks, samples), irregular.points(peaks, none, samples), none)
    return found.take(~found["is_buried"]) if len(found) else found, peaks


def points(fitted: dict[str, Regression], survey: Examples) -> Solutions:
    """Return the points of the shallowest rock that a survey would report, if it showed no ideal body."""
    found, peaks = _chosen(fitted, survey)
    if not len(found):
        return found
    revision = fitted[last_look.REVISION[survey.samples.ndim].name]
    return last_look.revised(Field(survey.samples), survey.spectra.take(found["row"]), found, peaks, revision)


def points_of_lines(fitted: dict[str, Regression], lines: list[Examples]) -> Solutions | None:
    """Return the `points` of a survey's lines, on the ground, or None unless several lines have some."""
    parts = []
    for number, line in enumerate(lines):
        if len(found := points(fitted, line)):
            bands = flight_lines.bands(line.spectra.take(found["row"]), found)
            parts.append(
                found.with_columns(line=number, bands=bands).moved_to(np.asarray(line.on_ground)[found["row"]])
            )
    return Solutions.joined(parts, 2) if len(parts) > 1 else None


def _last_rows(number: int, fitted: dict[str, Regression], survey: Examples) -> Iterator[Rows]:
    found, peaks = _chosen(fitted, survey)
    if not len(found):
        return
    some = np.random.default_rng(number).permutation(len(found))[:MOST_ROWS]
    features = last_look.features(Field(survey.samples), survey.spectra.take(found["row"]), found, peaks)
    measured = {"all": stacked(features)[some].astype(np.float32)}
    found = found.take(some)
    found["real"] = np.where(found["true"] > OTHER_ROCK * found["depth"], 0, found["real"])
    found["weight"] = max(len(found), FEW_ROWS[survey.samples.ndim]) ** -0.5
    yield Rows(
        number, measured, found, pooling.log_width(found), lambda own: own(measured).chances[0] > last_look.LIKELY
    )


def fit_last_look(simulations: Simulations, ndim: int, fitted: dict[str, Regression]) -> Regression:
    """Return the last look's regression for profiles or for grids, by their number of axes."""
    seeds = enumerate(simulations.each(f"{KINDS[ndim]} peaks", *FOR_LAST_LOOK))
    rows = [own for number, seed in seeds for survey in seed for own in _last_rows(number, fitted, survey)]
    return stages.revision_of(rows, STEPS[ndim], JITTER[ndim], WIDTHS, DECAY[ndim])


def fit_lines(simulations: Simulations, fitted: dict[str, Regression]) -> Regression:
    """Return the regression that revises a line's points by those of the other lines."""
    rows = []
    for number, lines in enumerate(simulations.each("profile peaks", *FOR_LINES, *FOR_BLOCKS)):
        if found := points_of_lines(fitted, lines):
            measured = flight_lines.features(found, found["line"])
            rows.append(Rows(number, measured, found, pooling.log_width(found), lambda _: slice(None)))
    return stages.revision_of(rows, LINES_STEPS, LINES_JITTER, LINES_WIDTHS)


def calibrated(simulations: Simulations, ndim: int, fitted: dict[str, Regression]) -> dict[str, Regression]:
    """Return the regressions that are `fitted` already, with these for profiles or for grids, by name."""
    fitted = {**fitted, last_look.REVISION[ndim].name: fit_last_look(simulations, ndim, fitted)}
    return {**fitted, flight_lines.REVISION.name: fit_lines(simulations, fitted)} if ndim == 1 else fitted
