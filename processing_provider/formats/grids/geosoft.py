"""Geosoft .grd files, read a few rows at a time."""

from __future__ import annotations

import struct
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

import numpy as np

from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from ...runtime.translation import tr
from . import text_grid

TITLE = "Geosoft .grd"
HEADER_BYTES = 512
COMPRESSED = 1024
BEST_COMPRESSION = 1032  # zlib's
CHUNK = 1 << 22
_LAYOUT = struct.Struct("<5i7d")
_TYPES = {
    (1, 0): "u1",
    (1, 1): "i1",
    (2, 0): "u2",
    (2, 1): "i2",
    (4, 0): "u4",
    (4, 1): "i4",
    (4, 2): "f4",
    (8, 2): "f8",
}


def is_geosoft(head: bytes) -> bool:
    """Surfer, GMT and others use the same suffix, but open with letters."""
    if len(head) < 20:
        return False
    size, kind, _, _, order = struct.unpack("<5i", head[:20])
    return size in (1, 2, 4, 8, 1025, 1026, 1028, 1032) and kind in range(4) and order in (1, -1)


def damaged(path: Path) -> InputError:
    return InputError(
        tr("“{name}” holds less than its header says: it is cut short or damaged. Get the file again.", name=path.name)
    )


class GeosoftGrid:
    """`shape` and `geotransform` are those of the grid with its last row first, as a GeoTIFF has it."""

    def __init__(self, path: Path, file: BinaryIO) -> None:
        self._path, self._file, self._bytes = path, file, path.stat().st_size
        size, kind, length, count, order, *numbers = _LAYOUT.unpack(self._read(0, HEADER_BYTES)[: _LAYOUT.size])
        within, between, west, south, rotation, self._base, self._multiplier = numbers
        if (size % COMPRESSED, kind) not in _TYPES:
            raise InputError(
                tr(
                    "“{name}” is a colour picture, not a grid of values. Export the values from Geosoft.",
                    name=path.name,
                )
            )
        self._stored, self._length, self._in_rows = np.dtype("<" + _TYPES[size % COMPRESSED, kind]), length, order == 1
        self._needed, self._compressed = length * count * self._stored.itemsize, size > COMPRESSED
        room = (self._bytes - HEADER_BYTES) * (BEST_COMPRESSION if self._compressed else 1)
        if not (
            min(length, count, within, between) > 0
            and self._needed <= room
            and np.isfinite(numbers).all()
            and self._multiplier
        ):
            raise damaged(path)
        self._blocks = self._block_table() if self._compressed else []
        self.dtype = np.result_type(self._stored, np.float32)
        self.shape, (dx, dy) = (
            ((count, length), (within, between)) if self._in_rows else ((length, count), (between, within))
        )
        self.geotransform = text_grid.placed(complex(west, south), dx, dy, self.shape[0], rotation)

    def _read(self, start: int, count: int) -> bytes:
        if not 0 <= start <= start + count <= self._bytes:
            raise damaged(self._path)
        self._file.seek(start)
        return self._file.read(count)

    def _block_table(self) -> list[tuple[int, int]]:
        count = struct.unpack("<4i", self._read(HEADER_BYTES, 16))[2]
        table = self._read(HEADER_BYTES + 16, 12 * count)
        blocks = list(
            zip(np.frombuffer(table, "<i8", count).tolist(), np.frombuffer(table, "<i4", count, 8 * count).tolist())
        )
        if any(start + size > self._bytes for start, size in blocks):
            raise damaged(self._path)
        return blocks

    def _chunks(self) -> Iterator[bytes]:
        if not self._compressed:
            for start in progress.steps(range(0, self._needed, CHUNK)):
                yield self._read(HEADER_BYTES + start, min(CHUNK, self._needed - start))
        for start, size in progress.steps(self._blocks):
            unpacker, packed = zlib.decompressobj(), self._read(start + 16, size - 16)
            try:
                while chunk := unpacker.decompress(packed, CHUNK):
                    packed = unpacker.unconsumed_tail
                    yield chunk
            except zlib.error:
                raise damaged(self._path) from None

    def _values(self, raw: bytes) -> Array:
        stored = np.frombuffer(raw, self._stored).reshape(-1, self._length)
        if stored.dtype.kind == "f":
            dummy = ~(np.abs(stored) < 1e31)
        else:
            limits = np.iinfo(stored.dtype)
            dummy = stored == limits.max if stored.dtype.kind == "u" else stored <= limits.min + 1
        return (np.where(dummy, np.nan, stored.astype(float)) / self._multiplier + self._base).astype(self.dtype)

    def windows(self) -> Iterator[tuple[Array, int, int]]:
        """Values, and the row and column of their first cell."""
        vector, pending, done = self._length * self._stored.itemsize, b"", 0
        for chunk in self._chunks():
            pending += chunk
            count = min(len(pending) // vector, self._needed // vector - done)
            values, pending = self._values(pending[: count * vector]), pending[count * vector :]
            if count:
                yield (values[::-1], self.shape[0] - done - count, 0) if self._in_rows else (values.T[::-1], 0, done)
            if (done := done + count) * vector == self._needed:
                return
        raise damaged(self._path)
