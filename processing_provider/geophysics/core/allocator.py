"""Hands freed memory back to the system. Linux's allocator keeps it, up to twice the size of a large grid."""

from __future__ import annotations

import ctypes
import sys

WORTHWHILE_BYTES = 1 << 24  # below this, trimming costs more time than the memory is worth


def release(array_bytes: int) -> None:
    """After work on arrays of about this size."""
    if array_bytes >= WORTHWHILE_BYTES and sys.platform == "linux":
        getattr(ctypes.CDLL(None), "malloc_trim", lambda pad: 0)(0)
