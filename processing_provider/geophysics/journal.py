"""What a run tells its user: notes, warnings, choices, rejections and progress. Also how it stops."""

from __future__ import annotations

import contextvars
import os
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Callable, TypeVar

from .text import tr

Item = TypeVar("Item")
Result = TypeVar("Result")
WORKERS = min(os.cpu_count() or 1, 8)


class InputError(Exception):
    """Input that cannot be used. The message names the cause and the cure."""


class Cancelled(Exception):
    """The user asked to stop."""


class Journal:
    """Keeps what a run said. Subclasses also show it."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.choices: dict[str, list[str]] = {}
        self.rejections: Counter[str] = Counter()

    def show(self, message: str, warning: bool) -> None:
        pass

    def progress(self, fraction: float) -> None:
        pass

    def cancelled(self) -> bool:
        return False


# Context variables keep simultaneous runs apart without an extra argument on every function.
_current: contextvars.ContextVar[Journal] = contextvars.ContextVar("journal")
_span: contextvars.ContextVar[tuple[float, float]] = contextvars.ContextVar("span", default=(0.0, 1.0))
_cancellable: contextvars.ContextVar[bool] = contextvars.ContextVar("cancellable", default=True)
_subject: contextvars.ContextVar[str] = contextvars.ContextVar("subject", default="")


def current() -> Journal:
    return _current.get(None) or Journal()


@contextmanager
def recording(journal: Journal) -> Iterator[Journal]:
    token = _current.set(journal)
    try:
        yield journal
    finally:
        _current.reset(token)


class _Muted(Journal):
    def __init__(self, outer: Journal) -> None:
        super().__init__()
        self._outer = outer

    def cancelled(self) -> bool:
        return self._outer.cancelled()


@contextmanager
def muted() -> Iterator[Journal]:
    """For a method run as a step of another: it can be cancelled, but its log is not the user's."""
    with recording(_Muted(current())) as inner:
        yield inner


@contextmanager
def past_cancelling() -> Iterator[None]:
    """For work that must end once it has begun."""
    token = _cancellable.set(False)
    try:
        yield
    finally:
        _cancellable.reset(token)


@contextmanager
def about(subject: str) -> Iterator[None]:
    """Start each message with what it concerns, such as one profile of many."""
    token = _subject.set(f"{subject}: " if subject else "")
    try:
        yield
    finally:
        _subject.reset(token)


def note(message: str) -> None:
    journal, message = current(), _subject.get() + message
    if message not in journal.notes:
        journal.notes.append(message)
        journal.show(message, warning=False)


def warn(message: str) -> None:
    journal, message = current(), _subject.get() + message
    if message not in journal.warnings:
        journal.warnings.append(message)
        journal.show(message, warning=True)


def chose(parameter: str, value: float | str) -> None:
    """Log a setting taken from the data, as the user could type it back in."""
    typed = value if isinstance(value, str) else f"{value:.6g}"
    earlier = current().choices.setdefault(parameter, [])
    if typed not in earlier:
        earlier.append(typed)
    note(tr("Chosen from the data: {setting}", setting=f"{parameter}={typed}"))


def rejected(reason: str, count: int) -> None:
    if count:
        current().rejections[reason] += int(count)


def is_cancelled() -> bool:
    return _cancellable.get() and current().cancelled()


def checkpoint() -> None:
    if is_cancelled():
        raise Cancelled


def watched(items: Iterable[Item]) -> Iterator[Item]:
    """Iterate over many quick items, looking for a cancel now and then."""
    for number, item in enumerate(items):
        if not number % 2000:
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
    current().progress(low + (high - low) * end)


def each(items: Sequence[Item], work: Callable[[Item], Result]) -> list[Result]:
    """Work through items in turn, with progress."""
    results = []
    for number, item in enumerate(items):
        with stage(number / len(items), (number + 1) / len(items)):
            results.append(work(item))
    return results


def steps(items: Sequence[Item]) -> Iterator[Item]:
    """Iterate with progress, for loops that carry state."""
    low, high = _span.get()
    for number, item in enumerate(items):
        checkpoint()
        current().progress(low + (high - low) * number / len(items))
        yield item


def in_parallel(items: Sequence[Item], work: Callable[[Item], Result], least: int = 2) -> list[Result]:
    """Work through independent items, on all cores if there are at least so many. numpy frees the interpreter lock."""
    results: dict[int, Result] = {}
    waiting = deque(enumerate(items))

    def take_turns() -> None:
        try:
            while job := _next_of(waiting):
                checkpoint()
                results[job[0]] = work(job[1])
        finally:
            waiting.clear()  # one failure stops the others

    helpers = min(WORKERS, len(items)) - 1 if len(items) >= least else 0
    if helpers > 0:
        with ThreadPoolExecutor(helpers) as pool:
            others = [pool.submit(contextvars.copy_context().run, take_turns) for _ in range(helpers)]
            take_turns()
            for other in others:
                other.result()
    else:
        take_turns()
    return [results[number] for number in range(len(items))]


def _next_of(waiting: deque[Item]) -> Item | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None


def each_in_parallel(items: Sequence[Item], work: Callable[[Item], Result]) -> list[Result]:
    """On all cores, with progress."""
    results, batch = [], 2 * WORKERS
    for start in steps(range(0, len(items), batch)):
        results += in_parallel(items[start : start + batch], work)
    return results
