"""A step of one of our models must not advise the user to set a parameter that the model does not offer."""

from __future__ import annotations

import contextvars
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from ...geophysics.core.text import tr

_offered: contextvars.ContextVar[Collection[str] | None] = contextvars.ContextVar("offered", default=None)


@contextmanager
def offering(parameters: Collection[str]) -> Iterator[None]:
    token = _offered.set(parameters)
    try:
        yield
    finally:
        _offered.reset(token)


def within_reach(message: str, own: Collection[str], is_error: bool = False) -> str:
    """Without the cures that name one of the step's `own` parameters, unless the model has it too."""
    offered = _offered.get()
    if offered is None:
        return message
    absent, (cause, *cures) = set(own) - set(offered) - {"CRS", "DEM"}, re.split(r"(?<=\.) ", message)
    kept = [one for one in cures if not absent & set(re.findall(r"\b[A-Z_]{3,}\b", re.sub("[“«].*?[”»]", "", one)))]
    if is_error and kept != cures:
        kept.append(tr("For more settings, run the steps one by one."))
    return " ".join([cause, *kept])
