"""A file's bytes, out of whatever it was packed in: gzip, xz, bzip2 or zip."""

from __future__ import annotations

import bz2
import gzip
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any, BinaryIO, Callable

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..runtime import progress
from ..runtime.translation import tr

CHUNK = 1 << 20
GB = 1 << 30
MOST_UNPACKED = 64 * GB
MOST_RATIO, ANY_RATIO = (
    200,
    GB // 4,
)  # surveys pack to a twentieth at best; the second is the size up to which any will do
ZIP = b"PK\x03\x04"
PACKED_SUFFIXES = (".gz", ".xz", ".bz2")
WORKBOOK_PARTS = {"xl/workbook.xml": ".xlsx", "content.xml": ".ods"}
NOTES = (".dfn", ".des", ".met", ".prj", ".hdr", ".xml", ".pdf", ".doc", ".docx", ".html", ".png", ".jpg", ".md")
_OPENERS: dict[bytes, Callable[..., Any]] = {
    b"\xfd7zXZ": lzma.open,
    b"\x1f\x8b": gzip.open,
    **{b"BZh%d" % level: bz2.open for level in range(1, 10)},
}


def cannot_read(path: Path, reason: object) -> InputError:
    detail = getattr(reason, "strerror", None) or reason
    return InputError(
        tr("Cannot read “{path}”: {reason}. Check the path, and that the file is whole.", path=path, reason=detail)
    )


def not_a_table(name: str) -> InputError:
    return InputError(
        tr("“{name}” is not a text table or a workbook, or it is damaged. Save it as CSV, and import that.", name=name)
    )


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, EOFError, ValueError, RuntimeError, lzma.LZMAError, zlib.error, zipfile.BadZipFile) as error:
        raise cannot_read(path, error) from None


def _require_plausible(name: str, unpacked: int, packed: int) -> None:
    if unpacked > min(MOST_UNPACKED, max(ANY_RATIO, MOST_RATIO * packed)):
        raise InputError(
            tr(
                "“{name}” unpacks to more than {most} GB, or to over {ratio} times its size. If it is a survey, unpack "
                "it and import that.",
                name=name,
                most=MOST_UNPACKED // GB,
                ratio=MOST_RATIO,
            )
        )


def _unpacked_name(name: str) -> PurePosixPath:
    path = PurePosixPath(name.lower())
    return path.with_suffix("") if path.suffix in PACKED_SUFFIXES else path


@dataclass(frozen=True)
class File:
    """On disk, or a `member` of the zip at `path`."""

    path: Path
    member: str | None = None

    @property
    def name(self) -> str:
        return PurePosixPath(self.member).name if self.member else self.path.name

    @property
    def suffix(self) -> str:
        """In lower case, and that of the unpacked file."""
        return _unpacked_name(self.name).suffix

    def chunks(self) -> Iterator[bytes]:
        with _reading(self.path), ExitStack() as stack:
            stored = stack.enter_context(self.path.open("rb"))
            file: Any = stored
            if self.member:
                file = stack.enter_context(stack.enter_context(zipfile.ZipFile(stored)).open(self.member))
            head, start, size = file.peek(8), stored.tell() if self.member else 0, 0
            if opener := next((opener for mark, opener in _OPENERS.items() if head.startswith(mark)), None):
                file = stack.enter_context(opener(file))
            while chunk := file.read(CHUNK):
                progress.checkpoint()
                size += len(chunk)
                if file is not stored:
                    _require_plausible(self.name, size, stored.tell() - start)
                yield chunk

    def head(self) -> bytes:
        """Its first chunk."""
        if self.path.exists() and not self.path.is_file():
            raise cannot_read(self.path, tr("it is not a file"))
        return next(self.chunks(), b"")

    def beside(self, suffix: str) -> File | None:
        """The file of the same name with another suffix, in either letter case, packed or not."""
        wanted = _unpacked_name(self.member or self.path.name).with_suffix(suffix)
        if self.member:
            others = (File(self.path, one.filename) for one in members(self.path, self.path.name))
            return next((other for other in others if _unpacked_name(str(other.member)) == wanted), None)
        with _reading(self.path):
            paths = sorted(self.path.parent.iterdir())
        return next((File(path) for path in paths if _unpacked_name(path.name) == wanted), None)


def members(archive: Path | BinaryIO, name: str) -> list[zipfile.ZipInfo]:
    """Of a zip. Folders and hidden files are left out."""
    try:
        with zipfile.ZipFile(archive) as opened:
            listed = opened.infolist()
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        raise not_a_table(name) from None
    return [one for one in listed if not one.filename.endswith("/") and PurePosixPath(one.filename).name[:1] != "."]


def _is_note(name: str) -> bool:
    return name.lower().endswith(NOTES) or PurePosixPath(name).name.lower().startswith(("readme", "licen", "copying"))


def survey_in(path: Path, wanted: str | None) -> File:
    """The file itself, or the one survey in a zip. `wanted` names one of several."""
    if not File(path).head().startswith(ZIP) or _unpacked_name(path.name).name != path.name.lower():
        return File(path)
    listed = members(path, path.name)
    if any(one.filename in WORKBOOK_PARTS for one in listed):
        return File(path)
    found = [one for one in listed if not _is_note(one.filename)]
    names = [one.filename for one in found]
    if len(found) > 1 and wanted:
        found = [
            one for one in found if wanted.lower() in (one.filename.lower(), File(path, one.filename).name.lower())
        ]
    elif len(found) > 1:
        described = {name[:-4].lower() for name in (one.filename for one in listed) if name.lower().endswith(".dfn")}
        found = [one for one in found if str(_unpacked_name(one.filename)).removesuffix(".dat") in described]
    if not names:
        raise not_a_table(path.name)
    if len(found) != 1:
        raise InputError(
            tr(
                "“{name}” holds several files. Set SHEET to one of: {names}.",
                name=path.name,
                names=", ".join(names[:20]),
            )
        )
    _require_plausible(path.name, found[0].file_size, found[0].compress_size)
    log.note(tr("From the zip: “{name}”.", name=found[0].filename))
    return File(path, found[0].filename)
