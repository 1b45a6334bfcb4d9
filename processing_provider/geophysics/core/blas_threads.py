"""Keeps OpenBLAS to one thread while a run shares out the cores itself.

Its threads spin while they wait. On the thousands of small solves that a run makes they gain nothing, and on a busy
computer they make it many times slower.
"""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

import numpy as np

_lock = threading.Lock()
_before: list[int] = []  # one entry for each run in progress; the first is the setting to go back to


@lru_cache(maxsize=1)
def _openblas() -> ctypes.CDLL | None:
    try:
        library = ctypes.CDLL(np.linalg._umath_linalg.__file__)  # type: ignore[attr-defined]
    except (AttributeError, OSError):
        return None
    return library if hasattr(library, "openblas_set_num_threads") else None


@contextmanager
def single_threaded_algebra() -> Iterator[None]:
    """For the enclosed work. Where numpy uses another library, this does nothing."""
    if (library := _openblas()) is None:
        yield
        return
    with _lock:
        _before.append(library.openblas_get_num_threads())
        library.openblas_set_num_threads(1)
    try:
        yield
    finally:
        with _lock:
            library.openblas_set_num_threads(_before.pop())
