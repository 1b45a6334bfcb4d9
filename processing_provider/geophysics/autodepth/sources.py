"""Automatic depth: seeds from the single methods, refined against the readings, and kept where those support them."""

from __future__ import annotations

import numpy as np

from ..core import progress
from ..core.solutions import GRAVITY, MAGNETIC, Findings, Solutions, spread_out
from ..core.text import tr
from ..estimators.common import screening
from ..fourier.field import Field
from . import candidates, grid_sources, model_choice, profile_sources
from .shapes import SHAPES

SPACING = {1: 0.6, 2: grid_sources.SPACING}  # depths between one point and the next, by number of axes
WIDEST_INTERVAL = 5.0  # deep end over shallow end
WORST_MISFIT = 70.0  # per cent of the local anomaly


def _seeds(found: dict[str, Solutions], field: Field) -> Solutions:
    pool = []
    for name, answers in found.items():
        if len(answers):  # a method that assumes the index is less sure than its own error says
            doubt = answers["depth"] * (0.15 if name in ("spi", candidates.SEEDS_ONLY) else 0.0)
            error = answers["depth_err"] + doubt
            pool.append(Solutions(answers.position, depth=answers["depth"], depth_err=error, strike=answers["strike"]))
    seeds = Solutions.joined(pool, field.ndim)
    seeds["depth"] = np.maximum(seeds["depth"], field.samples.spacing)
    cost = seeds["depth_err"] / seeds["depth"] + 0.05 * np.log(seeds["depth"])
    return seeds.take(spread_out(seeds.position, max(SPACING[field.ndim], 1) * seeds["depth"], cost))


def _trusted(sources: Solutions, field: Field) -> Solutions:
    sources = model_choice.supported(sources, field.samples, SPACING[field.ndim])
    sources = sources.passing(~sources["adrift"], tr("the fit ran away"))
    sources = sources.passing(sources["misfit"] <= WORST_MISFIT, tr("no simple shape fits"))
    sources = sources.passing(
        sources["depth_high"] <= WIDEST_INTERVAL * sources["depth_low"], tr("depth error too large")
    )
    return screening.clear_of_gaps(model_choice.without_blurs(sources), field.samples)


def solve(
    field: Field, *, field_type: int = MAGNETIC, continuation: float | None = None, charts: bool = False
) -> Findings:
    with progress.stage(0, 0.4):
        found = candidates.gather(field, field_type, continuation)
    with progress.stage(0.4, 1):
        if field.ndim == 1:
            sources, model = profile_sources.refine(field.samples, _seeds(found, field), field_type, field.noise)
        else:
            sources, model = grid_sources.refine(field.samples, _seeds(found, field), field_type, field.noise), None
    if len(sources):
        sources = _trusted(sources, field)
        if charts and field.ndim == 2 and len(sources):
            model = grid_sources.fitted_field(field.samples, sources, field_type)
        sources["shape"] = np.array(
            [SHAPES[form].words(index) for form, index in zip(sources["form"], sources["si"])], object
        )
        sources["support"], sources["methods"] = candidates.agreement(sources, found, sources["si"] < 0.5)
        sources["si"] = sources["si"] - (field_type == GRAVITY)
    others = Solutions.joined([answers for name, answers in found.items() if name != candidates.SEEDS_ONLY], field.ndim)
    return Findings(sources, model=model, candidates=others)
