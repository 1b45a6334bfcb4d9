"""Loops that report their progress and heed a cancel, on one core or on all."""

from __future__ import annotations

import contextvars
import os
import threading
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from functools import partial
from typing import Any, Callable, TypeVar

from . import log
from .errors import Cancelled

Item = TypeVar("Item")
Result = TypeVar("Result")
WORKERS = min(os.cpu_count() or 1, 8)  # more threads only wait for memory
ITEMS_BETWEEN_LOOKS = 2000  # for a cancel; a few milliseconds of quick items

_span: contextvars.ContextVar[tuple[float, float]] = contextvars.ContextVar("span", default=(0.0, 1.0))
_cancellable: contextvars.ContextVar[bool] = contextvars.ContextVar("cancellable", default=True)
_threads = ThreadPoolExecutor(max(WORKERS - 1, 1), "plumbline")  # kept, since starting one takes as long as a small job


@contextmanager
def past_cancelling() -> Iterator[None]:
    """For work that must end once it has begun."""
    token = _cancellable.set(False)
    try:
        yield
    finally:
        _cancellable.reset(token)


def is_cancelled() -> bool:
    """Never true inside `past_cancelling`."""
    return _cancellable.get() and log.current().cancelled()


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
    log.current().progress(low + (high - low) * end)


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
        log.current().progress(low + (high - low) * number / len(items))
        yield item


def in_parallel(items: Sequence[Item], work: Callable[[Item], Result], least: int = 2) -> list[Result]:
    """Work through independent items, on all cores if there are at least so many. numpy frees the interpreter lock."""
    helpers = min(WORKERS, len(items)) - 1 if len(items) >= least else 0
    if helpers <= 0:
        return [work(item) for item in watched(items, 1)]
    results: dict[int, Result] = {}
    waiting = deque((number, partial(work, item)) for number, item in enumerate(items))

    def take_turns() -> None:
        try:
            while job := _next_of(waiting):
                checkpoint()
                results[job[0]] = job[1]()
        finally:
            waiting.clear()  # one failure stops the others

    others = [_threads.submit(contextvars.copy_context().run, take_turns) for _ in range(helpers)]
    try:
        take_turns()
    finally:
        started = [other for other in others if not other.cancel()]  # the threads may be busy with enclosing work
        wait(started)
    for other in started:
        other.result()
    return [results.pop(number) for number in range(len(items))]  # a cancelled turn may stay queued for a while


def side_by_side(first: Callable[[], Item], second: Callable[[], Result]) -> tuple[Item, Result]:
    """Two independent jobs. The first should be the longer."""
    jobs: list[Callable[[], Any]] = [first, second]
    one, other = in_parallel(jobs, lambda job: job())
    return one, other


def _next_of(waiting: deque[Item]) -> Item | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None


def each_in_parallel(items: Sequence[Item], work: Callable[[Item], Result]) -> list[Result]:
    """On all cores, with progress."""
    (low, high), caller = _span.get(), threading.current_thread()

    def with_progress(number: int) -> Result:
        if threading.current_thread() is caller:
            log.current().progress(low + (high - low) * number / len(items))
        return work(items[number])

    return in_parallel(range(len(items)), with_progress)
