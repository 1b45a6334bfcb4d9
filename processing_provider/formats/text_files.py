"""Text files in whatever encoding they were saved, read a few lines at a time."""

from __future__ import annotations

import io
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Callable

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..runtime import progress
from ..runtime.caching import cached_property
from ..runtime.translation import tr
from . import files
from .files import File

HEAD_LINES, HEAD_LETTERS = 4000, 1 << 23
LONGEST_LINE = 1 << 22  # letters
CHUNK = 1 << 20  # letters read at once
SAMPLE_BYTES = 2048  # few enough for the detector to weigh them all
ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252", "cp1256"]
GB = 1 << 30
MOST_UNPACKED = 64 * GB
MOST_RATIO = 200  # surveys pack to a twentieth at best
ANY_RATIO = GB // 4  # the size up to which any ratio will do
_NOT_TEXT = (files.ZIP, b"\xd0\xcf\x11\xe0", b"!CBD", b"SQLite format", b"%PDF")


@dataclass
class TextFile:
    """`batches` of lines start afresh at each call. `size` is in bytes, unpacked."""

    name: str
    batches: Callable[[], Iterable[list[str]]]
    size: int
    file: File | None = None

    @classmethod
    def of(cls, text: str, name: str = "") -> TextFile:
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
        return lines or [""]


def _size_and_sample(file: File) -> tuple[int, bytes]:
    """Return the unpacked size, and the first bytes that are not all ASCII. Refuse what unpacks to too much."""
    size, sample = 0, b""
    with files.opened(file) as content:
        stored = (file if isinstance(file, Path) else Path(file.root.filename or "")).stat().st_size
        for block in progress.watched(iter(lambda: content.read(SAMPLE_BYTES), b"")):
            if not sample or (sample.isascii() and not block.isascii()):
                while block[-1] > 127 and len(block) < CHUNK and (more := content.read(4)):  # to the end of a letter
                    block += more
                sample = block
            if (size := size + len(block)) > min(MOST_UNPACKED, max(ANY_RATIO, MOST_RATIO * stored)) and size > stored:
                raise InputError(
                    tr(
                        "“{name}” unpacks to more than {most} GB, or to over {ratio} times its size. If it is a "
                        "survey, unpack it and import that.",
                        name=file.name,
                        most=MOST_UNPACKED // GB,
                        ratio=MOST_RATIO,
                    )
                )
    return size, sample


def _encoding_of(sample: bytes) -> str:
    if b"\x00" not in sample and sample.decode(errors="ignore").encode() == sample:
        return "utf_8"  # the detector may prefer a code page for "µGal" or "−3"
    try:
        from charset_normalizer import from_bytes
    except ImportError:  # the oldest packages of QGIS lack it, and there ENCODING names any other
        return "utf_8"
    found = from_bytes(sample, cp_isolation=ENCODINGS, threshold=math.inf).best()
    if found and found.encoding.startswith("cp"):
        text = tr("The file is not Unicode, and was read as {guess}. If names look wrong, set ENCODING.")
        log.warn(text.format(guess=found.encoding))
    return found.encoding if found else "utf_8"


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


def _batches(file: File, size: int, encoding: str) -> Iterator[list[str]]:
    count = 0
    with files.opened(file) as content:
        try:
            text = io.TextIOWrapper(content, encoding)
            while chunk := text.read(CHUNK) + text.readline(LONGEST_LINE + 1):
                progress.checkpoint()
                progress.report(content.tell() / size)
                chunk = chunk if len(chunk) > CHUNK else chunk.rstrip("\x00\x1a")  # which pad the end of old files
                yield _checked(lines := chunk.lstrip("\ufeff").removesuffix("\n").split("\n"), count, file.name)
                count += len(lines)
        except (LookupError, UnicodeError):
            raise InputError(
                tr(
                    "“{name}” cannot be read as {encoding}. Set ENCODING to the one it was saved in, such as cp1256.",
                    name=file.name,
                    encoding=encoding,
                )
            ) from None


def opened(file: File, encoding: str | None = None) -> TextFile:
    """Return a file as text, in the encoding given or else detected. Raise InputError if it is no text."""
    if files.head(file).startswith(_NOT_TEXT):
        raise files.not_a_table(file.name)
    size, sample = _size_and_sample(file)
    return TextFile(file.name, partial(_batches, file, size, encoding or _encoding_of(sample)), size, file)


def notes_in(file: File) -> list[str]:
    """Return the lines of a small file that describes another."""
    with log.muted():
        return opened(file).head
