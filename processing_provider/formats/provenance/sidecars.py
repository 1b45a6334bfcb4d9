"""The record in a small file beside a format that has no room for it."""

from __future__ import annotations

import json
import zlib
from pathlib import Path

from .record import Record

TAIL = ".plumbline.json"  # after the file's whole name
CHECKED_BYTES = 1 << 22


def beside(path: Path) -> Path:
    """Return where the sidecar of this file is, or would be."""
    return path.with_name(path.name + TAIL)


def _fingerprint(path: Path) -> list[int]:
    """Return the file's size, and a checksum of its middle, where the values are."""
    size = path.stat().st_size
    with path.open("rb") as file:
        file.seek(max(size - CHECKED_BYTES, 0) // 2)
        return [size, zlib.crc32(file.read(CHECKED_BYTES))]


def write(path: Path, record: Record) -> None:
    """Write the sidecar of a finished file. It holds only until another program changes that file."""
    stated = {**json.loads(record.to_json()), "fingerprint": _fingerprint(path)}
    beside(path).write_text(json.dumps(stated, indent=1) + "\n", encoding="ascii")


def read(path: Path) -> Record | None:
    """Return the record beside a file, or None if it has none, or one that was written for other contents."""
    try:
        text = beside(path).read_text(encoding="utf-8-sig", errors="replace")
    except OSError:
        return None
    record = Record.from_json(text, beside(path).name)
    return record if json.loads(text).get("fingerprint") == _fingerprint(path) else None
