"""Makes runs that write to one file take turns, in this process and in others."""

from __future__ import annotations

import errno
import hashlib
import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from qgis.PyQt.QtCore import QLockFile

from ...layers.writing.staging import cannot_write
from ...runtime import progress

WAIT_MS = 100  # between looks at the cancel button


def _lock_for(file: str) -> QLockFile:
    """The name holds the user's home, since one user may not remove the lock that another's killed run has left."""
    key = hashlib.sha256(os.fsencode(f"{Path.home()}|{file}")).hexdigest()[:24]
    lock = QLockFile(str(Path(tempfile.gettempdir()) / f"plumbline-{key}.lock"))
    lock.setStaleLockTime(0)  # stale only once its process is gone, however long a write takes
    return lock


@contextmanager
def holding(files: Iterable[Path]) -> Iterator[None]:
    """Wait until no other run is writing to these files, and keep the others out meanwhile."""
    with ExitStack() as held:
        for file in sorted({os.path.normcase(path.resolve()) for path in files}):  # one order: no deadlock
            lock = _lock_for(file)
            while not lock.tryLock(WAIT_MS):
                if lock.error() != QLockFile.LockError.LockFailedError:
                    raise cannot_write(tempfile.gettempdir(), os.strerror(errno.EACCES))
                progress.checkpoint()
            held.callback(lock.unlock)
        yield
