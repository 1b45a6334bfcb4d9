"""An estimator's run as the algorithms make it: graded, and with what its report shows."""

from __future__ import annotations

import inspect
from typing import Any, Callable

from ...runtime import progress
from ..core.findings import Findings
from ..core.solutions import MAGNETIC, Solutions
from ..fourier.field import Field
from . import grades, sweeps

AT_ONE_HEIGHT = set(grades.METHODS) - {"dexp", "autodexp", "multiridge", "cwt", "spectrum"}


def _graded(found: Solutions, field: Field, method: str, keywords: dict[str, Any]) -> Solutions:
    field_type, is_given = keywords.get("field_type", MAGNETIC), keywords.get("structural_index") is not None
    return grades.graded(found, field, method, field_type, is_given) if method in grades.METHODS else found


def findings(
    method: str, function: Callable[..., Findings], field: Field, *, charts: bool = False, **keywords: Any
) -> Findings:
    """Return what a method's `function` finds with these keywords, with every single method's solutions graded.

    With `charts`, one that works at a single height is also run at others, and Euler with other windows and indices.
    """

    def solve(part: Field, **changed: Any) -> Solutions:
        settings = {**keywords, **changed}
        return _graded(function(part, **settings).solutions, part, method, settings)

    is_swept = charts and method in AT_ONE_HEIGHT
    own = {"charts": charts} if "charts" in inspect.signature(function).parameters else {}
    with progress.stage(0, 0.45 if is_swept else 0.95):
        result = function(field, **keywords, **own)
    with progress.stage(0.45, 0.5) if is_swept else progress.stage(0.95, 1):
        found = result.solutions = _graded(result.solutions, field, method, keywords)
    if others := result.candidates:
        names = dict.fromkeys(others["method"])
        with progress.unreported():
            parts = [_graded(others.take(others["method"] == name), field, name, keywords) for name in names]
        result.candidates = Solutions.joined(parts, field.ndim)
    if is_swept and len(found):
        with progress.stage(0.5, 0.75):
            result.charts = sweeps.against_height(solve, field, found) + result.charts
        if method == "euler":
            with progress.stage(0.75, 1):
                result.variants = sweeps.windows_and_indices(solve, field, found, keywords.get("field_type", MAGNETIC))
    return result
