"""A job as bytes, and a worker's side of it. Whoever carries the bytes needs nothing of Plumbline."""

from __future__ import annotations

import ast
import hashlib
import io
import pickle  # nosec B403
import sys
import traceback
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import IO, Any, Callable

import numpy as np
import scipy

from ..core import blas_threads, log, text
from ..core.errors import Cancelled, InputError
from ..core.text import tr

GEOPHYSICS = Path(__file__).resolve().parents[1]
IS_NUMPY_1 = np.__version__.startswith("1.")
_stopped: set[str] = set()


@cache
def version() -> str:
    """A digest of the mathematics and its calibrations, whatever line ends they were unpacked with."""
    digest = hashlib.sha256()
    for path in sorted((*GEOPHYSICS.rglob("*.py"), *GEOPHYSICS.rglob("*.npz")), key=Path.as_posix):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


def _phrases() -> dict[str, str]:
    """All that geophysics can say, in the language in use. A worker has no Qt to translate with."""
    if tr("Settings") == "Settings":
        return {}
    nodes = (node for path in GEOPHYSICS.rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes())))
    calls = (node for node in nodes if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr")
    return {words: tr(words) for call in calls if isinstance(words := getattr(call.args[0], "value", None), str)}


@dataclass
class Outcome:
    """What a job gave or why it refused, and what it said. `failure` is any other exception, in words."""

    said: log.Log
    result: Any = None
    refusal: str | None = None
    failure: str | None = None

    def replayed(self) -> Any:
        """As if the job had been done here."""
        log.repeat(self.said)
        if self.refusal is not None:
            raise InputError(self.refusal)
        return self.result


def held_back(job: Callable[[], object]) -> Outcome:
    """Does a job here and now, to be heard later."""
    with log.muted() as said:
        try:
            return Outcome(said, job())
        except InputError as error:
            return Outcome(said, refusal=str(error))


class _WorkersLog(log.Log):
    def __init__(self, run: str) -> None:
        super().__init__()
        self._run = run

    def cancelled(self) -> bool:
        return self._run in _stopped


def packed_task(task: Callable[[Any], object], run: str) -> bytes:
    """What all the jobs of a run share. `run` is a name by which they can be stopped."""
    return packed((task, run, _phrases()))


def packed(parcel: object) -> bytes:
    """What one job's task is called with."""
    return pickle.dumps(parcel, pickle.HIGHEST_PROTOCOL)


class _Unpickler(pickle.Unpickler):
    """Reads numpy 2's arrays in numpy 1, which has the same functions under another name."""

    def find_class(self, module: str, name: str) -> Any:
        return super().find_class(module.replace("numpy._core", "numpy.core") if IS_NUMPY_1 else module, name)


def unpacked(data: bytes) -> Any:
    """Only for bytes from a helper process, or from the user's own cluster, which is trusted as their machine is."""
    return _Unpickler(io.BytesIO(data)).load()


def perform(shared: bytes, parcel: bytes) -> bytes:
    """On a worker: the packed Outcome of a packed task and parcel."""
    try:
        task, run, phrases = unpacked(shared)
        return _outcome_of(lambda: task(unpacked(parcel)), run, phrases)
    except Exception as error:  # it would fail again, so it must not pass for the loss of a worker
        last = traceback.extract_tb(error.__traceback__)[-1]
        place = f"{Path(last.filename).name}:{last.lineno}, numpy {np.__version__}, scipy {scipy.__version__}"
        return packed(Outcome(log.Log(), failure=f"{type(error).__name__}: {error} ({place})"))


def _outcome_of(job: Callable[[], object], run: str, phrases: dict[str, str]) -> bytes:
    outcome = Outcome(_WorkersLog(run))
    with log.recording(outcome.said), text.speaking(phrases), blas_threads.single_threaded_algebra():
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
    """On a worker: ends the jobs of this run at their next checkpoint."""
    _stopped.add(run)


def environment() -> bytes:
    """What a helper process must share with its parent, for its results to be the same."""
    return f"{sys.version} {np.__version__} {scipy.__version__} {version()}".encode()


def send(pipe: IO[bytes], message: bytes) -> None:
    """With its length, for `receive`."""
    pipe.write(len(message).to_bytes(8, "little") + message)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes:
    """Raises EOFError if the other end has gone."""
    size = int.from_bytes(pipe.read(8), "little")
    if not size or len(message := pipe.read(size)) < size:
        raise EOFError
    return message


def serve(parcels: IO[bytes], outcomes: IO[bytes]) -> None:
    """In a helper process: takes a packed task, and then batches of numbered parcels."""
    task, run, phrases = unpacked(receive(parcels))
    send(outcomes, environment())
    with suppress(EOFError):
        while True:
            batch = unpacked(receive(parcels))
            done = {number: _outcome_of(partial(task, parcel), run, phrases) for number, parcel in batch.items()}
            send(outcomes, packed(done))
