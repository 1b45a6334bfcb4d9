"""Sends jobs to a Dask cluster, where a setting names one. Dask shares them out, and redoes those of a lost worker."""

from __future__ import annotations

import secrets
import threading
import time
import warnings
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError, Future, wait
from contextlib import contextmanager, suppress
from functools import partial
from typing import TYPE_CHECKING, Any, Callable, TypeVar

from ... import workers
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from . import settings

if TYPE_CHECKING:
    from ...workers.jobs import Outcome

Item = TypeVar("Item")
Result = TypeVar("Result")
SETTING = "PLUMBLINE_DASK"
PATIENCE = 4  # seconds, for the scheduler to answer
FIRST_WORKER = 600  # seconds, for one to join; a batch queue or a cloud takes minutes
GLANCE = 0.02  # seconds between looks at what is awaited
TRIES = 3  # of whatever was lost with a worker
JOBS_TO_A_THREAD = 2  # one in hand and one waiting


class ClusterError(InputError):
    """The cluster's fault, and not the data's."""


def address() -> str:
    """The scheduler's, or empty."""
    return str(settings.stated(SETTING, "") or "").strip()


def _failed(reason: object) -> ClusterError:
    return ClusterError(
        tr(
            "The Dask cluster at {address} cannot be used: {reason}. Mend that, or clear {setting} to work on this "
            "computer.",
            address=address(),
            reason=str(reason).strip().rstrip(".") or type(reason).__name__,
            setting=SETTING,
        )
    )


def _other_version(worker: str) -> ClusterError:
    return _failed(tr("the worker {worker} lacks Plumbline, or has another version of it", worker=worker))


def _caller() -> Callable[..., Any]:
    """Calls a function of `jobs` on a worker, and gives None if that has not this very version.

    It is made here so that it travels whole, and neither the scheduler nor a worker has to import QGIS for it.
    """
    module, version = workers.jobs.__name__, workers.jobs.version()

    def plumbline(function: str, *arguments: object) -> Any:
        import importlib

        try:
            jobs = importlib.import_module(module)
        except ImportError:
            return None
        return getattr(jobs, function)(*arguments) if jobs.version() == version else None

    return plumbline


def _connect(scheduler: str, attempt: Future[Any]) -> None:
    """Dask's own configuration gives the client its TLS settings."""
    try:
        import distributed

        attempt.set_running_or_notify_cancel()
        attempt.set_result(distributed.Client(scheduler, timeout=PATIENCE, set_as_default=False))
    except ImportError:
        attempt.set_exception(InputError(tr("QGIS's Python lacks the package distributed")))
    except Exception as error:  # a bad address or certificate fails in many ways
        attempt.set_exception(error)


def _close(attempt: Future[Any]) -> None:
    with suppress(Exception):
        attempt.result().close(timeout=PATIENCE)


@contextmanager
def _connected() -> Iterator[Any]:
    """In a thread of its own, since Dask waits for ever on a port that is open but says nothing."""
    attempt: Future[Any] = Future()
    threading.Thread(target=_connect, args=(address(), attempt), daemon=True).start()
    try:
        waited = 0.0
        while not wait([attempt], GLANCE).done:
            progress.checkpoint()
            waited += GLANCE * attempt.running()  # loading Dask does not count
            if waited > PATIENCE + 1:
                raise _failed(tr("it does not answer"))
        with _blaming_the_cluster():
            client = attempt.result()
        yield client
    finally:
        attempt.add_done_callback(_close)


@contextmanager
def _blaming_the_cluster() -> Iterator[None]:
    try:
        yield
    except (Exception, CancelledError) as error:
        raise _failed(error) from None


class _Jobs:
    """Those of one task. Each one's data go out before the next are read, so only one is in memory here."""

    def __init__(self, client: Any, task: Callable[[Any], object]) -> None:
        self._client, self._call, self._name = client, _caller(), secrets.token_hex(8)
        shared = workers.jobs.packed_task(task, self._name)
        self._await_workers()
        versions = self._tried(lambda: client.run(self._call, "version"))
        if others := [worker for worker, version in versions.items() if version is None]:
            raise _other_version(others[0])
        log.note(
            tr(
                "The data go to the Dask cluster at {address}. Workers: {count}.",
                address=address(),
                count=len(versions),
            )
        )
        with _blaming_the_cluster(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")  # so that the scheduler can send it again
            self._shared = client.submit(bytes, shared, pure=False)

    def _await_workers(self) -> None:
        """An adaptive cluster starts its first worker only once a job is waiting."""
        with _blaming_the_cluster():
            if self._client.nthreads():
                return
            self._demand = self._client.submit(int, pure=False)  # while this is held, its worker is not let go
        log.note(
            tr("The Dask cluster has no workers yet. Waiting for one, for up to {seconds} s.", seconds=FIRST_WORKER)
        )
        deadline = time.monotonic() + FIRST_WORKER
        while not self._demand.done():
            progress.checkpoint()
            if time.monotonic() > deadline:
                raise _failed(tr("it has no workers"))
            time.sleep(GLANCE)

    def _tried(self, action: Callable[[], Result]) -> Result:
        """What goes to a worker fails if that has just died, until the scheduler has noticed."""
        for _ in range(TRIES - 1):
            with suppress(ClusterError), _blaming_the_cluster():
                return action()
            progress.checkpoint()
            time.sleep(1)
        with _blaming_the_cluster():
            return action()

    def room(self) -> int:
        with _blaming_the_cluster():
            return JOBS_TO_A_THREAD * max(sum(self._client.nthreads().values()), 1)

    def send(self, argument: object) -> Any:
        packed = workers.jobs.packed(argument)
        [data] = self._tried(lambda: self._client.scatter([packed], hash=False, direct=False, timeout=4 * PATIENCE))
        with _blaming_the_cluster():
            return self._client.submit(self._call, "perform", self._shared, data, pure=False)

    def outcome(self, future: Any, argument_again: Callable[[], object]) -> Outcome:
        for tries_left in reversed(range(TRIES)):
            while not future.done():
                progress.checkpoint()
                if self._client.status != "running":
                    raise _failed(tr("the scheduler has gone"))
                time.sleep(GLANCE)
            try:
                with _blaming_the_cluster():
                    answer = future.result()
                break
            except ClusterError:
                if not tries_left or self._client.status != "running":
                    raise
            log.note(tr("A worker was lost, and its work was sent again."))
            future = self.send(argument_again())
        if answer is None:
            raise _other_version(tr("that joined last"))
        with _blaming_the_cluster():
            outcome: Outcome = workers.jobs.unpacked(answer)
        if outcome.failure:
            raise _failed(tr("a job failed on a worker with {error}", error=outcome.failure))
        return outcome

    def stop(self) -> None:
        """Closing the client drops the jobs that wait, but not those that run."""
        with suppress(Exception):
            self._client.run(self._call, "stop", self._name, callback_timeout=PATIENCE)


def each(
    items: Sequence[Item],
    argument_of: Callable[[Item], object],
    task: Callable[[Any], object],
    take: Callable[[Item, Outcome], None],
) -> None:
    """The workers call `task` with each item's argument. The outcomes are taken here, in the items' order."""
    with _connected() as client:
        jobs, sent, unsent = _Jobs(client, task), deque[Any](), deque(items)
        try:
            for item in progress.steps(items):
                room = jobs.room()
                while unsent and len(sent) < room:
                    progress.checkpoint()
                    sent.append(jobs.send(argument_of(unsent.popleft())))
                take(item, jobs.outcome(sent.popleft(), partial(argument_of, item)))
        except BaseException:
            jobs.stop()
            raise


def anywhere(task: Callable[[Item], Result], argument: Item) -> Result:
    """On a worker if there is a cluster, and else here."""
    if not address():
        return task(argument)
    results: list[Result] = []
    each([argument], lambda same: same, task, lambda _, outcome: results.append(outcome.replayed()))
    return results[0]
