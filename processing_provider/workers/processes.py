"""The standard library's process pool, set up to start from inside QGIS. Workers import this before numpy."""

from __future__ import annotations

import multiprocessing
import os
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from multiprocessing.context import SpawnContext, SpawnProcess
from pathlib import Path
from types import ModuleType
from typing import Any

from ..runtime import progress

_starting = threading.Lock()


class Parent(progress.Watcher):
    """In a worker, the process that started it, which cancels by setting the event `stop`."""

    stop: Any

    def cancelled(self) -> bool:
        """Return whether the pool has been closed."""
        return bool(self.stop.is_set())


def _end_with_parent() -> None:
    multiprocessing.parent_process().join()  # type: ignore[union-attr]
    os._exit(0)


def _set_up_worker(stop: object) -> None:
    Parent.stop = stop
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the workers already share out the cores
    threading.Thread(target=_end_with_parent, daemon=True).start()


class _Process(SpawnProcess):
    def start(self) -> None:
        """Start without the main module, or the worker would run the user's script again."""
        with _starting:
            main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
            try:
                super().start()
            finally:
                sys.modules["__main__"] = main


class _Context(SpawnContext):
    Process = _Process


def _python() -> str:
    """Return the path of Python itself. Inside QGIS, `sys.executable` may be QGIS."""
    prefix = Path(sys.exec_prefix)
    paths = [prefix / "pythonw.exe", Path(sys.executable or ""), prefix / f"bin/python3.{sys.version_info.minor}"]
    return str(next((path for path in paths if path.name.lower().startswith("python") and path.is_file()), paths[-1]))


class Processes(ProcessPoolExecutor):
    """Up to `count` workers."""

    def __init__(self, count: int) -> None:
        context = _Context()
        context.set_executable(_python())
        self._stop = context.Event()
        super().__init__(count, context, _set_up_worker, (self._stop,))

    def close(self) -> None:
        """Cancel what the workers are doing, and wait for them to end."""
        self._stop.set()
        self.shutdown()
