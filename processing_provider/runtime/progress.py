"""Loops that report their progress and heed a cancel."""

from __future__ import annotations

import contextvars
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Callable, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
ITEMS_BETWEEN_LOOKS = 2000  # for a cancel; a few milliseconds of quick items

_span: contextvars.ContextVar[tuple[float, float]] = contextvars.ContextVar("span", default=(0.0, 1.0))
_cancellable: contextvars.ContextVar[bool] = contextvars.ContextVar("cancellable", default=True)


class Cancelled(Exception):
    """The user asked to stop."""


class Watcher:
    """Whoever follows a run. This one shows nothing and never cancels."""

    def progress(self, fraction: float) -> None:
        """Show how much of the run is done, from 0 to 1."""

    def cancelled(self) -> bool:
        """Return whether the user has asked to stop."""
        return False


_NOBODY = Watcher()
_watcher: contextvars.ContextVar[Watcher] = contextvars.ContextVar("watcher", default=_NOBODY)


@contextmanager
def reporting_to(watcher: Watcher) -> Iterator[None]:
    """Send the progress of the enclosed work to `watcher`, and let it cancel that work."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


@contextmanager
def unreported() -> Iterator[None]:
    """Report no progress from the enclosed work. It can still be cancelled."""
    token = _span.set((0.0, 0.0))
    try:
        yield
    finally:
        _span.reset(token)


def report(fraction: float) -> None:
    """Report that this share of the current stage is done."""
    low, high = _span.get()
    if high:
        _watcher.get().progress(low + (high - low) * fraction)


@contextmanager
def past_cancelling() -> Iterator[None]:
    """Ignore a cancel during the enclosed work, which must end once it has begun."""
    token = _cancellable.set(False)
    try:
        yield
    finally:
        _cancellable.reset(token)


def is_cancelled() -> bool:
    """Return whether the user has asked to stop. It is never true inside `past_cancelling`."""
    return _cancellable.get() and _watcher.get().cancelled()


def checkpoint() -> None:
    """Raises Cancelled if the user has asked to stop."""
    if is_cancelled():
        raise Cancelled


def watched(items: Iterable[Item], every: int = ITEMS_BETWEEN_LOOKS) -> Iterator[Item]:
    """Iterate over many quick items, looking for a cancel now and then."""
    for number, item in enumerate(items):
        if not number % every:
            checkpoint()
        yield item


@contextmanager
def stage(start: float, end: float) -> Iterator[None]:
    """Give the enclosed work this share of the enclosing progress."""
    low, high = _span.get()
    checkpoint()
    token = _span.set((low + (high - low) * start, low + (high - low) * end))
    try:
        yield
    finally:
        _span.reset(token)
    report(end)


def each(items: Sequence[Item], work: Callable[[Item], Result]) -> list[Result]:
    """Work through items in turn, with progress."""
    results = []
    for number, item in enumerate(items):
        with stage(number / len(items), (number + 1) / len(items)):
            results.append(work(item))
    return results


def steps(items: Sequence[Item]) -> Iterator[Item]:
    """Iterate with progress, for loops that carry state."""
    for number, item in enumerate(items):
        checkpoint()
        report(number / len(items))
        yield item
