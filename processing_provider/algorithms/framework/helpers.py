"""Shares a run's profiles among Python processes on this computer. Their arrays are too small for threads to gain.

Helpers only save time. Whatever they do not deliver is done here, with the same result.
"""

from __future__ import annotations

import os
import subprocess  # nosec B404
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from itertools import islice, takewhile
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

from ... import geophysics
from ...geophysics.core import progress
from . import memory

if TYPE_CHECKING:
    from ...geophysics.pieced.jobs import Outcome

GLANCE = 0.05  # seconds between looks at what is awaited
SOONEST, WORTHWHILE = 0.2, 2.0  # seconds gone, and seconds to go, before helpers start; starting takes about one
BATCH_SECONDS, LARGEST_BATCH = 0.2, 32  # of quick jobs that go together
HELPER_BYTES = 200 * 2**20


def interpreter() -> str | None:
    """Inside QGIS, sys.executable may be QGIS itself."""
    prefix = Path(sys.exec_prefix)
    paths = [Path(sys.executable or ""), prefix / "python.exe", prefix / f"bin/python3.{sys.version_info.minor}"]
    return next((str(path) for path in paths if path.name.lower().startswith("python") and path.is_file()), None)


class Crew:
    """The caller goes through the jobs in order, and helpers take those ahead of it. A parcel of None stays here."""

    def __init__(
        self, task: Callable[[Any], object], prepare: Callable[[Any], None], parcels: Sequence[object]
    ) -> None:
        self._task, self._prepare, self._parcels, self._jobs = task, prepare, parcels, geophysics.pieced.jobs
        self._lock, self._over, self._began = threading.Lock(), threading.Event(), time.monotonic()
        self._reached, self._next = 0, 0  # the first job past the caller, and the first past all that are taken
        self._answers, self._processes = dict[int, Future[dict[int, bytes]]](), list[Any]()

    def outcome(self, number: int) -> Outcome | None:
        """None for a job that the caller must do."""
        with self._lock:
            self._reached, answer = number + 1, self._answers.pop(number, None)
        while answer and not answer.done():
            progress.checkpoint()
            wait([answer], GLANCE)
        return self._jobs.unpacked(answer.result().pop(number)) if answer and answer.result() else None

    def own_batch(self, first: int) -> list[int]:
        """This job of the caller's and the next few, which no helper will now take."""
        with self._lock:
            numbers = range(first + 1, min(first + self._batch_size(), len(self._parcels)))
            own = [first, *takewhile(lambda number: number not in self._answers, numbers)]
            self._next = max(self._next, own[-1] + 1)
        return own

    def _batch_size(self) -> int:
        """Small at first, while the pace is unknown."""
        return max(int(min(BATCH_SECONDS / max(self._pace(), 1e-9), self._reached, LARGEST_BATCH)), 1)

    def _pace(self) -> float:
        """Seconds for each job so far."""
        return (time.monotonic() - self._began) / max(self._reached, 1)

    def _is_worthwhile(self, is_spare: bool) -> bool:
        """The caller mostly waits for slow jobs, which leaves its core to a spare helper."""
        pace, is_soon = self._pace(), time.monotonic() - self._began < SOONEST
        left = pace * (len(self._parcels) - self._reached)
        return not is_soon and left > WORTHWHILE and (pace > BATCH_SECONDS or not is_spare)

    def _taken(self, answer: Future[dict[int, bytes]]) -> dict[int, object]:
        """The next parcels by number, for which this answer now stands; none after the last."""
        with self._lock:
            count = self._batch_size()
            first = max(self._next, self._reached + 2 * (count - 1))  # the caller has its own to do meanwhile
            numbers = (number for number in range(first, len(self._parcels)) if self._parcels[number] is not None)
            taken = {number: self._parcels[number] for number in islice(numbers, count)}
            self._answers.update(dict.fromkeys(taken, answer))
            self._next = max(taken, default=self._next - 1) + 1
        return taken

    def _started(self, python: str) -> Any:
        """None once the work is over."""
        script = Path(self._jobs.__file__).with_name("helper_main.py")
        with self._lock:
            if self._over.is_set():
                return None
            self._processes.append(
                subprocess.Popen(  # nosec B603
                    [python, str(script), self._jobs.__name__, *map(str, sys.path)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
            )
            return self._processes[-1]

    def feed_a_helper(self, python: str, is_spare: bool) -> None:
        """In a thread of its own."""
        jobs, answer = self._jobs, Future[dict[int, bytes]]()
        while not self._is_worthwhile(is_spare):
            if self._over.wait(GLANCE):
                return
        with suppress(Exception), self._started(python) as process:  # a helper may fail in any way
            jobs.send(process.stdin, jobs.packed_task(self._task, ""))
            jobs.send(process.stdin, jobs.packed(self._prepare))
            is_alike = jobs.receive(process.stdout) == jobs.environment()
            while is_alike and (taken := self._taken(answer)):
                jobs.send(process.stdin, jobs.packed(taken))
                answer.set_result(jobs.unpacked(jobs.receive(process.stdout)))
                answer = Future()
        answer.set_result({})

    def dismiss(self) -> None:
        with self._lock:
            self._over.set()
            for process in self._processes:
                process.kill()


@contextmanager
def working_ahead(
    task: Callable[[Any], object], prepare: Callable[[Any], None], parcels: Sequence[object]
) -> Iterator[Crew]:
    """Helpers call `task` with the parcels that the enclosed work has not reached, if that proves slow.

    They call `prepare` with each batch of them first.
    """
    crew, python = Crew(task, prepare, parcels), interpreter()
    count = min(progress.WORKERS, len(parcels) - 1, int(memory.budget() / HELPER_BYTES))
    threads = [
        threading.Thread(target=crew.feed_a_helper, args=(python, number == progress.WORKERS - 1), daemon=True)
        for number in range(count if python and progress.WORKERS > 1 else 0)
    ]
    try:
        for thread in threads:
            thread.start()
        yield crew
    finally:
        crew.dismiss()
        for thread in threads:
            thread.join()
