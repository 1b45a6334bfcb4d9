"""What a run tells its user: notes, warnings, the settings it chose, and what it rejected."""

from __future__ import annotations

import contextvars
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from ...runtime import progress
from ...runtime.translation import tr


class Log(progress.Watcher):
    """What a run said: its `notes`, `warnings`, `choices` and `rejections`. Subclasses also show it."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.choices: dict[str, list[str]] = {}
        self.rejections: Counter[str] = Counter()
        self._said: set[tuple[str, bool]] = set()

    def say(self, message: str, warning: bool) -> None:
        """Keep and show a message, once however often it is given."""
        if (message, warning) not in self._said:
            self._said.add((message, warning))
            (self.warnings if warning else self.notes).append(message)
            self.show(message, warning)

    def show(self, message: str, warning: bool) -> None:
        """Show a new message to the user. This class shows nothing."""
        pass


# Context variables keep simultaneous runs apart without an extra argument on every function.
_current: contextvars.ContextVar[Log] = contextvars.ContextVar("log")
_subject: contextvars.ContextVar[str] = contextvars.ContextVar("subject", default="")


def current() -> Log:
    """Return the log of this run, or outside `recording`, one that is thrown away."""
    return _current.get(None) or Log()


@contextmanager
def recording(log: Log) -> Iterator[Log]:
    """Send what the enclosed work says to this log."""
    token = _current.set(log)
    try:
        with progress.reporting_to(log):
            yield log
    finally:
        _current.reset(token)


@contextmanager
def muted() -> Iterator[Log]:
    """Give the enclosed work a log of its own, which the user does not see. It can still be cancelled."""
    token = _current.set(inner := Log())
    try:
        with progress.unreported():
            yield inner
    finally:
        _current.reset(token)


@contextmanager
def about(subject: str) -> Iterator[None]:
    """Start each message with what it concerns, such as one profile of many."""
    token = _subject.set(f"{subject}: " if subject else "")
    try:
        yield
    finally:
        _subject.reset(token)


def note(message: str) -> None:
    """Say something to the user, once however often it is given."""
    current().say(_subject.get() + message, warning=False)


def warn(message: str) -> None:
    """Warn of something that the user should act on."""
    current().say(_subject.get() + message, warning=True)


def chose(parameter: str, value: float | str) -> None:
    """Log a setting taken from the data, as the user could type it back in."""
    typed = value if isinstance(value, str) else f"{value:.6g}"
    earlier = current().choices.setdefault(parameter, [])
    if typed not in earlier:
        earlier.append(typed)
    note(tr("Chosen from the data: {setting}", setting=f"{parameter}={typed}"))


def rejected(reason: str, count: int) -> None:
    """Count solutions that failed a test, under its reason."""
    if count:
        current().rejections[reason] += int(count)


def repeat(said: Log) -> None:
    """Say all that another log was told."""
    for parameter, values in said.choices.items():
        earlier = current().choices.setdefault(parameter, [])
        earlier += [value for value in values if value not in earlier]
    for message in said.notes:
        note(message)
    for message in said.warnings:
        warn(message)
    current().rejections.update(said.rejections)
