"""Text files in whatever encoding and wrapping they were saved."""

from __future__ import annotations

import bz2
import codecs
import gzip
import lzma
import re
import zlib
from pathlib import Path
from typing import IO, Callable

from ..geophysics.core import log, progress
from ..geophysics.core.errors import InputError
from ..geophysics.core.text import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PACKED: dict[bytes, Callable[..., IO[bytes] | gzip.GzipFile]] = {
    b"\xfd7zXZ": lzma.open,
    b"\x1f\x8b": gzip.open,
    b"BZh9": bz2.open,
}
CHUNK = 1 << 22


def cannot_read(path: Path, reason: object) -> InputError:
    detail = getattr(reason, "strerror", None) or reason
    return InputError(
        tr("Cannot read “{path}”: {reason}. Check the path, and that the file is whole.", path=path, reason=detail)
    )


def sibling(path: Path, name: str) -> Path | None:
    """A file beside this one, in either letter case."""
    try:
        return next((other for other in sorted(path.parent.iterdir()) if other.name.lower() == name.lower()), None)
    except OSError:
        return None


def _content(path: Path, admit: Callable[[int], None]) -> bytes:
    chunks: list[bytes] = []
    try:
        admit(path.stat().st_size)
        with path.open("rb") as file:
            head = file.read(8)
        with next((opener for mark, opener in _PACKED.items() if head.startswith(mark)), open)(path, "rb") as file:
            while chunk := file.read(CHUNK):
                progress.checkpoint()
                admit(len(chunks) * CHUNK)
                chunks.append(chunk)
    except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
        raise cannot_read(path, error) from None
    return b"".join(chunks)


def _encoding_of(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[:4000:2].count(0), content[1:4000:2].count(0)
    if max(even, odd) > 0.25 * len(content[:4000]) and min(even, odd) < 0.02 * max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode("utf-8")
        return "utf-8"
    except UnicodeDecodeError:
        # Accents stand alone among plain letters; Persian comes in whole words.
        runs = [len(run) for run in re.findall(b"[\x80-\xff]+", content[:CHUNK])] or [1]
        guess = "cp1256" if sum(runs) / len(runs) > 2 else "cp1252"
        log.warn(
            tr("The file is not Unicode, and was read as {guess}. If names look wrong, set ENCODING.", guess=guess)
        )
        return guess


def read_text(path: Path, encoding: str | None = None, admit: Callable[[int], None] = lambda size: None) -> str:
    """With plain line ends. `admit` is told the size in bytes, and may refuse it."""
    content = _content(path, admit)
    not_text = InputError(tr("“{name}” is not a text table. Save it as CSV, and import that.", name=path.name))
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"!CBD", b"SQLite format", b"%PDF")):
        raise not_text
    encoding = encoding or _encoding_of(content)
    try:
        text = content.decode(encoding)
    except (LookupError, UnicodeError):
        raise InputError(
            tr(
                "“{name}” cannot be read as {encoding}. Set ENCODING to the one it was saved in, such as cp1256.",
                name=path.name,
                encoding=encoding,
            )
        ) from None
    text = text.rstrip("\x00\x1a").lstrip("\ufeff")
    if "\x00" in text:
        raise not_text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
