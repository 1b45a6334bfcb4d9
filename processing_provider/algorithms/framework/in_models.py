"""What changes for an algorithm that runs as a step of one of our models: its advice, and its layers' names."""

from __future__ import annotations

import contextvars
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from ...runtime.translation import tr

_model: contextvars.ContextVar[tuple[Collection[str], str] | None] = contextvars.ContextVar("model", default=None)


@contextmanager
def running(parameters: Collection[str], subject: str) -> Iterator[None]:
    """`subject` is the name of the model's input."""
    token = _model.set((parameters, subject))
    try:
        yield
    finally:
        _model.reset(token)


def is_running() -> bool:
    """Return whether this is a step of one of our models."""
    return _model.get() is not None


def subject(own: str) -> str:
    """A step's own input is some temporary file."""
    return model[1] if (model := _model.get()) else own


def within_reach(message: str, own: Collection[str], is_error: bool = False) -> str:
    """Without the cures that name one of the step's `own` parameters, unless the model has it too."""
    if (model := _model.get()) is None:
        return message
    absent, (cause, *cures) = set(own) - set(model[0]) - {"CRS", "DEM"}, re.split(r"(?<=\.) ", message)
    kept = [one for one in cures if not absent & set(re.findall(r"\b[A-Z_]{3,}\b", re.sub("[“«].*?[”»]", "", one)))]
    if is_error and kept != cures:
        kept.append(tr("For more settings, run the steps one by one."))
    return " ".join([cause, *kept])
