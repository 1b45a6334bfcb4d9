"""Finds the files of a survey, on disk or in a zip, and opens them."""

from __future__ import annotations

import bz2
import gzip
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path, PurePosixPath
from typing import IO, Any, Union, cast

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..runtime.translation import tr

File = Union[Path, zipfile.Path]
ZIP = b"PK\x03\x04"
WORKBOOK_PARTS = {"xl/workbook.xml": ".xlsx", "content.xml": ".ods"}
NOTES = (".dfn", ".des", ".met", ".prj", ".hdr", ".xml", ".pdf", ".doc", ".docx", ".html", ".png", ".jpg", ".md")
HEAD_BYTES = 1 << 16
_UNPACKERS: dict[bytes, Any] = {b"\xfd7z": lzma.open, b"\x1f\x8b\x08": gzip.open, b"BZh": bz2.open}


def cannot_read(path: File, reason: object) -> InputError:
    detail = getattr(reason, "strerror", None) or reason
    return InputError(
        tr("Cannot read “{path}”: {reason}. Check the path, and that the file is whole.", path=path, reason=detail)
    )


def not_a_table(name: str) -> InputError:
    return InputError(
        tr("“{name}” is not a text table or a workbook, or it is damaged. Save it as CSV, and import that.", name=name)
    )


@contextmanager
def opened(file: File) -> Iterator[IO[bytes]]:
    """Open a file's bytes, unpacked from any gzip, xz or bzip2. Raise InputError if they cannot be read."""
    try:
        if file.exists() and not file.is_file():
            raise cannot_read(file, tr("it is not a file"))
        stored: Any = file.open("rb")
        with stored, _UNPACKERS.get(stored.peek(3)[:3], nullcontext)(stored) as content:
            yield content
    except (OSError, EOFError, ValueError, RuntimeError, lzma.LZMAError, zlib.error, zipfile.BadZipFile) as error:
        raise cannot_read(file, error) from None


def head(file: File) -> bytes:
    """Return the first bytes, by which a format is known."""
    with opened(file) as content:
        return content.read(HEAD_BYTES)


def plain_name(name: str) -> PurePosixPath:
    """Return a file's name in lower case, without a .gz, .xz or .bz2."""
    path = PurePosixPath(name.lower())
    return path.with_suffix("") if path.suffix in (".gz", ".xz", ".bz2") else path


def folder_of(file: File) -> File:
    """Return the folder that holds a file, on disk or in its zip."""
    return cast(File, file.parent)


def beside(file: File, suffix: str) -> File | None:
    """Return the file of the same name with another suffix, in either letter case, packed or not."""
    wanted = plain_name(file.name).with_suffix(suffix)
    try:
        return next((other for other in folder_of(file).iterdir() if plain_name(other.name) == wanted), None)
    except OSError:  # a folder that cannot be listed
        return None


def members(archive: Path | IO[bytes], name: str) -> list[zipfile.ZipInfo]:
    """Return the files in a zip. Folders and hidden files are left out."""
    try:
        with zipfile.ZipFile(archive) as listing:
            return [
                one for one in listing.infolist() if not one.is_dir() and PurePosixPath(one.filename).name[:1] != "."
            ]
    except (OSError, ValueError, IndexError, NotImplementedError, zipfile.BadZipFile):
        raise not_a_table(name) from None


def _is_note(name: str) -> bool:
    return name.lower().endswith(NOTES) or PurePosixPath(name).name.lower().startswith(("readme", "licen", "copying"))


def survey_in(path: Path, wanted: str | None) -> File:
    """Return the file itself, or the one survey in a zip. `wanted` names one of several."""
    if not head(path).startswith(ZIP) or plain_name(path.name).name != path.name.lower():
        return path
    listed = [one.filename for one in members(path, path.name)]
    if any(name in WORKBOOK_PARTS for name in listed):
        return path
    found = names = [name for name in listed if not _is_note(name)]
    if not names:
        raise not_a_table(path.name)
    if len(names) > 1 and wanted:
        found = [name for name in names if wanted.lower() in (name.lower(), PurePosixPath(name).name.lower())]
    elif len(names) > 1:
        found = [
            name for name in names if plain_name(name).suffix == ".dat" and beside(zipfile.Path(path, name), ".dfn")
        ]
    if len(found) != 1:
        raise InputError(
            tr(
                "“{name}” holds several files. Set SHEET to one of: {names}.",
                name=path.name,
                names=", ".join(names[:20]),
            )
        )
    log.note(tr("From the zip: “{name}”.", name=found[0]))
    return zipfile.Path(path, found[0])
