"""Shares a run's profiles among Python processes on this computer. Their arrays are too small for threads to gain.

Helpers only save time. Whatever they do not deliver is done here, with the same result.
"""

from __future__ import annotations

import os
import subprocess  # nosec B404
import sys
import threading
import time
from collections.abc import Sequence
from concurrent.futures import Future, wait
from contextlib import suppress
from itertools import islice, takewhile
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ... import geophysics
from ...geophysics.core import progress
from . import memory

if TYPE_CHECKING:
    from ...geophysics.pieced.jobs import Outcome
    from ...geophysics.pieced.tasks import Parcel

GLANCE = 0.05  # seconds between looks at what is awaited
SOONEST, WORTHWHILE = 0.2, 2.0  # seconds gone, and seconds to go, before helpers start; starting takes about one
BATCH_SECONDS, LARGEST_BATCH = 0.2, 32  # of quick jobs that go together
MANY_PROFILES = 500  # the quickest method takes longer over these than a helper takes to start
HELPER_BYTES = 200 * 2**20


def interpreter() -> str | None:
    """Inside QGIS, sys.executable may be QGIS itself."""
    prefix = Path(sys.exec_prefix)
    paths = [Path(sys.executable or ""), prefix / "python.exe", prefix / f"bin/python3.{sys.version_info.minor}"]
    return next((str(path) for path in paths if path.name.lower().startswith("python") and path.is_file()), None)


class Crew:
    """The caller goes through the profiles in order, and helpers take those ahead of it."""

    def __init__(self) -> None:
        self._jobs, self._tasks = geophysics.pieced.jobs, geophysics.pieced.tasks
        self._lock, self._began = threading.Lock(), time.monotonic()
        self._dealt, self._over = threading.Event(), threading.Event()
        self._parcels: list[Parcel | None] = []
        self._reached, self._next = 0, 0  # the first job past the caller, and the first past all that are taken
        self._own: set[int] = set()
        self._threads: list[threading.Thread] = []
        self._answers, self._processes = dict[int, Future[dict[int, bytes]]](), list[Any]()

    def expect(self, count: int) -> None:
        """Of profiles that are still being read. For many, helpers start meanwhile."""
        if count >= MANY_PROFILES:
            self._call_up(count)

    def _call_up(self, profiles: int) -> None:
        python, count = interpreter(), min(progress.WORKERS, profiles - 1, int(memory.budget() / HELPER_BYTES))
        for number in range(count if python and progress.WORKERS > 1 and not self._threads else 0):
            is_spare = number == progress.WORKERS - 1
            thread = threading.Thread(target=self._feed_a_helper, args=(python, is_spare), daemon=True)
            thread.start()
            self._threads.append(thread)

    def deal(self, parcels: Sequence[Parcel | None]) -> None:
        """None stands for a profile that has no job."""
        with self._lock:
            self._parcels, self._began = list(parcels), time.monotonic()
        self._dealt.set()
        self._call_up(len(parcels))

    def result(self, number: int) -> Any:
        """Of a job, wherever it is done."""
        outcome = self.outcome(number)
        if not outcome and number not in self._own:
            self._take_own_batch(number)
        parcel, self._parcels[number] = self._parcels[number], None  # its spectrum is not to be kept
        return outcome.replayed() if outcome else parcel and self._tasks.on_profile(parcel)

    def outcome(self, number: int) -> Outcome | None:
        """None for a job that the caller must do."""
        with self._lock:
            self._reached, answer = number + 1, self._answers.pop(number, None)
        while answer and not answer.done():
            progress.checkpoint()
            wait([answer], GLANCE)
        return self._jobs.unpacked(answer.result().pop(number)) if answer and answer.result() else None

    def _take_own_batch(self, first: int) -> None:
        """This job of the caller's and the next few, which no helper will now take."""
        with self._lock:
            numbers = range(first + 1, min(first + self._batch_size(), len(self._parcels)))
            self._own = {first, *takewhile(lambda number: number not in self._answers, numbers)}
            self._next = max(self._next, max(self._own) + 1)
        self._tasks.as_a_batch(self._parcels[number] for number in sorted(self._own))

    def _batch_size(self) -> int:
        """Small at first, while the pace is unknown."""
        return max(int(min(BATCH_SECONDS / max(self._pace(), 1e-9), self._reached, LARGEST_BATCH)), 1)

    def _pace(self) -> float:
        """Seconds for each job so far."""
        return (time.monotonic() - self._began) / max(self._reached, 1)

    def _is_worthwhile(self, is_spare: bool) -> bool:
        """The caller mostly waits for slow jobs, which leaves its core to a spare helper."""
        if not self._dealt.is_set():
            return not is_spare
        pace, is_soon = self._pace(), time.monotonic() - self._began < SOONEST
        left = pace * (len(self._parcels) - self._reached)
        return not is_soon and left > WORTHWHILE and (pace > BATCH_SECONDS or not is_spare)

    def _taken(self, answer: Future[dict[int, bytes]]) -> dict[int, Parcel | None]:
        """The next parcels by number, for which this answer now stands; none after the last."""
        with self._lock:
            count = self._batch_size()
            first = max(self._next, self._reached + 2 * (count - 1))  # the caller has its own to do meanwhile
            numbers = (number for number in range(first, len(self._parcels)) if self._parcels[number] is not None)
            taken = {number: self._parcels[number] for number in islice(numbers, count)}
            self._answers.update(dict.fromkeys(taken, answer))
            self._next = max(taken, default=self._next - 1) + 1
        self._tasks.as_a_batch(taken.values())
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

    def _feed_a_helper(self, python: str, is_spare: bool) -> None:
        """In a thread of its own."""
        jobs, answer = self._jobs, Future[dict[int, bytes]]()
        while not self._is_worthwhile(is_spare):
            if self._over.wait(GLANCE):
                return
        with suppress(Exception), self._started(python) as process:  # a helper may fail in any way
            jobs.send(process.stdin, jobs.packed_task(self._tasks.on_profile, ""))
            is_alike = jobs.receive(process.stdout) == jobs.environment()
            self._dealt.wait()
            while is_alike and (taken := self._taken(answer)):
                jobs.send(process.stdin, jobs.packed(taken))
                answer.set_result(jobs.unpacked(jobs.receive(process.stdout)))
                answer = Future()
        answer.set_result({})

    def dismiss(self) -> None:
        with self._lock:
            self._over.set()
            self._dealt.set()
            for process in self._processes:
                process.kill()
        for thread in self._threads:
            thread.join()
