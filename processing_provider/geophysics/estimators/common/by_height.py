"""Runs a method that works at one height: at the user's, or else at each source's own."""

from __future__ import annotations

from typing import Callable

from ....runtime import progress
from ....runtime.translation import tr
from ...core import log
from ...core.findings import Findings
from ...core.solutions import Solutions
from ...fourier.field import Field
from ...numerics.arrays import Array
from . import finite_bodies
from .continued import ContinuedField
from .height_choice import Method, at_height, choose, heights, usual_height


def solve(field: Field, method: Method, field_type: int, continuation: float | None) -> Solutions:
    """Return a method's solutions, from `continuation` metres up if that is given."""
    if continuation is not None:
        return choose([at_height(ContinuedField(field, continuation), method)], field)
    trials = progress.each(heights(field), lambda height: at_height(ContinuedField(field, height), method))
    found = choose(trials, field)
    with log.muted():
        found = Solutions.joined([found, finite_bodies.never_steady(found, trials, field.samples)], field.ndim)
    found = finite_bodies.at_their_tops(found, trials, field.samples, field_type, method.order)
    if len(found):
        log.note(
            tr(
                "Each source was solved at its own height, from {low:g} to {high:g} m (the height field). "
                "For one height throughout, try CONTINUATION={usual:g}.",
                low=found["height"].min(),
                high=found["height"].max(),
                usual=usual_height(found, field),
            )
        )
    return found


def findings(
    field: Field,
    method: Method,
    field_type: int,
    continuation: float | None,
    curves: Callable[[ContinuedField, Solutions], dict[str, Array]],
) -> Findings:
    """Return `solve` as findings, with a profile's `curves` at the usual height."""
    found = solve(field, method, field_type, continuation)
    height = usual_height(found, field) if continuation is None else continuation
    shown = curves(ContinuedField(field, height), found) if field.ndim == 1 else {}
    return Findings(found, shown)
