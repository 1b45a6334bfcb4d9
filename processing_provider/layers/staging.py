"""Outputs are written beside their destination and moved there only once the whole run has succeeded."""

from __future__ import annotations

import os
import shutil
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Callable

from ..geophysics.journal import InputError
from ..geophysics.text import tr

STYLE_MARK = "plumbline/styled"
DATABASE_SUFFIXES = (".gpkg", ".sqlite")
_finishing = threading.Lock()


def cannot_write(path: Path | str, reason: object) -> InputError:
    return InputError(
        tr(
            "Cannot write “{path}”: {reason}. Check the folder, its permissions and the free disk space.",
            path=path,
            reason=getattr(reason, "strerror", None) or str(reason).strip().rstrip("."),
        )
    )


def same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return os.path.normcase(first.resolve()) == os.path.normcase(second.resolve())


class Staged:
    """Write to `path`, sidecar files too. `install` may be replaced, to merge into an existing file."""

    def __init__(self, target: Path) -> None:
        self.target = Path(os.path.realpath(target))
        try:
            if self.target.is_dir():
                raise cannot_write(target, tr("it is a folder"))
            if self.target.exists() and not os.access(self.target, os.W_OK):
                raise cannot_write(target, tr("it is read-only"))
            self._folder = Path(tempfile.mkdtemp(prefix=".unfinished-", dir=self.target.parent))
        except OSError as error:
            raise cannot_write(target, error) from None
        self.path = self._folder / self.target.name
        self.install: Callable[[], None] = self.replace

    def finish(self) -> None:
        if not self.path.exists():
            return
        with _finishing:
            try:
                self.install()
            except (OSError, RuntimeError) as error:
                raise cannot_write(self.target, error) from None

    def replace(self) -> None:
        style = self.target.with_suffix(".qml")
        someone_elses = style.exists() and STYLE_MARK.encode() not in style.read_bytes()
        self.path.replace(self.target)  # first, since this is the move that a locked file refuses
        stale = [
            self.target.with_name(self.target.name + tail) for tail in (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
        ]
        if self.target.suffix.lower() == ".shp":
            stale += [self.target.with_suffix(suffix) for suffix in (".qix", ".prj", ".cpg")]
        for file in stale:
            file.unlink(missing_ok=True)
        for file in self._folder.iterdir():
            if not (file.name == style.name and someone_elses):
                file.replace(self.target.with_name(file.name))

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)


@contextmanager
def writing(target: Path) -> Iterator[Staged]:
    """One file on its own: moved into place if the enclosed work succeeds."""
    staged = Staged(target)
    try:
        yield staged
        staged.finish()
    finally:
        staged.discard()
