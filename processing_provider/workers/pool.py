"""Shares tasks between this process and others on the same computer. A profile is too small for threads to gain."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import Future, wait
from concurrent.futures.process import BrokenProcessPool
from typing import Any, Callable

from ..geophysics.core import log
from ..runtime import progress
from ..runtime.translation import speaking, tr
from . import jobs, processes
from .jobs import Outcome

GLANCE = 0.05  # seconds between looks for a cancel
WORTHWHILE = 1.5  # seconds of work left, from which workers are started; starting takes about half a second
BATCH_SECONDS, LARGEST_BATCH = 0.1, 32  # of quick tasks that go together
WORKER_BYTES = 200 * 2**20
DoBatch = Callable[[list[Any]], list[Outcome]]


def _in_a_worker(do_batch: DoBatch, batch: list[Any], phrases: dict[str, str]) -> list[Outcome]:
    with progress.reporting_to(processes.Parent()), speaking(phrases):
        return do_batch(batch)


class WorkerPool:
    """Hands out the outcomes of tasks in order. Once the work proves long, worker processes take some of them.

    `do_batch` and the tasks must pickle. `pace` is a first guess at the seconds that a task takes. Unless it
    `takes_part`, this process only waits: its linear algebra has threads of its own, which would crowd the workers.
    """

    def __init__(
        self, do_batch: DoBatch, tasks: Sequence[object], workers: int, pace: float = 0.0, takes_part: bool = True
    ) -> None:
        self._do_batch, self._waiting, self._workers, self._pace = do_batch, deque(tasks), workers, pace
        self._done_here, self._takes_part = 0, takes_part
        self._processes: processes.Processes | None = None
        self._begun: deque[tuple[list[Any], Future[list[Outcome]]]] = deque()

    def outcomes(self) -> Generator[Outcome, None, None]:
        """Yield each task's outcome. An exception in a worker is raised here. Close the iterator to end the workers."""
        try:
            while self._waiting or self._begun:
                progress.checkpoint()
                self._supply_workers()
                if self._begun and self._begun[0][1].done():
                    yield from self._collect(*self._begun.popleft())
                elif self._waiting and (self._takes_part or not self._begun):
                    self._work_here()
                else:
                    wait([self._begun[0][1]], GLANCE)
        finally:
            if self._processes:
                self._processes.close()

    def _next_batch(self) -> list[Any]:
        """Take about BATCH_SECONDS of tasks, and fewer while their pace is little known."""
        size = min(BATCH_SECONDS / max(self._pace, 1e-9), self._done_here, LARGEST_BATCH, len(self._waiting))
        return [self._waiting.popleft() for _ in range(max(int(size), 1))]

    def _work_here(self) -> None:
        batch, began, done = self._next_batch(), time.monotonic(), Future[list[Outcome]]()
        done.set_result(self._do_batch(batch))
        self._begun.append(([], done))
        self._done_here += len(batch)
        if self._done_here > 1 or self._pace:  # the first task also loads the modules
            self._pace = (time.monotonic() - began) / len(batch)

    def _to_give(self) -> int:
        """Return how many tasks the workers may have in hand, by those that are left."""
        return len(self._waiting) // 2 if self._takes_part else 2 * self._workers * bool(self._waiting)

    def _supply_workers(self) -> None:
        """Give each worker a batch and one to follow, but leave this process its share of the last ones."""
        if not self._processes and self._pace * len(self._waiting) < WORTHWHILE:
            return
        while sum(not done.done() for _, done in self._begun) < min(2 * self._workers, self._to_give()):
            batch = self._next_batch()
            try:
                self._processes = self._processes or processes.Processes(self._workers)
                done = self._processes.submit(_in_a_worker, self._do_batch, batch, jobs.phrases())
            except (BrokenProcessPool, OSError) as error:
                self._waiting.extendleft(reversed(batch))
                self._go_on_alone(error)
            else:
                self._begun.append((batch, done))

    def _collect(self, batch: list[Any], done: Future[list[Outcome]]) -> list[Outcome]:
        try:
            return done.result()
        except BrokenProcessPool as error:
            self._go_on_alone(error)
            return self._do_batch(batch)

    def _go_on_alone(self, error: Exception) -> None:
        if self._workers:
            text = tr("A worker process failed, so the rest is done here, more slowly. The cause: {error}", error=error)
            log.current().say(text, warning=True)
        self._workers = 0
