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
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

from ... import geophysics
from ...geophysics.core import progress
from . import memory

if TYPE_CHECKING:
    from ...geophysics.pieced.jobs import Outcome

GLANCE = 0.05  # seconds between looks at what is awaited
SOONEST, WORTHWHILE = 0.5, 3.0  # seconds gone, and seconds to go, before helpers start; starting takes about one
HELPER_BYTES = 200 * 2**20


def interpreter() -> str | None:
    """Inside QGIS, sys.executable may be QGIS itself."""
    prefix = Path(sys.exec_prefix)
    paths = [Path(sys.executable or ""), prefix / "python.exe", prefix / f"bin/python3.{sys.version_info.minor}"]
    return next((str(path) for path in paths if path.name.lower().startswith("python") and path.is_file()), None)


class Crew:
    """The jobs are taken in order, each by whoever comes for it first. A parcel of None stays here."""

    def __init__(self, task: Callable[[Any], object], parcels: Sequence[object]) -> None:
        self._task, self._parcels, self._jobs = task, parcels, geophysics.pieced.jobs
        self._lock, self._over, self._began = threading.Lock(), threading.Event(), time.monotonic()
        self._next, self._answers, self._processes = 0, dict[int, Future[bytes]](), list[Any]()

    def outcome(self, number: int) -> Outcome | None:
        """None for a job that the caller must do."""
        with self._lock:
            self._next, answer = max(self._next, number + 1), self._answers.pop(number, None)
        while answer and not wait([answer], GLANCE).done:
            progress.checkpoint()
        return self._jobs.unpacked(answer.result()) if answer and answer.result() else None

    def _is_worthwhile(self) -> bool:
        gone = time.monotonic() - self._began
        return gone > SOONEST and gone / max(self._next, 1) * (len(self._parcels) - self._next) > WORTHWHILE

    def _taken(self, answer: Future[bytes]) -> object:
        """The next parcel, for which this answer now stands; None after the last."""
        with self._lock:
            while self._next < len(self._parcels):
                self._next += 1
                if (parcel := self._parcels[self._next - 1]) is not None:
                    self._answers[self._next - 1] = answer
                    return parcel
        return None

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

    def feed_a_helper(self, python: str) -> None:
        """In a thread of its own."""
        jobs, answer = self._jobs, Future[bytes]()
        while not self._is_worthwhile():
            if self._over.wait(GLANCE):
                return
        with suppress(Exception), self._started(python) as process:  # a helper may fail in any way
            jobs.send(process.stdin, jobs.packed_task(self._task, ""))
            is_alike = jobs.receive(process.stdout) == jobs.environment()
            while is_alike and (parcel := self._taken(answer)) is not None:
                jobs.send(process.stdin, jobs.packed(parcel))
                answer.set_result(jobs.receive(process.stdout))
                answer = Future()
        answer.set_result(b"")

    def dismiss(self) -> None:
        with self._lock:
            self._over.set()
            for process in self._processes:
                process.kill()


@contextmanager
def working_ahead(task: Callable[[Any], object], parcels: Sequence[object]) -> Iterator[Crew]:
    """Helpers call `task` with the parcels that the enclosed work has not reached, if that proves slow."""
    crew, python = Crew(task, parcels), interpreter()
    count = min(progress.WORKERS, len(parcels) - 1, int(memory.budget() / HELPER_BYTES))
    threads = [
        threading.Thread(target=crew.feed_a_helper, args=(python,), daemon=True)
        for _ in range(count if python and progress.WORKERS > 1 else 0)
    ]
    try:
        for thread in threads:
            thread.start()
        yield crew
    finally:
        crew.dismiss()
        for thread in threads:
            thread.join()
