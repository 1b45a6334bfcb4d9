"""Loops that run on all cores. The threads are shared, so nested loops use no more of them than there are cores."""

from __future__ import annotations

import contextvars
import os
import threading
from collections import deque
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from typing import Any, Callable

from .progress import Item, Result, checkpoint, report, watched

WORKERS = min(os.cpu_count() or 1, 8)  # more threads only wait for memory
_threads = ThreadPoolExecutor(max(WORKERS - 1, 1), "plumbline")  # kept, since starting one takes as long as a small job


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
    """Do two independent jobs at once, and return both results. The first should be the longer."""
    jobs: list[Callable[[], Any]] = [first, second]
    one, other = in_parallel(jobs, lambda job: job())
    return one, other


def _next_of(waiting: deque[Item]) -> Item | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None


def each_in_parallel(items: Sequence[Item], work: Callable[[Item], Result]) -> list[Result]:
    """Work through independent items on all cores, with progress."""
    caller = threading.current_thread()

    def with_progress(number: int) -> Result:
        if threading.current_thread() is caller:
            report(number / len(items))
        return work(items[number])

    return in_parallel(range(len(items)), with_progress)
