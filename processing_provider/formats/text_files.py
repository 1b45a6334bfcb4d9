"""Text files in whatever encoding they were saved, read a few lines at a time."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Callable

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..runtime import progress
from ..runtime.caching import cached_property
from ..runtime.translation import tr
from . import packing
from .packing import File

HEAD_LINES, HEAD_LETTERS = 4000, 1 << 23
LONGEST_LINE = 1 << 22  # letters
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = (packing.ZIP, b"\xd0\xcf\x11\xe0", b"!CBD", b"SQLite format", b"%PDF")


@dataclass
class Text:
    """`batches` of lines start afresh at each call. `size` is in bytes, unpacked."""

    name: str
    batches: Callable[[], Iterable[list[str]]]
    size: int
    file: File | None = None

    @classmethod
    def of(cls, text: str, name: str = "") -> Text:
        return cls(name, lambda: [text.split("\n")], len(text))

    def lines(self) -> Iterator[str]:
        return chain.from_iterable(self.batches())

    def numbered(self) -> Iterator[tuple[int, str]]:
        return progress.watched(enumerate(self.lines(), 1))

    @cached_property
    def head(self) -> list[str]:
        """The first lines, by which a format is known."""
        lines: list[str] = []
        letters = 0
        with log.muted():
            for line in self.lines():
                lines.append(line)
                if len(lines) == HEAD_LINES or (letters := letters + len(line)) > HEAD_LETTERS:
                    break
        return lines


def sibling(path: Path, name: str) -> Path | None:
    """A file beside this one, in either letter case."""
    try:
        return next((other for other in sorted(path.parent.iterdir()) if other.name.lower() == name.lower()), None)
    except OSError:
        return None


def _unicode_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[:4000:2].count(0), head[1:4000:2].count(0)
    if max(even, odd) > 0.25 * len(head[:4000]) and min(even, odd) < 0.02 * max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(chunk: bytes) -> str:
    """Accents stand alone among plain letters; Persian comes in whole words."""
    runs = [len(run) for run in re.findall(b"[\x80-\xff]+", chunk)] or [1]
    guess = "cp1256" if sum(runs) / len(runs) > 2 else "cp1252"
    log.warn(tr("The file is not Unicode, and was read as {guess}. If names look wrong, set ENCODING.", guess=guess))
    return guess


def _size_and_encoding(file: File, encoding: str | None) -> tuple[int, str]:
    """One accent, however late, shows that a file is not UTF-8."""
    size, trial = 0, codecs.getincrementaldecoder("utf-8")()
    for chunk in file.chunks():
        size += len(chunk)
        if encoding is None:
            try:
                trial.decode(chunk)
            except UnicodeDecodeError:
                encoding = _code_page(chunk)
    return size, encoding or (_code_page(b"") if trial.getstate()[0] else "utf-8")


def _decoded(file: File, size: int, encoding: str) -> Iterator[str]:
    try:
        b"a".decode(encoding, "ignore")  # refuses a codec that is not for text
        decoder = codecs.getincrementaldecoder(encoding)()
        for _, chunk in zip(progress.steps(range(0, size, packing.CHUNK)), file.chunks()):
            yield decoder.decode(chunk)
        yield decoder.decode(b"", True)
    except (LookupError, UnicodeError):
        raise InputError(
            tr(
                "“{name}” cannot be read as {encoding}. Set ENCODING to the one it was saved in, such as cp1256.",
                name=file.name,
                encoding=encoding,
            )
        ) from None


def _checked(lines: list[str], before: int, name: str) -> list[str]:
    if "\x00" not in (whole := "".join(lines)) and len(whole) <= LONGEST_LINE:
        return lines
    for number, line in enumerate(lines, before + 1):
        if "\x00" in line or len(line) > LONGEST_LINE:
            raise InputError(
                tr(
                    "Line {number} of “{name}” is not text, or is over four million letters long. Mend it, or save "
                    "the file as CSV.",
                    number=number,
                    name=name,
                )
            )
    return lines


def _batches(pieces: Iterable[str], name: str) -> Iterator[list[str]]:
    pending, count = "", 0
    for piece in pieces:
        text = pending + piece if count or pending else piece.lstrip("\ufeff")
        whole = text.rstrip("\r")  # the rest of that line end may be in the next piece
        *lines, pending = whole.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").split("\n")
        pending += text[len(whole) :]
        yield _checked([*lines, pending] if len(pending) > LONGEST_LINE else lines, count, name)
        count += len(lines)
    yield _checked([pending.rstrip("\r\x00\x1a")], count, name)


def opened(file: File, encoding: str | None = None) -> Text:
    if (head := file.head()).startswith(_NOT_TEXT):
        raise packing.not_a_table(file.name)
    size, found = _size_and_encoding(file, encoding or _unicode_encoding(head))
    return Text(file.name, lambda: _batches(_decoded(file, size, found), file.name), size, file)


def notes_in(file: File) -> list[str]:
    """The lines of a small file that describes another."""
    with log.muted():
        return opened(file).head
