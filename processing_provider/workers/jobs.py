"""A job done elsewhere: what it gave and said, and its form as bytes, whose carrier needs nothing of Plumbline."""

from __future__ import annotations

import ast
import hashlib
import io
import pickle  # nosec B403
import traceback
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Callable

import numpy as np
import scipy

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..geophysics.fourier.field import fill_together
from ..geophysics.tiling import tasks
from ..runtime.progress import Cancelled
from ..runtime.translation import speaking, tr

PROVIDER = Path(__file__).resolve().parents[1]
ON_WORKERS = ("geophysics", "runtime", "workers")
IS_NUMPY_1 = np.__version__.startswith("1.")
_stopped: set[str] = set()


def _files(suffix: str) -> list[Path]:
    return sorted(
        (path for folder in ON_WORKERS for path in (PROVIDER / folder).rglob("*" + suffix)), key=Path.as_posix
    )


@cache
def version() -> str:
    """Return a digest of a worker's code and calibrations, whatever line ends they were unpacked with."""
    digest = hashlib.sha256()
    for path in (*_files(".py"), *_files(".npz")):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


@cache
def _literals() -> list[str]:
    nodes = (node for path in _files(".py") for node in ast.walk(ast.parse(path.read_bytes())))
    calls = (node for node in nodes if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr")
    return [words for call in calls if isinstance(words := getattr(call.args[0], "value", None), str)]


def phrases() -> dict[str, str]:
    """Return all that a worker can say, in the language in use. A worker has no Qt to translate with."""
    return {} if tr("Settings") == "Settings" else {words: tr(words) for words in _literals()}


@dataclass
class Outcome:
    """What a job gave or why it refused, and what it said. `failure` is any other exception, in words."""

    said: log.Log
    result: Any = None
    refusal: str | None = None
    failure: str | None = None

    def replayed(self) -> Any:
        """Repeat what the job said, and return its result or raise its refusal, as if it had been done here."""
        log.repeat(self.said)
        if self.refusal is not None:
            raise InputError(self.refusal)
        return self.result


def held_back(job: Callable[[], object]) -> Outcome:
    """Do a job now, and keep what it says for later."""
    outcome = Outcome(log.Log())
    with log.muted() as outcome.said, log.about(""):  # the subject is added when it is replayed
        try:
            outcome.result = job()
        except InputError as error:
            outcome.refusal = str(error)
    return outcome


def on_profiles(batch: Sequence[tasks.Task]) -> list[Outcome]:
    """Do the tasks of several profiles, whose margins are filled together since that is quicker."""
    fill_together([task.field for task in batch])
    return [held_back(task.do) for task in batch]


def in_turn(batch: Sequence[Callable[[], object]]) -> list[Outcome]:
    """Do several jobs, one after another."""
    return [held_back(job) for job in batch]


class _WorkersLog(log.Log):
    def __init__(self, run: str) -> None:
        super().__init__()
        self._run = run

    def cancelled(self) -> bool:
        return self._run in _stopped


def packed_task(task: Callable[[Any], object], run: str) -> bytes:
    """Return as bytes what all the jobs of a run share. `run` is a name by which they can be stopped."""
    return packed((task, run, phrases()))


def packed(argument: object) -> bytes:
    """Return an object as bytes, for `unpacked`."""
    return pickle.dumps(argument, pickle.HIGHEST_PROTOCOL)


class _Unpickler(pickle.Unpickler):
    """Reads numpy 2's arrays in numpy 1, which has the same functions under another name."""

    def find_class(self, module: str, name: str) -> Any:
        return super().find_class(module.replace("numpy._core", "numpy.core") if IS_NUMPY_1 else module, name)


def unpacked(data: bytes) -> Any:
    """Return the object that was packed. The bytes must be from the user's own cluster, which is trusted."""
    return _Unpickler(io.BytesIO(data)).load()


def perform(shared: bytes, argument: bytes) -> bytes:
    """On a worker, call a packed task with a packed argument, and return the packed Outcome."""
    try:
        task, run, words = unpacked(shared)
        return _outcome_of(lambda: task(unpacked(argument)), run, words)
    except Exception as error:  # it would fail again, so it must not pass for the loss of a worker
        last = traceback.extract_tb(error.__traceback__)[-1]
        place = f"{Path(last.filename).name}:{last.lineno}, numpy {np.__version__}, scipy {scipy.__version__}"
        return packed(Outcome(log.Log(), failure=f"{type(error).__name__}: {error} ({place})"))


def _outcome_of(job: Callable[[], object], run: str, words: dict[str, str]) -> bytes:
    outcome = Outcome(_WorkersLog(run))
    with log.recording(outcome.said), speaking(words):
        try:
            outcome.result = job()
        except InputError as error:
            outcome.refusal = str(error)
        except Cancelled:
            outcome.refusal = tr("Cancelled. Nothing was written.")
        except MemoryError:
            outcome.refusal = tr(
                "A worker ran out of memory. Lower Plumbline's memory setting, which sizes the pieces."
            )
    return packed(outcome)


def stop(run: str) -> None:
    """On a worker, end the jobs of this run at their next checkpoint."""
    _stopped.add(run)
